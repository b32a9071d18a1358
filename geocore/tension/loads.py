"""The load on a pile, and the uplift of clay that is left under the floor (EN 1997-1, 2.4.7.4)."""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from geocore.core.errors import InputError
from geocore.core.formula import Expr, Operand, Sheet, clip, maximum
from geocore.core.live import live
from geocore.core.numbers import nap
from geocore.ground.profile import Profile
from geocore.tension.inputs import Floor, TensionInputs


def highest_head_m(inputs: TensionInputs, profiles: Sequence[Profile]) -> float:
    if inputs.floor.head_m is not None:
        return inputs.floor.head_m
    return max(float(p.heads_m[p.bottoms_m < inputs.works.surface_m(p)].max()) for p in profiles)


def floor_level_m(inputs: TensionInputs, profiles: Sequence[Profile]) -> float:
    return min(inputs.works.surface_m(profile) for profile in profiles)


def _balance(s: Sheet, floor: Floor, profile: Profile, head_m: Operand, level_m: Operand) -> tuple[Expr, Expr, Expr]:
    """The permanent and variable water pressure at a level, and the weight of the floor."""
    water = s.given("γ_w", profile.water_unit_weight_kn_m3, "kN/m³", "unit weight of water")
    height = s.given("h", head_m, "m NAP", "head of the water") - s.given(
        "z", level_m, "m NAP", "level of the underside"
    )
    pressure = s.step("u", water * maximum(height, 0), "kPa", "water pressure")
    rise = s.step(
        "u_Q", water * s.given("Δh", live(floor).rise_m, "m", "variable rise"), "kPa", "variable water pressure"
    )
    slab = s.given("t", live(floor).thickness_m, "m", "thickness of the floor") * s.given(
        "γ_floor", live(floor).unit_weight_kn_m3, "kN/m³", "floor"
    )
    weight = s.step("G", slab + s.given("g_b", live(floor).ballast_kpa, "kPa", "ballast"), "kPa", "weight of the floor")
    lifting = s.given("γ_dst", live(floor).gamma_water, "", "factor on the water pressure") * pressure
    s.step(
        "u_d", lifting + s.given("γ_Q", live(floor).gamma_rise, "", "factor on the rise") * rise, "kPa", "design uplift"
    )
    s.given("γ_stb", live(floor).gamma_weight, "", "factor on the weight")
    return pressure, rise, weight


def pile_load(inputs: TensionInputs, profiles: Sequence[Profile], swell_kpa: float) -> Sheet:
    """Ends in the design load F_t;d and the factor γ_var on a varying load."""
    s = Sheet("Load on a pile")
    along_m, across_m = live(inputs).spacing_m, live(inputs).other_spacing_m or live(inputs).spacing_m
    area = s.step(
        "A_floor",
        s.given("s_x", along_m, "m", "spacing of the piles") * s.given("s_y", across_m, "m", "spacing of the rows"),
        "m²",
        "floor per pile",
    )
    if not inputs.has_load:
        s.given("F_t;d", 0, "kN", "no load is given")
        s.given("γ_var", 1, "", "factor γm;var;qc on a steady load")
        return s
    # The whole pressure: the design load has already had the floor's weight taken off.
    swell = s.solved("σ_pot", swell_kpa, "kPa", "swell pressure") if inputs.add_swell else None
    if inputs.load == "typed":
        design = s.given("F_d", live(inputs).design_load_kn, "kN", "typed design load")
        design = design if swell is None else design + swell * area
        if inputs.service_load_kn is None:
            if inputs.lowest_load_kn is not None:
                raise InputError("A varying load needs its highest value too.", "service_load_kn")
            s.step("F_t;d", design, "kN", "design load")
            s.given("γ_var", 1, "", "factor γm;var;qc on a steady load")
            return s
        lowest = highest = s.given("F_max", live(inputs).service_load_kn, "kN", "highest characteristic load")
    else:
        head_m, level_m = live(inputs.floor).head_m or highest_head_m(inputs, profiles), floor_level_m(inputs, profiles)
        is_dug = level_m == inputs.works.excavation_level_m
        pressure, rise, weight = _balance(
            s, inputs.floor, profiles[0], head_m, live(inputs.works).excavation_level_m if is_dug else level_m
        )
        design = maximum(0, (s["u_d"] if swell is None else s["u_d"] + swell) - s["γ_stb"] * weight) * area
        highest = s.step("F_max", maximum(0, pressure + rise - weight) * area, "kN", "highest characteristic load")
        lowest = (pressure - weight) * area
    s.step("F_t;d", design, "kN", "design load")
    if inputs.lowest_load_kn is None:
        lowest = s.step("F_min", lowest, "kN", "lowest characteristic load")
    elif inputs.lowest_load_kn > float(highest):
        raise InputError(f"The lowest load exceeds the highest, {float(highest):.0f} kN.", "lowest_load_kn")
    else:
        lowest = s.given("F_min", live(inputs).lowest_load_kn, "kN", "lowest characteristic load")
    variation = clip(1 + 0.25 * (highest - lowest) / highest, 1, 1.5) if float(highest) > 0 else Expr(1.0)
    s.step("γ_var", variation, "", "factor γm;var;qc on a varying load", "CUR 2001-4")
    return s


@lru_cache(maxsize=1024)
def layer_uplift(floor: Floor, profile: Profile, floor_m: float, base_m: float) -> Sheet:
    """The floor and the soil down to the base of a tight layer, against the water under it."""
    s = Sheet(f"Uplift of the layer that ends at {nap(base_m)} in {profile.name}")
    own_head_m = float(profile.heads_m[profile.layer_index(np.array([base_m - 1e-3]))[0]])
    head_m = own_head_m if floor.head_m is None else max(own_head_m, floor.head_m)
    _, _, weight = _balance(s, floor, profile, head_m, base_m)
    at_floor, at_base = profile.stresses(np.array([floor_m, base_m])).total_kpa
    soil = s.solved("G_soil", at_base - at_floor, "kPa", "total weight of the soil above the base")
    s.step("G_d", s["γ_stb"] * (weight + soil), "kPa", "design weight")
    return s
