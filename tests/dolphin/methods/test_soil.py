import pytest

from geocore.core.inputs import with_value
from geocore.dolphin import Can, DolphinInputs, Seabed, calculate
from tests.builders import ground_of, layer, typed_ground, uniform_sand


def test_a_profile_gives_the_middle_of_menards_range():
    ground = typed_ground([layer(-14, qc_mpa=10, phi_deg=30)], -60, 0)
    inputs = DolphinInputs(seabed=Seabed(profile="table"), cans=(Can(top_level_m=5, diameter_mm=2000, wall_mm=40),))
    assert calculate(inputs, ground).actions.soil.layers[0].menard_modulus_kpa == pytest.approx(0.85 * 10_000)


def test_soil_from_a_cpt():
    ground = ground_of([uniform_sand(20, level=-14, depth=30)], water_level_m=0)
    layer = calculate(with_value(DolphinInputs(), ("seabed", "profile"), "T"), ground).actions.soil.layers[0]
    assert (layer.top_level_m, layer.menard_modulus_kpa) == (-14, pytest.approx(0.85 * 20_000))
