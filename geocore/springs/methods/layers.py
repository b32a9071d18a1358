"""The horizontal springs stand on layers that each have a range of qc and of Em / qc."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from geocore.core.errors import InputError
from geocore.core.formula import Operand
from geocore.core.live import live
from geocore.core.messages import msg
from geocore.core.numbers import nap
from geocore.ground.inputs import SOIL_NAMES, Soil
from geocore.ground.profile import Profile
from geocore.piles.menard import MODULUS_OVER_QC
from geocore.springs.inputs import ModulusRatio, RatioRule, SpringLayer

_LAST_LAYER_M = 2.0


def layers_of(profile: Profile, surface_m: float, percentiles: tuple[float, float]) -> tuple[SpringLayer, ...]:
    """It gives the layers below the surface. One without readings gives no support."""
    layers = []
    for index, layer in enumerate(profile.layers):
        if profile.bottoms_m[index] >= surface_m:
            continue
        if (trace := profile.trace) is None:
            if layer.qc_mpa is None:
                raise InputError(
                    msg(
                        "Layer {number} of {profile} needs a qc. Give it on the Ground page.",
                        number=index + 1,
                        profile=profile.name,
                    ),
                    "profile",
                )
            low = high = layer.qc_mpa
        else:
            readings = trace.qc_mpa[profile.layer_of_readings == index]
            low, high = np.percentile(readings, percentiles) if readings.size else (0, 0)
        top_m = min(layer.top_level_m, surface_m)
        layers.append(
            SpringLayer(name=layer.name, top_level_m=top_m, soil=layer.soil, qc_low_mpa=low, qc_high_mpa=high)
        )
    return tuple(layers)


def typed_bottom_m(layers: Sequence[SpringLayer], tip_m: float) -> float:
    """The last typed layer has no bottom, so it is taken to reach the tip at least."""
    return min([tip_m, *(layer.top_level_m - _LAST_LAYER_M for layer in layers)])


def modulus_ratios(soil: Soil, rule: RatioRule, own_ratios: Sequence[ModulusRatio]) -> tuple[Operand, Operand]:
    """It gives the low and the high Em / qc."""
    low, high = MODULUS_OVER_QC[soil]
    if rule == "usual":
        return low, high
    if rule == "sheet":
        return (low + high) / 2, (low + high) / 2
    own = [row for row in own_ratios if row.soil == soil]
    if len(own) != 1 or own[0].low > own[0].high:
        raise InputError(
            msg("Give one row of Em / qc for {soil}, with its low value first.", soil=SOIL_NAMES[soil]), "own_ratios"
        )
    return live(own[0]).low, live(own[0]).high


def check_layers(layers: tuple[SpringLayer, ...]) -> None:
    if not layers:
        raise InputError(msg("Give at least one layer."), "layers")
    for number, (upper, lower) in enumerate(pairwise(layers), 2):
        if lower.top_level_m >= upper.top_level_m:
            raise InputError(
                msg(
                    "Layer {number} starts at {level}, not below the layer above it.",
                    number=number,
                    level=nap(lower.top_level_m),
                ),
                "layers",
            )
    for number, layer in enumerate(layers, 1):
        if layer.qc_high_mpa is not None and layer.qc_high_mpa < layer.qc_low_mpa:
            raise InputError(msg("In layer {number}, the high qc is lower than the low one.", number=number), "layers")
