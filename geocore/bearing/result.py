"""A result holds the answer. What only some readers need is computed when they first ask for it."""

import math
from dataclasses import dataclass, field
from functools import cached_property

from geocore.bearing.inputs import BearingInputs
from geocore.bearing.methods.assessment import Assessment, Requirement
from geocore.bearing.methods.close_up import CloseUp, close_up
from geocore.bearing.methods.comparison import Comparison, compare
from geocore.bearing.methods.limit_states import LimitStates
from geocore.bearing.methods.site import Site
from geocore.bearing.methods.warnings import cautious_rule_warning, pile_warnings, site_warnings
from geocore.core.checks import Check, Reservation
from geocore.core.errors import InputError
from geocore.core.formula import Sheet
from geocore.ground.profile import Profile, water_warnings


@dataclass(frozen=True, eq=False)
class ChosenPile:
    """This one pile is shown in detail."""

    cpt: str | None
    tip_level_m: float
    sheet: Sheet
    states: LimitStates
    settlement: Sheet | None
    """It is None without a service load, and if the pile fails under it."""

    @property
    def design_resistance_kn(self) -> float:
        return float(self.sheet["R_c;d"])

    @property
    def net_design_resistance_kn(self) -> float:
        return float(self.sheet["R_c;net;d"])

    @property
    def head_settlement_mm(self) -> float | None:
        return None if self.settlement is None else float(self.settlement["s_1"])


@dataclass(frozen=True, eq=False)
class BearingResult:
    inputs: BearingInputs
    requirement: Requirement
    chosen: ChosenPile | None
    """It is None if no CPT has a value at the chosen tip level."""
    checks: tuple[Check, ...]
    """They hold at the chosen tip level, over all CPTs."""
    reservations: tuple[Reservation, ...]
    assessment: Assessment | None = None
    """It is None for typed averages, which have none of the fields that follow either."""
    tip: int = 0
    """This is the index of the chosen level among the site's tip levels."""
    required_tip_level_m: float | None = None
    governing_cpt: str | None = None
    """It governs at the required tip level, or at the chosen one if there is none."""
    profiles: tuple[Profile, ...] = ()
    unusable: dict[str, InputError] = field(default_factory=dict)

    @property
    def site(self) -> Site | None:
        return None if self.assessment is None else self.assessment.site

    @property
    def settlements_mm(self) -> dict[str, float]:
        """Each CPT has its s1 + s2 at the chosen tip level, which is infinite where the pile fails."""
        per_cpt = {} if self.assessment is None else self.assessment.settlements_mm
        return {name: float(values[self.tip]) for name, values in per_cpt.items() if not math.isnan(values[self.tip])}

    @cached_property
    def warnings(self) -> tuple[str, ...]:
        """The cautious rule computes the whole site anew, which a calculation that builds on this one can spare."""
        inputs, reserved = self.inputs, [reservation.text for reservation in self.reservations]
        if self.assessment is None:
            return (*reserved, *pile_warnings(inputs.pile, self.requirement))
        is_water_reserved = any(reservation.kind == "assumed_water" for reservation in self.reservations)
        return (
            *reserved,
            *site_warnings(self.assessment, self.tip, inputs.chosen_cpt),
            *cautious_rule_warning(self.assessment),
            *pile_warnings(inputs.pile, self.requirement, ground_settles=inputs.friction.negative != "none"),
            *([] if is_water_reserved else water_warnings(self.profiles)),
        )

    @cached_property
    def comparison(self) -> Comparison:
        return Comparison({}, {}) if self.assessment is None else compare(self.assessment, self.inputs.piles)

    @cached_property
    def close_up(self) -> CloseUp | None:
        if self.site is None or self.chosen is None or self.chosen.cpt is None:
            return None
        return close_up(self.site.cpts[self.chosen.cpt], self.tip)

    @cached_property
    def ultimate_settlement_mm(self) -> float | None:
        """The chosen pile's head settles this much under the design load. It is None if the pile fails."""
        if self.chosen is None or self.inputs.design_load_kn is None:
            return None
        head_mm = float(self.chosen.states.ultimate.under(self.inputs.design_load_kn).head_settlement_mm[0])
        return None if math.isnan(head_mm) else head_mm
