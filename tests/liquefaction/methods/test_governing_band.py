"""Which band of sand governs."""

import numpy as np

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
