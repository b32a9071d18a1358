"""The NCEER method (Robertson & Wride 1998, Youd et al. 2001), as a second opinion for earthquakes."""

import numpy as np

from geocore.core.formula import Expr, clip, either, minimum
from geocore.core.live import live
from geocore.core.messages import msg
from geocore.liquefaction.inputs import Triggering
from geocore.liquefaction.methods import boulanger_idriss as bi
from geocore.liquefaction.methods.capacity import Capacity
from geocore.liquefaction.methods.points import Points
from geocore.liquefaction.methods.state import grain_correction, lunne_density, stress_sheet

_SOURCE = "NCEER"
_TOO_DENSE = 160
# Each row holds a depth in m, and the intercept and slope of rd down to it.
_STRESS_REDUCTION = ((30, 0.744, 0.008), (23, 1.174, 0.0267), (9.15, 1.0, 0.00765))


def nceer_capacity(points: Points, magnitude: float, settings: Triggering) -> Capacity:
    """A layer without fs counts as clean sand."""
    has_friction = np.isfinite(points.fs_kpa)
    valid = points.computable & (has_friction | points.are_layers)
    s = stress_sheet(points, valid)
    index = bi.soil_behaviour(s, points.qt_kpa[valid], np.nan_to_num(points.fs_kpa[valid]), settings.ic_rule, 1.7)
    clean = ((index.array < 2.36) & (s["F"].array < 0.5)) | ~has_friction[valid]
    correction = s.step("K_c", either(clean, Expr(1.0), grain_correction(index)), "", msg("grain correction"), _SOURCE)
    q = s.step("Q_cs", correction * s["Q"], "", msg("clean-sand equivalent"))
    curve = either(q < 50, 0.833 * q / 1000 + 0.05, 93 * (q / 1000) ** 3 + 0.08)
    reference = s.step("CRR_7.5", curve, "", msg("cyclic resistance at M 7.5"), _SOURCE)

    reduction = Expr(0.5)
    for depth_m, intercept, slope in _STRESS_REDUCTION:
        reduction = either(s["z"] < depth_m, intercept - slope * s["z"], reduction)
    bi.own_or(s, "r_d", live(settings).own_rd, reduction, msg("stress reduction"), _SOURCE)
    moment = bi.given_magnitude(s, magnitude)
    scaling = bi.own_or(s, "MSF", live(settings).own_msf, 174 / moment**2.56, msg("magnitude scaling factor"), _SOURCE)
    exponent = s.step("f", clip(1 - lunne_density(s) / 2, 0.6, 0.8), "", msg("exponent of Kσ"), _SOURCE)
    overburden = s.step(
        "K_σ", minimum((s["σ'_v"] / s["p_a"]) ** (exponent - 1), 1), "", msg("overburden correction"), _SOURCE
    )
    s.step("CRR", reference * scaling * overburden, "", msg("cyclic resistance ratio"))

    liquefiable = valid & points.wet
    sand = points.granular[valid] if points.are_layers else index.array <= bi.IC_LIMIT
    liquefiable[valid] &= sand & (q.array <= _TOO_DENSE)
    return Capacity(valid, s, points, liquefiable, bi.cyclic_stress)
