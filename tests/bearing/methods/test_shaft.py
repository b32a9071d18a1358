import numpy as np
import pytest

from geocore.bearing.methods.shaft import cut_off_qc_mpa


@pytest.mark.parametrize(
    ("peak", "thickness", "counts"), [(20, 0.6, 12), (20, 1.4, 15), (13.5, 1.4, 13.5), (11, 0.3, 11)]
)
def test_cut_off(peak, thickness, counts):
    level = -np.arange(0, 6, 0.02)
    qc = np.where((level < -2) & (level > -2 - thickness), peak, 5.0)
    assert cut_off_qc_mpa(level, qc).max() == counts
