"""What is unchecked in a bearing result and could turn it."""

import math
from dataclasses import replace
from functools import lru_cache

import numpy as np

from geocore.bearing.inputs import SERVICE_SHARE, BearingInputs, Pile
from geocore.bearing.requirement import Assessment
from geocore.bearing.resistance import REASONS, Resistance, resistance, shaft_friction
from geocore.bearing.site import Site
from geocore.bearing.zones import SETTLES_MM, settlement_below_mm, soft_stretches
from geocore.core.document import Check, Reservation
from geocore.core.errors import InputError
from geocore.core.formula import Sheet
from geocore.core.numbers import fixed, nap
from geocore.ground import reservations as of_ground
from geocore.ground.profile import Profile, Stretch, within
from geocore.ground.reservations import CONFIRM_LAYERS, listed
from geocore.ground.soil_table import with_high_weights
from geocore.piles.pile import outline
from geocore.piles.pooling import unplaced_reservation
from geocore.piles.site_works import site_works_reservations

_LOWEST_BETA = 0.7
# Figure 7.i starts to reduce β at this ratio of the areas, and stops once the base is this many Deq high.
_WIDER_BASE, _FULL_HEIGHT = 1.13, 2
_HAND_DUG_M, _BOUNDARY_M = 2.0, 0.05
_GRAVEL_SHARE = 0.5
_OPEN_SECTIONS = ("S2", "S3")


def site_reservations(
    inputs: BearingInputs, assessment: Assessment, tip: int, unusable: dict[str, InputError]
) -> list[Reservation]:
    site = assessment.site
    level_m = float(site.tip_levels_m[tip])
    without_value = {name: REASONS[site.cpts[name].reasons[tip]] for name in site.without_value(tip)}
    counted = [found for found in site.cpts.values() if found.valid[tip]]
    profiles = [found.profile for found in counted]
    missing = of_ground.left_out({**unusable, **without_value})
    if not counted:
        return missing
    unconfirmed = [profile for profile in profiles if not profile.layers_confirmed]
    return [
        *missing,
        *_settling_ground(inputs, assessment, tip),
        *_unmeasured(inputs, assessment, tip),
        *of_ground.ground_without_friction(
            {p.name: within(p.without_friction, inputs.works.surface_m(p), -math.inf) for p in unconfirmed},
            "Peat or clay that is taken for firmer ground would drag the pile, or settle below it.",
            CONFIRM_LAYERS,
        ),
        *of_ground.mechanical_cone(profiles),
        *site_works_reservations(inputs.works, profiles),
        *_unplaced(site, tip),
        *_base_shape(inputs, counted, tip),
        *_plug(inputs, counted, tip),
        *_gravel(inputs, counted, tip, level_m),
        *_surcharge_on_soft_ground(inputs, profiles),
        *_assumed_service_load(inputs, assessment, tip),
        *_no_design_load(inputs, assessment.checks(tip)),
    ]


def typed_reservations(inputs: BearingInputs, checks: list[Check], sheet: Sheet) -> list[Reservation]:
    """For the original sheet's method. As long as nothing is checked, nothing can be turned."""
    if not checks:
        return []
    found = [
        Reservation(
            "negative_friction_left_out",
            "Negative skin friction is left out, as in the original sheet.",
            "In ground that settles, it can take a third of the resistance or more.",
            "Choose the method “NEN 9997-1 on CPTs”.",
        )
    ]
    if _needs_beta(inputs.pile):
        lost_kn = (1 - _LOWEST_BETA) * float(sheet["R_b;cal"] / (sheet["ξ"] * sheet["γ_R"]))
        found.append(_beta_reservation(float(sheet["R_c;net;d"]) - lost_kn))
    return found + _no_design_load(inputs, checks)


def _kn(force_kn: float) -> str:
    return fixed(math.floor(force_kn), 0)


def _no_design_load(inputs: BearingInputs, checks: list[Check]) -> list[Reservation]:
    if inputs.design_load_kn is not None or not checks:
        return []
    return [Reservation("no_design_load", "The bearing capacity is not checked.", "", "Give the “Design load”.")]


def _settling_ground(inputs: BearingInputs, assessment: Assessment, tip: int) -> list[Reservation]:
    cpts = assessment.site.cpts
    names = [name for name in cpts if assessment.above_settling_ground(name)[tip]]
    if inputs.group_settlement_mm or not names:
        return []
    most_mm = max(cpts[name].settlement_below_mm[tip] for name in names)
    return [
        Reservation(
            "settling_ground_below_tip",
            f"Peat or soft clay below the tip will settle at {listed(names)}, and that is not counted.",
            f"Under {10 + inputs.works.surcharge_kpa:g} kPa it settles about {fixed(most_mm, 0, upward=True)} mm.",
            "Give it as “Group s2” under “Settlement check”, or go deeper.",
        )
    ]


@lru_cache(maxsize=256)
def _with_unmeasured_as_peat(profile: Profile) -> Profile:
    """The worst that unmeasured ground can be: as heavy as it is taken, and settling like peat."""
    layers = [
        layer if is_measured else with_high_weights(layer).model_copy(update={"soil": "peat"})
        for layer, is_measured in zip(profile.layers, profile.measured_layers, strict=True)
    ]
    return replace(profile, layers=tuple(layers))


def _is_in_hole(profile: Profile, stretch: Stretch) -> bool:
    """Whether it lies above the CPT's first reading."""
    return stretch.top_m > profile.ground_level_m - float(profile.readings().depth_m[0]) + 1e-6


def _unmeasured(inputs: BearingInputs, assessment: Assessment, tip: int) -> list[Reservation]:
    """A hole that is hand-dug or drags the pile anyway counts only if the worst soil in it would turn a check.

    So does a gap far below the tip.
    """
    site, level_m = assessment.site, float(assessment.site.tip_levels_m[tip])
    used: dict[str, list[Stretch]] = {}
    lowest_kn = math.inf
    for name, found in site.cpts.items():
        profile, surface_m = found.profile, inputs.works.surface_m(found.profile)
        if profile.layers_confirmed or not found.valid[tip] or not within(profile.unmeasured, surface_m, -math.inf):
            continue
        worst = resistance(_with_unmeasured_as_peat(profile), found.design, found.settings, (level_m,))
        lost_kn = found["R_c;net;d"][tip] - worst["R_c;net;d"][0]
        alone = Assessment(Site(np.array([level_m]), {name: worst}, ()), assessment.requirement)
        turns = lost_kn > 0.5 and not all(check.passes for check in alone.checks(0))
        along = within(profile.unmeasured, surface_m, level_m)
        harmless_to_m = min(found["z_nk"][tip], profile.ground_level_m - _HAND_DUG_M) - _BOUNDARY_M
        used[name] = [one for one in along if turns or one.bottom_m < harmless_to_m or not _is_in_hole(profile, one)]
        if worst.settlement_below_mm[0] > SETTLES_MM >= found.settlement_below_mm[tip]:
            used[name] += within(profile.unmeasured, level_m, -math.inf) * (not inputs.group_settlement_mm)
        if used[name]:
            lowest_kn = min(lowest_kn, float(worst["R_c;net;d"][0]))
    if not any(used.values()):
        return []
    effect = f"It carries no friction. If it is peat, it settles, and the net resistance there is {_kn(lowest_kn)} kN."
    return of_ground.unmeasured_ground(used, effect, CONFIRM_LAYERS)


def _unplaced(site: Site, tip: int) -> list[Reservation]:
    pooled = [name for group in site.groups if group.statistics.pooled[tip] for name in group.members]
    if not (pooled := [name for name in pooled if site.cpts[name].valid[tip]]):
        return []
    alone_kn = min(site.net_per_cpt_kn[name][tip] for name in pooled)
    return unplaced_reservation([site.cpts[name].profile for name in pooled], alone_kn)


def _net_without_kn(counted: list[Resistance], tip: int, lost_cal_kn: list[float]) -> float:
    """The lowest net resistance of one CPT, when each loses part of its calculated resistance."""
    return min(
        float(found["R_c;net;d"][tip]) - lost / (found.design.xi * found.design.gamma_r)
        for found, lost in zip(counted, lost_cal_kn, strict=True)
    )


def _needs_beta(pile: Pile) -> bool:
    if pile.tip_width_m is None or pile.beta != 1:
        return False
    shaft = outline(Sheet(), "shaft", pile.shape, pile.width_m, pile.length_m)
    base = outline(Sheet(), "tip", pile.shape, pile.tip_width_m, pile.tip_length_m)
    is_low = pile.tip_height_m < _FULL_HEIGHT * float(base.equivalent_diameter)
    return is_low and float(base.area / shaft.area) > _WIDER_BASE


def _beta_reservation(net_kn: float) -> Reservation:
    return Reservation(
        "base_shape_factor",
        "The tip is wider than the shaft and lower than 2 Deq, yet β is 1.",
        f"With β = {_LOWEST_BETA:g}, the net resistance is {_kn(net_kn)} kN.",
        "Give “Base shape β” from figure 7.i, or the height of the tip.",
    )


def _base_shape(inputs: BearingInputs, counted: list[Resistance], tip: int) -> list[Reservation]:
    if not _needs_beta(inputs.pile):
        return []
    lower = [
        resistance(
            found.profile,
            replace(found.design, pile=inputs.pile.replace(beta=_LOWEST_BETA)),
            found.settings,
            (float(found["z_tip"][tip]),),
        )
        for found in counted
    ]
    return [_beta_reservation(min(float(found["R_c;net;d"][0]) for found in lower))]


def _plug(inputs: BearingInputs, counted: list[Resistance], tip: int) -> list[Reservation]:
    if inputs.pile.type not in _OPEN_SECTIONS or inputs.pile.alpha_p is not None:
        return []
    net_kn = _net_without_kn(counted, tip, [found["R_b;cal"][tip] for found in counted])
    if inputs.design_load_kn is not None and net_kn >= inputs.design_load_kn:
        return []
    return [
        Reservation(
            "plug",
            "The open section is taken as plugged, with its whole outline bearing, and the plug is not checked.",
            f"Without any tip resistance, the net resistance is {_kn(net_kn)} kN.",
            "Check the plug, and give the “Own αp” that it allows.",
        )
    ]


def _gravel(inputs: BearingInputs, counted: list[Resistance], tip: int, level_m: float) -> list[Reservation]:
    def friction_kn(found: Resistance) -> float:
        profile = found.profile
        if not (gravel := profile.is_soil((profile.tops_m + profile.bottoms_m) / 2, ("gravel",))).any():
            return 0.0
        tops, bottoms = np.minimum(profile.tops_m, found["z_pos"][tip]), np.maximum(profile.bottoms_m, level_m)
        per_metre = shaft_friction(profile, found.design, float(found.sheet["α_s"])).between(tops, bottoms)
        return float(per_metre[gravel].sum() * float(found.sheet["O_shaft"]))

    lost_kn = [(1 - _GRAVEL_SHARE) * friction_kn(found) for found in counted]
    net_kn = _net_without_kn(counted, tip, lost_kn)
    if inputs.pile.alpha_s is not None or not any(lost_kn) or net_kn >= (inputs.design_load_kn or -math.inf):
        return []
    return [
        Reservation(
            "gravel",
            "Gravel has the αs of sand here, while the standard asks for less.",
            f"With half the friction in gravel, the net resistance is {_kn(net_kn)} kN.",
            "Give an “Own αs”.",
        )
    ]


def _surcharge_on_soft_ground(inputs: BearingInputs, profiles: list[Profile]) -> list[Reservation]:
    """The user says both that the ground will not settle, and that a surcharge comes on it."""
    surcharge_kpa = inputs.works.surcharge_kpa
    if inputs.friction.negative != "none" or not surcharge_kpa:
        return []
    most_mm = max(
        settlement_below_mm(soft_stretches(p, inputs.works.surface_m(p), surcharge_kpa), np.array([math.inf]))[0]
        for p in profiles
    )
    if most_mm <= SETTLES_MM:
        return []
    return [
        Reservation(
            "negative_friction_left_out",
            f"Negative skin friction is left out, although a surcharge of {surcharge_kpa:g} kPa lies on soft ground.",
            f"That ground can settle about {fixed(most_mm, 0)} mm, which is enough to drag the pile.",
            "Choose a “Negative skin friction”, or take the surcharge away.",
        )
    ]


def _assumed_service_load(inputs: BearingInputs, assessment: Assessment, tip: int) -> list[Reservation]:
    if inputs.service_load_kn is not None or inputs.design_load_kn is None or inputs.settlement_limit_mm is None:
        return []
    at_most = Assessment(assessment.site, replace(assessment.requirement, service_load_kn=inputs.design_load_kn))
    if all(check.passes for check in at_most.checks(tip)[1:]):
        return []
    level_m = float(assessment.site.tip_levels_m[tip])
    return [
        Reservation(
            "assumed_service_load",
            f"The service load is assumed, at {SERVICE_SHARE:g} times the design load.",
            f"Under the whole design load, a tip at {nap(level_m)} settles more than the limit.",
            "Give the “Service load”.",
        )
    ]
