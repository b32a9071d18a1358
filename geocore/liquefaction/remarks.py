"""What is worth knowing about a liquefaction result, but cannot turn its verdict."""

from collections.abc import Sequence

import numpy as np

from geocore.core.document import Reservation
from geocore.core.numbers import fixed, rounded_down
from geocore.ground.profile import water_warnings
from geocore.liquefaction.assessment import Assessment, Site, check_of
from geocore.liquefaction.doubts import CALIBRATED_MAGNITUDES
from geocore.liquefaction.driving import Driving
from geocore.liquefaction.inputs import LiquefactionInputs
from geocore.liquefaction.unknown_ground import CASE_HISTORY_DEPTH_M
from geocore.vibrations.calculate import calibration_warnings
from geocore.vibrations.reservations import reach_warnings

_CASE_HISTORY_STRESS_KPA = 147


def warnings_of(
    inputs: LiquefactionInputs,
    site: Site,
    shown: Assessment,
    driving: Driving | None,
    acceleration_m_s2: float,
    reservations: Sequence[Reservation],
) -> list[str]:
    reserved = {reservation.kind for reservation in reservations}
    warnings = [] if "assumed_water" in reserved else water_warnings(site.profiles)
    if shown.profile.name not in site.assessed:
        warnings.append(f"{shown.profile.name} is shown, but the verdict covers only what is chosen under CPTs.")
    if inputs.required_fs < 1:
        warnings.append("A required FS below 1 accepts sand that liquefies.")
    if inputs.has_load and "stacked_bands" not in reserved:
        warnings += _thin_bands(inputs, site, acceleration_m_s2)
    if driving is not None:
        warnings += reach_warnings(driving.prediction, [inputs.distance_m] if inputs.distance_m else [])
        return [*warnings, *calibration_warnings(driving.source, driving.prediction)]
    if "low_magnitude" not in reserved and not CALIBRATED_MAGNITUDES[0] <= inputs.magnitude <= CALIBRATED_MAGNITUDES[1]:
        warnings.append(
            "The method's case histories cover magnitudes from 5.9 to 9 only. This is not an NPR 9998 check."
        )
    found, points = site.governing, site.governing.capacity.points
    outside = (points.depth_m > CASE_HISTORY_DEPTH_M) | (points.effective_kpa > _CASE_HISTORY_STRESS_KPA)
    if (outside & (found.fs(acceleration_m_s2) < inputs.required_fs)).any() or (
        found.band and outside[found.band.index]
    ):
        warnings.append("Sand that counts here lies outside the case histories: below 12 m, or over 147 kPa.")
    return warnings


def _thin_bands(inputs: LiquefactionInputs, site: Site, acceleration_m_s2: float) -> list[str]:
    if not check_of(site.governing, acceleration_m_s2, inputs.required_fs).passes:
        return []
    fs, name = min(
        (float(np.fmin.reduce(one.fs(acceleration_m_s2), initial=np.inf)), name) for name, one in site.assessed.items()
    )
    if fs >= inputs.required_fs:
        return []
    return [
        f"Bands thinner than {inputs.least_thickness_m:g} m have an FS down to {fixed(rounded_down(fs, 2), 2)}, "
        f"at {name}. They do not count in the verdict."
    ]
