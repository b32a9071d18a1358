from geocore.ui.ground_page import ground_page

ground_page()
