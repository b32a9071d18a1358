"""Ground vibrations from pile driving, and the distance that buildings need."""

from geocore.vibrations.calculate import VibrationsResult, calculate
from geocore.vibrations.document import document
from geocore.vibrations.hammer import Hammer
from geocore.vibrations.inputs import Assessment, Building, Cur166, Measurement, OtherLaws, VibrationsInputs

__all__ = [
    "Assessment",
    "Building",
    "Cur166",
    "Hammer",
    "Measurement",
    "OtherLaws",
    "VibrationsInputs",
    "VibrationsResult",
    "calculate",
    "document",
]
