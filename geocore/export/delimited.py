"""A table as CSV, or as text to paste."""

import csv
import io
import re

from geocore.core.document import Cell, Table
from geocore.core.numbers import is_number
from geocore.export.wording import Wording


def csv_bytes(table: Table, say: Wording) -> bytes:
    """Writes a byte-order mark, and semicolons between decimal commas, as Excel expects."""
    return _delimited(table, say, ";" if say.mark == "," else ",").encode("utf-8-sig")


def tab_separated(table: Table, say: Wording) -> str:
    return _delimited(table, say, "\t").replace("\r\n", "\n").removesuffix("\n")


def _delimited(table: Table, say: Wording, delimiter: str) -> str:
    def text(cell: Cell, printed: str) -> str:
        if not isinstance(cell, str):
            return printed.replace("−", "-")
        # A spreadsheet that expects the other delimiter starts a new cell after this one, whatever the quotes.
        one_line = re.sub(r"([;,] ?)(?=[=@])", r"\1'", " ".join(printed.split()))
        # The apostrophe keeps a spreadsheet from taking the text for a formula.
        return f"'{one_line}" if one_line.startswith(("=", "+", "-", "@")) and not is_number(one_line) else one_line

    columns = [[text("", say(c.caption)), *map(text, c.cells, say.cells(c))] for c in table.columns]
    written = io.StringIO()
    csv.writer(written, delimiter=delimiter).writerows(zip(*columns, strict=True))
    return written.getvalue()
