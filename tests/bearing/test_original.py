import pytest

from geocore.bearing import Pile, calculate, document
from geocore.bearing.original import example
from geocore.ground import Ground
from tests.bearing.builders import kinds, sheet_of, values
from tests.builders import ground_of


def test_the_auger_cap_holds_for_typed_averages_too():
    typed = {"qc_i_mpa": 10, "qc_ii_mpa": 10, "qc_iii_mpa": 8}
    s = sheet_of(ground_of([]), pile=Pile(type="B7"), method="sheet", edition="2017", head_level_m=0, typed=typed)
    assert float(s["q_b;max"]) == pytest.approx(0.28 * (10 + 2))


def test_typed_averages_start_on_the_factors_of_one_cpt():
    calculated, design = values("R_c;cal R_c;d", method="sheet", head_level_m=0)
    assert calculated / design == pytest.approx(1.39 * 1.2)


def test_typed_averages_get_no_tick_since_they_leave_negative_friction_out():
    assert document(calculate(example(), Ground())).reservations == []
    found = document(calculate(example().replace(design_load_kn=300), Ground()))
    assert found.status == "neutral" and "negative_friction_left_out" in kinds(found)
