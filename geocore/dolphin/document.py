"""A DolphinResult as a Document."""

import math

import numpy as np

from geocore.core.document import (
    Block,
    Cell,
    Column,
    Document,
    Pick,
    Slip,
    Status,
    Table,
    Value,
    View,
    columns_of,
    computed_value,
    recalled_warning,
)
from geocore.core.formula import Sheet
from geocore.core.numbers import fixed, nap, significant
from geocore.dolphin import plots
from geocore.dolphin.calculate import DolphinResult
from geocore.dolphin.checks import BUCKLING, ENERGY, TOP
from geocore.dolphin.original import sheet_energy_check
from geocore.dolphin.steel import strain_method
from geocore.piles.lateral.plots import response_plot, spring_plot

_WORKED = "Worked calculation"
_NOTES = (
    "geocore does not claim to follow CROW-CUR Richtlijn 7 or PIANC WG211; their rules were not available.",
    "The weak case is the corroded pile in weak soil after dredging and scour; the strong case is the new pile in "
    "strong soil. The steel is always checked corroded. Displacements are those under the characteristic force.",
    "Local buckling ignores ovalising by the soil and support from sand inside. The torsion is taken down to the tip.",
    "The mobilised share is no safety factor: a pile collapses far below 100 %.",
    "Not checked: the bolts, full-penetration welds, fatigue, driving, and the hull pressure.",
)


def document(result: DolphinResult) -> Document:
    checks, worst = result.checks, result.checks[0]
    failing = sum(not check.passes for check in checks)
    governing = f"Governing: {worst.label.lower()}, {worst.unity_text}."
    diameters = " and ".join(dict.fromkeys(f"Ø{can.diameter_mm:g}" for can in result.inputs.cans))
    dolphin = f"The dolphin of {diameters} to {nap(result.inputs.tip_level_m)}"
    if failing:
        verdict = f"{dolphin} fails {failing} of {len(checks)} checks. {governing}"
    else:
        verdict = f"{dolphin} passes all {len(checks)} checks. {governing}"
    top = next((check.demand for check in checks if check.label == TOP), None)
    if any(case.service is None for case in result.analysis.cases):
        top = None
    gives_way = any(found.absorption.pile_gives_way for found in result.analysis.berthings)
    force_kn = None if gives_way and not _follows_sheet(result) else result.berthing.design_kn
    headline = [
        computed_value("design_energy_knm", "Design energy", result.actions.energy["E_d"], "kNm"),
        Value("berthing_force_kn", "Berthing force", force_kn, "kN", absent="soil gives way"),
        Value("top_displacement_mm", "Top moves", top, "mm", absent="no equilibrium"),
        Value("steel_mass_t", "Steel", result.mass_t, "t", 1),
    ]
    as_sheet = sheet_energy_check(result.analysis, result.actions.energy_knm) if _follows_sheet(result) else None
    energy_by = "the original sheet" if result.inputs.ship.method == "sheet" else "PIANC 2002"
    return Document(
        f"Energy by {energy_by}; beam on non-linear springs; EN 1993-1-1 and 1993-1-6 ({result.inputs.steel.edition})",
        verdict,
        "fail" if failing else "pass",
        headline,
        _views(result, as_sheet),
        checks,
        [*result.warnings, *recalled_warning(_recalled(result))],
        _NOTES,
        _slips(result, as_sheet),
        appendix=[View("The other checks, worked out", [f.worked for f in result.findings if f is not result.chosen])],
    )


def _follows_sheet(result: DolphinResult) -> bool:
    return result.inputs.fenders.count > 0 and result.inputs.fenders.design_force == "rated"


def _slips(result: DolphinResult, as_sheet: Sheet | None) -> list[Slip]:
    if as_sheet is None:
        return []
    unity = {check.label: check.unity_text for check in result.checks}
    results = f"The sheet's energy check is {fixed(float(as_sheet['UC']), 2)}; the right one is {unity[ENERGY]}."
    if BUCKLING in unity:
        results += f" The sheets do not check the pile's steel; its local buckling is {unity[BUCKLING]}."
    return [
        Slip(
            results,
            "The sheet adds a soft fender's energy to the pile's energy under a stiff one, which cannot both happen.",
        )
    ]


def _recalled(result: DolphinResult) -> list[str]:
    inputs = result.inputs
    recalled = ["the partial factors", "the steel grades and section classes", "the conditions for Cx"]
    if inputs.steel.corrosion != "none":
        recalled.append("the corrosion in water")
    layers = result.actions.soil.layers
    if inputs.seabed.profile is not None and inputs.seabed.springs != "api" and inputs.seabed.modulus_ratio is None:
        recalled.append("Em / qc")
    if any(
        (one.model == "api_sand" and not one.modulus_kn_m3) or (one.model == "api_clay" and not one.eps50)
        for one in layers
    ):
        recalled.append("the API's initial modulus and ε50 (in typed layers)")
    return recalled


def _check_table(result: DolphinResult) -> Table:
    checks = result.checks
    statuses: list[Status] = ["pass" if check.passes else "fail" for check in checks]
    columns = [
        Column("Check", [check.label for check in checks]),
        Column(
            "Unity check", [f"{c.unity_text} {'passes' if c.passes else 'fails'}" for c in checks], statuses=statuses
        ),
        Column(
            "Demand / resistance",
            [f"{significant(c.demand)} / {significant(c.resistance)} {c.unit}" if c.unit else "" for c in checks],
        ),
        Column("Governing case", [finding.where for finding in result.findings]),
    ]
    pick = Pick(
        "chosen_check", [check.label for check in checks], (_WORKED,), "Show this check on the page and in the report"
    )
    return Table("All checks", columns, pick=pick)


def _case_table(result: DolphinResult) -> Table:
    rows: list[list[Cell]] = []
    for case in result.analysis.cases:
        row: list[Cell] = [
            case.name,
            case.level_m,
            case.design_kn,
            "none" if case.collapse[0] == math.inf else case.collapse[0],
        ]
        if (solution := case.design) is None:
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
    return Table("Load cases, under their design force", columns_of(headings, rows))


def _energy_table(result: DolphinResult) -> Table:
    rows = [
        (b.name, a.capacity_knm, a.deflection_percent, a.fender_energy_knm, a.pile_energy_knm, a.peak_force_kn)
        for b in result.analysis.berthings
        for a in [b.absorption]
    ]
    units = {"Capacity": "kNm", "Deflection": "%", "In fenders": "kNm", "In pile": "kNm", "Largest force": "kN"}
    return Table(
        "Where the ship stops",
        columns_of([Column("Case"), *(Column(name, unit=unit) for name, unit in units.items())], rows),
    )


def _cross_check(result: DolphinResult) -> list[Block]:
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


def _views(result: DolphinResult, as_sheet: Sheet | None) -> list[View]:
    case, actions, chosen = plots.shown_case(result), result.actions, result.chosen
    pile: list[Block] = [_case_table(result)]
    if case.design is not None:
        reach_m = max(float(np.abs(case.design.displacement_m[2 * case.beam.mesh.first_in_soil :]).max()), 0.01)
        pile = [
            response_plot(f"{case.name}: {fixed(case.design_kn, 0)} kN", case.design),
            *pile,
            spring_plot(case.beam.mesh, reach_m),
        ]
    worked: list[Block] = [chosen.worked]
    if chosen.check.label == ENERGY:
        worked += [actions.energy, *filter(None, [as_sheet])]
    elif chosen.check.label == BUCKLING:
        worked.append(strain_method(*(float(chosen.worked[symbol]) for symbol in ("D", "t", "f_y"))))
    return [
        View("Checks", [_check_table(result), plots.drawing(result)]),
        View("Pile", pile),
        View("Steel", [plots.steel_plot(result)]),
        View("Energy", [*plots.energy_plots(result), _energy_table(result)]),
        View("Loads", [actions.energy, actions.line, actions.wind]),
        *([View("Blum", blocks)] if (blocks := _cross_check(result)) else []),
        View(_WORKED, worked),
    ]
