"""These tables run over all CPTs and tip levels."""

import math
from dataclasses import replace

import numpy as np

from geocore.bearing.inputs import Pile
from geocore.bearing.methods.assessment import Assessment
from geocore.bearing.methods.pooling import CptGroup
from geocore.bearing.methods.resistance import REASONS
from geocore.bearing.methods.site import Site
from geocore.bearing.result import BearingResult
from geocore.bearing.views.tables.net_column import net_column
from geocore.core.document import Cell, Column, Pick, Table, columns_of
from geocore.core.messages import arranged, joined, msg
from geocore.core.numbers import nap
from geocore.ground.plots import short_names
from geocore.piles.classes import Edition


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
    columns = [Column(msg("Tip"), levels, "m NAP", 2), net_column(msg("Site"), site.net_kn[first:], load_kn)]
    for label, (name, found) in zip(labels, site.cpts.items(), strict=False):
        columns.append(net_column(label, site.net_per_cpt_kn[name][first:], load_kn, found.reason_labels[first:]))
    for label, error in zip(labels[len(site.cpts) :], result.unusable.values(), strict=True):
        reason = msg("no ground level") if error.field == ("ground_level_m",) else msg("left out")
        columns.append(Column(label, [reason] * levels.size))
    used = {reason for found in site.cpts.values() for reason in found.reasons[first:]}
    remarks = [
        msg("Each CPT's column is for that CPT on its own (n = 1). The site has a value where every CPT has one.")
    ]
    remarks += [msg("Where CPTs are pooled, the site's value can lie above theirs.")] * bool(site.groups)
    remarks += [msg("Orange does not carry the design load.")] * (load_kn is not None)
    remarks += [msg("Higher levels carry far too little; set the highest tip to list them.")] * (first > 0)
    remarks += [
        arranged("“{label}”: {sentence}", **reason._asdict()) for kind, reason in REASONS.items() if kind in used
    ]
    cpts = [None, None, *site.cpts, *[None] * len(result.unusable)]
    pick = Pick("tip_level_m", levels.tolist(), opens, msg("Use this tip level"), "chosen_cpt", cpts)
    title = msg("Net design resistance Rc;net;d [kN]: {pile}", pile=result.inputs.pile)
    is_asked = load_kn is not None or result.inputs.tip_level_m is not None
    return Table(title, columns, joined(remarks), pick, result.tip - first if is_asked else None)


def per_cpt_table(result: BearingResult, assessment: Assessment) -> Table:
    inputs, site, tip = result.inputs, assessment.site, result.tip

    def column(label: str, symbol: str, unit: str, decimals: int = 0) -> Column:
        return Column(label, [found[symbol][tip] for found in site.cpts.values()], unit, decimals)

    columns = [Column("CPT", short_names(list(site.cpts)))]
    if inputs.design_load_kn is not None:
        required = [assessment.required_at(name) for name in site.cpts]
        columns.append(
            Column(
                msg("Required tip"), [msg("none") if i is None else site.tip_levels_m[i] for i in required], "m NAP", 2
            )
        )
    settlements = list(map(result.settlements_mm.get, site.cpts))
    net = np.array([values[tip] for values in site.net_per_cpt_kn.values()])
    columns += [
        column(msg("Positive from"), "z_pos", "m NAP", 2),
        column("Rb;cal", "R_b;cal", "kN"),
        column("Rs;cal", "R_s;cal", "kN"),
        column("Fnk;d", "F_nk;d", "kN"),
        net_column(
            "Rc;net;d [kN]", net, inputs.design_load_kn, [found.reason_labels[tip] for found in site.cpts.values()]
        ),
        Column("s1 + s2", [msg("fails") if value == math.inf else value for value in settlements], "mm", 1),
    ]
    return Table(msg("Per CPT, with the tip at {level}", level=nap(site.tip_levels_m[tip])), columns)


def group_table(result: BearingResult, site: Site, group: CptGroup) -> Table:
    found = group.statistics
    columns = [
        Column(msg("Tip"), site.tip_levels_m, "m NAP", 2),
        Column("n", found.count.astype(float)),
        Column(msg("Mean"), found.mean_kn, "kN"),
        Column(msg("Lowest"), found.lowest_kn, "kN"),
        Column(msg("Variation"), 100 * found.variation, "%", 1),
        Column(msg("Longest link"), found.link_m, "m", 1),
        Column(msg("Pooled"), [msg("yes") if pooled else msg("no") for pooled in found.pooled]),
        Column("ξ3", found.xi3, decimals=2),
        Column("ξ4", found.xi4, decimals=2),
        Column("Rc;d", group["R_c;d"], "kN"),
        Column("Fnk;d", group["F_nk;d"], "kN"),
        net_column(msg("Net [kN]"), group.net_kn, result.inputs.design_load_kn),
    ]
    remark = msg(
        "Rc;d = min(mean / ξ3, lowest / ξ4) / γR. Where the CPTs are pooled, the largest Fnk;d comes off "
        "it; elsewhere the lowest net value of one CPT counts."
    )
    rows = slice(_first_row(result, site), max(int(np.flatnonzero(found.count).max(initial=0)), result.tip) + 1)
    columns = [replace(column, cells=column.cells[rows], statuses=column.statuses[rows]) for column in columns]
    title = msg("Calculated resistance over the group “{group}”", group=group.name)
    return Table(title, columns, remark, focus_row=result.tip - rows.start)


def comparison_table(result: BearingResult, site: Site) -> Table:
    piles, tip = result.inputs.piles, result.tip
    rows: list[tuple[Cell, ...]] = []
    for (index, edition), other in result.comparison.assessments.items():
        found = other.site.cpts[other.site.governing(tip) or next(iter(other.site.cpts))]
        name = arranged("{number}: {pile}", number=index + 1, pile=piles[index])
        factors = (float(found.sheet["α_p"]), float(found.sheet["α_s"]))
        level = msg("none") if other.required is None else site.tip_levels_m[other.required]
        rows.append((name, edition, *factors, level, found["R_b;cal"][tip], np.floor(other.site.net_kn[tip])))
    headings = [
        Column(msg("Pile")),
        Column(msg("Edition")),
        Column("αp", decimals=2),
        Column("αs", decimals=4),
        Column(msg("Required tip"), unit="m NAP", decimals=2),
        Column("Rb;cal", unit="kN"),
        Column("Rc;net;d", unit="kN"),
    ]
    remark = msg(
        "Resistances are those of the governing CPT and of the site, with the tip at {level}. Own factors "
        "hold in both editions. An edition that has no factors for a pile is not listed.",
        level=nap(site.tip_levels_m[tip]),
    )
    refusals = [
        msg("Pile {number} has no result in {edition}. {cause}", number=index + 1, edition=edition, cause=error)
        for (index, edition), error in result.comparison.refused.items()
    ]
    return Table(msg("Piles and editions"), columns_of(headings, rows), joined([remark, *refusals]))


def compared_levels_table(result: BearingResult, site: Site) -> Table:
    columns = [Column(msg("Tip"), site.tip_levels_m, "m NAP", 2)]
    for (index, edition), other in result.comparison.assessments.items():
        label = compared_label(index, result.inputs.piles[index], edition)
        columns.append(net_column(label, other.site.net_kn, result.inputs.design_load_kn))
    return Table(msg("The site's net design resistance [kN]"), columns, focus_row=result.tip)


def compared_label(index: int, pile: Pile, edition: Edition) -> str:
    return arranged("{number}: {size}, {edition}", number=index + 1, size=pile.size, edition=edition)
