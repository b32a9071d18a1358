from geocore.ui.project_page import project_page

project_page()
