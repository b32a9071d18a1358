import numpy as np
import pytest

from geocore.bearing import BearingInputs, calculate, document
from tests.bearing.builders import GOOD, SQUARE, run
from tests.builders import gef, ground_of, layered, uniform_sand


def test_each_cell_without_a_value_has_its_reason_and_the_rest_stands():
    depth = np.arange(0, 25, 0.02)
    files = [uniform_sand(10, "whole"), uniform_sand(10, "short", depth=11), uniform_sand(10, "no level", level=None)]
    ground = ground_of([*files, gef(depth[(depth < 8) | (depth > 8.6)], 10, 0.06, "gap")])
    table = document(calculate(BearingInputs(piles=(SQUARE,), highest_tip_m=-5), ground)).views[0].blocks[0]
    rows = {
        level: {column.label: column.cells[i] for column in table.columns[2:]}
        for i, level in enumerate(table.columns[0].cells)
    }
    assert rows[-10] == {"whole": 1097, "short": "too short", "gap": "gap in CPT", "no level": "no ground level"}
    # The gap carries no friction, which takes 0.62 m × 100 kPa × 1.2 m / 1.668 = 45 kN off 1205.
    assert [rows[level]["gap"] for level in (-6.5, -7, -11, -11.5)] == [845, "gap in CPT", "gap in CPT", 1160]


@pytest.mark.parametrize(("count", "first"), [(1, ["settlement", "table"]), (2, ["table", "settlement"])])
def test_a_site_opens_on_its_table_and_one_cpt_on_its_curves(count, first):
    _, found = run(*(layered(GOOD, f"C{n}") for n in range(count)))
    views = {view.key: view for view in found.views}
    assert list(views) == [*first, "site", "compare", "worked"]
    assert views["table"].blocks[0].pick.opens == ("settlement", "worked")
