"""What the springs take over from their bearing calculation, and what they leave unchecked themselves."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from geocore import InputError
from geocore.bearing import BearingInputs, Pile
from geocore.ground import Ground
from geocore.springs import SpringsInputs, calculate, document
from geocore.springs.original import example
from tests.bearing.test_verdicts import GOOD, OVER_PEAT, kinds, loads, strata, with_layers
from tests.builders import ground_of, layered
from tests.shared_data import needs_shared, real_files


def run(*files, water=-1, ground=None, own=None, **bearing):
    inputs = SpringsInputs(bearing="Hall", **own or {})
    result = calculate(inputs, ground or ground_of(files, water), BearingInputs(**bearing))
    return result, document(result)


def values(found):
    return {value.key: value.value for value in found.headline}


def test_ordinary_good_ground_has_no_reservation():
    assert run(layered(GOOD))[1].tone == "neutral"


@pytest.mark.parametrize("level", [0, -0.004])
@pytest.mark.parametrize("merged", [False, True])
def test_case_01_a_hole_gives_no_horizontal_support(level, merged):
    ground = ground_of([layered("25: 15/0.6", level=level, predrilled=6)], -0.5)
    ground = with_layers(ground, lambda n, one: one)
    if merged:
        inputs = ground.inputs.profiles[0]
        ground = Ground(ground.inputs.replace(profiles=[inputs.replace(layers=inputs.layers[:1])]), ground.files)
    result, found = run(ground=ground, tip_level_m=-9)
    assert not result.horizontal.nodal_kn_m("static high")[result.horizontal.node_levels_m > -5.7].any()
    assert "unmeasured_ground" in kinds(found)
    assert found.views[0].blocks[0].panels[0].marks[0].hatched


def test_case_08_springs_inherit_the_reservations_of_their_pile():
    _, found = run(layered(OVER_PEAT), tip_level_m=-5)
    assert kinds(found) == ["settling_ground_below_tip"] and found.reservations[0].text.startswith("From Hall: ")
    assert run(layered(OVER_PEAT), tip_level_m=-5, group_settlement_mm=100)[1].reservations == []


def test_a_pile_that_fails_its_bearing_check_is_a_reservation():
    assert kinds(run(layered(GOOD), tip_level_m=-14, design_load_kn=2000)[1]) == ["pile_fails"]


def test_without_a_load_there_is_no_vertical_spring():
    unloaded = {"design_load_kn": None, "service_load_kn": None}
    _, found = run(layered(GOOD), **unloaded)
    assert found.tone == "neutral" and set(values(found).values()) == {None}
    assert kinds(run(layered(GOOD), own={"load_kn": 300}, **unloaded)[1]) == ["no_tip_level"]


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


def test_a_typed_settlement_of_the_head_leaves_the_dynamic_springs_open():
    assert document(calculate(example(), Ground())).reservations == []
    found = document(calculate(example().replace(settlement_at="head"), Ground()))
    assert kinds(found) == ["dynamic_factor_on_pile"]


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


@pytest.mark.parametrize("shown", ["A", "B"])
def test_horizontal_springs_on_one_of_two_unlike_cpts_are_a_reservation_until_it_is_chosen(shown):
    files = layered("30: 15/0.6", "A"), layered("8: 0.2/8, 30: 15/0.6", "B")
    assert kinds(run(*files, chosen_cpt=shown)[1]) == ["horizontal_on_one_cpt"]
    assert kinds(run(*files, own={"profile": shown})[1]) == []


def test_a_pile_above_the_ground_is_refused():
    with pytest.raises(InputError, match="ends above the ground"):
        calculate(SpringsInputs(profile="T"), ground_of([layered(GOOD, level=-20)], 0))
