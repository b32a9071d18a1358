"""The constants of the liquefaction methods, each against the published formula written out a second time."""

import math

import numpy as np
import pytest

from geocore.liquefaction import Estimates, LiquefactionInputs, Slope, Triggering, calculate
from geocore.liquefaction.consequences import severity, volumetric_strain_percent
from geocore.liquefaction.state import DENSITY_CLASSES
from tests.builders import layer, typed_ground

PA = 101.325


def result(depth_m=8, qc_mpa=5, fs_mpa=0.04, **inputs):
    """One layer under water, judged at its bottom: σv is 20 z and σ′v is 10 z."""
    ground = typed_ground([layer(0, qc_mpa=qc_mpa, fs_mpa=fs_mpa)], -depth_m, 0)
    return calculate(LiquefactionInputs(profile="table", loading="earthquake", magnitude=6.5, **inputs), ground)


def values(sheet, symbols):
    return [float(np.asarray(sheet[symbol])[0]) for symbol in symbols.split()]


def behaviour(depth_m, qc_mpa, fs_mpa, exponent, most=math.inf):
    """Q, F and Ic."""
    net = 1000 * qc_mpa - 20 * depth_m
    q, f = max(net / PA * min((PA / (10 * depth_m)) ** exponent, most), 1), max(1e5 * fs_mpa / net, 0.1)
    return q, f, math.hypot(3.47 - math.log10(q), 1.22 + math.log10(f))


def behaviour_1998(*point, most=math.inf):
    if behaviour(*point, 1, most)[2] >= 2.6:
        return behaviour(*point, 1, most)
    return behaviour(*point, 0.75 if behaviour(*point, 0.5, most)[2] > 2.6 else 0.5, most)


def grain_correction(ic):
    return 1 if ic <= 1.64 else -0.403 * ic**4 + 5.581 * ic**3 - 21.63 * ic**2 + 33.75 * ic - 17.88


@pytest.mark.parametrize(
    "point",
    [
        (1, 4, 0.02),
        (8, 5, 0.04),
        (8, 1.2, 0.001),
        (12, 1.5, 0.2),
        (33, 60, 0.3),
        (35, 15, 0.1),
        (2, 0.9, 0.012),
        (3, 1.2, 0.02),
        (2, 0.5, 0.012),
        (20, 0.8, 0.0004),
    ],
)
def test_boulanger_and_idriss(point):
    z, qc, _ = point
    fines, q = np.clip(80 * behaviour_1998(*point)[2] - 137, 0, 100) + 2, 100
    for _ in range(60):
        plain = min((PA / (10 * z)) ** (1.338 - 0.249 * np.clip(q, 21, 254) ** 0.264), 1.7) * 1000 * qc / PA
        q = plain + (11.9 + plain / 14.6) * math.exp(1.63 - 9.7 / fines - (15.7 / fines) ** 2)
    shallow = -1.012 - 1.126 * math.sin(z / 11.73 + 5.133) + 6.5 * (0.106 + 0.118 * math.sin(z / 11.28 + 5.142))
    rd = math.exp(shallow) if z <= 34 else 0.12 * math.exp(0.22 * 6.5)
    msf = 1 + (min(1.09 + (q / 180) ** 3, 2.2) - 1) * (8.64 * math.exp(-6.5 / 4) - 1.325)
    c = min(q, 211)
    overburden = min(1 - min(1 / (37.3 - 8.27 * c**0.264), 0.3) * math.log(10 * z / PA), 1.1)
    crr = math.exp(c / 113 + (c / 1000) ** 2 - (c / 140) ** 3 + (c / 137) ** 4 - 2.8) * msf * overburden
    found = result(*point, pga_g=0.2)
    expected = [behaviour_1998(*point)[2], q, rd, crr]
    assert values(found.main.capacity, "I_c q_c1Ncs r_d CRR") == pytest.approx(expected, rel=1e-5)
    assert found.governing_fs == pytest.approx(crr / (0.65 * 0.2 * 2 * rd), rel=1e-5)


@pytest.mark.parametrize(
    ("point", "rd"),
    [
        ((1, 2, 0.02), 1 - 0.00765),
        ((9, 4.6, 0.015), 1 - 0.00765 * 9),
        ((9.3, 5.4, 0.024), 1.174 - 0.0267 * 9.3),
        ((12, 2.3, 0.0095), 1.174 - 0.0267 * 12),
        ((12, 2.6, 0.0095), 1.174 - 0.0267 * 12),
        ((22, 3, 0.02), 1.174 - 0.0267 * 22),
        ((24, 8, 0.04), 0.744 - 0.008 * 24),
        ((29, 18, 0.1), 0.744 - 0.008 * 29),
        ((31, 45, 0.1), 0.5),
    ],
)
def test_nceer(point, rd):
    z, qc, _ = point
    q, f, ic = behaviour_1998(*point, most=1.7)
    q *= 1 if ic < 2.36 and f < 0.5 else grain_correction(ic)
    reference = 0.833 * q / 1000 + 0.05 if q < 50 else 93 * (q / 1000) ** 3 + 0.08
    exponent = np.clip(1 - math.log(1000 * qc / (61 * (10 * z) ** 0.71)) / 2.91 / 2, 0.6, 0.8)
    crr = reference * 174 / 6.5**2.56 * min((10 * z / PA) ** (exponent - 1), 1)
    assert values(result(*point).opinions["nceer"].capacity, "r_d CRR") == pytest.approx([rd, crr])


@pytest.mark.parametrize(("clean_q", "liquefiable"), [(159, True), (161, False)])
def test_nceer_calls_sand_too_dense_beyond_160(clean_q, liquefiable):
    found = result(PA / 10, (clean_q + 2) * PA / 1000, 0.05)
    assert (found.opinions["nceer"].band is not None) == liquefiable


@pytest.mark.parametrize("point", [(4, 5, 0.04), (20, 9, 0.12), (8, 14, 0.055), (8, 20, 0.06)])
def test_the_state_parameter_with_the_exponent_of_2009(point):
    exponent = 1
    for _ in range(60):
        q, _, ic = behaviour(*point, exponent)
        exponent = min(1, 0.381 * ic + 0.05 * 10 * point[0] / PA - 0.15)
    expected = [ic, 0.56 - 0.33 * math.log10(grain_correction(ic) * q)]
    assert values(result(*point).state, "I_c ψ") == pytest.approx(expected, abs=1e-5)


def test_relative_density():
    expected = [math.log(5000 / (61 * 80**0.71)) / 2.91, math.log(5000 / (157 * 80**0.55)) / 2.41]
    assert values(result().density, "R_e R_e;Baldi") == pytest.approx(expected)


def test_the_sheets_magnitude_scaling_for_sand_and_clay():
    ground = typed_ground([layer(0, qc_mpa=5), layer(-4, "clay", qc_mpa=1)], -8, 0)
    inputs = LiquefactionInputs(profile="table", method="sheet", magnitude=6, triggering=Triggering(fines=False))
    decay = math.exp(-6 / 4)
    assert calculate(inputs, ground).main.capacity["MSF"] == pytest.approx([6.9 * decay - 0.058, 1.12 * decay + 0.828])


@pytest.mark.parametrize(
    ("fs", "loose_up_to", "a", "b"),
    [
        (0.4, 200, 102, -0.82),
        (0.5, 200, 102, -0.82),
        (0.6, 147, 2411, -1.45),
        (0.7, 110, 1701, -1.42),
        (0.8, 80, 1690, -1.46),
        (0.9, 60, 1430, -1.48),
        (1.0, 0, 64, -0.93),
        (1.1, 0, 11, -0.65),
        (1.2, 0, 9.7, -0.69),
        (1.3, 0, 7.6, -0.71),
        (1.65, 0, 7.6 / 2, -0.71),
        (2.5, 0, 0, 0),
    ],
)
def test_zhangs_volumetric_strain(fs, loose_up_to, a, b):
    given = np.arange(20.5, 230)
    q = np.clip(given, 33, 200)
    expected = np.where(q <= loose_up_to, 102 * q**-0.82, a * q**b)
    assert volumetric_strain_percent(np.full(q.size, fs), given) == pytest.approx(expected)


def test_the_severity_of_one_thin_layer():
    found = severity(np.array([3.9]), np.array([4.1]), np.array([0.4]), np.array([100.0]))
    settlement = 10 * 102 * 100**-0.82 * 0.2
    assert (found.lpi, found.lsn, found.settlement_mm) == pytest.approx((0.6 * 8 * 0.2, settlement / 4, settlement))


def test_the_recalled_classes_and_pore_pressure_curve():
    e = Estimates()
    assert (e.lpi_high, e.lpi_very_high, e.lsn_moderate, e.lsn_severe, e.theta, e.slope_b) == (5, 15, 20, 40, 0.7, 0.34)


@pytest.mark.parametrize(
    ("magnitude", "depth_m", "wet", "words"),
    [
        (5.8, 8, 20, "magnitudes from"),
        (9.1, 8, 20, "magnitudes from"),
        (7, 12.5, 20, "outside the case histories"),
        (7, 11, 23.5, "outside the case histories"),
        (5.9, 12, 22, None),
    ],
)
def test_the_range_of_the_case_histories(magnitude, depth_m, wet, words):
    ground = typed_ground([layer(0, wet=wet, qc_mpa=5)], -depth_m, 0)
    inputs = LiquefactionInputs(profile="table", loading="earthquake", magnitude=magnitude)
    warnings = " ".join(calculate(inputs, ground).warnings)
    assert words in warnings if words else "case histories" not in warnings


def slide(layers=None, **slope):
    ground = typed_ground(layers or [layer(0, qc_mpa=3, fs_mpa=0.012)], -70, 0)
    return calculate(LiquefactionInputs(profile="table", flow_slide=True, slope=Slope(**slope)), ground).slide


@pytest.mark.parametrize(("height", "cot"), [(39, 15), (40, 20)])
def test_the_geometry_of_a_flow_slide(height, cot):
    s = slide(height_m=height, cot_slope=5, foreshore_m=30).geometry
    expected = [7 * (height / 24) ** (1 / 3), 2 * height + cot * height * 2 / 3, 30 + 5 * height * 2 / 3]
    assert [float(s[symbol]) for symbol in ("cotα_max", "x_line", "x_slope")] == pytest.approx(expected)


@pytest.mark.parametrize(
    ("height", "least"), [(5, 2), (10, 2.5), (15, 3), (20, 3.5), (25, 4), (30, 4.7), (35, 5.4), (40, 6)]
)
def test_the_slopes_that_breach(height, least):
    for height_m in (height - 4.9, height):
        coarse = {"height_m": max(height_m, 0.5), "d50_um": 201, "d15_um": 101}
        assert [slide(cot_slope=cot, **coarse).steps[4].outcome for cot in (least - 0.01, least)] == ["yes", "no"]


def test_sand_is_fine_up_to_a_d15_of_100_um():
    assert slide(cot_slope=8, d50_um=300, d15_um=100).steps[4].outcome == "yes"


def test_a_steep_slope_fails_from_5_m():
    assert [slide(height_m=height, cot_slope=3).steps[1].outcome for height in (4.9, 5)] == ["no", "yes"]


def test_loose_sand_counts_down_to_half_a_height_under_the_toe():
    def outcome(top_m):
        layers = [layer(0, "clay"), layer(top_m, qc_mpa=5, fs_mpa=0.02), layer(-20, "clay")]
        return slide(layers, height_m=10).steps[3].outcome

    assert [outcome(-14.9), outcome(-15.1)] == ["yes", "no"]


@pytest.mark.parametrize(("psi", "outcome"), [(-0.049, "yes"), (-0.051, "no")])
def test_sand_can_flow_above_a_state_parameter_of_minus_005(psi, outcome):
    """At σ′v = pa the exponent drops out. Q is found from ψ, with a friction ratio of 0.1 % for which Kc is 1."""
    net_mpa = 10 ** ((0.56 - psi) / 0.33) * PA / 1000
    found = result(PA / 10, net_mpa + 2 * PA / 1000, net_mpa / 1000, flow_slide=True, slope=Slope(height_m=5))
    assert found.slide.steps[3].outcome == outcome


def test_the_retrogression_length_with_the_recalled_means():
    assert slide(height_m=18, cot_slope=4).retreat_m == pytest.approx(37.12, abs=0.005)


def test_the_exponent_in_cn_stops_at_a_resistance_of_21():
    found = result(20, 2, triggering=Triggering(fines=False))
    assert values(found.main.capacity, "C_N") == pytest.approx([(PA / 200) ** (1.338 - 0.249 * 21**0.264)])


def test_the_classes_of_relative_density():
    assert DENSITY_CLASSES == (0.33, 0.67)
