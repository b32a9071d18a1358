"""What is asked of a dolphin that its model does not cover."""

import math

from geocore.core.checks import Reservation
from geocore.core.messages import msg
from geocore.core.numbers import nap
from geocore.dolphin.inputs import Seabed
from geocore.dolphin.methods.tube import Tube

_KN_PER_TONNE = 9.81


def axial_reservations(tube: Tube, weak_bed_m: float) -> list[Reservation]:
    """A force up to the pile's own weight counts as slight, which is geocore's own rule."""
    force_kn = tube.pile.axial_force_kn
    if force_kn <= _KN_PER_TONNE * tube.mass_t:
        return []
    embedded_m = (tube.tops_m.clip(max=weak_bed_m) - tube.bottoms_m).clip(min=0)
    shaft_m2 = math.pi * float(tube.diameter_mm @ embedded_m) / 1000
    return [
        Reservation(
            "axial_bearing",
            msg("It is not checked that the soil carries the axial force of {force:.0f} kN.", force=force_kn),
            msg("On the outer shaft alone, it takes a mean friction of {stress:.0f} kPa.", stress=force_kn / shaft_m2),
            msg("Check “Axial force” against the Bearing capacity page."),
        )
    ]


def submerged_reservations(seabed: Seabed, contact_m: float, top_m: float) -> list[Reservation]:
    found = []
    if contact_m < seabed.low_water_m:
        found.append(
            Reservation(
                "contact_under_water",
                msg(
                    "The contact level, {level}, lies under low water, {water}.",
                    level=nap(contact_m),
                    water=nap(seabed.low_water_m),
                ),
                msg("The ship may strike higher, with a longer arm, or beside the fender."),
                msg("Raise “Contact level”, or correct “Low water”."),
            )
        )
    if top_m < seabed.water_level_m:
        found.append(
            Reservation(
                "top_under_water",
                msg(
                    "The pile's top, {level}, lies under high water, {water}.",
                    level=nap(top_m),
                    water=nap(seabed.water_level_m),
                ),
                msg("The ship may ride onto the pile, and its lines pull upward. Neither is checked."),
                msg("Raise the first “Top” under “Sections of the tube”, or correct “High water”."),
            )
        )
    return found
