import math

import numpy as np
import pytest

from geocore.bearing import SiteWorks
from geocore.piles.site_works import reduced_qc_mpa
from tests.bearing.builders import clay_on_sand


@pytest.mark.parametrize(("order", "exponent"), [("driven_after", 1), ("placed_before", 0.5), ("cpt_after", 0)])
def test_narrow_excavation_and_overconsolidation(order, exponent):
    profile = clay_on_sand().profile("T")
    works = SiteWorks(excavation_level_m=-5, excavation_width_m=10, order=order, ocr=4, overconsolidated_below_m=-9)
    # At −10 the pit subtends 90°; σ′v is 68 kPa, of which 30 were dug away. Clay is not reduced.
    ratio = 1 - 30 * (math.pi / 2 + 1) / math.pi / 68
    found = reduced_qc_mpa(profile, works, np.array([-4, -6, -10]), np.array([1.0, 1.0, 10.0]))
    assert found == pytest.approx([0, 1, 10 / 2 * ratio**exponent])
