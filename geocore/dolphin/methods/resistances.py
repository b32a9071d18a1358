"""What a dolphin can take, whatever the ship: the largest loads at which every check on the pile holds."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

from geocore.core.caching import cached
from geocore.core.messages import msg
from geocore.dolphin.inputs import Factors, Fenders, Seabed
from geocore.dolphin.methods.absorption import absorb, peak_reaction_kn, pile_curve
from geocore.dolphin.methods.actions import ForceLevels
from geocore.dolphin.methods.findings import worst_findings
from geocore.dolphin.methods.load_cases import LoadCase
from geocore.dolphin.methods.pile_checks import DisplacementLimits, case_findings
from geocore.dolphin.methods.pile_in_soil import pile_in_soil
from geocore.dolphin.methods.soil import Soil
from geocore.dolphin.methods.tube import Pile

_LARGEST_FORCE_KN, _PRECISION, _FINEST_KN = 1e5, 0.002, 0.5
_FENDERS = msg("Fenders")
_CaseInSoil = tuple[int, LoadCase]


@dataclass(frozen=True)
class Resistance:
    value: float
    limited_by: str
    soil: int
    """It is the index of the governing soil among those that were given."""


@dataclass(frozen=True)
class Resistances:
    """Each is the least over all soils. The energy is a design value; the forces are before their load factor."""

    energy_knm: Resistance
    berthing_kn: Resistance
    line_kn: Resistance


@cached
def resistances_of(
    pile: Pile,
    seabed: Seabed,
    soils: tuple[Soil, ...],
    levels: ForceLevels,
    fenders: Fenders,
    factors: Factors,
    limits: DisplacementLimits,
) -> Resistances:
    on_berthing = factors.berthing_load, factors.berthing_soil, factors.berthing_steel
    on_line = factors.line_load, factors.other_soil, factors.other_steel
    contacts, lines = [], []
    for index, soil in enumerate(soils):
        standing = pile_in_soil(pile, seabed, soil, levels)
        for beam, level_m in standing.contacts:
            case = LoadCase("berthing", "", standing, beam, level_m, 0, *on_berthing, standing.twist_arm_m(fenders))
            contacts.append((index, case))
        lines.append((index, LoadCase("line", "", standing, standing.weak, levels.line_m, 0, *on_line)))
    force = _largest_force(contacts, limits)
    return Resistances(_largest_energy(contacts, fenders, limits, force), force, _largest_force(lines, limits))


def _largest_force(cases: Sequence[_CaseInSoil], limits: DisplacementLimits) -> Resistance:
    """The weakest case comes first, so that most others need only be tried at its force."""
    least = Resistance(_LARGEST_FORCE_KN, "", 0)
    for index, case in sorted(cases, key=lambda one: one[1].collapse[0]):
        if not (label := _failing(case, least.value, limits)):
            continue
        low, high = 0.0, min(least.value, case.collapse[0] * (1 + _PRECISION))
        while high - low > max(_PRECISION * high, _FINEST_KN):
            middle = (low + high) / 2
            if failing := _failing(case, middle, limits):
                high, label = middle, failing
            else:
                low = middle
        least = Resistance(low, label, index)
    return least


def _failing(case: LoadCase, force_kn: float, limits: DisplacementLimits) -> str:
    """Returns the label of the worst check that fails under a force, if any does."""
    findings = worst_findings(case_findings(replace(case, characteristic_kn=force_kn), limits))
    return next((finding.check.label for finding in findings if not finding.check.passes), "")


def _largest_energy(
    cases: Sequence[_CaseInSoil], fenders: Fenders, limits: DisplacementLimits, force: Resistance
) -> Resistance:
    """Each case takes at least its energy at the site's force. Only one that might govern is taken to its own."""
    least = Resistance(math.inf, "", 0)
    at_least = [(_energy(case, fenders, replace(force, soil=index)), index, case) for index, case in cases]
    for energy, index, case in sorted(at_least, key=lambda one: one[0].value):
        if energy.value < least.value:
            own = _energy(case, fenders, _largest_force([(index, case)], limits))
            least = min(least, own, key=lambda one: one.value)
    return least


def _energy(case: LoadCase, fenders: Fenders, force: Resistance) -> Resistance:
    """Returns what soft or stiff fenders take with the pile, up to a force."""
    peak_kn = peak_reaction_kn(fenders) if fenders.count else math.inf
    if fenders.count and fenders.design_force == "rated" and force.value < peak_kn:
        return replace(force, value=0.0)
    curve = pile_curve(case.beam, case.level_m, min(force.value, peak_kn))
    both = [absorb(math.inf, curve, fenders, factor) for factor in (fenders.soft_factor, fenders.stiff_factor)]
    taken = min(both, key=lambda one: one.capacity_knm)
    return Resistance(taken.capacity_knm, force.limited_by if taken.pile_gives_way else _FENDERS, force.soil)
