"""The original sheets: a field pile by qc and by effective stress, its clump, and its swell force. No factors."""

import math
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from geocore.core.arrays import Floats, Mask
from geocore.core.errors import InputError
from geocore.core.formula import Sheet, maximum, radians, sqrt, tan
from geocore.core.numbers import nap
from geocore.ground.inputs import Layer
from geocore.ground.profile import Profile
from geocore.tension.grid import Cell, cell_of
from geocore.tension.group import densification, taken_kpa
from geocore.tension.heave import HeavingPile, moduli_kpa, summed_upward
from geocore.tension.inputs import SheetLayer, TensionInputs

METHODS = {"qc": "qc method", "eff": "effective stress method"}
STEP_M, WATER_KN_M3, CONCRETE_KN_M3 = 0.5, 10.0, 24.0
_VOIDS = (0.4, 0.8)


@dataclass(frozen=True, eq=False)
class SheetPile:
    """Nodes run from the ground down, two at each change of soil. The water stands at the ground."""

    inputs: TensionInputs
    layers: tuple[SheetLayer, ...]

    def __post_init__(self) -> None:
        joined = all(upper.bottom_level_m == lower.top_level_m for upper, lower in pairwise(self.layers))
        if not joined or any(layer.bottom_level_m >= layer.top_level_m for layer in self.layers):
            raise InputError("Each layer must start where the one above ends, and end below its top.", "sheet_layers")
        top_m, bottom_m = self.layers[0].top_level_m, self.layers[-1].bottom_level_m
        if not bottom_m + 2 * STEP_M <= self.floor_m < top_m:
            raise InputError(
                f"The excavation level must lie within the layers: {nap(top_m)} to {nap(bottom_m + 2 * STEP_M)}.",
                "sheet_floor_level_m",
            )

    @property
    def floor_m(self) -> float:
        return self.inputs.sheet_floor_level_m

    @cached_property
    def profile(self) -> Profile:
        layers = tuple(
            Layer(
                top_level_m=layer.top_level_m,
                soil=layer.soil,
                unit_weight_kn_m3=layer.unit_weight_kn_m3,
                saturated_unit_weight_kn_m3=layer.unit_weight_kn_m3,
            )
            for layer in self.layers
        )
        return Profile("the sheet", layers, self.layers[-1].bottom_level_m, layers[0].top_level_m, WATER_KN_M3)

    @cached_property
    def cell(self) -> Cell:
        spacing, diameter = self.inputs.spacing_m, self.inputs.sheet_diameter_m
        return cell_of("field", spacing, spacing, diameter, math.pi * diameter**2 / 4)

    @property
    def perimeter_m(self) -> float:
        return math.pi * self.inputs.sheet_diameter_m

    @cached_property
    def _nodes(self) -> list[tuple[float, SheetLayer]]:
        grid = np.append(
            self.floor_m + STEP_M * np.arange(-1400, 1400),
            [] if self.inputs.tip_level_m is None else self.inputs.tip_level_m,
        )
        return [
            (float(level), layer)
            for layer in self.layers
            for level in np.unique(grid.clip(layer.bottom_level_m, layer.top_level_m).round(6))[::-1]
        ]

    @cached_property
    def level_m(self) -> Floats:
        return np.array([level for level, _ in self._nodes])

    @cached_property
    def granular(self) -> Mask:
        return np.array([layer.soil == "sand" for _, layer in self._nodes])

    @cached_property
    def head(self) -> int:
        """The node at the floor."""
        return int(np.flatnonzero(self.level_m >= self.floor_m - 1e-6)[-1])

    def node_at(self, level_m: float) -> int:
        return int(np.argmax(self.level_m <= level_m + 1e-6))

    def _of_layers(self, name: str) -> Floats:
        return np.array([getattr(layer, name) for _, layer in self._nodes])

    @cached_property
    def friction(self) -> Sheet:
        """τ at every node: as a single pile (1), in the group (2), and after digging (3)."""
        s, of = Sheet(), self._of_layers
        share = (of("top_level_m") - self.level_m) / (of("top_level_m") - of("bottom_level_m"))
        qc_mpa = of("qc_top_mpa") + share * (of("qc_bottom_mpa") - of("qc_top_mpa"))
        crowding = self.cell.crowding * self.granular.astype(float)
        f1 = densification(s, qc_mpa, self.profile.stresses(self.level_m).effective_kpa, crowding, _VOIDS)
        stress, at_floor = s["σ'_0"], self.profile.stresses(np.array([self.floor_m])).effective_kpa[0]
        relief = s.solved("Δσ", at_floor, "kPa", "effective stress dug away")
        root = s.step(
            "ρ", sqrt(s.step("σ'_3", maximum(stress - relief, 0), "kPa", "after digging") / stress), "", "reduction"
        )
        single = s.step("τ_1;qc", s.given("α_t", of("alpha_t"), "", "tension factor") * s["q_c"], "kPa", "single pile")
        s.step("τ_3;qc", root * s.step("τ_2;qc", f1 * single, "kPa", "in the group"), "kPa", "after digging")
        at_rest = s.step("σ_h0", s.given("K_0", of("k0"), "", "earth pressure at rest") * stress, "kPa", "horizontal")
        driven = s.step("σ_h1", s.given("n_i", of("installation"), "", "installation") * at_rest, "kPa", "single pile")
        grouped = s.step("σ_h2", f1 * driven, "kPa", "in the group")
        adhesion = s.given("a", of("adhesion_kpa"), "kPa", "adhesion")
        slope = tan(radians(s.given("δ", of("delta_deg"), "°", "wall friction")))
        for stage, (label, normal) in enumerate(
            (("single pile", driven), ("in the group", grouped), ("after digging", root * grouped)), 1
        ):
            s.step(f"τ_{stage};eff", adhesion + normal * slope, "kPa", label)
        return s

    def slices(self, method: str) -> dict[str, Floats]:
        """M, T and ΣT of the slice under each node from the floor down. The sum restarts at the top of the sand."""
        tau, stress = (self.friction[symbol].array[self.head :] for symbol in (f"τ_3;{method}", "σ'_3"))
        level, granular = self.level_m[self.head :], self.granular[self.head :]
        friction = self.perimeter_m * -np.diff(level) * (tau[:-1] + tau[1:]) / (2 * self.cell.area_m2)
        sand = int(granular.argmax())
        parts = [
            taken_kpa(friction[start:stop], stress[start : stop + 1], np.ones(stop - start, bool))
            for start, stop in ((0, sand), (sand, friction.size))
        ]
        return {
            "M": friction,
            "T": np.concatenate([np.diff(p) for p in parts]),
            "ΣT": np.concatenate([p[1:] for p in parts]),
        }

    def capacity_kn(self, method: str) -> Floats:
        """For a tip at each node under the floor. Only sand counts."""
        return self.cell.area_m2 * self.slices(method)["ΣT"] * np.logical_or.accumulate(self.granular[self.head : -1])

    @property
    def tips_m(self) -> Floats:
        return self.level_m[self.head + 1 :]

    @property
    def uplift_kn(self) -> float:
        return self.inputs.spacing_m**2 * WATER_KN_M3 * (self.profile.water_level_m - self.floor_m)

    @property
    def floor_kn(self) -> float:
        return self.inputs.spacing_m**2 * self.inputs.sheet_floor_thickness_m * CONCRETE_KN_M3

    def block_kn(self, level_m: Floats) -> Floats:
        """Floor, soil and pile of the whole cell above each level."""
        stress = self.profile.stresses(level_m).effective_kpa - float(self.friction["Δσ"])
        return self._floor_and_pile_kn(level_m) + self.cell.area_m2 * stress

    def _floor_and_pile_kn(self, level_m: Floats) -> Floats:
        return self.floor_kn + self.cell.pile_area_m2 * (CONCRETE_KN_M3 - WATER_KN_M3) * (self.floor_m - level_m)

    def clump_kn(self, tips_m: Floats) -> Floats:
        """The same above each tip, but ending in a cone of 45°."""
        edges = np.minimum(np.append(self.profile.tops_m, self.profile.bottom_level_m), self.floor_m)
        weights = self.profile.parameter("unit_weight_kn_m3") - WATER_KN_M3
        return self._floor_and_pile_kn(tips_m) + self.cell.clump_kn(np.ones(tips_m.size), tips_m, edges, weights)

    def clump_tip_m(self) -> float | None:
        tips = np.arange(self.floor_m, self.profile.bottom_level_m, -0.01)
        weight = self.clump_kn(tips)
        return float(np.interp(self.uplift_kn, weight, tips)) if weight[-1] >= self.uplift_kn else None

    @cached_property
    def middle_moduli_kpa(self) -> Floats:
        """Of the slice under each node."""
        stress = self.friction["σ'_0"].array
        return moduli_kpa(self.inputs.swell, (stress[:-1] + stress[1:]) / 2, self.granular[:-1])

    def heaving(self, method: str, tip_m: float) -> HeavingPile:
        """The heave is summed from the slice under the tip, for clay that has swollen fully."""
        nodes = slice(self.head, self.node_at(tip_m) + 1)
        own = np.append(float(self.friction["Δσ"]) * -np.diff(self.level_m) / self.middle_moduli_kpa, 0)
        tau = self.friction[f"τ_3;{method}"].array
        return HeavingPile(
            self.level_m[nodes], self.granular[nodes], tau[nodes], summed_upward(own[nodes]), self.perimeter_m
        )
