"""The tables of the limits, written out a second time."""

import math

import pytest

from geocore.vibrations import (
    Assessment,
    Building,
    Hammer,
    VibrationsInputs,
    calculate,
)
from tests.vibrations.cases import IMPACT, VIBRATOR


def allowed(limit_class, hertz=10, impact=True, floor=None, **factors):
    if impact:
        hammer = Hammer(model="impact", ground_frequency_hz=hertz)
    else:
        hammer = Hammer(model="vibrator", speed_rpm=60 * hertz, force_kn=1000)
    building = {"name": "b", "distance_m": 20, "limit_class": limit_class, "floor": floor}
    inputs = VibrationsInputs(hammers=(hammer,), buildings=(building,), assessment=Assessment(**factors))
    return float(calculate(inputs).checks[0].resistance)


@pytest.mark.parametrize(
    ("hammer", "limit_class", "floor", "allowed"),
    [
        (VIBRATOR, "sbr_2", None, 4.83),
        (VIBRATOR, "sbr_2_sensitive", None, 2.84),
        (VIBRATOR, "sbr_2", "timber", 15 / 2.5 / 2.5),
        (IMPACT, "sbr_1", None, 20 / 1.5),
        (IMPACT, "sbr_1_sand", None, 10 / 1.6),
        (IMPACT, "sbr_2_sand", None, 5 / 1.5),
        (VIBRATOR, "sbr_2_sand", None, 1000 / (2 * math.pi * 2300 / 60)),
        (IMPACT, "din_dwelling", None, 5),
        (VIBRATOR, "din_commercial", "concrete", 10 / 1.7),
        (VIBRATOR, "din_sensitive", None, 2.5),
        (VIBRATOR, "din_masonry_pipe", None, 25),
        (VIBRATOR, "sbr_b", "concrete", 0.48 / 0.64 / 1.7),
    ],
)
def test_limits(hammer, limit_class, floor, allowed):
    building = Building(name="b", distance_m=20, limit_class=limit_class, floor=floor)
    (check,) = calculate(VibrationsInputs(hammers=(hammer,), buildings=(building,))).checks
    assert check.resistance == pytest.approx(allowed, abs=0.005)


def test_nuisance_uses_the_median_and_gains_from_short_days():
    building = Building(name="b", distance_m=5, limit_class="sbr_b")
    (check,) = calculate(VibrationsInputs(buildings=(building,), assessment=Assessment(days=30, hours=3))).checks
    assert (check.demand, check.resistance) == pytest.approx((6.7, 0.2 / 0.5 / 0.64 / 2.5))


@pytest.mark.parametrize(
    ("limit_class", "limits", "gamma_t"),
    [
        ("sbr_1", (20, 40, 50), 1.5),
        ("sbr_2", (5, 15, 20), 1.5),
        ("din_commercial", (20, 40, 50), 1),
        ("din_dwelling", (5, 15, 20), 1),
        ("din_sensitive", (3, 8, 10), 1),
    ],
)
def test_the_limits_at_the_foundation(limit_class, limits, gamma_t):
    low, middle, high = limits
    found = [gamma_t * allowed(limit_class, hertz) for hertz in (10, 30, 50, 75, 100)]
    assert found == pytest.approx([low, (low + middle) / 2, middle, (middle + high) / 2, high])


@pytest.mark.parametrize(
    ("limit_class", "impact", "floor", "limit"),
    [
        ("sbr_1", True, "timber", 40 / 1.4 / 1.5),
        ("sbr_2", False, "concrete", 15 / 1.7 / 2.5),
        ("din_commercial", True, "timber", 20 / 1.4),
        ("din_dwelling", True, "timber", 15 / 1.4),
        ("din_sensitive", True, "timber", 8 / 1.4),
        ("din_commercial", False, "timber", 10 / 2.5),
        ("din_dwelling", False, None, 5),
        ("din_sensitive", False, None, 2.5),
        ("din_steel_pipe", True, None, 100),
        ("din_concrete_pipe", True, None, 80),
        ("din_masonry_pipe", False, None, 50 / 2),
    ],
)
def test_the_limits_for_floors_and_pipes(limit_class, impact, floor, limit):
    assert allowed(limit_class, 100, impact, floor) == pytest.approx(limit)


@pytest.mark.parametrize(("thickness_m", "factor"), [(0.5, 2), (4.5, 1.5), (20, 1)])
def test_the_limit_on_loose_sand(thickness_m, factor):
    for impact, gamma_t in ((True, 1.6), (False, 2.0)):
        found = allowed("sbr_1_sand", 12 if impact else 15.5, impact, loose_sand_m=thickness_m)
        structure = 21 / 1.5 if impact else 22.75 / 2.5
        assert found == pytest.approx(min(10 * factor / gamma_t, structure))


@pytest.mark.parametrize(
    ("days", "a1", "a2", "a3"),
    [
        (1, 0.80, 6, 0.40),
        (2, 0.72, 6, 0.38),
        (3, 0.64, 6, 0.36),
        (4, 0.56, 6, 0.34),
        (5, 0.48, 6, 0.32),
        (6, 0.40, 6, 0.30),
        (25, 0.40, 6, 0.30),
        (26, 0.30, 6, 0.20),
        (77, 0.30, 6, 0.20),
        (78, 0.10, 0.40, 0.05),
    ],
)
def test_the_targets_for_nuisance(days, a1, a2, a3):
    found = [0.42 * 1.4 * allowed("sbr_b", days=days, hours=hours) for hours in (12, 0.75, 0.12)]
    assert found == pytest.approx([a1, 4 * a3, min(a2, 10 * a3)])


def test_loose_sand_starts_on_its_lowest_limit():
    assert allowed("sbr_1_sand") == pytest.approx(10 / 1.6)
