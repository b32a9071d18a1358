"""What lies outside the method's range."""

import pytest

from geocore.liquefaction import LiquefactionInputs, calculate
from tests.builders import layer, typed_ground


@pytest.mark.parametrize(
    ("magnitude", "depth_m", "wet", "words"),
    [
        (5.8, 8, 20, "magnitudes from"),
        (9.1, 8, 20, "magnitudes from"),
        (7, 12.5, 20, "outside the case histories"),
        (7, 11, 23.5, "outside the case histories"),
        (5.9, 12, 22, None),
    ],
)
def test_the_range_of_the_case_histories(magnitude, depth_m, wet, words):
    ground = typed_ground([layer(0, wet=wet, qc_mpa=5)], -depth_m, 0)
    inputs = LiquefactionInputs(profile="table", loading="earthquake", magnitude=magnitude)
    warnings = " ".join(calculate(inputs, ground).warnings)
    assert words in warnings if words else "case histories" not in warnings
