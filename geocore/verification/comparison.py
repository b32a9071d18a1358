"""Printed values against computed ones."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from decimal import Decimal
from typing import Any, Literal, get_args

from geocore.core.messages import Numeral, joined, msg
from geocore.core.numbers import is_number
from geocore.core.sheets import original_sheet

Outcome = Literal["reproduced", "slips", "left_out", "not_reproduced", "failed"]
OUTCOMES: tuple[Outcome, ...] = get_args(Outcome)
Recompute = Callable[[dict[str, Any]], Any]
"""It takes a sheet and gives its computed values, nested as the sheet's `printed` is."""


@dataclass(frozen=True)
class Excused:
    """It stands in the place of one computed value, or of a whole branch of them."""

    outcome: Literal["left_out", "not_reproduced"]
    reason: str


@dataclass(frozen=True)
class Slipped:
    """The sheet's own formula yields this value, though that formula is wrong."""

    as_sheet: float | str
    right: float | str
    reason: str
    stated_right: str | None = None
    """Where the sheet's list of slips gives the right value, `right` must match it."""


@dataclass(frozen=True)
class Within:
    """The sheet states a tolerance of its own for this value."""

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
    """These faults of method or wording belong to no single printed value."""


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
    return VerifiedSheet(name, description, tolerance or msg("Half a unit of the last printed digit."), rows, others)


def _pairs(printed: Any, computed: Any, path: str = "") -> Iterator[tuple[str, str, Any]]:
    if not isinstance(printed, dict | list):
        yield path, _as_printed(str(printed)), computed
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
        return Row(path, printed, "", "failed", msg("Nothing was computed for this value."))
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
            _correction(_shown(value.right, printed), value.reason),
        )
    if slip is not None:
        outcome = "slips" if agrees(slip["right"], value, tolerance) else "failed"
        return Row(
            path, printed, _shown(value, slip["right"]), outcome, _correction(_as_printed(slip["right"]), slip["why"])
        )
    return Row(path, printed, _shown(value, printed), "reproduced" if agrees(printed, value, tolerance) else "failed")


def _correction(right: str, reason: str) -> str:
    return joined([msg("Right: {value}.", value=right), reason])


def _as_printed(text: str) -> str:
    """A printed number takes the reader's decimal mark, and a printed word stays as it is."""
    return Numeral(text) if is_number(text) else text


def agrees(printed: str, value: float | str, tolerance: str = "") -> bool:
    """It allows half a unit of the last digit, or a sheet's own "x % or one unit of the last printed digit"."""
    if isinstance(value, str):
        return value == printed
    unit = 10.0 ** int(Decimal(printed).as_tuple().exponent)
    allowed = unit / 2
    if own := re.search(r"([\d.]+) % or one unit", tolerance):
        allowed = max(unit, float(own[1]) / 100 * abs(float(printed)))
    # The last term only absorbs floating-point noise on an exact half.
    return bool(abs(value - float(printed)) <= allowed + 1e-13 * abs(value))


def _shown(value: float | str, like: str) -> str:
    return value if isinstance(value, str) else Numeral(f"{value:.{len(like.partition('.')[2]) + 1}f}")
