"""Load and settlement are related by NEN 9997-1, 7.6.4.2, figures 7.n and 7.o."""

import json
from dataclasses import dataclass
from functools import cache
from importlib.resources import files
from typing import Literal

import numpy as np

from geocore.core.arrays import Floats
from geocore.core.formula import Expr, Operand, Sheet
from geocore.core.messages import msg

_CLAUSE = "7.6.4.2"


@dataclass(frozen=True, eq=False)
class Curves:
    """They give the mobilised share of the tip resistance against % of Deq, and of the shaft friction against mm."""

    number: int
    tip: Floats
    shaft: Floats

    def shares(self, settlement_mm: Floats, d_eq_m: float) -> tuple[Floats, Floats]:
        return np.interp(settlement_mm / (10 * d_eq_m), *self.tip.T), np.interp(settlement_mm, *self.shaft.T)

    def corners_mm(self, d_eq_m: float) -> Floats:
        """Between these settlements, both curves are straight."""
        return np.union1d(self.tip[:, 0] * 10 * d_eq_m, self.shaft[:, 0])

    def table_rows_mm(self, d_eq_m: float) -> Floats:
        """A table has a row at each whole per cent of Deq, where each curve reaches its top, and at Deq itself."""
        percents = np.append(np.arange(self.tip[-1, 0]), [self.tip[-1, 0], 100])
        return np.union1d(percents * 10 * d_eq_m, self.shaft[-1:, 0])


@cache
def curves(number: int, source: Literal["dfound", "pilecore", "sheet"] | None = None) -> Curves:
    """By default they are as D-Foundations draws them; only PileCore has curve 3."""
    points = json.loads((files(__package__) / "curves.json").read_bytes())[
        source or ("pilecore" if number == 3 else "dfound")
    ]
    return Curves(number, np.array(points[f"tip{number}"], float), np.array(points[f"shaft{number}"], float))


def tip_settlement_mm(load_kn: Floats, tip_kn: Floats, shaft_kn: Floats, d_eq_m: float, shape: Curves) -> Floats:
    """At this settlement, tip and shaft together carry the load. It is NaN where they cannot."""
    load_kn, tip_kn, shaft_kn = np.broadcast_arrays(np.atleast_1d(load_kn), tip_kn, shaft_kn)
    corners = shape.corners_mm(d_eq_m)
    tip_share, shaft_share = shape.shares(corners, d_eq_m)
    carried = tip_kn[:, None] * tip_share + shaft_kn[:, None] * shaft_share
    upper = np.clip((carried < load_kn[:, None]).sum(axis=1), 1, corners.size - 1)
    before, after = (carried[np.arange(upper.size), column] for column in (upper - 1, upper))
    along = (load_kn - before) / np.maximum(after - before, 1e-12)
    return np.where(load_kn <= carried[:, -1], corners[upper - 1] + along * np.diff(corners)[upper - 1], np.nan)


def shortening_mm(free_m: Expr, friction_m: Expr, head_kn: Expr, tip_kn: Expr, stiffness_kn: Expr) -> Expr:
    return 1000 * (free_m * head_kn + 0.5 * friction_m * (head_kn + tip_kn)) / stiffness_kn


@dataclass(frozen=True, eq=False)
class Response:
    """These loads and settlements belong together. A load includes the negative friction."""

    tip_settlement_mm: Floats
    head_settlement_mm: Floats
    tip_kn: Floats
    shaft_kn: Floats

    @property
    def total_kn(self) -> Floats:
        return self.tip_kn + self.shaft_kn


@dataclass(frozen=True, eq=False)
class AxialPile:
    """This is a pile in one limit state. Resistances and lengths have one value per tip level, or one in all."""

    tip_kn: Floats
    shaft_kn: Floats
    negative_friction_kn: Floats
    free_length_m: Floats
    """It runs from the head to the top of the positive friction zone."""
    friction_length_m: Floats
    axial_stiffness_kn: float
    d_eq_m: float
    curves: Curves

    @property
    def most_head_load_kn(self) -> Floats:
        return self.tip_kn + self.shaft_kn - self.negative_friction_kn

    def settled_by(self, tip_settlement_mm: Floats) -> Response:
        tip_share, shaft_share = self.curves.shares(tip_settlement_mm, self.d_eq_m)
        tip, shaft = self.tip_kn * tip_share, self.shaft_kn * shaft_share
        terms = (self.free_length_m, self.friction_length_m, tip + shaft, tip, self.axial_stiffness_kn)
        return Response(tip_settlement_mm, tip_settlement_mm + shortening_mm(*map(Expr, terms)).array, tip, shaft)

    def under(self, head_load_kn: Floats | float) -> Response:
        """The response is NaN where the pile fails."""
        load_kn = head_load_kn + self.negative_friction_kn
        return self.settled_by(tip_settlement_mm(load_kn, self.tip_kn, self.shaft_kn, self.d_eq_m, self.curves))

    def table(self) -> Response:
        return self.settled_by(self.curves.table_rows_mm(self.d_eq_m))


def worked_settlement(pile: AxialPile, load_kn: Operand, group_mm: Operand | None) -> Sheet | None:
    """It works out the serviceability settlement of one pile, and gives None if that fails under the load."""
    response = pile.under(float(load_kn))
    if np.isnan(response.tip_settlement_mm[0]):
        return None
    s = Sheet(msg("Settlement under the service load"))
    load = s.given("F", load_kn, "kN", msg("service load"))
    drag = s.given("F_nk", pile.negative_friction_kn[0], "kN", msg("characteristic negative friction"))
    total = s.step("F_tot", load + drag, "kN", msg("load that tip and shaft carry"))
    curve = msg("{clause}, curve {number}", clause=_CLAUSE, number=pile.curves.number)
    tip = s.solved("s_b", response.tip_settlement_mm[0], "mm", msg("tip settlement at which they carry it"), curve)
    tip_force = s.solved("R_b", response.tip_kn[0], "kN", msg("mobilised tip resistance"), curve)
    free = s.given("l", pile.free_length_m[0], "m", msg("length above the positive friction zone"))
    along = s.given("ΔL", pile.friction_length_m[0], "m", msg("length of the positive friction zone"))
    stiffness = s.given("EA", pile.axial_stiffness_kn, "kN", msg("axial stiffness"))
    elastic = s.step(
        "s_el", shortening_mm(free, along, total, tip_force, stiffness), "mm", msg("elastic shortening"), _CLAUSE
    )
    head = s.step("s_1", tip + elastic, "mm", msg("settlement of the head"))
    if group_mm is not None:
        s.step("s", head + s.given("s_2", group_mm, "mm", msg("group settlement")), "mm", msg("total settlement"))
    return s
