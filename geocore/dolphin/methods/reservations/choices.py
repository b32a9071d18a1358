"""Choices among the inputs that could hide a failure."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

from geocore.core.checks import Check, Reservation
from geocore.core.live import live
from geocore.core.messages import msg
from geocore.core.numbers import nap
from geocore.dolphin.inputs import Can, Mooring, Ship
from geocore.dolphin.methods.assessment import Assessment
from geocore.dolphin.methods.reservations.variants import effect_of, worst_of

_HARD_FENDER_MM, _PARALLEL_APPROACH_DEG = 150, 5
Changes = Mapping[str, object]


class Doubt(NamedTuple):
    kind: str
    undone_by: Changes
    """These inputs take the choice back."""
    unchecked: str
    supposition: str
    remedy: str


def choice_reservations(
    doubts: Iterable[Doubt], checks_with: Callable[[Changes], Iterable[Check]]
) -> list[Reservation]:
    """A doubtful choice counts only if the design would fail without it."""
    return [
        Reservation(doubt.kind, doubt.unchecked, effect_of(doubt.supposition, worst), doubt.remedy)
        for doubt in doubts
        if not (worst := worst_of(checks_with(doubt.undone_by))).passes
    ]


def doubtful_choices(
    ship: Ship, mooring: Mooring, cans: Sequence[Can], low_water_m: float, site: Sequence[Assessment]
) -> Iterator[Doubt]:
    fenders, wind_kn = site[0].actions.fenders, site[0].actions.design_wind_kn
    if mooring.wind_acts == "none" and wind_kn > 0:
        yield Doubt(
            "wind_left_out",
            {"mooring": mooring.replace(wind_acts="both")},
            msg("The wind on the ship is not put on the pile."),
            msg("It can add a design force of {force:.0f} kN.", force=wind_kn),
            msg("Set “Wind on the ship acts”, or a “Wind speed” of 0 if no ship stays moored."),
        )
    elif mooring.wind_method == "eau" and mooring.wind_angle_deg != 90:
        yield Doubt(
            "wind_angle",
            {"mooring": mooring.replace(wind_angle_deg=90)},
            msg("The wind coefficients hold for 90° only."),
            msg("The wind can also blow square to the ship."),
            msg("Set “Wind angle” to 90, or use OCIMF with the drag for this angle."),
        )
    if any(can.bending_stiffness_knm2 for can in cans):
        yield Doubt(
            "typed_stiffness",
            {"cans": [can.replace(bending_stiffness_knm2=None) for can in cans]},
            msg("A section has a typed EI."),
            msg("The tube itself, new or corroded, has another."),
            msg("Empty “EI” under “Sections of the tube”."),
        )
    deck_m = low_water_m + float(live(mooring).exposed_height_m)
    if fenders.lowest_level_m is None and fenders.level_m > deck_m:
        yield Doubt(
            "contact_above_ship",
            {"fenders": fenders.replace(lowest_level_m=deck_m)},
            msg("At low water, the contact level lies above the ship."),
            msg("It may strike at {level}.", level=nap(deck_m)),
            msg("Give “Lowest contact”."),
        )
    most_percent = max(found.absorption.deflection_percent for one in site for found in one.analysis.berthings)
    if ship.softness < 1 and most_percent / 100 * fenders.height_mm > _HARD_FENDER_MM:
        yield Doubt(
            "soft_fender",
            {"ship": ship.replace(softness=1)},
            msg("The fender deflects over {deflection} mm.", deflection=_HARD_FENDER_MM),
            msg("The hull may take none of the energy."),
            msg("Set “Softness” to 1."),
        )
    if ship.berth_factor < 1 and ship.angle_deg > _PARALLEL_APPROACH_DEG:
        yield Doubt(
            "open_berth",
            {"ship": ship.replace(berth_factor=1)},
            msg("The ship berths at over {angle}°.", angle=_PARALLEL_APPROACH_DEG),
            msg("The water may not cushion it."),
            msg("Set “Berth” to 1."),
        )
