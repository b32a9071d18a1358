"""The pile itself can leave these things open."""

from dataclasses import replace

from geocore.bearing.inputs import Pile
from geocore.bearing.methods.pile_properties import pile_sheet
from geocore.bearing.methods.reservations.trials import Trials, reserved_if, whole_kn
from geocore.core.checks import Reservation
from geocore.core.formula import Sheet
from geocore.core.messages import msg
from geocore.core.numbers import fixed

_OPEN_SECTIONS = ("S2", "S3")
_LOWEST_BETA = 0.7
# Figure 7.i starts to reduce β at this ratio of the areas, and stops once the base is this many Deq high.
_WIDER_BASE, _FULL_HEIGHT = 1.13, 2
# These strains mean about 30 MPa in concrete, 290 in steel and 11 in timber.
_MOST_STRAIN = {"concrete": 1.5e-3, "steel": 1.5e-3, "timber": 3e-3}


def plug(trials: Trials) -> list[Reservation]:
    if trials.design.pile.type not in _OPEN_SECTIONS or trials.design.pile.alpha_p is not None:
        return []
    return reserved_if(
        trials.failure_with(replace(trials.design, pile=trials.design.pile.replace(alpha_p=0))),
        "plug",
        msg("The open section is taken as plugged, with its whole outline bearing, and the plug is not checked."),
        msg("Without any tip resistance, the unity check is {unity} ({check})."),
        msg("Check the plug, and give the “Own αp” that it allows."),
    )


def strength(trials: Trials) -> list[Reservation]:
    """The pile's own strength is not checked, so only a load that no pile of its kind takes is reserved."""
    counted = trials.counted.values()
    force_kn = (trials.requirement.design_load_kn or 0) + max(found["F_nk;d"][trials.tip] for found in counted)
    strain = force_kn / float(next(iter(counted)).sheet["EA"])
    if trials.requirement.design_load_kn is None or strain <= _MOST_STRAIN[trials.design.pile.pile_class.material]:
        return []
    return [
        Reservation(
            "pile_strength",
            msg("The pile's own strength is not checked, and it takes {force} kN.", force=fixed(force_kn, 0)),
            msg(
                "That shortens it by {strain} mm a metre, more than its material usually bears.",
                strain=fixed(1000 * strain, 1),
            ),
            msg("Choose a larger pile, or give the “Own EA” of its real section."),
        )
    ]


def base_shape(trials: Trials) -> list[Reservation]:
    design = trials.design
    if not _needs_beta(design.pile, pile_sheet(design.pile, design.edition)):
        return []
    site = trials.with_design(replace(design, pile=design.pile.replace(beta=_LOWEST_BETA))).site
    return [_beta_reservation(site.lowest_kn[0])]


def typed_base_shape(pile: Pile, sheet: Sheet) -> list[Reservation]:
    if not _needs_beta(pile, sheet):
        return []
    lost_kn = (1 - _LOWEST_BETA) * float(sheet["R_b;cal"] / (sheet["ξ"] * sheet["γ_R"]))
    return [_beta_reservation(float(sheet["R_c;net;d"]) - lost_kn)]


def _needs_beta(pile: Pile, properties: Sheet) -> bool:
    if pile.tip_width_m is None or pile.beta != 1:
        return False
    is_low = pile.tip_height_m < _FULL_HEIGHT * float(properties["D_eq"])
    return is_low and float(properties["A_tip"] / properties["A_shaft"]) > _WIDER_BASE


def _beta_reservation(net_kn: float) -> Reservation:
    return Reservation(
        "base_shape_factor",
        msg("The tip is wider than the shaft and lower than 2 Deq, yet β is 1."),
        msg("With β = {beta:g}, the net resistance is {net} kN.", beta=_LOWEST_BETA, net=whole_kn(net_kn)),
        msg("Give “Base shape β” from figure 7.i, or the height of the tip."),
    )
