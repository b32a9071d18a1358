"""Swell that is not in the load, or that is not known well enough."""

import numpy as np

from geocore.core.checks import Reservation
from geocore.core.messages import joined, msg
from geocore.ground.profile import Profile
from geocore.ground.reservations import early_end, listed
from geocore.piles.site_works import SiteWorks
from geocore.tension.inputs import Swell
from geocore.tension.methods.checks import Trials, unity_then
from geocore.tension.methods.design import Design
from geocore.tension.methods.reservations.own_choices import LEVEL_TOLERANCE_M
from geocore.tension.methods.swell import cohesive_stretches, worst_swelling

SHEETS_CLAY = Swell()
_THINNEST_SWELLING_M = 1.0


def open_swell(design: Design, trials: Trials, works: SiteWorks) -> list[Reservation]:
    """It tries the swell as computed, and then what it may be where the clay is not known well enough."""
    if (swelling := design.swelling) is None or not trials.holds:
        return []
    swell = swelling.swell
    if (turned := trials.turned_by_swell(swelling.load_kpa)) is not None:
        return [
            Reservation(
                "swell",
                msg(
                    "The swell of the clay is not in the load, and can put {pressure:.1f} kPa on the floor.",
                    pressure=swelling.load_kpa,
                ),
                unity_then(turned),
                msg("Under Swell, tick “Add the swell load to the design load”."),
            )
        ]
    reservations = []
    is_sheets = (swell.modulus_kpa, swell.permeability_m_day) == (
        SHEETS_CLAY.modulus_kpa,
        SHEETS_CLAY.permeability_m_day,
    )
    slower = swell.replace(permeability_m_day=SHEETS_CLAY.permeability_m_day / 10)
    slowed = worst_swelling(design.profiles, works, slower) if is_sheets else None
    if slowed is not None and (turned := trials.turned_by_swell(slowed.load_kpa)) is not None:
        reservations.append(
            Reservation(
                "assumed_clay",
                msg("The swell rests on the original sheet's clay, and this clay may be ten times less permeable."),
                unity_then(turned),
                msg("Under Swell, give your own “Permeability” and “Clay Eur”."),
            )
        )
    if short := [one for one in design.profiles if swell.clay_bottom_m is None and _ends_in_clay(design, one, works)]:
        relief_kpa = max(float(one.stresses(np.array([design.floor_m])).effective_kpa[0]) for one in short)
        if (turned := trials.turned_by_swell(relief_kpa)) is not None:
            reach = msg("If its clay goes on, the swell can reach {pressure:.1f} kPa.", pressure=relief_kpa)
            reservations += early_end(short, joined([reach, unity_then(turned)]), msg("Under Swell, give “Clay to”."))
    return reservations


def _swelling_clay(design: Design, works: SiteWorks) -> list[Profile]:
    """These profiles have more than a lens of clay under the floor. A lens has swollen before the floor is poured."""
    return [
        profile
        for profile in design.profiles
        for floor_m in [works.surface_m(profile)]
        if any(
            min(top_m, floor_m) - bottom_m >= _THINNEST_SWELLING_M
            for top_m, bottom_m in cohesive_stretches(profile, floor_m)
        )
    ]


def _ends_in_clay(design: Design, profile: Profile, works: SiteWorks) -> bool:
    """Clay that starts below the tips lifts the piles with the floor, and does not count."""
    stretches = cohesive_stretches(profile, works.surface_m(profile))
    if not stretches or stretches[-1][1] > profile.bottom_level_m:
        return False
    return not design.needs_piles or stretches[-1][0] > design.tip_m


def unknown_unloading(design: Design, works: SiteWorks) -> list[Reservation]:
    if design.load.floor is None or works.order != "cpt_after":
        return []
    late = [
        one.name for one in _swelling_clay(design, works) if one.ground_level_m <= design.floor_m + LEVEL_TOLERANCE_M
    ]
    if not late:
        return []
    return [
        Reservation(
            "unknown_unloading",
            msg(
                "There is clay under the floor at {names}, but the unloading is unknown, and so is the swell.",
                names=listed(late),
            ),
            msg("It can be as much as the effective stress that was dug away."),
            msg("Set “Load from” to Typed, with the swell in the load."),
        )
    ]
