"""One vertical through the ground, ready to compute with."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geocore.core.arrays import Floats, Indices, Mask
from geocore.core.errors import InputError
from geocore.ground.inputs import ASSUMED_WATER_DEPTH_M, GRANULAR, Layer
from geocore.ground.trace import Trace


@dataclass(frozen=True, eq=False)
class Stresses:
    """Vertical stresses in kPa. The total stress includes open water on the ground."""

    total_kpa: Floats
    pore_kpa: Floats

    @property
    def effective_kpa(self) -> Floats:
        return self.total_kpa - self.pore_kpa


@dataclass(frozen=True, eq=False)
class Profile:
    name: str
    layers: tuple[Layer, ...]
    bottom_level_m: float
    water_level_m: float
    water_unit_weight_kn_m3: float = 10.0
    water_assumed: bool = False
    trace: Trace | None = None
    position: tuple[float, float] | None = None
    layers_proposed: bool = False
    source: str = "typed layers"
    """Where the profile comes from, for a report."""
    notes: tuple[str, ...] = ()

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
            raise InputError(f"{self.name} is a typed layer table, and this calculation needs a CPT.")
        return self.trace

    def layer_index(self, level_m: Floats) -> Indices:
        """A level on a boundary belongs to the layer above it."""
        return np.maximum(np.searchsorted(-self.tops_m, -level_m - 1e-9) - 1, 0)

    def is_soil(self, level_m: Floats, soils: tuple[str, ...] = GRANULAR) -> Mask:
        return np.array([layer.soil in soils for layer in self.layers])[self.layer_index(level_m)]

    def parameter(self, name: str) -> Floats:
        """One field of every layer, NaN where it is not given."""
        return np.array([getattr(layer, name) for layer in self.layers], dtype=float)

    @cached_property
    def mean_qc_mpa(self) -> Floats:
        """Per layer: the mean of the CPT's readings, or the typed value."""
        return self.parameter("qc_mpa") if self.trace is None else self.layer_means(self.trace.qc_mpa)

    @cached_property
    def mean_fs_mpa(self) -> Floats:
        return self.parameter("fs_mpa") if self.trace is None else self.layer_means(self.trace.fs_mpa)

    def layer_means(self, readings: Floats) -> Floats:
        known = np.isfinite(readings)
        index = self.layer_index(self.ground_level_m - self.readings().depth_m[known])
        counts = np.bincount(index, minlength=len(self.layers))
        return np.bincount(index, readings[known], len(self.layers)) / np.where(counts > 0, counts, np.nan)

    @cached_property
    def heads_m(self) -> Floats:
        return np.nan_to_num(self.parameter("head_m"), nan=self.water_level_m)

    def stresses(self, level_m: Floats) -> Stresses:
        """Hydrostatic within each layer, from its own head if it has one. Below the last layer it goes on."""
        index = self.layer_index(level_m)
        pore = self.water_unit_weight_kn_m3 * np.maximum(self.heads_m[index] - level_m, 0)
        return Stresses(self.open_water_kpa + np.interp(-level_m, *self._soil_weight), pore)

    @cached_property
    def _soil_weight(self) -> tuple[Floats, Floats]:
        """The weight of the soil above, at the (negated) levels between which it is linear."""
        bottoms = np.append(self.bottoms_m[:-1], self.bottom_level_m - 1000)
        wet_from = np.clip(np.maximum(self.heads_m, self.water_level_m), bottoms, self.tops_m)
        levels = np.append(self.tops_m[0], np.column_stack([wet_from, bottoms]))
        weights = np.column_stack([self.parameter("unit_weight_kn_m3"), self.parameter("saturated_unit_weight_kn_m3")])
        return -levels, np.append(0.0, np.cumsum(-np.diff(levels) * weights.ravel()))


def water_warnings(profiles: Sequence[Profile]) -> list[str]:
    if not any(profile.water_assumed for profile in profiles):
        return []
    return [f"The water level is assumed, {ASSUMED_WATER_DEPTH_M:g} m below the ground. Set it on the Ground page."]
