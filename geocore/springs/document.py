"""A SpringsResult as a Document."""

from dataclasses import replace

import numpy as np

from geocore.core.document import (
    Block,
    Cell,
    Column,
    Document,
    Slip,
    Table,
    Value,
    View,
    Working,
    columns_of,
    computed_column,
    computed_value,
)
from geocore.core.formula import Expr, Sheet, maximum, minimum
from geocore.core.live import column, elements, highest, live, lowest
from geocore.core.numbers import fixed, nap
from geocore.core.plot import BLUE, GREY, LEVEL, ORANGE, RED, Area, Axis, Limit, Line, Mark, Panel, Plot, nth_line
from geocore.core.verdict import concluded
from geocore.ground.plots import short_names, soil_band
from geocore.springs.calculate import SpringsResult
from geocore.springs.horizontal import CASES
from geocore.springs.vertical import Vertical

_KV = Axis("Static Kv", "MN/m")
_MOST_IN_LEGEND = 12
_NOTES = (
    "Ménard's moduli hold for a single pile under a small load. Nothing limits the soil pressure, "
    "and no group effect is applied.",
    "Kv is the service load over the settlement of the head. That settlement includes the negative friction's share, "
    "which is why Kv falls again at a small load. The group settlement s2 is not in it.",
    "With a pile from a bearing calculation, a dynamic factor divides the settlement of the tip. The pile's own "
    "shortening stays.",
)


def document(result: SpringsResult) -> Document:
    inputs = result.inputs
    views = [
        View("Horizontal", [_modulus_plot(result), _layer_table(result)]),
        View("Pile head", [_head_table(result)]),
        View("For a frame program", _frame_tables(result)),
    ]
    if result.vertical is not None:
        views.append(View("Vertical", _vertical_blocks(result, result.vertical)))
    elif result.typed is not None:
        views.append(View("Vertical", [_typed_table(result, result.typed)]))
    recalled = [] if inputs.ratios == "own" else ["the usual ranges of Em / qc"]
    if inputs.ratios == "sheet" and {layer.soil for layer in result.horizontal.layers} <= {"clay", "sand"}:
        recalled = []
    return concluded(
        f"Ménard on {result.soil_source}; Kv = F / s1",
        _answer(result),
        _headline(result),
        [*views, View("Worked calculation", _worked(result))],
        checks=result.checks,
        reservations=result.reservations,
        warnings=result.warnings,
        notes=_NOTES,
        recalled=recalled,
        slips=_slips(result),
        basis=_basis(result),
        working=_working(result),
    )


def _answer(result: SpringsResult) -> str:
    static, head, tip = result.vertical_range_mn_m, nap(result.head_level_m), nap(result.tip_level_m)
    if result.checks:
        return (
            f"With its tip at {tip}, the pile fails under the service load at one CPT or more, "
            "so it has no vertical spring."
        )
    if static is None:
        needed = "A vertical one needs a settlement." if result.vertical is None else "A vertical one needs a load."
        return f"These are the horizontal springs of the pile from {head} to {tip}. {needed}"
    span = " to ".join(dict.fromkeys(fixed(value, 0) for value in static))
    if result.vertical is None:
        return f"The static vertical spring is {span} MN/m, from the typed settlements."
    return f"The static vertical spring is {span} MN/m, with the tip at {tip}."


def _headline(result: SpringsResult) -> list[Value]:
    springs: list[Expr | None] = [None] * 4
    if (typed := result.typed) is not None:
        low, high = lowest(elements(typed["K_v"])), highest(elements(typed["K_v"]))
        springs = [low, high, low * live(result.inputs).dynamic_low, high * live(result.inputs).dynamic_high]
    elif result.vertical is not None and (static := result.vertical_range_mn_m) is not None:
        softest = min(result.vertical.at_tip(result.inputs.dynamic_low).values())
        stiffest = max(result.vertical.at_tip(result.inputs.dynamic_high).values())
        springs = [*map(Expr, (*static, softest, stiffest))]
    labels = {
        "kv_static_low_mn_m": "Kv static, low",
        "kv_static_high_mn_m": "Kv static, high",
        "kv_dynamic_low_mn_m": "Kv dynamic, low",
        "kv_dynamic_high_mn_m": "Kv dynamic, high",
    }
    return [
        replace(computed_value(key, label, spring, "MN/m"), leading=spring is not None)
        for (key, label), spring in zip(labels.items(), springs, strict=True)
    ]


def _basis(result: SpringsResult) -> str:
    """What a bearing calculation gave, since the inputs then do not show it."""
    if (found := result.vertical) is None:
        return ""
    bending = fixed(result.bending_stiffness_knm2, 0)
    if found.load_kn is None:
        return f"{found.pile_name}, with EI = {bending} kNm². Give a service load here, or a design load for bearing."
    return f"{found.pile_name}, with F = {fixed(found.load_kn, 0)} kN and EI = {bending} kNm²."


def _working(result: SpringsResult) -> list[Working]:
    found = result.horizontal
    working = [Working("Horizontal springs per layer", found.sheet, [one.name or one.soil for one in found.layers])]
    if result.typed is not None:
        tips = [f"Row {number}" for number in range(1, len(result.inputs.settlements) + 1)]
        working.append(Working("Vertical springs per tip level", result.typed, tips))
    return working


def _slips(result: SpringsResult) -> list[Slip]:
    if result.typed is None or result.inputs.settlement_at != "tip":
        return []
    sheet, right = (
        ", ".join(fixed(value, 0) for value in result.typed[symbol].array) for symbol in ("K_v", "K_v;head")
    )
    return [
        Slip(
            f"The sheet's Kv is {sheet} MN/m. At the head it is {right} MN/m.",
            "The sheet fills in the tip's settlement, which leaves out the pile's own shortening.",
        )
    ]


def _modulus_plot(result: SpringsResult) -> Plot:
    found = result.horizontal
    levels = np.column_stack([found.tops_m, found.bottoms_m]).ravel()
    soil = [
        soil_band(
            layer.name, layer.soil, top, bottom, not any(b < (top + bottom) / 2 < t for t, b in result.unmeasured)
        )
        for layer, top, bottom in zip(found.layers, found.tops_m, found.bottoms_m, strict=True)
    ]
    panels = [Panel(None, soil, 0.22, "Soil")]
    for kind, colour in (("static", BLUE), ("dynamic", ORANGE)):
        low, high = (np.repeat(found.modulus_kn_m3(f"{kind} {side}"), 2) / 1000 for side in ("low", "high"))
        marks: list[Mark] = [
            Area("", np.append(low, high[::-1]), np.append(levels, levels[::-1]), colour),
            Line(f"{kind} low", low, levels, colour, width=2),
            Line(f"{kind} high", high, levels, colour, "dash", 2),
            Limit("tip", "y", result.tip_level_m, GREY, "dot"),
        ]
        panels.append(Panel(Axis(f"{kind.capitalize()} kh", "MN/m³", (0, 1.05 * max(high.max(), 1))), marks))
    return Plot(f"Horizontal subgrade modulus, shaft {fixed(1000 * found.width_m, 0)} mm", LEVEL, panels)


def _layer_table(result: SpringsResult) -> Table:
    found = result.horizontal
    columns = [
        Column("Layer", [layer.name or layer.soil for layer in found.layers]),
        computed_column("Top", found.tops, "m NAP", 2),
    ]
    for label, symbol, divisor in (("qc", "q_c", 1), ("Em", "E_m", 1000)):
        for side in ("low", "high"):
            columns.append(computed_column(f"{label} {side}", found.sheet[f"{symbol};{side}"] / divisor, "MPa", 2))
    columns += [computed_column(case.capitalize(), found.sheet[k] / 1000, decimals=1) for case, k in CASES.items()]
    return Table("Subgrade modulus kh [MN/m³] per layer", columns)


def _head_table(result: SpringsResult) -> Table:
    rows = [
        [case.capitalize(), *([None] * 3 if found is None else [value / 1000 for value in vars(found).values()])]
        for case, found in result.head.items()
    ]
    headings = [
        Column("Case"),
        Column("Horizontal, free head", unit="MN/m", decimals=2),
        Column("Horizontal, fixed head", unit="MN/m", decimals=2),
        Column("Rotation", unit="MNm/rad", decimals=2),
    ]
    remark = (
        f"The pile as a beam with EI = {fixed(result.bending_stiffness_knm2, 0)} kNm², on the linear springs of each "
        "case. The rotation spring holds for a head that is free to move sideways."
    )
    return Table("Stiffness of the pile's head", columns_of(headings, rows), remark, copyable=True)


def _frame_tables(result: SpringsResult) -> list[Block]:
    found = result.horizontal
    tops, bottoms = minimum(found.tops, result.head_level_m), maximum(found.bottoms, result.tip_level_m)
    along = tops.array > bottoms.array
    lines = [
        computed_column(side, levels.pick(along), "m NAP", 2) for side, levels in (("Top", tops), ("Bottom", bottoms))
    ]
    lines += [
        computed_column(case.capitalize(), found.sheet[k].pick(along) * found.sheet["D"], "kN/m²")
        for case, k in CASES.items()
    ]
    nodes = [
        Column("Level", found.node_levels_m, "m NAP", 2),
        Column("Below head", result.head_level_m - found.node_levels_m, "m", 2),
    ]
    nodes += [computed_column(case.capitalize(), found.nodal[case], "kN/m") for case in CASES]
    return [
        Table("Line springs kh · D", lines, copyable=True),
        Table(
            f"Nodal springs kh · D · Δz, every {result.inputs.node_spacing_m:g} m",
            nodes,
            "Each node takes the soil half-way to its neighbours.",
            copyable=True,
        ),
    ]


def _typed_table(result: SpringsResult, sheet: Sheet) -> Table:
    symbols = {"Static": "K_v", "Dynamic low": "K_v;dyn;low", "Dynamic high": "K_v;dyn;high"}
    if result.inputs.settlement_at == "tip":
        symbols["Static, at the head"] = "K_v;head"
    columns = [
        computed_column("Tip", column([live(row).tip_level_m for row in result.inputs.settlements]), "m NAP", 2),
        computed_column("Settlement", sheet["z"], "mm", 2),
    ]
    return Table(
        "Vertical spring Kv", columns + [computed_column(label, sheet[s], "MN/m") for label, s in symbols.items()]
    )


def _vertical_blocks(result: SpringsResult, found: Vertical) -> list[Block]:
    labels = dict(zip(found.responses, short_names(list(found.responses)), strict=True))
    order, few = {name: index for index, name in enumerate(labels)}, len(labels) <= _MOST_IN_LEGEND
    loads = found.loads_kn
    by_load: list[Mark] = [
        nth_line(order[n], labels[n], loads, found.against_load(n, loads), legend=few) for n in found.piles
    ]
    if found.load_kn is not None:
        by_load.append(Limit("service load", "x", found.load_kn, RED))
    plot = Plot("Kv against the load", _KV, [Panel(Axis("Service load", "kN"), by_load)], tall=False)
    if found.load_kn is None:
        return [plot]
    blocks: list[Block] = [_per_cpt_table(result, found, found.load_kn, labels), plot]
    if found.tip_levels_m.size == 1:
        return blocks
    by_level: list[Mark] = [
        nth_line(order[n], labels[n], kv, found.tip_levels_m, legend=few) for n, kv in found.per_level.items()
    ]
    panel = Panel(_KV, [*by_level, Limit("tip", "y", result.tip_level_m)])
    return [*blocks, Plot("Kv against the tip level", Axis("Tip level", "m NAP"), [panel]), _range_table(result, found)]


def _per_cpt_table(result: SpringsResult, found: Vertical, load_kn: float, labels: dict[str, str]) -> Table:
    springs = [found.at_tip(factor) for factor in (1.0, result.inputs.dynamic_low, result.inputs.dynamic_high)]
    rows: list[list[Cell]] = []
    for name, pile in found.piles.items():
        head_mm, drag_kn = found.responses[name].head_settlement_mm[found.tip], float(pile.negative_friction_kn[0])
        cells = [*(per_cpt[name] for per_cpt in springs), (load_kn + drag_kn) / head_mm]
        rows.append([labels[name], drag_kn, "fails" if np.isnan(head_mm) else head_mm, *cells])
    headings = [Column("CPT"), Column("Fnk", unit="kN"), Column("s1", unit="mm", decimals=1)]
    headings += [
        Column(label, decimals=1) for label in ("Static", "Dynamic low", "Dynamic high", "PileCore's (F + Fnk) / s1")
    ]
    title = f"Kv [MN/m] under {fixed(load_kn, 0)} kN, with the tip at {nap(result.tip_level_m)}"
    return Table(title, columns_of(headings, rows), copyable=True)


def _range_table(result: SpringsResult, found: Vertical) -> Table:
    static, low, high = (
        np.array(list(found.over_levels(factor).values()))
        for factor in (1.0, result.inputs.dynamic_low, result.inputs.dynamic_high)
    )
    known = np.isfinite(static).all(axis=0)
    ranges = {
        "Static low": static.min(axis=0),
        "Static high": static.max(axis=0),
        "Dynamic low": low.min(axis=0),
        "Dynamic high": high.max(axis=0),
    }
    columns = [Column(label, values[known], "MN/m", 1) for label, values in ranges.items()]
    return Table(
        "Range of Kv over the CPTs, per tip level",
        [Column("Tip", found.tip_levels_m[known], "m NAP", 2), *columns],
        "A level is left out where the pile fails, or has no value, at one CPT or more.",
    )


def _worked(result: SpringsResult) -> list[Block]:
    """One layer of each soil along the pile, and the softest vertical spring."""
    found = result.horizontal
    first_of_soil = {layer.soil: index for index, layer in reversed(list(enumerate(found.layers)))}
    blocks: list[Block] = [
        found.sheet.at(
            index, f"Horizontal spring in layer {index + 1}: {found.layers[index].name or found.layers[index].soil}"
        )
        for index in sorted(first_of_soil.values())
    ]
    if result.typed is not None:
        blocks.append(result.typed.at(0, f"Vertical spring, tip at {nap(result.inputs.settlements[0].tip_level_m)}"))
    if result.vertical is not None and result.vertical_range_mn_m is not None:
        springs = result.vertical.per_cpt
        softest, factors = min(springs, key=lambda name: (springs[name], name)), live(result.inputs)
        blocks += filter(None, [result.vertical.worked(softest, factors.dynamic_low, factors.dynamic_high)])
    return blocks
