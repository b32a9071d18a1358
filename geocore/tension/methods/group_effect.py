"""What the neighbours do to a pile's friction: densification f1 and unloading f2 (CUR 2001-4)."""

import math
from collections.abc import Callable
from typing import Any, TypeVar

import numpy as np

from geocore.core.arrays import Floats, Mask
from geocore.core.formula import Expr, Sheet, clip, exp, ln
from geocore.core.messages import msg, msg_in

_Value = TypeVar("_Value", Expr, Floats)


def densification(s: Sheet, qc_mpa: Floats, stress_kpa: Floats, crowding: Floats, voids: tuple[float, float]) -> Expr:
    qc = s.given("q_c", 1000 * np.maximum(qc_mpa, 1e-6), "kPa", msg("cone resistance as measured"))
    stress = s.given("σ'_0", np.maximum(stress_kpa, 1e-6), "kPa", msg("effective stress at the time of the CPT"))
    least, most = (
        s.given("e_min", voids[0], "", msg("lowest void ratio")),
        s.given("e_max", voids[1], "", msg_in("void ratio", "highest")),
    )
    density = s.step("R_e", clip(0.34 * ln(qc / (61 * stress**0.71)), 0, 1), "", msg("relative density"))
    void = s.step("e_0", most - density * (most - least), "", msg("void ratio"))
    near = s.solved("n", crowding, "", msg("Σ (6 − r) / 5.5 over the piles within r = 6 diameters"))
    gain = s.step(
        "ΔR_e", s.step("Δe", near * (1 + void) / 50, "", msg("loss of voids")) / (most - least), "", msg("gain")
    )
    return s.step("f_1", exp(3 * gain), "", msg("densification"))


def unloading(friction: _Value, twice_stress: _Value, taken: _Value, maximum: Callable[..., Any]) -> _Value:
    """It gives f2 of a slice, from its M, its B, and the ΣT above it. `maximum` is that of arrays or of formulas."""
    f2: _Value = ((friction**2 + twice_stress * maximum(0, twice_stress - 2 * taken)) ** 0.5 - friction) / twice_stress
    return f2


def taken_kpa(friction_kpa: Floats, stress_kpa: Floats, granular: Mask) -> Floats:
    """It gives ΣT at each edge, top down along the first axis. In clay f2 is 1, but the stress stays positive."""
    shape = friction_kpa.shape
    twice_kpa = np.maximum(stress_kpa[:-1] + stress_kpa[1:], 1e-9)
    # This loop is the dearest part of an edit, and numpy is quickest on flat rows of one length.
    frictions, twices, stresses, sands = (
        _flat_rows(values, shape) for values in (friction_kpa, twice_kpa, stress_kpa[1:], granular)
    )
    totals = [above := np.zeros(frictions.shape[1])]
    has_sand, has_clay = (np.count_nonzero(soil & (frictions > 0), axis=1).tolist() for soil in (sands, ~sands))
    for index, friction in enumerate(frictions):
        taken = friction * unloading(friction, twices[index], above, np.maximum) if has_sand[index] else friction
        if has_clay[index]:
            taken = np.where(sands[index], taken, np.minimum(friction, np.maximum(stresses[index] - above, 0)))
        totals.append(above := above + taken)
    return np.array(totals).reshape(shape[0] + 1, *shape[1:])


def _flat_rows(values: Floats | Mask, shape: tuple[int, ...]) -> Any:
    return np.ascontiguousarray(np.broadcast_to(values, shape)).reshape(shape[0], math.prod(shape[1:]))
