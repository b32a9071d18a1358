"""The points at which the ground is judged."""

import numpy as np

from geocore.liquefaction import document
from tests.builders import gef, ground_of, uniform_sand
from tests.liquefaction.cases import DEPTH, on
from tests.shared_data import needs_shared, real_files


def test_a_coarse_cpt_or_lone_voids_do_not_hide_loose_sand():
    voids = np.where(np.arange(DEPTH.size) % 20, 0.012, np.nan)
    for file in (gef(np.arange(0.5, 15, 0.5), 3, 0.012), gef(DEPTH, 3, voids)):
        result = on(ground_of([file], water_level_m=0), loading="earthquake", pga_g=0.25)
        assert document(result).status == "fail"
        assert result.main.severity(result.acceleration_m_s2).lpi > 30


def test_the_depth_of_open_water_does_not_matter():
    shallow, deep = (on(ground_of([uniform_sand(5)], water_level_m=level)).fs for level in (0, 12))
    np.testing.assert_allclose(deep, shallow)


@needs_shared
def test_site_b_under_open_water():
    ground = ground_of(real_files("site_b_061389*"), water_level_m=-0.4)
    points = on(ground).main.points
    np.testing.assert_allclose(points.total_kpa - points.effective_kpa, 10 * points.depth_m)
