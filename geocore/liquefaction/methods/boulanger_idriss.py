"""The CPT-based triggering method of Boulanger & Idriss (2014). Stresses are in kPa."""

from typing import TypeVar

import numpy as np

from geocore.core.arrays import Floats
from geocore.core.errors import InputError
from geocore.core.formula import Expr, Sheet, clip, either, exp, ln, maximum, minimum, sin
from geocore.core.live import live
from geocore.core.messages import msg
from geocore.ground.classification import behaviour_index
from geocore.liquefaction.inputs import IC_RULES, Triggering, live_magnitude

ATMOSPHERE_KPA = 101.325
GRAVITY_M_S2 = 9.81
IC_LIMIT = 2.6
_SOURCE = msg("Boulanger & Idriss 2014")
_DENSEST = 211
_DEEP_M = 34
_MOST_ROUNDS = 200
_MOST_CN = 1.7
_Number = TypeVar("_Number", Expr, Floats)


def given(s: Sheet, depth_m: Expr, total: Expr, effective: Expr, qc: Expr, atmosphere: float) -> None:
    s.given("z", depth_m, "m", msg("depth"))
    s.given("σ_v", total, "kPa", msg("total vertical stress"))
    s.given("σ'_v", effective, "kPa", msg("effective vertical stress"))
    s.given("q_c", qc, "kPa", msg("cone resistance"))
    s.given("p_a", atmosphere, "kPa", msg("atmospheric pressure"))


def soil_behaviour(s: Sheet, qt: Floats, fs: Floats, rule: str, most_stress_factor: float | None = None) -> Expr:
    """This adds F, n, Q and I_c to a sheet with the stresses."""
    net = maximum(s.given("q_t", qt, "kPa", msg("corrected cone resistance")) - s["σ_v"], 0.001)
    friction = s.given("f_s", fs, "kPa", msg("sleeve friction"))
    friction = s.step("F", maximum(100 * friction / net, 0.1), "%", msg("normalised friction ratio"))
    atmosphere, effective = s["p_a"], s["σ'_v"]
    stress_ratio, scaled = atmosphere / effective, net / atmosphere

    def resistance(exponent: Expr) -> Expr:
        factor = stress_ratio**exponent
        return maximum(scaled * (factor if most_stress_factor is None else minimum(factor, most_stress_factor)), 1)

    def index(exponent: Floats | float) -> Floats:
        return behaviour_index(resistance(Expr(exponent)), friction).array

    if rule == "1998":
        exponent = np.where(index(1.0) >= IC_LIMIT, 1.0, np.where(index(0.5) > IC_LIMIT, 0.75, 0.5))
    else:
        # This halves, since plain repetition swings without end where the effective stress is tiny.
        low, exponent = np.full(qt.size, -0.15), np.ones(qt.size)
        for _ in range(24):
            middle = (low + exponent) / 2
            rises = 0.381 * index(middle) + 0.05 * effective.array / atmosphere.array - 0.15 > middle
            low, exponent = np.where(rises, middle, low), np.where(rises, exponent, middle)
    normalised = resistance(s.solved("n", exponent, "", msg("stress exponent"), IC_RULES[rule]))
    normalised = s.step("Q", normalised, "", msg("normalised cone resistance"))
    return s.step("I_c", behaviour_index(normalised, friction), "", msg("soil behaviour index"))


def fines_content(s: Sheet, fit: float) -> Expr:
    return clip(80 * (s["I_c"] + s.given("C_FC", fit, "", msg("fitting parameter"))) - 137, 0, 100)


def clean_sand_resistance(s: Sheet) -> Expr:
    """This adds m, C_N, q_c1N and q_c1Ncs to a sheet with the stresses and the fines content FC."""
    fines = s["FC"] + 2
    gain = s.step("k_FC", exp(1.63 - 9.7 / fines - (15.7 / fines) ** 2), "", msg("weight of the fines term"), _SOURCE)
    stress_ratio, scaled = s["p_a"] / s["σ'_v"], s["q_c"] / s["p_a"]

    exponent = _stress_exponent(stress_ratio.array, scaled.array, gain.array)
    exponent_step = s.solved("m", exponent, "", msg("exponent 1.338 − 0.249 qc1Ncs^0.264, iterated"), _SOURCE)
    factor = s.step("C_N", minimum(stress_ratio**exponent_step, _MOST_CN), "", msg("overburden factor"), _SOURCE)
    normalised = s.step("q_c1N", factor * scaled, "", msg("normalised cone resistance"))
    return s.step("q_c1Ncs", _with_fines(normalised, gain), "", msg("clean-sand equivalent"), _SOURCE)


def _with_fines(normalised: _Number, gain: _Number) -> _Number:
    return normalised + (11.9 + normalised / 14.6) * gain


def _stress_exponent(stress_ratio: Floats, scaled: Floats, gain: Floats) -> Floats:
    """The exponent and qc1Ncs depend on each other. Powers go through logarithms, which is twice as quick."""
    log_ratio, q = np.log(stress_ratio), scaled
    # qc1Ncs is linear in CN, so the fines enter once.
    offset = _with_fines(np.zeros(q.size), gain)
    slope = _with_fines(scaled, gain) - offset
    found, moving = np.empty(q.size), np.arange(q.size)
    for _ in range(_MOST_ROUNDS):
        exponent = 1.338 - 0.249 * np.exp(0.264 * np.log(np.minimum(np.maximum(q, 21.0), 254.0)))
        previous, q = q, offset + slope * np.minimum(np.exp(exponent * log_ratio), _MOST_CN)
        if (change := np.abs(q - previous)).max(initial=0) < 1e-6:
            found[moving] = exponent
            return found
        # Points that have come to rest drop out, once there are enough of them to repay the copying.
        if np.count_nonzero(restless := change > 1e-9) < 0.8 * q.size:
            found[moving], moving = exponent, moving[restless]
            log_ratio, offset, slope, q = (one[restless] for one in (log_ratio, offset, slope, q))
    raise InputError(msg("The normalised cone resistance qc1Ncs does not converge."))


def shallow_stress_reduction(s: Sheet) -> Expr:
    """This is Idriss' rd. The sheet must hold z and M."""
    alpha = s.step("α_z", -1.012 - 1.126 * sin(s["z"] / 11.73 + 5.133), "", msg("term of rd"))
    beta = s.step("β_z", 0.106 + 0.118 * sin(s["z"] / 11.28 + 5.142), "", msg("term of rd"))
    return exp(alpha + beta * s["M"])


def overburden_coefficient(q: Expr) -> Expr:
    return 1 / (37.3 - 8.27 * q**0.264)


def overburden_correction(s: Sheet) -> Expr:
    return 1 - s["C_σ"] * ln(s["σ'_v"] / s["p_a"])


def resistance_curve(q: Expr) -> Expr:
    return exp(q / 113 + (q / 1000) ** 2 - (q / 140) ** 3 + (q / 137) ** 4 - 2.8)


def own_or(s: Sheet, symbol: str, own: Expr | None, formula: Expr, label: str, source: str = _SOURCE) -> Expr:
    return (
        s.step(symbol, formula, "", label, source) if own is None else s.given(symbol, own, "", label, msg("own value"))
    )


def given_magnitude(s: Sheet, magnitude: float) -> Expr:
    return s.given("M", live_magnitude(magnitude), "", msg("moment magnitude"))


def cyclic_resistance(s: Sheet, magnitude: float, settings: Triggering) -> None:
    """This adds r_d, MSF, K_σ and CRR to a sheet with the stresses and q_c1Ncs."""
    moment, q = given_magnitude(s, magnitude), s["q_c1Ncs"]
    reduction = either(s["z"] <= _DEEP_M, shallow_stress_reduction(s), 0.12 * exp(0.22 * moment))
    own_or(s, "r_d", live(settings).own_rd, reduction, msg("stress reduction"))
    scaling = 1 + (minimum(1.09 + (q / 180) ** 3, 2.2) - 1) * (8.64 * exp(-moment / 4) - 1.325)
    scaling = own_or(s, "MSF", live(settings).own_msf, scaling, msg("magnitude scaling factor"))
    # The curve explodes in dense sand, so it is read at 211 at most, where it is 3.7.
    capped = s.step("q", minimum(q, _DENSEST), "", msg("qc1Ncs within the range of the curve"))
    s.step("C_σ", minimum(overburden_coefficient(capped), 0.3), "", msg("overburden coefficient"), _SOURCE)
    correction = s.step("K_σ", minimum(overburden_correction(s), 1.1), "", msg("overburden correction"), _SOURCE)
    reference = s.step("CRR_7.5", resistance_curve(capped), "", msg("cyclic resistance at M 7.5 and 1 atm"), _SOURCE)
    s.step("CRR", reference * scaling * correction, "", msg("cyclic resistance ratio"))


def cyclic_stress(s: Sheet, acceleration: Expr) -> Expr:
    return 0.65 * (acceleration / Expr(GRAVITY_M_S2, "g")) * (s["σ_v"] / s["σ'_v"]) * s["r_d"]
