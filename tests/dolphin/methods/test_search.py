import pytest

from geocore import InputError
from geocore.core.inputs import with_value
from geocore.dolphin import Bounds, calculate, lightest_pile
from geocore.ground import Ground
from tests.dolphin.variants import (
    changed,
)


def test_the_lightest_pile_passes_and_none_of_its_walls_is_much_too_thick():
    shares = []
    inputs = changed(bounds=Bounds(least_diameter_mm=2100, most_diameter_mm=2300))
    found, sentence = lightest_pile(inputs, Ground(), shares.append)
    result = calculate(found, Ground())
    assert [check.label for check in result.checks if not check.passes] == ["Fender tube"]  # Not the pile's.
    assert (shares[-1], f"{result.mass_t:.1f} t" in sentence) == (1, True)
    for index, can in enumerate(found.cans):
        thinner = calculate(with_value(found, ("cans", index, "wall_mm"), can.wall_mm - 2), Ground())
        assert sum(not check.passes for check in thinner.checks) > 1


@pytest.mark.parametrize(
    ("bounds", "check"),
    [
        ({"lowest_tip_m": -27}, "Soil collapse"),
        ({"most_wall_mm": 20}, "Local buckling"),
        ({"least_wall_mm": 58, "highest_tip_m": -40}, "Berthing energy"),
    ],
)
def test_the_search_names_the_check_that_nothing_passes(bounds, check):
    with pytest.raises(InputError, match=f"No pile that was tried within the bounds passes: .*{check}"):
        lightest_pile(changed(bounds=Bounds(least_diameter_mm=2500, most_diameter_mm=2600, **bounds)), Ground())
