"""A pile's type and cross-section."""

import math
from dataclasses import dataclass
from typing import Annotated, Literal

from geocore.core.errors import InputError
from geocore.core.fields import Choice, Number
from geocore.core.formula import PI, Expr, Operand, Sheet, maximum, minimum, sqrt
from geocore.core.inputs import Inputs
from geocore.core.live import live
from geocore.piles.classes import EDITIONS, PILE_CLASSES, YOUNGS_MODULUS_MPA, Edition, PileClass

_TYPES = {code: pile_class.label for code, pile_class in PILE_CLASSES.items()}
_SHAPES = {"rectangular": "Square or rectangular", "round": "Round"}


class PileSection(Inputs):
    type: Annotated[str, Choice("Pile type", _TYPES, help="Paaltype, as in table 7.c of NEN 9997-1.")] = "B1"
    shape: Annotated[Literal["round", "rectangular"], Choice("Shape", _SHAPES)] = "rectangular"
    width_m: Annotated[
        float, Number("Diameter or side", "m", 0.05, 4, help="Of the shaft (schachtafmeting), in metres.")
    ] = 0.32
    length_m: Annotated[
        float | None, Number("Other side", "m", 0.05, 8, empty="square", when=lambda pile: pile.shape != "round")
    ] = None
    wall_mm: Annotated[
        float,
        Number(
            "Steel thickness",
            "mm",
            1,
            500,
            when=lambda pile: pile.pile_class.material == "steel",
            help="Wanddikte. It only sets the stiffness, as of an empty tube; for any other section, give EA.",
        ),
    ] = 10.0

    @property
    def pile_class(self) -> PileClass:
        return PILE_CLASSES[self.type]

    @property
    def size(self) -> str:
        width = f"{1000 * self.width_m:g}"
        return f"Ø{width}" if self.shape == "round" else f"{width}×{1000 * (self.length_m or self.width_m):g}"

    def __str__(self) -> str:
        return f"{self.pile_class.label}, {self.size}"


@dataclass(frozen=True)
class Outline:
    area: Expr
    perimeter: Expr
    equivalent_diameter: Expr
    short_side: Expr
    long_side: Expr


def outline(s: Sheet, part: str, shape: str, width_m: Operand, length_m: Operand | None) -> Outline:
    """The section of one `part` of the pile, "shaft" or "tip"."""
    if shape == "round":
        a = b = diameter = s.given(f"D_{part}", width_m, "m", f"{part} diameter")
        area, perimeter = PI * diameter**2 / 4, PI * diameter
    else:
        short, long = (minimum(width_m, length_m), maximum(width_m, length_m)) if length_m else (width_m, width_m)
        a, b = s.given(f"a_{part}", short, "m", "short side"), s.given(f"b_{part}", long, "m", "long side")
        area, perimeter, diameter = a * b, 2 * (a + b), 1.13 * sqrt(a * b)
    area = s.step(f"A_{part}", area, "m²", f"{part} area")
    return Outline(area, s.step(f"O_{part}", perimeter, "m", f"{part} perimeter"), diameter, a, b)


def axial_stiffness_kn(s: Sheet, pile: PileSection, shaft: Outline) -> Expr:
    material = pile.pile_class.material
    modulus = s.given("E", YOUNGS_MODULUS_MPA[material], "MPa", f"Young's modulus of {material}")
    area = shaft.area
    if material == "steel":
        if pile.wall_mm > 500 * float(shaft.short_side):
            raise InputError("The steel is thicker than half the pile's width.", "wall_mm")
        wall = s.given("t", live(pile).wall_mm / 1000, "m", "steel thickness")
        ring = (shaft.perimeter - (PI if pile.shape == "round" else 4) * wall) * wall
        area = s.step("A_steel", ring, "m²", "steel area")
    return s.step("EA", 1000 * modulus * area, "kN", "axial stiffness")


def bending_stiffness_knm2(pile: PileSection) -> float:
    """Against a load on the short side. Steel counts as an empty tube; concrete as uncracked."""
    short, long = sorted((pile.width_m, pile.width_m if pile.shape == "round" else pile.length_m or pile.width_m))
    hollow = 2 * pile.wall_mm / 1000 if pile.pile_class.material == "steel" else short
    second_moment = (short * long**3 - max(short - hollow, 0) * (long - hollow) ** 3) * (
        math.pi / 64 if pile.shape == "round" else 1 / 12
    )
    return 1000 * YOUNGS_MODULUS_MPA[pile.pile_class.material] * second_moment


def class_factor(s: Sheet, pile: PileSection, edition: Edition, name: str, own: Operand | None) -> Expr:
    """αp, αs or αt: the user's own value, else the table's."""
    symbol = name.replace("alpha", "α")
    label = {"alpha_p": "tip factor", "alpha_s": "shaft factor in sand", "alpha_t": "tension factor in sand"}[name]
    if own is not None:
        return s.given(symbol, own, "", label, "own value")
    value = getattr(pile.pile_class.factors(edition), name)
    if value is None:
        raise InputError(
            f"geocore has no settled {symbol.replace('_', '')} for “{pile.pile_class.label}” in {EDITIONS[edition]}. "
            "Give the value from the standard or from the supplier's declaration.",
            name,
        )
    return s.given(symbol, value, "", label, f"{EDITIONS[edition]}, table 7.c")
