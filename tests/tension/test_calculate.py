import numpy as np
import pytest

from geocore.core.errors import InputError
from geocore.ground import Ground
from geocore.ground.editing import with_files
from geocore.ground.samples import synthetic_gef
from geocore.tension import SiteWorks, TensionInputs, TensionPile, calculate, document
from geocore.tension.inputs.starting import PIT, SHAFT
from tests.shared_data import needs_shared, real_files
from tests.tension.cases import EXAMPLE, sheets_pit


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"spacing_m": 0.5}, "overlap"),
        ({"tip_level_m": -9}, "below the floor"),
        ({"tip_level_m": -36}, f"below the end of {PIT}"),
        ({"swell": EXAMPLE.swell.replace(clay_bottom_m=-8)}, "deeper than the clay"),
        ({"profiles": (SHAFT,)}, "has no qc"),
        ({"works": SiteWorks(excavation_level_m=-40)}, "no ground for a pile"),
        ({"lowest_load_kn": 900}, "exceeds the highest"),
        ({"pile": TensionPile(type="S7")}, "no settled αt"),
        ({"method": "sheet", "tip_level_m": -5}, "below the floor"),
        ({"method": "sheet", "sheet_floor_level_m": 1}, "within the layers"),
    ],
)
def test_impossible_input_names_its_cause(changes, words):
    with pytest.raises(InputError, match=words):
        sheets_pit(**changes)


def test_a_stubby_pile_and_a_pit_through_the_clay_are_pointed_out():
    assert "a pile of 6.0 m, which lies outside 7 to 50 m" in sheets_pit(tip_level_m=-16).warnings[0]
    assert "deeper than the clay" in document(sheets_pit(works=SiteWorks(excavation_level_m=-16))).basis


def test_a_floor_above_the_water_needs_no_piles():
    ground = with_files(Ground(), [("a.gef", synthetic_gef("a"))])[0]
    inputs = TensionInputs(works=SiteWorks(excavation_level_m=ground.profile("a").ground_level_m - 0.5))
    assert "no tension piles are needed" in document(calculate(inputs, ground)).verdict


@needs_shared
@pytest.mark.parametrize("pile_type", ["B1", "B7"])
def test_every_real_cpt_gives_a_rising_resistance_or_a_reason(pile_type):
    ground, computed = with_files(Ground(), real_files("**/*.[gGxX][eEmM][fFlL]"))[0], 0
    for name in ground.cpt_names:
        try:
            works = SiteWorks(excavation_level_m=ground.profile(name).ground_level_m - 3)
            found = calculate(TensionInputs(profiles=(name,), works=works, pile=TensionPile(type=pile_type)), ground)
        except InputError:
            continue
        assert document(found).verdict
        assert (np.diff(found.found.capacity.shaft_kn[0, 0]) >= -1e-9).all()
        computed += 1
    assert computed > len(ground.cpt_names) / 2


def test_the_first_sight_solves_nothing_that_only_another_tab_shows():
    result = sheets_pit(works=EXAMPLE.works.replace(order="driven_after"))
    first, *others = document(result).views

    def solved():
        return {"spacing_study", "swell_curves", "pile"} & {*vars(result), *vars(result.heave)}

    assert list(first.blocks) and solved() == set()
    assert all(list(view.blocks) for view in others) and len(solved()) == 3
