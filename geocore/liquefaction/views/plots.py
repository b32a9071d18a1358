"""The plots of a liquefaction result."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from geocore.core.arrays import Floats
from geocore.core.formula import Expr, minimum
from geocore.core.live import column, elements
from geocore.core.messages import arranged, msg
from geocore.core.numbers import fixed, significant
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
    Band,
    ColourField,
    Limit,
    Line,
    Mark,
    Panel,
    Plot,
    nth_line,
)
from geocore.ground.plots import (
    level_axis,
    per_layer,
    per_reading,
    qc_axis,
    qc_line,
    short_names,
    soil_column,
    water_line,
)
from geocore.liquefaction import original
from geocore.liquefaction.methods import state
from geocore.liquefaction.methods.assessment import Assessment
from geocore.liquefaction.methods.consequences import pore_pressure_ratio, probability, volumetric_strain_percent
from geocore.liquefaction.methods.flow_slide import FlowSlide
from geocore.liquefaction.methods.points import Points
from geocore.liquefaction.result import LiquefactionResult
from geocore.liquefaction.views.tables import load_text
from geocore.liquefaction.views.verdict import MOST_FS
from geocore.vibrations.methods.prediction import Prediction
from geocore.vibrations.views.tables import hammer_labels

_FS = Axis(msg("FSliq, drawn up to 2"), span=(0, 1.04 * MOST_FS))
_FIELD_ROWS, _FIELD_COLUMNS = 300, 100
_MOST_SIDE_BY_SIDE = 12


def _line(points: Points, values: Floats) -> tuple[Floats, Floats]:
    """This gives the x and y of one value a point against level."""
    return (per_layer if points.are_layers else per_reading)(points.profile, values)


def _fs_line(found: Assessment, acceleration_m_s2: float) -> tuple[Floats, Floats]:
    return _line(found.points, np.minimum(found.fs(acceleration_m_s2), MOST_FS))


def _fs_limits(result: LiquefactionResult) -> list[Mark]:
    required = result.inputs.required_fs
    if required == 1:
        return [Limit("FS = 1", "x", 1, INK, "solid")]
    return [Limit("", "x", 1, INK, "solid"), Limit(msg("required: {fs:g}", fs=required), "x", required, RED)]


def _plot(result: LiquefactionResult, title: str, *panels: Panel) -> Plot:
    width = 0.1 * sum(panel.width for panel in panels)
    return Plot(title, level_axis([result.profile]), [soil_column(result.profile, width), *panels])


def _stepped_fs(result: LiquefactionResult, distance_m: float | None) -> tuple[Expr, Expr] | None:
    layers, fs = result.main.points.layer_sheet, result.formulas.fs_at(distance_m)
    if layers is None or fs is None:
        return None
    pairs = zip(elements(layers["z_top"]), elements(layers["z_bot"]), strict=True)
    twice = np.repeat(np.arange(fs.array.size), 2)
    return minimum(fs, MOST_FS).pick(twice), column([level for pair in pairs for level in pair])


def _shortfall(found: Assessment, acceleration_m_s2: float, required: float) -> list[Mark]:
    """One outline covers all of it, since a band for each stretch would be slow to draw."""
    points = found.points
    short = found.fs(acceleration_m_s2) < required
    if not short.any():
        return []
    top_m, bottom_m = points.top_m[short], found.bottom_m[short]
    apart = top_m[1:] > bottom_m[:-1] + 1e-6
    depths_m = np.column_stack([top_m[np.append(True, apart)], bottom_m[np.append(apart, True)]]).ravel()
    x = np.tile([0.0, required, required, 0.0], depths_m.size // 2)
    return [Area(msg("falls short"), x, found.profile.ground_level_m - np.repeat(depths_m, 2), RED, 0.3)]


def _curves(result: LiquefactionResult, distances_m: list[float], width: float) -> list[Mark]:
    """Blue and red are left to the planned distance and its shortfall."""
    if (prediction := result.prediction) is None:
        return []
    return [
        Line(
            arranged("{distance:.15g} m", distance=x),
            *_fs_line(result.main, max(prediction.value_at("a", x), 1e-12)),
            colour,
            width=width,
            formulas=_stepped_fs(result, x),
        )
        for x, colour in zip(distances_m, (PINK, ORANGE, GREEN, SKY, GREY, INK), strict=False)
    ]


def main_plot(result: LiquefactionResult) -> Plot:
    """A CPT gets one curve. The steps of a layer table leave room for the other distances."""
    main, profile, acceleration = result.main, result.profile, result.acceleration_m_s2
    where, counts = main.points, np.isfinite(main.critical_m_s2)
    width = 3 if where.are_layers else 1.6
    safety: list[Mark] = [
        *_fs_limits(result),
        water_line(profile, labelled=False),
        *_shortfall(main, acceleration, result.inputs.required_fs),
        Line(load_text(result), *_fs_line(main, acceleration), width=width, formulas=_stepped_fs(result, None)),
    ]
    if where.are_layers:
        safety += _curves(result, sorted(set(result.inputs.distances_m) - {result.distance_m}), 1)
    if band := main.band:
        safety.append(Band(band.top_level_m, band.bottom_level_m, GREY, msg("governs"), 0.2))
    safety += [
        Band(*one, GREY, msg("not assessed"), 0.5, hatched=True) for one in (*where.unmeasured, *where.without_friction)
    ]
    stress = np.where(counts, main.capacity.csr(acceleration), np.nan)
    ratios: list[Mark] = [
        Line("CRR", *_line(where, np.where(counts, np.minimum(main.capacity["CRR"], 4), np.nan)), INK, width=1.2),
        Line("CSR", *_line(where, stress), RED, "dot", 1.6),
    ]
    reach = max(0.4, 1.1 * float(np.fmax.reduce(stress, initial=0)))
    title = msg("FSliq at {name}", name=profile.name)
    if result.prediction is not None:
        title = msg("FSliq at {name}, {hammer}", name=profile.name, hammer=result.prediction.hammer)
    return _plot(
        result,
        title,
        Panel(qc_axis([profile]), [qc_line(profile, GREY)], 0.55),
        Panel(
            replace(_FS, label=msg("FSliq at {load}, drawn up to 2", load=load_text(result))), safety, 1.4, charted=True
        ),
        Panel(Axis(msg("CSR and CRR"), span=(0, reach)), ratios, 0.9),
    )


def distances_plot(result: LiquefactionResult) -> Plot:
    curves = _curves(result, sorted(set(result.inputs.distances_m)), 1.4)
    return _plot(result, msg("FSliq at other distances"), Panel(_FS, [*curves, *_fs_limits(result)]))


def field_plot(result: LiquefactionResult, prediction: Prediction) -> Plot:
    """Each row of the field shows its weakest reading, so that thinning hides nothing."""
    inputs, main, profile = result.inputs, result.main, result.profile
    where = main.points
    edges = np.linspace(0, profile.ground_level_m - profile.bottom_level_m, _FIELD_ROWS + 1)
    middles = (edges[1:] + edges[:-1]) / 2
    owner = np.searchsorted(where.bottom_m, middles).clip(max=where.depth_m.size - 1)
    weakest = np.where(where.top_m[owner] <= middles, main.critical_m_s2[owner], np.nan)
    if not where.are_layers:
        np.fmin.at(weakest, (np.searchsorted(edges, where.depth_m) - 1).clip(0, _FIELD_ROWS - 1), main.critical_m_s2)
    safe_m = result.distance_for(main, prediction)
    farthest = max(2 * (result.distance_m or 0), 5, 2 * safe_m if safe_m < np.inf else 0)
    x = np.linspace(farthest / _FIELD_COLUMNS, farthest, _FIELD_COLUMNS)
    fs = np.minimum(weakest[:, None] / np.maximum(prediction.acceleration_m_s2(x), 1e-12), MOST_FS)
    marks: list[Mark] = [ColourField(Axis("FSliq", span=(0, MOST_FS)), x, profile.ground_level_m - middles, fs, 1.0)]
    for level, colour in {inputs.required_fs: RED, 1.0: INK}.items():
        contour = np.minimum(prediction.distance_m("a", main.critical_m_s2 / level), 2 * farthest)
        marks.append(Line(arranged("FS = {fs:g}", fs=level), *_line(where, contour), colour))
    if inputs.distance_m is not None:
        marks.append(Limit(msg("planned"), "x", inputs.distance_m, GREY))
    return _plot(
        result,
        msg("FSliq over distance and level, {hammer}", hammer=prediction.hammer),
        Panel(Axis(msg("Distance"), "m", (0, farthest)), marks),
    )


def hammer_plot(result: LiquefactionResult, distance_m: float) -> Plot:
    lines = [
        nth_line(index, label, *_fs_line(result.main, max(prediction.value_at("a", distance_m), 1e-12)), 2)
        for index, (label, prediction) in enumerate(
            zip(hammer_labels(result.predictions, result.resonating), result.predictions, strict=True)
        )
    ]
    return _plot(
        result,
        msg("FSliq per hammer, at {distance:g} m", distance=distance_m),
        Panel(_FS, [*lines, *_fs_limits(result)]),
    )


def opinions_plot(result: LiquefactionResult, found: Mapping[str, Assessment]) -> Plot:
    lines = [
        nth_line(index, label, *_fs_line(one, result.acceleration_m_s2), 1.8)
        for index, (label, one) in enumerate(found.items())
    ]
    return _plot(result, msg("FSliq by each method"), Panel(_FS, [*lines, *_fs_limits(result)]))


def site_plots(result: LiquefactionResult) -> list[Plot]:
    found = result.compared.assessed
    axis = level_axis([assessment.points.profile for assessment in found.values()])
    panels = []
    for title, assessment in zip(short_names(list(found)), found.values(), strict=True):
        marks: list[Mark] = [
            *_shortfall(assessment, result.acceleration_m_s2, result.inputs.required_fs),
            Line("FSliq", *_fs_line(assessment, result.acceleration_m_s2), legend=False),
            Limit("", "x", result.inputs.required_fs, RED),
        ]
        if band := assessment.band:
            marks.append(Band(band.top_level_m, band.bottom_level_m, ORANGE, opacity=0.4))
        panels.append(Panel(Axis("FSliq", span=_FS.span), marks, title=title))
    starts = range(0, len(panels), _MOST_SIDE_BY_SIDE)
    return [
        Plot(
            msg("FSliq at {load}, with each governing band", load=load_text(result)),
            axis,
            panels[i : i + _MOST_SIDE_BY_SIDE],
        )
        for i in starts
    ]


def consequence_plot(result: LiquefactionResult) -> Plot:
    where, fs, estimates = result.main.points, result.fs, result.inputs.estimates
    ratio = pore_pressure_ratio(fs, estimates.theta, estimates.slope_b)
    strain = np.where(np.isnan(fs), np.nan, volumetric_strain_percent(fs, result.main.capacity["q_c1Ncs"]))

    def panel(name: str, unit: str, values: Floats, colour: str, top: float | None = None) -> Panel:
        return Panel(
            Axis(name, unit, None if top is None else (0, top)),
            [Line(name, *_line(where, values), colour, legend=False)],
        )

    return _plot(
        result,
        msg("Estimates at {load}", load=load_text(result)),
        panel(msg("Probability"), "%", 100 * probability(fs), RED, 103),
        panel(msg("Ratio ru"), "", ratio, BLUE, 1.03),
        panel(msg("Excess pressure"), "kPa", ratio * where.effective_kpa, SKY),
        panel(msg("Strain"), "%", strain, GREEN, 6),
    )


def state_plot(result: LiquefactionResult) -> Plot:
    where, profile = result.main.points, result.profile
    density: list[Mark] = [
        Line(msg("Lunne"), *_line(where, 100 * result.density["R_e"]), BLUE),
        Line(msg("Baldi"), *_line(where, 100 * result.density["R_e;Baldi"]), GREEN),
        Line(msg("original sheet"), *per_layer(profile, result.sheet_density_percent), ORANGE, "dash", 2),
        *(
            Limit(arranged("{density:g} %", density=100 * limit), "x", 100 * limit, dash="dot")
            for limit in state.DENSITY_CLASSES
        ),
    ]
    axis = Axis(msg("State parameter ψ"), span=(-0.32, 0.08))
    published: list[Mark] = [
        Line(msg("Robertson 2010"), *_line(where, result.state["ψ"]), RED),
        Limit(msg("loose beyond"), "x", state.PSI_LIMIT),
    ]
    as_sheet: list[Mark] = [
        Line(msg("original sheet"), *per_layer(profile, result.sheet_state["ψ"]), ORANGE, "dash", 2),
        Limit(msg("loose beyond"), "x", original.PSI_LIMIT),
    ]
    return _plot(
        result,
        msg("Relative density and state parameter"),
        Panel(Axis(msg("Relative density"), "%", (0, 110)), density, 1.3),
        Panel(axis, published, title=msg("As published")),
        Panel(axis, as_sheet, title=msg("As the sheet")),
    )


def slope_plot(slide: FlowSlide) -> Plot:
    slope, top = slide.slope, slide.top_level_m
    height, toe_x = slope.height_m, slope.height_m * slope.cot_slope
    bed, left, right = top - height, -slope.foreshore_m, toe_x
    marks: list[Mark] = []
    if (after := slide.retrogression) is not None:
        retreat, steep, crossing = (float(after[symbol]) for symbol in ("L", "D", "x"))
        knee = (-retreat + steep * slope.cot_beta, top - steep)
        meet = (crossing * slope.cot_slope, top - crossing)
        right, left = meet[0] + (height - crossing) * slope.cot_gamma, min(left, -retreat)
        marks += [
            Area(msg("lost"), [-retreat, 0, meet[0], knee[0]], [top, top, meet[1], knee[1]], RED, 0.3),
            Area(msg("deposited"), [meet[0], toe_x, right], [meet[1], bed, bed], GREEN, 0.3),
            Line(
                msg("after a slide: retreat {length} m", length=fixed(max(retreat, 0), 1)),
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
            msg("slope 1 : {cot}", cot=significant(slope.cot_slope)),
            [left - margin, 0, toe_x, right + margin],
            [top, top, bed, bed],
            INK,
            width=2,
        ),
        Limit(msg("low water"), "y", slide.low_water_m, SKY),
        Limit(msg("zone to protect"), "x", -slope.foreshore_m, GREY, "dot"),
    ]
    span = (bed - 0.2 * height, max(top, slide.low_water_m) + 0.3 * height)
    axis = Axis(LEVEL.label, LEVEL.unit, span)
    return Plot(
        msg("Cross-section, with the height stretched"),
        axis,
        [Panel(Axis(msg("From the top of the slope"), "m"), marks)],
        tall=False,
    )
