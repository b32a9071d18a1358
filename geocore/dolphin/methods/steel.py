"""The tube's steel, in N and mm: corrosion, strength (EN 1993-1-1) and local buckling (EN 1993-1-6)."""

import numpy as np

from geocore.core.arrays import Floats
from geocore.core.formula import PI, Expr, Sheet, clip, either, maximum, sqrt
from geocore.core.messages import msg
from geocore.dolphin.inputs import Steel

YOUNGS_MODULUS_MPA = 210_000.0
_YEARS = (0, 5, 25, 50, 75, 100)
# The losses are those of EN 1993-5, in mm per exposed face. Only the row for soil was seen; the others are recalled.
_IN_SOIL = (0, 0, 0.30, 0.60, 0.90, 1.20)
_FRESH = (0, 0.15, 0.55, 0.90, 1.15, 1.40)
_LOSSES = {
    "fresh": (_FRESH, _FRESH, _IN_SOIL),
    "sea": ((0, 0.55, 1.90, 3.75, 5.60, 7.50), (0, 0.25, 0.90, 1.75, 2.60, 3.50), _IN_SOIL),
}
_QUALITY = {"A": 40, "B": 25, "C": 16}
_ONE_CLAMPED_END = 3
STRENGTH_SYMBOL, BUCKLING_SYMBOL = "UC_strength", "UC_buckling"


def corrosion_mm(steel: Steel) -> tuple[float, ...]:
    """Returns the loss in the splash and low-water zone, under water, and in the soil."""
    listed = [float(np.interp(steel.years, _YEARS, row)) for row in _LOSSES.get(steel.corrosion, ())] or [0.0] * 3
    own = (steel.splash_loss_mm, steel.immersed_loss_mm, steel.soil_loss_mm)
    return tuple(table if value is None else value for value, table in zip(own, listed, strict=True))


def second_moment(outer: Expr, inner: Expr) -> Expr:
    return PI * (outer**4 - inner**4) / 64


def tube_properties(s: Sheet, diameter: Expr, wall: Expr) -> None:
    """Adds d, A, I, W and W_pl."""
    inner = s.step("d", diameter - 2 * wall, "mm", msg("inner diameter"))
    s.step("A", PI * (diameter**2 - inner**2) / 4, "mm²", msg("area"))
    s.step(
        "W",
        2 * s.step("I", second_moment(diameter, inner), "mm⁴", msg("second moment")) / diameter,
        "mm³",
        msg("elastic modulus"),
    )
    s.step("W_pl", (diameter**3 - inner**3) / 6, "mm³", msg("plastic modulus"))


def section_class(s: Sheet, diameter: Expr, wall: Expr, yield_strength: Expr) -> Floats:
    slenderness = s.step(
        "β_t", diameter / wall / (235 / yield_strength), "", msg("D / (t ε²): up to 50, 70, 90 for class 1, 2, 3")
    )
    return s.solved(
        "class", 1 + np.searchsorted((50, 70, 90), slenderness.array), "", msg("section class"), "EN 1993-1-1"
    ).array


def resistance(
    diameter_mm: Floats, wall_mm: Floats, yield_mpa: Floats, loss_mm: Floats, steel: Steel, length_m: float
) -> Sheet:
    """The sheet holds all that does not depend on the load, and ends in χ."""
    s = Sheet()
    loss = s.given("c", loss_mm, "mm", msg("corrosion, on the outside"))
    diameter = s.step(
        "D", s.given("D_0", diameter_mm, "mm", msg("diameter as built")) - 2 * loss, "mm", msg("diameter")
    )
    wall = s.step("t", s.given("t_0", wall_mm, "mm", msg("wall as built")) - loss, "mm", msg("wall"))
    strength = s.given("f_y", yield_mpa, "MPa", msg("yield strength"))
    tube_properties(s, diameter, wall)
    section_class(s, diameter, wall, strength)
    s.step("r", (diameter - wall) / 2, "mm", msg("mean radius"))
    _buckling(s, steel, length_m)
    return s


def _buckling(s: Sheet, steel: Steel, length_m: float) -> None:
    radius, wall, strength, source = s["r"], s["t"], s["f_y"], f"EN 1993-1-6, {steel.edition}"
    modulus = s.given("E", YOUNGS_MODULUS_MPA, "MPa", msg("Young's modulus"))
    if steel.length_factor is not None:
        length_factor = s.given("C_x", steel.length_factor, "", msg("length factor"), msg("own value"))
    else:
        omega = s.step(
            "ω",
            1000 * s.given("l", length_m, "m", msg("length of the pile")) / sqrt(radius * wall),
            "",
            msg("length parameter"),
        )
        long_tube = clip(1 + 0.2 * (1 - 2 * omega * wall / radius) / _ONE_CLAMPED_END, 0.6, 1)
        ductile = (modulus.array / strength.array >= 500) & (modulus.array / strength.array <= 1000)
        length_factor = s.step(
            "C_x", either(ductile, Expr(1.0), long_tube), "", msg("length factor: 1 if E / fy is 500 to 1000"), source
        )
    critical = s.step(
        "σ_cr", 0.605 * modulus * length_factor * wall / radius, "MPa", msg("critical buckling stress"), source
    )
    slenderness = s.step("λ", sqrt(strength / critical), "", msg("relative slenderness"))
    quality = s.given("Q", _QUALITY[steel.fabrication], "", msg("for fabrication class {name}", name=steel.fabrication))
    w = s.step("w", sqrt(radius / wall) / quality, "", msg("imperfection over wall"))
    old = steel.edition == "2007"
    alpha = s.step(
        "α", 0.62 / (1 + 1.91 * w**1.44) if old else 0.83 / (1 + 2.2 * w**0.75), "", msg("imperfection factor"), source
    )
    beta = s.step("β", Expr(0.6) if old else 1 - 0.75 / (1 + 1.1 * w), "", msg("plastic range factor"), source)
    squash = s.given("λ_0", 0.2 if old else 0.1, "", msg("squash limit"))
    plastic = s.step("λ_p", sqrt(alpha / (1 - beta)), "", msg("plastic limit"))
    along = s.step("ξ", clip((slenderness - squash) / (plastic - squash), 0, 1), "", msg("place between those limits"))
    if not old:
        first = 1.35 - 0.1 * w
        along = along ** s.step(
            "η", first + (1 / (0.45 + 0.72 * w) - first) * along, "", msg("interaction exponent"), source
        )
    reduction = either(slenderness.array < plastic.array, 1 - beta * along, alpha / slenderness**2)
    s.step("χ", reduction, "", msg("buckling reduction"), source)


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
    moment = 1e6 * s.given("M", np.abs(moment_knm), "kNm", msg("design moment"))
    shear = 1000 * s.given("V", np.abs(shear_kn), "kN", msg("design shear force"))
    torsion = 1e6 * s.given("M_t", torsion_knm, "kNm", msg("torsion from the friction at the contact"))
    axial = 1000 * s.given("N", axial_kn, "kN", msg("design axial force"))
    strength = s.step(
        "f_yd", s["f_y"] / s.given("γ_M0", gamma_m0, "", msg("steel factor")), "MPa", msg("design strength")
    )
    tau = s.step("τ", PI * shear / (2 * s["A"]) + torsion / (2 * PI * s["r"] ** 2 * s["t"]), "MPa", msg("shear stress"))
    used = s.step("UC_V", tau * sqrt(3) / strength, "", msg("share of the shear resistance"))
    # It is kept just above zero, so that a section that fails in shear still gets a finite check.
    left = s.step(
        "ρ", maximum(1 - maximum(2 * used - 1, 0) ** 2, 0.01), "", msg("share of fy left for bending"), "EN 1993-1-1"
    )
    modulus = s.step(
        "W_Rd", either(s["class"].array <= 2, s["W_pl"], s["W"]), "mm³", msg("plastic for class 1 and 2, else elastic")
    )
    bending = (axial / s["A"] + moment / modulus) / (left * strength)
    s.step(STRENGTH_SYMBOL, maximum(bending, used), "", msg("unity check on strength"), "EN 1993-1-1", limit=1)
    stress = s.step("σ", axial / s["A"] + moment / s["W"], "MPa", msg("largest compression"))
    allowed = s.step(
        "σ_Rd",
        s["χ"] * s["f_y"] / s.given("γ_M1", gamma_m1, "", msg("buckling factor")),
        "MPa",
        msg("buckling strength"),
    )
    s.step(
        BUCKLING_SYMBOL,
        either(s["class"].array == 4, stress / allowed, Expr(0.0)),
        "",
        msg("unity check on local buckling"),
        limit=1,
    )
    return s
