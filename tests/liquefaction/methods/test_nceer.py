"""The NCEER method against the published formulas, written out a second time."""

import math

import numpy as np
import pytest

from tests.builders import layer, typed_ground
from tests.liquefaction.cases import PA, behaviour_1998, grain_correction, on, result, values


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
