import pytest

from geocore.core.inputs import with_value
from geocore.dolphin.original import example
from tests.dolphin.variants import (
    unity_of,
)


def test_the_mount_follows_a_weaker_pile_steel_and_a_curve_beyond_the_rated_reaction():
    plain = unity_of(example(), "Pile wall")
    assert unity_of(with_value(example(), ("cans", 0, "yield_mpa"), 235), "Pile wall") == pytest.approx(
        plain * 355 / 235
    )
    curve = example().fenders.curve
    beyond = curve[-1].replace(deflection_percent=80, reaction_percent=140, energy_percent=115)
    assert unity_of(with_value(example(), ("fenders", "curve"), (*curve, beyond)), "Pile wall") == pytest.approx(
        1.4 * plain
    )
