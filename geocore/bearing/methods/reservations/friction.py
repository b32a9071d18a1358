"""The friction on the shaft rests on these assumptions."""

import math
from dataclasses import replace

from geocore.bearing.methods.friction_zones import HEAVY_FILL_KPA, SETTLES_MM, soft_stretches
from geocore.bearing.methods.reservations.trials import Trials, reserved_if
from geocore.bearing.methods.resistance import Resistance, resistance
from geocore.core.checks import Reservation
from geocore.core.messages import msg
from geocore.core.numbers import fixed
from geocore.ground.reservations import listed

_GRAVEL_SHARE = 0.5
# A fixed friction level is the designer's own judgement, unless the ground that it passes over settles this much.
_UNDENIABLE_MM = 50.0


def gravel(trials: Trials) -> list[Reservation]:
    def has_friction_in_gravel(found: Resistance) -> bool:
        profile = found.profile
        in_zone = (profile.bottoms_m < found["z_pos"][trials.tip]) & (profile.tops_m > trials.level_m)
        return any(layer.soil == "gravel" for layer, counts in zip(profile.layers, in_zone, strict=True) if counts)

    if trials.design.pile.alpha_s is not None or not any(map(has_friction_in_gravel, trials.counted.values())):
        return []
    alpha_s = float(next(iter(trials.counted.values())).sheet["α_s"])
    return reserved_if(
        trials.failure_with(replace(trials.design, pile=trials.design.pile.replace(alpha_s=_GRAVEL_SHARE * alpha_s))),
        "gravel",
        msg("Gravel has the αs of sand here, while the standard asks for less."),
        msg("With half that αs, the unity check is {unity} ({check})."),
        msg("Give an “Own αs”."),
    )


def fixed_level(trials: Trials) -> list[Reservation]:
    def passed_over_mm(found: Resistance) -> float:
        works = found.design.works
        fixed_m = found["z_nk"][trials.tip] if found.design.friction.negative != "none" else -math.inf
        stretches = soft_stretches(found.profile, works.surface_m(found.profile), works.surcharge_kpa)
        return sum(one.settlement_mm for one in stretches if trials.level_m < (one.top_m + one.bottom_m) / 2 < fixed_m)

    def proposed(found: Resistance) -> Resistance:
        settings = found.settings.replace(positive_top_m=None, negative_bottom_m=None)
        return resistance(found.profile, replace(found.design, zone_rule="settling"), settings, (trials.level_m,))

    names = [name for name, found in trials.counted.items() if passed_over_mm(found) > _UNDENIABLE_MM]
    if not names:
        return []
    return reserved_if(
        trials.turned(trials.on({name: proposed(found) for name, found in trials.counted.items()}).checks(0)),
        "fixed_friction_level",
        msg(
            "At {names}, ground that settles over {settlement:g} mm lies below your friction level.",
            names=listed(names),
            settlement=_UNDENIABLE_MM,
        ),
        msg("With the proposed level, the unity check is {unity} ({check})."),
        msg("Empty that level, or choose “None: ground will not settle”."),
    )


def heavy_fill(trials: Trials) -> list[Reservation]:
    if trials.design.works.surcharge_kpa < HEAVY_FILL_KPA or trials.design.friction.negative == "none":
        return []
    return reserved_if(
        trials.failure_with(replace(trials.design, zone_rule="under_fill")),
        "firm_ground_under_fill",
        msg(
            "Under {surcharge:g} kPa, firmer clay and loose silt can settle too; that is left out.",
            surcharge=trials.design.works.surcharge_kpa,
        ),
        msg("If they drag the pile, the unity check is {unity} ({check})."),
        msg("Fix the level under “Positive friction from”."),
    )


def surcharge_in_pit(trials: Trials) -> list[Reservation]:
    works = trials.design.works
    if not works.surcharge_kpa or works.excavation_level_m is None or works.order == "cpt_after":
        return []
    return reserved_if(
        trials.failure_with(replace(trials.design, works=works.replace(surcharge_kpa=0))),
        "surcharge_in_pit",
        msg("The surcharge makes up for the digging only if it is there before the piles are placed."),
        msg("Without it, the unity check is {unity} ({check})."),
        msg("Leave the “Surcharge” out, or give the level after filling as the excavation level."),
    )


def surcharge_on_soft_ground(trials: Trials) -> list[Reservation]:
    """The user says both that the ground will not settle, and that a surcharge comes on it."""
    surcharge_kpa = trials.design.works.surcharge_kpa
    if trials.design.friction.negative != "none" or not surcharge_kpa:
        return []
    most_mm = max(
        sum(stretch.settlement_mm for stretch in soft_stretches(p, trials.design.works.surface_m(p), surcharge_kpa))
        for p in trials.profiles
    )
    if most_mm <= SETTLES_MM:
        return []
    return [
        Reservation(
            "negative_friction_left_out",
            msg(
                "Negative skin friction is left out, although a surcharge of {surcharge:g} kPa lies on soft ground.",
                surcharge=surcharge_kpa,
            ),
            msg(
                "That ground can settle about {settlement} mm, which is enough to drag the pile.",
                settlement=fixed(most_mm, 0),
            ),
            msg("Choose a “Negative skin friction”, or take the surcharge away."),
        )
    ]
