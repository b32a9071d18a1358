import pytest

from geocore.bearing import BearingInputs, Pile, calculate
from tests.builders import ground_of, uniform_sand


def test_editions():
    ground = ground_of([uniform_sand(10)])
    result = calculate(
        BearingInputs(piles=(Pile(type="B4"), Pile(type="B7"), Pile(type="B5")), tip_level_m=-10), ground
    )
    stress = {key: one.site.cpts["T"]["q_b;max"][result.tip] for key, one in result.comparison.assessments.items()}
    # In 2017 an auger pile's zone III counts for 2 MPa at most, and B5 did not exist.
    expected = {(0, "2025"): 3, (0, "2017"): 6.3, (1, "2025"): 3, (1, "2017"): 0.28 * (10 + 2), (2, "2025"): 2}
    assert stress == pytest.approx(expected)
