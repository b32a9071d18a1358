"""A DolphinResult as a Document."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from geocore.core.document import (
    Block,
    Document,
    Slip,
    Value,
    View,
    computed_value,
)
from geocore.core.formula import Sheet
from geocore.core.numbers import fixed, nap
from geocore.core.verdict import concluded
from geocore.dolphin import plots, tables
from geocore.dolphin.assessment import Assessment
from geocore.dolphin.calculate import DolphinResult
from geocore.dolphin.checks import BUCKLING, ENERGY
from geocore.dolphin.original import sheet_energy_check
from geocore.dolphin.pile_plots import response_plot, spring_plot
from geocore.dolphin.resistances import Resistances
from geocore.dolphin.soil_variants import is_dredged
from geocore.dolphin.steel import strain_method
from geocore.ground.reservations import listed

_NOTES = (
    "geocore does not claim to follow CROW-CUR Richtlijn 7 or PIANC WG211; their rules were not available.",
    "The weak case is the corroded pile in weak soil after dredging and scour; the strong case is the new pile in "
    "strong soil. The steel is always checked corroded. Displacements are those under the characteristic force.",
    "Local buckling ignores ovalising by the soil and support from sand inside. The torsion is taken down to the tip.",
    "The mobilised share is no safety factor: a pile collapses far below 100 %.",
    "Not checked: the bolts, full-penetration welds, fatigue, driving, the hull pressure and the axial bearing "
    "capacity. The fender's mount and the bollard are checked only if you ask for that.",
)


def document(result: DolphinResult) -> Document:
    if result.resistances is not None:
        return _without_ship(result, result.resistances)
    as_sheet = sheet_energy_check(result.analysis, result.actions.energy_knm) if _follows_sheet(result) else None
    others = [finding.worked for finding in result.site_findings if finding is not result.chosen]
    return concluded(
        _method(result),
        _answer(result),
        _headline(result),
        _views(result, as_sheet),
        checks=result.site_checks,
        reservations=result.reservations,
        warnings=result.warnings,
        notes=_notes(result),
        recalled=_recalled(result),
        slips=_slips(result, as_sheet),
        basis=_basis(result),
        appendix=[View("The other checks, worked out", others)],
    )


def _without_ship(result: DolphinResult, found: Resistances) -> Document:
    missing = ", ".join(result.inputs.missing_of_ship)
    energy = Value("energy_resistance_knm", "Energy it can take", found.energy_knm.value, "kNm", safe_side="down")
    headline = [
        energy,
        Value("berthing_resistance_kn", "Force at the contact", found.berthing_kn.value, "kN", safe_side="down"),
        Value("line_resistance_kn", "Line force", found.line_kn.value, "kN", safe_side="down"),
        Value("steel_mass_t", "Steel", result.mass_t, "t", 1),
    ]
    return concluded(
        _method(result),
        f"This dolphin can take {energy.text}. For a verdict, type: {missing}.",
        headline,
        [View("Checks", [plots.drawing(result), tables.resistance_table(result, found)], side_by_side=True)],
        reservations=result.reservations,
        warnings=result.warnings,
        notes=_notes(result),
        recalled=_recalled(result),
        basis=_basis(result),
    )


def _method(result: DolphinResult) -> str:
    energy_by = "the original sheet" if result.inputs.ship.method == "sheet" else "PIANC 2002"
    return (
        f"Energy by {energy_by}; beam on non-linear springs; EN 1993-1-1 and 1993-1-6 ({result.inputs.steel.edition})"
    )


def _answer(result: DolphinResult) -> str:
    checks, worst = result.site_checks, result.site_findings[0]
    failing = sum(check.has_value and not check.passes for check in checks)
    diameters = " and ".join(dict.fromkeys(f"Ø{can.diameter_mm:g}" for can in result.inputs.cans))
    tip, label, unity = nap(result.inputs.tip_level_m), worst.check.label.lower(), worst.check.unity_text
    outcome = (
        f"The dolphin of {diameters} to {tip} fails {failing} of {len(checks)} checks."
        if failing
        else f"The dolphin of {diameters} to {tip} passes all {len(checks)} checks."
    )
    if worst.profile is None:
        return f"{outcome} Governing: {label}, {unity}."
    return f"{outcome} Governing: {label}, {unity}, at {worst.profile}."


def _basis(result: DolphinResult) -> str:
    shown, names = result.soil.name, [soil.name for soil in result.coverage.soils]
    if shown is None:
        return "The soil is typed in this calculation. No CPT is used." if result.coverage.project_has_cpts else ""
    if shown not in names:
        return f"This covers {listed(filter(None, names))}, and not {shown}, which is only shown."
    return f"This covers {len(names)} CPTs; {shown} is shown." if len(names) > 1 else f"This covers {shown} alone."


def _headline(result: DolphinResult) -> list[Value]:
    """The released keys hold for the soil that is shown. On profiles, the site's values lead."""
    mass, shown = Value("steel_mass_t", "Steel", result.mass_t, "t", 1), _values([result.shown])
    if result.soil.name is None:
        return [*shown, mass]
    site = [replace(value, key=f"site_{value.key}", formerly=value.key) for value in _values(result.site)]
    at_shown = [replace(value, label=f"{value.label} at {result.soil.name}", leading=False) for value in shown]
    return [*at_shown, mass, *site]


def _values(assessments: Sequence[Assessment]) -> list[Value]:
    """Each is the largest over these soils, and has no value if it has none in any of them."""
    energy = max(assessments, key=lambda one: one.actions.energy_knm).actions.energy["E_d"]
    force_kn = _largest([one.berthing_force_kn for one in assessments])
    top_mm = _largest([one.top_displacement_mm for one in assessments])
    why = "soil gives way" if any(one.soil_gives_way for one in assessments) else "fender too small"
    return [
        computed_value("design_energy_knm", "Design energy", energy, "kNm"),
        Value("berthing_force_kn", "Berthing force", force_kn, "kN", absent=why),
        Value(
            "top_displacement_mm",
            "Top moves",
            top_mm,
            "mm",
            absent="no value" if force_kn is None else "no equilibrium",
        ),
    ]


def _largest(values: Sequence[float | None]) -> float | None:
    return None if None in values else max(value for value in values if value is not None)


def _notes(result: DolphinResult) -> list[str]:
    dredged = "The bed lies below a profile's ground level. The checks use its parameters from before dredging."
    return [*_NOTES, *[dredged] * any(map(is_dredged, result.coverage.soils))]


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
    layers = [layer for soil in result.coverage.soils for layer in soil.layers]
    if inputs.seabed.profile is not None and inputs.seabed.springs != "api" and inputs.seabed.modulus_ratio is None:
        recalled.append("Em / qc")
    if any(
        (one.model == "api_sand" and not one.modulus_kn_m3) or (one.model == "api_clay" and not one.eps50)
        for one in layers
    ):
        recalled.append("the API's initial modulus and ε50 (in typed layers)")
    return recalled


def _views(result: DolphinResult, as_sheet: Sheet | None) -> list[View]:
    case, actions, chosen = plots.shown_case(result), result.actions, result.chosen
    pile: list[Block] = [tables.case_table(result)]
    if case.design is not None and not case.is_cut_off:
        reach_m = max(float(np.abs(case.design.displacement_m[2 * case.beam.mesh.first_in_soil :]).max()), 0.01)
        title = plots.titled(result, f"{case.name}: {fixed(case.design_kn, 0)} kN")
        pile = [response_plot(title, case.design), *pile, spring_plot(case.beam.mesh, reach_m)]
    worked: list[Block] = [chosen.worked]
    if chosen.check.label == ENERGY:
        governing = next(one for one in result.site if chosen in one.findings)
        worked += [governing.actions.energy, *filter(None, [as_sheet])]
    elif chosen.check.label == BUCKLING and chosen.check.has_value:
        worked.append(strain_method(*(float(chosen.worked[symbol]) for symbol in ("D", "t", "f_y"))))
    checks = [tables.check_table(result), tables.governing_table(result), *tables.cpt_table(result)]
    ship: list[Block] = [
        *plots.energy_plots(result),
        tables.energy_table(result),
        actions.energy,
        actions.line,
        actions.wind,
    ]
    return [
        View("Checks", [plots.drawing(result), *checks], side_by_side=True),
        View("Pile", [*pile, *tables.cross_check(result)]),
        View("Steel", [plots.steel_plot(result)]),
        View("Energy and loads", ship),
        View(tables.WORKED, worked),
    ]
