"""What each profile can take, and which profile governs. No load enters, so an edit of the load recomputes none."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

import numpy as np

from geocore.core.arrays import Floats
from geocore.core.document import Check
from geocore.core.errors import InputError
from geocore.ground import Ground
from geocore.ground.profile import Profile
from geocore.ground.site import chosen_profiles
from geocore.liquefaction.capacity import Capacity, published_capacity
from geocore.liquefaction.consequences import Severity, severity
from geocore.liquefaction.governing import Band, governing_band
from geocore.liquefaction.inputs import LiquefactionInputs, Triggering
from geocore.liquefaction.nceer import nceer_capacity
from geocore.liquefaction.original import sheet_capacity
from geocore.liquefaction.points import Points, points
from geocore.liquefaction.state import published_state

Variant = Literal["bi2014", "sheet", "sheet_repaired", "nceer"]


@dataclass(frozen=True, eq=False)
class Assessment:
    """One profile by one method."""

    capacity: Capacity
    critical_m_s2: Floats
    """The acceleration at which FS is 1; NaN where nothing can liquefy, and below the depth limit."""
    bottom_m: Floats
    """The depth to which each point counts."""
    band: Band | None

    @property
    def profile(self) -> Profile:
        return self.capacity.points.profile

    @property
    def governing_m_s2(self) -> float:
        """The acceleration at which the governing band has FS 1; infinite without a band."""
        return math.inf if self.band is None else self.band.critical_m_s2

    def fs(self, acceleration_m_s2: float) -> Floats:
        return self.critical_m_s2 / acceleration_m_s2

    def severity(self, acceleration_m_s2: float) -> Severity:
        top_m = np.minimum(self.capacity.points.top_m, self.bottom_m)
        return severity(top_m, self.bottom_m, self.fs(acceleration_m_s2), self.capacity["q_c1Ncs"])


@dataclass(frozen=True, eq=False)
class Site:
    """Several profiles by one method."""

    assessed: dict[str, Assessment]
    unusable: dict[str, InputError]

    @property
    def profiles(self) -> list[Profile]:
        return [one.profile for one in self.assessed.values()]

    @property
    def governing(self) -> Assessment:
        return min(self.assessed.values(), key=lambda one: (one.governing_m_s2, one.profile.name))


def assess_site(inputs: LiquefactionInputs, ground: Ground, names: Sequence[str]) -> Site:
    chosen = chosen_profiles(ground, names)
    assessed, unusable = {}, dict(chosen.unusable)
    for profile in chosen.usable:
        try:
            assessed[profile.name] = assess(inputs, profile, inputs.method)
        except InputError as error:
            unusable[profile.name] = error
    return Site(assessed, unusable)


def check_of(found: Assessment, acceleration_m_s2: float, required_fs: float) -> Check:
    """Its unity check is the required FS over the governing one."""
    if found.band is None:
        return Check("Liquefaction", 0.0, 1.0, "")
    return Check("Liquefaction", acceleration_m_s2, found.governing_m_s2 / required_fs, "m/s²")


def assess(inputs: LiquefactionInputs, profile: Profile, variant: Variant) -> Assessment:
    per_layer = inputs.triggering.per_layer or inputs.method == "sheet"
    limits = (inputs.least_thickness_m, inputs.depth_limit_m)
    return _assess(points_of(profile, per_layer), variant, inputs.magnitude, inputs.triggering, *limits)


points_of = lru_cache(maxsize=512)(points)
state_of = lru_cache(maxsize=128)(published_state)


@lru_cache(maxsize=512)
def _capacity(where: Points, variant: Variant, magnitude: float, settings: Triggering) -> Capacity:
    if variant in ("sheet", "sheet_repaired"):
        return sheet_capacity(where, magnitude, settings, repaired=variant == "sheet_repaired")
    return (nceer_capacity if variant == "nceer" else published_capacity)(where, magnitude, settings)


@lru_cache(maxsize=512)
def _assess(
    where: Points,
    variant: Variant,
    magnitude: float,
    settings: Triggering,
    thickness_m: float,
    depth_limit_m: float | None,
) -> Assessment:
    capacity = _capacity(where, variant, magnitude, settings)
    limit_m = depth_limit_m or np.inf
    critical = np.where(where.top_m < limit_m, capacity.critical_m_s2, np.nan)
    return Assessment(
        capacity, critical, np.minimum(where.bottom_m, limit_m), governing_band(where, critical, thickness_m)
    )
