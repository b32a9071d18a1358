"""The tables of a dolphin."""

import math
from collections.abc import Sequence

import numpy as np

from geocore.core.document import Block, Cell, Check, Column, Pick, Status, Table, columns_of
from geocore.core.numbers import rounded_down, significant
from geocore.dolphin.calculate import DolphinResult
from geocore.dolphin.plots import titled
from geocore.dolphin.resistances import Resistances
from geocore.ground.plots import short_names

WORKED = "Worked calculation"


def _unity_column(checks: Sequence[Check]) -> Column:
    statuses: list[Status] = ["pass" if c.passes else "fail" if c.has_value else "neutral" for c in checks]
    texts = [f"{c.unity_text} {'passes' if c.passes else 'fails'}" if c.has_value else c.unity_text for c in checks]
    return Column("Unity check", texts, statuses=statuses)


def _cpt_column(result: DolphinResult, names: Sequence[str | None]) -> list[Column]:
    """Only where there are several."""
    covered = [soil.name or "" for soil in result.coverage.soils]
    short = dict(zip(covered, short_names(covered), strict=True))
    return [Column("CPT", [short[name] if name else "" for name in names])] if len(covered) > 1 else []


def check_table(result: DolphinResult) -> Table:
    """Narrow enough to stand beside the drawing."""
    checks = result.site_checks
    labels = [check.label for check in checks]
    cpts = _cpt_column(result, [finding.profile for finding in result.site_findings])
    pick = Pick("chosen_check", labels, (WORKED,), "Show this check on the page and in the report")
    return Table("All checks", [Column("Check", labels), _unity_column(checks), *cpts], pick=pick)


def governing_table(result: DolphinResult) -> Table:
    checks = result.site_checks
    columns = [
        Column("Check", [check.label for check in checks]),
        Column(
            "Demand / resistance",
            [f"{significant(c.demand)} / {significant(c.resistance)} {c.unit}" if c.unit else "" for c in checks],
        ),
        Column("Governing case", [finding.where for finding in result.site_findings]),
    ]
    return Table("Where each check governs", columns)


def cpt_table(result: DolphinResult) -> list[Table]:
    if len(result.site) < 2:
        return []
    worst = [next(finding.check for finding in one.findings if finding.profile) for one in result.site]
    columns = [
        Column("CPT", [one.actions.soil.name for one in result.site]),
        Column("Governing check", [check.label for check in worst]),
        _unity_column(worst),
        Column("Berthing force", [one.berthing_force_kn for one in result.site], "kN"),
        Column("Top moves", [one.top_displacement_mm for one in result.site], "mm"),
    ]
    return [Table("The pile at each CPT", columns)]


def resistance_table(result: DolphinResult, found: Resistances) -> Table:
    rows = {
        "Energy [kNm]": found.energy_knm,
        "At the contact [kN]": found.berthing_kn,
        "Line force [kN]": found.line_kn,
    }
    columns = [
        Column("Load", list(rows)),
        Column("At most", [rounded_down(one.value, 0) for one in rows.values()]),
        Column("Limited by", [one.limited_by for one in rows.values()]),
        *_cpt_column(result, [result.coverage.soils[one.soil].name for one in rows.values()]),
    ]
    remark = "Up to these, every check on the pile holds. The energy is a design value; the forces are characteristic."
    return Table("What it can take", columns, remark)


def case_table(result: DolphinResult) -> Table:
    rows: list[list[Cell]] = []
    for case in result.analysis.cases:
        row: list[Cell] = [
            case.name,
            case.level_m,
            "ship not stopped" if case.is_cut_off else case.design_kn,
            "none" if case.collapse[0] == math.inf else case.collapse[0],
        ]
        if case.is_cut_off:
            row += [None] * 3
        elif (solution := case.design) is None:
            row += ["no equilibrium", None, None]
        else:
            row += [
                np.abs(solution.moment_knm).max(),
                1000 * solution.displacement_m[0],
                100 * solution.mobilised_share,
            ]
        rows.append(row)
    headings = [
        Column("Case"),
        Column("Level", unit="m NAP", decimals=2),
        Column("Design force", unit="kN"),
        Column("Collapse force", unit="kN"),
        Column("Largest moment", unit="kNm"),
        Column("Top moves", unit="mm"),
        Column("Soil mobilised", unit="%", decimals=1),
    ]
    return Table(titled(result, "Load cases, under their design force"), columns_of(headings, rows))


def energy_table(result: DolphinResult) -> Table:
    rows: list[tuple[Cell, ...]] = [
        (b.name, a.capacity_knm, a.deflection_percent, a.fender_energy_knm, a.pile_energy_knm, a.peak_force_kn)
        if a.capacity_knm >= result.actions.energy_knm
        else (b.name, a.capacity_knm, "not stopped", None, None, None)
        for b in result.analysis.berthings
        for a in [b.absorption]
    ]
    units = {"Capacity": "kNm", "Deflection": "%", "In fenders": "kNm", "In pile": "kNm", "Largest force": "kN"}
    return Table(
        titled(result, "Where the ship stops"),
        columns_of([Column("Case"), *(Column(name, unit=unit) for name, unit in units.items())], rows),
    )


def cross_check(result: DolphinResult) -> list[Block]:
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
        Column("", ["Embedment [m]", "Largest moment [kNm]", "Displacement at the force [mm]"]),
        Column("Springs", springs, decimals=1),
        Column("Blum", [float(found["t"]), float(found["M_max"]), 1000 * float(found["δ"])], decimals=1),
    ]
    remark = "Blum takes the thickest layer along the pile for one uniform sand, and the section at the bed."
    return [
        Table(f"Against Blum: {case.name}", columns, f"{remark} His model is recalled, and is for comparison only."),
        found,
    ]
