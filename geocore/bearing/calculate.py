"""Inputs and ground in, a BearingResult out."""

import math
from collections import defaultdict
from dataclasses import dataclass, field, replace

import numpy as np

from geocore.bearing.formulas import LimitStates, pile_properties
from geocore.bearing.inputs import BearingInputs, CptSettings
from geocore.bearing.koppejan import LONGEST_ZONE
from geocore.bearing.original import typed_resistance
from geocore.bearing.remarks import cautious_rule_warning, pile_warnings, site_warnings
from geocore.bearing.requirement import Assessment, Requirement
from geocore.bearing.reservations import site_reservations, typed_reservations
from geocore.bearing.resistance import REASONS, TOO_HIGH, Design, Resistance, resistance
from geocore.bearing.settlement import worked_settlement
from geocore.bearing.site import Site, cpt_group
from geocore.bearing.zones import with_site_level
from geocore.core.document import Check, Reservation
from geocore.core.errors import InputError
from geocore.core.formula import Sheet
from geocore.core.live import live
from geocore.core.numbers import nap
from geocore.ground import Ground
from geocore.ground.profile import Profile, water_warnings
from geocore.ground.reservations import uncertain_ground
from geocore.piles.classes import EDITIONS, Edition
from geocore.piles.correlation import xi_factors

MAX_TIP_LEVELS = 400
_SHORTEST_PILE_M = 5.0


@dataclass(frozen=True, eq=False)
class ChosenPile:
    """The one pile that is shown in detail."""

    cpt: str | None
    tip_level_m: float
    sheet: Sheet
    states: LimitStates
    settlement: Sheet | None
    """None without a service load, and if the pile fails under it."""

    @property
    def design_resistance_kn(self) -> float:
        return float(self.sheet["R_c;d"])

    @property
    def net_design_resistance_kn(self) -> float:
        return float(self.sheet["R_c;net;d"])

    @property
    def head_settlement_mm(self) -> float | None:
        return None if self.settlement is None else float(self.settlement["s_1"])


@dataclass(frozen=True, eq=False)
class BearingResult:
    inputs: BearingInputs
    chosen: ChosenPile | None
    """None if no CPT has a value at the chosen tip level."""
    warnings: tuple[str, ...]
    site: Site | None = None
    """For the chosen pile type. None for typed averages, as is all that follows."""
    tip: int = 0
    """The index of the chosen level in the site's tip levels."""
    required_tip_level_m: float | None = None
    governing_cpt: str | None = None
    """At the required tip level, or at the chosen one if there is none."""
    settlements_mm: dict[str, float] = field(default_factory=dict)
    """s1 + s2 at the chosen tip level per CPT, infinite where the pile fails."""
    unusable: dict[str, InputError] = field(default_factory=dict)
    compared: dict[tuple[int, Edition], Site] = field(default_factory=dict)
    """Every pile under each edition that has factors for it."""
    checks: tuple[Check, ...] = ()
    """At the chosen tip level, over all CPTs."""
    reservations: tuple[Reservation, ...] = ()
    assessment: Assessment | None = None


def calculate(inputs: BearingInputs, ground: Ground) -> BearingResult:
    if inputs.method == "sheet":
        return _on_typed_averages(inputs)

    profiles, unusable = _profiles(inputs, ground)
    zone_m = min(float(_pile_sheet(inputs, index)["D_zone"]) for index in _chosen_first(inputs))
    levels = _tip_levels(inputs, profiles, zone_m)
    compared = {
        (index, edition): _site(inputs, index, edition, profiles, levels, unusable)
        for index in range(len(inputs.piles))
        for edition in EDITIONS
        if _has_factors(inputs, index, edition)
    }
    site = compared[inputs.pile_index, inputs.edition]
    if not any(found.valid.any() for found in site.cpts.values()):
        reasons = sorted({REASONS[reason] for found in site.cpts.values() for reason in found.reasons})
        if inputs.highest_tip_m is None and inputs.tip_level_m is None and reasons == [REASONS[TOO_HIGH]]:
            reasons = ["The CPTs end less than 4 Deq below the pile head or the surface."]
        raise InputError(" ".join(["No tip level can be computed.", *reasons]), "cpts")
    assessment = Assessment(site, _requirement(inputs))
    required = assessment.required
    tip = assessment.nearest_tip if inputs.tip_level_m is None else levels.index(inputs.tip_level_m)

    def assessed(other_inputs: BearingInputs, other_ground: Ground) -> Assessment:
        others = [other_ground.profile(name) for name in site.cpts]
        other_site = _site(other_inputs, inputs.pile_index, inputs.edition, others, levels, {})
        return Assessment(other_site, assessment.requirement)

    checks = assessment.checks(tip)
    reservations = site_reservations(inputs, assessment, tip, unusable)
    warnings = site_warnings(inputs, assessment, tip)
    water = []
    if checks and all(check.passes for check in checks):
        water = uncertain_ground(ground, profiles, lambda other: assessed(inputs, other).checks(tip))
    if required is not None and inputs.zone_rule == "settling":
        warnings += cautious_rule_warning(assessment, assessed(inputs.replace(zone_rule="deepest_soft_layer"), ground))
    warnings += pile_warnings(inputs) + (
        [] if any(one.kind == "assumed_water" for one in water) else water_warnings(profiles)
    )

    name = inputs.chosen_cpt if inputs.chosen_cpt in site.cpts else assessment.governing(tip)
    chosen = None
    if name is not None and (found := site.cpts[name]).valid[tip]:
        sheet = found.sheet_at(tip, f"Resistance at {name}, tip at {nap(levels[tip])}")
        chosen = _chosen(inputs, name, sheet, found.states(tip))
    settlements = {name: float(per_level[tip]) for name, per_level in assessment.settlements_mm.items()}
    return BearingResult(
        inputs,
        chosen,
        (*map(str, reservations + water), *warnings),
        site,
        tip,
        None if required is None else levels[required],
        assessment.governing(tip if required is None else required),
        {name: settlement for name, settlement in settlements.items() if not math.isnan(settlement)},
        unusable,
        compared,
        tuple(checks),
        (*reservations, *water),
        assessment,
    )


def _on_typed_averages(inputs: BearingInputs) -> BearingResult:
    _pile_sheet(inputs, inputs.pile_index)
    sheet, states = typed_resistance(inputs)
    requirement, pile = _requirement(inputs), states.serviceability
    checks = requirement.checks(
        float(sheet["R_c;net;d"]), float(requirement.settlement_mm(pile)[0]), float(pile.most_head_load_kn[0])
    )
    reservations = typed_reservations(inputs, checks, sheet)
    return BearingResult(
        inputs,
        _chosen(inputs, None, sheet, states),
        (*map(str, reservations), *pile_warnings(inputs)),
        checks=tuple(checks),
        reservations=tuple(reservations),
    )


def _requirement(inputs: BearingInputs) -> Requirement:
    service_kn = None if inputs.service_load is None else float(inputs.service_load)
    return Requirement(inputs.design_load_kn, service_kn, inputs.settlement_limit_mm, inputs.group_settlement_mm)


def _chosen(inputs: BearingInputs, cpt: str | None, sheet: Sheet, states: LimitStates) -> ChosenPile:
    settlement = None
    if (load := inputs.service_load) is not None:
        settlement = worked_settlement(states.serviceability, load, live(inputs).group_settlement_mm)
    return ChosenPile(cpt, float(sheet["z_tip"]), sheet, states, settlement)


def _chosen_first(inputs: BearingInputs) -> list[int]:
    return sorted(range(len(inputs.piles)), key=lambda index: index != inputs.pile_index)


def _pile_sheet(inputs: BearingInputs, index: int) -> Sheet:
    sheet = Sheet()
    try:
        pile_properties(sheet, inputs.piles[index], inputs.edition)
    except InputError as error:
        message = f"Pile {index + 1}: {error}" if len(inputs.piles) > 1 else str(error)
        raise InputError(message, "piles", index, *error.field) from None
    return sheet


def _has_factors(inputs: BearingInputs, index: int, edition: Edition) -> bool:
    pile = inputs.piles[index]
    table = pile.pile_class.factors(edition)
    return (pile.alpha_p, table.alpha_p) != (None, None) and (pile.alpha_s, table.alpha_s) != (None, None)


def _profiles(inputs: BearingInputs, ground: Ground) -> tuple[list[Profile], dict[str, InputError]]:
    names = inputs.cpts or ground.cpt_names
    if not names:
        raise InputError("This calculation needs a CPT. Add CPT files on the Ground page.", "cpts")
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


def _tip_levels(inputs: BearingInputs, profiles: list[Profile], zone_m: float) -> tuple[float, ...]:
    """From high to low, with the chosen level among them."""
    step, highest, lowest = inputs.tip_step_m, inputs.highest_tip_m, inputs.lowest_tip_m
    if lowest is None:
        lowest = min(profile.bottom_level_m for profile in profiles) + LONGEST_ZONE * zone_m
    if highest is None:
        head_m = math.inf if inputs.head_level_m is None else inputs.head_level_m
        start_m = min(head_m, *(inputs.works.surface_m(profile) for profile in profiles))
        highest = step * max(math.floor((start_m - _SHORTEST_PILE_M) / step), math.ceil(lowest / step))
    if highest < lowest:
        raise InputError(f"The highest tip level lies below the lowest, {nap(lowest)}.", "highest_tip_m")
    count = math.floor((highest - lowest) / step + 1e-6) + 1
    if count > MAX_TIP_LEVELS:
        raise InputError(f"This step gives {count} tip levels; at most {MAX_TIP_LEVELS} are computed.", "tip_step_m")
    levels = {round(highest - step * index, 6) for index in range(count)}
    return tuple(sorted(levels if inputs.tip_level_m is None else levels | {inputs.tip_level_m}, reverse=True))


def _site(
    inputs: BearingInputs,
    index: int,
    edition: Edition,
    profiles: list[Profile],
    levels: tuple[float, ...],
    unusable: dict[str, InputError],
) -> Site:
    """A CPT whose layers lack what the method needs is added to `unusable`."""
    pile = inputs.piles[index]
    xi = xi_factors(1, inputs.stiff_structure)[0]
    design = Design(
        pile,
        edition,
        inputs.head_level_m,
        inputs.friction,
        inputs.works,
        inputs.search,
        xi,
        inputs.gamma_r,
        inputs.zone_rule,
    )
    if edition != inputs.edition and pile.pile_class.in_2017 == pile.pile_class.in_2025:
        design = replace(design, edition=inputs.edition)
    settings = {own.cpt: own for own in inputs.per_cpt}
    cpts: dict[str, Resistance] = {}
    members: dict[str, dict[str, Resistance]] = defaultdict(dict)
    for profile in profiles:
        own = with_site_level(settings.get(profile.name) or CptSettings(cpt=profile.name), inputs.zone_boundary_m)
        try:
            cpts[profile.name] = resistance(profile, design, own, levels)
        except InputError as error:
            if error.field or (not cpts and profile is profiles[-1]):
                raise
            unusable[profile.name] = error
            continue
        if group := {"none": "", "all": "all CPTs", "groups": own.group}[inputs.pooling]:
            members[group][profile.name] = cpts[profile.name]
    groups = [
        cpt_group(name, found, inputs.stiff_structure, inputs.gamma_r, inputs.pooling_distance_m)
        for name, found in members.items()
        if len(found) > 1
    ]
    return Site(np.array(levels), cpts, tuple(groups))
