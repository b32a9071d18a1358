"""Which profiles a verdict covers."""

from collections.abc import Sequence
from dataclasses import dataclass

from geocore.core.errors import InputError
from geocore.ground.model import Ground
from geocore.ground.profile import Profile


@dataclass(frozen=True)
class ChosenProfiles:
    usable: list[Profile]
    unusable: dict[str, InputError]
    """These chosen profiles cannot be computed with, each for its own cause."""


def covered_names(ground: Ground, chosen: Sequence[str], shown: str | None = None) -> list[str]:
    """A verdict covers the chosen profiles, or else all CPTs.

    A typed layer table, such as the ground of an original example, joins no site unasked. Shown, it stands alone.
    """
    if chosen:
        return list(dict.fromkeys(chosen))
    return (
        [shown] if shown is not None and shown in ground.names and shown not in ground.cpt_names else ground.cpt_names
    )


def chosen_profiles(ground: Ground, names: Sequence[str]) -> ChosenProfiles:
    usable, unusable = [], {}
    for name in names:
        try:
            usable.append(ground.profile(name))
        except InputError as error:
            unusable[name] = error
    return ChosenProfiles(usable, unusable)
