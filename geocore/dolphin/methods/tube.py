"""The dolphin's pile as it is built, and its tube in pieces with their corrosion."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from geocore.core.arrays import Floats
from geocore.core.errors import InputError
from geocore.core.messages import msg
from geocore.core.numbers import nap
from geocore.dolphin.inputs import Can, Seabed, Steel
from geocore.dolphin.methods.steel import corrosion_mm

_LOW_WATER_ZONE_M = 1.0
_STEEL_T_M3 = 7.85


@dataclass(frozen=True)
class Pile:
    cans: tuple[Can, ...]
    tip_level_m: float
    steel: Steel
    axial_force_kn: float

    @property
    def top_level_m(self) -> float:
        if not self.cans:
            raise InputError(msg("Give at least one section of the tube."), "cans")
        return self.cans[0].top_level_m


@dataclass(frozen=True, eq=False)
class Tube:
    """The arrays have an element for each piece over which the section and the corrosion are constant."""

    pile: Pile
    tops_m: Floats
    bottoms_m: Floats
    can: np.ndarray
    diameter_mm: Floats
    wall_mm: Floats
    yield_mpa: Floats
    loss_mm: Floats

    def piece_at(self, level_m: float) -> int:
        return min(int(np.sum(self.bottoms_m > level_m)), self.can.size - 1)

    @property
    def mass_t(self) -> float:
        area_m2 = np.pi * (self.diameter_mm - self.wall_mm) * self.wall_mm / 1e6
        return float(_STEEL_T_M3 * area_m2 @ (self.tops_m - self.bottoms_m))


def tube_of(pile: Pile, seabed: Seabed, bed_level_m: float) -> Tube:
    cans, tip_m = pile.cans, pile.tip_level_m
    weak_bed_m = bed_level_m - seabed.allowance_m
    if tip_m >= weak_bed_m:
        raise InputError(
            msg("The tip is not below the bed, which lies at {level} after dredging and scour.", level=nap(weak_bed_m)),
            "tip_level_m",
        )
    tops = [can.top_level_m for can in cans]
    if pile.top_level_m <= bed_level_m:
        raise InputError(
            msg("The first section's top must lie above the bed, {level}.", level=nap(bed_level_m)), "cans"
        )
    for number, (upper, lower) in enumerate(pairwise([*tops, tip_m]), 1):
        if lower >= upper:
            sentence = (
                msg("The top of section {number} must lie above the tip, {level}.")
                if number == len(cans)
                else msg("The top of section {number} must lie above the next one's, {level}.")
            )
            raise InputError(sentence.format(number=number, level=nap(lower)), "cans")
    zones = (max(seabed.low_water_m - _LOW_WATER_ZONE_M, weak_bed_m), weak_bed_m)
    edges = np.unique([*tops, tip_m, *(level for level in zones if level < tops[0])])[::-1]
    middles = (edges[1:] + edges[:-1]) / 2
    can = np.searchsorted(np.negative(tops), -middles) - 1
    diameter, wall, strength = np.array([(c.diameter_mm, c.wall_mm, c.yield_mpa) for c in cans])[can].T
    loss = np.array(corrosion_mm(pile.steel))[np.searchsorted(np.negative(zones), -middles)]
    if (solid := wall >= diameter / 2).any():
        raise InputError(
            msg("The wall of section {number} is thicker than its radius.", number=can[solid][0] + 1), "cans"
        )
    if (gone := loss >= wall).any():
        raise InputError(msg("Corrosion takes the whole wall of section {number}.", number=can[gone][0] + 1), "cans")
    return Tube(pile, edges[:-1], edges[1:], can, diameter, wall, strength, loss)
