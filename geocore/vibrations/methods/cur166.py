"""The CUR 166 prediction, with the parameters of its 1997 edition (tables 5.16 and 5.17), or fitted to a site."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from geocore.core.errors import InputError
from geocore.core.formula import Expr, Operand, Sheet, exp, maximum, sqrt
from geocore.core.live import live
from geocore.core.messages import msg
from geocore.vibrations.inputs import Cur166, Measurement
from geocore.vibrations.inputs.hammer import Hammer
from geocore.vibrations.methods.source import energy, force, frequency

BETA = {"50": 0.0, "90": 1.28, "95": 1.645, "99": 2.33}
REFERENCE_M = 5
_MOST_DAMPING_PER_M = 0.1
_LEAST_VARIATION = 0.5
"""This is the lowest in the tables. A few readings that happen to line up say little about the next pile."""


class Parameters(NamedTuple):
    v0: float
    """This is the 50 % value."""
    alpha_per_m: float
    variation: float


def _vibrator(vertical: tuple[float, float], horizontal: tuple[float, float]) -> dict[str, Parameters]:
    return {
        "vertical": Parameters(vertical[0], 0.02, vertical[1]),
        "horizontal": Parameters(horizontal[0], 0.02, horizontal[1]),
    }


_VIBRATOR = {
    **dict.fromkeys(("amsterdam", "rotterdam", "tiel"), _vibrator((1.1, 0.9), (1.6, 1.5))),
    **dict.fromkeys(("eindhoven", "den_haag"), _vibrator((1.9, 1.1), (2.6, 0.8))),
    "groningen": _vibrator((1.7, 1.8), (0.9, 0.5)),
    "sheet": {"horizontal": Parameters(1.6, 0.0, 1.5)},
}
_IMPACT = {
    "amsterdam": {"vertical": Parameters(0.030, 0.03, 0.6)},
    "maasvlakte": {"vertical": Parameters(0.040, 0.02, 0.6)},
    "rotterdam": {"vertical": Parameters(0.017, 0.03, 0.6), "horizontal": Parameters(0.026, 0.03, 0.6)},
    # The sheets give only the 95 % value, 0.06.
    "sheet": {"vertical": Parameters(0.06 / math.exp(0.7 * BETA["95"] * 0.6), 0.02, 0.6)},
}


@dataclass(frozen=True)
class Calibration:
    """This is a least-squares fit of ln(v √(x/5)) = ln v5 − α (x − 5)."""

    hammer: Hammer
    v5_mm_s: float
    alpha_per_m: float
    log_deviation: float
    count: int
    reach_m: tuple[float, float]
    """These are the distances of the nearest and the farthest reading."""

    def spread(self, confidence: str) -> float:
        """A further reading stays under the fit times this factor, by Student's t."""
        from scipy.special import stdtrit  # It is slow to import.

        t = float(stdtrit(self.count - 2, int(confidence) / 100))
        return math.exp(t * self.log_deviation * math.sqrt(1 + 1 / self.count))


def calibrated(hammer: Hammer, measurements: tuple[Measurement, ...]) -> Calibration:
    x = np.array([reading.distance_m for reading in measurements])
    if (count := np.unique(x).size) < 3:
        raise InputError(
            msg("A calibration needs measurements at three distances or more; there are {count}.", count=count),
            "measurements",
        )
    y = np.log([reading.velocity_mm_s for reading in measurements] * np.sqrt(x / REFERENCE_M))
    alpha = min(max(-float(np.polyfit(x - x.mean(), y, 1)[0]), 0.0), _MOST_DAMPING_PER_M)
    at_reference = y + alpha * (x - REFERENCE_M)
    reach_m = (float(x.min()), float(x.max()))
    return Calibration(hammer, math.exp(at_reference.mean()), alpha, float(at_reference.std(ddof=2)), x.size, reach_m)


def parameters(hammer: Hammer, law: Cur166, confidence: str) -> Parameters:
    listed = (_IMPACT if hammer.is_impact else _VIBRATOR).get(law.soil, {})
    options = [found for way, found in listed.items() if law.direction in (way, "larger") or law.soil == "sheet"]
    own = (law.impact_v0 if hammer.is_impact else law.vibrator_v0_mm_s, law.alpha_per_m, law.variation)
    if not options and None in own:
        raise InputError(
            msg(
                "CUR 166 has no values for {hammer} in this soil profile and direction. Choose another, or give "
                "your own v0, α and V.",
                hammer=hammer,
            ),
            "cur166",
            "soil",
        )
    merged = [
        Parameters(*(table if value is None else value for value, table in zip(own, option, strict=True)))
        for option in options or [Parameters(0, 0, 0)]
    ]

    def at_reference(found: Parameters) -> float:
        median = _source(Sheet(), hammer, found.v0)
        return float(median) * math.exp(law.spread_factor * BETA[confidence] * found.variation)

    return merged[0] if len(merged) == 1 else max(merged, key=at_reference)


def _source(s: Sheet, hammer: Hammer, v0: Operand) -> Expr:
    if not s.steps:
        frequency(s, hammer)
    if hammer.is_impact:
        return s.given("v_0", v0, "mm/s/√J", msg("reference velocity, 50 %")) * sqrt(0.8 * energy(s, hammer))
    return s.given("v_0", v0, "mm/s", msg("reference velocity, 50 %")) + 0.002 * (force(s, hammer) - 350)


def _spread(s: Sheet, law: Cur166, confidence: str, usual: Operand) -> Expr:
    beta = s.given("β", BETA[confidence], "", msg("for a confidence of {confidence} %", confidence=confidence))
    variation = live(law).variation or usual
    return exp(
        s.given("k", live(law).spread_factor, "", msg("spread factor"))
        * beta
        * s.given("V", variation, "", msg("variation"))
    )


def velocity(s: Sheet, hammer: Hammer, law: Cur166, confidence: str, fit: Calibration | None) -> Expr:
    """The sheet must hold the frequency and the distance x. A fit on another hammer is scaled by their sources."""
    if fit is not None and fit.hammer == hammer:
        source = s.solved("v_5;50", fit.v5_mm_s, "mm/s", msg("velocity at 5 m, fitted to the measurements"))
    else:
        found = parameters(hammer, law, confidence)
        own_v0 = live(law).impact_v0 if hammer.is_impact else live(law).vibrator_v0_mm_s
        source = _source(s, hammer, own_v0 or live(found).v0)
        if float(source) <= 0:
            raise InputError(
                msg("The force of {hammer} is too small for CUR 166: its formula gives no vibration.", hammer=hammer),
                "force_kn",
            )
        if fit is not None:
            ratio = fit.v5_mm_s / float(_source(Sheet(), fit.hammer, found.v0))
            source = (
                s.solved("c_site", ratio, "", msg("measured over predicted, for {hammer}", hammer=fit.hammer)) * source
            )
        source = s.step("v_5;50", source, "mm/s", msg("velocity at 5 m, 50 %"), "CUR 166")
    if fit is None:
        spread = _spread(s, law, confidence, live(found).variation)
        alpha = s.given("α", live(law).alpha_per_m or live(found).alpha_per_m, "1/m", msg("damping"))
    else:
        scatter = s.solved(
            "c_p", fit.spread(confidence), "", msg("factor to {confidence} %, from the scatter", confidence=confidence)
        )
        spread = maximum(scatter, _spread(s, law, confidence, _LEAST_VARIATION))
        alpha = s.solved("α", fit.alpha_per_m, "1/m", msg("damping, fitted to the measurements"))
    source = s.step("v_5", source * spread, "mm/s", msg("velocity at 5 m, {confidence} %", confidence=confidence))
    return source * sqrt(REFERENCE_M / s["x"]) * exp(-alpha * (s["x"] - REFERENCE_M))
