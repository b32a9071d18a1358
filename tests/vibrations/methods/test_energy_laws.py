"""The laws of Attewell and of Hiller & Crabb, written out a second time."""

import math

import numpy as np
import pytest

from geocore.core.sheets import original_sheet
from geocore.vibrations import (
    Hammer,
    OtherLaws,
)
from tests.vibrations.cases import IMPACT, VIBRATOR, predicted, velocity


@pytest.mark.parametrize("case", original_sheet("vibrations", "vib_attewell_1992")["inputs"]["derived_example"])
def test_attewell_1992(case):
    hammer = Hammer(model="vibrator", power_kw=case["power_kW"], speed_rpm=60 * case["frequency_Hz"])
    found = predicted(hammer, law="attewell_1992", confidence="50").velocity_mm_s(np.array(case["distances_m"]))
    assert found == pytest.approx(case["v_mm_s"], abs=5e-4)


@pytest.mark.parametrize(("confidence", "coefficient"), [("50", 1.0), ("95", 1.5)])
def test_attewell_and_farmer(confidence, coefficient):
    found = velocity(10, IMPACT, law="attewell_farmer", confidence=confidence)
    assert found == pytest.approx(coefficient * math.sqrt(120_000) / 10)


@pytest.mark.parametrize(
    ("hammer", "joules", "best", "plus_one", "k2", "k3"),
    [(VIBRATOR, 21_000, -0.464, 0.038, 1.64, -0.334), (IMPACT, 120_000, -0.519, -0.073, 1.38, -0.234)],
)
def test_attewell_1992_up_to_the_top_of_its_parabola(hammer, joules, best, plus_one, k2, k3):
    for distance, s in ((10, math.log10(math.sqrt(joules) / 10)), (0.2, -k2 / (2 * k3))):
        expected = 10 ** (best + 1.645 * (plus_one - best) + k2 * s + k3 * s**2)
        assert velocity(distance, hammer, law="attewell_1992") == pytest.approx(expected)


def test_hiller_and_crabb():
    assert velocity(10, law="hiller_crabb") == pytest.approx(266 / 10**1.3)
    for exponent in (1.2, 1.3, 1.4):
        found = velocity(10, law="hiller_crabb", confidence="50", other_laws=OtherLaws(operation=exponent))
        assert found == pytest.approx(60 / 10**exponent)
