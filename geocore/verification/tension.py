"""The tension, swell and combi-wall sheets."""

import math
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from geocore.core.arrays import Floats, running_integral
from geocore.ground.inputs import Layer
from geocore.ground.profile import Profile
from geocore.tension import Swell, swell
from geocore.tension.examples import sheet_example, sheet_layers, wall_example
from geocore.tension.heave import curved, moduli_kpa
from geocore.tension.original import METHODS, SheetPile
from geocore.tension.wall import equivalent_plate
from geocore.verification.comparison import Excused, Recompute, Slipped

Sheet = dict[str, Any]
_HEADING = Excused("left_out", "A heading of the table.")
_BLANK = Excused("left_out", "Blank or unreadable in the print.")


def _table(printed: Sheet, columns: Mapping[str, Any], row_of: Callable[[list[str]], int] | None = None) -> Sheet:
    """The computed columns, laid out as the printed table is."""
    rows = []
    for number, row in enumerate(printed["rows"]):
        index = number if row_of is None else row_of(row)
        cells = zip(printed["columns"], row, strict=True)
        rows.append([_BLANK if cell is None else _element(columns[name], index) for name, cell in cells])
    return {"columns": _HEADING, "key_columns": _HEADING, "rows": rows}


def _element(values: Any, index: int) -> Any:
    return values[index] if np.ndim(values) else values


def _slipped(sheet: Sheet, key: str, as_sheet: float, right: float, own: bool = True) -> Slipped:
    """`own` is False for a value into which the slip is only carried."""
    slip = next(slip for slip in sheet["slips"] if slip["key"] == key)
    return Slipped(as_sheet, right, slip["why"], slip["right"] if own else None)


def _soil(sheet: Sheet) -> Sheet:
    given, printed = sheet["inputs"], sheet["printed"]
    phi = np.array([row["phi_deg"] for row in given["layers"]])
    strength = {
        "layer": [row["layer"] for row in given["layers"]],
        "K0_nc": 1 - np.sin(np.radians(phi)),
        "psi_deg": np.maximum(phi - 30, 0),
    }
    flow: Sheet = {"layer": [row["layer"] for row in given["permeability"]]}
    for scale in given["scale_factors"]:
        vertical = np.array(
            [row["k_vertical_m_per_day"] * (scale if row["scaled"] else 1) for row in given["permeability"]]
        )
        flow |= {f"kv_x{scale}_m_per_day": vertical, f"kh_x{scale}_m_per_day": given["kh_over_kv"] * vertical}
    return {"strength": _table(printed["strength"], strength), "permeability": _table(printed["permeability"], flow)}


def _wall(sheet: Sheet) -> Sheet:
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
    computed: Sheet = {key: float(s[symbol]) for key, symbol in (symbols | carried).items()}
    if not wall.filled:
        for key, symbol in carried.items():
            computed[key] = _slipped(sheet, "I_wall_m4_per_m", float(as_sheet[symbol]), float(s[symbol]), symbol == "I")
        return computed | {"EA_kN_per_m": float(s["E_s"] * s["A"])}
    inertia = s["I_t"] + s["I_f"]
    filled = {
        "r_fill_m": s["r_i"],
        "I_fill_m4": s["I_f"],
        "A_fill_m2": s["A_f"],
        "I_composed_m4": inertia,
        "EI_composed_kNm2": s["EI_t"],
        "E_composed_kPa": s["EI_t"] / inertia,
        "EI_sheet_kNm2": s["E_s"] * s["i_s"] * s["b"],
    }
    return computed | {key: float(value) for key, value in filled.items()}


def _clay(given: Sheet) -> Swell:
    return Swell(
        modulus_kpa=given["E_oed_ur_ref_kPa"],
        reference_kpa=given["p_ref_kPa"],
        exponent=given["m"],
        permeability_m_day=given["k_m_per_day"],
        stress="before",
    )


def _per_day(given: Sheet, modulus_kpa: float) -> tuple[float, float]:
    """cv, and the time factor of one day."""
    cv = given["k_m_per_day"] * modulus_kpa / given["gamma_water_kN_m3"]
    return cv, cv / (given["thickness_m"] / 2) ** 2


def _consolidation(sheet: Sheet) -> Sheet:
    given = sheet["inputs"]
    modulus, days = float(swell.modulus_kpa(_clay(given), np.array(given["sigma_eff_kPa"]))), np.array(given["t_day"])
    cv, per_day = _per_day(given, modulus)
    terms, degree = swell.series_terms(per_day * days, given["series_terms"]), swell.degree(per_day * days)
    columns = {"t_day": days, "U": degree, "one_minus_U": 1 - degree} | {
        f"term{n}": term for n, term in enumerate(terms.T, 1)
    }
    return {
        "E_oed_ur_kPa": modulus,
        "cv_m2_per_day": cv,
        "T_per_day": per_day,
        "eight_over_pi2": 8 / math.pi**2,
        "series": _table(sheet["printed"]["series"], columns),
    }


def _against_time(sheet: Sheet) -> Sheet:
    given, printed = sheet["inputs"], sheet["printed"]
    days, factors = np.array(given["t_excavation_day"]), np.array(given["T"])
    own = _per_day(given, given["E_oed_ur_kPa"])[1] * days / 2
    by_days = {
        "t_excavation_day": days,
        "t_consolidation_day": days / 2,
        "T": own,
        "ratio": 1 - swell.approximate_degree(own),
    }
    by_factor = {"T": factors, "ratio": 1 - swell.approximate_degree(factors)}
    return {
        "by_duration": _table(printed["by_duration"], by_days),
        "by_time_factor": _table(printed["by_time_factor"], by_factor),
    }


def _against_depth(sheet: Sheet) -> Sheet:
    given = sheet["inputs"]
    weight, bottom_m = given["gamma_eff_kN_m3"] + given["gamma_water_kN_m3"], -given["clay_bottom_depth_m"]
    layer = Layer(top_level_m=0, soil="clay", unit_weight_kn_m3=weight, saturated_unit_weight_kn_m3=weight)
    profile, level = Profile("", (layer,), bottom_m, 0), -np.array(given["depth_m"])
    clay = swell.Clay(
        profile, 0, bottom_m, _clay(given).replace(digging_m_day=given["excavation_rate_m_per_day"]), approximate=True
    )
    s = clay.sheet(level, 0)
    columns: Sheet = {
        "level_m": level,
        "u_kPa": profile.stresses(level).pore_kpa,
        "mid_level_m": (level + bottom_m) / 2,
        "t_rest_day": given["t_rest_day"],
        "E_at_bottom_kPa": swell.modulus_kpa(clay.swell, s["Δσ"].array),
    }
    columns |= {
        key: s[x].array
        for key, x in (("swell_max_kPa", "Δσ"), ("t_excavation_day", "t_dig"), ("h_m", "h"), ("E_mid_kPa", "E"))
    }
    for rest, found in (("", s), ("_rest", clay.sheet(level, given["t_rest_day"]))):
        left = 1 - found["U"].array
        columns |= {
            f"T{rest}": found["T"].array,
            f"ratio{rest}": left,
            f"ratio{rest}_pct": 100 * left,
            f"swell_pot{rest}_kPa": found["σ_pot"].array,
        }
    return {"by_depth": _table(sheet["printed"]["by_depth"], columns)}


def _floor(sheet: Sheet) -> Sheet:
    given = sheet["inputs"]
    relief, half, weight = given["unloading_kPa"], given["half_thickness_m"], given["floor_weight_eff_kPa"]
    factor = -4 / math.pi**2 * math.log(given["centre_suction_ratio"] * math.pi / 4)
    z = np.linspace(half, -half, round(2 * half / given["step_m"]) + 1)
    suction = relief * swell.suction_share(z / half, factor, count=1)
    swollen = running_integral(1 - suction / relief, -z)
    mean, right = float(suction.mean()), relief * (1 - float(swell.degree(factor)))
    at_nodes: list[Any] = suction.tolist()
    centre = z.size // 2
    at_nodes[centre] = _slipped(
        sheet, "centre_suction_kPa", suction[centre], relief * swell.suction_share(z / half, factor)[centre]
    )
    columns = {
        "z_m": z,
        "suction_kPa": at_nodes,
        "dU_m": np.diff(swollen, prepend=0),
        "sum_dU_m": swollen,
        "unloading_eff_kPa": relief - suction,
        "suction_after_pour_kPa": suction - weight,
    }
    return {
        "cv_t_m2": factor * half**2,
        "U": swollen[centre] / half,
        "mean_suction_kPa": _slipped(sheet, "mean_suction_kPa", mean, right),
        "mean_unloading_eff_kPa": _slipped(sheet, "mean_suction_kPa", relief - mean, relief - right, own=False),
        "unloading_after_pour_kPa": relief - weight,
        "swell_pot_kPa": _slipped(sheet, "swell_pot_kPa", mean - weight, right - weight),
        "isochrone": _table(sheet["printed"]["isochrone"], columns),
    }


def _pile() -> SheetPile:
    return SheetPile(sheet_example(), sheet_layers())


def _node_table(pile: SheetPile, printed: Sheet, columns: Sheet) -> Sheet:
    soils = np.where(pile.granular, "sand", "clay").tolist()
    nodes = {key: index for index, key in enumerate(zip(pile.level_m.tolist(), soils, strict=True))}
    return _table(printed, columns | {"level_m": pile.level_m, "soil": soils}, lambda row: nodes[float(row[0]), row[1]])


def _from_head(pile: SheetPile, values: Floats) -> Floats:
    return np.concatenate([np.full(pile.head, np.nan), values, np.full(pile.level_m.size, np.nan)])


def _capacity(sheet: Sheet) -> Sheet:
    pile, given = _pile(), sheet["inputs"]
    s, stresses, area = pile.friction, pile.profile.stresses(pile.level_m), pile.cell.area_m2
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
    columns = {key: s[symbol].array for key, symbol in symbols.items()}
    columns |= {"qc_MPa": s["q_c"].array / 1000, "sigma_v_kPa": stresses.total_kpa, "u_kPa": stresses.pore_kpa}
    shaft = pile.perimeter_m * -np.diff(pile.level_m[pile.head :])
    for method in METHODS:
        found = pile.slices(method)
        own = {
            "M_{}_kPa": found["M"],
            "f2_{}": found["T"] / np.maximum(found["M"], 1e-12),
            "T_{}_kPa": found["T"],
            "sum_T_{}_kPa": found["ΣT"],
            "F_{}_kN": area * found["ΣT"],
            "tau4_{}_kPa": found["T"] * area / np.maximum(shaft, 1e-12),
        }
        columns |= {key.format(method): _from_head(pile, values) for key, values in own.items()}
    row_qc, row_eff = (pile.node_at(given[f"summary_row_{method}_m"]) for method in METHODS)
    return {
        "profile": _node_table(pile, sheet["printed"]["profile"], columns),
        "F_summary_qc_kN": _slipped(sheet, "F_summary_qc_kN", columns["F_qc_kN"][row_qc], columns["F_qc_kN"][row_eff]),
        "F_summary_eff_kN": columns["F_eff_kN"][row_eff],
    }


def _clump(sheet: Sheet) -> Sheet:
    pile = _pile()
    base_m = float(pile.profile.bottoms_m[0])
    above_sand, tip_m = float(pile.block_kn(np.array([base_m]))[0]), pile.clump_tip_m()
    total = float(pile.clump_kn(np.array([tip_m]))[0])
    computed = {
        "F_water_kN": pile.uplift_kn,
        "G_floor_kN": -pile.floor_kn,
        "G_clay_kN": pile.floor_kn - above_sand,
        "G_sand_kN": above_sand - total,
        "L_clay_m": pile.floor_m - base_m,
        "check_kN": total,
    }
    reason = f"The sheet does not show the clump's shape at the tip. The standard's cone gives a tip at {tip_m:.2f} m."
    return computed | dict.fromkeys(("L_total_m", "tip_level_m"), Excused("not_reproduced", reason))


def _plastic_block(pile: SheetPile, given: Sheet) -> tuple[Floats, Floats]:
    """Full friction, reversed below a neutral slice: the direction under each node, and the force above it."""
    qc = (
        pile.friction["q_c"].array[pile.head :]
        * np.array([row["alpha_upper"] for row in given["layers"]])[pile.granular[pile.head :].astype(int)]
    )
    level = pile.level_m[pile.head :]
    running = pile.perimeter_m * running_integral(qc, -level)
    half = running[pile.node_at(given["plastic_tip_level_m"]) - pile.head] / 2
    full = np.diff(running, prepend=0)
    sign = np.clip(2 * (half - running) / np.maximum(full, 1e-9) + 1, -1, 1)
    return sign[1:], sign * full * (level >= given["plastic_tip_level_m"])


def _swell_force(sheet: Sheet) -> Sheet:
    pile, given = _pile(), sheet["inputs"]
    heave_m, strain = given["fitted_pile_heave_m"], float(pile.friction["Δσ"]) / pile.middle_moduli_kpa
    own = dict(zip(("plastic_sign", "plastic_dN_kN"), _plastic_block(pile, given), strict=True))
    for method in METHODS:
        found = pile.heaving(method, given["tip_level_m"])
        own |= {
            "heave_final_m": found.soil_heave_m,
            "heave_m": found.soil_heave_m,
            "x": found.slip(heave_m),
            "curve_raw": curved(found.slip(heave_m)),
        }
        for springs, linear in (("lin", True), ("curve", False)):
            force = found.force_kn(heave_m, linear)
            own |= {
                f"mob_{springs}": found.mobilised(heave_m, linear),
                f"tau_{springs}_{method}_kPa": found.shear_kpa(heave_m, linear),
                f"dN_{springs}_{method}_kN": np.diff(force),
                f"N_{springs}_{method}_kN": force[1:],
            }
    columns: Sheet = {key: _from_head(pile, values) for key, values in own.items()}
    columns |= {
        "E_mid_kPa": pile.middle_moduli_kpa,
        "strain": strain,
        "heave_layer_m": strain * -np.diff(pile.level_m),
        "U": given["degree_of_consolidation"],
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
