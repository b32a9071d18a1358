"""The bearing capacity sheet is recomputed by the calculation that its example page shows."""

from typing import Any

from geocore.bearing import calculate
from geocore.bearing.methods.settlement import AxialPile
from geocore.bearing.original import example
from geocore.ground import Ground
from geocore.verification.comparison import Recompute

_TOTALS = {
    "qb_max_mpa": "q_b;max",
    "tip_area_m2": "A_tip",
    "rb_cal_kn": "R_b;cal",
    "rs_cal_kn": "R_s;cal",
    "rc_cal_kn": "R_c;cal",
    "rc_k_kn": "R_c;k",
    "rc_d_kn": "R_c;d",
}
_PER_LAYER = {"perimeter_m": "O_{}", "qs_max_mpa": "q_s;{}", "rs_kn": "R_s;{}"}
_COLUMNS = ("tip_settlement_mm", "head_settlement_mm", "tip_kn", "shaft_kn", "total_kn")


def _table(pile: AxialPile) -> list[dict[str, float]]:
    rows = pile.table()
    return [{name: getattr(rows, name)[index] for name in _COLUMNS} for index in range(rows.tip_kn.size)]


def _dkm010(sheet: dict[str, Any]) -> dict[str, Any]:
    inputs = example()
    pile = calculate(inputs, Ground()).chosen
    assert pile is not None
    numbers = range(1, len(inputs.typed.shaft_layers) + 1)
    return {
        **{name: float(pile.sheet[symbol]) for name, symbol in _TOTALS.items()},
        "shaft_layers": [{name: float(pile.sheet[s.format(n)]) for name, s in _PER_LAYER.items()} for n in numbers],
        "ultimate_limit_state": _table(pile.states.ultimate),
        "serviceability_limit_state": _table(pile.states.serviceability),
    }


SHEETS: dict[str, Recompute] = {"dkm010": _dkm010}
