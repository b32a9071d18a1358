"""What a tension pile calculation concludes: its sentence, headline values, basis, slips and notes."""

from dataclasses import replace

from geocore.core.checks import Check
from geocore.core.document import Slip, Value, computed_value
from geocore.core.formula import Expr, Sheet
from geocore.core.messages import joined, msg
from geocore.core.numbers import fixed, nap, rounded_down
from geocore.tension.inputs import Position
from geocore.tension.methods.checks import worst_of
from geocore.tension.methods.design import Design
from geocore.tension.methods.reservations.swell import SHEETS_CLAY
from geocore.tension.methods.tip_levels import shortest_of
from geocore.tension.original.pile import OriginalPile
from geocore.tension.result import TensionResult
from geocore.tension.views.tables import NOT_REACHED

NO_CLAY = msg("Nothing swells: the excavation is deeper than the clay, or there is none.")
_WEAKEST_OF_GRID: dict[Position, str] = {
    "field": msg("The load comes from the grid, so its weakest pile counts: the field pile."),
    "edge": msg("The load comes from the grid, so its weakest pile counts: the edge pile."),
    "corner": msg("The load comes from the grid, so its weakest pile counts: the corner pile."),
}
_ORIGINAL_CHECKS = {
    "qc": msg("The qc method governs, with a unity check of {unity}."),
    "eff": msg("The effective stress method governs, with a unity check of {unity}."),
    "clump": msg("The clump governs, with a unity check of {unity}."),
}
_NOTES = (
    msg("The water keeps its level under the floor: do not lower it for a drained pit."),
    msg("The area and the clump of an edge or corner pile follow geocore's own rule, not the standard's."),
    msg(
        "The spring is indicative. It leaves out swell and the heave of the whole field's ground. Its "
        "range is recalled."
    ),
    msg(
        "The pile's own strength and its joint with the floor are not checked. geocore does not claim to "
        "follow CUR 236."
    ),
)


def design_answer(result: TensionResult) -> str:
    design, checks = result.design, result.checks
    if not checks:
        return _without_load(design, result.inputs.load == "typed")
    if not design.needs_piles:
        return msg("The floor's weight holds the water down: no tension piles are needed.")
    worst, typed_m = worst_of(checks), design.typed_tip_m
    if design.required_tip_m is None and typed_m is None:
        shortest = shortest_of(design.profiles)
        level = msg(
            "No tip level holds down to {level}, where {name} ends.", level=nap(design.tip_m), name=shortest.name
        )
    elif typed_m is None and design.length_sets_the_level:
        level = msg(
            "The tip must reach {level}, as the rule covers no shorter pile.", level=nap(rounded_down(design.tip_m, 2))
        )
    else:
        level = _on_the_level(typed_m, design.required_tip_m, design.lowest_tip_m, worst.passes)
    return joined([level, _what_governs(design, worst)])


def original_answer(result: TensionResult, lowest_m: float) -> str:
    worst = worst_of(result.checks)
    level = _on_the_level(result.inputs.tip_level_m, result.required_tip_level_m, lowest_m, worst.passes)
    if worst.unity is None:
        return joined([level, msg("There, the pile has no resistance.")])
    return joined([level, _ORIGINAL_CHECKS[worst.kind].format(unity=worst.unity_text)])


def plate_answer(plate: Sheet, is_filled: bool) -> str:
    if is_filled:
        return msg("The wall acts as an isotropic plate of {thickness:.3f} m.", thickness=float(plate["d"]))
    return msg("The wall acts as an orthotropic plate of {thickness:.3f} m.", thickness=float(plate["d"]))


def _without_load(design: Design, is_typed: bool) -> str:
    resists = msg(
        "With its tip at {level}, a pile resists {resistance} kN.",
        level=nap(design.tip_m),
        resistance=fixed(design.resistance_kn, 0),
    )
    if is_typed:
        return joined([resists, msg("For a verdict, type the “Design load”.")])
    return joined([resists, msg("For a verdict, type the “Excavation level”, or set “Load from” to Typed.")])


def _on_the_level(typed_m: float | None, required_m: float | None, lowest_m: float, holds: bool) -> str:
    """The required level is rounded down, so that it holds when it is typed as printed."""
    if required_m is None:
        if typed_m is None:
            return msg("No tip level holds down to {level}.", level=nap(lowest_m))
        return msg(
            "A tip at {level} fails, as does every level down to {lowest}.", level=nap(typed_m), lowest=nap(lowest_m)
        )
    required = nap(rounded_down(required_m, 2))
    if typed_m is None:
        return msg("The tip must reach {required}.", required=required)
    if not holds:
        if required_m > typed_m:
            return msg("A tip at {level} fails, but one at {required} holds.", level=nap(typed_m), required=required)
        return msg("A tip at {level} fails: it must reach {required}.", level=nap(typed_m), required=required)
    if required_m > typed_m + 0.005:
        return msg("A tip at {level} holds, and {required} is enough.", level=nap(typed_m), required=required)
    return msg("A tip at {level} holds.", level=nap(typed_m))


def _what_governs(design: Design, worst: Check) -> str:
    unity, name = worst.unity_text, design.names[design.governing]
    if worst.kind == "clay_uplift" and design.worst_tight_layer is not None:
        name = design.worst_tight_layer[0].name
        return msg("The uplift of the clay governs at {name}, with a unity check of {unity}.", name=name, unity=unity)
    if worst.unity is None:
        return msg("The pile has no resistance at {name}.", name=name)
    if design.is_pooled(design.governing_cell):
        return msg(
            "The pooled resistance governs, with a unity check of {unity}. The weakest CPT is {name}.",
            unity=unity,
            name=name,
        )
    if design.clump_governs:
        return msg("The clump governs at {name}, with a unity check of {unity}.", name=name, unity=unity)
    return msg("The shaft governs at {name}, with a unity check of {unity}.", name=name, unity=unity)


def _required(level_m: float | None, absent: str = NOT_REACHED) -> Value:
    return Value("required_tip_level_m", msg("Required tip level"), level_m, "m NAP", 2, absent, safe_side="down")


def design_headline(design: Design) -> list[Value]:
    load = computed_value("load_kn", msg("Load on a pile"), design.load.sheet["F_t;d"], "kN")
    resistance = Value("design_resistance_kn", msg("Design resistance"), design.resistance_kn, "kN")
    if not design.load.is_given:
        no_load = Value(load.key, load.label, None, load.unit, absent=msg("none yet"))
        return [_required(None, msg("no load yet")), no_load, resistance]
    swelling = design.swelling
    swell = (
        [] if swelling is None else [Value("swell_pressure_kpa", msg("Swell pressure"), swelling.load_kpa, "kPa", 1)]
    )
    if not design.needs_piles:
        return [_required(None, msg("no tension")), load, replace(resistance, leading=False), *swell]
    return [_required(design.required_tip_m), load, resistance, *swell]


def original_headline(pile: OriginalPile) -> list[Value]:
    return [
        _required(pile.required_tip_m),
        computed_value("load_kn", msg("Load on a pile"), Expr(pile.uplift_kn), "kN"),
        Value("clump_tip_level_m", msg("Tip for the clump"), pile.clump_tip_m, "m NAP", 2, NOT_REACHED),
        Value("swell_force_kn", msg("Swell force"), pile.heaving["qc"].on_curved_springs.highest_kn, "kN"),
    ]


def plate_headline(plate: Sheet) -> list[Value]:
    return [
        computed_value("plate_thickness_m", msg("Plate thickness"), plate["d"], "m", 3),
        computed_value("plate_modulus_mpa", msg("Modulus E1"), plate["E_1"] / 1000, "MPa"),
        computed_value("wall_weight_kpa", msg("Weight"), plate["w"], "kPa", 2),
    ]


def design_basis(design: Design, is_dug: bool) -> str:
    if design.needs_piles and design.governing_cell != design.cell:
        return _WEAKEST_OF_GRID[design.capacity.cells[design.governing_cell].position]
    return NO_CLAY if is_dug and design.swelling is None and not design.has_clay else ""


def original_slips(pile: OriginalPile) -> list[Slip]:
    if (printed := pile.printed_force_kn("qc", linear=False)) is None:
        return []
    results = msg(
        "The swell force is {printed:.0f} kN in the sheet, and {balanced:.0f} kN in equilibrium.",
        printed=printed.max(),
        balanced=pile.heaving["qc"].on_curved_springs.highest_kn,
    )
    reason = msg("The sheet's pile heave leaves {force:.0f} kN out of balance at the tip.", force=abs(printed[-1]))
    return [Slip(results, reason)]


def plate_slips(result: TensionResult, plate: Sheet) -> list[Slip]:
    if result.inputs.wall.filled:
        return []
    printed, right = (float(one["E_1"]) / 1000 for one in (result.plate_as_sheet, plate))
    results = msg("E1 is {printed:.0f} MPa in the sheet, and {right:.0f} MPa here.", printed=printed, right=right)
    return [Slip(results, msg("The sheet does not multiply the sheet piles' inertia per metre by their width."))]


def design_notes(result: TensionResult) -> list[str]:
    inputs, notes = result.inputs, [msg("Pile: {pile}.", pile=result.inputs.pile), *_NOTES]
    if result.swelling is not None:
        if inputs.add_swell:
            notes.append(msg("The swell pressure is in the design load, without a factor."))
        if inputs.swell.modulus_kpa == SHEETS_CLAY.modulus_kpa:
            notes.append(msg("The clay has the unloading modulus of the original sheet."))
        if inputs.swell.permeability_m_day == SHEETS_CLAY.permeability_m_day:
            notes.append(msg("The clay has the permeability of the original sheet."))
    return notes


def recalled_figures(design: Design) -> list[str]:
    recalled = [] if design.load.floor is None else [msg("the partial factors on uplift")]
    if any(layer.soil == "gravel" for profile in design.profiles for layer in profile.layers):
        recalled.append(msg("the factor on αt in gravel"))
    return recalled
