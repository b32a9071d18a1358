"""A typed load in a pit, whose floor or clay the water may lift all the same."""

from geocore.core.checks import Check, Reservation
from geocore.core.messages import joined, msg
from geocore.piles.site_works import SiteWorks
from geocore.tension.methods.checks import Trials, unity_then
from geocore.tension.methods.reservations.own_choices import low_head


def lifted_pit(uplift: Trials | None, works: SiteWorks) -> list[Reservation]:
    """`uplift` has the same piles under the load from the floor, and is None unless a typed load holds in a pit."""
    if uplift is None:
        return []
    if uplift.holds:
        return low_head(uplift.design, uplift, works)
    return [
        Reservation(
            "pit_uplift",
            msg("The piles carry the typed load, but in this grid they do not hold the pit down against the water."),
            joined([_effect(check) for check in uplift.checks if not check.passes]),
            msg(
                "Set “Load from” to Uplift of the floor. Or, if the typed load counts on a building's weight or on "
                "a lower head, give the “Permanent ballast” or the “Head under floor”."
            ),
        )
    ]


def _effect(check: Check) -> str:
    if check.unity is None:
        return unity_then(check)
    if check.kind == "clay_uplift":
        return msg("The clay under the floor lifts, with a unity check of {unity}.", unity=check.unity_text)
    return msg(
        "The floor puts {load:.0f} kN on a pile, with a unity check of {unity}.",
        load=check.demand,
        unity=check.unity_text,
    )
