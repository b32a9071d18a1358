"""The load cases on the pile, each solved and checked along its length."""

from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geocore.core.formula import Sheet
from geocore.core.messages import joined, msg
from geocore.dolphin.inputs import Fenders
from geocore.dolphin.methods.absorption import (
    Absorption,
    PileCurve,
    absorb,
    curve_for_energy,
    peak_reaction_kn,
    pile_curve,
)
from geocore.dolphin.methods.actions import Actions, LoadKind
from geocore.dolphin.methods.pile_in_soil import PileInSoil
from geocore.dolphin.methods.steel import unity_checks
from geocore.piles.lateral import Beam, Load, NoEquilibriumError, Solution


@dataclass(frozen=True, eq=False)
class Berthing:
    name: str
    contact_name: str
    """It names the soil and the contact level, and is empty if there is only one of each."""
    beam: Beam
    level_m: float
    fender_factor: float
    curve: PileCurve
    absorption: Absorption


@dataclass(frozen=True, eq=False)
class LoadCase:
    kind: LoadKind
    name: str
    pile: PileInSoil
    beam: Beam
    level_m: float
    characteristic_kn: float
    load_factor: float
    soil_factor: float
    steel_factor: float
    twist_arm_m: float = 0.0
    is_cut_off: bool = False
    """The ship is not stopped, so the force is only the last that could be reached, and nothing follows from it."""

    @property
    def design_kn(self) -> float:
        return self.load_factor * self.characteristic_kn

    @cached_property
    def collapse(self) -> tuple[float, float]:
        """It holds the collapse force, and the level that the pile turns about."""
        return self.beam.collapse(self.level_m)

    def _solved(self, force_kn: float) -> Solution | None:
        if force_kn < self.collapse[0] or self.beam.pile.cyclic:
            with suppress(NoEquilibriumError):
                return self.beam.solve([Load(self.level_m, force_kn)])
        return None

    @cached_property
    def design(self) -> Solution | None:
        """It is None without equilibrium."""
        return self._solved(self.design_kn)

    @cached_property
    def service(self) -> Solution | None:
        return self.design if self.load_factor == 1 else self._solved(self.characteristic_kn)

    @cached_property
    def steel(self) -> Sheet | None:
        """The corroded steel is checked at both ends of every element."""
        return None if self.design is None else self.steel_in(self.pile.sections[self.beam], self.design)

    def steel_in(self, section: Sheet, solution: Solution) -> Sheet:
        pile = self.pile.tube.pile
        torsion = np.where(solution.level_m <= self.level_m + 1e-9, self.design_kn * self.twist_arm_m, 0.0)
        factors = self.steel_factor, max(pile.steel.gamma_m1, self.steel_factor)
        return unity_checks(section, solution.moment_knm, solution.shear_kn, torsion, pile.axial_force_kn, *factors)


@dataclass(frozen=True, eq=False)
class Analysis:
    pile: PileInSoil
    berthings: tuple[Berthing, ...]
    cases: tuple[LoadCase, ...]

    @property
    def berthing_cases(self) -> list[LoadCase]:
        """There is one for each berthing, in the same order."""
        return [case for case in self.cases if case.kind == "berthing"]


def analyse(pile: PileInSoil, actions: Actions) -> Analysis:
    fenders, factors, energy_knm = actions.fenders, actions.factors, actions.energy_knm
    berthings = _berthings(pile, fenders, energy_knm)
    rated = fenders.count and fenders.design_force == "rated"
    cases = [
        LoadCase(
            "berthing",
            found.name,
            pile,
            found.beam,
            found.level_m,
            fenders.count * float(fenders.highest_reaction) * found.fender_factor
            if rated
            else found.absorption.peak_force_kn,
            factors.berthing_load,
            factors.berthing_soil,
            factors.berthing_steel,
            pile.twist_arm_m(fenders),
            is_cut_off=not rated and found.absorption.capacity_knm < energy_knm,
        )
        for found in berthings
    ]
    for load in actions.steady:
        force = load.level_m, float(load.characteristic_kn), float(load.load_factor)
        cases.append(LoadCase(load.kind, load.name, pile, pile.weak, *force, factors.other_soil, factors.other_steel))
    return Analysis(pile, berthings, tuple(cases))


def _berthings(pile: PileInSoil, fenders: Fenders, energy_knm: float) -> tuple[Berthing, ...]:
    """A soft and a stiff fender act on each beam at each contact level. Cases that are the same count once."""
    fender_names = {fenders.stiff_factor: msg("stiff fender")} if fenders.count else {1.0: msg("no fender")}
    if fenders.count:
        fender_names.setdefault(fenders.soft_factor, msg("soft fender"))
    found, contacts = [], pile.contacts
    for (beam, level_m), name in contacts.items():
        contact_name = name if len(contacts) > 1 else ""
        if fenders.count:
            curve = pile_curve(beam, level_m, peak_reaction_kn(fenders))
        else:
            curve = curve_for_energy(beam, level_m, energy_knm)
        for factor, fender_name in fender_names.items():
            title = joined([msg("Berthing"), fender_name, contact_name], ", ")
            found.append(
                Berthing(title, contact_name, beam, level_m, factor, curve, absorb(energy_knm, curve, fenders, factor))
            )
    return tuple(found)
