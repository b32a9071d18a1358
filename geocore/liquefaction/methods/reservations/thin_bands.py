"""The reservations about weak sand that the verdict skips as too thin, although there is or may be more of it."""

import numpy as np

from geocore.core.arrays import run_around
from geocore.core.checks import Reservation
from geocore.core.messages import joined, msg
from geocore.core.numbers import fixed, nap
from geocore.ground.cpt import GAP_M
from geocore.ground.reservations import listed
from geocore.liquefaction.methods.assessment import Assessment, Demand, Site

_STACK = 4
"""Thin bands count together over this many times the least thickness."""
_CLEARLY_SHORT = 0.9
"""A band is judged by its strongest reading, so readings just under the requirement are to be expected."""
_SUMMED_M = 1.0
"""Over a whole profile, this much may fall short in thin bands, or twice the least thickness if that is more."""
_HIGH_LPI = 5.0
_MOST_LPI_PER_M = 10.0
_COUNT_THEM = msg("Lower “Least thickness” to count them.")


def thin_bands_together(site: Site, demand: Demand, is_driving: bool) -> list[Reservation]:
    """The site must meet the demand, so that all that falls short is thin."""
    return _stacked_bands(site, demand) or _scattered_bands(site, demand, is_driving)


def _scattered_bands(site: Site, demand: Demand, is_driving: bool) -> list[Reservation]:
    """Bands that lie far apart still add up. The LPI is a measure for earthquakes only."""
    least_m, acceleration_m_s2 = site.rules.least_thickness_m, demand.acceleration_m_s2
    found = []
    for name, one in sorted(site.assessed.items()):
        short_m = _summed_m(one, _CLEARLY_SHORT * acceleration_m_s2 * demand.required_fs)
        may_be_high = (
            not is_driving
            and demand.required_fs >= 1
            and _MOST_LPI_PER_M * _summed_m(one, acceleration_m_s2) > _HIGH_LPI
        )
        lpi = one.severity(acceleration_m_s2).lpi if may_be_high else 0.0
        if lpi > _HIGH_LPI or short_m > max(_SUMMED_M, 2 * least_m):
            found.append((_summed_m(one, acceleration_m_s2 * demand.required_fs), lpi, name))
    if not found:
        return []
    short_m, lpi, name = max(found, key=lambda one: one[0])
    effect = msg("Together, {short} m falls short.", short=fixed(short_m, 1))
    if lpi > _HIGH_LPI:
        effect = joined([effect, msg("The LPI is {lpi}.", lpi=fixed(lpi, 1))])
    unchecked = msg(
        "At {name}, several bands thinner than {least_thickness:g} m do not count.", name=name, least_thickness=least_m
    )
    return [Reservation("scattered_bands", unchecked, effect, _COUNT_THEM)]


def _summed_m(found: Assessment, needed_m_s2: float) -> float:
    short = found.critical_m_s2 < needed_m_s2
    return round(float((found.bottom_m[short] - found.points.top_m[short]).sum()), 6)


def ends_in_a_thin_band(found: Assessment, needed_m_s2: float, least_m: float) -> bool:
    """Such a band may go on below the data. The last readings can lack fs, since the sleeve trails the tip."""
    points = found.points
    judged = np.flatnonzero(found.capacity.valid)
    if not judged.size or points.bottom_m[-1] - points.bottom_m[last := int(judged[-1])] > GAP_M:
        return False
    if not (counted := np.flatnonzero(found.critical_m_s2 < needed_m_s2)).size:
        return False
    top, bottom = run_around(found.capacity.critical_m_s2 < needed_m_s2, int(counted[-1]))
    return bottom == last and _is_thin_band(found, top, last, needed_m_s2, least_m)


def _is_thin_band(found: Assessment, top: int, last: int, needed_m_s2: float, least_m: float) -> bool:
    """Where even sand only just dips under the requirement with depth, it is judged already, and is no band apart."""
    points, critical_m_s2 = found.points, found.capacity.critical_m_s2
    if not (critical_m_s2[top : last + 1] < _CLEARLY_SHORT * needed_m_s2).any():
        top, _ = run_around(critical_m_s2 < needed_m_s2 / _CLEARLY_SHORT, last)
    return bool(points.bottom_m[last] - points.top_m[top] < least_m - 1e-6)


def bands_cut_by_the_limit(site: Site, demand: Demand) -> list[Reservation]:
    """Only the part above the depth limit is judged, which can make a thick band look thin."""
    limit_m, least_m = site.rules.depth_limit_m, site.rules.least_thickness_m
    if limit_m is None:
        return []
    needed_m_s2, thickness_m = demand.acceleration_m_s2 * demand.required_fs, {}
    for name, one in site.assessed.items():
        points = one.points
        last = int(np.searchsorted(points.top_m, limit_m - 1e-6)) - 1
        if last >= 0 and one.critical_m_s2[last] < needed_m_s2:
            top, bottom = run_around(one.capacity.critical_m_s2 < needed_m_s2, last)
            whole_m = float(points.bottom_m[bottom] - points.top_m[top])
            if whole_m >= least_m - 1e-6 and _is_thin_band(one, top, last, needed_m_s2, least_m):
                thickness_m[name] = whole_m
    if not thickness_m:
        return []
    return [
        Reservation(
            "cut_band",
            msg(
                "At {names}, the depth limit cuts through sand that falls short, and leaves too little of it to count.",
                names=listed(thickness_m),
            ),
            msg("The whole band is up to {thickness} m thick.", thickness=fixed(max(thickness_m.values()), 1)),
            msg("Put “Down to a depth of” above or below that band."),
        )
    ]


def _stacked_bands(site: Site, demand: Demand) -> list[Reservation]:
    """Seams of clay or a stray reading cut a weak layer into bands that are each too thin to count."""
    window_m = _STACK * site.rules.least_thickness_m
    found = [
        (*_most_short_m(one, _CLEARLY_SHORT * demand.acceleration_m_s2 * demand.required_fs, window_m), name)
        for name, one in sorted(site.assessed.items())
    ]
    short_m, top_m, name = max(found, key=lambda one: round(one[0], 6))
    if short_m <= window_m / 2 + 1e-6:
        return []
    return [
        Reservation(
            "stacked_bands",
            msg(
                "At {name}, bands thinner than {least_thickness:g} m lie close together from {level} down.",
                name=name,
                least_thickness=site.rules.least_thickness_m,
                level=nap(top_m),
            ),
            msg("Together, {short} m in {window:g} m falls short.", short=fixed(short_m, 1), window=window_m),
            _COUNT_THEM,
        )
    ]


def _most_short_m(found: Assessment, needed_m_s2: float, window_m: float) -> tuple[float, float]:
    """This gives the most that falls short within any window, and the level of that window's top."""
    points = found.points
    short = found.critical_m_s2 < needed_m_s2
    if not short.any():
        return 0.0, 0.0
    top_m, bottom_m = points.top_m[short], found.bottom_m[short]
    summed_m = np.cumsum(bottom_m - top_m)
    depths_m = np.column_stack([top_m, bottom_m]).ravel()
    totals_m = np.column_stack([summed_m - (bottom_m - top_m), summed_m]).ravel()
    within_m = (np.interp(top_m + window_m, depths_m, totals_m) - totals_m[::2]).round(6)
    return float(within_m.max()), found.profile.ground_level_m - float(top_m[within_m.argmax()])
