"""Ménard's formula gives the horizontal subgrade modulus for a single pile."""

from geocore.core.formula import Expr, Sheet, either
from geocore.core.messages import msg
from geocore.ground.inputs import Soil

REFERENCE_RADIUS_M = 0.3
RHEOLOGY: dict[Soil, float] = {"peat": 1, "clay": 2 / 3, "loam": 1 / 2, "sand": 1 / 3, "gravel": 1 / 4}
MODULUS_OVER_QC: dict[Soil, tuple[float, float]] = {
    "peat": (3, 4),
    "clay": (2, 3),
    "loam": (1, 2),
    "sand": (0.7, 1),
    "gravel": (0.5, 0.7),
}
"""These are the usual ranges, as recalled."""


def subgrade_modulus(s: Sheet, symbol: str, modulus_kpa: Expr, radius_m: Expr, alpha: Expr) -> Expr:
    """The result is in kN/m³. The two branches differ by 2 % where they meet, as published."""
    reference = Expr(REFERENCE_RADIUS_M, "R_0")
    wide = 3 * modulus_kpa / (1.3 * reference * (2.65 * radius_m / reference) ** alpha + alpha * radius_m)
    narrow = 18 * modulus_kpa / (2 * radius_m * (4 * 2.65**alpha + 3 * alpha))
    formula = either(radius_m >= REFERENCE_RADIUS_M, wide, narrow)
    return s.step(symbol, formula, "kN/m³", msg("horizontal subgrade modulus"), msg("Ménard, R0 = 0.3 m"))
