"""The plots and tables of a design to the standard."""

import numpy as np

from geocore.core.document import Block, Column, Pick, Status, Table, View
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
)
from geocore.ground.plots import qc_axis, short_names, soil_bands, soil_column
from geocore.piles.tables import reduction_table
from geocore.tension import worked
from geocore.tension.design import SINGLE, Design
from geocore.tension.inputs import POSITIONS
from geocore.tension.loads import highest_head_m
from geocore.tension.swell_views import floor_blocks, pile_blocks

_WORKED = "Worked calculation"
_TABLE_REMARK = "A level passes if it carries the load, holds any clay down, and gives a pile that the rule covers."
_DRAWN_PILES, _ROWS_ABOVE_TIP = 5, 12


def design_views(design: Design) -> list[View]:
    sheets = [
        design.load,
        *worked.pooling(design),
        worked.resistance(design),
        worked.lowest_slice(design),
        *reduction_table(design.shaft.slices.profile, design.inputs.works),
        design.layer_uplift,
    ]
    required = [_required_table(design)] if design.needs_piles else []
    views = [
        View("Resistance", [_resistance_plot(design), *required, _friction_plot(design)]),
        View("Table", [_resistance_table(design)]),
        View("Grid", [*(_spacing_blocks(design) if design.needs_piles else []), _section(design)]),
    ]
    spring = _spring_blocks(design) if worked.ultimate_kn(design) > 0 else []
    if (swelling := design.swelling) is not None and design.heaving is not None:
        on_floor = floor_blocks(swelling.clay, swelling.floor_m, swelling.at_pouring)
        views.append(View("Swell and spring", [*on_floor, *pile_blocks({"qc method": design.heaving}), *spring]))
        sheets.append(swelling.at_pouring)
    elif spring:
        views.append(View("Spring", spring))
    return [*views, View(_WORKED, [sheet for sheet in sheets if sheet is not None])]


def _level_axis(design: Design) -> Axis:
    edges = design.shaft.slices.edges_m
    return Axis(LEVEL.label, LEVEL.unit, (float(edges[-1]), float(edges[0]) + 0.5))


def _resistance_plot(design: Design) -> Plot:
    found, shown, cell, tips = design.capacity, design.shown, design.cell, design.capacity.tips_m
    shaft = found.shaft_kn[0, shown] + found.weight_kn[shown]
    site = design.site_kn
    marks: list[Mark] = [
        Line(
            "design resistance of the site" if len(found.shafts) > 1 else "design resistance", site, tips, BLUE, width=3
        ),
        Line("shaft and pile weight", shaft[cell], tips, GREEN),
        Line("clump", found.clump_kn[shown, cell], tips, ORANGE),
        Line("single pile", found.design_kn[shown, SINGLE], tips, GREY, "dot"),
    ]
    if design.load_kn > 0:
        marks.append(Limit("design load", "x", design.load_kn, RED))
    if design.needs_piles or not design.inputs.has_load:
        marks.append(Markers("tip", [design.resistance_kn], [design.tip_m], INK))
    span = (0, max(1.8 * design.load_kn, 1.2 * float(np.nanmax(site)), 10))
    panels = [soil_column(design.shaft.slices.profile, 0.1), Panel(Axis("Design resistance", "kN", span), marks)]
    title = f"{POSITIONS[design.inputs.position]} {design.inputs.pile.size} at {design.names[shown]}"
    return Plot(title, _level_axis(design), panels)


def _required_table(design: Design) -> Table:
    """A floor has no single pile."""
    rows = [None, *range(len(design.names))] if len(design.names) > 1 else [None]
    columns = [
        Column(label, [_or_reason(design.required_m([cell], profile)) for profile in rows], "m NAP", 2)
        for cell, label in enumerate(POSITIONS.values())
        if cell != SINGLE or not design.inputs.has_uplift
    ]
    remark = "Each position carries the load of a whole cell. Edge and corner piles follow geocore's own rule."
    return Table("Required tip level", [Column("Where", ["Site", *design.names][: len(rows)]), *columns], remark)


def _or_reason(level_m: float | None) -> float | str:
    return "not reached" if level_m is None else rounded_down(level_m, 2)


def _statuses(design: Design, profile: int | None, first: int) -> list[Status]:
    if not design.needs_piles:
        return []
    usable = design.usable_kn(design.judged_cells, profile)[first:].tolist()
    return [
        "fail" if kn < design.load_kn else "pass" if kn >= design.load_kn and is_long else "neutral"
        for kn, is_long in zip(usable, design.is_long_enough[first:].tolist(), strict=True)
    ]


def _resistance_table(design: Design) -> Table:
    """From a little above the tip, since the levels just under the floor would push it out of sight."""
    found, inputs = design.capacity, design.inputs
    has_tip = design.needs_piles or inputs.tip_level_m is not None
    first = max(design.tip - _ROWS_ABOVE_TIP, 0) if has_tip else 0
    columns = [Column("Tip", found.tips_m[first:], "m NAP", 2)]
    if len(design.names) > 1:
        columns.append(Column("Site", design.site_kn[first:], statuses=_statuses(design, None, first)))
    weakest = found.design_kn[:, design.judged_cells, first:].min(axis=1)
    columns += [
        Column(name, weakest[profile], statuses=_statuses(design, profile, first))
        for profile, name in enumerate(short_names(design.names))
    ]
    pick = Pick(
        "tip_level_m",
        found.tips_m[first:].tolist(),
        (_WORKED,),
        "Use this tip level",
        "chosen_profile",
        [None, None, *design.names],
    )
    title = f"Design resistance of a {POSITIONS[inputs.position].lower()} [kN]"
    return Table(
        "Design resistance of the grid's weakest pile [kN]" if inputs.has_uplift else title,
        columns,
        _TABLE_REMARK if design.needs_piles else "",
        pick=pick,
        focus_row=design.tip - first if has_tip else None,
    )


def _friction_plot(design: Design) -> Plot:
    shaft, slices = design.shaft, design.shaft.slices
    level, tip = slices.middles_m, Limit("tip", "y", design.tip_m)
    gaps = np.where(slices.profile.is_measured(level), 0, np.nan)
    qc: list[Mark] = [
        Line("measured", slices.measured_mpa + gaps, level, GREY),
        Line("reduced", slices.reduced_mpa + gaps, level, SKY),
        Line("cut off", slices.cut_off_mpa + gaps, level, BLUE, width=2),
        tip,
    ]
    factors: list[Mark] = [
        Line("f1, densification", shaft.f1[design.cell], level, GREEN, "dash", 3),
        Line("f2, unloading", shaft.f2(design.cell), level, RED, width=2),
    ]
    panels = [soil_column(slices.profile), Panel(qc_axis([slices.profile]), qc, 1.5), Panel(Axis("Factor"), factors)]
    return Plot(f"qc and group factors at {slices.profile.name}", _level_axis(design), panels)


def _spacing_blocks(design: Design) -> list[Block]:
    spacings, (required, tips) = design.spacings_m, design.tips_by_spacing_m
    metres = (design.shaft.slices.edges_m[0] - tips) / spacings**2
    plots: list[Block] = []
    for title, axis, values in (
        ("Metres of pile per m² of floor", Axis("Pile per floor", "m/m²"), metres),
        ("Required tip level of a field pile", LEVEL, tips),
    ):
        marks: list[Mark] = [Line("square grid", spacings, values, BLUE, width=2)]
        if np.isfinite(metres).any():
            best = np.nanargmin(metres)
            label = f"cheapest of these: {spacings[best]:g} m, tip at {nap(rounded_down(required[best], 2))}"
            marks.append(Markers(label, [spacings[best]], [values[best]]))
        marks.append(Limit("now", "x", float(design.load["A_floor"]) ** 0.5))
        plots.append(Plot(title, axis, [Panel(Axis("Spacing", "m"), marks)], tall=False))
    columns = [
        Column("Spacing", spacings, "m", 2),
        Column("Tip", [_or_reason(None if np.isnan(tip) else tip) for tip in required], "m NAP", 2),
        Column("Pile per floor", metres, "m/m²", 2),
    ]
    remark = "The load per m² stays the same. Cheapest means the fewest metres; the floor's span is not checked."
    return [*plots, Table("Field piles in a square grid", columns, remark)]


def _box(name: str, left: float, right: float, top: float, bottom: float, colour: str, opacity: float) -> Area:
    return Area(name, [left, right, right, left], [top, top, bottom, bottom], colour, opacity)


def _section(design: Design) -> Plot:
    inputs, profile, cell = design.inputs, design.shaft.slices.profile, design.capacity.cells[design.cell]
    floor_m, spacing, radius = float(design.shaft.slices.edges_m[0]), inputs.spacing_m, cell.diameter_m / 2
    half, top_m = _DRAWN_PILES * spacing / 2, max(profile.ground_level_m, floor_m + inputs.floor.thickness_m)
    marks: list[Mark] = [*soil_bands(profile, 0.35), _box("pit", -half, half, top_m, floor_m, "#FFFFFF", 0.9)]
    if inputs.has_uplift:
        marks.append(_box("floor", -half, half, floor_m + inputs.floor.thickness_m, floor_m, GREY, 1))
        marks.append(Limit("head", "y", highest_head_m(inputs, design.profiles), BLUE))
    centres = spacing * (np.arange(_DRAWN_PILES) - _DRAWN_PILES // 2)
    marks += [_box("piles", x - radius, x + radius, floor_m, design.tip_m, INK, 0.7) for x in centres]
    slope = max(float(np.tan(np.radians(float(worked.resistance(design)["β"])))), 1e-6)
    reach = min(radius + slope * (floor_m - design.tip_m), spacing / 2 if cell.position == "field" else np.inf)
    shoulder_m = design.tip_m + (reach - radius) / slope
    x, y = [reach, reach, radius], [floor_m, shoulder_m, design.tip_m]
    if cell.position in ("field", "single"):
        marks.append(Area("clump", [*x, *(-v for v in x[::-1])], [*y, *y[::-1]], ORANGE, 0.6))
    axis = Axis(LEVEL.label, LEVEL.unit, (design.tip_m - 3, max(top_m, profile.water_level_m) + 1))
    return Plot(
        f"A row of {_DRAWN_PILES} piles in the pit, at {profile.name}",
        axis,
        [Panel(Axis("Distance", "m"), marks)],
        to_scale=True,
    )


def _spring_blocks(design: Design) -> list[Block]:
    ultimate, service = worked.ultimate_kn(design), design.service_kn or 0.0
    loads = np.linspace(0, ultimate, 41)
    marks: list[Mark] = [
        Line("pile head", np.append(0, worked.displacement(design, loads[1:])["u"].array), loads, width=2)
    ]
    sheets = [worked.displacement(design, service)] if 0 < service <= ultimate else []
    marks += [
        Markers(f"under the service load, k = {float(s['k']):.0f} MN/m", [float(s["u"])], [service]) for s in sheets
    ]
    panel = Panel(Axis("Rise of the head", "mm"), marks, charted=True)
    return [Plot("Load against displacement (indicative)", Axis("Tension", "kN"), [panel], tall=False), *sheets]
