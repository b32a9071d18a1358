"""These relations hold on any ground."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from geocore.springs import SpringLayer
from tests.bearing.builders import GOOD, kinds, loads, strata
from tests.builders import layered
from tests.springs.builders import PEAT, run, typed, values


@given(st.floats(0.05, 4), st.floats(-3, 2), st.floats(-20, -5))
def test_nodal_springs_add_up_to_the_line_springs(spacing, head, tip):
    sand = SpringLayer(top_level_m=-4.3, soil="sand", qc_low_mpa=10)
    found = typed(PEAT, sand, node_spacing_m=spacing, head_level_m=head, tip_level_m=tip)
    lengths = [min(head, 0) + 4.3, -4.3 - tip]
    assert found.nodal_kn_m("static_low").sum() == pytest.approx(0.32 * found.modulus_kn_m3("static_low") @ lengths)
    assert (found.node_levels_m[0], found.node_levels_m[-1]) == (head, tip)


@settings(max_examples=10)
@given(strata, strata, loads, st.integers(-20, 20))
def test_shifting_reordering_and_renaming_change_nothing(one, other, load, shift):
    _, plain = run(layered(one, "A"), layered(other, "B"), design_load_kn=load)
    files = layered(other, "Kade 1", level=shift), layered(one, "Zuid", level=shift)
    _, moved = run(*files, water=shift - 1, design_load_kn=load, chosen_cpt="Zuid")
    assert (moved.status, kinds(moved)) == (plain.status, kinds(plain))
    assert values(moved) == pytest.approx(values(plain))


@settings(max_examples=10)
@given(strata, strata)
def test_a_further_cpt_never_narrows_the_range(one, other):
    alone = run(layered(one, "A"), tip_level_m=-26)[0].vertical_range_mn_m
    both = run(layered(one, "A"), layered(other, "B"), tip_level_m=-26)[0].vertical_range_mn_m
    assert both is None or both[0] <= alone[0] <= alone[1] <= both[1]


@settings(max_examples=10)
@given(st.integers(1, 16))
def test_a_gap_along_the_pile_is_a_reservation(depth):
    assert "unmeasured_ground" in kinds(run(layered(GOOD, gap=(depth, depth + 0.6)), tip_level_m=-22)[1])
