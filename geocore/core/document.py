"""What a calculation has to say, as plain data. The screen and every export draw from this alone."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from typing import Any, Literal, ParamSpec, TypeVar

from geocore.core.arrays import Floats
from geocore.core.checks import Check as Check
from geocore.core.checks import Reservation as Reservation
from geocore.core.formula import Expr, Sheet
from geocore.core.messages import captioned, joined, msg
from geocore.core.numbers import fixed, rounded_down
from geocore.core.plot import Plot

Status = Literal["pass", "fail", "neutral"]
Tone = Literal["pass", "reserved", "fail", "neutral"]
Cell = float | str | None
NO_VALUE = msg("none")


@dataclass(frozen=True)
class Value:
    """This is a headline number. `key` is its stable name in project files and JSON; None means there is no such
    value.
    """

    key: str
    label: str
    value: float | None
    unit: str = ""
    decimals: int = 0
    absent: str = NO_VALUE
    """This is printed when there is no value."""
    safe_side: Literal["up", "down", "nearest"] = "nearest"
    """It rounds this way, so that a value just short of its limit never prints as the limit."""
    formula: Expr | None = field(default=None, compare=False)
    """A workbook computes it with this. Without one, it is a fixed value there."""
    leading: bool = field(default=True, kw_only=True)
    """It says whether it stands in the answer on screen. Reports, JSON and project files hold all values."""
    formerly: str = field(default="", kw_only=True)
    """This is the key that answered the same question in an earlier release, so that old can be shown beside new."""

    @property
    def text(self) -> str:
        if self.value is None:
            return self.absent
        value = rounded_down(self.value, self.decimals) if self.safe_side == "down" else self.value
        return joined([fixed(value, self.decimals, upward=self.safe_side == "up"), self.unit])


@dataclass(frozen=True)
class Column:
    """NaN and None are empty cells. A text among numbers says why there is no number."""

    label: str
    cells: Sequence[Cell] | Floats = ()
    unit: str = ""
    decimals: int = 0
    statuses: Sequence[Status] = ()
    formula: Expr | None = None
    """Where it has a value, it stands in for the cell in a workbook."""

    @property
    def is_numeric(self) -> bool:
        return self.decimals > 0 or any(not isinstance(cell, str | None) for cell in self.cells)

    @property
    def caption(self) -> str:
        return captioned(self.label, self.unit)

    def texts(self) -> list[str]:
        return [
            cell if isinstance(cell, str) else "" if cell is None or cell != cell else fixed(cell, self.decimals)
            for cell in self.cells
        ]


def computed_column(label: str, formula: Expr, unit: str = "", decimals: int = 0) -> Column:
    return Column(label, formula.array, unit, decimals, formula=formula)


def computed_value(key: str, label: str, formula: Expr | None, unit: str = "", decimals: int = 0) -> Value:
    return Value(key, label, None if formula is None else float(formula), unit, decimals, formula=formula)


def columns_of(headings: Sequence[Column], rows: Sequence[Sequence[Cell]]) -> list[Column]:
    """Columns that were declared without cells, filled row by row."""
    return [replace(heading, cells=[row[index] for row in rows]) for index, heading in enumerate(headings)]


@dataclass(frozen=True)
class Pick:
    """A cell stands for an input from its row, and maybe one from its column. Choosing it opens the views on those."""

    row_field: str
    row_values: Sequence[object]
    opens: tuple[str, ...]
    """These are the keys of those views."""
    keep: str
    """This is the label of the button that stores those inputs."""
    column_field: str | None = None
    column_values: Sequence[object] = ()

    def inputs(self, row: int, column: int) -> dict[str, object]:
        chosen = {self.row_field: self.row_values[row]}
        return chosen if self.column_field is None else chosen | {self.column_field: self.column_values[column]}


@dataclass(frozen=True)
class Table:
    title: str
    columns: Sequence[Column]
    remark: str = ""
    pick: Pick | None = None
    copyable: bool = field(default=False, kw_only=True)
    """It is meant to be pasted into another program."""
    focus_row: int | None = None
    """This is the row that matters most, in a table too long to see at once."""
    per_reading: bool = field(default=False, kw_only=True)
    """It has a row for every reading of a CPT. Paper shows a selection."""


Block = Plot | Table | Sheet
_Item = TypeVar("_Item")
_Arguments = ParamSpec("_Arguments")


class Deferred(Sequence[_Item]):
    """This is a list that is built when it is first read."""

    def __init__(self, build: Callable[[], Sequence[_Item]]) -> None:
        self._build = build

    @cached_property
    def _items(self) -> Sequence[_Item]:
        return self._build()

    @property
    def is_built(self) -> bool:
        return "_items" in vars(self)

    def __getitem__(self, index: Any) -> Any:
        return self._items[index]

    def __len__(self) -> int:
        return len(self._items)


def deferred(
    build: Callable[_Arguments, Sequence[_Item]], *arguments: _Arguments.args, **keywords: _Arguments.kwargs
) -> Sequence[_Item]:
    return Deferred(partial(build, *arguments, **keywords))


@dataclass(frozen=True)
class View:
    """A view is a tab on screen and a section on paper. Its blocks are `deferred`, so that only a view that is read
    is built.
    """

    title: str
    blocks: Sequence[Block]
    key: str = field(default="", kw_only=True)
    """A `Pick` or a program knows the view by this."""
    side_by_side: bool = field(default=False, kw_only=True)
    """On screen, the first two blocks stand beside each other."""


@dataclass(frozen=True)
class Slip:
    """Where a fault in the original sheet changes the answer, this gives both results and the reason."""

    results: str
    reason: str

    @property
    def text(self) -> str:
        return joined([self.results, self.reason])


@dataclass(frozen=True)
class Working:
    """This is a sheet that only a workbook shows. One on arrays has a heading for each element."""

    title: str
    sheet: Sheet
    headings: Sequence[str] = ()


@dataclass(frozen=True)
class Document:
    """Topics make one through `verdict.concluded`, which sets the status."""

    method: str
    verdict: str
    status: Status
    headline: Sequence[Value]
    views: Sequence[View]
    """The first holds the main plot or table."""
    checks: Sequence[Check] = ()
    warnings: Sequence[str] = ()
    """These are the texts of the reservations, and then what is worth knowing but cannot turn the verdict."""
    notes: Sequence[str] = ()
    slips: Sequence[Slip] = ()
    basis: str = ""
    """This is one sentence on what the verdict rests on, shown right under it."""
    appendix: Sequence[View] = ()
    """This is what the screen shows one at a time, and a full report all at once."""
    working: Sequence[Working] = ()
    reservations: Sequence[Reservation] = field(default=(), kw_only=True)

    @property
    def tone(self) -> Tone:
        """Returns the status, with amber told apart from grey."""
        return "reserved" if self.status == "neutral" and self.reservations else self.status

    @property
    def other_warnings(self) -> list[str]:
        reserved = {reservation.text for reservation in self.reservations}
        return [warning for warning in self.warnings if warning not in reserved]
