import math

import numpy as np
import pytest

from geocore.core.sheets import original_sheet
from geocore.tension import SiteWorks, Swell
from geocore.tension.methods import swell
from tests.builders import layer
from tests.tension.cases import (
    lone_pile,
    on_layers,
    sheets_pit,
)


def test_the_swell_load_can_be_added_and_ends_on_the_day_given():
    plain = sheets_pit().found
    assert plain.swelling.load_kpa == pytest.approx(50 * (1 - float(plain.swelling.at_pouring["U"])))
    assert sheets_pit(add_swell=True).found.load_kn == pytest.approx(plain.load_kn + 6.25 * plain.swelling.load_kpa)
    day = plain.swelling.days_to_no_load()
    assert float(plain.swelling.after(day)["σ_pot"]) == pytest.approx(14, abs=0.01)


def test_the_degree_of_swelling_has_terzaghis_values():
    assert swell.terzaghi_degree(np.array([0, 0.00785, 0.197, 0.848])) == pytest.approx([0, 0.1, 0.5, 0.9], abs=5e-4)


def test_the_clay_that_presses_hardest_swells_though_another_is_thicker():
    rows = [(0, "sand", 20), (-10, "clay", 17), (-15, "sand", 20), (-20, "clay", 20), (-25.2, "sand", 20)]
    assert on_layers(rows, excavation_m=-10).found.swelling.clay.bottom_m == -15


def test_the_default_swell_moduli_are_the_sheets():
    clay = original_sheet("tension", "G2_swell_load_against_depth")["inputs"]
    sand = original_sheet("tension", "K_swell_force_in_pile")["inputs"]["layers"][1]
    for given, in_sand in ((clay, False), (sand, True)):
        expected = given["E_oed_ur_ref_kPa"] * (40 / given["p_ref_kPa"]) ** given["m"]
        assert swell.modulus_kpa(Swell(), np.array([40.0]), in_sand) == pytest.approx([expected])


def test_the_swell_load_with_the_sheets_clay_and_pace():
    """A pit of 4 m in 20 m of clay of 15 kN/m³: dug at 0.25 m a day, left for 14 days, with k = 0.0001 m a day."""
    layers = (layer(0, "clay", 15, 15, qc_mpa=1), layer(-20, qc_mpa=10))
    time_factor = 1e-4 * 24_750 * (5 * 8 / 100) ** 0.9 / 10 * (0.5 * 4 / 0.25 + 14) / 8**2
    found = lone_pile(layers, works=SiteWorks(excavation_level_m=-4)).found.swelling.load_kpa
    assert found == pytest.approx(20 * (1 - 2 * math.sqrt(time_factor / math.pi)))
