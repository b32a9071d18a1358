"""The tables of a tension pile calculation."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from geocore.core.arrays import Floats
from geocore.core.document import Column, Pick, Status, Table
from geocore.core.formula import Sheet
from geocore.core.messages import msg
from geocore.core.numbers import nap, rounded_down
from geocore.ground.plots import short_names
from geocore.tension.inputs import POSITIONS, Position
from geocore.tension.methods.design import SINGLE, Design
from geocore.tension.methods.heave import Equilibrium, HeavingPile
from geocore.tension.methods.spacings import SpacingStudy
from geocore.tension.original.pile import METHODS, OriginalPile
from geocore.tension.result import TensionResult

NOT_REACHED = msg("not reached")
_TABLE_REMARK = msg(
    "A level passes if it carries the load, holds any clay down, and gives a pile that the rule covers."
)
_RESISTANCE_OF: dict[Position, str] = {
    "field": msg("Design resistance of a field pile [kN]"),
    "edge": msg("Design resistance of an edge pile [kN]"),
    "corner": msg("Design resistance of a corner pile [kN]"),
    "single": msg("Design resistance of a single pile [kN]"),
}
_ROWS_ABOVE_TIP = 12
_PLATE = ("d", "E_1", "E_2", "ν", "G_12", "G_13", "G_23", "γ")


def required_table(design: Design) -> Table:
    """A floor has no single pile."""
    rows = [None, *range(len(design.names))] if len(design.names) > 1 else [None]
    columns = [
        Column(label, [_or_reason(design.required_m([cell], profile)) for profile in rows], "m NAP", 2)
        for cell, label in enumerate(POSITIONS.values())
        if cell != SINGLE or design.load.floor is None
    ]
    remark = msg("Each position carries the load of a whole cell. Edge and corner piles follow geocore's own rule.")
    return Table(
        msg("Required tip level"), [Column(msg("Where"), [msg("Site"), *design.names][: len(rows)]), *columns], remark
    )


def _or_reason(level_m: float | None) -> float | str:
    return NOT_REACHED if level_m is None else rounded_down(level_m, 2)


def _statuses(design: Design, profile: int | None, first: int) -> list[Status]:
    if not design.needs_piles:
        return []
    usable = design.usable_kn(design.judged_cells, profile)[first:].tolist()
    return [
        "fail" if kn < design.load_kn else "pass" if kn >= design.load_kn and is_long else "neutral"
        for kn, is_long in zip(usable, design.is_long_enough[first:].tolist(), strict=True)
    ]


def resistance_table(result: TensionResult) -> Table:
    """It starts a little above the tip, since the levels just under the floor would push it out of sight."""
    design, found, inputs = result.design, result.design.capacity, result.inputs
    has_tip = design.needs_piles or inputs.tip_level_m is not None
    first = max(design.tip - _ROWS_ABOVE_TIP, 0) if has_tip else 0
    columns = [Column(msg("Tip"), found.tips_m[first:], "m NAP", 2)]
    if len(design.names) > 1:
        columns.append(Column(msg("Site"), design.site_kn[first:], statuses=_statuses(design, None, first)))
    weakest = found.design_kn[:, design.judged_cells, first:].min(axis=1)
    columns += [
        Column(name, weakest[profile], statuses=_statuses(design, profile, first))
        for profile, name in enumerate(short_names(design.names))
    ]
    pick = Pick(
        "tip_level_m",
        found.tips_m[first:].tolist(),
        ("worked",),
        msg("Use this tip level"),
        "chosen_profile",
        [None, None, *design.names],
    )
    return Table(
        msg("Design resistance of the grid's weakest pile [kN]")
        if inputs.has_uplift
        else _RESISTANCE_OF[inputs.position],
        columns,
        _TABLE_REMARK if design.needs_piles else "",
        pick=pick,
        focus_row=design.tip - first if has_tip else None,
    )


def spacing_table(study: SpacingStudy) -> Table:
    columns = [
        Column(msg("Spacing"), study.spacings_m, "m", 2),
        Column(msg("Tip"), [_or_reason(None if np.isnan(tip) else tip) for tip in study.required_tips_m], "m NAP", 2),
        Column(msg("Pile per floor"), study.metres_per_m2, "m/m²", 2),
    ]
    remark = msg("The load per m² stays the same. Cheapest means the fewest metres; the floor's span is not checked.")
    return Table(msg("Field piles in a square grid"), columns, remark)


def equilibria(piles: Mapping[str, HeavingPile]) -> Iterator[tuple[str, Equilibrium]]:
    """It names the equilibrium of each friction method, on linear and then on curved springs."""
    for method, pile in piles.items():
        yield msg("linear, {method}", method=METHODS[method]), pile.on_linear_springs
        yield msg("curved, {method}", method=METHODS[method]), pile.on_curved_springs


def heave_table(piles: Mapping[str, HeavingPile], printed_kn: Sequence[Floats] = ()) -> Table:
    """`printed_kn` holds the forces along the pile as the original sheet has them, in the order of the rows."""
    names, balances = zip(*equilibria(piles), strict=True)
    columns = [
        Column(msg("Springs, friction"), list(names)),
        Column(msg("Pile heave"), [1000 * one.heave_m for one in balances], "mm", 2),
        Column(msg("Swell force"), [one.highest_kn for one in balances], "kN"),
    ]
    if printed_kn:
        columns.append(Column(msg("As printed"), [float(force.max()) for force in printed_kn], "kN"))
        columns.append(Column(msg("Out of balance"), [float(force[-1]) for force in printed_kn], "kN"))
    remark = msg(
        "For a rigid, unloaded pile after full swelling. Most of the force with curved springs comes from "
        "the sand, which heaves during digging: that share only loads piles that were placed before."
    )
    return Table(msg("Swell force in equilibrium"), columns, remark)


def original_capacity_table(pile: OriginalPile) -> Table:
    columns = [Column(label, pile.resistances_kn[method], "kN", 2) for method, label in METHODS.items()]
    return Table(
        msg("Capacity by tip level"),
        [Column(msg("Tip"), pile.tips_m, "m NAP", 2), *columns],
        msg("The sheet prints each value half a metre higher, in the row of its slice's top."),
        focus_row=pile.tip,
    )


def original_clump_table(pile: OriginalPile) -> Table:
    bottoms_m, weights_kn, total_kn = pile.weights_kn(pile.tip_m)
    parts = [
        msg("Floor"),
        *(msg("Soil and pile down to {level}", level=nap(level)) for level in bottoms_m),
        msg("Total weight"),
        msg("Uplift"),
    ]
    forces = [*weights_kn.tolist(), total_kn, pile.uplift_kn]
    remark = msg("The sheet does not show its shape at the tip. geocore takes the standard's cone of 45°.")
    return Table(
        msg("Balance of one cell"), [Column(msg("Part"), parts), Column(msg("Force"), forces, "kN", 2)], remark
    )


def plate_table(plate: Sheet) -> Table:
    units = {step.symbol: step.unit for step in plate.steps}
    columns = [
        Column(symbol.replace("_", ""), [float(plate[symbol])], units[symbol], 0 if units[symbol] == "kPa" else 3)
        for symbol in _PLATE
    ]
    return Table(msg("Equivalent plate"), columns, msg("Direction 1 is vertical, along the tubes."), copyable=True)
