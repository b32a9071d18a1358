"""The soil table and the limits of the classification, written out a second time."""

import math

import numpy as np
import pytest

from geocore.ground import classification, soil_table
from geocore.ground.classification import CLEAN_CLAY, CLEAN_SAND, ORGANIC_CLAY, PEAT, SANDY_CLAY, SILTY_SAND
from tests.builders import gef, ground_of, layer, typed_ground

# γ, γsat, qc, E100, φ′, c′ and cu; then the high γ and γsat, which are mostly those of the next row.
TABLE_2B = {
    "peat, not preloaded": (10, 10, 0.1, 0.2, 15, 1, 10, 12, 12),
    "peat, preloaded": (12, 12, 0.2, 0.5, 15, 2.5, 20, 13, 13),
    "clay, organic, soft": (13, 13, 0.2, 0.5, 15, 0, 10, 15, 15),
    "clay, organic, medium": (15, 15, 0.5, 1, 15, 0, 25, 16, 16),
    "clay, clean, soft": (14, 14, 0.5, 1, 17.5, 0, 25, 17, 17),
    "clay, clean, medium": (17, 17, 1, 2, 17.5, 5, 50, 19, 19),
    "clay, clean, stiff": (19, 19, 2, 4, 17.5, 13, 100, 20, 20),
    "clay, slightly sandy, soft": (15, 15, 0.7, 1.5, 22.5, 0, 40, 18, 18),
    "clay, slightly sandy, medium": (18, 18, 1.5, 3, 22.5, 5, 80, 20, 20),
    "clay, slightly sandy, stiff": (20, 20, 2.5, 5, 22.5, 13, 120, 21, 21),
    "sand, very silty": (18, 20, 8, 15, 25, 0, None, 19, 21),
    "sand, slightly silty": (18, 20, 12, 35, 27, 0, None, 19, 21),
    "sand, clean, loose": (17, 19, 5, 15, 30, 0, None, 18, 20),
    "sand, clean, medium": (18, 20, 15, 45, 32.5, 0, None, 19, 21),
    "sand, clean, dense": (19, 21, 25, 75, 35, 0, None, 20, 22),
}


def test_the_soil_table():
    found = {}
    for row in (row for family in soil_table.FAMILIES for row in family):
        low, high = row.layer(0), soil_table.with_high_weights(row.layer(0))
        found[row.name] = (
            *(low.unit_weight_kn_m3, low.saturated_unit_weight_kn_m3, row.qc_mpa, low.e100_mpa),
            *(low.phi_deg, low.cohesion_kpa, low.undrained_strength_kpa),
            *(high.unit_weight_kn_m3, high.saturated_unit_weight_kn_m3),
        )
    assert found == TABLE_2B


@pytest.mark.parametrize(("stress_kpa", "scale"), [(300, (100 / 300) ** 0.67), (10, 1.7)])
def test_sand_enters_the_table_with_its_qc_at_100_kpa(stress_kpa, scale):
    rows = [soil_table.row_for(soil_table.CLEAN_SAND, qc / scale, stress_kpa) for qc in (14.9, 15.1)]
    assert [row.name for row in rows] == ["sand, clean, loose", "sand, clean, medium"]


def families_around(qt_mpa, ratio_percent):
    """Just under and just over a cone resistance, at one friction ratio."""
    qt = qt_mpa * np.array([0.995, 1.005])
    return classification.soil_families(qt, qt * ratio_percent / 100).tolist()


@pytest.mark.parametrize(
    ("index", "families"),
    [
        (2.05, [SILTY_SAND, CLEAN_SAND]),
        (2.60, [SANDY_CLAY, SILTY_SAND]),
        (2.95, [CLEAN_CLAY, SANDY_CLAY]),
        (3.60, [ORGANIC_CLAY, CLEAN_CLAY]),
    ],
)
def test_robertsons_zones(index, families):
    qt_mpa = 0.1 * 10 ** (3.47 - math.sqrt(index**2 - (math.log10(2) + 1.22) ** 2))
    assert families_around(qt_mpa, 2) == families


def test_lengkeeks_organic_zones():
    assert families_around(0.1 * 10.3 * (4.8 - 2.7) ** 0.15, 4.8) == [ORGANIC_CLAY, CLEAN_CLAY]
    assert families_around(0.1 * 16.7 * (9 - 5.1) ** 0.25, 9) == [PEAT, CLEAN_CLAY]


def test_without_friction_sand_starts_at_4_mpa():
    assert families_around(4, np.nan) == [SANDY_CLAY, CLEAN_SAND]


def test_stresses_with_water_of_10_kn_m3():
    stresses = typed_ground([layer(0, dry=17, wet=19)], -10, -2).profile("table").stresses(np.array([-5.0]))
    assert (stresses.total_kpa[0], stresses.pore_kpa[0]) == pytest.approx((2 * 17 + 3 * 19, 30))


def test_qt_takes_an_area_ratio_of_08_where_the_file_has_none():
    name, text = gef(np.arange(0, 2, 0.02), 1.0, 0.5)
    trace = ground_of([(name, text.replace(b"x, 3", b"x, 6"))]).profile("T").readings()
    assert trace.qt_mpa == pytest.approx(1 + 0.5 * (1 - 0.8))


def test_the_friction_ratio_is_in_percent():
    trace = ground_of([gef(np.arange(0, 2, 0.02), 2.0, 0.05)]).profile("T").readings()
    assert trace.friction_ratio_percent == pytest.approx(2.5)
