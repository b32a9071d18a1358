"""The plots show the horizontal moduli along the pile, and the vertical spring against load and level."""

import numpy as np

from geocore.core.arrays import Floats
from geocore.core.messages import msg
from geocore.core.numbers import fixed
from geocore.core.plot import BLUE, GREY, LEVEL, ORANGE, RED, Area, Axis, Limit, Line, Mark, Panel, Plot, nth_line
from geocore.ground.plots import short_names, soil_band
from geocore.springs.methods.horizontal import Case
from geocore.springs.methods.vertical import Vertical
from geocore.springs.result import SpringsResult

_KV = Axis(msg("Static Kv"), "MN/m")
_MOST_IN_LEGEND = 12
_CASE_NAMES: dict[Case, str] = {
    "static_low": msg("static low"),
    "static_high": msg("static high"),
    "dynamic_low": msg("dynamic low"),
    "dynamic_high": msg("dynamic high"),
}


def modulus_plot(result: SpringsResult) -> Plot:
    found, soil = result.horizontal, []
    for layer, top, bottom in zip(found.layers, found.tops_m, found.bottoms_m, strict=True):
        is_measured = not any(gap.bottom_m < (top + bottom) / 2 < gap.top_m for gap in result.unmeasured)
        soil.append(soil_band(layer.name, layer.soil, top, bottom, is_measured))
    panels = [
        Panel(None, soil, 0.22, msg("Soil")),
        _modulus_panel(result, msg("Static kh"), ("static_low", "static_high"), BLUE),
        _modulus_panel(result, msg("Dynamic kh"), ("dynamic_low", "dynamic_high"), ORANGE),
    ]
    return Plot(
        msg("Horizontal subgrade modulus, shaft {width} mm", width=fixed(1000 * found.width_m, 0)), LEVEL, panels
    )


def _modulus_panel(result: SpringsResult, label: str, cases: tuple[Case, Case], colour: str) -> Panel:
    found = result.horizontal
    levels = np.column_stack([found.tops_m, found.bottoms_m]).ravel()
    low, high = (np.repeat(found.modulus_mn_m3(case).array, 2) for case in cases)
    marks: list[Mark] = [
        Area("", np.append(low, high[::-1]), np.append(levels, levels[::-1]), colour),
        Line(_CASE_NAMES[cases[0]], low, levels, colour, width=2),
        Line(_CASE_NAMES[cases[1]], high, levels, colour, "dash", 2),
        Limit(msg("tip"), "y", result.tip_level_m, GREY, "dot"),
    ]
    return Panel(Axis(label, "MN/m³", (0, 1.05 * max(high.max(), 1))), marks)


def load_plot(found: Vertical) -> Plot:
    marks = _cpt_lines(found, {name: (found.loads_kn, springs) for name, springs in found.against_load.items()})
    if found.load_kn is not None:
        marks.append(Limit(msg("service load"), "x", found.load_kn, RED))
    return Plot(msg("Kv against the load"), _KV, [Panel(Axis(msg("Service load"), "kN"), marks)], tall=False)


def level_plot(found: Vertical, tip_level_m: float) -> Plot:
    lines = _cpt_lines(found, {name: (springs, found.tip_levels_m) for name, springs in found.over_levels().items()})
    panel = Panel(_KV, [*lines, Limit(msg("tip"), "y", tip_level_m)])
    return Plot(msg("Kv against the tip level"), Axis(msg("Tip level"), "m NAP"), [panel])


def _cpt_lines(found: Vertical, points: dict[str, tuple[Floats, Floats]]) -> list[Mark]:
    """A CPT has the same colour in both plots, also if another has no line in one of them."""
    names = list(found.responses)
    return [
        nth_line(index, label, *points[name], legend=len(names) <= _MOST_IN_LEGEND)
        for index, (name, label) in enumerate(zip(names, short_names(names), strict=True))
        if name in points
    ]
