"""The soil that a dolphin stands in: typed, or from the CPTs that its verdict covers."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from geocore.core.caching import Shared, cached
from geocore.core.errors import InputError
from geocore.core.messages import msg
from geocore.core.numbers import nap
from geocore.dolphin.inputs import Seabed
from geocore.ground import Ground, Layer
from geocore.ground.inputs import GRANULAR
from geocore.ground.profile import Profile
from geocore.ground.site import chosen_profiles, covered_names
from geocore.piles.lateral import LateralLayer
from geocore.piles.menard import MODULUS_OVER_QC

_NO_STIFFNESS_KPA = 1.0


@dataclass(frozen=True)
class Soil(Shared):
    layers: tuple[LateralLayer, ...]
    bed_level_m: float
    bottom_level_m: float
    profile: Profile | None = field(default=None, compare=False)
    """The layers come from this profile, one for one. There is none if they are typed in the calculation."""
    is_low_estimate: bool = False
    """It serves the weak case alone."""

    @property
    def name(self) -> str | None:
        return None if self.profile is None else self.profile.name


def shown_soil(seabed: Seabed, ground: Ground) -> Soil:
    if seabed.profile is not None:
        return soil_at(seabed, ground.profile(seabed.profile, "seabed", "profile"))
    if not seabed.layers:
        raise InputError(msg("Give at least one layer."), "seabed", "layers")
    return Soil(seabed.layers, _bed_level_m(seabed, seabed.layers[0].top_level_m), seabed.bottom_level_m)


def covered_soils(seabed: Seabed, cpts: Sequence[str], ground: Ground) -> tuple[list[Soil], dict[str, InputError]]:
    """Returns the soils that the verdict covers, and the chosen CPTs that give none."""
    if seabed.profile is None:
        return [shown_soil(seabed, ground)], {}
    if seabed.profile not in ground.names:
        # It may have been a layer table, which stands alone, so no CPT takes its place. This raises the refusal.
        shown_soil(seabed, ground)
    chosen = chosen_profiles(ground, sorted(covered_names(ground, cpts, seabed.profile)))
    return [soil_at(seabed, profile) for profile in chosen.usable], chosen.unusable


def require_under_water(seabed: Seabed, soil: Soil, draught_m: float = 0.0) -> None:
    """A CPT from land starts above the bed, so too little water over its top asks for the bed's level."""
    if seabed.low_water_m - soil.bed_level_m > draught_m:
        return
    if soil.bed_level_m >= seabed.low_water_m:
        sentence = (
            msg("Give the level of the “Bed”: the soil starts at {level}, which is dry at low water.")
            if seabed.bed_level_m is None
            else msg("The bed, {level}, is dry at low water.")
        )
    elif seabed.bed_level_m is None and soil.profile:
        sentence = msg("Give the level of the “Bed”: the soil starts at {level}, where the ship would run aground.")
    else:
        # The bed was typed, so the berthing energy refuses the ship's draught.
        return
    raise InputError(sentence.format(level=nap(soil.bed_level_m)), "seabed", "bed_level_m")


@cached
def soil_at(seabed: Seabed, profile: Profile) -> Soil:
    layers = tuple(
        lateral_layer(seabed, layer, float(qc_mpa))
        if measured and (np.isfinite(qc_mpa) or profile.trace is None)
        else _without_readings(seabed, layer, is_known=bool(measured) or profile.layers_confirmed)
        for layer, qc_mpa, measured in zip(profile.layers, profile.mean_qc_mpa, profile.measured_layers, strict=True)
    )
    return Soil(layers, _bed_level_m(seabed, profile.ground_level_m), profile.bottom_level_m, profile)


def lateral_layer(seabed: Seabed, layer: Layer, qc_mpa: float) -> LateralLayer:
    modulus_kpa = 1000 * qc_mpa * (seabed.modulus_ratio or sum(MODULUS_OVER_QC[layer.soil]) / 2)
    return LateralLayer(
        **layer.model_dump(include=set(LateralLayer.model_fields)),
        model=None if seabed.springs != "api" else "api_sand" if layer.soil in GRANULAR else "api_clay",
        su_top_kpa=min(layer.undrained_strength_kpa or 0, 999) or None,
        menard_modulus_kpa=float(np.clip(modulus_kpa, _NO_STIFFNESS_KPA, 1e6)) if np.isfinite(qc_mpa) else None,
    )


def _without_readings(seabed: Seabed, layer: Layer, is_known: bool) -> LateralLayer:
    """It has no qc, and so next to no stiffness. The API curves need no qc, but they do need a known soil."""
    limp = lateral_layer(seabed, layer, 0.0)
    return limp if is_known or seabed.springs != "api" else limp.replace(model=None, phi_deg=layer.phi_deg or 0)


def _bed_level_m(seabed: Seabed, top_m: float) -> float:
    return top_m if seabed.bed_level_m is None else seabed.bed_level_m
