"""What a verdict on tension piles may say. The numbered cases are those that release 0.2.0 got wrong."""

import math
import re

import pytest

from geocore.core.errors import InputError
from geocore.core.numbers import parse_number
from geocore.core.plot import Plot
from geocore.ground import Ground, GroundInputs
from geocore.ground.editing import with_files
from geocore.project import Project
from geocore.project.starting import with_examples, with_first, with_new
from geocore.tension import Factors, Floor, SiteWorks, Swell, TensionInputs, TensionPile, calculate, document
from geocore.tension.inputs.starting import PIT
from tests.builders import ground_of, layer, layered, typed_ground
from tests.shared_data import needs_shared, real_files

GOOD, SAND = "10: 0.5/4, 28: 12/0.6", "30: 15/0.6"
OWN_CLAY = Swell(permeability_m_day=2e-4)


def ground(*files, water=-1):
    return ground_of([layered(one) if isinstance(one, str) else one for one in files], water)


def pit(level_m, order="driven_after", **inputs):
    return TensionInputs(works=SiteWorks(excavation_level_m=level_m, order=order, reduced_qc_limit_mpa=None), **inputs)


def typed(**inputs):
    return TensionInputs(load="typed", **inputs)


def answer(inputs, on):
    return document(calculate(inputs, on))


def kinds(found):
    return [one.kind for one in found.reservations]


def values(found):
    return {value.key: value for value in found.headline}


def edited(on, **changes):
    return Ground(on.inputs.replace(profiles=[one.replace(**changes) for one in on.inputs.profiles]), on.files)


def level_in(text):
    return parse_number(re.search(r"−\d+\.\d\d", text)[0], -300, 400)


@pytest.mark.parametrize(
    ("inputs", "strata"),
    [(typed(), GOOD), (typed(), SAND), (pit(-6), SAND), (pit(-6, tip_level_m=-22), GOOD), (pit(-2), SAND)],
)
def test_good_ground_gets_a_plain_tick(inputs, strata):
    assert answer(inputs, ground(strata)).tone == "pass"


@pytest.mark.parametrize("level", [0, -0.004])
def test_case_01_a_predrilled_hole_has_no_friction(level):
    on = ground(layered("25: 15/0.6", level=level, predrilled=6), water=-0.5)
    on = edited(on, layers=[layer(level, "clay", 17, 17), layer(level - 6)])
    found = calculate(typed(position="single", tip_level_m=level - 9), on).found
    assert found.capacity.shaft_kn[0, 0, found.cell, found.tip] == pytest.approx(
        1.6 * 3 * 0.007 * 15_000 / (1.39 * 1.35), rel=0.005
    )


def test_case_02_a_gap_along_the_shaft_is_a_reservation_until_the_layers_are_confirmed():
    on, inputs = ground(layered(SAND, gap=(8, 10))), typed(tip_level_m=-20)
    found = answer(inputs, on)
    assert (found.tone, kinds(found)) == ("reserved", ["unmeasured_ground"])
    assert "2.0 m was not measured" in found.warnings[0]
    assert answer(inputs, edited(on, layers_confirmed=True)).tone == "pass"
    assert answer(inputs, ground(layered(SAND, gap=(24, 26)))).tone == "pass"


def test_case_02_a_hole_is_a_reservation_where_peat_in_it_would_turn_the_check():
    on = ground(layered(SAND, predrilled=5))
    as_peat = edited(on, layers=[layer(0, "peat", 10, 10), *on.profile("T").layers[1:]])
    found = calculate(typed(), on)
    unity = calculate(typed(tip_level_m=found.tip_level_m), as_peat).checks[0].unity_text
    assert kinds(found) == ["unmeasured_ground"] and f"unity check is {unity}" in found.warnings[0]
    assert answer(typed(tip_level_m=-25), on).tone == "pass"
    assert answer(pit(-6), on).tone == "pass"


def test_case_02_a_floor_without_piles_may_lie_on_unmeasured_clay():
    found = answer(pit(-2), ground(layered(SAND, predrilled=8)))
    assert "no tension piles are needed" in found.verdict and kinds(found) == ["unmeasured_ground"]


@pytest.mark.parametrize("shown", [None, "A", "B"])
def test_case_03_the_verdict_covers_all_cpts_and_names_the_weakest(shown):
    on = ground(layered("20: 22/0.6", "A"), layered("20: 3/0.5", "B"))
    inputs = typed(tip_level_m=-12, chosen_profile=shown)
    found = answer(inputs, on)
    assert found.status == "fail" and "governs at B" in found.verdict
    assert answer(inputs.replace(profiles=("A",)), on).tone == "pass"


@pytest.mark.parametrize("position", ["single", "field", "edge", "corner"])
def test_case_05_a_load_from_a_grid_is_carried_by_its_worst_pile(position):
    on = edited(ground("40: 20/0.6", water=-0.5), layers=[layer(0, dry=17, wet=19)])
    found = answer(pit(-10, spacing_m=2, position=position, tip_level_m=-19), on)
    assert (found.status, found.checks[0].unity_text) == ("fail", "1.46")
    assert ("its weakest pile counts: the field pile" in found.basis) == (position != "field")


def test_case_05_a_typed_load_may_stand_on_a_lone_pile_but_the_pit_lifts():
    on = edited(ground("40: 20/0.6", water=-0.5), layers=[layer(0, dry=17, wet=19)])
    inputs = pit(-10, load="typed", design_load_kn=(95 - 0.9 * 23) * 4, position="single", tip_level_m=-19)
    found = answer(inputs, on)
    assert (found.tone, found.checks[0].unity_text, kinds(found)) == ("reserved", "0.96", ["pit_uplift"])


def test_case_05_the_worst_pile_may_stand_in_a_corner():
    """Its cone is steeper and its sand less densified, which tells in a wide grid."""
    on, inputs = ground(SAND), pit(-4, spacing_m=12, tip_level_m=-8, pile=TensionPile(alpha_t=0.05))
    alone = [
        calculate(inputs.replace(load="typed", position=position), on).checks[0].resistance
        for position in ("field", "edge", "corner")
    ]
    assert calculate(inputs, on).checks[0].resistance == pytest.approx(min(alone)) and min(alone) < alone[0]


@pytest.mark.parametrize(("strata", "tip"), [("6.3: 0.5/4", None), ("12: 15/0.6", -16)])
def test_case_06_a_cpt_without_a_result_is_a_reservation(strata, tip):
    on = ground(layered(SAND, "A"), layered(strata, "B"), water=-0.5)
    found = answer(pit(-6, tip_level_m=tip), on)
    assert (found.status, kinds(found)) == ("neutral", ["cpt_without_result"]) and "for B" in found.warnings[0]
    assert answer(pit(-6, tip_level_m=tip, profiles=("A",)), on).tone == "pass"


def test_case_07_swell_that_would_lift_the_floor_is_a_reservation():
    on = ground("15: 1/4, 30: 15/0.6", water=-4.2)
    found = answer(pit(-6), on)
    swell = values(found)["swell_pressure_kpa"].value
    assert (found.tone, kinds(found), round(swell)) == ("reserved", ["swell"], 49)
    assert f"{(18 + swell) / (0.9 * 23):.2f}" in found.reservations[0].effect
    added = answer(pit(-6, add_swell=True), on)
    assert added.checks[0].demand == pytest.approx((18 + swell - 0.9 * 23) * 6.25) and "swell" not in kinds(added)
    assert answer(pit(-6, floor=Floor(ballast_kpa=100)), on).tone == "pass"


def test_case_07_swell_on_the_sheets_clay_asks_for_the_users_own():
    assert kinds(answer(pit(-6), ground(GOOD))) == ["swell"]
    assert kinds(answer(pit(-6, add_swell=True), ground(GOOD))) == ["assumed_clay"]
    assert answer(pit(-6, add_swell=True, swell=OWN_CLAY), ground(GOOD)).tone == "pass"


def test_case_07_a_cpt_that_ends_in_clay_leaves_its_swell_open():
    on, swell = ground("4: 0.8/4", water=-3), Swell(permeability_m_day=1e-2)
    assert kinds(answer(pit(-2.5, swell=swell), on)) == ["early_end"]
    assert answer(pit(-2.5, swell=swell.replace(clay_bottom_m=-4)), on).tone == "pass"


def test_case_07_a_cpt_from_the_floor_leaves_the_swell_unknown():
    on = ground(layered("3: 0.5/4, 25: 15/0.6", level=-5.8))
    assert "unknown_unloading" in kinds(answer(pit(-6, "cpt_after", tip_level_m=-25), on))
    assert answer(pit(-6, "cpt_after", load="typed", tip_level_m=-25), on).tone == "pass"


def test_case_09_a_column_of_zeros_is_no_friction():
    on, inputs = ground(layered("12: 1/3.5, 28: 10/0.6", friction=False)), typed(tip_level_m=-22)
    assert kinds(answer(inputs, on)) == ["no_sleeve_friction"]
    assert answer(inputs, edited(on, layers_confirmed=True)).tone == "pass"


def five_cpts(apart_m):
    return ground(
        *(layered(f"10: 0.5/4, 28: {11 + n / 4}/0.6", f"C{n}", place=apart_m and (n * apart_m, 0)) for n in range(5))
    )


def test_case_10_cpts_pool_only_in_a_chain_of_short_links():
    def found(apart_m, **factors):
        return calculate(typed(tip_level_m=-16, factors=Factors(**factors)), five_cpts(apart_m))

    alone, near, far = found(20), found(20, pooled=True), found(1000, pooled=True)
    assert near.checks[0].resistance > alone.checks[0].resistance and document(near).tone == "pass"
    assert far.checks == alone.checks and "1000.0 m apart, over the 25 m" in far.warnings[0]
    assert found(1000, pooled=True, pooling_distance_m=1000).checks == near.checks
    unplaced = found(None, pooled=True)
    assert kinds(unplaced) == ["pooled_without_position"]
    assert f"{math.floor(alone.checks[0].resistance)} kN" in unplaced.warnings[0]


def artesian():
    return typed_ground([layer(0, "clay", 15, 15, qc_mpa=1), layer(-8, qc_mpa=15, head_m=0)], -30, -5)


def test_case_11_the_table_passes_no_level_at_which_the_clay_lifts():
    inputs = pit(-5, profiles=("table",), floor=Floor(head_m=-2))
    tips, resistances = answer(inputs, artesian()).views[1].blocks[0].columns
    for tip, status in list(zip(tips.cells, resistances.statuses, strict=True))[:20]:
        checks = calculate(inputs.replace(tip_level_m=tip), artesian()).checks
        assert (status != "fail") == all(check.passes for check in checks)
    assert {"pass", "fail"} <= set(resistances.statuses[:20])


def test_case_11_the_verdict_says_that_no_level_holds_and_which_cpt_ends():
    found = answer(typed(design_load_kn=900), ground(layered(SAND, "A"), layered("12: 15/0.6", "B")))
    assert found.status == "fail" and found.verdict.startswith("No tip level holds down to NAP −12.00 m, where B ends.")


def test_case_11_a_required_level_between_centimetres_holds_as_printed():
    on = ground(SAND)
    load = calculate(typed(tip_level_m=-10.323), on).checks[0].resistance - 1e-6
    inputs = typed(design_load_kn=load, tip_step_m=0.333)
    found = answer(inputs, on)
    assert level_in(found.verdict) == level_in(values(found)["required_tip_level_m"].text) == -10.33
    assert answer(inputs.replace(tip_level_m=-10.33), on).status == "pass"


def test_case_11_the_levels_for_other_spacings_hold_as_printed():
    on = ground(SAND)
    table = next(b for view in answer(pit(-6), on).views for b in view.blocks if b.title.startswith("Field piles"))
    for spacing, tip in list(zip(table.columns[0].cells, table.columns[1].cells, strict=True))[:8]:
        assert calculate(pit(-6, spacing_m=spacing, tip_level_m=tip), on).checks[0].passes


def test_case_15_a_floor_without_piles_prints_no_check_on_a_pile():
    (check,) = answer(pit(-2), ground(SAND)).checks
    assert check.label == "Uplift of the floor" and (check.demand, check.resistance) == pytest.approx((10, 0.9 * 23))


def test_case_17_an_empty_level_of_the_clay_falls_back_on_the_ground():
    on = typed_ground([layer(0, "clay", 15, 15, qc_mpa=1), layer(-12, qc_mpa=15)], -30, -1)
    clays = [
        calculate(pit(-6, profiles=("table",), swell=swell), on).found.swelling.clay
        for swell in (Swell(clay_top_m=-7), Swell(clay_bottom_m=-10))
    ]
    assert [(clay.top_m, clay.bottom_m) for clay in clays] == [(-7, -12), (0, -10)]


@needs_shared
def test_case_19_one_cpt_in_two_files_counts_once():
    """As a project of release 0.2.0 may hold it."""
    gef, xml = (ground_of(real_files(f"bro_063044.{suffix}"), -1) for suffix in ("gef", "xml"))
    profiles = [*gef.inputs.profiles, xml.inputs.profiles[0].replace(name="again")]
    twice = Ground(gef.inputs.replace(profiles=profiles), {**gef.files, **xml.files})
    pooled = calculate(typed(tip_level_m=-22, factors=Factors(pooled=True)), twice)
    assert pooled.checks[0].resistance == pytest.approx(calculate(typed(tip_level_m=-22), gef).checks[0].resistance)
    assert "counts once" in " ".join(pooled.warnings)


def test_case_19_a_double_does_not_weigh_in_the_mean_or_the_count():
    on, inputs = five_cpts(10), typed(tip_level_m=-16, factors=Factors(pooled=True), profiles=("C0", "C1", "C4"))
    twice = Ground(on.inputs.replace(profiles=[*on.inputs.profiles, on.inputs.profiles[4].replace(name="D")]), on.files)
    inputs = inputs.replace(factors=inputs.factors.replace(pooling_distance_m=50))
    assert calculate(inputs.replace(profiles=(*inputs.profiles, "D")), twice).checks == calculate(inputs, on).checks


def test_case_20_an_assumed_water_level_is_a_reservation_where_it_can_turn_a_check():
    on = ground(SAND, water=None)
    found = calculate(pit(-6), on)
    higher = calculate(pit(-6, tip_level_m=found.tip_level_m), ground(SAND, water=0)).checks[0]
    assert kinds(found) == ["assumed_water"] and higher.unity_text in found.warnings[0]
    assert answer(pit(-6, tip_level_m=-25), on).tone == "pass"
    assert f"{25 / (0.9 * 23):.2f} (Uplift of the floor)" in calculate(pit(-2.5), on).warnings[0]


def test_case_20_a_stated_water_depth_lifts_the_floor():
    on = ground(layered(SAND, level=-5, header=["#MEASUREMENTVAR= 15, 5, m, water depth"]), water=None)
    assert calculate(pit(-7), on).checks[0].demand == pytest.approx((70 - 0.9 * 23) * 6.25)


def test_case_21_a_mechanical_cone_is_a_reservation_until_it_has_a_factor():
    on = ground(layered(SAND, header=["#MEASUREMENTVAR= 12, 1, -, mechanical"]))
    assert kinds(answer(typed(), on)) == ["mechanical_cone"]
    assert answer(typed(), edited(on, qc_factor=1)).tone == "pass"


def test_case_22_the_water_under_a_pontoon_is_no_soil():
    header = ["#MEASUREMENTTEXT= 9, pontoon, zero", "#MEASUREMENTVAR= 15, 7, m, water depth"]
    on = with_files(Ground(GroundInputs(water_level_m=0)), [layered("8: 0.01/1, 33: 15/0.6", level=1, header=header)])[
        0
    ]
    with pytest.raises(InputError, match="depth at which the soil starts"):
        calculate(typed(), on)
    from_bed = calculate(typed(tip_level_m=-20), ground(layered("25: 15/0.6", level=-7), water=0)).checks[0]
    found = calculate(typed(tip_level_m=-20), edited(on, bed_depth_m=8)).checks[0]
    assert found.resistance == pytest.approx(from_bed.resistance, rel=0.005)


def test_case_25_the_names_of_the_layers_decide_nothing():
    on = ground(GOOD)
    renamed = edited(on, layers=[one.replace(name="peat") for one in on.profile("T").layers])
    assert calculate(pit(-6), renamed).checks == calculate(pit(-6), on).checks


@needs_shared
def test_case_30_the_sentence_names_the_check_whose_number_it_gives():
    found = answer(pit(-3.5), ground_of(real_files("site_a_*"), -0.4))
    assert [check.unity_text for check in found.checks] == ["0.91", "0.94"]
    assert re.search(r"The uplift of the clay governs at CPT\d+, with a unity check of 0\.94\.", found.verdict)


@pytest.mark.parametrize("inputs", [TensionInputs(), typed(design_load_kn=None, service_load_kn=None)])
def test_without_a_pit_or_a_load_nothing_is_asked(inputs):
    found = answer(inputs, ground(GOOD))
    assert (found.tone, found.checks, values(found)["load_kn"].value) == ("neutral", (), None)
    assert (
        values(found)["design_resistance_kn"].value
        == calculate(typed(tip_level_m=-28), ground(GOOD)).checks[0].resistance
    )
    assert "For a verdict, type" in found.verdict and isinstance(found.views[0].blocks[0], Plot)


@pytest.mark.parametrize("on", [ground(GOOD), Ground(), typed_ground([layer(0, qc_mpa=10)], -20, -1)])
def test_a_new_calculation_invents_no_load(on):
    project = with_new(with_first(Project("P", on), "tension"), "tension")
    new = project.calculations[-1]
    assert project.document(new).tone == "neutral"
    assert calculate(new.inputs.replace(load="typed"), project.ground).checks == ()
    assert calculate(new.inputs.replace(load="typed", design_load_kn=200), project.ground).checks[0].demand == 200
    assert calculate(new.inputs, project.ground).found.names == (on.names or [PIT])


def test_the_examples_ground_and_the_users_site_stay_apart():
    project = with_examples(Project("P", ground(GOOD)), "tension")
    assert calculate(project.calculations[0].inputs, project.ground).found.names == [PIT]
    assert calculate(pit(-6, chosen_profile=PIT), project.ground).found.names == ["T"]


def test_a_varying_load_needs_both_its_ends():
    with pytest.raises(InputError, match="highest value"):
        calculate(typed(service_load_kn=None, lowest_load_kn=0), ground(SAND))


@pytest.mark.parametrize(("diameter", "level"), [(0.4, -4 - 7), (1, -4 - 13.5)])
def test_no_pile_is_proposed_that_is_too_short_for_the_rule(diameter, level):
    inputs = pit(-4, pile=TensionPile(shape="round", width_m=diameter))
    found = answer(inputs, ground(SAND))
    assert (found.tone, level_in(found.verdict)) == ("pass", level) and "no shorter pile" in found.verdict
    (reservation,) = answer(inputs.replace(tip_level_m=level + 0.5), ground(SAND)).reservations
    assert level_in(reservation.remedy) == level
    assert kinds(answer(inputs, ground("10: 15/0.6"))) == ["short_pile"]


def test_friction_from_clay_counts_at_every_cpt_and_says_where_sand_takes_over():
    on = ground(layered("16: 1.8/4, 30: 15/0.6", "A"), layered("30: 2.5/0.5", "B"))
    inputs = typed(design_load_kn=200, service_load_kn=150, tip_level_m=-17)
    found = answer(inputs, on)
    assert kinds(found) == ["friction_from_clay"] and "at A" in found.warnings[0] and "governs at B" in found.verdict
    assert answer(inputs.replace(tip_level_m=level_in(found.reservations[0].remedy)), on).tone == "pass"


@pytest.mark.parametrize(
    ("kind", "strata", "doubted", "settled"),
    [
        ("floor_above_ground", SAND, pit(6), pit(-6)),
        ("head_under_water_level", SAND, pit(-6, floor=Floor(head_m=-6)), pit(-6)),
        ("surcharge_in_pit", SAND, pit(-6).replace(works=SiteWorks(excavation_level_m=-6, surcharge_kpa=99)), pit(-6)),
        ("cpt_before_digging", SAND, pit(-6, "cpt_after", tip_level_m=-20), pit(-6, tip_level_m=-20)),
        ("clay_in_full", GOOD, typed(factors=Factors(clay="full"), position="single"), typed(position="single")),
        ("densification", GOOD, typed(factors=Factors(densification=True), spacing_m=2, tip_step_m=0.05), typed()),
        ("service_load", GOOD, typed(service_load_kn=400), typed(service_load_kn=400, design_load_kn=480)),
        (
            "floating_pile",
            GOOD,
            typed(pile=TensionPile(type="H1"), tip_step_m=0.05),
            typed(pile=TensionPile(type="H1", unit_weight_kn_m3=8)),
        ),
    ],
)
def test_an_input_that_flatters_the_design_is_a_reservation(kind, strata, doubted, settled):
    found = answer(doubted, ground(strata))
    assert (found.tone, kinds(found)) == ("reserved", [kind])
    assert answer(settled, ground(strata)).tone == "pass"


@pytest.mark.parametrize(("strata", "level", "failing"), [("10: 0.5/4, 30: 15/0.6", -8, 2), (SAND, -10, 1)])
def test_a_typed_load_does_not_hide_the_uplift_of_the_pit(strata, level, failing):
    on = ground(strata, water=0)
    inputs = pit(level, load="typed", design_load_kn=50, service_load_kn=40, swell=OWN_CLAY, tip_level_m=level - 7)
    found, lifted = answer(inputs, on), calculate(inputs.replace(load="uplift"), on).checks
    assert (found.tone, kinds(found)) == ("reserved", ["pit_uplift"])
    assert [check.unity_text in found.reservations[0].effect for check in lifted] == [True] * failing
    assert f"{(-10 * level - 0.9 * 23) * 2.5**2:.0f} kN" in found.reservations[0].effect
    assert answer(inputs.replace(floor=Floor(ballast_kpa=90)), on).tone == "pass"
    assert answer(inputs.replace(tip_level_m=-29), on).tone == "pass"
    assert answer(inputs.replace(floor=Floor(head_m=level)), on).tone == "reserved"


def test_a_typed_load_in_a_dry_pit_gets_a_plain_tick():
    assert answer(pit(-4, load="typed", lowest_load_kn=100), ground(SAND, water=-5)).tone == "pass"


@pytest.mark.parametrize(
    ("own", "is_beyond"),
    [
        ({"factors": Factors(xi=0.8, gamma_s=1)}, True),
        ({"pile": TensionPile(width_m=0.4, alpha_t=0.03)}, True),
        ({"factors": Factors(qc_limit_mpa=25)}, True),
        ({"factors": Factors(xi=1)}, False),
        ({"factors": Factors(gamma_s=1)}, False),
        ({"pile": TensionPile(width_m=0.4, alpha_t=0.012)}, False),
    ],
)
def test_own_factors_that_turn_the_verdict_come_with_the_standards_result(own, is_beyond):
    on, inputs = ground("10: 0.5/4, 30: 25/0.6"), typed(position="single", design_load_kn=500, tip_level_m=-14)
    standard, found = calculate(inputs, on).checks[0], answer(inputs.replace(**own), on)
    assert (found.tone, kinds(found)) == (("reserved", ["own_factors"]) if is_beyond else ("pass", []))
    assert f"standard's values, the unity check is {standard.unity_text}" in " ".join(found.warnings)
    ample = answer(inputs.replace(tip_level_m=-20, **own), on)
    assert ample.tone == "pass" and "your own" not in " ".join(ample.warnings)


def test_a_floor_that_stays_down_only_on_its_own_factor_says_so():
    found = answer(pit(-3.2, floor=Floor(gamma_weight=1)), ground(SAND))
    said = re.search(r"own γstb\. .* is (\d\.\d\d)", " ".join(found.warnings))
    assert float(said[1]) == pytest.approx(22 / (0.9 * 23), abs=0.01)


def test_swell_that_turns_the_uplift_counts_under_a_typed_load_too():
    on, inputs = ground("16: 0.5/4, 40: 15/0.6"), pit(-8, swell=Swell(permeability_m_day=1e-5))
    at_its_tip = inputs.replace(tip_level_m=calculate(inputs, on).tip_level_m)
    lightly_loaded = at_its_tip.replace(load="typed", design_load_kn=5, service_load_kn=4)
    assert "swell" in kinds(answer(at_its_tip, on)) and "swell" in kinds(answer(lightly_loaded, on))
