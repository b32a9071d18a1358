import math

import pytest

from geocore.dolphin import (
    DolphinInputs,
    calculate,
)
from geocore.ground import Ground
from tests.dolphin.variants import (
    example_section,
    result_of,
)


@pytest.fixture(scope="module")
def default():
    return calculate(DolphinInputs(), Ground())


def test_the_mass_and_the_corrosion_zones_of_the_tube(default):
    """Low water is at −0.7 and the bed at −14, with 1 m of scour."""
    tube = default.tube
    assert default.mass_t == pytest.approx(7.85 * math.pi * (11 * 1.978 * 0.022 + 27 * 1.958 * 0.042))
    assert [tube.loss_mm[tube.piece_at(level)] for level in (-1.65, -1.75, -14.95, -15.05)] == [3.75, 1.75, 1.75, 0.6]


def test_corrosion_thins_the_outside_per_zone():
    tube = result_of(steel__corrosion="sea").tube
    assert list(zip(tube.bottoms_m, tube.loss_mm, strict=True)) == [(-1.72, 3.75), (-18, 1.75), (-33, 0.6)]
    assert example_section(loss=2)["A"].array == pytest.approx(math.pi * (2596**2 - 2552**2) / 4)
