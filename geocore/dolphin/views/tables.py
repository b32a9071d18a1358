"""The tables of a dolphin."""

import math
from collections.abc import Sequence

import numpy as np

from geocore.core.document import Block, Cell, Check, Column, Pick, Status, Table, columns_of
from geocore.core.messages import joined, msg
from geocore.core.numbers import rounded_down, significant
from geocore.dolphin.methods.resistances import Resistances
from geocore.dolphin.result import DolphinResult
from geocore.dolphin.views.worked import governing_case, with_profile
from geocore.ground.plots import short_names


def _unity_column(checks: Sequence[Check]) -> Column:
    statuses: list[Status] = ["pass" if c.passes else "fail" if c.has_value else "neutral" for c in checks]
    return Column(msg("Unity check"), [_unity_text(check) for check in checks], statuses=statuses)


def _unity_text(check: Check) -> str:
    if not check.has_value:
        return check.unity_text
    return (msg("{unity} passes") if check.passes else msg("{unity} fails")).format(unity=check.unity_text)


def _cpt_column(result: DolphinResult, names: Sequence[str | None]) -> list[Column]:
    """There is such a column only if several CPTs are covered."""
    covered = [soil.name or "" for soil in result.coverage.soils]
    short = dict(zip(covered, short_names(covered), strict=True))
    return [Column(msg("CPT"), [short[name] if name else "" for name in names])] if len(covered) > 1 else []


def check_table(result: DolphinResult) -> Table:
    """It is narrow enough to stand beside the drawing."""
    checks = result.site_checks
    labels = [check.label for check in checks]
    cpts = _cpt_column(result, [finding.profile for finding in result.site_findings])
    pick = Pick(
        "chosen_check",
        [check.kind for check in checks],
        ("worked",),
        msg("Show this check on the page and in the report"),
    )
    return Table(msg("All checks"), [Column(msg("Check"), labels), _unity_column(checks), *cpts], pick=pick)


def governing_table(result: DolphinResult) -> Table:
    checks = result.site_checks
    columns = [
        Column(msg("Check"), [check.label for check in checks]),
        Column(
            msg("Demand / resistance"),
            [_demand_text(check) for check in checks],
        ),
        Column(msg("Governing case"), [governing_case(finding) for finding in result.site_findings]),
    ]
    return Table(msg("Where each check governs"), columns)


def _demand_text(check: Check) -> str:
    if not check.unit:
        return ""
    return joined([significant(check.demand), "/", significant(check.resistance), check.unit])


def cpt_table(result: DolphinResult) -> list[Table]:
    if len(result.site) < 2:
        return []
    worst = [next(finding.check for finding in one.findings if finding.profile) for one in result.site]
    columns = [
        Column(msg("CPT"), [one.actions.soil.name for one in result.site]),
        Column(msg("Governing check"), [check.label for check in worst]),
        _unity_column(worst),
        Column(msg("Berthing force"), [one.berthing_force_kn for one in result.site], "kN"),
        Column(msg("Top moves"), [one.top_displacement_mm for one in result.site], "mm"),
    ]
    return [Table(msg("The pile at each CPT"), columns)]


def resistance_table(result: DolphinResult, found: Resistances) -> Table:
    rows = {
        msg("Energy [kNm]"): found.energy_knm,
        msg("At the contact [kN]"): found.berthing_kn,
        msg("Line force [kN]"): found.line_kn,
    }
    columns = [
        Column(msg("Load"), list(rows)),
        Column(msg("At most"), [rounded_down(one.value, 0) for one in rows.values()]),
        Column(msg("Limited by"), [one.limited_by for one in rows.values()]),
        *_cpt_column(result, [result.coverage.soils[one.soil].name for one in rows.values()]),
    ]
    remark = msg(
        "Up to these, every check on the pile holds. The energy is a design value; the forces are characteristic."
    )
    return Table(msg("What it can take"), columns, remark)


def case_table(result: DolphinResult) -> Table:
    rows: list[list[Cell]] = []
    for case in result.analysis.cases:
        row: list[Cell] = [
            case.name,
            case.level_m,
            msg("ship not stopped") if case.is_cut_off else case.design_kn,
            msg("none") if case.collapse[0] == math.inf else case.collapse[0],
        ]
        if case.is_cut_off:
            row += [None] * 3
        elif (solution := case.design) is None:
            row += [msg("no equilibrium"), None, None]
        else:
            row += [
                np.abs(solution.moment_knm).max(),
                1000 * solution.displacement_m[0],
                100 * solution.mobilised_share,
            ]
        rows.append(row)
    headings = [
        Column(msg("Case")),
        Column(msg("Level"), unit="m NAP", decimals=2),
        Column(msg("Design force"), unit="kN"),
        Column(msg("Collapse force"), unit="kN"),
        Column(msg("Largest moment"), unit="kNm"),
        Column(msg("Top moves"), unit="mm"),
        Column(msg("Soil mobilised"), unit="%", decimals=1),
    ]
    return Table(
        with_profile(msg("Load cases, under their design force"), result.soil.name), columns_of(headings, rows)
    )


def energy_table(result: DolphinResult) -> Table:
    rows: list[tuple[Cell, ...]] = [
        (b.name, a.capacity_knm, a.deflection_percent, a.fender_energy_knm, a.pile_energy_knm, a.peak_force_kn)
        if a.capacity_knm >= result.actions.energy_knm
        else (b.name, a.capacity_knm, msg("not stopped"), None, None, None)
        for b in result.analysis.berthings
        for a in [b.absorption]
    ]
    units = {
        msg("Capacity"): "kNm",
        msg("Deflection"): "%",
        msg("In fenders"): "kNm",
        msg("In pile"): "kNm",
        msg("Largest force"): "kN",
    }
    return Table(
        with_profile(msg("Where the ship stops"), result.soil.name),
        columns_of([Column(msg("Case")), *(Column(name, unit=unit) for name, unit in units.items())], rows),
    )


def against_blum(result: DolphinResult) -> list[Block]:
    case, found = result.berthing, result.blum
    if found is None:
        return []
    pile, solution = case.beam.pile, case.design
    springs: list[Cell] = [pile.bed_level_m - pile.tip_level_m, None, None]
    if solution is not None:
        springs[1:] = [
            np.abs(solution.moment_knm).max(),
            1000 * solution.at(np.array([case.level_m]))["displacement_m"][0],
        ]
    columns = [
        Column("", [msg("Embedment [m]"), msg("Largest moment [kNm]"), msg("Displacement at the force [mm]")]),
        Column(msg("Springs"), springs, decimals=1),
        Column(msg("Blum"), [float(found["t"]), float(found["M_max"]), 1000 * float(found["δ"])], decimals=1),
    ]
    remark = msg(
        "Blum takes the thickest layer along the pile for one uniform sand, and the section at the bed. "
        "His model is recalled, and is for comparison only."
    )
    return [Table(msg("Against Blum: {case}", case=case.name), columns, remark), found]
