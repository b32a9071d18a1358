import math

import pytest

from geocore.bearing import SiteWorks, document
from geocore.piles.tables import reduction_table
from tests.bearing.builders import clay_on_sand, pooled_site


def test_a_pooled_value_is_named_in_the_verdict_and_worked_out():
    found = document(pooled_site([9, 10, 10, 11], pooling="all")[1])
    (group,) = (block for block in found.views[-1].blocks if "pooled" in block.title)
    assert "The pooled value of “all CPTs” governs" in found.verdict
    assert float(group["R_c;net;d"]) == pytest.approx(183 * 10 / 1.28 / 1.2)
    assert "T0 governs" in document(pooled_site([7, 10, 10, 11], pooling="all")[1]).verdict


def test_the_reduction_by_digging_is_tabled():
    profile = clay_on_sand().profile("T")
    (table,) = reduction_table(profile, SiteWorks(excavation_level_m=-5, order="placed_before"))
    # Halfway down the sand: 8 m of clay at 6 kN/m³ and 8.49 m of sand at 10, of which 30 kPa is dug away.
    expected = [-16.49, 132.9, 102.9, 1, math.sqrt(102.9 / 132.9)]
    assert [column.cells[0] for column in table.columns] == pytest.approx(expected)
    assert reduction_table(profile, SiteWorks()) == []
