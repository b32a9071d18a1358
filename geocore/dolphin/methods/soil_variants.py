"""What a soil might be where its CPT leaves that open. These size a reservation, and never give a check its value."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from geocore.core.caching import cached
from geocore.dolphin.inputs import Seabed
from geocore.dolphin.methods.soil import Soil, lateral_layer, soil_at
from geocore.ground.inputs import GRANULAR
from geocore.ground.profile import Profile, Stretch, within
from geocore.ground.soil_table import CLEAN_CLAY, CLEAN_SAND, SoilRow

SOFT_CLAY, DENSE_SAND = CLEAN_CLAY[0], CLEAN_SAND[-1]


def with_soil_in(seabed: Seabed, soil: Soil, stretches: Sequence[Stretch], row: SoilRow) -> Soil:
    """One soil of table 2.b fills these stretches."""
    ends = [level for one in stretches for level in one if level > soil.bottom_level_m]
    tops = sorted({round(level, 6) for level in ends} | {layer.top_level_m for layer in soil.layers}, reverse=True)
    layers = [
        lateral_layer(seabed, row.layer(top), row.qc_mpa)
        if within(stretches, top, top - 1e-4)
        else next((one for one in reversed(soil.layers) if one.top_level_m >= top), soil.layers[0]).replace(
            top_level_m=top
        )
        for top in tops
    ]
    return replace(soil, layers=tuple(layers), profile=None)


def continued(soil: Soil, level_m: float) -> Soil:
    """Its last layer goes on down to a level."""
    return replace(soil, bottom_level_m=level_m)


def is_dredged(soil: Soil) -> bool:
    return soil.profile is not None and soil.bed_level_m < soil.profile.ground_level_m


def unloaded(seabed: Seabed, soil: Soil) -> Soil | None:
    """Returns the soil after dredging, or None if nothing is dredged, no qc is used, or it is allowed for."""
    is_allowed_for = seabed.weak_factor < 1 or seabed.modulus_ratio is not None
    if soil.profile is None or not is_dredged(soil) or seabed.springs == "api" or is_allowed_for:
        return None
    return _unloaded(seabed, soil.profile)


@cached
def _unloaded(seabed: Seabed, profile: Profile) -> Soil:
    """In sand, qc falls with the root of the effective stress, as under an excavation in NEN 9997-1."""
    soil = soil_at(seabed, profile)
    middles_m = (np.minimum(profile.tops_m, soil.bed_level_m) + profile.bottoms_m) / 2
    before_kpa = profile.stresses(middles_m).effective_kpa
    removed_kpa = profile.stresses(np.array([soil.bed_level_m])).effective_kpa
    shares = np.sqrt(np.clip(1 - removed_kpa / np.maximum(before_kpa, 1e-6), 0, 1))
    layers = tuple(
        layer.replace(menard_modulus_kpa=max(layer.menard_modulus_kpa * float(share), 1))
        if layer.soil in GRANULAR and layer.menard_modulus_kpa
        else layer
        for layer, share in zip(soil.layers, shares, strict=True)
    )
    return replace(soil, layers=layers, is_low_estimate=True)
