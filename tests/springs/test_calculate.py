import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from geocore import InputError
from geocore.bearing import BearingInputs, Pile, SiteWorks
from geocore.export.delimited import tab_separated
from geocore.export.wording import Wording
from geocore.ground import Ground
from geocore.springs import SpringLayer, SpringsInputs, calculate, document
from geocore.springs.original import example
from tests.builders import ground_of, uniform_sand

PEAT = SpringLayer(top_level_m=0, soil="peat", qc_low_mpa=1)
BEARING = BearingInputs(piles=(Pile(width_m=0.3),), tip_level_m=-10, service_load_kn=300)


def typed(*layers, **more):
    return calculate(SpringsInputs(layers_from="typed", layers=layers, **more), Ground()).horizontal


@pytest.mark.parametrize(
    ("diameter", "per_modulus"), [(1.2, 3 / (1.3 * 0.3 * 5.3 + 0.6)), (0.4, 18 / (0.4 * (4 * 2.65 + 3)))]
)
def test_both_branches_of_menard(diameter, per_modulus):
    found = typed(PEAT, diameter_m=diameter)
    moduli = [found.modulus_kn_m3(case)[0] for case in ("static low", "static high", "dynamic low", "dynamic high")]
    assert moduli == pytest.approx(per_modulus * np.array([3000, 4000, 2 * 3000, 5 * 4000]))


@given(st.floats(0.05, 4), st.floats(-3, 2), st.floats(-20, -5))
def test_nodal_springs_add_up_to_the_line_springs(spacing, head, tip):
    sand = SpringLayer(top_level_m=-4.3, soil="sand", qc_low_mpa=10)
    found = typed(PEAT, sand, node_spacing_m=spacing, head_level_m=head, tip_level_m=tip)
    lengths = [min(head, 0) + 4.3, -4.3 - tip]
    assert found.nodal_kn_m("static low").sum() == pytest.approx(0.32 * found.modulus_kn_m3("static low") @ lengths)
    assert (found.node_levels_m[0], found.node_levels_m[-1]) == (head, tip)


def test_head_stiffness_of_a_long_pile_is_hetenyis():
    result = calculate(SpringsInputs(layers_from="typed", layers=(PEAT,), diameter_m=0.4, tip_level_m=-30), Ground())
    assert result.bending_stiffness_knm2 == pytest.approx(20e6 * np.pi * 0.4**4 / 64)
    line = 0.4 * result.horizontal.modulus_kn_m3("static low")[0]
    beta = (line / (4 * result.bending_stiffness_knm2)) ** 0.25
    expected = [line / (2 * beta), line / beta, line / (4 * beta**3)]
    assert list(vars(result.head["static low"]).values()) == pytest.approx(expected, rel=1e-4)


def test_the_tip_for_head_slip_is_shown():
    # 60 kN shortens 11.86 and 13.36 m of pile by 0.142 and 0.160 mm.
    assert (
        document(calculate(example(), Ground())).slips[0].results
        == "The sheet's Kv is 300, 600 MN/m. At the head it is 175, 230 MN/m."
    )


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
    assert (result.soil_source, result.horizontal.width_m, result.head_level_m) == ("a", 0.3, 0)


def test_a_failing_pile_has_no_spring():
    shown = document(calculate(SpringsInputs(bearing="B", load_kn=5000), ground_of([uniform_sand(10)]), BEARING))
    assert (shown.status, shown.headline[0].value) == ("fail", None)


def test_no_horizontal_support_above_an_excavation():
    dug = BEARING.replace(head_level_m=0, works=SiteWorks(excavation_level_m=-3))
    found = calculate(SpringsInputs(bearing="B"), ground_of([uniform_sand(10)]), dug).horizontal
    assert ((found.nodal_kn_m("static low") > 0) == (found.node_levels_m <= -3)).all()


@pytest.mark.parametrize(
    ("inputs", "cause"),
    [
        (SpringsInputs(bearing="gone"), "no bearing calculation called “gone”"),
        (SpringsInputs(tip_level_m=1), "below the pile head"),
        (SpringsInputs(layers_from="typed", layers=(PEAT, PEAT)), "Layer 2 starts"),
        (SpringsInputs(profile="T", tip_level_m=-40), "above the pile's tip"),
    ],
)
def test_clear_refusals(inputs, cause):
    with pytest.raises(InputError, match=cause):
        calculate(inputs, ground_of([uniform_sand(10)]))


def test_the_table_to_copy_has_plain_numbers():
    nodes = document(calculate(example(), Ground())).views[2].blocks[1]
    assert tab_separated(nodes, Wording(",")).splitlines()[3].startswith("-0,14\t1,00\t")
