"""The plots of a vibration prediction."""

import math
from collections.abc import Sequence

import numpy as np

from geocore.core.arrays import Floats
from geocore.core.messages import arranged, joined, msg
from geocore.core.numbers import fixed
from geocore.core.plot import BLUE, INK, RED, Area, Axis, Limit, Line, Mark, Markers, Panel, Plot, nth_line
from geocore.vibrations.inputs import VibrationsInputs
from geocore.vibrations.methods.clearance import Clearance
from geocore.vibrations.result import VibrationsResult
from geocore.vibrations.views.tables import hammer_labels


def _distances(result: VibrationsResult) -> Floats:
    """The plotted range takes in every object and measurement, and the safe distance."""
    inputs = result.inputs
    listed = [row.distance_m for row in inputs.buildings] + [row.distance_m for row in inputs.measurements]
    safe_m = 1.2 * result.safe_distance_m if result.safe_distance_m < math.inf else 0
    return np.geomspace(min([1.0 if inputs.log_axes else 2.0, *listed]), max(inputs.farthest_m, safe_m, *listed), 150)


def _against_distance(inputs: VibrationsInputs, title: str, symbol: str, marks: list[Mark]) -> Plot:
    label, unit = (msg("Peak velocity"), "mm/s") if symbol == "v" else (msg("Peak acceleration"), "m/s²")
    panel = Panel(Axis(msg("Distance"), "m", log=inputs.log_axes), marks)
    return Plot(title, Axis(label, unit, log=inputs.log_axes), [panel], tall=False)


def _measured(inputs: VibrationsInputs) -> list[Mark]:
    if not inputs.measurements or inputs.hammers[inputs.measured_index] != inputs.hammers[inputs.hammer_index]:
        return []
    x, v = zip(*((reading.distance_m, reading.velocity_mm_s) for reading in inputs.measurements), strict=True)
    return [Markers(msg("measured"), x, v, INK, symbol="diamond")]


def main_plot(result: VibrationsResult, symbol: str) -> Plot:
    inputs, main = result.inputs, result.chosen
    prediction, x = main.prediction, _distances(result)
    low, high, used = (
        one.sheet(x)[symbol].array for one in (prediction.at_confidence("50"), prediction.standard, prediction)
    )
    marks: list[Mark] = [
        Area(
            msg("50 to 95 %") if prediction.standard.cur166 == prediction.cur166 else msg("50 % to 95 % with damping"),
            np.append(x, x[::-1]),
            np.append(low, high[::-1]),
        ),
        Line(joined([prediction.confidence, "%"]), x, used, BLUE, width=2.5),
    ]
    if symbol == "v":
        marks += [
            Limit(
                msg("limit {velocity} mm/s", velocity=fixed(main.limit.velocity_mm_s, 2)),
                "y",
                main.limit.velocity_mm_s,
                RED,
            ),
            *_measured(inputs),
        ]
        if x[0] <= main.safe_distance_m <= x[-1]:
            marks.append(Limit(msg("safe distance"), "x", main.safe_distance_m, dash="dot"))
        if buildings := inputs.buildings:
            limits = [one.clearance.limit.velocity_mm_s for one in result.objects]
            names = [building.name for building in buildings] if len(buildings) <= 12 else []
            marks.append(Markers(msg("limit of an object"), [b.distance_m for b in buildings], limits, RED, names, "x"))
    return _against_distance(
        inputs, arranged("{hammer}: {method}", hammer=prediction.hammer, method=prediction), symbol, marks
    )


def _lines(result: VibrationsResult, found: Sequence[Clearance], labels: list[str]) -> list[Mark]:
    x = _distances(result)
    return [nth_line(index, labels[index], x, one.prediction.velocity_mm_s(x), 2) for index, one in enumerate(found)]


def hammer_plot(result: VibrationsResult) -> Plot:
    lines = _lines(result, result.per_hammer, hammer_labels(result.predictions, result.resonating))
    return _against_distance(result.inputs, msg("Velocity per hammer"), "v", lines)


def method_plot(result: VibrationsResult) -> Plot:
    lines = _lines(result, result.per_law, [str(one.prediction) for one in result.per_law])
    return _against_distance(result.inputs, msg("Velocity per method"), "v", [*lines, *_measured(result.inputs)])
