import numpy as np
import pytest
from scipy.interpolate import PchipInterpolator

from geocore.core.arrays import rising_cubic


@pytest.mark.parametrize("count", [2, 3, 13])
@pytest.mark.parametrize("seed", range(3))
def test_the_rising_cubic_is_scipys(count, seed):
    x, y = np.cumsum(np.random.default_rng(seed).uniform(0.01, 1, (2, count)), axis=1)
    at = np.linspace(x[0], x[-1], 50)
    assert rising_cubic(x, y, at) == pytest.approx(PchipInterpolator(x, y)(at))
