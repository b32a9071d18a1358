"""Liquefaction by pile driving or an earthquake, and flow slides."""

from geocore.liquefaction.calculate import LiquefactionResult, calculate
from geocore.liquefaction.document import document
from geocore.liquefaction.inputs import Estimates, LiquefactionInputs, OtherSlope, Slope, Triggering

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
