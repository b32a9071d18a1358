import math

import pytest

from geocore.dolphin import (
    DolphinInputs,
    calculate,
)
from geocore.ground import Ground


@pytest.fixture(scope="module")
def default():
    return calculate(DolphinInputs(), Ground())


def test_the_friction_at_the_fenders_face_twists_the_pile(default):
    assert default.berthing.twist_arm_m == pytest.approx(0.25 * (1 + 0.95 + 0.142))


def test_the_weak_pile_is_corroded_and_the_strong_one_is_new(default):
    stiffnesses = {case.beam.pile.sections[0].bending_stiffness_knm2 for case in default.analysis.cases}
    assert sorted(stiffnesses) == pytest.approx([210e6 * math.pi * (d**4 - 1.956**4) / 64 for d in (1.9925, 2)])
