import math

import pytest

from geocore.dolphin.methods.gresnigt import strain_method
from tests.dolphin.variants import (
    first_values,
)


@pytest.mark.parametrize(("ratio", "strain"), [(40, 0.25 / 40 - 0.0025), (59, 0.25 / 59 - 0.0025), (62, 0.1 / 62)])
def test_gresnigts_moment(ratio, strain):
    mu = strain * 210_000 / 355
    theta = math.asin(min(1 / mu, 1))
    shape = mu * math.pi if mu <= 1 else 2 * (theta / math.sin(theta) + math.cos(theta))
    found = strain_method(40 * ratio + 20, 20, 355)
    assert first_values(found, "M_Rk") == pytest.approx([shape * (20 * ratio) ** 2 * 20 * 355 / 1e6])
