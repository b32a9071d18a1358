"""The springs take reservations over from their bearing calculation, and add their own."""

import pytest

from geocore.ground import Ground
from tests.bearing.builders import GOOD, OVER_PEAT, kinds, with_layers
from tests.builders import ground_of, layered
from tests.springs.builders import run, values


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
    assert not result.horizontal.nodal_kn_m("static_high")[result.horizontal.node_levels_m > -5.7].any()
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


@pytest.mark.parametrize("shown", ["A", "B"])
def test_horizontal_springs_on_one_of_two_unlike_cpts_are_a_reservation_until_it_is_chosen(shown):
    files = layered("30: 15/0.6", "A"), layered("8: 0.2/8, 30: 15/0.6", "B")
    assert kinds(run(*files, chosen_cpt=shown)[1]) == ["horizontal_on_one_cpt"]
    assert kinds(run(*files, own={"profile": shown})[1]) == []
