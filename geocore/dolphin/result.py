"""What the calculation of a dolphin gives."""

from dataclasses import dataclass
from functools import cached_property

from geocore.core.checks import Check, Reservation
from geocore.core.errors import InputError
from geocore.core.formula import Sheet
from geocore.core.messages import joined, msg
from geocore.dolphin import original
from geocore.dolphin.inputs import DolphinInputs
from geocore.dolphin.methods.actions import Actions
from geocore.dolphin.methods.assessment import Assessment
from geocore.dolphin.methods.blum import blum_for
from geocore.dolphin.methods.coverage import Coverage
from geocore.dolphin.methods.findings import Finding, worst_findings
from geocore.dolphin.methods.gresnigt import strain_method
from geocore.dolphin.methods.load_cases import Analysis, LoadCase
from geocore.dolphin.methods.resistances import Resistances
from geocore.dolphin.methods.soil import Soil
from geocore.dolphin.methods.tube import Tube


def ship_is_missing(labels: list[str]) -> InputError:
    return InputError(msg("Give the ship first: {inputs}.", inputs=joined(labels, ", ")))


@dataclass(frozen=True, eq=False)
class DolphinResult:
    """Whatever does not name the site holds for the soil that is shown."""

    inputs: DolphinInputs
    soil: Soil
    tube: Tube
    coverage: Coverage
    reservations: tuple[Reservation, ...]
    warnings: tuple[str, ...]
    resistances: Resistances | None = None
    """It says what the dolphin can take for as long as there is no ship. The fields below are empty then."""
    assessment: Assessment | None = None
    site: tuple[Assessment, ...] = ()
    """There is one for each soil that the verdict covers."""

    @property
    def shown(self) -> Assessment:
        if self.assessment is None:
            raise ship_is_missing(self.inputs.missing_of_ship)
        return self.assessment

    @property
    def actions(self) -> Actions:
        return self.shown.actions

    @property
    def analysis(self) -> Analysis:
        return self.shown.analysis

    @property
    def berthing(self) -> LoadCase:
        return self.shown.berthing

    @property
    def findings(self) -> tuple[Finding, ...]:
        return () if self.assessment is None else self.assessment.findings

    @property
    def checks(self) -> list[Check]:
        return [finding.check for finding in self.findings]

    @cached_property
    def site_findings(self) -> list[Finding]:
        """Each check is taken where it is worst, and the governing one comes first."""
        return worst_findings(finding for one in self.site for finding in one.findings)

    @property
    def site_checks(self) -> list[Check]:
        return [finding.check for finding in self.site_findings]

    @property
    def governing_cpt(self) -> str | None:
        """It is the CPT of the worst check in which the soil plays a part."""
        return next((finding.profile for finding in self.site_findings if finding.profile), None)

    @property
    def mass_t(self) -> float:
        return self.tube.mass_t

    @property
    def chosen(self) -> Finding:
        """This finding of the site is worked out."""
        findings, name = self.site_findings, self.inputs.chosen_check
        return next((one for one in findings if name in (one.check.kind, one.check.label)), findings[0])

    @cached_property
    def blum(self) -> Sheet | None:
        """It is a second opinion on the largest berthing force."""
        case = self.berthing
        return None if self.shown.berthing_force_kn is None else blum_for(case.beam, case.level_m, case.design_kn)

    @cached_property
    def gresnigt(self) -> Sheet | None:
        """It is a second opinion on the chosen check, if that is local buckling."""
        chosen = self.chosen
        if chosen.check.kind != "local_buckling" or chosen.point is None:
            return None
        return strain_method(*(float(chosen.sheet[symbol].array[chosen.point]) for symbol in ("D", "t", "f_y")))

    @cached_property
    def sheet_energy_check(self) -> Sheet | None:
        """There is one only where the calculation follows the original sheet."""
        if not original.follows_sheet(self.inputs.fenders):
            return None
        return original.sheet_energy_check(self.inputs.fenders, self.analysis.berthings[0], self.actions.energy_knm)
