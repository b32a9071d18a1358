"""The small cases that several tests of liquefaction share."""

import math

import numpy as np

from geocore.liquefaction import LiquefactionInputs, calculate
from tests.builders import layer, typed_ground

DEPTH = np.arange(0.02, 15, 0.02)


def on(ground, **more):
    return calculate(LiquefactionInputs(profile=ground.names[0], **more), ground)


PA = 101.325


def result(depth_m=8, qc_mpa=5, fs_mpa=0.04, **inputs):
    """One layer under water, judged at its bottom: σv is 20 z and σ′v is 10 z."""
    ground = typed_ground([layer(0, qc_mpa=qc_mpa, fs_mpa=fs_mpa)], -depth_m, 0)
    return calculate(LiquefactionInputs(profile="table", loading="earthquake", magnitude=6.5, **inputs), ground)


def values(sheet, symbols):
    return [float(np.asarray(sheet[symbol])[0]) for symbol in symbols.split()]


def behaviour(depth_m, qc_mpa, fs_mpa, exponent, most=math.inf):
    """Q, F and Ic."""
    net = 1000 * qc_mpa - 20 * depth_m
    q, f = max(net / PA * min((PA / (10 * depth_m)) ** exponent, most), 1), max(1e5 * fs_mpa / net, 0.1)
    return q, f, math.hypot(3.47 - math.log10(q), 1.22 + math.log10(f))


def behaviour_1998(*point, most=math.inf):
    if behaviour(*point, 1, most)[2] >= 2.6:
        return behaviour(*point, 1, most)
    return behaviour(*point, 0.75 if behaviour(*point, 0.5, most)[2] > 2.6 else 0.5, most)


def grain_correction(ic):
    return 1 if ic <= 1.64 else -0.403 * ic**4 + 5.581 * ic**3 - 21.63 * ic**2 + 33.75 * ic - 17.88
