"""Loose sand resonates at 10 to 25 Hz, says the original study. No prediction here covers that."""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from geocore.core.document import Reservation
from geocore.core.numbers import fixed
from geocore.ground.cpt import GAP_M
from geocore.ground.profile import Profile
from geocore.ground.reservations import listed
from geocore.vibrations.prediction import Prediction

_LOWEST_HZ, _HIGHEST_HZ = 10, 25
_LOOSE_DENSITY, _LEAST_LOOSE_M = 0.5, 1.0


def may_resonate(prediction: Prediction) -> bool:
    """A blow is too short to build up resonance, and readings with the vibrator itself already hold it."""
    fit = prediction.calibration if prediction.is_calibrated else None
    if prediction.hammer.is_impact or (fit is not None and fit.hammer == prediction.hammer):
        return False
    return _LOWEST_HZ <= prediction.frequency_hz <= _HIGHEST_HZ


@lru_cache(maxsize=256)
def has_loose_sand(profile: Profile) -> bool:
    """At least a metre of sand has a relative density under 50 %, by Lunne & Christoffersen 1983."""
    if (trace := profile.trace) is None:
        level_m, thickness_m, qc_mpa = profile.bottoms_m, profile.tops_m - profile.bottoms_m, profile.mean_qc_mpa
    else:
        level_m, qc_mpa = profile.ground_level_m - trace.depth_m, trace.qc_mpa
        steps_m = np.diff(trace.depth_m, append=trace.depth_m[-1])
        thickness_m = np.minimum(steps_m, max(GAP_M, float(np.median(steps_m))))
    effective_kpa = np.maximum(profile.stresses(level_m).effective_kpa, 0)
    loose = profile.is_soil(level_m) & (1000 * qc_mpa < 61 * effective_kpa**0.71 * np.exp(2.91 * _LOOSE_DENSITY))
    return bool(thickness_m[loose].sum() >= _LEAST_LOOSE_M)


def resonance(prediction: Prediction, profiles: Sequence[Profile], is_stated: bool) -> list[Reservation]:
    """`is_stated` says that the user has marked a foundation as lying on loose sand."""
    if not may_resonate(prediction):
        return []
    names = [profile.name for profile in profiles if has_loose_sand(profile)]
    if not names and not is_stated:
        return []
    runs = f"{prediction.hammer} runs at {fixed(prediction.frequency_hz, 1)} Hz."
    if names:
        resonates = f"The loose sand at {listed(names)} resonates at {_LOWEST_HZ} to {_HIGHEST_HZ} Hz."
    else:
        resonates = f"Loose sand resonates at {_LOWEST_HZ} to {_HIGHEST_HZ} Hz."
    return [
        Reservation(
            "resonance",
            f"{runs} {resonates}",
            "No method here covers how much stronger it then shakes.",
            "Choose a faster “Hammer”, or calibrate on “Measured peaks” on Vibrations.",
        )
    ]
