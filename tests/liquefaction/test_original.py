"""The original sheets' conventions and examples."""

import math

import pytest

from geocore.liquefaction import LiquefactionInputs, Triggering, calculate, document
from geocore.liquefaction.original import example
from geocore.project.starting import examples
from tests.builders import layer, typed_ground


def test_without_damping_the_safe_distance_is_x_over_fs_squared():
    result = calculate(example("DKMP17").replace(required_fs=1.25), examples().ground)
    assert (result.main.band.name, result.governing_fs) == ("Ao_wet", pytest.approx(0.8352, abs=1e-4))
    assert result.safe_distance_m == pytest.approx(10 * (1.25 / 0.8352) ** 2, rel=2e-4)


def test_the_sheets_slip_and_the_cautious_distance_are_shown():
    shown = document(calculate(example("DKMP21"), examples().ground))
    assert "(FS 0.83); with the right stresses, 16.3 m (FS 0.79)" in shown.slips[0].results
    assert "outside its calibration" in " ".join(shown.notes)
    distance = document(calculate(example("DKMP09"), examples().ground)).headline[1].value
    at_95 = 6.7 * math.exp(0.7 * 1.645 * 1.5) * math.sqrt(5 / distance) * math.exp(-0.02 * (distance - 5))
    assert at_95 == pytest.approx(4.738 * 1.0007, rel=2e-4)


def test_the_sheets_magnitude_scaling_for_sand_and_clay():
    ground = typed_ground([layer(0, qc_mpa=5), layer(-4, "clay", qc_mpa=1)], -8, 0)
    inputs = LiquefactionInputs(profile="table", method="sheet", magnitude=6, triggering=Triggering(fines=False))
    decay = math.exp(-6 / 4)
    assert calculate(inputs, ground).main.capacity["MSF"] == pytest.approx([6.9 * decay - 0.058, 1.12 * decay + 0.828])
