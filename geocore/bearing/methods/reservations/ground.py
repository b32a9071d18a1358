"""The ground along and below the pile can leave these things open."""

import math
from dataclasses import replace

from geocore.bearing.methods.friction_zones import LEAST_LOAD_KPA, SETTLES_MM, settlement_if_soft_goes_on_mm
from geocore.bearing.methods.reservations.trials import Trials, whole_kn
from geocore.bearing.methods.site import Site
from geocore.core.caching import cached
from geocore.core.checks import Reservation
from geocore.core.messages import msg
from geocore.core.numbers import fixed
from geocore.ground import reservations as of_ground
from geocore.ground.profile import Profile, Stretch, within
from geocore.ground.reservations import CONFIRM_LAYERS, listed, unmeasured_ground
from geocore.ground.soil_table import with_high_weights
from geocore.piles.pooling import unplaced_reservation

_HAND_DUG_M, _BOUNDARY_M = 2.0, 0.05


def settling_ground(trials: Trials) -> list[Reservation]:
    cpts, tip = trials.assessment.site.cpts, trials.tip
    names = [name for name in cpts if trials.assessment.above_settling_ground[name][tip]]
    if trials.requirement.group_settlement_mm or not names:
        return []
    most_mm = max(cpts[name].settlement_below_mm[tip] for name in names)
    return [
        Reservation(
            "settling_ground_below_tip",
            msg(
                "Peat or soft clay below the tip will settle at {names}, and that is not counted.", names=listed(names)
            ),
            msg(
                "Under {load:g} kPa it settles about {settlement} mm.",
                load=LEAST_LOAD_KPA + trials.design.works.surcharge_kpa,
                settlement=fixed(most_mm, 0, upward=True),
            ),
            msg("Give it as “Group s2” under “Settlement check”, or take the tip through it."),
        )
    ]


def open_end(trials: Trials) -> list[Reservation]:
    """A CPT that ends in soft ground, or in zeros, does not show how much of that lies below the tip."""
    most_mm = {
        found.profile: settlement_if_soft_goes_on_mm(found.profile, trials.level_m, trials.design.works.surcharge_kpa)
        for found in trials.counted.values()
        if found.settlement_below_mm[trials.tip] <= SETTLES_MM and not found.profile.layers_confirmed
    }
    if trials.requirement.group_settlement_mm or max(most_mm.values(), default=0) <= SETTLES_MM:
        return []
    return of_ground.early_end(
        [profile for profile, settlement_mm in most_mm.items() if settlement_mm > SETTLES_MM],
        msg(
            "If its last, soft ground goes on, that settles about {settlement} mm below the tip.",
            settlement=fixed(max(most_mm.values()), 0),
        ),
        msg("Use a deeper CPT, or give that settlement as “Group s2”."),
    )


def unmeasured(trials: Trials) -> list[Reservation]:
    """A gap along the pile always counts. A hand-dug or dragging hole counts only if it can fail the pile."""
    along: dict[str, list[Stretch]] = {}
    below: dict[str, list[Stretch]] = {}
    lowest_kn, most_mm = math.inf, 0.0
    for name, found in trials.counted.items():
        profile, surface_m = found.profile, found.design.works.surface_m(found.profile)
        if profile.layers_confirmed or not within(profile.unmeasured, surface_m, -math.inf):
            continue
        worst = trials.at_cpt(found, _with_unmeasured_as_peat(profile))
        is_weaker = worst["R_c;net;d"][0] < found["R_c;net;d"][trials.tip] - 0.5
        turns = is_weaker and trials.turned(trials.on({name: worst}).checks(0)) is not None
        dragging_to_m = math.inf if found.design.friction.negative == "none" else found["z_nk"][trials.tip]
        harmless_to_m = min(dragging_to_m, profile.ground_level_m - _HAND_DUG_M) - _BOUNDARY_M
        hole_m = profile.ground_level_m - float(profile.readings().depth_m[0])
        stretches = within(profile.unmeasured, min(surface_m, found.design.head_m(profile)), trials.level_m)
        if used := [one for one in stretches if turns or one.bottom_m < harmless_to_m or one.top_m < hole_m + 1e-6]:
            along[name], lowest_kn = used, min(lowest_kn, float(worst["R_c;net;d"][0]))
        if (
            not trials.requirement.group_settlement_mm
            and worst.settlement_below_mm[0] > SETTLES_MM >= found.settlement_below_mm[trials.tip]
        ):
            below[name] = within(profile.unmeasured, trials.level_m, -math.inf)
            most_mm = max(most_mm, worst.settlement_below_mm[0])
    net = whole_kn(lowest_kn) if along else ""
    return [
        *unmeasured_ground(
            along,
            msg("It carries no friction. If it is peat, the net resistance there is {net} kN.", net=net),
            CONFIRM_LAYERS,
        ),
        *unmeasured_ground(
            below,
            msg("If it is peat, the ground below the tip settles about {settlement} mm.", settlement=fixed(most_mm, 0)),
            CONFIRM_LAYERS,
        ),
    ]


@cached
def _with_unmeasured_as_peat(profile: Profile) -> Profile:
    """At worst, unmeasured ground is as heavy as it is taken, and settles like peat."""
    layers = [
        layer if is_measured else with_high_weights(layer).model_copy(update={"soil": "peat"})
        for layer, is_measured in zip(profile.layers, profile.measured_layers, strict=True)
    ]
    return replace(profile, layers=tuple(layers))


def guessed_soil(trials: Trials) -> list[Reservation]:
    surface_m = trials.design.works.surface_m
    unconfirmed = [profile for profile in trials.profiles if not profile.layers_confirmed]
    return of_ground.ground_without_friction(
        {profile.name: within(profile.without_friction, surface_m(profile), -math.inf) for profile in unconfirmed},
        msg("Peat or clay that is taken for firmer ground would drag the pile, or settle below it."),
        CONFIRM_LAYERS,
    )


def unplaced(site: Site, tip: int) -> list[Reservation]:
    pooled = [name for group in site.groups if group.statistics.pooled[tip] for name in group.members]
    if not (pooled := [name for name in pooled if site.cpts[name].valid[tip]]):
        return []
    alone_kn = min(site.net_per_cpt_kn[name][tip] for name in pooled)
    return unplaced_reservation([site.cpts[name].profile for name in pooled], alone_kn)
