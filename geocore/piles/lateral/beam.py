"""Newton's method on the beam, and the force at which the soil gives way."""

import math
from collections.abc import Sequence

import numpy as np

from geocore.core.arrays import Floats
from geocore.core.errors import InputError
from geocore.core.messages import msg
from geocore.piles.lateral.mesh import GAUSS_SHAPES, Mesh
from geocore.piles.lateral.model import LateralPile, Load
from geocore.piles.lateral.solution import Solution

_MOST_ITERATIONS, _MOST_HALVINGS = 200, 40
_TOLERANCE = 1e-7
_YIELDED = 1e-7
"""A yielded spring keeps this share of its first stiffness in the matrix. Its force stays the true one."""
_GAUSS_PRODUCTS = (GAUSS_SHAPES[:, :, None] * GAUSS_SHAPES[:, None, :]).reshape(3, 16)
_ROWS, _COLUMNS = np.tril_indices(4)


class NoEquilibriumError(InputError):
    def __init__(self) -> None:
        super().__init__(msg("There is no equilibrium: the soil gives way, or the pile buckles."))


class Beam:
    """One pile in its soil can be solved for any number of load cases."""

    def __init__(self, pile: LateralPile) -> None:
        from scipy.linalg.lapack import dpbsv  # It is slow to import.

        self._banded_solver = dpbsv
        self.pile, self.mesh = pile, Mesh(pile)
        count = self.mesh.length_m.size
        self._size = 2 * count + 2
        self._dofs = 2 * np.arange(count)[:, None] + np.arange(4)
        self._band_index = (_ROWS - _COLUMNS) * self._size + self._dofs[:, _COLUMNS]
        self._supports = np.zeros(self._size)
        for support in pile.supports:
            node = self.mesh.node(support.level_m)
            self._supports[2 * node : 2 * node + 2] += (support.translation_kn_m, support.rotation_knm_rad)
        self._band = self._assembled(self.mesh.stiffness, 0)
        self._held = np.flatnonzero(np.isinf(self._supports))
        self._supports[self._held] = 0
        self._band[0] += self._supports
        self._band[0, self._held] *= 1e20

    def solve(self, loads: Sequence[Load], start: Floats | None = None) -> Solution:
        """`start` is a guess at the unknowns. It raises NoEquilibriumError rather than return a last iterate."""
        applied = np.zeros(self._size)
        for load in loads:
            node = self.mesh.node(load.level_m)
            applied[2 * node] += load.force_kn
            applied[2 * node + 1] -= load.moment_knm + load.force_kn * (load.level_m - self.mesh.levels_m[node])
        unknowns = np.zeros(self._size) if start is None else start
        state = self._state(unknowns, applied)
        for _ in range(_MOST_ITERATIONS):
            step = self._step(*state[:4])
            done = np.abs(step[::2]).max() <= _TOLERANCE * np.abs(unknowns[::2] + step[::2]).max()
            descent = step @ state[0]
            for _ in range(_MOST_HALVINGS):
                state = self._state(unknowns + step, applied)
                if done or step @ state[0] >= -0.5 * descent:
                    break
                step, descent = step / 2, descent / 2
            unknowns = unknowns + step
            if np.abs(unknowns[::2]).max() > self.pile.top_level_m - self.pile.tip_level_m:
                break
            if done:
                return Solution(self.mesh, unknowns, state[4], state[2])
        raise NoEquilibriumError

    def _state(self, unknowns: Floats, applied: Floats) -> tuple[Floats, Floats, Floats, Floats, Floats]:
        """Returns the residual; y, p and dp/dy at the Gauss points; and the elements' end forces."""
        mesh, first = self.mesh, self.mesh.first_in_soil
        ends = unknowns[self._dofs]
        # The rotations are taken against the chord, so that a stiff pile's rigid movement leaves no rounding error.
        chord = (ends[:, 2] - ends[:, 0]) / mesh.length_m
        upper, lower, stiffness = ends[:, 1] - chord, ends[:, 3] - chord, 2 * mesh.bending_knm2 / mesh.length_m
        forces = np.empty(ends.shape)
        forces[:, 1], forces[:, 3] = stiffness * (2 * upper + lower), stiffness * (upper + 2 * lower)
        forces[:, 0] = (forces[:, 1] + forces[:, 3]) / mesh.length_m
        forces[:, 2] = -forces[:, 0]
        if self.pile.axial_compression_kn:
            forces += np.einsum("eij,ej->ei", mesh.geometric, ends)
        y = ((ends[first:] * mesh.scale[first:]) @ GAUSS_SHAPES.T).ravel() - self.pile.soil_displacement_m
        reaction, slope = mesh.springs(y)
        forces[first:] += (reaction * mesh.gauss_lengths_m).reshape(-1, 3) @ GAUSS_SHAPES * mesh.scale[first:]
        residual = applied - self._supports * unknowns - np.bincount(self._dofs.ravel(), forces.ravel())
        residual[self._held] = 0
        return residual, y, reaction, slope, forces

    def _step(self, residual: Floats, y: Floats, reaction: Floats, slope: Floats) -> Floats:
        """It uses the tangent, or the secant where too much has yielded for the tangent to hold the pile."""
        mesh, first = self.mesh, self.mesh.first_in_soil
        for secant in (False, True):
            springs = np.abs(reaction) / np.maximum(np.abs(y), 1e-12) if secant else slope
            springs = np.maximum(springs, _YIELDED * mesh.springs.first_stiffness_kn_m2) * mesh.gauss_lengths_m
            matrices = (springs.reshape(-1, 3) @ _GAUSS_PRODUCTS).reshape(-1, 4, 4) * mesh.scales[first:]
            _, step, failed = self._banded_solver(self._band + self._assembled(matrices, first), residual, lower=1)
            if not failed and np.isfinite(step).all():
                return np.asarray(step)
        raise NoEquilibriumError

    def _assembled(self, matrices: Floats, first: int) -> Floats:
        """Puts the element matrices, from element `first` down, into the lower band of the whole."""
        band = np.bincount(self._band_index[first:].ravel(), matrices[:, _ROWS, _COLUMNS].ravel(), 4 * self._size)
        return np.asarray(band.reshape(4, self._size), dtype=float)

    def collapse(self, force_level_m: float) -> tuple[float, float]:
        """Returns the force at which a free, unyielding pile turns through the soil, and the level that it turns about.

        Softening clay counts with what it has left. With linear springs, the force is infinite.
        """
        mesh = self.mesh
        forces = mesh.springs.residual_kn_m * mesh.gauss_lengths_m
        if force_level_m < self.pile.bed_level_m or self.pile.supports:
            raise InputError(msg("A collapse force is known only for a free pile with its force at or above the bed."))
        if np.isinf(forces).any():
            return math.inf, self.pile.tip_level_m
        moments = np.append(0, np.cumsum(forces * (force_level_m - mesh.gauss_levels_m)))
        above = np.interp(moments[-1] / 2, moments, np.append(0, np.cumsum(forces)))
        levels = mesh.levels_m[mesh.first_in_soil] - np.append(0, np.cumsum(mesh.gauss_lengths_m))
        return float(2 * above - forces.sum()), float(np.interp(moments[-1] / 2, moments, levels))

    def push(self, level_m: float, forces_kn: Floats) -> tuple[Floats, Floats]:
        """Applies rising forces for as far as there is equilibrium, and returns each with its displacement."""
        node = 2 * self.mesh.node(level_m)
        reached, before, last = [(0.0, 0.0)], np.zeros(self._size), np.zeros(self._size)
        for force in forces_kn.tolist():
            ahead = (force - reached[-1][0]) / (reached[-1][0] - reached[-2][0]) if len(reached) > 1 else 0
            try:
                before, last = last, self.solve([Load(level_m, force)], last + ahead * (last - before)).unknowns
            except NoEquilibriumError:
                break
            reached.append((force, float(last[node])))
        force_kn, displacement_m = np.array(reached).T
        return force_kn, displacement_m
