import numpy as np
import pytest

from geocore.tension import Factors
from geocore.tension.views import worked
from tests.tension.cases import (
    sheets_pit,
)


def test_the_worked_slice_is_the_one_that_was_summed():
    result = sheets_pit(tip_level_m=-24, factors=Factors(densification=True))
    above, below = result.shown_shaft.at(np.array([-23.95, -24.0]))[0, 0]
    assert float(worked.lowest_slice(result)["ΔR"]) == pytest.approx(below - above)
