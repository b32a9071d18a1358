"""Which band of sand governs."""

import numpy as np
import pytest

from geocore.liquefaction.methods.governing_band import governing_band
from tests.builders import gef, ground_of
from tests.liquefaction.cases import DEPTH, on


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


@pytest.mark.parametrize("seed", range(20))
def test_the_search_finds_what_trying_every_band_finds(seed):
    points = on(ground_of([gef(DEPTH, 5, 0.02)], water_level_m=0)).main.points
    random = np.random.default_rng(seed)
    critical = np.where(random.random(points.top_m.size) < 0.05, np.nan, random.uniform(1, 3, points.top_m.size))
    # A band of 0.5 m holds 25 readings, and the last reading has no thickness.
    bands = np.lib.stride_tricks.sliding_window_view(critical[:-1], 25).max(axis=1)
    assert governing_band(points, critical, 0.5).critical_m_s2 == np.nanmin(bands)
