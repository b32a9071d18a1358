"""The plots and tables of the one pile that is shown in detail."""

from dataclasses import replace

import numpy as np

from geocore.bearing import koppejan
from geocore.bearing.calculate import ChosenPile
from geocore.bearing.inputs import BearingInputs
from geocore.bearing.resistance import Resistance, design_trace, shaft_friction
from geocore.bearing.settlement import AxialPile
from geocore.bearing.zones import soft_stretches
from geocore.core.document import Column, Table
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


def load_settlement_plot(inputs: BearingInputs, pile: ChosenPile) -> Plot:
    service, ultimate = pile.states.serviceability, pile.states.ultimate
    reach_mm = 1.12 * service.curves.corners_mm(service.d_eq_m)[-1]
    service_kn = None if inputs.service_load is None else float(inputs.service_load)
    loads = (
        (service_kn or 0) + service.negative_friction_kn,
        (inputs.design_load_kn or 0) + ultimate.negative_friction_kn,
    )
    axis = Axis("Load", "kN", (0, 1.08 * float(np.max([service.tip_kn + service.shaft_kn, *loads]))))
    panels = [
        Panel(
            axis,
            _curves(service, reach_mm, service_kn, "service load"),
            title="Serviceability (characteristic)",
            charted=True,
        ),
        Panel(
            axis,
            _curves(ultimate, reach_mm, inputs.design_load_kn, "design load"),
            title="Ultimate (design)",
            charted=True,
        ),
    ]
    title = f"Load–settlement, tip at {nap(pile.tip_level_m)}" + (f", {pile.cpt}" if pile.cpt else "")
    return Plot(title, Axis("Settlement", "mm", (0, reach_mm), reverse=True), panels, tall=False)


def _curves(pile: AxialPile, reach_mm: float, load_kn: float | None, load_name: str) -> list[Mark]:
    at = pile.settled_by(np.append(pile.curves.corners_mm(pile.d_eq_m), reach_mm))
    marks: list[Mark] = [
        Line("tip", at.tip_kn, at.tip_settlement_mm, ORANGE),
        Line("shaft", at.shaft_kn, at.tip_settlement_mm, GREEN),
        Line("total, at the tip", at.total_kn, at.tip_settlement_mm, BLUE, "dash"),
        Line("total, at the head", at.total_kn, at.head_settlement_mm, BLUE, width=2.5),
    ]
    if load_kn is not None:
        total_kn = load_kn + float(pile.negative_friction_kn[0])
        label = f"{load_name} + Fnk" if pile.negative_friction_kn[0] else load_name
        marks.append(Limit(f"{label}: {fixed(total_kn, 0)} kN", "x", total_kn, RED))
        if np.isfinite(head_mm := pile.under(load_kn).head_settlement_mm).all():
            marks.append(Markers("under the load", [total_kn], head_mm))
    return marks


def load_settlement_tables(pile: ChosenPile) -> list[Table]:
    states = {
        "Serviceability limit state (characteristic resistance)": pile.states.serviceability,
        "Ultimate limit state (design resistance)": pile.states.ultimate,
    }
    return [
        Table(
            title,
            [
                Column("Tip settlement", rows.tip_settlement_mm, "mm", 1),
                Column("Head settlement", rows.head_settlement_mm, "mm", 1),
                Column("Tip", rows.tip_kn, "kN"),
                Column("Shaft", rows.shaft_kn, "kN"),
                Column("Total", rows.total_kn, "kN"),
            ],
        )
        for title, state in states.items()
        for rows in [state.table()]
    ]


def zone_plots(found: Resistance, pile: ChosenPile) -> list[Plot]:
    """Koppejan's zones close up, and the friction zones along the whole pile."""
    profile, s, tip_m = found.profile, pile.sheet, pile.tip_level_m
    trace = design_trace(profile, found.design.works)
    zone_m, below_m = float(s["D_zone"]), float(s["d_I"])
    depth, path = koppejan.lowest_path(
        -trace.level_m, trace.qc_mpa, -tip_m, zone_m, below_m, found.design.upper_cap_mpa
    )
    top_m, deepest_m = tip_m + koppejan.UPPER_ZONE * zone_m, tip_m - koppejan.LONGEST_ZONE * zone_m
    cone: list[Mark] = [replace(qc_line(profile), legend=True), Limit("tip", "y", tip_m, GREY, "solid")]
    if found.design.works.excavation_level_m is not None or found.design.works.ocr > 1:
        cone.append(Line("qc, reduced", trace.qc_mpa, trace.level_m, PINK))

    def mean(symbol: str, upper_m: float, lower_m: float, colour: str) -> Line:
        name = f"{symbol.replace('_', '')} = {fixed(float(s[symbol]), 2)} MPa"
        return Line(name, [float(s[symbol])] * 2, [upper_m, lower_m], colour, "dash", 2)

    zones: list[Mark] = [
        Band(top_m, tip_m, SKY, "zone III"),
        Band(tip_m, tip_m - below_m, ORANGE, "zones I and II"),
        Limit("4 Deq below the tip", "y", deepest_m, GREY, "dot"),
        Line("lowest path", path, -depth, RED, width=2.5),
        mean("q_c;I", tip_m, tip_m - below_m, GREEN),
        mean("q_c;II", tip_m, tip_m - below_m, ORANGE),
        mean("q_c;III", top_m, tip_m, SKY),
    ]
    span = (deepest_m - 2 * zone_m, top_m + 2 * zone_m)
    peak = trace.qc_mpa[(trace.level_m > span[0]) & (trace.level_m < span[1])].max()
    close_up = [soil_column(profile, 0.1), Panel(Axis("qc", "MPa", (0, 1.25 * peak + 1)), [*cone, *zones])]

    along = (trace.level_m <= float(s["z_pos"])) & (trace.level_m >= tip_m)
    friction: list[Mark] = [
        Band(float(s["z_pos"]), tip_m, GREEN, "positive friction"),
        Line("qc after the cut-off", trace.cut_off_mpa[along], trace.level_m[along], RED, width=2),
    ]
    if found.design.friction.negative != "none":
        friction.append(Band(float(s["z_0"]), float(s["z_nk"]), RED, "negative friction", 0.1))
    whole = [soil_column(profile, 0.1), Panel(qc_axis([profile]), [*cone, *friction])]
    return [
        Plot(f"Koppejan zones at {profile.name}", replace(LEVEL, span=span), close_up),
        Plot(f"Friction zones at {profile.name}", level_axis([profile]), whole),
    ]


def shaft_table(found: Resistance, pile: ChosenPile) -> Table:
    profile, s = found.profile, pile.sheet
    tops, bottoms = np.minimum(profile.tops_m, float(s["z_pos"])), np.maximum(profile.bottoms_m, pile.tip_level_m)
    inside = np.flatnonzero(tops > bottoms)
    tops, bottoms = tops[inside], bottoms[inside]
    per_metre = shaft_friction(profile, found.design, float(s["α_s"])).between(tops, bottoms)
    columns = [
        Column("Layer", [profile.layers[i].name or profile.layers[i].soil for i in inside]),
        Column("Top", tops, "m NAP", 2),
        Column("Bottom", bottoms, "m NAP", 2),
        Column("Mean of αs qc;z;a", per_metre / (tops - bottoms), "kPa", 1),
        Column("Calculated friction", per_metre * float(s["O_shaft"]), "kN"),
    ]
    return Table("Positive friction per layer, on the shaft's perimeter", columns)


def soft_ground_table(found: Resistance) -> list[Table]:
    works = found.design.works
    if not (stretches := soft_stretches(found.profile, works.surface_m(found.profile), works.surcharge_kpa)):
        return []
    columns = [
        Column("Top", [stretch.top_m for stretch in stretches], "m NAP", 2),
        Column("Bottom", [stretch.bottom_m for stretch in stretches], "m NAP", 2),
        Column("Settlement", [stretch.settlement_mm for stretch in stretches], "mm", 1),
    ]
    remark = (
        "s = Σ CR h log((σ′v + Δσ) / σ′v), with CR 0.3 in peat and 0.15 in clay, σ′v at least 5 kPa, and Δσ = 10 kPa "
        "plus the surcharge. It only sorts the ground that settles from the rest, and is no prediction."
    )
    return [Table(f"Soft ground at {found.profile.name}", columns, remark)]
