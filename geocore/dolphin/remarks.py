"""The warnings of a dolphin: worth knowing, but they cannot turn its verdict."""

from collections.abc import Sequence

from geocore.core.live import live
from geocore.dolphin.assessment import Assessment
from geocore.dolphin.cases import Analysis
from geocore.dolphin.inputs import DolphinInputs
from geocore.ground.profile import within

_SLENDER = 10
_SOFT_CLAY_KPA = 96


def warnings_of(inputs: DolphinInputs, site: Sequence[Assessment], reserved: set[str]) -> list[str]:
    """`reserved` holds the kinds of the reservations, which need not be said twice."""
    first, warnings = site[0], [*_failures(inputs, site), *_bollard(site[0].analysis)]
    wind_kn = float(first.actions.wind["F_w"]) * inputs.factors.wind_load
    if inputs.mooring.wind_acts == "none" and wind_kn > 0 and "wind_left_out" not in reserved:
        warnings.append(f"The wind's design force of {wind_kn:.0f} kN is not put on the pile.")
    if inputs.mooring.wind_method == "eau" and inputs.mooring.wind_angle_deg != 90 and "wind_angle" not in reserved:
        warnings.append("The sheet's wind coefficients hold for 90° only.")
    if inputs.ship.yaw_rad_s * float(first.actions.energy["r"]) > float(live(inputs.ship).velocity_m_s):
        warnings.append("The yaw moves the contact point faster than the ship berths. Check the yaw rate.")
    if inputs.seabed.springs != "api" and "unmeasured_ground" not in reserved:
        soils = [one.actions.soil for one in site]
        if any(s.profile and within(s.profile.unmeasured, s.bed_level_m, inputs.tip_level_m) for s in soils):
            warnings.append("A layer without readings gets next to no stiffness.")
    return list(dict.fromkeys([*warnings, *sorted({text for one in site for text in _api_range(one.analysis)})]))


def _failures(inputs: DolphinInputs, site: Sequence[Assessment]) -> list[str]:
    """Why a check fails or has no value, and what would help."""
    warnings = []
    if any(one.soil_gives_way for one in site):
        warnings.append(
            "The soil gives way before the ship is stopped. The pile needs more length or width, or less axial force."
            if inputs.axial_force_kn > 0
            else "The soil gives way before the ship is stopped. The pile needs more length or width."
        )
    elif any(b.absorption.capacity_knm < one.actions.energy_knm for one in site for b in one.analysis.berthings):
        warnings.append(
            "The fender cannot take the energy: it is fully compressed before the ship is stopped, and the force "
            "then rises beyond what is checked here. Choose a larger fender or a more flexible pile."
        )
    if names := sorted({case.name for one in site for case in one.analysis.cases if case.design is None}):
        warnings.append(f"There is no equilibrium, and so no steel check, for: {'; '.join(names)}.")
    return warnings


def _bollard(analysis: Analysis) -> list[str]:
    if not analysis.inputs.check_bollard:
        return []
    levels = {case.level_m for case in analysis.cases if case.on_bollard}
    if not levels:
        return ["No load acts at the line's level, so the bollard is checked for no force."]
    others = [own.name for own in analysis.inputs.own_loads if own.level_m not in levels]
    return [f"Not at the line's level, and so not put on the bollard: {', '.join(others)}."] if others else []


def _api_range(analysis: Analysis) -> list[str]:
    mesh, warnings = analysis.cases[0].beam.mesh, []
    along = [mesh.pile.layers[index] for index in set(mesh.soil.index(mesh.gauss_levels_m).tolist())]
    is_stocky = mesh.gauss_lengths_m.sum() < _SLENDER * mesh.diameter_m[-1]
    if is_stocky and any(layer.model in ("api_sand", "api_clay") for layer in along):
        warnings.append("The API curves come from slender piles; this one is embedded less than 10 diameters.")
    clays = [layer for layer in along if layer.model == "api_clay"]
    if any(max(layer.su_top_kpa or 0, layer.su_bottom_kpa or 0) > _SOFT_CLAY_KPA for layer in clays):
        warnings.append("The API curves are for soft clay; a layer has an su over 96 kPa.")
    return warnings
