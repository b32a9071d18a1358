"""A VibrationsResult as a Document."""

import math
from collections.abc import Sequence

import numpy as np

from geocore.core.arrays import Floats
from geocore.core.document import (
    Block,
    Cell,
    Column,
    Document,
    Slip,
    Status,
    Table,
    Value,
    View,
    columns_of,
    computed_column,
    computed_value,
    recalled_warning,
)
from geocore.core.formula import Expr
from geocore.core.live import column, live
from geocore.core.numbers import fixed
from geocore.core.plot import BLUE, INK, RED, Area, Axis, Limit, Line, Mark, Markers, Panel, Plot, nth_line
from geocore.vibrations.calculate import Clearance, VibrationsResult, clearance_of
from geocore.vibrations.inputs import CLASSES, VibrationsInputs
from geocore.vibrations.prediction import FARTHEST_M, Prediction, measured_hammer, predictions

_TABLE_M = np.array([2.0, 5, 10, 15, 20, 25, 30, 40, 50, 75, 100])
_WHY_95 = (
    "Verdicts use the 95 % prediction unless you choose otherwise: the original sheet's 50 % prediction was too low "
    "on 15 of the 16 readings at IJmuiden and the Caland canal."
)
_SBR_B = "SBR-B is checked on the 50 % prediction, for daytime work, with a shortcut from peak velocity to strength."
_NOTE = (
    "The texts of CUR 166, SBR-A, SBR-B and DIN 4150-3 were not available. A prediction does not replace monitoring."
)


def distance_cell(distance_m: float) -> Cell:
    """Rounded up, to the safe side."""
    return f"over {FARTHEST_M:g}" if distance_m == math.inf else math.ceil(round(10 * distance_m, 4)) / 10


def distance_value(key: str, label: str, distance_m: float, formula: Expr | None = None) -> Value:
    known = None if distance_m == math.inf else round(distance_m, 5)
    return Value(key, label, known, "m", 1, absent=f"over {FARTHEST_M:g} m", safe_side="up", formula=formula)


def document(result: VibrationsResult) -> Document:
    inputs, main = result.inputs, result.chosen
    prediction, checks = main.prediction, result.checks
    distance = distance_value("safe_distance_m", "Safe distance", main.safe_distance_m, main.safe_distance)
    target = CLASSES[inputs.limit_class] if inputs.own_limit_mm_s is None else "your own limit"
    verdict = f"With {prediction.hammer}, the safe distance is {distance.text} ({target}, {prediction.confidence} %)."
    failing = sum(not check.passes for check in checks)
    if checks:
        verdict += f" Objects over their limit: {failing} of {len(checks)}."
    if failing:
        worst, found = max(zip(checks, result.per_building, strict=True), key=lambda pair: pair[0].severity)
        verdict += f" The worst, {worst.label}, needs {distance_value('', '', found.safe_distance_m).text}."
    headline = [
        distance,
        computed_value("limit_mm_s", "Allowed velocity", main.allowed, "mm/s", 2),
        computed_value("velocity_at_5_m_mm_s", "Velocity at 5 m", prediction.at_5_m["v"], "mm/s", 1),
        computed_value("acceleration_at_5_m_m_s2", "Acceleration at 5 m", prediction.at_5_m["a"], "m/s²", 2),
    ]
    at_m = main.safe_distance if 0 < main.safe_distance_m < math.inf else 5.0
    limits = {found.limit.sheet.title: found.limit.sheet for found in (*result.per_building, main)}
    views = [
        View("Velocity", [_main_plot(result, "v"), *([_building_table(result)] if checks else [])]),
        View("Acceleration", [_main_plot(result, "a"), _distance_table(result.predictions[inputs.hammer_index])]),
        View("Hammers", _compared(result, "Hammer", result.per_hammer, hammer_labels(result.predictions))),
        View("Methods", _compared(result, "Method", result.per_law, [str(c.prediction) for c in result.per_law])),
        *([View("Measurements", [_measurement_table(result)])] if inputs.measurements else []),
        View("Worked calculation", [*limits.values(), prediction.sheet(at_m)]),
    ]
    status: Status = "fail" if failing else "pass" if checks else "neutral"
    warnings = [*result.warnings, *recalled_warning(result.recalled)]
    notes = [_SBR_B] * any(found.limit.on_median for found in (main, *result.per_building)) + [_NOTE]
    return Document(
        str(prediction), verdict, status, headline, views, checks, warnings, notes, _slips(result), _basis(prediction)
    )


def _basis(prediction: Prediction) -> str:
    if not prediction.is_calibrated or (fit := prediction.calibration) is None:
        return _WHY_95
    return (
        f"The {fit.count} readings with {fit.hammer} give {fixed(fit.v5_mm_s, 2)} mm/s at 5 m and a damping of "
        f"{fixed(fit.alpha_per_m, 4)} per m, which replace the table's."
    ) + f" They are scaled to {prediction.hammer} by the strength of the source." * (fit.hammer != prediction.hammer)


def hammer_labels(found: Sequence[Prediction]) -> list[str]:
    return [f"{number}: {prediction.hammer}" for number, prediction in enumerate(found, 1)]


def _slips(result: VibrationsResult) -> list[Slip]:
    inputs, main = result.inputs, result.chosen
    if (
        inputs.cur166.soil != "sheet"
        or inputs.law != "cur166"
        or main.prediction.is_calibrated
        or main.prediction.hammer.is_impact
    ):
        return []
    limit = main.limit.velocity_mm_s
    table_soil = inputs.cur166.replace(soil="amsterdam")
    damped = predictions(inputs.replace(cur166=table_soil), "95")[inputs.hammer_index]
    sheet, table = (
        distance_value("", "", float(p.distance_m("v", limit))).text
        for p in (main.prediction.at_confidence("50"), damped)
    )
    return [
        Slip(
            f"The sheet's 50 % prediction gives {sheet}. The 95 % prediction with CUR 166's damping gives {table}.",
            "The sheet takes no damping for a vibrator, and sets its 50 % value beside a hammer's 95 % value.",
        )
    ]


def _distances(result: VibrationsResult) -> Floats:
    """The plotted range takes in every object and measurement, and the safe distance."""
    inputs = result.inputs
    listed = [row.distance_m for row in inputs.buildings] + [row.distance_m for row in inputs.measurements]
    safe_m = 1.2 * result.safe_distance_m if result.safe_distance_m < math.inf else 0
    return np.geomspace(min([1.0 if inputs.log_axes else 2.0, *listed]), max(inputs.farthest_m, safe_m, *listed), 150)


def _against_distance(inputs: VibrationsInputs, title: str, symbol: str, marks: list[Mark]) -> Plot:
    label, unit = ("Peak velocity", "mm/s") if symbol == "v" else ("Peak acceleration", "m/s²")
    panel = Panel(Axis("Distance", "m", log=inputs.log_axes), marks)
    return Plot(title, Axis(label, unit, log=inputs.log_axes), [panel], tall=False)


def _measured(inputs: VibrationsInputs) -> list[Mark]:
    if not inputs.measurements or measured_hammer(inputs) != inputs.hammers[inputs.hammer_index]:
        return []
    x, v = zip(*((reading.distance_m, reading.velocity_mm_s) for reading in inputs.measurements), strict=True)
    return [Markers("measured", x, v, INK, symbol="diamond")]


def _main_plot(result: VibrationsResult, symbol: str) -> Plot:
    inputs, main = result.inputs, result.chosen
    prediction, x = main.prediction, _distances(result)
    low, high, used = (
        prediction.at_confidence(level).sheet(x)[symbol].array for level in ("50", "95", prediction.confidence)
    )
    marks: list[Mark] = [
        Area("50 to 95 %", np.append(x, x[::-1]), np.append(low, high[::-1])),
        Line(f"{prediction.confidence} %", x, used, BLUE, width=2.5),
    ]
    if symbol == "v":
        marks += [
            Limit(f"limit {fixed(main.limit.velocity_mm_s, 2)} mm/s", "y", main.limit.velocity_mm_s, RED),
            *_measured(inputs),
        ]
        if x[0] <= main.safe_distance_m <= x[-1]:
            marks.append(Limit("safe distance", "x", main.safe_distance_m, dash="dot"))
        if buildings := inputs.buildings:
            limits = [found.limit.velocity_mm_s for found in result.per_building]
            names = [building.name for building in buildings] if len(buildings) <= 12 else []
            marks.append(Markers("limit of an object", [b.distance_m for b in buildings], limits, RED, names, "x"))
    return _against_distance(inputs, f"{prediction.hammer}: {prediction}", symbol, marks)


def _building_table(result: VibrationsResult) -> Table:
    checks = result.checks
    pairs = list(zip(result.inputs.buildings, result.per_building, strict=True))
    statuses: list[Status] = ["pass" if check.passes else "fail" for check in checks]
    verdicts = [f"{check.unity_text}, {'passes' if check.passes else 'fails'}" for check in checks]
    columns = [
        Column("Object", [building.name for building, _ in pairs]),
        Column("Class", ["own limit" if one.own_limit_mm_s else CLASSES[one.limit_class] for one, _ in pairs]),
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


def _distance_table(prediction: Prediction) -> Table:
    columns = [Column("Distance", _TABLE_M, "m")]
    for level in sorted({"50", "95", prediction.confidence}):
        sheet = prediction.at_confidence(level).sheet(_TABLE_M)
        columns += [
            computed_column(f"v, {level} %", sheet["v"], "mm/s", 3),
            computed_column(f"a, {level} %", sheet["a"], "m/s²", 4),
        ]
    return Table("Velocity and acceleration", columns)


def _compared(result: VibrationsResult, heading: str, found: Sequence[Clearance], labels: list[str]) -> list[Block]:
    inputs, x = result.inputs, _distances(result)
    marks: list[Mark] = [nth_line(i, labels[i], x, c.prediction.velocity_mm_s(x), 2) for i, c in enumerate(found)]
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
    columns, remark = list(columns_of(headings, rows)), ""
    if heading == "Hammer" and inputs.buildings:
        columns.append(Column("Objects over their limit", [_objects_over(inputs, one) for one in result.predictions]))
    if heading == "Method":
        marks += _measured(inputs)
        remark = (
            "A method that lacks the hammer's force or power is not listed. Attewell's coefficients are recalled. "
            "Attewell & Farmer predict the vertical component, Hiller & Crabb the resultant."
        )
    return [
        _against_distance(inputs, "Velocity compared", "v", marks),
        Table("Safe distances", columns, remark),
    ]


def _objects_over(inputs: VibrationsInputs, prediction: Prediction) -> float:
    return sum(not clearance_of(inputs, prediction, building).check(building).passes for building in inputs.buildings)


def _measurement_table(result: VibrationsResult) -> Table:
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
