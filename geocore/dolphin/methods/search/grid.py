"""The diameters, walls and tip levels that a search may choose from, and the soils that it covers."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from geocore.core.arrays import Floats
from geocore.core.errors import InputError
from geocore.core.messages import joined, msg
from geocore.core.numbers import rounded_down
from geocore.dolphin.inputs import Bounds, Seabed, Steel
from geocore.dolphin.methods.actions import Actions
from geocore.dolphin.methods.pile_in_soil import pile_in_soil
from geocore.dolphin.methods.soil import Soil
from geocore.dolphin.methods.steel import corrosion_mm
from geocore.dolphin.methods.tube import Pile

_MOST_DIAMETERS, _DIAMETER_STEP_MM = 19, 100
TIP_STEP_M = 0.5


@dataclass(frozen=True, eq=False)
class Grid:
    diameters_mm: list[float]
    walls_mm: Floats
    tips_m: Floats
    sections: int | None
    """Without a number, the sections start where those of the given pile do."""
    cut_short_by: Soil | None
    """This soil ends above the lowest tip that was asked for."""


def grid_of(bounds: Bounds, steel: Steel, weak_bed_m: float, soils: Sequence[Soil]) -> Grid:
    shortest = max(soils, key=lambda soil: soil.bottom_level_m)
    highest = _highest_tip_m(bounds, weak_bed_m)
    asked = weak_bed_m - 30 if bounds.lowest_tip_m is None else bounds.lowest_tip_m
    # The tip is taken in whole centimetres, as it is printed.
    lowest = -rounded_down(-max(asked, shortest.bottom_level_m), 2)
    thinnest = max(bounds.least_wall_mm, math.floor(max(corrosion_mm(steel))) + 1)
    if lowest > highest or bounds.least_diameter_mm > bounds.most_diameter_mm or thinnest > bounds.most_wall_mm:
        raise InputError(msg("The bounds leave no pile: check each pair, the corrosion, and where the soil ends."))
    if bounds.most_wall_mm >= bounds.least_diameter_mm / 2:
        raise InputError(msg("The thickest wall in the bounds exceeds the radius of the smallest pile."))
    return Grid(
        _diameters_mm(bounds.least_diameter_mm, bounds.most_diameter_mm),
        np.append(np.arange(thinnest, bounds.most_wall_mm), bounds.most_wall_mm),
        np.append(np.arange(highest, lowest, -TIP_STEP_M).round(2), lowest),
        bounds.cans,
        shortest if shortest.bottom_level_m > asked else None,
    )


def soils_to_search(
    pile: Pile, bounds: Bounds, seabed: Seabed, covered: Iterable[Soil], actions_in: Callable[[Soil], Actions]
) -> list[Soil]:
    """Returns the soils in which at least the shortest pile can be computed."""
    soils, causes = [], []
    for soil in covered:
        tip_m = _highest_tip_m(bounds, soil.bed_level_m - seabed.allowance_m)
        try:
            pile_in_soil(replace(pile, cans=pile.cans[:1], tip_level_m=tip_m), seabed, soil, actions_in(soil).levels)
        except InputError as error:
            causes.append(error)
        else:
            soils.append(soil)
    if not soils:
        raise InputError(joined([msg("The bounds leave no pile."), *causes[:1]]))
    return soils


def _highest_tip_m(bounds: Bounds, weak_bed_m: float) -> float:
    typed_m = bounds.highest_tip_m
    return rounded_down(min(math.floor(weak_bed_m - 5) if typed_m is None else typed_m, weak_bed_m - TIP_STEP_M), 2)


def _diameters_mm(least_mm: float, most_mm: float) -> list[float]:
    step = _DIAMETER_STEP_MM * max(math.ceil((most_mm - least_mm) / _DIAMETER_STEP_MM / (_MOST_DIAMETERS - 1)), 1)
    return [*np.arange(least_mm, most_mm, step).tolist(), most_mm]
