"""Ground vibrations from pile driving, and the distance that buildings need."""

from geocore.vibrations.calculate import calculate
from geocore.vibrations.inputs import Assessment, Building, Cur166, Measurement, OtherLaws, VibrationsInputs
from geocore.vibrations.inputs.hammer import Hammer
from geocore.vibrations.result import VibrationsResult
from geocore.vibrations.views import document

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
