"""Shaft friction in compression and in tension have these steps in common."""

import numpy as np

from geocore.core.arrays import Floats, over_ranges
from geocore.ground.profile import Profile

_WINDOW_M = 1.0
_FINEST_STEP_M = 0.02


def dense_trace(profile: Profile) -> tuple[Floats, Floats]:
    """It gives levels and qc, interpolated where readings lie over 5 cm apart. A gap has no qc."""
    trace = profile.readings()
    depth = trace.depth_m
    steps = np.diff(depth)
    if steps.max() > 0.051:
        parts = np.where(steps > 0.051, np.ceil(steps / _FINEST_STEP_M - 1e-6), 1)
        depth = np.interp(np.arange(parts.sum() + 1), np.append(0, np.cumsum(parts)), depth)
    level_m = profile.ground_level_m - depth
    qc_mpa = np.interp(depth, trace.depth_m, trace.qc_mpa)
    return level_m, qc_mpa if trace.is_sketch else qc_mpa * profile.is_measured(level_m)


def sustained_qc_mpa(level_m: Floats, qc_mpa: Floats) -> Floats:
    """A running minimum and then a running maximum give the highest qc that holds over a whole metre."""
    depth, index = -level_m, np.arange(level_m.size)
    lowest = over_ranges(np.minimum, qc_mpa, index, np.searchsorted(depth, depth + _WINDOW_M + 1e-6))
    lowest[depth + _WINDOW_M > depth[-1] + 1e-6] = 0
    return over_ranges(np.maximum, lowest, np.searchsorted(depth, depth - _WINDOW_M - 1e-6), index + 1)


def cohesive_alpha(profile: Profile, level_m: Floats, qc_mpa: Floats) -> Floats:
    """Table 7.d gives αs and αt in clay and loam. Peat, sand and gravel give 0 here."""
    clay = profile.is_soil(level_m, ("clay",)) * np.clip(0.02 * (qc_mpa - 1), 0.02, 0.03)
    alpha: Floats = clay + 0.025 * profile.is_soil(level_m, ("loam",))
    return alpha
