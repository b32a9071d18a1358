"""The tables of the vibration laws and limits, written out a second time."""

import math

import pytest

from geocore.vibrations import Assessment, Cur166, Hammer, OtherLaws, VibrationsInputs, calculate

VIBRATOR, IMPACT = Hammer(model="PVE 2350VM"), Hammer(model="IHC S120")
BETA = {"50": 0, "90": 1.28, "95": 1.645, "99": 2.33}


def velocity(distance_m, hammer=VIBRATOR, **inputs):
    return float(calculate(VibrationsInputs(hammers=(hammer,), **inputs)).predictions[0].velocity_mm_s(distance_m))


def allowed(limit_class, hertz=10, impact=True, floor=None, **factors):
    if impact:
        hammer = Hammer(model="impact", ground_frequency_hz=hertz)
    else:
        hammer = Hammer(model="vibrator", speed_rpm=60 * hertz, force_kn=1000)
    building = {"name": "b", "distance_m": 20, "limit_class": limit_class, "floor": floor}
    inputs = VibrationsInputs(hammers=(hammer,), buildings=(building,), assessment=Assessment(**factors))
    return float(calculate(inputs).checks[0].resistance)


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


@pytest.mark.parametrize(
    ("model", "force_kn", "rpm", "power_kw"),
    [
        ("PVE 2350VM", 2900, 2300, 805),
        ("PVE 105M", 2150, 1350, 558),
        ("2335VM", None, 2300, 590),
        ("PVE 2070", 3070, 2000, None),
        ("ICE 36RF", 2030, 2300, None),
    ],
)
def test_the_listed_vibrators(model, force_kn, rpm, power_kw):
    listed = Hammer(model=model).listed
    assert (listed.force_kn, listed.speed_rpm, listed.power_kw) == (force_kn, rpm, power_kw)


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


def test_the_sheets_vibrator_is_amsterdams_horizontal_one_without_damping():
    assert velocity(20, cur166=Cur166(soil="sheet")) == pytest.approx(6.7 * math.exp(0.7 * 1.645 * 1.5) * 0.5)


def test_loose_sand_starts_on_its_lowest_limit():
    assert allowed("sbr_1_sand") == pytest.approx(10 / 1.6)
