"""A reservation names what is unchecked in a pile's springs, or in the bearing calculation under them."""

from collections.abc import Sequence

import numpy as np

from geocore.core.checks import Check, Reservation
from geocore.core.formula import Sheet
from geocore.core.messages import msg
from geocore.core.numbers import fixed, nap
from geocore.ground import reservations as of_ground
from geocore.ground.profile import Profile, within
from geocore.piles.menard import MODULUS_OVER_QC
from geocore.piles.pile import PileSection, axial_stiffness_kn, outline
from geocore.piles.site_works import SiteWorks
from geocore.springs.methods.dynamic import DynamicFactors

_LOADED_WIDTHS, _NOTABLE_SPREAD = 8, 3


def failing_pile(calculation: str, checks: Sequence[Check], tip_m: float) -> list[Reservation]:
    """`checks` are those of the bearing calculation."""
    if not (failing := [check for check in checks if not check.passes]):
        return []
    worst = max(failing, key=lambda check: check.severity)
    return [
        Reservation(
            "pile_fails",
            msg(
                "With its tip at {level}, the pile does not pass {calculation}.",
                level=nap(tip_m),
                calculation=calculation,
            ),
            msg(
                "The unity check is {unity} ({check}), and another pile or level has other springs.",
                unity=worst.unity_text,
                check=worst.label,
            ),
            msg("Change the pile or its “Tip level” there."),
        )
    ]


def no_tip_level(calculation: str, tip_m: float) -> Reservation:
    return Reservation(
        "no_tip_level",
        msg(
            "{calculation} has no tip level yet, so the pile stands where the site is strongest, at {level}.",
            calculation=calculation,
            level=nap(tip_m),
        ),
        msg("A shorter pile has another spring."),
        msg("Give a “Design load” or a “Tip level” there."),
    )


def ground_reservations(profile: Profile, top_m: float, tip_m: float) -> list[Reservation]:
    """These concern the horizontal springs between two levels."""
    unconfirmed = [] if profile.layers_confirmed else within(profile.without_friction, top_m, tip_m)
    return [
        *of_ground.unmeasured_ground(
            {profile.name: within(profile.unmeasured, top_m, tip_m)},
            msg("It gives no horizontal support here, so the high springs can be several times too soft."),
            msg("Choose another CPT, or type the layers under “Layers from”."),
        ),
        *of_ground.ground_without_friction(
            {profile.name: unconfirmed},
            msg("Em / qc differs threefold between sand and clay."),
            of_ground.CONFIRM_LAYERS,
        ),
        *of_ground.cone_reservations([profile]),
    ]


def spread_reservations(
    profiles: Sequence[Profile], works: SiteWorks, head_m: float, width_m: float
) -> list[Reservation]:
    """The horizontal springs are those of one CPT. Until the user chooses it, the others must resemble it."""
    moduli = {
        profile.name: _top_modulus_mpa(profile, min(works.surface_m(profile), head_m), width_m) for profile in profiles
    }
    softest, stiffest = (choose(sorted(moduli), key=lambda name: moduli[name]) for choose in (min, max))
    if moduli[stiffest] <= _NOTABLE_SPREAD * moduli[softest]:
        return []
    return [
        Reservation(
            "horizontal_on_one_cpt",
            msg("The horizontal springs are those of one CPT, but the top metres differ over the site."),
            msg(
                "Their Ménard modulus runs from {low} MPa at {softest} to {high} at {stiffest}.",
                low=fixed(moduli[softest], 1),
                softest=softest,
                high=fixed(moduli[stiffest], 1),
                stiffest=stiffest,
            ),
            msg("Choose the “CPT or layer table”."),
        )
    ]


def _top_modulus_mpa(profile: Profile, top_m: float, width_m: float) -> float:
    """This is the mean over the ground that takes a horizontal load. Unmeasured ground counts as nothing."""
    levels = np.linspace(top_m, top_m - _LOADED_WIDTHS * width_m, 40)
    ratios = np.array([MODULUS_OVER_QC[layer.soil][0] for layer in profile.layers])
    return float(np.nan_to_num(ratios * profile.mean_qc_mpa)[profile.layer_index(levels)].mean())


def typed_head_settlement(diameter_m: float, shortest_m: float, factors: DynamicFactors) -> list[Reservation]:
    """A settlement at the head does not say which part is the pile's own shortening, which no factor stiffens."""
    if float(factors.high) <= 1:
        return []
    pile, s = PileSection(shape="round", width_m=diameter_m), Sheet()
    stiffness_kn = float(axial_stiffness_kn(s, pile, outline(s, "shaft", "round", diameter_m, None)))
    spring = fixed(stiffness_kn / shortest_m / 1000, 0)
    return [
        Reservation(
            "dynamic_factor_on_pile",
            msg("The dynamic factors are put on the whole typed settlement, but they stiffen only the soil."),
            msg("Solid concrete of this size on a rigid tip gives {spring} MN/m.", spring=spring),
            msg("Choose a bearing calculation under “Pile from”."),
        )
    ]
