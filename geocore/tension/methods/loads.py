"""The load on a pile: typed, or from the uplift of the floor (EN 1997-1, 2.4.7.4)."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from geocore.core.arrays import Floats
from geocore.core.errors import InputError
from geocore.core.formula import Expr, Operand, Sheet, clip, maximum
from geocore.core.live import live
from geocore.core.messages import msg
from geocore.ground.profile import Profile
from geocore.piles.site_works import SiteWorks
from geocore.tension.inputs import Floor


@dataclass(frozen=True, eq=False)
class TypedLoad:
    design_kn: Expr
    highest_kn: Expr | None
    """It is characteristic."""


@dataclass(frozen=True, eq=False)
class Uplift:
    """Water presses on the underside of the floor, or of a tight layer under it."""

    floor: Floor
    head_m: Operand | Floats
    level_m: Operand | Floats
    water_kn_m3: float | Floats

    def balance(self, s: Sheet) -> tuple[Expr, Expr, Expr]:
        """It returns the permanent water pressure, the variable one, and the weight of the floor."""
        floor = live(self.floor)
        water = s.given("γ_w", self.water_kn_m3, "kN/m³", msg("unit weight of water"))
        head = s.given("h", self.head_m, "m NAP", msg("head of the water"))
        level = s.given("z", self.level_m, "m NAP", msg("level of the underside"))
        pressure = s.step("u", water * maximum(head - level, 0), "kPa", msg("water pressure"))
        rise_m = s.given("Δh", floor.rise_m, "m", msg("variable rise"))
        rise = s.step("u_Q", water * rise_m, "kPa", msg("variable water pressure"))
        thickness = s.given("t", floor.thickness_m, "m", msg("thickness of the floor"))
        slab = thickness * s.given("γ_floor", floor.unit_weight_kn_m3, "kN/m³", msg("floor"))
        ballast = s.given("g_b", floor.ballast_kpa, "kPa", msg("ballast"))
        weight = s.step("G", slab + ballast, "kPa", msg("weight of the floor"))
        on_water = s.given("γ_dst", floor.gamma_water, "", msg("factor on the water pressure"))
        on_rise = s.given("γ_Q", floor.gamma_rise, "", msg("factor on the rise"))
        s.step("u_d", on_water * pressure + on_rise * rise, "kPa", msg("design uplift"))
        s.given("γ_stb", floor.gamma_weight, "", msg("factor on the weight"))
        return pressure, rise, weight


def highest_head_m(floor: Floor, works: SiteWorks, profiles: Sequence[Profile]) -> float:
    if floor.head_m is not None:
        return floor.head_m
    return max(float(p.heads_m[p.bottoms_m < works.surface_m(p)].max()) for p in profiles)


def floor_level_m(works: SiteWorks, profiles: Sequence[Profile]) -> float:
    return min(works.surface_m(profile) for profile in profiles)


def uplift_of_floor(floor: Floor, works: SiteWorks, profiles: Sequence[Profile]) -> Uplift:
    head_m, level_m = live(floor).head_m or highest_head_m(floor, works, profiles), floor_level_m(works, profiles)
    level = live(works).excavation_level_m if level_m == works.excavation_level_m else level_m
    return Uplift(floor, head_m, level, profiles[0].water_unit_weight_kn_m3)


@dataclass(frozen=True, eq=False)
class PileLoad:
    source: TypedLoad | Uplift | None
    """It is None until the user gives a pit or a load."""
    along_m: Expr
    across_m: Expr
    lowest_kn: Expr | None
    """It is the lowest characteristic load, where that is typed."""
    swell_kpa: float | None
    """It is None unless the swell is added to the design load."""

    @property
    def is_given(self) -> bool:
        return self.source is not None

    @property
    def floor(self) -> Floor | None:
        """It is None unless the load comes from a floor."""
        return self.source.floor if isinstance(self.source, Uplift) else None

    @cached_property
    def design_kn(self) -> float:
        return float(self.sheet["F_t;d"])

    @property
    def service_kn(self) -> float | None:
        is_known = self.source is not None and (isinstance(self.source, Uplift) or self.source.highest_kn is not None)
        return float(self.sheet["F_max"]) if is_known else None

    @property
    def service_exceeds_design(self) -> bool:
        return isinstance(self.source, TypedLoad) and (self.service_kn or 0) > float(self.source.design_kn)

    @property
    def gamma_var(self) -> float:
        return float(self.sheet["γ_var"])

    @property
    def floor_area_m2(self) -> float:
        return float(self.sheet["A_floor"])

    @cached_property
    def sheet(self) -> Sheet:
        """It ends in the design load F_t;d and the factor γ_var on a varying load."""
        s, source = Sheet(msg("Load on a pile")), self.source
        along = s.given("s_x", self.along_m, "m", msg("spacing of the piles"))
        across = s.given("s_y", self.across_m, "m", msg("spacing of the rows"))
        area = s.step("A_floor", along * across, "m²", msg("floor per pile"))
        if source is None:
            s.given("F_t;d", 0, "kN", msg("no load is given"))
            return _as_steady(s)
        # The whole pressure counts, since the design load has already had the floor's weight taken off.
        swell = None if self.swell_kpa is None else s.solved("σ_pot", self.swell_kpa, "kPa", msg("swell pressure"))
        if isinstance(source, TypedLoad):
            design = s.given("F_d", source.design_kn, "kN", msg("typed design load"))
            design = design if swell is None else design + swell * area
            if source.highest_kn is None:
                if self.lowest_kn is not None:
                    raise InputError(msg("A varying load needs its highest value too."), "service_load_kn")
                s.step("F_t;d", design, "kN", msg("design load"))
                return _as_steady(s)
            lowest = highest = s.given("F_max", source.highest_kn, "kN", msg("highest characteristic load"))
        else:
            pressure, rise, weight = source.balance(s)
            design = maximum(0, (s["u_d"] if swell is None else s["u_d"] + swell) - s["γ_stb"] * weight) * area
            highest = s.step(
                "F_max", maximum(0, pressure + rise - weight) * area, "kN", msg("highest characteristic load")
            )
            lowest = (pressure - weight) * area
        s.step("F_t;d", design, "kN", msg("design load"))
        return _as_varying(s, highest, lowest, self.lowest_kn)


def _as_steady(s: Sheet) -> Sheet:
    s.given("γ_var", 1, "", msg("factor γm;var;qc on a steady load"))
    return s


def _as_varying(s: Sheet, highest: Expr, lowest: Expr, typed_lowest: Expr | None) -> Sheet:
    if typed_lowest is None:
        lowest = s.step("F_min", lowest, "kN", msg("lowest characteristic load"))
    elif float(typed_lowest) > float(highest):
        raise InputError(
            msg("The lowest load exceeds the highest, {load:.0f} kN.", load=float(highest)), "lowest_load_kn"
        )
    else:
        lowest = s.given("F_min", typed_lowest, "kN", msg("lowest characteristic load"))
    variation = clip(1 + 0.25 * (highest - lowest) / highest, 1, 1.5) if float(highest) > 0 else Expr(1.0)
    s.step("γ_var", variation, "", msg("factor γm;var;qc on a varying load"), "CUR 2001-4")
    return s
