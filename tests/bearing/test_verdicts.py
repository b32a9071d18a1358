"""On these grounds and inputs, a bearing verdict once claimed more than was checked."""

import math

import pytest

from geocore.bearing import CptSettings, Friction, Pile, SiteWorks
from geocore.ground.editing import with_file
from tests.bearing.builders import GOOD, OVER_PEAT, edited, kinds, net, run, with_layers
from tests.builders import ground_of, layer, layered
from tests.shared_data import needs_shared, real_files


@pytest.mark.parametrize("options", [{}, {"predrilled": 1.5}, {"level": 3.217}])
@pytest.mark.parametrize("strata", [GOOD, "25: 15/0.6"])
def test_ordinary_good_ground_gets_a_plain_tick(strata, options):
    _, found = run(layered(strata, **options))
    assert (found.status, found.reservations, found.tone) == ("pass", [], "pass")


@pytest.mark.parametrize("level", [0, -0.004, 0.004])
def test_case_01_a_hole_has_no_qc_whatever_the_rounding(level):
    ground = ground_of([layered("25: 15/0.6", level=level, predrilled=6.02)], -0.5)
    clay = {"soil": "clay", "unit_weight_kn_m3": 15, "saturated_unit_weight_kn_m3": 15, "phi_deg": 22.5}
    ground = with_layers(ground, lambda n, one: one.replace(**clay) if n == 0 else one)
    assert math.isnan(ground.profile("T").mean_qc_mpa[0])
    assert net(run(ground=ground, tip_level_m=-9)[0]) == pytest.approx(949, abs=1)


def test_a_deep_hole_in_the_bearing_ground_is_a_reservation_until_its_layers_are_confirmed():
    ground = ground_of([layered("25: 15/0.6", predrilled=6)], -0.5)
    assert kinds(run(ground=ground)[1]) == ["unmeasured_ground"]
    assert run(ground=edited(ground, layers_confirmed=True))[1].status == "pass"


def test_case_06_a_cpt_without_a_result_is_a_reservation():
    _, found = run(layered("30: 15/0.6", "A"), layered("4: 0.5/4", "B"))
    assert (found.status, kinds(found)) == ("neutral", ["cpt_without_result"])


def test_a_cpt_that_fails_fails_the_site_also_where_another_has_no_value():
    _, found = run(layered("30: 1/4", "A"), layered("12: 15/0.6", "B"), tip_level_m=-20)
    assert found.status == "fail"


def test_case_08_no_level_above_ground_that_will_settle_is_proposed():
    result, found = run(layered(OVER_PEAT), settlement_limit_mm=20)
    assert result.required_tip_level_m < -17 and found.status == "pass"
    _, typed = run(layered(OVER_PEAT), settlement_limit_mm=20, tip_level_m=-5)
    assert (typed.status, kinds(typed)) == ("neutral", ["settling_ground_below_tip"])
    assert run(layered(OVER_PEAT), settlement_limit_mm=20, tip_level_m=-5, group_settlement_mm=10)[1].status == "pass"
    assert run(layered(OVER_PEAT), settlement_limit_mm=20, tip_level_m=-5, group_settlement_mm=90)[1].status == "fail"


def test_without_a_load_the_level_shown_stands_above_no_ground_that_will_settle():
    result, found = run(layered("7: 25/0.6, 17: 0.3/8, 24: 4/0.6"), design_load_kn=None)
    assert result.chosen.tip_level_m < -17 and "settling_ground_below_tip" not in kinds(found)


def test_a_cpt_that_ends_in_settling_ground_gets_no_required_level():
    result, found = run(layered("7: 12/0.6, 17: 0.3/8"))
    assert (result.required_tip_level_m, found.status) == (None, "neutral")
    assert "no level is proposed" in found.verdict


def test_case_09_a_column_of_zeros_is_no_measurement():
    result, found = run(layered("12: 1/3.5, 28: 10/0.6", friction=False))
    assert result.required_tip_level_m == -17.5
    assert kinds(found) == ["no_sleeve_friction"]


def five_cpts(apart_m):
    return [layered(f"10: 0.5/4, 28: {12 + n / 4}/0.6", f"C{n}", place=apart_m and (apart_m * n, 0)) for n in range(5)]


@pytest.mark.parametrize(
    ("apart_m", "own_m", "net_kn", "reserved"),
    [
        (1000, None, 755, []),
        (26, None, 755, []),
        (25, None, 871, []),
        (1000, 1000, 871, []),
        (None, None, 871, ["pooled_without_position"]),
    ],
)
def test_case_10_cpts_pool_only_in_a_chain(apart_m, own_m, net_kn, reserved):
    result, found = run(*five_cpts(apart_m), pooling="all", tip_level_m=-14, pooling_distance_m=own_m)
    assert (math.floor(net(result)), kinds(found)) == (net_kn, reserved)


def test_a_typed_position_settles_the_distance():
    ground = ground_of(five_cpts(None), -1)
    for n in range(5):
        ground = edited(ground, f"C{n}", x_m=20 * n, y_m=0)
    assert run(ground=ground, pooling="all", tip_level_m=-14)[1].status == "pass"


def test_case_11_the_required_level_passes_every_check_or_none_does():
    cpt = layered("10: 0.5/4, 28: 10/0.6")
    result, found = run(cpt, settlement_limit_mm=7)
    assert result.required_tip_level_m is None or found.status == "pass"
    assert result.required_tip_level_m != -14
    deeper, found = run(cpt, settlement_limit_mm=8)
    assert deeper.required_tip_level_m < -14 and found.status == "pass" and "to limit the settlement" in found.verdict
    none, found = run(cpt, settlement_limit_mm=2)
    assert (none.required_tip_level_m, found.status) == (None, "fail") and "No tip level" in found.verdict


@needs_shared
@pytest.mark.parametrize(("site", "water", "level"), [("a", -0.4, -20.5), ("b", 0, -20)])
def test_case_12_the_two_sites(site, water, level):
    result, found = run(*real_files(f"site_{site}_*"), water=water)
    assert (result.required_tip_level_m, found.status) == (level, "pass")
    assert all(-13 <= cpt["z_nk"][result.tip] <= -11 for cpt in result.site.cpts.values())
    assert result.site.net_kn[result.site.tip_levels_m == -18.5] > 0


@needs_shared
def test_case_12_the_cautious_rule_stays_and_its_deeper_tip_is_said():
    files = real_files("site_a_*")
    assert run(*files, water=-0.4, zone_rule="deepest_soft_layer")[0].required_tip_level_m == -24.5
    assert "the tip must reach NAP −24.50 m" in " ".join(run(*files, water=-0.4)[1].warnings)


@pytest.mark.parametrize(("surcharge", "boundary"), [(0, -10), (300, -16.4)])
def test_a_thin_lens_drags_the_sand_above_it_only_if_it_settles(surcharge, boundary):
    cpt = layered("10: 0.5/4, 16: 12/0.6, 16.4: 1/4, 28: 12/0.6")
    result, _ = run(cpt, tip_level_m=-20, works=SiteWorks(surcharge_kpa=surcharge))
    assert result.site.cpts["T"]["z_nk"][result.tip] == pytest.approx(boundary, abs=0.05)


def test_case_17_an_empty_cell_falls_back_on_the_level_of_the_site():
    own = (CptSettings(cpt="T", negative_bottom_m=-8),)
    cpt = layered("8: 0.5/4, 28: 12/0.6")
    result, found = run(cpt, tip_level_m=-14, design_load_kn=850, zone_boundary_m=-10, per_cpt=own)
    assert (net(result), found.status) == (pytest.approx(799, abs=1), "fail")


def test_case_18_a_wider_base_is_a_reservation_until_it_has_a_beta():
    cpt, pile = layered("8: 0.5/4, 28: 12/0.6"), Pile(shape="round", width_m=0.3, tip_width_m=0.5)
    _, found = run(cpt, tip_level_m=-14, piles=(pile,))
    assert (found.status, kinds(found)) == ("neutral", ["base_shape_factor"])
    assert "1034 kN" in found.reservations[0].effect  # Resistances print rounded down.
    result, found = run(cpt, tip_level_m=-14, piles=(pile.replace(beta=0.7),))
    assert (net(result), found.status) == (pytest.approx(1035, abs=1), "pass")


def test_case_19_one_cpt_that_a_project_holds_twice_is_not_pooled_with_itself():
    name, content = layered(GOOD, place=(0, 0))
    once = ground_of([(name, content)], -1)
    twice = with_file(once, "copy.gef", content + b"\n", ["copy"])
    assert net(run(ground=twice, pooling="all", tip_level_m=-14)[0]) == net(run(ground=once, tip_level_m=-14)[0])


def test_case_20_an_assumed_water_level_is_a_reservation_only_where_it_can_turn_the_check():
    result, _ = run(layered(GOOD), water=None, tip_level_m=-14)
    assert run(layered(GOOD), water=None, tip_level_m=-14, design_load_kn=300)[1].status == "pass"
    _, found = run(layered(GOOD), water=None, tip_level_m=-14, design_load_kn=net(result) - 1)
    assert kinds(found) == ["assumed_water"] and "2 m lower" in found.reservations[0].effect


@pytest.mark.parametrize("method", [1, 2, 5])
def test_case_21_a_mechanical_cone_is_a_reservation_until_it_has_a_factor(method):
    ground = ground_of([layered(GOOD, header=[f"#MEASUREMENTVAR= 12, {method}, -, method"])], -1)
    assert kinds(run(ground=ground)[1]) == ["mechanical_cone"]
    assert run(ground=edited(ground, qc_factor=0.8))[1].status == "pass"
    assert edited(ground, qc_factor=0.8).profile("T").trace.qc_mpa.max() == pytest.approx(9.6)


def test_case_25_no_name_decides_the_negative_friction():
    ground = ground_of([layered("3: 5/0.6, 6: 0.3/8, 12: 0.6/3, 28: 12/0.6")], -1)
    renamed = with_layers(ground, lambda n, one: one.replace(name=f"Layer {n}"))
    drags = [run(ground=one, tip_level_m=-16)[0].chosen.sheet["F_nk"].value for one in (ground, renamed)]
    low = run(ground=renamed, tip_level_m=-16, friction=Friction(high_weights=False))[0].chosen.sheet["F_nk"].value
    assert drags[0] == drags[1] > low


def test_case_30_the_sentence_names_the_check_that_fails():
    _, found = run(layered(GOOD), tip_level_m=-14, settlement_limit_mm=2)
    assert found.verdict.startswith(
        f"A tip at NAP −14.00 m settles too much: the unity check is {found.checks[1].unity_text}"
    )


@pytest.mark.parametrize(
    ("inputs", "kind"),
    [
        ({"piles": (Pile(type="S3", shape="round", width_m=0.6),)}, "plug"),
        ({"friction": Friction(negative="none"), "works": SiteWorks(surcharge_kpa=40)}, "negative_friction_left_out"),
        ({"works": SiteWorks(excavation_level_m=-4, order="cpt_after")}, "cpt_before_digging"),
        ({"design_load_kn": None, "settlement_limit_mm": 30}, "no_design_load"),
        ({"service_load_kn": None, "settlement_limit_mm": 9}, "assumed_service_load"),
    ],
)
def test_what_else_can_turn_a_check(inputs, kind):
    _, found = run(layered(GOOD), **inputs)
    assert (found.status, kinds(found)) == ("neutral", [kind])


PEAT_BETWEEN_SAND = "6: 12/0.6, 14: 0.3/8, 30: 12/0.6"


@pytest.mark.parametrize(
    ("strata", "inputs", "kind"),
    [
        (PEAT_BETWEEN_SAND, {"tip_level_m": -17, "design_load_kn": 900, "zone_boundary_m": 0}, "fixed_friction_level"),
        (
            "4: 10/0.6, 14: 2.1/3.5, 30: 12/0.6",
            {"works": SiteWorks(surcharge_kpa=100), "tip_level_m": -17},
            "firm_ground_under_fill",
        ),
        ("10: 1.5/1, 30: 12/0.6", {"works": SiteWorks(surcharge_kpa=60), "tip_level_m": -13}, "firm_ground_under_fill"),
        ("10: 15/0.6, 10.5: 0.3/8", {"tip_level_m": -8}, "early_end"),
        ("8: 12/0.6, 16: 0/0", {"tip_level_m": -5}, "early_end"),
        (
            "30: 15/0.6",
            {"works": SiteWorks(excavation_level_m=-6, surcharge_kpa=50), "tip_level_m": -12},
            "surcharge_in_pit",
        ),
        (
            GOOD,
            {"piles": (Pile(width_m=0.5),), "design_load_kn": 2000, "settlement_limit_mm": 4, "tip_level_m": -17},
            "low_service_load",
        ),
        ("10: 0.5/4, 28: 20/0.6", {"piles": (Pile(type="H1", shape="round", width_m=0.15),)}, "pile_strength"),
        (GOOD, {"tip_level_m": 2}, "tip_without_result"),
    ],
)
def test_further_grounds_that_get_no_tick(strata, inputs, kind):
    _, found = run(layered(strata), **inputs)
    assert (found.status, kinds(found)) == ("neutral", [kind])


def test_a_plug_counts_for_the_settlement_too():
    tube = Pile(type="S3", shape="round", width_m=0.8)
    loads = {"design_load_kn": 1100, "service_load_kn": 850, "settlement_limit_mm": 5.5}
    assert kinds(run(layered(GOOD), piles=(tube,), tip_level_m=-23, **loads)[1]) == ["plug"]


def test_a_boundary_typed_into_the_sand_leaves_the_clay_soft():
    ground = ground_of([layered("4: 12/0.6, 10: 0.4/4, 30: 12/0.6")], -1)
    layers = [layer(0, phi_deg=30), layer(-4, "clay", 14, 14, phi_deg=17.5), layer(-11, phi_deg=30)]
    result, _ = run(ground=edited(ground, layers=layers), tip_level_m=-14)
    assert result.site.cpts["T"]["z_nk"][result.tip] == -11


def test_sand_typed_over_peat_is_a_reservation_until_the_layers_are_confirmed():
    ground = edited(ground_of([layered(PEAT_BETWEEN_SAND)], -1), layers=[layer(0, phi_deg=30)])
    assert kinds(run(ground=ground, tip_level_m=-17, design_load_kn=900)[1]) == ["layers_against_cpt"]
    assert run(ground=edited(ground, layers_confirmed=True), tip_level_m=-17, design_load_kn=900)[1].status == "pass"


def test_soft_loam_drags_the_pile_as_soft_clay_does():
    ground = ground_of([layered(GOOD)], -1)
    loam = with_layers(ground, lambda n, one: one.replace(soil="loam") if one.soil != "sand" else one)
    result, _ = run(ground=loam, tip_level_m=-14)
    assert result.site.cpts["T"]["z_nk"][result.tip] == pytest.approx(-10, abs=0.05)


def test_clay_far_below_the_tip_blocks_no_level():
    result, found = run(layered("10: 0.5/4, 40: 15/0.6, 50: 1.8/3, 60: 15/0.6"))
    assert result.required_tip_level_m > -15 and found.status == "pass"


def test_a_cpt_that_lacks_one_row_is_still_the_same_cpt_and_another_at_its_place_is_a_reservation():
    first, pooled = layered(GOOD, "A", place=(0, 0)), {"pooling": "all", "tip_level_m": -14}
    twin, other = (
        layered(strata, "B", place=(0, 0)) for strata in (GOOD.replace("28", "27.98"), GOOD.replace("12", "13"))
    )
    assert net(run(first, twin, **pooled)[0]) == pytest.approx(net(run(first, **pooled)[0]))
    assert kinds(run(first, other, **pooled)[1]) == ["pooled_at_one_position"]


def test_friction_in_gravel_is_a_reservation_until_it_has_its_own_factor():
    ground = with_layers(
        ground_of([layered(GOOD)], -1), lambda n, one: one.replace(soil=one.soil.replace("sand", "gravel"))
    )
    assert kinds(run(ground=ground)[1]) == ["gravel"]
    assert run(ground=ground, piles=(Pile(alpha_s=0.005),))[1].status == "pass"


def test_without_a_load_there_are_resistances_and_no_verdict():
    result, found = run(layered(GOOD), design_load_kn=None, service_load_kn=None)
    assert (found.tone, found.checks, result.settlements_mm) == ("neutral", (), {})
    assert net(result) > 755
