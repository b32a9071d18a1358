"""The reservations about ground that gets no FSliq: without readings, without fs, or below the end of the data."""

from collections.abc import Mapping, Sequence

import numpy as np

from geocore.core.caching import cached
from geocore.core.checks import Reservation
from geocore.core.formula import Expr, Sheet
from geocore.core.messages import msg
from geocore.core.numbers import fixed, rounded_down
from geocore.ground import reservations as shared
from geocore.ground.profile import Profile, Stretch, within
from geocore.liquefaction.inputs import Triggering
from geocore.liquefaction.methods import boulanger_idriss as bi
from geocore.liquefaction.methods.assessment import Demand, Rules, Site
from geocore.liquefaction.methods.reservations.thin_bands import bands_cut_by_the_limit, ends_in_a_thin_band

CASE_HISTORY_DEPTH_M = 12
_LOOSEST_QC_KPA = 500.0
_TRIED_LEVELS = 8
_NEAR_LIMIT = 1.5
"""A band with less than this times the required FS could fail where it is a little looser."""
_UNMEASURED_REMEDY = msg(
    "If it is no sand, say so on Ground and tick “Layers confirmed”; else leave it out under CPTs."
)


def unknown_ground(site: Site, demand: Demand) -> list[Reservation]:
    rules = site.rules

    def effect(found: Mapping[str, Sequence[Stretch]]) -> str:
        weakest_m_s2 = min(
            (
                _loose_sand_m_s2(site.assessed[name].profile, one, rules.magnitude, rules.triggering)
                for name, stretches in found.items()
                for one in stretches
            ),
            default=0.0,
        )
        if not demand.is_given:
            return msg("Loose sand there could govern.")
        fs = fixed(rounded_down(weakest_m_s2 / demand.acceleration_m_s2, 2), 2)
        return msg("Very loose sand there would have FSliq {fs}.", fs=fs)

    unmeasured, without_friction = {}, {}
    for name, found in site.assessed.items():
        top_m = found.profile.ground_level_m
        bottom_m = top_m - (rules.depth_limit_m or np.inf)
        stretches = within(found.points.unmeasured, top_m, bottom_m)
        unmeasured[name] = [one for one in stretches if not _is_harmless_hole(found.profile, one, rules, demand)]
        without_friction[name] = within(found.points.without_friction, top_m, bottom_m)
    short = _ending_early(site, demand)
    below = {one.name: [Stretch(one.bottom_level_m, one.bottom_level_m - 1)] for one in short}
    return [
        *shared.left_out(site.unusable),
        *shared.unmeasured_ground(unmeasured, effect(unmeasured), _UNMEASURED_REMEDY),
        *shared.ground_without_friction(without_friction, effect(without_friction), shared.CONFIRM_LAYERS),
        *shared.early_end(short, effect(below), msg("Limit “Down to a depth of”, or leave it out under CPTs.")),
        *bands_cut_by_the_limit(site, demand),
        *shared.cone_reservations(site.profiles),
    ]


def _is_harmless_hole(profile: Profile, stretch: Stretch, rules: Rules, demand: Demand) -> bool:
    """Most CPTs are pre-drilled. Such a hole cannot turn the check if even the loosest sand in it would hold."""
    first_reading_m = profile.ground_level_m - float(profile.readings().depth_m[0])
    if profile.water_assumed or stretch.bottom_m < first_reading_m - 1e-6:
        return False
    return (
        demand.acceleration_m_s2
        <= _loose_sand_m_s2(profile, stretch, rules.magnitude, rules.triggering) / demand.required_fs
    )


def _ending_early(site: Site, demand: Demand) -> list[Profile]:
    """Without a depth limit, a CPT must pass the case histories' depth, and reach sand that is weak at another CPT.

    No data may end in a band that falls short and only seems thin.
    """
    needed_m_s2 = demand.required_fs * demand.acceleration_m_s2
    weak_m_s2 = _NEAR_LIMIT * needed_m_s2
    weak_tops_m = [
        one.band.top_level_m for one in site.assessed.values() if one.band and one.governing_m_s2 < weak_m_s2
    ]

    def needed_level_m(profile: Profile) -> float:
        if site.rules.depth_limit_m is not None:
            return profile.ground_level_m - site.rules.depth_limit_m
        return np.inf if profile.trace is None else min([profile.ground_level_m - CASE_HISTORY_DEPTH_M, *weak_tops_m])

    return [
        one.profile
        for one in site.assessed.values()
        if one.profile.bottom_level_m > needed_level_m(one.profile) + 0.05
        or ends_in_a_thin_band(one, needed_m_s2, site.rules.least_thickness_m)
    ]


@cached
def _loose_sand_m_s2(profile: Profile, stretch: Stretch, magnitude: float, settings: Triggering) -> float:
    """At this acceleration, the loosest clean sand would liquefy somewhere in this stretch."""
    level_m = np.linspace(*stretch, _TRIED_LEVELS + 1)[1:]
    stresses, s = profile.stresses(level_m), Sheet()
    total_kpa, effective_kpa = stresses.total_kpa - profile.open_water_kpa, np.maximum(stresses.effective_kpa, 1)
    given = (profile.ground_level_m - level_m, total_kpa, effective_kpa, np.full(_TRIED_LEVELS, _LOOSEST_QC_KPA))
    depth, total, effective, qc = map(Expr, given)
    bi.given(s, depth, total, effective, qc, bi.ATMOSPHERE_KPA)
    s.given("FC", 0, "%", msg("fines content, taken as none"))
    bi.clean_sand_resistance(s)
    bi.cyclic_resistance(s, magnitude, settings)
    return float((s["CRR"] / bi.cyclic_stress(s, Expr(1.0))).array.min())
