"""The sections and stresses that the fender's mount and the bollard share, in N and mm."""

from geocore.core.errors import InputError
from geocore.core.formula import PI, Expr, Operand, Sheet, sqrt
from geocore.core.live import live
from geocore.core.messages import msg
from geocore.dolphin.inputs import Bollard, FenderMount
from geocore.dolphin.methods.steel import section_class, tube_properties

FORCES = (("N", "kN", msg("axial force")), ("V", "kN", msg("shear force")), ("M", "kNm", msg("moment")))


def shear_stress(shear_kn: Expr, area_mm2: Expr) -> Expr:
    return 1000 * PI * shear_kn / (2 * area_mm2)


def combined(normal: Expr, shear: Expr) -> Expr:
    return sqrt(normal**2 + 3 * shear**2)


def stress_check(s: Sheet, limit: Expr) -> Sheet:
    """The sheet must hold N, V, M, A and W."""
    axial = s.step("σ_N", 1000 * s["N"] / s["A"], "MPa", msg("from the axial force"))
    normal = s.step(
        "σ", axial + s.step("σ_M", 1e6 * s["M"] / s["W"], "MPa", msg("from the moment")), "MPa", msg("normal stress")
    )
    shear = s.step("τ", shear_stress(s["V"], s["A"]), "MPa", msg("shear stress"))
    s.step(
        "UC",
        s.step("σ_eq", combined(normal, shear), "MPa", msg("combined stress")) / limit,
        "",
        msg("unity check"),
        limit=1,
    )
    return s


def tube_section(s: Sheet, part: FenderMount | Bollard, field: str) -> Expr:
    """Adds the section, and returns its yield strength."""
    if part.tube_wall_mm >= part.tube_diameter_mm / 2:
        raise InputError(msg("The tube's wall is thicker than its radius."), field, "tube_wall_mm")
    diameter, wall = (
        s.given("D_t", live(part).tube_diameter_mm, "mm", msg("diameter of the tube")),
        s.given("t_t", live(part).tube_wall_mm, "mm", msg("its wall")),
    )
    strength = s.given("f_y", live(part).yield_mpa, "MPa", msg("yield strength"))
    tube_properties(s, diameter, wall)
    section_class(s, diameter, wall, strength)
    return strength


def ring_section(s: Sheet, tube_mm: Operand, size_mm: Operand, size_is: str) -> None:
    inner = s.given("D_t", tube_mm, "mm", msg("tube"))
    size = s.given("a", size_mm, "mm", msg("throat of the weld") if size_is == "throat" else msg("leg of the weld"))
    outer = s.step(
        "D_w", inner + (2 * size if size_is == "throat" else sqrt(2) * size), "mm", msg("outer diameter of the weld")
    )
    area = PI * inner * size if size_is == "throat" else PI * (outer**2 - inner**2) / 4
    s.step("A", area, "mm²", msg("area of the weld"))
    s.step("W", PI * (outer**4 - inner**4) / (32 * outer), "mm³", msg("its elastic modulus"))
