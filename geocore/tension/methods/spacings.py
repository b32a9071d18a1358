"""The same field pile in square grids of other spacings, under the same load per m² of floor."""

from dataclasses import dataclass

import numpy as np

from geocore.core.arrays import Floats
from geocore.tension.inputs import Factors
from geocore.tension.methods.capacity import capacity
from geocore.tension.methods.clay_uplift import held_down
from geocore.tension.methods.design import Design
from geocore.tension.methods.tip_levels import first_enough, unless_lifted_kn

_STUDIED_SPACINGS = 13


@dataclass(frozen=True, eq=False)
class SpacingStudy:
    """Its arrays run by spacing, and hold NaN where the profiles are too short."""

    spacings_m: Floats
    required_tips_m: Floats
    smooth_tips_m: Floats
    """These lie between the computed levels, so that they give a smooth line."""
    metres_per_m2: Floats

    @property
    def cheapest(self) -> int | None:
        return int(np.nanargmin(self.metres_per_m2)) if np.isfinite(self.metres_per_m2).any() else None


def spacing_study(design: Design, factors: Factors, longest_spacing_m: float, head_m: float) -> SpacingStudy:
    """The metres of pile count from the level `head_m` down."""
    section, tips = design.section, design.capacity.tips_m
    widest_m = max(10 * section.diameter_m, 1.2 * longest_spacing_m)
    spacings = np.linspace(2 * section.diameter_m, widest_m, _STUDIED_SPACINGS).round(2)
    cells = [section.cell("field", spacing, spacing) for spacing in spacings]
    found = capacity(section, factors, design.load.gamma_var, design.site.slices, cells, tips)
    resistances = unless_lifted_kn(found.site_kn, held_down(design.clay.layers, found).lifts_anywhere)
    required, smooth = np.full((2, spacings.size), np.nan)
    for index, load in enumerate(design.load_kn / design.load.floor_area_m2 * spacings**2):
        usable = design.within_the_rule(resistances[index], load)
        if (enough := first_enough(usable, load)) is not None:
            around = slice(enough - 1 if enough and usable[enough - 1] >= 0 else enough, enough + 1)
            required[index], smooth[index] = tips[enough], np.interp(load, usable[around], tips[around])
    return SpacingStudy(spacings, required, smooth, (head_m - smooth) / spacings**2)
