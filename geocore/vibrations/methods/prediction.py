"""One hammer under one law: velocity and acceleration against distance, and the distance for a limit."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from geocore.core.arrays import Floats
from geocore.core.errors import InputError
from geocore.core.formula import PI, Expr, Sheet, as_expr
from geocore.core.live import root
from geocore.core.messages import arranged, msg
from geocore.vibrations.inputs import LAWS, Confidence, Cur166, Law, OtherLaws
from geocore.vibrations.inputs.hammer import Hammer
from geocore.vibrations.methods import cur166, energy_laws
from geocore.vibrations.methods.cur166 import Calibration
from geocore.vibrations.methods.distances import FARTHEST_M, NEAREST_M, rounded_up_m
from geocore.vibrations.methods.source import frequency

_SEARCH_M = np.geomspace(NEAREST_M, FARTHEST_M, 2000)


@dataclass(frozen=True)
class Prediction:
    hammer: Hammer
    law: Law
    confidence: str
    """It is in per cent."""
    cur166: Cur166
    other_laws: OtherLaws
    calibration: Calibration | None = None
    readings_excess: float = 0
    """The user's highest reading is this many times the 95 % prediction for the hammer that was measured."""

    def __str__(self) -> str:
        if self.is_calibrated:
            return msg("{law}, calibrated, {confidence} %", law=LAWS[self.law], confidence=self.confidence)
        return arranged("{law}, {confidence} %", law=LAWS[self.law], confidence=self.confidence)

    @property
    def is_calibrated(self) -> bool:
        return self.calibration is not None and self.law == "cur166"

    def at_confidence(self, confidence: str) -> "Prediction":
        return self if confidence == self.confidence else replace(self, confidence=confidence)

    def sheet(self, distance_m: Floats | float | Expr) -> Sheet:
        """The sheet holds the frequency f, the velocity v and the acceleration a."""
        if np.any(as_expr(distance_m).array <= 0):
            raise InputError(msg("A distance to the pile must be larger than zero."))
        s = Sheet(msg("Vibration from {hammer}: {method}", hammer=self.hammer, method=self))
        hertz = frequency(s, self.hammer)
        s.given("x", distance_m, "m", msg("distance to the pile"))
        if self.law == "cur166":
            velocity = cur166.velocity(s, self.hammer, self.cur166, self.confidence, self.calibration)
        else:
            velocity = _ENERGY_LAWS[self.law](s, self.hammer, self.other_laws, self.confidence)
        velocity = s.step("v", velocity, "mm/s", msg("peak velocity"), LAWS[self.law])
        s.step("a", 2 * PI * hertz * velocity / 1000, "m/s²", msg("peak acceleration"))
        return s

    def velocity_mm_s(self, distance_m: Floats | float) -> Floats:
        return self.sheet(distance_m)["v"].array

    def acceleration_m_s2(self, distance_m: Floats | float) -> Floats:
        return self.sheet(distance_m)["a"].array

    def value_at(self, symbol: str, distance_m: float) -> float:
        return float(self.sheet_at(distance_m)[symbol])

    def sheet_at(self, distance_m: float) -> Sheet:
        """The verdict, its reservations and the views all ask for the same few distances, so these are kept."""
        if distance_m not in self._sheets:
            self._sheets[distance_m] = self.sheet(distance_m)
        return self._sheets[distance_m]

    @cached_property
    def _sheets(self) -> dict[float, Sheet]:
        return {}

    @property
    def frequency_hz(self) -> float:
        return float(self.at_5_m["f"])

    @cached_property
    def at_5_m(self) -> Sheet:
        return self.sheet(cur166.REFERENCE_M)

    @cached_property
    def _search(self) -> Sheet:
        return self.sheet(_SEARCH_M)

    def distance_m(self, symbol: str, limit: Floats | float) -> Floats:
        """Beyond it, v or a stays under the limit. It is 0 if it always does, and infinite if not within 2 km.

        Every law falls with distance and is close to straight on log axes, so a fine table is interpolated.
        """
        falling = np.log(np.maximum(self._search[symbol].array, 1e-300))
        at = np.interp(-np.log(np.maximum(limit, 1e-300)), -falling, np.log(_SEARCH_M), -np.inf, np.inf)
        return np.asarray(np.exp(at))

    def distance(self, symbol: str, limit: Expr) -> Expr:
        """This is `distance_m` for one limit, as a formula. In a workbook it stops at the two ends of the range."""
        found_m = min(max(float(self.distance_m(symbol, float(limit))), NEAREST_M), FARTHEST_M)
        return root(found_m, self.at_5_m[symbol], limit, self.at_5_m["x"], NEAREST_M, FARTHEST_M)

    def safe_distance_m(self, symbol: str, limit: float) -> float:
        """This is `distance_m` for one limit, such that the limit holds at the distance as it is printed."""
        found_m = float(self.distance_m(symbol, limit))
        if 0 < found_m < np.inf and is_over(self.value_at(symbol, printed_m := rounded_up_m(found_m)), limit):
            return printed_m + 1e-5
        return found_m

    @cached_property
    def standard(self) -> "Prediction":
        """A tick asks for 95 %, with the damping of CUR 166's table, which the sheet's vibrator lacks."""
        if self.law == "cur166" and self.cur166.soil == "sheet" and not self.hammer.is_impact:
            return replace(self, confidence="95", cur166=self.cur166.replace(soil="amsterdam", direction="horizontal"))
        return self.at_confidence("95")

    @property
    def standard_label(self) -> str:
        return msg("The same at 95 %") if self.standard.cur166 == self.cur166 else msg("At 95 %, with damping")

    @property
    def recalled(self) -> list[str]:
        """The law rests on these recalled figures."""
        if self.law == "cur166" and self.confidence != "50":
            return [msg("the factor exp(k β V) on the 50 % value")]
        if self.law == "attewell_farmer" and self.confidence != "50":
            return [msg("Attewell & Farmer's upper bound, which stands in for 95 %")]
        return [msg("the coefficients of Attewell et al. 1992")] * (self.law == "attewell_1992")

    @property
    def notes(self) -> list[str]:
        if self.law == "cur166" and not self.is_calibrated and not self.hammer.is_impact:
            return [
                msg(
                    "CUR 166's vibrator values come from sheet piles up to 14 m. For the large tubes at IJmuiden, its "
                    "95 % prediction lay above every reading."
                )
            ]
        if self.law == "hiller_crabb" and self.hammer.is_impact:
            return [msg("For an impact hammer, Hiller & Crabb give one upper bound, whatever the confidence.")]
        return []


def is_over(value: float, limit: float) -> bool:
    """The last digits of a float do not decide."""
    return value > limit * (1 + 1e-14)


_ENERGY_LAWS = {
    "attewell_farmer": energy_laws.attewell_farmer,
    "attewell_1992": energy_laws.attewell_1992,
    "hiller_crabb": energy_laws.hiller_crabb,
}


def predictions(
    hammers: Sequence[Hammer],
    law: Law,
    confidence: Confidence,
    parameters: Cur166,
    other_laws: OtherLaws,
    fit: Calibration | None,
) -> tuple[Prediction, ...]:
    """Each hammer gets one. A calibration holds for the hammers of the kind that was measured."""
    found = []
    for index, hammer in enumerate(hammers):
        level = confidence if confidence != "sheet" else "95" if hammer.is_impact else "50"
        own_fit = fit if fit is not None and fit.hammer.is_impact == hammer.is_impact else None
        found.append(Prediction(hammer, law, level, parameters, other_laws, own_fit))
        try:
            found[-1].at_5_m  # noqa: B018 (This computes the law once, so that what it lacks is reported here.)
        except InputError as error:
            raise (error if error.field[:1] == ("cur166",) else error.within("hammers", index)) from None
    return tuple(found)
