"""The original sheets: a field pile by qc and by effective stress, its clump, and its swell force. No factors."""

import math
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from geocore.core.arrays import Floats, Mask
from geocore.core.checks import Check
from geocore.core.errors import InputError
from geocore.core.formula import Sheet, maximum, radians, sqrt, tan
from geocore.core.messages import msg
from geocore.core.numbers import nap
from geocore.ground.inputs import Layer
from geocore.ground.profile import Profile
from geocore.tension.inputs import SheetLayer, TensionInputs
from geocore.tension.methods.grid import Cell, cell_of
from geocore.tension.methods.group_effect import densification, taken_kpa
from geocore.tension.methods.heave import HeavingPile, moduli_kpa, summed_upward
from geocore.tension.methods.swell import Swelling, hardest_pressing
from geocore.tension.methods.tip_levels import first_enough

METHODS = {"qc": msg("qc method"), "eff": msg("effective stress method")}
_CHECKS = {"qc": "qc", "eff": msg("effective stress"), "clump": msg("clump")}
NO_FACTORS = msg("The sheet has no partial factors and no cut-off of qc. Design with the method NEN 9997-1.")
STEP_M, WATER_KN_M3, CONCRETE_KN_M3 = 0.5, 10.0, 24.0
_VOIDS = (0.4, 0.8)


def approximate_degree(time_factor: Floats) -> Floats:
    """The sheets' closed form for U lies within 0.006 of Terzaghi's series."""
    return np.power(time_factor**3 / (time_factor**3 + 0.5), 1 / 6)


@dataclass(frozen=True, eq=False)
class OriginalPile:
    """Nodes run from the ground down, two at each change of soil. The water stands at the ground."""

    inputs: TensionInputs
    layers: tuple[SheetLayer, ...]

    def __post_init__(self) -> None:
        are_joined = all(upper.bottom_level_m == lower.top_level_m for upper, lower in pairwise(self.layers))
        if not are_joined or any(layer.bottom_level_m >= layer.top_level_m for layer in self.layers):
            raise InputError(
                msg("Each layer must start where the one above ends, and end below its top."), "sheet_layers"
            )
        top_m, bottom_m = self.layers[0].top_level_m, self.layers[-1].bottom_level_m
        if not bottom_m + 2 * STEP_M <= self.floor_m < top_m:
            raise InputError(
                msg(
                    "The excavation level must lie within the layers: {top} to {bottom}.",
                    top=nap(top_m),
                    bottom=nap(bottom_m + 2 * STEP_M),
                ),
                "sheet_floor_level_m",
            )
        typed_m, lowest_m = self.inputs.tip_level_m, self.tips_m[-1]
        if typed_m is not None and not lowest_m <= typed_m < self.floor_m - 1e-3:
            raise InputError(
                msg(
                    "The tip must lie below the floor, {floor}, and within the layers, down to {bottom}.",
                    floor=nap(self.floor_m),
                    bottom=nap(lowest_m),
                ),
                "tip_level_m",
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
        return Profile(msg("the sheet"), layers, self.layers[-1].bottom_level_m, layers[0].top_level_m, WATER_KN_M3)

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
        """It is the node at the floor."""
        return int(np.flatnonzero(self.level_m >= self.floor_m - 1e-6)[-1])

    def node_at(self, level_m: float) -> int:
        return int(np.argmax(self.level_m <= level_m + 1e-6))

    def _of_layers(self, name: str) -> Floats:
        return np.array([getattr(layer, name) for _, layer in self._nodes])

    @property
    def qc_mpa(self) -> Floats:
        of = self._of_layers
        share = (of("top_level_m") - self.level_m) / (of("top_level_m") - of("bottom_level_m"))
        return of("qc_top_mpa") + share * (of("qc_bottom_mpa") - of("qc_top_mpa"))

    @cached_property
    def friction(self) -> Sheet:
        """It gives τ at every node: as a single pile (1), in the group (2), and after digging (3)."""
        s, of = Sheet(), self._of_layers
        crowding = self.cell.crowding * self.granular.astype(float)
        f1 = densification(s, self.qc_mpa, self.profile.stresses(self.level_m).effective_kpa, crowding, _VOIDS)
        stress, at_floor = s["σ'_0"], self.profile.stresses(np.array([self.floor_m])).effective_kpa[0]
        relief = s.solved("Δσ", at_floor, "kPa", msg("effective stress dug away"))
        root = s.step(
            "ρ",
            sqrt(s.step("σ'_3", maximum(stress - relief, 0), "kPa", msg("after digging")) / stress),
            "",
            msg("reduction"),
        )
        single = s.step(
            "τ_1;qc", s.given("α_t", of("alpha_t"), "", msg("tension factor")) * s["q_c"], "kPa", msg("single pile")
        )
        s.step("τ_3;qc", root * s.step("τ_2;qc", f1 * single, "kPa", msg("in the group")), "kPa", msg("after digging"))
        at_rest = s.step(
            "σ_h0", s.given("K_0", of("k0"), "", msg("earth pressure at rest")) * stress, "kPa", msg("horizontal")
        )
        driven = s.step(
            "σ_h1", s.given("n_i", of("installation"), "", msg("installation")) * at_rest, "kPa", msg("single pile")
        )
        grouped = s.step("σ_h2", f1 * driven, "kPa", msg("in the group"))
        adhesion = s.given("a", of("adhesion_kpa"), "kPa", msg("adhesion"))
        slope = tan(radians(s.given("δ", of("delta_deg"), "°", msg("wall friction"))))
        for stage, (label, normal) in enumerate(
            ((msg("single pile"), driven), (msg("in the group"), grouped), (msg("after digging"), root * grouped)), 1
        ):
            s.step(f"τ_{stage};eff", adhesion + normal * slope, "kPa", label)
        return s

    def slices_kpa(self, method: str) -> tuple[Floats, Floats]:
        """It gives M and ΣT under each node from the floor down. The sum restarts at the top of the sand."""
        tau, stress = (self.friction[symbol].array[self.head :] for symbol in (f"τ_3;{method}", "σ'_3"))
        level, granular = self.level_m[self.head :], self.granular[self.head :]
        friction = self.perimeter_m * -np.diff(level) * (tau[:-1] + tau[1:]) / (2 * self.cell.area_m2)
        sand = int(granular.argmax())
        parts = [
            taken_kpa(friction[start:stop], stress[start : stop + 1], np.ones(stop - start, bool))
            for start, stop in ((0, sand), (sand, friction.size))
        ]
        return friction, np.concatenate([part[1:] for part in parts])

    @cached_property
    def resistances_kn(self) -> dict[str, Floats]:
        """Both methods and the clump give one for a tip at each node under the floor. Only sand gives friction."""
        in_sand = np.logical_or.accumulate(self.granular[self.head : -1])
        by_friction = {method: self.cell.area_m2 * self.slices_kpa(method)[1] * in_sand for method in METHODS}
        return by_friction | {"clump": self.clump_kn(self.tips_m)}

    @cached_property
    def required_tip_m(self) -> float | None:
        enough = [first_enough(resistance, self.uplift_kn) for resistance in self.resistances_kn.values()]
        return None if None in enough else float(self.tips_m[max(filter(None, enough), default=0)])

    @property
    def tip_m(self) -> float:
        """The checks stand at the typed level, else at the required one, else at the lowest."""
        levels = self.inputs.tip_level_m, self.required_tip_m, float(self.tips_m[-1])
        return next(level for level in levels if level is not None)

    @property
    def tip(self) -> int:
        return self.node_at(self.tip_m) - self.head - 1

    @property
    def checks(self) -> tuple[Check, ...]:
        return tuple(
            Check(_CHECKS[kind], self.uplift_kn, float(values[self.tip]), "kN", kind=kind)
            for kind, values in self.resistances_kn.items()
        )

    @property
    def tips_m(self) -> Floats:
        return self.level_m[self.head + 1 :]

    @property
    def uplift_kn(self) -> float:
        return self.inputs.spacing_m**2 * WATER_KN_M3 * (self.profile.water_level_m - self.floor_m)

    @property
    def floor_kn(self) -> float:
        return self.inputs.spacing_m**2 * self.inputs.sheet_floor_thickness_m * CONCRETE_KN_M3

    def _block_kn(self, level_m: Floats) -> Floats:
        """It weighs the floor, the soil and the pile of the whole cell above each level."""
        stress = self.profile.stresses(level_m).effective_kpa - float(self.friction["Δσ"])
        return self._floor_and_pile_kn(level_m) + self.cell.area_m2 * stress

    def _floor_and_pile_kn(self, level_m: Floats) -> Floats:
        return self.floor_kn + self.cell.pile_area_m2 * (CONCRETE_KN_M3 - WATER_KN_M3) * (self.floor_m - level_m)

    def clump_kn(self, tips_m: Floats) -> Floats:
        """It weighs the floor, the soil and the pile above each tip, where the soil ends in a cone of 45°."""
        edges = np.minimum(np.append(self.profile.tops_m, self.profile.bottom_level_m), self.floor_m)
        weights = self.profile.parameter("unit_weight_kn_m3") - WATER_KN_M3
        return self._floor_and_pile_kn(tips_m) + self.cell.clump_kn(np.ones(tips_m.size), tips_m, edges, weights)

    def weights_kn(self, tip_m: float) -> tuple[Floats, Floats, float]:
        """It gives the bottoms of the layers along the pile, the weights of floor and layers, and their sum."""
        bottoms = np.array([level for level in self.profile.bottoms_m if tip_m < level < self.floor_m])
        running = np.concatenate([[0, self.floor_kn], self._block_kn(bottoms), self.clump_kn(np.array([tip_m]))])
        return np.append(bottoms, tip_m), np.diff(running), float(running[-1])

    @cached_property
    def clump_tip_m(self) -> float | None:
        tips = np.arange(self.floor_m, self.profile.bottom_level_m, -0.01)
        weight = self.clump_kn(tips)
        return float(np.interp(self.uplift_kn, weight, tips)) if weight[-1] >= self.uplift_kn else None

    @cached_property
    def middle_moduli_kpa(self) -> Floats:
        """Each belongs to the slice under a node."""
        stress = self.friction["σ'_0"].array
        return moduli_kpa(self.inputs.swell, (stress[:-1] + stress[1:]) / 2, self.granular[:-1])

    @property
    def slice_heave_m(self) -> Floats:
        """Each belongs to the slice under a node, once that has swollen fully."""
        return np.append(float(self.friction["Δσ"]) * -np.diff(self.level_m) / self.middle_moduli_kpa, 0)

    @cached_property
    def heaving(self) -> dict[str, HeavingPile]:
        """There is one for each method. The heave is summed from the slice under the tip."""
        nodes = slice(self.head, self.node_at(self.tip_m) + 1)
        level, granular, heave = self.level_m[nodes], self.granular[nodes], summed_upward(self.slice_heave_m[nodes])
        return {
            method: HeavingPile(level, granular, self.friction[f"τ_3;{method}"].array[nodes], heave, self.perimeter_m)
            for method in METHODS
        }

    def printed_force_kn(self, method: str, linear: bool) -> Floats | None:
        """The sheet fixes the heave of the pile instead of solving it."""
        heave_mm = self.inputs.sheet_pile_heave_mm
        return None if heave_mm is None else self.heaving[method].force_kn(heave_mm / 1000, linear)

    def swelling(self) -> Swelling | None:
        swell, floor_kpa = self.inputs.swell, self.inputs.sheet_floor_thickness_m * (CONCRETE_KN_M3 - WATER_KN_M3)
        clay = hardest_pressing({self.profile: self.floor_m}, swell, approximate_degree)
        return None if clay is None else Swelling(clay, swell, floor_kpa, approximate_degree)
