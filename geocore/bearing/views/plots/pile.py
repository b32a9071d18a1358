"""These plots show the one pile that is chosen."""

from dataclasses import replace

import numpy as np

from geocore.bearing.methods import koppejan
from geocore.bearing.methods.close_up import CloseUp
from geocore.bearing.methods.settlement import AxialPile
from geocore.bearing.result import BearingResult, ChosenPile
from geocore.core.messages import arranged, msg
from geocore.core.numbers import fixed, nap
from geocore.core.plot import (
    BLUE,
    GREEN,
    GREY,
    LEVEL,
    ORANGE,
    PINK,
    RED,
    SKY,
    Axis,
    Band,
    Limit,
    Line,
    Mark,
    Markers,
    Panel,
    Plot,
)
from geocore.ground.plots import level_axis, qc_axis, qc_line, soil_column


def load_settlement_plot(result: BearingResult, pile: ChosenPile) -> Plot:
    service, ultimate = pile.states.serviceability, pile.states.ultimate
    service_kn, design_kn = result.requirement.service_load_kn, result.requirement.design_load_kn
    reach_mm = 1.12 * service.curves.corners_mm(service.d_eq_m)[-1]
    in_service, in_ultimate = _curves(service, reach_mm), _curves(ultimate, reach_mm)
    if service_kn is not None:
        label = (
            msg("service load + Fnk: {load} kN") if service.negative_friction_kn[0] else msg("service load: {load} kN")
        )
        in_service += _load_marks(service, service_kn, label, pile.head_settlement_mm)
    if design_kn is not None:
        label = (
            msg("design load + Fnk: {load} kN") if ultimate.negative_friction_kn[0] else msg("design load: {load} kN")
        )
        in_ultimate += _load_marks(ultimate, design_kn, label, result.ultimate_settlement_mm)
    loads = ((service_kn or 0) + service.negative_friction_kn, (design_kn or 0) + ultimate.negative_friction_kn)
    axis = Axis(msg("Load"), "kN", (0, 1.08 * float(np.max([service.tip_kn + service.shaft_kn, *loads]))))
    panels = [
        Panel(axis, in_service, title=msg("Serviceability (characteristic)"), charted=True),
        Panel(axis, in_ultimate, title=msg("Ultimate (design)"), charted=True),
    ]
    level, cpt = nap(pile.tip_level_m), pile.cpt
    title = (
        msg("Load–settlement, tip at {level}, {cpt}", level=level, cpt=cpt)
        if cpt
        else msg("Load–settlement, tip at {level}", level=level)
    )
    return Plot(title, Axis(msg("Settlement"), "mm", (0, reach_mm), reverse=True), panels, tall=False)


def _curves(pile: AxialPile, reach_mm: float) -> list[Mark]:
    at = pile.settled_by(np.append(pile.curves.corners_mm(pile.d_eq_m), reach_mm))
    return [
        Line(msg("tip"), at.tip_kn, at.tip_settlement_mm, ORANGE),
        Line(msg("shaft"), at.shaft_kn, at.tip_settlement_mm, GREEN),
        Line(msg("total, at the tip"), at.total_kn, at.tip_settlement_mm, BLUE, "dash"),
        Line(msg("total, at the head"), at.total_kn, at.head_settlement_mm, BLUE, width=2.5),
    ]


def _load_marks(pile: AxialPile, load_kn: float, label: str, head_mm: float | None) -> list[Mark]:
    total_kn = load_kn + float(pile.negative_friction_kn[0])
    limit = Limit(label.format(load=fixed(total_kn, 0)), "x", total_kn, RED)
    return [limit] if head_mm is None else [limit, Markers(msg("under the load"), [total_kn], [head_mm])]


def koppejan_plot(found: CloseUp, pile: ChosenPile) -> Plot:
    profile, trace, s, tip_m = found.resistance.profile, found.trace, pile.sheet, pile.tip_level_m
    zone_m, below_m = float(s["D_zone"]), float(s["d_I"])
    top_m, deepest_m = tip_m + koppejan.UPPER_ZONE * zone_m, tip_m - koppejan.LONGEST_ZONE * zone_m

    def mean(symbol: str, upper_m: float, lower_m: float, colour: str) -> Line:
        name = arranged("{symbol} = {qc} MPa", symbol=symbol.replace("_", ""), qc=fixed(float(s[symbol]), 2))
        return Line(name, [float(s[symbol])] * 2, [upper_m, lower_m], colour, "dash", 2)

    marks: list[Mark] = [
        *_cone_marks(found, tip_m),
        Band(top_m, tip_m, SKY, msg("zone III")),
        Band(tip_m, tip_m - below_m, ORANGE, msg("zones I and II")),
        Limit(msg("4 Deq below the tip"), "y", deepest_m, GREY, "dot"),
        Line(msg("lowest path"), found.path_qc_mpa, found.path_levels_m, RED, width=2.5),
        mean("q_c;I", tip_m, tip_m - below_m, GREEN),
        mean("q_c;II", tip_m, tip_m - below_m, ORANGE),
        mean("q_c;III", top_m, tip_m, SKY),
    ]
    span = (deepest_m - 2 * zone_m, top_m + 2 * zone_m)
    peak = trace.qc_mpa[(trace.level_m > span[0]) & (trace.level_m < span[1])].max()
    panels = [soil_column(profile, 0.1), Panel(Axis("qc", "MPa", (0, 1.25 * peak + 1)), marks)]
    return Plot(msg("Koppejan zones at {cpt}", cpt=profile.name), replace(LEVEL, span=span), panels)


def friction_plot(found: CloseUp, pile: ChosenPile) -> Plot:
    profile, trace, s, tip_m = found.resistance.profile, found.trace, pile.sheet, pile.tip_level_m
    along = (trace.level_m <= float(s["z_pos"])) & (trace.level_m >= tip_m)
    marks: list[Mark] = [
        *_cone_marks(found, tip_m),
        Band(float(s["z_pos"]), tip_m, GREEN, msg("positive friction")),
        Line(msg("qc after the cut-off"), trace.cut_off_mpa[along], trace.level_m[along], RED, width=2),
    ]
    if found.resistance.design.friction.negative != "none":
        marks.append(Band(float(s["z_0"]), float(s["z_nk"]), RED, msg("negative friction"), 0.1))
    panels = [soil_column(profile, 0.1), Panel(qc_axis([profile]), marks)]
    return Plot(msg("Friction zones at {cpt}", cpt=profile.name), level_axis([profile]), panels)


def _cone_marks(found: CloseUp, tip_m: float) -> list[Mark]:
    works, measured = found.resistance.design.works, qc_line(found.resistance.profile)
    marks: list[Mark] = [replace(measured, legend=True), Limit(msg("tip"), "y", tip_m, GREY, "solid")]
    if works.excavation_level_m is not None or works.ocr > 1:
        marks.append(Line(msg("qc, reduced"), found.trace.qc_mpa, found.trace.level_m, PINK))
    return marks
