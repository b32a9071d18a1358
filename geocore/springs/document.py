"""A SpringsResult as a Document."""

import numpy as np

from geocore.core.document import (
    Block,
    Cell,
    Column,
    Document,
    Slip,
    Table,
    View,
    Working,
    columns_of,
    computed_column,
    computed_value,
    recalled_warning,
)
from geocore.core.formula import Expr, Sheet, maximum, minimum
from geocore.core.live import column, elements, highest, live, lowest
from geocore.core.numbers import fixed, nap
from geocore.core.plot import BLUE, GREY, LEVEL, ORANGE, RED, Area, Axis, Band, Limit, Line, Mark, Panel, Plot, nth_line
from geocore.ground.plots import SOIL_COLOURS, short_names
from geocore.springs.calculate import SpringsResult
from geocore.springs.horizontal import CASES
from geocore.springs.vertical import Vertical

_KV = Axis("Static Kv", "MN/m")
_NOTES = (
    "Ménard's moduli hold for a single pile under a small load. Nothing limits the soil pressure, "
    "and no group effect is applied.",
    "Kv is the service load over the settlement of the head. That settlement includes the negative friction's share, "
    "which is why Kv falls again at a small load. The group settlement s2 is not in it.",
)


def document(result: SpringsResult) -> Document:
    inputs, static = result.inputs, result.vertical_range_mn_m
    pile = f"the pile from {nap(result.head_level_m)} to {nap(result.tip_level_m)}"
    fails = static is None and result.vertical is not None
    if fails:
        verdict = (
            f"With its tip at {nap(result.tip_level_m)}, the pile fails under the service load at one CPT or more, "
            "so it has no vertical spring."
        )
    elif static is None:
        verdict = f"These are the horizontal springs of {pile}. A vertical one needs a settlement."
    else:
        span = " to ".join(dict.fromkeys(fixed(value, 0) for value in static))
        where = (
            "from the typed settlements" if result.vertical is None else f"with the tip at {nap(result.tip_level_m)}"
        )
        verdict = f"The static vertical spring is {span} MN/m, {where}."
    low, high = (None, None) if static is None else map(Expr, static)
    if result.typed is not None:
        low, high = lowest(elements(result.typed["K_v"])), highest(elements(result.typed["K_v"]))
    headline = [
        computed_value("kv_static_low_mn_m", "Kv static, low", low, "MN/m"),
        computed_value("kv_static_high_mn_m", "Kv static, high", high, "MN/m"),
        computed_value("kv_dynamic_low_mn_m", "Kv dynamic, low", low and low * live(inputs).dynamic_low, "MN/m"),
        computed_value("kv_dynamic_high_mn_m", "Kv dynamic, high", high and high * live(inputs).dynamic_high, "MN/m"),
    ]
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
    return Document(
        f"Ménard on {result.soil_source}; Kv = F / s1",
        verdict,
        "fail" if fails else "neutral",
        headline,
        [*views, View("Worked calculation", _worked(result))],
        warnings=[*result.warnings, *recalled_warning(recalled)],
        notes=_NOTES,
        slips=_slips(result),
        basis=_basis(result),
        working=_working(result),
    )


def _basis(result: SpringsResult) -> str:
    """What a bearing calculation gave, since the inputs then do not show it."""
    if result.vertical is None:
        return ""
    load, bending = fixed(result.vertical.load_kn, 0), fixed(result.bending_stiffness_knm2, 0)
    return f"{result.vertical.pile_name}, with F = {load} kN and EI = {bending} kNm²."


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
        Band(top, bottom, SOIL_COLOURS[layer.soil], layer.soil, 0.8, layer.name or layer.soil)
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
    inputs, load_kn, loads = result.inputs, found.load_kn, found.loads_kn
    labels = dict(zip(found.per_level, short_names(list(found.per_level)), strict=True))
    order = {name: index for index, name in enumerate(labels)}
    rows: list[list[Cell]] = []
    for name, spring in found.per_cpt.items():
        pile = found.piles[name]
        head_mm, drag_kn = float(pile.under(load_kn).head_settlement_mm[0]), float(pile.negative_friction_kn[0])
        springs = [spring, spring * inputs.dynamic_low, spring * inputs.dynamic_high, (load_kn + drag_kn) / head_mm]
        rows.append([labels[name], drag_kn, "fails" if np.isnan(head_mm) else head_mm, *springs])
    headings = [Column("CPT"), Column("Fnk", unit="kN"), Column("s1", unit="mm", decimals=1)]
    headings += [
        Column(label, decimals=1) for label in ("Static", "Dynamic low", "Dynamic high", "PileCore's (F + Fnk) / s1")
    ]
    few = len(labels) <= 12
    by_load: list[Mark] = [
        nth_line(order[n], labels[n], loads, found.against_load(n, loads), legend=few) for n in found.piles
    ]
    blocks: list[Block] = [
        Table(
            f"Kv [MN/m] under {fixed(load_kn, 0)} kN, with the tip at {nap(result.tip_level_m)}",
            columns_of(headings, rows),
            copyable=True,
        ),
        Plot(
            "Kv against the load",
            _KV,
            [Panel(Axis("Service load", "kN"), [*by_load, Limit("service load", "x", load_kn, RED)])],
            tall=False,
        ),
    ]
    if found.tip_levels_m.size > 1:
        levels, springs_per_level = found.tip_levels_m, np.array(list(found.per_level.values()))
        by_level: list[Mark] = [
            nth_line(order[n], labels[n], kv, levels, legend=few) for n, kv in found.per_level.items()
        ]
        known = np.isfinite(springs_per_level).all(axis=0)
        low, high = springs_per_level.min(axis=0)[known], springs_per_level.max(axis=0)[known]
        ranges = {
            "Static low": low,
            "Static high": high,
            "Dynamic low": low * inputs.dynamic_low,
            "Dynamic high": high * inputs.dynamic_high,
        }
        blocks += [
            Plot(
                "Kv against the tip level",
                Axis("Tip level", "m NAP"),
                [Panel(_KV, [*by_level, Limit("tip", "y", result.tip_level_m)])],
            ),
            Table(
                "Range of Kv over the CPTs, per tip level",
                [
                    Column("Tip", levels[known], "m NAP", 2),
                    *(Column(label, values, "MN/m", 1) for label, values in ranges.items()),
                ],
                "A level is left out where the pile fails, or has no value, at one CPT or more.",
            ),
        ]
    return blocks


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
        blocks += filter(None, [result.vertical.worked(min(springs, key=lambda name: springs[name]))])
    return blocks
