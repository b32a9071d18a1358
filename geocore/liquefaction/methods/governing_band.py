"""The weakest band of sand that is thick enough to count."""

from dataclasses import dataclass

import numpy as np

from geocore.core.arrays import Floats, over_ranges, run_around
from geocore.liquefaction.methods.points import Points


@dataclass(frozen=True)
class Band:
    """All of it liquefies at `critical_m_s2`. The point `index` is the last to go."""

    name: str
    top_level_m: float
    bottom_level_m: float
    critical_m_s2: float
    index: int


def governing_band(points: Points, critical_m_s2: Floats, least_thickness_m: float) -> Band | None:
    """Among the unbroken bands of that thickness, the one whose strongest point is weakest governs."""
    strength = np.fmin(critical_m_s2, np.inf)
    first = np.arange(strength.size)
    last = np.maximum(np.searchsorted(points.bottom_m, points.top_m + least_thickness_m - 1e-6), first)
    fits = last < strength.size
    last = last.clip(max=strength.size - 1)
    breaks = np.append(0, np.cumsum(points.top_m[1:] > points.bottom_m[:-1] + 1e-6))
    # A band is at least as strong as its two ends, so one good guess spares the search of nearly all others.
    at_least = np.where(fits & (breaks[last] == breaks), np.maximum(strength, strength[last]), np.inf)
    guess = int(at_least.argmin())
    tried = np.flatnonzero((at_least < np.inf) & (at_least <= strength[guess : last[guess] + 1].max()))
    if not tried.size:
        return None
    strongest = over_ranges(np.maximum, strength, tried, last[tried] + 1)
    start, weakest_m_s2 = int(tried[strongest.argmin()]), float(strongest.min())
    if weakest_m_s2 == np.inf:
        return None
    index = start + int(strength[start : last[start] + 1].argmax())
    weak = (strength <= weakest_m_s2) & (breaks == breaks[start])
    top, bottom = run_around(weak, start)
    ground_m = points.profile.ground_level_m
    top_m, bottom_m = ground_m - float(points.top_m[top]), ground_m - float(points.bottom_m[bottom])
    return Band(points.layer_name(index), top_m, bottom_m, weakest_m_s2, index)
