"""CPTs that are pooled share one characteristic resistance (NEN 9997-1, table A.10)."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geocore.bearing.inputs import PoolingRule, live_gamma_r
from geocore.bearing.methods.resistance import Resistance
from geocore.core.arrays import Floats, Mask
from geocore.core.formula import Operand, Sheet, SparseSheet
from geocore.core.messages import msg
from geocore.piles.correlation import Pooled, characteristic_resistance, pool
from geocore.piles.pooling import CptPlan


@dataclass(frozen=True)
class Pooling:
    """It says which CPTs are pooled, and on what terms."""

    rule: PoolingRule
    stiff_structure: bool
    own_link_m: float | None


@dataclass(frozen=True, eq=False)
class CptGroup(SparseSheet):
    """Its sheet pools the members at every level where one has a value, also where pooling is not allowed."""

    name: str
    members: tuple[str, ...]
    statistics: Pooled
    lowest_alone_kn: Floats

    @cached_property
    def net_kn(self) -> Floats:
        """Where the variation or the distance forbids pooling, the lowest net value of one CPT counts."""
        return np.where(self.statistics.pooled, self["R_c;net;d"], self.lowest_alone_kn)


def cpt_groups(cpts: Mapping[str, Resistance], pooling: Pooling) -> tuple[CptGroup, ...]:
    """A group has at least two CPTs."""
    if pooling.rule == "none" or len(cpts) < 2:
        return ()
    if pooling.rule == "all":
        return (_group("all CPTs", cpts, pooling),)
    members: dict[str, dict[str, Resistance]] = defaultdict(dict)
    for name, found in cpts.items():
        members[found.settings.group][name] = found
    return tuple(_group(name, found, pooling) for name, found in members.items() if name and len(found) > 1)


def _group(name: str, members: Mapping[str, Resistance], pooling: Pooling) -> CptGroup:
    def stacked(symbol: str) -> Floats:
        return np.array([found[symbol] for found in members.values()])

    plan = CptPlan([found.profile for found in members.values()], pooling.own_link_m)
    statistics = pool(stacked("R_c;cal"), pooling.stiff_structure, plan)
    valid, gamma_r = statistics.count > 0, next(iter(members.values())).design.gamma_r
    sheet = _pooled_sheet(statistics, valid, np.fmax.reduce(stacked("F_nk;d"), axis=0), live_gamma_r(gamma_r))
    return CptGroup(valid, sheet, name, tuple(members), statistics, np.fmin.reduce(stacked("R_c;net;d"), axis=0))


def _pooled_sheet(found: Pooled, valid: Mask, drag_kn: Floats, gamma_r: Operand) -> Sheet:
    s = Sheet()
    s.given("n", found.count[valid], "", msg("number of CPTs"))
    s.solved("V", 100 * found.variation[valid], "%", msg("variation of Rc;cal, at most 12 %"))
    mean = s.solved("R_mean", found.mean_kn[valid], "kN", msg("mean of Rc;cal over the group"))
    lowest = s.solved("R_min", found.lowest_kn[valid], "kN", msg("lowest Rc;cal"))
    xi3 = s.given("ξ_3", found.xi3[valid], "", msg("correlation factor on the mean"), msg("table A.10"))
    xi4 = s.given("ξ_4", found.xi4[valid], "", msg("correlation factor on the lowest"), msg("table A.10"))
    characteristic = s.step(
        "R_c;k", characteristic_resistance(mean, lowest, xi3, xi4), "kN", msg("characteristic resistance")
    )
    design = s.step(
        "R_c;d", characteristic / s.given("γ_R", gamma_r, "", msg("resistance factor")), "kN", msg("design value")
    )
    drag = s.solved("F_nk;d", drag_kn[valid], "kN", msg("largest design negative friction in the group"))
    s.step("R_c;net;d", design - drag, "kN", msg("net design resistance of the site"))
    return s
