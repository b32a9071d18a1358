"""What could turn a dolphin's checks in the ground between its bed and its tip."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from geocore.core.checks import Check, Reservation
from geocore.core.errors import InputError
from geocore.core.messages import msg
from geocore.dolphin.inputs import Seabed
from geocore.dolphin.methods.coverage import Coverage
from geocore.dolphin.methods.reservations.variants import effect_of, worst_of
from geocore.dolphin.methods.soil import Soil
from geocore.dolphin.methods.soil_variants import DENSE_SAND, SOFT_CLAY, continued, unloaded, with_soil_in
from geocore.ground import Ground
from geocore.ground import reservations as shared
from geocore.ground.profile import Profile, Stretch, within
from geocore.ground.soil_table import SoilRow
from geocore.piles.lateral import Beam

_Stretches = list[tuple[Soil, list[Stretch]]]


@dataclass(frozen=True)
class SoilTrials:
    """It checks the same pile in soil that might be there instead."""

    seabed: Seabed
    tip_level_m: float
    checks_in: Callable[[Soil], Sequence[Check]]

    def worst_in(self, variants: Iterable[Soil]) -> Check | None:
        """Returns None without a ship, or if any variant has no result."""
        try:
            checks = [check for soil in variants for check in self.checks_in(soil)]
        except InputError:
            return None
        return worst_of(checks) if checks else None

    def worst_with(self, found: _Stretches, *rows: SoilRow) -> Check | None:
        return self.worst_in(with_soil_in(self.seabed, *one, row) for one in found for row in rows)


def soil_reservations(trials: SoilTrials, coverage: Coverage, holds: bool) -> list[Reservation]:
    """`holds` says that there are checks and that all pass."""
    return [
        *shared.left_out(coverage.unusable),
        *_early_end(trials, coverage.short),
        *_unmeasured(trials, coverage.soils, holds),
        *_without_friction(trials, coverage.soils),
        *shared.cone_reservations([soil.profile for soil in coverage.soils if soil.profile]),
    ]


def linear_spring_reservations(beams: Iterable[Beam]) -> list[Reservation]:
    if all(np.isfinite(beam.mesh.springs.residual_kn_m).all() for beam in beams):
        return []
    return [
        Reservation(
            "linear_springs",
            msg("Linear springs never give way, so soil collapse is not checked."),
            msg("A pile that is far too short can pass."),
            msg("Give those layers another “Model” under “Layers”."),
        )
    ]


def other_ground_reservations(
    trials: SoilTrials, ground: Ground, soils: Sequence[Soil], soils_on: Callable[[Ground], Sequence[Soil]]
) -> list[Reservation]:
    """These count only if a design that holds would fail on other, likely ground."""

    def checks_on(other: Ground) -> list[Check]:
        return [check for soil in soils_on(other) for check in trials.checks_in(soil)]

    profiles = [soil.profile for soil in soils if soil.profile]
    # The ground's water level matters only through the layers that are proposed with it.
    doubted = [one if one.layers_proposed else replace(one, water_assumed=False) for one in profiles]
    return [*_dredging(trials, soils), *shared.uncertain_ground(ground, doubted, checks_on)]


def _early_end(trials: SoilTrials, short: Sequence[Soil]) -> list[Reservation]:
    entered = [soil for soil in short if soil.bottom_level_m < soil.bed_level_m]
    worst = trials.worst_in(continued(soil, trials.tip_level_m) for soil in entered)
    effect = (
        msg("It may be the weakest ground.") if worst is None else effect_of(msg("The last layer may go on."), worst)
    )
    remedy = msg("Raise “Tip level”, or leave it out under CPTs.") if entered else shared.LEAVE_OUT
    return shared.early_end([soil.profile for soil in short if soil.profile], effect, remedy)


def _along_pile(
    soils: Sequence[Soil], tip_level_m: float, stretches_of: Callable[[Profile], list[Stretch]], confirmed: bool
) -> _Stretches:
    found = [
        (soil, within(stretches_of(soil.profile), soil.bed_level_m, tip_level_m))
        for soil in soils
        if soil.profile and soil.profile.layers_confirmed == confirmed
    ]
    return [(soil, stretches) for soil, stretches in found if stretches]


def _by_name(found: _Stretches) -> dict[str, list[Stretch]]:
    return {soil.name or "": stretches for soil, stretches in found}


def _unmeasured(trials: SoilTrials, soils: Sequence[Soil], holds: bool) -> list[Reservation]:
    """Confirmed layers still lack a qc. Their real stiffness takes energy from the pile, and raises the force."""
    if unknown := _along_pile(soils, trials.tip_level_m, lambda profile: profile.unmeasured, confirmed=False):
        effect = effect_of(msg("It may be soft clay or dense sand."), trials.worst_with(unknown, SOFT_CLAY, DENSE_SAND))
        return shared.unmeasured_ground(_by_name(unknown), effect, shared.CONFIRM_LAYERS)
    if not holds or trials.seabed.springs == "api":
        return []
    known = _along_pile(soils, trials.tip_level_m, lambda profile: profile.unmeasured, confirmed=True)
    if (worst := trials.worst_with(known, DENSE_SAND)) is None or worst.passes:
        return []
    remedy = msg("Choose the API curves under “Springs”, which need no qc.")
    return shared.unmeasured_ground(_by_name(known), effect_of(msg("It may be as stiff as dense sand."), worst), remedy)


def _without_friction(trials: SoilTrials, soils: Sequence[Soil]) -> list[Reservation]:
    found = _along_pile(soils, trials.tip_level_m, lambda profile: profile.without_friction, confirmed=False)
    effect = effect_of(msg("It may be soft clay."), trials.worst_with(found, SOFT_CLAY))
    return shared.ground_without_friction(_by_name(found), effect, shared.CONFIRM_LAYERS)


def _dredging(trials: SoilTrials, soils: Sequence[Soil]) -> list[Reservation]:
    worst = trials.worst_in(filter(None, (unloaded(trials.seabed, soil) for soil in soils)))
    if worst is None or worst.passes:
        return []
    return [
        Reservation(
            "dredging",
            msg("The qc is that before dredging."),
            effect_of(msg("In sand it can fall with the root of the stress."), worst),
            msg("Make the pile longer or stiffer, or allow for it in “Weak soil” or “Em / qc”."),
        )
    ]
