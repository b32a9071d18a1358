"""Velocity against distance, and the distance for a velocity."""

import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from geocore import InputError
from geocore.vibrations import (
    Building,
    Cur166,
    Hammer,
    OtherLaws,
)
from geocore.vibrations.inputs import LAWS
from tests.vibrations.cases import IMPACT, VIBRATOR, predicted


def test_closed_forms():
    assert predicted(IMPACT).velocity_mm_s(15) == pytest.approx(
        0.0599 * math.sqrt(96000 / 3) * math.exp(-0.3), rel=1e-3
    )
    by_toe = predicted(IMPACT, law="hiller_crabb", other_laws=OtherLaws(soil_factor=1.5, toe_depth_m=12))
    assert by_toe.velocity_mm_s(5) == pytest.approx(1.5 * math.sqrt(120_000) / 13**1.3)
    by_moment = predicted(Hammer(model="vibrator", eccentric_moment_kgm=50)).sheet(5)
    assert float(by_moment["F"]) == pytest.approx(2900, abs=1)
    groningen = predicted(cur166=Cur166(soil="groningen"), confidence="99")
    assert groningen.velocity_mm_s(5) == pytest.approx((1.7 + 5.1) * math.exp(0.7 * 2.33 * 1.8))


@given(st.sampled_from(list(LAWS)), st.sampled_from([VIBRATOR, IMPACT]), st.floats(2, 300))
def test_the_distance_for_a_velocity_inverts_the_law(law, hammer, distance):
    prediction = predicted(hammer, law=law)
    assert prediction.distance_m("v", prediction.velocity_mm_s(distance)) == pytest.approx(distance, rel=1e-4)


def test_a_distance_must_be_positive():
    with pytest.raises(InputError, match="larger than zero"):
        predicted().velocity_mm_s(0)
    with pytest.raises(InputError, match="Distance is -3"):
        Building(name="b", distance_m=-3, limit_class="sbr_2")
