"""Loose sand resonates at 10 to 25 Hz, says the original study. No prediction here covers that."""

from collections.abc import Sequence

import numpy as np

from geocore.core.caching import cached
from geocore.core.checks import Reservation
from geocore.core.messages import joined, msg
from geocore.core.numbers import fixed
from geocore.ground.cpt import GAP_M
from geocore.ground.profile import Profile
from geocore.ground.reservations import listed
from geocore.vibrations.methods.prediction import Prediction

_LOWEST_HZ, _HIGHEST_HZ = 10, 25
_LOOSE_DENSITY, _LEAST_LOOSE_M = 0.5, 1.0
_LEAST_DEPTH_M = 10


def may_resonate(prediction: Prediction) -> bool:
    """A blow is too short to build up resonance, and readings with the vibrator itself already hold it."""
    fit = prediction.calibration if prediction.is_calibrated else None
    if prediction.hammer.is_impact or (fit is not None and fit.hammer == prediction.hammer):
        return False
    return _LOWEST_HZ <= prediction.frequency_hz <= _HIGHEST_HZ


@cached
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


def _may_hide_loose_sand(profile: Profile) -> bool:
    unmeasured_m = sum(top_m - bottom_m for top_m, bottom_m in profile.unmeasured)
    return unmeasured_m >= _LEAST_LOOSE_M or profile.ground_level_m - profile.bottoms_m[-1] < _LEAST_DEPTH_M


def resonance(prediction: Prediction, profiles: Sequence[Profile], is_stated: bool) -> list[Reservation]:
    """`is_stated` says that the user has marked a foundation as lying on loose sand."""
    if not may_resonate(prediction):
        return []
    names = [profile.name for profile in profiles if has_loose_sand(profile)]
    unknown = [profile.name for profile in profiles if _may_hide_loose_sand(profile)]
    if profiles and not (names or unknown or is_stated):
        return []
    runs = msg("{hammer} runs at {hertz} Hz.", hammer=prediction.hammer, hertz=fixed(prediction.frequency_hz, 1))
    span = {"low": _LOWEST_HZ, "high": _HIGHEST_HZ}
    if names:
        resonates = msg("The loose sand at {names} resonates at {low} to {high} Hz.", names=listed(names), **span)
    elif is_stated:
        resonates = msg("Loose sand resonates at {low} to {high} Hz.", **span)
    elif unknown:
        resonates = msg(
            "Loose sand resonates at {low} to {high} Hz, and may lie where {names} has no readings.",
            names=listed(unknown),
            **span,
        )
    else:
        resonates = msg("Loose sand resonates at {low} to {high} Hz, and no CPT shows that there is none.", **span)
    return [
        Reservation(
            "resonance",
            joined([runs, resonates]),
            msg("No method here covers how much stronger it then shakes."),
            msg("Choose a faster “Hammer”, or calibrate on “Measured peaks” on Vibrations."),
        )
    ]
