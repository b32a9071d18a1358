"""The steel details of the original sheets, in N and mm: fender tube, plate, pile wall, welds and bollard."""

from geocore.core.errors import InputError
from geocore.core.formula import PI, Expr, Operand, Sheet, cos, maximum, minimum, radians, sin, sqrt
from geocore.core.live import live
from geocore.dolphin.inputs_fittings import Bollard, FenderMount
from geocore.dolphin.inputs_ship import Fenders
from geocore.dolphin.steel import YOUNGS_MODULUS_MPA, section_class, tube

PILE_WALL, CROSS_TUBE, CROSS_WELD = "Pile wall at the fender tube", "Bollard's cross tube", "Weld of cross tube to pile"
_TOOL_ROOM_MM = 20
_FORCES = (("N", "kN", "axial force"), ("V", "kN", "shear force"), ("M", "kNm", "moment"))


def shear_stress(shear_kn: Expr, area_mm2: Expr) -> Expr:
    return 1000 * PI * shear_kn / (2 * area_mm2)


def combined(normal: Expr, shear: Expr) -> Expr:
    return sqrt(normal**2 + 3 * shear**2)


def _stress_check(s: Sheet, limit: Expr) -> Sheet:
    """On a sheet with N, V, M, A and W."""
    axial = s.step("σ_N", 1000 * s["N"] / s["A"], "MPa", "from the axial force")
    normal = s.step("σ", axial + s.step("σ_M", 1e6 * s["M"] / s["W"], "MPa", "from the moment"), "MPa", "normal stress")
    shear = s.step("τ", shear_stress(s["V"], s["A"]), "MPa", "shear stress")
    s.step("UC", s.step("σ_eq", combined(normal, shear), "MPa", "combined stress") / limit, "", "unity check", limit=1)
    return s


def _tube(s: Sheet, part: FenderMount | Bollard, field: str) -> Expr:
    if part.tube_wall_mm >= part.tube_diameter_mm / 2:
        raise InputError("The tube's wall is thicker than its radius.", field, "tube_wall_mm")
    diameter, wall = (
        s.given("D_t", live(part).tube_diameter_mm, "mm", "diameter of the tube"),
        s.given("t_t", live(part).tube_wall_mm, "mm", "its wall"),
    )
    strength = s.given("f_y", live(part).yield_mpa, "MPa", "yield strength")
    tube(s, diameter, wall)
    section_class(s, diameter, wall, strength)
    return strength


def fender_tube(mount: FenderMount, fenders: Fenders, horizontal_angle_deg: Operand, plate_mm: Operand) -> Sheet:
    s = Sheet("Fender tube")
    reaction = s.given("R_R", fenders.highest_reaction, "kN", "highest reaction of one fender")
    reaction = s.step(
        "R",
        s.given("c_stiff", live(fenders).stiff_factor, "", "factor of the stiff case") * reaction,
        "kN",
        "its reaction",
    )
    axial = s.step("N", s.given("γ_F", live(mount).load_factor, "", "load factor") * reaction, "kN", "axial force")
    friction = s.step("V_μ", s.given("μ", live(fenders).friction, "", "friction") * axial, "kN", "friction force")
    upward = s.step("V_v", axial * sin(radians(live(mount).vertical_angle_deg)), "kN", "from the vertical angle")
    sideways = s.step("V_h", axial * sin(radians(horizontal_angle_deg)), "kN", "from the berthing angle")
    shear = s.step(
        "V", friction + s.step("V_α", sqrt(upward**2 + sideways**2), "kN", "from both angles"), "kN", "shear force"
    )
    arm = s.step(
        "e", live(fenders).height_mm + live(fenders).panel_mm + plate_mm, "mm", "lever arm: fender, panel and plate"
    )
    s.step("M", shear * arm / 1000, "kNm", "moment")
    return _stress_check(s, _tube(s, mount, "mount"))


def plate(mount: FenderMount, axial_kn: Operand) -> Sheet:
    if (
        not mount.tube_diameter_mm < mount.bolt_circle_mm < mount.flange_mm
        or mount.flange_mm > 2 * mount.bolt_circle_mm
    ):
        raise InputError(
            "The bolt circle must lie between the tube and the edge of the flange.", "mount", "bolt_circle_mm"
        )
    s = Sheet("Plate between fender and tube")
    flange, strength = (
        s.given("U", live(mount).flange_mm, "mm", "fender's flange"),
        s.given("f_y", live(mount).yield_mpa, "MPa", "yield strength"),
    )
    width = s.step(
        "l", flange - s.given("S", live(mount).bolt_circle_mm, "mm", "bolt circle"), "mm", "width of the loaded ring"
    )
    inner = s.step("d", flange - 2 * width, "mm", "its inner diameter")
    area = s.step("A", PI * (flange**2 - inner**2) / 4, "mm²", "its area")
    pressure = s.step("q", 1000 * s.given("N", axial_kn, "kN", "axial force") / area, "MPa", "pressure on it")
    overhang = s.step("L", (flange - s.given("D_t", live(mount).tube_diameter_mm, "mm", "tube")) / 2, "mm", "overhang")
    moment = s.step("m", pressure * width * (overhang - width / 2), "Nmm/mm", "moment at the tube")
    for_moment = s.step("t_m", sqrt(6 * moment / strength), "mm", "thickness for the moment")
    for_shear = s.step(
        "t_v", s.step("v", pressure * width, "N/mm", "shear at the tube") * sqrt(3) / strength, "mm", "for the shear"
    )
    needed = s.step("t_req", for_moment + for_shear, "mm", "required thickness")
    s.step(
        "d_tool",
        s.given("w_bolt", live(mount).bolt_head_mm, "mm", "bolt head") + _TOOL_ROOM_MM,
        "mm",
        "room that the tool needs",
    )
    s.step(
        "UC", needed / s.given("t", live(mount).plate_mm, "mm", "thickness of the plate"), "", "unity check", limit=1
    )
    return s


def pile_wall(mount: FenderMount, axial_kn: Operand, wall_mm: Operand, yield_mpa: Operand) -> Sheet:
    """A strip of the wall, clamped at both ends. The sheet gives no source for its length of 11 t."""
    s = Sheet(PILE_WALL)
    wall, strength = (
        s.given("t", wall_mm, "mm", "wall of the pile"),
        s.given(
            "f_y",
            minimum(live(mount).yield_mpa, yield_mpa),
            "MPa",
            "yield strength: the lower of the pile's and the tube's",
        ),
    )
    edge = PI * s.given("D_t", live(mount).tube_diameter_mm, "mm", "tube") + 2 * s.given(
        "x", live(mount).stiffener_mm, "mm", "stiffener"
    )
    shear = s.step(
        "v", 1000 * s.given("N", axial_kn, "kN", "axial force") / (2 * edge), "N/mm", "force along the edge, per wall"
    )
    length = s.step("L", 11 * wall, "mm", "length of the strip", "original sheet")
    stiffness = s.step(
        "EI", YOUNGS_MODULUS_MPA * s.step("I", wall**3 / 12, "mm⁴/mm", "second moment"), "Nmm²/mm", "stiffness"
    )
    s.step("w", shear * length**3 / (12 * stiffness), "mm", "deflection")
    moment = s.step("m", shear * length / 2, "Nmm/mm", "moment")
    allowed = s.step("m_Rd", strength * wall**2 / 4, "Nmm/mm", "plastic moment")
    s.step("σ", 4 * moment / wall**2, "MPa", "bending stress")
    stress = s.step("τ", shear / wall, "MPa", "shear stress")
    s.step("UC", maximum(moment / allowed, stress * sqrt(3) / strength), "", "unity check", limit=1)
    return s


def _weld_strength(s: Sheet, mount: FenderMount) -> Expr:
    factors = (
        sqrt(3)
        * s.given("β_w", live(mount).beta_w, "", "correlation factor")
        * s.given("γ_M2", live(mount).gamma_m2, "", "weld factor")
    )
    return s.step(
        "f_vw", s.given("f_u", live(mount).ultimate_mpa, "MPa", "ultimate strength") / factors, "MPa", "weld strength"
    )


def _ring(s: Sheet, tube_mm: Operand, size_mm: Operand, size_is: str) -> None:
    inner, size = s.given("D_t", tube_mm, "mm", "tube"), s.given("a", size_mm, "mm", f"{size_is} of the weld")
    outer = s.step(
        "D_w", inner + (2 * size if size_is == "throat" else sqrt(2) * size), "mm", "outer diameter of the weld"
    )
    area = PI * inner * size if size_is == "throat" else PI * (outer**2 - inner**2) / 4
    s.step("A", area, "mm²", "area of the weld")
    s.step("W", PI * (outer**4 - inner**4) / (32 * outer), "mm³", "its elastic modulus")


def ring_weld(title: str, mount: FenderMount, size_mm: Operand, forces: tuple[Operand, Operand, Operand]) -> Sheet:
    s = Sheet(title)
    for (symbol, unit, label), value in zip(_FORCES, forces, strict=True):
        s.given(symbol, value, unit, label)
    _ring(s, live(mount).tube_diameter_mm, size_mm, mount.weld_size_is)
    return _stress_check(s, _weld_strength(s, mount))


def stiffener_weld(mount: FenderMount, axial_kn: Operand) -> Sheet:
    s = Sheet("Stiffener weld")
    force = s.step("F", s.given("N", axial_kn, "kN", "axial force") / 2, "kN", "per stiffener")
    length = s.step("l", 1.25 * s.given("x", live(mount).stiffener_mm, "mm", "stiffener"), "mm", "length of the weld")
    area = s.step(
        "A", 2 * s.given("a", live(mount).stiffener_weld_mm, "mm", "throat") * length, "mm²", "area, on both sides"
    )
    s.step(
        "UC",
        force / s.step("F_Rd", area * _weld_strength(s, mount) / 1000, "kN", "resistance"),
        "",
        "unity check",
        limit=1,
    )
    return s


def mount_checks(
    mount: FenderMount, fenders: Fenders, angle_deg: Operand, pile_wall_mm: Operand, pile_yield_mpa: Operand
) -> list[Sheet]:
    on_tube = fender_tube(mount, fenders, angle_deg, live(mount).plate_mm)
    axial, shear, moment = (on_tube[symbol] for symbol in "NVM")
    sheets = [on_tube, plate(mount, axial), pile_wall(mount, axial, pile_wall_mm, pile_yield_mpa)]
    if mount.plate_weld_mm is not None:
        sheets.append(ring_weld("Weld of plate to tube", mount, live(mount).plate_weld_mm, (axial, shear, moment)))
    sheets.append(ring_weld("Weld of tube to back wall", mount, live(mount).back_weld_mm, (axial, shear, 0)))
    return [*sheets, stiffener_weld(mount, axial)] if mount.stiffener_mm else sheets


def bollard_case(
    bollard: Bollard, force_kn: Operand, pile_diameter_mm: Operand, across: bool, upward: bool
) -> dict[str, Sheet]:
    """The bollard, the cross tube, its weld and the top plate, with the line along or across that tube."""
    if bollard.eccentricity_mm + bollard.tube_diameter_mm / 2 > float(pile_diameter_mm) / 2:
        raise InputError("The bollard does not fit within the pile.", "bollard", "eccentricity_mm")
    line = Sheet()
    force = line.given("F", force_kn, "kN", "design line force")
    angle = line.step(
        "θ",
        radians(live(bollard).line_angle_deg if upward else 0),
        "rad",
        f"the line's angle, {'across' if across else 'along'} the cross tube",
    )
    level, lift = (
        line.step("H", force * cos(angle), "kN", "level part"),
        line.step("Z", force * sin(angle), "kN", "upward part"),
    )
    above = line.given("x_1", live(bollard).above_plate_m, "m", "line above the top plate")
    below = line.given("x_2", live(bollard).below_plate_m, "m", "cross tube below it")
    top = line.step("R_top", level * (above + below) / below, "kN", "reaction of the top plate")
    low = line.step("R_h", level * above / below, "kN", "level reaction of the cross tube")
    whole = line.step("R", sqrt(low**2 + lift**2), "kN", "its whole reaction")
    pile = line.given("D", pile_diameter_mm / 1000, "m", "diameter of the pile")
    offset = line.given("e", live(bollard).eccentricity_mm / 1000, "m", "off its axis")
    shear = (pile / 2 + offset) / pile * (whole if across else lift)
    axial = Expr(0.0) if across else low

    sheets = {}
    for name, forces in {
        "Bollard": (lift, maximum(level, low), level * above),
        CROSS_TUBE: (axial, shear, shear * (pile / 2 - offset)),
        CROSS_WELD: (axial / 2, shear, Expr(0.0)),
    }.items():
        s = sheets[name] = line.copy(name)
        for (symbol, unit, label), value in zip(_FORCES, forces, strict=True):
            s.step(symbol, value, unit, label)
        if name == CROSS_WELD:
            _ring(s, live(bollard).tube_diameter_mm, live(bollard).weld_mm, "throat")
            _stress_check(s, s.given("f_vw", live(bollard).weld_strength_mpa, "MPa", "weld strength"))
        else:
            _stress_check(s, _tube(s, bollard, "bollard"))

    s = sheets["Top plate"] = line.copy("Top plate")
    thickness = s.given("t_p", live(bollard).top_plate_mm, "mm", "top plate")
    stress = s.step(
        "σ",
        1000 * top / (2 * s.given("D_t", live(bollard).tube_diameter_mm, "mm", "tube") * thickness),
        "MPa",
        "stress",
    )
    s.step(
        "a_min",
        stress * thickness / s.given("f_vw", live(bollard).weld_strength_mpa, "MPa", "weld strength"),
        "mm",
        "weld that it needs",
    )
    weld = sheets["Weld of the top plate"] = s.copy("Weld of the top plate")
    weld.step(
        "UC",
        weld["a_min"] / weld.given("a", live(bollard).top_plate_weld_mm, "mm", "its throat"),
        "",
        "unity check",
        limit=1,
    )
    s.step("UC", stress / s.given("f_y", live(bollard).yield_mpa, "MPa", "yield strength"), "", "unity check", limit=1)
    return sheets


def bollard_checks(bollard: Bollard, force_kn: Operand, pile_diameter_mm: Operand) -> list[list[Sheet]]:
    """Each part in its four cases."""
    cases = [
        bollard_case(bollard, force_kn, pile_diameter_mm, across, up)
        for across in (False, True)
        for up in (False, True)
    ]
    return [[case[part] for case in cases] for part in cases[0]]
