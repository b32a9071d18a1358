"""The answer of a vibration calculation: its sentence, its figures and its notes."""

import math
from dataclasses import replace

from geocore.core.document import Slip, Value, computed_value
from geocore.core.formula import Expr
from geocore.core.messages import joined, msg
from geocore.core.numbers import fixed
from geocore.vibrations.methods.clearance import Clearance
from geocore.vibrations.methods.distances import distance_text
from geocore.vibrations.methods.prediction import Prediction
from geocore.vibrations.result import VibrationsResult

_WHY_95 = msg(
    "A tick needs the 95 % prediction unless you choose otherwise: the original sheet's 50 % "
    "prediction was too low on 15 of the 16 readings at IJmuiden and the Caland canal."
)
_SBR_B = msg(
    "SBR-B is checked on the 50 % prediction, for daytime work, with a shortcut from peak velocity to strength."
)
_NOTE = msg(
    "The texts of CUR 166, SBR-A, SBR-B and DIN 4150-3 were not available. A prediction does not replace monitoring."
)


def answer(result: VibrationsResult) -> str:
    inputs, prediction, checks = result.inputs, result.chosen.prediction, result.checks
    if not checks:
        return msg(
            "With {hammer}, the safe distance is {distance} ({target}, {confidence} %). "
            "For a verdict, list the buildings.",
            hammer=prediction.hammer,
            distance=distance_text(result.safe_distance_m),
            target=inputs.target.label if inputs.own_limit_mm_s is None else msg("your own limit"),
            confidence=prediction.confidence,
        )
    worst = min(result.objects, key=lambda one: (-one.check.severity, one.building.name))
    name, distance = worst.building.name, distance_text(worst.clearance.safe_distance_m)
    if failing := sum(not check.passes for check in checks):
        return msg(
            "Not with {hammer}. Objects over their limit: {failing} of {count}. The worst, {name}, needs {distance}.",
            hammer=prediction.hammer,
            failing=failing,
            count=len(checks),
            name=name,
            distance=distance,
        )
    holds = msg(
        "With {hammer}, no object is over its limit at {confidence} %. {name} governs, and needs {distance}.",
        hammer=prediction.hammer,
        confidence=worst.clearance.prediction.confidence,
        name=name,
        distance=distance,
    )
    if result.unasked_floor_fails:
        return joined([holds, msg("This is for foundations: a floor is checked only where you give one.")])
    return holds


def distance_value(key: str, label: str, distance_m: float, formula: Expr | None = None) -> Value:
    known = None if distance_m == math.inf else round(distance_m, 5)
    return Value(key, label, known, "m", 1, absent=distance_text(math.inf), safe_side="up", formula=formula)


def headline(main: Clearance) -> list[Value]:
    """The standard's distance stands in the answer only where it is another one."""
    at_5_m, standard = main.prediction.at_5_m, main.at_standard
    differs = standard.prediction != main.prediction
    at_95 = (main.prediction.standard_label, standard.safe_distance_m, standard.safe_distance)
    return [
        distance_value("safe_distance_m", msg("Safe distance"), main.safe_distance_m, main.safe_distance),
        computed_value("limit_mm_s", msg("Allowed velocity"), main.allowed, "mm/s", 2),
        computed_value("velocity_at_5_m_mm_s", msg("Velocity at 5 m"), at_5_m["v"], "mm/s", 1),
        replace(
            computed_value("acceleration_at_5_m_m_s2", msg("Acceleration at 5 m"), at_5_m["a"], "m/s²", 2),
            leading=not differs,
        ),
        *([distance_value("safe_distance_95_m", *at_95)] if differs else []),
    ]


def basis(prediction: Prediction) -> str:
    if not prediction.is_calibrated or (fit := prediction.calibration) is None:
        return ""
    fitted = msg(
        "The {readings} readings with {hammer} give {velocity} mm/s at 5 m and a damping of {damping} per m.",
        readings=fit.count,
        hammer=fit.hammer,
        velocity=fixed(fit.v5_mm_s, 2),
        damping=fixed(fit.alpha_per_m, 4),
    )
    if fit.hammer == prediction.hammer:
        return fitted
    return joined([fitted, msg("They are scaled to {hammer}.", hammer=prediction.hammer)])


def notes(result: VibrationsResult) -> list[str]:
    on_nuisance = [_SBR_B] * any(one.limit.on_median for one in _clearances(result))
    return [_WHY_95, *result.chosen.prediction.notes, *on_nuisance, _NOTE]


def recalled(result: VibrationsResult) -> list[str]:
    names = [*result.prediction.standard.recalled, *(one.limit.recalled for one in _clearances(result))]
    return list(dict.fromkeys(filter(None, names)))


def _clearances(result: VibrationsResult) -> list[Clearance]:
    return [result.chosen, *(one.clearance for one in result.objects)]


def slips(result: VibrationsResult) -> list[Slip]:
    inputs, main = result.inputs, result.chosen
    if (
        inputs.cur166.soil != "sheet"
        or inputs.law != "cur166"
        or main.prediction.is_calibrated
        or main.prediction.hammer.is_impact
    ):
        return []
    sheet, table = (
        distance_text(prediction.safe_distance_m("v", main.limit.velocity_mm_s))
        for prediction in (main.prediction.at_confidence("50"), main.prediction.standard)
    )
    return [
        Slip(
            msg(
                "The sheet's 50 % prediction gives {sheet}. The 95 % prediction with CUR 166's damping gives {table}.",
                sheet=sheet,
                table=table,
            ),
            msg("The sheet takes no damping for a vibrator, and sets its 50 % value beside a hammer's 95 % value."),
        )
    ]
