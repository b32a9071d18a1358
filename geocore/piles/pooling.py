"""CPTs may be pooled only if they lie close enough together (NEN 9997-1, 3.2.3, as PileCore reads it)."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations
from typing import Any

import numpy as np

from geocore.core.arrays import Floats, Mask
from geocore.core.checks import Reservation
from geocore.core.fields import Number
from geocore.core.messages import msg
from geocore.core.numbers import fixed
from geocore.ground.cpt import is_same_place
from geocore.ground.profile import Profile
from geocore.ground.reservations import listed

# The spread of the resistances, (highest − lowest) / mean, sets the longest link that is allowed.
_SPREADS, _LINKS_M = (0.3, 0.4, 0.5), (25.0, 20.0, 15.0, 0.0)


def pooling_distance(**details: Any) -> Number:
    """This input lets a user overrule the allowed link."""
    return Number(
        msg("Most between pooled CPTs"),
        "m",
        1,
        5000,
        empty=msg("15 to 25, by spread"),
        help=msg(
            "Pooled CPTs form a chain with links of at most this length. Left empty, it is 25 m if their "
            "resistances spread up to 30 %, 20 m up to 40 % and 15 m up to 50 %."
        ),
        **details,
    )


@dataclass(frozen=True, eq=False)
class CptPlan:
    """It says where the CPTs of one group stand. It has a row for each, in the order of their resistances."""

    profiles: Sequence[Profile]
    own_link_m: float | None = None

    @property
    def originals(self) -> list[int]:
        """Each CPT gets the row of the first that is the same measurement, so one CPT in two files counts once."""
        return [
            next(first for first, other in enumerate(self.profiles) if first == row or other.is_same_cpt(profile))
            for row, profile in enumerate(self.profiles)
        ]

    def links_m(self, present: Mask) -> Floats:
        """Each column of `present` gets the longest link in the best chain through its CPTs that have a position."""
        placed = np.array([profile.position is not None for profile in self.profiles])
        places = np.array([profile.position or (0.0, 0.0) for profile in self.profiles])
        sets, index = np.unique(present & placed[:, None], axis=1, return_inverse=True)
        return np.array([_longest_link_m(places[members]) for members in sets.T])[index.ravel()]

    def allowed_links_m(self, spread: Floats) -> Floats:
        if self.own_link_m is not None:
            return np.full(spread.shape, self.own_link_m)
        return np.array(_LINKS_M)[np.searchsorted(_SPREADS, np.nan_to_num(spread) - 1e-12)]


def _longest_link_m(places: Floats) -> float:
    """It is the longest edge of the minimum spanning tree, found by Prim's method."""
    if len(places) < 2:
        return 0.0
    longest, outside = 0.0, places[1:]
    distances = np.hypot(*(outside - places[0]).T)
    while len(outside):
        nearest = int(distances.argmin())
        longest, joined = max(longest, float(distances[nearest])), outside[nearest]
        outside, distances = np.delete(outside, nearest, axis=0), np.delete(distances, nearest)
        distances = np.minimum(distances, np.hypot(*(outside - joined).T))
    return longest


def unplaced_reservation(pooled: Sequence[Profile], alone_kn: float) -> list[Reservation]:
    """`pooled` holds the CPTs that are pooled at the chosen level, and `alone_kn` the resistance without pooling."""
    effect = msg("Without pooling, the resistance is {resistance} kN.", resistance=fixed(math.floor(alone_kn), 0))
    if names := [profile.name for profile in pooled if profile.position is None]:
        unchecked = msg(
            "There is no position for {names}, so the distance between the pooled CPTs is unchecked.",
            names=listed(names),
        )
        return [
            Reservation("pooled_without_position", unchecked, effect, msg("Give x and y on Ground, or do not pool."))
        ]
    pairs = [pair for pair in combinations(pooled, 2) if is_same_place(pair[0].position, pair[1].position)]
    if names := [one.name for pair in pairs if not pair[0].is_same_cpt(pair[1]) for one in pair]:
        unchecked = msg("{names} stand at one position, yet each counts as a CPT of its own.", names=listed(set(names)))
        return [
            Reservation("pooled_at_one_position", unchecked, effect, msg("Correct x and y on Ground, or keep one."))
        ]
    return []
