"""Inputs that contradict the ground, or that flatter the design."""

from collections.abc import Sequence

from geocore.core.checks import Reservation
from geocore.core.messages import msg
from geocore.core.numbers import nap
from geocore.ground.profile import Profile
from geocore.piles.pooling import unplaced_reservation
from geocore.piles.site_works import SiteWorks
from geocore.tension.inputs import Factors
from geocore.tension.methods.checks import Trials, unity_then
from geocore.tension.methods.design import Design

LEVEL_TOLERANCE_M = 0.5
PROOF_OF_F1 = msg("f1 must be proved by CPTs after driving, at 1 % of the piles and at least three.")
SERVICE_OVER_DESIGN = msg("The highest characteristic load exceeds the design load.")
_TIMBER_KN_M3 = 5.0


def nothing_dug(level_m: float | None, profiles: Sequence[Profile]) -> list[Reservation]:
    """A forgotten minus sign must not pass as a pit."""
    ground_m = max(one.ground_level_m for one in profiles)
    if level_m is None or level_m <= ground_m + LEVEL_TOLERANCE_M:
        return []
    return [
        Reservation(
            "floor_above_ground",
            msg(
                "The excavation level, {level}, lies above the ground, {ground}, so nothing is dug.",
                level=nap(level_m),
                ground=nap(ground_m),
            ),
            msg("A real pit has more uplift and less friction."),
            msg("Give the “Excavation level” in m NAP, with its sign."),
        )
    ]


def low_head(design: Design, trials: Trials, works: SiteWorks) -> list[Reservation]:
    """The typed head lies under the water level that the ground has just below the floor."""
    floor = design.load.floor
    known = [profile for profile in design.profiles if not profile.water_assumed]
    if floor is None or floor.head_m is None or not known:
        return []
    own_m = max(float(one.heads_m[one.bottoms_m < works.surface_m(one)][0]) for one in known)
    if own_m <= floor.head_m or (turned := trials.turned(floor=floor.replace(head_m=own_m))) is None:
        return []
    return [
        Reservation(
            "head_under_water_level",
            msg("The typed head is lower than the water under the floor, which can rise to {level}.", level=nap(own_m)),
            unity_then(turned),
            msg("Empty “Head under floor”, or give the lower head on Ground too."),
        )
    ]


def unplaced_cpts(design: Design) -> list[Reservation]:
    if not design.is_pooled(design.governing_cell):
        return []
    alone_kn = design.capacity.design_kn[:, design.judged_cells, design.tip].min()
    return unplaced_reservation(design.profiles, float(alone_kn))


def flattering_inputs(design: Design, trials: Trials, works: SiteWorks, factors: Factors) -> list[Reservation]:
    load, pile, found = design.load, design.section.pile, []
    if factors.densification and (turned := trials.turned(factors=factors.replace(densification=False))):
        found.append(
            Reservation(
                "densification",
                PROOF_OF_F1,
                msg("Without f1, the unity check is {unity}.", unity=turned.unity_text),
                msg("Switch “Densification f1” off, and use those CPTs once they are made."),
            )
        )
    if load.floor and works.surcharge_kpa and (turned := trials.turned(works=works.replace(surcharge_kpa=0))):
        found.append(
            Reservation(
                "surcharge_in_pit",
                msg("The surcharge raises qc as if it pressed on the soil, but the water lifts this floor."),
                msg("Without it, the unity check is {unity}.", unity=turned.unity_text),
                msg("Set the “Surcharge” to 0, and give weight on the floor as “Permanent ballast”."),
            )
        )
    is_unweighed = pile.pile_class.material == "timber" and pile.unit_weight_kn_m3 is None
    if is_unweighed and (turned := trials.turned(pile=pile.replace(unit_weight_kn_m3=_TIMBER_KN_M3))):
        found.append(
            Reservation(
                "floating_pile",
                msg("A timber pile may float, and that is not counted."),
                msg("At {weight:g} kN/m³, the unity check is {unity}.", weight=_TIMBER_KN_M3, unity=turned.unity_text),
                msg("Give the “Pile's weight”."),
            )
        )
    if load.service_exceeds_design and (turned := trials.turned(design_load_kn=load.service_kn)):
        found.append(
            Reservation(
                "service_load",
                SERVICE_OVER_DESIGN,
                msg("Under that load, the unity check is {unity}.", unity=turned.unity_text),
                msg("Raise the “Design load”, or correct “Highest Fmax”."),
            )
        )
    return found
