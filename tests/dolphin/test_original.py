import pytest

from geocore.dolphin import calculate, document
from geocore.dolphin.original import example
from geocore.ground import Ground
from tests.dolphin.variants import (
    result_of,
    unity,
)


def test_the_example_shows_what_the_sheets_missed():
    shown = document(result_of())
    assert [(check.label, check.unity_text) for check in shown.checks[:2]] == [
        ("Local buckling", "1.29"),
        ("Berthing energy", "1.04"),
    ]
    assert "energy check is 0.89; the right one is 1.04" in shown.slips[0].results
    assert "fender cannot take the energy" in shown.warnings[0]
    assert unity(result_of(steel__length_factor=None))["Local buckling"] == pytest.approx(1.45, abs=0.005)


def test_displacements_are_checked_in_mm_against_the_sheets_limits():
    """The printed run gives 946.6 mm at the top and 25 mm at the tip."""
    checks = {check.label: check for check in calculate(example(), Ground()).checks}
    top, tip = checks["Top displacement"], checks["Tip displacement"]
    assert [top.demand, top.resistance, tip.demand, tip.resistance] == pytest.approx([946.6, 1500, 25, 50], rel=0.02)
