"""A TensionResult as a Document."""

from dataclasses import replace

import numpy as np

from geocore.core.document import Column, Document, Slip, Table, Value, View, computed_value
from geocore.core.formula import Expr, Sheet
from geocore.core.live import live
from geocore.core.numbers import nap
from geocore.core.plot import GREY, LEVEL, ORANGE, RED, Axis, Limit, Line, Mark, Panel, Plot, nth_line
from geocore.core.verdict import concluded
from geocore.ground.plots import soil_column
from geocore.piles.classes import EDITIONS
from geocore.tension.calculate import TensionResult
from geocore.tension.design import Design
from geocore.tension.design_views import design_views
from geocore.tension.inputs import Position
from geocore.tension.original import CONCRETE_KN_M3, METHODS, WATER_KN_M3, SheetPile
from geocore.tension.remarks import design_notes, has_clay, recalled_figures
from geocore.tension.swell import clay_under
from geocore.tension.swell_views import floor_blocks, pile_blocks, swell_load_value
from geocore.tension.verdict import design_answer, sheet_answer
from geocore.tension.wall import equivalent_plate

_NO_CLAY = "Nothing swells: the excavation is deeper than the clay, or there is none."
_WEAKEST_OF_GRID: dict[Position, str] = {
    "field": "The load comes from the grid, so its weakest pile counts: the field pile.",
    "edge": "The load comes from the grid, so its weakest pile counts: the edge pile.",
    "corner": "The load comes from the grid, so its weakest pile counts: the corner pile.",
}
_PLATE = ("d", "E_1", "E_2", "ν", "G_12", "G_13", "G_23", "γ")


def document(result: TensionResult) -> Document:
    if isinstance(result.found, Design):
        return _standard(result, result.found)
    return _sheet(result, result.found) if isinstance(result.found, SheetPile) else _wall(result, result.found)


def _required(level_m: float | None, absent: str = "not reached") -> Value:
    return Value("required_tip_level_m", "Required tip level", level_m, "m NAP", 2, absent, safe_side="down")


def _standard_headline(design: Design) -> list[Value]:
    load = computed_value("load_kn", "Load on a pile", design.load["F_t;d"], "kN")
    resistance = Value("design_resistance_kn", "Design resistance", design.resistance_kn, "kN")
    if not design.inputs.has_load:
        return [
            _required(None, "no load yet"),
            Value(load.key, load.label, None, load.unit, absent="none yet"),
            resistance,
        ]
    swell = [] if design.swelling is None else [swell_load_value(design.swelling.at_pouring)]
    if not design.needs_piles:
        return [_required(None, "no tension"), load, replace(resistance, leading=False), *swell]
    return [_required(design.required_tip_m), load, resistance, *swell]


def _basis(design: Design) -> str:
    inputs = design.inputs
    if design.needs_piles and design.governing_cell != design.cell:
        return _WEAKEST_OF_GRID[design.capacity.cells[design.governing_cell].position]
    is_dug = inputs.works.excavation_level_m is not None
    return _NO_CLAY if is_dug and design.swelling is None and not any(map(has_clay, design.capacity.shafts)) else ""


def _standard(result: TensionResult, design: Design) -> Document:
    return concluded(
        f"{EDITIONS[result.inputs.edition]}, 7.6.3.3, with CUR 2001-4",
        design_answer(design, result.checks),
        _standard_headline(design),
        design_views(design),
        checks=result.checks,
        reservations=result.reservations,
        warnings=result.warnings,
        notes=design_notes(design),
        recalled=recalled_figures(design),
        basis=_basis(design),
    )


def _sheet(result: TensionResult, pile: SheetPile) -> Document:
    inputs, tips, tip_m = result.inputs, pile.tips_m, result.tip_level_m
    assert tip_m is not None
    capacities = {label: pile.capacity_kn(method) for method, label in METHODS.items()}
    marks: list[Mark] = [nth_line(n, label, values, tips, 2) for n, (label, values) in enumerate(capacities.items())]
    marks += [
        Line("clump with the floor", pile.clump_kn(tips), tips, ORANGE),
        Limit("uplift", "x", pile.uplift_kn, RED),
        Limit("tip", "y", tip_m, GREY),
    ]
    axis = Axis(LEVEL.label, LEVEL.unit, (float(tips[-1]), pile.floor_m))
    plot = Plot(
        "Capacity of a field pile", axis, [soil_column(pile.profile, 0.1), Panel(Axis("Capacity", "kN"), marks)]
    )
    columns = [Column(label, values, "kN", 2) for label, values in capacities.items()]
    table = Table(
        "Capacity by tip level",
        [Column("Tip", tips, "m NAP", 2), *columns],
        "The sheet prints each value half a metre higher, in the row of its slice's top.",
        focus_row=pile.node_at(tip_m) - pile.head - 1,
    )
    heaving = {label: pile.heaving(method, tip_m) for method, label in METHODS.items()}
    printed_m = None if inputs.sheet_pile_heave_mm is None else inputs.sheet_pile_heave_mm / 1000
    by_qc = heaving[METHODS["qc"]]
    force_kn = float(by_qc.force_kn(by_qc.balanced_heave_m(linear=False), linear=False).max())
    headline = [
        _required(result.required_tip_level_m),
        computed_value("load_kn", "Load on a pile", Expr(pile.uplift_kn), "kN"),
        Value("clump_tip_level_m", "Tip for the clump", pile.clump_tip_m(), "m NAP", 2, "not reached"),
        Value("swell_force_kn", "Swell force", force_kn, "kN"),
    ]
    swell_blocks = pile_blocks(heaving, printed_m)
    sheets = [pile.friction.at(pile.node_at(tip_m), f"Friction at {nap(tip_m)}")]
    if (clay := clay_under(pile.profile, pile.floor_m, inputs.swell, approximate=True)) is not None:
        floor_kpa = inputs.sheet_floor_thickness_m * (CONCRETE_KN_M3 - WATER_KN_M3)
        sheets.append(clay.sheet(pile.floor_m, live(inputs.swell).rest_days, floor_kpa))
        swell_blocks += floor_blocks(clay, pile.floor_m, sheets[-1])
    slips = []
    if printed_m is not None:
        printed = by_qc.force_kn(printed_m, linear=False)
        results = f"The swell force is {printed.max():.0f} kN in the sheet, and {force_kn:.0f} kN in equilibrium."
        slips.append(
            Slip(results, f"The sheet's pile heave leaves {abs(printed[-1]):.0f} kN out of balance at the tip.")
        )
    views = [
        View("Capacity", [plot, _clump_table(pile, tip_m)]),
        View("Table", [table]),
        View("Swell", swell_blocks),
        View("Worked calculation", sheets),
    ]
    return concluded(
        "Original sheet",
        sheet_answer(result, float(tips[-1])),
        headline,
        views,
        checks=result.checks,
        warnings=result.warnings,
        slips=slips,
        basis=_NO_CLAY * (clay is None),
    )


def _clump_table(pile: SheetPile, tip_m: float) -> Table:
    bottoms = np.array([level for level in pile.profile.bottoms_m if tip_m < level < pile.floor_m])
    running = np.concatenate([[0, pile.floor_kn], pile.block_kn(bottoms), pile.clump_kn(np.array([tip_m]))])
    parts = ["Floor", *(f"Soil and pile down to {nap(level)}" for level in (*bottoms, tip_m)), "Total weight", "Uplift"]
    forces = [*np.diff(running).tolist(), float(running[-1]), pile.uplift_kn]
    remark = "The sheet does not show its shape at the tip. geocore takes the standard's cone of 45°."
    return Table("Balance of one cell", [Column("Part", parts), Column("Force", forces, "kN", 2)], remark)


def _wall(result: TensionResult, s: Sheet) -> Document:
    wall, steps = result.inputs.wall, {step.symbol: step for step in s.steps}
    columns = [
        Column(symbol.replace("_", ""), [float(s[symbol])], steps[symbol].unit, 0 if steps[symbol].unit == "kPa" else 3)
        for symbol in _PLATE
    ]
    headline = [
        computed_value("plate_thickness_m", "Plate thickness", s["d"], "m", 3),
        computed_value("plate_modulus_mpa", "Modulus E1", s["E_1"] / 1000, "MPa"),
        computed_value("wall_weight_kpa", "Weight", s["w"], "kPa", 2),
    ]
    slips = []
    if not wall.filled:
        as_sheet = float(equivalent_plate(wall, as_sheet=True)["E_1"]) / 1000
        results = f"E1 is {as_sheet:.0f} MPa in the sheet, and {float(s['E_1']) / 1000:.0f} MPa here."
        slips.append(Slip(results, "The sheet does not multiply the sheet piles' inertia per metre by their width."))
    verdict = f"The wall acts as an {'isotropic' if wall.filled else 'orthotropic'} plate of {float(s['d']):.3f} m."
    views = [
        View("Plate", [Table("Equivalent plate", columns, "Direction 1 is vertical, along the tubes.", copyable=True)]),
        View("Worked calculation", [s]),
    ]
    return concluded("Combi-wall as a plate", verdict, headline, views, warnings=result.warnings, slips=slips)
