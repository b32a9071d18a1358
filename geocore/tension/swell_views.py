"""Swell in time, on the floor and in the pile, as plots and tables."""

from collections.abc import Mapping

import numpy as np

from geocore.core.document import Block, Column, Table, Value, columns_of
from geocore.core.formula import Sheet
from geocore.core.numbers import nap
from geocore.core.plot import BLUE, INK, LEVEL, RED, Axis, Limit, Line, Mark, Markers, Panel, Plot, nth_line
from geocore.tension.heave import HeavingPile
from geocore.tension.swell import Clay

_SPRINGS = {"linear": True, "curved": False}
_POINTS = 80


def swell_load_value(at_pouring: Sheet) -> Value:
    return Value("swell_pressure_kpa", "Swell pressure", float(at_pouring["σ_pot"]), "kPa", 1)


def floor_blocks(clay: Clay, floor_m: float, at_pouring: Sheet) -> list[Block]:
    weight, rest, zero_day = float(at_pouring["g"]), clay.swell.rest_days, clay.days_to_no_load(at_pouring)
    day_scale = float(at_pouring["H"]) ** 2 / float(at_pouring["c_v"])
    days = max(1.5 * day_scale, 1.2 * rest, 1.2 * (zero_day or 0)) * np.linspace(0, 1, _POINTS) ** 2
    by_rest = clay.sheet(floor_m, days, weight)
    floors = np.linspace(clay.profile.ground_level_m, clay.bottom_m, _POINTS)[:-1]
    depths = clay.profile.ground_level_m - floors
    poured = Markers("as poured", [rest], [float(at_pouring["σ_swell"])], INK)
    in_time: list[Mark] = [
        Line("potential load", days, by_rest["σ_pot"].array, BLUE, width=2),
        Line("less the floor's weight", days, by_rest["σ_swell"].array, RED, width=2),
        poured,
    ]
    if zero_day is not None:
        in_time.append(Limit(f"no load from day {zero_day:.0f}", "x", zero_day))
    by_depth: list[Mark] = [
        Line("potential load", depths, clay.sheet(floors, rest)["σ_pot"].array, BLUE, width=2),
        Line("without rest", depths, clay.sheet(floors, 0)["σ_pot"].array, BLUE, "dot"),
        Limit("this pit", "x", clay.profile.ground_level_m - floor_m),
    ]
    swelling: list[Mark] = [
        Line("degree of swelling", days, clay.degree(days / day_scale), BLUE, width=2),
        Markers("at pouring", [float(at_pouring["t"])], [float(at_pouring["U"])], INK),
    ]
    panels = [Panel(Axis("Rest before pouring", "days"), in_time), Panel(Axis("Excavation depth", "m"), by_depth)]
    layer = f"{nap(min(clay.top_m, floor_m))} to {nap(clay.bottom_m)} in {clay.profile.name}"
    return [
        Plot(f"Swell load of the clay from {layer}", Axis("Swell load", "kPa"), panels, tall=False),
        Plot("Degree of swelling", Axis("U", "", (0, 1)), [Panel(Axis("Time", "days"), swelling)], tall=False),
    ]


def pile_blocks(piles: Mapping[str, HeavingPile], printed_heave_m: float | None = None) -> list[Block]:
    """`piles` holds one pile per friction method, all in the same heaving soil."""
    first = next(iter(piles.values()))
    heaves: list[Mark] = [Line("soil", 1000 * first.soil_heave_m, first.level_m, INK, width=2)]
    forces: list[Mark] = []
    rows: list[list[float | str]] = []
    for method, pile in piles.items():
        for springs, linear in _SPRINGS.items():
            name, heave_m = f"{springs}, {method}", pile.balanced_heave_m(linear)
            force = pile.force_kn(heave_m, linear)
            heaves.append(nth_line(len(rows), name, [1000 * heave_m] * 2, pile.level_m[[0, -1]]))
            forces.append(nth_line(len(rows), name, force, pile.level_m, width=2))
            rows.append([name, 1000 * heave_m, float(force.max())])
            if printed_heave_m is not None:
                printed = pile.force_kn(printed_heave_m, linear)
                rows[-1] += [float(printed.max()), float(printed[-1])]
    headings = [
        Column("Springs, friction"),
        Column("Pile heave", unit="mm", decimals=2),
        Column("Swell force", unit="kN"),
    ]
    if printed_heave_m is not None:
        headings += [Column("As printed", unit="kN"), Column("Out of balance", unit="kN")]
    remark = (
        "For a rigid, unloaded pile after full swelling. Most of the force with curved springs comes from the sand, "
        "which heaves during digging: that share only loads piles that were placed before."
    )
    panels = [Panel(Axis("Heave of soil and pile", "mm"), heaves), Panel(Axis("Tension in the pile", "kN"), forces)]
    return [
        Plot("Heave and swell force", LEVEL, panels),
        Table("Swell force in equilibrium", columns_of(headings, rows), remark),
    ]
