"""The cells of an XLSX workbook, as text."""

import io
import warnings
from collections.abc import Iterable, Sequence

from geocore.core.archive import stated_sizes, unzip
from geocore.core.errors import FileError
from geocore.core.messages import msg
from geocore.core.text import Cells, check_table_size
from geocore.ground.readers.values import MAX_CPTS_PER_FILE

MAX_WORKBOOK_MB = 100
MAX_SHEETS = MAX_CPTS_PER_FILE
_MAX_COLUMNS = 100
_EXCEL_ROWS = 2**20


def workbook_sheets(content: bytes) -> dict[str, Cells]:
    _check_parts(content)
    import openpyxl  # Slow to import, and most projects hold no workbook.

    try:
        with warnings.catch_warnings(action="ignore"):
            book = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True)
            sheets, cells = {}, 0
            for sheet in book.worksheets:
                sheet.reset_dimensions()  # Some programs state a wrong size.
                sheets[sheet.title] = rows = _rows(sheet.iter_rows(values_only=True))
                cells += sum(len(row) or 1 for row in rows)
                check_table_size(0, cells)
            return sheets
    except FileError:
        raise
    except Exception as error:  # openpyxl passes on whatever a damaged part raises.
        raise FileError(
            "broken_workbook", msg("The workbook is damaged. Open it in Excel and save it again.")
        ) from error


def _check_parts(content: bytes) -> None:
    sizes = stated_sizes(content)
    if sizes and "xl/workbook.xml" not in sizes:
        raise FileError(
            "not_a_cpt",
            msg(
                "This is a zip inside a zip, or a document other than an XLSX workbook. Unpack it, or save it as XLSX."
            ),
        )
    if sum(sizes.values()) > MAX_WORKBOOK_MB * 2**20:
        raise FileError(
            "too_large", msg("The workbook unpacks to more than {max_workbook} MB.", max_workbook=MAX_WORKBOOK_MB)
        )
    if sum(path.startswith("xl/worksheets/") and path.endswith(".xml") for path in sizes) > MAX_SHEETS:
        raise FileError("too_large", msg("The workbook has more than {max_sheets} worksheets.", max_sheets=MAX_SHEETS))
    for part in unzip(content).values():
        # Counting the rows that end in a filled cell takes a moment, and parsing them many seconds.
        check_table_size(part.count(b"</c></row>"), 0)


def _rows(values: Iterable[Sequence[object]]) -> Cells:
    """They go up to the last row that holds something: formatting alone can reach to the end of the sheet."""
    rows: Cells = []
    for number, row in enumerate(values, 1):
        if number > _EXCEL_ROWS:
            raise IndexError(number)
        if row and any(cells := [_text(cell) for cell in row[:_MAX_COLUMNS]]):
            check_table_size(number, 0)
            rows += [[] for _ in range(number - 1 - len(rows))]
            rows.append(cells)
    return rows


def _text(cell: object) -> str:
    if isinstance(cell, float):
        # A fourth decimal keeps 1.234 from being read as a thousands separator.
        text = repr(cell)
        return text + "0" if len(text.partition(".")[2]) == 3 else text
    return "" if cell is None else str(cell).strip()
