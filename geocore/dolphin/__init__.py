"""A flexible dolphin: ship, fender, pile, soil and steel in one calculation."""

from geocore.dolphin.calculate import DolphinResult, calculate
from geocore.dolphin.document import document
from geocore.dolphin.inputs import Bounds, Can, DolphinInputs, Factors, OwnLoad, Seabed, Steel
from geocore.dolphin.inputs_fittings import Bollard, FenderMount
from geocore.dolphin.inputs_ship import Fenders, Mooring, Ship
from geocore.dolphin.search import lightest_pile
from geocore.piles.lateral import LateralLayer

__all__ = [
    "Bollard",
    "Bounds",
    "Can",
    "DolphinInputs",
    "DolphinResult",
    "Factors",
    "FenderMount",
    "Fenders",
    "LateralLayer",
    "Mooring",
    "OwnLoad",
    "Seabed",
    "Ship",
    "Steel",
    "calculate",
    "document",
    "lightest_pile",
]
