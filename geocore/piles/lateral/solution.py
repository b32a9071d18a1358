"""A pile in equilibrium. Just below a positive force, shear and moment are both negative."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geocore.core.arrays import Floats, Indices, Mask
from geocore.piles.lateral.mesh import Mesh, hermite
from geocore.piles.lateral.soil import Springs

_INSIDE_M = 1e-5


@dataclass(frozen=True, eq=False)
class Solution:
    """Arrays hold two values per element, at its top and its bottom, so that both sides of a jump are there."""

    mesh: Mesh
    unknowns: Floats
    end_forces: Floats
    gauss_reaction_kn_m: Floats

    @staticmethod
    def _ends(per_node: Floats) -> Floats:
        return np.repeat(per_node, 2)[1:-1]

    @property
    def level_m(self) -> Floats:
        return self._ends(self.mesh.levels_m)

    @property
    def diameter_m(self) -> Floats:
        return np.repeat(self.mesh.diameter_m, 2)

    @property
    def displacement_m(self) -> Floats:
        return self._ends(self.unknowns[::2])

    @property
    def rotation_rad(self) -> Floats:
        """It is positive when the top leans with a positive force."""
        return -self._ends(self.unknowns[1::2])

    @property
    def moment_knm(self) -> Floats:
        return (self.end_forces[:, 1::2] * (1, -1)).ravel()

    @property
    def shear_kn(self) -> Floats:
        return (self.end_forces[:, ::2] * (-1, 1)).ravel()

    @cached_property
    def _pressures_at_ends(self) -> tuple[Floats, Floats]:
        return self.pressures_at(self.level_m, np.arange(self.level_m.size) % 2 == 0)

    @property
    def pressure_kpa(self) -> Floats:
        return self._pressures_at_ends[0]

    @property
    def limit_pressure_kpa(self) -> Floats:
        """It is infinite for linear springs."""
        return self._pressures_at_ends[1]

    @property
    def mobilised_share(self) -> float:
        """This is the reaction on the side that is pushed most, over the limit along the whole embedded length.

        It is no safety factor: a pile collapses far below 1.
        """
        forces = self.gauss_reaction_kn_m * self.mesh.gauss_lengths_m
        most = max(forces[forces > 0].sum(), -forces[forces < 0].sum())
        return float(most / max(self.mesh.springs.limit_kn_m @ self.mesh.gauss_lengths_m, 1e-12))

    def _element(self, level_m: Floats, below: Mask | bool) -> Indices:
        nudged = level_m + np.where(below, -_INSIDE_M, _INSIDE_M)
        return np.clip(np.searchsorted(-self.mesh.levels_m, -nudged) - 1, 0, self.mesh.length_m.size - 1)

    def _cubic(self, level_m: Floats, below: Mask | bool, values: Floats, slopes: Floats) -> Floats:
        mesh, element = self.mesh, self._element(level_m, below)
        shapes = hermite((mesh.levels_m[element] - level_m) / mesh.length_m[element]) * mesh.scale[element]
        return np.asarray((shapes * np.column_stack([values, slopes]).reshape(-1, 4)[element]).sum(axis=1))

    def at(self, level_m: Floats, below: Mask | bool = True) -> dict[str, Floats]:
        """It interpolates between the nodes. At a jump, `below` picks the side."""
        moment_slope = self.shear_kn - self.mesh.pile.axial_compression_kn * self.rotation_rad
        return {
            "displacement_m": self._cubic(level_m, below, self.displacement_m, -self.rotation_rad),
            "moment_knm": self._cubic(level_m, below, self.moment_knm, moment_slope),
            "shear_kn": self._cubic(level_m, below, self.shear_kn, self.pressure_kpa * self.diameter_m),
        }

    def pressures_at(self, level_m: Floats, below: Mask | bool = True) -> tuple[Floats, Floats]:
        """Returns the soil pressure and its limit. Both are 0 above the bed."""
        mesh, element = self.mesh, self._element(level_m, below)
        in_soil, pile = element >= mesh.first_in_soil, mesh.pile
        inside = np.clip(level_m + np.where(below, -_INSIDE_M, _INSIDE_M), pile.tip_level_m, pile.bed_level_m)
        springs = Springs(mesh.soil, inside[in_soil], mesh.diameter_m[element[in_soil]])
        y = self._cubic(level_m, below, self.displacement_m, -self.rotation_rad)[in_soil] - pile.soil_displacement_m
        both = np.zeros((2, level_m.size))
        both[:, in_soil] = np.array([springs(y)[0], springs.limit_kn_m]) / mesh.diameter_m[element[in_soil]]
        return both[0], both[1]
