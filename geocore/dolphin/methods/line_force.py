"""The force of a mooring line, by EAU 2012."""

from geocore.core.formula import Expr, Sheet, either
from geocore.core.live import live
from geocore.core.messages import msg
from geocore.dolphin.inputs import Mooring, Ship

# Each pair is a displacement [MN] and the characteristic line force [kN] of the ships below it.
_LINE_FORCES = ((20, 100), (100, 300), (200, 600), (500, 800), (1000, 1000), (2000, 1500))
_LARGEST_LINE_FORCE_KN = 2000


def line_force(mooring: Mooring, ship: Ship) -> Sheet:
    """The sheet ends in F_line, the characteristic force."""
    s = Sheet(msg("Line force"))
    if mooring.line_force_kn is None:
        weight = s.step(
            "G", 10 * s.given("m", live(ship).mass_t, "t", msg("displacement")), "kN", msg("the ship's weight")
        )
        listed = Expr(_LARGEST_LINE_FORCE_KN)
        for below_mn, force_kn in reversed(_LINE_FORCES):
            listed = either(weight < 1000 * below_mn, Expr(force_kn), listed)
        force = s.solved("F_line", listed, "kN", msg("line force for that weight"), "EAU 2012")
    else:
        force = s.given("F_line", live(mooring).line_force_kn, "kN", msg("line force"), msg("own value"))
    if mooring.strong_current:
        s.step("F_line", 1.25 * force, "kN", msg("the same in a strong current"))
    return s
