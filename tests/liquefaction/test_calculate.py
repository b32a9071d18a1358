import math

import numpy as np
import pytest

from geocore import InputError
from geocore.core.formula import Sheet
from geocore.core.sheets import original_sheet
from geocore.ground.editing import with_profile
from geocore.liquefaction import Estimates, LiquefactionInputs, Triggering, calculate, document
from geocore.liquefaction import boulanger_idriss as bi
from geocore.liquefaction.consequences import pore_pressure_ratio, probability, severity, volumetric_strain_percent
from geocore.liquefaction.original import example
from geocore.project.starting import examples
from geocore.vibrations import Hammer, VibrationsInputs
from tests.builders import gef, ground_of, layer, typed_ground, uniform_sand
from tests.shared_data import needs_shared, real_files

DEPTH = np.arange(0.02, 15, 0.02)


def on(ground, **more):
    return calculate(LiquefactionInputs(profile=ground.names[0], **more), ground)


def test_without_damping_the_safe_distance_is_x_over_fs_squared():
    result = calculate(example("DKMP17").replace(required_fs=1.25), examples().ground)
    assert (result.main.band.name, result.governing_fs) == ("Ao_wet", pytest.approx(0.8352, abs=1e-4))
    assert result.safe_distance_m == pytest.approx(10 * (1.25 / 0.8352) ** 2, rel=2e-4)


def test_the_sheets_slip_and_the_cautious_distance_are_shown():
    shown = document(calculate(example("DKMP21"), examples().ground))
    assert "(FS 0.83); with the right stresses, 16.3 m (FS 0.79)" in shown.slips[0].results
    assert "outside its calibration" in " ".join(shown.notes)
    distance = document(calculate(example("DKMP09"), examples().ground)).headline[1].value
    at_95 = 6.7 * math.exp(0.7 * 1.645 * 1.5) * math.sqrt(5 / distance) * math.exp(-0.02 * (distance - 5))
    assert at_95 == pytest.approx(4.738 * 1.0007, rel=2e-4)


def test_a_thin_spike_does_not_govern_but_is_reported():
    qc = np.where((DEPTH > 4) & (DEPTH < 4.2), 2, np.where((DEPTH > 8) & (DEPTH < 9), 12, 25))
    ground = ground_of([gef(DEPTH, qc, 0.004 * qc)], water_level_m=0)
    result = on(ground, loading="earthquake", pga_g=0.14)
    assert -9 <= result.main.band.bottom_level_m < result.main.band.top_level_m <= -8
    assert "Bands thinner than 0.5 m" in " ".join(result.warnings)
    spike = on(ground, loading="earthquake", pga_g=0.14, least_thickness_m=0)
    assert spike.governing_fs == np.nanmin(result.fs) < 1 < result.governing_fs


def test_a_band_does_not_span_a_gap():
    depth = DEPTH[((DEPTH > 3) & (DEPTH < 3.3)) | ((DEPTH > 4) & (DEPTH < 4.3))]
    result = on(ground_of([gef(depth, 3, 0.012)], water_level_m=0))
    assert (result.main.band, result.safe_distance_m) == (None, 0)


def test_a_coarse_cpt_or_lone_voids_do_not_hide_loose_sand():
    voids = np.where(np.arange(DEPTH.size) % 20, 0.012, np.nan)
    for file in (gef(np.arange(0.5, 15, 0.5), 3, 0.012), gef(DEPTH, 3, voids)):
        result = on(ground_of([file], water_level_m=0), loading="earthquake", pga_g=0.25)
        assert document(result).status == "fail"
        assert result.main.severity(result.acceleration_m_s2).lpi > 30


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


def test_the_depth_of_open_water_does_not_matter():
    shallow, deep = (on(ground_of([uniform_sand(5)], water_level_m=level)).fs for level in (0, 12))
    np.testing.assert_allclose(deep, shallow)


@needs_shared
def test_site_b_under_open_water():
    ground = ground_of(real_files("site_b_061389*"), water_level_m=-0.4)
    points = on(ground).main.capacity.points
    np.testing.assert_allclose(points.total_kpa - points.effective_kpa, 10 * points.depth_m)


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


def test_own_rd_and_msf_and_the_deep_rule():
    ground = typed_ground([layer(0, qc_mpa=12)], -40, water=0)
    usual, own = on(ground), on(ground, triggering=Triggering(own_rd=0.5, own_msf=1.2))
    assert usual.main.capacity["r_d"] == pytest.approx(0.12 * math.exp(0.22 * 7.5))
    assert own.fs / usual.fs == pytest.approx(1.2 / usual.main.capacity["MSF"] * usual.main.capacity["r_d"] / 0.5)


def test_a_depth_limit():
    ground = typed_ground([layer(0, qc_mpa=2), layer(-4, qc_mpa=1)], -10, water=0)
    result = on(ground, loading="earthquake", depth_limit_m=3)
    assert np.isnan(result.fs[1])
    deep_sand = typed_ground([layer(0, "clay"), layer(-4, qc_mpa=1)], -10, water=0)
    assert "below the depth limit of 3 m" in document(on(deep_sand, depth_limit_m=3)).verdict
    assert result.main.severity(result.acceleration_m_s2).lpi == pytest.approx((1 - result.fs[0]) * (30 - 0.25 * 9))


@pytest.mark.parametrize(
    ("qt", "fs", "total", "effective", "n", "ic"),
    [(15000, 90, 300, 160, 0.594, 1.744), (2500, 40, 160, 80, 0.838, 2.488), (600, 18, 100, 50, 1, 3.042)],
)
def test_worked_examples_of_the_2009_exponent(qt, fs, total, effective, n, ic):
    s = Sheet()
    bi.given(s, *(np.array([value], float) for value in (1, total, effective, qt)), 100)
    bi.soil_behaviour(s, np.array([qt]), np.array([fs]), "2009")
    assert (s["n"].array[0], s["I_c"].array[0]) == pytest.approx((n, ic), abs=5e-4)


def at_one_atmosphere(qc_mpa, fs_mpa, **more):
    """One layer, judged at 10 m, where the effective stress is pa and no exponent matters."""
    soil = layer(0, wet=20.1325, qc_mpa=qc_mpa, fs_mpa=fs_mpa)
    return on(typed_ground([soil], -10, water=0), loading="earthquake", pga_g=0.2, **more)


def test_nceer_and_the_state_parameter_by_hand():
    # Q = 80 and F = 1 %, so Ic = 1.9858 and Kc = 1.2820.
    result = at_one_atmosphere(8.307325, 0.08106, magnitude=6.5)
    resistance = (93 * 0.10256**3 + 0.08) * 174 / 6.5**2.56
    stress = 0.65 * 0.2 * 201.325 / 101.325 * (1.174 - 0.267)
    assert result.opinions["nceer"].fs(result.acceleration_m_s2) == pytest.approx(resistance / stress, rel=1e-3)
    assert result.state["ψ"] == pytest.approx(0.56 - 0.33 * math.log10(102.56), abs=2e-4)
    assert np.isnan(at_one_atmosphere(20, 0.1).opinions["nceer"].critical_m_s2).all()


@pytest.mark.parametrize(
    "case", original_sheet("liquefaction", "liq_relative_density_baldi")["inputs"]["derived_example"]
)
def test_relative_density(case):
    ground = typed_ground([layer(0, qc_mpa=case["qc_MPa"])], -case["sigma_eff_kPa"] / 10, water=0)
    usual, dutch = on(ground).density, on(ground, estimates=Estimates(baldi_c0=140, baldi_c1=0.6, baldi_c2=2.5)).density
    expected = [case["Re_lunne"], case["Re_baldi_1986"], case["Re_baldi_dutch_form"]]
    assert [usual["R_e"][0], usual["R_e;Baldi"][0], dutch["R_e;Baldi"][0]] == pytest.approx(expected, abs=5e-5)


def test_consequences():
    assert probability(np.array([1.0])) == pytest.approx(0.1587, abs=1e-4)
    assert pore_pressure_ratio(np.array([0.5, 1.1, 1.2, 1.5, 2]), 0.7, 0.34) == pytest.approx(
        [1, 0.61, 0.48, 0.28, 0.15], abs=0.005
    )
    strain = volumetric_strain_percent(np.array([0.3, 0.85, 2.5, np.nan]), np.full(4, 100.0))
    assert strain == pytest.approx([102 * 100**-0.82, (1690 * 100**-1.46 + 1430 * 100**-1.48) / 2, 0, 0])
    # Iwasaki's weight integrates to 100 over 20 m.
    assert severity(np.array([0.0]), np.array([30.0]), np.array([0.6]), np.array([100.0])).lpi == pytest.approx(40)


def test_the_site_names_its_weakest_cpt_and_one_bad_cpt_spoils_nothing():
    files = [uniform_sand(12, "dense"), uniform_sand(4, "loose"), gef(DEPTH, 5, name="no fs")]
    result = on(ground_of(files, water_level_m=0))
    assert isinstance(result.site.unusable["no fs"], InputError)
    assert " at loose." in document(result).verdict
