"""One vertical through the ground, ready to compute with."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from geocore.core.arrays import Floats, Indices, Mask
from geocore.core.caching import Shared
from geocore.core.errors import InputError
from geocore.core.messages import msg
from geocore.ground.cpt import are_same_readings, is_same_place
from geocore.ground.inputs import GRANULAR, Layer
from geocore.ground.trace import Trace


class Stretch(NamedTuple):
    """A stretch lies between two levels in m NAP."""

    top_m: float
    bottom_m: float

    @property
    def thickness_m(self) -> float:
        return self.top_m - self.bottom_m


def within(stretches: Sequence[Stretch], top_m: float, bottom_m: float) -> list[Stretch]:
    parts = [Stretch(min(one.top_m, top_m), max(one.bottom_m, bottom_m)) for one in stretches]
    return [part for part in parts if part.thickness_m > 1e-6]


@dataclass(frozen=True, eq=False)
class Stresses:
    """The stresses are vertical. The total stress includes open water on the ground."""

    total_kpa: Floats
    pore_kpa: Floats

    @property
    def effective_kpa(self) -> Floats:
        return self.total_kpa - self.pore_kpa


@dataclass(frozen=True, eq=False)
class Profile(Shared):
    name: str
    layers: tuple[Layer, ...]
    bottom_level_m: float
    water_level_m: float
    water_unit_weight_kn_m3: float = 10.0
    water_assumed: bool = False
    trace: Trace | None = None
    position: tuple[float, float] | None = None
    layers_proposed: bool = False
    source: str = msg("typed layers")
    """A report says with this where the profile comes from."""
    notes: tuple[str, ...] = ()
    layers_confirmed: bool = False
    """The user vouches for the soil where the CPT has no readings or no friction."""
    is_mechanical: bool = False
    """A mechanical cone measured it, and the user has given no factor for that."""

    @property
    def ground_level_m(self) -> float:
        return self.layers[0].top_level_m

    @cached_property
    def tops_m(self) -> Floats:
        return np.array([layer.top_level_m for layer in self.layers])

    @cached_property
    def bottoms_m(self) -> Floats:
        return np.append(self.tops_m[1:], self.bottom_level_m)

    @property
    def open_water_kpa(self) -> float:
        return self.water_unit_weight_kn_m3 * max(self.water_level_m - self.ground_level_m, 0.0)

    def readings(self) -> Trace:
        if self.trace is None:
            raise InputError(msg("{name} is a typed layer table, and this calculation needs a CPT.", name=self.name))
        return self.trace

    @cached_property
    def unmeasured(self) -> list[Stretch]:
        """A pre-drilled hole, a gap or a run of zeros has no readings, and so no qc."""
        return self._as_levels([] if self.trace is None else self.trace.gaps_m)

    @cached_property
    def without_friction(self) -> list[Stretch]:
        """Where a CPT has qc but no sleeve friction, its soil is a guess."""
        return self._as_levels([] if self.trace is None else self.trace.without_friction_m)

    def _as_levels(self, depths_m: Sequence[tuple[float, float]]) -> list[Stretch]:
        return [Stretch(self.ground_level_m - top, self.ground_level_m - bottom) for top, bottom in depths_m]

    def is_measured(self, level_m: Floats) -> Mask:
        """The readings at the two ends of a gap are measured."""
        measured = np.ones(np.shape(level_m), dtype=bool)
        for top_m, bottom_m in self.unmeasured:
            measured &= (level_m > top_m - 1e-7) & (top_m < self.ground_level_m) | (level_m < bottom_m + 1e-7)
        return measured

    @cached_property
    def measured_layers(self) -> Mask:
        """Layers are split where the readings start and stop, so each is measured wholly or not at all."""
        return self.is_measured((self.tops_m + self.bottoms_m) / 2)

    def is_same_cpt(self, other: "Profile") -> bool:
        """Two profiles can stand on one measurement, whatever their names."""
        if self.trace is None or other.trace is None or None in (self.position, other.position):
            return False
        if not is_same_place(self.position, other.position):
            return False
        return are_same_readings((self.trace.depth_m, self.trace.qc_mpa), (other.trace.depth_m, other.trace.qc_mpa))

    def layer_index(self, level_m: Floats) -> Indices:
        """A level on a boundary belongs to the layer above it."""
        return np.maximum(np.searchsorted(-self.tops_m, -level_m - 1e-9) - 1, 0)

    def is_soil(self, level_m: Floats, soils: tuple[str, ...] = GRANULAR) -> Mask:
        return np.array([layer.soil in soils for layer in self.layers])[self.layer_index(level_m)]

    def parameter(self, name: str) -> Floats:
        """A layer that does not give the field has NaN."""
        return np.array([getattr(layer, name) for layer in self.layers], dtype=float)

    @cached_property
    def mean_qc_mpa(self) -> Floats:
        """A layer has the mean of the CPT's readings, or the typed value."""
        return self.parameter("qc_mpa") if self.trace is None else self.layer_means(self.trace.qc_mpa)

    @cached_property
    def mean_fs_mpa(self) -> Floats:
        return self.parameter("fs_mpa") if self.trace is None else self.layer_means(self.trace.fs_mpa)

    @cached_property
    def layer_of_readings(self) -> Indices:
        """A reading on the edge of unmeasured ground belongs to the measured layer beside it."""
        index = self.layer_index(self.ground_level_m - self.readings().depth_m)
        measured = np.flatnonzero(self.measured_layers)
        if not measured.size:
            return index
        below = measured[np.minimum(np.searchsorted(measured, index), measured.size - 1)]
        above = measured[np.maximum(np.searchsorted(measured, index, side="right") - 1, 0)]
        level_m = self.ground_level_m - self.readings().depth_m
        return np.where(abs(self.tops_m[below] - level_m) <= abs(self.bottoms_m[above] - level_m), below, above)

    def layer_means(self, readings: Floats) -> Floats:
        known = np.isfinite(readings)
        index = self.layer_of_readings[known]
        counts = np.bincount(index, minlength=len(self.layers))
        return np.bincount(index, readings[known], len(self.layers)) / np.where(counts > 0, counts, np.nan)

    @cached_property
    def heads_m(self) -> Floats:
        return np.nan_to_num(self.parameter("head_m"), nan=self.water_level_m)

    def stresses(self, level_m: Floats) -> Stresses:
        """Water is hydrostatic in each layer, from its own head if it has one. Below the last layer it goes on."""
        index = self.layer_index(level_m)
        pore = self.water_unit_weight_kn_m3 * np.maximum(self.heads_m[index] - level_m, 0)
        return Stresses(self.open_water_kpa + np.interp(-level_m, *self._soil_weight), pore)

    @cached_property
    def _soil_weight(self) -> tuple[Floats, Floats]:
        """The weight of the soil above is linear between these (negated) levels."""
        bottoms = np.append(self.bottoms_m[:-1], self.bottom_level_m - 1000)
        wet_from = np.clip(np.maximum(self.heads_m, self.water_level_m), bottoms, self.tops_m)
        levels = np.append(self.tops_m[0], np.column_stack([wet_from, bottoms]))
        weights = np.column_stack([self.parameter("unit_weight_kn_m3"), self.parameter("saturated_unit_weight_kn_m3")])
        return -levels, np.append(0.0, np.cumsum(-np.diff(levels) * weights.ravel()))


def water_warnings(profiles: Sequence[Profile]) -> list[str]:
    """An assumed water level that turns no check is a warning. One that can is a reservation."""
    return [msg("The water level is assumed. Give it on Ground.")] * any(profile.water_assumed for profile in profiles)
