"""The constants of the bearing method, each against a value worked out by hand."""

import math

import numpy as np
import pytest

from geocore.bearing import BearingInputs, Friction, Pile, SiteWorks, calculate, koppejan
from geocore.bearing.settlement import curves
from geocore.bearing.zones import soft_layers
from geocore.ground.editing import with_profile
from tests.builders import gef, ground_of, layer, typed_ground, uniform_sand

SAND = ground_of([uniform_sand(10)], water_level_m=0)


def values(symbols, ground=SAND, **inputs):
    inputs = {"piles": (Pile(width_m=0.3),), "tip_level_m": -14, **inputs}
    sheet = calculate(BearingInputs(**inputs), ground).chosen.sheet
    return [float(sheet[symbol]) for symbol in symbols.split()]


def clay_on_sand(phi_deg=17.5):
    depth = np.arange(0, 20, 0.05)
    ground = ground_of([gef(depth, np.where(depth <= 8, 0.5, 10), 0.03)], water_level_m=0)
    layers = [layer(0, "clay", 16, 16, phi_deg=phi_deg), layer(-8, phi_deg=30)]
    return with_profile(ground, ground.profile_inputs("T").replace(layers=layers), "T")


@pytest.mark.parametrize(("long_m", "zone_m"), [(0.44, 1.13 * math.sqrt(0.3 * 0.44)), (0.46, 0.3)])
def test_a_rectangle_has_its_shape_factor_and_is_elongated_beyond_one_and_a_half(long_m, zone_m):
    sine = math.sin(math.radians(40))
    found = values("s D_zone", piles=(Pile(width_m=0.3, length_m=long_m),))
    assert found == pytest.approx([(1 + sine * 0.3 / long_m) / (1 + sine), zone_m])


@pytest.mark.parametrize(("share", "factor"), [(0.99, 1.2), (1.01, 1.0)])
def test_piles_are_a_group_under_the_root_of_ten_d_h(share, factor):
    friction = Friction(negative="group", spacing_m=share * math.sqrt(10 * 1.13 * 0.3 * 8))
    force, design = values("F_nk F_nk;d", clay_on_sand(), friction=friction)
    assert design / force == pytest.approx(factor)


@pytest.mark.parametrize(("pile_type", "delta_deg"), [("B1", 22.5), ("B2", 30)])
def test_negative_friction_grows_with_the_root_of_ocr_where_that_holds(pile_type, delta_deg):
    works = SiteWorks(ocr=4, overconsolidated_below_m=-4)
    normal = 0.5 * math.tan(math.radians(delta_deg))
    expected = 1.2 * 6 * (max(normal, 0.25) * 4**2 + 2 * normal * (8**2 - 4**2)) / 2
    found = values("F_nk", clay_on_sand(30), piles=(Pile(type=pile_type, width_m=0.3),), works=works)
    assert found == pytest.approx([expected])


@pytest.mark.parametrize(("qc", "thickness", "soft"), [(1.99, 0.2, True), (2.0, 0.2, False), (1.99, 0.19, False)])
def test_clay_is_soft_under_2_mpa_and_from_20_cm(qc, thickness, soft):
    layers = [layer(0, qc_mpa=10), layer(-3, "clay", qc_mpa=qc), layer(-3 - thickness, qc_mpa=10)]
    assert bool(soft_layers(typed_ground(layers, -10, 0).profile("table"))) == soft


@pytest.mark.parametrize(("weak_mpa", "length_m"), [(5.9, 3.1), (6.25, 0.75)])
def test_the_search_weighs_zones_one_and_two_by_half(weak_mpa, length_m):
    """A short zone totals 6.9 + 6.9. Down to the weak reading it is (9.1 + weak) / 2 + weak: less under 6.17."""
    depth = np.arange(0, 20.01, 0.1)
    qc = np.select([depth < 10.85, np.isclose(depth, 13.1)], [6.9, weak_mpa], 10)
    found = koppejan.averages(depth, qc, np.array([10.0]), 1.0, "lowest_total")
    assert found.zone_length_m[0] == pytest.approx(length_m, abs=0.06)


def test_typed_averages_start_on_the_factors_of_one_cpt():
    calculated, design = values("R_c;cal R_c;d", method="sheet", head_level_m=0)
    assert calculated / design == pytest.approx(1.39 * 1.2)


@pytest.mark.parametrize(
    ("number", "source", "tip", "shaft"),
    [
        (1, None, (75.58, 12.283), (83.38, 13.017)),
        (2, None, (116.03, 9.399), (154.94, 9.976)),
        (3, None, (150.24, 11.43), (153.25, 11.43)),
        (1, "pilecore", (58.8, 11.43), (59.81, 11.43)),
        (2, "pilecore", (121.16, 11.43), (153.25, 11.43)),
        (1, "sheet", (68.68, 10.465), (49.62, 9.217)),
    ],
)
def test_the_settlement_curves_have_the_column_sums_of_their_sources(number, source, tip, shaft):
    found = curves(number, source)
    assert [*found.tip.sum(axis=0), *found.shaft.sum(axis=0)] == pytest.approx([*tip, *shaft])
