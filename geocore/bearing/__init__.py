"""Compression piles to NEN 9997-1: resistance, tip level and settlement."""

from geocore.bearing.calculate import BearingResult, calculate
from geocore.bearing.document import document
from geocore.bearing.inputs import BearingInputs, CptSettings, Friction, Pile, ShaftLayer, TypedAverages
from geocore.piles.site_works import SiteWorks

__all__ = [
    "BearingInputs",
    "BearingResult",
    "CptSettings",
    "Friction",
    "Pile",
    "ShaftLayer",
    "SiteWorks",
    "TypedAverages",
    "calculate",
    "document",
]
