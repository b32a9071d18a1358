from geocore.ui.screens.ground_page import ground_page

ground_page()
