"""Koppejan's averages of qc (NEN 9997-1, 7.6.2.3(e)) are found here for many tip levels at once.

Depths count downward from any datum. qc is a straight line between readings, and means are trapezoid means.
Matrices have a row per tip and a column per point of a zone; a short row repeats its last point.
"""

from dataclasses import dataclass

import numpy as np

from geocore.bearing.inputs import Search
from geocore.core.arrays import Floats, running_integral

SHORTEST_ZONE, LONGEST_ZONE, UPPER_ZONE = 0.7, 4.0, 8.0
"""These lengths count in equivalent diameters from the tip."""
_SAME_DEPTH_M = 1e-7
_CELLS_AT_ONCE = 200_000


@dataclass(frozen=True, eq=False)
class Averages:
    qc_i_mpa: Floats
    qc_ii_mpa: Floats
    qc_iii_mpa: Floats
    zone_length_m: Floats
    """Zone I reaches this far below the tip."""


def averages(
    depth_m: Floats,
    qc_mpa: Floats,
    tip_depth_m: Floats,
    d_eq_m: float,
    search: Search,
    upper_cap_mpa: float = np.inf,
    offsets: Floats | None = None,
) -> Averages:
    """The trace must reach 4 Deq below each tip. `upper_cap_mpa` limits qc in zone III, for auger piles.

    The trace's `path_offsets` hold for every pile, so a caller that has them can pass them.
    """
    if offsets is None:
        offsets = path_offsets(depth_m, qc_mpa)
    points_per_tip = UPPER_ZONE * d_eq_m * depth_m.size / (depth_m[-1] - depth_m[0])
    batches = np.array_split(tip_depth_m, 1 + int(tip_depth_m.size * points_per_tip / _CELLS_AT_ONCE))
    parts = [_averages(depth_m, qc_mpa, offsets, tips, d_eq_m, search, upper_cap_mpa) for tips in batches if tips.size]
    return Averages(*(np.concatenate(parts, axis=1) if parts else np.empty((4, 0))))


def lowest_path(
    depth_m: Floats, qc_mpa: Floats, tip_depth_m: float, d_eq_m: float, zone_length_m: float, upper_cap_mpa: float
) -> tuple[Floats, Floats]:
    """It gives the depths and qc of the path through zones II and III, from the bottom up."""
    tip = np.array([tip_depth_m])
    lower, lower_qc = _zone(depth_m, qc_mpa, tip, tip + zone_length_m)
    upper, upper_qc = _zone(depth_m, qc_mpa, tip - UPPER_ZONE * d_eq_m, tip)
    path = np.minimum.accumulate(np.append(np.minimum(upper_qc, upper_cap_mpa), lower_qc)[::-1])
    return np.append(upper, lower)[::-1], path


def _averages(
    depth: Floats, qc: Floats, offsets: Floats, tips: Floats, d_eq: float, search: Search, cap: float
) -> Floats:
    ends = [LONGEST_ZONE, SHORTEST_ZONE] if search == "lowest_total" else [LONGEST_ZONE]
    candidates = [_ending_at_readings(depth, qc, offsets, tips, d_eq)]
    candidates += [_ending_at(depth, qc, tips, end * d_eq) for end in ends]
    length, area_i, area_ii, lowest = (np.hstack(parts) for parts in zip(*candidates, strict=True))
    qc_i, qc_ii = area_i / length, area_ii / length
    total = (qc_i + qc_ii) / 2
    upper_mean = _UpperZone(depth, qc, tips, UPPER_ZONE * d_eq)
    lowest = np.minimum(lowest, cap)
    if search == "lowest_total":
        total += upper_mean(lowest)
    best = np.arange(tips.size), total.argmin(axis=1)
    return np.array([qc_i[best], qc_ii[best], upper_mean(lowest[best][:, None])[:, 0], length[best]])


def _zone(depth: Floats, qc: Floats, tops: Floats, bottoms: Floats) -> tuple[Floats, Floats]:
    """It gives the depths and qc of each top, the readings below it, and its bottom."""
    first = np.searchsorted(depth, tops, side="right")
    index = first[:, None] + np.arange(-1, (np.searchsorted(depth, bottoms) - first).max() + 1)
    points = np.minimum(depth.take(index, mode="clip"), bottoms[:, None])
    points[:, 0], points[:, -1] = tops, bottoms
    values = np.where(points < bottoms[:, None], qc.take(index, mode="clip"), np.interp(bottoms, depth, qc)[:, None])
    values[:, 0] = np.interp(tops, depth, qc)
    return points, values


def _ending_at(depth: Floats, qc: Floats, tips: Floats, length: float) -> tuple[Floats, ...]:
    """A candidate consists of its length, the areas under qc and under the lowest path, and the lowest qc."""
    points, values = _zone(depth, qc, tips, tips + length)
    path = np.minimum.accumulate(values[:, ::-1], axis=1)[:, ::-1]
    areas = (np.asarray(np.trapezoid(line, points))[:, None] for line in (values, path))
    return np.full((tips.size, 1), length), *areas, path[:, :1]


def _ending_at_readings(depth: Floats, qc: Floats, offsets: Floats, tips: Floats, d_eq: float) -> tuple[Floats, ...]:
    """Each reading from 0.7 to 4 Deq below the tip ends a candidate. Other columns get an infinite area."""
    first = np.searchsorted(depth, tips, side="right")
    count = (np.searchsorted(depth, tips + LONGEST_ZONE * d_eq) - first).max()
    index = np.minimum(first[:, None] + np.arange(max(count, 1)), depth.size - 1)
    z, q, tip = depth[index], qc[index], tips[:, None]
    at_tip, lead = np.interp(tip, depth, qc), z[:, :1] - tip
    lowest = np.minimum.accumulate(q, axis=1)
    lowest_at = np.maximum.accumulate(np.where(q == lowest, index, 0), axis=1)
    # From the lowest reading upward the path is level, and above it the paths from both readings are one.
    path_area = offsets[index] + q * z - offsets[lowest_at] - lowest * z[:, :1]
    lowest_with_tip = np.minimum(lowest, at_tip)
    path_area += lead * (lowest + lowest_with_tip) / 2
    area = running_integral(q, z) + lead * (q[:, :1] + at_tip) / 2
    length = z - tip
    area[(length < SHORTEST_ZONE * d_eq - _SAME_DEPTH_M) | (length > LONGEST_ZONE * d_eq)] = np.inf
    return length, area, path_area, lowest_with_tip


def path_offsets(depth: Floats, qc: Floats) -> Floats:
    """Each reading gets the area under the lowest path from it up to the top of the trace, less qc × depth.

    The path stays level up to the nearest lower reading and then follows that one's, so one pass finds all.
    """
    z, q = depth.tolist(), qc.tolist()
    offsets: list[float] = []
    lower: list[int] = []
    for i, value in enumerate(q):
        while lower and q[lower[-1]] >= value:
            lower.pop()
        if lower:
            j = lower[-1]
            offsets.append(offsets[j] + (q[j] - value) * (z[j] + z[j + 1]) / 2)
        else:
            offsets.append(-value * z[0])
        lower.append(i)
    return np.array(offsets)


class _UpperZone:
    """It gives qc;III of each tip, as a function of the value at which the path arrives from below."""

    def __init__(self, depth: Floats, qc: Floats, tips: Floats, length: float) -> None:
        points, values = _zone(depth, qc, tips - length, tips)
        path = np.minimum.accumulate(values[:, ::-1], axis=1)[:, ::-1]
        halves = np.diff(points, prepend=points[:, :1], append=points[:, -1:]) / (2 * length)
        weights = halves[:, 1:] + halves[:, :-1]
        self._weight_above = np.append(0, np.cumsum(weights))
        self._area_above = np.append(0, np.cumsum(weights * path))
        # The path rises along a row. Lifting each row above the one before lets one search serve them all.
        self._lift = np.arange(tips.size)[:, None] * (np.ptp(qc) + 1)
        self._lifted_path = (path + self._lift).ravel()
        self._starts = np.arange(tips.size)[:, None] * path.shape[1]
        self._width = path.shape[1]

    def __call__(self, arrival: Floats) -> Floats:
        split = np.searchsorted(self._lifted_path, arrival + self._lift).clip(self._starts, self._starts + self._width)
        level_weight = self._weight_above[self._starts + self._width] - self._weight_above[split]
        mean: Floats = self._area_above[split] - self._area_above[self._starts] + arrival * level_weight
        return mean
