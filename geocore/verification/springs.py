"""The two spring sheets are recomputed by the calculation that their example page shows."""

from typing import Any

import numpy as np

from geocore.core.formula import Expr
from geocore.core.messages import msg
from geocore.ground import Ground
from geocore.springs import calculate
from geocore.springs.original import example
from geocore.verification.comparison import Recompute, Slipped

_SHORTENING = msg("The sheet takes the tip's settlement for the head's, which leaves out the pile's shortening.")


def _pairs(low: Expr, high: Expr) -> np.ndarray:
    return np.column_stack([low.array, high.array])


def _horizontal(sheet: dict[str, Any]) -> dict[str, Any]:
    found = calculate(example(), Ground()).horizontal
    pairs = {
        "menard_modulus_mpa": _pairs(found.menard_modulus_mpa("low"), found.menard_modulus_mpa("high")),
        "kh_static_mn_m3": _pairs(found.modulus_mn_m3("static_low"), found.modulus_mn_m3("static_high")),
        "kh_dynamic_mn_m3": _pairs(found.modulus_mn_m3("dynamic_low"), found.modulus_mn_m3("dynamic_high")),
    }
    return {"layers": [{name: values[index] for name, values in pairs.items()} for index in range(len(found.layers))]}


def _vertical(sheet: dict[str, Any]) -> dict[str, Any]:
    found = calculate(example(), Ground()).typed
    assert found is not None
    rows = zip(
        found["K_v"].array, found["K_v;head"].array, _pairs(found["K_v;dyn;low"], found["K_v;dyn;high"]), strict=True
    )
    return {
        "rows": [
            {"kv_static_mn_m": Slipped(at_tip, at_head, _SHORTENING), "kv_dynamic_mn_m": dynamic}
            for at_tip, at_head, dynamic in rows
        ]
    }


SHEETS: dict[str, Recompute] = {"horizontal": _horizontal, "vertical": _vertical}
