"""From the load to the verdict as formulas, for a workbook. For a typed layer table, no link is a fixed value."""

from dataclasses import dataclass

import numpy as np

from geocore.core.document import Working
from geocore.core.formula import Expr, Sheet, either
from geocore.core.live import column, elements, live, lowest
from geocore.liquefaction.assessment import Assessment
from geocore.liquefaction.boulanger_idriss import GRAVITY_M_S2
from geocore.liquefaction.calculate import LiquefactionResult
from geocore.liquefaction.layer_table import NEVER, band_accelerations
from geocore.liquefaction.original import unless_too_dense
from geocore.vibrations.prediction import Prediction


@dataclass(frozen=True, eq=False)
class Chain:
    result: LiquefactionResult
    vibration: Sheet | None
    """At the planned distance."""
    acceleration: Expr
    per_layer: Expr | None
    """The acceleration at which FS is 1, for the layers of a typed table that have one."""
    governing: Expr | None
    working: list[Working]

    def governing_of(self, found: Assessment) -> Expr | None:
        """Only the profile that is shown has formulas behind it."""
        if found.profile is self.result.profile:
            return self.governing
        return None if found.band is None else Expr(found.governing_m_s2)

    def governing_fs(self, found: Assessment) -> Expr | None:
        governing = self.governing_of(found)
        return governing / self.acceleration if governing and self.result.inputs.has_load else None

    def allowed(self, found: Assessment) -> Expr | None:
        """The highest acceleration that meets the requirement."""
        governing = self.governing_of(found)
        return governing and governing / live(self.result.inputs).required_fs

    def safe_distance(self, found: Assessment, prediction: Prediction) -> Expr | None:
        allowed = self.allowed(found)
        return allowed and prediction.distance("a", allowed)

    def fs_at(self, distance_m: float | None) -> Expr | None:
        """Per layer, at one of the listed distances or under the earthquake."""
        prediction = self.result.prediction
        load = self.acceleration if prediction is None or distance_m is None else prediction.sheet(distance_m)["a"]
        return self.per_layer / load if self.per_layer and float(load) > 1e-12 else None


def chain(result: LiquefactionResult) -> Chain:
    inputs, capacity, band = live(result.inputs), result.main.capacity, result.main.band
    vibration = None
    if result.prediction is not None and result.distance_m is not None:
        vibration = result.prediction.sheet(inputs.distance_m or result.distance_m)
    if vibration is not None:
        acceleration = vibration["a"]
    else:
        acceleration = inputs.pga_g * GRAVITY_M_S2 if inputs.pga_g else Expr(result.acceleration_m_s2)
    if band is None:
        return Chain(result, vibration, acceleration, None, None, [])
    if (stresses := capacity.points.layer_sheet) is None:
        return Chain(result, vibration, acceleration, None, Expr(band.critical_m_s2), [])

    s, sand = capacity.sheet.copy(), capacity.valid & capacity.points.granular
    critical = s.step(
        "a_crit", s["CRR"] / capacity.cyclic_stress(s, Expr(1.0)), "m/s²", "acceleration at which FS is 1"
    )
    if result.inputs.method == "sheet":
        counting = capacity.spread_formula(unless_too_dense(s, critical, NEVER))
    else:
        counting = either(stresses["u"] > 1e-6, capacity.spread_formula(critical), NEVER)
    if inputs.depth_limit_m:
        counting = either(stresses["z_1"] < inputs.depth_limit_m, counting, NEVER)
    bands = Sheet()
    counting = column([one if counts else NEVER for one, counts in zip(elements(counting), sand, strict=True)])
    counting = bands.given("a_crit", counting, "m/s²", "acceleration at which FS is 1; a million where it never is")
    per_band = band_accelerations(stresses, counting, sand, inputs.least_thickness_m)
    per_band = bands.given("a_band", per_band, "m/s²", "the same for the least thickness, from this layer down")
    governing = bands.given("a_gov", lowest(elements(per_band)), "m/s²", "the lowest, which governs")

    names = np.array([layer.name or layer.soil for layer in result.profile.layers])
    working = [
        Working("Stresses at the bottom of each layer", stresses, names.tolist()),
        Working("Resistance of each layer", s, names[capacity.valid].tolist()),
        Working("The governing band", bands, names.tolist()),
    ]
    shown = np.where(np.isfinite(result.main.critical_m_s2), np.arange(sand.size), -1)
    return Chain(result, vibration, acceleration, counting.pick(shown), governing, working)
