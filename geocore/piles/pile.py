"""A pile has a type and a cross-section, from which its stiffness and its class factors follow."""

import math
from dataclasses import dataclass
from typing import Annotated, Literal

from geocore.core.errors import InputError
from geocore.core.fields import Choice, Number
from geocore.core.formula import PI, Expr, Operand, Sheet, maximum, minimum, sqrt
from geocore.core.inputs import Inputs
from geocore.core.live import live
from geocore.core.messages import arranged, msg, msg_in
from geocore.piles.classes import EDITIONS, PILE_CLASSES, YOUNGS_MODULUS_MPA, Edition, PileClass

_TYPES = {code: pile_class.label for code, pile_class in PILE_CLASSES.items()}
_SHAPES = {"rectangular": msg("Square or rectangular"), "round": msg("Round")}
_OUTLINE_LABELS = {
    "shaft": (msg("shaft diameter"), msg("shaft area"), msg("shaft perimeter")),
    "tip": (msg("tip diameter"), msg("tip area"), msg("tip perimeter")),
}
_MODULUS_LABELS = {
    "concrete": msg("Young's modulus of concrete"),
    "steel": msg("Young's modulus of steel"),
    "timber": msg("Young's modulus of timber"),
}


class PileSection(Inputs):
    type: Annotated[str, Choice(msg("Pile type"), _TYPES, help=msg("Paaltype, as in table 7.c of NEN 9997-1."))] = "B1"
    shape: Annotated[Literal["round", "rectangular"], Choice(msg("Shape"), _SHAPES)] = "rectangular"
    width_m: Annotated[
        float, Number(msg("Diameter or side"), "m", 0.05, 4, help=msg("Of the shaft (schachtafmeting), in metres."))
    ] = 0.32
    length_m: Annotated[
        float | None,
        Number(
            msg("Other side"),
            "m",
            0.05,
            8,
            empty=msg_in("pile section", "square"),
            when=lambda pile: pile.shape != "round",
        ),
    ] = None
    wall_mm: Annotated[
        float,
        Number(
            msg("Steel thickness"),
            "mm",
            1,
            500,
            when=lambda pile: pile.pile_class.material == "steel",
            help=msg("Wanddikte. It only sets the stiffness, as of an empty tube; for any other section, give EA."),
        ),
    ] = 10.0

    @property
    def pile_class(self) -> PileClass:
        return PILE_CLASSES[self.type]

    @property
    def size(self) -> str:
        width_mm, length_mm = 1000 * self.width_m, 1000 * (self.length_m or self.width_m)
        if self.shape == "round":
            return arranged("Ø{diameter:g}", diameter=width_mm)
        return arranged("{width:g}×{length:g}", width=width_mm, length=length_mm)

    def __str__(self) -> str:
        return arranged("{type}, {size}", type=self.pile_class.label, size=self.size)


@dataclass(frozen=True)
class Outline:
    area: Expr
    perimeter: Expr
    equivalent_diameter: Expr
    short_side: Expr
    long_side: Expr


def outline(s: Sheet, part: Literal["shaft", "tip"], shape: str, width_m: Operand, length_m: Operand | None) -> Outline:
    diameter_label, area_label, perimeter_label = _OUTLINE_LABELS[part]
    if shape == "round":
        a = b = diameter = s.given(f"D_{part}", width_m, "m", diameter_label)
        area, perimeter = PI * diameter**2 / 4, PI * diameter
    else:
        short, long = (minimum(width_m, length_m), maximum(width_m, length_m)) if length_m else (width_m, width_m)
        a, b = s.given(f"a_{part}", short, "m", msg("short side")), s.given(f"b_{part}", long, "m", msg("long side"))
        area, perimeter, diameter = a * b, 2 * (a + b), 1.13 * sqrt(a * b)
    area = s.step(f"A_{part}", area, "m²", area_label)
    return Outline(area, s.step(f"O_{part}", perimeter, "m", perimeter_label), diameter, a, b)


def axial_stiffness_kn(s: Sheet, pile: PileSection, shaft: Outline) -> Expr:
    material = pile.pile_class.material
    modulus = s.given("E", YOUNGS_MODULUS_MPA[material], "MPa", _MODULUS_LABELS[material])
    area = shaft.area
    if material == "steel":
        if pile.wall_mm > 500 * float(shaft.short_side):
            raise InputError(msg("The steel is thicker than half the pile's width."), "wall_mm")
        wall = s.given("t", live(pile).wall_mm / 1000, "m", msg("steel thickness"))
        ring = (shaft.perimeter - (PI if pile.shape == "round" else 4) * wall) * wall
        area = s.step("A_steel", ring, "m²", msg("steel area"))
    return s.step("EA", 1000 * modulus * area, "kN", msg("axial stiffness"))


def bending_stiffness_knm2(pile: PileSection) -> float:
    """The load acts on the short side. Steel counts as an empty tube, and concrete as uncracked."""
    short, long = sorted((pile.width_m, pile.width_m if pile.shape == "round" else pile.length_m or pile.width_m))
    hollow = 2 * pile.wall_mm / 1000 if pile.pile_class.material == "steel" else short
    second_moment = (short * long**3 - max(short - hollow, 0) * (long - hollow) ** 3) * (
        math.pi / 64 if pile.shape == "round" else 1 / 12
    )
    return 1000 * YOUNGS_MODULUS_MPA[pile.pile_class.material] * second_moment


def class_factor(s: Sheet, pile: PileSection, edition: Edition, name: str, own: Operand | None) -> Expr:
    """αp, αs or αt is the user's own value, or else the table's."""
    symbol = name.replace("alpha", "α")
    label = {
        "alpha_p": msg("tip factor"),
        "alpha_s": msg("shaft factor in sand"),
        "alpha_t": msg("tension factor in sand"),
    }[name]
    if own is not None:
        return s.given(symbol, own, "", label, msg("own value"))
    value = getattr(pile.pile_class.factors(edition), name)
    if value is None:
        raise InputError(
            msg(
                "geocore has no settled {factor} for “{type}” in {edition}. Give the value from the standard or "
                "from the supplier's declaration.",
                factor=symbol.replace("_", ""),
                type=pile.pile_class.label,
                edition=EDITIONS[edition],
            ),
            name,
        )
    return s.given(symbol, value, "", label, msg("{edition}, table 7.c", edition=EDITIONS[edition]))
