"""A site is held against what is asked of its piles, which gives the checks and the required tip level."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geocore.bearing.methods.friction_zones import SETTLES_MM
from geocore.bearing.methods.resistance import Design
from geocore.bearing.methods.settlement import AxialPile
from geocore.bearing.methods.site import Site
from geocore.core.arrays import Floats, Mask
from geocore.core.checks import Check
from geocore.core.messages import msg


def service_load_check(load_kn: float, most_kn: float) -> Check:
    return Check(msg("Service load"), load_kn, most_kn, "kN", kind="service_load")


@dataclass(frozen=True)
class Requirement:
    design_load_kn: float | None
    service_load_kn: float | None
    settlement_limit_mm: float | None
    group_settlement_mm: float
    is_service_load_assumed: bool

    def settlement_mm(self, pile: AxialPile) -> Floats:
        """This is s1 + s2. It is infinite where the pile fails, and NaN without a service load."""
        if self.service_load_kn is None:
            return np.full(pile.tip_kn.size, np.nan)
        head_mm = pile.under(self.service_load_kn).head_settlement_mm
        return np.where(np.isnan(head_mm), np.inf, head_mm + self.group_settlement_mm)

    def checks(self, net_kn: float, settlement_mm: float, most_service_load_kn: float) -> list[Check]:
        checks = (
            []
            if self.design_load_kn is None
            else [Check(msg("Bearing"), self.design_load_kn, net_kn, "kN", kind="bearing")]
        )
        if self.service_load_kn is not None and settlement_mm == math.inf:
            checks.append(service_load_check(self.service_load_kn, most_service_load_kn))
        elif self.service_load_kn is not None and self.settlement_limit_mm is not None:
            checks.append(Check(msg("Settlement"), settlement_mm, self.settlement_limit_mm, "mm", kind="settlement"))
        return checks


@dataclass(frozen=True, eq=False)
class Assessment:
    """A site is held against a requirement. Arrays run over the site's tip levels."""

    site: Site
    requirement: Requirement

    def with_design(self, design: Design) -> "Assessment":
        return Assessment(self.site.with_design(design), self.requirement)

    @cached_property
    def settlements_mm(self) -> dict[str, Floats]:
        return {
            name: found.spread(self.requirement.settlement_mm(found.in_service))
            for name, found in self.site.cpts.items()
        }

    @cached_property
    def largest_settlement_mm(self) -> Floats:
        largest: Floats = np.fmax.reduce(list(self.settlements_mm.values()), axis=0)
        return largest

    @cached_property
    def _most_service_load_kn(self) -> Floats:
        per_cpt = [found.spread(found.in_service.most_head_load_kn) for found in self.site.cpts.values()]
        lowest: Floats = np.fmin.reduce(per_cpt, axis=0)
        return lowest

    def checks(self, tip: int) -> list[Check]:
        """They cover the CPTs that have a value at this level, since one that fails is enough to fail the site."""
        if math.isnan(most_kn := float(self._most_service_load_kn[tip])):
            return []
        return self.requirement.checks(float(self.site.lowest_kn[tip]), float(self.largest_settlement_mm[tip]), most_kn)

    def _passing(self, net_kn: Floats, settlement_mm: Floats) -> Mask:
        load_kn, limit_mm = self.requirement.design_load_kn, self.requirement.settlement_limit_mm
        settles_too_much = np.isinf(settlement_mm) | (settlement_mm > (limit_mm or np.inf))
        return (net_kn >= (load_kn or np.inf)) & ~settles_too_much

    @cached_property
    def passing(self) -> Mask:
        return self._passing(self.site.net_kn, self.largest_settlement_mm)

    @cached_property
    def above_settling_ground(self) -> dict[str, Mask]:
        """At these levels the ground below the tip settles, or does so enough to break a limit that s1 meets."""
        return {name: self._above_settling_ground(name) for name in self.site.cpts}

    def _above_settling_ground(self, name: str) -> Mask:
        below_mm, limit_mm = self.site.cpts[name].settlement_below_mm, self.requirement.settlement_limit_mm
        settling: Mask = below_mm > SETTLES_MM
        if limit_mm is not None and not self.requirement.group_settlement_mm:
            own_mm = self.settlements_mm[name]
            settling = settling | ((own_mm <= limit_mm) & (own_mm + below_mm > limit_mm))
        return settling & self.site.cpts[name].valid

    @staticmethod
    def _highest(passing: Mask, settling: Mask) -> int | None:
        allowed = passing & ~settling
        return int(allowed.argmax()) if allowed.any() else None

    @cached_property
    def required(self) -> int | None:
        """This highest level passes every check at every CPT, and stands above no ground that will settle."""
        return self._highest(self.passing, self._settling)

    @property
    def _settling(self) -> Mask:
        return np.asarray(np.any(list(self.above_settling_ground.values()), axis=0))

    def required_at(self, name: str) -> int | None:
        passing = self._passing(self.site.net_per_cpt_kn[name], self.settlements_mm[name])
        return self._highest(passing, self.above_settling_ground[name])

    @property
    def nearest_tip(self) -> int:
        """This is the required level or, if there is none, the one that comes nearest.

        Without a load it is the strongest level that stands above no ground that will settle.
        """
        if self.required is not None:
            return self.required
        if self.passing.any():
            return int(self.passing.argmax())
        carries = self.site.net_kn >= (self.requirement.design_load_kn or np.inf)
        if carries.any() and np.isfinite(self.largest_settlement_mm[carries]).any():
            return int(np.where(carries, self.largest_settlement_mm, np.inf).argmin())
        if self.requirement.design_load_kn is None and (sound := np.isfinite(self.site.net_kn) & ~self._settling).any():
            return int(np.where(sound, self.site.net_kn, -np.inf).argmax())
        return self.site.strongest_tip

    def settles_most(self, tip: int) -> bool:
        """It says whether the settlement, and not the resistance, comes nearest to its limit at this level."""
        checks = self.checks(tip)
        return bool(checks) and max(checks, key=lambda check: check.severity).kind != "bearing"

    def governing(self, tip: int) -> str | None:
        """It names the CPT at which the worst check is worst."""
        if not self.settles_most(tip):
            return self.site.governing(tip)
        valid = [name for name, found in self.site.cpts.items() if found.valid[tip]]
        net = self.site.net_per_cpt_kn
        return min(valid, key=lambda name: (-self.settlements_mm[name][tip], net[name][tip], name))
