"""What a dolphin can take, whatever the ship: the largest loads at which every check on the pile holds."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

from geocore.dolphin.cases import Analysis, LoadCase, Piles, piles_of
from geocore.dolphin.checks import case_findings, worst_findings
from geocore.dolphin.energy import absorb, fender_curve, pile_curve
from geocore.dolphin.inputs import DolphinInputs
from geocore.dolphin.soil import Soil

_LARGEST_FORCE_KN, _PRECISION = 1e5, 0.002
_FENDERS = "Fenders"
_CaseInSoil = tuple[int, LoadCase]


@dataclass(frozen=True)
class Resistance:
    value: float
    limited_by: str
    soil: int
    """The governing one, as an index in the soils that were given."""


@dataclass(frozen=True)
class Resistances:
    """The least over all soils. The energy is a design value; the forces are before their load factor."""

    energy_knm: Resistance
    berthing_kn: Resistance
    line_kn: Resistance


@lru_cache(maxsize=16)
def resistances_of(inputs: DolphinInputs, soils: tuple[Soil, ...]) -> Resistances:
    sites, factors = [piles_of(inputs, soil) for soil in soils], inputs.factors

    def berthing(piles: Piles) -> list[LoadCase]:
        partial = factors.berthing_load, factors.berthing_soil, factors.berthing_steel
        return [LoadCase("", beam, level_m, 0, *partial, piles.twist_arm_m) for beam, level_m in piles.contacts]

    def line(piles: Piles) -> list[LoadCase]:
        return [LoadCase("", piles.weak, piles.line_m, 0, factors.line_load, factors.other_soil, factors.other_steel)]

    contacts = [(index, case) for index, piles in enumerate(sites) for case in berthing(piles)]
    lines = [(index, case) for index, piles in enumerate(sites) for case in line(piles)]
    force = _largest_force(inputs, sites, contacts)
    return Resistances(_largest_energy(inputs, sites, contacts, force), force, _largest_force(inputs, sites, lines))


def _largest_force(inputs: DolphinInputs, sites: Sequence[Piles], cases: Sequence[_CaseInSoil]) -> Resistance:
    """The weakest case comes first, so that most others need only be tried at its force."""
    least = Resistance(_LARGEST_FORCE_KN, "", 0)
    for index, case in sorted(cases, key=lambda one: one[1].collapse[0]):
        analysis = Analysis(inputs, sites[index].tube, (), ())
        if not (label := _failing(analysis, case, least.value)):
            continue
        low, high = 0.0, min(least.value, case.collapse[0] * (1 + _PRECISION))
        while high - low > max(_PRECISION * high, 0.5):
            middle = (low + high) / 2
            if failing := _failing(analysis, case, middle):
                high, label = middle, failing
            else:
                low = middle
        least = Resistance(low, label, index)
    return least


def _failing(analysis: Analysis, case: LoadCase, force_kn: float) -> str:
    """The label of the worst check that fails under a force, if any does."""
    findings = worst_findings(case_findings(analysis, replace(case, characteristic_kn=force_kn)))
    return next((finding.check.label for finding in findings if not finding.check.passes), "")


def _largest_energy(
    inputs: DolphinInputs, sites: Sequence[Piles], cases: Sequence[_CaseInSoil], force: Resistance
) -> Resistance:
    """Each case takes at least its energy at the site's force. Only one that might govern is taken to its own."""
    least = Resistance(math.inf, "", 0)
    at_least = [(_energy(inputs, case, replace(force, soil=index)), index, case) for index, case in cases]
    for energy, index, case in sorted(at_least, key=lambda one: one[0].value):
        if energy.value < least.value:
            own = _energy(inputs, case, _largest_force(inputs, sites, [(index, case)]))
            least = min(least, own, key=lambda one: one.value)
    return least


def _energy(inputs: DolphinInputs, case: LoadCase, force: Resistance) -> Resistance:
    """What soft or stiff fenders take with the pile, up to a force."""
    fenders = inputs.fenders
    peak_kn = float(fender_curve(fenders, fenders.stiff_factor)[1].max()) if fenders.count else math.inf
    if fenders.count and fenders.design_force == "rated" and force.value < peak_kn:
        return replace(force, value=0.0)
    curve = pile_curve(case.beam, case.level_m, min(force.value, peak_kn))
    both = [absorb(math.inf, curve, fenders, factor) for factor in (fenders.soft_factor, fenders.stiff_factor)]
    taken = min(both, key=lambda one: one.capacity_knm)
    return Resistance(taken.capacity_knm, force.limited_by if taken.pile_gives_way else _FENDERS, force.soil)
