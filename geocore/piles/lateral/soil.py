"""The soil's reaction p [kN/m] against the pile's displacement y, at many levels at once."""

from functools import cached_property

import numpy as np

from geocore.core.arrays import Floats, Indices
from geocore.core.errors import InputError
from geocore.core.formula import Expr, Sheet
from geocore.core.messages import msg
from geocore.piles.lateral import coefficients
from geocore.piles.lateral.model import MODELS, LateralLayer, LateralPile
from geocore.piles.menard import RHEOLOGY, subgrade_modulus

# These are recalled: API RP 2GEO's initial modulus under water by φ′, and ε50 up to each undrained strength.
_SAND_MODULUS = ((25, 30, 35, 40), (5400, 11000, 22000, 45000))
_CLAY_STRENGTHS_KPA, _CLAY_STRAINS = (24, 48, 96), np.array([0.02, 0.01, 0.007, 0.005])
_CLAY_Y = np.array([0, 0.1, 0.3, 1, 3, 8, 15, 1e9])
_CLAY_P = np.array([0, 0.23, 0.33, 0.50, 0.72, 1, 1, 1])
_NEEDS = {"brinch_hansen": "phi_deg", "api_sand": "phi_deg", "api_clay": "su_top_kpa", "coefficients": "kp"}


class SoilColumn:
    """It holds the layers below the bed."""

    def __init__(self, pile: LateralPile) -> None:
        self.pile = pile
        self.tops_m = np.minimum([layer.top_level_m for layer in pile.layers], pile.bed_level_m)
        # As in D-Sheet Piling, only the last layer ends at the tip.
        self.bottoms_m = np.append(self.tops_m[1:], min(pile.tip_level_m, self.tops_m[-1]))
        for number, layer in enumerate(pile.layers):
            if self.tops_m[number] > max(self.bottoms_m[number], pile.tip_level_m):
                _require_parameters(layer, number + 1)

    def index(self, level_m: Floats) -> Indices:
        return np.searchsorted(-self.tops_m, -level_m, side="right") - 1

    def parameter(self, name: str, default: float = np.nan) -> Floats:
        values = (getattr(layer, name) for layer in self.pile.layers)
        return np.array([default if value is None else value for value in values], dtype=float)

    def effective_stress_kpa(self, level_m: Floats) -> Floats:
        wet_from = np.clip(self.pile.water_level_m, self.bottoms_m, self.tops_m)
        levels = np.append(self.tops_m[0], np.column_stack([wet_from, self.bottoms_m]))
        submerged = np.maximum(self.parameter("saturated_unit_weight_kn_m3") - self.pile.water_unit_weight_kn_m3, 0)
        weights = np.column_stack([self.parameter("unit_weight_kn_m3"), submerged]).ravel()
        return np.asarray(np.interp(-level_m, -levels, np.append(0, np.cumsum(-np.diff(levels) * weights))))

    def modulus_kn_m3(self, index: Indices, diameter_m: Floats) -> Floats:
        """A layer without a typed modulus gets Ménard's."""
        modulus = self.parameter("modulus_kn_m3")[index]
        if (missing := np.isnan(modulus)).any():
            alpha = np.array([RHEOLOGY[layer.soil or "sand"] for layer in self.pile.layers])[index[missing]]
            menard = self.parameter("menard_modulus_kpa")[index[missing]]
            modulus[missing] = subgrade_modulus(
                Sheet(), "k", Expr(menard), Expr(diameter_m[missing] / 2), Expr(alpha)
            ).array
        return modulus

    def passive(self, index: Indices, level_m: Floats, diameter_m: Floats) -> tuple[Floats, Floats]:
        """Returns the factors on the effective stress and on the cohesion in the limiting pressure."""
        middle_m = (self.tops_m + self.bottoms_m)[index] / 2
        depth_m = self.pile.bed_level_m - (middle_m if self.pile.per_layer else level_m)
        kq, kc = coefficients.brinch_hansen(self.parameter("phi_deg", 0)[index], depth_m / diameter_m)
        typed, kp = self.has_model("coefficients")[index], self.parameter("kp", 0)[index]
        return np.where(typed, kp, kq), np.where(typed, 2 * np.sqrt(kp), kc)

    def has_model(self, *models: str) -> np.ndarray:
        return np.array([(layer.model or "brinch_hansen") in models for layer in self.pile.layers])


def _require_parameters(layer: LateralLayer, number: int) -> None:
    model = layer.model or "brinch_hansen"
    if (name := _NEEDS.get(model)) and (getattr(layer, name) is None or (model == "api_sand" and not layer.phi_deg)):
        symbol = {"phi_deg": "φ′", "su_top_kpa": "su", "kp": "Kp"}[name]
        raise InputError(
            msg(
                "Layer {number} needs {symbol} for the model “{model}”.",
                number=number,
                symbol=symbol,
                model=MODELS[model],
            )
        )
    if not model.startswith("api") and layer.modulus_kn_m3 is None and None in (layer.menard_modulus_kpa, layer.soil):
        raise InputError(msg("Layer {number} needs k, or Em with its soil.", number=number))


class _Elastoplastic:
    """Each side starts at its neutral pressure and stays between active and passive. Brinch Hansen has only passive."""

    def __init__(self, soil: SoilColumn, index: Indices, level_m: Floats, diameter_m: Floats) -> None:
        stress, cohesion = soil.effective_stress_kpa(level_m), soil.parameter("cohesion_kpa", 0)[index]
        kq, kc = soil.passive(index, level_m, diameter_m)
        typed = soil.has_model("coefficients")[index]
        ka, k0 = typed * soil.parameter("ka", 0)[index], typed * soil.parameter("k0", 0)[index]
        self.stiffness = diameter_m * soil.modulus_kn_m3(index, diameter_m)
        self.high = diameter_m * np.where(soil.has_model("linear")[index], np.inf, kq * stress + kc * cohesion)
        self.low = np.minimum(diameter_m * np.maximum(ka * stress - 2 * cohesion * np.sqrt(ka), 0), self.high)
        self.start = np.clip(diameter_m * k0 * stress, self.low, self.high)
        self.limit = self.residual = self.high - self.low
        self._one_sided = not typed.any()

    def __call__(self, y: Floats) -> tuple[Floats, Floats]:
        change = self.stiffness * y
        if self._one_sided:
            return np.maximum(np.minimum(change, self.high), -self.high), self.stiffness * (np.abs(change) < self.high)
        front, back = self.start + np.abs(change), self.start - np.abs(change)
        reaction = np.sign(y) * (np.minimum(front, self.high) - np.maximum(back, self.low))
        return reaction, self.stiffness * (1.0 * (front < self.high) + (back > self.low))


class _ApiSand:
    def __init__(self, soil: SoilColumn, index: Indices, level_m: Floats, diameter_m: Floats) -> None:
        depth, phi = soil.pile.bed_level_m - level_m, soil.parameter("phi_deg")[index]
        c1, c2, c3 = coefficients.api_sand(phi)
        ultimate = np.minimum(c1 * depth + c2 * diameter_m, c3 * diameter_m) * soil.effective_stress_kpa(level_m)
        factor = 0.9 if soil.pile.cyclic else np.maximum(0.9, 3 - 0.8 * depth / diameter_m)
        typed = soil.parameter("modulus_kn_m3")[index]
        self.stiffness = np.where(np.isnan(typed), np.interp(phi, *_SAND_MODULUS), typed) * depth
        self.limit = self.residual = np.maximum(factor * ultimate, 1e-12)

    def __call__(self, y: Floats) -> tuple[Floats, Floats]:
        share = np.tanh(self.stiffness * y / self.limit)
        return self.limit * share, self.stiffness * (1 - share * share)


class _ApiClay:
    """Matlock's curve is used as a table, since its cube root has an infinite slope at zero."""

    def __init__(self, soil: SoilColumn, index: Indices, level_m: Floats, diameter_m: Floats) -> None:
        depth, stress = np.maximum(soil.pile.bed_level_m - level_m, 1e-9), soil.effective_stress_kpa(level_m)
        tops = soil.parameter("top_level_m")
        bottoms = np.append(
            tops[1:], soil.pile.soil_bottom_m if soil.pile.soil_bottom_m > -np.inf else soil.bottoms_m[-1]
        )
        top, bottom = soil.parameter("su_top_kpa")[index], soil.parameter("su_bottom_kpa")[index]
        strength = top + np.nan_to_num(bottom - top) * (tops[index] - level_m) / (tops - bottoms)[index]
        j, strain = soil.parameter("j", 0.5)[index], soil.parameter("eps50")[index]
        strain = np.where(np.isnan(strain), _CLAY_STRAINS[np.searchsorted(_CLAY_STRENGTHS_KPA, strength)], strain)
        self.limit = np.minimum((3 * strength + stress) * diameter_m + j * strength * depth, 9 * strength * diameter_m)
        self._y50 = 2.5 * strain * diameter_m
        shares = np.tile(_CLAY_P, (depth.size, 1))
        if soil.pile.cyclic:
            reach = np.maximum(2.5 * diameter_m, 6 * diameter_m / (stress / depth * diameter_m / strength + j))
            shares[:, 6:] = 0.72 * np.minimum(1, depth / reach)[:, None]
            shares[:, 5] = 0.72 + (shares[:, 6] - 0.72) * 5 / 12
        self._points = shares * self.limit[:, None]
        self._slopes = np.diff(self._points) / np.diff(_CLAY_Y)
        self.residual, self.limit = self._points[:, -1], self._points.max(axis=1)
        self.stiffness = self._slopes[:, 0] / self._y50

    def __call__(self, y: Floats) -> tuple[Floats, Floats]:
        scaled = np.abs(y) / self._y50
        at = np.arange(y.size), np.minimum(np.searchsorted(_CLAY_Y, scaled, side="right") - 1, _CLAY_Y.size - 2)
        slope = self._slopes[at]
        return np.sign(y) * (self._points[at] + slope * (scaled - _CLAY_Y[at[1]])), slope / self._y50


class Springs:
    """There is one spring at each given level. All lie below the bed."""

    def __init__(self, soil: SoilColumn, level_m: Floats, diameter_m: Floats) -> None:
        index = soil.index(level_m)
        self._size, self._factor = level_m.size, soil.pile.soil_factor
        self._parts: list[tuple[Indices, _Elastoplastic | _ApiSand | _ApiClay]] = []
        kinds = (
            (_Elastoplastic, ("brinch_hansen", "linear", "coefficients")),
            (_ApiSand, ("api_sand",)),
            (_ApiClay, ("api_clay",)),
        )
        for kind, models in kinds:
            if (at := np.flatnonzero(soil.has_model(*models)[index])).size:
                self._parts.append((at, kind(soil, index[at], level_m[at], diameter_m[at])))

    def __call__(self, y: Floats) -> tuple[Floats, Floats]:
        """Returns the reaction, and its slope against y."""
        both = np.empty((2, self._size))
        for at, part in self._parts:
            both[0, at], both[1, at] = part(y[at])
        both *= self._factor
        return both[0], both[1]

    def _gathered(self, name: str) -> Floats:
        values = np.empty(self._size)
        for at, part in self._parts:
            values[at] = getattr(part, name)
        return values * self._factor

    @cached_property
    def first_stiffness_kn_m2(self) -> Floats:
        return self._gathered("stiffness")

    @cached_property
    def limit_kn_m(self) -> Floats:
        return self._gathered("limit")

    @cached_property
    def residual_kn_m(self) -> Floats:
        """This reaction is left at a large displacement."""
        return self._gathered("residual")
