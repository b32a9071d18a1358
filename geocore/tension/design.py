"""Tension piles to the standard on a whole site: the tip level, and all that follows for the pile shown."""

import math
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
_STUDIED_SPACINGS = 13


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
        return list(POSITIONS).index(self.inputs.position)

    @property
    def load_kn(self) -> float:
        return float(self.load["F_t;d"])

    @property
    def names(self) -> list[str]:
        return [shaft.slices.profile.name for shaft in self.capacity.shafts]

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

    def required(self, cell: int, profile: int | None = None, load_kn: float | None = None) -> int | None:
        """The tip level that carries the load and holds the clay down, in one profile or on the whole site."""
        if profile is None:
            resistance, lifts = self.capacity.site_kn[cell], self._clay_lifts[:, cell].any(axis=0)
        else:
            resistance, lifts = self.capacity.design_kn[profile, cell], self._clay_lifts[profile, cell]
        counted = np.where(lifts & np.isfinite(resistance), -1, resistance)
        return first_enough(counted, self.load_kn if load_kn is None else load_kn)

    def required_m(self, cell: int, profile: int | None = None) -> float | None:
        index = self.required(cell, profile)
        return None if index is None else float(self.capacity.tips_m[index])

    @property
    def clay_sets_the_level(self) -> bool:
        return self.required(self.cell) != first_enough(self.capacity.site_kn[self.cell], self.load_kn)

    @property
    def needs_piles(self) -> bool:
        return self.load_kn > 0 or any(layer.shortfall_kpa > 0 for layer in self.tight_layers)

    @cached_property
    def tip(self) -> int:
        """The typed level, else the required one, else the lowest that every profile reaches."""
        if self.inputs.tip_level_m is not None:
            return int(np.abs(self.capacity.tips_m - self.inputs.tip_level_m).argmin())
        required = self.required(self.cell)
        return int(np.flatnonzero(np.isfinite(self.capacity.site_kn[self.cell]))[-1]) if required is None else required

    @property
    def tip_m(self) -> float:
        return float(self.capacity.tips_m[self.tip])

    @property
    def governing(self) -> int:
        return int(self.capacity.design_kn[:, self.cell, self.tip].argmin())

    @property
    def shown(self) -> int:
        chosen = self.inputs.chosen_profile
        return self.names.index(chosen) if chosen is not None and chosen in self.names else self.governing

    @property
    def shaft(self) -> Shaft:
        return self.capacity.shafts[self.shown]

    @property
    def is_pooled(self) -> bool:
        return len(self.capacity.xis) > 1 and bool(self.capacity.may_pool[self.cell, self.tip])

    @property
    def clump_governs(self) -> bool:
        at = self.governing, self.cell, self.tip
        return bool(self.capacity.clump_kn[at] <= self.capacity.design_kn[at])

    @cached_property
    def tips_by_spacing_m(self) -> Floats:
        """Between the computed levels, for the same load per m² of floor. NaN where the profiles are too short."""
        tips, found = self.capacity.tips_m, np.full(self.spacings_m.size, np.nan)
        loads = self.load_kn / float(self.load["A_floor"]) * self.spacings_m**2
        for index, (site, load) in enumerate(zip(self.capacity.site_kn[len(POSITIONS) :], loads, strict=True)):
            if (enough := self.required(len(POSITIONS) + index, load_kn=load)) is not None:
                around = slice(enough - 1 if enough and site[enough - 1] < load else enough, enough + 1)
                held = not self._clay_lifts[:, len(POSITIONS) + index, around].any()
                found[index] = np.interp(load, site[around], tips[around]) if held else tips[enough]
        return found

    @cached_property
    def layer_uplift(self) -> Sheet | None:
        """The worst tight layer under the floor, over all profiles."""
        worst = max(self.tight_layers, key=lambda layer: layer.unity(FIELD, self.tip), default=None)
        return None if worst is None else worst.sheet(FIELD, self.tip)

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
    s, pile = Sheet("Pile"), inputs.pile
    shape = outline(s, "shaft", pile.shape, live(pile).width_m, live(pile).length_m)
    diameter_m = float(s.step("D_eq", shape.equivalent_diameter, "m", "equivalent diameter"))
    try:
        alpha_t = float(class_factor(s, pile, inputs.edition, "alpha_t", pile.alpha_t))
    except InputError as error:
        raise error.within("pile") from None
    short_m, long_m = inputs.spacings_m
    spacings = np.linspace(2 * diameter_m, max(10 * diameter_m, 1.2 * long_m), _STUDIED_SPACINGS).round(2)
    cells = [cell_of(position, short_m, long_m, diameter_m, float(shape.area)) for position in POSITIONS]
    cells += [cell_of("field", spacing, spacing, diameter_m, float(shape.area)) for spacing in spacings]
    sliced, unusable = _sliced(inputs, ground, alpha_t)
    floor = inputs.floor if inputs.load == "uplift" else None
    swelling = max(
        filter(
            None, (_swelling(one.profile, inputs.works.surface_m(one.profile), inputs.swell, floor) for one in sliced)
        ),
        key=lambda found: found.load_kpa,
        default=None,
    )
    load = pile_load(inputs, [one.profile for one in sliced], 0.0 if swelling is None else swelling.load_kpa)
    gamma = inputs.factors.gamma_s * float(load["γ_var"])
    found = capacity(inputs, sliced, cells, _tip_levels(inputs, sliced), float(shape.perimeter), gamma)
    return Design(inputs, s, shape, load, found, spacings, swelling, unusable)


def _wet_to_m(inputs: TensionInputs, profile: Profile) -> float:
    """The head that lifts the floor submerges the soil under it too."""
    if inputs.load != "uplift" or profile.bottom_level_m >= inputs.works.surface_m(profile):
        return -math.inf
    return highest_head_m(inputs, [profile]) + inputs.floor.rise_m


def _sliced(inputs: TensionInputs, ground: Ground, alpha_t: float) -> tuple[list[Slices], dict[str, InputError]]:
    names = inputs.profiles or ground.cpt_names
    if not names:
        raise InputError("Choose a layer table, or add CPT files on the Ground page.", "profiles")
    sliced, unusable = [], {}
    for name in dict.fromkeys(names):
        try:
            profile = ground.profile(name)
            sliced.append(slices_of(profile, inputs.works, inputs.factors, alpha_t, _wet_to_m(inputs, profile)))
        except InputError as error:
            unusable[name] = error
    if not sliced:
        raise InputError(str(next(iter(unusable.values()))), "profiles")
    return sliced, unusable


@lru_cache(maxsize=128)
def _swelling(profile: Profile, floor_m: float, swell: Swell, floor: Floor | None) -> Swelling | None:
    if (clay := clay_under(profile, floor_m, swell)) is None:
        return None
    floor_kpa = floor.thickness_m * max(floor.unit_weight_kn_m3 - profile.water_unit_weight_kn_m3, 0) if floor else 0
    return Swelling(clay, floor_m, clay.sheet(floor_m, live(swell).rest_days, floor_kpa))


def _tip_levels(inputs: TensionInputs, sliced: list[Slices]) -> Floats:
    """From high to low, with the typed level among them."""
    profiles, step, typed = [one.profile for one in sliced], inputs.tip_step_m, inputs.tip_level_m
    floor_m = floor_level_m(inputs, profiles)
    shortest = max(profiles, key=lambda profile: profile.bottom_level_m)
    end = f"the end of {shortest.name}, {nap(shortest.bottom_level_m)}"
    if typed is not None and typed >= floor_m:
        raise InputError(f"The tip must lie below the floor, which is at {nap(floor_m)}.", "tip_level_m")
    if typed is not None and typed < shortest.bottom_level_m - 1e-6:
        raise InputError(f"The tip lies below {end}. Raise it, or leave that one out.", "tip_level_m")
    first, last = math.ceil(floor_m / step - 1e-6) - 1, math.ceil(min(p.bottom_level_m for p in profiles) / step - 1e-6)
    if first * step < shortest.bottom_level_m:
        raise InputError(f"No tip level lies between the floor and {end}. Leave that one out.", "profiles")
    if first - last >= MAX_TIP_LEVELS:
        raise InputError(f"This step gives more than {MAX_TIP_LEVELS} tip levels.", "tip_step_m")
    levels = step * np.arange(last, first + 1)
    return np.unique(np.append(levels, [] if typed is None else typed).round(6))[::-1]
