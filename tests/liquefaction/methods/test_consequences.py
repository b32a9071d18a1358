"""Strain, severity and pore pressure against the published formulas."""

import numpy as np
import pytest

from geocore.liquefaction import Estimates
from geocore.liquefaction.methods.consequences import (
    pore_pressure_ratio,
    probability,
    severity,
    volumetric_strain_percent,
)


def test_consequences():
    assert probability(np.array([1.0])) == pytest.approx(0.1587, abs=1e-4)
    assert pore_pressure_ratio(np.array([0.5, 1.1, 1.2, 1.5, 2]), 0.7, 0.34) == pytest.approx(
        [1, 0.61, 0.48, 0.28, 0.15], abs=0.005
    )
    strain = volumetric_strain_percent(np.array([0.3, 0.85, 2.5, np.nan]), np.full(4, 100.0))
    assert strain == pytest.approx([102 * 100**-0.82, (1690 * 100**-1.46 + 1430 * 100**-1.48) / 2, 0, 0])
    # Iwasaki's weight integrates to 100 over 20 m.
    assert severity(np.array([0.0]), np.array([30.0]), np.array([0.6]), np.array([100.0])).lpi == pytest.approx(40)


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
