"""The tip levels that are computed, and the choice among them."""

import math
from collections.abc import Sequence

import numpy as np

from geocore.core.arrays import Floats, Mask
from geocore.core.errors import InputError
from geocore.core.messages import msg
from geocore.core.numbers import nap
from geocore.ground.profile import Profile

MAX_TIP_LEVELS = 1000


def shortest_of(profiles: Sequence[Profile]) -> Profile:
    return min(profiles, key=lambda profile: (-profile.bottom_level_m, profile.name))


def tip_levels(profiles: Sequence[Profile], floor_m: float, step: float, typed: float | None) -> Floats:
    """They run from high to low, with the typed level among them."""
    shortest = shortest_of(profiles)
    if typed is not None and typed >= floor_m:
        raise InputError(
            msg("The tip must lie below the floor, which is at {level}.", level=nap(floor_m)), "tip_level_m"
        )
    first, last = math.ceil(floor_m / step - 1e-6) - 1, math.ceil(min(p.bottom_level_m for p in profiles) / step - 1e-6)
    if first * step < shortest.bottom_level_m:
        raise InputError(
            msg(
                "No tip level lies between the floor and the end of {name}, {level}. Leave that one out.",
                name=shortest.name,
                level=nap(shortest.bottom_level_m),
            ),
            "profiles",
        )
    if first - last >= MAX_TIP_LEVELS:
        raise InputError(msg("This step gives more than {most} tip levels.", most=MAX_TIP_LEVELS), "tip_step_m")
    levels = step * np.arange(last, first + 1)
    return np.unique(np.append(levels, [] if typed is None else typed).round(6))[::-1]


def unless_lifted_kn(resistance_kn: Floats, clay_lifts: Mask) -> Floats:
    """A level at which clay lifts gets −1, so that it carries no load, not even one of 0."""
    return np.where(clay_lifts & np.isfinite(resistance_kn), -1, resistance_kn)


def first_enough(resistance_kn: Floats, load_kn: float) -> int | None:
    """It finds the top of the lowest unbroken run of levels that carry the load. A NaN breaks no run."""
    (carrying,) = (resistance_kn >= load_kn).nonzero()
    if not carrying.size:
        return None
    (failing,) = (resistance_kn[: carrying[-1]] < load_kn).nonzero()
    return int(carrying[carrying > failing[-1]][0] if failing.size else carrying[0])
