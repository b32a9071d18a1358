"""NEN 9997-1 tables A.10a and A.10b give the factors ξ3 and ξ4, and say when CPTs may be pooled."""

from bisect import bisect_right
from dataclasses import dataclass

import numpy as np

from geocore.core.arrays import Floats, Indices, Mask
from geocore.core.formula import Expr, minimum
from geocore.core.messages import msg
from geocore.core.numbers import fixed
from geocore.piles.pooling import CptPlan

MAX_VARIATION = 0.12
_COUNTS = (1, 2, 3, 4, 5, 7, 10)
_FLEXIBLE = ((1.39, 1.32, 1.30, 1.28, 1.28, 1.27, 1.25), (1.39, 1.32, 1.30, 1.03, 1.03, 1.01, 1.00))
_STIFF = ((1.26, 1.20, 1.18, 1.17, 1.17, 1.15, 1.14), (1.26, 0.96, 0.94, 0.93, 0.93, 0.92, 0.91))


def xi_factors(count: int, stiff: bool) -> tuple[float, float]:
    """It gives ξ3 and ξ4. Sources differ for 6, 8 and 9 CPTs, so those take the next lower number."""
    column = bisect_right(_COUNTS, count) - 1
    on_mean, on_lowest = _STIFF if stiff else _FLEXIBLE
    return on_mean[column], on_lowest[column]


def characteristic_resistance(mean: Expr, lowest: Expr, xi3: Expr, xi4: Expr) -> Expr:
    return minimum(mean / xi3, lowest / xi4)


@dataclass(frozen=True, eq=False)
class Pooled:
    """Each tip level has the statistics of the CPTs with a value there, or NaN where none has one."""

    count: Indices
    mean_kn: Floats
    lowest_kn: Floats
    variation: Floats
    pooled: Mask
    xi3: Floats
    xi4: Floats
    link_m: Floats
    """This is the longest link in the chain through the CPTs."""
    allowed_link_m: Floats

    @property
    def characteristic_kn(self) -> Floats:
        return characteristic_resistance(*map(Expr, (self.mean_kn, self.lowest_kn, self.xi3, self.xi4))).array

    def obstacle(self, column: int) -> str:
        """It says why several CPTs are not pooled in this column, and is empty if they are."""
        if self.pooled[column] or self.count[column] < 2:
            return ""
        if self.variation[column] > MAX_VARIATION:
            variation = fixed(100 * self.variation[column], 1, upward=True)
            return msg("They vary {variation} %, over the 12 % that allows pooling.", variation=variation)
        if not self.allowed_link_m[column]:
            return msg("Their resistances spread more than 50 %, which allows no pooling.")
        link, allowed = fixed(self.link_m[column], 1, upward=True), self.allowed_link_m[column]
        return msg(
            "They lie up to {link} m apart, over the {allowed:g} m that allows pooling.", link=link, allowed=allowed
        )


def pool(calculated_kn: Floats, stiff: bool, plan: CptPlan | None = None) -> Pooled:
    """Rows are CPTs and columns tip levels. Above 12 % variation, or too far apart, the lowest CPT counts alone.

    Without a `plan`, the distances are not checked.
    """
    if plan is not None:
        calculated_kn = _each_once(calculated_kn, plan.originals)
    present = np.isfinite(calculated_kn)
    count = present.sum(axis=0)
    mean = np.nansum(calculated_kn, axis=0) / np.where(count > 0, count, np.nan)
    deviation = np.sqrt(np.nansum((calculated_kn - mean) ** 2, axis=0) / np.maximum(count - 1, 1))
    variation = deviation / np.maximum(mean, 1e-9)
    lowest = np.fmin.reduce(calculated_kn, axis=0)
    link, allowed = np.zeros(count.size), np.full(count.size, np.inf)
    if plan is not None:
        spread = (np.fmax.reduce(calculated_kn, axis=0) - lowest) / np.maximum(mean, 1e-9)
        link, allowed = plan.links_m(present), plan.allowed_links_m(spread)
    pooled = (count > 1) & (variation <= MAX_VARIATION) & (link <= allowed + 1e-6) & (allowed > 0)
    by_count = np.array([xi_factors(n, stiff) for n in range(1, len(calculated_kn) + 1)])
    xi3, xi4 = by_count[np.where(pooled, count - 1, 0)].T
    return Pooled(count, mean, lowest, variation, pooled, xi3, xi4, link, allowed)


def _each_once(calculated_kn: Floats, originals: list[int]) -> Floats:
    """Of the rows that stand on one measurement, the first keeps the lowest value and the others have none."""
    once = np.full(calculated_kn.shape, np.nan)
    for row, first in enumerate(originals):
        once[first] = np.fmin(once[first], calculated_kn[row])
    return once
