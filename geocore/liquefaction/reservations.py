"""Everything unchecked that could turn a liquefaction verdict. What is only shown plays no part."""

from geocore.core.document import Check, Reservation
from geocore.core.numbers import fixed
from geocore.ground import Ground
from geocore.ground.reservations import listed, uncertain_ground
from geocore.liquefaction.assessment import Site, assess_site, check_of, state_of
from geocore.liquefaction.doubts import doubts
from geocore.liquefaction.driving import Driving
from geocore.liquefaction.flow_slide import flow_slide
from geocore.liquefaction.inputs import LiquefactionInputs
from geocore.liquefaction.unknown_ground import unknown_ground
from geocore.vibrations.calculate import states_loose_sand
from geocore.vibrations.reservations import Use, low_confidence, prediction_reservations
from geocore.vibrations.resonance import resonance


def reservations_of(
    inputs: LiquefactionInputs,
    ground: Ground,
    site: Site,
    driving: Driving | None,
    distance_m: float | None,
    acceleration_m_s2: float,
) -> list[Reservation]:
    found, judged_m_s2 = [], [acceleration_m_s2]
    if driving is not None and distance_m is not None:
        found += _of_the_vibration(inputs, site, driving, distance_m)
        judged_m_s2 = [float(one.acceleration_m_s2(distance_m)) for one in driving.judged]
    held_m_s2 = [one for one in judged_m_s2 if check_of(site.governing, one, inputs.required_fs).passes]
    holds = inputs.has_load and check_of(site.governing, acceleration_m_s2, inputs.required_fs).passes
    strongest_m_s2 = max(held_m_s2) if holds else acceleration_m_s2
    found += unknown_ground(inputs, site, strongest_m_s2)
    if holds:

        def checks_on(other: Ground) -> list[Check]:
            anew = assess_site(inputs, other, list(site.assessed))
            if anew.unusable:
                raise anew.unusable[min(anew.unusable)]
            return [check_of(anew.governing, strongest_m_s2, inputs.required_fs)]

        found += [*uncertain_ground(ground, site.profiles, checks_on), *doubts(inputs, site, strongest_m_s2)]
    return [*found, *_possible_slide(inputs, site)]


def _of_the_vibration(inputs: LiquefactionInputs, site: Site, driving: Driving, distance_m: float) -> list[Reservation]:
    """Where no sand can liquefy, no vibration can turn the check."""
    if site.governing.band is None:
        return []
    allowed_m_s2 = site.governing.governing_m_s2 / inputs.required_fs
    uses = [Use(one, "a", allowed_m_s2, distance_m) for one in driving.judged]
    inherited = [
        *prediction_reservations(driving.prediction, uses),
        *resonance(driving.prediction, site.profiles, states_loose_sand(driving.source)),
    ]
    if inputs.vibrations is not None:
        inherited = [reservation.inherited_from(inputs.vibrations) for reservation in inherited]
    if driving.is_confidence_chosen or not inputs.has_load:
        return inherited
    remedy = "Keep the larger, or tick “Judge at 50 %” under Vibration prediction."
    return [*low_confidence(uses[:1], remedy), *inherited]


def _possible_slide(inputs: LiquefactionInputs, site: Site) -> list[Reservation]:
    if not inputs.flow_slide:
        return []
    points = {name: one.capacity.points for name, one in site.assessed.items()}
    slides = {name: flow_slide(inputs.slope, where, state_of(where)["ψ"]) for name, where in points.items()}
    if not (possible := {name: slide for name, slide in slides.items() if not slide.ruled_out}):
        return []
    needed_m = max(slide.harmless_foreshore_m for slide in possible.values())
    return [
        Reservation(
            "flow_slide",
            f"The simple check does not rule out a harmful flow slide at {listed(possible)}.",
            f"A slide is harmless from a foreshore of {fixed(needed_m + 1e-6, 1, upward=True)} m.",
            "Widen “Foreshore”, or mend the steps on the Flow slide tab.",
        )
    ]
