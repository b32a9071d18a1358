"""One dolphin in one soil: its loads, its load cases and its checks."""

from dataclasses import dataclass, replace
from functools import lru_cache

from geocore.core.document import Check
from geocore.core.errors import InputError
from geocore.core.formula import Expr, Sheet
from geocore.core.live import highest, live
from geocore.dolphin import fittings, loads
from geocore.dolphin.cases import Analysis, LoadCase, analyse
from geocore.dolphin.checks import (
    Finding,
    fitting_finding,
    pile_findings,
    wind_findings,
    without_cut_off,
    worst_findings,
)
from geocore.dolphin.inputs import DolphinInputs
from geocore.dolphin.soil import Soil


@dataclass(frozen=True, eq=False)
class Actions:
    """What the ship does, whatever the pile."""

    soil: Soil
    energy: Sheet
    line: Sheet
    wind: Sheet

    @property
    def energy_knm(self) -> float:
        return float(self.energy["E_d"])

    def on(self, inputs: DolphinInputs) -> Analysis:
        return analyse(inputs, self.soil, self.energy_knm, self.line["F_line"], self.wind["F_w"])


@dataclass(frozen=True, eq=False)
class Assessment:
    actions: Actions
    analysis: Analysis
    findings: tuple[Finding, ...]
    """The governing one first."""

    @property
    def checks(self) -> list[Check]:
        return [finding.check for finding in self.findings]

    @property
    def berthing(self) -> LoadCase:
        """The berthing case with the largest force."""
        return max(self.analysis.cases[: len(self.analysis.berthings)], key=lambda case: case.design_kn)

    @property
    def berthing_force_kn(self) -> float | None:
        """None if the ship is not stopped."""
        return None if any(case.is_cut_off for case in self.analysis.cases) else self.berthing.design_kn

    @property
    def top_displacement_mm(self) -> float | None:
        """The largest under a characteristic force. None if any case has no result."""
        moved = [None if case.is_cut_off else case.service for case in self.analysis.cases]
        if any(solution is None for solution in moved):
            return None
        return max(1000 * abs(float(solution.displacement_m[0])) for solution in moved if solution)

    @property
    def soil_gives_way(self) -> bool:
        return any(found.absorption.pile_gives_way for found in self.analysis.berthings)


def actions_of(inputs: DolphinInputs, soil: Soil, like: Actions | None = None) -> Actions:
    """`like` holds the actions of these inputs in another soil. They differ only with the depth of the water."""
    if like is not None and like.soil.bed_level_m == soil.bed_level_m:
        return replace(like, soil=soil)
    if missing := inputs.missing_of_ship:
        raise InputError(f"Give the ship first: {', '.join(missing)}.")
    ship, mooring = inputs.ship, inputs.mooring
    depth_m = live(inputs.seabed).low_water_m - (live(inputs.seabed).bed_level_m or soil.bed_level_m)
    energy = loads.berthing_energy(ship, depth_m)
    return Actions(soil, energy, loads.line_force(mooring, ship), loads.wind_force(mooring, ship))


def assess(inputs: DolphinInputs, soil: Soil, like: Actions | None = None) -> Assessment:
    actions = actions_of(inputs, soil, like)
    analysis = actions.on(inputs)
    on_pile = worst_findings(without_cut_off(analysis, pile_findings(analysis, actions.energy["E_d"])))
    findings = [*(replace(one, profile=soil.name) for one in on_pile), *findings_above_the_soil(analysis, actions)]
    return Assessment(actions, analysis, tuple(worst_findings(findings)))


@lru_cache(maxsize=256)
def trial_checks(inputs: DolphinInputs, soil: Soil) -> tuple[Check, ...]:
    """The checks of a variant, as bare numbers."""
    return tuple(replace(check, formula=None) for check in assess(inputs, soil).checks)


def findings_above_the_soil(analysis: Analysis, actions: Actions) -> list[Finding]:
    """The checks of the fenders and the steel details, in which the soil plays no part."""
    return [*wind_findings(analysis.inputs, actions.wind["F_w"]), *map(fitting_finding, _details(analysis))]


def _details(analysis: Analysis) -> list[list[Sheet]]:
    """Each steel detail, in each of its cases."""
    inputs, tube, details = analysis.inputs, analysis.tube, []
    if inputs.check_mount and inputs.fenders.count:
        piece = tube.piece_at(inputs.fenders.level_m)
        can = live(inputs.cans[tube.can[piece]])
        wall = (can.wall_mm - float(tube.loss_mm[piece]), can.yield_mpa)
        details += [
            [s] for s in fittings.mount_checks(inputs.mount, inputs.fenders, live(inputs.ship).angle_deg, *wall)
        ]
    if inputs.check_bollard:
        pull = highest([case.on_bollard for case in analysis.cases if case.on_bollard] or [Expr(0.0)])
        details += fittings.bollard_checks(inputs.bollard, pull, live(inputs.cans[0]).diameter_mm)
    return details
