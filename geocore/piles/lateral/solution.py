"""A pile in equilibrium. Just below a positive force, shear and moment are both negative."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geocore.core.arrays import Floats
from geocore.piles.lateral.mesh import Mesh, hermite
from geocore.piles.lateral.soil import Springs

_INSIDE_M = 1e-6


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
        """Positive when the top leans with a positive force."""
        return -self._ends(self.unknowns[1::2])

    @property
    def moment_knm(self) -> Floats:
        return (self.end_forces[:, 1::2] * (1, -1)).ravel()

    @property
    def shear_kn(self) -> Floats:
        return (self.end_forces[:, ::2] * (-1, 1)).ravel()

    @cached_property
    def _soil_at_ends(self) -> tuple[Floats, Floats]:
        mesh, first = self.mesh, 2 * self.mesh.first_in_soil
        inside = np.minimum(
            self.level_m[first:] + np.tile((-_INSIDE_M, _INSIDE_M), mesh.length_m.size)[first:], mesh.pile.bed_level_m
        )
        springs = Springs(mesh.soil, inside, np.repeat(mesh.diameter_m, 2)[first:])
        reaction = springs(self.displacement_m[first:] - mesh.pile.soil_displacement_m)[0]
        return np.append(np.zeros(first), reaction), np.append(np.zeros(first), springs.limit_kn_m)

    @property
    def reaction_kn_m(self) -> Floats:
        return self._soil_at_ends[0]

    @property
    def pressure_kpa(self) -> Floats:
        return self.reaction_kn_m / self.diameter_m

    @property
    def limit_pressure_kpa(self) -> Floats:
        """Infinite for linear springs."""
        return self._soil_at_ends[1] / self.diameter_m

    @property
    def mobilised_share(self) -> float:
        """The reaction on the side that is pushed most, over the limit along the whole embedded length.

        It is no safety factor: a pile collapses far below 1.
        """
        forces = self.gauss_reaction_kn_m * self.mesh.gauss_lengths_m
        most = max(forces[forces > 0].sum(), -forces[forces < 0].sum())
        return float(most / max(self.mesh.springs.limit_kn_m @ self.mesh.gauss_lengths_m, 1e-12))

    def at(self, level_m: Floats, below: np.ndarray | bool = True) -> dict[str, Floats]:
        """Between the nodes too. At a jump, `below` picks the side."""
        mesh = self.mesh
        nudged = level_m + np.where(below, -1e-5, 1e-5)
        element = np.clip(np.searchsorted(-mesh.levels_m, -nudged) - 1, 0, mesh.length_m.size - 1)
        along = (mesh.levels_m[element] - level_m) / mesh.length_m[element]
        shapes = hermite(along) * mesh.scale[element]

        def cubic(values: Floats, slopes: Floats) -> Floats:
            return np.asarray((shapes * np.column_stack([values, slopes]).reshape(-1, 4)[element]).sum(axis=1))

        return {
            "displacement_m": cubic(self.displacement_m, -self.rotation_rad),
            "moment_knm": cubic(self.moment_knm, self.shear_kn - mesh.pile.axial_compression_kn * self.rotation_rad),
            "shear_kn": cubic(self.shear_kn, self.reaction_kn_m),
        }
