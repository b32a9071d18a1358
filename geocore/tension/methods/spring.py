"""The axial spring of one pile, which is indicative. The heave of the ground under a whole field is left out."""

from dataclasses import dataclass

import numpy as np

from geocore.core.arrays import Floats
from geocore.core.errors import InputError
from geocore.core.formula import Sheet, sqrt
from geocore.core.messages import msg
from geocore.piles.pile import axial_stiffness_kn
from geocore.tension.methods.capacity import Shaft
from geocore.tension.methods.heave import slip_for
from geocore.tension.methods.section import Section

_CURVE_POINTS = 41


@dataclass(frozen=True, eq=False)
class AxialSpring:
    stiffness: Sheet
    """It ends in EA and the length that stretches."""
    ultimate_kn: float

    def under(self, load_kn: Floats | float) -> Sheet:
        """It holds for loads above 0 and up to the ultimate one."""
        s = self.stiffness.copy()
        force = s.given("F", load_kn, "kN", msg("service load"))
        share = s.step("η", force / s.solved("R_k", self.ultimate_kn, "kN", "γs;t × Rt;d"), "", msg("mobilised share"))
        stretch = s.step("u_el", 1000 * force * s["L_e"] / s["EA"], "mm", msg("stretch of the pile"))
        slip = s.step("u_slip", 10 * slip_for(share), "mm", msg("slip of the shaft"))
        total = s.step("u", stretch + slip, "mm", msg("rise of the head"))
        spring = s.step("k", force / total, "MN/m", msg("secant stiffness"))
        s.step("k_low", spring / sqrt(2), "MN/m", msg("low value"))
        s.step("k_high", spring * sqrt(2), "MN/m", msg("high value"))
        return s

    def curve(self) -> tuple[Floats, Floats]:
        """It gives the rise of the head in mm, and the loads in kN."""
        loads = np.linspace(0, self.ultimate_kn, _CURVE_POINTS)
        return np.append(0, self.under(loads[1:])["u"].array), loads


def axial_spring(section: Section, shaft: Shaft, cell: int, tip_m: float, ultimate_kn: float) -> AxialSpring:
    s, pile, slices = Sheet(msg("Axial spring (indicative)")), section.pile, shaft.slices
    if pile.axial_stiffness_kn is not None:
        s.given("EA", pile.axial_stiffness_kn, "kN", msg("own value"))
    else:
        try:
            axial_stiffness_kn(s, pile, section.outline)
        except InputError as error:
            raise error.within("pile") from None
    friction = np.diff(shaft.running_kn[0, cell]) * (slices.middles_m > tip_m)
    centre_m = friction @ slices.middles_m / friction.sum() if friction.any() else tip_m
    s.solved("L_e", slices.edges_m[0] - centre_m, "m", msg("depth of the centre of the friction"))
    return AxialSpring(s, ultimate_kn)
