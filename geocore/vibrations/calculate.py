"""Inputs in, a VibrationsResult out."""

from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from typing import get_args

from geocore.core.document import Check
from geocore.core.errors import InputError
from geocore.core.formula import Expr
from geocore.core.live import live
from geocore.ground import Ground
from geocore.vibrations.inputs import Building, Law, VibrationsInputs
from geocore.vibrations.limits import GroundLimit, ground_limit
from geocore.vibrations.prediction import Prediction, predictions


@dataclass(frozen=True, eq=False)
class Clearance:
    """What one limit asks of one hammer."""

    prediction: Prediction
    limit: GroundLimit

    @property
    def safe_distance_m(self) -> float:
        return float(self.prediction.distance_m("v", self.limit.velocity_mm_s))

    @property
    def allowed(self) -> Expr:
        return self.limit.sheet["v_lim"]

    @property
    def safe_distance(self) -> Expr:
        return self.prediction.distance("v", self.allowed)

    def velocity_at(self, building: Building) -> Expr:
        return self.prediction.sheet(live(building).distance_m)["v"]

    def check(self, building: Building) -> Check:
        velocity = self.velocity_at(building)
        return Check(building.name, float(velocity), self.limit.velocity_mm_s, "mm/s", velocity / self.allowed)


@dataclass(frozen=True, eq=False)
class VibrationsResult:
    inputs: VibrationsInputs
    predictions: tuple[Prediction, ...]
    """One for each hammer."""
    per_hammer: tuple[Clearance, ...]
    per_law: tuple[Clearance, ...]
    """For the chosen hammer, under each law that has the data it needs."""
    per_building: tuple[Clearance, ...]
    warnings: tuple[str, ...]
    recalled: tuple[str, ...]

    @property
    def chosen(self) -> Clearance:
        return self.per_hammer[self.inputs.hammer_index]

    @property
    def safe_distance_m(self) -> float:
        return self.chosen.safe_distance_m

    @property
    def checks(self) -> list[Check]:
        return [found.check(building) for found, building in zip(self.per_building, self.inputs.buildings, strict=True)]


def clearance_of(inputs: VibrationsInputs, prediction: Prediction, building: Building | None = None) -> Clearance:
    wanted = building or inputs
    hammer = (prediction.at_5_m["f"], prediction.hammer.is_impact)
    floor = building.floor if building else None
    limit = ground_limit(wanted.limit_class, floor, live(wanted).own_limit_mm_s, inputs.assessment, *hammer)
    return Clearance(prediction.at_confidence("50") if limit.on_median else prediction, limit)


def calculate(inputs: VibrationsInputs, ground: Ground | None = None) -> VibrationsResult:
    """The laws carry their own soil parameters, so the project's ground plays no part."""
    found = predictions(inputs, inputs.confidence)
    chosen = found[inputs.hammer_index]
    clearance = partial(clearance_of, inputs)
    per_hammer = tuple(map(clearance, found))
    per_building = tuple(clearance(chosen, building) for building in inputs.buildings)
    per_law = []
    for law in get_args(Law):
        with suppress(InputError):
            per_law.append(clearance(replace(chosen, law=law)))

    main = per_hammer[inputs.hammer_index]
    warnings, recalled = chosen.remarks([main.safe_distance_m, *(building.distance_m for building in inputs.buildings)])
    recalled += [used.limit.recalled for used in (main, *per_building) if used.limit.recalled]
    if chosen.confidence in ("50", "90"):
        warnings.insert(0, f"The verdicts use {chosen.confidence} %, not the 95 % that is advised for buildings.")
    if inputs.calibrate and not chosen.is_calibrated:
        warnings.append("The calibration does not apply: it holds for CUR 166 and the measured kind of hammer only.")
    if chosen.is_calibrated:
        if len(inputs.hammers) == 1:
            warnings.append(
                f"The readings count as made with {chosen.hammer}. To predict another hammer, add it beside this one."
            )
        distances = [reading.distance_m for reading in inputs.measurements]
        used = [main.safe_distance_m, *(building.distance_m for building in inputs.buildings)]
        if not all(min(distances) <= distance <= max(distances) for distance in used):
            warnings.append(
                f"The calibration is used outside the {min(distances):g} to {max(distances):g} m that were measured."
            )
    return VibrationsResult(
        inputs, tuple(found), per_hammer, tuple(per_law), per_building, tuple(warnings), tuple(dict.fromkeys(recalled))
    )
