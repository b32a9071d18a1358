"""A VibrationsResult as a Document."""

import math
from dataclasses import replace

from geocore.core.document import Block, Document, Slip, Value, View, computed_value
from geocore.core.numbers import fixed
from geocore.core.verdict import concluded
from geocore.vibrations import plots, tables
from geocore.vibrations.calculate import Clearance, VibrationsResult
from geocore.vibrations.prediction import Prediction
from geocore.vibrations.wording import distance_text, distance_value

_WHY_95 = (
    "A tick needs the 95 % prediction unless you choose otherwise: the original sheet's 50 % prediction was too low "
    "on 15 of the 16 readings at IJmuiden and the Caland canal."
)
_SBR_B = "SBR-B is checked on the 50 % prediction, for daytime work, with a shortcut from peak velocity to strength."
_NOTE = (
    "The texts of CUR 166, SBR-A, SBR-B and DIN 4150-3 were not available. A prediction does not replace monitoring."
)


def document(result: VibrationsResult) -> Document:
    inputs, main = result.inputs, result.chosen
    notes = [_SBR_B] * any(found.limit.on_median for found in (main, *result.per_building))
    limits = {found.limit.sheet.title: found.limit.sheet for found in (*result.per_building, main)}
    at_m = main.safe_distance if 0 < main.safe_distance_m < math.inf else 5.0
    velocity: list[Block] = [plots.main_plot(result, "v")]
    velocity += [tables.building_table(result)] if inputs.buildings else []
    velocity += [tables.measurement_table(result)] if inputs.measurements else []
    along = tables.distance_table(result.predictions[inputs.hammer_index])
    compared: list[Block] = [plots.hammer_plot(result), tables.hammer_table(result)]
    views = [
        View("Velocity", velocity),
        View("Acceleration", [plots.main_plot(result, "a"), along]),
        View("Compare", [*compared, plots.method_plot(result), tables.method_table(result)]),
        View("Worked calculation", [*limits.values(), main.prediction.sheet(at_m)]),
    ]
    return concluded(
        str(main.prediction),
        _answer(result),
        _headline(main),
        views,
        checks=result.checks,
        reservations=result.reservations,
        warnings=result.warnings,
        notes=[_WHY_95, *main.prediction.notes, *notes, _NOTE],
        recalled=result.recalled,
        slips=_slips(result),
        basis=_basis(main.prediction),
    )


def _answer(result: VibrationsResult) -> str:
    inputs, prediction, checks = result.inputs, result.chosen.prediction, result.checks
    if not checks:
        target = inputs.target.label if inputs.own_limit_mm_s is None else "your own limit"
        return (
            f"With {prediction.hammer}, the safe distance is {distance_text(result.safe_distance_m)} "
            f"({target}, {prediction.confidence} %). For a verdict, list the buildings."
        )
    pairs = zip(checks, result.per_building, strict=True)
    worst, found = min(pairs, key=lambda pair: (-pair[0].severity, pair[0].label))
    needs = distance_text(found.safe_distance_m)
    if failing := sum(not check.passes for check in checks):
        return (
            f"Not with {prediction.hammer}. Objects over their limit: {failing} of {len(checks)}. "
            f"The worst, {worst.label}, needs {needs}."
        )
    return (
        f"With {prediction.hammer}, no object is over its limit at {found.prediction.confidence} %. "
        f"{worst.label} governs, and needs {needs}."
    )


def _headline(main: Clearance) -> list[Value]:
    """The standard's distance stands in the answer only where it is another one."""
    at_5_m, standard = main.prediction.at_5_m, main.at_standard
    differs = standard.prediction != main.prediction
    at_95 = (main.prediction.standard_label, standard.safe_distance_m, standard.safe_distance)
    return [
        distance_value("safe_distance_m", "Safe distance", main.safe_distance_m, main.safe_distance),
        computed_value("limit_mm_s", "Allowed velocity", main.allowed, "mm/s", 2),
        computed_value("velocity_at_5_m_mm_s", "Velocity at 5 m", at_5_m["v"], "mm/s", 1),
        replace(
            computed_value("acceleration_at_5_m_m_s2", "Acceleration at 5 m", at_5_m["a"], "m/s²", 2),
            leading=not differs,
        ),
        *([distance_value("safe_distance_95_m", *at_95)] if differs else []),
    ]


def _basis(prediction: Prediction) -> str:
    if not prediction.is_calibrated or (fit := prediction.calibration) is None:
        return ""
    fitted = (
        f"The {fit.count} readings with {fit.hammer} give {fixed(fit.v5_mm_s, 2)} mm/s at 5 m and a damping of "
        f"{fixed(fit.alpha_per_m, 4)} per m."
    )
    return fitted if fit.hammer == prediction.hammer else f"{fitted} They are scaled to {prediction.hammer}."


def _slips(result: VibrationsResult) -> list[Slip]:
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
            f"The sheet's 50 % prediction gives {sheet}. The 95 % prediction with CUR 166's damping gives {table}.",
            "The sheet takes no damping for a vibrator, and sets its 50 % value beside a hammer's 95 % value.",
        )
    ]
