"""The drawing and the plots of a dolphin."""

from dataclasses import replace

import numpy as np

from geocore.core.messages import arranged, joined, msg
from geocore.core.numbers import fixed
from geocore.core.plot import (
    BLUE,
    GREEN,
    GREY,
    INK,
    LEVEL,
    ORANGE,
    PINK,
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
from geocore.dolphin.inputs import DolphinInputs
from geocore.dolphin.methods.absorption import fender_curve
from geocore.dolphin.methods.soil import Soil
from geocore.dolphin.methods.steel import BUCKLING_SYMBOL, STRENGTH_SYMBOL
from geocore.dolphin.result import DolphinResult
from geocore.dolphin.views.worked import with_profile
from geocore.ground.inputs import SOIL_NAMES
from geocore.ground.plots import SOIL_COLOURS
from geocore.piles.lateral import Solution
from geocore.piles.lateral.mesh import Mesh
from geocore.piles.lateral.soil import Springs

_WIDTH_WITHOUT_SHIP_M = 16.0
_SPRING_CURVES = 6


def _box(name: str, left: float, right: float, top: float, bottom: float, colour: str, opacity: float = 1.0) -> Area:
    return Area(name, [left, right, right, left], [top, top, bottom, bottom], colour, opacity)


def _soil_areas(soil: Soil, left: float, right: float, floor: float) -> list[Mark]:
    """Ground without readings is hatched, since its soil is a guess."""
    edges = np.clip([*(layer.top_level_m for layer in soil.layers), soil.bottom_level_m], floor, soil.bed_level_m)
    areas: list[Mark] = []
    for index, (layer, top, bottom) in enumerate(zip(soil.layers, edges, edges[1:], strict=False)):
        kind = layer.soil or ("clay" if layer.model == "api_clay" or (layer.cohesion_kpa or 0) > 2 else "sand")
        area = _box(SOIL_NAMES[kind], left, right, top, bottom, SOIL_COLOURS[kind], 0.45)
        if soil.profile is not None and not soil.profile.measured_layers[index]:
            area = replace(area, name=msg("not measured"), colour=GREY, hatched=True)
        areas += [area] * bool(top > bottom)
    return areas


def _ship(inputs: DolphinInputs, hull: float) -> list[Mark]:
    beam, draught, height = inputs.ship.beam_m, inputs.ship.draught_m, inputs.mooring.exposed_height_m
    if beam is None or draught is None:
        return []
    keel, deck = inputs.seabed.low_water_m - draught, inputs.seabed.low_water_m + (height or 0)
    bilge = min(beam, draught) / 6
    x = hull + np.array([0, 0, bilge, beam - bilge, beam, beam])
    return [Area(msg("ship, at low water"), x, [deck, keel + bilge, keel, keel, keel + bilge, deck], GREY, 0.55)]


def drawing(result: DolphinResult) -> Plot:
    inputs, tube, soil = result.inputs, result.tube, result.soil
    fenders, seabed, width = inputs.fenders, inputs.seabed, inputs.ship.beam_m or _WIDTH_WITHOUT_SHIP_M
    radius = tube.diameter_mm / 2000
    face = float(radius[tube.piece_at(fenders.level_m)])
    hull = face + (fenders.height_mm + fenders.panel_mm) / 1000 * (fenders.count > 0)
    left, right, floor = -0.35 * width - 14, hull + width + 3, inputs.tip_level_m - 3
    marks: list[Mark] = [_box(msg("water"), left, right, seabed.water_level_m, soil.bed_level_m, SKY, 0.2)]
    marks += [*_soil_areas(soil, left, right, floor), *_ship(inputs, hull)]
    marks += [
        _box(msg("pile"), -r, r, top, bottom, BLUE)
        for r, top, bottom in zip(radius, tube.tops_m, tube.bottoms_m, strict=True)
    ]
    size = fenders.height_mm / 1000
    for middle in fenders.level_m + 1.6 * size * (np.arange(fenders.count) - (fenders.count - 1) / 2):
        marks.append(
            Area(msg("fender"), [face, hull, hull, face], middle + size * np.array([0.7, 0.45, -0.45, -0.7]), RED, 1.0)
        )
    top_m, post = float(tube.tops_m[0]), min(inputs.bollard.tube_diameter_mm / 2000, float(radius[0]))
    marks.append(_box(msg("bollard"), -post, post, top_m + 0.9, top_m, INK))
    bottoms = [*(can.top_level_m for can in inputs.cans[1:]), inputs.tip_level_m]
    labels = [arranged("Ø{diameter:g} × {wall:g}", diameter=can.diameter_mm, wall=can.wall_mm) for can in inputs.cans]
    middles = [(can.top_level_m + bottom) / 2 for can, bottom in zip(inputs.cans, bottoms, strict=True)]
    marks += [
        Line("", [-radius.max() - 2, radius.max()], [can.top_level_m] * 2, INK, width=1) for can in inputs.cans[1:]
    ]
    marks.append(Markers("", [left / 2] * len(labels), middles, INK, labels, "none"))
    marks += [Line(msg("low water"), [left, right], [seabed.low_water_m] * 2, SKY, "dash")]
    if seabed.allowance_m:
        marks.append(
            Line(
                msg("after dredging and scour"), [left, right], [soil.bed_level_m - seabed.allowance_m] * 2, INK, "dot"
            )
        )
    return Plot(
        with_profile(msg("To scale"), result.soil.name),
        LEVEL,
        [Panel(Axis(msg("From the pile's axis"), "m"), marks)],
        to_scale=True,
    )


def steel_plot(result: DolphinResult) -> Plot:
    panels: dict[str, list[Mark]] = {STRENGTH_SYMBOL: [], BUCKLING_SYMBOL: []}
    for index, case in enumerate(result.analysis.cases):
        if case.design is not None and not case.is_cut_off and (along := case.steel):
            for symbol, marks in panels.items():
                marks.append(nth_line(index, case.name, along[symbol].array, case.design.level_m))
    tube = result.tube
    levels = np.column_stack([tube.tops_m, tube.bottoms_m]).ravel()
    walls: list[Mark] = [
        Line(msg("wall as built"), np.repeat(tube.wall_mm, 2), levels, INK, width=2),
        Line(msg("corroded"), np.repeat(tube.wall_mm - tube.loss_mm, 2), levels, GREY, "dash"),
    ]
    limit = Limit("", "x", 1, INK, "solid")
    return Plot(
        with_profile(msg("The steel along the pile"), result.soil.name),
        LEVEL,
        [
            Panel(Axis(msg("Wall"), "mm", (0, 1.1 * float(tube.wall_mm.max()))), walls, 0.6),
            Panel(Axis(msg("Unity check, strength")), [*panels[STRENGTH_SYMBOL], limit]),
            Panel(Axis(msg("Unity check, local buckling (class 4)")), [*panels[BUCKLING_SYMBOL], limit]),
        ],
    )


def energy_plots(result: DolphinResult) -> list[Plot]:
    fenders, berthings = result.inputs.fenders, result.analysis.berthings
    curves = {found.curve: found.contact_name for found in berthings}
    piles: list[Mark] = [
        nth_line(index, joined([msg("pile"), name], ", "), 1000 * curve.displacement_m, curve.force_kn, 2)
        for index, (curve, name) in enumerate(curves.items())
    ]
    panels = [Panel(Axis(msg("Pile's displacement at the contact"), "mm"), piles)]
    if not fenders.count:
        return [Plot(msg("Force against displacement"), Axis(msg("Force"), "kN"), panels, tall=False)]
    kinds = ((msg("soft fenders"), fenders.soft_factor, ORANGE), (msg("stiff fenders"), fenders.stiff_factor, PINK))
    lines: list[Mark] = []
    for name, factor, colour in kinds:
        deflection, force = fender_curve(fenders, factor)[:2]
        lines.append(Line(name, deflection[::10], force[::10], colour, width=2))
    panels.append(Panel(Axis(msg("Fender's deflection"), "%"), lines))
    sums: list[Mark] = [Limit(msg("design energy"), "y", result.actions.energy_knm, RED)]
    for index, found in enumerate(berthings):
        if path := found.absorption.path:
            sums.append(nth_line(index, found.name, path[0][::10], path[1][::10], 2))
    return [
        Plot(
            with_profile(msg("Energy in fenders and pile together"), result.soil.name),
            Axis(msg("Energy"), "kNm"),
            [Panel(Axis(msg("Fender's deflection"), "%"), sums)],
            tall=False,
        ),
        Plot(msg("Force against displacement"), Axis(msg("Force"), "kN"), panels, tall=False),
    ]


def pile_plots(result: DolphinResult) -> list[Plot]:
    """They show the case of the chosen check, or for a detail the largest berthing force, if that has a result."""
    kind = result.chosen.check.kind
    case = next((one.case for one in result.findings if one.check.kind == kind and one.case), result.berthing)
    if case.design is None or case.is_cut_off:
        return []
    reach_m = max(float(np.abs(case.design.displacement_m[2 * case.beam.mesh.first_in_soil :]).max()), 0.01)
    title = arranged("{case}: {force} kN", case=case.name, force=fixed(case.design_kn, 0))
    return [_response_plot(with_profile(title, result.soil.name), case.design), _spring_plot(case.beam.mesh, reach_m)]


def _response_plot(title: str, solution: Solution) -> Plot:
    level, pile = solution.level_m, solution.mesh.pile
    bed = Limit("", "y", pile.bed_level_m, GREY, "solid")
    zero = Limit("", "x", 0, GREY, "dot")

    def panel(name: str, unit: str, values: np.ndarray, colour: str) -> Panel:
        return Panel(Axis(name, unit), [Line(name, values, level, colour, width=2, legend=False), bed, zero])

    limit = np.where(np.isfinite(solution.limit_pressure_kpa), solution.limit_pressure_kpa, np.nan)
    soil: list[Mark] = [
        Line(msg("soil pressure"), solution.pressure_kpa, level, SKY, width=2),
        Line(msg("its limit"), limit, level, GREY, "dash"),
        Line(msg("its limit"), -limit, level, GREY, "dash"),
        Limit(msg("bed"), "y", pile.bed_level_m, GREY, "solid"),
    ]
    panels = [
        panel(msg("Displacement"), "mm", 1000 * solution.displacement_m, BLUE),
        panel(msg("Moment"), "MNm", solution.moment_knm / 1000, RED),
        panel(msg("Shear"), "kN", solution.shear_kn, GREEN),
        Panel(Axis(msg("Soil pressure"), "kPa"), soil),
    ]
    return Plot(title, LEVEL, panels)


def _spring_plot(mesh: Mesh, reach_m: float) -> Plot:
    """It shows the curves at a few levels, spread over the embedded length."""
    chosen = np.unique(np.linspace(1, mesh.gauss_levels_m.size - 2, _SPRING_CURVES).astype(int))
    levels, diameters = mesh.gauss_levels_m[chosen], np.repeat(mesh.diameter_m[mesh.first_in_soil :], 3)[chosen]
    y = reach_m * np.linspace(0, 1, 80) ** 2
    springs = Springs(mesh.soil, np.repeat(levels, y.size), np.repeat(diameters, y.size))
    reactions = springs(np.tile(y, levels.size))[0].reshape(levels.size, -1)
    lines = [
        nth_line(i, arranged("{level:.1f} m NAP", level=level), 1000 * y, reactions[i], 2)
        for i, level in enumerate(levels)
    ]
    return Plot(
        msg("The spring curves used"),
        Axis(msg("Reaction p"), "kN/m"),
        [Panel(Axis(msg("Displacement y"), "mm"), lines)],
        tall=False,
    )
