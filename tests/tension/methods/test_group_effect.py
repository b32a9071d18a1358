import math

import pytest

from geocore.tension import Factors
from geocore.tension.views import worked
from tests.tension.cases import (
    lone_pile,
)


def test_densification_by_four_neighbours_at_five_diameters():
    result = lone_pile(position="field", spacing_m=2.5, factors=Factors(densification=True))
    density = 0.34 * math.log(10_000 / (61 * (10 * 10.975) ** 0.71))
    loss = 4 * (6 - 5) / 5.5 * (1 + 0.8 - 0.4 * density) / 50
    assert float(worked.lowest_slice(result)["f_1"]) == pytest.approx(math.exp(3 * loss / 0.4))
