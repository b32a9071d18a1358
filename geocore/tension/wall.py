"""A combi-wall as the equivalent plate that a finite element model needs."""

from typing import Annotated

from geocore.core.errors import InputError
from geocore.core.fields import Flag, Number
from geocore.core.formula import PI, Sheet
from geocore.core.inputs import Inputs
from geocore.core.live import live


def _filled(wall: "CombiWall") -> bool:
    return wall.filled


class CombiWall(Inputs):
    tube_diameter_m: Annotated[float, Number("Tube diameter", "m", 0.2, 5)] = 1.42
    tube_wall_mm: Annotated[float, Number("Tube wall", "mm", 1, 100)] = 20.0
    sheet_width_m: Annotated[float, Number("Sheet piles' width", "m", 0, 5, help="Between two tubes.")] = 1.2
    sheet_area_cm2_m: Annotated[float, Number("Their area", "cm²/m", 0, 999)] = 243.0
    sheet_inertia_cm4_m: Annotated[float, Number("Their inertia", "cm⁴/m", 0, 1e6)] = 69_600.0
    target_stiffness_knm2_m: Annotated[
        float | None,
        Number("Target", "kNm²/m", 1e3, 1e9, symbol="EI", empty="the wall's own", help="As in an earlier 2D model."),
    ] = None
    filled: Annotated[bool, Flag("Tubes filled with concrete")] = False
    concrete_modulus_mpa: Annotated[float, Number("Concrete", "MPa", 1e3, 6e4, symbol="E_c", when=_filled)] = 28_500.0
    poisson_ratio: Annotated[float, Number("Poisson's ratio", "", 0, 0.49, symbol="ν", when=_filled)] = 0.2
    soil_weight_kn_m3: Annotated[float, Number("Soil replaced", "kN/m³", 0, 24, symbol="γ", when=_filled)] = 19.0


def equivalent_plate(wall: CombiWall, as_sheet: bool = False) -> Sheet:
    """`as_sheet` leaves the sheet piles' width out of their inertia, as the original sheet does."""
    if wall.tube_wall_mm >= 500 * wall.tube_diameter_m:
        raise InputError("The tube's wall is thicker than its radius.", "wall", "tube_wall_mm")
    s = Sheet("Combi-wall as a plate")
    steel = s.given("E_s", 2.1e8, "kPa", "Young's modulus of steel")
    submerged = s.given("γ_s", 78.5, "kN/m³", "steel") - s.given("γ_w", 10, "kN/m³", "water")
    r = s.given("r", live(wall).tube_diameter_m / 2, "m", "outer radius")
    inner = s.step("r_i", r - s.given("t", live(wall).tube_wall_mm / 1000, "m", "tube wall"), "m", "inner radius")
    b = s.given("b", live(wall).sheet_width_m, "m", "width of the sheet piles")
    sheet_inertia = s.given("i_s", live(wall).sheet_inertia_cm4_m / 1e8, "m⁴/m", "inertia of the sheet piles")
    sheet_area = s.step(
        "A_s", s.given("a_s", live(wall).sheet_area_cm2_m / 1e4, "m²/m", "their area") * b, "m²", "per tube"
    )
    width = s.step("B", b + 2 * r, "m", "system width")
    tube_area = s.step("A_t", PI * (r**2 - inner**2), "m²", "area of a tube")
    tube_inertia = s.step("I_t", PI * (r**4 - inner**4) / 4, "m⁴", "inertia of a tube")
    weight = (sheet_area + tube_area) * submerged
    if wall.filled:
        fill_area = s.step("A_f", PI * inner**2, "m²", "area of the fill")
        fill_inertia = s.step("I_f", PI * inner**4 / 4, "m⁴", "inertia of the fill")
        concrete = s.given("E_c", 1000 * live(wall).concrete_modulus_mpa, "kPa", "Young's modulus of concrete")
        own = s.step("EI_t", steel * tube_inertia + concrete * fill_inertia, "kNm²", "one filled tube") / width
        area, inertia = tube_area + fill_area, tube_inertia + fill_inertia
        extra = s.given("γ_c", 24, "kN/m³", "concrete") - s.given(
            "γ_soil", live(wall).soil_weight_kn_m3, "kN/m³", "soil"
        )
        weight = weight + fill_area * extra
    else:
        area, inertia = sheet_area + tube_area, (sheet_inertia if as_sheet else sheet_inertia * b) + tube_inertia
        own = steel * inertia / width
    area = s.step("A", area / width, "m²/m", "area of the wall")
    inertia = s.step("I", inertia / width, "m⁴/m", "inertia of the wall")
    target = s.step("EI", own, "kNm²/m", "bending stiffness of the wall")
    if wall.target_stiffness_knm2_m is not None:
        target = s.given("EI_target", live(wall).target_stiffness_knm2_m, "kNm²/m", "target stiffness")
    d = s.step("d", (12 * inertia if wall.filled else 12 * target / steel) ** (1 / 3), "m", "plate thickness")
    if wall.filled:
        modulus = s.step("E_1", target / inertia, "kPa", "modulus, vertical")
        s.step("E_2", modulus, "kPa", "modulus, horizontal")
        shear = modulus / (2 * (1 + s.given("ν", live(wall).poisson_ratio, "", "Poisson's ratio")))
        shears = shear, shear, shear
    else:
        modulus = s.step("E_1", 12 * steel * inertia / d**3, "kPa", "modulus, vertical")
        s.step("E_2", modulus / 20, "kPa", "modulus, horizontal")
        s.given("ν", 0, "", "Poisson's ratio")
        shears = 6 * steel * inertia / (10 * d**3), steel * area / (6 * d), steel * area / (20 * d)
    for plane, shear in zip(("12", "13", "23"), shears, strict=True):
        s.step(f"G_{plane}", shear, "kPa", "shear modulus")
    s.step("γ", s.step("w", weight / width, "kPa", "weight of the wall") / d, "kN/m³", "unit weight of the plate")
    return s
