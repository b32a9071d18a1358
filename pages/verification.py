from geocore.ui.verification_page import verification_page

verification_page()
