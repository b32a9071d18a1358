"""The vertical spring at the pile head: Kv = F / s1."""

from dataclasses import dataclass

import numpy as np

from geocore.bearing.calculate import BearingResult
from geocore.bearing.settlement import AxialPile, Response, worked_settlement
from geocore.core.arrays import Floats
from geocore.core.formula import Expr, Operand, Sheet

_LOAD_STEPS = 60


def spring_mn_m(load_kn: Expr, head_settlement_mm: Expr) -> Expr:
    return load_kn / head_settlement_mm


def dynamic_spring_mn_m(load_kn: Expr, soil_mm: Expr, pile_mm: Expr, factor: Expr) -> Expr:
    """The dynamic factor stiffens the soil. The pile shortens as much as before."""
    return spring_mn_m(load_kn, soil_mm / factor + pile_mm)


@dataclass(frozen=True, eq=False)
class Vertical:
    """Springs in MN/m. NaN where the pile fails under the load or has no value, and without a load."""

    load_kn: float | None
    piles: dict[str, AxialPile]
    """Per CPT, at the chosen tip level."""
    tip_levels_m: Floats
    responses: dict[str, Response]
    """Per CPT, under the load, over the tip levels."""
    tip: int
    pile_name: str

    def over_levels(self, factor: float = 1.0) -> dict[str, Floats]:
        """Per CPT, the spring at each tip level. `factor` is the dynamic one."""
        return {name: _springs(found, self.load_kn or np.nan, factor) for name, found in self.responses.items()}

    def at_tip(self, factor: float = 1.0) -> dict[str, float]:
        return {name: float(kv[self.tip]) for name, kv in self.over_levels(factor).items() if name in self.piles}

    @property
    def per_level(self) -> dict[str, Floats]:
        return self.over_levels()

    @property
    def per_cpt(self) -> dict[str, float]:
        return self.at_tip()

    def against_load(self, name: str, loads_kn: Floats) -> Floats:
        return _springs(self.piles[name].under(loads_kn), loads_kn, 1.0)

    @property
    def loads_kn(self) -> Floats:
        most = max(float(pile.most_head_load_kn[0]) for pile in self.piles.values())
        return np.linspace(0, max(most, self.load_kn or 1), _LOAD_STEPS + 1)[1:]

    def worked(self, name: str, low: Operand, high: Operand) -> Sheet | None:
        """`low` and `high` are the dynamic factors."""
        s = None if self.load_kn is None else worked_settlement(self.piles[name], self.load_kn, None)
        if s is not None:
            s.title = f"Vertical spring at {name}"
            s.step("K_v", spring_mn_m(s["F"], s["s_1"]), "MN/m", "static vertical spring at the head")
            for side, factor, label in (("low", low, "low dynamic factor"), ("high", high, "high dynamic factor")):
                dynamic = dynamic_spring_mn_m(s["F"], s["s_b"], s["s_el"], s.given(f"c_{side}", factor, "", label))
                s.step(f"K_v;dyn;{side}", dynamic, "MN/m", "dynamic spring: the factor stiffens the soil alone")
        return s


def _springs(response: Response, load_kn: Floats | float, factor: float) -> Floats:
    soil_mm, head_mm = response.tip_settlement_mm, response.head_settlement_mm
    return dynamic_spring_mn_m(Expr(load_kn), Expr(soil_mm), Expr(head_mm - soil_mm), Expr(factor)).array


def vertical(bearing: BearingResult, load_kn: float | None) -> Vertical:
    load, pile_name = load_kn or np.nan, str(bearing.inputs.pile)
    if (site := bearing.site) is None:
        assert bearing.chosen is not None
        pile, name = bearing.chosen.states.serviceability, "typed averages"
        levels = np.array([bearing.chosen.tip_level_m])
        return Vertical(load_kn, {name: pile}, levels, {name: pile.under(load)}, 0, pile_name)
    piles = {
        name: found.states(bearing.tip).serviceability for name, found in site.cpts.items() if found.valid[bearing.tip]
    }
    responses = {
        name: Response(*map(found.spread, vars(found.states().serviceability.under(load)).values()))
        for name, found in site.cpts.items()
    }
    return Vertical(load_kn, piles, site.tip_levels_m, responses, bearing.tip, pile_name)
