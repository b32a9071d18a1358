import numpy as np
import pytest

from tests.springs.builders import PEAT, typed


@pytest.mark.parametrize(
    ("diameter", "per_modulus"), [(1.2, 3 / (1.3 * 0.3 * 5.3 + 0.6)), (0.4, 18 / (0.4 * (4 * 2.65 + 3)))]
)
def test_both_branches_of_menard(diameter, per_modulus):
    found = typed(PEAT, diameter_m=diameter)
    moduli = [found.modulus_kn_m3(case)[0] for case in ("static_low", "static_high", "dynamic_low", "dynamic_high")]
    assert moduli == pytest.approx(per_modulus * np.array([3000, 4000, 2 * 3000, 5 * 4000]))
