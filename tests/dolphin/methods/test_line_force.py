import pytest

from geocore.dolphin import Mooring, Ship
from geocore.dolphin.methods.line_force import line_force


@pytest.mark.parametrize(
    ("below_mn", "force_kn", "next_kn"),
    [(20, 100, 300), (100, 300, 600), (200, 600, 800), (500, 800, 1000), (1000, 1000, 1500), (2000, 1500, 2000)],
)
def test_the_line_force_by_displacement(below_mn, force_kn, next_kn):
    found = [float(line_force(Mooring(), Ship(mass_t=100 * below_mn + more))["F_line"]) for more in (-1, 0)]
    assert found == [force_kn, next_kn]


def test_a_strong_current_adds_a_quarter():
    assert float(line_force(Mooring(line_force_kn=400, strong_current=True), Ship())["F_line"]) == 500
