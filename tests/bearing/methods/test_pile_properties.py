import math

import pytest

from geocore.bearing import Pile
from tests.bearing.builders import sheet_of, values
from tests.builders import ground_of, uniform_sand


def test_rectangle_and_enlarged_base():
    ground = ground_of([uniform_sand(10)])
    s = sheet_of(ground, pile=Pile(width_m=0.5, length_m=0.3))
    assert (round(float(s["s"]), 2), float(s["D_zone"])) == (0.84, 0.3)
    s = sheet_of(ground, pile=Pile(width_m=0.3, tip_width_m=0.4, tip_height_m=1, beta=0.9))
    assert (float(s["R_b;cal"]), float(s["R_s;cal"])) == pytest.approx((0.9 * 7000 * 0.16, 100 * (9 * 1.2 + 1.6)))


@pytest.mark.parametrize(("long_m", "zone_m"), [(0.44, 1.13 * math.sqrt(0.3 * 0.44)), (0.46, 0.3)])
def test_a_rectangle_has_its_shape_factor_and_is_elongated_beyond_one_and_a_half(long_m, zone_m):
    sine = math.sin(math.radians(40))
    found = values("s D_zone", piles=(Pile(width_m=0.3, length_m=long_m),))
    assert found == pytest.approx([(1 + sine * 0.3 / long_m) / (1 + sine), zone_m])
