"""One pile at one CPT, over a range of tip levels. No load enters here, so results are kept between edits."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from geocore.bearing import koppejan
from geocore.bearing.downdrag import negative_friction, slices
from geocore.bearing.formulas import (
    LimitStates,
    design_resistance,
    limit_states,
    pile_properties,
    tip_resistance,
    upper_cap_mpa,
)
from geocore.bearing.inputs import BearingInputs, CptSettings, Friction, Pile, Search
from geocore.bearing.settlement import Curves, curves
from geocore.bearing.shaft import UnitFriction, cut_off_qc_mpa, unit_friction
from geocore.bearing.zones import BoundaryRule, friction_zones, proposed_boundary_m, settlement_below_mm
from geocore.core.arrays import Floats
from geocore.core.formula import Sheet, SparseSheet, minimum
from geocore.core.live import typed
from geocore.ground.profile import Profile
from geocore.piles.classes import Edition
from geocore.piles.friction import dense_trace
from geocore.piles.site_works import SiteWorks, reduced_qc_mpa

TOO_HIGH, TOO_SHORT, GAP = "tip too high", "too short", "gap in CPT"
REASONS = {
    TOO_HIGH: "The tip is not below the pile head and the surface.",
    TOO_SHORT: "The CPT ends less than 4 Deq below the tip.",
    GAP: "Readings are missing between 8 Deq above the tip and 4 Deq below it.",
}


@dataclass(frozen=True)
class Design:
    """All that a resistance depends on, apart from the ground and the tip level."""

    pile: Pile
    edition: Edition
    head_level_m: float | None
    friction: Friction
    works: SiteWorks
    search: Search
    xi: float
    gamma_r: float
    zone_rule: BoundaryRule = "settling"

    @property
    def upper_cap_mpa(self) -> float:
        return upper_cap_mpa(self.pile, self.edition)

    @property
    def curves(self) -> Curves:
        return curves(self.pile.curve or self.pile.pile_class.factors(self.edition).curve)

    def head_m(self, profile: Profile) -> float:
        return self.works.surface_m(profile) if self.head_level_m is None else self.head_level_m


@dataclass(frozen=True, eq=False)
class DesignTrace:
    """qc after the site works, from the surface down, and the same after the cut-off."""

    level_m: Floats
    qc_mpa: Floats
    cut_off_mpa: Floats


@dataclass(frozen=True, eq=False)
class Resistance(SparseSheet):
    profile: Profile
    design: Design
    reasons: tuple[str, ...]
    """Per tip level: why it has no value, or "" if it has one."""
    settings: CptSettings
    settlement_below_mm: Floats
    """Per tip level: how much the soft ground below it settles."""

    def states(self, tip: int | None = None) -> LimitStates:
        """The pile at one tip level, or at all the valid ones."""
        index = None if tip is None else int(np.count_nonzero(self.valid[:tip]))
        return limit_states(self.sheet, self.design.head_m(self.profile), self.design.curves, index)


@lru_cache(maxsize=256)
def design_trace(profile: Profile, works: SiteWorks) -> DesignTrace:
    level, qc = dense_trace(profile)
    qc = reduced_qc_mpa(profile, works, level, qc)
    # Nothing was measured above the first reading, so nothing counts there.
    level, qc = np.append(level[0] + 1e-6, level), np.append(0.0, qc)
    return DesignTrace(level, qc, cut_off_qc_mpa(level, qc))


def shaft_friction(profile: Profile, design: Design, alpha_s: float) -> UnitFriction:
    trace = design_trace(profile, design.works)
    return unit_friction(profile, trace.level_m, trace.cut_off_mpa, alpha_s, design.friction.in_clay_and_loam)


@lru_cache(maxsize=1500)
def resistance(profile: Profile, design: Design, own: CptSettings, tip_levels_m: tuple[float, ...]) -> Resistance:
    s = Sheet()
    pile_properties(s, design.pile, design.edition)
    zone_m = float(s["D_zone"])
    start_m = min(design.works.surface_m(profile), design.head_m(profile))
    reasons = _reasons(profile, np.array(tip_levels_m), zone_m, start_m, design.works.surface_m(profile))
    valid = reasons == ""
    tips = np.array(tip_levels_m)[valid]
    s.given("z_tip", tips, "m NAP", "tip level")

    found = _averages(profile, design.works, tuple(tips.tolist()), zone_m, design.search, design.upper_cap_mpa)
    s.solved("d_I", found.zone_length_m, "m", "depth of zone I below the tip, from 0.7 to 4 Deq", "7.6.2.3")
    s.solved("q_c;I", found.qc_i_mpa, "MPa", "mean qc over zone I")
    s.solved("q_c;II", found.qc_ii_mpa, "MPa", "mean of the lowest path back up to the tip")
    s.solved("q_c;III", found.qc_iii_mpa, "MPa", "mean of the lowest path on to 8 Deq above the tip")
    tip_resistance(s)

    surface_m, surcharge_kpa = design.works.surface_m(profile), design.works.surcharge_kpa
    proposed = proposed_boundary_m(profile, design.zone_rule, surface_m, surcharge_kpa, tips)
    negative_bottom, positive_top = friction_zones(proposed, own, start_m, tips)
    _shaft_resistance(s, shaft_friction(profile, design, float(s["α_s"])), design.pile, positive_top)
    soil = None
    if design.friction.negative in ("single", "group"):
        delta = design.pile.pile_class.delta_over_phi
        soil = slices(profile, design.friction, design.works, delta, start_m, negative_bottom.min(initial=start_m))
    negative_friction(s, design.friction, soil, start_m, negative_bottom)
    design_resistance(s, design.xi, typed(BearingInputs, "gamma_r", design.gamma_r))
    below_mm = settlement_below_mm(profile, surface_m, surcharge_kpa, np.array(tip_levels_m))
    return Resistance(valid, s, profile, design, tuple(reasons.tolist()), own, below_mm)


@lru_cache(maxsize=1500)
def _averages(
    profile: Profile, works: SiteWorks, tips_m: tuple[float, ...], zone_m: float, search: Search, cap_mpa: float
) -> koppejan.Averages:
    trace = design_trace(profile, works)
    return koppejan.averages(-trace.level_m, trace.qc_mpa, -np.array(tips_m), zone_m, search, cap_mpa)


def _reasons(profile: Profile, tips_m: Floats, zone_m: float, start_m: float, surface_m: float) -> np.ndarray:
    top = np.minimum(tips_m + koppejan.UPPER_ZONE * zone_m, surface_m)
    bottom = tips_m - koppejan.LONGEST_ZONE * zone_m
    gaps = profile.ground_level_m - np.array(profile.readings().gaps_m).reshape(-1, 2, 1)
    in_gap = ((gaps[:, 0] > bottom + 1e-9) & (gaps[:, 1] < top - 1e-9)).any(axis=0)
    too_short = bottom < profile.bottom_level_m - 1e-9
    return np.select([tips_m >= start_m, too_short, in_gap], [TOO_HIGH, TOO_SHORT, GAP], "")


def _shaft_resistance(s: Sheet, friction: UnitFriction, pile: Pile, top_m: Floats) -> None:
    tips = s["z_tip"].array
    top = s.solved("z_pos", top_m, "m NAP", "top of the positive friction zone")
    length = s.step("ΔL", top - s["z_tip"], "m", "length of the positive friction zone")
    mean_kpa = friction.between(top_m, tips) / np.maximum(length.array, 1e-9)
    total = s["O_shaft"] * length * s.solved("q_s", mean_kpa, "kPa", "mean of αs qc;z;a over that zone", "7.6.2.3")
    if pile.tip_width_m is not None and pile.tip_height_m > 0:
        height = s.given("H", pile.tip_height_m, "m", "height of the wider tip")
        height = s.step("ΔL_tip", minimum(height, length), "m", "its part in the zone")
        mean_kpa = friction.between(tips + height.array, tips) / np.maximum(height.array, 1e-9)
        total += (s["O_tip"] - s["O_shaft"]) * height * s.solved("q_s;tip", mean_kpa, "kPa", "mean along the tip")
    s.step("R_s;cal", total, "kN", "calculated shaft friction", "7.6.2.3")
