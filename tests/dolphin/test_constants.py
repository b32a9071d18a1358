"""The constants of the dolphin, each against a value worked out by hand."""

import math

import numpy as np
import pytest

from geocore.dolphin import Can, DolphinInputs, Fenders, Mooring, Seabed, Ship, Steel, calculate, loads, steel
from geocore.dolphin.original import example
from geocore.ground import Ground
from tests.builders import layer, typed_ground


def values(sheet, symbols):
    return [float(np.ravel(sheet[symbol].array)[0]) for symbol in symbols.split()]


@pytest.fixture(scope="module")
def default():
    return calculate(DolphinInputs(), Ground())


@pytest.mark.parametrize(
    ("below_mn", "force_kn", "next_kn"),
    [(20, 100, 300), (100, 300, 600), (200, 600, 800), (500, 800, 1000), (1000, 1000, 1500), (2000, 1500, 2000)],
)
def test_the_line_force_by_displacement(below_mn, force_kn, next_kn):
    found = [float(loads.line_force(Mooring(), Ship(mass_t=100 * below_mn + more))["F_line"]) for more in (-1, 0)]
    assert found == [force_kn, next_kn]


def test_a_strong_current_adds_a_quarter():
    assert float(loads.line_force(Mooring(line_force_kn=400, strong_current=True), Ship())["F_line"]) == 500


SHIP = Ship(mass_t=50_000, length_bp_m=200, beam_m=30, draught_m=10, velocity_m_s=0.1, contact_fraction=0.25)
BLOCK = 50_000 / (1.025 * 200 * 30 * 10)


@pytest.mark.parametrize(
    ("rule", "depth_m", "added"),
    [
        ("keel", 10.5, 1.8),
        ("keel", 13, 1.65),
        ("keel", 20, 1.5),
        ("vasco_costa", 13, 1 + 2 * 10 / 30),
        ("ueda", 13, 1 + math.pi * 10 / (2 * BLOCK * 30)),
    ],
)
def test_berthing_energy_with_yaw(rule, depth_m, added):
    k, r, v, yaw = (0.19 * BLOCK + 0.11) * 200, math.hypot(50, 15), 0.1, 0.001
    angle = math.radians(90 - 6) - math.asin(15 / r)
    bracket = v**2 * (k**2 + (r * math.cos(angle)) ** 2) + 2 * v * yaw * r * k**2 * math.sin(angle) + (yaw * k * r) ** 2
    found = loads.berthing_energy(SHIP.replace(added_mass=rule, yaw_rad_s=yaw), depth_m)["E_d"]
    assert float(found) == pytest.approx(1.5 * 50_000 * added * bracket / (2 * (k**2 + r**2)))


@pytest.mark.parametrize(("method", "factor"), [("ocimf", 0.5 * 1.223 / 1000), ("eau", 4.1 * 1.61e-4 * 1.25)])
def test_the_wind_of_10_years(method, factor):
    mooring = Mooring(wind_method=method, return_period_yr=10, exposed_height_m=10, exposed_length_m=200)
    squared = (1 - 0.234 * math.log(-math.log(0.9))) / (1 - 0.234 * math.log(-math.log(0.98))) * (20.7 * 1.185) ** 2
    assert float(loads.wind_force(mooring, SHIP)["F_w"]) == pytest.approx(0.5 * factor * squared * 2000)


def test_the_generic_cone_fender():
    assert [[getattr(p, f"{x}_percent") for p in Fenders().curve] for x in ("deflection", "reaction", "energy")] == [
        [0, 5, 10, 15, 20, 25, 30, 35, 40, 45, 50, 55, 60, 65, 70, 72],
        [0, 20, 39, 58, 76, 90, 98, 100, 98, 94, 90, 88, 88, 90, 96, 100],
        [0, 1, 4, 8, 15, 22, 31, 40, 50, 59, 67, 75, 82, 89, 96, 100],
    ]


def test_the_partial_factors_of_each_load_case(default):
    found = {(c.name[:4], c.load_factor, c.soil_factor, c.steel_factor) for c in default.analysis.cases}
    assert found == {("Bert", 1, 1, 1), ("Line", 1.2, 1.15, 1.1), ("Wind", 1.2, 1.15, 1.1)}


def test_the_friction_at_the_fenders_face_twists_the_pile(default):
    assert default.berthing.twist_arm_m == pytest.approx(0.25 * (1 + 0.95 + 0.142))


def test_the_mass_and_the_corrosion_zones_of_the_tube(default):
    """Low water is at −0.7 and the bed at −14, with 1 m of scour."""
    tube = default.analysis.tube
    assert default.mass_t == pytest.approx(7.85 * math.pi * (11 * 1.978 * 0.022 + 27 * 1.958 * 0.042))
    assert [tube.loss_mm[tube.piece_at(level)] for level in (-1.65, -1.75, -14.95, -15.05)] == [3.75, 1.75, 1.75, 0.6]


def test_the_weak_pile_is_corroded_and_the_strong_one_is_new(default):
    stiffnesses = {case.beam.pile.sections[0].bending_stiffness_knm2 for case in default.analysis.cases}
    assert sorted(stiffnesses) == pytest.approx([210e6 * math.pi * (d**4 - 1.956**4) / 64 for d in (1.9925, 2)])


def test_a_profile_gives_the_middle_of_menards_range():
    ground = typed_ground([layer(-14, qc_mpa=10, phi_deg=30)], -60, 0)
    inputs = DolphinInputs(seabed=Seabed(profile="table"), cans=(Can(top_level_m=5, diameter_mm=2000, wall_mm=40),))
    assert calculate(inputs, ground).actions.soil.layers[0].menard_modulus_kpa == pytest.approx(0.85 * 10_000)


@pytest.mark.parametrize(
    ("years", "soil", "fresh", "sea", "splash"),
    [
        (5, 0, 0.15, 0.25, 0.55),
        (25, 0.30, 0.55, 0.90, 1.90),
        (50, 0.60, 0.90, 1.75, 3.75),
        (75, 0.90, 1.15, 2.60, 5.60),
        (100, 1.20, 1.40, 3.50, 7.50),
    ],
)
def test_the_corrosion_table(years, soil, fresh, sea, splash):
    assert steel.corrosion_mm(Steel(corrosion="sea", years=years)) == pytest.approx((splash, sea, soil))
    assert steel.corrosion_mm(Steel(corrosion="fresh", years=years)) == pytest.approx((fresh, fresh, soil))


def section(diameter, wall, strength, length_m=40, **settings):
    sizes = (np.array([value], float) for value in (diameter, wall, strength, 0))
    return steel.resistance(*sizes, Steel(**settings), length_m)


@pytest.mark.parametrize(("limit", "lower_class"), [(50, 1), (70, 2), (90, 3)])
def test_the_section_classes(limit, lower_class):
    found = [values(section(20 * limit * 235 / 355 * share, 20, 355), "class")[0] for share in (0.999, 1.001)]
    assert found == [lower_class, lower_class + 1]


@pytest.mark.parametrize(
    ("strength", "length_m", "long"),
    [(419, 15, False), (421, 15, True), (211, 15, False), (209, 15, True), (485, 90, True)],
)
def test_the_length_factor(strength, length_m, long):
    omega = 1000 * length_m / math.sqrt(1000 * 20)
    expected = max(0.6, 1 + 0.2 * (1 - 2 * omega * 20 / 1000) / 3) if long else 1
    assert values(section(2020, 20, strength, length_m), "C_x") == pytest.approx([expected])


@pytest.mark.parametrize("wall", [20, 2])
@pytest.mark.parametrize(("fabrication", "quality"), [("A", 40), ("B", 25), ("C", 16)])
@pytest.mark.parametrize("edition", ["2007", "2025"])
def test_the_buckling_reduction(edition, fabrication, quality, wall):
    slender, w = math.sqrt(355 / (0.605 * 210_000 * wall / 1000)), math.sqrt(1000 / wall) / quality
    if edition == "2007":
        alpha, beta, squash, first, last = 0.62 / (1 + 1.91 * w**1.44), 0.6, 0.2, 1, 1
    else:
        alpha, beta, squash = 0.83 / (1 + 2.2 * w**0.75), 1 - 0.75 / (1 + 1.1 * w), 0.1
        first, last = 1.35 - 0.1 * w, 1 / (0.45 + 0.72 * w)
    along = (slender - squash) / (math.sqrt(alpha / (1 - beta)) - squash)
    expected = 1 - beta * along ** (first + (last - first) * along) if along < 1 else alpha / slender**2
    found = section(2000 + wall, wall, 355, edition=edition, fabrication=fabrication)
    assert values(found, "χ") == pytest.approx([expected])


@pytest.mark.parametrize(("wall", "plastic"), [(25, True), (20, False)])
def test_strength_under_shear_torsion_and_axial_force(wall, plastic):
    inner, radius, strength = 1000 - 2 * wall, (1000 - wall) / 2, 355 / 1.1
    area = math.pi * (1000**2 - inner**2) / 4
    modulus = (1000**3 - inner**3) / 6 if plastic else math.pi * (1000**4 - inner**4) / 32_000
    shear = (math.pi * 5e6 / (2 * area) + 6e8 / (2 * math.pi * radius**2 * wall)) * math.sqrt(3) / strength
    expected = (1e6 / area + 5e9 / modulus) / ((1 - (2 * shear - 1) ** 2) * strength)
    forces = (np.array([value], float) for value in (5000, 5000, 600))
    found = steel.unity_checks(section(1000, wall, 355), *forces, 1000, 1.1, 1.1)
    assert values(found, "UC_V UC_strength") == pytest.approx([shear, expected])


@pytest.mark.parametrize(("ratio", "strain"), [(40, 0.25 / 40 - 0.0025), (59, 0.25 / 59 - 0.0025), (62, 0.1 / 62)])
def test_gresnigts_moment(ratio, strain):
    mu = strain * 210_000 / 355
    theta = math.asin(min(1 / mu, 1))
    shape = mu * math.pi if mu <= 1 else 2 * (theta / math.sin(theta) + math.cos(theta))
    found = steel.strain_method(40 * ratio + 20, 20, 355)
    assert values(found, "M_Rk") == pytest.approx([shape * (20 * ratio) ** 2 * 20 * 355 / 1e6])


def test_displacements_are_checked_in_mm_against_the_sheets_limits():
    """The printed run gives 946.6 mm at the top and 25 mm at the tip."""
    checks = {check.label: check for check in calculate(example(), Ground()).checks}
    top, tip = checks["Top displacement"], checks["Tip displacement"]
    assert [top.demand, top.resistance, tip.demand, tip.resistance] == pytest.approx([946.6, 1500, 25, 50], rel=0.02)


@pytest.mark.parametrize(("share", "warned"), [(1.09, False), (1.11, True)])
def test_a_fender_may_claim_a_tenth_more_than_the_area_under_its_reaction(share, warned):
    """A straight line up to 1000 kN at half of 1000 mm holds 250 kNm."""
    curve = [{"deflection_percent": 50 * x, "reaction_percent": 100 * x, "energy_percent": 100 * x} for x in (0, 1)]
    fenders = Fenders(reaction_kn=1000, height_mm=1000, energy_knm=250 * share, curve=curve)
    assert ("Check its energy" in " ".join(calculate(DolphinInputs(fenders=fenders), Ground()).warnings)) == warned
