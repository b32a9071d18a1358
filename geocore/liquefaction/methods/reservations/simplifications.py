"""The reservations about a simplification that decides the outcome: each checks the same ground another way."""

import math
from contextlib import suppress
from dataclasses import replace

import numpy as np

from geocore.core.caching import cached
from geocore.core.checks import Reservation
from geocore.core.errors import InputError
from geocore.core.messages import msg
from geocore.core.numbers import fixed, nap, rounded_down
from geocore.ground.profile import Profile
from geocore.liquefaction.methods.assessment import Assessment, Demand, Rules, Site, assess
from geocore.liquefaction.methods.capacity import published_capacity

CALIBRATED_MAGNITUDES = (5.9, 9.0)
_DRIVING_MAGNITUDE = 7.5
_SLICE_M = 1.0
_STACK = 4
"""Thin bands count together over this many times the least thickness."""
_CLEARLY_SHORT = 0.9
"""A band is judged by its strongest reading, so readings just under the requirement are to be expected."""


def deciding_simplifications(site: Site, demand: Demand, is_driving: bool) -> list[Reservation]:
    """The site must meet the demand."""
    rules = site.rules

    def unless_it_holds(
        kind: str, unchecked: str, remedy: str, other: Rules, profiles: list[Profile]
    ) -> list[Reservation]:
        found = []
        for profile in profiles:
            with suppress(InputError):
                found.append((assess(profile, other).governing_m_s2, profile.name))
        weakest_m_s2, name = min(found, default=(math.inf, ""))
        if demand.acceleration_m_s2 <= weakest_m_s2 / demand.required_fs:
            return []
        fs = fixed(rounded_down(weakest_m_s2 / demand.acceleration_m_s2, 2), 2)
        return [Reservation(kind, unchecked, msg("Otherwise, FSliq is {fs} at {name}.", fs=fs, name=name), remedy)]

    tables = [profile for profile in site.profiles if profile.trace is None]
    per_reading = replace(
        rules, method=published_capacity, per_layer=False, triggering=rules.triggering.replace(per_layer=False)
    )
    found = []
    if rules.method is not published_capacity:
        unchecked = msg("The sheet's method takes the stresses too high, and judges each layer by its mean.")
        remedy = msg("Choose Boulanger & Idriss as the “Method”.")
        found += unless_it_holds("sheet_method", unchecked, remedy, per_reading, site.profiles)
    elif tables:
        unchecked = msg("Each layer is judged at its bottom only.")
        sliced = [_sliced(table) for table in tables]
        found += unless_it_holds("thick_layer", unchecked, msg("On Ground, split the thick layers."), rules, sliced)
    elif rules.per_layer:
        unchecked = msg("Each layer is judged by its mean qc, at its bottom only.")
        found += unless_it_holds("layer_means", unchecked, msg("Untick “Per layer”."), per_reading, site.profiles)
    silty = [_loam_as_sand(table) for table in tables if any(layer.soil == "loam" for layer in table.layers)]
    remedy = msg("On Ground, type it as clay if it is plastic, or else as sand.")
    found += unless_it_holds("loam", msg("Loam is taken as unable to liquefy."), remedy, rules, silty)

    least = _DRIVING_MAGNITUDE if is_driving else CALIBRATED_MAGNITUDES[0]
    if rules.magnitude < least and rules.triggering.own_msf is None:
        unchecked = (
            msg(
                "The sand gains from a magnitude below the {least:g} that the sheets take for pile driving.",
                least=least,
            )
            if is_driving
            else msg("The sand gains from a magnitude below {least:g}, where the case histories end.", least=least)
        )
        remedy = msg("Take “Magnitude” {least:g}, or give your “Own MSF”.", least=least)
        found += unless_it_holds("low_magnitude", unchecked, remedy, replace(rules, magnitude=least), site.profiles)
    return [*found, *_stacked_bands(site, demand)]


@cached
def _sliced(profile: Profile) -> Profile:
    layers = [
        layer.replace(top_level_m=float(top_m))
        for layer, bottom_m in zip(profile.layers, profile.bottoms_m, strict=True)
        for top_m in np.linspace(
            layer.top_level_m, bottom_m, math.ceil(round((layer.top_level_m - bottom_m) / _SLICE_M, 6)) + 1
        )[:-1]
    ]
    return replace(profile, layers=tuple(layers))


@cached
def _loam_as_sand(profile: Profile) -> Profile:
    """Loam without a qc is taken as loose."""
    layers = [
        one.replace(soil="sand", qc_mpa=one.qc_mpa or 2.0) if one.soil == "loam" else one for one in profile.layers
    ]
    return replace(profile, layers=tuple(layers))


def _stacked_bands(site: Site, demand: Demand) -> list[Reservation]:
    """Seams of clay or a stray reading cut a weak layer into bands that are each too thin to count."""
    window_m = _STACK * site.rules.least_thickness_m
    found = [
        (*_most_short_m(one, _CLEARLY_SHORT * demand.acceleration_m_s2 * demand.required_fs, window_m), name)
        for name, one in sorted(site.assessed.items())
    ]
    short_m, top_m, name = max(found, key=lambda one: round(one[0], 6))
    if short_m <= window_m / 2 + 1e-6:
        return []
    return [
        Reservation(
            "stacked_bands",
            msg(
                "At {name}, bands thinner than {least_thickness:g} m lie close together from {level} down.",
                name=name,
                least_thickness=site.rules.least_thickness_m,
                level=nap(top_m),
            ),
            msg("Together, {short} m in {window:g} m falls short.", short=fixed(short_m, 1), window=window_m),
            msg("Lower “Least thickness” to count them."),
        )
    ]


def _most_short_m(found: Assessment, needed_m_s2: float, window_m: float) -> tuple[float, float]:
    """This gives the most that falls short within any window, and the level of that window's top."""
    points = found.points
    short = found.critical_m_s2 < needed_m_s2
    if not short.any():
        return 0.0, 0.0
    top_m, bottom_m = points.top_m[short], found.bottom_m[short]
    summed_m = np.cumsum(bottom_m - top_m)
    depths_m = np.column_stack([top_m, bottom_m]).ravel()
    totals_m = np.column_stack([summed_m - (bottom_m - top_m), summed_m]).ravel()
    within_m = (np.interp(top_m + window_m, depths_m, totals_m) - totals_m[::2]).round(6)
    return float(within_m.max()), found.profile.ground_level_m - float(top_m[within_m.argmax()])
