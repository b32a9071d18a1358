"""The unity checks on the pile in each load case, and the sheets that lead to them."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial

import numpy as np

from geocore.core.arrays import Floats
from geocore.core.formula import Expr, Operand, Sheet
from geocore.core.messages import msg
from geocore.dolphin.methods.findings import Finding, Kind, check_of
from geocore.dolphin.methods.load_cases import Analysis, Berthing, LoadCase
from geocore.dolphin.methods.steel import BUCKLING_SYMBOL, STRENGTH_SYMBOL

STEEL_SYMBOLS: dict[Kind, str] = {"pile_strength": STRENGTH_SYMBOL, "local_buckling": BUCKLING_SYMBOL}


@dataclass(frozen=True)
class DisplacementLimits:
    top_mm: Operand
    tip_mm: Operand


def pile_findings(analysis: Analysis, energy_knm: Expr, limits: DisplacementLimits) -> list[Finding]:
    """Returns those of every case, also of one at a cut-off force."""
    found = [
        Finding(
            check_of("berthing_energy", float(energy_knm), berthing.absorption.capacity_knm, "kNm"),
            partial(_energy_sheet, berthing, energy_knm),
            case,
        )
        for berthing, case in zip(analysis.berthings, analysis.berthing_cases, strict=True)
    ]
    return found + [finding for case in analysis.cases for finding in case_findings(case, limits)]


def without_cut_off(analysis: Analysis, findings: list[Finding]) -> list[Finding]:
    """If the ship is not stopped, its force is unknown, and of the berthing checks only the energy has a value."""
    if (cut_off := next((case for case in analysis.cases if case.is_cut_off), None)) is None:
        return findings
    return [
        _no_value(one.check.kind, cut_off)
        if one.case and one.case.kind == "berthing" and one.check.kind != "berthing_energy"
        else one
        for one in findings
    ]


def case_findings(case: LoadCase, limits: DisplacementLimits) -> Iterator[Finding]:
    collapse_kn, along = case.collapse[0], case.steel
    if collapse_kn < math.inf:
        check = check_of("soil_collapse", case.design_kn, collapse_kn / case.soil_factor, "kN")
        yield Finding(check, partial(_collapse_sheet, case), case)
    if along is None and case.design_kn <= collapse_kn:
        yield Finding(check_of("equilibrium", case.design_kn, 0, "kN"), partial(_force_sheet, case), case)
    for kind, symbol in STEEL_SYMBOLS.items():
        if kind == "pile_strength" or case.pile.has_class_4:
            yield _no_value(kind, case) if along is None else _steel_finding(kind, case, along, along[symbol].array)
    ends: tuple[tuple[Kind, int, Operand], ...] = (
        ("top_displacement", 0, limits.top_mm),
        ("tip_displacement", -1, limits.tip_mm),
    )
    for kind, end, limit_mm in ends:
        if case.service is None:
            yield _no_value(kind, case)
        else:
            moved_mm = 1000 * abs(float(case.service.displacement_m[end]))
            check = check_of(kind, moved_mm, float(limit_mm), "mm")
            yield Finding(check, partial(_displacement_sheet, case, moved_mm, limit_mm), case)


def _steel_finding(kind: Kind, case: LoadCase, along: Sheet, unity: Floats) -> Finding:
    point = int(np.argmax(unity))
    return Finding(check_of(kind, float(unity[point])), lambda: along, case, point)


def _no_value(kind: str, case: LoadCase) -> Finding:
    return Finding(check_of(kind, math.nan), partial(_sheet_without_result, case), case)


def _sheet_without_result(case: LoadCase) -> Sheet:
    s = Sheet()
    s.given("z_F", case.level_m, "m NAP", msg("level of the force; this case has no result"))
    return s


def _energy_sheet(berthing: Berthing, energy_knm: Expr) -> Sheet:
    found, s = berthing.absorption, Sheet()
    design = s.given("E_d", energy_knm, "kNm", msg("design berthing energy"))
    s.given("c_F", berthing.fender_factor, "", msg("factor on the fender's reaction and energy"))
    s.solved(
        "s", found.deflection_percent, "%", msg("fender's deflection where the ship stops, or the last that can be had")
    )
    s.solved("E_F", found.fender_energy_knm, "kNm", msg("energy in the fenders there"))
    s.solved("E_pile", found.pile_energy_knm, "kNm", msg("area under the pile's curve there"))
    s.solved("F", found.peak_force_kn, "kN", msg("largest force on the way"))
    capacity = s.solved("E_Rd", found.capacity_knm, "kNm", msg("the most that fenders and pile take together"))
    if found.capacity_knm > 0:
        s.step("UC", design / capacity, "", msg("unity check"), limit=1)
    return s


def _force_sheet(case: LoadCase) -> Sheet:
    s = Sheet()
    s.given("z_F", case.level_m, "m NAP", msg("level of the force"))
    force = s.given("F_k", case.characteristic_kn, "kN", msg("characteristic force"))
    s.step("F_d", s.given("γ_F", case.load_factor, "", msg("load factor")) * force, "kN", msg("design force"))
    return s


def _collapse_sheet(case: LoadCase) -> Sheet:
    s, (collapse_kn, pivot_m) = _force_sheet(case), case.collapse
    s.solved("z_r", pivot_m, "m NAP", msg("level about which the pile turns"))
    ultimate = s.solved(
        "F_u", collapse_kn, "kN", msg("collapse force: the limiting pressure above it, less that below")
    )
    allowed = s.step(
        "F_Rd", ultimate / s.given("γ_R", case.soil_factor, "", msg("soil factor")), "kN", msg("design resistance")
    )
    if collapse_kn > 0:
        s.step("UC", s["F_d"] / allowed, "", msg("unity check"), limit=1)
    return s


def _displacement_sheet(case: LoadCase, moved_mm: float, limit_mm: Operand) -> Sheet:
    s = _force_sheet(case)
    moved = s.solved("y", moved_mm, "mm", msg("displacement under the characteristic force"))
    s.step("UC", moved / s.given("y_lim", limit_mm, "mm", msg("limit")), "", msg("unity check"), limit=1)
    return s
