"""Everything unchecked that could turn a liquefaction verdict. What is only shown plays no part."""

from collections.abc import Mapping
from dataclasses import replace

from geocore.core.checks import Check, Reservation
from geocore.core.messages import msg
from geocore.core.numbers import fixed
from geocore.ground import Ground
from geocore.ground.reservations import listed, uncertain_ground
from geocore.liquefaction.methods.assessment import Demand, Site, assess_site
from geocore.liquefaction.methods.driving import Driving
from geocore.liquefaction.methods.flow_slide import FlowSlide
from geocore.liquefaction.methods.reservations.simplifications import deciding_simplifications
from geocore.liquefaction.methods.reservations.unknown_ground import unknown_ground
from geocore.vibrations.methods.clearance import Use
from geocore.vibrations.methods.reservations import low_confidence, prediction_reservations
from geocore.vibrations.methods.resonance import resonance


def vibration_reservations(site: Site, demand: Demand, driving: Driving, distance_m: float) -> list[Reservation]:
    """Where no sand can liquefy, no vibration can turn the check."""
    if site.governing.band is None:
        return []
    allowed_m_s2 = site.governing.governing_m_s2 / demand.required_fs
    uses = [Use(one, "a", allowed_m_s2, distance_m) for one in driving.judged]
    inherited = [
        *prediction_reservations(driving.prediction, uses),
        *resonance(driving.prediction, site.profiles, driving.states_loose_sand),
    ]
    if driving.lender is not None:
        inherited = [reservation.inherited_from(driving.lender) for reservation in inherited]
    if driving.is_confidence_chosen or not demand.is_given:
        return inherited
    remedy = msg("Keep the larger, or tick “Judge at 50 %” under Vibration prediction.")
    return [*low_confidence(uses[:1], remedy), *inherited]


def ground_reservations(
    ground: Ground, site: Site, demand: Demand, driving: Driving | None, distance_m: float | None
) -> list[Reservation]:
    """A site that holds is tried on other ground under the strongest judged vibration that it still takes."""
    if not (demand.is_given and demand.check(site.governing).passes):
        return unknown_ground(site, demand)
    if driving is not None and distance_m is not None:
        judged = [replace(demand, acceleration_m_s2=one.value_at("a", distance_m)) for one in driving.judged]
        demand = max((one for one in judged if one.check(site.governing).passes), key=lambda one: one.acceleration_m_s2)

    def checks_on(other: Ground) -> list[Check]:
        anew = assess_site(other, list(site.assessed), site.rules)
        if anew.unusable:
            raise anew.unusable[min(anew.unusable)]
        return [demand.check(anew.governing)]

    return [
        *unknown_ground(site, demand),
        *uncertain_ground(ground, site.profiles, checks_on),
        *deciding_simplifications(site, demand, is_driving=driving is not None),
    ]


def possible_slides(slides: Mapping[str, FlowSlide]) -> list[Reservation]:
    if not (possible := {name: slide for name, slide in slides.items() if not slide.ruled_out}):
        return []
    needed_m = max(slide.harmless_foreshore_m for slide in possible.values())
    return [
        Reservation(
            "flow_slide",
            msg("The simple check does not rule out a harmful flow slide at {names}.", names=listed(possible)),
            msg("A slide is harmless from a foreshore of {needed} m.", needed=fixed(needed_m + 1e-06, 1, upward=True)),
            msg("Widen “Foreshore”, or mend the steps on the Flow slide tab."),
        )
    ]
