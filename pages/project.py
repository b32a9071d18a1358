from geocore.ui.screens.project_page import project_page

project_page()
