"""Swell of unloaded clay in time, and the load that it can put on a floor."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby
from typing import NamedTuple

import numpy as np

from geocore.core.arrays import Floats, runs
from geocore.core.caching import cached
from geocore.core.errors import InputError
from geocore.core.formula import Operand, Sheet, maximum
from geocore.core.live import live
from geocore.core.messages import msg
from geocore.core.numbers import nap
from geocore.ground.profile import Profile
from geocore.piles.site_works import SiteWorks
from geocore.tension.inputs import Floor, Swell

Degree = Callable[[Floats], Floats]
"""It gives the degree of swelling U at a time factor."""
_TERMS = 10
_SHORT_TIME = 0.05
_CURVE_POINTS = 80


def series_terms(time_factor: Floats | float) -> Floats:
    odd = np.arange(1, 2 * _TERMS, 2)
    terms: Floats = np.exp(-np.multiply.outer(time_factor, odd**2) * np.pi**2 / 4) / odd**2
    return terms


def terzaghi_degree(time_factor: Floats) -> Floats:
    """The series for U converges too slowly at the start, where the root is exact."""
    series = 1 - 8 / np.pi**2 * series_terms(np.maximum(time_factor, _SHORT_TIME)).sum(axis=-1)
    return np.where(np.less(time_factor, _SHORT_TIME), 2 * np.sqrt(time_factor / np.pi), series)


def modulus_kpa(swell: Swell, stress_kpa: Floats, in_sand: bool = False) -> Floats:
    if in_sand:
        return swell.sand_modulus_kpa * (stress_kpa / 100) ** swell.sand_exponent
    return swell.modulus_kpa * (stress_kpa / swell.reference_kpa) ** swell.exponent


def cohesive_stretches(profile: Profile, below_m: float) -> list[tuple[float, float]]:
    """It gives the top and bottom of each unbroken stretch of clay, loam and peat that reaches below a level."""
    return [(top, bottom) for top, bottom in _all_cohesive_stretches(profile) if bottom < below_m - 1e-6]


@cached
def _all_cohesive_stretches(profile: Profile) -> list[tuple[float, float]]:
    found = runs(~profile.is_soil(profile.bottoms_m))
    return [(float(profile.tops_m[first]), float(profile.bottoms_m[last])) for first, last in found]


class Unloading(NamedTuple):
    """It says what digging does to one layer of clay or, with arrays, to several."""

    relief_kpa: Floats | float
    thickness_m: Floats | float
    stress_kpa: Floats | float
    """It is the effective stress at mid-layer, before digging."""
    water_kn_m3: Floats | float
    pit_depth_m: Floats | float


def unloading_of(
    profile: Profile, floor_m: Floats | float, top_m: Floats | float, bottom_m: Floats | float
) -> Unloading:
    top_m = np.minimum(top_m, floor_m)
    at_floor, at_middle = (profile.stresses(np.asarray(z)).effective_kpa for z in (floor_m, (top_m + bottom_m) / 2))
    depth_m = profile.ground_level_m - floor_m
    return Unloading(np.maximum(at_floor, 0), top_m - bottom_m, at_middle, profile.water_unit_weight_kn_m3, depth_m)


def swell_pressure(
    dug: Unloading, swell: Swell, rest_days: Operand | Floats, degree: Degree = terzaghi_degree
) -> Sheet:
    s, given, days = Sheet(msg("Swell load on the floor")), live(swell), msg("days")
    relief = s.solved("Δσ", dug.relief_kpa, "kPa", msg("effective stress dug away"))
    thickness = s.given("h", dug.thickness_m, "m", msg("clay left under the floor"))
    stress = s.solved("σ'_0", dug.stress_kpa, "kPa", msg("effective stress at mid-layer, before digging"))
    stress = s.step(
        "σ'", maximum(stress - relief if swell.stress == "after" else stress, 1), "kPa", msg("for the modulus")
    )
    reference = s.given("E_ref", given.modulus_kpa, "kPa", msg("unloading modulus"))
    ratio = stress / s.given("p_ref", given.reference_kpa, "kPa", msg("its stress"))
    modulus = s.step("E", reference * ratio ** s.given("m", given.exponent, "", msg("exponent")), "kPa", msg("modulus"))
    permeability = s.given("k", given.permeability_m_day, msg("m/day"), msg("permeability"))
    water = s.given("γ_w", dug.water_kn_m3, "kN/m³", msg("water"))
    cv = s.step("c_v", permeability * modulus / water, msg("m²/day"), msg("coefficient of swelling"))
    path = s.step("H", thickness / 2 if swell.both_faces else thickness, "m", msg("drainage path"))
    depth = s.given("x", dug.pit_depth_m, "m", msg("depth of the pit"))
    rate = s.given("v", given.digging_m_day, msg("m/day"), msg("digging rate"))
    digging = s.step("t_dig", depth / rate, days, msg("digging"))
    time = s.step("t", digging / 2 + s.given("t_rest", rest_days, days, msg("rest")), days, msg("time to swell"))
    factor = s.step("T", cv * time / path**2, "", msg("time factor")).array
    share = s.solved("U", degree(factor), "", msg("degree of swelling"), msg("Terzaghi"))
    s.step("σ_pot", relief * (1 - share), "kPa", msg("pressure on a floor that cannot move"))
    return s


@dataclass(frozen=True, eq=False)
class Clay:
    """This layer swells when the pit is dug down to `floor_m`."""

    profile: Profile
    floor_m: float
    top_m: float
    bottom_m: float

    @cached_property
    def unloading(self) -> Unloading:
        return unloading_of(self.profile, self.floor_m, self.top_m, self.bottom_m)


@dataclass(frozen=True, eq=False)
class SwellCurves:
    """They show how the swell load depends on the rest before pouring, and on the depth of the pit."""

    days: Floats
    potential_kpa: Floats
    less_floor_kpa: Floats
    degree: Floats
    """Here the days count from the start of the swell."""
    days_to_no_load: float | None
    depths_m: Floats
    by_depth_kpa: Floats
    without_rest_kpa: Floats


@dataclass(frozen=True, eq=False)
class Swelling:
    clay: Clay
    swell: Swell
    floor_kpa: float
    """It is the submerged weight of the floor."""
    degree: Degree = terzaghi_degree

    def after(self, rest_days: Operand | Floats) -> Sheet:
        s = swell_pressure(self.clay.unloading, self.swell, rest_days, self.degree)
        weight = s.given("g", self.floor_kpa, "kPa", msg("submerged weight of the floor"))
        s.step("σ_swell", maximum(0, s["σ_pot"] - weight), "kPa", msg("less the floor's weight, in the flooded pit"))
        return s

    @cached_property
    def at_pouring(self) -> Sheet:
        return self.after(live(self.swell).rest_days)

    @property
    def load_kpa(self) -> float:
        return float(self.at_pouring["σ_pot"])

    def days_to_no_load(self) -> float | None:
        """After this rest the floor's weight alone holds the swell. It is None for a weightless floor."""
        relief, weight, cv, path, digging = (float(self.at_pouring[x]) for x in ("Δσ", "g", "c_v", "H", "t_dig"))
        if weight <= 0:
            return None
        factors = np.append(0, np.geomspace(1e-6, 12, 2000))
        needed = np.interp(1 - weight / max(relief, weight), self.degree(factors), factors)
        return max(float(needed) * path**2 / cv - digging / 2, 0.0)

    def curves(self) -> SwellCurves:
        clay, rest, last_day = self.clay, self.swell.rest_days, self.days_to_no_load()
        day_scale = float(self.at_pouring["H"]) ** 2 / float(self.at_pouring["c_v"])
        days = max(1.5 * day_scale, 1.2 * rest, 1.2 * (last_day or 0)) * np.linspace(0, 1, _CURVE_POINTS) ** 2
        in_time = self.after(days)
        floors_m = np.linspace(clay.profile.ground_level_m, clay.bottom_m, _CURVE_POINTS)[:-1]
        dug = unloading_of(clay.profile, floors_m, clay.top_m, clay.bottom_m)
        rested, at_once = (swell_pressure(dug, self.swell, one, self.degree)["σ_pot"].array for one in (rest, 0))
        return SwellCurves(
            days,
            in_time["σ_pot"].array,
            in_time["σ_swell"].array,
            self.degree(days / day_scale),
            last_day,
            np.asarray(dug.pit_depth_m),
            rested,
            at_once,
        )


def worst_swelling(
    profiles: Sequence[Profile], works: SiteWorks, swell: Swell, floor: Floor | None = None
) -> Swelling | None:
    """`floor` is None unless the water lifts one."""
    if (clay := hardest_pressing({one: works.surface_m(one) for one in profiles}, swell)) is None:
        return None
    water = clay.profile.water_unit_weight_kn_m3
    return Swelling(clay, swell, floor.thickness_m * max(floor.unit_weight_kn_m3 - water, 0) if floor else 0)


def hardest_pressing(floors_m: Mapping[Profile, float], swell: Swell, degree: Degree = terzaghi_degree) -> Clay | None:
    """Each profile offers its worst layer, within the user's own levels. It is None without a pit or without clay."""
    dug = {profile: floor_m for profile, floor_m in floors_m.items() if floor_m < profile.ground_level_m}
    pressures = _pressures_kpa(
        [
            Clay(profile, floor_m, *stretch)
            for profile, floor_m in dug.items()
            for stretch in cohesive_stretches(profile, floor_m)
        ],
        swell,
        degree,
    )
    worst: dict[Profile, Clay] = {}
    for clay in sorted(pressures, key=lambda clay: -pressures[clay]):
        worst.setdefault(clay.profile, clay)
    offered = list(worst.values())
    if (swell.clay_top_m, swell.clay_bottom_m) != (None, None):
        typed = (_as_typed(profile, floor_m, worst.get(profile), swell) for profile, floor_m in dug.items())
        offered = [clay for clay in typed if clay is not None]
        pressures = _pressures_kpa(offered, swell, degree)
    return min(offered, key=lambda clay: (-round(pressures[clay], 9), clay.profile.name), default=None)


def _pressures_kpa(clays: Sequence[Clay], swell: Swell, degree: Degree) -> dict[Clay, float]:
    """All layers of the site go through the formulas in one pass."""
    if not clays:
        return {}
    parts = []
    for profile, own in groupby(clays, lambda clay: clay.profile):
        levels_m = np.array([(clay.floor_m, clay.top_m, clay.bottom_m) for clay in own]).T
        parts.append(np.broadcast_arrays(*unloading_of(profile, *levels_m)))
    s = swell_pressure(Unloading(*np.concatenate(parts, axis=1)), swell, swell.rest_days, degree)
    return dict(zip(clays, s["σ_pot"].array.tolist(), strict=True))


def _as_typed(profile: Profile, floor_m: float, found: Clay | None, swell: Swell) -> Clay | None:
    """A level that the user leaves empty is that of the layer found in the ground."""
    top_m, bottom_m = (floor_m, None) if found is None else (found.top_m, found.bottom_m)
    top_m = top_m if swell.clay_top_m is None else swell.clay_top_m
    bottom_m = bottom_m if swell.clay_bottom_m is None else swell.clay_bottom_m
    if bottom_m is None:
        return None
    if bottom_m >= floor_m:
        raise InputError(
            msg(
                "The excavation, at {floor}, is deeper than the clay, which ends at {bottom}.",
                floor=nap(floor_m),
                bottom=nap(bottom_m),
            ),
            "swell",
            "clay_bottom_m",
        )
    if top_m <= bottom_m:
        raise InputError(
            msg("The clay's top must lie above its bottom, {bottom}.", bottom=nap(bottom_m)), "swell", "clay_top_m"
        )
    return Clay(profile, floor_m, top_m, bottom_m)
