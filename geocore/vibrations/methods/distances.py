"""The range in which a safe distance is sought, and how one is printed."""

import math

from geocore.core.messages import joined, msg
from geocore.core.numbers import fixed

NEAREST_M, FARTHEST_M = 0.1, 2000.0


def rounded_up_m(distance_m: float) -> float:
    """A distance is printed in tenths of a metre, to the safe side."""
    return math.ceil(round(10 * distance_m, 4)) / 10


def distance_text(distance_m: float) -> str:
    if distance_m == math.inf:
        return msg("over {farthest:g} m", farthest=FARTHEST_M)
    return joined([fixed(round(distance_m, 5), 1, upward=True), "m"])
