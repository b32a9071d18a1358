"""The force that heaving soil puts into a rigid pile without a load on its head."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geocore.core.arrays import Floats, Mask
from geocore.core.formula import Expr, ln
from geocore.ground.profile import Profile
from geocore.piles.site_works import SiteWorks, effective_stress_after_kpa
from geocore.tension.inputs import Factors, Swell
from geocore.tension.methods.section import Section
from geocore.tension.methods.slices import slices_of
from geocore.tension.methods.swell import modulus_kpa

_FULL_SLIP_SAND_M, _FULL_SLIP_CLAY_M = 0.01, 0.02
_TOP, _STEEPNESS = 1.4, 1.25


def curved(slip: Floats) -> Floats:
    """It is the sheet's fit to the shaft curve of NEN 6743, not yet limited to ±1."""
    share: Floats = np.sign(slip) * _TOP * (1 - np.exp(-_STEEPNESS * np.sqrt(np.abs(slip))))
    return share


def slip_for(mobilised: Expr) -> Expr:
    """It is the inverse of `curved`."""
    return (ln(1 - mobilised / _TOP) / _STEEPNESS) ** 2


@dataclass(frozen=True, eq=False)
class Equilibrium:
    """At this heave of the pile, no force is left at its tip."""

    heave_m: float
    force_kn: Floats

    @property
    def highest_kn(self) -> float:
        return float(self.force_kn.max())


@dataclass(frozen=True, eq=False)
class HeavingPile:
    """Its nodes run from head to tip. A change of soil has two nodes at one level."""

    level_m: Floats
    granular: Mask
    friction_kpa: Floats
    soil_heave_m: Floats
    perimeter_m: float

    @cached_property
    def _full_slip_m(self) -> Floats:
        return np.where(self.granular, _FULL_SLIP_SAND_M, _FULL_SLIP_CLAY_M)

    def slip(self, pile_heave_m: float) -> Floats:
        return (self.soil_heave_m - pile_heave_m) / self._full_slip_m

    def mobilised(self, pile_heave_m: float, linear: bool) -> Floats:
        slip = self.slip(pile_heave_m)
        return np.minimum(np.maximum(slip if linear else curved(slip), -1), 1)

    def shear_kpa(self, pile_heave_m: float, linear: bool) -> Floats:
        """Each slice takes the mean of its two nodes."""
        at_nodes = self.mobilised(pile_heave_m, linear) * self.friction_kpa
        return (at_nodes[:-1] + at_nodes[1:]) / 2

    def slice_force_kn(self, pile_heave_m: float, linear: bool) -> Floats:
        return self.shear_kpa(pile_heave_m, linear) * self.perimeter_m * (self.level_m[:-1] - self.level_m[1:])

    def force_kn(self, pile_heave_m: float, linear: bool) -> Floats:
        return np.append(0, np.cumsum(self.slice_force_kn(pile_heave_m, linear)))

    @cached_property
    def on_linear_springs(self) -> Equilibrium:
        return self._equilibrium(linear=True)

    @cached_property
    def on_curved_springs(self) -> Equilibrium:
        return self._equilibrium(linear=False)

    def _equilibrium(self, linear: bool) -> Equilibrium:
        low, high = 0.0, float(self.soil_heave_m.max())
        for _ in range(40):
            middle = (low + high) / 2
            low, high = (middle, high) if self.slice_force_kn(middle, linear).sum() > 0 else (low, middle)
        return Equilibrium((low + high) / 2, self.force_kn((low + high) / 2, linear))


@dataclass(frozen=True, eq=False)
class PitHeave:
    """The ground of one profile heaves around a pile. Nothing is solved until a warning or a view asks for it."""

    profile: Profile
    works: SiteWorks
    factors: Factors
    swell: Swell
    section: Section
    tip_m: float

    @cached_property
    def pile(self) -> HeavingPile:
        """Friction is a load here, so it counts in full, from the floor down, and without ξ or f2."""
        factors = self.factors.replace(clay="full", friction_top_m=None)
        slices = slices_of(self.profile, self.works, factors, self.section.alpha_t, top_metre=True)
        count = max(int(np.count_nonzero(slices.middles_m > self.tip_m)), 1)
        middles, granular = slices.middles_m[:count], slices.granular[:count]
        before = self.profile.stresses(middles).effective_kpa
        relief = np.maximum(before - effective_stress_after_kpa(self.profile, self.works, middles), 0)
        heave = summed_upward(relief * slices.thickness_m[:count] / moduli_kpa(self.swell, before, granular))
        friction = 1000 * (slices.alpha * slices.cut_off_mpa)[:count]
        level, heave = (np.repeat(values, 2)[1:-1] for values in (slices.edges_m[: count + 1], np.append(heave, 0)))
        return HeavingPile(level, granular.repeat(2), friction.repeat(2), heave, self.section.perimeter_m)


def moduli_kpa(swell: Swell, stress_kpa: Floats, granular: Mask) -> Floats:
    stress = np.maximum(stress_kpa, 1)
    return np.where(granular, modulus_kpa(swell, stress, in_sand=True), modulus_kpa(swell, stress))


def summed_upward(per_slice_m: Floats) -> Floats:
    """It gives the heave at the top of each slice."""
    return np.cumsum(per_slice_m[::-1])[::-1]
