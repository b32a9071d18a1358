"""The plots of a laterally loaded pile."""

import numpy as np

from geocore.core.messages import arranged, msg
from geocore.core.plot import BLUE, GREEN, GREY, LEVEL, RED, SKY, Axis, Limit, Line, Mark, Panel, Plot, nth_line
from geocore.piles.lateral.mesh import Mesh
from geocore.piles.lateral.soil import Springs
from geocore.piles.lateral.solution import Solution

_CURVES = 6


def response_plot(title: str, solution: Solution) -> Plot:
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


def spring_plot(mesh: Mesh, reach_m: float) -> Plot:
    """It shows the curves at a few levels, spread over the embedded length."""
    chosen = np.unique(np.linspace(1, mesh.gauss_levels_m.size - 2, _CURVES).astype(int))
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
