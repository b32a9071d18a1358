"""The panels that every plot against level shares, and the plots of the ground itself."""

from collections.abc import Sequence

import numpy as np

from geocore.core.arrays import Floats
from geocore.core.messages import arranged, msg
from geocore.core.numbers import nap
from geocore.core.plot import (
    BLUE,
    GREEN,
    GREY,
    LEVEL,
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
    Symbol,
)
from geocore.ground.inputs import SOIL_NAMES
from geocore.ground.profile import Profile

_PLAN = msg("Plan")
SOIL_COLOURS = {"gravel": "#E69F00", "sand": "#F0E442", "loam": "#B8B8B8", "clay": "#009E73", "peat": "#6B3E26"}


def level_axis(profiles: Sequence[Profile]) -> Axis:
    top = max(max(profile.ground_level_m, profile.water_level_m) for profile in profiles)
    bottom = min(profile.bottom_level_m for profile in profiles)
    margin = 0.02 * (top - bottom)
    return Axis(LEVEL.label, LEVEL.unit, (bottom - margin, top + margin))


def water_line(profile: Profile, labelled: bool = True) -> Limit:
    label = msg("water (assumed)") if profile.water_assumed else msg("water")
    return Limit(label if labelled else "", "y", profile.water_level_m, SKY)


def soil_band(
    name: str, soil: str, top_m: float, bottom_m: float, is_measured: bool = True, opacity: float = 0.8
) -> Band:
    """Ground without readings is hatched, since its soil is a guess."""
    span = msg("{top} to {bottom}", top=nap(top_m), bottom=nap(bottom_m))
    label = SOIL_NAMES[soil]
    if not is_measured:
        return Band(
            top_m,
            bottom_m,
            GREY,
            "?",
            opacity,
            msg("Not measured, taken as {soil}: {span}", soil=label, span=span),
            hatched=True,
        )
    return Band(
        top_m, bottom_m, SOIL_COLOURS[soil], label, opacity, arranged("{name}: {span}", name=name or label, span=span)
    )


def soil_bands(profile: Profile, opacity: float = 0.8) -> list[Band]:
    return [
        soil_band(layer.name, layer.soil, layer.top_level_m, bottom, bool(measured), opacity)
        for layer, bottom, measured in zip(profile.layers, profile.bottoms_m, profile.measured_layers, strict=True)
    ]


def soil_column(profile: Profile, width: float = 0.2) -> Panel:
    return Panel(None, [*soil_bands(profile), water_line(profile, labelled=False)], width, msg("Soil"))


def per_layer(profile: Profile, values: Floats) -> tuple[Floats, Floats]:
    """One value a layer becomes the x and y of a stepped line."""
    return np.repeat(values, 2), np.column_stack([profile.tops_m, profile.bottoms_m]).ravel()


def per_reading(profile: Profile, values: Floats) -> tuple[Floats, Floats]:
    """One value a reading becomes the x and y of a line that is broken at each gap."""
    trace = profile.readings()
    breaks = np.searchsorted(trace.depth_m, [bottom for _, bottom in trace.gaps_m])
    return np.insert(values, breaks, np.nan), np.insert(profile.ground_level_m - trace.depth_m, breaks, np.nan)


def qc_line(profile: Profile, colour: str = BLUE) -> Line:
    trace = profile.trace
    x, y = per_layer(profile, profile.mean_qc_mpa) if trace is None else per_reading(profile, trace.qc_mpa)
    return Line("qc", x, y, colour, width=1.2, legend=False)


def qc_axis(profiles: Sequence[Profile]) -> Axis:
    peaks = [np.nan_to_num(p.mean_qc_mpa).max() if p.trace is None else p.trace.qc_mpa.max() for p in profiles]
    return Axis("qc", "MPa", (0, max(10 * float(np.ceil(max(peaks) / 10)), 10)))


def cpt_plot(profile: Profile) -> Plot:
    """The friction ratio runs from right to left, as on Dutch CPTs."""
    water = water_line(profile, labelled=False)
    panels = [soil_column(profile, 0.25), Panel(qc_axis([profile]), [qc_line(profile), water_line(profile)], 1.5)]
    if (trace := profile.trace) is not None:
        if np.isfinite(trace.fs_mpa).any():
            friction = Line("fs", *per_reading(profile, trace.fs_mpa), RED, width=1, legend=False)
            ratio = Line("Rf", *per_reading(profile, trace.friction_ratio_percent), GREEN, width=1, legend=False)
            panels.append(Panel(Axis("fs", "MPa"), [friction, water], 0.7))
            panels.append(Panel(Axis("Rf", "%", (0, 10), reverse=True), [ratio, water], 0.7))
        if np.isfinite(trace.u2_mpa).any():
            hydrostatic = profile.stresses(profile.ground_level_m - trace.depth_m).pore_kpa / 1000
            measured = Line("u2", *per_reading(profile, trace.u2_mpa), SKY, width=1)
            expected = Line(msg("hydrostatic"), *per_reading(profile, hydrostatic), GREY, "dot")
            panels.append(Panel(Axis("u2", "MPa"), [measured, expected], 0.7))
    else:
        panels.append(stress_panel(profile))
    return Plot(profile.name, level_axis([profile]), panels)


def stress_panel(profile: Profile) -> Panel:
    water = np.clip(profile.heads_m, profile.bottoms_m, profile.tops_m - 1e-6)
    levels = np.column_stack([profile.tops_m - 1e-6, water, profile.bottoms_m]).ravel()
    stresses = profile.stresses(levels)
    lines = [
        Line(msg("total"), stresses.total_kpa, levels, GREY),
        Line(msg("effective"), stresses.effective_kpa, levels, RED),
        Line(msg("water"), stresses.pore_kpa, levels, SKY, "dash"),
    ]
    return Panel(Axis(msg("Vertical stress"), "kPa"), lines)


def side_by_side(profiles: Sequence[Profile]) -> Plot:
    axis = qc_axis(profiles)
    titles = short_names([profile.name for profile in profiles])
    panels = [
        Panel(axis, [*soil_bands(profile, 0.3), qc_line(profile), water_line(profile, labelled=False)], title=title)
        for profile, title in zip(profiles, titles, strict=True)
    ]
    return Plot(msg("CPTs side by side"), level_axis(profiles), panels)


def short_names(names: Sequence[str]) -> list[str]:
    """The BRO's names lose their run of zeros, so that they fit a column or a plan."""
    short = [f"…{name[3:].lstrip('0')}" if name.startswith("CPT00000") else name for name in names]
    return short if len(set(short)) == len(short) else list(names)


def plan(marks: Sequence[Mark], title: str = _PLAN) -> Plot:
    return Plot(title, Axis("y", "m"), [Panel(Axis("x", "m"), marks)], to_scale=True)


def position_markers(
    positions: dict[str, tuple[float, float]], name: str = "CPT", colour: str = BLUE, symbol: Symbol = "triangle-down"
) -> Markers:
    x, y = zip(*positions.values(), strict=True)
    return Markers(name, x, y, colour, list(positions), symbol)
