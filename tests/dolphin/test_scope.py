"""What the model cannot carry gets no tick, and what is shown decides nothing."""

import math

import pytest

from geocore import InputError
from geocore.dolphin import Bounds, Can, DolphinInputs, Seabed, Ship, calculate, lightest_pile
from geocore.dolphin.inputs.starting import without_ship
from geocore.ground import Ground
from tests.dolphin.sites import SAND, at_sea, dolphin, kinds, site, unities, verdict

ONE_DIAMETER = Bounds(least_diameter_mm=2200, most_diameter_mm=2200)
OWN_WEIGHT_KN = 9.81 * 7.85 * math.pi * 2.35 * 0.05 * 38


def loaded(force_kn):
    can = Can(top_level_m=5, diameter_mm=2400, wall_mm=50)
    inputs = dolphin(axial_force_kn=force_kn, ship=Ship(velocity_m_s=0.08), cans=[can])
    return verdict(inputs, site(at_sea("18: 10/0.6, 30: 0.5/4")))


def test_an_axial_force_over_the_own_weight_is_a_reservation():
    assert (loaded(0.99 * OWN_WEIGHT_KN).status, kinds(loaded(1.01 * OWN_WEIGHT_KN))) == ("pass", ["axial_bearing"])
    shown = loaded(15_000)
    assert shown.tone == "reserved" and "Bearing capacity page" in shown.reservations[0].remedy
    assert f"{15_000 / (math.pi * 2.4 * 18):.0f} kPa" in shown.reservations[0].effect


@pytest.mark.parametrize("inputs", [DolphinInputs(), without_ship()])
@pytest.mark.parametrize(
    ("high_m", "low_m", "expected"),
    [
        (5, 3, []),
        (5, 4, ["contact_under_water"]),
        (7, 0, ["top_under_water"]),
        (7, 6, ["contact_under_water", "top_under_water"]),
    ],
)
def test_a_contact_or_a_top_under_water_is_a_reservation(inputs, high_m, low_m, expected):
    assert kinds(verdict(inputs.replace(seabed=Seabed(water_level_m=high_m, low_water_m=low_m)))) == expected


@pytest.mark.parametrize("ship", [Ship(), without_ship().ship])
@pytest.mark.parametrize(
    "other", [at_sea("12: 15/0.6", "B"), at_sea(SAND, "B", level=None), at_sea("45: 15/0.6", "B", level=0)]
)
def test_showing_a_cpt_without_a_result_changes_no_verdict(other, ship):
    on_a, on_b = (verdict(dolphin(name, ship=ship), site(at_sea(SAND, "A"), other)) for name in "AB")
    assert on_a.reservations and (on_b.verdict, on_b.reservations) == (on_a.verdict, on_a.reservations)
    assert unities(on_b.checks) == unities(on_a.checks)
    assert on_b.basis == "B gives no result, so it cannot be shown. This covers A alone."
    assert all(view.blocks for view in on_b.views)


def test_the_cpt_that_is_shown_does_not_bound_the_search():
    ground = site(at_sea(SAND, "A"), at_sea("10: 15/0.6", "B"))
    on_a, on_b = (lightest_pile(dolphin(name, cpts=["A"], bounds=ONE_DIAMETER), ground)[1] for name in "AB")
    assert on_a == on_b and "reservation" not in on_a


def test_without_any_result_the_refusal_names_the_cpt():
    with pytest.raises(InputError, match=r"no result for B\. The soil ends at NAP −26\.00 m"):
        calculate(dolphin("B"), site(at_sea("12: 15/0.6", "B")))


def test_a_fault_of_the_pile_blames_no_cpt():
    with pytest.raises(InputError, match=r"^The wall of section 1") as refusal:
        calculate(dolphin(cans=[Can(top_level_m=5, diameter_mm=600, wall_mm=310)]), site(at_sea()))
    assert refusal.value.field == ("cans",)


def test_the_search_says_that_its_pile_holds_with_reservations():
    found, sentence = lightest_pile(DolphinInputs(ship=Ship(mass_t=20_000), bounds=ONE_DIAMETER), Ground())
    assert verdict(found).tone == "reserved" and "It holds with one reservation. No ship of" in sentence


@pytest.mark.parametrize("run", [calculate, lightest_pile])
@pytest.mark.parametrize(("strata", "level_m"), [(SAND, 0), ("45: 15/0.6", 6), ("45: 15/0.6", -4)])
def test_a_cpt_from_land_asks_for_the_bed(run, strata, level_m):
    with pytest.raises(InputError, match="Give the level of the “Bed”") as refusal:
        run(dolphin(), site(at_sea(strata, level=level_m)))
    assert refusal.value.field == ("seabed", "bed_level_m")
