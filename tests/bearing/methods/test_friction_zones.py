import math

import pytest

from geocore import InputError
from geocore.bearing import CptSettings, Friction
from geocore.bearing.methods.friction_zones import soft_layers, soft_stretches
from tests.bearing.builders import clay_on_sand, sheet_of
from tests.builders import layer, typed_ground


def test_friction_zones():
    ground = clay_on_sand()
    assert [float(sheet_of(ground, tip)["z_pos"]) for tip in (-6, -14)] == [-6, -8]
    with_clay = sheet_of(ground, -8, zone_boundary_m=-4, friction=Friction(in_clay_and_loam=True))
    assert float(with_clay["R_s;cal"]) == pytest.approx(1.2 * 4 * 0.02 * 500)
    with pytest.raises(InputError, match="positive zone starts above"):
        sheet_of(ground, per_cpt=(CptSettings(cpt="T", positive_top_m=-3, negative_bottom_m=-5),))


@pytest.mark.parametrize(("qc", "thickness", "soft"), [(1.99, 0.2, True), (2.0, 0.2, False), (1.99, 0.19, False)])
def test_clay_is_soft_under_2_mpa_and_from_20_cm(qc, thickness, soft):
    layers = [layer(0, qc_mpa=10), layer(-3, "clay", qc_mpa=qc), layer(-3 - thickness, qc_mpa=10)]
    assert bool(soft_layers(typed_ground(layers, -10, 0).profile("table"))) == soft


def test_the_settlement_of_soft_ground_is_the_closed_form():
    """Weightless peat under 50 kPa of sand, and 0.9 m lower clay that counts as the same stretch."""
    layers = [layer(0), layer(-5, "peat", 10, 10), layer(-7, wet=10), layer(-7.9, "clay", 10, 10), layer(-8.9)]
    (stretch,) = soft_stretches(typed_ground(layers, -20, 0).profile("table"), 0, 15)
    assert (stretch.top_m, stretch.bottom_m) == (-5, -8.9)
    assert stretch.settlement_mm == pytest.approx(1000 * (0.3 * 2 + 0.15) * math.log10(75 / 50))
