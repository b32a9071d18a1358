"""The points at which liquefaction is judged: a CPT's readings, or the bottom of each layer."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from geocore.core.arrays import Floats, Mask, runs
from geocore.core.caching import Shared, cached
from geocore.core.errors import InputError
from geocore.core.formula import Expr, Sheet
from geocore.core.live import column, live
from geocore.core.messages import msg
from geocore.core.numbers import nap
from geocore.ground.cpt import GAP_M
from geocore.ground.inputs import GRANULAR
from geocore.ground.profile import Profile, Stretch, within
from geocore.ground.trace import Trace
from geocore.liquefaction.methods.layer_stresses import MOST_LAYERS, layer_stresses

_LEAST_UNMEASURED_M = GAP_M - 1e-6


class _NumbersOnly(Sheet):
    """It keeps the value of each step, and lets go of the formula with all its intermediate arrays."""

    def step(self, symbol: str, expr: Expr, unit: str, label: str, ref: str = "", limit: float | None = None) -> Expr:
        return super().step(symbol, Expr(expr.value), unit, label, ref, limit)


@dataclass(frozen=True, eq=False)
class Points(Shared):
    """Stresses and readings are in kPa. Each point stands for the depths from `top_m` to `bottom_m`."""

    profile: Profile
    are_layers: bool
    depth_m: Floats
    top_m: Floats
    bottom_m: Floats
    qc_kpa: Floats
    qt_kpa: Floats
    fs_kpa: Floats
    total_kpa: Floats
    """It leaves out open water on the ground, which shakes no soil and would inflate the CSR."""
    effective_kpa: Floats
    wet: Mask
    granular: Mask
    """This follows the layer's soil. Readings are judged by their own Ic instead."""
    keeps_formulas: bool
    """The formulas for all readings of a CPT take megabytes and much time, and only the worked calculation asks."""

    @cached_property
    def with_formulas(self) -> "Points":
        return self if self.keeps_formulas else replace(self, keeps_formulas=True)

    def new_sheet(self) -> Sheet:
        return Sheet() if self.keeps_formulas else _NumbersOnly()

    @property
    def level_m(self) -> Floats:
        return self.profile.ground_level_m - self.depth_m

    @property
    def computable(self) -> Mask:
        return (self.effective_kpa > 1e-6) & (self.qc_kpa > 0)

    @cached_property
    def layer_sheet(self) -> Sheet | None:
        """Only a typed table has formulas behind its stresses."""
        typed = self.profile.trace is None and len(self.profile.layers) <= MOST_LAYERS
        return layer_stresses(self.profile) if typed else None

    def given(self, valid: Mask) -> tuple[Expr, Expr, Expr, Expr]:
        """This gives the depth, the total and the effective stress, and qc."""
        behind: list[Expr | None] = [None] * 4
        if (s := self.layer_sheet) is not None:
            qc = 1000 * column([live(layer).qc_mpa for layer in self.profile.layers])
            behind = [formula.pick(valid) for formula in (s["z"], s["σ_v"], s["σ'_v"], qc)]
        values = (self.depth_m, self.total_kpa, self.effective_kpa, self.qc_kpa)
        depth, total, effective, qc = (Expr(v[valid], origin=one) for v, one in zip(values, behind, strict=True))
        return depth, total, effective, qc

    def layer_name(self, index: int) -> str:
        layer = self.profile.layers[self.profile.layer_index(self.level_m[index : index + 1]).item()]
        return layer.label if self.granular[index] else msg("sand-like readings in {layer}", layer=layer.label)

    @cached_property
    def unmeasured(self) -> list[Stretch]:
        """This is the ground under water without readings, unless the user vouches that it is no sand."""
        found = self.profile.unmeasured
        if self.profile.layers_confirmed:
            found = _in_layers(self.profile, found, granular=True)
        return self._under_water(found, _LEAST_UNMEASURED_M)

    @cached_property
    def without_friction(self) -> list[Stretch]:
        """This ground under water gets no FS, although it may be sand, because it has no fs."""
        profile = self.profile
        if profile.trace is None or profile.layers_confirmed:
            return []
        if self.are_layers:
            return self._under_water(_in_layers(profile, profile.without_friction, granular=False))
        # Even a short void cuts a band in two. At the very end, the sleeve merely trails the tip.
        level_m, last = self.level_m, self.depth_m.size - 1
        voids = [
            Stretch(float(level_m[top]), float(level_m[min(bottom + 1, last)]))
            for top, bottom in runs(np.isnan(self.fs_kpa))
            if (top > 0 and bottom < last) or level_m[top] - level_m[bottom] > GAP_M
        ]
        return self._under_water(voids)

    def _under_water(self, stretches: list[Stretch], least_m: float = 0.0) -> list[Stretch]:
        wet = within(stretches, float(self.profile.heads_m.max()), -np.inf)
        return [stretch for stretch in wet if stretch.thickness_m >= least_m]


def _in_layers(profile: Profile, stretches: list[Stretch], granular: bool) -> list[Stretch]:
    return [
        part
        for layer, bottom_m in zip(profile.layers, profile.bottoms_m, strict=True)
        if (layer.soil in GRANULAR) == granular
        for part in within(stretches, layer.top_level_m, float(bottom_m))
    ]


def _bridged(trace: Trace) -> Floats:
    """Lone voids in fs are filled in from the readings beside them, so that a void cannot cut a weak band in two."""
    known = np.isfinite(trace.fs_mpa)
    if known.all() or not known.any():
        return trace.fs_mpa
    measured = trace.depth_m[known]
    after = np.searchsorted(measured, trace.depth_m).clip(max=measured.size - 1)
    nearest = np.minimum(*(np.abs(measured[index] - trace.depth_m) for index in (after, (after - 1).clip(0))))
    return np.where(nearest <= GAP_M / 2, np.interp(trace.depth_m, measured, trace.fs_mpa[known]), np.nan)


def _refuse_unusable(profile: Profile, per_layer: bool) -> None:
    if (
        profile.trace is not None
        and np.isnan(profile.trace.fs_mpa).all()
        and not profile.layers_confirmed
        and (profile.layers_proposed or not per_layer)
    ):
        raise InputError(
            msg(
                "{name} has no sleeve friction, so loose sand cannot be told from clay. Edit its layers on "
                "Ground, and tick “Layers confirmed”.",
                name=profile.name,
            ),
            "profile",
        )
    levels = np.append(profile.tops_m - 1e-3, profile.bottoms_m)
    if (lifted := profile.is_soil(levels) & (profile.stresses(levels).effective_kpa <= 0)).any():
        raise InputError(
            msg(
                "In {name}, the water pressure in the sand at {level} exceeds the weight above it: the ground "
                "lifts, without any shaking. Check the heads and the unit weights.",
                name=profile.name,
                level=nap(levels[lifted].max()),
            ),
            "profile",
        )


@cached
def points_of(profile: Profile, per_layer: bool) -> Points:
    _refuse_unusable(profile, per_layer)
    trace = None if per_layer else profile.trace
    if trace is None:
        top, depth = profile.ground_level_m - profile.tops_m, profile.ground_level_m - profile.bottoms_m
        # Only the part of a layer that is under water can liquefy.
        water = profile.ground_level_m - profile.heads_m
        top, bottom = np.where(water < depth - 1e-9, np.maximum(top, water), top), depth
        qc, fs = profile.mean_qc_mpa, profile.mean_fs_mpa
        qt = qc if profile.trace is None else profile.layer_means(profile.trace.qt_mpa)
    else:
        top = depth = trace.depth_m
        bottom = np.append(depth[1:], depth[-1])
        for upper_m, _ in trace.gaps_m:
            bottom[depth == upper_m] = upper_m
        qc, qt, fs = trace.qc_mpa, trace.qt_mpa, _bridged(trace)
    level = profile.ground_level_m - depth
    stresses = profile.stresses(level)
    granular = profile.is_soil(level)
    if profile.trace is None and (unknown := granular & np.isnan(qc)).any():
        raise InputError(
            msg(
                "Layer {number} of {name} needs a qc. Give it on the Ground page.",
                number=unknown.argmax() + 1,
                name=profile.name,
            ),
            "profile",
        )
    total = stresses.total_kpa - profile.open_water_kpa
    wet = stresses.pore_kpa > 1e-6
    return Points(
        profile,
        trace is None,
        depth,
        top,
        bottom,
        1000 * qc,
        1000 * qt,
        1000 * fs,
        total,
        stresses.effective_kpa,
        wet,
        granular,
        keeps_formulas=trace is None,
    )
