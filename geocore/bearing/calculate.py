"""A bearing calculation takes inputs and ground, and gives a BearingResult."""

import math
from collections.abc import Sequence

from geocore.bearing.inputs import BearingInputs, CptSettings
from geocore.bearing.methods.assessment import Assessment, Requirement
from geocore.bearing.methods.downdrag import check_spacing
from geocore.bearing.methods.friction_zones import with_site_level
from geocore.bearing.methods.limit_states import LimitStates
from geocore.bearing.methods.pile_properties import pile_sheet
from geocore.bearing.methods.pooling import Pooling
from geocore.bearing.methods.reservations import site_reservations, typed_reservations
from geocore.bearing.methods.resistance import Design
from geocore.bearing.methods.settlement import worked_settlement
from geocore.bearing.methods.site import Site, site_of
from geocore.bearing.methods.tip_levels import TipRange
from geocore.bearing.original import typed_resistance
from geocore.bearing.result import BearingResult, ChosenPile
from geocore.core.checks import Check
from geocore.core.errors import InputError
from geocore.core.formula import Sheet
from geocore.core.live import live
from geocore.core.messages import msg
from geocore.core.numbers import nap
from geocore.ground.model import Ground
from geocore.ground.profile import Profile
from geocore.ground.reservations import uncertain_ground
from geocore.piles.correlation import xi_factors


def calculate(inputs: BearingInputs, ground: Ground) -> BearingResult:
    return _on_typed_averages(inputs) if inputs.method == "sheet" else _on_cpts(inputs, ground)


def _on_cpts(inputs: BearingInputs, ground: Ground) -> BearingResult:
    profiles, unreadable = _profiles(inputs, ground)
    tip_range = TipRange(inputs.highest_tip_m, inputs.lowest_tip_m, inputs.tip_step_m, inputs.tip_level_m)
    levels = _tip_levels(inputs, tip_range, profiles)
    site = _site(inputs, profiles, levels)
    tip_range.check_has_value(site.cpts.values())

    requirement = _requirement(inputs)
    assessment = Assessment(site, requirement)
    required = assessment.required
    tip = assessment.nearest_tip if inputs.tip_level_m is None else levels.index(inputs.tip_level_m)
    checks = assessment.checks(tip)

    def checks_on(other: Ground) -> list[Check]:
        return Assessment(_site(inputs, [other.profile(name) for name in site.cpts], levels), requirement).checks(tip)

    unusable = unreadable | site.unusable
    reservations = site_reservations(assessment, tip, unusable)
    if checks and all(check.passes for check in checks):
        reservations += uncertain_ground(ground, profiles, checks_on)

    return BearingResult(
        inputs,
        requirement,
        _chosen_on_site(inputs, assessment, tip),
        tuple(checks),
        tuple(reservations),
        assessment,
        tip,
        required_tip_level_m=None if required is None else levels[required],
        governing_cpt=assessment.governing(tip if required is None else required),
        profiles=tuple(profiles),
        unusable=unusable,
    )


def _on_typed_averages(inputs: BearingInputs) -> BearingResult:
    sheet, states = typed_resistance(inputs, _properties(inputs, inputs.pile_index))
    requirement, pile = _requirement(inputs), states.serviceability
    checks = requirement.checks(
        float(sheet["R_c;net;d"]), float(requirement.settlement_mm(pile)[0]), float(pile.most_head_load_kn[0])
    )
    reservations = typed_reservations(inputs.pile, requirement, checks, sheet)
    return BearingResult(inputs, requirement, _chosen(inputs, None, sheet, states), tuple(checks), tuple(reservations))


def _profiles(inputs: BearingInputs, ground: Ground) -> tuple[list[Profile], dict[str, InputError]]:
    names = inputs.cpts or ground.cpt_names
    if not names:
        raise InputError(msg("This calculation needs a CPT. Add CPT files on the Ground page."), "cpts")
    profiles, unusable = [], {}
    for name in dict.fromkeys(names):
        try:
            profile = ground.profile(name)
            profile.readings()
            profiles.append(profile)
        except InputError as error:
            unusable[name] = error
    if not profiles:
        raise InputError(str(next(iter(unusable.values()))), "cpts")
    return profiles, unusable


def _properties(inputs: BearingInputs, index: int) -> Sheet:
    try:
        return pile_sheet(inputs.piles[index], inputs.edition)
    except InputError as error:
        cause = msg("Pile {number}: {cause}", number=index + 1, cause=error) if len(inputs.piles) > 1 else str(error)
        raise InputError(cause, "piles", index, *error.field) from None


def _tip_levels(inputs: BearingInputs, tip_range: TipRange, profiles: Sequence[Profile]) -> tuple[float, ...]:
    """All piles share the levels, so that they can be compared. A fault in the chosen pile is named first."""
    chosen_first = sorted(range(len(inputs.piles)), key=lambda index: index != inputs.pile_index)
    piles = [_properties(inputs, index) for index in chosen_first]
    check_spacing(inputs.friction, max(float(pile["d"]) for pile in piles))
    head_m = math.inf if inputs.head_level_m is None else inputs.head_level_m
    return tip_range.levels_m(
        start_m=min(head_m, *map(inputs.works.surface_m, profiles)),
        deepest_reading_m=min(profile.bottom_level_m for profile in profiles),
        zone_m=min(float(pile["D_zone"]) for pile in piles),
    )


def _site(inputs: BearingInputs, profiles: Sequence[Profile], levels: tuple[float, ...]) -> Site:
    design = Design(
        inputs.pile,
        inputs.edition,
        inputs.head_level_m,
        inputs.friction,
        inputs.works,
        inputs.search,
        xi_factors(1, inputs.stiff_structure)[0],
        inputs.gamma_r,
        inputs.zone_rule,
    )
    own = {settings.cpt: settings for settings in inputs.per_cpt}
    cpts = [
        (profile, with_site_level(own.get(profile.name) or CptSettings(cpt=profile.name), inputs.zone_boundary_m))
        for profile in profiles
    ]
    return site_of(cpts, design, levels, Pooling(inputs.pooling, inputs.stiff_structure, inputs.pooling_distance_m))


def _requirement(inputs: BearingInputs) -> Requirement:
    service_kn = None if inputs.service_load is None else float(inputs.service_load)
    return Requirement(
        inputs.design_load_kn,
        service_kn,
        inputs.settlement_limit_mm,
        inputs.group_settlement_mm,
        is_service_load_assumed=service_kn is not None and inputs.service_load_kn is None,
    )


def _chosen_on_site(inputs: BearingInputs, assessment: Assessment, tip: int) -> ChosenPile | None:
    site = assessment.site
    name = inputs.chosen_cpt if inputs.chosen_cpt in site.cpts else assessment.governing(tip)
    if name is None or not (found := site.cpts[name]).valid[tip]:
        return None
    title = msg("Resistance at {cpt}, tip at {level}", cpt=name, level=nap(site.tip_levels_m[tip]))
    return _chosen(inputs, name, found.sheet_at(tip, title), found.states(tip))


def _chosen(inputs: BearingInputs, cpt: str | None, sheet: Sheet, states: LimitStates) -> ChosenPile:
    settlement = None
    if (load := inputs.service_load) is not None:
        settlement = worked_settlement(states.serviceability, load, live(inputs).group_settlement_mm)
    return ChosenPile(cpt, float(sheet["z_tip"]), sheet, states, settlement)
