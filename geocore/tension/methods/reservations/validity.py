"""The range in which the rule for tension piles is demonstrated (CUR 2001-4)."""

import numpy as np

from geocore.core.arrays import Floats
from geocore.core.checks import Reservation
from geocore.core.messages import Numeral, msg
from geocore.core.numbers import fixed, nap, rounded_down
from geocore.ground.reservations import listed
from geocore.tension.inputs import Factors
from geocore.tension.methods.capacity import Shaft
from geocore.tension.methods.checks import Trials
from geocore.tension.methods.design import SHORTEST_M, Design
from geocore.tension.methods.tip_levels import shortest_of

_LONGEST_M = 50
_OUTSIDE_LENGTHS = msg("The rule is not demonstrated for a pile of {length} m, which lies outside 7 to 50 m.")


def outside_the_rule(design: Design, trials: Trials, factors: Factors) -> list[Reservation]:
    return [*_length(design), *_share_of_clay(design, trials, factors)] if design.needs_piles else []


def _length(design: Design) -> list[Reservation]:
    diameter_m, length_m = design.section.diameter_m, design.floor_m - design.tip_m
    longest_m = max(shaft.slices.edges_m[0] for shaft in design.capacity.shafts) - design.tip_m
    if longest_m > _LONGEST_M + 1e-6:
        return [
            Reservation(
                "long_pile",
                _OUTSIDE_LENGTHS.format(length=Numeral(f"{longest_m:.1f}")),
                msg("Its friction may not all act at once."),
                msg("Take a smaller “Spacing” or a thicker pile, and a higher “Tip level”."),
            )
        ]
    if design.is_long_enough[design.tip]:
        return []
    if length_m < SHORTEST_M - 1e-6:
        length = fixed(rounded_down(length_m, 1), 1)
        unchecked = _OUTSIDE_LENGTHS.format(length=length)
    else:
        slenderness = fixed(rounded_down(length_m / diameter_m, 1), 1)
        unchecked = msg(
            "The rule is not demonstrated for a slenderness L/Deq of {slenderness}, which is under 13.5.",
            slenderness=slenderness,
        )
    required_m = design.required_tip_m
    valid_m = design.highest_valid_tip_m if required_m is None else min(design.highest_valid_tip_m, required_m)
    level = nap(rounded_down(valid_m, 2))
    if valid_m < shortest_of(design.profiles).bottom_level_m:
        remedy = msg("Under CPTs, choose those that reach {level}.", level=level)
    else:
        remedy = msg("Type a “Tip level” of {level} or lower.", level=level)
    return [Reservation("short_pile", unchecked, msg("A short pile may hold less than computed."), remedy)]


def _clay_less_sand_kn(shaft: Shaft, cell: int, tips_m: Floats) -> Floats:
    signed = np.diff(shaft.running_kn[0, cell]) * np.where(shaft.slices.granular, -1, 1)
    excess: Floats = np.interp(-tips_m, -shaft.slices.edges_m, np.append(0, np.cumsum(signed)))
    return excess


def _share_of_clay(design: Design, trials: Trials, factors: Factors) -> list[Reservation]:
    """The rule needs most of the friction from sand, and then counts half of the clay's."""
    tips_m = design.capacity.tips_m
    in_clay = np.array(
        [_clay_less_sand_kn(one, design.governing_cell, tips_m) > 1e-9 for one in design.capacity.shafts]
    )
    if not in_clay[:, design.tip].any():
        if factors.clay != "full" or (turned := trials.turned(factors=factors.replace(clay="halved"))) is None:
            return []
        return [
            Reservation(
                "clay_in_full",
                msg("Clay counts in full, but the rule halves its friction where sand carries most."),
                msg("Halved, the unity check is {unity}.", unity=turned.unity_text),
                msg("Set “Friction in clay and loam” to Halved."),
            )
        ]
    names = listed(name for name, clay in zip(design.names, in_clay[:, design.tip], strict=True) if clay)
    without = trials.worst(factors=factors.replace(clay="none"))
    if without.passes:
        return []
    in_sand = tips_m[~in_clay.any(axis=0) & (tips_m < design.tip_m) & np.isfinite(design.site_kn)]
    remedy = msg("Set “Friction in clay and loam” to Ignored.")
    if in_sand.size:
        level = nap(rounded_down(in_sand[0], 2))
        remedy = msg("Type a “Tip level” of {level}, or set “Friction in clay and loam” to Ignored.", level=level)
    return [
        Reservation(
            "friction_from_clay",
            msg("The rule is not demonstrated at {names}: most of the friction comes from clay.", names=names),
            msg("Without it, the pile has no resistance.")
            if without.unity is None
            else msg("Without it, the unity check is {unity}.", unity=without.unity_text),
            remedy,
        )
    ]
