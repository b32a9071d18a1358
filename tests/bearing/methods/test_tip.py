import pytest

from tests.bearing.builders import sheet_of
from tests.builders import ground_of, uniform_sand


def test_caps_of_15_mpa_on_tip_and_shaft():
    s = sheet_of(ground_of([uniform_sand(30)]))
    assert (float(s["q_b;max"]), float(s["q_s"])) == pytest.approx((15, 150))
