"""Inputs and ground in, a TensionResult out."""

from collections.abc import Sequence

import numpy as np

from geocore.core.checks import Check, Reservation
from geocore.core.live import live
from geocore.ground import Ground
from geocore.ground.profile import Profile
from geocore.ground.reservations import cone_reservations, left_out, uncertain_ground
from geocore.ground.site import ChosenProfiles, chosen_profiles, covered_names
from geocore.piles.site_works import site_works_reservations
from geocore.tension.inputs import POSITIONS, Floor, TensionInputs
from geocore.tension.methods.capacity import capacity
from geocore.tension.methods.checks import Trials, checks_of
from geocore.tension.methods.clay_uplift import held_down, tight_layers
from geocore.tension.methods.design import Design
from geocore.tension.methods.heave import PitHeave
from geocore.tension.methods.loads import PileLoad, TypedLoad, Uplift, floor_level_m, uplift_of_floor
from geocore.tension.methods.reservations.guessed_soil import guessed_soil
from geocore.tension.methods.reservations.own_choices import flattering_inputs, low_head, nothing_dug, unplaced_cpts
from geocore.tension.methods.reservations.own_factors import own_factors
from geocore.tension.methods.reservations.pit_uplift import lifted_pit
from geocore.tension.methods.reservations.swell import open_swell, unknown_unloading
from geocore.tension.methods.reservations.validity import outside_the_rule
from geocore.tension.methods.section import section_of
from geocore.tension.methods.slices import sliced_site
from geocore.tension.methods.spring import AxialSpring, axial_spring
from geocore.tension.methods.swell import Swelling, worst_swelling
from geocore.tension.methods.tip_levels import tip_levels
from geocore.tension.methods.wall import equivalent_plate, plate_warnings
from geocore.tension.methods.warnings import design_warnings
from geocore.tension.original.examples import sheet_layers
from geocore.tension.original.pile import NO_FACTORS, OriginalPile
from geocore.tension.result import TensionResult


def calculate(inputs: TensionInputs, ground: Ground) -> TensionResult:
    if inputs.method == "wall":
        return TensionResult(inputs, equivalent_plate(inputs.wall), warnings=plate_warnings(inputs.wall))
    if inputs.method == "sheet":
        pile = OriginalPile(inputs, inputs.sheet_layers or sheet_layers())
        return TensionResult(
            inputs, pile, pile.required_tip_m, pile.tip_m, pile.checks, (NO_FACTORS,), swelling=pile.swelling()
        )
    return _to_the_standard(inputs, ground)


def _to_the_standard(inputs: TensionInputs, ground: Ground) -> TensionResult:
    design = _design(inputs, chosen_profiles(ground, covered_names(ground, inputs.profiles)))
    checks = checks_of(design, design.needs_piles)

    def redesign(profiles: Sequence[Profile], **changes: object) -> Design:
        changed = inputs.replace(tip_level_m=design.tip_m, **changes)
        return _design(changed, ChosenProfiles(list(profiles), {}), at_m=design.tip_m)

    trials = Trials(design, checks, redesign)
    is_dug = inputs.works.excavation_level_m is not None
    uplift = trials.under_uplift() if is_dug and inputs.load == "typed" and trials.holds else None
    beyond_the_standard, on_own_factors = own_factors(
        [trials] if uplift is None else [trials, uplift],
        inputs.factors,
        inputs.pile,
        inputs.edition,
        inputs.floor if is_dug else Floor(),
    )
    reservations = (*_reservations(inputs, ground, trials, uplift), *beyond_the_standard)
    heave = _heave(inputs, design)
    warnings = design_warnings(design, inputs.works, inputs.factors, heave, reservations)
    chosen = inputs.chosen_profile
    shown = design.names.index(chosen) if chosen is not None and chosen in design.names else design.governing
    return TensionResult(
        inputs,
        design,
        design.required_tip_m,
        design.tip_m,
        checks,
        (*(one.text for one in reservations), *on_own_factors, *warnings),
        reservations,
        swelling=design.swelling,
        heave=heave,
        shown=shown,
        spring=_spring(design, shown, inputs.factors.gamma_s),
    )


def _design(inputs: TensionInputs, chosen: ChosenProfiles, at_m: float | None = None) -> Design:
    """With `at_m`, only that tip level is computed."""
    works, typed_m, floor = inputs.works, inputs.tip_level_m, inputs.floor if inputs.has_uplift else None
    section = section_of(inputs.pile, inputs.edition)
    cells = [section.cell(position, *inputs.spacings_m) for position in POSITIONS]
    site = sliced_site(chosen, works, inputs.factors, section.alpha_t, floor).reaching(typed_m)
    floor_m = floor_level_m(works, site.profiles)
    swelling = worst_swelling(site.profiles, works, inputs.swell, floor)
    load = _load(inputs, site.profiles, swelling)
    gamma_var = load.gamma_var
    tips_m = tip_levels(site.profiles, floor_m, inputs.tip_step_m, typed_m) if at_m is None else np.array([at_m])
    found = capacity(section, inputs.factors, gamma_var, site.slices, cells, tips_m)
    clay = held_down([] if floor is None else tight_layers(floor, site.slices), found)
    return Design(section, site, floor_m, swelling, load, found, clay, list(POSITIONS).index(inputs.position), typed_m)


def _load(inputs: TensionInputs, profiles: Sequence[Profile], swelling: Swelling | None) -> PileLoad:
    given = live(inputs)
    source: TypedLoad | Uplift | None = None
    if inputs.has_uplift:
        source = uplift_of_floor(inputs.floor, inputs.works, profiles)
    elif inputs.load == "typed" and inputs.design_load_kn is not None:
        source = TypedLoad(given.design_load_kn, given.service_load_kn)
    swell_kpa = (0.0 if swelling is None else swelling.load_kpa) if inputs.add_swell else None
    return PileLoad(source, given.spacing_m, given.other_spacing_m or given.spacing_m, given.lowest_load_kn, swell_kpa)


def _reservations(
    inputs: TensionInputs, ground: Ground, trials: Trials, uplift: Trials | None
) -> tuple[Reservation, ...]:
    design, profiles, works, factors = trials.design, trials.design.profiles, inputs.works, inputs.factors

    def checks_on(other: Ground) -> Sequence[Check]:
        return [*trials.on_ground(other), *(uplift.on_ground(other) if uplift and uplift.holds else [])]

    return (
        *left_out(design.site.unusable),
        *nothing_dug(works.excavation_level_m, profiles),
        *site_works_reservations(works, profiles),
        *lifted_pit(uplift, works),
        *(open_swell(design, trials, works) or (open_swell(uplift.design, uplift, works) if uplift else [])),
        *unknown_unloading(design, works),
        *outside_the_rule(design, trials, factors),
        *guessed_soil(design, trials, works),
        *cone_reservations(profiles),
        *(uncertain_ground(ground, profiles, checks_on) if trials.holds else []),
        *low_head(design, trials, works),
        *unplaced_cpts(design),
        *flattering_inputs(design, trials, works, factors),
    )


def _heave(inputs: TensionInputs, design: Design) -> PitHeave | None:
    if design.swelling is None:
        return None
    return PitHeave(
        design.swelling.clay.profile, inputs.works, inputs.factors, inputs.swell, design.section, design.tip_m
    )


def _spring(design: Design, profile: int, gamma_s: float) -> AxialSpring | None:
    """It is set up here, and not in its tab, because it can refuse the pile's steel."""
    ultimate_kn = gamma_s * float(design.capacity.design_kn[profile, design.cell, design.tip])
    if ultimate_kn <= 0:
        return None
    return axial_spring(design.section, design.capacity.shafts[profile], design.cell, design.tip_m, ultimate_kn)
