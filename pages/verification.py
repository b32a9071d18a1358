from geocore.ui.screens.verification_page import verification_page

verification_page()
