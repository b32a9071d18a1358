"""A result holds the springs. What only one tab shows is computed when it is first asked for."""

import math
from dataclasses import dataclass
from functools import cached_property

from geocore.core.checks import Check, Reservation
from geocore.core.errors import InputError
from geocore.core.formula import Sheet
from geocore.ground.profile import Stretch
from geocore.springs.inputs import SpringsInputs
from geocore.springs.methods.dynamic import DynamicFactors
from geocore.springs.methods.head_stiffness import HeadStiffness, head_stiffness
from geocore.springs.methods.horizontal import CASES, Case, Horizontal
from geocore.springs.methods.vertical import Vertical


@dataclass(frozen=True, eq=False)
class SpringsResult:
    inputs: SpringsInputs
    pile_name: str
    """It is empty for a typed pile."""
    head_level_m: float
    tip_level_m: float
    bending_stiffness_knm2: float
    profile_name: str | None
    """It is None for typed layers."""
    unmeasured: tuple[Stretch, ...]
    factors: DynamicFactors
    horizontal: Horizontal
    vertical: Vertical | None
    """These springs come from a bearing calculation."""
    typed: Sheet | None
    """These springs come from typed settlements, with one value per row."""
    checks: tuple[Check, ...]
    """Nothing is asked of a spring, so there is a check only if the pile fails under the load."""
    reservations: tuple[Reservation, ...]
    warnings: tuple[str, ...]

    @property
    def vertical_range_mn_m(self) -> tuple[float, float] | None:
        """It gives the lowest and highest static spring over the CPTs or typed rows, or None if a pile fails."""
        if self.vertical is not None:
            springs = list(self.vertical.per_cpt.values())
        else:
            springs = [] if self.typed is None else self.typed["K_v"].array.tolist()
        return (min(springs), max(springs)) if springs and not any(map(math.isnan, springs)) else None

    @cached_property
    def head(self) -> dict[Case, HeadStiffness | InputError | None]:
        """A case that the solver refuses has that refusal, and one in which no soil holds the pile has None."""
        found: dict[Case, HeadStiffness | InputError | None] = {}
        for case in CASES:
            try:
                found[case] = head_stiffness(self.horizontal, case, self.bending_stiffness_knm2)
            except InputError as error:
                found[case] = error
        return found

    @cached_property
    def softest_vertical(self) -> Sheet | None:
        return None if self.vertical is None else self.vertical.worked_softest(self.factors)
