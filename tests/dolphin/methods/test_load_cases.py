import pytest

from geocore.dolphin import DolphinInputs, calculate
from geocore.dolphin.views.worked import governing_case
from geocore.ground import Ground
from tests.dolphin.variants import (
    result_of,
    unity,
)


@pytest.fixture(scope="module")
def default():
    return calculate(DolphinInputs(), Ground())


def test_the_partial_factors_of_each_load_case(default):
    found = {(c.kind, c.load_factor, c.soil_factor, c.steel_factor) for c in default.analysis.cases}
    assert found == {("berthing", 1, 1, 1), *((kind, 1.2, 1.15, 1.1) for kind in ("line", "wind_onto", "wind_off"))}


def test_partial_factors():
    result = result_of(factors__line_load=1.2, factors__other_soil=1.15, factors__other_steel=1.1)
    line = result.analysis.cases[-1]
    assert unity(result)["Soil collapse"] == pytest.approx(2400 * 1.15 / 3029.4, rel=1e-3)
    assert unity(result)["Bollard"] == pytest.approx(1.2 * 317 / 355, rel=2e-3)
    assert unity(result)["Pile strength"] == pytest.approx(-line.design.moment_knm.min() * 1.1 / 60110, rel=1e-4)
    assert 1000 * line.service.displacement_m[0] == pytest.approx(886.8, rel=2e-3)


def test_weak_soil_governs_the_displacement_and_strong_soil_the_energy():
    result = result_of(
        seabed__allowance_m=1, seabed__strong_factor=1.5, fenders__lowest_level_m=0, fenders__design_force="rated"
    )
    where = {finding.check.label: governing_case(finding) for finding in result.findings}
    assert where["Berthing energy"] == "Berthing, soft fender, strong soil, low contact"
    assert where["Soil collapse"] == "Berthing, stiff fender, weak soil"
