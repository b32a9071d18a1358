import pytest

from tests.tension.cases import (
    lone_pile,
)


def test_the_spacing_study_keeps_the_load_per_square_metre():
    result = lone_pile(position="field", spacing_m=2, design_load_kn=200, tip_level_m=None, tip_step_m=0.25)
    study = result.spacing_study
    spacing, tip = float(study.spacings_m[6]), float(study.smooth_tips_m[6])
    again = lone_pile(position="field", spacing_m=spacing, tip_level_m=round(tip, 3))
    assert again.checks[0].resistance == pytest.approx(200 / 4 * spacing**2, rel=1e-3)
