"""Inputs and ground in, a DolphinResult out."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geocore.core.document import Check, Reservation
from geocore.core.errors import InputError
from geocore.core.formula import Sheet
from geocore.dolphin.assessment import Actions, Assessment, assess
from geocore.dolphin.blum import blum
from geocore.dolphin.cases import Analysis, LoadCase, piles_of
from geocore.dolphin.checks import Finding, worst_findings
from geocore.dolphin.coverage import Coverage, coverage_of
from geocore.dolphin.inputs import DolphinInputs
from geocore.dolphin.inputs_ship import Ship
from geocore.dolphin.remarks import warnings_of
from geocore.dolphin.reservations import detail_reservations, fender_reservations, load_reservations
from geocore.dolphin.resistances import Resistances, resistances_of
from geocore.dolphin.site import Tube
from geocore.dolphin.soil import Soil, shown_soil
from geocore.dolphin.soil_reservations import soil_reservations
from geocore.ground import Ground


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
    """What the dolphin can take, for as long as there is no ship. The other fields are empty then."""
    assessment: Assessment | None = None
    site: tuple[Assessment, ...] = ()
    """One for each soil that the verdict covers."""
    blum: Sheet | None = None

    @property
    def shown(self) -> Assessment:
        if self.assessment is None:
            raise InputError(f"Give the ship first: {', '.join(self.inputs.missing_of_ship)}.")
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
        """Each check where it is worst, the governing one first."""
        return worst_findings(finding for one in self.site for finding in one.findings)

    @property
    def site_checks(self) -> list[Check]:
        return [finding.check for finding in self.site_findings]

    @property
    def governing_cpt(self) -> str | None:
        """That of the worst check in which the soil plays a part."""
        return next((finding.profile for finding in self.site_findings if finding.profile), None)

    @property
    def mass_t(self) -> float:
        return self.tube.mass_t

    @property
    def chosen(self) -> Finding:
        """The site's finding that is worked out."""
        findings = self.site_findings
        return next((one for one in findings if one.check.label == self.inputs.chosen_check), findings[0])


def calculate(inputs: DolphinInputs, ground: Ground) -> DolphinResult:
    soil = shown_soil(inputs.seabed, ground)
    if inputs.seabed.low_water_m > inputs.seabed.water_level_m:
        raise InputError("Low water lies above high water.", "seabed", "low_water_m")
    if inputs.missing_of_ship:
        return _without_ship(inputs, ground, soil)
    shown = assess(inputs, soil)
    coverage = coverage_of(inputs, ground)
    site = tuple(shown if one.name == soil.name else assess(inputs, one, shown.actions) for one in coverage.soils)
    holds = all(check.passes for one in site for check in one.checks)
    reservations = (
        *load_reservations(inputs, site, holds),
        *fender_reservations(inputs.fenders),
        *soil_reservations(inputs, ground, coverage, holds),
        *detail_reservations(site[0]),
    )
    warnings = (*(one.text for one in reservations), *warnings_of(inputs, site, {one.kind for one in reservations}))
    cross_check = None if shown.berthing_force_kn is None else _blum(shown.berthing)
    tube = shown.analysis.tube
    return DolphinResult(inputs, soil, tube, coverage, reservations, warnings, None, shown, site, cross_check)


def _without_ship(inputs: DolphinInputs, ground: Ground, soil: Soil) -> DolphinResult:
    tube, coverage = piles_of(inputs, soil).tube, coverage_of(inputs, ground)
    # Neither the half-typed ship nor the view changes the resistances, so they stay cached meanwhile.
    bare = inputs.replace(ship=Ship(), seabed=inputs.seabed.replace(profile=None))
    resistances = resistances_of(bare, tuple(coverage.soils))
    reservations = (*fender_reservations(inputs.fenders), *soil_reservations(inputs, ground, coverage, holds=False))
    return DolphinResult(
        inputs, soil, tube, coverage, reservations, tuple(one.text for one in reservations), resistances
    )


def _blum(case: LoadCase) -> Sheet | None:
    """With the thickest layer along the pile as the one sand."""
    mesh, pile = case.beam.mesh, case.beam.pile
    layer = pile.layers[int(np.argmax(mesh.soil.tops_m - np.maximum(mesh.soil.bottoms_m, pile.tip_level_m)))]
    weight = layer.saturated_unit_weight_kn_m3 - pile.water_unit_weight_kn_m3
    if not layer.phi_deg or layer.model == "api_clay" or weight <= 0 or case.design_kn <= 0:
        return None
    width_m, stiffness = float(mesh.diameter_m[mesh.first_in_soil]), float(mesh.bending_knm2[mesh.first_in_soil])
    return blum(case.design_kn, case.level_m - pile.bed_level_m, width_m, weight, layer.phi_deg, stiffness)
