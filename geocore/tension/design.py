"""Tension piles to the standard on a whole site: the tip level, and all that follows for the pile shown."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from geocore.core.arrays import Floats, Mask
from geocore.core.errors import InputError
from geocore.core.formula import Sheet
from geocore.core.live import live
from geocore.core.numbers import nap
from geocore.ground import Ground
from geocore.ground.profile import Profile
from geocore.ground.site import chosen_profiles, covered_names
from geocore.piles.pile import Outline, class_factor, outline
from geocore.piles.site_works import effective_stress_after_kpa
from geocore.tension.capacity import Capacity, Shaft, capacity, first_enough
from geocore.tension.grid import cell_of
from geocore.tension.heave import HeavingPile, moduli_kpa, summed_upward
from geocore.tension.inputs import POSITIONS, Floor, Swell, TensionInputs
from geocore.tension.loads import floor_level_m, highest_head_m, pile_load
from geocore.tension.slices import Slices, slices_of
from geocore.tension.swell import Clay, clay_under
from geocore.tension.tight_layers import TightLayer, tight_layers

MAX_TIP_LEVELS = 1000
FIELD, SINGLE = (list(POSITIONS).index(position) for position in ("field", "single"))
_GRID = [cell for cell in range(len(POSITIONS)) if cell != SINGLE]
_STUDIED_SPACINGS = 13
# The rule is demonstrated from this length and this L/Deq on (CUR 2001-4).
SHORTEST_M, LEAST_SLENDERNESS = 7, 13.5


@dataclass(frozen=True, eq=False)
class Swelling:
    clay: Clay
    floor_m: float
    at_pouring: Sheet

    @property
    def load_kpa(self) -> float:
        return float(self.at_pouring["σ_pot"])


@dataclass(frozen=True, eq=False)
class Design:
    """The capacity's cells are the four positions, and then a field pile at each spacing that is studied."""

    inputs: TensionInputs
    pile: Sheet
    shape: Outline
    load: Sheet
    capacity: Capacity
    spacings_m: Floats
    swelling: Swelling | None
    """In the profile where the swell load is highest."""
    unusable: dict[str, InputError]

    @property
    def cell(self) -> int:
        """That of the position that is shown."""
        return list(POSITIONS).index(self.inputs.position)

    @property
    def judged_cells(self) -> list[int]:
        """Under a floor, every pile of the grid carries a cell's load. A typed load is on the chosen pile."""
        return _GRID if self.inputs.has_uplift else [self.cell]

    @cached_property
    def site_kn(self) -> Floats:
        """By tip level: the resistance that the verdict rests on."""
        weakest: Floats = self.capacity.site_kn[self.judged_cells].min(axis=0)
        return weakest

    @cached_property
    def profiles(self) -> list[Profile]:
        return [shaft.slices.profile for shaft in self.capacity.shafts]

    @property
    def floor_m(self) -> float:
        return floor_level_m(self.inputs, self.profiles)

    @property
    def load_kn(self) -> float:
        return float(self.load["F_t;d"])

    @property
    def service_kn(self) -> float | None:
        is_given = self.inputs.has_uplift or (self.inputs.has_load and self.inputs.service_load_kn is not None)
        return float(self.load["F_max"]) if is_given else None

    @property
    def names(self) -> list[str]:
        return [profile.name for profile in self.profiles]

    @cached_property
    def tight_layers(self) -> list[TightLayer]:
        return tight_layers(self.inputs, self.capacity)

    @cached_property
    def _clay_lifts(self) -> Mask:
        """By profile, cell and tip level. For each of the four positions it is the field piles that hold it down."""
        lifts = np.zeros(self.capacity.design_kn.shape, bool)
        for layer in self.tight_layers:
            lifts[layer.profile] |= layer.held_kpa < layer.shortfall_kpa
        lifts[:, : len(POSITIONS)] = lifts[:, [FIELD]]
        return lifts

    def usable_kn(self, cells: Sequence[int], profile: int | None = None) -> Floats:
        """By tip level, for the weakest of these cells, in one profile or on the site. It is −1 where clay lifts."""
        if profile is None:
            resistance, lifts = self.capacity.site_kn[cells], self._clay_lifts[:, cells].any(axis=0)
        else:
            resistance, lifts = self.capacity.design_kn[profile, cells], self._clay_lifts[profile, cells]
        weakest: Floats = np.where(lifts & np.isfinite(resistance), -1, resistance).min(axis=0)
        return weakest

    @cached_property
    def highest_valid_tip_m(self) -> float:
        return self.floor_m - max(SHORTEST_M, LEAST_SLENDERNESS * float(self.pile["D_eq"]))

    @property
    def is_long_enough(self) -> Mask:
        """By tip level."""
        return self.capacity.tips_m <= self.highest_valid_tip_m + 1e-6

    def _within_the_rule(self, usable_kn: Floats, load_kn: float) -> Floats:
        """A pile that is too short for the rule is proposed only where the ground data allow no other."""
        valid = np.where(self.is_long_enough, usable_kn, np.nan)
        return valid if self.needs_piles and (valid >= load_kn).any() else usable_kn

    @property
    def length_sets_the_level(self) -> bool:
        carrying = first_enough(self.usable_kn(self.judged_cells), self.load_kn)
        return carrying is not None and self.capacity.tips_m[carrying] != self.required_tip_m

    def required_m(self, cells: Sequence[int], profile: int | None = None) -> float | None:
        """The tip level that carries the load and holds the clay down. None if there is none, or no load."""
        if not self.inputs.has_load:
            return None
        index = first_enough(self._within_the_rule(self.usable_kn(cells, profile), self.load_kn), self.load_kn)
        return None if index is None else float(self.capacity.tips_m[index])

    @cached_property
    def required_tip_m(self) -> float | None:
        return self.required_m(self.judged_cells)

    @property
    def lowest_tip_m(self) -> float:
        """The lowest level that every profile reaches."""
        return float(self.capacity.tips_m[np.isfinite(self.site_kn)][-1])

    @cached_property
    def needs_piles(self) -> bool:
        return self.load_kn > 0 or any(layer.shortfall_kpa > 0 for layer in self.tight_layers)

    @cached_property
    def tip(self) -> int:
        """The typed level, else the required one, else the lowest that every profile reaches."""
        levels = (self.inputs.tip_level_m, self.required_tip_m, self.lowest_tip_m)
        return int(np.abs(self.capacity.tips_m - next(level for level in levels if level is not None)).argmin())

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
        """The weakest profile. Among equals the name decides, so that their order does not."""
        resistances, names = self.capacity.design_kn[:, self.governing_cell, self.tip].round(6), self.names
        return min(range(len(names)), key=lambda index: (resistances[index], names[index]))

    @property
    def shown(self) -> int:
        chosen = self.inputs.chosen_profile
        return self.names.index(chosen) if chosen is not None and chosen in self.names else self.governing

    @property
    def shaft(self) -> Shaft:
        return self.capacity.shafts[self.shown]

    def is_pooled(self, cell: int) -> bool:
        return len(self.capacity.xis) > 1 and bool(self.capacity.may_pool[cell, self.tip])

    @property
    def clump_governs(self) -> bool:
        at = self.governing, self.governing_cell, self.tip
        return bool(self.capacity.clump_kn[at] <= self.capacity.design_kn[at])

    @cached_property
    def tips_by_spacing_m(self) -> tuple[Floats, Floats]:
        """For the same load per m² of floor: the required level, and one between the computed levels for a smooth line.

        Both are NaN where the profiles are too short.
        """
        tips, found = self.capacity.tips_m, np.full((2, self.spacings_m.size), np.nan)
        loads = self.load_kn / float(self.load["A_floor"]) * self.spacings_m**2
        for index, load in enumerate(loads):
            usable = self._within_the_rule(self.usable_kn([len(POSITIONS) + index]), load)
            if (enough := first_enough(usable, load)) is not None:
                around = slice(enough - 1 if enough and usable[enough - 1] >= 0 else enough, enough + 1)
                found[:, index] = tips[enough], np.interp(load, usable[around], tips[around])
        return found[0], found[1]

    @cached_property
    def worst_tight_layer(self) -> TightLayer | None:
        """Over all profiles."""
        names = self.names
        return min(
            self.tight_layers,
            key=lambda layer: (-round(layer.unity(FIELD, self.tip), 9), names[layer.profile]),
            default=None,
        )

    @cached_property
    def layer_uplift(self) -> Sheet | None:
        return None if self.worst_tight_layer is None else self.worst_tight_layer.sheet(FIELD, self.tip)

    @cached_property
    def heaving(self) -> HeavingPile | None:
        """Friction is a load here, so it counts in full, from the floor down, and without ξ or f2."""
        if self.swelling is None:
            return None
        inputs, profile = self.inputs, self.swelling.clay.profile
        factors = inputs.factors.replace(clay="full", friction_top_m=None)
        slices = slices_of(profile, inputs.works, factors, float(self.pile["α_t"]), top_metre=True)
        count = max(int(np.count_nonzero(slices.middles_m > self.tip_m)), 1)
        middles, granular = slices.middles_m[:count], slices.granular[:count]
        before = profile.stresses(middles).effective_kpa
        relief = np.maximum(before - effective_stress_after_kpa(profile, inputs.works, middles), 0)
        heave = summed_upward(relief * slices.thickness_m[:count] / moduli_kpa(inputs.swell, before, granular))
        friction = 1000 * (slices.alpha * slices.cut_off_mpa)[:count]
        level, heave = (np.repeat(values, 2)[1:-1] for values in (slices.edges_m[: count + 1], np.append(heave, 0)))
        return HeavingPile(level, granular.repeat(2), friction.repeat(2), heave, float(self.shape.perimeter))


def design(inputs: TensionInputs, ground: Ground) -> Design:
    chosen = chosen_profiles(ground, covered_names(ground, inputs.profiles))
    return design_on(inputs, chosen.usable, chosen.unusable)


def design_on(
    inputs: TensionInputs,
    profiles: Sequence[Profile],
    unusable: Mapping[str, InputError],
    at_m: float | None = None,
) -> Design:
    """With `at_m`, only that tip level is computed, and no other spacing."""
    s, pile = Sheet("Pile"), inputs.pile
    shape = outline(s, "shaft", pile.shape, live(pile).width_m, live(pile).length_m)
    diameter_m = float(s.step("D_eq", shape.equivalent_diameter, "m", "equivalent diameter"))
    try:
        alpha_t = float(class_factor(s, pile, inputs.edition, "alpha_t", pile.alpha_t))
    except InputError as error:
        raise error.within("pile") from None
    short_m, long_m = inputs.spacings_m
    studied = _STUDIED_SPACINGS if at_m is None else 0
    spacings = np.linspace(2 * diameter_m, max(10 * diameter_m, 1.2 * long_m), studied).round(2)
    cells = [cell_of(position, short_m, long_m, diameter_m, float(shape.area)) for position in POSITIONS]
    cells += [cell_of("field", spacing, spacing, diameter_m, float(shape.area)) for spacing in spacings]
    sliced, unusable = _sliced(inputs, profiles, unusable, alpha_t)
    profiles, floor = [one.profile for one in sliced], inputs.floor if inputs.has_uplift else None
    swelling = min(
        filter(None, (_swelling(one, inputs.works.surface_m(one), inputs.swell, floor) for one in profiles)),
        key=lambda found: (-round(found.load_kpa, 9), found.clay.profile.name),
        default=None,
    )
    load = pile_load(inputs, profiles, 0.0 if swelling is None else swelling.load_kpa)
    gamma = inputs.factors.gamma_s * float(load["γ_var"])
    tips_m = _tip_levels(inputs, profiles) if at_m is None else np.array([at_m])
    found = capacity(inputs, sliced, cells, tips_m, float(shape.perimeter), gamma)
    return Design(inputs, s, shape, load, found, spacings, swelling, unusable)


def _wet_to_m(inputs: TensionInputs, profile: Profile) -> float:
    """The head that lifts the floor submerges the soil under it too."""
    if not inputs.has_uplift or profile.bottom_level_m >= inputs.works.surface_m(profile):
        return -math.inf
    return highest_head_m(inputs, [profile]) + inputs.floor.rise_m


def _sliced(
    inputs: TensionInputs, profiles: Sequence[Profile], unusable: Mapping[str, InputError], alpha_t: float
) -> tuple[list[Slices], dict[str, InputError]]:
    """The profiles that give a result, and why the others do not."""
    if not profiles and not unusable:
        raise InputError("Choose a layer table, or add CPT files on the Ground page.", "profiles")
    sliced, causes, typed_m = [], dict(unusable), inputs.tip_level_m
    for profile in profiles:
        try:
            sliced.append(slices_of(profile, inputs.works, inputs.factors, alpha_t, _wet_to_m(inputs, profile)))
        except InputError as error:
            causes[profile.name] = error
    if not sliced:
        raise InputError(str(causes[min(causes)]), "profiles")
    reaching = []
    for one in sliced:
        name, end_m = one.profile.name, one.profile.bottom_level_m
        if typed_m is not None and typed_m < end_m - 1e-6:
            causes[name] = InputError(f"The tip lies below the end of {name}, {nap(end_m)}.")
        else:
            reaching.append(one)
    if not reaching:
        deepest = min(sliced, key=lambda one: (one.profile.bottom_level_m, one.profile.name))
        raise InputError(f"{causes[deepest.profile.name]} Raise it.", "tip_level_m")
    return reaching, causes


def shortest_of(profiles: Sequence[Profile]) -> Profile:
    return min(profiles, key=lambda profile: (-profile.bottom_level_m, profile.name))


@lru_cache(maxsize=128)
def _swelling(profile: Profile, floor_m: float, swell: Swell, floor: Floor | None) -> Swelling | None:
    if (clay := clay_under(profile, floor_m, swell)) is None:
        return None
    floor_kpa = floor.thickness_m * max(floor.unit_weight_kn_m3 - profile.water_unit_weight_kn_m3, 0) if floor else 0
    return Swelling(clay, floor_m, clay.sheet(floor_m, live(swell).rest_days, floor_kpa))


def _tip_levels(inputs: TensionInputs, profiles: Sequence[Profile]) -> Floats:
    """From high to low, with the typed level among them."""
    step, typed = inputs.tip_step_m, inputs.tip_level_m
    floor_m = floor_level_m(inputs, profiles)
    shortest = shortest_of(profiles)
    end = f"the end of {shortest.name}, {nap(shortest.bottom_level_m)}"
    if typed is not None and typed >= floor_m:
        raise InputError(f"The tip must lie below the floor, which is at {nap(floor_m)}.", "tip_level_m")
    first, last = math.ceil(floor_m / step - 1e-6) - 1, math.ceil(min(p.bottom_level_m for p in profiles) / step - 1e-6)
    if first * step < shortest.bottom_level_m:
        raise InputError(f"No tip level lies between the floor and {end}. Leave that one out.", "profiles")
    if first - last >= MAX_TIP_LEVELS:
        raise InputError(f"This step gives more than {MAX_TIP_LEVELS} tip levels.", "tip_step_m")
    levels = step * np.arange(last, first + 1)
    return np.unique(np.append(levels, [] if typed is None else typed).round(6))[::-1]
