"""What is worth knowing about a liquefaction result, but cannot turn its verdict."""

from collections.abc import Sequence

import numpy as np

from geocore.core.checks import Reservation
from geocore.core.messages import msg
from geocore.core.numbers import fixed, rounded_down
from geocore.ground.profile import water_warnings
from geocore.liquefaction.methods.assessment import Assessment, Demand, Site
from geocore.liquefaction.methods.driving import Driving
from geocore.liquefaction.methods.reservations.simplifications import CALIBRATED_MAGNITUDES
from geocore.liquefaction.methods.reservations.unknown_ground import CASE_HISTORY_DEPTH_M
from geocore.vibrations.methods.warnings import calibration_warnings, reach_warnings

_CASE_HISTORY_STRESS_KPA = 147


def warnings_of(
    site: Site,
    shown: Assessment,
    demand: Demand,
    driving: Driving | None,
    distance_m: float | None,
    reservations: Sequence[Reservation],
) -> list[str]:
    """The distance is the planned one, if the user gave it."""
    reserved = {reservation.kind for reservation in reservations}
    warnings = [] if "assumed_water" in reserved else water_warnings(site.profiles)
    if shown.profile.name not in site.assessed:
        warnings.append(
            msg("{name} is shown, but the verdict covers only what is chosen under CPTs.", name=shown.profile.name)
        )
    if demand.required_fs < 1:
        warnings.append(msg("A required FS below 1 accepts sand that liquefies."))
    if demand.is_given and reserved.isdisjoint({"stacked_bands", "scattered_bands", "cut_band"}):
        warnings += _thin_bands(site, demand)
    if driving is not None:
        warnings += reach_warnings(driving.prediction, [distance_m] if distance_m else [])
        return [
            *warnings,
            *calibration_warnings(driving.prediction, driving.asks_calibration, len(driving.predictions)),
        ]
    if (
        "low_magnitude" not in reserved
        and not CALIBRATED_MAGNITUDES[0] <= site.rules.magnitude <= CALIBRATED_MAGNITUDES[1]
    ):
        warnings.append(
            msg("The method's case histories cover magnitudes from 5.9 to 9 only. This is not an NPR 9998 check.")
        )
    found, points = site.governing, site.governing.points
    outside = (points.depth_m > CASE_HISTORY_DEPTH_M) | (points.effective_kpa > _CASE_HISTORY_STRESS_KPA)
    if (outside & (found.fs(demand.acceleration_m_s2) < demand.required_fs)).any() or (
        found.band and outside[found.band.index]
    ):
        warnings.append(msg("Sand that counts here lies outside the case histories: below 12 m, or over 147 kPa."))
    return warnings


def _thin_bands(site: Site, demand: Demand) -> list[str]:
    if not demand.check(site.governing).passes:
        return []
    fs, name = min(
        (float(np.fmin.reduce(one.fs(demand.acceleration_m_s2), initial=np.inf)), name)
        for name, one in site.assessed.items()
    )
    if fs >= demand.required_fs:
        return []
    return [
        msg(
            "Bands thinner than {least_thickness:g} m have an FS down to {fs}, at {name}. They do not count "
            "in the verdict.",
            least_thickness=site.rules.least_thickness_m,
            fs=fixed(rounded_down(fs, 2), 2),
            name=name,
        )
    ]
