"""Cubic beam elements, with the soil at three Gauss points in each. A node has a displacement and a slope downward."""

from itertools import pairwise

import numpy as np

from geocore.core.arrays import Floats
from geocore.core.errors import InputError
from geocore.core.messages import msg
from geocore.piles.lateral.model import LateralPile
from geocore.piles.lateral.soil import SoilColumn, Springs

MAX_ELEMENTS = 20_000
# It is a hair over 2 cm, so that no rounding error decides on levels that lie one reading apart.
_MERGE_M = 0.02 + 1e-9
_GAUSS = 0.5 + np.array([-0.5, 0, 0.5]) * 0.6**0.5
_GAUSS_WEIGHTS = np.array([5, 8, 5]) / 18
_GEOMETRIC = np.array([[36, 3, -36, 3], [3, 4, -3, -1], [-36, -3, 36, -3], [3, -1, -3, 4]]) / 30
_BENDING = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]])


def hermite(along: Floats) -> Floats:
    """Returns the four shape functions at fractions of an element of unit length."""
    x = along
    return np.stack([1 - 3 * x**2 + 2 * x**3, x - 2 * x**2 + x**3, 3 * x**2 - 2 * x**3, x**3 - x**2], axis=-1)


GAUSS_SHAPES = hermite(_GAUSS)


class Mesh:
    """Arrays have a row per element, from the top down. Those from `first_in_soil` on have springs."""

    def __init__(self, pile: LateralPile) -> None:
        self.pile, self.soil = pile, SoilColumn(pile)
        self.levels_m = _node_levels(pile, self.soil)
        self.length_m = h = -np.diff(self.levels_m)
        middles = self.levels_m[:-1] - h / 2
        self.section = np.searchsorted([-section.bottom_level_m for section in pile.sections], -middles)
        self.diameter_m = np.array([section.diameter_m for section in pile.sections])[self.section]
        self.bending_knm2 = np.array([section.bending_stiffness_knm2 for section in pile.sections])[self.section]
        self.first_in_soil = first = int(np.sum(middles > pile.bed_level_m))
        if first == h.size:
            raise InputError(msg("The pile hardly enters the soil."))

        self.scale = np.column_stack([np.ones(h.size), h, np.ones(h.size), h])
        self.scales = self.scale[:, :, None] * self.scale[:, None, :]
        self.geometric = -pile.axial_compression_kn / h[:, None, None] * _GEOMETRIC * self.scales
        self.stiffness = (self.bending_knm2 / h**3)[:, None, None] * _BENDING * self.scales + self.geometric
        self.gauss_levels_m = np.minimum(
            self.levels_m[first:-1, None] - h[first:, None] * _GAUSS, pile.bed_level_m
        ).ravel()
        self.gauss_lengths_m = (h[first:, None] * _GAUSS_WEIGHTS).ravel()
        self.springs = Springs(self.soil, self.gauss_levels_m, np.repeat(self.diameter_m[first:], 3))

    def node(self, level_m: float) -> int:
        if not self.pile.tip_level_m - 1e-9 <= level_m <= self.pile.top_level_m + 1e-9:
            raise InputError(msg("A load or a support lies outside the pile."))
        index = int(np.abs(self.levels_m - level_m).argmin())
        if abs(self.levels_m[index] - level_m) > _MERGE_M:
            raise InputError(
                msg("A load acts at {level:g} m, which is not among the pile's node levels.", level=level_m)
            )
        return index


def _node_levels(pile: LateralPile, soil: SoilColumn) -> Floats:
    """Levels that nearly coincide are merged. Above the bed a cubic is exact, so elements are longer there."""
    wanted = [pile.bed_level_m, *pile.node_levels_m, *(support.level_m for support in pile.supports)]
    wanted += [*(section.bottom_level_m for section in pile.sections), *soil.tops_m.tolist()]
    wanted += [pile.water_level_m] * (pile.water_level_m < pile.bed_level_m)
    fixed = [pile.top_level_m, pile.tip_level_m]
    for level in wanted:
        if pile.tip_level_m < level < pile.top_level_m and all(abs(level - other) > _MERGE_M for other in fixed):
            fixed.append(level)
    if (pile.top_level_m - pile.tip_level_m) / pile.element_m > MAX_ELEMENTS:
        raise InputError(msg("The pile would have more than {most} elements.", most=MAX_ELEMENTS))
    parts = []
    for top, bottom in pairwise(sorted(fixed, reverse=True)):
        step = pile.element_m * (4 if bottom >= pile.bed_level_m - _MERGE_M else 1)
        count = int(np.ceil((top - bottom) / step - 1e-9))
        parts.append(top - (top - bottom) * np.arange(count) / count)
    return np.concatenate([*parts, [pile.tip_level_m]])
