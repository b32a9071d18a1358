"""The tables and constants that the pile topics share, written out a second time."""

import math
from dataclasses import replace

import numpy as np
import pytest

from geocore.core.formula import Sheet
from geocore.piles.classes import PILE_CLASSES
from geocore.piles.correlation import pool, xi_factors
from geocore.piles.friction import cohesive_alpha, sustained_qc_mpa
from geocore.piles.lateral import Beam, BeamSection, LateralLayer, LateralPile, coefficients
from geocore.piles.lateral.soil import SoilColumn, Springs
from geocore.piles.menard import MODULUS_OVER_QC, RHEOLOGY
from geocore.piles.pile import PileSection, axial_stiffness_kn, bending_stiffness_knm2, outline
from geocore.piles.site_works import SiteWorks, reduced_qc_mpa
from tests.builders import layer, typed_ground

# δ/φ, then αp, αs, αt and the curve in 2017, and the same in 2025 where it differs.
TABLE_7C = {
    "B1": (0.75, (0.70, 0.010, 0.007, 1), None),
    "B2": (1, (0.70, 0.014, 0.012, 1), None),
    "B3": (1, (0.70, 0.012, 0.010, 1), None),
    "B4": (1, (0.63, 0.009, 0.009, 1), (0.30, 0.009, 0.009, 1)),
    "B5": (1, (None, None, None, 1), (0.20, 0.010, 0.007, 1)),
    "B6": (1, (None, None, None, 1), (0.30, 0.011, 0.008, 1)),
    "B7": (1, (0.56, 0.006, 0.0045, 2), (0.30, 0.006, 0.0045, 2)),
    "B8": (1, (0.35, 0.006, 0.0045, 3), None),
    "S1": (0.75, (0.70, 0.010, 0.007, 1), (0.70, 0.008, 0.006, 1)),
    "S2": (0.75, (0.70, 0.006, 0.004, 1), (0.70, 0.006, 0.004, 2)),
    "S3": (0.75, (0.70, 0.006, 0.004, 1), None),
    "S4": (1, (0.70, 0.014, 0.012, 1), None),
    "S5": (0.75, (0.56, 0.006, 0.0045, 1), (0.30, 0.006, 0.0045, 1)),
    "S6": (1, (0.63, 0.009, 0.009, 1), (None, 0.009, 0.009, 1)),
    "S7": (0.75, (0.35, 0.005, None, 3), (0.30, 0.005, None, 3)),
    "H1": (0.75, (0.70, 0.010, 0.007, 1), None),
    "H2": (0.75, (0.70, 0.012, 0.007, 1), None),
    "M1": (1, (0.35, 0.008, 0.008, 2), (0.30, 0.008, 0.008, 2)),
    "M2": (1, (0.35, 0.011, 0.011, 1), (0.30, 0.011, 0.011, 1)),
    "M3": (1, (0.35, 0.006, 0.006, 2), (0.30, 0.010, 0.010, 2)),
}


def test_the_pile_class_factors():
    found = {code: (c.delta_over_phi, c.factors("2017"), c.factors("2025")) for code, c in PILE_CLASSES.items()}
    assert found == {code: (delta, old, new or old) for code, (delta, old, new) in TABLE_7C.items()}


def test_the_correlation_factors_for_1_to_11_cpts():
    found = [[xi_factors(n, stiff)[side] for n in range(1, 12)] for stiff in (False, True) for side in (0, 1)]
    assert found == [
        [1.39, 1.32, 1.30, 1.28, 1.28, 1.28, 1.27, 1.27, 1.27, 1.25, 1.25],
        [1.39, 1.32, 1.30, 1.03, 1.03, 1.03, 1.01, 1.01, 1.01, 1.00, 1.00],
        [1.26, 1.20, 1.18, 1.17, 1.17, 1.17, 1.15, 1.15, 1.15, 1.14, 1.14],
        [1.26, 0.96, 0.94, 0.93, 0.93, 0.93, 0.92, 0.92, 0.92, 0.91, 0.91],
    ]


def test_pooling_ends_at_a_variation_of_12_percent():
    found = pool(np.array([[881.0, 879], [1000, 1000], [1119, 1121]]), stiff=False)
    assert found.variation == pytest.approx([0.119, 0.121])
    assert found.characteristic_kn == pytest.approx([881 / 1.30, 879 / 1.39])


@pytest.mark.parametrize(
    ("soil", "alphas"), [("clay", [0.02, 0.024, 0.03]), ("loam", [0.025] * 3), ("peat", [0] * 3), ("sand", [0] * 3)]
)
def test_the_friction_factors_of_table_7d(soil, alphas):
    profile = typed_ground([layer(0, soil)], -10, 0).profile("table")
    assert cohesive_alpha(profile, np.full(3, -5.0), np.array([1, 2.2, 4])) == pytest.approx(alphas)


@pytest.mark.parametrize(("thickness_m", "held_mpa"), [(0.96, 5), (1.0, 20)])
def test_a_peak_is_sustained_from_one_metre(thickness_m, held_mpa):
    depth = np.arange(0, 5, 0.02)
    qc = np.where((depth > 1.99) & (depth < 2.01 + thickness_m), 20.0, 5.0)
    assert sustained_qc_mpa(-depth, qc).max() == held_mpa


@pytest.mark.parametrize(
    ("pile_type", "shape", "modulus_mpa", "area", "inertia"),
    [
        ("B1", "rectangular", 20_000, 0.3 * 0.5, 0.3 * 0.5**3 / 12),
        ("H1", "round", 3_600, math.pi * 0.15**2, math.pi * 0.15**4 / 4),
        ("S1", "round", 195_000, math.pi * (0.15**2 - 0.138**2), math.pi * (0.15**4 - 0.138**4) / 4),
        ("S1", "rectangular", 195_000, 0.3 * 0.5 - 0.276 * 0.476, (0.3 * 0.5**3 - 0.276 * 0.476**3) / 12),
    ],
)
def test_the_stiffness_of_a_section(pile_type, shape, modulus_mpa, area, inertia):
    pile, s = PileSection(type=pile_type, shape=shape, width_m=0.3, length_m=0.5, wall_mm=12), Sheet()
    axial = axial_stiffness_kn(s, pile, outline(s, "shaft", shape, 0.3, 0.5))
    expected = 1000 * modulus_mpa * np.array([area, inertia])
    assert [float(axial), float(bending_stiffness_knm2(pile))] == pytest.approx(expected)


@pytest.mark.parametrize(
    ("works", "qc_mpa"),
    [
        (SiteWorks(), 40),
        (SiteWorks(ocr=4), 20),
        (SiteWorks(ocr=4, overconsolidated_below_m=-12), 40),
        (SiteWorks(excavation_level_m=-8), 8),
        (SiteWorks(excavation_level_m=-2), 12),
        (SiteWorks(excavation_level_m=-8, order="placed_before"), 40 * math.sqrt(0.2)),
        (SiteWorks(excavation_level_m=-8, order="cpt_after"), 40),
        # As deep under the floor as the pit is half wide, the angle is 90°.
        (
            SiteWorks(excavation_level_m=-8, excavation_width_m=4, reduced_qc_limit_mpa=None),
            40 * (1 - 0.8 * (math.pi / 2 + 1) / math.pi),
        ),
    ],
)
def test_what_site_works_leave_of_40_mpa_at_10_m(works, qc_mpa):
    profile = typed_ground([layer(0)], -20, 0).profile("table")
    assert reduced_qc_mpa(profile, works, np.array([-10.0]), np.array([40.0])) == pytest.approx([qc_mpa])


def test_menards_factors():
    assert {soil: (RHEOLOGY[soil], *MODULUS_OVER_QC[soil]) for soil in RHEOLOGY} == {
        "peat": (1, 3, 4),
        "clay": (2 / 3, 2, 3),
        "loam": (1 / 2, 1, 2),
        "sand": (1 / 3, 0.7, 1),
        "gravel": (1 / 4, 0.5, 0.7),
    }


def test_spot_values_of_the_limiting_pressure():
    kq, kc = coefficients.brinch_hansen(np.array([34.0, 24]), np.array([10, 0.5]) / 2.6)
    assert [*kq, *kc] == pytest.approx([11.878, 3.2205, 44.131, 7.0614], rel=5e-5)
    found = np.ravel(coefficients.api_sand(np.array([30.0, 35])))
    assert found == pytest.approx([1.912, 2.970, 2.667, 3.419, 28.745, 53.793], abs=5e-4)


def pile_in(cyclic=False, **soil):
    """A pile of 1 m in one soil that weighs 10 kN/m³ under water."""
    only = LateralLayer(top_level_m=0, unit_weight_kn_m3=20, saturated_unit_weight_kn_m3=20, **soil)
    return LateralPile(0, (BeamSection(-30, 1, 1e6),), 0, 0, (only,), cyclic=cyclic)


def reaction(depth_m, displacements_m, **soil):
    y = np.atleast_1d(displacements_m).astype(float)
    return Springs(SoilColumn(pile_in(**soil)), np.full(y.size, -depth_m, float), np.ones(y.size))(y)[0]


@pytest.mark.parametrize(("diameter", "alpha", "soil"), [(1.0, 1 / 3, "sand"), (0.4, 2 / 3, "clay")])
def test_menards_modulus_on_the_lateral_pile(diameter, alpha, soil):
    radius, column = diameter / 2, SoilColumn(pile_in(model="linear", soil=soil, menard_modulus_kpa=5000))
    wide = 3 / (1.3 * 0.3 * (2.65 * radius / 0.3) ** alpha + alpha * radius)
    narrow = 18 / (2 * radius * (4 * 2.65**alpha + 3 * alpha))
    found = column.modulus_kn_m3(np.array([0]), np.array([diameter]))
    assert found == pytest.approx([5000 * (wide if radius > 0.3 else narrow)])


@pytest.mark.parametrize(("phi", "modulus"), [(25, 5400), (27.5, 8200), (30, 11_000), (35, 22_000), (40, 45_000)])
def test_the_initial_modulus_of_api_sand(phi, modulus):
    assert reaction(2, 1e-7, model="api_sand", phi_deg=phi) == pytest.approx([modulus * 2 * 1e-7])


@pytest.mark.parametrize(
    ("depth", "cyclic", "ultimate"),
    [(1, False, 2.2 * (1.912 + 2.667)), (1, True, 0.9 * (1.912 + 2.667)), (20, False, 0.9 * 28.745)],
)
def test_the_limit_of_api_sand(depth, cyclic, ultimate):
    found = reaction(depth, 10, model="api_sand", phi_deg=30, cyclic=cyclic)
    assert found == pytest.approx([ultimate * 10 * depth], rel=3e-4)


@pytest.mark.parametrize(("su", "strain"), [(23, 0.02), (25, 0.01), (47, 0.01), (49, 0.007), (95, 0.007), (97, 0.005)])
def test_the_static_curve_of_api_clay(su, strain):
    y = 2.5 * strain * np.array([0.1, 0.3, 1, 3, 8, 20])
    shares = np.array([0.23, 0.33, 0.5, 0.72, 1, 1])
    assert reaction(2, y, model="api_clay", su_top_kpa=su) == pytest.approx(shares * (3 * su + 20 + 0.5 * su * 2))
    assert reaction(20, y, model="api_clay", su_top_kpa=su) == pytest.approx(shares * 9 * su)


@pytest.mark.parametrize(("su", "reach_m"), [(20, 6 / (10 / 20 + 0.5)), (4, 2.5)])
def test_the_cyclic_curve_of_api_clay(su, reach_m):
    found = reaction(1, 0.05 * np.array([3, 6, 12, 15, 30]), model="api_clay", su_top_kpa=su, cyclic=True)
    shares = np.interp([3, 6, 12, 15, 30], [3, 15], [0.72, 0.72 / reach_m])
    assert found == pytest.approx(shares * (3 * su + 10 + 0.5 * su))


def test_typed_coefficients_reach_passive_less_active():
    found = reaction(5, 10, model="coefficients", modulus_kn_m3=1e4, ka=0.25, k0=0.5, kp=4, cohesion_kpa=5)
    assert found == pytest.approx([(4 * 50 + 2 * 5 * 2) - (0.25 * 50 - 2 * 5 * 0.5)])


def test_an_element_has_the_energy_of_its_cubic():
    pile = pile_in(model="linear", modulus_kn_m3=1e4)
    mesh = Beam(replace(pile, axial_compression_kn=1000)).mesh
    h = mesh.length_m[0]
    shape = np.polynomial.Polynomial([0.3, -2, 5, 7])
    ends = np.array([shape(0), shape.deriv()(0), shape(h), shape.deriv()(h)])
    axial, bending = ((shape.deriv(order) ** 2).integ()(h) for order in (1, 2))
    assert ends @ mesh.geometric[0] @ ends == pytest.approx(-1000 * axial)
    assert ends @ mesh.stiffness[0] @ ends == pytest.approx(1e6 * bending - 1000 * axial)
    assert mesh.gauss_lengths_m[:3] @ mesh.gauss_levels_m[:3] ** 4 == pytest.approx(h**5 / 5)


def test_pushing_a_long_pile_gives_hetenyis_displacement():
    pile = replace(pile_in(model="linear", modulus_kn_m3=1e4), top_level_m=2, node_levels_m=(0,))
    displacement = Beam(pile).push(0, np.array([100.0]))[1][-1]
    assert displacement == pytest.approx(2 * 100 * (1e4 / 4e6) ** 0.25 / 1e4, rel=1e-4)
