"""The vibration that a liquefaction calculation builds on: its own, or that of a vibrations calculation."""

from dataclasses import dataclass

from geocore.core.errors import InputError
from geocore.liquefaction.inputs import LiquefactionInputs
from geocore.vibrations.inputs import VibrationsInputs
from geocore.vibrations.prediction import Prediction, predictions


@dataclass(frozen=True, eq=False)
class Driving:
    source: VibrationsInputs
    predictions: tuple[Prediction, ...]
    """One for each hammer."""
    is_confidence_chosen: bool
    """The user has chosen, in this calculation, to judge below 95 %."""

    @property
    def prediction(self) -> Prediction:
        return self.predictions[self.source.hammer_index]

    @property
    def judged(self) -> list[Prediction]:
        """A tick needs each of these."""
        return [self.prediction] if self.is_confidence_chosen else [self.prediction, self.prediction.standard]


def driving_of(inputs: LiquefactionInputs, linked: VibrationsInputs | None) -> Driving:
    if inputs.vibrations is None:
        source = VibrationsInputs(
            hammers=inputs.hammers,
            chosen_hammer=inputs.chosen_hammer,
            confidence=inputs.confidence,
            cur166=inputs.cur166,
        )
    elif linked is None:
        raise InputError(f"The project has no vibrations calculation called “{inputs.vibrations}”.", "vibrations")
    else:
        source = linked
    try:
        found = predictions(source, "50" if inputs.judge_at_50 else source.confidence)
    except InputError as error:
        raise (
            error if inputs.vibrations is None else InputError(f"In {inputs.vibrations}: {error}", "vibrations")
        ) from None
    is_chosen = inputs.judge_at_50 or (inputs.vibrations is None and inputs.confidence in ("50", "90"))
    return Driving(source, tuple(found), is_chosen)
