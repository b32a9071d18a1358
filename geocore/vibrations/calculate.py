"""Inputs in, a VibrationsResult out."""

import math
from dataclasses import replace

from geocore.core.live import live
from geocore.ground import Ground
from geocore.ground.site import chosen_profiles
from geocore.vibrations.inputs import Confidence, VibrationsInputs
from geocore.vibrations.methods.clearance import checked_objects, clearance
from geocore.vibrations.methods.cur166 import calibrated
from geocore.vibrations.methods.distances import rounded_up_m
from geocore.vibrations.methods.own_figures import (
    limits_left_off_rows,
    own_parameter_warnings,
    readings_excess,
    readings_over_limit,
)
from geocore.vibrations.methods.prediction import Prediction, predictions
from geocore.vibrations.methods.reservations import flags_without_effect, prediction_reservations, unchosen_median
from geocore.vibrations.methods.resonance import may_resonate, resonance
from geocore.vibrations.methods.warnings import (
    calibration_warnings,
    confidence_warnings,
    reach_warnings,
    unasked_floors,
)
from geocore.vibrations.result import VibrationsResult


def calculate(inputs: VibrationsInputs, ground: Ground | None = None) -> VibrationsResult:
    """The laws carry their own soil parameters, so the project's CPTs only tell whether there is loose sand."""
    found = predictions_of(inputs, inputs.confidence)
    chosen = found[inputs.hammer_index]
    main = clearance(chosen, inputs.target, live(inputs).own_limit_mm_s, inputs.assessment)
    objects = checked_objects(chosen, inputs.buildings, inputs.assessment)

    uses = [one.use for one in objects]
    if not uses and 0 < main.safe_distance_m < math.inf:
        uses = [main.use_at(rounded_up_m(main.safe_distance_m))]
    profiles = chosen_profiles(ground, ground.cpt_names).usable if ground and any(map(may_resonate, found)) else []
    reservations = (
        *(unchosen_median(objects) if inputs.confidence == "sheet" else []),
        *flags_without_effect(inputs.buildings),
        *limits_left_off_rows(inputs.target, inputs.own_limit_mm_s, main, objects),
        *readings_over_limit(chosen, inputs.measurements, objects),
        *prediction_reservations(chosen, uses),
        *resonance(chosen, profiles, inputs.states_loose_sand),
    )
    floors = unasked_floors(chosen, objects, inputs.assessment)
    warnings = (
        *(reservation.text for reservation in reservations),
        *floors,
        *own_parameter_warnings([one.use for one in objects]),
        *reach_warnings(chosen, [use.distance_m for use in uses]),
        *calibration_warnings(chosen, inputs.calibrate, len(found)),
        *confidence_warnings(inputs.confidence),
    )
    return VibrationsResult(inputs, found, main, objects, tuple(profiles), reservations, warnings, bool(floors))


def predictions_of(inputs: VibrationsInputs, confidence: Confidence) -> tuple[Prediction, ...]:
    """Liquefaction builds on these too, maybe at another confidence."""
    fit = calibrated(inputs.hammers[inputs.measured_index], inputs.measurements) if inputs.calibrate else None
    found = predictions(inputs.hammers, inputs.law, confidence, inputs.cur166, inputs.other_laws, fit)
    if not inputs.measurements or (measured := found[inputs.measured_index]).is_calibrated:
        return found
    excess = readings_excess(measured, inputs.measurements)
    return tuple(
        replace(one, readings_excess=excess) if one.hammer.is_impact == measured.hammer.is_impact else one
        for one in found
    )
