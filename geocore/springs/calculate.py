"""A springs calculation takes inputs and ground, and gives a SpringsResult."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from geocore.bearing.calculate import calculate as calculate_bearing
from geocore.bearing.inputs import BearingInputs
from geocore.bearing.result import BearingResult
from geocore.core.checks import Reservation
from geocore.core.errors import InputError
from geocore.core.formula import Operand
from geocore.core.live import live
from geocore.core.messages import msg
from geocore.core.numbers import nap
from geocore.ground.model import Ground
from geocore.ground.profile import Profile, Stretch, water_warnings
from geocore.piles.pile import PileSection, bending_stiffness_knm2
from geocore.springs.inputs import SpringLayer, SpringsInputs
from geocore.springs.methods.dynamic import DynamicFactors
from geocore.springs.methods.horizontal import Horizontal, menard_sheet, node_levels_m
from geocore.springs.methods.layers import check_layers, layers_of, modulus_ratios, typed_bottom_m
from geocore.springs.methods.reservations import (
    failing_pile,
    ground_reservations,
    no_tip_level,
    spread_reservations,
    typed_head_settlement,
)
from geocore.springs.methods.vertical import Vertical, on_one_pile, on_site
from geocore.springs.methods.warnings import excavation_warnings, pile_warnings
from geocore.springs.original import typed_springs
from geocore.springs.result import SpringsResult


@dataclass(frozen=True, eq=False)
class _Pile:
    """A typed pile has only the first four fields. The others come from a bearing calculation."""

    width_m: Operand
    head_m: float
    tip_m: float
    bending_knm2: float
    name: str = ""
    cpt: str | None = None
    excavation_level_m: float | None = None
    vertical: Vertical | None = None
    reservations: Sequence[Reservation] = ()
    warnings: Sequence[str] = ()


@dataclass(frozen=True, eq=False)
class _Soil:
    """Typed layers have only the first two fields. The others come from a profile of the ground."""

    layers: tuple[SpringLayer, ...]
    bottom_m: float
    profile_name: str | None = None
    unmeasured: Sequence[Stretch] = ()
    reservations: Sequence[Reservation] = ()
    warnings: Sequence[str] = ()


def calculate(inputs: SpringsInputs, ground: Ground, bearing: BearingInputs | None = None) -> SpringsResult:
    """`bearing` holds the inputs of the calculation that `inputs.bearing` names, if it names one."""
    factors = DynamicFactors(live(inputs).dynamic_low, live(inputs).dynamic_high)
    if inputs.bearing is None:
        pile = _typed_pile(inputs)
    else:
        pile = _pile_from(inputs, inputs.bearing, _bearing_result(inputs.bearing, bearing, ground))
    if inputs.layers_from == "typed":
        soil = _Soil(inputs.layers, typed_bottom_m(inputs.layers, pile.tip_m))
    else:
        soil = _soil_from(inputs, ground.profile(inputs.profile or pile.cpt, "profile"), pile)

    check_layers(soil.layers)
    ratios = [modulus_ratios(layer.soil, inputs.ratios, inputs.own_ratios) for layer in soil.layers]
    moduli = menard_sheet(soil.layers, ratios, pile.width_m, factors)
    nodes = node_levels_m(pile.head_m, pile.tip_m, inputs.node_spacing_m)
    typed = typed_springs(inputs, factors) if inputs.bearing is None and inputs.settlements else None

    reservations = [*pile.reservations, *soil.reservations]
    if typed is not None and inputs.settlement_at == "head":
        shortest_m = pile.head_m - max(row.tip_level_m for row in inputs.settlements)
        reservations += typed_head_settlement(inputs.diameter_m, shortest_m, factors)

    return SpringsResult(
        inputs,
        pile_name=pile.name,
        head_level_m=pile.head_m,
        tip_level_m=pile.tip_m,
        bending_stiffness_knm2=inputs.bending_stiffness_knm2 or pile.bending_knm2,
        profile_name=soil.profile_name,
        unmeasured=tuple(soil.unmeasured),
        factors=factors,
        horizontal=Horizontal(soil.layers, moduli, soil.bottom_m, nodes),
        vertical=pile.vertical,
        typed=typed,
        checks=() if pile.vertical is None else pile.vertical.failed_checks,
        reservations=tuple(reservations),
        warnings=(*(reservation.text for reservation in reservations), *pile.warnings, *soil.warnings),
    )


def _typed_pile(inputs: SpringsInputs) -> _Pile:
    if inputs.tip_level_m >= inputs.head_level_m:
        raise InputError(msg("The tip must lie below the pile head."), "tip_level_m")
    bending_knm2 = bending_stiffness_knm2(PileSection(shape="round", width_m=inputs.diameter_m))
    return _Pile(live(inputs).diameter_m, inputs.head_level_m, inputs.tip_level_m, bending_knm2)


def _bearing_result(name: str, inputs: BearingInputs | None, ground: Ground) -> BearingResult:
    if inputs is None:
        raise InputError(msg("The project has no bearing calculation called “{name}”.", name=name), "bearing")
    try:
        result = calculate_bearing(inputs, ground)
    except InputError as error:
        raise InputError(msg("In {calculation}: {cause}", calculation=name, cause=error), "bearing") from None
    if result.chosen is None:
        raise InputError(
            msg("{calculation} has no value at its chosen CPT and tip level.", calculation=name), "bearing"
        )
    return result


def _pile_from(inputs: SpringsInputs, name: str, bearing: BearingResult) -> _Pile:
    assert bearing.chosen is not None
    given, site, section = bearing.inputs, bearing.site, bearing.inputs.pile
    in_service, tip_m = bearing.chosen.states.serviceability, bearing.chosen.tip_level_m
    width_m = section.width_m if section.shape == "round" else min(section.width_m, section.length_m or math.inf)
    load_kn = inputs.load_kn or bearing.requirement.service_load_kn

    reservations = failing_pile(name, bearing.checks, tip_m)
    if not reservations and load_kn is not None and given.tip_level_m is None and given.design_load_kn is None:
        reservations.append(no_tip_level(name, tip_m))
    reservations += [reservation.inherited_from(name) for reservation in bearing.reservations]
    warnings = pile_warnings(section, given.group_settlement_mm)

    if site is None:
        vertical = on_one_pile(msg("typed averages"), in_service, tip_m, load_kn)
    else:
        vertical = on_site(site, bearing.tip, load_kn)
        if inputs.profile is None and inputs.layers_from == "profile":
            own_head_m = math.inf if given.head_level_m is None else given.head_level_m
            reservations += spread_reservations(site.profiles, given.works, own_head_m, width_m)
        if all(reservation.kind != "assumed_water" for reservation in bearing.reservations):
            warnings = water_warnings(site.profiles) + warnings

    return _Pile(
        width_m,
        head_m=round(tip_m + float((in_service.free_length_m + in_service.friction_length_m)[0]), 6),
        tip_m=tip_m,
        bending_knm2=bending_stiffness_knm2(section),
        name=str(section),
        cpt=bearing.chosen.cpt,
        excavation_level_m=None if site is None else given.works.excavation_level_m,
        vertical=vertical,
        reservations=reservations,
        warnings=warnings,
    )


def _soil_from(inputs: SpringsInputs, profile: Profile, pile: _Pile) -> _Soil:
    name, bottom_m, dug_m = profile.name, profile.bottom_level_m, pile.excavation_level_m
    surface_m = profile.ground_level_m if dug_m is None else min(dug_m, profile.ground_level_m)
    layers = layers_of(profile, surface_m, (inputs.low_percentile, inputs.high_percentile))
    if bottom_m > pile.tip_m:
        raise InputError(
            msg("{name} ends at {level}, above the pile's tip.", name=name, level=nap(bottom_m)), "profile"
        )
    if pile.tip_m >= surface_m:
        raise InputError(
            msg("The pile ends above the ground of {name}, at {level}.", name=name, level=nap(surface_m)), "tip_level_m"
        )
    reservations = [
        reservation
        for reservation in ground_reservations(profile, min(surface_m, pile.head_m), pile.tip_m)
        if not any(reservation.unchecked in inherited.unchecked for inherited in pile.reservations)
    ]
    return _Soil(layers, bottom_m, name, profile.unmeasured, reservations, excavation_warnings(dug_m))
