"""Boulanger & Idriss against the published formulas, written out a second time."""

import math

import numpy as np
import pytest

from geocore.core.formula import Sheet
from geocore.liquefaction import Triggering
from geocore.liquefaction.methods import boulanger_idriss as bi
from tests.builders import layer, typed_ground
from tests.liquefaction.cases import PA, behaviour_1998, on, result, values


def test_own_rd_and_msf_and_the_deep_rule():
    ground = typed_ground([layer(0, qc_mpa=12)], -40, water=0)
    usual, own = on(ground), on(ground, triggering=Triggering(own_rd=0.5, own_msf=1.2))
    assert usual.main.capacity["r_d"] == pytest.approx(0.12 * math.exp(0.22 * 7.5))
    assert own.fs / usual.fs == pytest.approx(1.2 / usual.main.capacity["MSF"] * usual.main.capacity["r_d"] / 0.5)


@pytest.mark.parametrize(
    ("qt", "fs", "total", "effective", "n", "ic"),
    [(15000, 90, 300, 160, 0.594, 1.744), (2500, 40, 160, 80, 0.838, 2.488), (600, 18, 100, 50, 1, 3.042)],
)
def test_worked_examples_of_the_2009_exponent(qt, fs, total, effective, n, ic):
    s = Sheet()
    bi.given(s, *(np.array([value], float) for value in (1, total, effective, qt)), 100)
    bi.soil_behaviour(s, np.array([qt]), np.array([fs]), "2009")
    assert (s["n"].array[0], s["I_c"].array[0]) == pytest.approx((n, ic), abs=5e-4)


@pytest.mark.parametrize(
    "point",
    [
        (1, 4, 0.02),
        (8, 5, 0.04),
        (8, 1.2, 0.001),
        (12, 1.5, 0.2),
        (33, 60, 0.3),
        (35, 15, 0.1),
        (2, 0.9, 0.012),
        (3, 1.2, 0.02),
        (2, 0.5, 0.012),
        (20, 0.8, 0.0004),
    ],
)
def test_boulanger_and_idriss(point):
    z, qc, _ = point
    fines, q = np.clip(80 * behaviour_1998(*point)[2] - 137, 0, 100) + 2, 100
    for _ in range(60):
        plain = min((PA / (10 * z)) ** (1.338 - 0.249 * np.clip(q, 21, 254) ** 0.264), 1.7) * 1000 * qc / PA
        q = plain + (11.9 + plain / 14.6) * math.exp(1.63 - 9.7 / fines - (15.7 / fines) ** 2)
    shallow = -1.012 - 1.126 * math.sin(z / 11.73 + 5.133) + 6.5 * (0.106 + 0.118 * math.sin(z / 11.28 + 5.142))
    rd = math.exp(shallow) if z <= 34 else 0.12 * math.exp(0.22 * 6.5)
    msf = 1 + (min(1.09 + (q / 180) ** 3, 2.2) - 1) * (8.64 * math.exp(-6.5 / 4) - 1.325)
    c = min(q, 211)
    overburden = min(1 - min(1 / (37.3 - 8.27 * c**0.264), 0.3) * math.log(10 * z / PA), 1.1)
    crr = math.exp(c / 113 + (c / 1000) ** 2 - (c / 140) ** 3 + (c / 137) ** 4 - 2.8) * msf * overburden
    found = result(*point, pga_g=0.2)
    expected = [behaviour_1998(*point)[2], q, rd, crr]
    assert values(found.main.capacity, "I_c q_c1Ncs r_d CRR") == pytest.approx(expected, rel=1e-5)
    assert found.governing_fs == pytest.approx(crr / (0.65 * 0.2 * 2 * rd), rel=1e-5)


def test_the_exponent_in_cn_stops_at_a_resistance_of_21():
    found = result(20, 2, triggering=Triggering(fines=False))
    assert values(found.main.capacity, "C_N") == pytest.approx([(PA / 200) ** (1.338 - 0.249 * 21**0.264)])
