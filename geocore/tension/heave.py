"""The force that heaving soil puts into a rigid pile without a load on its head."""

from dataclasses import dataclass

import numpy as np

from geocore.core.arrays import Floats, Mask
from geocore.core.formula import Expr, ln
from geocore.tension.inputs import Swell
from geocore.tension.swell import modulus_kpa

FULL_SLIP_SAND_M, FULL_SLIP_CLAY_M = 0.01, 0.02
_TOP, _STEEPNESS = 1.4, 1.25


def curved(slip: Floats) -> Floats:
    """The sheet's fit to the shaft curve of NEN 6743, not yet limited to ±1."""
    share: Floats = np.sign(slip) * _TOP * (1 - np.exp(-_STEEPNESS * np.sqrt(np.abs(slip))))
    return share


def slip_for(mobilised: Expr) -> Expr:
    """The inverse of `curved`."""
    return (ln(1 - mobilised / _TOP) / _STEEPNESS) ** 2


@dataclass(frozen=True, eq=False)
class HeavingPile:
    """Nodes from head to tip. A change of soil has two nodes at one level."""

    level_m: Floats
    granular: Mask
    friction_kpa: Floats
    soil_heave_m: Floats
    perimeter_m: float

    def slip(self, pile_heave_m: float) -> Floats:
        return (self.soil_heave_m - pile_heave_m) / np.where(self.granular, FULL_SLIP_SAND_M, FULL_SLIP_CLAY_M)

    def mobilised(self, pile_heave_m: float, linear: bool) -> Floats:
        slip = self.slip(pile_heave_m)
        return np.clip(slip if linear else curved(slip), -1, 1)

    def shear_kpa(self, pile_heave_m: float, linear: bool) -> Floats:
        """Per slice."""
        at_nodes = self.mobilised(pile_heave_m, linear) * self.friction_kpa
        return (at_nodes[:-1] + at_nodes[1:]) / 2

    def force_kn(self, pile_heave_m: float, linear: bool) -> Floats:
        return np.append(0, np.cumsum(self.shear_kpa(pile_heave_m, linear) * self.perimeter_m * -np.diff(self.level_m)))

    def balanced_heave_m(self, linear: bool) -> float:
        """The pile's heave that leaves no force at the tip."""
        low, high = 0.0, float(self.soil_heave_m.max())
        for _ in range(40):
            middle = (low + high) / 2
            low, high = (middle, high) if self.force_kn(middle, linear)[-1] > 0 else (low, middle)
        return (low + high) / 2


def moduli_kpa(swell: Swell, stress_kpa: Floats, granular: Mask) -> Floats:
    stress = np.maximum(stress_kpa, 1)
    return np.where(granular, modulus_kpa(swell, stress, in_sand=True), modulus_kpa(swell, stress))


def summed_upward(per_slice_m: Floats) -> Floats:
    """The heave at the top of each slice."""
    return np.cumsum(per_slice_m[::-1])[::-1]
