"""Limits for damage (SBR-A 2017, DIN 4150-3:1999) and nuisance (SBR-B), as a velocity of the ground."""

from dataclasses import dataclass
from functools import reduce

import numpy as np

from geocore.core.formula import PI, Expr, Operand, Sheet, clip, maximum, minimum, sqrt
from geocore.core.live import interpolated, live
from geocore.core.messages import msg, plural
from geocore.vibrations.inputs import Assessment
from geocore.vibrations.inputs.classes import Target

_FREQUENCIES_HZ = (10, 50, 100)
# The limits hold at the foundation for those frequencies, and at the top floor.
_SBR_A = {"sbr_1": ((20, 40, 50), 40), "sbr_2": ((5, 15, 20), 15)}
# The limits hold at the foundation, at the top floor for a short time, and there for a long time.
_DIN = {
    "din_commercial": ((20, 40, 50), 40, 10),
    "din_dwelling": ((5, 15, 20), 15, 5),
    "din_sensitive": ((3, 8, 10), 8, 2.5),
}
_DIN_FLOOR_MM_S = 20
_DIN_PIPES = {"din_steel_pipe": 100, "din_concrete_pipe": 80, "din_masonry_pipe": 50}
_DIN_RECALLED = ("din_concrete_pipe",)
# Each row holds the most days of work, and then A1, A2 and A3.
_SBR_B = (
    (1, 0.80, 6, 0.40),
    (2, 0.72, 6, 0.38),
    (3, 0.64, 6, 0.36),
    (4, 0.56, 6, 0.34),
    (5, 0.48, 6, 0.32),
    (25, 0.40, 6, 0.30),
    (77, 0.30, 6, 0.20),
    (np.inf, 0.10, 0.40, 0.05),
)


@dataclass(frozen=True, eq=False)
class GroundLimit:
    sheet: Sheet
    on_median: bool = False
    """SBR-B is checked on the 50 % prediction, whatever the confidence."""
    recalled: str = ""

    @property
    def velocity_mm_s(self) -> float:
        return float(self.sheet["v_lim"])


def ground_limit(
    target: Target, floor: str | None, own_mm_s: Operand | None, factors: Assessment, hertz: Operand, impact: bool
) -> GroundLimit:
    limit_class = target.limit_class
    if limit_class == "sbr_b":
        floor = floor or "timber"  # This is the livelier kind.
    s = Sheet(_title(target, floor))
    if own_mm_s is not None:
        s.title = msg("Own limit")
        s.given("v_lim", own_mm_s, "mm/s", msg("allowed velocity of the ground"))
        return GroundLimit(s)
    s.given("f", hertz, "Hz", msg("frequency"))
    if limit_class in _DIN_PIPES:
        allowed = s.given("V_pipe", _DIN_PIPES[limit_class], "mm/s", msg("short-term limit on the pipe"), "DIN 4150-3")
        allowed = allowed if impact else allowed / 2
    else:
        transfer = s.given("C_fu", live(factors).foundation_transfer, "", msg("transfer from ground to foundation"))
        if floor:
            amplification = 1.4 if impact else 2.5 if floor == "timber" else 1.7
            label = msg("transfer to a timber floor") if floor == "timber" else msg("transfer to a concrete floor")
            s.given("C_fc", amplification, "", label, msg("CUR 166, table 5.20"))
        if limit_class == "sbr_b":
            allowed = _nuisance(s, factors, impact) / transfer
        elif limit_class in _DIN:
            allowed = _din(s, limit_class, bool(floor), impact) / transfer
        else:
            allowed = _sbr_a(s, target, factors, bool(floor), impact) / transfer
    recalled = msg("the limit for “{target}”", target=target.label) if limit_class in _DIN_RECALLED else ""
    s.step("v_lim", allowed, "mm/s", msg("allowed velocity of the ground"))
    return GroundLimit(s, limit_class == "sbr_b", recalled)


def _title(target: Target, floor: str | None) -> str:
    if floor == "timber":
        return msg("Limit: {target}, timber floor", target=target.label)
    if floor == "concrete":
        return msg("Limit: {target}, concrete floor", target=target.label)
    return msg("Limit: {target}", target=target.label)


def _sbr_a(s: Sheet, target: Target, factors: Assessment, with_floor: bool, impact: bool) -> Expr:
    """This gives the allowed velocity of the foundation."""
    measured = s.given("γ_v", live(factors).gamma_v, "", msg("factor for the kind of measurement"))
    common = measured
    if target.sensitive:
        common = measured * s.given(
            "γ_s", live(factors).gamma_s, "", msg("factor for a sensitive building or monument")
        )
    safety = common * s.given(
        "γ_t", live(factors).gamma_t or (1.5 if impact else 2.5), "", msg("factor for the kind of vibration")
    )
    by_frequency, top_floor = _SBR_A[target.limit_class]
    limit = s.solved("V_kar", interpolated(s["f"], _FREQUENCIES_HZ, by_frequency), "mm/s", msg("limit at f"), "SBR-A")
    if with_floor:
        limit = minimum(
            limit, s.given("V_top", top_floor, "mm/s", msg("limit for the top floor and parts")) / s["C_fc"]
        )
    if not target.settlement_sensitive:
        return limit / safety
    thickness = s.given("H", live(factors).loose_sand_m, "m", msg("thickness of the loose sand"))
    on_sand = s.step(
        "V_sand", 10 * (1 + (8 - clip(thickness, 1, 8)) / 7), "mm/s", msg("limit against settlement"), "SBR-A"
    )
    kind = s.given(
        "γ_t;sand", live(factors).gamma_t or (1.6 if impact else 2.0), "", msg("its factor for the kind of vibration")
    )
    at_one = s.step("v_a", 1000 / (2 * PI * s["f"]), "mm/s", msg("velocity at 1 m/s²"))
    return minimum(limit / safety, minimum(on_sand / (common * kind), at_one / measured))


def _din(s: Sheet, limit_class: str, with_floor: bool, impact: bool) -> Expr:
    """A vibrator counts as long-term. Without a floor type, the top floor moves as the foundation does."""
    by_frequency, short_term, long_term = _DIN[limit_class]
    at_foundation = interpolated(s["f"], _FREQUENCIES_HZ, by_frequency)
    limits = [s.solved("V_found", at_foundation, "mm/s", msg("limit at the foundation, at f"), "DIN 4150-3")]
    top = s.given("V_top", short_term if impact else long_term, "mm/s", msg("limit at the top floor"), "DIN 4150-3")
    if with_floor:
        limits += [
            top / s["C_fc"],
            s.given("V_floor", _DIN_FLOOR_MM_S, "mm/s", msg("vertical limit for floors")) / s["C_fc"],
        ]
    elif not impact:
        limits.append(top)
    return reduce(minimum, limits)


def _nuisance(s: Sheet, factors: Assessment, impact: bool) -> Expr:
    """The work passes if Vmax < A1, or if Vmax < A2 and Vper < A3."""
    targets = next(row[1:] for row in _SBR_B if factors.days <= row[0])
    label = plural("target for {count} day", "target for {count} days", factors.days)
    a1, a2, a3 = (s.given(f"A_{n}", value, "", label, "SBR-B") for n, value in enumerate(targets, 1))
    hours = s.given("T", live(factors).hours, "h", msg("driving per day"))
    strength = s.step("V_max", maximum(a1, minimum(a2, a3 / sqrt(hours / 12))), "", msg("allowed vibration strength"))
    return strength / (
        s.given("k", 0.42 if impact else 0.64, "s/mm", msg("from peak velocity to strength")) * s["C_fc"]
    )
