"""What a calculation has to say, as plain data. The screen and every export draw from this alone."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Literal

from geocore.core.arrays import Floats
from geocore.core.formula import Expr, Sheet
from geocore.core.numbers import fixed, rounded_down
from geocore.core.plot import Plot

Status = Literal["pass", "fail", "neutral"]
Tone = Literal["pass", "reserved", "fail", "neutral"]
Cell = float | str | None


@dataclass(frozen=True)
class Value:
    """A headline number. `key` is its stable name in project files and JSON; None means there is no such value."""

    key: str
    label: str
    value: float | None
    unit: str = ""
    decimals: int = 0
    absent: str = "none"
    """What to print when there is no value."""
    safe_side: Literal["up", "down", "nearest"] = "nearest"
    """Which way to round, so that a value just short of its limit never prints as the limit."""
    formula: Expr | None = field(default=None, compare=False)
    """How a workbook computes it. Without one, it is a fixed value there."""
    leading: bool = field(default=True, kw_only=True)
    """Whether it stands in the answer on screen. Reports, JSON and project files hold all values."""
    formerly: str = field(default="", kw_only=True)
    """The key that answered the same question in an earlier release, so that old can be shown beside new."""

    @property
    def text(self) -> str:
        if self.value is None:
            return self.absent
        value = rounded_down(self.value, self.decimals) if self.safe_side == "down" else self.value
        return f"{fixed(value, self.decimals, upward=self.safe_side == 'up')} {self.unit}".strip()


@dataclass(frozen=True)
class Check:
    """A check whose demand is NaN has no value, because something before it failed. It never passes."""

    label: str
    demand: float
    resistance: float
    unit: str
    formula: Expr | None = field(default=None, compare=False)
    """How a workbook computes the unity check."""

    @property
    def has_value(self) -> bool:
        return not math.isnan(self.demand)

    @property
    def passes(self) -> bool:
        return bool(self.demand <= self.resistance)

    @property
    def unity(self) -> float | None:
        return self.demand / self.resistance if self.has_value and self.resistance > 0 else None

    @property
    def severity(self) -> float:
        """For sorting, worst last: a check without resistance is the worst, and one without a value the least."""
        if not self.has_value:
            return -math.inf
        return math.inf if self.unity is None else self.unity

    @property
    def unity_text(self) -> str:
        """Rounded to the nearest, but a check that fails never prints as 1.00."""
        if self.unity is None:
            return "no resistance" if self.has_value else "no value"
        return fixed(self.unity, 2, upward=1 < self.unity < 1.01)

    @property
    def outcome(self) -> str:
        return "passes" if self.passes else "FAILS" if self.has_value else "not checked"


@dataclass(frozen=True)
class Reservation:
    """Something unchecked that could turn a check. Each of its three texts is one or more whole sentences."""

    kind: str
    """A stable name, for programs."""
    unchecked: str
    effect: str
    """How large the effect can be, in figures wherever they can be computed."""
    remedy: str
    """The input that settles it."""

    @property
    def text(self) -> str:
        return " ".join(filter(None, [self.unchecked, self.effect, self.remedy]))

    def __str__(self) -> str:
        return self.text

    def inherited_from(self, calculation: str) -> "Reservation":
        """The same reservation, in a calculation that builds on the named one."""
        return replace(self, unchecked=f"From {calculation}: {self.unchecked}")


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
        return f"{self.label} [{self.unit}]" if self.unit else self.label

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
    keep: str
    """The label of the button that stores those inputs."""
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
    """Meant to be pasted into another program."""
    focus_row: int | None = None
    """The row that matters most, in a table too long to see at once."""
    per_reading: bool = field(default=False, kw_only=True)
    """It has a row for every reading of a CPT. Paper shows a selection."""


Block = Plot | Table | Sheet


@dataclass(frozen=True)
class View:
    """A tab on screen, a section on paper."""

    title: str
    blocks: Sequence[Block]
    side_by_side: bool = field(default=False, kw_only=True)
    """On screen, the first two blocks stand beside each other."""


@dataclass(frozen=True)
class Slip:
    """Where a fault in the original sheet changes the answer: both results, and the reason."""

    results: str
    reason: str


@dataclass(frozen=True)
class Working:
    """A sheet that only a workbook shows. One on arrays has a heading for each element."""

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
    """The texts of the reservations, and then what is worth knowing but cannot turn the verdict."""
    notes: Sequence[str] = ()
    slips: Sequence[Slip] = ()
    basis: str = ""
    """One sentence on what the verdict rests on, shown right under it."""
    appendix: Sequence[View] = ()
    """What the screen shows one at a time, and a full report all at once."""
    working: Sequence[Working] = ()
    reservations: Sequence[Reservation] = field(default=(), kw_only=True)

    @property
    def tone(self) -> Tone:
        """The status, with amber told apart from grey."""
        return "reserved" if self.status == "neutral" and self.reservations else self.status

    @property
    def other_warnings(self) -> list[str]:
        reserved = {reservation.text for reservation in self.reservations}
        return [warning for warning in self.warnings if warning not in reserved]
