"""The section of a tension pile, with its factor αt."""

from dataclasses import dataclass

from geocore.core.errors import InputError
from geocore.core.formula import Sheet
from geocore.core.live import live
from geocore.core.messages import msg
from geocore.piles.classes import Edition
from geocore.piles.pile import Outline, class_factor, outline
from geocore.tension.inputs import Position, TensionPile
from geocore.tension.methods.grid import Cell, cell_of

_DISPLACING = frozenset(("B1", "B2", "B3", "B4", "B6", "S1", "S4", "S6", "H1", "H2"))


@dataclass(frozen=True, eq=False)
class Section:
    pile: TensionPile
    sheet: Sheet
    outline: Outline
    diameter_m: float
    """It is the equivalent diameter."""
    alpha_t: float

    @property
    def perimeter_m(self) -> float:
        return float(self.outline.perimeter)

    @property
    def displaces(self) -> bool:
        return self.pile.type in _DISPLACING

    def cell(self, position: Position, short_m: float, long_m: float) -> Cell:
        return cell_of(position, short_m, long_m, self.diameter_m, float(self.outline.area))


def section_of(pile: TensionPile, edition: Edition) -> Section:
    s = Sheet(msg("Pile"))
    shape = outline(s, "shaft", pile.shape, live(pile).width_m, live(pile).length_m)
    diameter_m = float(s.step("D_eq", shape.equivalent_diameter, "m", msg("equivalent diameter")))
    try:
        alpha_t = float(class_factor(s, pile, edition, "alpha_t", pile.alpha_t))
    except InputError as error:
        raise error.within("pile") from None
    return Section(pile, s, shape, diameter_m, alpha_t)
