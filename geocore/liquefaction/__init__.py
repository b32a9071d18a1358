"""Liquefaction by pile driving or an earthquake, and flow slides."""

from geocore.liquefaction.calculate import calculate
from geocore.liquefaction.inputs import Estimates, LiquefactionInputs, OtherSlope, Slope, Triggering
from geocore.liquefaction.result import LiquefactionResult
from geocore.liquefaction.views import document

__all__ = [
    "Estimates",
    "LiquefactionInputs",
    "LiquefactionResult",
    "OtherSlope",
    "Slope",
    "Triggering",
    "calculate",
    "document",
]
