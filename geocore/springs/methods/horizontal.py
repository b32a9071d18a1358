"""Ménard's moduli give the horizontal springs per layer, along the shaft and at its nodes."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np

from geocore.core.arrays import Floats
from geocore.core.errors import InputError
from geocore.core.formula import Expr, Operand, Sheet, maximum, minimum
from geocore.core.live import column, elements, live, total
from geocore.core.messages import msg
from geocore.piles.menard import RHEOLOGY, subgrade_modulus
from geocore.springs.inputs import SpringLayer
from geocore.springs.methods.dynamic import SIDES, DynamicFactors, Side

Case = Literal["static_low", "static_high", "dynamic_low", "dynamic_high"]
CASES: dict[Case, str] = {
    "static_low": "k_h;low",
    "static_high": "k_h;high",
    "dynamic_low": "k_h;dyn;low",
    "dynamic_high": "k_h;dyn;high",
}
"""Each case has this symbol on the sheet."""
MAX_NODES = 2000


class _Labels(NamedTuple):
    qc: str
    ratio: str
    modulus: str
    dynamic: str


_LABELS = {
    "low": _Labels(
        msg("low cone resistance"),
        msg("low ratio Em / qc"),
        msg("low Ménard modulus"),
        msg("low dynamic subgrade modulus"),
    ),
    "high": _Labels(
        msg("high cone resistance"),
        msg("high ratio Em / qc"),
        msg("high Ménard modulus"),
        msg("high dynamic subgrade modulus"),
    ),
}


class LineSprings(NamedTuple):
    """It has a value for each layer along the pile."""

    tops_m: Expr
    bottoms_m: Expr
    springs_kn_m2: dict[Case, Expr]


@dataclass(frozen=True, eq=False)
class Horizontal:
    layers: tuple[SpringLayer, ...]
    sheet: Sheet
    """It has one value per layer."""
    bottom_m: float
    node_levels_m: Floats
    """They run from the head to the tip."""

    @cached_property
    def tops(self) -> Expr:
        return column([live(layer).top_level_m for layer in self.layers])

    @cached_property
    def bottoms(self) -> Expr:
        return column([*(live(layer).top_level_m for layer in self.layers[1:]), self.bottom_m])

    @property
    def tops_m(self) -> Floats:
        return self.tops.array

    @property
    def bottoms_m(self) -> Floats:
        return self.bottoms.array

    @property
    def width_m(self) -> float:
        return float(self.sheet["D"])

    def modulus_kn_m3(self, case: Case) -> Floats:
        return self.sheet[CASES[case]].array

    def modulus_mn_m3(self, case: Case) -> Expr:
        return self.sheet[CASES[case]] / 1000

    def menard_modulus_mpa(self, side: Side) -> Expr:
        return self.sheet[f"E_m;{side}"] / 1000

    @cached_property
    def line_springs(self) -> LineSprings:
        head_m, tip_m = self.node_levels_m[[0, -1]].tolist()
        tops, bottoms = minimum(self.tops, head_m), maximum(self.bottoms, tip_m)
        along = tops.array > bottoms.array
        springs = {case: self.sheet[symbol].pick(along) * self.sheet["D"] for case, symbol in CASES.items()}
        return LineSprings(tops.pick(along), bottoms.pick(along), springs)

    def nodal_kn_m(self, case: Case) -> Floats:
        return self.nodal[case].array

    @cached_property
    def nodal(self) -> dict[Case, Expr]:
        """Each node takes the soil from half-way to the node above to half-way to the node below."""
        nodes = self.node_levels_m
        edges = np.concatenate([nodes[:1], (nodes[1:] + nodes[:-1]) / 2, nodes[-1:]])
        overlaps = [
            maximum(minimum(Expr(edges[:-1]), top) - maximum(Expr(edges[1:]), bottom), 0)
            for top, bottom in zip(elements(self.tops), elements(self.bottoms), strict=True)
        ]
        return {
            case: self.sheet["D"]
            * total([dz * k for dz, k in zip(overlaps, elements(self.sheet[symbol]), strict=True)])
            for case, symbol in CASES.items()
        }


def menard_sheet(
    layers: Sequence[SpringLayer], ratios: Sequence[tuple[Operand, Operand]], width_m: Operand, factors: DynamicFactors
) -> Sheet:
    """`ratios` holds the low and the high Em / qc of each layer."""
    s = Sheet()
    radius = s.step("R", s.given("D", width_m, "m", msg("width of the shaft")) / 2, "m", msg("radius of the shaft"))
    alpha = s.given("α", [RHEOLOGY[layer.soil] for layer in layers], "", msg("rheological factor"))
    cone = {
        "low": column([live(layer).qc_low_mpa for layer in layers]),
        "high": column([live(layer).qc_high_mpa or live(layer).qc_low_mpa for layer in layers]),
    }
    for side, ratio in zip(SIDES, zip(*ratios, strict=True), strict=True):
        labels = _LABELS[side]
        qc = s.given(f"q_c;{side}", cone[side], "MPa", labels.qc)
        modulus = 1000 * s.given(f"β_{side}", column(ratio), "", labels.ratio) * qc
        modulus = s.step(f"E_m;{side}", modulus, "kPa", labels.modulus)
        static = subgrade_modulus(s, f"k_h;{side}", modulus, radius, alpha)
        s.step(f"k_h;dyn;{side}", factors.given(s, side, "NPR 9998") * static, "kN/m³", labels.dynamic)
    return s


def node_levels_m(head_m: float, tip_m: float, spacing_m: float) -> Floats:
    if (head_m - tip_m) / spacing_m > MAX_NODES:
        raise InputError(msg("This spacing gives more than {most} nodes.", most=MAX_NODES), "node_spacing_m")
    return np.append(np.arange(head_m, tip_m + 1e-6, -spacing_m), tip_m)
