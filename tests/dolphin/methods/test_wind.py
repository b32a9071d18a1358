import math

import pytest

from geocore.dolphin import (
    Mooring,
)
from geocore.dolphin.methods.line_force import line_force
from geocore.dolphin.methods.wind import wind_force
from geocore.dolphin.original import example
from tests.dolphin.variants import (
    SHIP,
)


@pytest.mark.parametrize(("method", "factor"), [("ocimf", 0.5 * 1.223 / 1000), ("eau", 4.1 * 1.61e-4 * 1.25)])
def test_the_wind_of_10_years(method, factor):
    mooring = Mooring(wind_method=method, return_period_yr=10, exposed_height_m=10, exposed_length_m=200)
    squared = (1 - 0.234 * math.log(-math.log(0.9))) / (1 - 0.234 * math.log(-math.log(0.98))) * (20.7 * 1.185) ** 2
    assert float(wind_force(mooring, SHIP)["F_w"]) == pytest.approx(0.5 * factor * squared * 2000)


def test_wind_and_line():
    ship = example().ship
    ocimf = wind_force(example().mooring.replace(wind_method="ocimf", drag=1.08, eccentricity=0.1), ship)
    assert float(ocimf["F_w"]) == pytest.approx(0.6 * 4214.87 / 1.25, rel=2e-3)
    sizes = [(1999, False), (2000, False), (99_000, False), (260_000, True)]
    forces = [float(line_force(Mooring(strong_current=c), ship.replace(mass_t=m))["F_line"]) for m, c in sizes]
    assert forces == [100, 300, 1000, 2500]
