"""The tube's steel, in N and mm: corrosion, strength (EN 1993-1-1) and local buckling (EN 1993-1-6)."""

import numpy as np

from geocore.core.arrays import Floats
from geocore.core.formula import PI, Expr, Sheet, asin, clip, cos, either, maximum, minimum, sin, sqrt
from geocore.dolphin.inputs import Steel

YOUNGS_MODULUS_MPA = 210_000.0
_YEARS = (0, 5, 25, 50, 75, 100)
# EN 1993-5, in mm per exposed face. Only the row for soil was seen; the others are recalled.
_IN_SOIL = (0, 0, 0.30, 0.60, 0.90, 1.20)
_FRESH = (0, 0.15, 0.55, 0.90, 1.15, 1.40)
_LOSSES = {
    "fresh": (_FRESH, _FRESH, _IN_SOIL),
    "sea": ((0, 0.55, 1.90, 3.75, 5.60, 7.50), (0, 0.25, 0.90, 1.75, 2.60, 3.50), _IN_SOIL),
}
_QUALITY = {"A": 40, "B": 25, "C": 16}
_ONE_CLAMPED_END = 3


def corrosion_mm(steel: Steel) -> tuple[float, ...]:
    """The loss in the splash and low-water zone, under water, and in the soil."""
    listed = [float(np.interp(steel.years, _YEARS, row)) for row in _LOSSES.get(steel.corrosion, ())] or [0.0] * 3
    own = (steel.splash_loss_mm, steel.immersed_loss_mm, steel.soil_loss_mm)
    return tuple(table if value is None else value for value, table in zip(own, listed, strict=True))


def second_moment(outer: Expr, inner: Expr) -> Expr:
    return PI * (outer**4 - inner**4) / 64


def tube(s: Sheet, diameter: Expr, wall: Expr) -> None:
    """Adds d, A, I, W and W_pl."""
    inner = s.step("d", diameter - 2 * wall, "mm", "inner diameter")
    s.step("A", PI * (diameter**2 - inner**2) / 4, "mm²", "area")
    s.step(
        "W",
        2 * s.step("I", second_moment(diameter, inner), "mm⁴", "second moment") / diameter,
        "mm³",
        "elastic modulus",
    )
    s.step("W_pl", (diameter**3 - inner**3) / 6, "mm³", "plastic modulus")


def section_class(s: Sheet, diameter: Expr, wall: Expr, yield_strength: Expr) -> Floats:
    slenderness = s.step(
        "β_t", diameter / wall / (235 / yield_strength), "", "D / (t ε²): up to 50, 70, 90 for class 1, 2, 3"
    )
    return s.solved(
        "class", 1 + np.searchsorted((50, 70, 90), slenderness.array), "", "section class", "EN 1993-1-1"
    ).array


def resistance(
    diameter_mm: Floats, wall_mm: Floats, yield_mpa: Floats, loss_mm: Floats, steel: Steel, length_m: float
) -> Sheet:
    """All that does not depend on the load, ending in χ."""
    s = Sheet()
    loss = s.given("c", loss_mm, "mm", "corrosion, on the outside")
    diameter = s.step("D", s.given("D_0", diameter_mm, "mm", "diameter as built") - 2 * loss, "mm", "diameter")
    wall = s.step("t", s.given("t_0", wall_mm, "mm", "wall as built") - loss, "mm", "wall")
    strength = s.given("f_y", yield_mpa, "MPa", "yield strength")
    tube(s, diameter, wall)
    section_class(s, diameter, wall, strength)
    s.step("r", (diameter - wall) / 2, "mm", "mean radius")
    _buckling(s, steel, length_m)
    return s


def _buckling(s: Sheet, steel: Steel, length_m: float) -> None:
    radius, wall, strength, source = s["r"], s["t"], s["f_y"], f"EN 1993-1-6, {steel.edition}"
    modulus = s.given("E", YOUNGS_MODULUS_MPA, "MPa", "Young's modulus")
    if steel.length_factor is not None:
        length_factor = s.given("C_x", steel.length_factor, "", "length factor", "own value")
    else:
        omega = s.step(
            "ω", 1000 * s.given("l", length_m, "m", "length of the pile") / sqrt(radius * wall), "", "length parameter"
        )
        long_tube = clip(1 + 0.2 * (1 - 2 * omega * wall / radius) / _ONE_CLAMPED_END, 0.6, 1)
        ductile = (modulus.array / strength.array >= 500) & (modulus.array / strength.array <= 1000)
        length_factor = s.step(
            "C_x", either(ductile, Expr(1.0), long_tube), "", "length factor: 1 if E / fy is 500 to 1000", source
        )
    critical = s.step(
        "σ_cr", 0.605 * modulus * length_factor * wall / radius, "MPa", "critical buckling stress", source
    )
    slenderness = s.step("λ", sqrt(strength / critical), "", "relative slenderness")
    quality = s.given("Q", _QUALITY[steel.fabrication], "", f"for fabrication class {steel.fabrication}")
    w = s.step("w", sqrt(radius / wall) / quality, "", "imperfection over wall")
    old = steel.edition == "2007"
    alpha = s.step(
        "α", 0.62 / (1 + 1.91 * w**1.44) if old else 0.83 / (1 + 2.2 * w**0.75), "", "imperfection factor", source
    )
    beta = s.step("β", Expr(0.6) if old else 1 - 0.75 / (1 + 1.1 * w), "", "plastic range factor", source)
    squash = s.given("λ_0", 0.2 if old else 0.1, "", "squash limit")
    plastic = s.step("λ_p", sqrt(alpha / (1 - beta)), "", "plastic limit")
    along = s.step("ξ", clip((slenderness - squash) / (plastic - squash), 0, 1), "", "place between those limits")
    if not old:
        first = 1.35 - 0.1 * w
        along = along ** s.step(
            "η", first + (1 / (0.45 + 0.72 * w) - first) * along, "", "interaction exponent", source
        )
    reduction = either(slenderness.array < plastic.array, 1 - beta * along, alpha / slenderness**2)
    s.step("χ", reduction, "", "buckling reduction", source)


def unity_checks(
    section: Sheet,
    moment_knm: Floats,
    shear_kn: Floats,
    torsion_knm: Floats,
    axial_kn: float,
    gamma_m0: float,
    gamma_m1: float,
) -> Sheet:
    """Adds UC_strength and UC_buckling. Only a class 4 section is checked for buckling."""
    s = section.copy()
    moment = 1e6 * s.given("M", np.abs(moment_knm), "kNm", "design moment")
    shear = 1000 * s.given("V", np.abs(shear_kn), "kN", "design shear force")
    torsion = 1e6 * s.given("M_t", torsion_knm, "kNm", "torsion from the friction at the contact")
    axial = 1000 * s.given("N", axial_kn, "kN", "design axial force")
    strength = s.step("f_yd", s["f_y"] / s.given("γ_M0", gamma_m0, "", "steel factor"), "MPa", "design strength")
    tau = s.step("τ", PI * shear / (2 * s["A"]) + torsion / (2 * PI * s["r"] ** 2 * s["t"]), "MPa", "shear stress")
    used = s.step("UC_V", tau * sqrt(3) / strength, "", "share of the shear resistance")
    # Kept just above zero, so that a section that fails in shear still gets a finite check.
    left = s.step(
        "ρ", maximum(1 - maximum(2 * used - 1, 0) ** 2, 0.01), "", "share of fy left for bending", "EN 1993-1-1"
    )
    modulus = s.step(
        "W_Rd", either(s["class"].array <= 2, s["W_pl"], s["W"]), "mm³", "plastic for class 1 and 2, else elastic"
    )
    bending = (axial / s["A"] + moment / modulus) / (left * strength)
    s.step("UC_strength", maximum(bending, used), "", "unity check on strength", "EN 1993-1-1", limit=1)
    stress = s.step("σ", axial / s["A"] + moment / s["W"], "MPa", "largest compression")
    allowed = s.step(
        "σ_Rd", s["χ"] * s["f_y"] / s.given("γ_M1", gamma_m1, "", "buckling factor"), "MPa", "buckling strength"
    )
    s.step(
        "UC_buckling",
        either(s["class"].array == 4, stress / allowed, Expr(0.0)),
        "",
        "unity check on local buckling",
        limit=1,
    )
    return s


def strain_method(diameter_mm: float, wall_mm: float, yield_mpa: float) -> Sheet:
    """Gresnigt's moment without CUR 211's reductions. It is recalled, and no verdict rests on it."""
    s = Sheet("For comparison only: Gresnigt's strain method, as recalled")
    wall, strength = s.given("t", wall_mm, "mm", "wall"), s.given("f_y", yield_mpa, "MPa", "yield strength")
    radius = s.step("r", (s.given("D", diameter_mm, "mm", "diameter") - wall) / 2, "mm", "mean radius")
    strain = either(float(radius / wall) <= 60, 0.25 * wall / radius - 0.0025, 0.10 * wall / radius)
    ratio = s.step(
        "μ", s.step("ε_cr", strain, "", "critical strain") * YOUNGS_MODULUS_MPA / strength, "", "over the yield strain"
    )
    theta = asin(minimum(1 / ratio, 1))
    shape = either(float(ratio) <= 1, ratio * PI, 2 * (theta / sin(theta) + cos(theta)))
    s.step("M_Rk", shape * radius**2 * wall * strength / 1e6, "kNm", "characteristic moment")
    return s
