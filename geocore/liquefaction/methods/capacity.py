"""What a profile can take before it liquefies. FS is inversely proportional to the acceleration, so no load enters."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from geocore.core.arrays import Floats, Mask
from geocore.core.caching import Shared
from geocore.core.formula import Expr, Sheet, SparseSheet, either
from geocore.core.messages import msg
from geocore.liquefaction.inputs import Triggering
from geocore.liquefaction.methods import boulanger_idriss as bi
from geocore.liquefaction.methods.points import Points
from geocore.liquefaction.methods.state import stress_sheet

_JUDGED_BY = ("σ_v", "σ'_v", "q_c1Ncs", "r_d", "MSF", "K_σ", "CRR")


@dataclass(frozen=True, eq=False)
class Capacity(SparseSheet, Shared):
    points: Points
    liquefiable: Mask
    cyclic_stress: Callable[[Sheet, Expr], Expr]
    where_it_applies: Callable[[Sheet, Expr, Expr], Expr] | None = None
    """A method that does not simply judge all wet sand gives its own test here, as a formula for a workbook."""

    @property
    def csr_per_acceleration(self) -> Floats:
        return self.spread(self.cyclic_stress(self.sheet, Expr(1.0)).array)

    def csr(self, acceleration_m_s2: float) -> Floats:
        return self.csr_per_acceleration * acceleration_m_s2

    @property
    def critical_m_s2(self) -> Floats:
        """This is the acceleration at which FS is 1. It is NaN where the soil cannot liquefy."""
        return np.where(self.liquefiable, self["CRR"] / self.csr_per_acceleration, np.nan)

    def trimmed(self) -> "Capacity":
        """It keeps only the steps that a verdict needs, since the cache holds one for every CPT of a site."""
        sheet = Sheet()
        sheet.steps = [step for step in self.sheet.steps if step.symbol in _JUDGED_BY]
        return replace(self, sheet=sheet)

    def why_no_fs(self, index: int) -> str:
        points = self.points
        if not points.wet[index]:
            return msg("dry")
        if self.valid[index] or not points.granular[index]:
            return msg("not sand")
        return msg("too dense") if points.computable[index] and points.are_layers else msg("no data")

    def worked(self, index: int, acceleration_m_s2: Expr, required_fs: float, title: str) -> Sheet:
        s = self.sheet_at(index, title)
        acceleration = s.given("a", acceleration_m_s2, "m/s²", msg("peak acceleration"))
        stress = s.step("CSR", self.cyclic_stress(s, acceleration), "", msg("cyclic stress ratio"))
        s.step("FS", s["CRR"] / stress, "", msg("factor of safety against liquefaction"), limit=required_fs)
        return s


CapacityMethod = Callable[[Points, float, Triggering], Capacity]
"""It takes the points, the magnitude and the details of the method."""


def published_capacity(points: Points, magnitude: float, settings: Triggering) -> Capacity:
    """A layer is sand if the user says so, and is clean if it has no fs. A reading is sand if its Ic says so.

    A reading without fs follows its layer, once the user has confirmed the layers.
    """
    has_friction = np.isfinite(points.fs_kpa)
    valid = points.computable & (has_friction | points.are_layers | points.profile.layers_confirmed)
    s = stress_sheet(points, valid)
    sand = points.granular.copy()
    if not points.are_layers or (settings.fines and has_friction[valid].any()):
        index = bi.soil_behaviour(s, points.qt_kpa[valid], np.nan_to_num(points.fs_kpa[valid]), settings.ic_rule)
        if not points.are_layers:
            sand[valid] = np.where(has_friction[valid], index.array <= bi.IC_LIMIT, sand[valid])
    if settings.fines and has_friction[valid].any():
        s.step(
            "FC",
            either(has_friction[valid], bi.fines_content(s, settings.fines_fit), Expr(0.0)),
            "%",
            msg("fines content"),
        )
    else:
        s.given("FC", 0, "%", msg("fines content, taken as none"))
    bi.clean_sand_resistance(s)
    bi.cyclic_resistance(s, magnitude, settings)
    return Capacity(valid, s, points, valid & sand & points.wet, bi.cyclic_stress)
