"""The vertical spring at the pile head is Kv = F / s1."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geocore.bearing.methods.assessment import service_load_check
from geocore.bearing.methods.settlement import AxialPile, Response, worked_settlement
from geocore.bearing.methods.site import Site
from geocore.core.arrays import Floats
from geocore.core.checks import Check
from geocore.core.formula import Expr, Sheet
from geocore.core.messages import msg
from geocore.springs.methods.dynamic import SIDES, DynamicFactors

_LOAD_STEPS = 60


def spring_mn_m(load_kn: Expr, head_settlement_mm: Expr) -> Expr:
    return load_kn / head_settlement_mm


def dynamic_spring_mn_m(load_kn: Expr, soil_mm: Expr, pile_mm: Expr, factor: Expr) -> Expr:
    """The dynamic factor stiffens the soil. The pile shortens as much as before."""
    return spring_mn_m(load_kn, soil_mm / factor + pile_mm)


@dataclass(frozen=True, eq=False)
class Vertical:
    """Springs are in MN/m. They are NaN where the pile fails under the load or has no value, and without a load."""

    load_kn: float | None
    piles: dict[str, AxialPile]
    """Each CPT that has a value at the chosen tip level has its pile there."""
    tip_levels_m: Floats
    responses: dict[str, Response]
    """Each CPT has its response to the load at all tip levels."""
    tip: int

    def over_levels(self, factor: float = 1.0) -> dict[str, Floats]:
        """Each CPT has a spring at each tip level. `factor` is the dynamic one."""
        return {name: _springs(found, self.load_kn or np.nan, factor) for name, found in self.responses.items()}

    def at_tip(self, factor: float = 1.0) -> dict[str, float]:
        return {name: float(kv[self.tip]) for name, kv in self.over_levels(factor).items() if name in self.piles}

    @cached_property
    def per_cpt(self) -> dict[str, float]:
        """These are the static springs at the chosen tip level."""
        return self.at_tip()

    def head_settlement_mm(self, name: str) -> float:
        return float(self.responses[name].head_settlement_mm[self.tip])

    def as_pilecore(self, name: str) -> float:
        """PileCore counts the negative friction as load."""
        total_kn = (self.load_kn or np.nan) + self.piles[name].negative_friction_kn[0]
        return float(spring_mn_m(Expr(total_kn), Expr(self.head_settlement_mm(name))))

    @cached_property
    def loads_kn(self) -> Floats:
        """These loads run up to the most that a pile carries."""
        most = max(float(pile.most_head_load_kn[0]) for pile in self.piles.values())
        return np.linspace(0, max(most, self.load_kn or 1), _LOAD_STEPS + 1)[1:]

    @cached_property
    def against_load(self) -> dict[str, Floats]:
        """Each CPT has a static spring under each of `loads_kn`."""
        return {name: _springs(pile.under(self.loads_kn), self.loads_kn, 1.0) for name, pile in self.piles.items()}

    @property
    def failed_checks(self) -> tuple[Check, ...]:
        if self.load_kn is None:
            return ()
        check = service_load_check(self.load_kn, min(float(pile.most_head_load_kn[0]) for pile in self.piles.values()))
        return () if check.passes else (check,)

    def worked_softest(self, factors: DynamicFactors) -> Sheet | None:
        """It works out the softest spring, unless there is no load or a pile fails under it."""
        if self.load_kn is None or any(map(math.isnan, self.per_cpt.values())):
            return None
        name = min(self.per_cpt, key=lambda name: (self.per_cpt[name], name))
        if (s := worked_settlement(self.piles[name], self.load_kn, None)) is not None:
            s.title = msg("Vertical spring at {cpt}", cpt=name)
            s.step("K_v", spring_mn_m(s["F"], s["s_1"]), "MN/m", msg("static vertical spring at the head"))
            for side in SIDES:
                dynamic = dynamic_spring_mn_m(s["F"], s["s_b"], s["s_el"], factors.given(s, side))
                s.step(f"K_v;dyn;{side}", dynamic, "MN/m", msg("dynamic spring: the factor stiffens the soil alone"))
        return s


def _springs(response: Response, load_kn: Floats | float, factor: float) -> Floats:
    soil_mm, head_mm = response.tip_settlement_mm, response.head_settlement_mm
    return dynamic_spring_mn_m(Expr(load_kn), Expr(soil_mm), Expr(head_mm - soil_mm), Expr(factor)).array


def on_site(site: Site, tip: int, load_kn: float | None) -> Vertical:
    piles = {name: found.states(tip).serviceability for name, found in site.cpts.items() if found.valid[tip]}
    responses = {
        name: Response(*map(found.spread, vars(found.in_service.under(load_kn or np.nan)).values()))
        for name, found in site.cpts.items()
    }
    return Vertical(load_kn, piles, site.tip_levels_m, responses, tip)


def on_one_pile(name: str, pile: AxialPile, tip_level_m: float, load_kn: float | None) -> Vertical:
    return Vertical(load_kn, {name: pile}, np.array([tip_level_m]), {name: pile.under(load_kn or np.nan)}, 0)
