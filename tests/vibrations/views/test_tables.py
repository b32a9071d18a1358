"""What the tables show, and when they are solved."""

import pytest

from geocore import InputError
from geocore.vibrations import (
    Building,
    Hammer,
    VibrationsInputs,
    calculate,
    document,
)
from geocore.vibrations.original import SHEET_SOIL, ijmuiden


def test_each_hammer_is_held_against_the_objects():
    # At 50 % and 5 m the sheet's soil gives 1.6 + 0.002 (F − 350) mm/s: 1.9 and 5.9.
    hammers = [Hammer(model="vibrator", force_kn=force) for force in (500, 2500)]
    buildings = [
        Building(name=str(limit), distance_m=5, limit_class="sbr_2", own_limit_mm_s=limit) for limit in (1, 4, 9)
    ]
    result = calculate(VibrationsInputs(hammers=hammers, cur166=SHEET_SOIL, confidence="50", buildings=buildings))
    assert list(document(result).views[2].blocks[1].columns[-1].cells) == [1, 2]


def test_an_edit_solves_no_comparison_and_the_chosen_hammer_is_checked_once():
    building = Building(name="b", distance_m=60, limit_class="sbr_2")
    result = calculate(ijmuiden().replace(buildings=[building]))
    views = {view.key: view for view in document(result).views}
    list(views["velocity"].blocks)
    assert not {"per_hammer", "per_law", "objects_per_hammer"} & set(vars(result))
    list(views["compare"].blocks)
    assert result.objects_per_hammer[0][0].check is result.checks[0]


def test_measurements_with_a_hammer_that_is_gone_are_refused_before_any_view():
    with pytest.raises(InputError, match="There is no hammer 3"):
        document(calculate(ijmuiden().replace(measured_hammer=3)))
