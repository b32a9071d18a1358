"""A spring has a low and a high value, and each has its own dynamic factor (NPR 9998)."""

from dataclasses import dataclass
from typing import Literal

from geocore.core.errors import InputError
from geocore.core.formula import Expr, Operand, Sheet
from geocore.core.messages import msg

Side = Literal["low", "high"]
SIDES: tuple[Side, Side] = ("low", "high")
_LABELS = {"low": msg("low dynamic factor"), "high": msg("high dynamic factor")}


@dataclass(frozen=True, eq=False)
class DynamicFactors:
    low: Operand
    high: Operand

    def __post_init__(self) -> None:
        if float(self.low) > float(self.high):
            raise InputError(msg("The low dynamic factor is larger than the high one."), "dynamic_low")

    def given(self, s: Sheet, side: Side, source: str = "") -> Expr:
        return s.given(f"c_{side}", self.low if side == "low" else self.high, "", _LABELS[side], source)
