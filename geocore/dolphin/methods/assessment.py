"""One dolphin in one soil: its loads, its load cases and its checks."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from geocore.core.checks import Check
from geocore.dolphin.methods.actions import Actions
from geocore.dolphin.methods.findings import Finding, worst_findings
from geocore.dolphin.methods.load_cases import Analysis, LoadCase, analyse
from geocore.dolphin.methods.pile_checks import DisplacementLimits, pile_findings, without_cut_off
from geocore.dolphin.methods.pile_in_soil import PileInSoil


@dataclass(frozen=True, eq=False)
class Assessment:
    actions: Actions
    analysis: Analysis
    findings: tuple[Finding, ...]
    """The governing one comes first."""

    @property
    def checks(self) -> list[Check]:
        return [finding.check for finding in self.findings]

    @property
    def berthing(self) -> LoadCase:
        """It is the berthing case with the largest force."""
        return max(self.analysis.berthing_cases, key=lambda case: case.design_kn)

    @property
    def berthing_force_kn(self) -> float | None:
        """It is None if the ship is not stopped."""
        return None if any(case.is_cut_off for case in self.analysis.cases) else self.berthing.design_kn

    @property
    def top_displacement_mm(self) -> float | None:
        """It is the largest under a characteristic force, or None if any case has no result."""
        moved = [None if case.is_cut_off else case.service for case in self.analysis.cases]
        if any(solution is None for solution in moved):
            return None
        return max(1000 * abs(float(solution.displacement_m[0])) for solution in moved if solution)

    @property
    def soil_gives_way(self) -> bool:
        return any(found.absorption.pile_gives_way for found in self.analysis.berthings)


def assess(
    pile: PileInSoil, actions: Actions, limits: DisplacementLimits, above_the_soil: Sequence[Finding] = ()
) -> Assessment:
    analysis = analyse(pile, actions)
    on_pile = worst_findings(without_cut_off(analysis, pile_findings(analysis, actions.energy["E_d"], limits)))
    findings = [*(replace(one, profile=actions.soil.name) for one in on_pile), *above_the_soil]
    return Assessment(actions, analysis, tuple(worst_findings(findings)))
