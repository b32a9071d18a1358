import pytest

from geocore.tension import Floor, SiteWorks
from tests.tension.cases import lone_pile, sheets_pit


def test_the_load_is_the_uplift_less_the_floor_and_a_rise_makes_it_vary():
    assert sheets_pit().checks[0].demand == pytest.approx((100 - 0.9 * 24) * 6.25)
    load = sheets_pit(floor=Floor(unit_weight_kn_m3=24, rise_m=2)).found.load.sheet
    assert float(load["F_t;d"]) == pytest.approx((100 + 1.5 * 20 - 0.9 * 24) * 6.25)
    assert float(load["γ_var"]) == pytest.approx(1 + 0.25 * 20 / 96)
    assert float(sheets_pit(lowest_load_kn=-2000).found.load.sheet["γ_var"]) == 1.5


def test_the_default_floor_and_its_factors():
    found = lone_pile(load="uplift", works=SiteWorks(excavation_level_m=-5), spacing_m=2)
    assert found.checks[0].demand == pytest.approx((1.0 * 50 - 0.9 * 23) * 4)


def test_a_floor_heavier_than_the_water_has_no_varying_load():
    assert float(lone_pile(load="uplift", works=SiteWorks(excavation_level_m=-1)).found.load.sheet["γ_var"]) == 1
