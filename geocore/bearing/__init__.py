"""This topic gives the resistance, tip level and settlement of compression piles, to NEN 9997-1."""

from geocore.bearing.calculate import calculate
from geocore.bearing.inputs import BearingInputs, CptSettings, Friction, Pile, ShaftLayer, TypedAverages
from geocore.bearing.result import BearingResult
from geocore.bearing.views import document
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
