"""How loose the sand is: relative density, and Robertson's state parameter as published."""

import numpy as np

from geocore.core.arrays import Mask
from geocore.core.caching import cached
from geocore.core.formula import Expr, Sheet, SparseSheet, either, ln, log10, minimum
from geocore.core.messages import msg
from geocore.liquefaction.inputs import Estimates
from geocore.liquefaction.methods import boulanger_idriss as bi
from geocore.liquefaction.methods.points import Points

PSI_LIMIT = -0.05
DENSITY_CLASSES = (0.33, 0.67)
"""Below the first, sand is very susceptible; above the second, hardly."""


def lunne_density(s: Sheet) -> Expr:
    density = ln(s["q_c"] / (61 * s["σ'_v"] ** 0.71)) / 2.91
    return s.step("R_e", density, "", msg("relative density"), msg("Lunne & Christoffersen 1983"))


def grain_correction(index: Expr) -> Expr:
    """This is Robertson & Wride's Kc. Its polynomial turns over far into clay, so it is read up to Ic = 4."""
    ic = index if np.all(index.array <= 4) else minimum(index, 4)
    return either(ic <= 1.64, Expr(1.0), -0.403 * ic**4 + 5.581 * ic**3 - 21.63 * ic**2 + 33.75 * ic - 17.88)


def stress_sheet(points: Points, valid: Mask) -> Sheet:
    s = points.new_sheet()
    bi.given(s, *points.given(valid), bi.ATMOSPHERE_KPA)
    return s


@cached
def published_state(points: Points) -> SparseSheet:
    """This is Robertson's ψ of 2010, for Ic up to 2.6 with the exponent of 2009."""

    def behaviour(valid: Mask) -> Sheet:
        s = stress_sheet(points, valid)
        bi.soil_behaviour(s, points.qt_kpa[valid], points.fs_kpa[valid], "2009")
        return s

    valid = points.computable & np.isfinite(points.fs_kpa) & (points.granular | (not points.are_layers))
    valid[valid] = behaviour(valid)["I_c"].array <= bi.IC_LIMIT
    s = behaviour(valid)
    clean = s.step(
        "Q_cs",
        s.step("K_c", grain_correction(s["I_c"]), "", msg("grain correction")) * s["Q"],
        "",
        msg("clean-sand equivalent"),
    )
    s.step("ψ", 0.56 - 0.33 * log10(clean), "", msg("state parameter"), msg("Robertson 2010"), limit=PSI_LIMIT)
    return SparseSheet(valid, s)


def published_density(points: Points, estimates: Estimates) -> SparseSheet:
    """A reading counts if both its layer and its own Ic say that it is sand."""
    valid = points.computable & points.granular & (points.are_layers or published_state(points).valid)
    s = stress_sheet(points, valid)
    lunne_density(s)
    c0, c1, c2 = (
        s.given(f"C_{n}", value, "", msg("Baldi's coefficient"))
        for n, value in enumerate((estimates.baldi_c0, estimates.baldi_c1, estimates.baldi_c2))
    )
    s.step("R_e;Baldi", ln(s["q_c"] / (c0 * s["σ'_v"] ** c1)) / c2, "", msg("relative density"), msg("Baldi 1986"))
    return SparseSheet(valid, s)
