"""What each profile can take, and which profile governs. No load enters, so an edit of the load recomputes none."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geocore.core.arrays import Floats
from geocore.core.caching import cached
from geocore.core.checks import Check
from geocore.core.errors import InputError
from geocore.core.messages import msg
from geocore.ground import Ground
from geocore.ground.profile import Profile
from geocore.ground.site import chosen_profiles
from geocore.liquefaction.inputs import Triggering
from geocore.liquefaction.methods.capacity import Capacity, CapacityMethod
from geocore.liquefaction.methods.consequences import Severity, severity
from geocore.liquefaction.methods.governing_band import Band, governing_band
from geocore.liquefaction.methods.points import Points, points_of

_LABEL = msg("Liquefaction")


@dataclass(frozen=True)
class Rules:
    """These say how the ground is judged, apart from any load."""

    method: CapacityMethod
    per_layer: bool
    magnitude: float
    triggering: Triggering
    least_thickness_m: float
    depth_limit_m: float | None


@dataclass(frozen=True, eq=False)
class Assessment:
    """This is one profile, judged by one set of rules."""

    capacity: Capacity
    critical_m_s2: Floats
    """This is the acceleration at which FS is 1. It is NaN where nothing can liquefy, and below the depth limit."""
    bottom_m: Floats
    """Each point counts down to this depth."""
    band: Band | None

    @property
    def points(self) -> Points:
        return self.capacity.points

    @property
    def profile(self) -> Profile:
        return self.points.profile

    @property
    def governing_m_s2(self) -> float:
        """The governing band has FS 1 at this acceleration. It is infinite without a band."""
        return math.inf if self.band is None else self.band.critical_m_s2

    def fs(self, acceleration_m_s2: float) -> Floats:
        return self.critical_m_s2 / acceleration_m_s2

    def severity(self, acceleration_m_s2: float) -> Severity:
        top_m = np.minimum(self.points.top_m, self.bottom_m)
        return severity(top_m, self.bottom_m, self.fs(acceleration_m_s2), self.capacity["q_c1Ncs"])


@dataclass(frozen=True, eq=False)
class Site:
    """These are several profiles, judged by the same rules."""

    rules: Rules
    assessed: dict[str, Assessment]
    unusable: dict[str, InputError]

    @property
    def profiles(self) -> list[Profile]:
        return [one.profile for one in self.assessed.values()]

    @cached_property
    def governing(self) -> Assessment:
        return min(self.assessed.values(), key=lambda one: (one.governing_m_s2, one.profile.name))


@dataclass(frozen=True)
class Demand:
    """The ground must take this acceleration with this factor of safety."""

    acceleration_m_s2: float
    required_fs: float
    is_given: bool
    """Where the user gave no load, the acceleration is what the site can just take."""

    def check(self, found: Assessment) -> Check:
        """Its unity check is the required FS over the governing one."""
        if found.band is None:
            return Check(_LABEL, 0.0, 1.0, "", kind="liquefaction")
        allowed_m_s2 = found.governing_m_s2 / self.required_fs
        return Check(_LABEL, self.acceleration_m_s2, allowed_m_s2, "m/s²", kind="liquefaction")


def assess(profile: Profile, rules: Rules) -> Assessment:
    return _assess(points_of(profile, rules.per_layer), rules)


def assess_site(ground: Ground, names: Sequence[str], rules: Rules) -> Site:
    chosen = chosen_profiles(ground, names)
    assessed, unusable = {}, dict(chosen.unusable)
    for profile in chosen.usable:
        try:
            assessed[profile.name] = assess(profile, rules)
        except InputError as error:
            unusable[profile.name] = error
    return Site(rules, assessed, unusable)


def assessed_layer_tables(ground: Ground, rules: Rules) -> Iterator[Assessment]:
    """A typed table that cannot be assessed is skipped, since it was made for another calculation."""
    for name in ground.names:
        if name not in ground.cpt_names:
            yield from assess_site(ground, [name], rules).assessed.values()


@cached
def capacity_of(points: Points, method: CapacityMethod, magnitude: float, settings: Triggering) -> Capacity:
    capacity = method(points, magnitude, settings)
    return capacity if points.keeps_formulas else capacity.trimmed()


@cached
def _assess(points: Points, rules: Rules) -> Assessment:
    capacity = capacity_of(points, rules.method, rules.magnitude, rules.triggering)
    limit_m = rules.depth_limit_m or np.inf
    critical = np.where(points.top_m < limit_m, capacity.critical_m_s2, np.nan)
    band = governing_band(points, critical, rules.least_thickness_m)
    return Assessment(capacity, critical, np.minimum(points.bottom_m, limit_m), band)
