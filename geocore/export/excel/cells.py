"""A worksheet as plain data: runs of cells."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple

from xlsxwriter.utility import xl_rowcol_to_cell

_LONGEST_NAME = 31
Style = Literal[
    "title",
    "heading",
    "head",
    "paragraph",
    "verdict",
    "reservation",
    "alert",
    "text",
    "typed",
    "note",
    "input",
    "live",
    "fixed",
    "hidden",
]


class Address(NamedTuple):
    page: str
    row: int
    column: int

    def __str__(self) -> str:
        return f"'{self.page}'!{xl_rowcol_to_cell(self.row, self.column)}"

    def right(self, columns: int) -> "Address":
        return self._replace(column=self.column + columns)

    def down(self, rows: int) -> "Address":
        return self._replace(row=self.row + rows)


class Formula(NamedTuple):
    text: str
    """Every address in it names its worksheet."""
    value: float | str


@dataclass
class Run:
    """Cells side by side, or under each other."""

    start: Address
    cells: Sequence[Any]
    style: Style = "text"
    """In a "live" run, a cell without a formula is shown as fixed."""
    decimals: int | None = None
    downward: bool = False
    name: str = ""
    """It goes by this name when it does not follow an input. Labels have none."""
    solved: bool = False
    right: bool = False
    """Its texts stand among numbers."""
    limits: tuple[float, float] | None = None

    def address(self, index: int) -> Address:
        return self.start.down(index) if self.downward else self.start.right(index)


class Page:
    """This is a worksheet, filled from the top down."""

    def __init__(self, name: str, widths: Sequence[int], columns: int, repeated_rows: int = 0) -> None:
        """The last width goes for all further columns. A paragraph spans `columns`."""
        self.name, self.widths, self.columns = name[:_LONGEST_NAME], widths, columns
        self.runs: list[Run] = []
        self.row, self.repeated_rows = 0, repeated_rows
        self.printed_rows: int | None = None

    def next_row(self, rows: int = 1) -> Address:
        self.row += rows
        return Address(self.name, self.row - rows, 0)

    def put(self, start: Address, cells: Sequence[Any], style: Style = "text", **details: Any) -> Run:
        self.runs.append(Run(start, cells, style, **details))
        return self.runs[-1]

    def heads(self, heads: Sequence[tuple[str, bool]]) -> None:
        """Each head comes with whether numbers stand under it."""
        start = self.next_row()
        for column, (text, right) in enumerate(heads):
            self.put(start.right(column), [text], "head", right=right)

    def line(self, cells: Sequence[Any], style: Style = "text") -> Address:
        self.row += style == "heading" and self.row > 0
        return self.put(self.next_row(), cells, style).start


def quoted(text: str) -> str:
    """Returns a text as it stands within a formula."""
    return '"' + text.replace('"', '""') + '"'
