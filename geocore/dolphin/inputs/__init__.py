"""The inputs of a dolphin."""

from geocore.dolphin.inputs.details import Bollard, FenderMount
from geocore.dolphin.inputs.dolphin import Bounds, Can, DolphinInputs, Factors, OwnLoad, Seabed, Steel
from geocore.dolphin.inputs.ship import Fenders, Mooring, Ship

__all__ = [
    "Bollard",
    "Bounds",
    "Can",
    "DolphinInputs",
    "Factors",
    "FenderMount",
    "Fenders",
    "Mooring",
    "OwnLoad",
    "Seabed",
    "Ship",
    "Steel",
]
