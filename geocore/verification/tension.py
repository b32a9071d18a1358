"""The tension, swell and combi-wall sheets."""

import math
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from geocore.core.arrays import Floats
from geocore.core.formula import Sheet
from geocore.core.messages import msg
from geocore.ground.inputs import Layer
from geocore.ground.profile import Profile
from geocore.tension import Swell
from geocore.tension.methods.heave import curved, moduli_kpa
from geocore.tension.methods.swell import (
    Degree,
    Unloading,
    modulus_kpa,
    series_terms,
    swell_pressure,
    terzaghi_degree,
    unloading_of,
)
from geocore.tension.methods.wall import equivalent_plate
from geocore.tension.original.examples import sheet_example, sheet_layers, wall_example
from geocore.tension.original.pile import METHODS, OriginalPile, approximate_degree
from geocore.verification.comparison import Excused, Recompute, Slipped

Data = dict[str, Any]
_HEADING = Excused("left_out", msg("A heading of the table."))
_BLANK = Excused("left_out", msg("Blank or unreadable in the print."))
_INPUT = Excused("left_out", msg("The sheet repeats an input here, or names the row."))
_BY_PRODUCT = Excused("left_out", msg("geocore does not compute this intermediate value of the sheet."))
_IN_PERCENT = Excused("left_out", msg("It repeats the ratio beside it, in per cent."))
_FOR_ANOTHER_PROGRAM = Excused(
    "left_out", msg("It is a soil parameter for a finite element model, which geocore does not derive.")
)
_NO_ISOCHRONE = Excused(
    "left_out", msg("geocore computes the mean suction in the clay, and not its course over the depth.")
)
_NO_PLASTIC_BLOCK = Excused(
    "left_out", msg("geocore solves the pile on springs, and makes no estimate with full friction.")
)
_ONLY_SAND = Excused("left_out", msg("The friction of the clay does not count towards the capacity."))


def _table(printed: Data, columns: Mapping[str, Any], row_of: Callable[[list[str]], int] | None = None) -> Data:
    """It lays the computed columns out as the printed table is."""
    rows = []
    for number, row in enumerate(printed["rows"]):
        index = number if row_of is None else row_of(row)
        cells = zip(printed["columns"], row, strict=True)
        rows.append([_BLANK if cell is None else _element(columns[name], index) for name, cell in cells])
    return {"columns": _HEADING, "key_columns": _HEADING, "rows": rows}


def _element(values: Any, index: int) -> Any:
    return values[index] if np.ndim(values) else values


def _slipped(sheet: Data, key: str, as_sheet: float, right: float, own: bool = True) -> Slipped:
    """`own` is False for a value into which the slip is only carried."""
    slip = next(slip for slip in sheet["slips"] if slip["key"] == key)
    return Slipped(as_sheet, right, slip["why"], slip["right"] if own else None)


def _soil(sheet: Data) -> Excused:
    return _FOR_ANOTHER_PROGRAM


def _wall(sheet: Data) -> Data:
    wall = wall_example(sheet["case"]).wall
    s, as_sheet = equivalent_plate(wall), equivalent_plate(wall, as_sheet=True)
    symbols = {
        "A_sheet_m2": "A_s",
        "r_out_m": "r",
        "I_pipe_m4": "I_t",
        "A_pipe_m2": "A_t",
        "A_wall_m2_per_m": "A",
        "d_eq_m": "d",
        "G13_kPa": "G_13",
        "G23_kPa": "G_23",
        "w_kPa": "w",
        "gamma_eq_kN_m3": "γ",
    }
    carried = {"I_wall_m4_per_m": "I", "EI_kNm2_per_m": "EI", "E1_kPa": "E_1", "E2_kPa": "E_2", "G12_kPa": "G_12"}
    computed: Data = {key: float(s[symbol]) for key, symbol in (symbols | carried).items()}
    if not wall.filled:
        for key, symbol in carried.items():
            computed[key] = _slipped(sheet, "I_wall_m4_per_m", float(as_sheet[symbol]), float(s[symbol]), symbol == "I")
        return computed | {"EA_kN_per_m": _BY_PRODUCT}
    filled = {"r_fill_m": "r_i", "I_fill_m4": "I_f", "A_fill_m2": "A_f", "EI_composed_kNm2": "EI_t"}
    computed |= {key: float(s[symbol]) for key, symbol in filled.items()}
    return computed | dict.fromkeys(("I_composed_m4", "E_composed_kPa", "EI_sheet_kNm2"), _BY_PRODUCT)


def _clay(given: Data) -> Swell:
    return Swell(
        modulus_kpa=given["E_oed_ur_ref_kPa"],
        reference_kpa=given["p_ref_kPa"],
        exponent=given["m"],
        permeability_m_day=given["k_m_per_day"],
        stress="before",
    )


def _under_one_kpa(
    given: Data, clay: Swell, rest_days: Floats | float, degree: Degree, pit_depth_m: Floats | float = 0
) -> Sheet:
    """Under an unloading of 1 kPa, the swell pressure is the share that is left."""
    dug = Unloading(1, given["thickness_m"], given.get("sigma_eff_kPa", 1), given["gamma_water_kN_m3"], pit_depth_m)
    return swell_pressure(dug, clay, rest_days, degree)


def _consolidation(sheet: Data) -> Data:
    given = sheet["inputs"]
    one_day, s = (_under_one_kpa(given, _clay(given), days, terzaghi_degree) for days in (1, np.array(given["t_day"])))
    columns = {"t_day": _INPUT, "U": s["U"].array, "one_minus_U": s["σ_pot"].array}
    columns |= {f"term{n}": term for n, term in enumerate(series_terms(s["T"].array).T, 1)}
    return {
        "E_oed_ur_kPa": float(s["E"]),
        "cv_m2_per_day": float(s["c_v"]),
        "T_per_day": float(one_day["T"]),
        "eight_over_pi2": _BY_PRODUCT,
        "series": _table(sheet["printed"]["series"], columns),
    }


def _against_time(sheet: Data) -> Data:
    given, printed = sheet["inputs"], sheet["printed"]
    # At a metre a day, the depth of the pit is the duration of the digging.
    clay = Swell(
        modulus_kpa=given["E_oed_ur_kPa"], exponent=0, permeability_m_day=given["k_m_per_day"], digging_m_day=1
    )
    s = _under_one_kpa(given, clay, 0, approximate_degree, np.array(given["t_excavation_day"]))
    by_days = {
        "t_excavation_day": _INPUT,
        "t_consolidation_day": s["t"].array,
        "T": s["T"].array,
        "ratio": s["σ_pot"].array,
    }
    # In 2 m of a clay whose cv is 1 m² a day, the days of rest are the time factor.
    unit_clay = Swell(modulus_kpa=1000, exponent=0, permeability_m_day=0.01)
    s = swell_pressure(Unloading(1, 2, 1, 10, 0), unit_clay, np.array(given["T"]), approximate_degree)
    return {
        "by_duration": _table(printed["by_duration"], by_days),
        "by_time_factor": _table(printed["by_time_factor"], {"T": _INPUT, "ratio": s["σ_pot"].array}),
    }


def _against_depth(sheet: Data) -> Data:
    given = sheet["inputs"]
    weight, bottom_m = given["gamma_eff_kN_m3"] + given["gamma_water_kN_m3"], -given["clay_bottom_depth_m"]
    layer = Layer(top_level_m=0, soil="clay", unit_weight_kn_m3=weight, saturated_unit_weight_kn_m3=weight)
    profile, level = Profile("", (layer,), bottom_m, 0), -np.array(given["depth_m"])
    clay = _clay(given).replace(digging_m_day=given["excavation_rate_m_per_day"])
    dug = unloading_of(profile, level, 0, bottom_m)
    columns: Data = {
        "level_m": _INPUT,
        "t_rest_day": _INPUT,
        "mid_level_m": _BY_PRODUCT,
        "u_kPa": profile.stresses(level).pore_kpa,
    }
    for rest, days in (("", 0), ("_rest", given["t_rest_day"])):
        s, under_one_kpa = (
            swell_pressure(one, clay, days, approximate_degree) for one in (dug, dug._replace(relief_kpa=1))
        )
        columns |= {
            f"T{rest}": s["T"].array,
            f"ratio{rest}": under_one_kpa["σ_pot"].array,
            f"ratio{rest}_pct": _IN_PERCENT,
            f"swell_pot{rest}_kPa": s["σ_pot"].array,
        }
    symbols = {"swell_max_kPa": "Δσ", "t_excavation_day": "t_dig", "h_m": "h", "E_mid_kPa": "E"}
    columns |= {key: s[symbol].array for key, symbol in symbols.items()}
    columns["E_at_bottom_kPa"] = modulus_kpa(clay, s["Δσ"].array)
    return {"by_depth": _table(sheet["printed"]["by_depth"], columns)}


def suction_share(height_over_half: Floats, time_factor: float, terms: int = 200) -> Floats:
    """The pore water still carries this share of the unloading, at a height above mid-layer.

    No page computes it. It only shows where the sheet's slips come from.
    """
    odd = np.arange(1, 2 * terms, 2)
    waves = np.cos(np.multiply.outer(height_over_half, odd) * np.pi / 2) * (-1) ** (odd // 2)
    share: Floats = 4 / np.pi * waves @ (np.exp(-time_factor * odd**2 * np.pi**2 / 4) / odd)
    return share


def _floor(sheet: Data) -> Data:
    """Only the slips are worked out, as the sheet makes them, with the right value beside each."""
    given, printed = sheet["inputs"], sheet["printed"]
    relief, half, weight = given["unloading_kPa"], given["half_thickness_m"], given["floor_weight_eff_kPa"]
    factor = -4 / math.pi**2 * math.log(given["centre_suction_ratio"] * math.pi / 4)
    heights = np.linspace(1, -1, round(2 * half / given["step_m"]) + 1)
    suction, centre = relief * suction_share(heights, factor, terms=1), heights.size // 2
    mean, right = float(suction.mean()), relief * (1 - float(terzaghi_degree(np.array(factor))))
    at_nodes: list[Any] = [_NO_ISOCHRONE] * heights.size
    at_nodes[centre] = _slipped(
        sheet, "centre_suction_kPa", suction[centre], relief * suction_share(heights, factor)[centre]
    )
    columns = dict.fromkeys(printed["isochrone"]["columns"], _NO_ISOCHRONE) | {"z_m": _INPUT, "suction_kPa": at_nodes}
    return {
        "cv_t_m2": _NO_ISOCHRONE,
        "U": _NO_ISOCHRONE,
        "mean_suction_kPa": _slipped(sheet, "mean_suction_kPa", mean, right),
        "mean_unloading_eff_kPa": _slipped(sheet, "mean_suction_kPa", relief - mean, relief - right, own=False),
        "unloading_after_pour_kPa": _BY_PRODUCT,
        "swell_pot_kPa": _slipped(sheet, "swell_pot_kPa", mean - weight, right - weight),
        "isochrone": _table(printed["isochrone"], columns),
    }


def _pile() -> OriginalPile:
    return OriginalPile(sheet_example(), sheet_layers())


def _node_table(pile: OriginalPile, printed: Data, columns: Data) -> Data:
    soils = np.where(pile.granular, "sand", "clay").tolist()
    nodes = {key: index for index, key in enumerate(zip(pile.level_m.tolist(), soils, strict=True))}
    return _table(printed, columns | {"level_m": _INPUT, "soil": _INPUT}, lambda row: nodes[float(row[0]), row[1]])


def _from_head(pile: OriginalPile, values: Floats) -> Floats:
    return np.concatenate([np.full(pile.head, np.nan), values, np.full(pile.level_m.size, np.nan)])


def _capacity(sheet: Data) -> Data:
    pile, given = _pile(), sheet["inputs"]
    s, stresses = pile.friction, pile.profile.stresses(pile.level_m)
    symbols = {
        "sigma_eff0_kPa": "σ'_0",
        "Re": "R_e",
        "e0": "e_0",
        "sum_delta_e": "Δe",
        "delta_Re": "ΔR_e",
        "f1": "f_1",
        "sigma_eff3_kPa": "σ'_3",
        "root_ratio": "ρ",
    }
    symbols |= {f"sigma_h{n}_kPa": f"σ_h{n}" for n in range(3)}
    symbols |= {f"tau{n}_{method}_kPa": f"τ_{n};{method}" for n in (1, 2, 3) for method in METHODS}
    columns: Data = {key: s[symbol].array for key, symbol in symbols.items()}
    columns |= {"qc_MPa": pile.qc_mpa, "sigma_v_kPa": stresses.total_kpa, "u_kPa": stresses.pore_kpa}
    for method in METHODS:
        friction, taken = (_from_head(pile, values) for values in pile.slices_kpa(method))
        capacities = zip(_from_head(pile, pile.resistances_kn[method]), pile.granular, strict=False)
        columns |= {
            f"M_{method}_kPa": friction,
            f"sum_T_{method}_kPa": taken,
            f"F_{method}_kN": [capacity if in_sand else _ONLY_SAND for capacity, in_sand in capacities],
        }
        columns |= dict.fromkeys((f"f2_{method}", f"T_{method}_kPa", f"tau4_{method}_kPa"), _BY_PRODUCT)
    row_qc, row_eff = (pile.node_at(given[f"summary_row_{method}_m"]) for method in METHODS)
    return {
        "profile": _node_table(pile, sheet["printed"]["profile"], columns),
        "F_summary_qc_kN": _slipped(sheet, "F_summary_qc_kN", columns["F_qc_kN"][row_qc], columns["F_qc_kN"][row_eff]),
        "F_summary_eff_kN": columns["F_eff_kN"][row_eff],
    }


def _clump(sheet: Data) -> Data:
    """The sheet prints a weight with a minus sign."""
    pile = _pile()
    assert pile.clump_tip_m is not None
    _, (floor, clay, sand), total = pile.weights_kn(pile.clump_tip_m)
    computed = {
        "F_water_kN": pile.uplift_kn,
        "G_floor_kN": -floor,
        "G_clay_kN": -clay,
        "G_sand_kN": -sand,
        "L_clay_m": _BY_PRODUCT,
        "check_kN": total,
    }
    reason = msg(
        "The sheet does not show the clump's shape at the tip. The standard's cone gives a tip at {level:.2f} m.",
        level=pile.clump_tip_m,
    )
    return computed | dict.fromkeys(("L_total_m", "tip_level_m"), Excused("not_reproduced", reason))


def _swell_force(sheet: Data) -> Data:
    pile, heave_m = _pile(), sheet["inputs"]["fitted_pile_heave_m"]
    own: dict[str, Floats] = {}
    for method, found in pile.heaving.items():
        own |= {
            "heave_final_m": found.soil_heave_m,
            "heave_m": found.soil_heave_m,
            "x": found.slip(heave_m),
            "curve_raw": curved(found.slip(heave_m)),
        }
        for springs, linear in (("lin", True), ("curve", False)):
            own |= {
                f"mob_{springs}": found.mobilised(heave_m, linear),
                f"tau_{springs}_{method}_kPa": found.shear_kpa(heave_m, linear),
                f"dN_{springs}_{method}_kN": found.slice_force_kn(heave_m, linear),
                f"N_{springs}_{method}_kN": found.force_kn(heave_m, linear)[1:],
            }
    columns: Data = {key: _from_head(pile, values) for key, values in own.items()}
    columns |= {
        "E_mid_kPa": pile.middle_moduli_kpa,
        "strain": _BY_PRODUCT,
        "heave_layer_m": pile.slice_heave_m,
        "U": _INPUT,
        "plastic_sign": _NO_PLASTIC_BLOCK,
        "plastic_dN_kN": _NO_PLASTIC_BLOCK,
        "E_node_kPa": moduli_kpa(pile.inputs.swell, pile.friction["σ'_0"].array, pile.granular),
    }
    return {"profile": _node_table(pile, sheet["printed"]["profile"], columns)}


SHEETS: dict[str, Recompute] = {
    "AB_soil_parameters": _soil,
    "C1_combiwall_open": _wall,
    "C2_combiwall_filled": _wall,
    "F1_consolidation_initial_stress": _consolidation,
    "F2_consolidation_unloaded_stress": _consolidation,
    "G1_swell_ratio_against_time": _against_time,
    "G2_swell_load_against_depth": _against_depth,
    "J1_tension_capacity": _capacity,
    "J2_clump": _clump,
    "K_swell_force_in_pile": _swell_force,
    "L_floor_weight_and_pouring_time": _floor,
}
