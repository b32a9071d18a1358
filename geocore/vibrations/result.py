"""What a vibration calculation found. What only one tab shows is solved when that tab asks for it."""

from dataclasses import dataclass
from functools import cached_property

from geocore.core.checks import Check, Reservation
from geocore.core.live import live
from geocore.ground.profile import Profile
from geocore.vibrations.inputs import VibrationsInputs
from geocore.vibrations.methods.clearance import CheckedObject, Clearance, checked_objects, clearance
from geocore.vibrations.methods.comparisons import MeasuredPeaks, measured_peaks, under_each_law
from geocore.vibrations.methods.prediction import Prediction
from geocore.vibrations.methods.resonance import resonance


@dataclass(frozen=True, eq=False)
class VibrationsResult:
    inputs: VibrationsInputs
    predictions: tuple[Prediction, ...]
    """Each hammer has one."""
    chosen: Clearance
    objects: tuple[CheckedObject, ...]
    profiles: tuple[Profile, ...]
    """These are searched for loose sand. There are none if no hammer can make it resonate."""
    reservations: tuple[Reservation, ...]
    warnings: tuple[str, ...]
    unasked_floor_fails: bool = False
    """A building holds at its foundation, but would not with a timber floor."""

    @property
    def prediction(self) -> Prediction:
        return self.predictions[self.inputs.hammer_index]

    @property
    def safe_distance_m(self) -> float:
        return self.chosen.safe_distance_m

    @property
    def checks(self) -> list[Check]:
        return [one.check for one in self.objects]

    @cached_property
    def per_hammer(self) -> list[Clearance]:
        return [self._clearance(one) for one in self.predictions]

    @cached_property
    def per_law(self) -> list[Clearance]:
        return [self._clearance(one) for one in under_each_law(self.prediction)]

    @cached_property
    def objects_per_hammer(self) -> list[tuple[CheckedObject, ...]]:
        buildings, factors = self.inputs.buildings, self.inputs.assessment
        return [
            self.objects if one is self.prediction else checked_objects(one, buildings, factors)
            for one in self.predictions
        ]

    @cached_property
    def resonating(self) -> list[bool]:
        """It says for each hammer whether it may bring loose sand here into resonance."""
        return [bool(resonance(one, self.profiles, self.inputs.states_loose_sand)) for one in self.predictions]

    @cached_property
    def peaks(self) -> MeasuredPeaks:
        return measured_peaks(self.predictions[self.inputs.measured_index], self.inputs.measurements)

    def _clearance(self, prediction: Prediction) -> Clearance:
        if prediction is self.prediction:
            return self.chosen
        return clearance(prediction, self.inputs.target, live(self.inputs).own_limit_mm_s, self.inputs.assessment)
