"""The tables of a vibration prediction."""

from collections.abc import Sequence

import numpy as np

from geocore.core.document import Column, Status, Table, columns_of, computed_column
from geocore.core.live import column, live
from geocore.core.numbers import fixed
from geocore.vibrations.calculate import Clearance, VibrationsResult, clearance_of
from geocore.vibrations.inputs import VibrationsInputs
from geocore.vibrations.prediction import Prediction, measured_hammer
from geocore.vibrations.wording import MIXED_REMARK, RESONANCE_REMARK, distance_cell, hammer_labels

_TABLE_M = np.array([2.0, 5, 10, 15, 20, 25, 30, 40, 50, 75, 100])


def building_table(result: VibrationsResult) -> Table:
    checks = result.checks
    pairs = list(zip(result.inputs.buildings, result.per_building, strict=True))
    statuses: list[Status] = ["pass" if check.passes else "fail" for check in checks]
    verdicts = [f"{check.unity_text}, {'passes' if check.passes else 'fails'}" for check in checks]
    columns = [
        Column("Object", [building.name for building, _ in pairs]),
        Column("Class", ["own limit" if one.own_limit_mm_s else one.target.label for one, _ in pairs]),
        computed_column("Distance", column([live(building).distance_m for building, _ in pairs]), "m", 1),
        computed_column("Predicted", column([found.velocity_at(building) for building, found in pairs]), "mm/s", 2),
        computed_column("Allowed", column([found.allowed for _, found in pairs]), "mm/s", 2),
        Column(
            "Safe from",
            [distance_cell(found.safe_distance_m) for _, found in pairs],
            "m",
            1,
            formula=column([found.safe_distance for _, found in pairs]),
        ),
        Column("Unity check", verdicts, "", 2, statuses, column([check.formula for check in checks])),
    ]
    return Table("Buildings and objects", columns)


def distance_table(prediction: Prediction) -> Table:
    columns = [Column("Distance", _TABLE_M, "m")]
    for level in sorted({"50", "95", prediction.confidence}):
        sheet = prediction.at_confidence(level).sheet(_TABLE_M)
        columns += [
            computed_column(f"v, {level} %", sheet["v"], "mm/s", 3),
            computed_column(f"a, {level} %", sheet["a"], "m/s²", 4),
        ]
    return Table("Velocity and acceleration", columns)


def _compared(heading: str, found: Sequence[Clearance], labels: list[str]) -> list[Column]:
    rows = [
        (
            label,
            c.prediction.frequency_hz,
            float(c.prediction.velocity_mm_s(10)),
            c.limit.velocity_mm_s,
            distance_cell(c.safe_distance_m),
        )
        for label, c in zip(labels, found, strict=True)
    ]
    headings = [
        Column(heading),
        Column("Frequency", unit="Hz", decimals=1),
        Column("v at 10 m", unit="mm/s", decimals=1),
        Column("Allowed", unit="mm/s", decimals=2),
        Column("Safe distance", unit="m", decimals=1),
    ]
    return columns_of(headings, rows)


def hammer_table(result: VibrationsResult) -> Table:
    inputs = result.inputs
    columns = _compared("Hammer", result.per_hammer, hammer_labels(result.predictions, result.resonating))
    if inputs.buildings:
        columns.append(Column("Objects over their limit", [_objects_over(inputs, one) for one in result.predictions]))
    remarks = [RESONANCE_REMARK] * any(result.resonating)
    if len({one.prediction.confidence for one in result.per_hammer}) > 1:
        remarks.append(MIXED_REMARK)
    return Table("Safe distance per hammer", columns, " ".join(remarks))


def method_table(result: VibrationsResult) -> Table:
    remark = (
        "A method that lacks the hammer's force or power is not listed. Attewell's coefficients are recalled. "
        "Attewell & Farmer predict the vertical component. Hiller & Crabb predict the resultant, for vibrators up to "
        "10.7 kJ a cycle and hammers up to 85 kJ."
    )
    labels = [str(one.prediction) for one in result.per_law]
    return Table("Safe distance per method", _compared("Method", result.per_law, labels), remark)


def _objects_over(inputs: VibrationsInputs, prediction: Prediction) -> float:
    return sum(not clearance_of(inputs, prediction, building).check(building).passes for building in inputs.buildings)


def measurement_table(result: VibrationsResult) -> Table:
    inputs = result.inputs
    prediction = result.predictions[inputs.hammers.index(measured_hammer(inputs))]
    x, measured = np.array([(reading.distance_m, reading.velocity_mm_s) for reading in inputs.measurements]).T
    median, upper = (prediction.at_confidence(level).velocity_mm_s(x) for level in ("50", "95"))
    over_median, over_upper = np.sum(measured > median), np.sum(measured > upper)
    columns = [
        Column("Sensor", [reading.name for reading in inputs.measurements]),
        Column("Distance", x, "m", 1),
        Column("Measured", measured, "mm/s", 2),
        Column("50 %", median, "mm/s", 2),
        Column("95 %", upper, "mm/s", 2),
        Column("Measured / 50 %", measured / median, decimals=2),
    ]
    remark = f"Of {x.size} readings, {over_median} exceed the 50 % and {over_upper} the 95 % prediction."
    if prediction.is_calibrated and (fit := prediction.calibration):
        remark += (
            f" The fit gives {fixed(fit.v5_mm_s, 2)} mm/s at 5 m and a damping of {fixed(fit.alpha_per_m, 4)} per m."
        )
    return Table(f"Measured with {prediction.hammer}", columns, remark)
