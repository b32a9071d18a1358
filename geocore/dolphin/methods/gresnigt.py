"""Gresnigt's strain method, as a second opinion on local buckling."""

from geocore.core.formula import PI, Sheet, asin, cos, either, minimum, sin
from geocore.core.messages import msg
from geocore.dolphin.methods.steel import YOUNGS_MODULUS_MPA


def strain_method(diameter_mm: float, wall_mm: float, yield_mpa: float) -> Sheet:
    """The moment lacks CUR 211's reductions. It is recalled, and no verdict rests on it."""
    s = Sheet(msg("For comparison only: Gresnigt's strain method, as recalled"))
    wall, strength = s.given("t", wall_mm, "mm", msg("wall")), s.given("f_y", yield_mpa, "MPa", msg("yield strength"))
    radius = s.step("r", (s.given("D", diameter_mm, "mm", msg("diameter")) - wall) / 2, "mm", msg("mean radius"))
    strain = either(float(radius / wall) <= 60, 0.25 * wall / radius - 0.0025, 0.10 * wall / radius)
    ratio = s.step(
        "μ",
        s.step("ε_cr", strain, "", msg("critical strain")) * YOUNGS_MODULUS_MPA / strength,
        "",
        msg("over the yield strain"),
    )
    theta = asin(minimum(1 / ratio, 1))
    shape = either(float(ratio) <= 1, ratio * PI, 2 * (theta / sin(theta) + cos(theta)))
    s.step("M_Rk", shape * radius**2 * wall * strength / 1e6, "kNm", msg("characteristic moment"))
    return s
