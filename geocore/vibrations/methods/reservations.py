"""What a prediction leaves unchecked. Liquefaction asks the same of the prediction that it builds on."""

import math
from collections.abc import Sequence
from dataclasses import replace

from geocore.core.checks import Reservation
from geocore.core.errors import InputError
from geocore.core.formula import Sheet
from geocore.core.messages import msg
from geocore.core.numbers import fixed
from geocore.vibrations.inputs import Building
from geocore.vibrations.methods.clearance import CheckedObject, Use
from geocore.vibrations.methods.distances import distance_text
from geocore.vibrations.methods.own_figures import narrowed_spread, readings_over_prediction
from geocore.vibrations.methods.prediction import Prediction
from geocore.vibrations.methods.source import energy, frequency

# These are the ranges of Hiller & Crabb's data.
_PER_CYCLE_KJ, _PER_BLOW_KJ, _TOE_DEPTH_M = (1.2, 10.7), (1.5, 85), (1, 27)
_FROM_VIBRATOR_M, _FROM_HAMMER_M = (1, 100), (1, 111)
NEAREST_READING_M = 2
"""The original study held CUR 166 against readings from this distance on."""
_OTHER_METHOD = msg("Choose CUR 166 as the “Method”.")


def prediction_reservations(prediction: Prediction, uses: Sequence[Use]) -> list[Reservation]:
    holding = [use for use in uses if use.unity <= 1]
    return [
        *readings_over_prediction(holding),
        *_outside_hiller_crabb(prediction),
        *_outside_reach(prediction, holding),
        *_weaker_direction(holding),
        *narrowed_spread(holding),
    ]


def low_confidence(uses: Sequence[Use], remedy: str) -> list[Reservation]:
    """A limit may hold as predicted, but not at 95 % with the soil's damping."""
    pairs = [(use, replace(use, prediction=use.prediction.standard)) for use in uses if use.unity <= 1]
    if not (turned := [(use, standard) for use, standard in pairs if standard.unity > 1]):
        return []
    use, standard = max(turned, key=lambda pair: (pair[1].unity, pair[1].distance_m))
    return [
        Reservation(
            "low_confidence",
            msg(
                "At {distance:g} m, this does not hold for the 95 % vibration with the soil's damping.",
                distance=use.distance_m,
            ),
            msg(
                "The safe distance is {near} at {confidence} %, but {far} at 95 %.",
                near=distance_text(use.safe_distance_m),
                confidence=use.prediction.confidence,
                far=distance_text(standard.safe_distance_m),
            ),
            remedy,
        )
    ]


def unchosen_median(objects: Sequence[CheckedObject]) -> list[Reservation]:
    """To follow the sheet is not yet a choice to judge at 50 %."""
    uses = [one.use for one in objects if not one.clearance.limit.on_median]
    return low_confidence(uses, msg("Keep the larger, or set “Confidence” to 50 % to judge at that."))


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
            msg("{name} is marked as sensitive or settlement-sensitive, which its DIN class ignores.", name=min(names)),
            msg("Its limit can be less than half as high."),
            msg("Give it an SBR-A “Class”, or an “Own limit”."),
        )
    ]


def _outside_hiller_crabb(prediction: Prediction) -> list[Reservation]:
    if prediction.law != "hiller_crabb":
        return []
    hammer, s, found = prediction.hammer, Sheet(), []
    frequency(s, hammer)
    low, high = _PER_BLOW_KJ if hammer.is_impact else _PER_CYCLE_KJ
    at_ijmuiden = msg("At IJmuiden, a vibrator of 21 kJ gave 1.8 times their 95 % value.")
    try:
        energy_kj = float(energy(s, hammer)) / 1000
    except InputError:
        unknown = msg(
            "The power of {hammer} is unknown, and Hiller & Crabb cover {low:g} to {high:g} kJ a cycle.",
            hammer=hammer,
            low=low,
            high=high,
        )
        return [Reservation("unknown_power", unknown, at_ijmuiden, msg("Give its “Rated power”, or choose CUR 166."))]
    if not low <= round(energy_kj, 9) <= high:
        outside = msg(
            "{hammer} gives {energy_kj} kJ, but Hiller & Crabb cover {low:g} to {high:g} kJ.",
            hammer=hammer,
            energy_kj=fixed(energy_kj, 1),
            low=low,
            high=high,
        )
        effect = at_ijmuiden if energy_kj > high and not hammer.is_impact else msg("Their bound may not hold for it.")
        found.append(Reservation("energy_out_of_range", outside, effect, _OTHER_METHOD))
    (low, high), toe_m = _TOE_DEPTH_M, prediction.other_laws.toe_depth_m
    if hammer.is_impact and not low <= toe_m <= high:
        edge_m = min(max(toe_m, low), high)
        at_edge = replace(prediction, other_laws=prediction.other_laws.replace(toe_depth_m=edge_m))
        ratio = float(at_edge.at_5_m["v"]) / float(prediction.at_5_m["v"])
        found.append(
            Reservation(
                "toe_out_of_range",
                msg(
                    "The toe lies {toe:g} m deep, but Hiller & Crabb cover {low:g} to {high:g} m.",
                    toe=toe_m,
                    low=low,
                    high=high,
                ),
                msg(
                    "With the toe at {edge:g} m, the velocity at 5 m is {ratio} times as high.",
                    edge=edge_m,
                    ratio=fixed(ratio, 2),
                ),
                msg("Give a “Hammer: toe depth” in that range, or choose CUR 166."),
            )
        )
    return found


def _reach_m(prediction: Prediction) -> tuple[float, float]:
    if prediction.is_calibrated and prediction.calibration is not None:
        return prediction.calibration.reach_m
    if prediction.law == "hiller_crabb":
        return _FROM_HAMMER_M if prediction.hammer.is_impact else _FROM_VIBRATOR_M
    return NEAREST_READING_M, math.inf


def _outside_reach(prediction: Prediction, uses: Sequence[Use]) -> list[Reservation]:
    """Vibration falls with distance, so a limit that holds at the end of the range also holds beyond it."""
    nearest_m, farthest_m = _reach_m(prediction)
    found = []
    if near := [use for use in uses if use.distance_m < nearest_m]:
        use = max(near, key=lambda use: (use.unity, use.distance_m))
        found.append(
            Reservation(
                "nearer_than_measured",
                msg(
                    "The prediction is used at {distance:g} m, but no reading behind it is nearer than {nearest:g} m.",
                    distance=use.distance_m,
                    nearest=nearest_m,
                ),
                msg("A vibration {factor} times as strong reaches the limit.", factor=fixed(1 / use.unity, 1)),
                msg("Stay farther away, or calibrate on nearer “Measured peaks” on Vibrations."),
            )
        )
    at_end = [replace(use, distance_m=farthest_m).unity for use in uses if use.distance_m > farthest_m]
    if (unity := max(at_end, default=0)) > 1:
        found.append(
            Reservation(
                "farther_than_measured",
                msg(
                    "The prediction is used outside the {nearest:g} to {farthest:g} m that were measured.",
                    nearest=nearest_m,
                    farthest=farthest_m,
                ),
                msg(
                    "At {farthest:g} m, the unity check is still {unity}.",
                    farthest=farthest_m,
                    unity=fixed(unity, 2, upward=True),
                ),
                msg("Add farther “Measured peaks”, or untick “Calibrate”.")
                if prediction.is_calibrated
                else _OTHER_METHOD,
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
            msg("The vibration is predicted in its weaker direction only."),
            msg("In the other, the unity check is {unity}.", unity=fixed(unity, 2, upward=True)),
            msg("Set “Direction” to “The larger”."),
        )
    ]
