"""Printed values against computed ones."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from decimal import Decimal
from typing import Any, Literal, get_args

from geocore.core.sheets import original_sheet

Outcome = Literal["reproduced", "slips", "left_out", "not_reproduced", "failed"]
OUTCOMES: tuple[Outcome, ...] = get_args(Outcome)
Recompute = Callable[[dict[str, Any]], Any]
"""From a sheet to its computed values, nested as the sheet's `printed` is."""


@dataclass(frozen=True)
class Excused:
    """Stands in the place of one computed value, or of a whole branch of them."""

    outcome: Literal["left_out", "not_reproduced"]
    reason: str


@dataclass(frozen=True)
class Slipped:
    """A value that the sheet's own formula yields, though that formula is wrong."""

    as_sheet: float | str
    right: float | str
    reason: str
    stated_right: str | None = None
    """The right value as the sheet's list of slips gives it, which `right` must then match."""


@dataclass(frozen=True)
class Within:
    """A value for which the sheet states a tolerance of its own."""

    value: float
    allowed: float


@dataclass(frozen=True)
class Row:
    path: str
    printed: str
    computed: str
    outcome: Outcome
    remark: str = ""


@dataclass(frozen=True)
class VerifiedSheet:
    name: str
    description: str
    tolerance: str
    rows: tuple[Row, ...]
    other_slips: tuple[dict[str, str], ...]
    """Faults of method or wording, which belong to no single printed value."""


def verified(topic: str, name: str, recompute: Recompute) -> VerifiedSheet:
    sheet = original_sheet(topic, name)
    return compare(name, sheet, recompute(sheet))


def compare(name: str, sheet: dict[str, Any], computed: Any) -> VerifiedSheet:
    slips = {slip["where"].removeprefix("printed/"): slip for slip in sheet["slips"]}
    tolerance = sheet.get("tolerance", "")
    if isinstance(tolerance, dict):
        tolerance = "; ".join(f"{name.replace('_', ' ')} {allowed:g}" for name, allowed in tolerance.items())
    rows = tuple(
        _row(path, printed, value, slips.get(path), tolerance)
        for path, printed, value in _pairs(sheet["printed"], computed)
    )
    paths = {row.path for row in rows}
    others = tuple(slip for slip in sheet["slips"] if slip["where"].removeprefix("printed/") not in paths)
    description = re.sub(r" \(methods/[^)]*\)", "", sheet["what"])
    return VerifiedSheet(name, description, tolerance or "Half a unit of the last printed digit.", rows, others)


def _pairs(printed: Any, computed: Any, path: str = "") -> Iterator[tuple[str, str, Any]]:
    if not isinstance(printed, dict | list):
        yield path, str(printed), computed
        return
    for key, branch in printed.items() if isinstance(printed, dict) else enumerate(printed):
        try:
            value = computed if isinstance(computed, Excused) else computed[key]
        except (LookupError, TypeError):
            value = None
        yield from _pairs(branch, value, f"{path}/{key}".lstrip("/"))


def _row(path: str, printed: str, value: Any, slip: dict[str, str] | None, tolerance: str) -> Row:
    if isinstance(value, Excused):
        return Row(path, printed, "", value.outcome, value.reason)
    if value is None:
        return Row(path, printed, "", "failed", "Nothing was computed for this value.")
    if isinstance(value, Within):
        close = abs(value.value - float(printed)) <= value.allowed
        return Row(path, printed, _shown(value.value, printed), "reproduced" if close else "failed")
    if isinstance(value, Slipped):
        outcome: Outcome = "slips" if agrees(printed, value.as_sheet, tolerance) else "failed"
        if value.stated_right is not None and not agrees(value.stated_right, value.right):
            outcome = "failed"
        return Row(
            path,
            printed,
            _shown(value.as_sheet, printed),
            outcome,
            f"Right: {_shown(value.right, printed)}. {value.reason}",
        )
    if slip is not None:
        outcome = "slips" if agrees(slip["right"], value, tolerance) else "failed"
        return Row(path, printed, _shown(value, slip["right"]), outcome, f"Right: {slip['right']}. {slip['why']}")
    return Row(path, printed, _shown(value, printed), "reproduced" if agrees(printed, value, tolerance) else "failed")


def agrees(printed: str, value: float | str, tolerance: str = "") -> bool:
    """Within half a unit of the last digit, or within a sheet's own "x % or one unit of the last printed digit"."""
    if isinstance(value, str):
        return value == printed
    unit = 10.0 ** int(Decimal(printed).as_tuple().exponent)
    allowed = unit / 2
    if own := re.search(r"([\d.]+) % or one unit", tolerance):
        allowed = max(unit, float(own[1]) / 100 * abs(float(printed)))
    # The last term only absorbs floating-point noise on an exact half.
    return bool(abs(value - float(printed)) <= allowed + 1e-13 * abs(value))


def _shown(value: float | str, like: str) -> str:
    return value if isinstance(value, str) else f"{value:.{len(like.partition('.')[2]) + 1}f}"
