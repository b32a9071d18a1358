"""The loads can leave these things open."""

from collections.abc import Sequence
from dataclasses import replace

from geocore.bearing.inputs import SERVICE_SHARE
from geocore.bearing.methods.assessment import Assessment, Requirement
from geocore.bearing.methods.reservations.trials import Trials, reserved_if
from geocore.core.checks import Check, Reservation
from geocore.core.messages import msg

_LEAST_SERVICE_SHARE = 0.5


def service_load(trials: Trials) -> list[Reservation]:
    service_kn, design_kn = trials.requirement.service_load_kn, trials.requirement.design_load_kn
    if design_kn is None or service_kn is None or trials.requirement.settlement_limit_mm is None:
        return []

    def failure(load_kn: float) -> Check | None:
        asked = replace(trials.requirement, service_load_kn=load_kn)
        return trials.turned(Assessment(trials.assessment.site, asked).checks(trials.tip))

    if trials.requirement.is_service_load_assumed:
        return reserved_if(
            failure(design_kn),
            "assumed_service_load",
            msg("The service load is assumed, at {share:g} times the design load.", share=SERVICE_SHARE),
            msg("Under the whole design load, the unity check is {unity} ({check})."),
            msg("Give the “Service load”."),
        )
    return reserved_if(
        failure(_LEAST_SERVICE_SHARE * design_kn) if service_kn < _LEAST_SERVICE_SHARE * design_kn else None,
        "low_service_load",
        msg("The service load is less than half the design load, which no load factor explains."),
        msg("Under half the design load, the unity check is {unity} ({check})."),
        msg("Correct the “Service load”."),
    )


def no_design_load(requirement: Requirement, checks: Sequence[Check]) -> list[Reservation]:
    if requirement.design_load_kn is not None or not checks:
        return []
    return [
        Reservation("no_design_load", msg("The bearing capacity is not checked."), "", msg("Give the “Design load”."))
    ]
