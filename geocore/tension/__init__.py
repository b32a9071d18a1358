"""Tension piles under a building pit: capacity, uplift and swell, and the pit's combi-wall as a plate."""

from geocore.piles.site_works import SiteWorks
from geocore.tension.calculate import calculate
from geocore.tension.inputs import Factors, Floor, SheetLayer, Swell, TensionInputs, TensionPile
from geocore.tension.inputs.wall import CombiWall
from geocore.tension.result import TensionResult
from geocore.tension.views import document

__all__ = [
    "CombiWall",
    "Factors",
    "Floor",
    "SheetLayer",
    "SiteWorks",
    "Swell",
    "TensionInputs",
    "TensionPile",
    "TensionResult",
    "calculate",
    "document",
]
