import numpy as np
import pytest

from geocore.tension.methods.tip_levels import first_enough
from tests.tension.cases import (
    sheets_pit,
)


def test_the_required_level_is_the_first_that_passes():
    required = sheets_pit().required_tip_level_m
    assert sheets_pit(tip_level_m=required).checks[0].passes
    assert not sheets_pit(tip_level_m=required + 0.25).checks[0].passes


@pytest.mark.parametrize(
    ("resistances", "first"),
    [([1, 5, 6], 1), ([5, 1, 5, 6, 1], 2), ([np.nan, 5, np.nan, 5], 1), ([1, np.nan, 5], 2), ([1, np.nan], None)],
)
def test_the_lowest_unbroken_run_of_levels_counts(resistances, first):
    assert first_enough(np.array(resistances, dtype=float), 5) == first
