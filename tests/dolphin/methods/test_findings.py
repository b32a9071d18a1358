from typing import get_args

import pytest

from geocore.dolphin import document
from geocore.dolphin.methods.findings import LABELS, Kind
from tests.dolphin.variants import result_of


def test_every_kind_of_check_has_a_label_of_its_own():
    assert set(LABELS) == set(get_args(Kind)) and len(set(LABELS.values())) == len(LABELS)


def test_the_formula_of_each_check_gives_its_unity_check():
    result = result_of(mooring__wind_acts="both", mooring__wind_speed_m_s=10, factors__other_soil=1.15)
    checks = {check.kind: check for check in document(result).checks if check.formula is not None}
    assert {"berthing_energy", "soil_collapse", "top_displacement", "wind_on_fenders", "bollard"} <= set(checks)
    assert [float(check.formula) for check in checks.values()] == pytest.approx(
        [check.unity for check in checks.values()]
    )
