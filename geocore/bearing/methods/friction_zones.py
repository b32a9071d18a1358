"""The ground that settles decides where negative friction ends and positive friction starts."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from geocore.bearing.inputs import CptSettings, ZoneRule
from geocore.core.arrays import Floats, Mask, runs
from geocore.core.caching import cached
from geocore.core.errors import InputError
from geocore.core.messages import msg
from geocore.ground.profile import Profile, Stretch

BoundaryRule = ZoneRule | Literal["under_fill"]
HEAVY_FILL_KPA = 20.0
SETTLES_MM = 10.0
"""Soft ground that settles less than this drags no pile."""
_SOFT_CLAY_MPA = 2.0
_THINNEST_M, _ONE_STRETCH_M, _SLICE_M = 0.2, 1.0, 0.05
_PEAT_RATIO, _CLAY_RATIO, _FIRM_RATIO = 0.3, 0.15, 0.05
_REACH_M = 10.0
_LEAST_STRESS_KPA, LEAST_LOAD_KPA = 5.0, 10.0


@dataclass(frozen=True)
class SoftStretch:
    top_m: float
    bottom_m: float
    settlement_mm: float


def _compression_ratios(profile: Profile, under_fill: bool = False) -> Floats:
    """Each layer gets its CR, which is 0 where it does not settle. Clay without readings counts as soft."""
    soils, is_weak = np.array([layer.soil for layer in profile.layers]), ~(profile.mean_qc_mpa >= _SOFT_CLAY_MPA)
    if profile.trace is not None and not profile.layers_proposed:
        # A typed boundary that lies a little into the sand lifts the mean of a soft layer, but not its median.
        is_weak |= profile.layer_means((profile.trace.qc_mpa < _SOFT_CLAY_MPA).astype(float)) > 0.5
    is_fine = np.isin(soils, ("clay", "loam"))
    settles_a_little = (is_fine | (is_weak & profile.measured_layers)) & under_fill
    return np.select([soils == "peat", is_fine & is_weak, settles_a_little], [_PEAT_RATIO, _CLAY_RATIO, _FIRM_RATIO])


def _stretches_of(profile: Profile, layers: Mask) -> list[Stretch]:
    stretches = [Stretch(float(profile.tops_m[first]), float(profile.bottoms_m[last])) for first, last in runs(layers)]
    return [stretch for stretch in stretches if stretch.thickness_m >= _THINNEST_M - 1e-6]


def soft_layers(profile: Profile) -> list[Stretch]:
    """It gives each run of peat, soft clay or soft loam."""
    return _stretches_of(profile, _compression_ratios(profile) > 0)


@cached
def soft_stretches(
    profile: Profile, surface_m: float, surcharge_kpa: float, under_fill: bool = False
) -> tuple[SoftStretch, ...]:
    """It gives the soft ground below the surface, from high to low. Layers less than 1 m apart are one stretch.

    `under_fill` adds the firmer clay and the loose silt that a heavy surcharge can compress.
    """
    ratios, stretches = _compression_ratios(profile, under_fill), list[SoftStretch]()
    for top_m, bottom_m in _stretches_of(profile, ratios > 0):
        if bottom_m >= (top_m := min(top_m, surface_m)):
            continue
        settlement_mm = _settlement_mm(profile, ratios, Stretch(top_m, bottom_m), surcharge_kpa)
        if stretches and stretches[-1].bottom_m - top_m < _ONE_STRETCH_M - 1e-6:
            above = stretches.pop()
            top_m, settlement_mm = above.top_m, above.settlement_mm + settlement_mm
        stretches.append(SoftStretch(top_m, bottom_m, settlement_mm))
    return tuple(stretches)


def _settlement_mm(profile: Profile, ratios: Floats, stretch: Stretch, surcharge_kpa: float) -> float:
    """s = Σ CR h log((σ′v + Δσ) / σ′v), from the stress before any digging, which the ground has already borne."""
    top_m, bottom_m = stretch
    edges = np.linspace(top_m, bottom_m, 2 + int((top_m - bottom_m) / _SLICE_M + 1e-6))
    edges = np.union1d(edges, profile.tops_m[(profile.tops_m < top_m) & (profile.tops_m > bottom_m)])
    middles = (edges[1:] + edges[:-1]) / 2
    stress_kpa = np.maximum(profile.stresses(middles).effective_kpa, _LEAST_STRESS_KPA)
    ratio = ratios[profile.layer_index(middles)]
    return 1000 * float((ratio * np.diff(edges) * np.log10(1 + (LEAST_LOAD_KPA + surcharge_kpa) / stress_kpa)).sum())


def settlement_below_mm(profile: Profile, surface_m: float, surcharge_kpa: float, tips_m: Floats) -> Floats:
    """The soft ground below each tip settles this much. A stretch counts whole, also if the tip stands in it.

    A surcharge reaches every depth. Without one, only the piles load the ground, and they reach 10 m.
    """
    total, reach_m = np.zeros(tips_m.size), np.inf if surcharge_kpa else _REACH_M
    for stretch in soft_stretches(profile, surface_m, surcharge_kpa, surcharge_kpa >= HEAVY_FILL_KPA):
        total += stretch.settlement_mm * ((stretch.bottom_m < tips_m) & (stretch.top_m > tips_m - reach_m))
    return total


def settlement_if_soft_goes_on_mm(profile: Profile, tip_m: float, surcharge_kpa: float) -> float:
    """If a CPT ends in soft ground or in zeros, that ground settles this much if it goes on to the piles' reach."""
    ratios = _compression_ratios(profile)
    if profile.readings().ends_in_zeros:
        ratios = np.full(ratios.size, _CLAY_RATIO)
    if not ratios[-1] or profile.bottom_level_m <= tip_m - _REACH_M:
        return 0.0
    return _settlement_mm(profile, ratios, Stretch(profile.bottom_level_m, tip_m - _REACH_M), surcharge_kpa)


def proposed_boundary_m(
    profile: Profile, rule: BoundaryRule, surface_m: float, surcharge_kpa: float, tips_m: Floats
) -> Floats:
    """Each tip gets the level above which the ground drags the pile. It is the surface if none does."""
    boundary = np.full(tips_m.size, surface_m)
    if rule == "deepest_soft_layer":
        for top_m, bottom_m in soft_layers(profile):
            boundary[tips_m < top_m] = bottom_m
        return boundary
    total_mm = np.zeros(tips_m.size)
    for stretch in reversed(soft_stretches(profile, surface_m, surcharge_kpa, rule == "under_fill")):
        settled_mm = total_mm + stretch.settlement_mm * (tips_m < stretch.top_m)
        boundary[(total_mm <= SETTLES_MM) & (settled_mm > SETTLES_MM)] = stretch.bottom_m
        total_mm = settled_mm
    return boundary


def with_site_level(own: CptSettings, site_m: float | None) -> CptSettings:
    """An empty cell falls back on the site's level, as far as the CPT's other level leaves room for it."""
    if site_m is None:
        return own
    positive, negative = own.positive_top_m, own.negative_bottom_m
    return own.replace(
        positive_top_m=(site_m if negative is None else min(site_m, negative)) if positive is None else positive,
        negative_bottom_m=(site_m if positive is None else max(site_m, positive)) if negative is None else negative,
    )


def friction_zones(proposed_m: Floats, own: CptSettings, start_m: float, tips_m: Floats) -> tuple[Floats, Floats]:
    """Each tip gets the bottom of the negative zone and the top of the positive one, between `start_m` and itself.

    A level that the user fixed pushes the proposed other one out of its way.
    """
    negative, positive = own.negative_bottom_m, own.positive_top_m
    if negative is not None and positive is not None and positive > negative:
        raise InputError(
            msg("At {cpt}, the positive zone starts above the bottom of the negative zone.", cpt=own.cpt), "per_cpt"
        )
    bottom = np.maximum(proposed_m, -np.inf if positive is None else positive) if negative is None else negative
    top = np.minimum(proposed_m, bottom) if positive is None else positive
    return np.clip(bottom, tips_m, start_m), np.clip(top, tips_m, start_m)
