import pytest

from geocore.bearing import BearingInputs, calculate, document
from geocore.bearing.methods.settlement import curves
from tests.bearing.builders import SQUARE
from tests.builders import ground_of, uniform_sand


def test_settlement_and_its_check():
    ground = ground_of([uniform_sand(10)])
    # At 3.39 mm the tip has moved 1 % of Deq: 43 % of its resistance, and 72.73 % of the shaft's.
    tip, shaft = 0.43 * 630 / 1.39, (0.718 + 0.041 * 0.14 / 0.62) * 1200 / 1.39
    more = {"service_load_kn": tip + shaft, "design_load_kn": 1000, "group_settlement_mm": 2, "settlement_limit_mm": 8}
    result = calculate(BearingInputs(piles=(SQUARE,), tip_level_m=-10, **more), ground)
    head = 3.39 + 1000 * 0.5 * 10 * (2 * tip + shaft) / (20e6 * 0.09)
    assert (result.chosen.head_settlement_mm, result.settlements_mm["T"]) == pytest.approx((head, head + 2))
    assert [check.passes for check in document(result).checks] == [True, False]


def test_a_pile_that_fails_under_its_service_load_has_no_settlement():
    inputs = BearingInputs(piles=(SQUARE,), tip_level_m=-10, service_load_kn=1400, design_load_kn=None)
    shown = document(calculate(inputs, ground_of([uniform_sand(10)])))
    assert (shown.status, shown.headline[-1].text) == ("fail", "fails")


@pytest.mark.parametrize(
    ("number", "source", "tip", "shaft"),
    [
        (1, None, (75.58, 12.283), (83.38, 13.017)),
        (2, None, (116.03, 9.399), (154.94, 9.976)),
        (3, None, (150.24, 11.43), (153.25, 11.43)),
        (1, "pilecore", (58.8, 11.43), (59.81, 11.43)),
        (2, "pilecore", (121.16, 11.43), (153.25, 11.43)),
        (1, "sheet", (68.68, 10.465), (49.62, 9.217)),
    ],
)
def test_the_settlement_curves_have_the_column_sums_of_their_sources(number, source, tip, shaft):
    found = curves(number, source)
    assert [*found.tip.sum(axis=0), *found.shaft.sum(axis=0)] == pytest.approx([*tip, *shaft])
