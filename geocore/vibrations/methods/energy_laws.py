"""The empirical predictions of Attewell and of Hiller & Crabb. Each takes a sheet with the frequency and x."""

from geocore.core.formula import Expr, Operand, Sheet, log10, maximum, minimum, sqrt
from geocore.core.live import live
from geocore.core.messages import msg
from geocore.vibrations.inputs import OtherLaws
from geocore.vibrations.inputs.hammer import Hammer
from geocore.vibrations.methods.cur166 import BETA
from geocore.vibrations.methods.source import energy

# Each row holds k1, k2, k3 and the standard deviation of log v.
_FIT_1992 = {"vibrator": (-0.464, 1.64, -0.334, 0.502), "impact": (-0.519, 1.38, -0.234, 0.446)}
_HILLER_CRABB_50, _HILLER_CRABB_95 = 60, 266


def _at_confidence(s: Sheet, symbol: str, median: Operand, upper: Operand, confidence: str) -> Expr:
    """A coefficient that is known at 50 and 95 % is taken as lognormal for other levels."""
    value = median * (upper / median) ** (BETA[confidence] / BETA["95"])
    return s.given(symbol, value, "", msg("coefficient for a confidence of {confidence} %", confidence=confidence))


def attewell_farmer(s: Sheet, hammer: Hammer, law: OtherLaws, confidence: str) -> Expr:
    best = live(law).attewell_c
    coefficient = _at_confidence(s, "C", best, maximum(live(law).attewell_upper_c, best), confidence)
    return coefficient * sqrt(energy(s, hammer)) / s["x"]


def attewell_1992(s: Sheet, hammer: Hammer, law: OtherLaws, confidence: str) -> Expr:
    own = (live(law).k1, live(law).k2, live(law).k3, live(law).log_deviation)
    k1, k2, k3, deviation = (
        s.given(symbol, value or recalled, "", msg("coefficient of the fit"))
        for symbol, value, recalled in zip(
            ("k_1", "k_2", "k_3", "σ"), own, _FIT_1992["impact" if hammer.is_impact else "vibrator"], strict=True
        )
    )
    beta = s.given("β", BETA[confidence], "", msg("for a confidence of {confidence} %", confidence=confidence))
    # Past the top of the parabola, v would fall towards the pile.
    scaled = s.step("s", minimum(log10(sqrt(energy(s, hammer)) / s["x"]), -k2 / (2 * k3)), "", msg("scaled energy"))
    return 10 ** (k1 + beta * deviation + k2 * scaled + k3 * scaled**2)


def hiller_crabb(s: Sheet, hammer: Hammer, law: OtherLaws, confidence: str) -> Expr:
    if not hammer.is_impact:
        coefficient = _at_confidence(s, "k_v", _HILLER_CRABB_50, _HILLER_CRABB_95, confidence)
        return coefficient / s["x"] ** s.given("δ", law.operation, "", msg("exponent for the operation"))
    toe = s.given("L", live(law).toe_depth_m, "m", msg("depth of the toe"))
    slant = s.step("r", sqrt(s["x"] ** 2 + toe**2), "m", msg("distance to the toe"))
    return s.given("k_p", live(law).soil_factor, "", msg("soil factor")) * sqrt(energy(s, hammer)) / slant**1.3
