import pytest

from geocore.tension import Floor, document
from tests.tension.cases import on_layers, sheets_pit


def test_piles_that_end_in_the_clay_do_not_hold_it_down():
    check = sheets_pit(tip_level_m=-14).checks[1]
    assert (check.demand, check.resistance) == pytest.approx((150, 0.9 * (24 + 5 * 15)))


@pytest.mark.parametrize("floor_head_m", [-4, -2])
def test_the_required_level_holds_the_clay_down_too(floor_head_m):
    def found(**inputs):
        return on_layers([(0, "clay", 15), (-8, "sand", 20)], -5, 0, -5, floor=Floor(head_m=floor_head_m), **inputs)

    assert all(check.passes for check in found().checks)
    assert not found(tip_level_m=found().required_tip_level_m + 0.25).checks[1].passes
    assert "The uplift of the clay governs" in document(found()).verdict
