"""Tension piles to the standard on a whole site: the tip level that they need, and what governs there."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geocore.core.arrays import Floats, Mask
from geocore.ground.profile import Profile
from geocore.tension.inputs import POSITIONS
from geocore.tension.methods.capacity import Capacity
from geocore.tension.methods.clay_uplift import HeldLayers, TightLayer
from geocore.tension.methods.loads import PileLoad
from geocore.tension.methods.section import Section
from geocore.tension.methods.slices import SlicedSite
from geocore.tension.methods.swell import Swelling
from geocore.tension.methods.tip_levels import first_enough, unless_lifted_kn

SINGLE = list(POSITIONS).index("single")
_GRID = [cell for cell in range(len(POSITIONS)) if cell != SINGLE]
# The rule is demonstrated from this length and this L/Deq on (CUR 2001-4).
SHORTEST_M, LEAST_SLENDERNESS = 7, 13.5


@dataclass(frozen=True, eq=False)
class Design:
    """The cells of its capacity are the four positions."""

    section: Section
    site: SlicedSite
    floor_m: float
    swelling: Swelling | None
    """It is that of the profile where the swell load is highest."""
    load: PileLoad
    capacity: Capacity
    clay: HeldLayers
    cell: int
    """It is the cell of the chosen position."""
    typed_tip_m: float | None

    @cached_property
    def profiles(self) -> list[Profile]:
        return self.site.profiles

    @cached_property
    def names(self) -> list[str]:
        return [profile.name for profile in self.profiles]

    @property
    def load_kn(self) -> float:
        return self.load.design_kn

    @property
    def has_clay(self) -> bool:
        return any(shaft.has_clay for shaft in self.capacity.shafts)

    @cached_property
    def needs_piles(self) -> bool:
        return self.load_kn > 0 or any(layer.shortfall_kpa > 0 for layer in self.clay.layers)

    @property
    def judged_cells(self) -> list[int]:
        """Under a floor, every pile of the grid carries a cell's load. A typed load is on the chosen pile."""
        return [self.cell] if self.load.floor is None else _GRID

    @cached_property
    def site_kn(self) -> Floats:
        """The verdict rests on this resistance, which runs by tip level."""
        weakest: Floats = self.capacity.site_kn[self.judged_cells].min(axis=0)
        return weakest

    def usable_kn(self, cells: Sequence[int], profile: int | None = None) -> Floats:
        """It runs by tip level, for the weakest of these cells, in one profile or on the site."""
        if profile is None:
            resistance, lifts = self.capacity.site_kn[cells], self.clay.lifts_anywhere
        else:
            resistance, lifts = self.capacity.design_kn[profile, cells], self.clay.lifts[profile]
        weakest: Floats = unless_lifted_kn(resistance, lifts).min(axis=0)
        return weakest

    @property
    def highest_valid_tip_m(self) -> float:
        return self.floor_m - max(SHORTEST_M, LEAST_SLENDERNESS * self.section.diameter_m)

    @cached_property
    def is_long_enough(self) -> Mask:
        """It runs by tip level."""
        return self.capacity.tips_m <= self.highest_valid_tip_m + 1e-6

    def within_the_rule(self, usable_kn: Floats, load_kn: float) -> Floats:
        """A pile that is too short for the rule is proposed only where the ground data allow no other."""
        valid = np.where(self.is_long_enough, usable_kn, np.nan)
        return valid if self.needs_piles and (valid >= load_kn).any() else usable_kn

    def required_m(self, cells: Sequence[int], profile: int | None = None) -> float | None:
        """This tip level carries the load and holds the clay down. It is None if none does, or without a load."""
        if not self.load.is_given:
            return None
        index = first_enough(self.within_the_rule(self.usable_kn(cells, profile), self.load_kn), self.load_kn)
        return None if index is None else float(self.capacity.tips_m[index])

    @cached_property
    def required_tip_m(self) -> float | None:
        return self.required_m(self.judged_cells)

    @property
    def length_sets_the_level(self) -> bool:
        carrying = first_enough(self.usable_kn(self.judged_cells), self.load_kn)
        return carrying is not None and self.capacity.tips_m[carrying] != self.required_tip_m

    @property
    def lowest_tip_m(self) -> float:
        """It is the lowest level that every profile reaches."""
        return float(self.capacity.tips_m[np.isfinite(self.site_kn)][-1])

    @cached_property
    def tip(self) -> int:
        """The checks stand at the typed level, else at the required one, else at the lowest."""
        level_m = self.required_tip_m if self.typed_tip_m is None else self.typed_tip_m
        return int(np.abs(self.capacity.tips_m - (self.lowest_tip_m if level_m is None else level_m)).argmin())

    @property
    def tip_m(self) -> float:
        return float(self.capacity.tips_m[self.tip])

    @property
    def resistance_kn(self) -> float:
        return float(self.site_kn[self.tip])

    @cached_property
    def governing_cell(self) -> int:
        return min(self.judged_cells, key=lambda cell: self.capacity.site_kn[cell, self.tip])

    @cached_property
    def governing(self) -> int:
        """It is the weakest profile. Among equals the name decides, so that their order does not."""
        resistances, names = self.capacity.design_kn[:, self.governing_cell, self.tip].round(6), self.names
        return min(range(len(names)), key=lambda index: (resistances[index], names[index]))

    def is_pooled(self, cell: int) -> bool:
        return len(self.capacity.xis) > 1 and bool(self.capacity.may_pool[cell, self.tip])

    @property
    def clump_governs(self) -> bool:
        at = self.governing, self.governing_cell, self.tip
        return bool(self.capacity.clump_kn[at] <= self.capacity.design_kn[at])

    @cached_property
    def worst_tight_layer(self) -> tuple[TightLayer, float] | None:
        """It is the worst of all profiles, and comes with the pressure in kPa that the piles hold there."""

        def worst_first(held: tuple[TightLayer, float]) -> tuple[float, str]:
            layer, held_kpa = held
            return -round(layer.lifting_kpa / max(layer.weight_kpa + held_kpa, 1e-9), 9), layer.name

        held = zip(self.clay.layers, self.clay.held_kpa[:, 0, self.tip].tolist(), strict=True)
        return min(held, key=worst_first, default=None)
