"""The two spring sheets."""

from typing import Any

import numpy as np

from geocore.core.formula import Sheet
from geocore.ground import Ground
from geocore.springs import calculate
from geocore.springs.original import example
from geocore.verification.comparison import Recompute, Slipped

_PAIRS = {"menard_modulus_mpa": "E_m", "kh_static_mn_m3": "k_h", "kh_dynamic_mn_m3": "k_h;dyn"}
_SHORTENING = "The sheet takes the tip's settlement for the head's, which leaves out the pile's shortening."


def _pairs(sheet: Sheet, symbol: str) -> np.ndarray:
    return np.column_stack([sheet[f"{symbol};{side}"].array for side in ("low", "high")])


def _horizontal(sheet: dict[str, Any]) -> dict[str, Any]:
    found = calculate(example(), Ground()).horizontal
    pairs = {name: _pairs(found.sheet, symbol) / 1000 for name, symbol in _PAIRS.items()}
    return {"layers": [{name: values[index] for name, values in pairs.items()} for index in range(len(found.layers))]}


def _vertical(sheet: dict[str, Any]) -> dict[str, Any]:
    found = calculate(example(), Ground()).typed
    assert found is not None
    rows = zip(found["K_v"].array, found["K_v;head"].array, _pairs(found, "K_v;dyn"), strict=True)
    return {
        "rows": [
            {"kv_static_mn_m": Slipped(at_tip, at_head, _SHORTENING), "kv_dynamic_mn_m": dynamic}
            for at_tip, at_head, dynamic in rows
        ]
    }


SHEETS: dict[str, Recompute] = {"horizontal": _horizontal, "vertical": _vertical}
