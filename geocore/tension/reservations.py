"""What is unchecked in a tension pile design, and could turn its verdict."""

import numpy as np

from geocore.core.document import Check, Reservation
from geocore.core.numbers import nap
from geocore.ground import Ground
from geocore.ground.profile import Profile
from geocore.ground.reservations import cone_reservations, early_end, left_out, listed, uncertain_ground
from geocore.piles.pooling import unplaced_reservation
from geocore.piles.site_works import site_works_reservations
from geocore.tension.checks import Trials
from geocore.tension.design import Design
from geocore.tension.guessed_soil import guessed_soil
from geocore.tension.inputs import Swell
from geocore.tension.remarks import service_exceeds_design
from geocore.tension.swell import cohesive_stretches
from geocore.tension.validity import outside_the_rule

_LEVEL_TOLERANCE_M = 0.5
_THINNEST_SWELLING_M = 1.0
_TIMBER_KN_M3 = 5.0


def reservations_of(design: Design, ground: Ground) -> list[Reservation]:
    trials, profiles = Trials(design), design.profiles
    return [
        *left_out(design.unusable),
        *_nothing_dug(design),
        *site_works_reservations(design.inputs.works, profiles),
        *_swell(design, trials),
        *_unknown_unloading(design),
        *outside_the_rule(design, trials),
        *guessed_soil(design, trials),
        *cone_reservations(profiles),
        *(uncertain_ground(ground, profiles, trials.on_ground) if trials.holds else []),
        *_low_head(design, trials),
        *_unplaced(design),
        *_own_choices(design, trials),
    ]


def _then(check: Check) -> str:
    if check.unity is None:
        return "Nothing is then left to hold the floor down."
    return f"The unity check is then {check.unity_text}."


def _nothing_dug(design: Design) -> list[Reservation]:
    """A forgotten minus sign must not pass as a pit."""
    level_m, ground_m = design.inputs.works.excavation_level_m, max(one.ground_level_m for one in design.profiles)
    if level_m is None or level_m <= ground_m + _LEVEL_TOLERANCE_M:
        return []
    return [
        Reservation(
            "floor_above_ground",
            f"The excavation level, {nap(level_m)}, lies above the ground, {nap(ground_m)}, so nothing is dug.",
            "A real pit has more uplift and less friction.",
            "Give the “Excavation level” in m NAP, with its sign.",
        )
    ]


def _swell(design: Design, trials: Trials) -> list[Reservation]:
    """The swell as computed, and else what it may be where the clay is not known well enough."""
    if (swelling := design.swelling) is None:
        return []
    swell = design.inputs.swell
    if (turned := trials.turned_by_swell(swelling.load_kpa)) is not None:
        return [
            Reservation(
                "swell",
                f"The swell of the clay is not in the load, and can put {swelling.load_kpa:.1f} kPa on the floor.",
                _then(turned),
                "Under Swell, tick “Add the swell load to the design load”.",
            )
        ]
    reservations = []
    is_sheets = (swell.modulus_kpa, swell.permeability_m_day) == (Swell().modulus_kpa, Swell().permeability_m_day)
    slower = swell.replace(permeability_m_day=Swell().permeability_m_day / 10)
    if is_sheets and (turned := trials.turned(add_swell=True, swell=slower)) is not None:
        reservations.append(
            Reservation(
                "assumed_clay",
                "The swell rests on the original sheet's clay, and this clay may be ten times less permeable.",
                _then(turned),
                "Under Swell, give your own “Permeability” and “Clay Eur”.",
            )
        )
    if short := [one for one in design.profiles if swell.clay_bottom_m is None and _ends_in_clay(design, one)]:
        relief_kpa = max(float(one.stresses(np.array([design.floor_m])).effective_kpa[0]) for one in short)
        if (turned := trials.turned_by_swell(relief_kpa)) is not None:
            effect = f"If its clay goes on, the swell can reach {relief_kpa:.1f} kPa. {_then(turned)}"
            reservations += early_end(short, effect, "Under Swell, give “Clay to”.")
    return reservations


def _swelling_clay(design: Design) -> list[Profile]:
    """The profiles with more than a lens of clay under the floor. A lens has swollen before the floor is poured."""
    return [
        profile
        for profile in design.profiles
        for floor_m in [design.inputs.works.surface_m(profile)]
        if any(
            min(top_m, floor_m) - bottom_m >= _THINNEST_SWELLING_M
            for top_m, bottom_m in cohesive_stretches(profile, floor_m)
        )
    ]


def _ends_in_clay(design: Design, profile: Profile) -> bool:
    """Clay that starts below the tips lifts the piles with the floor, and does not count."""
    stretches = cohesive_stretches(profile, design.inputs.works.surface_m(profile))
    if not stretches or stretches[-1][1] > profile.bottom_level_m:
        return False
    return not design.needs_piles or stretches[-1][0] > design.tip_m


def _unknown_unloading(design: Design) -> list[Reservation]:
    works = design.inputs.works
    if not design.inputs.has_uplift or works.order != "cpt_after":
        return []
    late = [one.name for one in _swelling_clay(design) if one.ground_level_m <= design.floor_m + _LEVEL_TOLERANCE_M]
    if not late:
        return []
    return [
        Reservation(
            "unknown_unloading",
            f"There is clay under the floor at {listed(late)}, but the unloading is unknown, and so is the swell.",
            "It can be as much as the effective stress that was dug away.",
            "Set “Load from” to Typed, with the swell in the load.",
        )
    ]


def _low_head(design: Design, trials: Trials) -> list[Reservation]:
    """A typed head under the water level that the ground has just below the floor."""
    inputs = design.inputs
    known = [profile for profile in design.profiles if not profile.water_assumed]
    if not inputs.has_uplift or inputs.floor.head_m is None or not known:
        return []
    own_m = max(float(one.heads_m[one.bottoms_m < inputs.works.surface_m(one)][0]) for one in known)
    if own_m <= inputs.floor.head_m or (turned := trials.turned(floor=inputs.floor.replace(head_m=own_m))) is None:
        return []
    return [
        Reservation(
            "head_under_water_level",
            f"The typed head is lower than the water under the floor, which can rise to {nap(own_m)}.",
            _then(turned),
            "Empty “Head under floor”, or give the lower head on Ground too.",
        )
    ]


def _unplaced(design: Design) -> list[Reservation]:
    if not design.is_pooled(design.governing_cell):
        return []
    alone_kn = design.capacity.design_kn[:, design.judged_cells, design.tip].min()
    return unplaced_reservation(design.profiles, float(alone_kn))


def _own_choices(design: Design, trials: Trials) -> list[Reservation]:
    inputs, factors, pile, found = design.inputs, design.inputs.factors, design.inputs.pile, []
    if factors.densification and (turned := trials.turned(factors=factors.replace(densification=False))):
        found.append(
            Reservation(
                "densification",
                "f1 must be proved by CPTs after driving, at 1 % of the piles and at least three.",
                f"Without f1, the unity check is {turned.unity_text}.",
                "Switch “Densification f1” off, and use those CPTs once they are made.",
            )
        )
    works = inputs.works
    if inputs.has_uplift and works.surcharge_kpa and (turned := trials.turned(works=works.replace(surcharge_kpa=0))):
        found.append(
            Reservation(
                "surcharge_in_pit",
                "The surcharge raises qc as if it pressed on the soil, but the water lifts this floor.",
                f"Without it, the unity check is {turned.unity_text}.",
                "Set the “Surcharge” to 0, and give weight on the floor as “Permanent ballast”.",
            )
        )
    is_unweighed = pile.pile_class.material == "timber" and pile.unit_weight_kn_m3 is None
    if is_unweighed and (turned := trials.turned(pile=pile.replace(unit_weight_kn_m3=_TIMBER_KN_M3))):
        found.append(
            Reservation(
                "floating_pile",
                "A timber pile may float, and that is not counted.",
                f"At {_TIMBER_KN_M3:g} kN/m³, the unity check is {turned.unity_text}.",
                "Give the “Pile's weight”.",
            )
        )
    if service_exceeds_design(design) and (turned := trials.turned(design_load_kn=inputs.service_load_kn)):
        found.append(
            Reservation(
                "service_load",
                "The highest characteristic load exceeds the design load.",
                f"Under that load, the unity check is {turned.unity_text}.",
                "Raise the “Design load”, or correct “Highest Fmax”.",
            )
        )
    return found
