"""What the lateral solver is given. Units are kN, m and kPa."""

import math
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Annotated, Literal

from geocore.core.caching import Shared
from geocore.core.errors import InputError
from geocore.core.fields import Choice, Number
from geocore.core.inputs import Inputs, declared
from geocore.core.messages import Numeral, msg
from geocore.core.numbers import nap
from geocore.ground.inputs import Layer, Soil

Model = Literal["brinch_hansen", "api_sand", "api_clay", "linear", "coefficients"]
MODELS = {
    "brinch_hansen": msg("Brinch Hansen"),
    "api_sand": msg("API sand"),
    "api_clay": msg("API soft clay"),
    "linear": msg("linear"),
    "coefficients": msg("typed Ka, K0, Kp"),
}
_LAYER = declared(Layer)
_NOT_USED = msg("not used")


def _optional(label: str, unit: str, low: float, high: float, help: str, empty: str = _NOT_USED) -> Number:
    return Number(label, unit, low, high, empty=empty, help=help)


class LateralLayer(Inputs):
    """It runs from its top to the next one. Each model uses only its own columns."""

    name: Annotated[str, _LAYER["name"]] = ""
    top_level_m: Annotated[float, _LAYER["top_level_m"]]
    unit_weight_kn_m3: Annotated[float, _LAYER["unit_weight_kn_m3"]]
    saturated_unit_weight_kn_m3: Annotated[float, replace(_LAYER["saturated_unit_weight_kn_m3"], low=1)]
    phi_deg: Annotated[float | None, _LAYER["phi_deg"]] = None
    cohesion_kpa: Annotated[float | None, replace(_LAYER["cohesion_kpa"], empty=msg("none"))] = None
    modulus_kn_m3: Annotated[
        float | None,
        _optional("k", "kN/m³", 1, 1e8, msg("Beddingsconstante; for API sand, the initial modulus."), msg("from Em")),
    ] = None
    menard_modulus_kpa: Annotated[
        float | None, _optional("Em", "kPa", 1, 1e6, msg("Ménard modulus, with the soil."))
    ] = None
    soil: Annotated[Soil | None, replace(_LAYER["soil"], empty=msg("not needed without Em"))] = None
    model: Annotated[Model | None, Choice(msg("Model"), MODELS, empty=msg("Brinch Hansen"))] = None
    su_top_kpa: Annotated[
        float | None, _optional(msg("su top"), "kPa", 1, 999, msg("Undrained strength, for API clay."))
    ] = None
    su_bottom_kpa: Annotated[float | None, _optional(msg("su bottom"), "kPa", 1, 999, "", msg("as at the top"))] = None
    eps50: Annotated[
        float | None, _optional("ε50", "", 0.001, 0.1, msg("Strain at half strength."), msg("from su, as recalled"))
    ] = None
    j: Annotated[float | None, _optional("J", "", 0.25, 0.5, msg("For API clay."), Numeral("0.5"))] = None
    ka: Annotated[float | None, _optional("Ka", "", 0, 1, msg("Active coefficient."), "0")] = None
    k0: Annotated[float | None, _optional("K0", "", 0, 20, msg("Neutral coefficient."), "0")] = None
    kp: Annotated[float | None, _optional("Kp", "", 0.1, 200, msg("Passive coefficient."))] = None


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
    """Springs tie it to a fixed point, and `math.inf` holds it fast. A fixed head has an infinite rotation spring."""

    level_m: float
    translation_kn_m: float = 0.0
    rotation_knm_rad: float = 0.0


@dataclass(frozen=True)
class LateralPile(Shared):
    top_level_m: float
    sections: tuple[BeamSection, ...]
    bed_level_m: float
    """Layers above it are dug away."""
    water_level_m: float
    layers: tuple[LateralLayer, ...]
    soil_bottom_m: float = -math.inf
    water_unit_weight_kn_m3: float = 10.0
    per_layer: bool = False
    """Brinch Hansen's coefficients are taken at the middle of each layer, as in D-Sheet Piling, not at each depth."""
    cyclic: bool = False
    soil_factor: float = 1.0
    """It scales all soil reactions, for a weak or a strong case."""
    supports: tuple[Support, ...] = ()
    axial_compression_kn: float = 0.0
    soil_displacement_m: float = 0.0
    node_levels_m: tuple[float, ...] = ()
    """Loads can act only at these levels."""
    element_m: float = 0.25

    def __post_init__(self) -> None:
        levels = [self.top_level_m, *(section.bottom_level_m for section in self.sections)]
        if not self.sections or any(lower >= upper for upper, lower in pairwise(levels)):
            raise InputError(msg("The pile's sections must run from high to low."))
        if min(min(s.diameter_m, s.bending_stiffness_knm2) for s in self.sections) <= 0 or self.element_m <= 0:
            raise InputError(msg("Diameters, bending stiffnesses and the element length must be larger than zero."))
        if self.tip_level_m >= self.bed_level_m:
            raise InputError(
                msg(
                    "The tip, at {tip}, is not below the bed, at {bed}.",
                    tip=nap(self.tip_level_m),
                    bed=nap(self.bed_level_m),
                )
            )
        if not self.layers or self.layers[0].top_level_m < self.bed_level_m - 1e-6:
            raise InputError(
                msg("The first layer must start at or above the bed, {level}.", level=nap(self.bed_level_m))
            )
        for number, (upper, lower) in enumerate(pairwise(self.layers), 2):
            if lower.top_level_m >= upper.top_level_m:
                raise InputError(
                    msg(
                        "Layer {number} starts at {level}, not below the layer above it.",
                        number=number,
                        level=nap(lower.top_level_m),
                    )
                )
        if self.soil_bottom_m > self.tip_level_m:
            raise InputError(
                msg(
                    "The soil ends at {bottom}, above the tip at {tip}.",
                    bottom=nap(self.soil_bottom_m),
                    tip=nap(self.tip_level_m),
                )
            )

    @property
    def tip_level_m(self) -> float:
        return self.sections[-1].bottom_level_m
