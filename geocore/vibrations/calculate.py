"""Inputs in, a VibrationsResult out."""

import math
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from typing import get_args

from geocore.core.document import Check, Reservation
from geocore.core.errors import InputError
from geocore.core.formula import Expr
from geocore.core.live import live
from geocore.core.numbers import fixed
from geocore.ground import Ground
from geocore.ground.site import chosen_profiles
from geocore.vibrations.classes import SBR_A
from geocore.vibrations.inputs import Building, Law, VibrationsInputs
from geocore.vibrations.limits import GroundLimit, ground_limit
from geocore.vibrations.prediction import Prediction, is_over, predictions, rounded_up_m
from geocore.vibrations.reservations import (
    Use,
    flags_without_effect,
    low_confidence,
    prediction_reservations,
    reach_warnings,
)
from geocore.vibrations.resonance import may_resonate, resonance


@dataclass(frozen=True, eq=False)
class Clearance:
    """What one limit asks of one hammer."""

    prediction: Prediction
    limit: GroundLimit

    @property
    def safe_distance_m(self) -> float:
        return self.prediction.safe_distance_m("v", self.limit.velocity_mm_s)

    @property
    def at_standard(self) -> "Clearance":
        """At 95 % with the soil's damping, unless the limit belongs to the 50 % value."""
        return self if self.limit.on_median else replace(self, prediction=self.prediction.standard)

    def use_at(self, distance_m: float) -> Use:
        return Use(self.prediction, "v", self.limit.velocity_mm_s, distance_m)

    @property
    def allowed(self) -> Expr:
        return self.limit.sheet["v_lim"]

    @property
    def safe_distance(self) -> Expr:
        return self.prediction.distance("v", self.allowed)

    def velocity_at(self, building: Building) -> Expr:
        return self.prediction.sheet(live(building).distance_m)["v"]

    def check(self, building: Building) -> Check:
        velocity, limit = self.velocity_at(building), self.limit.velocity_mm_s
        demand = float(velocity) if is_over(float(velocity), limit) else min(float(velocity), limit)
        return Check(building.name, demand, limit, "mm/s", velocity / self.allowed)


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
    reservations: tuple[Reservation, ...]
    resonating: tuple[bool, ...]
    """Per hammer, whether it may bring loose sand here into resonance."""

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
    limit = ground_limit(wanted.target, floor, live(wanted).own_limit_mm_s, inputs.assessment, *hammer)
    return Clearance(prediction.at_confidence("50") if limit.on_median else prediction, limit)


def calculate(inputs: VibrationsInputs, ground: Ground | None = None) -> VibrationsResult:
    """The laws carry their own soil parameters, so the project's CPTs only tell whether there is loose sand."""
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
    uses = [one.use_at(building.distance_m) for one, building in zip(per_building, inputs.buildings, strict=True)]
    reservations = _on_the_buildings(inputs, per_building, uses)
    if not uses and 0 < main.safe_distance_m < math.inf:
        uses = [main.use_at(rounded_up_m(main.safe_distance_m))]
    profiles = chosen_profiles(ground, ground.cpt_names).usable if ground and any(map(may_resonate, found)) else []
    resonances = [resonance(prediction, profiles, states_loose_sand(inputs)) for prediction in found]
    reservations += [*prediction_reservations(chosen, uses), *resonances[inputs.hammer_index]]
    warnings = [
        *(reservation.text for reservation in reservations),
        *_unasked_floors(inputs, chosen),
        *reach_warnings(chosen, [use.distance_m for use in uses]),
        *calibration_warnings(inputs, chosen),
    ]
    if inputs.confidence in ("50", "90"):
        warnings.append(f"You chose to judge at {chosen.confidence} %. For buildings, 95 % is advised.")
    recalled = [*chosen.standard.recalled, *(used.limit.recalled for used in (main, *per_building))]
    return VibrationsResult(
        inputs,
        tuple(found),
        per_hammer,
        tuple(per_law),
        per_building,
        tuple(warnings),
        tuple(dict.fromkeys(filter(None, recalled))),
        tuple(reservations),
        tuple(map(bool, resonances)),
    )


def states_loose_sand(inputs: VibrationsInputs) -> bool:
    main = inputs.target.limit_class in SBR_A and inputs.target.settlement_sensitive
    return main or any(building.target.settlement_sensitive for building in inputs.buildings)


def calibration_warnings(inputs: VibrationsInputs, chosen: Prediction) -> list[str]:
    if inputs.calibrate and not chosen.is_calibrated:
        return ["The calibration does not apply: it holds for CUR 166 and the measured kind of hammer only."]
    if chosen.is_calibrated and len(inputs.hammers) == 1:
        return [f"The readings count as made with {chosen.hammer}. To predict another hammer, add it beside this one."]
    return []


def _on_the_buildings(inputs: VibrationsInputs, found: tuple[Clearance, ...], uses: list[Use]) -> list[Reservation]:
    """To follow the sheet is not yet a choice to judge at 50 %."""
    by_sheet = [use for use, one in zip(uses, found, strict=True) if not one.limit.on_median]
    remedy = "Keep the larger, or set “Confidence” to 50 % to judge at that."
    unchosen = low_confidence(by_sheet, remedy) if inputs.confidence == "sheet" else []
    return [*unchosen, *flags_without_effect(inputs.buildings)]


def _unasked_floors(inputs: VibrationsInputs, prediction: Prediction) -> list[str]:
    """A floor is a requirement of its own, which the user asks for by giving its type."""
    over = []
    for building in (one for one in inputs.buildings if one.floor is None):
        floor = clearance_of(inputs, prediction, building.replace(floor="timber")).check(building)
        if not floor.passes and clearance_of(inputs, prediction, building).check(building).passes:
            over.append((floor.severity, building.name))
    if not over:
        return []
    unity, name = max(over)
    return [
        f"Only the foundation of {name} is checked. A timber floor would have a unity check of "
        f"{fixed(unity, 2, upward=True)}. Give its “Floor” to check that too."
    ]
