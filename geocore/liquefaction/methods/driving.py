"""The vibration that a liquefaction calculation builds on: its own, or that of a vibrations calculation."""

from dataclasses import dataclass

from geocore.vibrations.methods.prediction import Prediction


@dataclass(frozen=True, eq=False)
class Driving:
    predictions: tuple[Prediction, ...]
    """Each hammer has one."""
    hammer_index: int
    is_confidence_chosen: bool
    """The user has chosen, in this calculation, to judge below 95 %."""
    lender: str | None
    """This names the vibrations calculation that the hammers come from."""
    asks_calibration: bool
    states_loose_sand: bool

    @property
    def prediction(self) -> Prediction:
        return self.predictions[self.hammer_index]

    @property
    def judged(self) -> list[Prediction]:
        """A tick needs each of these."""
        return [self.prediction] if self.is_confidence_chosen else [self.prediction, self.prediction.standard]
