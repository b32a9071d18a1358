"""The liquefaction and flow slide sheets."""

from collections.abc import Callable
from typing import Any

import numpy as np

from geocore.core.arrays import Floats
from geocore.core.messages import msg
from geocore.core.sheets import original_sheet
from geocore.ground import Ground, GroundInputs
from geocore.liquefaction import LiquefactionResult, calculate
from geocore.liquefaction.methods.layer_stresses import layer_stresses
from geocore.liquefaction.original import SOUNDINGS, example, example_profile, liquefiable_by_state
from geocore.verification.comparison import Excused, Recompute
from geocore.verification.vibrations import nothing_printed

Sheet = dict[str, Any]
_SYMBOLS = {
    "z_m": "z",
    "sigma_v_kPa": "σ_v",
    "sigma_eff_kPa": "σ'_v",
    "K_sigma": "K_σ",
    "rd": "r_d",
    "alpha": "α_z",
    "beta": "β_z",
    "qc_kPa": "q_c",
    "qc1Ncs": "q_c1Ncs",
    "C_sigma": "C_σ",
    "CN": "C_N",
    "CRR": "CRR",
}
_STATE_SYMBOLS = {"Ic": "I_c", "fs_kPa": "f_s", "Fr_percent": "F", "Kc": "K_c", "Qtn_cs": "Q_cs", "psi": "ψ"}
_REPEATED = Excused(
    "left_out", msg("It repeats the layer table. geocore takes that as an input, and does not compute it.")
)
_NOT_COMPUTED = {
    **dict.fromkeys(("qc_kPa", "fs_kPa", "top_m_NAP", "bottom_m_NAP"), _REPEATED),
    "thickness_m": Excused("left_out", msg("geocore works with the levels of a layer, and shows no thickness.")),
}
_RANKS = Excused("left_out", msg("geocore shows the values on which this rank rests, but ranks no layers."))


def _leaving_out(recompute: Recompute, reason_for: Callable[[str], Excused | None]) -> Recompute:
    """What no page computes does not count as reproduced. It is still worked out here to show the sheet's slips."""

    def counted(sheet: Sheet) -> Any:
        slips = {slip["where"] for slip in sheet["slips"]}

        def walk(value: Any, path: str) -> Any:
            if isinstance(value, dict):
                return {key: walk(one, f"{path}/{key}") for key, one in value.items()}
            return value if path in slips else reason_for(path) or value

        return walk(recompute(sheet), "printed")

    return counted


def _on_layers(recompute: Recompute) -> Recompute:
    return _leaving_out(recompute, lambda path: _NOT_COMPUTED.get(path.rpartition("/")[2]))


def _result(sheet: Sheet) -> LiquefactionResult:
    """This is the page's example, on the layers and the water level that this sheet used."""
    profile = example_profile("sheet", sheet)
    profile = profile.replace(water_level_m=sheet["inputs"].get("water_level_applied_m_NAP", profile.water_level_m))
    return calculate(example("sheet"), Ground(GroundInputs(profiles=(profile,))))


def _named(name: str) -> LiquefactionResult:
    return _result(original_sheet("liquefaction", name))


def _by_layer(result: LiquefactionResult, values: Any) -> dict[str, Any]:
    return {layer.name: value for layer, value in zip(result.profile.layers, values, strict=True)}


def _rows(result: LiquefactionResult, columns: dict[str, Any]) -> dict[str, Any]:
    return _by_layer(result, [dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)])


def _columns(result: LiquefactionResult) -> dict[str, Any]:
    profile, capacity = result.profile, result.main.capacity
    stresses = layer_stresses(profile)
    return {
        **{name: capacity[symbol] for name, symbol in _SYMBOLS.items()},
        "u_kPa": stresses["u"].array,
        "top_m_NAP": profile.tops_m,
        "bottom_m_NAP": profile.bottoms_m,
        "thickness_m": profile.tops_m - profile.bottoms_m,
    }


def _accelerations(result: LiquefactionResult, model: str, distances_m: Any) -> Floats:
    prediction = next(found for found in result.predictions if found.hammer.model == model)
    return prediction.acceleration_m_s2(np.array(distances_m, dtype=float))


def _fs(result: LiquefactionResult, accelerations: Floats) -> Floats:
    return np.column_stack([result.main.fs(acceleration) for acceleration in accelerations])


def _idriss_boulanger(sheet: Sheet) -> Sheet:
    given, result = sheet["inputs"], _result(sheet)
    capacity = result.main.capacity
    models = {kind: given[kind]["name"] for kind in ("vibrator", "impact_hammer")}
    along = {kind: _accelerations(result, model, given["distances_m"]) for kind, model in models.items()}
    at_table = {
        kind: float(_accelerations(result, model, given["distance_of_CSR_table_m"])) for kind, model in models.items()
    }
    return {
        "MSF_sand": capacity["MSF"][capacity.points.granular][0],
        "MSF_clay": capacity["MSF"][~capacity.points.granular][0],
        "layers": _rows(result, _columns(result)),
        "a_max_m_s2": along,
        "a_max_of_CSR_table_m_s2": at_table,
        "CSR": {kind: _by_layer(result, capacity.csr(a)) for kind, a in at_table.items()},
        "FS": {kind: _by_layer(result, _fs(result, a)) for kind, a in along.items()},
    }


def _hammers(sheet: Sheet) -> Sheet:
    result = _named(sheet["inputs"]["profile"])
    computed = {}
    for prediction in result.predictions:
        acceleration = float(prediction.acceleration_m_s2(sheet["inputs"]["distance_m"]))
        fs = _by_layer(result, result.main.fs(acceleration))
        computed[prediction.hammer.model] = {
            "frequency_Hz": prediction.frequency_hz,
            "a_max_m_s2": acceleration,
            "FS": fs,
        }
    return computed


def _site_comparison(sheet: Sheet) -> Sheet:
    tables = {}
    for sounding, name in sheet["inputs"]["profiles"].items():
        result = _named(name)
        accelerations = _accelerations(result, "PVE 2350VM", sheet["inputs"]["distances_m"])
        tables[sounding] = _rows(result, _columns(result) | {"FS": _fs(result, accelerations)})
    return {"a_max_m_s2": accelerations, **dict.fromkeys(("long_table", "short_table", "report_layer_tables"), tables)}


def _density(sheet: Sheet) -> Sheet:
    results = {sounding: _named(name) for sounding, name in sheet["inputs"]["profiles"].items()}
    return {
        sounding: _rows(result, {"Re_percent": result.sheet_density_percent}) for sounding, result in results.items()
    }


def _robertson(sheet: Sheet) -> Sheet:
    result = _result(sheet)
    state = result.sheet_state
    columns = _columns(result) | {name: state[symbol] for name, symbol in _STATE_SYMBOLS.items()}
    rows = _rows(result, columns | {"liquefiable": liquefiable_by_state(result.layers, state)})
    return {"layers": rows, "report_table": rows}


def _ranking(sheet: Sheet) -> Sheet:
    """Rank 1 is the most susceptible layer."""
    given = sheet["inputs"]
    result, robertson = _named(given["idriss_boulanger"]), _named(given["robertson"])
    fs = _by_layer(result, _fs(result, _accelerations(result, "PVE 2350VM", [2]))[:, 0])
    psi = _by_layer(robertson, robertson.sheet_state["ψ"])
    density = _by_layer(result, result.sheet_density_percent)
    resistance = {"FS": fs, "Re": density, "psi": {name: -value for name, value in psi.items()}}
    resistance["psi_third_party"] = {name: -value for name, value in given["psi_third_party"].items()}

    def ranks(method: str, names: list[str]) -> dict[str, int]:
        return {name: rank for rank, name in enumerate(sorted(names, key=resistance[method].__getitem__), 1)}

    tables = {table: methods for table, methods in sheet["printed"].items() if table.startswith("rank")}
    ranked = {
        table: {method: ranks(method, list(layers)) for method, layers in methods.items()}
        for table, methods in tables.items()
    }
    return ranked | {"values": {"FS": fs, "psi": psi, "Re_percent": density}}


def _probabilities(sheet: Sheet) -> Excused:
    return Excused(
        "not_reproduced",
        msg(
            "The sheet's formula, slope height, relative density and unit are lost, and the constant of the "
            "published formula could not be confirmed. So geocore shows only the ratio between slopes, never "
            "a probability."
        ),
    )


SHEETS: dict[str, Recompute] = {
    **{f"liq_idriss_boulanger_{sounding.lower()}": _on_layers(_idriss_boulanger) for sounding in SOUNDINGS},
    "liq_hammer_comparison": _hammers,
    "liq_site_comparison": _on_layers(_site_comparison),
    "liq_relative_density_lunne": _density,
    "liq_relative_density_baldi": nothing_printed,
    "liq_robertson_dkmp09": _on_layers(_robertson),
    "liq_robertson_dkmp17": _on_layers(_robertson),
    "liq_method_ranking": _leaving_out(_ranking, lambda path: _RANKS if path.startswith("printed/rank") else None),
    "flow_slide_probability": _probabilities,
    "flow_slide_retrogression": nothing_printed,
}
