import numpy as np
import pytest

from geocore.ground import Ground
from geocore.springs import SpringsInputs, calculate
from tests.springs.builders import PEAT


def test_head_stiffness_of_a_long_pile_is_hetenyis():
    result = calculate(SpringsInputs(layers_from="typed", layers=(PEAT,), diameter_m=0.4, tip_level_m=-30), Ground())
    assert result.bending_stiffness_knm2 == pytest.approx(20e6 * np.pi * 0.4**4 / 64)
    line = 0.4 * result.horizontal.modulus_kn_m3("static_low")[0]
    beta = (line / (4 * result.bending_stiffness_knm2)) ** 0.25
    expected = [line / (2 * beta), line / beta, line / (4 * beta**3)]
    assert list(vars(result.head["static_low"]).values()) == pytest.approx(expected, rel=1e-4)
