"""Where the user's own readings, parameters or limits tell another story than the checks."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from geocore.core.checks import Reservation
from geocore.core.errors import InputError
from geocore.core.messages import msg
from geocore.core.numbers import fixed
from geocore.vibrations.inputs import Cur166, Measurement
from geocore.vibrations.inputs.classes import Target
from geocore.vibrations.methods.clearance import CheckedObject, Clearance, Use
from geocore.vibrations.methods.distances import distance_text
from geocore.vibrations.methods.prediction import Prediction

_CALIBRATE = msg("Calibrate CUR 166 on “Measured peaks” at three distances or more, on Vibrations.")


def readings_excess(measured: Prediction, readings: Sequence[Measurement]) -> float:
    predicted_mm_s = measured.standard.velocity_mm_s(np.array([reading.distance_m for reading in readings]))
    return float(np.max([reading.velocity_mm_s for reading in readings] / np.maximum(predicted_mm_s, 1e-6)))


def readings_over_prediction(holding: Sequence[Use]) -> list[Reservation]:
    scaled = [
        (replace(use, prediction=use.prediction.standard).unity * excess, excess)
        for use in holding
        if (excess := use.prediction.readings_excess) > 1
    ]
    unity, excess = max(scaled, default=(0, 0))
    if unity <= 1:
        return []
    return [
        Reservation(
            "readings_over_prediction",
            msg("One of your readings is {factor} times the 95 % prediction.", factor=fixed(excess, 2, upward=True)),
            msg("Scaled to it, the unity check is {unity}.", unity=fixed(unity, 2, upward=True)),
            _CALIBRATE,
        )
    ]


def readings_over_limit(
    prediction: Prediction, readings: Sequence[Measurement], objects: Sequence[CheckedObject]
) -> list[Reservation]:
    """A fit through many readings can pass under the one that was made at the building, or beyond it."""
    if not prediction.is_calibrated or (fit := prediction.calibration) is None or fit.hammer != prediction.hammer:
        return []
    over = [
        (reading.velocity_mm_s / limit.velocity_mm_s, reading.distance_m, one.building.name)
        for one in objects
        if one.check.passes and not (limit := one.clearance.limit).on_median
        for reading in readings
        if reading.distance_m >= one.building.distance_m and reading.velocity_mm_s > limit.velocity_mm_s
    ]
    if not over:
        return []
    unity, distance_m, name = max(over)
    return [
        Reservation(
            "reading_over_limit",
            msg("The reading at {distance:g} m is over the limit of {name}.", distance=distance_m, name=name),
            msg("With it, the unity check is {unity}.", unity=fixed(unity, 2, upward=True)),
            msg("Stay farther away, or delete that row of “Measured peaks” if it is faulty."),
        )
    ]


def narrowed_spread(holding: Sequence[Use]) -> list[Reservation]:
    """The confidence is only as good as the spread behind it."""
    unity = _unity_with_table(holding, "variation", "spread_factor")
    if unity <= 1:
        return []
    return [
        Reservation(
            "narrowed_spread",
            msg("Your own spread is narrower than CUR 166's, and no readings bear it out."),
            msg("With the table's, the unity check is {unity}.", unity=fixed(unity, 2, upward=True)),
            _CALIBRATE,
        )
    ]


def own_parameter_warnings(uses: Sequence[Use]) -> list[str]:
    unity = _unity_with_table([use for use in uses if use.unity <= 1], "vibrator_v0_mm_s", "impact_v0", "alpha_per_m")
    if unity <= 1:
        return []
    return [
        msg(
            "This holds by your own v0 or damping. With the table's, the unity check is {unity}.",
            unity=fixed(unity, 2, upward=True),
        )
    ]


def _unity_with_table(uses: Sequence[Use], *parameters: str) -> float:
    """It is zero if these parameters are not the user's own, or the table has none for this soil."""
    defaults = {name: Cur166.model_fields[name].default for name in parameters}
    unities = [0.0]
    for use in uses:
        law = use.prediction.cur166
        is_own = any(getattr(law, name) != default for name, default in defaults.items())
        if is_own and use.prediction.law == "cur166" and not use.prediction.is_calibrated:
            try:
                unities.append(replace(use, prediction=replace(use.prediction, cur166=law.replace(**defaults))).unity)
            except InputError:
                continue
    return max(unities)


def limits_left_off_rows(
    target: Target, own_limit_mm_s: float | None, main: Clearance, objects: Sequence[CheckedObject]
) -> list[Reservation]:
    """The page's own limit and flags shape the safe distance only, which is easily taken for all buildings."""

    def is_left_off(one: CheckedObject) -> bool:
        row = one.building
        return row.own_limit_mm_s is None and (
            own_limit_mm_s is not None
            or (target.sensitive and row.sensitive is None)
            or (target.settlement_sensitive and row.settlement_sensitive is None)
        )

    inside = [
        (one.building.distance_m, one.building.name)
        for one in objects
        if one.check.passes
        and one.building.target.limit_class == target.limit_class
        and is_left_off(one)
        and main.use_at(one.building.distance_m).unity > 1
    ]
    if not inside:
        return []
    distance_m, name = min(inside)
    return [
        Reservation(
            "limit_left_off_row",
            msg("The stricter limit of the safe distance is not given in the row of {name}.", name=name),
            msg(
                "It stands at {distance:g} m, and that limit needs {needed}.",
                distance=distance_m,
                needed=distance_text(main.safe_distance_m),
            ),
            msg("In “Buildings”, fill in its own limit, or whether it is sensitive."),
        )
    ]
