import math

import numpy as np
import pytest

from geocore.core.errors import InputError
from geocore.core.sheets import original_sheet
from geocore.ground import Ground, GroundInputs, Layer, ProfileInputs
from geocore.ground.editing import with_files
from geocore.ground.samples import synthetic_gef
from geocore.tension import Factors, Floor, SiteWorks, TensionInputs, TensionPile, calculate, document, swell, worked
from geocore.tension.examples import PIT, SHAFT, example_profiles, sheet_example, standard_example
from geocore.tension.slices import cut_off_qc_mpa
from tests.builders import layer, typed_ground
from tests.shared_data import needs_shared, real_files

GROUND = Ground(GroundInputs(profiles=tuple(example_profiles())))
EXAMPLE = standard_example()


def result(**changes):
    return calculate(EXAMPLE.replace(**changes), GROUND)


@pytest.mark.parametrize(
    ("position", "densified", "area", "shaft", "clump"),
    [
        ("field", True, 6.054, 515.2, 520.4),
        ("field", False, 6.054, 502.1, 520.4),
        ("edge", True, 6.679, 556.2, 1047),
        ("corner", True, 7.366, 596.2, 2206),
    ],
)
def test_the_worked_example_of_the_method_note(position, densified, area, shaft, clump):
    design = result(position=position, tip_level_m=-24, factors=Factors(densification=densified)).found
    s = worked.resistance(design)
    found = [
        design.capacity.cells[design.cell].area_m2,
        *(float(s[x]) for x in ("R_shaft", "R_clump", "G_pile", "R_t;d")),
    ]
    assert found == pytest.approx([area, shaft, clump, 32.5, min(shaft + 32.5, clump)], rel=0.005)


def test_a_single_pile_has_the_full_friction_and_a_whole_cone():
    s = worked.resistance(result(position="single", tip_level_m=-24).found)
    assert float(s["R_shaft"]) == pytest.approx(1216, rel=0.005)

    def soil_m3(height):
        radius = 0.25 + height * math.tan(math.radians(30))
        return math.pi * height * ((radius**2 + radius * 0.25 + 0.25**2) / 3 - 0.25**2)

    assert float(s["R_clump"]) == pytest.approx(
        soil_m3(9) * (20 / 1.1 - 10) + (soil_m3(14) - soil_m3(9)) * (15 / 1.1 - 10)
    )


def test_the_worked_slice_is_the_one_that_was_summed():
    design = result(tip_level_m=-24, factors=Factors(densification=True)).found
    above, below = design.shaft.at(np.array([-23.95, -24.0]))[0, 0]
    assert float(worked.lowest_slice(design)["ΔR"]) == pytest.approx(below - above)


def test_the_load_is_the_uplift_less_the_floor_and_a_rise_makes_it_vary():
    assert result().checks[0].demand == pytest.approx((100 - 0.9 * 24) * 6.25)
    load = result(floor=Floor(unit_weight_kn_m3=24, rise_m=2)).found.load
    assert float(load["F_t;d"]) == pytest.approx((100 + 1.5 * 20 - 0.9 * 24) * 6.25)
    assert float(load["γ_var"]) == pytest.approx(1 + 0.25 * 20 / 96)
    assert float(result(lowest_load_kn=-2000).found.load["γ_var"]) == 1.5


def test_the_required_level_is_the_first_that_passes():
    required = result().required_tip_level_m
    assert result(tip_level_m=required).checks[0].passes
    assert not result(tip_level_m=required + 0.25).checks[0].passes


def test_piles_that_end_in_the_clay_do_not_hold_it_down():
    check = result(tip_level_m=-14).checks[1]
    assert (check.demand, check.resistance) == pytest.approx((150, 0.9 * (24 + 5 * 15)))


def test_the_swell_load_can_be_added_and_ends_on_the_day_given():
    plain = result().found
    assert plain.swelling.load_kpa == pytest.approx(50 * (1 - float(plain.swelling.at_pouring["U"])))
    assert result(add_swell=True).found.load_kn == pytest.approx(plain.load_kn + 6.25 * plain.swelling.load_kpa)
    day = plain.swelling.clay.days_to_no_load(plain.swelling.at_pouring)
    assert float(plain.swelling.clay.sheet(-10, day)["σ_pot"]) == pytest.approx(14, abs=0.01)


def test_the_degree_of_swelling_has_terzaghis_values():
    assert swell.degree(np.array([0, 0.00785, 0.197, 0.848])) == pytest.approx([0, 0.1, 0.5, 0.9], abs=5e-4)


def test_only_a_metre_of_15_mpa_counts_above_12():
    level = -np.arange(0, 8, 0.02)
    qc = np.select([level > -2, level > -2.5, level > -4], [14, 20, 5], 20.0)
    assert np.interp([1, 2.2, 3, 6], -level, cut_off_qc_mpa(level, qc)).tolist() == [12, 12, 5, 15]


def test_equal_cpts_pooled_take_the_higher_of_xi3_and_xi4():
    copies = [example_profiles()[0].replace(name=name) for name in "abcd"]
    inputs = EXAMPLE.replace(
        profiles=tuple("abcd"), load="typed", position="single", tip_level_m=-24, factors=Factors(pooled=True)
    )
    found = calculate(inputs, Ground(GroundInputs(profiles=tuple(copies))))
    s = document(found).views[-1].blocks[1]
    assert (float(s["ξ_3"]), float(s["ξ_4"]), float(s["V_shaft"])) == pytest.approx((1.28, 1.03, 0))
    assert float(s["R_min"]) == pytest.approx(1216 * 1.39 / 1.03 + 32.5, rel=0.005)
    for pooled in (found.checks[0].resistance, float(s["R_site"])):
        assert pooled == pytest.approx(1216 * 1.39 / 1.28 + 32.5, rel=0.005)


@pytest.mark.parametrize("order", ["placed_before", "driven_after"])
def test_only_a_pile_placed_before_digging_is_warned_of_heave(order):
    warnings = result(works=EXAMPLE.works.replace(order=order)).warnings
    assert ("heave can pull" in " ".join(warnings)) == (order == "placed_before")


def test_the_balanced_swell_forces_are_the_corrected_ones():
    sheet, found = original_sheet("tension", "K_swell_force_in_pile"), calculate(sheet_example(), GROUND)
    for slip in sheet["slips"]:
        springs, method = slip["key"].split("_")[2:4]
        pile, linear = found.found.heaving(method, -24.5), springs == "lin"
        force = pile.force_kn(pile.balanced_heave_m(linear), linear)
        assert (force.max(), force[-1]) == pytest.approx((float(slip["right"]), 0), abs=0.006)
    assert "209 kN in the sheet, and 452 kN" in document(found).slips[0].results
    assert (found.required_tip_level_m, found.found.clump_tip_m()) == pytest.approx((-23.5, -20.58), abs=0.005)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"spacing_m": 0.5}, "overlap"),
        ({"tip_level_m": -9}, "below the floor"),
        ({"tip_level_m": -36}, f"below the end of {PIT}"),
        ({"swell": EXAMPLE.swell.replace(clay_bottom_m=-8)}, "deeper than the clay"),
        ({"profiles": (SHAFT,)}, "has no qc"),
        ({"works": SiteWorks(excavation_level_m=-40)}, "no ground for a pile"),
        ({"lowest_load_kn": 900}, "exceeds the highest"),
        ({"pile": TensionPile(type="S7")}, "no settled αt"),
        ({"method": "sheet", "tip_level_m": -5}, "below the floor"),
        ({"method": "sheet", "sheet_floor_level_m": 1}, "within the layers"),
    ],
)
def test_impossible_input_names_its_cause(changes, words):
    with pytest.raises(InputError, match=words):
        result(**changes)


def test_a_stubby_pile_and_a_pit_through_the_clay_are_pointed_out():
    assert "a pile of 6.0 m, which lies outside 7 to 50 m" in result(tip_level_m=-16).warnings[0]
    assert "deeper than the clay" in document(result(works=SiteWorks(excavation_level_m=-16))).basis


def test_a_floor_above_the_water_needs_no_piles():
    ground = with_files(Ground(), [("a.gef", synthetic_gef("a"))])[0]
    inputs = TensionInputs(works=SiteWorks(excavation_level_m=ground.profile("a").ground_level_m - 0.5))
    assert "no tension piles are needed" in document(calculate(inputs, ground)).verdict


@needs_shared
@pytest.mark.parametrize("pile_type", ["B1", "B7"])
def test_every_real_cpt_gives_a_rising_resistance_or_a_reason(pile_type):
    ground, computed = with_files(Ground(), real_files("**/*.[gGxX][eEmM][fFlL]"))[0], 0
    for name in ground.cpt_names:
        try:
            works = SiteWorks(excavation_level_m=ground.profile(name).ground_level_m - 3)
            found = calculate(TensionInputs(profiles=(name,), works=works, pile=TensionPile(type=pile_type)), ground)
        except InputError:
            continue
        assert document(found).verdict
        assert (np.diff(found.found.capacity.shaft_kn[0, 0]) >= -1e-9).all()
        computed += 1
    assert computed > len(ground.cpt_names) / 2


def on_layers(rows, water_m=0, head_m=None, excavation_m=None, order="driven_after", **inputs):
    """Rows of top, soil and saturated weight. `head_m` holds in the last layer."""
    layers = [
        Layer(
            top_level_m=top,
            soil=soil,
            unit_weight_kn_m3=weight - 2,
            saturated_unit_weight_kn_m3=weight,
            qc_mpa=15 if soil == "sand" else 1,
        )
        for top, soil, weight in rows
    ]
    layers[-1] = layers[-1].replace(head_m=head_m)
    profile = ProfileInputs(name="T", layers=tuple(layers), bottom_level_m=-40, water_level_m=water_m)
    works = SiteWorks(excavation_level_m=excavation_m, order=order, reduced_qc_limit_mpa=None)
    return calculate(TensionInputs(profiles=("T",), works=works, **inputs), Ground(GroundInputs(profiles=(profile,))))


@pytest.mark.parametrize("floor_head_m", [-4, -2])
def test_the_required_level_holds_the_clay_down_too(floor_head_m):
    def found(**inputs):
        return on_layers([(0, "clay", 15), (-8, "sand", 20)], -5, 0, -5, floor=Floor(head_m=floor_head_m), **inputs)

    assert all(check.passes for check in found().checks)
    assert not found(tip_level_m=found().required_tip_level_m + 0.25).checks[1].passes
    assert "The uplift of the clay governs" in document(found()).verdict


def test_the_clay_that_presses_hardest_swells_though_another_is_thicker():
    rows = [(0, "sand", 20), (-10, "clay", 17), (-15, "sand", 20), (-20, "clay", 20), (-25.2, "sand", 20)]
    assert on_layers(rows, excavation_m=-10).found.swelling.clay.bottom_m == -15


def test_soil_under_a_typed_head_is_submerged():
    found = on_layers([(0, "sand", 20)], -12, excavation_m=-6, floor=Floor(head_m=0)).found
    assert found.shaft.slices.design_stress_kpa(np.array([-12])) == pytest.approx(6 * (20 / 1.1 - 10))


def test_a_cpt_made_after_digging_is_questioned_or_leaves_the_swell_unknown():
    assert "T started above the floor" in " ".join(
        on_layers([(0, "sand", 20)], excavation_m=-8, order="cpt_after").warnings
    )
    late = document(on_layers([(-6, "clay", 17), (-10, "sand", 20)], excavation_m=-6, order="cpt_after"))
    assert "unloading is unknown" in " ".join(late.warnings) and "Nothing swells" not in late.basis


def test_a_pile_outside_the_rule_is_no_plain_pass():
    found = document(on_layers([(0, "sand", 20)], excavation_m=-3, tip_level_m=-8))
    assert (found.status, "not demonstrated" in found.reservations[0].text) == ("neutral", True)


def in_pit(layers, water_m, **changes):
    works = SiteWorks(excavation_level_m=-6, reduced_qc_limit_mpa=None)
    inputs = TensionInputs(profiles=("table",), works=works, tip_level_m=-20, **changes)
    return calculate(inputs, typed_ground(layers, -30, water_m))


def test_the_grounds_own_head_submerges_the_soil_as_a_typed_head_does():
    layers = [layer(0, "clay", 17, 17, qc_mpa=1), layer(-14, qc_mpa=15, head_m=0)]
    assert in_pit(layers, -12).checks == in_pit(layers, -12, floor=Floor(head_m=0)).checks


def test_an_empty_closed_tube_floats():
    pile = TensionPile(type="S1", shape="round", width_m=0.5, wall_mm=10)
    weight = worked.resistance(in_pit([layer(0, qc_mpa=10)], 0, pile=pile).found)["G_pile"]
    assert float(weight) == pytest.approx(14 * math.pi / 4 * (78.5 * (0.5**2 - 0.48**2) / 1.1 - 10 * 0.5**2))


def test_cpts_whose_friction_varies_too_much_are_not_pooled():
    tables = [
        ProfileInputs(name=f"T{n}", layers=[layer(0, qc_mpa=qc)], bottom_level_m=-30)
        for n, qc in enumerate((4, 12, 12, 12))
    ]
    ground = Ground(GroundInputs(water_level_m=0, profiles=tables))
    inputs = TensionInputs(profiles=tuple(ground.names), load="typed", spacing_m=1.5, tip_level_m=-25)
    pooled, apart = (calculate(inputs.replace(factors=Factors(pooled=wanted)), ground) for wanted in (True, False))
    friction = pooled.found.capacity.shaft_kn[0, :, 0, pooled.found.tip]
    assert friction.std(ddof=1) / friction.mean() > 0.12 and pooled.checks == apart.checks
    assert "over the 12 % that allows pooling" in " ".join(pooled.warnings)
