"""The reservations about a simplification that decides the outcome: each checks the same ground another way."""

import math
from contextlib import suppress
from dataclasses import replace

import numpy as np

from geocore.core.caching import cached
from geocore.core.checks import Reservation
from geocore.core.errors import InputError
from geocore.core.messages import joined, msg
from geocore.core.numbers import fixed, rounded_down
from geocore.ground.profile import Profile
from geocore.liquefaction.inputs import Triggering
from geocore.liquefaction.methods.assessment import Demand, Rules, Site, assess
from geocore.liquefaction.methods.capacity import published_capacity
from geocore.liquefaction.methods.reservations.thin_bands import thin_bands_together

CALIBRATED_MAGNITUDES = (5.9, 9.0)
_DRIVING_MAGNITUDE = 7.5
_SLICE_M = 1.0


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
        remedy = msg("Take “Magnitude” {least:g}.", least=least)
        found += unless_it_holds("low_magnitude", unchecked, remedy, replace(rules, magnitude=least), site.profiles)
    if own := _own_factors(rules.triggering):
        plain = replace(
            rules,
            magnitude=rules.magnitude if rules.triggering.own_msf is None else max(rules.magnitude, least),
            triggering=rules.triggering.replace(own_rd=None, own_msf=None, fines_fit=0.0),
        )
        unchecked = msg("It rests on your own {factors}, in place of the method's.", factors=joined(own, ", "))
        remedy = msg("Return to the method's values, or account for yours in your report.")
        found += unless_it_holds("own_factor", unchecked, remedy, plain, site.profiles)
    return [*found, *thin_bands_together(site, demand, is_driving)]


def _own_factors(settings: Triggering) -> list[str]:
    fines_fit = settings.fines_fit if settings.fines else None
    typed = {"MSF": settings.own_msf, "rd": settings.own_rd, "CFC": fines_fit}
    return [symbol for symbol, value in typed.items() if value]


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
