"""CUR 166's tables, written out a second time, and its calibration."""

import math

import numpy as np
import pytest

from geocore.vibrations import (
    Building,
    Cur166,
    Hammer,
    VibrationsInputs,
    calculate,
)
from tests.vibrations.cases import IMPACT, VIBRATOR, measured, predicted, velocity

BETA = {"50": 0, "90": 1.28, "95": 1.645, "99": 2.33}


def test_calibration_recovers_the_law_and_scales_to_another_hammer():
    hammers = (VIBRATOR, Hammer(model="PVE 105M"), IMPACT)
    found = calculate(
        VibrationsInputs(hammers=hammers, measurements=measured([3, 10, 30], 12, 0.04), calibrate=True, confidence="50")
    ).predictions
    assert [p.velocity_mm_s(20) for p in found[:2]] == pytest.approx(6 * math.exp(-0.6) * np.array([1, 5.2 / 6.7]))
    assert not found[2].is_calibrated
    assert predicted(measurements=measured([3, 10, 30], 12, -0.02), calibrate=True).calibration.alpha_per_m == 0


def test_the_calibrated_95_percent_follows_the_scatter():
    pairs = tuple(
        m.replace(velocity_mm_s=m.velocity_mm_s * math.exp(e))
        for m in measured([3, 10, 30], 12, 0.04)
        for e in (-0.3, 0.3)
    )
    # Six readings: σ = 0.3 √(6/4), and Student's t for 4 degrees of freedom is 2.132.
    expected = 12 * math.exp(2.132 * 0.3 * math.sqrt(6 / 4) * math.sqrt(7 / 6))
    assert predicted(measurements=pairs, calibrate=True).velocity_mm_s(5) == pytest.approx(expected, rel=1e-4)


def test_a_calibration_keeps_a_margin_bounds_its_damping_and_knows_its_range():
    lined_up = predicted(measurements=measured([5, 10, 20], 10, 0.02), calibrate=True)
    assert lined_up.velocity_mm_s(5) == pytest.approx(10 * math.exp(0.7 * 1.645 * 0.5))
    far = Building(name="b", distance_m=60, limit_class="sbr_b")
    result = calculate(VibrationsInputs(measurements=measured([3, 5, 20], 8, 0.3), calibrate=True, buildings=(far,)))
    assert result.predictions[0].calibration.alpha_per_m == 0.1
    assert "outside the 3 to 20 m" in " ".join(result.warnings)


@pytest.mark.parametrize(
    ("soils", "direction", "v0", "variation"),
    [
        ("amsterdam rotterdam tiel", "vertical", 1.1, 0.9),
        ("amsterdam rotterdam tiel", "horizontal", 1.6, 1.5),
        ("eindhoven den_haag", "vertical", 1.9, 1.1),
        ("eindhoven den_haag", "horizontal", 2.6, 0.8),
        ("groningen", "vertical", 1.7, 1.8),
        ("groningen", "horizontal", 0.9, 0.5),
    ],
)
def test_cur_166_for_a_vibrator(soils, direction, v0, variation):
    expected = (v0 + 0.002 * (2900 - 350)) * math.exp(0.7 * 1.645 * variation) * 0.5 * math.exp(-0.02 * 15)
    for soil in soils.split():
        assert velocity(20, cur166=Cur166(soil=soil, direction=direction)) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("soil", "direction", "v0", "alpha"),
    [
        ("amsterdam", "vertical", 0.030, 0.03),
        ("maasvlakte", "vertical", 0.040, 0.02),
        ("rotterdam", "vertical", 0.017, 0.03),
        ("rotterdam", "horizontal", 0.026, 0.03),
        ("sheet", "vertical", 0.06 / math.exp(0.7 * 1.645 * 0.6), 0.02),
    ],
)
def test_cur_166_for_an_impact_hammer(soil, direction, v0, alpha):
    median = v0 * math.sqrt(0.8 * 120_000) * 0.5 * math.exp(-alpha * 15)
    for confidence, beta in BETA.items():
        found = velocity(20, IMPACT, cur166=Cur166(soil=soil, direction=direction), confidence=confidence)
        assert found == pytest.approx(median * math.exp(0.7 * beta * 0.6))
