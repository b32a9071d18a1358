"""One pile over all CPTs: the site's net resistance and the tip level that a load needs."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geocore.bearing.resistance import Resistance
from geocore.core.arrays import Floats, runs
from geocore.core.formula import Sheet, minimum
from geocore.piles.correlation import Pooled, pool
from geocore.piles.pooling import CptPlan

_NOTABLE_FALL = 0.85


@dataclass(frozen=True, eq=False)
class CptGroup:
    name: str
    members: tuple[str, ...]
    statistics: Pooled
    design_kn: Floats
    negative_friction_kn: Floats
    """The largest design value in the group."""
    net_kn: Floats


@dataclass(frozen=True, eq=False)
class Site:
    """Arrays run over `tip_levels_m`, from high to low, with NaN where there is no value."""

    tip_levels_m: Floats
    cpts: dict[str, Resistance]
    groups: tuple[CptGroup, ...]
    """Only those with more than one CPT."""

    @cached_property
    def net_per_cpt_kn(self) -> dict[str, Floats]:
        return {name: found["R_c;net;d"] for name, found in self.cpts.items()}

    @cached_property
    def lowest_kn(self) -> Floats:
        """The lowest over the groups and the CPTs that stand alone, as far as they have a value."""
        grouped = {name for group in self.groups for name in group.members}
        alone = [net for name, net in self.net_per_cpt_kn.items() if name not in grouped]
        lowest: Floats = np.fmin.reduce([*alone, *(group.net_kn for group in self.groups)], axis=0)
        return lowest

    @cached_property
    def net_kn(self) -> Floats:
        """Only where every CPT has a value: else the site would seem to improve where its weakest CPT ends."""
        everywhere = np.all([found.valid for found in self.cpts.values() if found.valid.any()], axis=0)
        return np.where(everywhere, self.lowest_kn, np.nan)

    @property
    def strongest_tip(self) -> int:
        """Where the site carries most or, if it has no value anywhere, where the most CPTs have one."""
        if np.isfinite(self.net_kn).any():
            return int(np.nanargmax(self.net_kn))
        return int(np.sum([found.valid for found in self.cpts.values()], axis=0).argmax())

    def without_value(self, tip: int) -> list[str]:
        return [name for name, found in self.cpts.items() if not found.valid[tip]]

    def governing(self, tip: int) -> str | None:
        """The weakest CPT of the group that sets the site's value."""
        net = {name: values[tip] for name, values in self.net_per_cpt_kn.items() if np.isfinite(values[tip])}
        counted = net | {name: group.net_kn[tip] for group in self.groups for name in group.members if name in net}
        return min(net, key=lambda name: (counted[name], net[name], name), default=None)

    def pooled_group(self, tip: int) -> CptGroup | None:
        """The group that sets the site's value, if it is pooled at that level."""
        setting = (group for group in self.groups if group.net_kn[tip] == self.net_kn[tip])
        return next((group for group in setting if group.statistics.pooled[tip]), None)

    def required(self, load_kn: float) -> int | None:
        """The highest level at which the site carries the load, whatever it settles there."""
        carries = self.net_kn >= load_kn
        return int(carries.argmax()) if carries.any() else None

    def falls(self, load_kn: float | None) -> list[tuple[float, float]]:
        """Level ranges where a deeper tip is worse: under a load carried higher up, else 15 % under the best so far."""
        best = np.fmax.accumulate(self.net_kn)
        if load_kn is None:
            fallen = (best > 0) & (self.net_kn < _NOTABLE_FALL * best)
        else:
            fallen = (best >= load_kn) & (self.net_kn < load_kn)
        return [(float(self.tip_levels_m[first]), float(self.tip_levels_m[last])) for first, last in runs(fallen)]


def worked_group(group: CptGroup, tip: int, gamma_r: float, title: str) -> Sheet:
    """What `cpt_group` does at a level where it pools."""
    s, found = Sheet(title), group.statistics
    s.given("n", found.count[tip], "", "number of CPTs")
    s.solved("V", 100 * found.variation[tip], "%", "variation of Rc;cal, at most 12 %")
    mean = s.solved("R_mean", found.mean_kn[tip], "kN", "mean of Rc;cal over the group")
    lowest = s.solved("R_min", found.lowest_kn[tip], "kN", "lowest Rc;cal")
    xi3 = s.given("ξ_3", found.xi3[tip], "", "correlation factor on the mean", "table A.10")
    xi4 = s.given("ξ_4", found.xi4[tip], "", "correlation factor on the lowest", "table A.10")
    characteristic = s.step("R_c;k", minimum(mean / xi3, lowest / xi4), "kN", "characteristic resistance")
    design = s.step("R_c;d", characteristic / s.given("γ_R", gamma_r, "", "resistance factor"), "kN", "design value")
    drag = s.solved("F_nk;d", group.negative_friction_kn[tip], "kN", "largest design negative friction in the group")
    s.step("R_c;net;d", design - drag, "kN", "net design resistance of the site")
    return s


def cpt_group(name: str, members: dict[str, Resistance], stiff: bool, gamma_r: float, link_m: float | None) -> CptGroup:
    """Where the variation or the distance forbids pooling, each CPT keeps its own net value and the lowest counts."""

    def stacked(symbol: str) -> Floats:
        return np.array([found[symbol] for found in members.values()])

    statistics = pool(stacked("R_c;cal"), stiff, CptPlan([found.profile for found in members.values()], link_m))
    design = statistics.characteristic_kn / gamma_r
    drag = np.fmax.reduce(stacked("F_nk;d"), axis=0)
    net = np.where(statistics.pooled, design - drag, np.fmin.reduce(stacked("R_c;net;d"), axis=0))
    return CptGroup(name, tuple(members), statistics, design, drag, net)
