"""Where negative friction ends and positive friction starts."""

import numpy as np

from geocore.bearing.inputs import CptSettings
from geocore.core.arrays import Floats, runs
from geocore.core.errors import InputError
from geocore.ground.profile import Profile

_SOFT_CLAY_MPA = 2.0
_THINNEST_M = 0.2


def soft_layers(profile: Profile) -> list[tuple[float, float]]:
    """Top and bottom of each stretch of peat or soft clay. Clay without readings counts as soft."""
    soils = np.array([layer.soil for layer in profile.layers])
    soft = (soils == "peat") | ((soils == "clay") & ~(profile.mean_qc_mpa >= _SOFT_CLAY_MPA))
    stretches = [(float(profile.tops_m[first]), float(profile.bottoms_m[last])) for first, last in runs(soft)]
    return [(top, bottom) for top, bottom in stretches if top - bottom >= _THINNEST_M - 1e-9]


def friction_zones(profile: Profile, own: CptSettings, start_m: float, tips_m: Floats) -> tuple[Floats, Floats]:
    """Per tip: the bottom of the negative zone and the top of the positive one, between `start_m` and the tip.

    Both are proposed at the bottom of the deepest soft layer above the tip. A level that the user fixed
    pushes the proposed other one out of its way.
    """
    proposed = np.full(tips_m.size, start_m)
    for top_m, bottom_m in soft_layers(profile):
        proposed[tips_m < top_m] = bottom_m
    negative, positive = own.negative_bottom_m, own.positive_top_m
    if negative is not None and positive is not None and positive > negative:
        raise InputError(f"At {own.cpt}, the positive zone starts above the bottom of the negative zone.", "per_cpt")
    bottom = np.maximum(proposed, -np.inf if positive is None else positive) if negative is None else negative
    top = np.minimum(proposed, bottom) if positive is None else positive
    return np.clip(bottom, tips_m, start_m), np.clip(top, tips_m, start_m)
