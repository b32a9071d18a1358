"""What a dolphin's answer says: its sentence, its headline values, its basis and its notes."""

from collections.abc import Sequence
from dataclasses import replace

from geocore.core.document import Slip, Value, computed_value
from geocore.core.messages import arranged, joined, msg
from geocore.core.numbers import fixed, nap
from geocore.dolphin.methods.assessment import Assessment
from geocore.dolphin.methods.resistances import Resistances
from geocore.dolphin.methods.soil_variants import is_dredged
from geocore.dolphin.result import DolphinResult
from geocore.ground.reservations import listed

_NOTES = (
    msg("geocore does not claim to follow CROW-CUR Richtlijn 7 or PIANC WG211; their rules were not available."),
    msg(
        "The weak case is the corroded pile in weak soil after dredging and scour; the strong case is the "
        "new pile in strong soil. The steel is always checked corroded. Displacements are those under "
        "the characteristic force."
    ),
    msg(
        "Local buckling ignores ovalising by the soil and support from sand inside. The torsion is taken "
        "down to the tip."
    ),
    msg("The mobilised share is no safety factor: a pile collapses far below 100 %."),
    msg(
        "Not checked: the bolts, full-penetration welds, fatigue, driving, the hull pressure and the "
        "axial bearing capacity. The fender's mount and the bollard are checked only if you ask for that."
    ),
)
_NAMED_IN_A_SENTENCE = {
    "berthing_energy": msg("berthing energy"),
    "pile_strength": msg("pile strength"),
    "local_buckling": msg("local buckling"),
    "soil_collapse": msg("soil collapse"),
    "top_displacement": msg("top displacement"),
    "tip_displacement": msg("tip displacement"),
    "equilibrium": msg("equilibrium"),
    "wind_on_fenders": msg("wind on the fenders"),
    "fender_tube": msg("fender tube"),
    "plate": msg("plate between fender and tube"),
    "pile_wall": msg("pile wall at the fender tube"),
    "weld_plate": msg("weld of plate to tube"),
    "weld_tube": msg("weld of tube to back wall"),
    "stiffener_weld": msg("stiffener weld"),
    "bollard": msg("bollard"),
    "bollard_cross_tube": msg("bollard's cross tube"),
    "weld_cross_tube": msg("weld of cross tube to pile"),
    "top_plate": msg("top plate"),
    "weld_top_plate": msg("weld of the top plate"),
}


def method(result: DolphinResult) -> str:
    sentence = (
        msg("Energy by the original sheet; beam on non-linear springs; EN 1993-1-1 and 1993-1-6 ({edition})")
        if result.inputs.ship.method == "sheet"
        else msg("Energy by PIANC 2002; beam on non-linear springs; EN 1993-1-1 and 1993-1-6 ({edition})")
    )
    return sentence.format(edition=result.inputs.steel.edition)


def answer(result: DolphinResult) -> str:
    if result.resistances is not None:
        return msg(
            "This dolphin can take {energy}. For a verdict, type: {inputs}.",
            energy=_resistance_values(result.resistances)[0].text,
            inputs=joined(result.inputs.missing_of_ship, ", "),
        )
    checks, worst = result.site_checks, result.site_findings[0]
    pile = {"diameters": _diameters(result), "tip": nap(result.inputs.tip_level_m), "count": len(checks)}
    if failing := sum(check.has_value and not check.passes for check in checks):
        outcome = msg("The dolphin of {diameters} to {tip} fails {failing} of {count} checks.", failing=failing, **pile)
    else:
        outcome = msg("The dolphin of {diameters} to {tip} passes all {count} checks.", **pile)
    governing = {"check": _NAMED_IN_A_SENTENCE[worst.check.kind], "unity": worst.check.unity_text}
    if worst.profile is None:
        return joined([outcome, msg("Governing: {check}, {unity}.", **governing)])
    return joined([outcome, msg("Governing: {check}, {unity}, at {cpt}.", cpt=worst.profile, **governing)])


def _diameters(result: DolphinResult) -> str:
    text, *others = dict.fromkeys(arranged("Ø{diameter:g}", diameter=can.diameter_mm) for can in result.inputs.cans)
    for other in others:
        text = msg("{one} and {other}", one=text, other=other)
    return text


def basis(result: DolphinResult) -> str:
    asked = result.inputs.seabed.profile
    if asked == result.soil.name:
        return _what_is_covered(result)
    instead = msg("{asked} gives no result, so it cannot be shown.", asked=asked)
    return joined([instead, _what_is_covered(result)])


def _what_is_covered(result: DolphinResult) -> str:
    shown, names = result.soil.name, [soil.name for soil in result.coverage.soils]
    if shown is None:
        return msg("The soil is typed in this calculation. No CPT is used.") if result.coverage.project_has_cpts else ""
    if shown not in names:
        return msg(
            "This covers {cpts}, and not {shown}, which is only shown.", cpts=listed(filter(None, names)), shown=shown
        )
    if len(names) > 1:
        return msg("This covers {count} CPTs; {shown} is shown.", count=len(names), shown=shown)
    return msg("This covers {shown} alone.", shown=shown)


def headline(result: DolphinResult) -> list[Value]:
    """The released keys hold for the soil that is shown. On profiles, the site's values lead."""
    mass = Value("steel_mass_t", msg("Steel"), result.mass_t, "t", 1)
    if result.resistances is not None:
        return [*_resistance_values(result.resistances), mass]
    shown = _values([result.shown])
    if result.soil.name is None:
        return [*shown, mass]
    site = [replace(value, key=f"site_{value.key}", formerly=value.key) for value in _values(result.site)]
    at_shown = [
        replace(value, label=msg("{label} at {cpt}", label=value.label, cpt=result.soil.name), leading=False)
        for value in shown
    ]
    return [*at_shown, mass, *site]


def _resistance_values(found: Resistances) -> list[Value]:
    return [
        Value("energy_resistance_knm", msg("Energy it can take"), found.energy_knm.value, "kNm", safe_side="down"),
        Value("berthing_resistance_kn", msg("Force at the contact"), found.berthing_kn.value, "kN", safe_side="down"),
        Value("line_resistance_kn", msg("Line force"), found.line_kn.value, "kN", safe_side="down"),
    ]


def _values(assessments: Sequence[Assessment]) -> list[Value]:
    """Each is the largest over these soils, and has no value if it has none in any of them."""
    energy = max(assessments, key=lambda one: one.actions.energy_knm).actions.energy["E_d"]
    force_kn = _largest([one.berthing_force_kn for one in assessments])
    top_mm = _largest([one.top_displacement_mm for one in assessments])
    why = msg("soil gives way") if any(one.soil_gives_way for one in assessments) else msg("fender too small")
    return [
        computed_value("design_energy_knm", msg("Design energy"), energy, "kNm"),
        Value("berthing_force_kn", msg("Berthing force"), force_kn, "kN", absent=why),
        Value(
            "top_displacement_mm",
            msg("Top moves"),
            top_mm,
            "mm",
            absent=msg("no value") if force_kn is None else msg("no equilibrium"),
        ),
    ]


def _largest(values: Sequence[float | None]) -> float | None:
    return None if None in values else max(value for value in values if value is not None)


def notes(result: DolphinResult) -> list[str]:
    dredged = msg("The bed lies below a profile's ground level. The checks use its parameters from before dredging.")
    return [*_NOTES, *[dredged] * any(map(is_dredged, result.coverage.soils))]


def slips(result: DolphinResult) -> list[Slip]:
    if result.assessment is None or (as_sheet := result.sheet_energy_check) is None:
        return []
    unity = {check.kind: check.unity_text for check in result.checks}
    results = [
        msg(
            "The sheet's energy check is {sheet}; the right one is {right}.",
            sheet=fixed(float(as_sheet["UC"]), 2),
            right=unity["berthing_energy"],
        )
    ]
    if buckling := unity.get("local_buckling"):
        results.append(msg("The sheets do not check the pile's steel; its local buckling is {unity}.", unity=buckling))
    reason = msg(
        "The sheet adds a soft fender's energy to the pile's energy under a stiff one, which cannot both happen."
    )
    return [Slip(joined(results), reason)]


def recalled(result: DolphinResult) -> list[str]:
    inputs = result.inputs
    names = [msg("the partial factors"), msg("the steel grades and section classes"), msg("the conditions for Cx")]
    if inputs.steel.corrosion != "none":
        names.append(msg("the corrosion in water"))
    layers = [layer for soil in result.coverage.soils for layer in soil.layers]
    if inputs.seabed.profile is not None and inputs.seabed.springs != "api" and inputs.seabed.modulus_ratio is None:
        names.append("Em / qc")
    if any(
        (one.model == "api_sand" and not one.modulus_kn_m3) or (one.model == "api_clay" and not one.eps50)
        for one in layers
    ):
        names.append(msg("the API's initial modulus and ε50 (in typed layers)"))
    return names
