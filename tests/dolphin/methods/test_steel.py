import math

import numpy as np
import pytest

from geocore.dolphin import (
    Steel,
)
from geocore.dolphin.methods import steel
from tests.dolphin.variants import (
    example_section,
    first_values,
    section,
)


@pytest.mark.parametrize(
    ("years", "soil", "fresh", "sea", "splash"),
    [
        (5, 0, 0.15, 0.25, 0.55),
        (25, 0.30, 0.55, 0.90, 1.90),
        (50, 0.60, 0.90, 1.75, 3.75),
        (75, 0.90, 1.15, 2.60, 5.60),
        (100, 1.20, 1.40, 3.50, 7.50),
    ],
)
def test_the_corrosion_table(years, soil, fresh, sea, splash):
    assert steel.corrosion_mm(Steel(corrosion="sea", years=years)) == pytest.approx((splash, sea, soil))
    assert steel.corrosion_mm(Steel(corrosion="fresh", years=years)) == pytest.approx((fresh, fresh, soil))


@pytest.mark.parametrize(("limit", "lower_class"), [(50, 1), (70, 2), (90, 3)])
def test_the_section_classes(limit, lower_class):
    found = [first_values(section(20 * limit * 235 / 355 * share, 20, 355), "class")[0] for share in (0.999, 1.001)]
    assert found == [lower_class, lower_class + 1]


def test_section_classes_and_shear():
    assert [
        example_section(diameter=ratio * 10, wall=10, strength=235)["class"].array[0] for ratio in (50, 51, 70, 90, 91)
    ] == [1, 2, 2, 3, 4]
    s = example_section(diameter=500, wall=10, strength=235)
    shear_kn = 0.75 * 2 * 490 * 10 * 235 / math.sqrt(3) / 1000
    checked = steel.unity_checks(s, np.array([100.0]), np.array([shear_kn]), np.zeros(1), 0, 1, 1.1)
    assert checked["ρ"].array == pytest.approx(0.75)
    assert checked["UC_buckling"].array == 0
    bent = steel.unity_checks(s, np.array([(500**3 - 480**3) / 6 * 235 / 1e6]), np.zeros(1), np.zeros(1), 0, 1, 1.1)
    assert bent["UC_strength"].array == pytest.approx(1)


@pytest.mark.parametrize(
    ("strength", "length_m", "long"),
    [(419, 15, False), (421, 15, True), (211, 15, False), (209, 15, True), (485, 90, True)],
)
def test_the_length_factor(strength, length_m, long):
    omega = 1000 * length_m / math.sqrt(1000 * 20)
    expected = max(0.6, 1 + 0.2 * (1 - 2 * omega * 20 / 1000) / 3) if long else 1
    assert first_values(section(2020, 20, strength, length_m), "C_x") == pytest.approx([expected])


@pytest.mark.parametrize("wall", [20, 2])
@pytest.mark.parametrize(("fabrication", "quality"), [("A", 40), ("B", 25), ("C", 16)])
@pytest.mark.parametrize("edition", ["2007", "2025"])
def test_the_buckling_reduction(edition, fabrication, quality, wall):
    slender, w = math.sqrt(355 / (0.605 * 210_000 * wall / 1000)), math.sqrt(1000 / wall) / quality
    if edition == "2007":
        alpha, beta, squash, first, last = 0.62 / (1 + 1.91 * w**1.44), 0.6, 0.2, 1, 1
    else:
        alpha, beta, squash = 0.83 / (1 + 2.2 * w**0.75), 1 - 0.75 / (1 + 1.1 * w), 0.1
        first, last = 1.35 - 0.1 * w, 1 / (0.45 + 0.72 * w)
    along = (slender - squash) / (math.sqrt(alpha / (1 - beta)) - squash)
    expected = 1 - beta * along ** (first + (last - first) * along) if along < 1 else alpha / slender**2
    found = section(2000 + wall, wall, 355, edition=edition, fabrication=fabrication)
    assert first_values(found, "χ") == pytest.approx([expected])


@pytest.mark.parametrize(("wall", "plastic"), [(25, True), (20, False)])
def test_strength_under_shear_torsion_and_axial_force(wall, plastic):
    inner, radius, strength = 1000 - 2 * wall, (1000 - wall) / 2, 355 / 1.1
    area = math.pi * (1000**2 - inner**2) / 4
    modulus = (1000**3 - inner**3) / 6 if plastic else math.pi * (1000**4 - inner**4) / 32_000
    shear = (math.pi * 5e6 / (2 * area) + 6e8 / (2 * math.pi * radius**2 * wall)) * math.sqrt(3) / strength
    expected = (1e6 / area + 5e9 / modulus) / ((1 - (2 * shear - 1) ** 2) * strength)
    forces = (np.array([value], float) for value in (5000, 5000, 600))
    found = steel.unity_checks(section(1000, wall, 355), *forces, 1000, 1.1, 1.1)
    assert first_values(found, "UC_V UC_strength") == pytest.approx([shear, expected])
