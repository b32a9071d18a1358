"""Some things count as a reservation only if, tried the unfavourable way, they fail a check."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from geocore.bearing.methods.assessment import Assessment, Requirement
from geocore.bearing.methods.resistance import Design, Resistance, resistance
from geocore.core.checks import Check, Reservation
from geocore.core.numbers import fixed
from geocore.ground.profile import Profile


@dataclass(frozen=True)
class Trials:
    """It computes the same pile at the same tip level, with one thing taken otherwise."""

    assessment: Assessment
    tip: int

    @property
    def design(self) -> Design:
        return self.assessment.site.design

    @property
    def requirement(self) -> Requirement:
        return self.assessment.requirement

    @property
    def level_m(self) -> float:
        return float(self.assessment.site.tip_levels_m[self.tip])

    @cached_property
    def counted(self) -> dict[str, Resistance]:
        """These CPTs have a value at the tip level."""
        return {name: found for name, found in self.assessment.site.cpts.items() if found.valid[self.tip]}

    @property
    def profiles(self) -> list[Profile]:
        return [found.profile for found in self.counted.values()]

    def at_cpt(self, found: Resistance, profile: Profile | None = None, design: Design | None = None) -> Resistance:
        return resistance(profile or found.profile, design or found.design, found.settings, (self.level_m,))

    def on(self, cpts: dict[str, Resistance]) -> Assessment:
        """The resistances have the one tip level, and so has the assessment."""
        site = replace(self.assessment.site, tip_levels_m=np.array([self.level_m]), cpts=cpts)
        return Assessment(site, self.requirement)

    def with_design(self, design: Design) -> Assessment:
        return self.on({name: self.at_cpt(found, design=design) for name, found in self.counted.items()})

    def failure_with(self, design: Design) -> Check | None:
        return self.turned(self.with_design(design).checks(0))

    def turned(self, checks: list[Check]) -> Check | None:
        """It gives the worst of a trial's checks, if that fails while all checks hold now."""
        worst = max(checks, key=lambda check: check.severity, default=None)
        holds_now = all(check.passes for check in self.assessment.checks(self.tip))
        return worst if holds_now and worst is not None and not worst.passes else None


def reserved_if(failure: Check | None, kind: str, unchecked: str, effect: str, remedy: str) -> list[Reservation]:
    """`effect` is a message with places for the `unity` and the label of the `check` that fails."""
    if failure is None:
        return []
    return [Reservation(kind, unchecked, effect.format(unity=failure.unity_text, check=failure.label), remedy)]


def whole_kn(resistance_kn: float) -> str:
    """A resistance is rounded down, so that it never prints as more than it is."""
    return fixed(math.floor(resistance_kn), 0)
