"""Variants of the example, and ways to read them, that the dolphin's tests share."""

import numpy as np

from geocore.core.inputs import with_value
from geocore.dolphin import Ship, Steel, calculate
from geocore.dolphin.methods import steel
from geocore.dolphin.original import example
from geocore.ground import Ground

SHIP = Ship(mass_t=50_000, length_bp_m=200, beam_m=30, draught_m=10, velocity_m_s=0.1, contact_fraction=0.25)


BLOCK = 50_000 / (1.025 * 200 * 30 * 10)


def changed(**paths):
    inputs = example()
    for path, value in paths.items():
        inputs = with_value(inputs, tuple(int(p) if p.isdigit() else p for p in path.split("__")), value)
    return inputs


def result_of(**paths):
    return calculate(changed(**paths), Ground())


def unity(result):
    return {check.label: check.unity for check in result.checks}


def unity_of(inputs, label):
    return next(check.unity for check in calculate(inputs, Ground()).checks if check.label.startswith(label))


def first_values(sheet, symbols):
    return [float(np.ravel(sheet[symbol].array)[0]) for symbol in symbols.split()]


def section(diameter, wall, strength, length_m=40, **settings):
    sizes = (np.array([value], float) for value in (diameter, wall, strength, 0))
    return steel.resistance(*sizes, Steel(**settings), length_m)


def example_section(loss=0, diameter=2600, wall=24, strength=485, **more):
    sizes = (np.array([value], float) for value in (diameter, wall, strength, loss))
    return steel.resistance(*sizes, Steel(**more), 40.16)
