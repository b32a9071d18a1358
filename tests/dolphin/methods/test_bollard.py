import pytest

from geocore.dolphin import Bollard, DolphinInputs, OwnLoad
from geocore.dolphin.methods.bollard import bollard_checks
from tests.dolphin.variants import (
    unity_of,
)


def test_an_own_load_at_the_lines_level_pulls_the_bollard_and_its_top_weld():
    top_m = DolphinInputs().cans[0].top_level_m
    inputs = DolphinInputs(check_bollard=True, own_loads=(OwnLoad(name="Tros", level_m=top_m, force_kn=3000),))
    assert unity_of(inputs, "Weld of the top plate") == pytest.approx(1.5 * 3e6 / (2 * 630) / 261 / 10)


def test_a_short_bollard_has_its_largest_shear_under_the_plate():
    bollard = Bollard(above_plate_m=0.5, below_plate_m=0.25)
    assert float(bollard_checks(bollard, 1000, 2600)["bollard"][0]["V"]) == pytest.approx(2000)
