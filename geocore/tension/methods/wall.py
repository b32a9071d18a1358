"""A combi-wall as the equivalent plate that a finite element model needs."""

from geocore.core.errors import InputError
from geocore.core.formula import PI, Sheet
from geocore.core.live import live
from geocore.core.messages import msg
from geocore.tension.inputs.wall import CombiWall


def equivalent_plate(wall: CombiWall, as_sheet: bool = False) -> Sheet:
    """`as_sheet` leaves the sheet piles' width out of their inertia, as the original sheet does."""
    if wall.tube_wall_mm >= 500 * wall.tube_diameter_m:
        raise InputError(msg("The tube's wall is thicker than its radius."), "wall", "tube_wall_mm")
    s = Sheet(msg("Combi-wall as a plate"))
    steel = s.given("E_s", 2.1e8, "kPa", msg("Young's modulus of steel"))
    submerged = s.given("γ_s", 78.5, "kN/m³", msg("steel")) - s.given("γ_w", 10, "kN/m³", msg("water"))
    r = s.given("r", live(wall).tube_diameter_m / 2, "m", msg("outer radius"))
    inner = s.step(
        "r_i", r - s.given("t", live(wall).tube_wall_mm / 1000, "m", msg("tube wall")), "m", msg("inner radius")
    )
    b = s.given("b", live(wall).sheet_width_m, "m", msg("width of the sheet piles"))
    sheet_inertia = s.given("i_s", live(wall).sheet_inertia_cm4_m / 1e8, "m⁴/m", msg("inertia of the sheet piles"))
    sheet_area = s.step(
        "A_s", s.given("a_s", live(wall).sheet_area_cm2_m / 1e4, "m²/m", msg("their area")) * b, "m²", msg("per tube")
    )
    width = s.step("B", b + 2 * r, "m", msg("system width"))
    tube_area = s.step("A_t", PI * (r**2 - inner**2), "m²", msg("area of a tube"))
    tube_inertia = s.step("I_t", PI * (r**4 - inner**4) / 4, "m⁴", msg("inertia of a tube"))
    weight = (sheet_area + tube_area) * submerged
    if wall.filled:
        fill_area = s.step("A_f", PI * inner**2, "m²", msg("area of the fill"))
        fill_inertia = s.step("I_f", PI * inner**4 / 4, "m⁴", msg("inertia of the fill"))
        concrete = s.given("E_c", 1000 * live(wall).concrete_modulus_mpa, "kPa", msg("Young's modulus of concrete"))
        own = s.step("EI_t", steel * tube_inertia + concrete * fill_inertia, "kNm²", msg("one filled tube")) / width
        area, inertia = tube_area + fill_area, tube_inertia + fill_inertia
        extra = s.given("γ_c", 24, "kN/m³", msg("concrete")) - s.given(
            "γ_soil", live(wall).soil_weight_kn_m3, "kN/m³", msg("soil")
        )
        weight = weight + fill_area * extra
    else:
        area, inertia = sheet_area + tube_area, (sheet_inertia if as_sheet else sheet_inertia * b) + tube_inertia
        own = steel * inertia / width
    area = s.step("A", area / width, "m²/m", msg("area of the wall"))
    inertia = s.step("I", inertia / width, "m⁴/m", msg("inertia of the wall"))
    target = s.step("EI", own, "kNm²/m", msg("bending stiffness of the wall"))
    if wall.target_stiffness_knm2_m is not None:
        target = s.given("EI_target", live(wall).target_stiffness_knm2_m, "kNm²/m", msg("target stiffness"))
    d = s.step("d", (12 * inertia if wall.filled else 12 * target / steel) ** (1 / 3), "m", msg("plate thickness"))
    if wall.filled:
        modulus = s.step("E_1", target / inertia, "kPa", msg("modulus, vertical"))
        s.step("E_2", modulus, "kPa", msg("modulus, horizontal"))
        shear = modulus / (2 * (1 + s.given("ν", live(wall).poisson_ratio, "", msg("Poisson's ratio"))))
        shears = shear, shear, shear
    else:
        modulus = s.step("E_1", 12 * steel * inertia / d**3, "kPa", msg("modulus, vertical"))
        s.step("E_2", modulus / 20, "kPa", msg("modulus, horizontal"))
        s.given("ν", 0, "", msg("Poisson's ratio"))
        shears = 6 * steel * inertia / (10 * d**3), steel * area / (6 * d), steel * area / (20 * d)
    for plane, shear in zip(("12", "13", "23"), shears, strict=True):
        s.step(f"G_{plane}", shear, "kPa", msg("shear modulus"))
    s.step(
        "γ", s.step("w", weight / width, "kPa", msg("weight of the wall")) / d, "kN/m³", msg("unit weight of the plate")
    )
    return s


def plate_warnings(wall: CombiWall) -> tuple[str, ...]:
    too_stiff = msg("This plate matches the bending stiffness only; its axial stiffness is too high.")
    return (too_stiff,) if wall.filled else ()
