"""The calculated resistances lead to the characteristic and the design values."""

from dataclasses import dataclass

import numpy as np

from geocore.bearing.methods.settlement import AxialPile, Curves
from geocore.core.arrays import Floats
from geocore.core.formula import Operand, Sheet
from geocore.core.messages import msg


def design_resistance(s: Sheet, xi: Operand, gamma_r: Operand) -> None:
    """It adds R_c;cal, R_c;k, R_c;d and R_c;net;d, for one CPT on its own."""
    calculated = s.step("R_c;cal", s["R_b;cal"] + s["R_s;cal"], "kN", msg("calculated resistance"))
    correlation = s.given("ξ", xi, "", msg("correlation factor for one CPT"), msg("table A.10"))
    characteristic = s.step("R_c;k", calculated / correlation, "kN", msg("characteristic resistance"))
    design = s.step(
        "R_c;d", characteristic / s.given("γ_R", gamma_r, "", msg("resistance factor")), "kN", msg("design resistance")
    )
    s.step("R_c;net;d", design - s["F_nk;d"], "kN", msg("net design resistance"))


@dataclass(frozen=True, eq=False)
class LimitStates:
    serviceability: AxialPile
    ultimate: AxialPile


def limit_states(s: Sheet, head_level_m: float, shape: Curves, index: int | None = None) -> LimitStates:
    """It reads the pile from a finished sheet, or from one of its elements."""

    def values(symbol: str) -> Floats:
        found = np.atleast_1d(s[symbol].array)
        return found if index is None or found.size == 1 else found[index : index + 1]

    def state(divisor: float, drag: str) -> AxialPile:
        free_m = head_level_m - values("z_pos")
        tip, shaft = values("R_b;cal") / divisor, values("R_s;cal") / divisor
        return AxialPile(tip, shaft, values(drag), free_m, values("ΔL"), float(s["EA"]), float(s["D_eq"]), shape)

    return LimitStates(state(float(s["ξ"]), "F_nk"), state(float(s["ξ"] * s["γ_R"]), "F_nk;d"))
