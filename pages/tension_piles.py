from geocore.ui.calculation_page import calculation_page

calculation_page("tension")
