"""A calculation runs over a range of tip levels, which the user gives or the CPTs allow."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

from geocore.bearing.methods import koppejan
from geocore.bearing.methods.resistance import REASONS, Resistance
from geocore.core.errors import InputError
from geocore.core.messages import joined, msg
from geocore.core.numbers import nap

MAX_TIP_LEVELS = 400
_SHORTEST_PILE_M = 5.0


@dataclass(frozen=True)
class TipRange:
    """An end that is None follows from the CPTs."""

    highest_m: float | None
    lowest_m: float | None
    step_m: float
    chosen_m: float | None

    def levels_m(self, start_m: float, deepest_reading_m: float, zone_m: float) -> tuple[float, ...]:
        """The levels run from high to low, with the chosen one among them. The shaft enters the soil at `start_m`."""
        step, highest, lowest = self.step_m, self.highest_m, self.lowest_m
        if lowest is None:
            lowest = deepest_reading_m + koppejan.LONGEST_ZONE * zone_m
        if highest is None:
            highest = step * max(math.floor((start_m - _SHORTEST_PILE_M) / step), math.ceil(lowest / step))
        if highest < lowest:
            raise InputError(
                msg("The highest tip level lies below the lowest, {level}.", level=nap(lowest)), "highest_tip_m"
            )
        count = math.floor((highest - lowest) / step + 1e-6) + 1
        if count > MAX_TIP_LEVELS:
            refusal = msg(
                "This step gives {count} tip levels; at most {most} are computed.", count=count, most=MAX_TIP_LEVELS
            )
            raise InputError(refusal, "tip_step_m")
        levels = {round(highest - step * index, 6) for index in range(count)}
        return tuple(sorted(levels if self.chosen_m is None else levels | {self.chosen_m}, reverse=True))

    def check_has_value(self, cpts: Iterable[Resistance]) -> None:
        """It refuses a range in which no CPT has a value at any level."""
        kinds = {kind for found in cpts for kind in found.reasons}
        if "" in kinds:
            return
        causes = [REASONS[kind].sentence for kind in reversed(REASONS) if kind in kinds]
        if self.highest_m is None and self.chosen_m is None and kinds == {"too_high"}:
            causes = [msg("The CPTs end less than 4 Deq below the pile head or the surface.")]
        raise InputError(joined([msg("No tip level can be computed."), *causes]), "cpts")
