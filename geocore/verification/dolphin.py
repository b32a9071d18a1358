"""The dolphin sheets and the three D-Sheet Piling runs."""

import math
from functools import cache, partial
from typing import Any

import numpy as np

from geocore.core.formula import Sheet as Worked
from geocore.core.messages import msg
from geocore.core.sheets import original_sheet
from geocore.dolphin import DolphinResult, calculate, original
from geocore.dolphin.methods import fender_mount
from geocore.dolphin.methods.berthing_energy import berthing_energy
from geocore.dolphin.methods.bollard import bollard_checks
from geocore.dolphin.methods.findings import Kind, detail_finding
from geocore.dolphin.methods.wind import wind_force
from geocore.dolphin.original import example
from geocore.ground import Ground
from geocore.piles.lateral import Load
from geocore.verification.comparison import Excused, Recompute, Slipped, Within

Sheet = dict[str, Any]
_STRESSES = {"sigma_N_MPa": "σ_N", "sigma_M_MPa": "σ_M", "tau_MPa": "τ", "sigma_MPa": "σ", "von_mises_MPa": "σ_eq"}
_FORCES = {"N_kN": "N", "V_kN": "V", "M_kNm": "M"}
_BOLLARD_PARTS: dict[str, Kind] = {"bollard": "bollard", "cross": "bollard_cross_tube", "weld": "weld_cross_tube"}
_NO_SUCH_STEP = Excused("left_out", msg("No calculation in geocore has this value as a step of its own."))
_OTHER_UNIT = Excused("left_out", msg("geocore computes this value in another unit."))
_ONE_STRESS = Excused("left_out", msg("geocore checks the combined stress, which covers this one."))
_NOT_GOVERNING = Excused("left_out", msg("geocore reports the governing case, not the largest of each stress."))


@cache
def _result() -> DolphinResult:
    """It is the page's example, with the rounded EI that the D-Sheet Piling runs were given."""
    inputs, run = example(), original_sheet("dolphin", "dsheet_berthing_2476")["inputs"]
    can = inputs.cans[0].replace(bending_stiffness_knm2=run["sections"][0]["EI_kNm2"])
    return calculate(inputs.replace(cans=[can]), Ground())


def _read(worked: Worked, symbols: dict[str, str], prefix: str = "") -> Sheet:
    return {prefix + name: float(worked[symbol]) for name, symbol in symbols.items()}


def _flag(holds: bool) -> str:
    return "true" if holds else "false"


def _passes(kind: Kind, worked: Worked) -> str:
    return _flag(detail_finding(kind, [worked]).check.passes)


def _slipped(sheet: Sheet, where: str, as_sheet: float | str, right: float | str) -> Slipped:
    slip = next(slip for slip in sheet["slips"] if slip["where"] == where)
    return Slipped(as_sheet, right, slip["why"], slip["right"])


def _berthing(sheet: Sheet) -> Sheet:
    s, ship = _result().actions.energy, example().ship
    turning = berthing_energy(ship.replace(yaw_rad_s=sheet["inputs"]["rotation_rad_s"]), math.inf)
    names = {
        "x_m": "x",
        "a_m": "a",
        "r_m": "r",
        "gyration_radius_m": "k",
        "alpha_rad": "α",
        "gamma_rad": "γ",
        "Cm": "C_m",
        "Ce": "C_e",
    }
    names |= dict.fromkeys(("energy_kNm", "report_energy_kNm", "normal_energy_kNm"), "E_n") | {
        "abnormal_energy_kNm": "E_d"
    }
    return _read(s, names) | {
        "b_m": _NO_SUCH_STEP,
        "gamma_deg": _OTHER_UNIT,
        "effective_mass_t": _NO_SUCH_STEP,
        **dict.fromkeys(("energy_with_rotation_kNm", "report_energy_with_rotation_kNm"), float(turning["E_n"])),
    }


def _fender(sheet: Sheet) -> Sheet:
    result = _result()
    moved_m = sheet["inputs"]["pile_displacement_m"]
    s = original.sheet_energy_check(
        result.inputs.fenders, result.analysis.berthings[0], result.actions.energy_knm, moved_m
    )
    check = next(check for check in result.checks if check.kind == "berthing_energy")
    assert s is not None and check.unity is not None
    soft = min((found.absorption for found in result.analysis.berthings), key=lambda found: found.capacity_knm)
    names = {"rated_reaction_total_kN": "R", "reaction_high_kN": "R_F", "fender_energy_low_kNm": "E_F"}
    names |= {"total_energy_kNm": "E", "report_total_energy_kNm": "E", "report_energy_ratio": "UC"}
    return _read(s, names) | {
        "pile_energy_kNm": _slipped(sheet, "pile_energy_kNm", float(s["E_pile"]), soft.pile_energy_knm),
        "energy_ratio": _slipped(sheet, "energy_ratio", float(s["UC"]), check.unity),
        "energy_ok": _slipped(sheet, "energy_ok", _flag(float(s["UC"]) <= 1), _flag(check.passes)),
        "design_force_kN": result.berthing.design_kn,
    }


def _mooring(sheet: Sheet) -> Sheet:
    unused = Excused(
        "left_out",
        msg(
            "The report's box volume of the ship, which no page uses. It should read 3378134 kN; the class is the same."
        ),
    )
    return _read(_result().actions.line, {"displacement_kN": "G", "line_force_kN": "F_line"}) | {
        "report_displacement_kN": unused
    }


def _wind(sheet: Sheet) -> Sheet:
    inputs, s = example(), _result().actions.wind
    whole_length = wind_force(inputs.mooring.replace(exposed_length_m=None), inputs.ship)
    factor = inputs.factors.wind_load
    on_pile = calculate(inputs.replace(mooring=inputs.mooring.replace(wind_acts="fenders")), Ground())
    design_kn = next(case.design_kn for case in on_pile.analysis.cases if case.kind == "wind_onto")
    return _read(s, {"P": "P", "c_prob": "c_prob", "design_speed_m_s": "v_w", "Wl_kN": "W_l"}) | {
        "Wt_kN": _slipped(sheet, "Wt_kN", float(s["W_t"]), float(whole_length["W_t"])),
        "Wl_design_kN": float(s["W_l"]) * factor / 2,
        **dict.fromkeys(("Wt_design_kN", "Fw_kN", "report_Fw_kN"), design_kn),
        "report_load_factor": factor,
    }


def _tube(size: int, plate_mm: float) -> Worked:
    inputs = example(size)
    return fender_mount.fender_tube(inputs.mount, inputs.fenders, inputs.ship.angle_deg, plate_mm)


def _fender_tube(size: int, sheet: Sheet) -> Sheet:
    given, can = sheet["inputs"], example().cans[0]
    s = _tube(size, given["plate_in_lever_arm_mm"])
    joint = fender_mount.Joint(size, can.diameter_mm, can.wall_mm)
    pile = _result().berthing.pile.sections[_result().berthing.beam]
    shear, combined = map(float, original.sheet_tube_stresses(s))
    names = {
        "reaction_kN": "R",
        "friction_force_kN": "V_μ",
        "vertical_inclination_kN": "V_v",
        "horizontal_inclination_kN": "V_h",
    }
    names |= {
        "inclination_kN": "V_α",
        "tube_inner_diameter_mm": "d",
        "A_mm2": "A",
        "W_mm3": "W",
        "panel_to_pile_wall_mm": "e",
    }
    computed = _read(s, names | _FORCES | _STRESSES) | {
        "tau_MPa": _slipped(sheet, "tau_MPa", shear, float(s["τ"])),
        "von_mises_MPa": _slipped(sheet, "von_mises_MPa", combined, float(s["σ_eq"])),
        "pile_inner_diameter_mm": float(pile["d"].array[0]),
        "epsilon": _NO_SUCH_STEP,
        "panel_to_pile_axis_mm": _NO_SUCH_STEP,
        "sigma_ok": _ONE_STRESS,
        "von_mises_ok": _passes("fender_tube", s),
        "diameter_ratio": joint.diameter_ratio,
        "diameter_ratio_ok": _flag(joint.diameter_fits),
        "pile_D_over_t": joint.slenderness,
        "pile_D_over_t_ok": _flag(joint.slenderness_fits),
    }
    if given["plate_in_lever_arm_mm"] != given["plate_thickness_mm"]:
        computed["M_kNm"] = _slipped(
            sheet, "M_kNm", float(s["M"]), float(_tube(size, given["plate_thickness_mm"])["M"])
        )
    return computed


def _plate(size: int, sheet: Sheet) -> Sheet:
    names = {"tool_diameter_mm": "d_tool", "ring_width_mm": "l", "ring_inner_diameter_mm": "d", "ring_area_mm2": "A"}
    names |= {"pressure_MPa": "q", "overhang_mm": "L", "m_Nmm_mm": "m", "v_N_mm": "v", "t_shear_mm": "t_v"}
    names |= {"t_moment_mm": "t_m", "t_required_mm": "t_req", "t_chosen_mm": "t"}
    return _read(fender_mount.plate(example(size).mount, float(_tube(size, 0)["N"])), names)


def _stiffener(size: int, sheet: Sheet) -> Sheet:
    inputs = example(size)
    s = fender_mount.pile_wall(
        inputs.mount, float(_tube(size, 0)["N"]), inputs.cans[0].wall_mm, inputs.cans[0].yield_mpa
    )
    names = {"L_mm": "L", "I_mm4_mm": "I", "EI_Nmm2_mm": "EI", "m_Rd_Nmm_mm": "m_Rd", "v_N_mm": "v", "w_mm": "w"}
    return _read(s, names | {"m_Nmm_mm": "m", "ratio": "UC", "sigma_MPa": "σ"}) | {
        "tube_wall_mm": inputs.mount.tube_wall_mm,
        "tau_MPa": _slipped(sheet, "tau_MPa", original.WALL_SHEAR_FACTOR * float(s["τ"]), float(s["τ"])),
        **dict.fromkeys(("moment_ok", "tau_ok"), _passes("pile_wall", s)),
        "sigma_ok": Excused("left_out", msg("geocore checks the moment, which comes to the same.")),
    }


def _welds(size: int, sheet: Sheet) -> Sheet:
    given, mount = sheet["inputs"], example(size).mount
    computed: Sheet = {}
    for name, moment in (("plate", given["M_kNm"]), ("back", 0)):
        weld = partial(
            fender_mount.ring_weld, size_mm=given[f"{name}_throat_mm"], forces=(given["N_kN"], given["V_kN"], moment)
        )
        s = weld(mount=mount)
        computed |= _read(s, {"outer_diameter_mm": "D_w", "W_mm3": "W"} | _STRESSES, f"{name}_")
        throat_area = float(weld(mount=mount.replace(weld_size_is="throat"))["A"])
        computed[f"{name}_A_mm2"] = _slipped(sheet, f"{name}_A_mm2", float(s["A"]), throat_area)
        computed |= {f"{name}_{stress}_ok": _ONE_STRESS for stress in ("sigma_N", "sigma_M", "tau")}
        computed[f"{name}_von_mises_ok"] = _passes("weld_plate" if name == "plate" else "weld_tube", s)
    s = fender_mount.stiffener_weld(mount, given["N_kN"])
    computed |= _read(s, {"fvwd_MPa": "f_vw", "force_kN": "F", "length_mm": "l", "A_mm2": "A"}, "stiffener_")
    # The rounding shows in the last printed digit of only one of the two sheets.
    rounded = msg(
        "The sheet goes on with the weld strength rounded to one decimal. geocore does not, and finds {force:.1f} kN.",
        force=float(s["F_Rd"]),
    )
    return computed | {
        "fvwd_MPa": float(s["f_vw"]),
        "stiffener_ok": _passes("stiffener_weld", s),
        "stiffener_resistance_kN": Excused("left_out", rounded) if size == 530 else float(s["F_Rd"]),
    }


def _bollard(sheet: Sheet) -> Sheet:
    given, inputs = sheet["inputs"], example()
    force_kn = float(_result().actions.line["F_line"])
    parts = bollard_checks(inputs.bollard, force_kn, inputs.cans[0].diameter_mm)
    cases = {f"c{index + 1}": {kind: sheets[index] for kind, sheets in parts.items()} for index in range(4)}
    reactions = {"H_kN": "H", "Z_kN": "Z", "top_plate_reaction_kN": "R_top", "cross_reaction_kN": "R"}
    computed: Sheet = {}
    for name, case in cases.items():
        computed |= _read(
            case["bollard"], reactions | {"cross_reaction_v_kN": "Z", "cross_reaction_h_kN": "R_h"}, f"{name}_"
        )
        for part, kind in _BOLLARD_PARTS.items():
            computed |= _read(case[kind], _FORCES | _STRESSES | {"uc": "UC"}, f"{name}_{part}_")
    for part, kind in _BOLLARD_PARTS.items():
        computed |= {f"report_max_{part}_{key}": _NOT_GOVERNING for key in _STRESSES}
        computed[f"report_max_{part}_von_mises_MPa"] = float(detail_finding(kind, parts[kind]).sheet["σ_eq"])
    # The report's value is a slip, which the shear of the governing case shows.
    computed["report_max_weld_tau_MPa"] = float(detail_finding("weld_cross_tube", parts["weld_cross_tube"]).sheet["τ"])
    post, weld, plate = cases["c1"]["bollard"], cases["c1"]["weld_cross_tube"], cases["c1"]["top_plate"]
    thicker = given["top_plate_in_weld_check_mm"] / given["top_plate_mm"]
    return (
        computed
        | _read(post, {"x1_m": "x_1", "x2_m": "x_2", "inner_diameter_mm": "d", "A_mm2": "A", "section_class": "class"})
        | _read(weld, {"weld_A_mm2": "A", "weld_W_mm3": "W"})
        | _read(plate, {"top_plate_sigma_MPa": "σ", "top_plate_uc": "UC"})
        | {
            "design_force_kN": _slipped(sheet, "design_force_kN", force_kn, 1.5 * force_kn),
            "v_weld_min_mm": _slipped(sheet, "v_weld_min_mm", float(plate["a_min"]) * thicker, float(plate["a_min"])),
            "x3_m": _NO_SUCH_STEP,
            "pin_length_mm": Excused("left_out", msg("The length of the bollard's pin, which enters no check.")),
            "I_cm4": _OTHER_UNIT,
            "Wel_cm3": _OTHER_UNIT,
            "Wpl_cm3": _OTHER_UNIT,
            "D_over_t": _NO_SUCH_STEP,
            "weld_length_mm": _NO_SUCH_STEP,
        }
    )


def _dsheet(sheet: Sheet) -> Sheet:
    given, printed, allowed = sheet["inputs"], sheet["printed"], sheet["tolerance"]
    beam = _result().berthing.beam
    solution = beam.solve([Load(force["level_m"], force["force_kN"]) for force in given["forces"]])
    levels = np.array(printed["exact_levels_m"])
    found = solution.at(levels, below=np.arange(levels.size) % 2 == 0)
    pressure = solution.pressures_at(levels, below=np.arange(levels.size) % 2 == 0)[0]
    layout = Excused("left_out", msg("It repeats the table's levels or headings."))
    water = Excused("left_out", msg("The water pressure is the same on both sides and drops out."))
    share = Excused("left_out", msg("geocore plots the pressure beside its limit, and does not divide the two."))
    soil = beam.mesh.soil
    kq = soil.passive(np.arange(soil.tops_m.size), soil.tops_m, np.full(soil.tops_m.size, beam.mesh.diameter_m[0]))[0]
    layers: list[Sheet] = [{"Kp": Within(q, allowed["Kp_abs"]), "fictive_cohesion_kPa": _NO_SUCH_STEP} for q in kq]
    layers[-1]["Kp"] = Excused("left_out", sheet["slips"][0]["why"])
    return {
        "max_displacement_mm": Within(1000 * solution.displacement_m.max(), allowed["displacement_mm"]),
        "max_moment_kNm": Within(solution.moment_knm.min(), allowed["moment_kNm"]),
        "max_shear_kN": Within(solution.shear_kn.max(), allowed["shear_kN"]),
        "mobilised_resistance_pct": Within(100 * solution.mobilised_share, allowed["mobilised_resistance_pct"]),
        "layers": layers,
        "table_note": layout,
        "exact_levels_m": layout,
        "forces": {
            "columns": layout,
            "rows": [
                [
                    layout,
                    Within(m, allowed["moment_kNm"]),
                    Within(v, allowed["shear_kN"]),
                    Within(1000 * y, allowed["displacement_mm"]),
                ]
                for m, v, y in zip(found["moment_knm"], found["shear_kn"], found["displacement_m"], strict=True)
            ],
        },
        "stresses": {
            "columns": layout,
            "rows": [
                [
                    layout,
                    *(Within(max(side * pressure[i], 0), allowed["pressure_kPa"]) for side in (-1, 1)),
                    water,
                    share,
                ]
                for i in range(len(printed["stresses"]["rows"]))
            ],
        },
    }


SHEETS: dict[str, Recompute] = {
    "berthing": _berthing,
    "fender": _fender,
    "wind": _wind,
    "mooring": _mooring,
    **dict.fromkeys(("dsheet_berthing_2476", "dsheet_fender_2252", "dsheet_bollard_2000"), _dsheet),
    **{
        f"{name}_{size}": partial(recompute, size)
        for name, recompute in {
            "fender_tube": _fender_tube,
            "plate": _plate,
            "stiffener": _stiffener,
            "welds": _welds,
        }.items()
        for size in (530, 630)
    },
    "bollard": _bollard,
}
