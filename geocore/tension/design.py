"""Tension piles to the standard on a whole site: the tip level, and all that follows for the pile shown."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geocore.core.arrays import Floats
from geocore.core.errors import InputError
from geocore.core.formula import Sheet
from geocore.core.numbers import nap
from geocore.ground import Ground
from geocore.piles.pile import Outline, class_factor, outline
from geocore.piles.site_works import effective_stress_after_kpa
from geocore.tension.capacity import Capacity, Shaft, capacity, first_enough
from geocore.tension.grid import cell_of
from geocore.tension.heave import HeavingPile, moduli_kpa, summed_upward
from geocore.tension.inputs import POSITIONS, TensionInputs
from geocore.tension.loads import floor_level_m, layer_uplift, pile_load
from geocore.tension.slices import Slices, slices_of
from geocore.tension.swell import Clay, clay_under, cohesive_stretches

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
        return float(self.at_pouring["σ_swell"])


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

    def required_m(self, resistance_kn: Floats) -> float | None:
        index = first_enough(resistance_kn, self.load_kn)
        return None if index is None else float(self.capacity.tips_m[index])

    @cached_property
    def tip(self) -> int:
        """The typed level, else the required one, else the lowest that every profile reaches."""
        if self.inputs.tip_level_m is not None:
            return int(np.abs(self.capacity.tips_m - self.inputs.tip_level_m).argmin())
        site = self.capacity.site_kn[self.cell]
        required = first_enough(site, self.load_kn)
        return int(np.flatnonzero(np.isfinite(site))[-1]) if required is None else required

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
    def clump_governs(self) -> bool:
        at = self.governing, self.cell, self.tip
        return bool(self.capacity.clump_kn[at] <= self.capacity.design_kn[at])

    @cached_property
    def tips_by_spacing_m(self) -> Floats:
        """Between the computed levels, for the same load per m² of floor. NaN where the profiles are too short."""
        tips, found = self.capacity.tips_m, np.full(self.spacings_m.size, np.nan)
        loads = self.load_kn / float(self.load["A_floor"]) * self.spacings_m**2
        for index, (site, load) in enumerate(zip(self.capacity.site_kn[len(POSITIONS) :], loads, strict=True)):
            if (enough := first_enough(site, load)) is not None:
                around = slice(enough - 1 if enough and np.isfinite(site[enough - 1]) else enough, enough + 1)
                found[index] = np.interp(load, site[around], tips[around])
        return found

    @cached_property
    def layer_uplift(self) -> Sheet | None:
        """The worst tight layer under the floor, over all profiles."""
        if self.inputs.load != "uplift":
            return None
        found, area, sheets = self.capacity, float(self.load["A_floor"]), []
        for index, shaft in enumerate(found.shafts):
            slices = shaft.slices
            bases = np.array([bottom for _, bottom in cohesive_stretches(slices.profile, slices.edges_m[0])])
            friction = found.shaft_kn[0, index, FIELD, self.tip] - shaft.at(bases)[0, FIELD]
            clump = found.clump_kn[index, FIELD, self.tip] - found.cells[FIELD].area_m2 * slices.design_stress_kpa(
                bases
            )
            held = np.maximum(np.minimum(friction, clump), 0) / area
            sheets += [layer_uplift(self.inputs, slices.profile, *pair) for pair in zip(bases, held, strict=True)]
        return max(sheets, key=lambda s: float(s["u_d"]) / max(float(s["r_d"]), 1e-9), default=None)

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
    shape = outline(s, "shaft", pile.shape, pile.width_m, pile.length_m)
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
    swelling = max(
        filter(None, (_swelling(inputs, one) for one in sliced)),
        key=lambda found: float(found.at_pouring["σ_pot"]),
        default=None,
    )
    load = pile_load(inputs, [one.profile for one in sliced], 0.0 if swelling is None else swelling.load_kpa)
    gamma = inputs.factors.gamma_s * float(load["γ_var"])
    found = capacity(inputs, sliced, cells, _tip_levels(inputs, sliced), float(shape.perimeter), gamma)
    return Design(inputs, s, shape, load, found, spacings, swelling, unusable)


def _sliced(inputs: TensionInputs, ground: Ground, alpha_t: float) -> tuple[list[Slices], dict[str, InputError]]:
    names = inputs.profiles or ground.cpt_names
    if not names:
        raise InputError("Choose a layer table, or add CPT files on the Ground page.", "profiles")
    sliced, unusable = [], {}
    for name in dict.fromkeys(names):
        try:
            sliced.append(slices_of(ground.profile(name), inputs.works, inputs.factors, alpha_t))
        except InputError as error:
            unusable[name] = error
    if not sliced:
        raise InputError(str(next(iter(unusable.values()))), "profiles")
    return sliced, unusable


def _swelling(inputs: TensionInputs, slices: Slices) -> Swelling | None:
    profile, floor_m = slices.profile, inputs.works.surface_m(slices.profile)
    if (clay := clay_under(profile, floor_m, inputs.swell)) is None:
        return None
    floor_kpa = inputs.floor.thickness_m * max(inputs.floor.unit_weight_kn_m3 - profile.water_unit_weight_kn_m3, 0)
    return Swelling(clay, floor_m, clay.sheet(floor_m, inputs.swell.rest_days, floor_kpa * (inputs.load == "uplift")))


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
