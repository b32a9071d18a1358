"""What the lateral solver is given. Units are kN, m and kPa."""

import math
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Annotated, Literal

from geocore.core.errors import InputError
from geocore.core.fields import Choice, Number
from geocore.core.inputs import Inputs, declared
from geocore.core.numbers import nap
from geocore.ground.inputs import Layer, Soil

Model = Literal["brinch_hansen", "api_sand", "api_clay", "linear", "coefficients"]
MODELS = {
    "brinch_hansen": "Brinch Hansen",
    "api_sand": "API sand",
    "api_clay": "API soft clay",
    "linear": "linear",
    "coefficients": "typed Ka, K0, Kp",
}
_LAYER = declared(Layer)


def _optional(label: str, unit: str, low: float, high: float, help: str, empty: str = "not used") -> Number:
    return Number(label, unit, low, high, empty=empty, help=help)


class LateralLayer(Inputs):
    """It runs from its top to the next one. Each model uses only its own columns."""

    name: Annotated[str, _LAYER["name"]] = ""
    top_level_m: Annotated[float, _LAYER["top_level_m"]]
    unit_weight_kn_m3: Annotated[float, _LAYER["unit_weight_kn_m3"]]
    saturated_unit_weight_kn_m3: Annotated[float, replace(_LAYER["saturated_unit_weight_kn_m3"], low=1)]
    phi_deg: Annotated[float | None, _LAYER["phi_deg"]] = None
    cohesion_kpa: Annotated[float | None, replace(_LAYER["cohesion_kpa"], empty="none")] = None
    modulus_kn_m3: Annotated[
        float | None,
        _optional("k", "kN/m³", 1, 1e8, "Beddingsconstante; for API sand, the initial modulus.", "from Em"),
    ] = None
    menard_modulus_kpa: Annotated[float | None, _optional("Em", "kPa", 1, 1e6, "Ménard modulus, with the soil.")] = None
    soil: Annotated[Soil | None, replace(_LAYER["soil"], empty="not needed without Em")] = None
    model: Annotated[Model | None, Choice("Model", MODELS, empty="Brinch Hansen")] = None
    su_top_kpa: Annotated[float | None, _optional("su top", "kPa", 1, 999, "Undrained strength, for API clay.")] = None
    su_bottom_kpa: Annotated[float | None, _optional("su bottom", "kPa", 1, 999, "", "as at the top")] = None
    eps50: Annotated[
        float | None, _optional("ε50", "", 0.001, 0.1, "Strain at half strength.", "from su, as recalled")
    ] = None
    j: Annotated[float | None, _optional("J", "", 0.25, 0.5, "For API clay.", "0.5")] = None
    ka: Annotated[float | None, _optional("Ka", "", 0, 1, "Active coefficient.", "0")] = None
    k0: Annotated[float | None, _optional("K0", "", 0, 20, "Neutral coefficient.", "0")] = None
    kp: Annotated[float | None, _optional("Kp", "", 0.1, 200, "Passive coefficient.")] = None


@dataclass(frozen=True)
class BeamSection:
    bottom_level_m: float
    diameter_m: float
    bending_stiffness_knm2: float


@dataclass(frozen=True)
class Load:
    """A positive moment acts like a positive force higher up."""

    level_m: float
    force_kn: float = 0.0
    moment_knm: float = 0.0


@dataclass(frozen=True)
class Support:
    """Springs to a fixed point; `math.inf` holds it fast. A fixed head has an infinite rotation spring."""

    level_m: float
    translation_kn_m: float = 0.0
    rotation_knm_rad: float = 0.0


@dataclass(frozen=True)
class LateralPile:
    top_level_m: float
    sections: tuple[BeamSection, ...]
    bed_level_m: float
    """Layers above it are dug away."""
    water_level_m: float
    layers: tuple[LateralLayer, ...]
    soil_bottom_m: float = -math.inf
    water_unit_weight_kn_m3: float = 10.0
    per_layer: bool = False
    """Brinch Hansen's coefficients at the middle of each whole layer, as D-Sheet Piling; else at each depth."""
    cyclic: bool = False
    soil_factor: float = 1.0
    """On all soil reactions, for a weak or a strong case."""
    supports: tuple[Support, ...] = ()
    axial_compression_kn: float = 0.0
    soil_displacement_m: float = 0.0
    node_levels_m: tuple[float, ...] = ()
    """Where loads will act."""
    element_m: float = 0.25

    def __post_init__(self) -> None:
        levels = [self.top_level_m, *(section.bottom_level_m for section in self.sections)]
        if not self.sections or any(lower >= upper for upper, lower in pairwise(levels)):
            raise InputError("The pile's sections must run from high to low.")
        if min(min(s.diameter_m, s.bending_stiffness_knm2) for s in self.sections) <= 0 or self.element_m <= 0:
            raise InputError("Diameters, bending stiffnesses and the element length must be larger than zero.")
        if self.tip_level_m >= self.bed_level_m:
            raise InputError(f"The tip, at {nap(self.tip_level_m)}, is not below the bed, at {nap(self.bed_level_m)}.")
        if not self.layers or self.layers[0].top_level_m < self.bed_level_m - 1e-6:
            raise InputError(f"The first layer must start at or above the bed, {nap(self.bed_level_m)}.")
        for number, (upper, lower) in enumerate(pairwise(self.layers), 2):
            if lower.top_level_m >= upper.top_level_m:
                raise InputError(f"Layer {number} starts at {nap(lower.top_level_m)}, not below the layer above it.")
        if self.soil_bottom_m > self.tip_level_m:
            raise InputError(f"The soil ends at {nap(self.soil_bottom_m)}, above the tip at {nap(self.tip_level_m)}.")

    @property
    def tip_level_m(self) -> float:
        return self.sections[-1].bottom_level_m
