import pytest

from geocore import InputError
from geocore.bearing import SiteWorks
from geocore.springs import SpringsInputs, calculate, document
from tests.bearing.builders import GOOD
from tests.builders import ground_of, layered, uniform_sand
from tests.springs.builders import BEARING, PEAT


def test_a_failing_pile_has_no_spring():
    shown = document(calculate(SpringsInputs(bearing="B", load_kn=5000), ground_of([uniform_sand(10)]), BEARING))
    assert (shown.status, shown.headline[0].value) == ("fail", None)


def test_no_horizontal_support_above_an_excavation():
    dug = BEARING.replace(head_level_m=0, works=SiteWorks(excavation_level_m=-3))
    found = calculate(SpringsInputs(bearing="B"), ground_of([uniform_sand(10)]), dug).horizontal
    assert ((found.nodal_kn_m("static_low") > 0) == (found.node_levels_m <= -3)).all()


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


def test_a_pile_above_the_ground_is_refused():
    with pytest.raises(InputError, match="ends above the ground"):
        calculate(SpringsInputs(profile="T"), ground_of([layered(GOOD, level=-20)], 0))
