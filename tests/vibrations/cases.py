"""The small cases that several tests of vibrations share."""

import math

from geocore.vibrations import (
    Building,
    Hammer,
    Measurement,
    VibrationsInputs,
    calculate,
    document,
)

VIBRATOR, IMPACT = Hammer(), Hammer(model="IHC S120")


def predicted(hammer=VIBRATOR, **more):
    return calculate(VibrationsInputs(hammers=(hammer,), **more)).predictions[0]


def measured(distances, v5, alpha):
    return tuple(
        Measurement(distance_m=x, velocity_mm_s=v5 * math.sqrt(5 / x) * math.exp(-alpha * (x - 5))) for x in distances
    )


def velocity(distance_m, hammer=VIBRATOR, **inputs):
    return float(calculate(VibrationsInputs(hammers=(hammer,), **inputs)).predictions[0].velocity_mm_s(distance_m))


def house(distance_m, limit_class="sbr_2", **more):
    return Building(name="House", distance_m=distance_m, limit_class=limit_class, **more)


def shown(*buildings, ground=None, **inputs):
    return document(calculate(VibrationsInputs(buildings=buildings, **inputs), ground))


def vibrator(hertz, **more):
    return Hammer(model="vibrator", speed_rpm=60 * hertz, force_kn=1000, **more)


def impact(hertz=10, **more):
    return Hammer(model="impact", ground_frequency_hz=hertz, **more)
