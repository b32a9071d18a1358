"""These properties of a pile hold whatever the ground."""

from geocore.bearing.inputs import Pile
from geocore.core.caching import cached
from geocore.core.errors import InputError
from geocore.core.formula import Sheet, radians, sin
from geocore.core.live import live
from geocore.core.messages import msg
from geocore.piles.classes import Edition
from geocore.piles.pile import axial_stiffness_kn, class_factor, outline

_CLAUSE = "7.6.2.3"
_ELONGATED = 1.5


@cached
def pile_sheet(pile: Pile, edition: Edition) -> Sheet:
    """It has the sections, D_eq, D_zone, d, s, β, α_p, α_s and EA. It is shared, so add steps only to a copy."""
    s = Sheet()
    shaft = outline(s, "shaft", pile.shape, live(pile).width_m, live(pile).length_m)
    if pile.tip_width_m is None:
        tip = shaft
        s.step("A_tip", shaft.area, "m²", msg("tip area"))
        s.step("O_tip", shaft.perimeter, "m", msg("tip perimeter"))
    else:
        tip = outline(s, "tip", pile.shape, live(pile).tip_width_m, live(pile).tip_length_m)
        if float(tip.short_side) < float(shaft.short_side) or float(tip.long_side) < float(shaft.long_side):
            raise InputError(msg("The tip is narrower than the shaft. Leave it empty if it is as wide."), "tip_width_m")
    s.step("d", shaft.equivalent_diameter, "m", msg("equivalent diameter of the shaft"))
    d_eq = s.step("D_eq", tip.equivalent_diameter, "m", msg("equivalent diameter of the tip"))
    elongated = float(tip.long_side) > _ELONGATED * float(tip.short_side)
    s.step(
        "D_zone", tip.short_side if elongated else d_eq, "m", msg("size of the tip zones: the short side if b > 1.5 a")
    )
    if float(tip.long_side) == float(tip.short_side):
        s.given("s", 1, "", msg("section shape factor, round or square"))
    else:
        sine = sin(radians(40))
        s.step("s", (1 + sine * tip.short_side / tip.long_side) / (1 + sine), "", msg("section shape factor"), _CLAUSE)
    s.given("β", 1 if pile.tip_width_m is None else live(pile).beta, "", msg("base shape factor"))
    class_factor(s, pile, edition, "alpha_p", live(pile).alpha_p)
    class_factor(s, pile, edition, "alpha_s", live(pile).alpha_s)
    if pile.axial_stiffness_kn is None:
        axial_stiffness_kn(s, pile, shaft)
    else:
        s.given("EA", live(pile).axial_stiffness_kn, "kN", msg("axial stiffness"), msg("own value"))
    return s


def has_factors(pile: Pile, edition: Edition) -> bool:
    table = pile.pile_class.factors(edition)
    return (pile.alpha_p, table.alpha_p) != (None, None) and (pile.alpha_s, table.alpha_s) != (None, None)
