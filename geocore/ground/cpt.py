"""A CPT as its file gives it."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from geocore.core.arrays import Floats
from geocore.core.caching import Shared
from geocore.core.messages import joined, msg

GAP_M = 0.25
COARSEST_M = 1.0
_SAME_PLACE_M, _SAME_READING, _SAME_SHARE = 0.1, 0.006, 0.99


class Doubt(NamedTuple):
    """It is a question about a reading, which must be answered before the CPT is computed with."""

    text: str
    guess: Mapping[str, str | bool] = {}
    """These corrections, by their field's name, would remove the doubt."""
    is_impossible: bool = False
    """No confirmation makes such a reading usable."""

    @property
    def suggestion(self) -> str:
        return joined(_suggested(name, str(value)) for name, value in self.guess.items())


def _suggested(name: str, unit: str) -> str:
    if name == "swapped":
        return msg("Probably qc and fs have changed places.")
    if name != "length_unit":
        return msg("Probably {quantity} is in {unit}.", quantity=name.removesuffix("_unit"), unit=unit)
    unit, _, way = unit.partition(":")
    if way == "level":
        return msg("Probably these are levels in {unit} above a datum.", unit=unit)
    if way == "below":
        return msg("Probably these are levels in {unit} below a datum.", unit=unit)
    return msg("Probably the depth is in {unit}.", unit=unit)


@dataclass(frozen=True, eq=False)
class Cpt(Shared):
    """The readings are sorted by length. Nothing is interpolated: a missing fs or u2 is NaN."""

    name: str | None
    length_m: Floats
    depth_m: Floats
    qc_mpa: Floats
    fs_mpa: Floats
    u2_mpa: Floats
    level_as_stated_m: float | None = None
    vertical_datum: str | None = None
    x: float | None = None
    y: float | None = None
    predrilled_m: float | None = None
    area_ratio: float | None = None
    warnings: tuple[str, ...] = ()
    is_mechanical: bool = False
    water_depth_m: float | None = None
    """This is the depth of open water above the bed, if the file states any."""
    bed_depth_m: float | None = 0.0
    """The soil starts this far below the zero of the readings. It is None if the file leaves that open."""
    doubts: tuple[Doubt, ...] = ()
    first_row: int | None = None
    """In a table, the readings start in this row."""

    @property
    def ground_level_m(self) -> float | None:
        """The soil starts at this level in m NAP. It is known only if the file says so."""
        if self.zero_level_m is None or self.bed_depth_m is None:
            return None
        return round(self.zero_level_m - self.bed_depth_m, 6)

    @property
    def zero_level_m(self) -> float | None:
        """The readings count from this level in m NAP. It is known only if the file says so."""
        return self.level_as_stated_m if self.vertical_datum == "NAP" else None

    @property
    def level_problem(self) -> str | None:
        if self.level_as_stated_m is None:
            return msg("The file gives no ground level.")
        if self.vertical_datum == "unstated":
            return msg(
                "The file gives a ground level of {level:g} m but names no height datum.", level=self.level_as_stated_m
            )
        if self.vertical_datum != "NAP":
            return msg(
                "The ground level is not in NAP: the file gives {level:g} m {datum}.",
                level=self.level_as_stated_m,
                datum=self.vertical_datum,
            )
        return None

    def is_same_as(self, other: "Cpt") -> bool:
        """One measurement can come in two formats."""
        return (
            self.name == other.name
            and is_same_place(self.position, other.position)
            and self.length_m.size == other.length_m.size
            and np.allclose(self.qc_mpa, other.qc_mpa, rtol=0, atol=_SAME_READING)
            and are_same_readings((self.length_m, self.qc_mpa), (other.length_m, other.qc_mpa))
        )

    @property
    def position(self) -> tuple[float, float] | None:
        return None if self.x is None or self.y is None else (self.x, self.y)


def is_same_place(one: tuple[float, float] | None, other: tuple[float, float] | None) -> bool:
    """A file without a position does not contradict one that has it."""
    return one is None or other is None or math.dist(one, other) <= _SAME_PLACE_M


def are_same_readings(one: tuple[Floats, Floats], other: tuple[Floats, Floats]) -> bool:
    """Compares qc at the depths that both have. Formats differ in their rounding, and by a few rows at the ends."""
    (depth_m, qc_mpa), (other_m, other_mpa) = one, other
    nearest = np.searchsorted(other_m, depth_m - _SAME_READING).clip(max=other_m.size - 1)
    is_same = (abs(other_m[nearest] - depth_m) <= _SAME_READING) & (abs(other_mpa[nearest] - qc_mpa) <= _SAME_READING)
    return bool(is_same.sum() >= _SAME_SHARE * max(depth_m.size, other_m.size))


def gaps(depth_m: Floats) -> list[tuple[float, float]]:
    """A gap is a pair of neighbouring readings that lie much further apart than the rest."""
    steps = np.diff(depth_m)
    if not steps.size:
        return []
    usual = min(float(np.median(steps)), COARSEST_M)
    return [(float(depth_m[i]), float(depth_m[i + 1])) for i in np.flatnonzero(steps > max(GAP_M, 1.5 * usual) + 1e-6)]
