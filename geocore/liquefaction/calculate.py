"""Inputs and ground in, a LiquefactionResult out."""

import math

from geocore.core.errors import InputError
from geocore.core.messages import msg
from geocore.ground import Ground
from geocore.ground.site import covered_names
from geocore.liquefaction.inputs import LiquefactionInputs
from geocore.liquefaction.methods.assessment import Assessment, Demand, Rules, Site, assess, assess_site
from geocore.liquefaction.methods.boulanger_idriss import GRAVITY_M_S2
from geocore.liquefaction.methods.driving import Driving
from geocore.liquefaction.methods.flow_slide import FlowSlide
from geocore.liquefaction.methods.reservations import ground_reservations, possible_slides, vibration_reservations
from geocore.liquefaction.methods.warnings import warnings_of
from geocore.liquefaction.result import VARIANTS, LiquefactionResult
from geocore.vibrations.calculate import predictions_of
from geocore.vibrations.inputs import VibrationsInputs
from geocore.vibrations.methods.distances import rounded_up_m


def calculate(
    inputs: LiquefactionInputs, ground: Ground, vibrations: VibrationsInputs | None = None
) -> LiquefactionResult:
    """`vibrations` holds the inputs of the calculation that `inputs.vibrations` names, if it names one."""
    site, shown = _site_and_shown(inputs, ground)
    driving = _driving(inputs, vibrations) if inputs.loading == "pile_driving" else None
    distance_m, acceleration_m_s2 = _load(inputs, site, driving)
    demand = Demand(acceleration_m_s2, inputs.required_fs, inputs.has_load)

    slides, slide = {}, None
    if inputs.flow_slide:
        slides = {name: FlowSlide(inputs.slope, one.points) for name, one in site.assessed.items()}
        slide = slides.get(shown.profile.name) or FlowSlide(inputs.slope, shown.points)

    reservations = (
        *(vibration_reservations(site, demand, driving, distance_m) if driving and distance_m else []),
        *ground_reservations(ground, site, demand, driving, distance_m),
        *possible_slides(slides),
    )
    warnings = (
        *(reservation.text for reservation in reservations),
        *warnings_of(site, shown, demand, driving, inputs.distance_m, reservations),
        *(slide.warnings if slide else []),
    )
    return LiquefactionResult(inputs, ground, shown, site, driving, distance_m, demand, slide, reservations, warnings)


def rules_of(inputs: LiquefactionInputs) -> Rules:
    """The sheet's method always judges per layer."""
    return Rules(
        VARIANTS[inputs.method],
        inputs.triggering.per_layer or inputs.method == "sheet",
        inputs.magnitude,
        inputs.triggering,
        inputs.least_thickness_m,
        inputs.depth_limit_m,
    )


def _site_and_shown(inputs: LiquefactionInputs, ground: Ground) -> tuple[Site, Assessment]:
    site = assess_site(ground, covered_names(ground, inputs.cpts, inputs.profile), rules_of(inputs))
    if inputs.profile is None and site.assessed:
        return site, site.governing
    if inputs.profile is not None or not site.unusable:
        shown = assess(ground.profile(inputs.profile, "profile"), site.rules)
        if site.assessed:
            return site, shown
    raise InputError(str(site.unusable[min(site.unusable)]), "cpts")


def _driving(inputs: LiquefactionInputs, linked: VibrationsInputs | None) -> Driving:
    lender = inputs.vibrations
    if lender is None:
        source = VibrationsInputs(
            hammers=inputs.hammers,
            chosen_hammer=inputs.chosen_hammer,
            confidence=inputs.confidence,
            cur166=inputs.cur166,
        )
    elif linked is None:
        raise InputError(msg("The project has no vibrations calculation called “{name}”.", name=lender), "vibrations")
    else:
        source = linked
    try:
        found = predictions_of(source, "50" if inputs.judge_at_50 else source.confidence)
    except InputError as error:
        if lender is None:
            raise
        raise InputError(msg("In {name}: {error}", name=lender, error=error), "vibrations") from None
    is_chosen = inputs.judge_at_50 or (lender is None and inputs.confidence in ("50", "90"))
    return Driving(found, source.hammer_index, is_chosen, lender, source.calibrate, source.states_loose_sand)


def _load(inputs: LiquefactionInputs, site: Site, driving: Driving | None) -> tuple[float | None, float]:
    """This gives the distance and the acceleration. Without a given load, the site just holds at those."""
    allowed_m_s2 = site.governing.governing_m_s2 / inputs.required_fs
    if driving is None:
        if inputs.pga_g is not None:
            return None, inputs.pga_g * GRAVITY_M_S2
        return None, GRAVITY_M_S2 if allowed_m_s2 == math.inf else allowed_m_s2
    distance_m = inputs.distance_m
    if distance_m is None:
        safe_m = driving.prediction.safe_distance_m("a", allowed_m_s2)
        distance_m = rounded_up_m(safe_m) if 0 < safe_m < math.inf else min(inputs.distances_m)
    if (acceleration := driving.prediction.value_at("a", distance_m)) < 1e-12:
        raise InputError(msg("At this distance the prediction leaves no vibration at all."), "distance_m")
    return distance_m, acceleration
