"""How the app starts a new dolphin: with a pile, but without a ship."""

import math

from geocore.dolphin.inputs import DolphinInputs, Mooring, Seabed, Ship
from geocore.ground import Ground
from geocore.ground.site import chosen_profiles

_LEAST_EMBEDMENT_M = 10


def without_ship() -> DolphinInputs:
    ship = Ship(mass_t=None, velocity_m_s=None, length_overall_m=None, length_bp_m=None, beam_m=None, draught_m=None)
    return DolphinInputs(ship=ship, mooring=Mooring(exposed_height_m=None))


def on_own_cpts(ground: Ground) -> DolphinInputs | None:
    """It stands at the usual bed, with a tip that the CPTs reach. It keeps the typed soil if none is deep enough."""
    inputs, profiles = without_ship(), chosen_profiles(ground, ground.cpt_names).usable
    if not profiles:
        return None
    bed_m = min(inputs.seabed.layers[0].top_level_m, *(profile.ground_level_m for profile in profiles))
    deep = [profile for profile in profiles if bed_m - math.ceil(profile.bottom_level_m) >= _LEAST_EMBEDMENT_M]
    if not deep:
        return inputs
    deepest = min(deep, key=lambda profile: (profile.bottom_level_m, profile.name))
    lowest_m = min(inputs.tip_level_m, math.floor(bed_m - _LEAST_EMBEDMENT_M))
    tip_m = max(lowest_m, *(math.ceil(profile.bottom_level_m) for profile in deep))
    return inputs.replace(seabed=Seabed(profile=deepest.name, bed_level_m=bed_m), tip_level_m=tip_m)
