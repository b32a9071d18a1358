"""The lateral solver gives the stiffness of the pile's head, on the Ménard springs."""

import math
from dataclasses import dataclass

import numpy as np

from geocore.piles.lateral import Beam, BeamSection, LateralLayer, LateralPile, Load
from geocore.springs.methods.horizontal import Case, Horizontal

_SOFTEST_KN_M3, _STIFFEST_KN_M3 = 1, 1e8


@dataclass(frozen=True)
class HeadStiffness:
    free_kn_m: float
    """This is force over displacement, with the head free to turn."""
    fixed_kn_m: float
    """This is the same with the head held upright."""
    rotation_knm_rad: float
    """This is moment over rotation, with the head free to move."""


def head_stiffness(springs: Horizontal, case: Case, bending_knm2: float) -> HeadStiffness | None:
    """It is None if no soil holds the pile."""
    head_m, tip_m = springs.node_levels_m[[0, -1]].tolist()
    moduli = springs.modulus_kn_m3(case)
    if not springs.nodal_kn_m(case).any():
        return None
    # Linear springs need no weights.
    layers = tuple(
        LateralLayer(
            top_level_m=top, unit_weight_kn_m3=20, saturated_unit_weight_kn_m3=20, model="linear", modulus_kn_m3=k
        )
        for top, k in zip(springs.tops_m, np.clip(moduli, _SOFTEST_KN_M3, _STIFFEST_KN_M3), strict=True)
    )
    bed_m = min(float(springs.tops_m[0]), head_m)
    # Elements must be short against the length over which a slender pile bends.
    element_m = min(max((4 * bending_knm2 / (moduli.max() * springs.width_m)) ** 0.25 / 3, 0.05), 0.25)
    sections = (BeamSection(tip_m, springs.width_m, bending_knm2),)
    beam = Beam(LateralPile(head_m, sections, bed_m, -math.inf, layers, element_m=element_m))
    small = 1e-6
    pushed, turned = beam.solve([Load(head_m, small)]), beam.solve([Load(head_m, 0, small)])
    sway, coupling, turn = (
        float(x[0]) / small for x in (pushed.displacement_m, pushed.rotation_rad, turned.rotation_rad)
    )
    return HeadStiffness(1 / sway, 1 / (sway - coupling**2 / turn), 1 / turn)
