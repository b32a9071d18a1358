import math

import pytest

from geocore.core.errors import InputError
from geocore.tension import TensionPile
from tests.tension.cases import (
    DIVISOR,
    PERIMETER,
    SECTION,
    lone_pile,
    sheets_pit,
)


def test_the_axial_spring():
    """The friction is even from 1 to 11 m, so its centre lies 6 m down."""
    s = lone_pile().spring.under(200)
    ultimate = 1.35 * (PERIMETER * 10 * 70 / DIVISOR + SECTION * 11 * (24 / 1.1 - 10))
    stretch, slip = 1000 * 200 * 6 / (20e6 * SECTION), 10 * (math.log(1 - 200 / ultimate / 1.4) / 1.25) ** 2
    spring = 200 / (stretch + slip)
    found = [float(s[symbol]) for symbol in ("u_el", "u_slip", "k_low", "k_high")]
    assert found == pytest.approx([stretch, slip, spring / math.sqrt(2), spring * math.sqrt(2)])


def test_steel_that_is_too_thick_is_refused_before_any_tab_is_opened():
    with pytest.raises(InputError, match="thicker than half") as refusal:
        sheets_pit(pile=TensionPile(type="S1", shape="round", width_m=0.5, wall_mm=300))
    assert refusal.value.field == ("pile", "wall_mm")
