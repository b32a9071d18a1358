"""The fender's tube, its plate, the pile's wall and their welds, as in the original sheets, in N and mm."""

from dataclasses import dataclass

from geocore.core.errors import InputError
from geocore.core.formula import PI, Expr, Operand, Sheet, maximum, minimum, radians, sin, sqrt
from geocore.core.live import live
from geocore.core.messages import msg
from geocore.dolphin.inputs import FenderMount, Fenders
from geocore.dolphin.methods.detail_stresses import FORCES, ring_section, stress_check, tube_section
from geocore.dolphin.methods.findings import Kind
from geocore.dolphin.methods.steel import YOUNGS_MODULUS_MPA

_TOOL_ROOM_MM = 20


def fender_tube(mount: FenderMount, fenders: Fenders, horizontal_angle_deg: Operand, plate_mm: Operand) -> Sheet:
    s = Sheet()
    reaction = s.given("R_R", fenders.highest_reaction, "kN", msg("highest reaction of one fender"))
    reaction = s.step(
        "R",
        s.given("c_stiff", live(fenders).stiff_factor, "", msg("factor of the stiff case")) * reaction,
        "kN",
        msg("its reaction"),
    )
    axial = s.step(
        "N", s.given("γ_F", live(mount).load_factor, "", msg("load factor")) * reaction, "kN", msg("axial force")
    )
    friction = s.step(
        "V_μ", s.given("μ", live(fenders).friction, "", msg("friction")) * axial, "kN", msg("friction force")
    )
    upward = s.step("V_v", axial * sin(radians(live(mount).vertical_angle_deg)), "kN", msg("from the vertical angle"))
    sideways = s.step("V_h", axial * sin(radians(horizontal_angle_deg)), "kN", msg("from the berthing angle"))
    shear = s.step(
        "V",
        friction + s.step("V_α", sqrt(upward**2 + sideways**2), "kN", msg("from both angles")),
        "kN",
        msg("shear force"),
    )
    arm = s.step(
        "e",
        live(fenders).height_mm + live(fenders).panel_mm + plate_mm,
        "mm",
        msg("lever arm: fender, panel and plate"),
    )
    s.step("M", shear * arm / 1000, "kNm", msg("moment"))
    return stress_check(s, tube_section(s, mount, "mount"))


def plate(mount: FenderMount, axial_kn: Operand) -> Sheet:
    if (
        not mount.tube_diameter_mm < mount.bolt_circle_mm < mount.flange_mm
        or mount.flange_mm > 2 * mount.bolt_circle_mm
    ):
        raise InputError(
            msg("The bolt circle must lie between the tube and the edge of the flange."), "mount", "bolt_circle_mm"
        )
    s = Sheet()
    flange, strength = (
        s.given("U", live(mount).flange_mm, "mm", msg("fender's flange")),
        s.given("f_y", live(mount).yield_mpa, "MPa", msg("yield strength")),
    )
    width = s.step(
        "l",
        flange - s.given("S", live(mount).bolt_circle_mm, "mm", msg("bolt circle")),
        "mm",
        msg("width of the loaded ring"),
    )
    inner = s.step("d", flange - 2 * width, "mm", msg("its inner diameter"))
    area = s.step("A", PI * (flange**2 - inner**2) / 4, "mm²", msg("its area"))
    pressure = s.step("q", 1000 * s.given("N", axial_kn, "kN", msg("axial force")) / area, "MPa", msg("pressure on it"))
    overhang = s.step(
        "L", (flange - s.given("D_t", live(mount).tube_diameter_mm, "mm", msg("tube"))) / 2, "mm", msg("overhang")
    )
    moment = s.step("m", pressure * width * (overhang - width / 2), msg("Nmm/mm"), msg("moment at the tube"))
    for_moment = s.step("t_m", sqrt(6 * moment / strength), "mm", msg("thickness for the moment"))
    for_shear = s.step(
        "t_v",
        s.step("v", pressure * width, "N/mm", msg("shear at the tube")) * sqrt(3) / strength,
        "mm",
        msg("for the shear"),
    )
    needed = s.step("t_req", for_moment + for_shear, "mm", msg("required thickness"))
    s.step(
        "d_tool",
        s.given("w_bolt", live(mount).bolt_head_mm, "mm", msg("bolt head")) + _TOOL_ROOM_MM,
        "mm",
        msg("room that the tool needs"),
    )
    s.step(
        "UC",
        needed / s.given("t", live(mount).plate_mm, "mm", msg("thickness of the plate")),
        "",
        msg("unity check"),
        limit=1,
    )
    return s


def pile_wall(mount: FenderMount, axial_kn: Operand, wall_mm: Operand, yield_mpa: Operand) -> Sheet:
    """A strip of the wall is clamped at both ends. The sheet gives no source for its length of 11 t."""
    s = Sheet()
    wall, strength = (
        s.given("t", wall_mm, "mm", msg("wall of the pile")),
        s.given(
            "f_y",
            minimum(live(mount).yield_mpa, yield_mpa),
            "MPa",
            msg("yield strength: the lower of the pile's and the tube's"),
        ),
    )
    edge = PI * s.given("D_t", live(mount).tube_diameter_mm, "mm", msg("tube")) + 2 * s.given(
        "x", live(mount).stiffener_mm, "mm", msg("stiffener")
    )
    shear = s.step(
        "v",
        1000 * s.given("N", axial_kn, "kN", msg("axial force")) / (2 * edge),
        "N/mm",
        msg("force along the edge, per wall"),
    )
    length = s.step("L", 11 * wall, "mm", msg("length of the strip"), msg("original sheet"))
    stiffness = s.step(
        "EI",
        YOUNGS_MODULUS_MPA * s.step("I", wall**3 / 12, "mm⁴/mm", msg("second moment")),
        "Nmm²/mm",
        msg("stiffness"),
    )
    s.step("w", shear * length**3 / (12 * stiffness), "mm", msg("deflection"))
    moment = s.step("m", shear * length / 2, msg("Nmm/mm"), msg("moment"))
    allowed = s.step("m_Rd", strength * wall**2 / 4, msg("Nmm/mm"), msg("plastic moment"))
    s.step("σ", 4 * moment / wall**2, "MPa", msg("bending stress"))
    stress = s.step("τ", shear / wall, "MPa", msg("shear stress"))
    s.step("UC", maximum(moment / allowed, stress * sqrt(3) / strength), "", msg("unity check"), limit=1)
    return s


def _weld_strength(s: Sheet, mount: FenderMount) -> Expr:
    factors = (
        sqrt(3)
        * s.given("β_w", live(mount).beta_w, "", msg("correlation factor"))
        * s.given("γ_M2", live(mount).gamma_m2, "", msg("weld factor"))
    )
    return s.step(
        "f_vw",
        s.given("f_u", live(mount).ultimate_mpa, "MPa", msg("ultimate strength")) / factors,
        "MPa",
        msg("weld strength"),
    )


def ring_weld(mount: FenderMount, size_mm: Operand, forces: tuple[Operand, Operand, Operand]) -> Sheet:
    s = Sheet()
    for (symbol, unit, label), value in zip(FORCES, forces, strict=True):
        s.given(symbol, value, unit, label)
    ring_section(s, live(mount).tube_diameter_mm, size_mm, mount.weld_size_is)
    return stress_check(s, _weld_strength(s, mount))


def stiffener_weld(mount: FenderMount, axial_kn: Operand) -> Sheet:
    s = Sheet()
    force = s.step("F", s.given("N", axial_kn, "kN", msg("axial force")) / 2, "kN", msg("per stiffener"))
    length = s.step(
        "l", 1.25 * s.given("x", live(mount).stiffener_mm, "mm", msg("stiffener")), "mm", msg("length of the weld")
    )
    area = s.step(
        "A",
        2 * s.given("a", live(mount).stiffener_weld_mm, "mm", msg("throat")) * length,
        "mm²",
        msg("area, on both sides"),
    )
    s.step(
        "UC",
        force / s.step("F_Rd", area * _weld_strength(s, mount) / 1000, "kN", msg("resistance")),
        "",
        msg("unity check"),
        limit=1,
    )
    return s


def mount_checks(
    mount: FenderMount, fenders: Fenders, angle_deg: Operand, pile_wall_mm: Operand, pile_yield_mpa: Operand
) -> dict[Kind, Sheet]:
    on_tube = fender_tube(mount, fenders, angle_deg, live(mount).plate_mm)
    axial, shear, moment = (on_tube[symbol] for symbol in "NVM")
    sheets: dict[Kind, Sheet] = {
        "fender_tube": on_tube,
        "plate": plate(mount, axial),
        "pile_wall": pile_wall(mount, axial, pile_wall_mm, pile_yield_mpa),
    }
    if mount.plate_weld_mm is not None:
        sheets["weld_plate"] = ring_weld(mount, live(mount).plate_weld_mm, (axial, shear, moment))
    sheets["weld_tube"] = ring_weld(mount, live(mount).back_weld_mm, (axial, shear, 0))
    if mount.stiffener_mm:
        sheets["stiffener_weld"] = stiffener_weld(mount, axial)
    return sheets


@dataclass(frozen=True)
class Joint:
    """The rule for the joint of the fender's tube and the pile holds only within certain proportions."""

    tube_diameter_mm: float
    pile_diameter_mm: float
    pile_wall_mm: float

    @property
    def slenderness(self) -> float:
        return self.pile_diameter_mm / self.pile_wall_mm

    @property
    def diameter_ratio(self) -> float:
        return self.tube_diameter_mm / self.pile_diameter_mm

    @property
    def slenderness_fits(self) -> bool:
        return 10 < self.slenderness < 50

    @property
    def diameter_fits(self) -> bool:
        return 0.2 < self.diameter_ratio < 1
