"""A prediction held against a limit: the distance that it needs, and the check of a listed object."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from geocore.core.checks import Check
from geocore.core.formula import Expr
from geocore.core.live import live
from geocore.vibrations.inputs import Assessment, Building
from geocore.vibrations.inputs.classes import Target
from geocore.vibrations.methods.limits import GroundLimit, ground_limit
from geocore.vibrations.methods.prediction import Prediction, is_over


@dataclass(frozen=True)
class Use:
    """A limit on v or a is held against a prediction at one distance."""

    prediction: Prediction
    symbol: str
    limit: float
    distance_m: float

    @property
    def unity(self) -> float:
        return self.prediction.value_at(self.symbol, self.distance_m) / self.limit

    @property
    def safe_distance_m(self) -> float:
        return self.prediction.safe_distance_m(self.symbol, self.limit)


@dataclass(frozen=True, eq=False)
class Clearance:
    """This is what one limit asks of one hammer."""

    prediction: Prediction
    limit: GroundLimit

    @cached_property
    def safe_distance_m(self) -> float:
        return self.prediction.safe_distance_m("v", self.limit.velocity_mm_s)

    @cached_property
    def safe_distance(self) -> Expr:
        return self.prediction.distance("v", self.allowed)

    @cached_property
    def at_standard(self) -> "Clearance":
        """The standard is 95 % with the soil's damping, unless the limit belongs to the 50 % value."""
        return self if self.limit.on_median else replace(self, prediction=self.prediction.standard)

    @property
    def allowed(self) -> Expr:
        return self.limit.sheet["v_lim"]

    def use_at(self, distance_m: float) -> Use:
        return Use(self.prediction, "v", self.limit.velocity_mm_s, distance_m)


@dataclass(frozen=True, eq=False)
class CheckedObject:
    building: Building
    clearance: Clearance

    @cached_property
    def velocity(self) -> Expr:
        return self.clearance.prediction.sheet(live(self.building).distance_m)["v"]

    @cached_property
    def check(self) -> Check:
        velocity, limit = float(self.velocity), self.clearance.limit.velocity_mm_s
        demand = velocity if is_over(velocity, limit) else min(velocity, limit)
        return Check(self.building.name, demand, limit, "mm/s", self.velocity / self.clearance.allowed, kind="object")

    @property
    def use(self) -> Use:
        return self.clearance.use_at(self.building.distance_m)


def clearance(
    prediction: Prediction, target: Target, own_mm_s: Expr | None, factors: Assessment, floor: str | None = None
) -> Clearance:
    limit = ground_limit(target, floor, own_mm_s, factors, prediction.at_5_m["f"], prediction.hammer.is_impact)
    return Clearance(prediction.at_confidence("50") if limit.on_median else prediction, limit)


def checked_objects(
    prediction: Prediction, buildings: Sequence[Building], factors: Assessment
) -> tuple[CheckedObject, ...]:
    return tuple(
        CheckedObject(one, clearance(prediction, one.target, live(one).own_limit_mm_s, factors, one.floor))
        for one in buildings
    )
