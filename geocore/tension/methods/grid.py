"""A pile's share of the grid: its area, its neighbours and its clump (CUR 2001-4)."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geocore.core.arrays import Floats
from geocore.core.caching import cached
from geocore.core.errors import InputError
from geocore.core.messages import msg
from geocore.tension.inputs import Position

_DENSIFIED_DIAMETERS = 6
_OUTER_DIAMETERS = 3
_DIRECTIONS = np.radians(np.arange(0.25, 360, 0.5))
_UNBOUNDED_M = 1e6


@dataclass(frozen=True, eq=False)
class Cell:
    position: Position
    diameter_m: float
    pile_area_m2: float
    area_m2: float
    """The pile's own section is taken off. It is infinite for a single pile."""
    crowding: float
    """It is Σ (6 − r) / 5.5 over the piles within r = 6 diameters."""
    reach_m: Floats
    """These are the distances to the cell's boundary in evenly spread directions, sorted."""

    def clump_kn(self, slope: Floats, tips_m: Floats, edges_m: Floats, weights_kn_m3: Floats) -> Floats:
        """It weighs the soil in a cone that opens upward from each tip, at tan β = `slope`."""
        height = np.maximum(edges_m - tips_m[:, None], 0)
        slope = np.maximum(slope, 1e-6)[:, None]
        volume = math.pi * self._swept(self.diameter_m / 2 + slope * height) / slope - self.pile_area_m2 * height
        weight: Floats = (volume[:, :-1] - volume[:, 1:]) @ weights_kn_m3
        return weight

    @cached_property
    def _running_powers(self) -> list[Floats]:
        return [np.append(0, np.cumsum(self.reach_m**power)) for power in (2, 3)]

    def _swept(self, radius_m: Floats) -> Floats:
        """It integrates the mean of min(c, reach)² over c, from 0 to the radius."""
        if self.reach_m.size == 1:
            # A round cell needs no search among the directions.
            inside = np.minimum(radius_m, self.reach_m[0])
            of_circle: Floats = inside * inside * (radius_m - 2 / 3 * inside)
            return of_circle
        reach, cut = self.reach_m, np.searchsorted(self.reach_m, radius_m)
        squares, cubes = (sums[cut] for sums in self._running_powers)
        swept: Floats = (
            squares * radius_m - 2 * cubes / 3 + (reach.size - cut) * radius_m**2 * radius_m / 3
        ) / reach.size
        return swept


@cached
def cell_of(position: Position, short_m: float, long_m: float, diameter_m: float, pile_area_m2: float) -> Cell:
    """An edge row runs along the shorter spacing, which gives it the smaller area."""
    if position == "single":
        return Cell(position, diameter_m, pile_area_m2, math.inf, 0.0, np.array([_UNBOUNDED_M]))
    if short_m <= diameter_m:
        raise InputError(
            msg(
                "The piles overlap: the spacing of {spacing:g} m must exceed their diameter of {diameter:.3g} m.",
                spacing=short_m,
                diameter=diameter_m,
            ),
            "spacing_m",
        )
    rows = math.ceil(_DENSIFIED_DIAMETERS * diameter_m / short_m)
    along = np.arange(0 if position == "corner" else -rows, rows + 1) * short_m
    across = np.arange(-rows if position == "field" else 0, rows + 1) * long_m
    others = (along + 1j * across[:, None]).ravel()
    others = others[others != 0]
    crowding = float(np.maximum(_DENSIFIED_DIAMETERS - np.abs(others) / diameter_m, 0).sum() / 5.5)

    def outer(spacing_m: float) -> float:
        return spacing_m / 2 + max(spacing_m / 2, _OUTER_DIAMETERS * diameter_m)

    area = (outer(short_m) if position == "corner" else short_m) * (long_m if position == "field" else outer(long_m))
    if position == "field":
        reach = np.array([math.sqrt(area / math.pi)])
    else:
        towards = np.maximum((others * np.exp(-1j * _DIRECTIONS[:, None])).real, 1e-12)
        reach = np.sort(np.minimum((np.abs(others) ** 2 / (2 * towards)).min(axis=1), _UNBOUNDED_M))
    return Cell(position, diameter_m, pile_area_m2, area - pile_area_m2, crowding, reach)
