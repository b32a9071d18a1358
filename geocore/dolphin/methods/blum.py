"""Blum's method for one uniform sand, as a cross-check on the spring model. Its soil model is recalled."""

import numpy as np

from geocore.core.formula import PI, Sheet, radians, tan
from geocore.core.messages import msg
from geocore.piles.lateral import Beam


def _positive_root(coefficients: list[float]) -> float:
    roots = np.roots(coefficients)
    return float(roots[np.abs(roots.imag) < 1e-9].real.max())


def blum_for(beam: Beam, level_m: float, force_kn: float) -> Sheet | None:
    """The thickest layer along the pile serves as the one sand. There is no sheet if that layer is no sand."""
    mesh, pile = beam.mesh, beam.pile
    layer = pile.layers[int(np.argmax(mesh.soil.tops_m - np.maximum(mesh.soil.bottoms_m, pile.tip_level_m)))]
    weight = layer.saturated_unit_weight_kn_m3 - pile.water_unit_weight_kn_m3
    if not layer.phi_deg or layer.model == "api_clay" or weight <= 0 or force_kn <= 0:
        return None
    width_m, stiffness = float(mesh.diameter_m[mesh.first_in_soil]), float(mesh.bending_knm2[mesh.first_in_soil])
    return blum(force_kn, level_m - pile.bed_level_m, width_m, weight, layer.phi_deg, stiffness)


def blum(
    force_kn: float, height_m: float, width_m: float, weight_kn_m3: float, phi_deg: float, stiffness_knm2: float
) -> Sheet:
    s = Sheet(msg("Cross-check: Blum"))
    force, height = (
        s.given("F", force_kn, "kN", msg("force")),
        s.given("h", height_m, "m", msg("its height above the bed")),
    )
    width, weight = (
        s.given("b", width_m, "m", msg("width")),
        s.given("γ'", weight_kn_m3, "kN/m³", msg("effective unit weight")),
    )
    passive = weight * tan(PI / 4 + radians(s.given("φ", phi_deg, "deg", msg("friction angle"))) / 2) ** 2
    passive = s.step("f_w", passive, "kN/m³", msg("passive pressure per metre of depth"))
    load = force_kn / float(passive)
    clamped = _positive_root([1 / 24, width_m / 6, 0, -load, -load * height_m])
    clamped_at = s.solved("t_0", clamped, "m", msg("clamping depth: fw (b t0³/6 + t0⁴/24) = F (h + t0)"))
    s.step("t", 1.2 * clamped_at, "m", msg("embedment"))
    x = s.solved(
        "x",
        _positive_root([1 / 6, width_m / 2, 0, -load]),
        "m",
        msg("depth of the largest moment: fw (b x²/2 + x³/6) = F"),
    )
    s.step("M_max", force * (height + x) - passive * (width * x**3 / 6 + x**4 / 24), "kNm", msg("largest moment"))
    soil = (
        passive
        * clamped_at**4
        * (15 * width * height + (3 * height + 12 * width) * clamped_at + 2.5 * clamped_at**2)
        / 360
    )
    stiffness = s.given("EI", stiffness_knm2, "kNm²", msg("bending stiffness"))
    displacement = s.step(
        "δ", (force * (height + clamped_at) ** 3 / 3 - soil) / stiffness, "m", msg("displacement at the force")
    )
    s.step("E", force * displacement / 2, "kNm", msg("energy"))
    return s
