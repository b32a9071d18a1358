"""What is worth knowing about a prediction, but cannot turn a verdict."""

from collections.abc import Sequence

from geocore.core.messages import msg
from geocore.core.numbers import fixed
from geocore.vibrations.inputs import Assessment
from geocore.vibrations.methods.clearance import CheckedObject, checked_objects
from geocore.vibrations.methods.cur166 import REFERENCE_M
from geocore.vibrations.methods.prediction import Prediction
from geocore.vibrations.methods.reservations import NEAREST_READING_M


def reach_warnings(prediction: Prediction, distances_m: Sequence[float]) -> list[str]:
    if prediction.law != "cur166" or prediction.is_calibrated:
        return []
    is_inside = any(NEAREST_READING_M <= distance < REFERENCE_M for distance in distances_m)
    return [
        msg("CUR 166 is used inside its reference distance of 5 m. The original study measured from 2 m.")
    ] * is_inside


def calibration_warnings(chosen: Prediction, is_asked_for: bool, hammer_count: int) -> list[str]:
    if is_asked_for and not chosen.is_calibrated:
        return [msg("The calibration does not apply: it holds for CUR 166 and the measured kind of hammer only.")]
    if chosen.is_calibrated and hammer_count == 1:
        return [
            msg(
                "The readings count as made with {hammer}. To predict another hammer, add it beside this one.",
                hammer=chosen.hammer,
            )
        ]
    return []


def confidence_warnings(confidence: str) -> list[str]:
    if confidence not in ("50", "90"):
        return []
    return [msg("You chose to judge at {confidence} %. For buildings, 95 % is advised.", confidence=confidence)]


def unasked_floors(prediction: Prediction, objects: Sequence[CheckedObject], factors: Assessment) -> list[str]:
    """A floor is a requirement of its own, which the user asks for by giving its type."""
    with_floor = [
        one.building.replace(floor="timber") for one in objects if one.building.floor is None and one.check.passes
    ]
    floors = [one.check for one in checked_objects(prediction, with_floor, factors)]
    if not (over := [(floor.severity, floor.label) for floor in floors if not floor.passes]):
        return []
    unity, name = max(over)
    return [
        msg(
            "Only the foundation of {name} is checked. A timber floor would have a unity check of {unity}. "
            "Give its “Floor” to check that too.",
            name=name,
            unity=fixed(unity, 2, upward=True),
        )
    ]
