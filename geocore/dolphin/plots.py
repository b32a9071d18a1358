"""The drawing and the plots of a dolphin."""

from dataclasses import replace

import numpy as np

from geocore.core.plot import (
    BLUE,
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
from geocore.dolphin.calculate import DolphinResult
from geocore.dolphin.cases import LoadCase
from geocore.dolphin.energy import fender_curve
from geocore.dolphin.inputs import DolphinInputs
from geocore.dolphin.soil import Soil
from geocore.ground.plots import SOIL_COLOURS

_WIDTH_WITHOUT_SHIP_M = 16.0


def _box(name: str, left: float, right: float, top: float, bottom: float, colour: str, opacity: float = 1.0) -> Area:
    return Area(name, [left, right, right, left], [top, top, bottom, bottom], colour, opacity)


def titled(result: DolphinResult, title: str) -> str:
    """With the name of the profile that is shown."""
    return title if result.soil.name is None else f"{title} ({result.soil.name})"


def _soil_areas(soil: Soil, left: float, right: float, floor: float) -> list[Mark]:
    """Ground without readings is hatched, since its soil is a guess."""
    edges = np.clip([*(layer.top_level_m for layer in soil.layers), soil.bottom_level_m], floor, soil.bed_level_m)
    areas: list[Mark] = []
    for index, (layer, top, bottom) in enumerate(zip(soil.layers, edges, edges[1:], strict=False)):
        kind = layer.soil or ("clay" if layer.model == "api_clay" or (layer.cohesion_kpa or 0) > 2 else "sand")
        area = _box(kind, left, right, top, bottom, SOIL_COLOURS[kind], 0.45)
        if soil.profile is not None and not soil.profile.measured_layers[index]:
            area = replace(area, name="not measured", colour=GREY, hatched=True)
        areas += [area] * bool(top > bottom)
    return areas


def _ship(inputs: DolphinInputs, hull: float) -> list[Mark]:
    beam, draught, height = inputs.ship.beam_m, inputs.ship.draught_m, inputs.mooring.exposed_height_m
    if beam is None or draught is None:
        return []
    keel, deck = inputs.seabed.low_water_m - draught, inputs.seabed.low_water_m + (height or 0)
    bilge = min(beam, draught) / 6
    x = hull + np.array([0, 0, bilge, beam - bilge, beam, beam])
    return [Area("ship, at low water", x, [deck, keel + bilge, keel, keel, keel + bilge, deck], GREY, 0.55)]


def drawing(result: DolphinResult) -> Plot:
    inputs, tube, soil = result.inputs, result.tube, result.soil
    fenders, seabed, width = inputs.fenders, inputs.seabed, inputs.ship.beam_m or _WIDTH_WITHOUT_SHIP_M
    radius = tube.diameter_mm / 2000
    face = float(radius[tube.piece_at(fenders.level_m)])
    hull = face + (fenders.height_mm + fenders.panel_mm) / 1000 * (fenders.count > 0)
    left, right, floor = -0.35 * width - 14, hull + width + 3, inputs.tip_level_m - 3
    marks: list[Mark] = [_box("water", left, right, seabed.water_level_m, soil.bed_level_m, SKY, 0.2)]
    marks += [*_soil_areas(soil, left, right, floor), *_ship(inputs, hull)]
    marks += [
        _box("pile", -r, r, top, bottom, BLUE)
        for r, top, bottom in zip(radius, tube.tops_m, tube.bottoms_m, strict=True)
    ]
    size = fenders.height_mm / 1000
    for middle in fenders.level_m + 1.6 * size * (np.arange(fenders.count) - (fenders.count - 1) / 2):
        marks.append(
            Area("fender", [face, hull, hull, face], middle + size * np.array([0.7, 0.45, -0.45, -0.7]), RED, 1.0)
        )
    top_m, post = float(tube.tops_m[0]), min(inputs.bollard.tube_diameter_mm / 2000, float(radius[0]))
    marks.append(_box("bollard", -post, post, top_m + 0.9, top_m, INK))
    bottoms = [*(can.top_level_m for can in inputs.cans[1:]), inputs.tip_level_m]
    labels = [f"Ø{can.diameter_mm:g} × {can.wall_mm:g}" for can in inputs.cans]
    middles = [(can.top_level_m + bottom) / 2 for can, bottom in zip(inputs.cans, bottoms, strict=True)]
    marks += [
        Line("", [-radius.max() - 2, radius.max()], [can.top_level_m] * 2, INK, width=1) for can in inputs.cans[1:]
    ]
    marks.append(Markers("", [left / 2] * len(labels), middles, INK, labels, "none"))
    marks += [Line("low water", [left, right], [seabed.low_water_m] * 2, SKY, "dash")]
    if seabed.allowance_m:
        marks.append(
            Line("after dredging and scour", [left, right], [soil.bed_level_m - seabed.allowance_m] * 2, INK, "dot")
        )
    return Plot(titled(result, "To scale"), LEVEL, [Panel(Axis("From the pile's axis", "m"), marks)], to_scale=True)


def steel_plot(result: DolphinResult) -> Plot:
    panels: dict[str, list[Mark]] = {"UC_strength": [], "UC_buckling": []}
    for index, case in enumerate(result.analysis.cases):
        if case.design is not None and not case.is_cut_off and (along := result.analysis.steel_along(case)):
            for symbol, marks in panels.items():
                marks.append(nth_line(index, case.name, along[symbol].array, case.design.level_m))
    tube = result.analysis.tube
    levels = np.column_stack([tube.tops_m, tube.bottoms_m]).ravel()
    walls: list[Mark] = [
        Line("wall as built", np.repeat(tube.wall_mm, 2), levels, INK, width=2),
        Line("corroded", np.repeat(tube.wall_mm - tube.loss_mm, 2), levels, GREY, "dash"),
    ]
    limit = Limit("", "x", 1, INK, "solid")
    return Plot(
        titled(result, "The steel along the pile"),
        LEVEL,
        [
            Panel(Axis("Wall", "mm", (0, 1.1 * float(tube.wall_mm.max()))), walls, 0.6),
            Panel(Axis("Unity check, strength"), [*panels["UC_strength"], limit]),
            Panel(Axis("Unity check, local buckling (class 4)"), [*panels["UC_buckling"], limit]),
        ],
    )


def energy_plots(result: DolphinResult) -> list[Plot]:
    fenders, berthings = result.inputs.fenders, result.analysis.berthings
    curves = {found.curve: found.name.split(", ", 2)[2:] for found in berthings}
    piles: list[Mark] = [
        nth_line(index, ", ".join(["pile", *name]), 1000 * curve.displacement_m, curve.force_kn, 2)
        for index, (curve, name) in enumerate(curves.items())
    ]
    panels = [Panel(Axis("Pile's displacement at the contact", "mm"), piles)]
    if not fenders.count:
        return [Plot("Force against displacement", Axis("Force", "kN"), panels, tall=False)]
    kinds = (("soft fenders", fenders.soft_factor, ORANGE), ("stiff fenders", fenders.stiff_factor, PINK))
    lines: list[Mark] = []
    for name, factor, colour in kinds:
        deflection, force = fender_curve(fenders, factor)[:2]
        lines.append(Line(name, deflection[::10], force[::10], colour, width=2))
    panels.append(Panel(Axis("Fender's deflection", "%"), lines))
    sums: list[Mark] = [Limit("design energy", "y", result.actions.energy_knm, RED)]
    for index, found in enumerate(berthings):
        deflection, reaction, energy = (values[::10] for values in fender_curve(fenders, found.fender_factor))
        carried = np.maximum.accumulate(reaction) <= found.curve.force_kn[-1] * (1 + 1e-9)
        sums.append(
            nth_line(index, found.name, deflection[carried], (energy + found.curve.energy_at(reaction))[carried], 2)
        )
    return [
        Plot(
            titled(result, "Energy in fenders and pile together"),
            Axis("Energy", "kNm"),
            [Panel(Axis("Fender's deflection", "%"), sums)],
            tall=False,
        ),
        Plot("Force against displacement", Axis("Force", "kN"), panels, tall=False),
    ]


def shown_case(result: DolphinResult) -> LoadCase:
    """That of the chosen check, or the largest berthing force for a detail."""
    label = result.chosen.check.label
    return next((one.case for one in result.findings if one.check.label == label and one.case), result.berthing)
