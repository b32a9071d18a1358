"""Distances and hammers as they are printed, here and under Liquefaction."""

import math
from collections.abc import Sequence

from geocore.core.document import Cell, Value
from geocore.core.formula import Expr
from geocore.vibrations.prediction import FARTHEST_M, Prediction, rounded_up_m

MIXED_REMARK = "As in the sheet, vibrators and hammers have different confidences. Choose one to compare them fairly."
RESONANCE_REMARK = "A vibrator marked * may bring the loose sand into resonance, which its figures leave out."


def distance_cell(distance_m: float) -> Cell:
    return f"over {FARTHEST_M:g}" if distance_m == math.inf else rounded_up_m(distance_m)


def distance_value(key: str, label: str, distance_m: float, formula: Expr | None = None) -> Value:
    known = None if distance_m == math.inf else round(distance_m, 5)
    return Value(key, label, known, "m", 1, absent=f"over {FARTHEST_M:g} m", safe_side="up", formula=formula)


def distance_text(distance_m: float) -> str:
    return distance_value("", "", distance_m).text


def hammer_labels(found: Sequence[Prediction], resonating: Sequence[bool]) -> list[str]:
    return [
        f"{number}: {prediction.hammer}{' *' * resonates}"
        for number, (prediction, resonates) in enumerate(zip(found, resonating, strict=True), 1)
    ]
