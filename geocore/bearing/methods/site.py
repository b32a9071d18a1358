"""One pile is computed at all CPTs, which gives the site's net resistance at each tip level."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geocore.bearing.inputs import CptSettings
from geocore.bearing.methods.pooling import CptGroup, Pooling, cpt_groups
from geocore.bearing.methods.resistance import Design, Resistance, resistance
from geocore.core.arrays import Floats, runs
from geocore.core.errors import InputError
from geocore.ground.profile import Profile

_NOTABLE_FALL = 0.85


@dataclass(frozen=True, eq=False)
class Site:
    """Arrays run over `tip_levels_m`, from high to low, with NaN where there is no value."""

    tip_levels_m: Floats
    cpts: dict[str, Resistance]
    pooling: Pooling
    unusable: dict[str, InputError]
    """The layers of these CPTs lack something that the method needs."""

    @property
    def design(self) -> Design:
        return next(iter(self.cpts.values())).design

    @property
    def profiles(self) -> list[Profile]:
        return [found.profile for found in self.cpts.values()]

    def with_design(self, design: Design) -> "Site":
        cpts = [(found.profile, found.settings) for found in self.cpts.values()]
        return site_of(cpts, design, tuple(self.tip_levels_m.tolist()), self.pooling)

    @cached_property
    def groups(self) -> tuple[CptGroup, ...]:
        return cpt_groups(self.cpts, self.pooling)

    @cached_property
    def net_per_cpt_kn(self) -> dict[str, Floats]:
        return {name: found["R_c;net;d"] for name, found in self.cpts.items()}

    @cached_property
    def lowest_kn(self) -> Floats:
        """This is the lowest over the groups and the CPTs that stand alone, as far as they have a value."""
        grouped = {name for group in self.groups for name in group.members}
        alone = [net for name, net in self.net_per_cpt_kn.items() if name not in grouped]
        lowest: Floats = np.fmin.reduce([*alone, *(group.net_kn for group in self.groups)], axis=0)
        return lowest

    @cached_property
    def net_kn(self) -> Floats:
        """The site has a value only where every CPT has one, or it would seem to improve where its weakest ends."""
        everywhere = np.all([found.valid for found in self.cpts.values() if found.valid.any()], axis=0)
        return np.where(everywhere, self.lowest_kn, np.nan)

    @property
    def strongest_tip(self) -> int:
        """Here the site carries most or, if it has no value anywhere, the most CPTs have one."""
        if np.isfinite(self.net_kn).any():
            return int(np.nanargmax(self.net_kn))
        return int(np.sum([found.valid for found in self.cpts.values()], axis=0).argmax())

    def without_value(self, tip: int) -> list[str]:
        return [name for name, found in self.cpts.items() if not found.valid[tip]]

    def governing(self, tip: int) -> str | None:
        """It names the weakest CPT of the group that sets the site's value."""
        net = {name: values[tip] for name, values in self.net_per_cpt_kn.items() if np.isfinite(values[tip])}
        counted = net | {name: group.net_kn[tip] for group in self.groups for name in group.members if name in net}
        return min(net, key=lambda name: (counted[name], net[name], name), default=None)

    def pooled_group(self, tip: int) -> CptGroup | None:
        """It gives the group that sets the site's value, if it is pooled at that level."""
        setting = (group for group in self.groups if group.net_kn[tip] == self.net_kn[tip])
        return next((group for group in setting if group.statistics.pooled[tip]), None)

    def highest_carrying(self, load_kn: float) -> int | None:
        """This is the highest level at which the site carries the load, whatever it settles there."""
        carries = self.net_kn >= load_kn
        return int(carries.argmax()) if carries.any() else None

    def falls(self, load_kn: float | None) -> list[tuple[float, float]]:
        """In these ranges of levels the site falls under a load that it carries higher up, or 15 % under its best."""
        best = np.fmax.accumulate(self.net_kn)
        if load_kn is None:
            fallen = (best > 0) & (self.net_kn < _NOTABLE_FALL * best)
        else:
            fallen = (best >= load_kn) & (self.net_kn < load_kn)
        return [(float(self.tip_levels_m[first]), float(self.tip_levels_m[last])) for first, last in runs(fallen)]


def site_of(
    cpts: Sequence[tuple[Profile, CptSettings]], design: Design, tip_levels_m: tuple[float, ...], pooling: Pooling
) -> Site:
    """A CPT whose layers lack what the method needs is left out, as long as another remains."""
    found: dict[str, Resistance] = {}
    unusable: dict[str, InputError] = {}
    for profile, settings in cpts:
        try:
            found[profile.name] = resistance(profile, design, settings, tip_levels_m)
        except InputError as error:
            if error.field or len(unusable) == len(cpts) - 1:
                raise
            unusable[profile.name] = error
    return Site(np.array(tip_levels_m), found, pooling, unusable)
