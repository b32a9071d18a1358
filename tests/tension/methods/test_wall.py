import math

import numpy as np
import pytest

from geocore.tension import CombiWall, TensionInputs, calculate
from tests.builders import typed_ground
from tests.tension.cases import (
    SAND,
)


def test_the_shear_moduli_of_an_open_combi_wall():
    wall = CombiWall(tube_diameter_m=1, tube_wall_mm=20, sheet_width_m=1, sheet_area_cm2_m=200, sheet_inertia_cm4_m=5e4)
    s = calculate(TensionInputs(method="wall", wall=wall), typed_ground(SAND, -10, 0)).found
    area, inertia = (0.02 + math.pi * (0.5**2 - 0.48**2)) / 2, (5e-4 + math.pi * (0.5**4 - 0.48**4) / 4) / 2
    d = (12 * inertia) ** (1 / 3)
    expected = 2.1e8 * np.array([6 * inertia / (10 * d**3), area / (6 * d), area / (20 * d)])
    assert [float(s[symbol]) for symbol in ("G_12", "G_13", "G_23")] == pytest.approx(expected)
