"""A flexible dolphin: ship, fender, pile, soil and steel in one calculation."""

from geocore.dolphin.calculate import calculate, lightest_pile
from geocore.dolphin.inputs import (
    Bollard,
    Bounds,
    Can,
    DolphinInputs,
    Factors,
    FenderMount,
    Fenders,
    Mooring,
    OwnLoad,
    Seabed,
    Ship,
    Steel,
)
from geocore.dolphin.result import DolphinResult
from geocore.dolphin.views import document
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
