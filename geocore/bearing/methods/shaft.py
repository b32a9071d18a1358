"""Positive shaft friction follows NEN 9997-1, 7.6.2.3(h) and (i)."""

from dataclasses import dataclass

import numpy as np

from geocore.bearing.inputs import Pile
from geocore.core.arrays import Floats
from geocore.core.formula import Sheet, minimum
from geocore.core.messages import msg
from geocore.ground.profile import Profile
from geocore.piles.friction import cohesive_alpha, sustained_qc_mpa

CUT_OFF_MPA = (12.0, 15.0)


def cut_off_qc_mpa(level_m: Floats, qc_mpa: Floats, limits_mpa: tuple[float, float] = CUT_OFF_MPA) -> Floats:
    """In qc;z;a a peak counts up to 12 MPa, or up to 15 as far as it holds over a metre. Pass the whole trace."""
    return np.minimum(qc_mpa, np.clip(sustained_qc_mpa(level_m, qc_mpa), *limits_mpa))


@dataclass(frozen=True, eq=False)
class UnitFriction:
    """This is the running integral of αs × qc;z;a down the trace."""

    level_m: Floats
    integral_kn_m: Floats

    def between(self, top_m: Floats, bottom_m: Floats) -> Floats:
        """The friction is per metre of perimeter."""
        top, bottom = (np.interp(-level, -self.level_m, self.integral_kn_m) for level in (top_m, bottom_m))
        return np.maximum(bottom - top, 0)


def unit_friction(
    profile: Profile, level_m: Floats, cut_off_mpa: Floats, alpha_s: float, in_clay_and_loam: bool
) -> UnitFriction:
    boundaries = profile.tops_m[(profile.tops_m < level_m[0]) & (profile.tops_m > level_m[-1])]
    levels = np.union1d(level_m, boundaries)[::-1]
    middles = (levels[1:] + levels[:-1]) / 2
    qc = np.interp(-middles, -level_m, cut_off_mpa)
    alpha = alpha_s * profile.is_soil(middles) + (cohesive_alpha(profile, middles, qc) if in_clay_and_loam else 0)
    return UnitFriction(levels, np.append(0, np.cumsum(1000 * alpha * qc * -np.diff(levels))))


def shaft_resistance(s: Sheet, friction: UnitFriction, pile: Pile, top_m: Floats) -> None:
    """It adds R_s;cal to a sheet that has the pile's properties and the tip levels."""
    tips = s["z_tip"].array
    top = s.solved("z_pos", top_m, "m NAP", msg("top of the positive friction zone"))
    length = s.step("ΔL", top - s["z_tip"], "m", msg("length of the positive friction zone"))
    mean_kpa = friction.between(top_m, tips) / np.maximum(length.array, 1e-9)
    total = s["O_shaft"] * length * s.solved("q_s", mean_kpa, "kPa", msg("mean of αs qc;z;a over that zone"), "7.6.2.3")
    if pile.tip_width_m is not None and pile.tip_height_m > 0:
        height = s.given("H", pile.tip_height_m, "m", msg("height of the wider tip"))
        height = s.step("ΔL_tip", minimum(height, length), "m", msg("its part in the zone"))
        mean_kpa = friction.between(tips + height.array, tips) / np.maximum(height.array, 1e-9)
        total += (s["O_tip"] - s["O_shaft"]) * height * s.solved("q_s;tip", mean_kpa, "kPa", msg("mean along the tip"))
    s.step("R_s;cal", total, "kN", msg("calculated shaft friction"), "7.6.2.3")
