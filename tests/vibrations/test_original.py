"""The original study's measurements and its soil."""

import math

import numpy as np
import pytest

from geocore.vibrations import (
    Cur166,
    VibrationsInputs,
    calculate,
    document,
)
from geocore.vibrations.original import caland, ijmuiden
from tests.vibrations.cases import velocity


def ratios(inputs, **changes):
    x, v = np.array([(m.distance_m, m.velocity_mm_s) for m in inputs.measurements]).T
    return v / calculate(inputs.replace(hammers=inputs.hammers[:1], **changes)).predictions[0].velocity_mm_s(x)


@pytest.mark.parametrize(
    ("changes", "lowest", "highest"),
    [
        ({"confidence": "50"}, 0.76, 2.46),
        ({"cur166": Cur166(), "confidence": "95"}, 0.19, 0.65),
        ({"law": "attewell_farmer", "confidence": "50"}, 0.20, 1.27),
        ({"law": "attewell_1992", "confidence": "50"}, 0.43, 1.88),
        ({"law": "hiller_crabb", "confidence": "50"}, 0.59, 8.06),
        ({"law": "hiller_crabb", "confidence": "95"}, 0.13, 1.82),
    ],
)
def test_each_law_against_the_ijmuiden_measurements(changes, lowest, highest):
    found = ratios(ijmuiden(), **changes)
    assert (found.min(), found.max()) == pytest.approx((lowest, highest), abs=0.005)


def test_the_claim_on_the_page_that_50_percent_was_too_low_on_15_of_16():
    found = np.concatenate([ratios(site, confidence="50") for site in (ijmuiden(), caland())])
    assert (np.sum(found > 1), found.size) == (15, 16)
    assert "15 of the 16" in document(calculate(VibrationsInputs())).notes[1]
    assert VibrationsInputs().confidence == "95"


def test_the_sheets_vibrator_is_amsterdams_horizontal_one_without_damping():
    assert velocity(20, cur166=Cur166(soil="sheet")) == pytest.approx(6.7 * math.exp(0.7 * 1.645 * 1.5) * 0.5)
