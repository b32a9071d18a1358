"""What is unchecked in a pile's springs, with all that the bearing calculation under them leaves unchecked."""

from collections.abc import Sequence

import numpy as np

from geocore.bearing.calculate import BearingResult
from geocore.core.document import Reservation
from geocore.core.formula import Sheet
from geocore.core.numbers import fixed, nap
from geocore.ground import reservations as of_ground
from geocore.ground.profile import Profile, within
from geocore.piles.menard import MODULUS_OVER_QC
from geocore.piles.pile import PileSection, axial_stiffness_kn, outline
from geocore.piles.site_works import SiteWorks
from geocore.springs.inputs import SpringsInputs

_LOADED_WIDTHS, _NOTABLE_SPREAD = 8, 3


def bearing_reservations(name: str, bearing: BearingResult, is_loaded: bool) -> list[Reservation]:
    """`is_loaded` says whether a vertical spring is given, which depends on the tip level."""
    assert bearing.chosen is not None
    found, level = [one.inherited_from(name) for one in bearing.reservations], nap(bearing.chosen.tip_level_m)
    if failing := [check for check in bearing.checks if not check.passes]:
        worst = max(failing, key=lambda check: check.severity)
        own = Reservation(
            "pile_fails",
            f"With its tip at {level}, the pile does not pass {name}.",
            f"The unity check is {worst.unity_text} ({worst.label}), and another pile or level has other springs.",
            "Change the pile or its “Tip level” there.",
        )
        return [own, *found]
    if is_loaded and bearing.inputs.tip_level_m is None and bearing.inputs.design_load_kn is None:
        own = Reservation(
            "no_tip_level",
            f"{name} has no tip level yet, so the pile stands where the site is strongest, at {level}.",
            "A shorter pile has another spring.",
            "Give a “Design load” or a “Tip level” there.",
        )
        return [own, *found]
    return found


def ground_reservations(profile: Profile, top_m: float, tip_m: float) -> list[Reservation]:
    """For the horizontal springs between two levels."""
    unconfirmed = [] if profile.layers_confirmed else within(profile.without_friction, top_m, tip_m)
    return [
        *of_ground.unmeasured_ground(
            {profile.name: within(profile.unmeasured, top_m, tip_m)},
            "It gives no horizontal support here, so the high springs can be several times too soft.",
            "Choose another CPT, or type the layers under “Layers from”.",
        ),
        *of_ground.ground_without_friction(
            {profile.name: unconfirmed}, "Em / qc differs threefold between sand and clay.", of_ground.CONFIRM_LAYERS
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
            "The horizontal springs are those of one CPT, but the top metres differ over the site.",
            f"Their Ménard modulus runs from {fixed(moduli[softest], 1)} MPa at {softest} "
            f"to {fixed(moduli[stiffest], 1)} at {stiffest}.",
            "Choose the “CPT or layer table”.",
        )
    ]


def _top_modulus_mpa(profile: Profile, top_m: float, width_m: float) -> float:
    """The mean over the ground that takes a horizontal load. Unmeasured ground counts as nothing."""
    levels = np.linspace(top_m, top_m - _LOADED_WIDTHS * width_m, 40)
    ratios = np.array([MODULUS_OVER_QC[layer.soil][0] for layer in profile.layers])
    return float(np.nan_to_num(ratios * profile.mean_qc_mpa)[profile.layer_index(levels)].mean())


def typed_settlement_reservations(inputs: SpringsInputs, typed: Sheet) -> list[Reservation]:
    """A settlement at the head does not say which part is the pile's own shortening, which no factor stiffens."""
    if inputs.settlement_at != "head":
        return []
    pile, s = PileSection(shape="round", width_m=inputs.diameter_m), Sheet()
    stiffness_kn = float(axial_stiffness_kn(s, pile, outline(s, "shaft", "round", pile.width_m, None)))
    shortest_m = inputs.head_level_m - max(row.tip_level_m for row in inputs.settlements)
    return [
        Reservation(
            "dynamic_factor_on_pile",
            "The dynamic factors are put on the whole typed settlement, but they stiffen only the soil.",
            f"Solid concrete of this size on a rigid tip gives {fixed(stiffness_kn / shortest_m / 1000, 0)} MN/m.",
            "Choose a bearing calculation under “Pile from”.",
        )
    ] * bool(max(inputs.dynamic_low, inputs.dynamic_high) > 1)
