import numpy as np
import pytest

from geocore import InputError
from geocore.ground.editing import with_profile
from geocore.liquefaction import LiquefactionInputs, Triggering, calculate, document
from geocore.liquefaction.original import example
from geocore.project.starting import examples
from geocore.vibrations import Hammer, VibrationsInputs
from tests.builders import gef, ground_of, layer, typed_ground, uniform_sand
from tests.liquefaction.cases import DEPTH, on


@pytest.mark.parametrize(
    ("depth", "fs", "cause"),
    [
        (DEPTH[DEPTH > 6], 0.1, "At T, 6.0 m was not measured"),
        (DEPTH, np.where(DEPTH < 6, np.nan, 0.1), "At T, 5.9 m has no sleeve friction"),
        (DEPTH[DEPTH < 2.01], 0.1, "T ends at NAP −2.00 m"),
    ],
)
def test_what_was_not_assessed_is_no_pass(depth, fs, cause):
    shown = document(on(ground_of([gef(depth, 25, fs)], water_level_m=0)))
    assert shown.status == "neutral"
    assert cause in shown.warnings[0]


def test_a_flow_slide_that_is_not_ruled_out_is_no_pass():
    ground = ground_of([uniform_sand(3)], water_level_m=0)
    statuses = [document(on(ground, distance_m=90, flow_slide=True, slope={"foreshore_m": b})).status for b in (5, 200)]
    assert statuses == ["neutral", "pass"]


@pytest.mark.parametrize("layers", [[layer(0, "clay", qc_mpa=1)], [layer(0, qc_mpa=5), layer(-2, "clay")]])
def test_no_sand_under_water_is_said(layers):
    assert "no sand under water" in document(on(typed_ground(layers, -10, water=-3))).verdict


def test_what_is_missing_is_named():
    without_friction = ground_of([gef(DEPTH, 5)])
    with pytest.raises(InputError, match="no sleeve friction"):
        on(without_friction)
    with pytest.raises(InputError, match="Edit its layers"):
        on(without_friction, method="sheet")
    with_layers = with_profile(without_friction, without_friction.profile_inputs("T").replace(layers=[layer(0)]), "T")
    assert on(with_layers, triggering=Triggering(per_layer=True)).governing_fs > 0
    with pytest.raises(InputError, match="the ground lifts"):
        on(typed_ground([layer(0, "peat", 11, 11), layer(-4, qc_mpa=3, head_m=2.2)], -6, water=0))
    with pytest.raises(InputError, match="Layer 1 of table needs a qc"):
        on(typed_ground([layer(0)], -10, water=0))
    for distances in ({"distance_m": 0}, {"distances_m": (5, -2)}):
        with pytest.raises(InputError, match="must lie between"):
            LiquefactionInputs(**distances)


def test_the_hammer_of_a_vibrations_calculation():
    inputs = example("DKMP09").replace(vibrations="V")
    lent = VibrationsInputs(hammers=(Hammer(model="PVE 105M"),), cur166=inputs.cur166, confidence="50")
    assert calculate(inputs, examples().ground, lent).governing_fs == pytest.approx(2.20, abs=0.005)
    with pytest.raises(InputError, match="no vibrations calculation called “V”"):
        calculate(inputs, examples().ground)


def test_a_depth_limit():
    ground = typed_ground([layer(0, qc_mpa=2), layer(-4, qc_mpa=1)], -10, water=0)
    result = on(ground, loading="earthquake", depth_limit_m=3)
    assert np.isnan(result.fs[1])
    deep_sand = typed_ground([layer(0, "clay"), layer(-4, qc_mpa=1)], -10, water=0)
    assert "below the depth limit of 3 m" in document(on(deep_sand, depth_limit_m=3)).verdict
    assert result.main.severity(result.acceleration_m_s2).lpi == pytest.approx((1 - result.fs[0]) * (30 - 0.25 * 9))


def test_the_site_names_its_weakest_cpt_and_one_bad_cpt_spoils_nothing():
    files = [uniform_sand(12, "dense"), uniform_sand(4, "loose"), gef(DEPTH, 5, name="no fs")]
    result = on(ground_of(files, water_level_m=0))
    assert isinstance(result.site.unusable["no fs"], InputError)
    assert " at loose." in document(result).verdict
