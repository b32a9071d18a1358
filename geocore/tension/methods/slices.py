"""The ground under the floor in thin slices, with qc reduced and cut off."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geocore.core.arrays import Floats, Mask, running_integral
from geocore.core.caching import cached
from geocore.core.errors import InputError
from geocore.core.messages import joined, msg, msg_in
from geocore.core.numbers import nap
from geocore.ground.profile import Profile
from geocore.ground.site import ChosenProfiles
from geocore.piles.friction import cohesive_alpha, dense_trace, sustained_qc_mpa
from geocore.piles.site_works import SiteWorks, reduced_qc_mpa
from geocore.tension.inputs import Factors, Floor
from geocore.tension.methods.loads import highest_head_m

GAMMA_WEIGHT = 1.1
_SLICE_M = 0.05
"""f2 comes out lower in thick slices: by about 0.5 % at 0.1 m."""
_NO_FRICTION_M = 1.0
_CLAY_SHARE = {"halved": 0.5, "full": 1.0, "none": 0.0}
_dense_trace = cached(dense_trace)


@dataclass(frozen=True, eq=False)
class Slices:
    profile: Profile
    edges_m: Floats
    measured_mpa: Floats
    reduced_mpa: Floats
    cut_off_mpa: Floats
    granular: Mask
    alpha: Floats
    weight_edges_m: Floats
    """Between these levels the soil's design weight is constant, and all is wet or all is dry."""
    weights_kn_m3: Floats
    buoyancy_kn_m3: Floats

    @cached_property
    def middles_m(self) -> Floats:
        return (self.edges_m[:-1] + self.edges_m[1:]) / 2

    @property
    def thickness_m(self) -> Floats:
        return self.edges_m[:-1] - self.edges_m[1:]

    def summed_to(self, level_m: Floats, per_metre: Floats) -> Floats:
        """It integrates, from the floor down, something that is constant between the weight edges."""
        edges = self.weight_edges_m
        total: Floats = np.interp(-level_m, -edges, np.append(0, np.cumsum((edges[:-1] - edges[1:]) * per_metre)))
        return total

    def design_stress_kpa(self, level_m: Floats) -> Floats:
        return self.summed_to(level_m, self.weights_kn_m3)


def cut_off_qc_mpa(level_m: Floats, qc_mpa: Floats) -> Floats:
    """It gives 15 MPa where qc holds that over a metre, else at most 12: stricter than in compression."""
    return np.where(sustained_qc_mpa(level_m, qc_mpa) >= 15, 15.0, np.minimum(qc_mpa, 12))


@cached
def slices_of(
    profile: Profile,
    works: SiteWorks,
    factors: Factors,
    alpha_t: float,
    wet_to_m: float = -np.inf,
    top_metre: bool = False,
) -> Slices:
    """`top_metre` gives friction to the metre under the floor too, which a resistance may not count on."""
    top_m, bottom_m = works.surface_m(profile), profile.bottom_level_m
    if top_m <= bottom_m + _NO_FRICTION_M:
        raise InputError(
            msg(
                "{name} ends at {level}, which leaves no ground for a pile under the floor.",
                name=profile.name,
                level=nap(bottom_m),
            )
        )

    def edges_at(*levels: Floats | list[float]) -> Floats:
        return np.unique(np.clip(np.concatenate([[top_m, bottom_m], *levels]), bottom_m, top_m).round(6))[::-1]

    wet_from = np.maximum(profile.heads_m, max(profile.water_level_m, wet_to_m))
    coarse = edges_at(profile.tops_m, wet_from)
    level, qc = _typed_trace(profile, top_m) if profile.trace is None else _dense_trace(profile)
    friction_top_m = min(
        top_m - (0 if top_metre else _NO_FRICTION_M),
        level[0],
        np.inf if factors.friction_top_m is None else factors.friction_top_m,
    )
    edges = edges_at(coarse, [friction_top_m], np.arange(top_m, bottom_m, -_SLICE_M))
    middles = (edges[:-1] + edges[1:]) / 2
    reduced = reduced_qc_mpa(profile, works, level, qc)
    cut = cut_off_qc_mpa(level, reduced) if factors.qc_limit_mpa is None else np.minimum(reduced, factors.qc_limit_mpa)
    measured, reduced, cut = (
        np.diff(np.interp(-edges, -level, running_integral(values, -level))) / -np.diff(edges)
        for values in (qc, reduced, cut)
    )
    alpha = (
        alpha_t * factors.sand_factor * profile.is_soil(middles, ("sand",))
        + alpha_t * factors.gravel_factor * profile.is_soil(middles, ("gravel",))
        + _CLAY_SHARE[factors.clay] * cohesive_alpha(profile, middles, cut)
    ) * (middles < friction_top_m)
    between = (coarse[:-1] + coarse[1:]) / 2
    layer = profile.layer_index(between)
    wet = between < wet_from[layer]
    dry_weight, wet_weight = (profile.parameter(f"{kind}unit_weight_kn_m3")[layer] for kind in ("", "saturated_"))
    buoyancy = profile.water_unit_weight_kn_m3 * wet.astype(float)
    weights = np.maximum(np.where(wet, wet_weight, dry_weight) / GAMMA_WEIGHT - buoyancy, 0)
    return Slices(profile, edges, measured, reduced, cut, profile.is_soil(middles), alpha, coarse, weights, buoyancy)


def _typed_trace(profile: Profile, top_m: float) -> tuple[Floats, Floats]:
    missing = np.isnan(profile.mean_qc_mpa) & (profile.bottoms_m < top_m)
    if missing.any():
        raise InputError(
            msg(
                "Layer {number} of {name} has no qc. Give it on the Ground page.",
                number=missing.argmax() + 1,
                name=profile.name,
            )
        )
    grid = np.arange(profile.ground_level_m, profile.bottom_level_m, -0.02)
    level = np.unique(np.concatenate([grid, profile.tops_m - 1e-6, profile.bottoms_m]).round(7))[::-1]
    return level, np.nan_to_num(profile.mean_qc_mpa)[profile.layer_index(level)]


def _wet_level_m(profile: Profile, works: SiteWorks, floor: Floor | None) -> float:
    """The head that lifts the floor submerges the soil under it too."""
    if floor is None or profile.bottom_level_m >= works.surface_m(profile):
        return -math.inf
    return highest_head_m(floor, works, [profile]) + floor.rise_m


@dataclass(frozen=True, eq=False)
class SlicedSite:
    slices: list[Slices]
    unusable: Mapping[str, InputError]
    """It says why the other chosen profiles give no result."""

    @property
    def profiles(self) -> list[Profile]:
        return [one.profile for one in self.slices]

    def reaching(self, tip_m: float | None) -> "SlicedSite":
        """A profile that ends above a typed tip gives no result."""
        reaching, causes = [], dict(self.unusable)
        for one in self.slices:
            name, end_m = one.profile.name, one.profile.bottom_level_m
            if tip_m is not None and tip_m < end_m - 1e-6:
                causes[name] = InputError(
                    msg("The tip lies below the end of {name}, {level}.", name=name, level=nap(end_m))
                )
            else:
                reaching.append(one)
        if not reaching:
            deepest = min(self.profiles, key=lambda profile: (profile.bottom_level_m, profile.name))
            raise InputError(joined([causes[deepest.name], msg_in("the tip", "Raise it.")]), "tip_level_m")
        return SlicedSite(reaching, causes)


def sliced_site(
    chosen: ChosenProfiles, works: SiteWorks, factors: Factors, alpha_t: float, floor: Floor | None
) -> SlicedSite:
    """`floor` is None unless the water lifts one."""
    if not chosen.usable and not chosen.unusable:
        raise InputError(msg("Choose a layer table, or add CPT files on the Ground page."), "profiles")
    sliced, causes = [], dict(chosen.unusable)
    for profile in chosen.usable:
        try:
            sliced.append(slices_of(profile, works, factors, alpha_t, _wet_level_m(profile, works, floor)))
        except InputError as error:
            causes[profile.name] = error
    if not sliced:
        raise InputError(str(causes[min(causes)]), "profiles")
    return SlicedSite(sliced, causes)
