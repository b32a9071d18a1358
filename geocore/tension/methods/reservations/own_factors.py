"""Typed factors that are more favourable than the standard's, where the verdict rests on them."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

from geocore.core.checks import Reservation
from geocore.core.messages import joined, msg
from geocore.piles.classes import PILE_CLASSES, Edition
from geocore.piles.correlation import xi_factors
from geocore.tension.inputs import Factors, Floor, TensionPile
from geocore.tension.methods.checks import Trials

_FACTORS, _FLOOR = Factors(), Floor()
_HIGHEST_ALPHA_T = max(row.alpha_t or 0 for one in PILE_CLASSES.values() for row in (one.in_2017, one.in_2025))
_LOWEST_XI = 1
_LOW_CUT_OFF_MPA, _HIGH_CUT_OFF_MPA = 12, 15


class _OwnFactor(NamedTuple):
    group: Literal["factors", "pile", "floor"]
    field: str
    label: str
    standard: float | None
    """It is None where an empty field takes the standard's value."""
    remedy: str = ""
    """It is empty unless the value lies outside the standard's whole range."""


def own_factors(
    designs: Sequence[Trials], factors: Factors, pile: TensionPile, edition: Edition, floor: Floor
) -> tuple[list[Reservation], list[str]]:
    """It gives reservations and warnings. Load tests can support a value within the standard's range."""
    own = _favourable(factors, pile, edition, floor)
    if not own:
        return [], []
    changes = {
        group: given.replace(**{one.field: one.standard for one in own if one.group == group})
        for group, given in (("factors", factors), ("pile", pile), ("floor", floor))
    }
    turned = next((check for trials in designs if (check := trials.turned(**changes)) is not None), None)
    if turned is None:
        return [], []
    rests = msg("The design holds only with your own {factors}.", factors=joined([one.label for one in own], ", "))
    if turned.unity is None:
        effect = msg("With the standard's values, the pile has no resistance.")
    else:
        effect = msg("With the standard's values, the unity check is {unity}.", unity=turned.unity_text)
    if remedies := [one.remedy for one in own if one.remedy]:
        unchecked = joined([rests, msg("That goes beyond the standard's range.")])
        return [Reservation("own_factors", unchecked, effect, joined(remedies))], []
    return [], [joined([rests, effect, msg("Own values need evidence, such as load tests.")])]


def _favourable(factors: Factors, pile: TensionPile, edition: Edition, floor: Floor) -> list[_OwnFactor]:
    found = []
    if factors.xi is not None and factors.xi < xi_factors(1, factors.stiff_structure)[0]:
        remedy = msg("Empty “Own ξ”, or give at least {least:g}.", least=_LOWEST_XI)
        found.append(_OwnFactor("factors", "xi", "ξ", None, remedy if factors.xi < _LOWEST_XI else ""))
    if factors.gamma_s < _FACTORS.gamma_s:
        found.append(_OwnFactor("factors", "gamma_s", "γs;t", _FACTORS.gamma_s))
    alpha_t = pile.pile_class.factors(edition).alpha_t or _HIGHEST_ALPHA_T
    if pile.alpha_t is not None and pile.alpha_t > alpha_t:
        remedy = msg("Give an “Own αt” of at most {most:g}, the table's highest.", most=_HIGHEST_ALPHA_T)
        found.append(_OwnFactor("pile", "alpha_t", "αt", alpha_t, remedy if pile.alpha_t > _HIGHEST_ALPHA_T else ""))
    if factors.gravel_factor > _FACTORS.gravel_factor:
        found.append(_OwnFactor("factors", "gravel_factor", msg("factor on αt in gravel"), _FACTORS.gravel_factor))
    if (limit_mpa := factors.qc_limit_mpa) is not None and limit_mpa > _LOW_CUT_OFF_MPA:
        remedy = msg("Empty “Own cut-off”, or give at most {most:g} MPa.", most=_HIGH_CUT_OFF_MPA)
        is_beyond = limit_mpa > _HIGH_CUT_OFF_MPA
        found.append(_OwnFactor("factors", "qc_limit_mpa", msg("cut-off of qc"), None, remedy if is_beyond else ""))
    if floor.gamma_weight > _FLOOR.gamma_weight:
        found.append(_OwnFactor("floor", "gamma_weight", "γstb", _FLOOR.gamma_weight))
    if floor.rise_m and floor.gamma_rise < _FLOOR.gamma_rise:
        found.append(_OwnFactor("floor", "gamma_rise", "γQ", _FLOOR.gamma_rise))
    return found
