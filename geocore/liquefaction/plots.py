"""The plots of a liquefaction result."""

from dataclasses import replace

import numpy as np

from geocore.core.arrays import Floats
from geocore.core.formula import Expr, minimum
from geocore.core.live import column, elements
from geocore.core.numbers import fixed, significant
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
    Band,
    ColourField,
    Limit,
    Line,
    Mark,
    Panel,
    Plot,
    nth_line,
)
from geocore.ground.plots import level_axis, per_layer, qc_axis, qc_line, short_names, soil_column, water_line
from geocore.liquefaction import original, state
from geocore.liquefaction.calculate import Assessment, LiquefactionResult
from geocore.liquefaction.chain import Chain
from geocore.liquefaction.consequences import pore_pressure_ratio, probability, volumetric_strain_percent
from geocore.liquefaction.flow_slide import FlowSlide
from geocore.vibrations.document import hammer_labels
from geocore.vibrations.prediction import Prediction

MOST_FS = 2.0
_FS = Axis("FSliq, drawn up to 2", span=(0, 1.04 * MOST_FS))
_FIELD_ROWS, _FIELD_COLUMNS = 300, 100
_MOST_SIDE_BY_SIDE = 12


def _fs_line(found: Assessment, acceleration_m_s2: float) -> tuple[Floats, Floats]:
    return found.capacity.points.line(np.minimum(found.fs(acceleration_m_s2), MOST_FS))


def _fs_limits(result: LiquefactionResult) -> list[Mark]:
    required = result.inputs.required_fs
    if required == 1:
        return [Limit("FS = 1", "x", 1, INK, "solid")]
    return [Limit("", "x", 1, INK, "solid"), Limit(f"required: {required:g}", "x", required, RED)]


def _plot(result: LiquefactionResult, title: str, *panels: Panel) -> Plot:
    width = 0.1 * sum(panel.width for panel in panels)
    return Plot(title, level_axis([result.profile]), [soil_column(result.profile, width), *panels])


def _stepped_fs(formulas: Chain, distance_m: float | None) -> tuple[Expr, Expr] | None:
    layers, fs = formulas.result.main.capacity.points.layer_sheet, formulas.fs_at(distance_m)
    if layers is None or fs is None:
        return None
    pairs = zip(elements(layers["z_top"]), elements(layers["z_bot"]), strict=True)
    twice = np.repeat(np.arange(fs.array.size), 2)
    return minimum(fs, MOST_FS).pick(twice), column([level for pair in pairs for level in pair])


def main_plot(result: LiquefactionResult, formulas: Chain) -> Plot:
    main, profile = result.main, result.profile
    where = main.capacity.points
    distances = sorted(set(result.inputs.distances_m))
    if result.prediction is None:
        cases = {f"PGA {result.inputs.pga_g:g} g": result.acceleration_m_s2}
    else:
        cases = {f"{x:.15g} m": float(result.prediction.acceleration_m_s2(x)) for x in distances}
    counts = np.isfinite(main.critical_m_s2)
    safety: list[Mark] = [*_fs_limits(result), water_line(profile, labelled=False)]
    ratios: list[Mark] = [
        Line("CRR", *where.line(np.where(counts, np.minimum(main.capacity["CRR"], 4), np.nan)), INK, width=2)
    ]
    for index, (name, acceleration) in enumerate(cases.items()):
        line = nth_line(index, name, *_fs_line(main, max(acceleration, 1e-12)), 2 if where.are_layers else 1.4)
        safety.append(replace(line, formulas=_stepped_fs(formulas, distances[index])))
        ratios.append(nth_line(index, name, *where.line(main.capacity.csr_per_acceleration * acceleration), 1.2))
    if band := main.band:
        safety.append(Band(band.top_level_m, band.bottom_level_m, GREY, "governs", 0.2))
    reach = max(
        0.4,
        1.1 * max(cases.values()) * float(np.median(main.capacity.csr_per_acceleration[counts])) if counts.any() else 0,
    )
    cone = Panel(qc_axis([profile]), [qc_line(profile, GREY)], 0.55)
    title = f"FSliq at {profile.name}" + (f", {result.prediction.hammer}" if result.prediction else "")
    return _plot(
        result,
        title,
        cone,
        Panel(_FS, safety, 1.4, charted=True),
        Panel(Axis("CSR (thin) and CRR", span=(0, reach)), ratios, 0.9),
    )


def field_plot(result: LiquefactionResult, prediction: Prediction) -> Plot:
    """Each row of the field shows its weakest reading, so that thinning hides nothing."""
    inputs, main, profile = result.inputs, result.main, result.profile
    where = main.capacity.points
    edges = np.linspace(0, profile.ground_level_m - profile.bottom_level_m, _FIELD_ROWS + 1)
    middles = (edges[1:] + edges[:-1]) / 2
    owner = np.searchsorted(where.bottom_m, middles).clip(max=where.depth_m.size - 1)
    weakest = np.where(where.top_m[owner] <= middles, main.critical_m_s2[owner], np.nan)
    if not where.are_layers:
        np.fmin.at(weakest, (np.searchsorted(edges, where.depth_m) - 1).clip(0, _FIELD_ROWS - 1), main.critical_m_s2)
    safe_m = result.distance_for(main, prediction)
    farthest = max(2 * inputs.distance_m, 5, 2 * safe_m if safe_m < np.inf else 0)
    x = np.linspace(farthest / _FIELD_COLUMNS, farthest, _FIELD_COLUMNS)
    fs = np.minimum(weakest[:, None] / np.maximum(prediction.acceleration_m_s2(x), 1e-12), MOST_FS)
    marks: list[Mark] = [ColourField(Axis("FSliq", span=(0, MOST_FS)), x, profile.ground_level_m - middles, fs, 1.0)]
    for level, colour in {inputs.required_fs: RED, 1.0: INK}.items():
        contour = np.minimum(prediction.distance_m("a", main.critical_m_s2 / level), 2 * farthest)
        marks.append(Line(f"FS = {level:g}", *where.line(contour), colour))
    marks.append(Limit("planned", "x", inputs.distance_m, GREY))
    return _plot(
        result,
        f"FSliq over distance and level, {prediction.hammer}",
        Panel(Axis("Distance", "m", (0, farthest)), marks),
    )


def hammer_plot(result: LiquefactionResult) -> Plot:
    distance_m = result.inputs.distance_m
    lines = [
        nth_line(index, label, *_fs_line(result.main, max(float(prediction.acceleration_m_s2(distance_m)), 1e-12)), 2)
        for index, (label, prediction) in enumerate(
            zip(hammer_labels(result.predictions), result.predictions, strict=True)
        )
    ]
    return _plot(result, f"FSliq per hammer, at {distance_m:g} m", Panel(_FS, [*lines, *_fs_limits(result)]))


def opinions_plot(result: LiquefactionResult, labels: dict[str, str]) -> Plot:
    found = {result.inputs.method: result.main, **result.opinions}
    lines = [
        nth_line(index, labels[variant], *_fs_line(assessment, result.acceleration_m_s2), 1.8)
        for index, (variant, assessment) in enumerate(found.items())
    ]
    return _plot(result, "FSliq by each method", Panel(_FS, [*lines, *_fs_limits(result)]))


def site_plots(result: LiquefactionResult) -> list[Plot]:
    found = {name: assessment for name, assessment in result.site.items() if isinstance(assessment, Assessment)}
    axis = level_axis([assessment.capacity.points.profile for assessment in found.values()])
    panels = []
    for title, assessment in zip(short_names(list(found)), found.values(), strict=True):
        marks: list[Mark] = [
            Line("FSliq", *_fs_line(assessment, result.acceleration_m_s2), legend=False),
            Limit("", "x", result.inputs.required_fs, RED),
        ]
        if band := assessment.band:
            marks.append(Band(band.top_level_m, band.bottom_level_m, ORANGE, opacity=0.4))
        panels.append(Panel(Axis("FSliq", span=_FS.span), marks, title=title))
    starts = range(0, len(panels), _MOST_SIDE_BY_SIDE)
    return [
        Plot("FSliq over the site, with each governing band", axis, panels[i : i + _MOST_SIDE_BY_SIDE]) for i in starts
    ]


def consequence_plot(result: LiquefactionResult) -> Plot:
    where, fs, estimates = result.main.capacity.points, result.fs, result.inputs.estimates
    ratio = pore_pressure_ratio(fs, estimates.theta, estimates.slope_b)
    strain = np.where(np.isnan(fs), np.nan, volumetric_strain_percent(fs, result.main.capacity["q_c1Ncs"]))

    def panel(name: str, unit: str, values: Floats, colour: str, top: float | None = None) -> Panel:
        return Panel(
            Axis(name, unit, None if top is None else (0, top)), [Line(name, *where.line(values), colour, legend=False)]
        )

    return _plot(
        result,
        "Estimates under the earthquake"
        if result.prediction is None
        else f"Estimates at {result.inputs.distance_m:g} m",
        panel("Probability", "%", 100 * probability(fs), RED, 103),
        panel("Ratio ru", "", ratio, BLUE, 1.03),
        panel("Excess pressure", "kPa", ratio * where.effective_kpa, SKY),
        panel("Strain", "%", strain, GREEN, 6),
    )


def state_plot(result: LiquefactionResult) -> Plot:
    where, (sheet_density, sheet_state) = result.main.capacity.points, result.as_sheet
    profile = result.profile
    density: list[Mark] = [
        Line("Lunne", *where.line(100 * result.density["R_e"]), BLUE),
        Line("Baldi", *where.line(100 * result.density["R_e;Baldi"]), GREEN),
        Line("original sheet", *per_layer(profile, 100 * sheet_density["R_e"]), ORANGE, "dash", 2),
        *(Limit(f"{100 * limit:g} %", "x", 100 * limit, dash="dot") for limit in state.DENSITY_CLASSES),
    ]
    axis = Axis("State parameter ψ", span=(-0.32, 0.08))
    published: list[Mark] = [
        Line("Robertson 2010", *where.line(result.state["ψ"]), RED),
        Limit("loose beyond", "x", state.PSI_LIMIT),
    ]
    as_sheet: list[Mark] = [
        Line("original sheet", *per_layer(profile, sheet_state["ψ"]), ORANGE, "dash", 2),
        Limit("loose beyond", "x", original.PSI_LIMIT),
    ]
    return _plot(
        result,
        "Relative density and state parameter",
        Panel(Axis("Relative density", "%", (0, 110)), density, 1.3),
        Panel(axis, published, title="As published"),
        Panel(axis, as_sheet, title="As the sheet"),
    )


def slope_plot(result: LiquefactionResult, slide: FlowSlide) -> Plot:
    slope, top = result.inputs.slope, slide.top_level_m
    height, toe_x = slope.height_m, slope.height_m * slope.cot_slope
    bed, left, right = top - height, -slope.foreshore_m, toe_x
    marks: list[Mark] = []
    if (after := slide.retrogression) is not None:
        retreat, steep, crossing = (float(after[symbol]) for symbol in ("L", "D", "x"))
        knee = (-retreat + steep * slope.cot_beta, top - steep)
        meet = (crossing * slope.cot_slope, top - crossing)
        right, left = meet[0] + (height - crossing) * slope.cot_gamma, min(left, -retreat)
        marks += [
            Area("lost", [-retreat, 0, meet[0], knee[0]], [top, top, meet[1], knee[1]], RED, 0.3),
            Area("deposited", [meet[0], toe_x, right], [meet[1], bed, bed], GREEN, 0.3),
            Line(
                f"after a slide: retreat {fixed(max(retreat, 0), 1)} m",
                [-retreat, knee[0], right],
                [top, knee[1], bed],
                RED,
                "dash",
                2,
            ),
        ]
    margin = 0.06 * (right - left)
    marks += [
        Line(
            f"slope 1 : {significant(slope.cot_slope)}",
            [left - margin, 0, toe_x, right + margin],
            [top, top, bed, bed],
            INK,
            width=2,
        ),
        Limit("low water", "y", slide.low_water_m, SKY),
        Limit("zone to protect", "x", -slope.foreshore_m, GREY, "dot"),
    ]
    span = (bed - 0.2 * height, max(top, slide.low_water_m) + 0.3 * height)
    axis = Axis(LEVEL.label, LEVEL.unit, span)
    return Plot(
        "Cross-section, with the height stretched",
        axis,
        [Panel(Axis("From the top of the slope", "m"), marks)],
        tall=False,
    )
