"""The vertical spring at the pile head: Kv = F / s1."""

from dataclasses import dataclass

import numpy as np

from geocore.bearing.calculate import BearingResult
from geocore.bearing.settlement import AxialPile, worked_settlement
from geocore.core.arrays import Floats
from geocore.core.formula import Expr, Sheet

_LOAD_STEPS = 60


def spring_mn_m(load_kn: Expr, head_settlement_mm: Expr) -> Expr:
    return load_kn / head_settlement_mm


@dataclass(frozen=True, eq=False)
class Vertical:
    """Static springs in MN/m. NaN where the pile fails under the load, or has no value."""

    load_kn: float
    piles: dict[str, AxialPile]
    """Per CPT, at the chosen tip level."""
    tip_levels_m: Floats
    per_level: dict[str, Floats]
    pile_name: str

    def against_load(self, name: str, loads_kn: Floats) -> Floats:
        return _springs(self.piles[name], loads_kn)

    @property
    def loads_kn(self) -> Floats:
        most = max(float((p.tip_kn + p.shaft_kn - p.negative_friction_kn)[0]) for p in self.piles.values())
        return np.linspace(0, max(most, self.load_kn), _LOAD_STEPS + 1)[1:]

    @property
    def per_cpt(self) -> dict[str, float]:
        return {name: float(_springs(pile, self.load_kn)[0]) for name, pile in self.piles.items()}

    def worked(self, name: str) -> Sheet | None:
        s = worked_settlement(self.piles[name], self.load_kn, None)
        if s is not None:
            s.title = f"Vertical spring at {name}"
            s.step("K_v", spring_mn_m(s["F"], s["s_1"]), "MN/m", "static vertical spring at the head")
        return s


def _springs(pile: AxialPile, load_kn: Floats | float) -> Floats:
    return spring_mn_m(Expr(load_kn), Expr(pile.under(load_kn).head_settlement_mm)).array


def vertical(bearing: BearingResult, load_kn: float) -> Vertical:
    if (site := bearing.site) is None:
        assert bearing.chosen is not None
        pile, name = bearing.chosen.states.serviceability, "typed averages"
        return Vertical(
            load_kn,
            {name: pile},
            np.array([bearing.chosen.tip_level_m]),
            {name: _springs(pile, load_kn)},
            str(bearing.inputs.pile),
        )
    piles = {
        name: found.states(bearing.tip).serviceability for name, found in site.cpts.items() if found.valid[bearing.tip]
    }
    per_level = {
        name: found.spread(_springs(found.states().serviceability, load_kn)) for name, found in site.cpts.items()
    }
    return Vertical(load_kn, piles, site.tip_levels_m, per_level, str(bearing.inputs.pile))
