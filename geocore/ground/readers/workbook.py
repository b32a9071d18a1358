"""The cells of an XLSX workbook, as text."""

import io
import warnings
from itertools import islice

from geocore.core.errors import FileError
from geocore.core.text import Cells
from geocore.ground.readers.values import MAX_READINGS

_MAX_COLUMNS = 100


def workbook_sheets(content: bytes) -> dict[str, Cells]:
    import openpyxl  # Slow to import, and most projects hold no workbook.

    try:
        with warnings.catch_warnings(action="ignore"):
            book = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True)
            sheets = {}
            for sheet in book.worksheets:
                sheet.reset_dimensions()  # Some programs state a wrong size.
                rows = islice(sheet.iter_rows(values_only=True), 2 * MAX_READINGS)
                sheets[sheet.title] = [[_text(cell) for cell in row[:_MAX_COLUMNS]] for row in rows]
            return sheets
    except Exception as error:  # openpyxl passes on whatever a damaged part raises.
        raise FileError("broken_workbook", "The workbook is damaged. Open it in Excel and save it again.") from error


def _text(cell: object) -> str:
    if isinstance(cell, float):
        # A fourth decimal keeps 1.234 from being read as a thousands separator.
        text = repr(cell)
        return text + "0" if len(text.partition(".")[2]) == 3 else text
    return "" if cell is None else str(cell).strip()
