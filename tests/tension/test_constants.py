"""The constants of the tension method, each against a value worked out by hand."""

import math

import numpy as np
import pytest

from geocore.core.sheets import original_sheet
from geocore.tension import CombiWall, Factors, SiteWorks, Swell, TensionInputs, TensionPile, calculate, swell, worked
from tests.builders import layer, typed_ground

SAND = (layer(0, qc_mpa=10, phi_deg=30),)
PERIMETER, SECTION = math.pi * 0.5, math.pi * 0.25**2
DIVISOR = 1.39 * 1.35


def result(layers=SAND, pile_type="B1", diameter_m=0.5, **inputs):
    pile = TensionPile(type=pile_type, shape="round", width_m=diameter_m)
    inputs = {"position": "single", "load": "typed", "tip_level_m": -11, "tip_step_m": 1, **inputs}
    return calculate(TensionInputs(profiles=("table",), pile=pile, **inputs), typed_ground(layers, -55, 0))


def resistance(symbol, *layers, **inputs):
    return float(worked.resistance(result(layers or SAND, **inputs).found)[symbol])


@pytest.mark.parametrize(
    ("soil", "qc", "factors", "alpha"),
    [
        ("sand", 10, Factors(), 0.007),
        ("gravel", 10, Factors(), 0.5 * 0.007),
        ("clay", 1, Factors(), 0.5 * 0.02),
        ("clay", 1, Factors(clay="full"), 0.02),
    ],
)
def test_the_friction_of_a_single_pile_below_its_top_metre(soil, qc, factors, alpha):
    found = resistance("R_shaft", layer(0, soil, qc_mpa=qc), factors=factors)
    assert found == pytest.approx(PERIMETER * 10 * alpha * 1000 * qc / DIVISOR)


@pytest.mark.parametrize(
    ("pile_type", "position", "angle"),
    [("B1", "field", 45), ("B1", "edge", 30), ("B7", "field", 20), ("B7", "edge", 15)],
)
def test_the_cone_of_the_clump(pile_type, position, angle):
    assert resistance("β", pile_type=pile_type, position=position) == pytest.approx(angle)


@pytest.mark.parametrize(("spacing", "width"), [(2, 1 + 3 * 0.5), (4, 4)])
def test_a_corner_cell_reaches_three_diameters_or_half_a_spacing_outward(spacing, width):
    design = result(position="corner", spacing_m=spacing).found
    assert design.capacity.cells[design.cell].area_m2 == pytest.approx(width**2 - SECTION)


def test_densification_by_four_neighbours_at_five_diameters():
    design = result(position="field", spacing_m=2.5, factors=Factors(densification=True)).found
    density = 0.34 * math.log(10_000 / (61 * (10 * 10.975) ** 0.71))
    loss = 4 * (6 - 5) / 5.5 * (1 + 0.8 - 0.4 * density) / 50
    assert float(worked.lowest_slice(design)["f_1"]) == pytest.approx(math.exp(3 * loss / 0.4))


def test_the_default_floor_and_its_factors():
    found = result(load="uplift", works=SiteWorks(excavation_level_m=-5), spacing_m=2)
    assert found.checks[0].demand == pytest.approx((1.0 * 50 - 0.9 * 23) * 4)


def test_a_floor_heavier_than_the_water_has_no_varying_load():
    assert float(result(load="uplift", works=SiteWorks(excavation_level_m=-1)).found.load["γ_var"]) == 1


def test_the_spacing_study_keeps_the_load_per_square_metre():
    design = result(position="field", spacing_m=2, design_load_kn=200, tip_level_m=None, tip_step_m=0.25).found
    spacing, tip = float(design.spacings_m[6]), float(design.tips_by_spacing_m[1][6])
    again = result(position="field", spacing_m=spacing, tip_level_m=round(tip, 3))
    assert again.checks[0].resistance == pytest.approx(200 / 4 * spacing**2, rel=1e-3)


def test_the_axial_spring():
    """The friction is even from 1 to 11 m, so its centre lies 6 m down."""
    s = worked.displacement(result().found, 200)
    ultimate = 1.35 * (PERIMETER * 10 * 70 / DIVISOR + SECTION * 11 * (24 / 1.1 - 10))
    stretch, slip = 1000 * 200 * 6 / (20e6 * SECTION), 10 * (math.log(1 - 200 / ultimate / 1.4) / 1.25) ** 2
    spring = 200 / (stretch + slip)
    found = [float(s[symbol]) for symbol in ("u_el", "u_slip", "k_low", "k_high")]
    assert found == pytest.approx([stretch, slip, spring / math.sqrt(2), spring * math.sqrt(2)])


def test_heave_loads_the_pile_with_unfactored_friction():
    layers = (layer(0, "clay", 17, 17, qc_mpa=1), layer(-8, qc_mpa=10))
    pile = result(layers, works=SiteWorks(excavation_level_m=-4, order="cpt_after")).found.heaving
    assert np.asarray(pile.friction_kpa)[[0, -1]] == pytest.approx([0.02 * 1000, 0.007 * 10_000])


@pytest.mark.parametrize(
    ("length", "diameter", "words"),
    [
        (6.9, 0.3, "lies outside"),
        (7.1, 0.3, None),
        (49, 0.5, None),
        (51, 0.5, "lies outside"),
        (13.4, 1, "slenderness"),
        (13.6, 1, None),
    ],
)
def test_the_range_of_the_rule(length, diameter, words):
    warnings = " ".join(result(tip_level_m=-length, diameter_m=diameter).warnings)
    assert words in warnings if words else "not demonstrated" not in warnings


@pytest.mark.parametrize(("sand_m", "warned"), [(1.2, True), (1.3, False)])
def test_the_rule_needs_half_the_friction_from_sand(sand_m, warned):
    """Sand gives 70 kPa and clay 10, so over 10 m they are equal with 1.25 m of sand."""
    layers = (layer(0, "clay", qc_mpa=1), layer(sand_m - 11, qc_mpa=10))
    assert ("comes from clay" in " ".join(result(layers).warnings)) == warned


def test_the_default_swell_moduli_are_the_sheets():
    clay = original_sheet("tension", "G2_swell_load_against_depth")["inputs"]
    sand = original_sheet("tension", "K_swell_force_in_pile")["inputs"]["layers"][1]
    for given, in_sand in ((clay, False), (sand, True)):
        expected = given["E_oed_ur_ref_kPa"] * (40 / given["p_ref_kPa"]) ** given["m"]
        assert swell.modulus_kpa(Swell(), np.array([40.0]), in_sand) == pytest.approx([expected])


def test_the_shear_moduli_of_an_open_combi_wall():
    wall = CombiWall(tube_diameter_m=1, tube_wall_mm=20, sheet_width_m=1, sheet_area_cm2_m=200, sheet_inertia_cm4_m=5e4)
    s = calculate(TensionInputs(method="wall", wall=wall), typed_ground(SAND, -10, 0)).found
    area, inertia = (0.02 + math.pi * (0.5**2 - 0.48**2)) / 2, (5e-4 + math.pi * (0.5**4 - 0.48**4) / 4) / 2
    d = (12 * inertia) ** (1 / 3)
    expected = 2.1e8 * np.array([6 * inertia / (10 * d**3), area / (6 * d), area / (20 * d)])
    assert [float(s[symbol]) for symbol in ("G_12", "G_13", "G_23")] == pytest.approx(expected)


def test_the_swell_load_with_the_sheets_clay_and_pace():
    """A pit of 4 m in 20 m of clay of 15 kN/m³: dug at 0.25 m a day, left for 14 days, with k = 0.0001 m a day."""
    layers = (layer(0, "clay", 15, 15, qc_mpa=1), layer(-20, qc_mpa=10))
    time_factor = 1e-4 * 24_750 * (5 * 8 / 100) ** 0.9 / 10 * (0.5 * 4 / 0.25 + 14) / 8**2
    found = result(layers, works=SiteWorks(excavation_level_m=-4)).found.swelling.load_kpa
    assert found == pytest.approx(20 * (1 - 2 * math.sqrt(time_factor / math.pi)))


def test_the_suction_starts_even_over_the_layer():
    assert swell.suction_share(np.array([0, 0.5]), 0.002) == pytest.approx([1, 1])
