"""The tables give the springs in the forms that a structural engineer takes over."""

import math

import numpy as np

from geocore.core.document import Cell, Column, Table, columns_of, computed_column
from geocore.core.errors import InputError
from geocore.core.formula import Sheet
from geocore.core.live import column, live
from geocore.core.messages import joined, msg
from geocore.core.numbers import fixed, nap
from geocore.ground.plots import short_names
from geocore.springs.inputs import SpringsInputs
from geocore.springs.methods.head_stiffness import HeadStiffness
from geocore.springs.methods.horizontal import Case, Horizontal
from geocore.springs.methods.vertical import Vertical
from geocore.springs.result import SpringsResult

_CASE_LABELS: dict[Case, str] = {
    "static_low": msg("Static low"),
    "static_high": msg("Static high"),
    "dynamic_low": msg("Dynamic low"),
    "dynamic_high": msg("Dynamic high"),
}


def layer_table(found: Horizontal) -> Table:
    columns = [
        Column(msg("Layer"), [layer.label for layer in found.layers]),
        computed_column(msg("Top"), found.tops, "m NAP", 2),
        computed_column(msg("qc low"), found.sheet["q_c;low"], "MPa", 2),
        computed_column(msg("qc high"), found.sheet["q_c;high"], "MPa", 2),
        computed_column(msg("Em low"), found.menard_modulus_mpa("low"), "MPa", 2),
        computed_column(msg("Em high"), found.menard_modulus_mpa("high"), "MPa", 2),
        *(computed_column(label, found.modulus_mn_m3(case), decimals=1) for case, label in _CASE_LABELS.items()),
    ]
    return Table(msg("Subgrade modulus kh [MN/m³] per layer"), columns)


def head_table(result: SpringsResult) -> Table:
    rows: list[list[Cell]] = []
    for case, found in result.head.items():
        cells = [value / 1000 for value in vars(found).values()] if isinstance(found, HeadStiffness) else [None] * 3
        rows.append([_CASE_LABELS[case], *cells])
    headings = [
        Column(msg("Case")),
        Column(msg("Horizontal, free head"), unit="MN/m", decimals=2),
        Column(msg("Horizontal, fixed head"), unit="MN/m", decimals=2),
        Column(msg("Rotation"), unit="MNm/rad", decimals=2),
    ]
    bending = fixed(result.bending_stiffness_knm2, 0)
    remark = msg(
        "The pile as a beam with EI = {bending} kNm², on the linear springs of each case. The rotation "
        "spring holds for a head that is free to move sideways.",
        bending=bending,
    )
    refusals = dict.fromkeys(str(found) for found in result.head.values() if isinstance(found, InputError))
    return Table(
        msg("Stiffness of the pile's head"), columns_of(headings, rows), joined([remark, *refusals]), copyable=True
    )


def line_table(found: Horizontal) -> Table:
    lines = found.line_springs
    columns = [
        computed_column(msg("Top"), lines.tops_m, "m NAP", 2),
        computed_column(msg("Bottom"), lines.bottoms_m, "m NAP", 2),
        *(computed_column(label, lines.springs_kn_m2[case], "kN/m²") for case, label in _CASE_LABELS.items()),
    ]
    return Table(msg("Line springs kh · D"), columns, copyable=True)


def node_table(result: SpringsResult) -> Table:
    found = result.horizontal
    columns = [
        Column(msg("Level"), found.node_levels_m, "m NAP", 2),
        Column(msg("Below head"), result.head_level_m - found.node_levels_m, "m", 2),
        *(computed_column(label, found.nodal[case], "kN/m") for case, label in _CASE_LABELS.items()),
    ]
    title = msg("Nodal springs kh · D · Δz, every {spacing:g} m", spacing=result.inputs.node_spacing_m)
    return Table(title, columns, msg("Each node takes the soil half-way to its neighbours."), copyable=True)


def typed_table(inputs: SpringsInputs, sheet: Sheet) -> Table:
    columns = [
        computed_column(msg("Tip"), column([live(row).tip_level_m for row in inputs.settlements]), "m NAP", 2),
        computed_column(msg("Settlement"), sheet["z"], "mm", 2),
        computed_column(msg("Static"), sheet["K_v"], "MN/m"),
        computed_column(msg("Dynamic low"), sheet["K_v;dyn;low"], "MN/m"),
        computed_column(msg("Dynamic high"), sheet["K_v;dyn;high"], "MN/m"),
    ]
    if inputs.settlement_at == "tip":
        columns.append(computed_column(msg("Static, at the head"), sheet["K_v;head"], "MN/m"))
    return Table(msg("Vertical spring Kv"), columns)


def per_cpt_table(result: SpringsResult, found: Vertical, load_kn: float) -> Table:
    labels = dict(zip(found.responses, short_names(list(found.responses)), strict=True))
    low, high = found.at_tip(result.inputs.dynamic_low), found.at_tip(result.inputs.dynamic_high)
    rows: list[list[Cell]] = []
    for name, pile in found.piles.items():
        head_mm, drag_kn = found.head_settlement_mm(name), float(pile.negative_friction_kn[0])
        springs = (found.per_cpt[name], low[name], high[name], found.as_pilecore(name))
        rows.append([labels[name], drag_kn, msg("fails") if math.isnan(head_mm) else head_mm, *springs])
    headings = [
        Column("CPT"),
        Column(msg("Fnk"), unit="kN"),
        Column("s1", unit="mm", decimals=1),
        Column(msg("Static"), decimals=1),
        Column(msg("Dynamic low"), decimals=1),
        Column(msg("Dynamic high"), decimals=1),
        Column(msg("PileCore's (F + Fnk) / s1"), decimals=1),
    ]
    title = msg(
        "Kv [MN/m] under {load} kN, with the tip at {level}", load=fixed(load_kn, 0), level=nap(result.tip_level_m)
    )
    return Table(title, columns_of(headings, rows), copyable=True)


def range_table(result: SpringsResult, found: Vertical) -> Table:
    static, low, high = (
        np.array(list(found.over_levels(factor).values()))
        for factor in (1.0, result.inputs.dynamic_low, result.inputs.dynamic_high)
    )
    known = np.isfinite(static).all(axis=0)
    ranges = (static.min(axis=0), static.max(axis=0), low.min(axis=0), high.max(axis=0))
    columns = [
        Column(label, values[known], "MN/m", 1) for label, values in zip(_CASE_LABELS.values(), ranges, strict=True)
    ]
    return Table(
        msg("Range of Kv over the CPTs, per tip level"),
        [Column(msg("Tip"), found.tip_levels_m[known], "m NAP", 2), *columns],
        msg("A level is left out where the pile fails, or has no value, at one CPT or more."),
    )
