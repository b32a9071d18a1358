"""What the neighbours do to a pile's friction: densification f1 and unloading f2 (CUR 2001-4)."""

from typing import TypeVar

import numpy as np

from geocore.core.arrays import Floats, Mask
from geocore.core.formula import Expr, Sheet, clip, exp, ln, maximum

_Value = TypeVar("_Value", Expr, Floats)


def densification(s: Sheet, qc_mpa: Floats, stress_kpa: Floats, crowding: Floats, voids: tuple[float, float]) -> Expr:
    qc = s.given("q_c", 1000 * np.maximum(qc_mpa, 1e-6), "kPa", "cone resistance as measured")
    stress = s.given("σ'_0", np.maximum(stress_kpa, 1e-6), "kPa", "effective stress at the time of the CPT")
    least, most = s.given("e_min", voids[0], "", "lowest void ratio"), s.given("e_max", voids[1], "", "highest")
    density = s.step("R_e", clip(0.34 * ln(qc / (61 * stress**0.71)), 0, 1), "", "relative density")
    void = s.step("e_0", most - density * (most - least), "", "void ratio")
    near = s.solved("n", crowding, "", "Σ (6 − r) / 5.5 over the piles within r = 6 diameters")
    gain = s.step("ΔR_e", s.step("Δe", near * (1 + void) / 50, "", "loss of voids") / (most - least), "", "gain")
    return s.step("f_1", exp(3 * gain), "", "densification")


def unloading(friction: _Value, twice_stress: _Value, taken: _Value) -> _Value:
    """f2 of a slice, from its M, its B, and the ΣT of the slices above."""
    left = twice_stress - 2 * taken
    spare = maximum(0, left) if isinstance(left, Expr) else np.maximum(0, left)
    return ((friction**2 + twice_stress * spare) ** 0.5 - friction) / twice_stress


def taken_kpa(friction_kpa: Floats, stress_kpa: Floats, granular: Mask) -> Floats:
    """ΣT at each edge, top down along the first axis. In clay f2 is 1, but the stress under it stays positive."""
    twice = np.maximum(stress_kpa[:-1] + stress_kpa[1:], 1e-9)
    total = np.zeros((len(friction_kpa) + 1, *friction_kpa.shape[1:]))
    for index, friction in enumerate(friction_kpa):
        above = total[index]
        in_sand = friction * unloading(friction, twice[index], above)
        in_clay = np.minimum(friction, np.maximum(stress_kpa[index + 1] - above, 0))
        total[index + 1] = above + np.where(granular[index], in_sand, in_clay)
    return total
