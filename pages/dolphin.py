from geocore.ui.screens.calculation_page import calculation_page

calculation_page("dolphin")
