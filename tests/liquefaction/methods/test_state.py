"""Relative density and the state parameter against the published formulas."""

import math

import pytest

from geocore.core.sheets import original_sheet
from geocore.liquefaction import Estimates
from geocore.liquefaction.methods.state import DENSITY_CLASSES
from tests.builders import layer, typed_ground
from tests.liquefaction.cases import PA, behaviour, grain_correction, on, result, values


@pytest.mark.parametrize(
    "case", original_sheet("liquefaction", "liq_relative_density_baldi")["inputs"]["derived_example"]
)
def test_relative_density_on_the_derived_examples(case):
    ground = typed_ground([layer(0, qc_mpa=case["qc_MPa"])], -case["sigma_eff_kPa"] / 10, water=0)
    usual, dutch = on(ground).density, on(ground, estimates=Estimates(baldi_c0=140, baldi_c1=0.6, baldi_c2=2.5)).density
    expected = [case["Re_lunne"], case["Re_baldi_1986"], case["Re_baldi_dutch_form"]]
    assert [usual["R_e"][0], usual["R_e;Baldi"][0], dutch["R_e;Baldi"][0]] == pytest.approx(expected, abs=5e-5)


@pytest.mark.parametrize("point", [(4, 5, 0.04), (20, 9, 0.12), (8, 14, 0.055), (8, 20, 0.06)])
def test_the_state_parameter_with_the_exponent_of_2009(point):
    exponent = 1
    for _ in range(60):
        q, _, ic = behaviour(*point, exponent)
        exponent = min(1, 0.381 * ic + 0.05 * 10 * point[0] / PA - 0.15)
    expected = [ic, 0.56 - 0.33 * math.log10(grain_correction(ic) * q)]
    assert values(result(*point).state, "I_c ψ") == pytest.approx(expected, abs=1e-5)


def test_relative_density():
    expected = [math.log(5000 / (61 * 80**0.71)) / 2.91, math.log(5000 / (157 * 80**0.55)) / 2.41]
    assert values(result().density, "R_e R_e;Baldi") == pytest.approx(expected)


def test_the_classes_of_relative_density():
    assert DENSITY_CLASSES == (0.33, 0.67)
