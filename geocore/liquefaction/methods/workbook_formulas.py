"""The way from the load to the verdict, as formulas for a workbook. A typed layer table leaves no value fixed."""

from dataclasses import dataclass

import numpy as np

from geocore.core.arrays import Mask, runs
from geocore.core.formula import Expr, Sheet, either
from geocore.core.live import column, elements, highest, lowest
from geocore.core.messages import msg
from geocore.liquefaction.methods.assessment import Assessment
from geocore.vibrations.methods.prediction import Prediction

NEVER = Expr(1e6)
"""This acceleration stands for soil that cannot liquefy."""


@dataclass(frozen=True, eq=False)
class LayerFormulas:
    """These lead from the layers of a typed table to the acceleration that governs."""

    stresses: Sheet
    resistance: Sheet
    bands: Sheet
    critical: Expr
    """This is the acceleration at which FS is 1, for the layers that have one."""
    governing: Expr


@dataclass(frozen=True, eq=False)
class WorkbookFormulas:
    shown: Assessment
    layers: LayerFormulas | None
    prediction: Prediction | None
    vibration: Sheet | None
    """It holds the prediction at the planned distance."""
    acceleration: Expr
    required_fs: Expr

    def governing_of(self, found: Assessment) -> Expr | None:
        """Only the profile that is shown has formulas behind it."""
        if self.layers and found.profile is self.shown.profile:
            return self.layers.governing
        return None if found.band is None else Expr(found.governing_m_s2)

    def governing_fs(self, found: Assessment) -> Expr | None:
        governing = self.governing_of(found)
        return governing and governing / self.acceleration

    def allowed(self, found: Assessment) -> Expr | None:
        """This is the highest acceleration that meets the requirement."""
        governing = self.governing_of(found)
        return governing and governing / self.required_fs

    def safe_distance(self, found: Assessment, prediction: Prediction) -> Expr | None:
        allowed = self.allowed(found)
        return allowed and prediction.distance("a", allowed)

    def fs_at(self, distance_m: float | None) -> Expr | None:
        """Each layer has an FS at this distance, or without one under the planned load."""
        if self.layers is None:
            return None
        load = self.acceleration
        if self.prediction is not None and distance_m is not None:
            load = self.prediction.sheet_at(distance_m)["a"]
        return self.layers.critical / load if float(load) > 1e-12 else None


def layer_formulas(found: Assessment, least_thickness_m: Expr, depth_limit_m: Expr | None) -> LayerFormulas | None:
    capacity = found.capacity
    if found.band is None or (stresses := found.points.layer_sheet) is None:
        return None
    s, sand = capacity.sheet.copy(), capacity.valid & found.points.granular
    critical = s.step(
        "a_crit", s["CRR"] / capacity.cyclic_stress(s, Expr(1.0)), "m/s²", msg("acceleration at which FS is 1")
    )
    if capacity.where_it_applies is not None:
        counting = capacity.spread_formula(capacity.where_it_applies(s, critical, NEVER))
    else:
        counting = either(stresses["u"] > 1e-6, capacity.spread_formula(critical), NEVER)
    if depth_limit_m:
        counting = either(stresses["z_1"] < depth_limit_m, counting, NEVER)
    bands = Sheet()
    counting = column([one if counts else NEVER for one, counts in zip(elements(counting), sand, strict=True)])
    counting = bands.given(
        "a_crit", counting, "m/s²", msg("acceleration at which FS is 1; a million where it never is")
    )
    per_band = _band_accelerations(stresses, counting, sand, least_thickness_m)
    per_band = bands.given("a_band", per_band, "m/s²", msg("the same for the least thickness, from this layer down"))
    governing = bands.given("a_gov", lowest(elements(per_band)), "m/s²", msg("the lowest, which governs"))
    with_fs = np.where(np.isfinite(found.critical_m_s2), np.arange(sand.size), -1)
    return LayerFormulas(stresses, s, bands, counting.pick(with_fs), governing)


def _band_accelerations(stresses: Sheet, critical: Expr, sand: Mask, thickness: Expr) -> Expr:
    """Each layer gets what liquefies the thinnest band that counts from its top down, as in `governing_band`."""
    strength, tops, bottoms = elements(critical), elements(stresses["z_1"]), elements(stresses["z"])
    nothing, bands = Expr(0.0), [NEVER] * sand.size
    for first, last in runs(sand):
        for start in range(first, last + 1):
            reach = tops[start] + thickness - 1e-6
            terms = [strength[start], either(bottoms[last] < reach, NEVER, nothing)]
            for below in range(start + 1, last + 1):
                adjoining = either(bottoms[below - 1] + 1e-6 < tops[below], NEVER, strength[below])
                terms.append(either(bottoms[below - 1] < reach, adjoining, nothing))
            bands[start] = highest(terms)
    return column(bands)
