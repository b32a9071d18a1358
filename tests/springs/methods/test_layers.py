import numpy as np
import pytest

from geocore.ground.editing import with_profile
from geocore.springs import SpringsInputs, calculate
from tests.builders import gef, ground_of, layer


def test_a_layers_range_of_qc_is_its_quartiles():
    depth = np.linspace(0, 20, 401)
    ground = ground_of([gef(depth, 4 + depth, 0.05)], water_level_m=0)
    ground = with_profile(ground, ground.profile_inputs("T").replace(layers=[layer(0)]), "T")
    found = calculate(SpringsInputs(profile="T", diameter_m=0.4), ground).horizontal
    per_modulus = 18 / (0.4 * (4 * 2.65 ** (1 / 3) + 1))
    moduli = [float(found.modulus_kn_m3(case)[0]) for case in ("static_low", "static_high")]
    assert moduli == pytest.approx([per_modulus * 0.7 * 9000, per_modulus * 19_000])
