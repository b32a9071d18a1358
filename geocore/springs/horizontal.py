"""Ménard springs per layer, and the same as line springs and nodal springs."""

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from geocore.core.arrays import Floats
from geocore.core.errors import InputError
from geocore.core.formula import Expr, Operand, Sheet, maximum, minimum
from geocore.core.live import column, elements, live, total
from geocore.core.numbers import nap
from geocore.ground.profile import Profile
from geocore.piles.menard import MODULUS_OVER_QC, RHEOLOGY, subgrade_modulus
from geocore.springs.inputs import SpringLayer, SpringsInputs

CASES = {
    "static low": "k_h;low",
    "static high": "k_h;high",
    "dynamic low": "k_h;dyn;low",
    "dynamic high": "k_h;dyn;high",
}
MAX_NODES = 2000


@dataclass(frozen=True, eq=False)
class Horizontal:
    layers: tuple[SpringLayer, ...]
    sheet: Sheet
    """With one value per layer."""
    tops: Expr
    bottoms: Expr
    node_levels_m: Floats

    @property
    def tops_m(self) -> Floats:
        return self.tops.array

    @property
    def bottoms_m(self) -> Floats:
        return self.bottoms.array

    @property
    def width_m(self) -> float:
        return float(self.sheet["D"])

    def modulus_kn_m3(self, case: str) -> Floats:
        return self.sheet[CASES[case]].array

    def nodal_kn_m(self, case: str) -> Floats:
        return self.nodal[case].array

    @cached_property
    def nodal(self) -> dict[str, Expr]:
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


def layers_of(profile: Profile, inputs: SpringsInputs, surface_m: float) -> tuple[SpringLayer, ...]:
    """The layers below the surface. One without readings gives no support."""
    layers = []
    for index, layer in enumerate(profile.layers):
        if profile.bottoms_m[index] >= surface_m:
            continue
        if (trace := profile.trace) is None:
            if layer.qc_mpa is None:
                raise InputError(
                    f"Layer {index + 1} of {profile.name} needs a qc. Give it on the Ground page.", "profile"
                )
            low = high = layer.qc_mpa
        else:
            readings = trace.qc_mpa[profile.layer_of_readings == index]
            low, high = (
                np.percentile(readings, [inputs.low_percentile, inputs.high_percentile]) if readings.size else (0, 0)
            )
        top_m = min(layer.top_level_m, surface_m)
        layers.append(
            SpringLayer(name=layer.name, top_level_m=top_m, soil=layer.soil, qc_low_mpa=low, qc_high_mpa=high)
        )
    return tuple(layers)


def horizontal(
    inputs: SpringsInputs,
    layers: tuple[SpringLayer, ...],
    bottom_m: Operand,
    width_m: Operand,
    head_m: float,
    tip_m: float,
) -> Horizontal:
    _check(layers)
    ratios = map(column, zip(*(_ratios(inputs, layer) for layer in layers), strict=True))
    s = Sheet()
    radius = s.step("R", s.given("D", width_m, "m", "width of the shaft") / 2, "m", "radius of the shaft")
    alpha = s.given("α", [RHEOLOGY[layer.soil] for layer in layers], "", "rheological factor")
    cone = {
        "low": column([live(layer).qc_low_mpa for layer in layers]),
        "high": column([live(layer).qc_high_mpa or live(layer).qc_low_mpa for layer in layers]),
    }
    for side, ratio, factor in zip(cone, ratios, (live(inputs).dynamic_low, live(inputs).dynamic_high), strict=True):
        qc = s.given(f"q_c;{side}", cone[side], "MPa", f"{side} cone resistance")
        modulus = 1000 * s.given(f"β_{side}", ratio, "", f"{side} ratio Em / qc") * qc
        modulus = s.step(f"E_m;{side}", modulus, "kPa", f"{side} Ménard modulus")
        static = subgrade_modulus(s, f"k_h;{side}", modulus, radius, alpha)
        dynamic = s.given(f"c_{side}", factor, "", f"{side} dynamic factor", "NPR 9998") * static
        s.step(f"k_h;dyn;{side}", dynamic, "kN/m³", f"{side} dynamic subgrade modulus")

    if (head_m - tip_m) / inputs.node_spacing_m > MAX_NODES:
        raise InputError(f"This spacing gives more than {MAX_NODES} nodes.", "node_spacing_m")
    nodes = np.append(np.arange(head_m, tip_m + 1e-6, -inputs.node_spacing_m), tip_m)
    tops = [live(layer).top_level_m for layer in layers]
    return Horizontal(layers, s, column(tops), column([*tops[1:], bottom_m]), nodes)


def _ratios(inputs: SpringsInputs, layer: SpringLayer) -> tuple[Operand, Operand]:
    low, high = MODULUS_OVER_QC[layer.soil]
    if inputs.ratios == "usual":
        return low, high
    if inputs.ratios == "sheet":
        return (low + high) / 2, (low + high) / 2
    own = [row for row in inputs.own_ratios if row.soil == layer.soil]
    if len(own) != 1 or own[0].low > own[0].high:
        raise InputError(f"Give one row of Em / qc for {layer.soil}, with its low value first.", "own_ratios")
    return live(own[0]).low, live(own[0]).high


def _check(layers: tuple[SpringLayer, ...]) -> None:
    if not layers:
        raise InputError("Give at least one layer.", "layers")
    for number, (upper, lower) in enumerate(pairwise(layers), 2):
        if lower.top_level_m >= upper.top_level_m:
            raise InputError(
                f"Layer {number} starts at {nap(lower.top_level_m)}, not below the layer above it.", "layers"
            )
    for number, layer in enumerate(layers, 1):
        if layer.qc_high_mpa is not None and layer.qc_high_mpa < layer.qc_low_mpa:
            raise InputError(f"In layer {number}, the high qc is lower than the low one.", "layers")
