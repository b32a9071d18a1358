"""The warnings of a dolphin: worth knowing, but they cannot turn its verdict."""

from collections.abc import Sequence

from geocore.core.live import live
from geocore.core.messages import joined, msg
from geocore.dolphin.inputs import Mooring, Ship
from geocore.dolphin.methods.actions import Actions, SteadyLoad
from geocore.dolphin.methods.assessment import Assessment
from geocore.dolphin.methods.soil import Soil
from geocore.ground.profile import within
from geocore.piles.lateral.mesh import Mesh

_SLENDER = 10
_SOFT_CLAY_KPA = 96


def failure_warnings(site: Sequence[Assessment], axial_force_kn: float) -> list[str]:
    """They say why a check fails or has no value, and what would help."""
    warnings = []
    if any(one.soil_gives_way for one in site):
        warnings.append(
            msg(
                "The soil gives way before the ship is stopped. The pile needs more length or width, or less "
                "axial force."
            )
            if axial_force_kn > 0
            else msg("The soil gives way before the ship is stopped. The pile needs more length or width.")
        )
    elif any(b.absorption.capacity_knm < one.actions.energy_knm for one in site for b in one.analysis.berthings):
        warnings.append(
            msg(
                "The fender cannot take the energy: it is fully compressed before the ship is stopped, and the "
                "force then rises beyond what is checked here. Choose a larger fender or a more flexible pile."
            )
        )
    if names := sorted({case.name for one in site for case in one.analysis.cases if case.design is None}):
        warnings.append(msg("There is no equilibrium, and so no steel check, for: {cases}.", cases=joined(names, "; ")))
    return warnings


def bollard_warnings(loads: Sequence[SteadyLoad]) -> list[str]:
    if not any(load.pulls_bollard for load in loads):
        return [msg("No load acts at the line's level, so the bollard is checked for no force.")]
    if others := [load.name for load in loads if load.kind == "own" and not load.pulls_bollard]:
        return [msg("Not at the line's level, and so not put on the bollard: {loads}.", loads=joined(others, ", "))]
    return []


def load_warnings(ship: Ship, mooring: Mooring, actions: Actions, reserved: set[str]) -> list[str]:
    """`reserved` holds the kinds of the reservations, which need not be said twice."""
    warnings, wind_kn = [], actions.design_wind_kn
    if mooring.wind_acts == "none" and wind_kn > 0 and "wind_left_out" not in reserved:
        warnings.append(msg("The wind's design force of {force:.0f} kN is not put on the pile.", force=wind_kn))
    if mooring.wind_method == "eau" and mooring.wind_angle_deg != 90 and "wind_angle" not in reserved:
        warnings.append(msg("The sheet's wind coefficients hold for 90° only."))
    if ship.yaw_rad_s * float(actions.energy["r"]) > float(live(ship).velocity_m_s):
        warnings.append(msg("The yaw moves the contact point faster than the ship berths. Check the yaw rate."))
    return warnings


def soil_warnings(site: Sequence[Assessment], springs: str, tip_level_m: float, reserved: set[str]) -> list[str]:
    warnings = sorted({text for one in site for text in _api_range(one.analysis.pile.weak.mesh)})
    is_unmeasured = any(_is_unmeasured(one.actions.soil, tip_level_m) for one in site)
    if springs != "api" and is_unmeasured and "unmeasured_ground" not in reserved:
        return [msg("A layer without readings gets next to no stiffness."), *warnings]
    return warnings


def _is_unmeasured(soil: Soil, tip_level_m: float) -> bool:
    return bool(soil.profile and within(soil.profile.unmeasured, soil.bed_level_m, tip_level_m))


def _api_range(mesh: Mesh) -> list[str]:
    warnings = []
    along = [mesh.pile.layers[index] for index in set(mesh.soil.index(mesh.gauss_levels_m).tolist())]
    is_stocky = mesh.gauss_lengths_m.sum() < _SLENDER * mesh.diameter_m[-1]
    if is_stocky and any(layer.model in ("api_sand", "api_clay") for layer in along):
        warnings.append(msg("The API curves come from slender piles; this one is embedded less than 10 diameters."))
    clays = [layer for layer in along if layer.model == "api_clay"]
    if any(max(layer.su_top_kpa or 0, layer.su_bottom_kpa or 0) > _SOFT_CLAY_KPA for layer in clays):
        warnings.append(msg("The API curves are for soft clay; a layer has an su over 96 kPa."))
    return warnings
