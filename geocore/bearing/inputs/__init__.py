"""The inputs of a bearing capacity calculation are frozen models."""

from geocore.bearing.inputs.calculation import SERVICE_SHARE, BearingInputs, PoolingRule, Search, ZoneRule, live_gamma_r
from geocore.bearing.inputs.friction import CptSettings, Friction
from geocore.bearing.inputs.pile import Pile
from geocore.bearing.inputs.typed_averages import ShaftLayer, TypedAverages

__all__ = [
    "SERVICE_SHARE",
    "BearingInputs",
    "CptSettings",
    "Friction",
    "Pile",
    "PoolingRule",
    "Search",
    "ShaftLayer",
    "TypedAverages",
    "ZoneRule",
    "live_gamma_r",
]
