"""A laterally loaded pile: a beam on non-linear springs. See docs/lateral-pile.md."""

from geocore.piles.lateral.beam import Beam, NoEquilibriumError
from geocore.piles.lateral.model import BeamSection, LateralLayer, LateralPile, Load, Support
from geocore.piles.lateral.solution import Solution

__all__ = ["Beam", "BeamSection", "LateralLayer", "LateralPile", "Load", "NoEquilibriumError", "Solution", "Support"]
