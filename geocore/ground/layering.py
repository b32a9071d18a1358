"""Layers proposed from a CPT."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from geocore.core.caching import cached
from geocore.ground.classification import CLEAN_SAND, PEAT, SILTY_SAND, soil_families
from geocore.ground.cpt import GAP_M
from geocore.ground.inputs import Layer
from geocore.ground.soil_table import FAMILIES, row_for
from geocore.ground.trace import Trace

# Not a message: a layer's name is stored.
UNMEASURED = "not measured"
_SLICE_M = 0.1
# These count slices. A thin layer stays if it differs in kind (peat, clay, sand) from both its neighbours.
_THINNEST_LAYER, _THINNEST_VARIETY = 2, 6
_DENSE_SAND_MPA = 12.0
# This counts slices. A thicker stretch is classed in parts, since its stress and its qc change with depth.
_THICKEST_PART = 30
_SAME_BOUNDARY_M = 0.03


@dataclass
class _Stretch:
    start: int
    size: int
    rank: int
    """The rank is the soil family, with one more rank for dense sand."""

    @property
    def kind(self) -> int:
        return 0 if self.rank == PEAT else 2 if self.rank >= SILTY_SAND else 1


def proposed_layers(trace: Trace, ground_level_m: float, water_level_m: float, water_weight: float) -> list[Layer]:
    """The layers get the low characteristic parameters of table 2.b."""
    stretches = _stretches(trace)
    layers: list[Layer] = []
    if trace.depth_m[0] > GAP_M:
        unmeasured = FAMILIES[CLEAN_SAND][0].layer(ground_level_m)
        layers.append(unmeasured.replace(name=UNMEASURED))
    stress_kpa = sum(layer.saturated_unit_weight_kn_m3 for layer in layers) * float(trace.depth_m[0])
    for top_m, thickness_m, family, qc_mpa in stretches:
        under_water_m = max(top_m + thickness_m / 2 - max(ground_level_m - water_level_m, 0), 0)
        effective_kpa = stress_kpa + FAMILIES[family][0].saturated * thickness_m / 2 - water_weight * under_water_m
        row = row_for(FAMILIES[family], qc_mpa, effective_kpa)
        stress_kpa += thickness_m * (row.saturated if under_water_m else row.unit_weight)
        if not layers or layers[-1].name != row.name:
            layers.append(row.layer(round(ground_level_m - round(top_m, 2), 6) if layers else ground_level_m))
    return layers


@cached
def _stretches(trace: Trace) -> list[tuple[float, float, int, float]]:
    """Each stretch has its top depth, thickness, soil family and mean qc. Slices are classified, then merged."""
    first = float(trace.depth_m[0])
    count = max(round((trace.depth_m[-1] - first) / _SLICE_M), 1)
    depths = first + _SLICE_M * (np.arange(count)[:, None] + np.linspace(0.1, 0.9, 5))
    qt = np.median(np.interp(depths, trace.depth_m, trace.qt_mpa), axis=1)
    fs = np.full(count, np.nan)
    if (known := np.isfinite(trace.fs_mpa)).any():
        # The sleeve trails the tip, so the nearest fs stands in over a short distance only.
        measured = trace.depth_m[known]
        near = (depths[:, 2] > measured[0] - 2 * GAP_M) & (depths[:, 2] < measured[-1] + 2 * GAP_M)
        for top_m, bottom_m in trace.without_friction_m:
            near &= (depths[:, 2] < top_m) | (depths[:, 2] > bottom_m)
        fs[near] = np.median(np.interp(depths[near], measured, trace.fs_mpa[known]), axis=1)
    ranks = soil_families(qt, fs)
    ranks += (ranks == CLEAN_SAND) & (qt >= _DENSE_SAND_MPA)
    stretches = _joined([_Stretch(index, 1, int(rank)) for index, rank in enumerate(ranks)])
    while (thin := _thinnest(stretches)) is not None:
        stretch = stretches[thin]
        nearest = min(
            _neighbours(stretches, thin),
            key=lambda other: (other.kind != stretch.kind, abs(other.rank - stretch.rank), -other.size),
        )
        stretch.rank = nearest.rank
        stretches = _joined(stretches)
    return [
        (first + int(part[0]) * _SLICE_M, part.size * _SLICE_M, min(s.rank, CLEAN_SAND), float(qt[part].mean()))
        for s in stretches
        for part in np.array_split(np.arange(s.start, s.start + s.size), -(-s.size // _THICKEST_PART))
    ]


def split_at_gaps(layers: Sequence[Layer], trace: Trace) -> tuple[Layer, ...]:
    """The layers get a boundary wherever the readings start or stop."""
    split = list(layers)
    for depth_m in (depth for gap in trace.gaps_m for depth in gap):
        level_m = round(split[0].top_level_m - depth_m, 6)
        is_inside = depth_m < trace.depth_m[-1]
        if is_inside and all(abs(layer.top_level_m - level_m) > _SAME_BOUNDARY_M for layer in split):
            place = sum(layer.top_level_m > level_m for layer in split)
            split.insert(place, split[place - 1].model_copy(update={"top_level_m": level_m}))
    return tuple(split)


def _neighbours(stretches: list[_Stretch], index: int) -> list[_Stretch]:
    return [stretches[other] for other in (index - 1, index + 1) if 0 <= other < len(stretches)]


def _thinnest(stretches: list[_Stretch]) -> int | None:
    """Finds the thinnest stretch that is too thin to be a layer. A variety joins its own kind before a kind is lost."""
    thin = []
    for index, stretch in enumerate(stretches):
        if stretch.size < _THINNEST_VARIETY and len(stretches) > 1:
            apart = all(other.kind != stretch.kind for other in _neighbours(stretches, index))
            if not apart or stretch.size < _THINNEST_LAYER:
                thin.append((apart, stretch.size, index))
    return min(thin)[2] if thin else None


def _joined(stretches: list[_Stretch]) -> list[_Stretch]:
    joined = stretches[:1]
    for stretch in stretches[1:]:
        if stretch.rank == joined[-1].rank:
            joined[-1].size += stretch.size
        else:
            joined.append(stretch)
    return joined
