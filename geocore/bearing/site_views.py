"""The plots and tables over all CPTs and tip levels."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from geocore.bearing.calculate import BearingResult
from geocore.bearing.requirement import Assessment
from geocore.bearing.resistance import REASONS
from geocore.bearing.site import CptGroup, Site
from geocore.core.arrays import Floats
from geocore.core.document import Cell, Column, Pick, Status, Table, columns_of
from geocore.core.numbers import fixed, nap
from geocore.core.plot import (
    BLUE,
    GREEN,
    GREY,
    INK,
    ORANGE,
    RED,
    Axis,
    Limit,
    Line,
    Mark,
    Panel,
    Plot,
    Symbol,
    nth_line,
)
from geocore.ground.plots import level_axis, plan, position_markers, short_names, soil_column

_NET = Axis("Net design resistance", "kN")
_MOST_IN_LEGEND = 12
_ON_PLAN: dict[Status, tuple[str, str, Symbol]] = {
    "pass": ("carries the design load", BLUE, "circle"),
    "fail": ("does not carry it", RED, "x"),
    "neutral": ("CPT", GREY, "triangle-down"),
}


def _statuses(net_kn: Floats, load_kn: float | None) -> Sequence[Status]:
    if load_kn is None:
        return ()
    statuses: list[Status] = np.select([net_kn >= load_kn, net_kn < load_kn], ["pass", "fail"], "neutral").tolist()
    return statuses


def _net_column(label: str, net_kn: Floats, load_kn: float | None, reasons: Sequence[str] = ()) -> Column:
    # Rounded down, so that a resistance just under the load never prints as equal to it.
    cells: list[Cell] = np.floor(net_kn).tolist()
    return Column(
        label,
        [r or c for r, c in zip(reasons, cells, strict=True)] if reasons else cells,
        statuses=_statuses(net_kn, load_kn),
    )


def _first_row(result: BearingResult, site: Site) -> int:
    """Unless the user set the range, the table starts where some CPT carries half the load."""
    if result.inputs.highest_tip_m is not None:
        return 0
    carrying = np.fmax.reduce(list(site.net_per_cpt_kn.values()), axis=0) > (result.inputs.design_load_kn or 0) / 2
    return min(max(int(carrying.argmax()) - 1, 0), result.tip)


def site_table(result: BearingResult, site: Site, opens: tuple[str, ...]) -> Table:
    load_kn, first = result.inputs.design_load_kn, _first_row(result, site)
    levels = site.tip_levels_m[first:]
    labels = short_names([*site.cpts, *result.unusable])
    columns = [Column("Tip", levels, "m NAP", 2), _net_column("Site", site.net_kn[first:], load_kn)]
    for label, (name, found) in zip(labels, site.cpts.items(), strict=False):
        columns.append(_net_column(label, site.net_per_cpt_kn[name][first:], load_kn, found.reasons[first:]))
    for label, error in zip(labels[len(site.cpts) :], result.unusable.values(), strict=True):
        reason = "no ground level" if error.field == ("ground_level_m",) else "left out"
        columns.append(Column(label, [reason] * levels.size))
    used = {reason for found in site.cpts.values() for reason in found.reasons[first:]}
    remarks = ["Each CPT's column is for that CPT on its own (n = 1). The site has a value where every CPT has one."]
    remarks += ["Where CPTs are pooled, the site's value can lie above theirs."] * bool(site.groups)
    remarks += ["Orange does not carry the design load."] * (load_kn is not None)
    remarks += ["Higher levels carry far too little; set the highest tip to list them."] * (first > 0)
    remarks += [f"“{reason}”: {text}" for reason, text in REASONS.items() if reason in used]
    cpts = [None, None, *site.cpts, *[None] * len(result.unusable)]
    pick = Pick("tip_level_m", levels.tolist(), opens, "Use this tip level", "chosen_cpt", cpts)
    title = f"Net design resistance Rc;net;d [kN]: {result.inputs.pile}"
    is_asked = load_kn is not None or result.inputs.tip_level_m is not None
    return Table(title, columns, " ".join(remarks), pick, result.tip - first if is_asked else None)


def per_cpt_table(result: BearingResult, assessment: Assessment) -> Table:
    inputs, site, tip = result.inputs, assessment.site, result.tip

    def column(label: str, symbol: str, unit: str, decimals: int = 0) -> Column:
        return Column(label, [found[symbol][tip] for found in site.cpts.values()], unit, decimals)

    columns = [Column("CPT", short_names(list(site.cpts)))]
    if inputs.design_load_kn is not None:
        required = [assessment.required_at(name) for name in site.cpts]
        columns.append(
            Column("Required tip", ["none" if i is None else site.tip_levels_m[i] for i in required], "m NAP", 2)
        )
    settlements = [result.settlements_mm.get(name) for name in site.cpts]
    net = np.array([values[tip] for values in site.net_per_cpt_kn.values()])
    columns += [
        column("Positive from", "z_pos", "m NAP", 2),
        column("Rb;cal", "R_b;cal", "kN"),
        column("Rs;cal", "R_s;cal", "kN"),
        column("Fnk;d", "F_nk;d", "kN"),
        _net_column("Rc;net;d [kN]", net, inputs.design_load_kn, [found.reasons[tip] for found in site.cpts.values()]),
        Column("s1 + s2", ["fails" if value == math.inf else value for value in settlements], "mm", 1),
    ]
    return Table(f"Per CPT, with the tip at {nap(site.tip_levels_m[tip])}", columns)


def group_table(result: BearingResult, site: Site, group: CptGroup) -> Table:
    found = group.statistics
    columns = [
        Column("Tip", site.tip_levels_m, "m NAP", 2),
        Column("n", found.count.astype(float)),
        Column("Mean", found.mean_kn, "kN"),
        Column("Lowest", found.lowest_kn, "kN"),
        Column("Variation", 100 * found.variation, "%", 1),
        Column("Longest link", found.link_m, "m", 1),
        Column("Pooled", ["yes" if pooled else "no" for pooled in found.pooled]),
        Column("ξ3", found.xi3, decimals=2),
        Column("ξ4", found.xi4, decimals=2),
        Column("Rc;d", group.design_kn, "kN"),
        Column("Fnk;d", group.negative_friction_kn, "kN"),
        _net_column("Net [kN]", group.net_kn, result.inputs.design_load_kn),
    ]
    remark = (
        "Rc;d = min(mean / ξ3, lowest / ξ4) / γR. Where the CPTs are pooled, the largest Fnk;d comes off it; "
        "elsewhere the lowest net value of one CPT counts."
    )
    rows = slice(_first_row(result, site), max(int(np.flatnonzero(found.count).max(initial=0)), result.tip) + 1)
    columns = [replace(column, cells=column.cells[rows], statuses=column.statuses[rows]) for column in columns]
    title = f"Calculated resistance over the group “{group.name}”"
    return Table(title, columns, remark, focus_row=result.tip - rows.start)


def _limits(result: BearingResult, site: Site) -> list[Mark]:
    marks: list[Mark] = [Limit("tip", "y", float(site.tip_levels_m[result.tip]), GREY, "dot")]
    if result.inputs.design_load_kn is not None:
        marks.append(Limit("design load", "x", result.inputs.design_load_kn, RED))
    return marks


def level_plots(result: BearingResult, site: Site) -> list[Plot]:
    levels = site.tip_levels_m
    name = result.chosen.cpt if result.chosen and result.chosen.cpt else next(iter(site.cpts))
    found = site.cpts[name]
    axis = level_axis([cpt.profile for cpt in site.cpts.values()])
    divisor = found.design.xi * found.design.gamma_r
    parts = [
        Line("tip", found["R_b;cal"] / divisor, levels, ORANGE),
        Line("shaft", found["R_s;cal"] / divisor, levels, GREEN),
        Line("negative friction", found["F_nk;d"], levels, RED, "dot"),
        Line("Rc;d", found["R_c;d"], levels, BLUE, "dash"),
        Line("Rc;net;d", found["R_c;net;d"], levels, BLUE, width=2.5),
    ]
    soil = soil_column(found.profile, 0.1)
    own = Plot(
        f"Design resistance at {name}",
        axis,
        [soil, Panel(Axis("Design value", "kN"), [*parts, *_limits(result, site)])],
    )
    if len(site.cpts) == 1:
        return [own]
    lines = [
        nth_line(index, label, net, levels, 1, len(site.cpts) <= _MOST_IN_LEGEND)
        for index, (label, net) in enumerate(
            zip(short_names(list(site.cpts)), site.net_per_cpt_kn.values(), strict=True)
        )
    ]
    lines.append(Line("site", site.net_kn, levels, INK, width=3))
    return [
        Plot(f"All CPTs, beside the soil at {name}", axis, [soil, Panel(_NET, [*lines, *_limits(result, site)])]),
        own,
    ]


def plan_plot(result: BearingResult, site: Site) -> Plot | None:
    tip = result.tip
    net = np.array([values[tip] for values in site.net_per_cpt_kn.values()])
    statuses = _statuses(net, result.inputs.design_load_kn) or ["neutral"] * net.size
    placed: dict[Status, list[tuple[str, tuple[float, float]]]] = {status: [] for status in _ON_PLAN}
    for index, (label, found) in enumerate(zip(short_names(list(site.cpts)), site.cpts.values(), strict=True)):
        if found.profile.position is not None:
            text = f"{label}: {found.reasons[tip] or fixed(np.floor(net[index]), 0)}"
            placed[statuses[index]].append((text, found.profile.position))
    marks = [position_markers(dict(placed[status]), *_ON_PLAN[status]) for status in placed if placed[status]]
    title = f"Net design resistance [kN] with the tip at {nap(site.tip_levels_m[tip])}"
    return plan(marks, title) if marks else None


def comparison(result: BearingResult, assessment: Assessment) -> list[Plot | Table]:
    """Every pile under both editions."""
    inputs, site, tip = result.inputs, assessment.site, result.tip
    load_kn = inputs.design_load_kn
    lines: list[Mark] = []
    rows: list[tuple[Cell, ...]] = []
    for (index, edition), other in result.compared.items():
        pile = inputs.piles[index]
        name = f"{index + 1}: {pile.size}, {edition}"
        line = nth_line(index, name, other.net_kn, site.tip_levels_m, 2)
        lines.append(Line(name, line.x, line.y, line.colour, "solid" if edition == inputs.edition else "dash", 2))
        required = Assessment(other, assessment.requirement).required
        found = other.cpts[other.governing(tip) or next(iter(other.cpts))]
        factors = (float(found.sheet["α_p"]), float(found.sheet["α_s"]))
        level = "none" if required is None else site.tip_levels_m[required]
        rows.append(
            (f"{index + 1}: {pile}", edition, *factors, level, found["R_b;cal"][tip], np.floor(other.net_kn[tip]))
        )
    headings = [
        Column("Pile"),
        Column("Edition"),
        Column("αp", decimals=2),
        Column("αs", decimals=4),
        Column("Required tip", unit="m NAP", decimals=2),
        Column("Rb;cal", unit="kN"),
        Column("Rc;net;d", unit="kN"),
    ]
    remark = (
        f"Resistances are those of the governing CPT and of the site, with the tip at {nap(site.tip_levels_m[tip])}. "
        "Own factors hold in both editions. An edition that has no factors for a pile is not listed."
    )
    profiles = [found.profile for found in site.cpts.values()]
    panels = [
        soil_column(site.cpts[result.governing_cpt or profiles[0].name].profile, 0.1),
        Panel(_NET, [*lines, *_limits(result, site)]),
    ]
    per_level = [Column("Tip", site.tip_levels_m, "m NAP", 2)] + [
        _net_column(f"{index + 1}: {inputs.piles[index].size}, {edition}", other.net_kn, load_kn)
        for (index, edition), other in result.compared.items()
    ]
    return [
        Table("Piles and editions", columns_of(headings, rows), remark),
        Plot("The site's resistance per pile and edition", level_axis(profiles), panels),
        Table("The site's net design resistance [kN]", per_level, focus_row=tip),
    ]
