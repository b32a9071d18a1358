"""Uplift of the clay, loam and peat that is left under the floor."""

from dataclasses import dataclass

import numpy as np

from geocore.core.arrays import Floats
from geocore.core.formula import Sheet
from geocore.tension.capacity import Capacity
from geocore.tension.inputs import TensionInputs
from geocore.tension.loads import layer_uplift
from geocore.tension.swell import cohesive_stretches


@dataclass(frozen=True, eq=False)
class TightLayer:
    profile: int
    balance: Sheet
    """Without the piles."""
    held_kpa: Floats
    """By cell and tip level: what the piles hold from below the layer's base, if they are field piles."""

    @property
    def shortfall_kpa(self) -> float:
        return float(self.balance["u_d"]) - float(self.balance["G_d"])

    def unity(self, cell: int, tip: int) -> float:
        return float(self.balance["u_d"]) / max(float(self.balance["G_d"]) + float(self.held_kpa[cell, tip]), 1e-9)

    def sheet(self, cell: int, tip: int) -> Sheet:
        s = self.balance.copy()
        piles = s.solved("r_piles", self.held_kpa[cell, tip], "kPa", "what field piles hold from below the base")
        s.step("r_d", s["G_d"] + piles, "kPa", "design resistance")
        return s


def tight_layers(inputs: TensionInputs, found: Capacity) -> list[TightLayer]:
    if not inputs.has_uplift:
        return []
    soil_m2 = np.array([[cell.area_m2 if cell.position == "field" else 0] for cell in found.cells])
    layers = []
    for index, shaft in enumerate(found.shafts):
        slices = shaft.slices
        bases = np.array([bottom for _, bottom in cohesive_stretches(slices.profile, slices.edges_m[0])])
        friction_above, stress = shaft.at(bases)[0], slices.design_stress_kpa(bases)
        for number, base_m in enumerate(bases.tolist()):
            friction = found.shaft_kn[0, index] - friction_above[:, [number]]
            clump = found.clump_kn[index] - soil_m2 * stress[number]
            held = np.maximum(np.minimum(friction, clump), 0) / (soil_m2 + found.cells[0].pile_area_m2)
            layers.append(
                TightLayer(index, layer_uplift(inputs.floor, slices.profile, float(slices.edges_m[0]), base_m), held)
            )
    return layers
