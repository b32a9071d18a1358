"""A report as an Excel workbook, with live formulas."""

from geocore.export.excel.book import excel_report

__all__ = ["excel_report"]
