"""The plots of a tension pile calculation."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from geocore.core.formula import Sheet
from geocore.core.messages import msg, msg_in
from geocore.core.numbers import nap, rounded_down
from geocore.core.plot import (
    BLUE,
    GREEN,
    GREY,
    INK,
    LEVEL,
    ORANGE,
    RED,
    SKY,
    Area,
    Axis,
    Limit,
    Line,
    Mark,
    Markers,
    Panel,
    Plot,
    nth_line,
)
from geocore.ground.plots import qc_axis, soil_bands, soil_column
from geocore.tension.inputs import POSITIONS
from geocore.tension.methods.design import SINGLE
from geocore.tension.methods.heave import HeavingPile
from geocore.tension.methods.loads import Uplift
from geocore.tension.methods.spacings import SpacingStudy
from geocore.tension.methods.spring import AxialSpring
from geocore.tension.methods.swell import SwellCurves, Swelling
from geocore.tension.original.pile import METHODS, OriginalPile
from geocore.tension.result import TensionResult
from geocore.tension.views.tables import equilibria

_DRAWN_PILES = 5
_TIP, _CLUMP = msg("tip"), msg("clump")


def _level_axis(result: TensionResult) -> Axis:
    edges = result.shown_shaft.slices.edges_m
    return Axis(LEVEL.label, LEVEL.unit, (float(edges[-1]), float(edges[0]) + 0.5))


def resistance_plot(result: TensionResult, soil: Panel) -> Plot:
    design, inputs = result.design, result.inputs
    found, shown, cell, tips = design.capacity, result.shown, design.cell, design.capacity.tips_m
    shaft = found.shaft_kn[0, shown] + found.weight_kn[shown]
    site = design.site_kn
    marks: list[Mark] = [
        Line(
            msg("design resistance of the site") if len(found.shafts) > 1 else msg("design resistance"),
            site,
            tips,
            BLUE,
            width=3,
        ),
        Line(msg("shaft and pile weight"), shaft[cell], tips, GREEN),
        Line(_CLUMP, found.clump_kn[shown, cell], tips, ORANGE),
        Line(msg("single pile"), found.design_kn[shown, SINGLE], tips, GREY, "dot"),
    ]
    if design.load_kn > 0:
        marks.append(Limit(msg("design load"), "x", design.load_kn, RED))
    if design.needs_piles or not design.load.is_given:
        marks.append(Markers(_TIP, [design.resistance_kn], [design.tip_m], INK))
    span = (0, max(1.8 * design.load_kn, 1.2 * float(np.nanmax(site)), 10))
    panels = [
        replace(soil, width=0.1),
        Panel(Axis(msg("Design resistance"), "kN", span), marks),
    ]
    title = msg(
        "{position} {size} at {name}",
        position=POSITIONS[inputs.position],
        size=inputs.pile.size,
        name=design.names[shown],
    )
    return Plot(title, _level_axis(result), panels)


def friction_plot(result: TensionResult, soil: Panel) -> Plot:
    design = result.design
    shaft, slices = result.shown_shaft, result.shown_shaft.slices
    level, tip = slices.middles_m, Limit(_TIP, "y", design.tip_m)
    gaps = np.where(slices.profile.is_measured(level), 0, np.nan)
    qc: list[Mark] = [
        Line(msg("measured"), slices.measured_mpa + gaps, level, GREY),
        Line(msg("reduced"), slices.reduced_mpa + gaps, level, SKY),
        Line(msg("cut off"), slices.cut_off_mpa + gaps, level, BLUE, width=2),
        tip,
    ]
    factors: list[Mark] = [
        Line(msg("f1, densification"), shaft.f1[design.cell], level, GREEN, "dash", 3),
        Line(msg("f2, unloading"), shaft.f2(design.cell), level, RED, width=2),
    ]
    panels = [
        soil,
        Panel(qc_axis([slices.profile]), qc, 1.5),
        Panel(Axis(msg("Factor")), factors),
    ]
    return Plot(msg("qc and group factors at {name}", name=slices.profile.name), _level_axis(result), panels)


def spacing_plots(study: SpacingStudy, floor_area_m2: float) -> list[Plot]:
    spacings, plots = study.spacings_m, []
    for title, axis, values in (
        (msg("Metres of pile per m² of floor"), Axis(msg("Pile per floor"), "m/m²"), study.metres_per_m2),
        (msg("Required tip level of a field pile"), LEVEL, study.smooth_tips_m),
    ):
        marks: list[Mark] = [Line(msg("square grid"), spacings, values, BLUE, width=2)]
        if (best := study.cheapest) is not None:
            level = nap(rounded_down(study.required_tips_m[best], 2))
            label = msg("cheapest of these: {spacing:g} m, tip at {level}", spacing=spacings[best], level=level)
            marks.append(Markers(label, [spacings[best]], [values[best]]))
        marks.append(Limit(msg("now"), "x", floor_area_m2**0.5))
        plots.append(Plot(title, axis, [Panel(Axis(msg("Spacing"), "m"), marks)], tall=False))
    return plots


def _box(name: str, left: float, right: float, top: float, bottom: float, colour: str, opacity: float) -> Area:
    return Area(name, [left, right, right, left], [top, top, bottom, bottom], colour, opacity)


def section_plot(result: TensionResult) -> Plot:
    design = result.design
    inputs, profile, cell = result.inputs, result.shown_shaft.slices.profile, design.capacity.cells[design.cell]
    floor_m, spacing, radius = float(result.shown_shaft.slices.edges_m[0]), inputs.spacing_m, cell.diameter_m / 2
    half, top_m = _DRAWN_PILES * spacing / 2, max(profile.ground_level_m, floor_m + inputs.floor.thickness_m)
    marks: list[Mark] = [*soil_bands(profile, 0.35), _box(msg("pit"), -half, half, top_m, floor_m, "#FFFFFF", 0.9)]
    if isinstance(uplift := design.load.source, Uplift):
        marks.append(_box(msg("floor"), -half, half, floor_m + inputs.floor.thickness_m, floor_m, GREY, 1))
        marks.append(Limit(msg_in("of water", "head"), "y", float(uplift.head_m), BLUE))
    centres = spacing * (np.arange(_DRAWN_PILES) - _DRAWN_PILES // 2)
    marks += [_box(msg("piles"), x - radius, x + radius, floor_m, design.tip_m, INK, 0.7) for x in centres]
    slope = max(float(np.tan(np.radians(design.capacity.cone_deg[result.shown, design.cell, design.tip]))), 1e-6)
    reach = min(radius + slope * (floor_m - design.tip_m), spacing / 2 if cell.position == "field" else np.inf)
    shoulder_m = design.tip_m + (reach - radius) / slope
    x, y = [reach, reach, radius], [floor_m, shoulder_m, design.tip_m]
    if cell.position in ("field", "single"):
        marks.append(Area(_CLUMP, [*x, *(-v for v in x[::-1])], [*y, *y[::-1]], ORANGE, 0.6))
    axis = Axis(LEVEL.label, LEVEL.unit, (design.tip_m - 3, max(top_m, profile.water_level_m) + 1))
    return Plot(
        msg("A row of {piles} piles in the pit, at {name}", piles=_DRAWN_PILES, name=profile.name),
        axis,
        [Panel(Axis(msg("Distance"), "m"), marks)],
        to_scale=True,
    )


def spring_plot(spring: AxialSpring, in_service: Sheet | None) -> Plot:
    marks: list[Mark] = [Line(msg("pile head"), *spring.curve(), width=2)]
    if in_service is not None:
        label = msg("under the service load, k = {stiffness:.0f} MN/m", stiffness=float(in_service["k"]))
        marks.append(Markers(label, [float(in_service["u"])], [float(in_service["F"])]))
    panel = Panel(Axis(msg("Rise of the head"), "mm"), marks, charted=True)
    return Plot(msg("Load against displacement (indicative)"), Axis(msg("Tension"), "kN"), [panel], tall=False)


def swell_plots(swelling: Swelling, curves: SwellCurves) -> list[Plot]:
    clay, at_pouring, days = swelling.clay, swelling.at_pouring, curves.days
    in_time: list[Mark] = [
        Line(msg("potential load"), days, curves.potential_kpa, BLUE, width=2),
        Line(msg("less the floor's weight"), days, curves.less_floor_kpa, RED, width=2),
        Markers(msg("as poured"), [swelling.swell.rest_days], [float(at_pouring["σ_swell"])], INK),
    ]
    if (last_day := curves.days_to_no_load) is not None:
        in_time.append(Limit(msg("no load from day {day:.0f}", day=last_day), "x", last_day))
    by_depth: list[Mark] = [
        Line(msg("potential load"), curves.depths_m, curves.by_depth_kpa, BLUE, width=2),
        Line(msg("without rest"), curves.depths_m, curves.without_rest_kpa, BLUE, "dot"),
        Limit(msg("this pit"), "x", float(at_pouring["x"])),
    ]
    degree: list[Mark] = [
        Line(msg("degree of swelling"), days, curves.degree, BLUE, width=2),
        Markers(msg("at pouring"), [float(at_pouring["t"])], [float(at_pouring["U"])], INK),
    ]
    panels = [
        Panel(Axis(msg("Rest before pouring"), msg("days")), in_time),
        Panel(Axis(msg("Excavation depth"), "m"), by_depth),
    ]
    title = msg(
        "Swell load of the clay from {top} to {bottom} in {name}",
        top=nap(min(clay.top_m, clay.floor_m)),
        bottom=nap(clay.bottom_m),
        name=clay.profile.name,
    )
    return [
        Plot(title, Axis(msg("Swell load"), "kPa"), panels, tall=False),
        Plot(
            msg("Degree of swelling"),
            Axis("U", "", (0, 1)),
            [Panel(Axis(msg("Time"), msg("days")), degree)],
            tall=False,
        ),
    ]


def heave_plot(piles: Mapping[str, HeavingPile]) -> Plot:
    """`piles` holds one pile per friction method, all in the same heaving soil."""
    first = next(iter(piles.values()))
    heaves: list[Mark] = [Line(msg("soil"), 1000 * first.soil_heave_m, first.level_m, INK, width=2)]
    forces: list[Mark] = []
    for number, (name, balance) in enumerate(equilibria(piles)):
        heaves.append(nth_line(number, name, [1000 * balance.heave_m] * 2, first.level_m[[0, -1]]))
        forces.append(nth_line(number, name, balance.force_kn, first.level_m, width=2))
    panels = [
        Panel(Axis(msg("Heave of soil and pile"), "mm"), heaves),
        Panel(Axis(msg("Tension in the pile"), "kN"), forces),
    ]
    return Plot(msg("Heave and swell force"), LEVEL, panels)


def original_capacity_plot(pile: OriginalPile) -> Plot:
    tips, resistances = pile.tips_m, pile.resistances_kn
    marks: list[Mark] = [
        nth_line(n, label, resistances[method], tips, 2) for n, (method, label) in enumerate(METHODS.items())
    ]
    marks += [
        Line(msg("clump with the floor"), resistances["clump"], tips, ORANGE),
        Limit(msg("uplift"), "x", pile.uplift_kn, RED),
        Limit(_TIP, "y", pile.tip_m, GREY),
    ]
    axis = Axis(LEVEL.label, LEVEL.unit, (float(tips[-1]), pile.floor_m))
    return Plot(
        msg("Capacity of a field pile"),
        axis,
        [soil_column(pile.profile, 0.1), Panel(Axis(msg("Capacity"), "kN"), marks)],
    )
