from geocore.ground import Ground
from geocore.springs import calculate, document
from geocore.springs.original import example
from tests.bearing.builders import kinds


def test_the_tip_for_head_slip_is_shown():
    # 60 kN shortens 11.86 and 13.36 m of pile by 0.142 and 0.160 mm.
    assert (
        document(calculate(example(), Ground())).slips[0].results
        == "The sheet's Kv is 300, 600 MN/m. At the head it is 175, 230 MN/m."
    )


def test_a_typed_settlement_of_the_head_leaves_the_dynamic_springs_open():
    assert document(calculate(example(), Ground())).reservations == []
    found = document(calculate(example().replace(settlement_at="head"), Ground()))
    assert kinds(found) == ["dynamic_factor_on_pile"]
