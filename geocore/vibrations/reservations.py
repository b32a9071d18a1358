"""What a prediction leaves unchecked. Liquefaction asks the same of the prediction that it builds on."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

from geocore.core.document import Reservation
from geocore.core.errors import InputError
from geocore.core.formula import Sheet
from geocore.core.numbers import fixed
from geocore.vibrations.cur166 import REFERENCE_M
from geocore.vibrations.hammer import energy, frequency
from geocore.vibrations.inputs import Building
from geocore.vibrations.prediction import Prediction
from geocore.vibrations.wording import distance_text

# The ranges of Hiller & Crabb's data.
_PER_CYCLE_KJ, _PER_BLOW_KJ, _TOE_DEPTH_M = (1.2, 10.7), (1.5, 85), (1, 27)
_FROM_VIBRATOR_M, _FROM_HAMMER_M = (1, 100), (1, 111)
_NEAREST_READING_M = 2
"""The original study held CUR 166 against readings from this distance on."""
_OTHER_METHOD = "Choose CUR 166 as the “Method”."


@dataclass(frozen=True)
class Use:
    """A limit on v or a, held against a prediction at one distance."""

    prediction: Prediction
    symbol: str
    limit: float
    distance_m: float

    @property
    def unity(self) -> float:
        return float(self.prediction.sheet(self.distance_m)[self.symbol]) / self.limit

    @property
    def safe_distance_m(self) -> float:
        return self.prediction.safe_distance_m(self.symbol, self.limit)


def prediction_reservations(prediction: Prediction, uses: Sequence[Use]) -> list[Reservation]:
    holding = [use for use in uses if use.unity <= 1]
    return [*_outside_hiller_crabb(prediction), *_outside_reach(prediction, holding), *_weaker_direction(holding)]


def reach_warnings(prediction: Prediction, distances_m: Sequence[float]) -> list[str]:
    if prediction.law != "cur166" or prediction.is_calibrated:
        return []
    is_inside = any(_NEAREST_READING_M <= distance < REFERENCE_M for distance in distances_m)
    return ["CUR 166 is used inside its reference distance of 5 m. The original study measured from 2 m."] * is_inside


def low_confidence(uses: Sequence[Use], remedy: str) -> list[Reservation]:
    """For limits that hold as predicted, but not at 95 % with the soil's damping."""
    pairs = [(use, replace(use, prediction=use.prediction.standard)) for use in uses if use.unity <= 1]
    if not (turned := [(use, standard) for use, standard in pairs if standard.unity > 1]):
        return []
    use, standard = max(turned, key=lambda pair: (pair[1].unity, pair[1].distance_m))
    return [
        Reservation(
            "low_confidence",
            f"At {use.distance_m:g} m, this does not hold for the 95 % vibration with the soil's damping.",
            f"The safe distance is {distance_text(use.safe_distance_m)} at {use.prediction.confidence} %, "
            f"but {distance_text(standard.safe_distance_m)} at 95 %.",
            remedy,
        )
    ]


def flags_without_effect(buildings: Sequence[Building]) -> list[Reservation]:
    """DIN 4150-3 has a class of its own for sensitive buildings, and no limit against settlement."""
    ordinary = ("din_commercial", "din_dwelling")
    names = [
        building.name
        for building in buildings
        if building.own_limit_mm_s is None
        and (
            (building.sensitive and building.limit_class in ordinary)
            or (building.settlement_sensitive and building.limit_class in (*ordinary, "din_sensitive"))
        )
    ]
    if not names:
        return []
    return [
        Reservation(
            "class_ignores_sensitivity",
            f"{min(names)} is marked as sensitive or settlement-sensitive, which its DIN class ignores.",
            "Its limit can be less than half as high.",
            "Give it an SBR-A “Class”, or an “Own limit”.",
        )
    ]


def _outside_hiller_crabb(prediction: Prediction) -> list[Reservation]:
    if prediction.law != "hiller_crabb":
        return []
    hammer, s, found = prediction.hammer, Sheet(), []
    frequency(s, hammer)
    low, high = _PER_BLOW_KJ if hammer.is_impact else _PER_CYCLE_KJ
    at_ijmuiden = "At IJmuiden, a vibrator of 21 kJ gave 1.8 times their 95 % value."
    try:
        energy_kj = float(energy(s, hammer)) / 1000
    except InputError:
        unknown = f"The power of {hammer} is unknown, and Hiller & Crabb cover {low:g} to {high:g} kJ a cycle."
        return [Reservation("unknown_power", unknown, at_ijmuiden, "Give its “Rated power”, or choose CUR 166.")]
    if not low <= round(energy_kj, 9) <= high:
        outside = f"{hammer} gives {fixed(energy_kj, 1)} kJ, but Hiller & Crabb cover {low:g} to {high:g} kJ."
        effect = at_ijmuiden if energy_kj > high and not hammer.is_impact else "Their bound may not hold for it."
        found.append(Reservation("energy_out_of_range", outside, effect, _OTHER_METHOD))
    (low, high), toe_m = _TOE_DEPTH_M, prediction.other_laws.toe_depth_m
    if hammer.is_impact and not low <= toe_m <= high:
        edge_m = min(max(toe_m, low), high)
        at_edge = replace(prediction, other_laws=prediction.other_laws.replace(toe_depth_m=edge_m))
        ratio = float(at_edge.at_5_m["v"]) / float(prediction.at_5_m["v"])
        found.append(
            Reservation(
                "toe_out_of_range",
                f"The toe lies {toe_m:g} m deep, but Hiller & Crabb cover {low:g} to {high:g} m.",
                f"With the toe at {edge_m:g} m, the velocity at 5 m is {fixed(ratio, 2)} times as high.",
                "Give a “Hammer: toe depth” in that range, or choose CUR 166.",
            )
        )
    return found


def _reach_m(prediction: Prediction) -> tuple[float, float]:
    if prediction.is_calibrated and prediction.calibration is not None:
        return prediction.calibration.reach_m
    if prediction.law == "hiller_crabb":
        return _FROM_HAMMER_M if prediction.hammer.is_impact else _FROM_VIBRATOR_M
    return _NEAREST_READING_M, math.inf


def _outside_reach(prediction: Prediction, uses: Sequence[Use]) -> list[Reservation]:
    """Vibration falls with distance, so a limit that holds at the end of the range also holds beyond it."""
    nearest_m, farthest_m = _reach_m(prediction)
    found = []
    if near := [use for use in uses if use.distance_m < nearest_m]:
        use = max(near, key=lambda use: (use.unity, use.distance_m))
        found.append(
            Reservation(
                "nearer_than_measured",
                f"The prediction is used at {use.distance_m:g} m, but no reading behind it is nearer than "
                f"{nearest_m:g} m.",
                f"A vibration {fixed(1 / use.unity, 1)} times as strong reaches the limit.",
                "Stay farther away, or calibrate on nearer “Measured peaks” on Vibrations.",
            )
        )
    at_end = [replace(use, distance_m=farthest_m).unity for use in uses if use.distance_m > farthest_m]
    if (unity := max(at_end, default=0)) > 1:
        found.append(
            Reservation(
                "farther_than_measured",
                f"The prediction is used outside the {nearest_m:g} to {farthest_m:g} m that were measured.",
                f"At {farthest_m:g} m, the unity check is still {fixed(unity, 2, upward=True)}.",
                "Add farther “Measured peaks”, or untick “Calibrate”." if prediction.is_calibrated else _OTHER_METHOD,
            )
        )
    return found


def _weaker_direction(uses: Sequence[Use]) -> list[Reservation]:
    larger = [
        replace(use, prediction=replace(use.prediction, cur166=use.prediction.cur166.replace(direction="larger")))
        for use in uses
        if use.prediction.law == "cur166" and use.prediction.cur166.direction != "larger"
    ]
    if (unity := max((use.unity for use in larger), default=0)) <= 1:
        return []
    return [
        Reservation(
            "weaker_direction",
            "The vibration is predicted in its weaker direction only.",
            f"In the other, the unity check is {fixed(unity, 2, upward=True)}.",
            "Set “Direction” to “The larger”.",
        )
    ]
