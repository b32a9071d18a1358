"""What is unchecked in a bearing result and could turn it."""

import math
from dataclasses import replace

from geocore.bearing.inputs import BearingInputs, Pile
from geocore.bearing.requirement import Assessment
from geocore.bearing.resistance import REASONS
from geocore.bearing.site import Site
from geocore.bearing.trials import Trials, tried_reservations
from geocore.bearing.zones import SETTLES_MM, settlement_if_soft_goes_on_mm, soft_stretches
from geocore.core.document import Check, Reservation
from geocore.core.errors import InputError
from geocore.core.formula import Sheet
from geocore.core.numbers import fixed, nap
from geocore.ground import reservations as of_ground
from geocore.ground.profile import Profile, within
from geocore.ground.reservations import CONFIRM_LAYERS, listed
from geocore.piles.pile import outline
from geocore.piles.pooling import unplaced_reservation
from geocore.piles.site_works import site_works_reservations

_LOWEST_BETA = 0.7
# Figure 7.i starts to reduce β at this ratio of the areas, and stops once the base is this many Deq high.
_WIDER_BASE, _FULL_HEIGHT = 1.13, 2
# About 30 MPa in concrete, 290 in steel and 11 in timber.
_MOST_STRAIN = {"concrete": 1.5e-3, "steel": 1.5e-3, "timber": 3e-3}


def site_reservations(
    inputs: BearingInputs, assessment: Assessment, tip: int, unusable: dict[str, InputError]
) -> list[Reservation]:
    site = assessment.site
    level_m = float(site.tip_levels_m[tip])
    without_value = {name: REASONS[site.cpts[name].reasons[tip]] for name in site.without_value(tip)}
    trials = Trials(assessment, tip, inputs.stiff_structure, inputs.pooling_distance_m)
    profiles = [found.profile for found in trials.counted.values()]
    if not profiles:
        cause = without_value[min(without_value)]
        own = Reservation(
            "tip_without_result", f"No CPT has a value at {nap(level_m)}.", cause, "Change the “Tip level”."
        )
        return [own, *of_ground.left_out(unusable)]
    unconfirmed = [profile for profile in profiles if not profile.layers_confirmed]
    return [
        *of_ground.left_out({**unusable, **without_value}),
        *_settling_ground(inputs, assessment, tip),
        *_open_end(inputs, trials),
        *tried_reservations(inputs, trials),
        *of_ground.ground_without_friction(
            {p.name: within(p.without_friction, inputs.works.surface_m(p), -math.inf) for p in unconfirmed},
            "Peat or clay that is taken for firmer ground would drag the pile, or settle below it.",
            CONFIRM_LAYERS,
        ),
        *of_ground.cone_reservations(profiles),
        *site_works_reservations(inputs.works, profiles),
        *_unplaced(site, tip),
        *_base_shape(inputs.pile, trials),
        *_strength(inputs, trials),
        *_surcharge_on_soft_ground(inputs, profiles),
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
            "Give it as “Group s2” under “Settlement check”, or take the tip through it.",
        )
    ]


def _open_end(inputs: BearingInputs, trials: Trials) -> list[Reservation]:
    """A CPT that ends in soft ground, or in zeros, does not show how much of that lies below the tip."""
    most_mm = {
        found.profile: settlement_if_soft_goes_on_mm(found.profile, trials.level_m, inputs.works.surcharge_kpa)
        for found in trials.counted.values()
        if found.settlement_below_mm[trials.tip] <= SETTLES_MM and not found.profile.layers_confirmed
    }
    if inputs.group_settlement_mm or max(most_mm.values(), default=0) <= SETTLES_MM:
        return []
    return of_ground.early_end(
        [profile for profile, settlement_mm in most_mm.items() if settlement_mm > SETTLES_MM],
        f"If its last, soft ground goes on, that settles about {fixed(max(most_mm.values()), 0)} mm below the tip.",
        "Use a deeper CPT, or give that settlement as “Group s2”.",
    )


def _strength(inputs: BearingInputs, trials: Trials) -> list[Reservation]:
    """The pile's own strength is not checked, so only a load that no pile of its kind takes is reserved."""
    counted = trials.counted.values()
    force_kn = (inputs.design_load_kn or 0) + max(found["F_nk;d"][trials.tip] for found in counted)
    strain = force_kn / float(next(iter(counted)).sheet["EA"])
    if inputs.design_load_kn is None or strain <= _MOST_STRAIN[inputs.pile.pile_class.material]:
        return []
    return [
        Reservation(
            "pile_strength",
            f"The pile's own strength is not checked, and it takes {fixed(force_kn, 0)} kN.",
            f"That shortens it by {fixed(1000 * strain, 1)} mm a metre, more than its material usually bears.",
            "Choose a larger pile, or give the “Own EA” of its real section.",
        )
    ]


def _unplaced(site: Site, tip: int) -> list[Reservation]:
    pooled = [name for group in site.groups if group.statistics.pooled[tip] for name in group.members]
    if not (pooled := [name for name in pooled if site.cpts[name].valid[tip]]):
        return []
    alone_kn = min(site.net_per_cpt_kn[name][tip] for name in pooled)
    return unplaced_reservation([site.cpts[name].profile for name in pooled], alone_kn)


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


def _base_shape(pile: Pile, trials: Trials) -> list[Reservation]:
    if not _needs_beta(pile):
        return []
    lower = pile.replace(beta=_LOWEST_BETA)
    site = trials.assessed(lambda found: trials.at_cpt(found, design=replace(found.design, pile=lower))).site
    return [_beta_reservation(site.lowest_kn[0])]


def _surcharge_on_soft_ground(inputs: BearingInputs, profiles: list[Profile]) -> list[Reservation]:
    """The user says both that the ground will not settle, and that a surcharge comes on it."""
    surcharge_kpa = inputs.works.surcharge_kpa
    if inputs.friction.negative != "none" or not surcharge_kpa:
        return []
    most_mm = max(
        sum(stretch.settlement_mm for stretch in soft_stretches(p, inputs.works.surface_m(p), surcharge_kpa))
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
