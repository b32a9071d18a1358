"""The dolphin's tube in its soil, as the lateral solver needs it."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from geocore.core.arrays import Floats
from geocore.core.errors import InputError
from geocore.core.formula import Expr
from geocore.core.numbers import nap
from geocore.dolphin.inputs import DolphinInputs
from geocore.dolphin.soil import Soil
from geocore.dolphin.steel import YOUNGS_MODULUS_MPA, corrosion_mm, second_moment
from geocore.piles.lateral import BeamSection, LateralPile

_LOW_WATER_ZONE_M = 1.0
_STEEL_T_M3 = 7.85


@dataclass(frozen=True, eq=False)
class Tube:
    """The pile in pieces over which its section and its corrosion are constant."""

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


def tube_of(inputs: DolphinInputs, soil: Soil) -> Tube:
    cans, tip_m = inputs.cans, inputs.tip_level_m
    weak_bed_m = soil.bed_level_m - inputs.seabed.allowance_m
    if tip_m >= weak_bed_m:
        raise InputError(
            f"The tip is not below the bed, which lies at {nap(weak_bed_m)} after dredging and scour.", "tip_level_m"
        )
    tops = [can.top_level_m for can in cans]
    if not cans or tops[0] <= soil.bed_level_m:
        raise InputError(f"The first section's top must lie above the bed, {nap(soil.bed_level_m)}.", "cans")
    for number, (upper, lower) in enumerate(pairwise([*tops, tip_m]), 1):
        if lower >= upper:
            below = "the tip" if number == len(cans) else "the next one's"
            raise InputError(f"The top of section {number} must lie above {below}, {nap(lower)}.", "cans")
    zones = (max(inputs.seabed.low_water_m - _LOW_WATER_ZONE_M, weak_bed_m), weak_bed_m)
    edges = np.unique([*tops, tip_m, *(level for level in zones if level < tops[0])])[::-1]
    middles = (edges[1:] + edges[:-1]) / 2
    can = np.searchsorted(np.negative(tops), -middles) - 1
    diameter, wall, strength = np.array([(c.diameter_mm, c.wall_mm, c.yield_mpa) for c in cans])[can].T
    loss = np.array(corrosion_mm(inputs.steel))[np.searchsorted(np.negative(zones), -middles)]
    if (solid := wall >= diameter / 2).any():
        raise InputError(f"The wall of section {can[solid][0] + 1} is thicker than its radius.", "cans")
    if (gone := loss >= wall).any():
        raise InputError(f"Corrosion takes the whole wall of section {can[gone][0] + 1}.", "cans")
    return Tube(edges[:-1], edges[1:], can, diameter, wall, strength, loss)


def lateral_pile(
    inputs: DolphinInputs, soil: Soil, tube: Tube, weak: bool, load_levels_m: tuple[float, ...]
) -> LateralPile:
    """Weak: the corroded pile in weak, scoured soil. Else the new pile in strong soil."""
    seabed, loss = inputs.seabed, tube.loss_mm * weak
    second = second_moment(Expr(tube.diameter_mm - 2 * loss), Expr(tube.diameter_mm - 2 * tube.wall_mm)).array
    sections = tuple(
        BeamSection(
            float(bottom),
            float(diameter) / 1000,
            inputs.cans[can].bending_stiffness_knm2 or YOUNGS_MODULUS_MPA * float(i) / 1e9,
        )
        for bottom, diameter, can, i in zip(tube.bottoms_m, tube.diameter_mm, tube.can, second, strict=True)
    )
    return LateralPile(
        inputs.cans[0].top_level_m,
        sections,
        soil.bed_level_m - seabed.allowance_m * weak,
        seabed.water_level_m,
        soil.layers,
        soil.bottom_level_m,
        seabed.water_unit_weight_kn_m3,
        seabed.per_layer,
        seabed.cyclic,
        seabed.weak_factor if weak else seabed.strong_factor,
        axial_compression_kn=inputs.axial_force_kn,
        node_levels_m=load_levels_m,
    )
