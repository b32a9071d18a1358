"""The list of topics: all that the project, the faces and the command line know about each."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from geocore import bearing, dolphin, liquefaction, springs, tension, vibrations
from geocore.bearing import original as bearing_sheets
from geocore.bearing.inputs import starting as new_bearing
from geocore.core.document import Document
from geocore.core.errors import InputError
from geocore.core.inputs import Inputs
from geocore.core.messages import msg
from geocore.dolphin import original as dolphin_sheets
from geocore.dolphin.inputs import starting as new_dolphin
from geocore.ground import Ground, ProfileInputs
from geocore.liquefaction import original as liquefaction_sheets
from geocore.springs import inputs as new_springs
from geocore.springs import original as springs_sheets
from geocore.tension.inputs import starting as new_tension
from geocore.tension.original import examples as tension_sheets
from geocore.vibrations import original as vibrations_sheets


@dataclass(frozen=True)
class Search:
    """This is a long job that proposes new inputs."""

    label: str
    run: Callable[[Any, Ground, Callable[[float], object]], tuple[Inputs, str]]
    """Reports its progress from 0 to 1, and returns the inputs with a sentence on them."""


@dataclass(frozen=True)
class Topic:
    title: str
    inputs: type[Inputs]
    calculate: Callable[..., Any]
    """Takes the inputs, the ground, and by topic the inputs of each calculation that they refer to."""
    document: Callable[[Any], Document]
    examples: Callable[[], dict[str, Inputs]]
    example_profiles: Callable[[], list[ProfileInputs]] = list
    on_own_ground: Callable[[Ground], Inputs | None] = lambda ground: None
    """This is a first calculation on the user's own ground, or None if that ground has nothing for this topic."""
    builds_on: str | None = None
    """This is the topic, and the input of that name, from which such a first calculation takes its data."""
    search: Search | None = None
    without_own_ground: Callable[[Ground], Inputs | None] = lambda ground: None
    """This is a new calculation where `on_own_ground` has none. Without one, it starts on the defaults."""


_UNLOADED_LIQUEFACTION = liquefaction.LiquefactionInputs(distance_m=None, pga_g=None)


def _liquefaction_on(ground: Ground) -> Inputs | None:
    if ground.cpt_names:
        return _UNLOADED_LIQUEFACTION
    examples = (*liquefaction_sheets.SOUNDINGS, new_tension.PIT, new_tension.SHAFT)
    own = [name for name in ground.names if name not in examples]
    return _UNLOADED_LIQUEFACTION.replace(profile=own[0]) if own else None


TOPICS = {
    "bearing": Topic(
        msg("Bearing capacity"),
        bearing.BearingInputs,
        bearing.calculate,
        bearing.document,
        lambda: {msg("Original sheet: DKM010"): bearing_sheets.example()},
        on_own_ground=new_bearing.on_own_cpts,
        without_own_ground=lambda ground: new_bearing.without_loads(),
    ),
    "springs": Topic(
        msg("Springs"),
        springs.SpringsInputs,
        springs.calculate,
        springs.document,
        lambda: {msg("Original sheet: Eemshaven"): springs_sheets.example()},
        on_own_ground=new_springs.on_own_cpts,
        builds_on="bearing",
    ),
    "vibrations": Topic(
        msg("Vibrations"),
        vibrations.VibrationsInputs,
        vibrations.calculate,
        vibrations.document,
        lambda: {
            msg("Original study: IJmuiden"): vibrations_sheets.ijmuiden(),
            msg("Original study: Caland"): vibrations_sheets.caland(),
        },
        on_own_ground=lambda ground: vibrations.VibrationsInputs() if ground.cpt_names else None,
    ),
    "liquefaction": Topic(
        msg("Liquefaction"),
        liquefaction.LiquefactionInputs,
        liquefaction.calculate,
        liquefaction.document,
        lambda: {
            msg("Original sheet: {name}", name=name): liquefaction_sheets.example(name)
            for name in liquefaction_sheets.SOUNDINGS
        },
        lambda: [liquefaction_sheets.example_profile(name) for name in liquefaction_sheets.SOUNDINGS],
        _liquefaction_on,
        without_own_ground=lambda ground: _UNLOADED_LIQUEFACTION,
    ),
    "dolphin": Topic(
        msg("Dolphin"),
        dolphin.DolphinInputs,
        dolphin.calculate,
        dolphin.document,
        lambda: {msg("Original sheet: tube 2600 × 24"): dolphin_sheets.example()},
        on_own_ground=new_dolphin.on_own_cpts,
        without_own_ground=lambda ground: new_dolphin.without_ship(),
        search=Search(msg("Find the lightest pile"), dolphin.lightest_pile),
    ),
    "tension": Topic(
        msg("Tension piles"),
        tension.TensionInputs,
        tension.calculate,
        tension.document,
        lambda: {
            msg("Sheet's pit to the standard"): tension_sheets.standard_example(),
            msg("Original sheet: pile and swell"): tension_sheets.sheet_example(),
            msg("Original sheet: combi-wall"): tension_sheets.wall_example(),
        },
        tension_sheets.example_profiles,
        new_tension.on_cpts,
        without_own_ground=new_tension.on_a_table,
    ),
}


def topic_named(name: str) -> Topic:
    if name not in TOPICS:
        raise InputError(
            msg("There is no topic “{name}”. The topics are: {names}.", name=name[:40], names=", ".join(TOPICS))
        )
    return TOPICS[name]
