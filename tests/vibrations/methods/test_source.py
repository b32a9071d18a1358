"""The catalogue of hammers, written out a second time."""

import pytest

from geocore.vibrations import (
    Hammer,
)


@pytest.mark.parametrize(
    ("model", "force_kn", "rpm", "power_kw"),
    [
        ("PVE 2350VM", 2900, 2300, 805),
        ("PVE 105M", 2150, 1350, 558),
        ("2335VM", None, 2300, 590),
        ("PVE 2070", 3070, 2000, None),
        ("ICE 36RF", 2030, 2300, None),
    ],
)
def test_the_listed_vibrators(model, force_kn, rpm, power_kw):
    listed = Hammer(model=model).listed
    assert (listed.force_kn, listed.speed_rpm, listed.power_kw) == (force_kn, rpm, power_kw)
