"""The tables of a vibration prediction."""

import math
from collections.abc import Sequence

import numpy as np

from geocore.core.document import Cell, Column, Status, Table, columns_of, computed_column
from geocore.core.live import column, live
from geocore.core.messages import arranged, joined, msg
from geocore.core.numbers import fixed
from geocore.vibrations.methods.clearance import CheckedObject, Clearance
from geocore.vibrations.methods.distances import FARTHEST_M, rounded_up_m
from geocore.vibrations.methods.prediction import Prediction
from geocore.vibrations.result import VibrationsResult

_TABLE_M = np.array([2.0, 5, 10, 15, 20, 25, 30, 40, 50, 75, 100])
_MIXED = msg("As in the sheet, vibrators and hammers have different confidences. Choose one to compare them fairly.")
_RESONANCE = msg("A vibrator marked * may bring loose sand into resonance, which its figures leave out.")


def distance_cell(distance_m: float) -> Cell:
    return msg("over {farthest:g}", farthest=FARTHEST_M) if distance_m == math.inf else rounded_up_m(distance_m)


def hammer_labels(found: Sequence[Prediction], resonating: Sequence[bool]) -> list[str]:
    return [
        arranged("{number}: {hammer}{mark}", number=number, hammer=prediction.hammer, mark=" *" * resonates)
        for number, (prediction, resonates) in enumerate(zip(found, resonating, strict=True), 1)
    ]


def hammer_remark(found: Sequence[Prediction], resonating: Sequence[bool]) -> str:
    is_mixed = len({prediction.confidence for prediction in found}) > 1
    return joined([_RESONANCE] * any(resonating) + [_MIXED] * is_mixed)


def building_table(objects: Sequence[CheckedObject]) -> Table:
    buildings, checks = [one.building for one in objects], [one.check for one in objects]
    clearances = [one.clearance for one in objects]
    statuses: list[Status] = ["pass" if check.passes else "fail" for check in checks]
    verdicts = [
        msg("{unity}, passes", unity=check.unity_text)
        if check.passes
        else msg("{unity}, fails", unity=check.unity_text)
        for check in checks
    ]
    columns = [
        Column(msg("Object"), [one.name for one in buildings]),
        Column(msg("Class"), [msg("own limit") if one.own_limit_mm_s else one.target.label for one in buildings]),
        computed_column(msg("Distance"), column([live(one).distance_m for one in buildings]), "m", 1),
        computed_column(msg("Predicted"), column([one.velocity for one in objects]), "mm/s", 2),
        computed_column(msg("Allowed"), column([one.allowed for one in clearances]), "mm/s", 2),
        Column(
            msg("Safe from"),
            [distance_cell(one.safe_distance_m) for one in clearances],
            "m",
            1,
            formula=column([one.safe_distance for one in clearances]),
        ),
        Column(msg("Unity check"), verdicts, "", 2, statuses, column([check.formula for check in checks])),
    ]
    return Table(msg("Buildings and objects"), columns)


def distance_table(prediction: Prediction) -> Table:
    columns = [Column(msg("Distance"), _TABLE_M, "m")]
    for level in sorted({"50", "95", prediction.confidence}):
        sheet = prediction.at_confidence(level).sheet(_TABLE_M)
        columns += [
            computed_column(arranged("v, {level} %", level=level), sheet["v"], "mm/s", 3),
            computed_column(arranged("a, {level} %", level=level), sheet["a"], "m/s²", 4),
        ]
    return Table(msg("Velocity and acceleration"), columns)


def _compared(heading: str, found: Sequence[Clearance], labels: list[str]) -> list[Column]:
    rows = [
        (
            label,
            c.prediction.frequency_hz,
            c.prediction.value_at("v", 10),
            c.limit.velocity_mm_s,
            distance_cell(c.safe_distance_m),
        )
        for label, c in zip(labels, found, strict=True)
    ]
    headings = [
        Column(heading),
        Column(msg("Frequency"), unit="Hz", decimals=1),
        Column(msg("v at 10 m"), unit="mm/s", decimals=1),
        Column(msg("Allowed"), unit="mm/s", decimals=2),
        Column(msg("Safe distance"), unit="m", decimals=1),
    ]
    return columns_of(headings, rows)


def hammer_table(result: VibrationsResult) -> Table:
    columns = _compared(msg("Hammer"), result.per_hammer, hammer_labels(result.predictions, result.resonating))
    if result.objects:
        over = [sum(not one.check.passes for one in objects) for objects in result.objects_per_hammer]
        columns.append(Column(msg("Objects over their limit"), over))
    remark = hammer_remark([one.prediction for one in result.per_hammer], result.resonating)
    return Table(msg("Safe distance per hammer"), columns, remark)


def method_table(result: VibrationsResult) -> Table:
    remark = msg(
        "A method that lacks the hammer's force or power is not listed. Attewell's coefficients are "
        "recalled. Attewell & Farmer predict the vertical component. Hiller & Crabb predict the "
        "resultant, for vibrators up to 10.7 kJ a cycle and hammers up to 85 kJ."
    )
    labels = [str(one.prediction) for one in result.per_law]
    return Table(msg("Safe distance per method"), _compared(msg("Method"), result.per_law, labels), remark)


def measurement_table(result: VibrationsResult, prediction: Prediction) -> Table:
    peaks = result.peaks
    measured, median, upper = peaks.measured_mm_s, peaks.median_mm_s, peaks.upper_mm_s
    columns = [
        Column(msg("Sensor"), [reading.name for reading in result.inputs.measurements]),
        Column(msg("Distance"), peaks.distance_m, "m", 1),
        Column(msg("Measured"), measured, "mm/s", 2),
        Column("50 %", median, "mm/s", 2),
        Column("95 %", upper, "mm/s", 2),
        Column(msg("Measured / 50 %"), measured / median, decimals=2),
    ]
    remarks = [
        msg(
            "Of {readings} readings, {over_median} exceed the 50 % and {over_upper} the 95 % prediction.",
            readings=measured.size,
            over_median=np.sum(measured > median),
            over_upper=np.sum(measured > upper),
        )
    ]
    if prediction.is_calibrated and (fit := prediction.calibration):
        velocity, damping = fixed(fit.v5_mm_s, 2), fixed(fit.alpha_per_m, 4)
        remarks.append(
            msg(
                "The fit gives {velocity} mm/s at 5 m and a damping of {damping} per m.",
                velocity=velocity,
                damping=damping,
            )
        )
    return Table(msg("Measured with {hammer}", hammer=prediction.hammer), columns, joined(remarks))
