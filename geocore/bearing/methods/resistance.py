"""One pile is computed at one CPT, over a range of tip levels. No load enters, so results are kept between edits."""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np

from geocore.bearing.inputs import CptSettings, Friction, Pile, Search, live_gamma_r
from geocore.bearing.methods import koppejan
from geocore.bearing.methods.downdrag import negative_friction, slices
from geocore.bearing.methods.friction_zones import (
    BoundaryRule,
    friction_zones,
    proposed_boundary_m,
    settlement_below_mm,
)
from geocore.bearing.methods.limit_states import LimitStates, design_resistance, limit_states
from geocore.bearing.methods.pile_properties import pile_sheet
from geocore.bearing.methods.settlement import AxialPile, Curves, curves
from geocore.bearing.methods.shaft import UnitFriction, cut_off_qc_mpa, shaft_resistance, unit_friction
from geocore.bearing.methods.tip import tip_resistance, upper_cap_mpa
from geocore.core.arrays import Floats
from geocore.core.caching import Shared, cached
from geocore.core.formula import SparseSheet
from geocore.core.messages import msg
from geocore.ground.profile import Profile
from geocore.piles.classes import Edition
from geocore.piles.friction import dense_trace
from geocore.piles.site_works import SiteWorks, reduced_qc_mpa


class Reason(NamedTuple):
    """A tip level has no value for this reason."""

    label: str
    sentence: str


ReasonKind = Literal["", "too_high", "too_short", "gap"]
REASONS: dict[ReasonKind, Reason] = {
    "too_high": Reason(msg("tip too high"), msg("The tip is not below the pile head and the surface.")),
    "too_short": Reason(msg("too short"), msg("The CPT ends less than 4 Deq below the tip.")),
    "gap": Reason(msg("gap in CPT"), msg("Readings are missing between 8 Deq above the tip and 4 Deq below it.")),
}


@dataclass(frozen=True)
class Design(Shared):
    """A resistance depends on this, on the ground and on the tip level."""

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
    """It holds qc after the site works, from the surface down, and the same after the cut-off."""

    level_m: Floats
    qc_mpa: Floats
    cut_off_mpa: Floats
    path_offsets: Floats
    """Koppejan's search needs these, whatever the pile."""


@dataclass(frozen=True, eq=False)
class Resistance(SparseSheet):
    profile: Profile
    design: Design
    reasons: tuple[ReasonKind, ...]
    """Each tip level has the reason why it has no value, or "" if it has one."""
    settings: CptSettings
    settlement_below_mm: Floats
    """The soft ground below each tip level settles this much."""

    @cached_property
    def in_service(self) -> AxialPile:
        """This is the pile in the serviceability limit state, at all the tip levels that have a value."""
        return limit_states(self.sheet, self.design.head_m(self.profile), self.design.curves).serviceability

    @property
    def reason_labels(self) -> list[str]:
        return [REASONS[kind].label if kind else "" for kind in self.reasons]

    def states(self, tip: int) -> LimitStates:
        index = int(np.count_nonzero(self.valid[:tip]))
        return limit_states(self.sheet, self.design.head_m(self.profile), self.design.curves, index)


@cached
def design_trace(profile: Profile, works: SiteWorks) -> DesignTrace:
    level, qc = dense_trace(profile)
    qc = reduced_qc_mpa(profile, works, level, qc)
    # Nothing was measured above the first reading, so nothing counts there.
    level, qc = np.append(level[0] + 1e-6, level), np.append(0.0, qc)
    return DesignTrace(level, qc, cut_off_qc_mpa(level, qc), koppejan.path_offsets(-level, qc))


def shaft_friction(profile: Profile, design: Design, alpha_s: float) -> UnitFriction:
    trace = design_trace(profile, design.works)
    return unit_friction(profile, trace.level_m, trace.cut_off_mpa, alpha_s, design.friction.in_clay_and_loam)


@cached
def resistance(profile: Profile, design: Design, own: CptSettings, tip_levels_m: tuple[float, ...]) -> Resistance:
    s = pile_sheet(design.pile, design.edition).copy()
    surface_m, surcharge_kpa = design.works.surface_m(profile), design.works.surcharge_kpa
    zone_m = float(s["D_zone"])
    start_m = min(surface_m, design.head_m(profile))
    reasons = _reasons(profile, np.array(tip_levels_m), zone_m, start_m, surface_m)
    valid = reasons == ""
    tips = np.array(tip_levels_m)[valid]
    s.given("z_tip", tips, "m NAP", msg("tip level"))

    found = _averages(profile, design.works, tuple(tips.tolist()), zone_m, design.search, design.upper_cap_mpa)
    s.solved("d_I", found.zone_length_m, "m", msg("depth of zone I below the tip, from 0.7 to 4 Deq"), "7.6.2.3")
    s.solved("q_c;I", found.qc_i_mpa, "MPa", msg("mean qc over zone I"))
    s.solved("q_c;II", found.qc_ii_mpa, "MPa", msg("mean of the lowest path back up to the tip"))
    s.solved("q_c;III", found.qc_iii_mpa, "MPa", msg("mean of the lowest path on to 8 Deq above the tip"))
    tip_resistance(s)

    proposed = proposed_boundary_m(profile, design.zone_rule, surface_m, surcharge_kpa, tips)
    negative_bottom, positive_top = friction_zones(proposed, own, start_m, tips)
    shaft_resistance(s, shaft_friction(profile, design, float(s["α_s"])), design.pile, positive_top)
    soil = None
    if design.friction.negative in ("single", "group"):
        delta = design.pile.pile_class.delta_over_phi
        soil = slices(profile, design.friction, design.works, delta, start_m, negative_bottom.min(initial=start_m))
    negative_friction(s, design.friction, soil, start_m, negative_bottom)
    design_resistance(s, design.xi, live_gamma_r(design.gamma_r))
    below_mm = settlement_below_mm(profile, surface_m, surcharge_kpa, np.array(tip_levels_m))
    return Resistance(valid, s, profile, design, tuple(reasons.tolist()), own, below_mm)


@cached
def _averages(
    profile: Profile, works: SiteWorks, tips_m: tuple[float, ...], zone_m: float, search: Search, cap_mpa: float
) -> koppejan.Averages:
    trace = design_trace(profile, works)
    return koppejan.averages(
        -trace.level_m, trace.qc_mpa, -np.array(tips_m), zone_m, search, cap_mpa, trace.path_offsets
    )


def _reasons(profile: Profile, tips_m: Floats, zone_m: float, start_m: float, surface_m: float) -> np.ndarray:
    top = np.minimum(tips_m + koppejan.UPPER_ZONE * zone_m, surface_m)
    bottom = tips_m - koppejan.LONGEST_ZONE * zone_m
    gaps = profile.ground_level_m - np.array(profile.readings().gaps_m).reshape(-1, 2, 1)
    in_gap = ((gaps[:, 0] > bottom + 1e-9) & (gaps[:, 1] < top - 1e-9)).any(axis=0)
    too_short = bottom < profile.bottom_level_m - 1e-9
    return np.select([tips_m >= start_m, too_short, in_gap], ["too_high", "too_short", "gap"], "")
