"""The load cases on the pile, each solved and checked along its length."""

from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from geocore.core.errors import InputError
from geocore.core.formula import Expr, Sheet
from geocore.core.live import live
from geocore.dolphin import steel
from geocore.dolphin.energy import Absorption, PileCurve, absorb, curve_for_energy, fender_curve, pile_curve
from geocore.dolphin.inputs import DolphinInputs, Steel
from geocore.dolphin.site import Tube, lateral_pile, tube_of
from geocore.dolphin.soil import Soil
from geocore.piles.lateral import Beam, Load, NoEquilibriumError, Solution
from geocore.piles.lateral.mesh import Mesh

_beam = lru_cache(maxsize=96)(Beam)
_pile_curve = lru_cache(maxsize=192)(pile_curve)


@dataclass(frozen=True, eq=False)
class Berthing:
    name: str
    beam: Beam
    level_m: float
    fender_factor: float
    curve: PileCurve
    absorption: Absorption


@dataclass(frozen=True, eq=False)
class LoadCase:
    name: str
    beam: Beam
    level_m: float
    characteristic_kn: float
    load_factor: float
    soil_factor: float
    steel_factor: float
    twist_arm_m: float = 0.0
    """The torsion over the force."""
    on_bollard: Expr | None = None
    """The design force, if it is the line, the wind off the berth, or an own load at the line's level."""
    is_cut_off: bool = False
    """The ship is not stopped, so the force is only the last that could be reached, and nothing follows from it."""

    @property
    def design_kn(self) -> float:
        return self.load_factor * self.characteristic_kn

    @cached_property
    def collapse(self) -> tuple[float, float]:
        return self.beam.collapse(self.level_m)

    def _solved(self, force_kn: float) -> Solution | None:
        with suppress(NoEquilibriumError):
            return (
                self.beam.solve([Load(self.level_m, force_kn)])
                if force_kn < self.collapse[0] or self.beam.pile.cyclic
                else None
            )
        return None

    @cached_property
    def design(self) -> Solution | None:
        """None without equilibrium."""
        return self._solved(self.design_kn)

    @cached_property
    def service(self) -> Solution | None:
        return self.design if self.load_factor == 1 else self._solved(self.characteristic_kn)


@dataclass(frozen=True, eq=False)
class Analysis:
    inputs: DolphinInputs
    tube: Tube
    berthings: tuple[Berthing, ...]
    cases: tuple[LoadCase, ...]

    @cached_property
    def has_class_4(self) -> bool:
        tube = self.tube
        diameter, wall = Expr(tube.diameter_mm - 2 * tube.loss_mm), Expr(tube.wall_mm - tube.loss_mm)
        return bool((steel.section_class(Sheet(), diameter, wall, Expr(tube.yield_mpa)) == 4).any())

    def steel_along(self, case: LoadCase, wall_mm: np.ndarray | None = None) -> Sheet | None:
        """At both ends of every element, on the corroded section, or with other walls for the pieces of the tube."""
        if (solution := case.design) is None:
            return None
        inputs, walls = self.inputs, self.tube.wall_mm if wall_mm is None else wall_mm
        section = _section_along(self.tube, solution.mesh, tuple(walls.tolist()), inputs.steel)
        torsion = np.where(solution.level_m <= case.level_m + 1e-9, case.design_kn * case.twist_arm_m, 0.0)
        factors = case.steel_factor, max(inputs.steel.gamma_m1, case.steel_factor)
        return steel.unity_checks(
            section, solution.moment_knm, solution.shear_kn, torsion, inputs.axial_force_kn, *factors
        )


@lru_cache(maxsize=8)
def _section_along(tube: Tube, mesh: Mesh, walls_mm: tuple[float, ...], rules: Steel) -> Sheet:
    """All load cases on one beam share it."""
    sizes = (tube.diameter_mm, np.array(walls_mm), tube.yield_mpa, tube.loss_mm)
    diameter, wall, strength, loss = (values[np.repeat(mesh.section, 2)] for values in sizes)
    return steel.resistance(diameter, wall, strength, loss, rules, float(tube.tops_m[0] - tube.bottoms_m[-1]))


@dataclass(frozen=True, eq=False)
class Piles:
    """The dolphin in one soil, in its weak and its strong case, and the levels at which forces act on it."""

    tube: Tube
    weak: Beam
    strong: Beam
    high_m: float
    low_m: float
    line_m: float
    twist_arm_m: float

    @property
    def contacts(self) -> dict[tuple[Beam, float], str]:
        """Each pile at each contact level, with its name. Those that are the same count once."""
        contacts = {(self.weak, self.high_m): "weak soil"}
        contacts.setdefault((self.strong, self.high_m), "strong soil")
        contacts.setdefault((self.strong, self.low_m), "strong soil, low contact")
        contacts.setdefault((self.weak, self.low_m), "weak soil, low contact")
        return contacts


def piles_of(inputs: DolphinInputs, soil: Soil) -> Piles:
    tube = tube_of(inputs, soil)
    fenders, top_m = inputs.fenders, inputs.cans[0].top_level_m
    high_m = fenders.level_m
    low_m = high_m if fenders.lowest_level_m is None else fenders.lowest_level_m
    line_m = top_m if inputs.mooring.line_level_m is None else inputs.mooring.line_level_m
    levels = [
        (high_m, ("fenders", "level_m")),
        (low_m, ("fenders", "lowest_level_m")),
        (line_m, ("mooring", "line_level_m")),
    ]
    for level_m, field in [*levels, *((own.level_m, ("own_loads",)) for own in inputs.own_loads)]:
        if not soil.bed_level_m < level_m <= top_m:
            raise InputError("A force must act on the pile, between the bed and its top.", *field)
    if low_m > high_m:
        raise InputError("The lowest contact lies above the contact level.", "fenders", "lowest_level_m")
    nodes = (high_m, low_m, line_m, *(own.level_m for own in inputs.own_loads))
    try:
        weak = _beam(lateral_pile(inputs, soil, tube, True, nodes))
        strong = weak if soil.is_low_estimate else _beam(lateral_pile(inputs, soil, tube, False, nodes))
    except InputError as error:
        raise error.within("seabed", "layers" if inputs.seabed.profile is None else "profile") from None
    arm_mm = float(tube.diameter_mm[tube.piece_at(high_m)]) / 2
    arm_mm += (fenders.height_mm + fenders.panel_mm) * (fenders.count > 0)
    return Piles(tube, weak, strong, high_m, low_m, line_m, fenders.friction * arm_mm / 1000)


def analyse(inputs: DolphinInputs, soil: Soil, energy_knm: float, line_kn: Expr, wind_kn: Expr) -> Analysis:
    piles, fenders, factors, mooring = piles_of(inputs, soil), inputs.fenders, inputs.factors, inputs.mooring
    weak, high_m, line_m = piles.weak, piles.high_m, piles.line_m
    berthings = _berthings(inputs, energy_knm, piles)
    rated = fenders.count and fenders.design_force == "rated"
    cases = [
        LoadCase(
            found.name,
            found.beam,
            found.level_m,
            fenders.count * float(fenders.highest_reaction) * found.fender_factor
            if rated
            else found.absorption.peak_force_kn,
            factors.berthing_load,
            factors.berthing_soil,
            factors.berthing_steel,
            piles.twist_arm_m,
            is_cut_off=not rated and found.absorption.capacity_knm < energy_knm,
        )
        for found in berthings
    ]
    others = [("Line", line_m, line_kn, live(factors).line_load, True)]
    if mooring.wind_acts in ("both", "fenders"):
        others.append(("Wind onto the berth", high_m, wind_kn, live(factors).wind_load, False))
    if mooring.wind_acts in ("both", "bollard"):
        others.append(("Wind off the berth", line_m, wind_kn, live(factors).wind_load, True))
    others += [(own.name, own.level_m, live(own).force_kn, 1.0, own.level_m == line_m) for own in inputs.own_loads]
    resisting = (factors.other_soil, factors.other_steel)
    cases += [
        LoadCase(name, weak, level_m, float(force), float(factor), *resisting, 0, factor * force if pulls else None)
        for name, level_m, force, factor, pulls in others
        if float(force) > 0
    ]
    return Analysis(inputs, piles.tube, berthings, tuple(cases))


def _berthings(inputs: DolphinInputs, energy_knm: float, piles: Piles) -> tuple[Berthing, ...]:
    """A soft and a stiff fender, on the most yielding and on the stiffest pile. Cases that are the same count once."""
    fenders, contacts = inputs.fenders, piles.contacts
    kinds = {fenders.stiff_factor: "stiff fender"} if fenders.count else {1.0: "no fender"}
    if fenders.count:
        kinds.setdefault(fenders.soft_factor, "soft fender")
    found = []
    for (beam, level_m), pile_name in contacts.items():
        if fenders.count:
            curve = _pile_curve(beam, level_m, float(fender_curve(fenders, max(kinds))[1].max()))
        else:
            curve = curve_for_energy(beam, level_m, energy_knm)
        for factor, kind in kinds.items():
            name = f"Berthing, {kind}" + (f", {pile_name}" if len(contacts) > 1 else "")
            found.append(Berthing(name, beam, level_m, factor, curve, absorb(energy_knm, curve, fenders, factor)))
    return tuple(found)
