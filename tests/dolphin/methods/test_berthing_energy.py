import math

import pytest

from geocore.dolphin.methods.berthing_energy import berthing_energy
from tests.dolphin.variants import (
    BLOCK,
    SHIP,
    result_of,
)


@pytest.mark.parametrize(("fraction", "energy"), [(0.35, 1127), (0.25, 822)])
def test_pianc_2002(fraction, energy):
    s = result_of(ship__method="pianc2002", ship__contact_fraction=fraction).actions.energy
    assert (float(s["C_b"]), float(s["C_m"])) == pytest.approx((0.81, 1.70), abs=0.005)
    assert float(s["E_n"]) == pytest.approx(energy, abs=0.5)


@pytest.mark.parametrize(
    ("rule", "depth_m", "added"),
    [
        ("keel", 10.5, 1.8),
        ("keel", 13, 1.65),
        ("keel", 20, 1.5),
        ("vasco_costa", 13, 1 + 2 * 10 / 30),
        ("ueda", 13, 1 + math.pi * 10 / (2 * BLOCK * 30)),
    ],
)
def test_berthing_energy_with_yaw(rule, depth_m, added):
    k, r, v, yaw = (0.19 * BLOCK + 0.11) * 200, math.hypot(50, 15), 0.1, 0.001
    angle = math.radians(90 - 6) - math.asin(15 / r)
    bracket = v**2 * (k**2 + (r * math.cos(angle)) ** 2) + 2 * v * yaw * r * k**2 * math.sin(angle) + (yaw * k * r) ** 2
    found = berthing_energy(SHIP.replace(added_mass=rule, yaw_rad_s=yaw), depth_m)["E_d"]
    assert float(found) == pytest.approx(1.5 * 50_000 * added * bracket / (2 * (k**2 + r**2)))
