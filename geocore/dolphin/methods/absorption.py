"""The energy that fender and pile take together. Both carry the same force."""

from dataclasses import dataclass, field

import numpy as np

from geocore.core.arrays import Floats, rising_cubic, running_integral
from geocore.core.caching import cached
from geocore.core.errors import InputError
from geocore.core.messages import msg
from geocore.dolphin.inputs import Fenders
from geocore.piles.lateral import Beam

_SOLVED_STEPS, _FINE_STEPS = 12, 400
_NEAR_COLLAPSE = 0.98


@dataclass(frozen=True, eq=False)
class PileCurve:
    """It holds the force against the displacement at the contact level, and the area under that."""

    force_kn: Floats
    displacement_m: Floats
    energy_knm: Floats

    def energy_at(self, force_kn: Floats | float) -> Floats:
        return np.asarray(np.interp(force_kn, self.force_kn, self.energy_knm))


@cached
def pile_curve(beam: Beam, level_m: float, most_kn: float, steps: int = _SOLVED_STEPS) -> PileCurve:
    """It runs up to a force, or to just short of collapse. A cubic through a few solved points serves for many."""
    most_kn = min(most_kn, _NEAR_COLLAPSE * beam.collapse(level_m)[0])
    # The steps shrink towards the end, where the curve bends most.
    force, displacement = (
        beam.push(level_m, most_kn * np.sin(np.linspace(0, 1.2, steps + 1)[1:]) / np.sin(1.2))
        if most_kn > 0
        else (np.zeros(1),) * 2
    )
    if force.size < 2:
        return PileCurve(force, displacement, np.zeros(1))
    fine = np.linspace(0, force[-1], _FINE_STEPS + 1)
    displacement = rising_cubic(force, displacement, fine)
    return PileCurve(fine, displacement, running_integral(fine, displacement))


def curve_for_energy(beam: Beam, level_m: float, energy_knm: float) -> PileCurve:
    """Without fenders, the pile's first stiffness bounds the force that twice this energy can need."""
    probe = beam.push(level_m, np.array([1.0]))[1]
    return pile_curve(
        beam, level_m, float(np.sqrt(4 * energy_knm / probe[-1])) if probe.size > 1 else 0, 2 * _SOLVED_STEPS
    )


@dataclass(frozen=True)
class Absorption:
    """The values hold where the ship stops, or else at the end of the fender's or the pile's travel."""

    capacity_knm: float
    fender_energy_knm: float
    pile_energy_knm: float
    deflection_percent: float
    peak_force_kn: float
    pile_gives_way: bool = False
    path: tuple[Floats, Floats] | None = field(default=None, compare=False)
    """It holds each deflection of the fenders that the pile can carry, and the energy in both together there."""


@cached
def fender_curve(fenders: Fenders, factor: float) -> tuple[Floats, Floats, Floats]:
    """Returns the deflection in per cent, and the reaction and energy of all fenders, both scaled by one factor."""
    points = np.array([(p.deflection_percent, p.reaction_percent, p.energy_percent) for p in fenders.curve]).reshape(
        -1, 3
    )
    if len(points) < 2 or points[0].any() or (np.diff(points[:, ::2], axis=0) <= 0).any() or not points[:, 1].any():
        raise InputError(
            msg("The fender's curve must start at 0, 0, 0, and its deflection and energy must rise."),
            "fenders",
            "curve",
        )
    deflection = np.union1d(np.linspace(0, points[-1, 0], 1441), points[:, 0])
    reaction, energy = (
        np.interp(deflection, points[:, 0], points[:, column]) * factor * fenders.count / 100 for column in (1, 2)
    )
    return deflection, reaction * fenders.reaction_kn, energy * fenders.energy_knm


def peak_reaction_kn(fenders: Fenders) -> float:
    """It is the largest force that stiff fenders put on the pile."""
    return float(fender_curve(fenders, fenders.stiff_factor)[1].max())


def absorb(design_energy_knm: float, pile: PileCurve, fenders: Fenders, factor: float) -> Absorption:
    """Finds the first deflection at which the two hold the energy, by a scan, since their sum need not rise."""
    if not fenders.count:
        force = float(np.interp(design_energy_knm, pile.energy_knm, pile.force_kn))
        capacity = float(pile.energy_knm[-1])
        return Absorption(capacity, 0, min(design_energy_knm, capacity), 0, force, capacity < design_energy_knm)
    deflection, reaction, energy = fender_curve(fenders, factor)
    carried = np.maximum.accumulate(reaction) <= pile.force_kn[-1] * (1 + 1e-9)
    total = (energy + pile.energy_at(reaction))[carried]
    enough = total >= design_energy_knm
    stop = int(enough.argmax()) if enough.any() else total.size - 1
    pile_energy, peak = float(total[stop] - energy[stop]), float(reaction[: stop + 1].max())
    gives_way = not enough.any() and not carried.all()
    path = deflection[carried], total
    return Absorption(
        float(total.max()), float(energy[stop]), pile_energy, float(deflection[stop]), peak, gives_way, path
    )
