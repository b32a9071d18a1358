"""What a liquefaction verdict may say."""

import numpy as np
import pytest

from geocore import InputError
from geocore.core.plot import Line
from geocore.ground.editing import with_profile
from geocore.liquefaction import LiquefactionInputs, Slope, Triggering, calculate, document
from geocore.liquefaction.original import example, example_profile
from geocore.project import Project
from geocore.project.starting import examples, with_examples, with_first, with_new
from geocore.vibrations import Cur166, Hammer, VibrationsInputs
from tests.builders import ground_of, layer, layered, typed_ground
from tests.shared_data import needs_shared, real_files

QUAKE = {"loading": "earthquake"}
PER_LAYER = Triggering(per_layer=True)


def site(*files, water=-1):
    return ground_of([layered(file) if isinstance(file, str) else file for file in files], water)


def shown(ground, linked=None, **inputs):
    return document(calculate(LiquefactionInputs(**inputs), ground, linked))


def kinds(found):
    return [reservation.kind for reservation in found.reservations]


def values(found):
    return {value.key: value for value in found.headline}


def edited(ground, name="T", **changes):
    return with_profile(ground, ground.profile_inputs(name).replace(**changes), name)


@pytest.mark.parametrize("strata", ["10: 0.5/4, 28: 12/0.6", "20: 22/0.6", "20: 1/4"])
@pytest.mark.parametrize("load", [{"distance_m": 70}, {**QUAKE, "pga_g": 0.08}])
def test_good_ground_gets_a_plain_tick(strata, load):
    found = shown(site(strata), **load)
    assert (found.status, found.reservations, len(found.verdict) <= 170) == ("pass", [], True)


@pytest.mark.parametrize("triggering", [PER_LAYER, Triggering()])
def test_case_02_a_predrilled_hole_under_water(triggering):
    ground, load = site(layered("20: 15/0.6", predrilled=5)), {**QUAKE, "pga_g": 0.1, "triggering": triggering}
    found = shown(ground, **load)
    assert (found.tone, kinds(found)) == ("reserved", ["unmeasured_ground"])
    assert "4.0 m was not measured, between NAP −1.00 m and NAP −5.00 m" in found.warnings[0]
    assert kinds(shown(edited(ground, layers_confirmed=True), **load)) == ["unmeasured_ground"]
    assert shown(edited(ground, layers=[layer(0, "clay"), layer(-5)], layers_confirmed=True), **load).status == "pass"


def test_case_02_a_hole_that_cannot_turn_the_check():
    hole = layered("20: 15/0.6", predrilled=5)
    assert shown(site(hole, water=-6), **QUAKE, pga_g=0.1).status == "pass"
    assert shown(site(hole), **QUAKE, pga_g=0.03).status == "pass"


def test_case_03_the_verdict_covers_the_chosen_cpts():
    ground = site(layered("20: 22/0.6", "A", place=(0, 0)), layered("20: 3/0.5", "B", place=(15, 0)))
    result = calculate(LiquefactionInputs(profile="A", **QUAKE), ground)
    found = document(result)
    assert (found.status, result.governing_cpt) == ("fail", "B")
    assert found.verdict.startswith("Not under 0.15 g and M 7.5: FSliq is 0.")
    assert " at B." in found.verdict
    assert result.site_governing_fs == calculate(LiquefactionInputs(profile="B", **QUAKE), ground).governing_fs < 1
    assert result.governing_fs > 1
    assert shown(ground, profile="B", cpts=["A"], **QUAKE).status == "pass"
    assert calculate(LiquefactionInputs(**QUAKE), ground).profile.name == "B"


def test_case_03_an_example_covers_only_its_own_ground():
    project = with_examples(Project("Own", site("20: 2/0.5")), "liquefaction")
    own = project.of_topic("liquefaction")[0]
    assert project.document(own).verdict == document(calculate(example("DKMP09"), examples().ground)).verdict
    assert project.users_of("profile", "T") == []
    good = with_profile(site("20: 22/0.6"), example_profile("DKMP17"))
    assert list(calculate(LiquefactionInputs(), good).site.assessed) == ["T"]


def test_case_04_a_tick_needs_95_percent_with_damping():
    """The distances belong to one layer of 17 and 19 kN/m³."""
    ground = edited(site("15: 10/0.6"), layers=[layer(0, dry=17, wet=19)])
    found = shown(ground)
    assert (found.tone, kinds(found)) == ("reserved", ["low_confidence"])
    assert "9.7 m at 50 %, but 50.1 m at 95 %" in found.warnings[0]
    assert [shown(ground, distance_m=x).tone for x in (9.6, 9.7, 50, 50.1)] == ["fail", "reserved", "reserved", "pass"]
    assert shown(ground, distance_m=8).verdict.startswith("Not at 8 m: FSliq is 0.91 at T. Safe beyond 9.7 m")
    assert [shown(ground, **choice).status for choice in ({"judge_at_50": True}, {"confidence": "50"})] == ["pass"] * 2
    assert kinds(shown(site("15: 10/0.6"))) == ["low_confidence"]


def test_case_04_a_linked_confidence_is_no_choice_here():
    ground, linked = site("15: 10/0.6"), {"vibrations": "V", "distance_m": 15}
    assert kinds(shown(ground, VibrationsInputs(confidence="50"), **linked)) == ["low_confidence"]
    assert shown(ground, VibrationsInputs(), **linked).status == "fail"
    assert shown(ground, VibrationsInputs(), judge_at_50=True, **linked).status == "pass"


def test_the_reservations_of_the_prediction_are_inherited():
    ground = site("15: 10/0.6")
    found = shown(ground, VibrationsInputs(law="hiller_crabb"), vibrations="Wall", distance_m=80)
    assert (kinds(found), found.warnings[0][:30]) == (["energy_out_of_range"], "From Wall: PVE 2350VM gives 21")
    assert kinds(shown(ground, cur166=Cur166(direction="vertical"), distance_m=40)) == ["weaker_direction"]
    assert shown(site("20: 1/4"), VibrationsInputs(law="hiller_crabb"), vibrations="Wall").status == "pass"


def test_case_06_a_cpt_without_a_result_or_with_an_early_end():
    good, load = layered("25: 22/0.6", "A"), {**QUAKE, "pga_g": 0.1}
    assert kinds(shown(site(good, layered("25: 3/1", "B", friction=False)), **load)) == ["cpt_without_result"]
    assert kinds(shown(site(good, layered("6.3: 0.5/4", "B")), **load)) == ["early_end"]
    assert kinds(shown(site(good), depth_limit_m=30, **load)) == ["early_end"]
    assert shown(site(good, layered("6.3: 0.5/4", "B")), depth_limit_m=6, **load).status == "pass"
    weak_below = site(layered("16: 1/4, 25: 5/0.6", "A"), layered("14: 1/4", "B"))
    assert kinds(shown(weak_below, **QUAKE, pga_g=0.085)) == ["early_end"]


def test_case_09_zeros_are_no_friction():
    ground = site(layered("12: 1/3.5, 28: 10/0.6", friction=False))
    with pytest.raises(InputError, match="no sleeve friction"):
        shown(ground)
    partly, load = site("4: 22/0.6, 8: 2/0, 20: 22/0.6"), {**QUAKE, "pga_g": 0.2}
    assert kinds(shown(partly, **load)) == kinds(shown(partly, triggering=PER_LAYER, **load)) == ["no_sleeve_friction"]
    for soil, status in (("clay", "pass"), ("sand", "fail")):
        confirmed = edited(partly, layers=[layer(0), layer(-4, soil), layer(-8)], layers_confirmed=True)
        assert shown(confirmed, **load).status == status


@needs_shared
def test_case_20_the_stated_water_depth_is_assumed():
    found = shown(ground_of(real_files("bro_157983.gef")), **QUAKE, pga_g=0.2)
    assert values(found)["governing_fs"].text == "0.46"


def test_case_20_an_assumed_water_level_that_can_turn_the_check():
    assumed = site("4: 4/0.5, 20: 25/0.6", water=None)
    allowed_g = values(shown(assumed, **QUAKE))["site_allowed_pga_g"].value
    assert kinds(shown(assumed, **QUAKE, pga_g=0.95 * allowed_g)) == ["assumed_water"]
    assert shown(assumed, **QUAKE, pga_g=0.5 * allowed_g).status == "pass"
    assert shown(site("4: 4/0.5, 20: 25/0.6"), **QUAKE, pga_g=0.95 * allowed_g).status == "pass"


def test_case_21_a_mechanical_cone():
    ground = site(layered("20: 22/0.6", header=["#MEASUREMENTVAR= 12, 1, -, mechanical"]))
    assert kinds(shown(ground, **QUAKE)) == ["mechanical_cone"]
    assert shown(edited(ground, qc_factor=1), **QUAKE).status == "pass"


def test_case_24_a_slow_vibrator_in_loose_sand():
    slow = {"hammers": [Hammer(model="PVE 105M")], "distance_m": 80}
    assert kinds(shown(site("20: 5/0.5"), **slow)) == ["resonance"]
    assert shown(site("20: 25/0.5"), **slow).status == "pass"
    assert "resonance" in kinds(document(calculate(example("DKMP09").replace(chosen_hammer=2), examples().ground)))


def test_case_25_no_name_decides_a_number():
    ground = site("4: 1/4, 20: 6/0.6")
    renamed = edited(ground, layers=[one.replace(name="peat") for one in ground.profile("T").layers])
    assert shown(renamed).headline == shown(ground).headline


@needs_shared
def test_case_29_no_value_without_sand_or_without_a_reading():
    ground = ground_of(real_files("site_b_061388*"), 0)
    result = calculate(LiquefactionInputs(flow_slide=True), ground)
    assert result.slide.steps[3].outcome == "unknown"
    assert np.isnan(result.sheet_density_percent[0])
    assert np.isnan(result.density["R_e"][result.level_m > -12]).all()
    assert document(result).views[0].blocks[0].panels[0].marks[0].hatched
    name, layers = ground.names[0], result.profile.layers
    confirmed = edited(ground, name, layers=[layers[0].replace(soil="clay"), *layers[1:]], layers_confirmed=True)
    step = calculate(LiquefactionInputs(flow_slide=True), confirmed).slide.steps[3]
    assert (step.outcome, step.finding[:16]) == ("no", "There is no sand")


def test_a_flow_slide_is_screened_at_every_cpt():
    ground = site(layered("20: 25/0.6", "A"), layered("20: 3/0.5", "B"), water=0)
    slope = Slope(cot_slope=6, d50_um=300, d15_um=150)
    inputs = {"profile": "A", "distance_m": 100, "flow_slide": True}
    found = shown(ground, slope=slope, **inputs)
    # The line lies 2 × 8 + 15 × 16 / 3 = 96 m out, of which the slope itself gives 32.
    assert ("flow slide at B" in found.warnings[0], "foreshore of 64.1 m" in found.warnings[0]) == (True, True)
    assert shown(ground, slope=slope.replace(foreshore_m=64.1), **inputs).status == "pass"
    assert shown(ground, slope=slope, cpts=["A"], **inputs).status == "pass"
    assert kinds(shown(ground, slope=slope.replace(top_level_m=6, low_water_m=5), cpts=["A"], **inputs)) == [
        "flow_slide"
    ]


def test_a_layers_mean_hides_no_loose_band():
    ground = edited(site("5: 22/0.6, 6: 3/0.5, 15: 22/0.6"), layers=[layer(0)])
    assert shown(ground, **QUAKE).status == "fail"
    assert kinds(shown(ground, triggering=PER_LAYER, **QUAKE)) == ["layer_means"]
    assert kinds(shown(ground, method="sheet", **QUAKE)) == ["sheet_method"]


def test_the_bottom_of_a_thick_layer_need_not_be_its_weakest():
    thick = typed_ground([layer(0, qc_mpa=2)], -33, 0)
    assert kinds(shown(thick, profile="table", **QUAKE, pga_g=0.07)) == ["thick_layer"]
    split = typed_ground([layer(-top, qc_mpa=2) for top in range(0, 33, 3)], -33, 0)
    assert shown(split, profile="table", **QUAKE, pga_g=0.07).status == "fail"


def test_loose_loam_in_a_layer_table():
    assert kinds(shown(typed_ground([layer(0, "loam", qc_mpa=2)], -8, 0), profile="table", **QUAKE)) == ["loam"]


def test_thin_seams_hide_no_loose_sand():
    seams = ", ".join(f"{top + 0.44:.2f}: 3/0.5, {top + 0.5}: 0.5/5" for top in np.arange(3, 8, 0.5))
    ground = site(f"3: 1/4, {seams}, 15: 1/4")
    assert kinds(shown(ground, **QUAKE)) == ["stacked_bands"]
    assert shown(ground, least_thickness_m=0.3, **QUAKE).status == "fail"


def test_a_magnitude_below_the_methods_range():
    ground = site("15: 12/0.6")
    allowed_g = values(shown(ground, magnitude=4, **QUAKE))["site_allowed_pga_g"].value
    assert kinds(shown(ground, magnitude=4, pga_g=0.99 * allowed_g, **QUAKE)) == ["low_magnitude"]
    assert shown(ground, magnitude=4, pga_g=0.1, **QUAKE).status == "pass"
    assert kinds(shown(site("15: 6/0.6"), magnitude=5, distance_m=8, judge_at_50=True)) == ["low_magnitude"]


@pytest.mark.parametrize(("loading", "words"), [("pile_driving", "planned distance"), ("earthquake", "acceleration")])
def test_a_new_calculation_invents_no_load_but_draws_fsliq(loading, words):
    project = with_first(Project("Own", site("15: 10/0.6")), "liquefaction")
    found = document(calculate(project.calculations[0].inputs.replace(loading=loading), project.ground))
    assert (found.tone, found.checks, found.verdict.endswith(f"give the {words}.")) == ("neutral", [], True)
    assert values(found)["governing_fs"].value is None
    (curve,) = [mark for mark in found.views[0].blocks[0].panels[2].marks if isinstance(mark, Line)]
    assert np.nanmin(curve.x) == pytest.approx(1, abs=0.02)
    assert not with_new(examples(), "liquefaction").calculations[-1].inputs.has_load


def bands(count, every_m, between="25/0.6"):
    """Each band of loose sand is 0.46 m thick, and the first lies 2 m deep."""
    tops = [2 + every_m * k for k in range(count)]
    return site(", ".join(f"{top}: {between}, {top + 0.46:.2f}: 2/0.5" for top in tops) + ", 20: 25/0.6")


@pytest.mark.parametrize("between", ["25/0.6", "1/4"])
@pytest.mark.parametrize("load", [{**QUAKE, "pga_g": 0.25}, {"distance_m": 5, "judge_at_50": True}])
def test_thin_bands_far_apart_add_up(between, load):
    found = shown(bands(10, 1, between), **load)
    assert (found.tone, kinds(found)) == ("reserved", ["scattered_bands"])
    assert "Together, 4.6 m falls short" in found.warnings[0]
    assert shown(bands(10, 1, between), least_thickness_m=0.4, **load).status == "fail"
    assert shown(bands(1, 1, between), **load).status == "pass"


def test_under_a_metre_of_thin_bands_with_a_high_lpi():
    found = shown(bands(2, 2), **QUAKE, pga_g=0.4)
    assert (values(found)["site_lpi"].value > 5, kinds(found)) == (True, ["scattered_bands"])
    assert shown(bands(2, 2), **QUAKE, pga_g=0.15).status == "pass"


def test_a_band_that_is_cut_off_is_not_thin():
    load = {**QUAKE, "pga_g": 0.25}
    assert kinds(shown(site("13: 0.5/4, 13.4: 2/0.5"), **load)) == ["early_end"]
    assert shown(site("13: 0.5/4, 13.4: 25/0.6"), **load).status == "pass"
    assert shown(site("13: 0.5/4, 13.4: 2/0.5"), depth_limit_m=12, **load).status == "pass"
    thick = site("3: 0.5/4, 20: 2/0.5")
    found = shown(thick, depth_limit_m=3.4, **load)
    assert (kinds(found), found.verdict[:23]) == (["cut_band"], "Down to 3.4 m, no band ")
    assert [shown(thick, depth_limit_m=limit, **load).status for limit in (3, 3.6)] == ["pass", "fail"]
    assert shown(site("3: 0.5/4, 3.4: 2/0.5, 20: 1/4"), depth_limit_m=3.2, **load).status == "pass"


@pytest.mark.parametrize("load", [{**QUAKE, "pga_g": 0.03}, {"distance_m": 80}])
def test_the_safe_figure_says_what_it_leaves_out(load):
    found = shown(site(layered("6: 3/0.5, 20: 25/0.6", predrilled=6)), **load)
    assert (found.status, found.verdict.endswith("That is for the measured ground only.")) == ("pass", True)
    assert shown(bands(10, 1), **load).verdict.endswith("Thin bands fall short sooner.")
    assert shown(site("20: 25/0.6"), **load).verdict.endswith((" g.", " %."))


@pytest.mark.parametrize("own", [{"own_msf": 3}, {"own_rd": 0.3}, {"fines_fit": 1}])
def test_an_own_factor_that_turns_the_verdict(own):
    ground = site("20: 5/0.5")
    pga_g = 1.05 * values(shown(ground, **QUAKE))["site_allowed_pga_g"].value
    found = shown(ground, triggering=Triggering(**own), **QUAKE, pga_g=pga_g)
    assert (kinds(found), "FSliq is 0.95 at T" in found.warnings[0]) == (["own_factor"], True)
    assert shown(ground, triggering=Triggering(**own), **QUAKE, pga_g=pga_g / 2).status == "pass"
