"""Whole calculations on uniform soils, where every answer has a closed form."""

import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from geocore import InputError
from geocore.bearing import BearingInputs, CptSettings, Friction, Pile, SiteWorks, calculate, document, koppejan
from geocore.ground.editing import with_profile
from geocore.ground.samples import sample_files, synthetic_gef
from geocore.piles.site_works import reduced_qc_mpa
from geocore.piles.tables import reduction_table
from tests.builders import gef, ground_of, layer, uniform_sand
from tests.shared_data import needs_shared, real_files

SQUARE = Pile(width_m=0.3)


def sheet_of(ground, tip=-10, pile=SQUARE, **more):
    return calculate(BearingInputs(piles=(pile,), tip_level_m=tip, **more), ground).chosen.sheet


def clay_on_sand(name="T"):
    """8 m of clay of 16 kN/m³ under water, on sand of 10 MPa."""
    depth = np.arange(0, 25, 0.02)
    ground = ground_of([gef(depth, np.where(depth <= 8, 0.5, 10), 0.03, name)], water_level_m=0)
    layers = [layer(0, "clay", 16, 16, phi_deg=17.5), layer(-8, phi_deg=30)]
    return with_profile(ground, ground.profile_inputs(name).replace(layers=layers), name)


def test_uniform_sand():
    s = sheet_of(ground_of([uniform_sand(10)]))
    assert (float(s["R_b;cal"]), float(s["R_s;cal"]), float(s["F_nk"])) == pytest.approx(
        (0.7 * 10e3 * 0.09, 1.2 * 10 * 100, 0)
    )
    assert float(s["R_c;net;d"]) == pytest.approx(1830 / 1.39 / 1.2)


def test_caps_of_15_mpa_on_tip_and_shaft():
    s = sheet_of(ground_of([uniform_sand(30)]))
    assert (float(s["q_b;max"]), float(s["q_s"])) == pytest.approx((15, 150))


def test_rectangle_and_enlarged_base():
    ground = ground_of([uniform_sand(10)])
    s = sheet_of(ground, pile=Pile(width_m=0.5, length_m=0.3))
    assert (round(float(s["s"]), 2), float(s["D_zone"])) == (0.84, 0.3)
    s = sheet_of(ground, pile=Pile(width_m=0.3, tip_width_m=0.4, tip_height_m=1, beta=0.9))
    assert (float(s["R_b;cal"]), float(s["R_s;cal"])) == pytest.approx((0.9 * 7000 * 0.16, 100 * (9 * 1.2 + 1.6)))


def test_editions():
    ground = ground_of([uniform_sand(10)])
    result = calculate(
        BearingInputs(piles=(Pile(type="B4"), Pile(type="B7"), Pile(type="B5")), tip_level_m=-10), ground
    )
    stress = {key: site.cpts["T"]["q_b;max"][result.tip] for key, site in result.compared.items()}
    # In 2017 an auger pile's zone III counts for 2 MPa at most, and B5 did not exist.
    expected = {(0, "2025"): 3, (0, "2017"): 6.3, (1, "2025"): 3, (1, "2017"): 0.28 * (10 + 2), (2, "2025"): 2}
    assert stress == pytest.approx(expected)


def test_the_auger_cap_holds_for_typed_averages_too():
    typed = {"qc_i_mpa": 10, "qc_ii_mpa": 10, "qc_iii_mpa": 8}
    s = sheet_of(ground_of([]), pile=Pile(type="B7"), method="sheet", edition="2017", head_level_m=0, typed=typed)
    assert float(s["q_b;max"]) == pytest.approx(0.28 * (10 + 2))


def test_one_cpt_in_two_files_is_noticed_when_pooled():
    ground = ground_of([("a.gef", synthetic_gef("A")), ("b.gef", synthetic_gef("B"))])
    assert "holds one CPT twice" in " ".join(calculate(BearingInputs(pooling="all"), ground).warnings)


def test_the_disputed_factor_is_asked_for():
    ground = ground_of([uniform_sand(10)])
    with pytest.raises(InputError, match="no settled αp") as refusal:
        sheet_of(ground, pile=Pile(type="S6"))
    assert refusal.value.field == ("piles", 0, "alpha_p")
    assert float(sheet_of(ground, pile=Pile(type="S6", alpha_p=0.35))["q_b;max"]) == pytest.approx(3.5)


@pytest.mark.parametrize(
    ("more", "force"),
    [
        ({}, 1.2 * 0.25 * 6 * 8**2 / 2),
        ({"works": SiteWorks(surcharge_kpa=10)}, 1.2 * 0.25 * (6 * 8**2 / 2 + 80)),
        ({"works": SiteWorks(excavation_level_m=-3)}, 1.2 * 0.25 * 6 * 5**2 / 2),
        ({"head_level_m": -2}, 1.2 * 0.25 * 6 * (8**2 - 2**2) / 2),
        ({"friction": Friction(negative="slip_layer")}, 1.2 * 8 * 20),
        ({"friction": Friction(negative="none")}, 0),
        ({"friction": Friction(negative="group", spacing_m=6)}, 1.2 * 0.25 * 6 * 8**2 / 2),
        # With k = O K / A, Δσ = γ′ (h − (1 − exp(−k h)) / k).
        ({"friction": Friction(negative="group", spacing_m=1)}, 1.2 * 6 * (8 - (1 - math.exp(-0.3 * 8)) / 0.3)),
        ({"per_cpt": (CptSettings(cpt="T", negative_bottom_m=-4),)}, 1.2 * 0.25 * 6 * 4**2 / 2),
        ({"zone_boundary_m": -4}, 1.2 * 0.25 * 6 * 4**2 / 2),
    ],
)
def test_negative_friction(more, force):
    assert float(sheet_of(clay_on_sand(), -14, **more)["F_nk;d"]) == pytest.approx(force, rel=1e-4)


def test_proposed_layers_drag_with_their_high_weights():
    ground = clay_on_sand()
    inputs = ground.profile_inputs("T")
    soft = layer(0, "clay", 14, 14, phi_deg=17.5, name="clay, clean, soft")
    ground = with_profile(ground, inputs.replace(layers=(soft, inputs.layers[1])), "T")
    assert float(sheet_of(ground, -14)["F_nk"]) == pytest.approx(1.2 * 0.25 * (17 - 10) * 32)


@pytest.mark.parametrize(("level_m", "start"), [(None, "below the ground that settles"), (-5, "at NAP −5.00 m")])
def test_the_notes_name_the_friction_rule_that_was_used(level_m, start):
    notes = document(calculate(BearingInputs(zone_boundary_m=level_m), clay_on_sand())).notes
    assert f"the positive zone starts {start}" in " ".join(notes)


def test_friction_zones():
    ground = clay_on_sand()
    assert [float(sheet_of(ground, tip)["z_pos"]) for tip in (-6, -14)] == [-6, -8]
    with_clay = sheet_of(ground, -8, zone_boundary_m=-4, friction=Friction(in_clay_and_loam=True))
    assert float(with_clay["R_s;cal"]) == pytest.approx(1.2 * 4 * 0.02 * 500)
    with pytest.raises(InputError, match="positive zone starts above"):
        sheet_of(ground, per_cpt=(CptSettings(cpt="T", positive_top_m=-3, negative_bottom_m=-5),))


@pytest.mark.parametrize(("order", "exponent"), [("driven_after", 1), ("placed_before", 0.5), ("cpt_after", 0)])
def test_narrow_excavation_and_overconsolidation(order, exponent):
    profile = clay_on_sand().profile("T")
    works = SiteWorks(excavation_level_m=-5, excavation_width_m=10, order=order, ocr=4, overconsolidated_below_m=-9)
    # At −10 the pit subtends 90°; σ′v is 68 kPa, of which 30 were dug away. Clay is not reduced.
    ratio = 1 - 30 * (math.pi / 2 + 1) / math.pi / 68
    found = reduced_qc_mpa(profile, works, np.array([-4, -6, -10]), np.array([1.0, 1.0, 10.0]))
    assert found == pytest.approx([0, 1, 10 / 2 * ratio**exponent])


def pooled_site(cones, **more):
    ground = ground_of([uniform_sand(qc, f"T{n}") for n, qc in enumerate(cones)])
    result = calculate(BearingInputs(piles=(SQUARE,), tip_level_m=-10, **more), ground)
    return result.site.net_kn[result.tip] / 183 * 1.2, result  # Rc;cal is 183 kN per MPa.


@pytest.mark.parametrize(
    ("cones", "more", "characteristic_qc"),
    [
        ([9, 10, 10, 11], {}, 9 / 1.39),
        ([9, 10, 10, 11], {"stiff_structure": True}, 9 / 1.26),
        ([9, 10, 10, 11], {"pooling": "all"}, 10 / 1.28),
        ([9, 10, 10, 11], {"pooling": "all", "stiff_structure": True}, 10 / 1.17),
        ([9, 10, 11], {"pooling": "all"}, 9 / 1.30),
        ([7.5] + [10] * 9, {"pooling": "all"}, 7.5 / 1.00),
        ([10] * 6, {"pooling": "all"}, 10 / 1.28),
        ([7, 10, 10, 11], {"pooling": "all"}, 7 / 1.39),
        ([9, 10, 9.6], {"pooling": "groups", "per_cpt": [{"cpt": f"T{n}", "group": "west"} for n in (0, 1)]}, 9 / 1.32),
    ],
)
def test_xi3_xi4_and_the_12_percent_rule(cones, more, characteristic_qc):
    assert pooled_site(cones, **more)[0] == pytest.approx(characteristic_qc)


def test_a_pooled_value_is_named_in_the_verdict_and_worked_out():
    found = document(pooled_site([9, 10, 10, 11], pooling="all")[1])
    (group,) = (block for block in found.views[-1].blocks if "pooled" in block.title)
    assert "The pooled value of “all CPTs” governs" in found.verdict
    assert float(group["R_c;net;d"]) == pytest.approx(183 * 10 / 1.28 / 1.2)
    assert "T0 governs" in document(pooled_site([7, 10, 10, 11], pooling="all")[1]).verdict


def test_the_reduction_by_digging_is_tabled():
    profile = clay_on_sand().profile("T")
    (table,) = reduction_table(profile, SiteWorks(excavation_level_m=-5, order="placed_before"))
    # Halfway down the sand: 8 m of clay at 6 kN/m³ and 8.49 m of sand at 10, of which 30 kPa is dug away.
    expected = [-16.49, 132.9, 102.9, 1, math.sqrt(102.9 / 132.9)]
    assert [column.cells[0] for column in table.columns] == pytest.approx(expected)
    assert reduction_table(profile, SiteWorks()) == []


def test_too_much_variation_is_reported():
    assert "variation" not in " ".join(pooled_site([9, 10, 10, 11], pooling="all")[1].warnings)
    assert "They vary 18.3 %" in " ".join(pooled_site([7, 10, 10, 11], pooling="all")[1].warnings)


def test_required_tip_level_and_governing_cpt():
    ground = ground_of([uniform_sand(10, "strong"), uniform_sand(8, "weak")])
    result = calculate(BearingInputs(piles=(SQUARE,), design_load_kn=900), ground)
    # 900 × 1.39 × 1.2 = 504 + 96 L at the weak CPT gives L = 10.39 m.
    assert (result.required_tip_level_m, result.governing_cpt, document(result).status) == (-10.5, "weak", "pass")
    assert (
        document(calculate(BearingInputs(piles=(SQUARE,), design_load_kn=900, tip_level_m=-10.3), ground)).status
        == "fail"
    )


def test_the_site_does_not_pass_where_its_weak_cpt_has_ended():
    ground = ground_of([uniform_sand(10, "strong"), uniform_sand(4, "weak", depth=12)])
    result = calculate(BearingInputs(piles=(SQUARE,), design_load_kn=900), ground)
    assert (result.required_tip_level_m, document(result).status) == (None, "fail")
    assert "weak ends at NAP −12.00 m" in " ".join(result.warnings)


def test_each_cell_without_a_value_has_its_reason_and_the_rest_stands():
    depth = np.arange(0, 25, 0.02)
    files = [uniform_sand(10, "whole"), uniform_sand(10, "short", depth=11), uniform_sand(10, "no level", level=None)]
    ground = ground_of([*files, gef(depth[(depth < 8) | (depth > 8.6)], 10, 0.06, "gap")])
    table = document(calculate(BearingInputs(piles=(SQUARE,), highest_tip_m=-5), ground)).views[0].blocks[0]
    rows = {
        level: {column.label: column.cells[i] for column in table.columns[2:]}
        for i, level in enumerate(table.columns[0].cells)
    }
    assert rows[-10] == {"whole": 1097, "short": "too short", "gap": "gap in CPT", "no level": "no ground level"}
    # The gap carries no friction, which takes 0.62 m × 100 kPa × 1.2 m / 1.668 = 45 kN off 1205.
    assert [rows[level]["gap"] for level in (-6.5, -7, -11, -11.5)] == [845, "gap in CPT", "gap in CPT", 1160]


def test_settlement_and_its_check():
    ground = ground_of([uniform_sand(10)])
    # At 3.39 mm the tip has moved 1 % of Deq: 43 % of its resistance, and 72.73 % of the shaft's.
    tip, shaft = 0.43 * 630 / 1.39, (0.718 + 0.041 * 0.14 / 0.62) * 1200 / 1.39
    more = {"service_load_kn": tip + shaft, "design_load_kn": 1000, "group_settlement_mm": 2, "settlement_limit_mm": 8}
    result = calculate(BearingInputs(piles=(SQUARE,), tip_level_m=-10, **more), ground)
    head = 3.39 + 1000 * 0.5 * 10 * (2 * tip + shaft) / (20e6 * 0.09)
    assert (result.chosen.head_settlement_mm, result.settlements_mm["T"]) == pytest.approx((head, head + 2))
    assert [check.passes for check in document(result).checks] == [True, False]


def test_a_pile_that_fails_under_its_service_load_has_no_settlement():
    inputs = BearingInputs(piles=(SQUARE,), tip_level_m=-10, service_load_kn=1400, design_load_kn=None)
    shown = document(calculate(inputs, ground_of([uniform_sand(10)])))
    assert (shown.status, shown.headline[-1].text) == ("fail", "fails")


def test_changing_the_load_recomputes_no_resistance(monkeypatch):
    ground = ground_of(sample_files())
    before = calculate(BearingInputs(design_load_kn=300), ground)
    monkeypatch.setattr(koppejan, "averages", None)
    after = calculate(BearingInputs(design_load_kn=900, service_load_kn=700), ground)
    assert all(after.site.cpts[name] is found for name, found in before.site.cpts.items())
    assert after.required_tip_level_m < before.required_tip_level_m


@needs_shared
def test_site_a_falls_again_above_its_weak_layer():
    result = calculate(BearingInputs(design_load_kn=None), ground_of(real_files("site_a_*"), water_level_m=-0.4))
    assert any(top >= -18.5 >= bottom for top, bottom in result.site.falls(None))
    assert "falls again" in " ".join(result.warnings)


@settings(max_examples=12)
@given(st.floats(0, 20), st.floats(0.2, 0.5), st.floats(4, 25))
def test_halving_the_reading_interval_barely_moves_a_result(variation, width, qc):
    strata = [(-7, 0.6, 3.5), (-13, qc, 0.7), (-15, 4, 1), (-25, 18, 0.7)]
    results = []
    for step in (0.02, 0.01):
        ground = ground_of([("s.gef", synthetic_gef("S", strata, 0, variation, step_m=step))])
        layers = [layer(0, "clay", 15, 15, phi_deg=17.5), layer(-7, phi_deg=30)]
        ground = with_profile(ground, ground.profile_inputs("S").replace(layers=layers), "S")
        inputs = BearingInputs(piles=(Pile(width_m=width),), highest_tip_m=-9, lowest_tip_m=-22)
        results.append(calculate(inputs, ground).site.cpts["S"]["R_c;d"])
    np.testing.assert_allclose(*results, rtol=0.005)


@settings(max_examples=10)
@given(st.permutations(sample_files()), st.sampled_from(["none", "all"]))
def test_the_order_of_the_cpts_does_not_matter(files, pooling):
    shuffled, in_order = (
        calculate(BearingInputs(pooling=pooling), ground_of(each)) for each in (files, sample_files())
    )
    np.testing.assert_allclose(shuffled.site.net_kn, in_order.site.net_kn)
    assert (shuffled.required_tip_level_m, shuffled.governing_cpt) == (
        in_order.required_tip_level_m,
        in_order.governing_cpt,
    )


@settings(max_examples=15)
@given(st.floats(0, 20), st.floats(-12, -1), st.sampled_from(["driven_after", "placed_before"]))
def test_digging_never_adds_resistance(variation, floor, order):
    ground = ground_of([("s.gef", synthetic_gef("S", variation=variation))])
    levels = {"highest_tip_m": -14, "lowest_tip_m": -24}
    dug, whole = (
        calculate(BearingInputs(works=works, **levels), ground).site.cpts["S"]["R_c;cal"]
        for works in (SiteWorks(excavation_level_m=floor, order=order), SiteWorks())
    )
    assert (dug <= whole + 1e-6).all()


@pytest.mark.parametrize(("height_m", "warned"), [(0.9, True), (0.91, False)])  # 2 × 1.13 × 0.4 = 0.904
def test_a_low_square_foot_is_measured_against_its_equivalent_diameter(height_m, warned):
    inputs = BearingInputs(piles=[Pile(width_m=0.3, tip_width_m=0.4, tip_height_m=height_m)])
    assert any("yet β is 1" in warning for warning in calculate(inputs, clay_on_sand()).warnings) == warned
