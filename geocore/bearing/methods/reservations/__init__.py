"""A reservation names what is unchecked in a bearing result and could turn it."""

from collections.abc import Mapping, Sequence

from geocore.bearing.inputs import Pile
from geocore.bearing.methods.assessment import Assessment, Requirement
from geocore.bearing.methods.reservations import friction, ground, loads, pile
from geocore.bearing.methods.reservations.trials import Trials
from geocore.bearing.methods.resistance import REASONS
from geocore.core.checks import Check, Reservation
from geocore.core.errors import InputError
from geocore.core.formula import Sheet
from geocore.core.messages import msg
from geocore.core.numbers import nap
from geocore.ground import reservations as of_ground
from geocore.piles.site_works import site_works_reservations


def site_reservations(assessment: Assessment, tip: int, unusable: Mapping[str, InputError]) -> list[Reservation]:
    site, trials = assessment.site, Trials(assessment, tip)
    without_value = {name: REASONS[site.cpts[name].reasons[tip]].sentence for name in site.without_value(tip)}
    if not trials.counted:
        unchecked, cause = (
            msg("No CPT has a value at {level}.", level=nap(trials.level_m)),
            without_value[min(without_value)],
        )
        return [
            Reservation("tip_without_result", unchecked, cause, msg("Change the “Tip level”.")),
            *of_ground.left_out(unusable),
        ]
    return [
        *of_ground.left_out({**unusable, **without_value}),
        *ground.settling_ground(trials),
        *ground.open_end(trials),
        *ground.unmeasured(trials),
        *pile.plug(trials),
        *friction.gravel(trials),
        *friction.fixed_level(trials),
        *friction.heavy_fill(trials),
        *friction.surcharge_in_pit(trials),
        *loads.service_load(trials),
        *ground.guessed_soil(trials),
        *of_ground.cone_reservations(trials.profiles),
        *site_works_reservations(site.design.works, trials.profiles),
        *ground.unplaced(site, tip),
        *pile.base_shape(trials),
        *pile.strength(trials),
        *friction.surcharge_on_soft_ground(trials),
        *loads.no_design_load(assessment.requirement, assessment.checks(tip)),
    ]


def typed_reservations(
    section: Pile, requirement: Requirement, checks: Sequence[Check], sheet: Sheet
) -> list[Reservation]:
    """These belong to the original sheet's method. As long as nothing is checked, nothing can be turned."""
    if not checks:
        return []
    left_out = Reservation(
        "negative_friction_left_out",
        msg("Negative skin friction is left out, as in the original sheet."),
        msg("In ground that settles, it can take a third of the resistance or more."),
        msg("Choose the method “NEN 9997-1 on CPTs”."),
    )
    return [left_out, *pile.typed_base_shape(section, sheet), *loads.no_design_load(requirement, checks)]
