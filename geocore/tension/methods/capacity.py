"""Design resistance in tension (NEN 9997-1, 7.6.3.3), for all profiles, cells and tip levels at once."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geocore.core.arrays import Floats, Mask
from geocore.core.errors import InputError
from geocore.core.formula import Sheet
from geocore.core.messages import msg
from geocore.piles.correlation import Pooled, pool, xi_factors
from geocore.piles.pooling import CptPlan
from geocore.tension.inputs import Factors
from geocore.tension.methods.grid import Cell
from geocore.tension.methods.group_effect import densification, taken_kpa
from geocore.tension.methods.section import Section
from geocore.tension.methods.slices import GAMMA_WEIGHT, Slices

_CLOSED_TUBE, _STEEL_KN_M3 = "S1", 78.5
_CONCRETE_KN_M3 = 24.0


@dataclass(frozen=True, eq=False)
class Shaft:
    """It holds the friction in one profile, with a row per cell."""

    slices: Slices
    f1: Floats
    unreduced_kn: Floats
    """It is the friction of each slice before f2, with the ξ of a single CPT."""
    running_kn: Floats
    """It is summed from the floor down, and runs by ξ, cell and edge."""

    def at(self, level_m: Floats) -> Floats:
        edges = self.slices.edges_m
        place = np.interp(-level_m, -edges, np.arange(edges.size))
        above = np.minimum(place.astype(int), edges.size - 2)
        share = place - above
        force: Floats = self.running_kn[..., above] * (1 - share) + self.running_kn[..., above + 1] * share
        return force

    @property
    def has_clay(self) -> bool:
        return not self.slices.granular.all()

    def f2(self, cell: int) -> Floats:
        unreduced = self.unreduced_kn[cell]
        factor: Floats = np.diff(self.running_kn[0, cell]) / np.where(unreduced > 0, unreduced, np.nan)
        return factor


@dataclass(frozen=True, eq=False)
class Capacity:
    """Arrays run by profile, cell and tip level, with NaN where a profile does not reach."""

    tips_m: Floats
    cells: Sequence[Cell]
    shafts: Sequence[Shaft]
    xis: tuple[float, ...]
    """The ξ of a single CPT comes first. If the CPTs are pooled, ξ3 and ξ4 follow."""
    shaft_kn: Floats
    """It has a first axis for ξ."""
    weight_kn: Floats
    clump_kn: Floats
    cone_deg: Floats
    """It is half the angle of the clump's cone."""
    plan: CptPlan

    @cached_property
    def by_xi(self) -> Floats:
        return np.minimum(self.shaft_kn + self.weight_kn, self.clump_kn)

    @property
    def design_kn(self) -> Floats:
        own: Floats = self.by_xi[0]
        return own

    @cached_property
    def _scatter(self) -> list[Pooled]:
        """Weight and clump damp the scatter of the ground, so that of the friction alone must be small too."""
        return [
            pool(kn.reshape(len(self.shafts), -1), stiff=False, plan=self.plan)
            for kn in (self.design_kn, self.shaft_kn[0])
        ]

    def pooling_obstacle(self, cell: int, tip: int) -> str:
        """It says why the CPTs are not pooled there, and is empty if they are."""
        column = cell * self.tips_m.size + tip
        worst_first = sorted(self._scatter, key=lambda one: -one.variation[column])
        return next(filter(None, (one.obstacle(column) for one in worst_first)), "")

    @cached_property
    def mean_with_xi3_kn(self) -> Floats:
        """It runs by cell and tip level. A CPT that the project holds twice counts once."""
        with_xi3 = self.by_xi[1]
        return pool(with_xi3.reshape(len(with_xi3), -1), stiff=False, plan=self.plan).mean_kn.reshape(with_xi3[0].shape)

    @property
    def variations(self) -> Floats:
        """Those of the resistance and of the friction alone each run by cell and tip level."""
        return np.reshape([one.variation for one in self._scatter], (2, *self.design_kn.shape[1:]))

    @cached_property
    def may_pool(self) -> Mask:
        reached = np.isfinite(self.design_kn.min(axis=0))
        alike: Mask = np.logical_and(*(one.pooled for one in self._scatter)).reshape(reached.shape) & reached
        return alike

    @cached_property
    def site_kn(self) -> Floats:
        """It runs by cell and tip level, where all profiles reach. f2 is not linear, so each ξ has its own run."""
        lowest: Floats = self.design_kn.min(axis=0)
        if len(self.xis) == 1:
            return lowest
        return np.where(self.may_pool, np.minimum(self.mean_with_xi3_kn, self.by_xi[2].min(axis=0)), lowest)


def capacity(
    section: Section,
    factors: Factors,
    gamma_var: float,
    ground: Sequence[Slices],
    cells: Sequence[Cell],
    tips_m: Floats,
) -> Capacity:
    """`gamma_var` is γm;var;qc, the factor on a varying load."""
    plan = CptPlan([s.profile for s in ground], factors.pooling_distance_m)
    xis = _xis(factors, len(set(plan.originals)) if factors.pooled else 1)
    shafts = _shafts(section, factors, ground, cells, factors.gamma_s * gamma_var, np.array(xis))
    reached = np.array([(tips_m < s.edges_m[0]) & (tips_m >= s.edges_m[-1] - 1e-6) for s in ground])
    blank = np.where(reached, 0, np.nan)[:, None]
    cones = np.array([[_cone_deg(section, s, cell, tips_m) for cell in cells] for s in ground])
    clumps = [
        [
            cell.clump_kn(slope, tips_m, s.weight_edges_m, s.weights_kn_m3)
            for cell, slope in zip(cells, slopes, strict=True)
        ]
        for s, slopes in zip(ground, np.tan(np.radians(cones)), strict=True)
    ]
    weights = np.array([_pile_weight_kpa(section, s, tips_m) for s in ground])[:, None] * cells[0].pile_area_m2
    shaft = np.stack([found.at(tips_m) for found in shafts], axis=1)
    return Capacity(tips_m, cells, shafts, xis, shaft + blank, weights + blank, np.array(clumps) + blank, cones, plan)


def _cone_deg(section: Section, slices: Slices, cell: Cell, tips_m: Floats) -> Floats:
    """A field pile's cone lies at its tip; any other one runs through all the layers."""
    inside = cell.position == "field"
    if section.displaces:
        return np.full(tips_m.size, 45.0 if inside else 30.0)
    profile, edges = slices.profile, slices.weight_edges_m
    phi = profile.parameter("phi_deg")
    along = phi[profile.layer_index((edges[:-1] + edges[1:]) / 2)]
    if np.isnan(along).any():
        raise InputError(
            msg("The clump of this pile type needs φ′ in every layer of {name} under the floor.", name=profile.name)
        )
    if inside:
        return 2 / 3 * np.nan_to_num(phi[profile.layer_index(tips_m)])
    mean: Floats = slices.summed_to(tips_m, along) / np.maximum(edges[0] - tips_m, 1e-9)
    return mean / 2


def f1_sheet(factors: Factors, slices: Slices, crowding: Floats) -> Sheet:
    if factors.e_max <= factors.e_min:
        raise InputError(msg("The highest void ratio must exceed the lowest."), "factors", "e_max")
    sheet, stress = Sheet(), slices.profile.stresses(slices.middles_m).effective_kpa
    densification(sheet, slices.measured_mpa, stress, crowding, (factors.e_min, factors.e_max))
    return sheet


def _xis(factors: Factors, count: int) -> tuple[float, ...]:
    if factors.xi is not None:
        return (factors.xi,)
    pooled = xi_factors(count, factors.stiff_structure) if count > 1 else ()
    return xi_factors(1, factors.stiff_structure)[0], *pooled


def _pile_weight_kpa(section: Section, slices: Slices, tips_m: Floats) -> Floats:
    pile, weight = section.pile, section.pile.unit_weight_kn_m3
    if weight is None and pile.pile_class.material == "concrete":
        weight = _CONCRETE_KN_M3
    if weight is None and pile.type == _CLOSED_TUBE:
        width_m, length_m = pile.width_m, pile.width_m if pile.shape == "round" else pile.length_m or pile.width_m
        hollow = max(1 - pile.wall_mm / 500 / width_m, 0) * max(1 - pile.wall_mm / 500 / length_m, 0)
        weight = _STEEL_KN_M3 * (1 - hollow)
    if not weight or not section.displaces:
        return np.zeros(tips_m.size)
    return slices.summed_to(tips_m, weight / GAMMA_WEIGHT - slices.buoyancy_kn_m3)


def _shafts(
    section: Section, factors: Factors, ground: Sequence[Slices], cells: Sequence[Cell], gamma: float, xis: Floats
) -> list[Shaft]:
    """f2 must be found slice by slice, so all profiles go down together, padded to one length."""
    count = max(s.alpha.size for s in ground)
    friction = np.zeros((count, len(ground), xis.size, len(cells)))
    stress, granular = np.zeros((count + 1, len(ground), 1, 1)), np.zeros((count, len(ground), 1, 1), bool)
    crowding, f1s = np.array([[cell.crowding] for cell in cells]), []
    for index, s in enumerate(ground):
        f1 = np.ones((len(cells), s.alpha.size))
        if factors.densification and section.displaces:
            f1 = np.where(s.granular, f1_sheet(factors, s, crowding)["f_1"].array, 1)
        f1s.append(f1)
        force = f1 * (section.perimeter_m / gamma) * s.alpha * 1000 * s.cut_off_mpa * s.thickness_m
        friction[: s.alpha.size, index] = force.T[:, None] / xis[:, None]
        stress[: s.edges_m.size, index, 0, 0] = s.design_stress_kpa(s.edges_m)
        granular[: s.alpha.size, index, 0, 0] = s.granular
    area = np.array([cell.area_m2 for cell in cells])
    alone = np.isinf(area)
    running = taken_kpa(friction / area, stress, granular) * np.where(alone, 0, area)
    running[1:, ..., alone] = np.cumsum(friction[..., alone], axis=0)
    return [
        Shaft(s, f1, friction[: s.alpha.size, index, 0].T, np.moveaxis(running[: s.edges_m.size, index], 0, -1))
        for index, (s, f1) in enumerate(zip(ground, f1s, strict=True))
    ]
