import numpy as np
import pytest

from geocore.tension import Floor
from geocore.tension.methods.slices import cut_off_qc_mpa
from tests.builders import layer
from tests.tension.cases import (
    in_pit,
    on_layers,
)


def test_only_a_metre_of_15_mpa_counts_above_12():
    level = -np.arange(0, 8, 0.02)
    qc = np.select([level > -2, level > -2.5, level > -4], [14, 20, 5], 20.0)
    assert np.interp([1, 2.2, 3, 6], -level, cut_off_qc_mpa(level, qc)).tolist() == [12, 12, 5, 15]


def test_soil_under_a_typed_head_is_submerged():
    found = on_layers([(0, "sand", 20)], -12, excavation_m=-6, floor=Floor(head_m=0))
    assert found.shown_shaft.slices.design_stress_kpa(np.array([-12])) == pytest.approx(6 * (20 / 1.1 - 10))


def test_the_grounds_own_head_submerges_the_soil_as_a_typed_head_does():
    layers = [layer(0, "clay", 17, 17, qc_mpa=1), layer(-14, qc_mpa=15, head_m=0)]
    assert in_pit(layers, -12).checks == in_pit(layers, -12, floor=Floor(head_m=0)).checks
