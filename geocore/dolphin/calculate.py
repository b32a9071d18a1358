"""The calculation of a dolphin, and the search for its lightest pile."""

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property, partial

from geocore.core.caching import cached
from geocore.core.checks import Check, Reservation
from geocore.core.errors import InputError
from geocore.core.formula import Sheet
from geocore.core.live import live
from geocore.core.messages import msg
from geocore.dolphin.inputs import DolphinInputs
from geocore.dolphin.methods.actions import Actions, ForceLevels, force_levels, steady_loads
from geocore.dolphin.methods.assessment import Assessment, assess
from geocore.dolphin.methods.berthing_energy import berthing_energy
from geocore.dolphin.methods.coverage import Coverage, coverage_of, refusal
from geocore.dolphin.methods.details import Details, findings_above_the_soil
from geocore.dolphin.methods.findings import Finding
from geocore.dolphin.methods.line_force import line_force
from geocore.dolphin.methods.pile_checks import DisplacementLimits
from geocore.dolphin.methods.pile_in_soil import PileInSoil, pile_in_soil
from geocore.dolphin.methods.reservations.choices import Changes, choice_reservations, doubtful_choices
from geocore.dolphin.methods.reservations.details import class_4_reservations, joint_reservations
from geocore.dolphin.methods.reservations.loads import fender_reservations, ship_reservations
from geocore.dolphin.methods.reservations.scope import axial_reservations, submerged_reservations
from geocore.dolphin.methods.reservations.soil import (
    SoilTrials,
    linear_spring_reservations,
    other_ground_reservations,
    soil_reservations,
)
from geocore.dolphin.methods.resistances import resistances_of
from geocore.dolphin.methods.search.bench import Bench
from geocore.dolphin.methods.search.grid import grid_of, soils_to_search
from geocore.dolphin.methods.search.outcome import what_was_found
from geocore.dolphin.methods.search.sizing import lightest
from geocore.dolphin.methods.soil import Soil, covered_soils, require_under_water, shown_soil
from geocore.dolphin.methods.soil_variants import unloaded
from geocore.dolphin.methods.tube import Pile, tube_of
from geocore.dolphin.methods.warnings import bollard_warnings, failure_warnings, load_warnings, soil_warnings
from geocore.dolphin.methods.wind import wind_force
from geocore.dolphin.result import DolphinResult, ship_is_missing
from geocore.ground import Ground


def calculate(inputs: DolphinInputs, ground: Ground) -> DolphinResult:
    dolphin = _Dolphin(inputs)
    if inputs.seabed.low_water_m > inputs.seabed.water_level_m:
        raise InputError(msg("Low water lies above high water."), "seabed", "low_water_m")
    coverage = dolphin.coverage_on(ground)
    soil = dolphin.soil_to_show(ground, coverage)
    if inputs.missing_of_ship:
        return _without_ship(dolphin, ground, coverage, soil)
    above_the_soil = dolphin.findings_above(soil)
    shown = dolphin.assessed_in(soil, above_the_soil)
    site = tuple(shown if one.name == soil.name else dolphin.assessed_in(one, above_the_soil) for one in coverage.soils)
    reservations = tuple(_reservations(dolphin, ground, coverage, site))
    warnings = tuple(dict.fromkeys(_warnings(inputs, site, reservations)))
    tube = shown.analysis.pile.tube
    return DolphinResult(inputs, soil, tube, coverage, reservations, warnings, assessment=shown, site=site)


def _without_ship(dolphin: "_Dolphin", ground: Ground, coverage: Coverage, soil: Soil) -> DolphinResult:
    inputs, tube = dolphin.inputs, dolphin.standing_in(soil).tube
    # The choice of the CPT that is shown changes no resistance, so it is kept out of the cache's key.
    seabed, soils = inputs.seabed.replace(profile=None), tuple(coverage.soils)
    limits = DisplacementLimits(inputs.top_limit_mm, inputs.tip_limit_mm)
    resistances = resistances_of(dolphin.pile, seabed, soils, dolphin.levels, inputs.fenders, inputs.factors, limits)
    reservations = (
        *_scope_reservations(dolphin, coverage),
        *fender_reservations(inputs.fenders),
        *_soil_reservations(dolphin, ground, coverage, holds=False),
    )
    warnings = tuple(one.text for one in reservations)
    return DolphinResult(inputs, soil, tube, coverage, reservations, warnings, resistances)


def lightest_pile(
    inputs: DolphinInputs, ground: Ground, progress: Callable[[float], object] = lambda share: None
) -> tuple[DolphinInputs, str]:
    """Returns the inputs with the lightest pile found, and a sentence on it. It raises InputError if none passes."""
    dolphin, seabed = _Dolphin(inputs), inputs.seabed
    covered, unusable = covered_soils(seabed, inputs.cpts, ground)
    _require_a_start(dolphin, covered, unusable)
    soils = soils_to_search(dolphin.pile, inputs.bounds, seabed, covered, dolphin.actions_in)
    weak_bed_m = min(soil.bed_level_m for soil in soils) - seabed.allowance_m
    grid = grid_of(inputs.bounds, inputs.steel, weak_bed_m, soils)
    # A pile that also passes in the soil after dredging needs no reservation for that, so it goes first.
    dredged = list(filter(None, (unloaded(seabed, soil) for soil in soils)))
    rounds = [[*soils, *dredged], soils] if dredged else [soils]
    benches = [Bench(map(dolphin.actions_in, one), seabed, dolphin.limits, dolphin.details) for one in rounds]
    pile = lightest(dolphin.pile, grid, benches, progress)
    result = calculate(inputs.replace(cans=pile.cans, tip_level_m=pile.tip_level_m, chosen_check=None), ground)
    return result.inputs, what_was_found(
        result.tube, result.coverage, result.governing_cpt, result.site_checks, result.reservations
    )


def _require_a_start(dolphin: "_Dolphin", covered: Sequence[Soil], unusable: dict[str, InputError]) -> None:
    """Faults in the ship and the tube are reported at their fields, before any search."""
    seabed, causes = dolphin.inputs.seabed, dict(unusable)
    for soil in covered:
        try:
            dolphin.actions_in(soil)
            tube_of(dolphin.pile, seabed, soil.bed_level_m)
        except InputError as error:
            causes[soil.name or ""] = error
        else:
            return
    if dolphin.inputs.missing_of_ship:
        raise ship_is_missing(dolphin.inputs.missing_of_ship)
    raise refusal(seabed, causes)


def _reservations(
    dolphin: "_Dolphin", ground: Ground, coverage: Coverage, site: Sequence[Assessment]
) -> Iterator[Reservation]:
    inputs, low_water_m = dolphin.inputs, dolphin.inputs.seabed.low_water_m
    holds = all(check.passes for one in site for check in one.checks)
    heaviest = max((one.actions for one in site), key=lambda actions: actions.energy_knm)
    yield from _scope_reservations(dolphin, coverage)
    yield from ship_reservations(inputs.ship, low_water_m, heaviest)
    if holds:
        doubts = doubtful_choices(inputs.ship, inputs.mooring, inputs.cans, low_water_m, site)
        yield from choice_reservations(doubts, partial(_checks_with, inputs, coverage.soils))
    yield from fender_reservations(inputs.fenders)
    yield from _soil_reservations(dolphin, ground, coverage, holds)
    yield from class_4_reservations(site[0].findings)
    yield from joint_reservations(dolphin.details.mount, site[0].analysis.pile.tube, inputs.fenders.level_m)


def _scope_reservations(dolphin: "_Dolphin", coverage: Coverage) -> Iterator[Reservation]:
    seabed, deepest = dolphin.inputs.seabed, min(coverage.soils, key=lambda soil: soil.bed_level_m)
    yield from submerged_reservations(seabed, dolphin.levels.high_contact_m, dolphin.pile.top_level_m)
    yield from axial_reservations(dolphin.standing_in(deepest).tube, deepest.bed_level_m - seabed.allowance_m)


def _soil_reservations(dolphin: "_Dolphin", ground: Ground, coverage: Coverage, holds: bool) -> Iterator[Reservation]:
    trials = SoilTrials(dolphin.inputs.seabed, dolphin.pile.tip_level_m, partial(_pile_checks, dolphin.inputs))
    yield from soil_reservations(trials, coverage, holds)
    yield from linear_spring_reservations(dolphin.standing_in(soil).weak for soil in coverage.soils)
    if holds:
        yield from other_ground_reservations(trials, ground, coverage.soils, lambda on: dolphin.coverage_on(on).soils)


def _warnings(inputs: DolphinInputs, site: Sequence[Assessment], reservations: Sequence[Reservation]) -> Iterator[str]:
    reserved = {one.kind for one in reservations}
    yield from (one.text for one in reservations)
    yield from failure_warnings(site, inputs.axial_force_kn)
    if inputs.check_bollard:
        yield from bollard_warnings(site[0].actions.steady)
    yield from load_warnings(inputs.ship, inputs.mooring, site[0].actions, reserved)
    yield from soil_warnings(site, inputs.seabed.springs, inputs.tip_level_m, reserved)


def _checks_with(inputs: DolphinInputs, soils: Sequence[Soil], changes: Changes) -> list[Check]:
    variant = inputs.replace(**changes)
    on_pile = [check for soil in soils for check in _pile_checks(variant, soil)]
    return [*on_pile, *(finding.check for finding in _Dolphin(variant).findings_above(soils[0]))]


@cached
def _pile_checks(inputs: DolphinInputs, soil: Soil) -> tuple[Check, ...]:
    return tuple(_Dolphin(inputs).assessed_in(soil).checks)


class _Dolphin:
    """It hands each method its share of the inputs, and computes once what several soils have in common."""

    def __init__(self, inputs: DolphinInputs) -> None:
        self.inputs = inputs
        self.pile = Pile(inputs.cans, inputs.tip_level_m, inputs.steel, inputs.axial_force_kn)
        self.limits = DisplacementLimits(live(inputs).top_limit_mm, live(inputs).tip_limit_mm)
        self.details = Details(
            inputs.mount if inputs.check_mount and inputs.fenders.count else None,
            inputs.bollard if inputs.check_bollard else None,
            live(inputs.ship).angle_deg,
        )
        self._standing: dict[Soil, PileInSoil] = {}
        self._energy_by_bed: dict[float, Sheet] = {}

    @cached_property
    def levels(self) -> ForceLevels:
        return force_levels(self.pile.top_level_m, self.inputs.fenders, self.inputs.mooring, self.inputs.own_loads)

    @cached_property
    def _line_and_wind(self) -> tuple[Sheet, Sheet]:
        return line_force(self.inputs.mooring, self.inputs.ship), wind_force(self.inputs.mooring, self.inputs.ship)

    def actions_in(self, soil: Soil) -> Actions:
        inputs, seabed, bed_m = self.inputs, live(self.inputs.seabed), soil.bed_level_m
        if inputs.missing_of_ship:
            raise ship_is_missing(inputs.missing_of_ship)
        if bed_m not in self._energy_by_bed:
            require_under_water(inputs.seabed, soil, inputs.ship.draught_m or 0.0)
            depth_m = seabed.low_water_m - (seabed.bed_level_m or bed_m)
            self._energy_by_bed[bed_m] = berthing_energy(inputs.ship, depth_m)
        line, wind = self._line_and_wind
        steady = steady_loads(
            line["F_line"], wind["F_w"], inputs.mooring.wind_acts, inputs.own_loads, inputs.factors, self.levels
        )
        return Actions(
            soil, self._energy_by_bed[bed_m], line, wind, steady, self.levels, inputs.fenders, inputs.factors
        )

    def standing_in(self, soil: Soil) -> PileInSoil:
        if (standing := self._standing.get(soil)) is None:
            standing = self._standing[soil] = pile_in_soil(self.pile, self.inputs.seabed, soil, self.levels)
        return standing

    def findings_above(self, soil: Soil) -> list[Finding]:
        """They are the same above every soil."""
        actions = self.actions_in(soil)
        return findings_above_the_soil(self.details, self.standing_in(soil).tube, actions)

    def assessed_in(self, soil: Soil, above_the_soil: Sequence[Finding] = ()) -> Assessment:
        actions = self.actions_in(soil)
        return assess(self.standing_in(soil), actions, self.limits, above_the_soil)

    def coverage_on(self, ground: Ground) -> Coverage:
        return coverage_of(self.inputs.seabed, self.inputs.cpts, ground, self.pile.tip_level_m, self._set_up)

    def soil_to_show(self, ground: Ground, coverage: Coverage) -> Soil:
        """What is shown decides no verdict, so a CPT without a result gives way to one that has one."""
        try:
            soil = shown_soil(self.inputs.seabed, ground)
            self._set_up(soil)
        except InputError:
            return coverage.soils[0]
        return soil

    def _set_up(self, soil: Soil) -> None:
        require_under_water(self.inputs.seabed, soil)
        if not self.inputs.missing_of_ship:
            self.actions_in(soil)
        self.standing_in(soil)
