"""These plots run over all CPTs and tip levels."""

import numpy as np

from geocore.bearing.methods.site import Site
from geocore.bearing.result import BearingResult
from geocore.bearing.views.tables.net_column import statuses_of
from geocore.bearing.views.tables.site import compared_label
from geocore.core.document import Status
from geocore.core.messages import arranged, msg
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

_NET = Axis(msg("Net design resistance"), "kN")
_MOST_IN_LEGEND = 12
_ON_PLAN: dict[Status, tuple[str, str, Symbol]] = {
    "pass": (msg("carries the design load"), BLUE, "circle"),
    "fail": (msg("does not carry it"), RED, "x"),
    "neutral": ("CPT", GREY, "triangle-down"),
}


def _limits(result: BearingResult, site: Site) -> list[Mark]:
    marks: list[Mark] = [Limit(msg("tip"), "y", float(site.tip_levels_m[result.tip]), GREY, "dot")]
    if result.inputs.design_load_kn is not None:
        marks.append(Limit(msg("design load"), "x", result.inputs.design_load_kn, RED))
    return marks


def level_plots(result: BearingResult, site: Site) -> list[Plot]:
    levels = site.tip_levels_m
    name = result.chosen.cpt if result.chosen and result.chosen.cpt else next(iter(site.cpts))
    found = site.cpts[name]
    axis = level_axis(site.profiles)
    divisor = found.design.xi * found.design.gamma_r
    parts = [
        Line(msg("tip"), found["R_b;cal"] / divisor, levels, ORANGE),
        Line(msg("shaft"), found["R_s;cal"] / divisor, levels, GREEN),
        Line(msg("negative friction"), found["F_nk;d"], levels, RED, "dot"),
        Line("Rc;d", found["R_c;d"], levels, BLUE, "dash"),
        Line("Rc;net;d", found["R_c;net;d"], levels, BLUE, width=2.5),
    ]
    soil = soil_column(found.profile, 0.1)
    own = Plot(
        msg("Design resistance at {cpt}", cpt=name),
        axis,
        [soil, Panel(Axis(msg("Design value"), "kN"), [*parts, *_limits(result, site)])],
    )
    if len(site.cpts) == 1:
        return [own]
    lines = [
        nth_line(index, label, net, levels, 1, len(site.cpts) <= _MOST_IN_LEGEND)
        for index, (label, net) in enumerate(
            zip(short_names(list(site.cpts)), site.net_per_cpt_kn.values(), strict=True)
        )
    ]
    lines.append(Line(msg("site"), site.net_kn, levels, INK, width=3))
    return [
        Plot(
            msg("All CPTs, beside the soil at {cpt}", cpt=name),
            axis,
            [soil, Panel(_NET, [*lines, *_limits(result, site)])],
        ),
        own,
    ]


def plan_plot(result: BearingResult, site: Site) -> Plot | None:
    tip = result.tip
    net = np.array([values[tip] for values in site.net_per_cpt_kn.values()])
    statuses = statuses_of(net, result.inputs.design_load_kn) or ["neutral"] * net.size
    placed: dict[Status, list[tuple[str, tuple[float, float]]]] = {status: [] for status in _ON_PLAN}
    for index, (label, found) in enumerate(zip(short_names(list(site.cpts)), site.cpts.values(), strict=True)):
        if found.profile.position is not None:
            text = arranged("{cpt}: {net}", cpt=label, net=found.reason_labels[tip] or fixed(np.floor(net[index]), 0))
            placed[statuses[index]].append((text, found.profile.position))
    marks = [position_markers(dict(placed[status]), *_ON_PLAN[status]) for status in placed if placed[status]]
    title = msg("Net design resistance [kN] with the tip at {level}", level=nap(site.tip_levels_m[tip]))
    return plan(marks, title) if marks else None


def comparison_plot(result: BearingResult, site: Site) -> Plot:
    inputs, lines = result.inputs, list[Mark]()
    for (index, edition), other in result.comparison.assessments.items():
        label = compared_label(index, inputs.piles[index], edition)
        line = nth_line(index, label, other.site.net_kn, site.tip_levels_m, 2)
        lines.append(Line(label, line.x, line.y, line.colour, "solid" if edition == inputs.edition else "dash", 2))
    beside = site.cpts[result.governing_cpt or next(iter(site.cpts))].profile
    panels = [soil_column(beside, 0.1), Panel(_NET, [*lines, *_limits(result, site)])]
    return Plot(msg("The site's resistance per pile and edition"), level_axis(site.profiles), panels)
