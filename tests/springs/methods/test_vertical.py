import pytest

from geocore.bearing import Pile
from geocore.springs import SpringsInputs, calculate, document
from tests.bearing.builders import GOOD
from tests.builders import ground_of, layered, uniform_sand
from tests.shared_data import needs_shared, real_files
from tests.springs.builders import BEARING, run, values


def test_vertical_spring_from_a_bearing_calculation():
    ground = ground_of([uniform_sand(10, "a"), uniform_sand(12, "b")])
    result = calculate(SpringsInputs(bearing="B", load_kn=100), ground, BEARING)

    def by_hand(qc, dynamic=1):
        """On the straight start of curve 1: all of the shaft per mm, and all of the tip per 1 % of Deq."""
        tip, shaft = 63 * qc / 1.39 / 3.39, 120 * qc / 1.39
        settlement = 100 / (tip + shaft)
        return 100 / (settlement / dynamic + 1000 * 5 * (100 + tip * settlement) / 1.8e6)

    assert result.vertical_range_mn_m == pytest.approx((by_hand(10), by_hand(12)))
    assert [value.value for value in document(result).headline[2:]] == pytest.approx([by_hand(10, 2), by_hand(12, 5)])
    assert (result.profile_name, result.horizontal.width_m, result.head_level_m) == ("a", 0.3, 0)


def test_case_28_the_dynamic_factor_stiffens_the_soil_alone():
    result, found = run(layered(GOOD), tip_level_m=-14)
    response = result.vertical.piles["T"].under(450)
    soil_mm, pile_mm = response.tip_settlement_mm[0], (response.head_settlement_mm - response.tip_settlement_mm)[0]
    assert values(found)["kv_dynamic_low_mn_m"] == pytest.approx(450 / (soil_mm / 2 + pile_mm))
    assert values(found)["kv_dynamic_high_mn_m"] == pytest.approx(450 / (soil_mm / 5 + pile_mm))


@needs_shared
def test_case_28_no_spring_on_site_a_is_stiffer_than_the_free_length_of_its_pile():
    _, found = run(*real_files("site_a_*"), water=-0.4, piles=(Pile(width_m=0.35),))
    assert values(found)["kv_static_high_mn_m"] < values(found)["kv_dynamic_high_mn_m"] < 174
