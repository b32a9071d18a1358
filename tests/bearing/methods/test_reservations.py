import pytest

from geocore.bearing import BearingInputs, Friction, Pile, calculate
from tests.bearing.builders import clay_on_sand, kinds, run
from tests.builders import layered


@pytest.mark.parametrize(("height_m", "warned"), [(0.9, True), (0.91, False)])  # 2 × 1.13 × 0.4 = 0.904
def test_a_low_square_foot_is_measured_against_its_equivalent_diameter(height_m, warned):
    inputs = BearingInputs(piles=[Pile(width_m=0.3, tip_width_m=0.4, tip_height_m=height_m)])
    assert any("yet β is 1" in warning for warning in calculate(inputs, clay_on_sand()).warnings) == warned


@pytest.mark.parametrize(("hole_m", "reserved"), [(1.5, []), (6, ["unmeasured_ground"])])
def test_without_negative_friction_only_a_hand_dug_hole_is_harmless(hole_m, reserved):
    cpt = layered("25: 15/0.6", predrilled=hole_m)
    assert kinds(run(cpt, friction=Friction(negative="none"), tip_level_m=-15)[1]) == reserved
