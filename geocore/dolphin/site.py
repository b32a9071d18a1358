"""The dolphin's soil and tube, as the lateral solver needs them."""

import math
from contextlib import suppress
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from geocore.core.arrays import Floats
from geocore.core.errors import InputError
from geocore.core.formula import Expr
from geocore.core.numbers import nap
from geocore.dolphin.inputs import DolphinInputs, Seabed
from geocore.dolphin.steel import YOUNGS_MODULUS_MPA, corrosion_mm, second_moment
from geocore.ground import Ground
from geocore.ground.inputs import GRANULAR
from geocore.ground.inputs import Soil as SoilKind
from geocore.piles.lateral import BeamSection, LateralLayer, LateralPile
from geocore.piles.menard import MODULUS_OVER_QC

_LOW_WATER_ZONE_M = 1.0
_STEEL_T_M3 = 7.85
_LEAST_FIRST_EMBEDMENT_M = 10


@dataclass(frozen=True)
class Soil:
    layers: tuple[LateralLayer, ...]
    bed_level_m: float
    bottom_level_m: float
    unmeasured: bool = False


def soil_of(seabed: Seabed, ground: Ground) -> Soil:
    if seabed.profile is None:
        layers, bottom_m, unmeasured = seabed.layers, seabed.bottom_level_m, False
        if not layers:
            raise InputError("Give at least one layer.", "seabed", "layers")
    else:
        profile = ground.profile(seabed.profile, "seabed", "profile")
        layers = tuple(
            LateralLayer(
                **layer.model_dump(include=set(LateralLayer.model_fields)),
                model=None if seabed.springs != "api" else "api_sand" if layer.soil in GRANULAR else "api_clay",
                su_top_kpa=min(layer.undrained_strength_kpa or 0, 999) or None,
                menard_modulus_kpa=_menard_kpa(seabed, layer.soil, qc) if profile.trace or np.isfinite(qc) else None,
            )
            for layer, qc in zip(profile.layers, profile.mean_qc_mpa, strict=True)
        )
        bottom_m, unmeasured = profile.bottom_level_m, bool(profile.trace and np.isnan(profile.mean_qc_mpa).any())
    return Soil(
        layers, layers[0].top_level_m if seabed.bed_level_m is None else seabed.bed_level_m, bottom_m, unmeasured
    )


def on_deepest_cpt(ground: Ground) -> DolphinInputs | None:
    """A first dolphin on the project's CPTs, at the usual bed. It keeps the typed soil if none reaches deep enough."""
    inputs, profiles = DolphinInputs(), []
    for name in ground.cpt_names:
        with suppress(InputError):
            profiles.append(ground.profile(name))
    if (deepest := min(profiles, key=lambda profile: profile.bottom_level_m, default=None)) is None:
        return None
    bed_m = min(inputs.seabed.layers[0].top_level_m, deepest.ground_level_m)
    tip_m = max(inputs.tip_level_m, math.ceil(deepest.bottom_level_m))
    if bed_m - tip_m < _LEAST_FIRST_EMBEDMENT_M:
        return inputs
    return inputs.replace(seabed=Seabed(profile=deepest.name, bed_level_m=bed_m), tip_level_m=tip_m)


def _menard_kpa(seabed: Seabed, soil: SoilKind, qc_mpa: float) -> float:
    """A layer without readings gets next to no stiffness."""
    ratio = seabed.modulus_ratio or sum(MODULUS_OVER_QC[soil]) / 2
    return float(np.clip(1000 * ratio * np.nan_to_num(qc_mpa), 1, 1e6))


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
