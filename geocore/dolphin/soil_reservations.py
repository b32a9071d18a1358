"""What could turn a dolphin's checks in the ground between its bed and its tip."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace

import numpy as np

from geocore.core.document import Check, Reservation
from geocore.core.errors import InputError
from geocore.dolphin import soil_variants
from geocore.dolphin.assessment import trial_checks
from geocore.dolphin.cases import piles_of
from geocore.dolphin.checks import IN_THE_SOIL
from geocore.dolphin.coverage import Coverage, coverage_of
from geocore.dolphin.inputs import DolphinInputs
from geocore.dolphin.reservations import outcome_of, worst_of
from geocore.dolphin.soil import Soil
from geocore.dolphin.soil_variants import DENSE_SAND, SOFT_CLAY, with_soil_in
from geocore.ground import Ground
from geocore.ground import reservations as shared
from geocore.ground.profile import Profile, Stretch, within


def soil_reservations(inputs: DolphinInputs, ground: Ground, coverage: Coverage, holds: bool) -> list[Reservation]:
    """`holds` says that there are checks and that all pass. Only then is there a verdict that a variant could turn."""
    profiles = [soil.profile for soil in coverage.soils if soil.profile]
    found = [
        *shared.left_out(coverage.unusable),
        *_early_end(inputs, coverage.short),
        *_unmeasured(inputs, coverage.soils, holds),
        *_without_friction(inputs, coverage.soils),
        *shared.cone_reservations(profiles),
        *_linear_springs(inputs, coverage.soils),
    ]
    if not holds:
        return found

    def checks_on(other: Ground) -> list[Check]:
        return [check for soil in coverage_of(inputs, other).soils for check in trial_checks(inputs, soil)]

    # The ground's water level matters only through the layers that are proposed with it.
    doubted = [one if one.layers_proposed else replace(one, water_assumed=False) for one in profiles]
    return [*found, *_dredging(inputs, coverage.soils), *shared.uncertain_ground(ground, doubted, checks_on)]


def _worst_in(inputs: DolphinInputs, variants: Iterable[Soil]) -> Check | None:
    """None without a ship, or if any variant has no result."""
    try:
        checks = [check for soil in variants for check in trial_checks(inputs, soil) if check.label in IN_THE_SOIL]
    except InputError:
        return None
    return worst_of(checks) if checks else None


def _effect(supposition: str, worst: Check | None) -> str:
    return supposition if worst is None else f"{supposition} {outcome_of(worst)}"


def _early_end(inputs: DolphinInputs, short: Sequence[Soil]) -> list[Reservation]:
    entered = [soil for soil in short if soil.bottom_level_m < soil.bed_level_m]
    worst = _worst_in(inputs, (soil_variants.continued(soil, inputs.tip_level_m) for soil in entered))
    effect = "It may be the weakest ground." if worst is None else _effect("The last layer may go on.", worst)
    remedy = "Raise “Tip level”, or leave it out under CPTs."
    return shared.early_end(
        [soil.profile for soil in short if soil.profile], effect, remedy if entered else shared.LEAVE_OUT
    )


def _along_pile(
    inputs: DolphinInputs, soils: Sequence[Soil], stretches_of: Callable[[Profile], list[Stretch]], confirmed: bool
) -> list[tuple[Soil, list[Stretch]]]:
    found = [
        (soil, within(stretches_of(soil.profile), soil.bed_level_m, inputs.tip_level_m))
        for soil in soils
        if soil.profile and soil.profile.layers_confirmed == confirmed
    ]
    return [(soil, stretches) for soil, stretches in found if stretches]


def _by_name(found: Sequence[tuple[Soil, list[Stretch]]]) -> dict[str, list[Stretch]]:
    return {soil.name or "": stretches for soil, stretches in found}


def _soft_or_dense(inputs: DolphinInputs, found: Sequence[tuple[Soil, list[Stretch]]]) -> str:
    variants = (with_soil_in(inputs.seabed, *one, row) for one in found for row in (SOFT_CLAY, DENSE_SAND))
    return _effect("It may be soft clay or dense sand.", _worst_in(inputs, variants))


def _unmeasured(inputs: DolphinInputs, soils: Sequence[Soil], holds: bool) -> list[Reservation]:
    """Confirmed layers still lack a qc. Their real stiffness takes energy from the pile, and raises the force."""
    if unknown := _along_pile(inputs, soils, lambda profile: profile.unmeasured, confirmed=False):
        return shared.unmeasured_ground(_by_name(unknown), _soft_or_dense(inputs, unknown), shared.CONFIRM_LAYERS)
    if not holds or inputs.seabed.springs == "api":
        return []
    known = _along_pile(inputs, soils, lambda profile: profile.unmeasured, confirmed=True)
    worst = _worst_in(inputs, (with_soil_in(inputs.seabed, *one, DENSE_SAND) for one in known))
    if worst is None or worst.passes:
        return []
    remedy = "Choose the API curves under “Springs”, which need no qc."
    return shared.unmeasured_ground(_by_name(known), _effect("It may be as stiff as dense sand.", worst), remedy)


def _without_friction(inputs: DolphinInputs, soils: Sequence[Soil]) -> list[Reservation]:
    found = _along_pile(inputs, soils, lambda profile: profile.without_friction, confirmed=False)
    worst = _worst_in(inputs, (with_soil_in(inputs.seabed, *one, SOFT_CLAY) for one in found))
    return shared.ground_without_friction(
        _by_name(found), _effect("It may be soft clay.", worst), shared.CONFIRM_LAYERS
    )


def _linear_springs(inputs: DolphinInputs, soils: Sequence[Soil]) -> list[Reservation]:
    meshes = [piles_of(inputs, soil).weak.mesh for soil in soils]
    if all(np.isfinite(mesh.springs.residual_kn_m).all() for mesh in meshes):
        return []
    return [
        Reservation(
            "linear_springs",
            "Linear springs never give way, so soil collapse is not checked.",
            "A pile that is far too short can pass.",
            "Give those layers another “Model” under “Layers”.",
        )
    ]


def _dredging(inputs: DolphinInputs, soils: Sequence[Soil]) -> list[Reservation]:
    worst = _worst_in(inputs, filter(None, (soil_variants.unloaded(inputs.seabed, soil) for soil in soils)))
    if worst is None or worst.passes:
        return []
    return [
        Reservation(
            "dredging",
            "The qc is that before dredging.",
            _effect("In sand it can fall with the root of the stress.", worst),
            "Make the pile longer or stiffer, or allow for it in “Weak soil” or “Em / qc”.",
        )
    ]
