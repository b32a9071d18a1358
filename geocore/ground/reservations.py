"""The reservations that come from the ground itself, in the same words for every topic.

Each kind gives one reservation at most, however many CPTs it concerns.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence

import numpy as np

from geocore.core.checks import Check, Reservation
from geocore.core.errors import InputError
from geocore.core.messages import joined, msg, plural
from geocore.core.numbers import fixed, nap
from geocore.ground.cpt import GAP_M
from geocore.ground.model import Ground
from geocore.ground.profile import Profile, Stretch

# How far an assumed water level may be off: up to the surface, or down to a deep polder's level.
WATER_RISE_M, WATER_FALL_M = 1.0, 2.0
CONFIRM_LAYERS = msg("On Ground, correct the layers from a boring and tick “Layers confirmed”.")
LEAVE_OUT = msg("Use a CPT that covers it, and leave this one out under CPTs.")
_MOST_NAMED = 3
_CONTRADICTED_M = 0.5


def listed(names: Iterable[str]) -> str:
    """The names are sorted, so that the order of the CPTs changes no text."""
    first, *others = ordered = sorted(names)
    return (
        joined(ordered, ", ")
        if len(ordered) <= _MOST_NAMED
        else plural("{first} and {count} other CPT", "{first} and {count} other CPTs", len(others), first=first)
    )


def left_out(unusable: Mapping[str, InputError | str]) -> list[Reservation]:
    if not unusable:
        return []
    return [
        Reservation(
            "cpt_without_result",
            msg("There is no result for {names}. {cause}", names=listed(unusable), cause=unusable[min(unusable)]),
            msg("The ground there may be the weakest of the site."),
            msg("Mend that, or leave it out under CPTs."),
        )
    ]


def unmeasured_ground(found: Mapping[str, Sequence[Stretch]], effect: str, remedy: str) -> list[Reservation]:
    """`found` holds, per profile, the stretches without readings that a check uses."""
    if (longest := _longest(found)) is None:
        return []
    name, thickness, top, bottom, others = longest
    unchecked = msg(
        "At {name}, {thickness} m was not measured, between {top} and {bottom}.",
        name=name,
        thickness=thickness,
        top=top,
        bottom=bottom,
    )
    if others:
        unchecked = joined([unchecked, msg("Ground is also unmeasured at {names}.", names=listed(others))])
    return [Reservation("unmeasured_ground", unchecked, effect, remedy)]


def ground_without_friction(found: Mapping[str, Sequence[Stretch]], effect: str, remedy: str) -> list[Reservation]:
    """`found` holds, per profile, the stretches with qc but no sleeve friction that a check uses."""
    if (longest := _longest(found)) is None:
        return []
    name, thickness, top, bottom, others = longest
    unchecked = msg(
        "At {name}, {thickness} m has no sleeve friction, between {top} and {bottom}, so its soil is a guess.",
        name=name,
        thickness=thickness,
        top=top,
        bottom=bottom,
    )
    if others:
        unchecked = joined([unchecked, msg("Friction is also missing at {names}.", names=listed(others))])
    return [Reservation("no_sleeve_friction", unchecked, effect, remedy)]


def _longest(found: Mapping[str, Sequence[Stretch]]) -> tuple[str, str, str, str, list[str]] | None:
    totals = {name: sum(one.thickness_m for one in stretches) for name, stretches in found.items() if stretches}
    if not totals:
        return None
    name = min(totals, key=lambda name: (-round(totals[name], 6), name))
    top_m, bottom_m = found[name][0].top_m, found[name][-1].bottom_m
    return name, fixed(totals[name], 1), nap(top_m), nap(bottom_m), [other for other in totals if other != name]


def early_end(short: Sequence[Profile], effect: str, remedy: str = LEAVE_OUT) -> list[Reservation]:
    """`short` holds the profiles that end within the ground that a check uses."""
    if not short:
        return []
    first, *others = sorted(short, key=lambda profile: (-profile.bottom_level_m, profile.name))
    unchecked = msg(
        "{name} ends at {level}, and nothing is known below that.", name=first.name, level=nap(first.bottom_level_m)
    )
    if others:
        unchecked = joined(
            [unchecked, msg("The data also end early at {names}.", names=listed(one.name for one in others))]
        )
    return [Reservation("early_end", unchecked, effect, remedy)]


def cone_reservations(profiles: Sequence[Profile]) -> list[Reservation]:
    """The cone itself can be a mechanical one, or its readings can lie too far apart."""
    return _mechanical(profiles) + _coarse(profiles)


def _coarse(profiles: Sequence[Profile]) -> list[Reservation]:
    steps = {p.name: p.trace.step_m for p in profiles if p.trace is not None and not p.layers_confirmed}
    if not (names := [name for name, step_m in steps.items() if step_m > GAP_M + 1e-6]):
        return []
    return [
        Reservation(
            "coarse_readings",
            msg(
                "At {names}, the readings lie up to {step} m apart.",
                names=listed(names),
                step=fixed(max(steps.values()), 2),
            ),
            msg("A weak layer between two readings is missed."),
            CONFIRM_LAYERS,
        )
    ]


def _mechanical(profiles: Sequence[Profile]) -> list[Reservation]:
    if not (names := [profile.name for profile in profiles if profile.is_mechanical]):
        return []
    return [
        Reservation(
            "mechanical_cone",
            msg(
                "A mechanical cone measured {names}, but the methods are made for the electric cone.",
                names=listed(names),
            ),
            msg("Its qc can be some tens of per cent off, and its friction more."),
            msg("On Ground, give “Factor on qc”, or leave it out under CPTs."),
        )
    ]


def uncertain_ground(
    ground: Ground, profiles: Sequence[Profile], checks_on: Callable[[Ground], Sequence[Check]]
) -> list[Reservation]:
    """These count only if the same design fails on other, likely ground. `checks_on` checks that design anew."""
    return _assumed_water(ground, profiles, checks_on) + _layers_against_cpt(ground, profiles, checks_on)


def _layers_against_cpt(
    ground: Ground, profiles: Sequence[Profile], checks_on: Callable[[Ground], Sequence[Check]]
) -> list[Reservation]:
    edited = [p for p in profiles if p.trace is not None and not (p.layers_proposed or p.layers_confirmed)]
    if not edited:
        return []
    proposed = _changed(ground, {profile.name: {"layers": ()} for profile in edited})
    names = [p.name for p in edited if _contradicted_m(p, proposed.profile(p.name)) >= _CONTRADICTED_M]
    try:
        checks = checks_on(_changed(ground, {name: {"layers": ()} for name in names})) if names else ()
    except InputError:
        return []
    if not (failing := [check for check in checks if not check.passes]):
        return []
    worst = max(failing, key=lambda check: check.severity)
    return [
        Reservation(
            "layers_against_cpt",
            msg(
                "At {names}, your layers have sand where the CPT shows clay or peat, or the other way round.",
                names=listed(names),
            ),
            msg(
                "With the proposed layers, the unity check is {unity} ({check}).",
                unity=worst.unity_text,
                check=worst.label,
            ),
            msg("On Ground, correct them or tick “Layers confirmed”."),
        )
    ]


def _contradicted_m(edited: Profile, proposed: Profile) -> float:
    edges = np.union1d(np.append(edited.tops_m, edited.bottom_level_m), proposed.tops_m)
    middles = (edges[1:] + edges[:-1]) / 2
    differs = (edited.is_soil(middles) != proposed.is_soil(middles)) & edited.is_measured(middles)
    return float(np.diff(edges)[differs].sum())


def _assumed_water(
    ground: Ground, profiles: Sequence[Profile], checks_on: Callable[[Ground], Sequence[Check]]
) -> list[Reservation]:
    """It is a reservation only if another likely water level turns a check. `checks_on` checks the same design anew."""
    assumed = {profile.name: profile.water_level_m for profile in profiles if profile.water_assumed}
    if not assumed:
        return []
    trials = (
        (WATER_RISE_M, msg("With the water {shift:g} m higher, the unity check is {unity} ({check}).")),
        (-WATER_FALL_M, msg("With the water {shift:g} m lower, the unity check is {unity} ({check}).")),
    )
    effects = []
    for shift_m, sentence in trials:
        try:
            checks = checks_on(
                _changed(ground, {name: {"water_level_m": round(at + shift_m, 6)} for name, at in assumed.items()})
            )
        except InputError:
            effects.append((0.0, msg("With another water level, there may be no result.")))
            continue
        for check in (check for check in checks if not check.passes):
            effect = sentence.format(shift=abs(shift_m), unity=check.unity_text, check=check.label)
            effects.append((check.severity, effect))
    if not effects:
        return []
    return [
        Reservation("assumed_water", msg("The water level is assumed."), max(effects)[1], msg("Give it on Ground."))
    ]


def _changed(ground: Ground, changes: Mapping[str, Mapping[str, object]]) -> Ground:
    profiles = [
        one.model_copy(update=changes[one.name]) if one.name in changes else one for one in ground.inputs.profiles
    ]
    return Ground(ground.inputs.replace(profiles=profiles), ground.files)
