"""These details show how the resistance comes about at one CPT and one tip level."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from geocore.bearing.methods import koppejan
from geocore.bearing.methods.friction_zones import SoftStretch, soft_stretches
from geocore.bearing.methods.resistance import DesignTrace, Resistance, design_trace, shaft_friction
from geocore.core.arrays import Floats
from geocore.ground.inputs import Layer


class FrictionPerLayer(NamedTuple):
    """It holds the parts of the layers that lie in the positive friction zone."""

    layers: list[Layer]
    tops_m: Floats
    bottoms_m: Floats
    mean_kpa: Floats
    friction_kn: Floats


def friction_per_layer(found: Resistance, tip: int) -> FrictionPerLayer:
    profile = found.profile
    tops, bottoms = np.minimum(profile.tops_m, found["z_pos"][tip]), np.maximum(profile.bottoms_m, found["z_tip"][tip])
    inside = np.flatnonzero(tops > bottoms)
    tops, bottoms = tops[inside], bottoms[inside]
    per_metre = shaft_friction(profile, found.design, float(found.sheet["α_s"])).between(tops, bottoms)
    layers = [profile.layers[index] for index in inside]
    return FrictionPerLayer(
        layers, tops, bottoms, per_metre / (tops - bottoms), per_metre * float(found.sheet["O_shaft"])
    )


@dataclass(frozen=True, eq=False)
class CloseUp:
    resistance: Resistance
    trace: DesignTrace
    path_levels_m: Floats
    path_qc_mpa: Floats
    """Koppejan's lowest path runs through zones II and III, from the bottom up."""
    friction: FrictionPerLayer
    soft_ground: tuple[SoftStretch, ...]


def close_up(found: Resistance, tip: int) -> CloseUp:
    profile, works = found.profile, found.design.works
    trace, zone_m = design_trace(profile, works), float(found.sheet["D_zone"])
    depth, path = koppejan.lowest_path(
        -trace.level_m, trace.qc_mpa, -found["z_tip"][tip], zone_m, found["d_I"][tip], found.design.upper_cap_mpa
    )
    soft = soft_stretches(profile, works.surface_m(profile), works.surcharge_kpa)
    return CloseUp(found, trace, -depth, path, friction_per_layer(found, tip), soft)
