"""Grounds and dolphins that the dolphin's verdict tests share."""

from geocore.dolphin import DolphinInputs, Seabed, calculate, document
from geocore.ground import Ground
from tests.builders import ground_of, layered

BED_M = -14.0
SAND, LOOSE_SAND, CLAY_ON_SAND = "30: 15/0.6", "30: 5/0.6", "10: 0.5/4, 28: 12/0.6"


def at_sea(strata=SAND, name="T", **more):
    """A CPT from the bed."""
    return layered(strata, name, **{"level": BED_M} | more)


def site(*cpts):
    return ground_of(cpts, water_level_m=0)


def dolphin(shown="T", seabed=(), **more):
    return DolphinInputs(seabed=Seabed(profile=shown, **dict(seabed)), **more)


def verdict(inputs, ground=None):
    return document(calculate(inputs, ground or Ground()))


def kinds(shown):
    return [reservation.kind for reservation in shown.reservations]


def unities(checks):
    return {check.label: check.unity for check in checks}


def edited(ground, **changes):
    """With these changes to its first profile."""
    first, *others = ground.inputs.profiles
    return Ground(ground.inputs.replace(profiles=(first.replace(**changes), *others)), ground.files)
