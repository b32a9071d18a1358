"""Uplift of the clay, loam and peat that is left under the floor (EN 1997-1, 2.4.7.4)."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby

import numpy as np

from geocore.core.arrays import Floats, Mask
from geocore.core.formula import Sheet
from geocore.core.messages import msg
from geocore.core.numbers import nap
from geocore.tension.inputs import Floor
from geocore.tension.methods.capacity import Capacity
from geocore.tension.methods.loads import Uplift
from geocore.tension.methods.slices import Slices
from geocore.tension.methods.swell import cohesive_stretches


@dataclass(frozen=True, eq=False)
class TightLayer:
    """The floor and the soil down to the base of this layer stand against the water under it."""

    profile: int
    name: str
    """It is the name of the profile."""
    base_m: float
    uplift: Uplift
    soil_kpa: float
    lifting_kpa: float
    weight_kpa: float
    """This and the lifting pressure are design values."""

    @property
    def shortfall_kpa(self) -> float:
        return self.lifting_kpa - self.weight_kpa

    def sheet(self, held_kpa: float) -> Sheet:
        s = _balance(self.uplift, self.soil_kpa)
        s.title = msg("Uplift of the layer that ends at {level} in {name}", level=nap(self.base_m), name=self.name)
        piles = s.solved("r_piles", held_kpa, "kPa", msg("what field piles hold from below the base"))
        s.step("r_d", s["G_d"] + piles, "kPa", msg("design resistance"))
        return s


def _balance(uplift: Uplift, soil_kpa: Floats | float) -> Sheet:
    s = Sheet()
    _, _, weight = uplift.balance(s)
    soil = s.solved("G_soil", soil_kpa, "kPa", msg("total weight of the soil above the base"))
    s.step("G_d", s["γ_stb"] * (weight + soil), "kPa", msg("design weight"))
    return s


def tight_layers(floor: Floor, ground: Sequence[Slices]) -> list[TightLayer]:
    """The layers of all profiles are balanced in one pass."""
    rows = []
    for index, slices in enumerate(ground):
        profile, floor_m = slices.profile, float(slices.edges_m[0])
        bases = np.array([bottom_m for _, bottom_m in cohesive_stretches(profile, floor_m)])
        heads = np.maximum(
            profile.heads_m[profile.layer_index(bases - 1e-3)], -np.inf if floor.head_m is None else floor.head_m
        )
        total = profile.stresses(np.append(floor_m, bases)).total_kpa
        rows += [
            (index, head_m, base_m, profile.water_unit_weight_kn_m3, soil_kpa)
            for head_m, base_m, soil_kpa in zip(heads, bases, total[1:] - total[0], strict=True)
        ]
    if not rows:
        return []
    _, heads, bases, waters, soils = np.array(rows).T
    s = _balance(Uplift(floor, heads, bases, waters), soils)
    return [
        TightLayer(
            index, ground[index].profile.name, base_m, Uplift(floor, head_m, base_m, water), soil, lifting, weight
        )
        for (index, head_m, base_m, water, soil), lifting, weight in zip(
            rows, s["u_d"].array.tolist(), s["G_d"].array.tolist(), strict=True
        )
    ]


@dataclass(frozen=True, eq=False)
class HeldLayers:
    """It is the field piles that hold a tight layer down, with what they hold from below its base."""

    layers: Sequence[TightLayer]
    held_kpa: Floats
    """It runs by layer, field cell and tip level."""
    lifts: Mask
    """It says whether any layer lifts, by profile, field cell and tip level."""

    @cached_property
    def lifts_anywhere(self) -> Mask:
        return np.asarray(self.lifts.any(axis=0))


def held_down(layers: Sequence[TightLayer], found: Capacity) -> HeldLayers:
    field = [index for index, cell in enumerate(found.cells) if cell.position == "field"]
    soil_m2 = np.array([[found.cells[index].area_m2] for index in field])
    held = np.zeros((len(layers), len(field), found.tips_m.size))
    lifts = np.zeros((len(found.shafts), *held.shape[1:]), bool)
    for profile, numbers in groupby(range(len(layers)), lambda number: layers[number].profile):
        own, shaft = list(numbers), found.shafts[profile]
        bases, shortfalls = np.array([(layers[number].base_m, layers[number].shortfall_kpa) for number in own]).T
        friction = found.shaft_kn[0, profile, field] - shaft.at(bases)[0, field].T[..., None]
        clump = found.clump_kn[profile, field] - soil_m2 * shaft.slices.design_stress_kpa(bases)[:, None, None]
        held[own] = np.maximum(np.minimum(friction, clump), 0) / (soil_m2 + found.cells[0].pile_area_m2)
        lifts[profile] = (held[own] < shortfalls[:, None, None]).any(axis=0)
    return HeldLayers(layers, held, lifts)
