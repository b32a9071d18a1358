"""Swell of unloaded clay in time, and the load that it can put on a floor."""

from dataclasses import dataclass

import numpy as np

from geocore.core.arrays import Floats, runs
from geocore.core.errors import InputError
from geocore.core.formula import Operand, Sheet, maximum
from geocore.core.live import live
from geocore.core.numbers import nap
from geocore.ground.profile import Profile
from geocore.tension.inputs import Swell

_TERMS = 200
_SHORT_TIME = 0.05


def series_terms(time_factor: Floats | float, count: int = _TERMS) -> Floats:
    odd = np.arange(1, 2 * count, 2)
    terms: Floats = np.exp(-np.multiply.outer(time_factor, odd**2) * np.pi**2 / 4) / odd**2
    return terms


def degree(time_factor: Floats | float) -> Floats:
    """Terzaghi's U. The series converges too slowly at the start, where the root is exact."""
    series = 1 - 8 / np.pi**2 * series_terms(np.maximum(time_factor, _SHORT_TIME), 10).sum(axis=-1)
    return np.where(np.less(time_factor, _SHORT_TIME), 2 * np.sqrt(time_factor / np.pi), series)


def approximate_degree(time_factor: Floats | float) -> Floats:
    """The sheets' closed form, within 0.006 of the series."""
    return np.power(time_factor**3 / (time_factor**3 + 0.5), 1 / 6)


def suction_share(height_over_half: Floats, time_factor: float, count: int = _TERMS) -> Floats:
    """The share of the unloading that the pore water still carries, at a height above mid-layer."""
    odd = np.arange(1, 2 * count, 2)
    waves = np.cos(np.multiply.outer(height_over_half, odd) * np.pi / 2) * (-1) ** (odd // 2)
    share: Floats = 4 / np.pi * waves @ (odd * series_terms(time_factor, count))
    return share


def modulus_kpa(swell: Swell, stress_kpa: Floats, in_sand: bool = False) -> Floats:
    if in_sand:
        return swell.sand_modulus_kpa * (stress_kpa / 100) ** swell.sand_exponent
    return swell.modulus_kpa * (stress_kpa / swell.reference_kpa) ** swell.exponent


def cohesive_stretches(profile: Profile, below_m: float) -> list[tuple[float, float]]:
    """The top and bottom of each unbroken stretch of clay, loam and peat that reaches below a level."""
    found = runs(~profile.is_soil(profile.bottoms_m))
    stretches = [(float(profile.tops_m[first]), float(profile.bottoms_m[last])) for first, last in found]
    return [(top, bottom) for top, bottom in stretches if bottom < below_m - 1e-6]


def _pressure(
    profile: Profile,
    swell: Swell,
    floor_m: Floats | float,
    rest_days: Operand | Floats,
    top_m: Floats | float,
    bottom_m: Floats | float,
    *,
    approximate: bool,
) -> Sheet:
    s = Sheet("Swell load on the floor")
    top_m = np.minimum(top_m, floor_m)
    at_floor, at_middle = (profile.stresses(np.asarray(z)).effective_kpa for z in (floor_m, (top_m + bottom_m) / 2))
    relief = s.solved("Δσ", np.maximum(at_floor, 0), "kPa", "effective stress dug away")
    thickness = s.given("h", top_m - bottom_m, "m", "clay left under the floor")
    stress = s.solved("σ'_0", at_middle, "kPa", "effective stress at mid-layer, before digging")
    stress = s.step("σ'", maximum(stress - relief if swell.stress == "after" else stress, 1), "kPa", "for the modulus")
    reference = s.given("E_ref", live(swell).modulus_kpa, "kPa", "unloading modulus")
    ratio = stress / s.given("p_ref", live(swell).reference_kpa, "kPa", "its stress")
    modulus = s.step("E", reference * ratio ** s.given("m", live(swell).exponent, "", "exponent"), "kPa", "modulus")
    permeability = s.given("k", live(swell).permeability_m_day, "m/day", "permeability")
    water = s.given("γ_w", profile.water_unit_weight_kn_m3, "kN/m³", "water")
    cv = s.step("c_v", permeability * modulus / water, "m²/day", "coefficient of swelling")
    path = s.step("H", thickness / 2 if swell.both_faces else thickness, "m", "drainage path")
    depth = s.given("x", profile.ground_level_m - floor_m, "m", "depth of the pit")
    digging = s.step(
        "t_dig", depth / s.given("v", live(swell).digging_m_day, "m/day", "digging rate"), "days", "digging"
    )
    time = s.step("t", digging / 2 + s.given("t_rest", rest_days, "days", "rest"), "days", "time to swell")
    factor = s.step("T", cv * time / path**2, "", "time factor").array
    share = s.solved("U", (approximate_degree if approximate else degree)(factor), "", "degree of swelling", "Terzaghi")
    s.step("σ_pot", relief * (1 - share), "kPa", "pressure on a floor that cannot move")
    return s


@dataclass(frozen=True, eq=False)
class Clay:
    """The layer that swells."""

    profile: Profile
    top_m: float
    bottom_m: float
    swell: Swell
    approximate: bool = False

    def sheet(self, floor_m: Floats | float, rest_days: Operand | Floats, floor_kpa: float = 0.0) -> Sheet:
        s = _pressure(
            self.profile, self.swell, floor_m, rest_days, self.top_m, self.bottom_m, approximate=self.approximate
        )
        weight = s.given("g", floor_kpa, "kPa", "submerged weight of the floor")
        s.step("σ_swell", maximum(0, s["σ_pot"] - weight), "kPa", "less the floor's weight, in the flooded pit")
        return s

    def degree(self, time_factor: Floats) -> Floats:
        return approximate_degree(time_factor) if self.approximate else degree(time_factor)

    def days_to_no_load(self, at_pouring: Sheet) -> float | None:
        """The rest after digging from which the floor's weight alone holds the swell. None for a weightless floor."""
        relief, weight, cv, path, digging = (float(at_pouring[x]) for x in ("Δσ", "g", "c_v", "H", "t_dig"))
        if weight <= 0:
            return None
        factors = np.append(0, np.geomspace(1e-6, 12, 2000))
        needed = np.interp(1 - weight / max(relief, weight), self.degree(factors), factors)
        return max(float(needed) * path**2 / cv - digging / 2, 0.0)


def clay_under(profile: Profile, floor_m: float, swell: Swell, approximate: bool = False) -> Clay | None:
    """The user's layer, or the one under the floor that presses hardest. None without a pit or without clay."""
    if floor_m >= profile.ground_level_m:
        return None
    stretches = cohesive_stretches(profile, floor_m)
    bottom_m: float | None
    top_m, bottom_m = stretches[0] if stretches else (floor_m, None)
    if len(stretches) > 1:
        tops, bottoms = np.array(stretches).T
        each = _pressure(profile, swell, floor_m, swell.rest_days, tops, bottoms, approximate=approximate)
        top_m, bottom_m = stretches[int(each["σ_pot"].array.argmax())]
    top_m = top_m if swell.clay_top_m is None else swell.clay_top_m
    bottom_m = bottom_m if swell.clay_bottom_m is None else swell.clay_bottom_m
    if bottom_m is None:
        return None
    if bottom_m >= floor_m:
        raise InputError(
            f"The excavation, at {nap(floor_m)}, is deeper than the clay, which ends at {nap(bottom_m)}.",
            "swell",
            "clay_bottom_m",
        )
    if top_m <= bottom_m:
        raise InputError(f"The clay's top must lie above its bottom, {nap(bottom_m)}.", "swell", "clay_top_m")
    return Clay(profile, top_m, bottom_m, swell, approximate)
