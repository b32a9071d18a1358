"""Inputs and ground in, a DolphinResult out."""

from dataclasses import dataclass

import numpy as np

from geocore.core.arrays import running_integral
from geocore.core.document import Check
from geocore.core.errors import InputError
from geocore.core.formula import Expr, Sheet
from geocore.core.live import highest, live
from geocore.dolphin import fittings, loads
from geocore.dolphin.blum import blum
from geocore.dolphin.cases import Analysis, LoadCase, analyse
from geocore.dolphin.checks import Finding, fitting_finding, pile_findings
from geocore.dolphin.energy import fender_curve
from geocore.dolphin.inputs import DolphinInputs
from geocore.dolphin.inputs_ship import Fenders
from geocore.dolphin.site import Soil, soil_of
from geocore.ground import Ground

_SLENDER = 10
_ENERGY_MARGIN = 1.1
_SOFT_CLAY_KPA = 96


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
class DolphinResult:
    inputs: DolphinInputs
    actions: Actions
    analysis: Analysis
    findings: tuple[Finding, ...]
    """The governing one first."""
    berthing: LoadCase
    """The berthing case with the largest force."""
    blum: Sheet | None
    warnings: tuple[str, ...]

    @property
    def checks(self) -> list[Check]:
        return [finding.check for finding in self.findings]

    @property
    def mass_t(self) -> float:
        return self.analysis.tube.mass_t

    @property
    def chosen(self) -> Finding:
        return next((f for f in self.findings if f.check.label == self.inputs.chosen_check), self.findings[0])


def actions_of(inputs: DolphinInputs, ground: Ground) -> Actions:
    soil, ship, mooring = soil_of(inputs.seabed, ground), inputs.ship, inputs.mooring
    if inputs.seabed.low_water_m > inputs.seabed.water_level_m:
        raise InputError("Low water lies above high water.", "seabed", "low_water_m")
    depth_m = live(inputs.seabed).low_water_m - (live(inputs.seabed).bed_level_m or soil.bed_level_m)
    energy = loads.berthing_energy(ship, depth_m)
    return Actions(soil, energy, loads.line_force(mooring, ship), loads.wind_force(mooring, ship))


def calculate(inputs: DolphinInputs, ground: Ground) -> DolphinResult:
    actions = actions_of(inputs, ground)
    analysis = actions.on(inputs)
    findings = [*pile_findings(analysis, actions.energy["E_d"]), *map(fitting_finding, _details(inputs, analysis))]
    findings.sort(key=lambda finding: -finding.check.severity)
    berthing = max(analysis.cases[: len(analysis.berthings)], key=lambda case: case.design_kn)
    warnings = (*_warnings(inputs, actions, analysis), *_detail_warnings(analysis, findings))
    return DolphinResult(inputs, actions, analysis, tuple(findings), berthing, _blum(berthing), warnings)


def _details(inputs: DolphinInputs, analysis: Analysis) -> list[list[Sheet]]:
    """Each steel detail, in each of its cases."""
    tube, details = analysis.tube, []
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


def _blum(case: LoadCase) -> Sheet | None:
    """With the thickest layer along the pile as the one sand."""
    mesh, pile = case.beam.mesh, case.beam.pile
    layer = pile.layers[int(np.argmax(mesh.soil.tops_m - np.maximum(mesh.soil.bottoms_m, pile.tip_level_m)))]
    weight = layer.saturated_unit_weight_kn_m3 - pile.water_unit_weight_kn_m3
    if not layer.phi_deg or layer.model == "api_clay" or weight <= 0 or case.design_kn <= 0:
        return None
    width_m, stiffness = float(mesh.diameter_m[mesh.first_in_soil]), float(mesh.bending_knm2[mesh.first_in_soil])
    return blum(case.design_kn, case.level_m - pile.bed_level_m, width_m, weight, layer.phi_deg, stiffness)


def _fender_warnings(fenders: Fenders) -> list[str]:
    if not fenders.count:
        return []
    deflection, reaction, energy = fender_curve(fenders, 1 / fenders.count)
    work_knm = running_integral(reaction, deflection / 100 * fenders.height_mm / 1000)[-1]
    if energy[-1] <= _ENERGY_MARGIN * work_knm:
        return []
    return [
        f"The fender is to take {energy[-1]:.0f} kNm, but its reaction and height allow about {work_knm:.0f} kNm. "
        "Check its energy, reaction, height and curve."
    ]


def _bollard_warnings(analysis: Analysis) -> list[str]:
    if not analysis.inputs.check_bollard:
        return []
    levels = {case.level_m for case in analysis.cases if case.on_bollard}
    if not levels:
        return ["No load acts at the line's level, so the bollard is checked for no force."]
    others = [own.name for own in analysis.inputs.own_loads if own.level_m not in levels]
    return [f"Not at the line's level, and so not put on the bollard: {', '.join(others)}."] if others else []


def _detail_warnings(analysis: Analysis, findings: list[Finding]) -> list[str]:
    inputs, tube = analysis.inputs, analysis.tube
    tubes = [one for one in findings if one.case is None and any(step.symbol == "class" for step in one.sheet.steps)]
    warnings = [
        f"{one.check.label}: its section is of class 4, and its local buckling is not checked. Choose a thicker wall."
        for one in tubes
        if float(one.sheet["class"]) == 4
    ]
    piece = tube.piece_at(inputs.fenders.level_m)
    slenderness = tube.diameter_mm[piece] / tube.wall_mm[piece]
    if inputs.check_mount and inputs.fenders.count and not inputs.mount.stiffener_mm and not 10 < slenderness < 50:
        warnings.append("The pile's D/t lies outside 10 to 50, the range of the joint's rule. It needs stiffeners.")
    return warnings


def _warnings(inputs: DolphinInputs, actions: Actions, analysis: Analysis) -> list[str]:
    warnings, fenders, energy = [], inputs.fenders, actions.energy
    short = [found.absorption for found in analysis.berthings if found.absorption.capacity_knm < actions.energy_knm]
    if any(found.pile_gives_way for found in short):
        remedy = "more length or width" + ", or less axial force" * (inputs.axial_force_kn > 0)
        warnings.append(
            f"The soil gives way before the ship is stopped. The pile needs {remedy}. "
            "The other berthing checks hold only for the force at which it gives way."
        )
    elif short:
        warnings.append(
            "The fender cannot take the energy: it is fully compressed before the ship is stopped, and the force "
            "then rises beyond what is checked here. Choose a larger fender or a more flexible pile."
        )
    warnings += _fender_warnings(fenders) + _bollard_warnings(analysis)
    if names := [case.name for case in analysis.cases if case.design is None]:
        warnings.append(f"There is no equilibrium, and so no steel check, for: {'; '.join(names)}.")
    wind_kn = float(actions.wind["F_w"]) * inputs.factors.wind_load
    if inputs.mooring.wind_acts == "none" and wind_kn > 0:
        warnings.append(f"The wind's design force of {wind_kn:.0f} kN is not put on the pile.")
    elif (
        fenders.count
        and inputs.mooring.wind_acts != "bollard"
        and wind_kn > fenders.count * fenders.reaction_kn * fenders.soft_factor
    ):
        warnings.append("The wind's design force exceeds the fenders' reaction, so it presses them flat.")
    if inputs.mooring.wind_method == "eau" and inputs.mooring.wind_angle_deg != 90:
        warnings.append("The sheet's wind coefficients hold for 90° only.")
    if inputs.ship.yaw_rad_s * float(energy["r"]) > inputs.ship.velocity_m_s:
        warnings.append("The yaw moves the contact point faster than the ship berths. Check the yaw rate.")
    if not 0.3 <= float(energy["C_b"]) <= 1:
        warnings.append(f"The ship's mass and size give a block coefficient of {float(energy['C_b']):.2f}. Check them.")
    if actions.soil.unmeasured:
        warnings.append("A layer without readings gets next to no stiffness.")
    if inputs.seabed.profile is not None and actions.soil.bed_level_m < actions.soil.layers[0].top_level_m:
        warnings.append("The bed lies below the profile's ground level, but its parameters are those before dredging.")
    mesh = analysis.cases[0].beam.mesh
    along = {index: mesh.pile.layers[index] for index in mesh.soil.index(mesh.gauss_levels_m).tolist()}.values()
    if (
        any(layer.model in ("api_sand", "api_clay") for layer in along)
        and mesh.gauss_lengths_m.sum() < _SLENDER * mesh.diameter_m[-1]
    ):
        warnings.append("The API curves come from slender piles; this one is embedded less than 10 diameters.")
    if any(
        layer.model == "api_clay" and max(layer.su_top_kpa or 0, layer.su_bottom_kpa or 0) > _SOFT_CLAY_KPA
        for layer in along
    ):
        warnings.append("The API curves are for soft clay; a layer has an su over 96 kPa.")
    if (
        inputs.check_mount
        and fenders.count
        and not 0.2 < inputs.mount.tube_diameter_mm / analysis.tube.diameter_mm[0] < 1
    ):
        warnings.append(
            "The fender tube's diameter lies outside 0.2 to 1 times the pile's, the range of the joint's rule."
        )
    return warnings
