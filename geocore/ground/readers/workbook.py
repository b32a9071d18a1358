"""The cells of an Excel workbook, old or new, as text."""

import io
import re
import warnings
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from itertools import islice
from typing import Any

import numpy as np

from geocore.core.archive import stated_sizes, unzip
from geocore.core.errors import FileError
from geocore.core.messages import msg
from geocore.core.text import Cells, check_table_size
from geocore.ground.readers.guess import has_heading
from geocore.ground.readers.layout import MAX_COLUMNS
from geocore.ground.readers.values import MAX_CPTS_PER_FILE, MAX_READINGS
from geocore.ground.readers.xml_tree import MAX_XML_ELEMENTS, check_xml_size

MAX_WORKBOOK_MB = 100
MAX_SHEETS = MAX_CPTS_PER_FILE
_EXCEL_ROWS, _HEADING_ROWS, _CHUNK = 2**20, 300, 2**22
_ELEMENTS_PER_ITEM = 6
_VALUE = re.compile(rb"[<:](v>[^<]|is>)")


def is_old_workbook(content: bytes) -> bool:
    return content.startswith(b"\xd0\xcf\x11\xe0")


@contextmanager
def _damage_refused(advice: str) -> Iterator[None]:
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    except FileError:
        raise
    except Exception as error:  # Both libraries pass on whatever a damaged part raises.
        raise FileError("broken_workbook", advice) from error


def workbook_sheets(content: bytes) -> dict[str, Cells]:
    long_parts = _checked_parts(content)
    import openpyxl  # It is slow to import, and most projects hold no workbook.

    with _damage_refused(msg("The workbook is damaged. Open it in Excel and save it again.")):
        book = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True)
        for sheet in book.worksheets:
            sheet.reset_dimensions()  # Some programs state a wrong size.
            is_long = bool(long_parts) and sheet._worksheet_path in long_parts
            if is_long and has_heading(_rows(islice(sheet.iter_rows(values_only=True), _HEADING_ROWS))):
                sentence = msg("A worksheet may have at most {most} readings; “{sheet}” has more.")
                raise FileError("too_large", sentence.format(most=MAX_READINGS, sheet=sheet.title))
        return _sheets((sheet.title, sheet.iter_rows(values_only=True)) for sheet in book.worksheets)


def old_workbook_sheets(content: bytes) -> dict[str, Cells]:
    import xlrd

    advice = msg("This is no Excel workbook, or it is damaged or has a password. Save it as XLSX or CSV.")
    with _damage_refused(advice):
        if _has_a_loop(xlrd.compdoc.CompDoc(content, logfile=io.StringIO()).SSAT):
            raise FileError("broken_workbook", advice)
        book = xlrd.open_workbook(file_contents=content, on_demand=True, ragged_rows=True, logfile=io.StringIO())
        _check_sheet_count(book.nsheets)
        return _sheets((sheet.name, _old_rows(sheet)) for sheet in map(book.sheet_by_index, range(book.nsheets)))


def _has_a_loop(following: Sequence[int]) -> bool:
    """xlrd follows a damaged chain of short sectors for ever."""
    reached_from: dict[int, int] = {}
    for start in range(len(following)):
        sector = start
        while 0 <= sector < len(following) and sector not in reached_from:
            reached_from[sector], sector = start, following[sector]
        if reached_from.get(sector) == start:
            return True
    return False


def _old_rows(sheet: Any) -> Iterator[list[object]]:
    """The old format keeps an error, a tick and a date as a number, and none of them is a reading."""
    import xlrd

    def shown(kind: int, value: Any) -> object:
        if kind in (xlrd.XL_CELL_ERROR, xlrd.XL_CELL_BOOLEAN, xlrd.XL_CELL_DATE):
            return xlrd.error_text_from_code.get(value, "#") if kind == xlrd.XL_CELL_ERROR else f"#{value}"
        return int(value) if kind == xlrd.XL_CELL_NUMBER and value.is_integer() else value

    for number in range(sheet.nrows):
        yield list(map(shown, sheet.row_types(number), sheet.row_values(number)))


def _sheets(values: Iterable[tuple[str, Iterable[Sequence[object]]]]) -> dict[str, Cells]:
    sheets, cells = {}, 0
    for title, rows in values:
        sheets[title] = _rows(rows, cells)
        cells += sum(len(row) or 1 for row in sheets[title])
        check_table_size(0, cells)
    return sheets


def _check_sheet_count(count: int) -> None:
    if count > MAX_SHEETS:
        raise FileError("too_large", msg("The workbook has more than {most} worksheets.", most=MAX_SHEETS))


def _checked_parts(content: bytes) -> set[str]:
    """Counting takes a moment, and parsing many seconds. It returns the parts with more rows than a CPT may have."""
    sizes = stated_sizes(content)
    if sizes and "xl/workbook.xml" not in sizes:
        raise FileError(
            "not_a_cpt",
            msg(
                "This is a zip inside a zip, or a document other than an XLSX workbook. Unpack it, or save it as XLSX."
            ),
        )
    if sum(sizes.values()) > MAX_WORKBOOK_MB * 2**20:
        raise FileError("too_large", msg("The workbook unpacks to more than {most} MB.", most=MAX_WORKBOOK_MB))
    _check_sheet_count(sum(path.startswith("xl/worksheets/") and path.endswith(".xml") for path in sizes))
    long_parts, cells = set(), 0
    for path, part in unzip(content).items():
        if not part.lstrip(b"\xef\xbb\xbf \t\r\n").startswith(b"<") or not _is_parsed(path):
            continue
        depth, elements = _depth_and_elements(part)
        check_xml_size(depth, 0)
        filled = sum(_VALUE.search(row) is not None for row in part.split(b"row>")) if b"sheetData" in part else 0
        own = sum(map(part.count, (b"<c ", b"<c>", b":c ", b":c>")))
        check_table_size(filled, cells := cells + own)
        items = own + sum(map(part.count, (b"row ", b"<row>", b"si>", b"<r>")))
        check_xml_size(0, min(elements - _ELEMENTS_PER_ITEM * items, MAX_XML_ELEMENTS + 1))
        if filled > MAX_READINGS + _HEADING_ROWS:
            long_parts.add(path)
    return long_parts


def _is_parsed(path: str) -> bool:
    """A chart holds a copy of every point that it draws, but is never opened."""
    return not path.startswith(("xl/charts/", "xl/drawings/", "xl/media/", "xl/pivotCache/", "xl/calcChain"))


def _depth_and_elements(part: bytes) -> tuple[int, int]:
    deepest = depth = elements = 0
    for start in range(0, len(part), _CHUNK):
        chunk = np.frombuffer(part[start : start + _CHUNK + 1], np.uint8)
        places = np.flatnonzero((chunk[:-1] == ord("<")) | ((chunk[:-1] == ord("/")) & (chunk[1:] == ord(">"))))
        following = chunk[places + 1]
        closes = (following == ord("/")) | (following == ord(">"))
        opens = ~closes & (following != ord("?")) & (following != ord("!"))
        if places.size:
            depths = depth + np.cumsum(opens.astype(np.int32) - closes)
            deepest, depth, elements = max(deepest, int(depths.max())), int(depths[-1]), elements + int(opens.sum())
    return deepest, elements


def _rows(values: Iterable[Sequence[object]], earlier_cells: int = 0) -> Cells:
    """They go up to the last row that holds something: formatting alone can reach to the end of the sheet."""
    rows: Cells = []
    count = earlier_cells
    for number, row in enumerate(values, 1):
        if number > _EXCEL_ROWS:
            raise IndexError(number)
        # A few columns past the limit are kept, so that a CPT there is refused and not lost.
        kept = row[: MAX_COLUMNS + 20]
        if kept.count(None) < len(kept) and any(cells := ["" if cell is None else _text(cell) for cell in kept]):
            while not cells[-1]:
                cells.pop()
            check_table_size(number, count := count + len(cells))
            rows += [[] for _ in range(number - 1 - len(rows))]
            rows.append(cells)
    return rows


def _text(cell: object) -> str:
    if isinstance(cell, float):
        # A fourth decimal keeps 1.234 from being read as a thousands separator.
        text = repr(cell)
        return text + "0" if len(text.partition(".")[2]) == 3 else text
    return str(cell).strip()
