"""Ground under the floor whose soil is a guess. It may be peat, which weighs little, grips nothing and swells."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from geocore.core.caching import cached
from geocore.core.checks import Reservation
from geocore.core.messages import msg
from geocore.ground.profile import Profile, Stretch, within
from geocore.ground.reservations import CONFIRM_LAYERS, ground_without_friction, unmeasured_ground
from geocore.piles.site_works import SiteWorks
from geocore.tension.methods.checks import Trials
from geocore.tension.methods.design import Design

_HIGHEST_QC_OF_PEAT_MPA = 2.0
_PEAT = {"soil": "peat", "unit_weight_kn_m3": 10.0, "saturated_unit_weight_kn_m3": 10.0}


def guessed_soil(design: Design, trials: Trials, works: SiteWorks) -> list[Reservation]:
    """Along the shaft it always counts. A pre-drilled hole and ground below the tip count if peat turns a check."""
    if not design.load.is_given:
        return []
    reservations = []
    found, effect = _doubted(design, trials, works, lambda profile: profile.unmeasured)
    reservations += unmeasured_ground(found, effect, CONFIRM_LAYERS)
    found, effect = _doubted(design, trials, works, lambda profile: profile.without_friction)
    return reservations + ground_without_friction(found, effect, CONFIRM_LAYERS)


def _doubted(
    design: Design, trials: Trials, works: SiteWorks, stretches_of: Callable[[Profile], list[Stretch]]
) -> tuple[dict[str, list[Stretch]], str]:
    """It gives the stretches that matter, by profile, and a sentence on their effect."""
    under_floor = {
        profile: within(stretches_of(profile), works.surface_m(profile), profile.bottom_level_m)
        for profile in design.profiles
        if not profile.layers_confirmed
    }
    if not any(under_floor.values()):
        return {}, ""
    as_peat = [_with_peat(profile, tuple(under_floor.get(profile, ()))) for profile in design.profiles]
    worst, effect = trials.worst(as_peat), msg("If it is peat, the unity check is {unity}.")
    swell_kpa = 0.0 if design.swelling is None else design.swelling.load_kpa
    if worst.passes and works.excavation_level_m is not None and trials.worst_with_swell(swell_kpa).passes:
        swelling = trials.worst(as_peat, add_swell=True)
        if not swelling.passes:
            worst, effect = swelling, msg("If it is peat and swells, the unity check is {unity}.")
    found = {profile.name: _along_shaft(design, profile, stretches) for profile, stretches in under_floor.items()}
    if trials.holds and not worst.passes:
        above_tip = {profile.name: within(parts, np.inf, design.tip_m) for profile, parts in under_floor.items()}
        everywhere = {profile.name: parts for profile, parts in under_floor.items()}
        found = above_tip if design.needs_piles and any(above_tip.values()) else everywhere
    if worst.unity is None:
        return found, msg("If it is peat, the pile has no resistance.")
    return found, effect.format(unity=worst.unity_text)


def _along_shaft(design: Design, profile: Profile, stretches: list[Stretch]) -> list[Stretch]:
    """The hole above the first reading is left out."""
    if not design.needs_piles or profile.trace is None:
        return []
    return within(stretches, profile.ground_level_m - float(profile.trace.depth_m[0]), design.tip_m)


@cached
def _with_peat(profile: Profile, stretches: tuple[Stretch, ...]) -> Profile:
    """It puts peat in those stretches, except where the cone has met too much resistance for that."""
    if not stretches:
        return profile
    tops = np.unique(np.append(profile.tops_m, stretches).round(6))[::-1]
    tops = tops[tops > profile.bottom_level_m + 1e-5]
    layers = []
    for top_m, index in zip(tops.tolist(), profile.layer_index(tops - 1e-5), strict=True):
        is_guessed = any(one.bottom_m < top_m - 1e-5 < one.top_m for one in stretches)
        is_peat = is_guessed and not profile.mean_qc_mpa[index] > _HIGHEST_QC_OF_PEAT_MPA
        layers.append(profile.layers[index].replace(top_level_m=top_m, **(_PEAT if is_peat else {})))
    return replace(profile, layers=tuple(layers))
