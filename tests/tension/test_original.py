import numpy as np
import pytest

from geocore.core.errors import InputError
from geocore.core.sheets import original_sheet
from geocore.tension import Swell, calculate, document
from geocore.tension.original.examples import sheet_example
from geocore.verification.tension import suction_share
from tests.tension.cases import GROUND


def test_the_balanced_swell_forces_are_the_corrected_ones():
    sheet, found = original_sheet("tension", "K_swell_force_in_pile"), calculate(sheet_example(), GROUND)
    for slip in sheet["slips"]:
        springs, method = slip["key"].split("_")[2:4]
        pile = found.found.heaving[method]
        force = (pile.on_linear_springs if springs == "lin" else pile.on_curved_springs).force_kn
        assert (force.max(), force[-1]) == pytest.approx((float(slip["right"]), 0), abs=0.006)
    assert "209 kN in the sheet, and 452 kN" in document(found).slips[0].results
    assert (found.required_tip_level_m, found.found.clump_tip_m) == pytest.approx((-23.5, -20.58), abs=0.005)


def test_the_suction_starts_even_over_the_layer():
    assert suction_share(np.array([0, 0.5]), 0.002) == pytest.approx([1, 1])


def test_clay_above_the_floor_is_refused_before_any_tab_is_opened():
    with pytest.raises(InputError, match="deeper than the clay"):
        calculate(sheet_example().replace(swell=Swell(clay_bottom_m=-8)), GROUND)
