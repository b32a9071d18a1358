"""The closed-form steps from cone resistance to design resistance, on a sheet."""

from dataclasses import dataclass

import numpy as np

from geocore.bearing.inputs import Pile
from geocore.bearing.settlement import AxialPile, Curves
from geocore.core.arrays import Floats
from geocore.core.errors import InputError
from geocore.core.formula import Operand, Sheet, minimum, radians, sin
from geocore.core.live import live
from geocore.piles.classes import AUGER, Edition
from geocore.piles.pile import axial_stiffness_kn, class_factor, outline

_CLAUSE = "7.6.2.3"
_MOST_TIP_STRESS_MPA = 15
_ELONGATED = 1.5


def pile_properties(s: Sheet, pile: Pile, edition: Edition) -> None:
    """Adds the sections, D_eq, D_zone, d, s, β, α_p, α_s and EA."""
    shaft = outline(s, "shaft", pile.shape, live(pile).width_m, live(pile).length_m)
    if pile.tip_width_m is None:
        tip = shaft
        s.step("A_tip", shaft.area, "m²", "tip area")
        s.step("O_tip", shaft.perimeter, "m", "tip perimeter")
    else:
        tip = outline(s, "tip", pile.shape, live(pile).tip_width_m, live(pile).tip_length_m)
        if float(tip.short_side) < float(shaft.short_side) or float(tip.long_side) < float(shaft.long_side):
            raise InputError("The tip is narrower than the shaft. Leave it empty if it is as wide.", "tip_width_m")
    s.step("d", shaft.equivalent_diameter, "m", "equivalent diameter of the shaft")
    d_eq = s.step("D_eq", tip.equivalent_diameter, "m", "equivalent diameter of the tip")
    elongated = float(tip.long_side) > _ELONGATED * float(tip.short_side)
    s.step("D_zone", tip.short_side if elongated else d_eq, "m", "size of the tip zones: the short side if b > 1.5 a")
    if float(tip.long_side) == float(tip.short_side):
        s.given("s", 1, "", "section shape factor, round or square")
    else:
        sine = sin(radians(40))
        s.step("s", (1 + sine * tip.short_side / tip.long_side) / (1 + sine), "", "section shape factor", _CLAUSE)
    s.given("β", 1 if pile.tip_width_m is None else live(pile).beta, "", "base shape factor")
    class_factor(s, pile, edition, "alpha_p", live(pile).alpha_p)
    class_factor(s, pile, edition, "alpha_s", live(pile).alpha_s)
    if pile.axial_stiffness_kn is None:
        axial_stiffness_kn(s, pile, shaft)
    else:
        s.given("EA", live(pile).axial_stiffness_kn, "kN", "axial stiffness", "own value")


def upper_cap_mpa(pile: Pile, edition: Edition) -> float:
    """The most that qc counts for in zone III."""
    return 2.0 if (pile.type, edition) == (AUGER, "2017") else np.inf


def tip_resistance(s: Sheet) -> None:
    """Adds q_b;max and R_b;cal to a sheet with the pile's properties and the three averages."""
    stress = 0.5 * s["α_p"] * s["β"] * s["s"] * ((s["q_c;I"] + s["q_c;II"]) / 2 + s["q_c;III"])
    stress = s.step("q_b;max", minimum(stress, _MOST_TIP_STRESS_MPA), "MPa", "tip stress", _CLAUSE)
    s.step("R_b;cal", 1000 * s["A_tip"] * stress, "kN", "calculated tip resistance", _CLAUSE)


def design_resistance(s: Sheet, xi: Operand, gamma_r: Operand) -> None:
    """Adds R_c;cal, R_c;k, R_c;d and R_c;net;d, for one CPT on its own."""
    calculated = s.step("R_c;cal", s["R_b;cal"] + s["R_s;cal"], "kN", "calculated resistance")
    correlation = s.given("ξ", xi, "", "correlation factor for one CPT", "table A.10")
    characteristic = s.step("R_c;k", calculated / correlation, "kN", "characteristic resistance")
    design = s.step(
        "R_c;d", characteristic / s.given("γ_R", gamma_r, "", "resistance factor"), "kN", "design resistance"
    )
    s.step("R_c;net;d", design - s["F_nk;d"], "kN", "net design resistance")


@dataclass(frozen=True, eq=False)
class LimitStates:
    serviceability: AxialPile
    ultimate: AxialPile


def limit_states(s: Sheet, head_level_m: float, shape: Curves, index: int | None = None) -> LimitStates:
    """The pile on a finished sheet or on one of its elements, with characteristic and with design resistances."""

    def values(symbol: str) -> Floats:
        found = np.atleast_1d(s[symbol].array)
        return found if index is None or found.size == 1 else found[index : index + 1]

    def state(divisor: float, drag: str) -> AxialPile:
        free_m = head_level_m - values("z_pos")
        tip, shaft = values("R_b;cal") / divisor, values("R_s;cal") / divisor
        return AxialPile(tip, shaft, values(drag), free_m, values("ΔL"), float(s["EA"]), float(s["D_eq"]), shape)

    return LimitStates(state(float(s["ξ"]), "F_nk"), state(float(s["ξ"] * s["γ_R"]), "F_nk;d"))
