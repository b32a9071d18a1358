"""What a verdict is made of: checks, and reservations about what could turn them."""

import math
from dataclasses import dataclass, field, replace

from geocore.core.formula import Expr
from geocore.core.messages import joined, msg
from geocore.core.numbers import fixed

PASSES, FAILS = msg("passes"), msg("FAILS")


@dataclass(frozen=True)
class Check:
    """A check whose demand is NaN has no value, because something before it failed. It never passes."""

    label: str
    demand: float
    resistance: float
    unit: str
    formula: Expr | None = field(default=None, compare=False)
    """A workbook computes the unity check with this."""
    kind: str = field(default="", kw_only=True)
    """The code knows the check by this. The label is for people."""

    @property
    def has_value(self) -> bool:
        return not math.isnan(self.demand)

    @property
    def passes(self) -> bool:
        return bool(self.demand <= self.resistance)

    @property
    def unity(self) -> float | None:
        return self.demand / self.resistance if self.has_value and self.resistance > 0 else None

    @property
    def severity(self) -> float:
        """Checks sort by this, worst last: one without resistance is the worst, and one without a value the least."""
        if not self.has_value:
            return -math.inf
        return math.inf if self.unity is None else self.unity

    @property
    def unity_text(self) -> str:
        """It is rounded to the nearest, but a check that fails never prints as 1.00."""
        if self.unity is None:
            return msg("no resistance") if self.has_value else msg("no value")
        return fixed(self.unity, 2, upward=1 < self.unity < 1.01)

    @property
    def outcome(self) -> str:
        return PASSES if self.passes else FAILS if self.has_value else msg("not checked")


@dataclass(frozen=True)
class Reservation:
    """This is something unchecked that could turn a check. Each of its three texts is one or more whole sentences."""

    kind: str
    """This is a stable name, for programs."""
    unchecked: str
    effect: str
    """It says how large the effect can be, in figures wherever they can be computed."""
    remedy: str
    """It names the input that settles it."""

    @property
    def text(self) -> str:
        return joined([self.unchecked, self.effect, self.remedy])

    def __str__(self) -> str:
        return self.text

    def inherited_from(self, calculation: str) -> "Reservation":
        """Returns the same reservation, in a calculation that builds on the named one."""
        return replace(
            self, unchecked=msg("From {calculation}: {unchecked}", calculation=calculation, unchecked=self.unchecked)
        )
