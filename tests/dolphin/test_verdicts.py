import pytest

from geocore import InputError
from geocore.core.inputs import with_value
from geocore.core.plot import Area, Plot
from geocore.dolphin import (
    Bollard,
    Bounds,
    Can,
    DolphinInputs,
    Fenders,
    Mooring,
    Seabed,
    Ship,
    calculate,
    lightest_pile,
)
from geocore.dolphin.inputs.starting import on_own_cpts, without_ship
from geocore.dolphin.original import example
from geocore.ground import Ground, ProfileInputs
from geocore.project import Project
from geocore.project.starting import with_new
from tests.builders import ground_of, layer, layered
from tests.dolphin.sites import CLAY_ON_SAND, SAND, at_sea, dolphin, edited, kinds, site, unities, verdict
from tests.shared_data import needs_shared, real_files

ONE_DIAMETER = Bounds(least_diameter_mm=2200, most_diameter_mm=2200)


def values(shown):
    return {value.key: value.value for value in shown.headline}


def first_stiffness(result, above_m):
    mesh = result.analysis.cases[0].beam.mesh
    return mesh.springs.first_stiffness_kn_m2[mesh.gauss_levels_m > above_m].max()


@pytest.mark.parametrize(("strata", "tip_m"), [(SAND, -33), (CLAY_ON_SAND, -40)])
def test_ordinary_ground_gets_a_plain_tick(strata, tip_m):
    shown = verdict(dolphin(tip_level_m=tip_m), site(at_sea(strata)))
    assert (shown.status, shown.warnings) == ("pass", [])


@pytest.mark.parametrize("springs", ["brinch_hansen", "api"])
@pytest.mark.parametrize("level_m", [-14, -14.004])
def test_case_01_a_pre_drilled_hole_gives_no_stiffness(springs, level_m):
    inputs = dolphin(seabed={"springs": springs})
    drilled, whole = (calculate(inputs, site(at_sea(level=level_m, predrilled=m))) for m in (6, None))
    assert first_stiffness(drilled, -19.9) < 1e-3 * first_stiffness(whole, -19.9)


@pytest.mark.parametrize("hole", [{"predrilled": 4}, {"gap": (3, 7)}])
def test_case_02_unmeasured_ground_along_the_pile_is_a_reservation_until_it_is_confirmed(hole):
    ground = site(at_sea(**hole))
    shown = verdict(dolphin(), ground)
    assert (shown.tone, kinds(shown)) == ("reserved", ["unmeasured_ground"])
    assert "4.0 m was not measured" in shown.warnings[0]
    assert verdict(dolphin(), edited(ground, layers_confirmed=True)).status == "pass"


@pytest.mark.parametrize("cpt", [at_sea(gap=(22, 25)), at_sea("40: 15/0.6", level=-10, predrilled=3)])
def test_case_02_unmeasured_ground_under_the_tip_or_above_the_bed_does_not_count(cpt):
    assert verdict(dolphin(seabed={"bed_level_m": -14}), site(cpt)).status == "pass"


def test_case_02_a_confirmed_hole_may_still_be_too_stiff_for_the_energy():
    inputs, ground = dolphin(ship=Ship(velocity_m_s=0.132)), edited(site(at_sea(predrilled=6)), layers_confirmed=True)
    assert verdict(inputs, site(at_sea())).status == "fail"
    assert (verdict(inputs, ground).tone, kinds(verdict(inputs, ground))) == ("reserved", ["unmeasured_ground"])


def test_case_03_the_verdict_covers_the_chosen_cpts_and_the_released_values_stay_with_the_shown_one():
    good, weak = at_sea(SAND, "A"), at_sea(CLAY_ON_SAND, "B")
    inputs = dolphin("A", tip_level_m=-31)
    result, shown = calculate(inputs, site(good, weak)), verdict(inputs, site(good, weak))
    on_a, on_b = verdict(inputs, site(good)), verdict(dolphin("B", tip_level_m=-31), site(weak))
    assert (on_a.status, on_b.status, shown.status, result.governing_cpt) == ("pass", "fail", "fail", "B")
    assert shown.verdict == on_b.verdict and shown.verdict.endswith("at B.")
    assert unities(result.checks) == unities(on_a.checks)
    assert values(shown)["top_displacement_mm"] == values(on_a)["top_displacement_mm"]
    assert values(shown)["site_top_displacement_mm"] == values(on_b)["top_displacement_mm"]
    assert verdict(inputs.replace(cpts=["A"]), site(good, weak)).status == "pass"
    narrowed = verdict(inputs.replace(cpts=["B"]), site(good, weak))
    assert narrowed.status == "fail" and "not A, which is only shown" in narrowed.basis


def test_case_03_typed_layers_and_the_example_cover_only_their_own_ground():
    ground = site(at_sea("30: 0.2/8"))
    table = ProfileInputs(name="table", layers=[layer(-14, phi_deg=32.5, qc_mpa=15)], bottom_level_m=-50)
    ground = Ground(ground.inputs.replace(profiles=(*ground.inputs.profiles, table)), ground.files)
    assert [verdict(one, ground).status for one in (DolphinInputs(), dolphin("table"), dolphin())] == [
        "pass",
        "pass",
        "fail",
    ]
    assert unities(verdict(example(), ground).checks) == unities(verdict(example()).checks)


@pytest.mark.parametrize(
    ("other", "kind"),
    [
        (at_sea("15: 15/0.6", "B"), "early_end"),
        (at_sea("6: 0.5/4", "B", level=0), "early_end"),
        (at_sea(SAND, "B", level=-18), "cpt_without_result"),
        (at_sea(SAND, "B", level=None), "cpt_without_result"),
    ],
)
def test_case_06_a_chosen_cpt_without_a_result_is_a_reservation(other, kind):
    inputs, ground = dolphin(seabed={"bed_level_m": -14}), site(at_sea(), other)
    shown = verdict(inputs, ground)
    assert (shown.tone, kinds(shown)) == ("reserved", [kind]) and "B" in shown.reservations[0].unchecked
    assert verdict(inputs.replace(cpts=["T"]), ground).status == "pass"


def test_case_09_a_column_of_zeros_is_no_friction():
    ground = site(at_sea(friction=False))
    assert (verdict(dolphin(), ground).tone, kinds(verdict(dolphin(), ground))) == ("reserved", ["no_sleeve_friction"])
    assert verdict(dolphin(), edited(ground, layers_confirmed=True)).status == "pass"


def test_case_14_wind_above_the_fenders_reaction_fails():
    inputs = DolphinInputs(mooring=Mooring(wind_speed_m_s=26, wind_acts="fenders"))
    wind_kn = 1.2 * 0.5 * 4.1 * 1.61e-4 * 12 * 225 * (26 * 1.185) ** 2 * 1.25
    shown = verdict(inputs)
    assert [(c.label, c.unity) for c in shown.checks if not c.passes] == [
        ("Wind on the fenders", pytest.approx(wind_kn / (0.9 * 1280)))
    ]
    assert shown.status == "fail" and "Governing: wind on the fenders, 1.10" in shown.verdict
    assert "Wind on the fenders" not in unities(verdict(with_value(inputs, ("mooring", "wind_acts"), "bollard")).checks)


@pytest.mark.parametrize(
    "inputs",
    [
        DolphinInputs(tip_level_m=-24),
        DolphinInputs(tip_level_m=-22, fenders=Fenders(count=0)),
        DolphinInputs(ship=Ship(velocity_m_s=0.2)),
    ],
)
def test_case_15_where_the_ship_is_not_stopped_the_other_checks_have_no_value(inputs):
    shown = verdict(inputs.replace(mooring=Mooring(line_force_kn=10, wind_speed_m_s=0)))
    assert [check.label for check in shown.checks if check.has_value] == ["Berthing energy"]
    assert "fails 1 of 6 checks. Governing: berthing energy" in shown.verdict
    assert (values(shown)["berthing_force_kn"], values(shown)["top_displacement_mm"]) == (None, None)


def test_case_15_without_equilibrium_under_the_line_the_steel_does_not_pass_on_the_other_cases():
    checks = {check.label: check for check in verdict(DolphinInputs(mooring=Mooring(line_force_kn=9000))).checks}
    assert checks["Soil collapse"].unity > 1 and checks["Berthing energy"].passes
    assert not any(checks[label].has_value for label in ("Pile strength", "Local buckling", "Top displacement"))


def test_case_20_an_assumed_water_level_counts_only_where_it_turns_a_check():
    """With lower water, this sand is classed looser over more of its depth."""
    cpt, inputs = at_sea("30: 14/0.6"), dolphin(seabed={"weak_factor": 0.5}, tip_limit_mm=999, top_limit_mm=9000)
    assumed, lower = ground_of([cpt]), ground_of([cpt], water_level_m=-17)
    collapse = [unities(verdict(inputs, one).checks)["Soil collapse"] for one in (assumed, lower)]
    assert collapse[0] < collapse[1] and verdict(inputs, assumed).status == "pass"
    tight = with_value(inputs, ("factors", "other_soil"), 1.15 * 2 / sum(collapse))
    assert (verdict(tight, assumed).tone, kinds(verdict(tight, assumed))) == ("reserved", ["assumed_water"])
    assert verdict(tight, ground_of([cpt], water_level_m=-15)).status == "pass"


def test_case_21_a_mechanical_cone_is_a_reservation():
    ground = site(at_sea(header=["#MEASUREMENTVAR= 12, 1, -, mechanical"]))
    assert kinds(verdict(dolphin(), ground)) == ["mechanical_cone"]
    assert verdict(dolphin(), edited(ground, qc_factor=1)).status == "pass"


def test_case_22_air_and_water_under_a_pontoon_carry_nothing():
    header = ["#MEASUREMENTTEXT= 9, ponton, reference", "#MEASUREMENTVAR= 15, 14, m, water depth"]
    ground = edited(site(layered("15: 0.01/1, 45: 15/0.6", level=1, header=header)), bed_depth_m=15)
    expected = unities(verdict(dolphin(), site(at_sea())).checks)
    assert calculate(dolphin(), ground).soil.bed_level_m == -14
    assert unities(verdict(dolphin(), ground).checks) == pytest.approx(expected, rel=0.01)


def test_case_25_no_name_of_a_layer_decides_a_number():
    ground = site(at_sea(CLAY_ON_SAND, predrilled=2))
    renamed = edited(ground, layers=[one.replace(name="x") for one in ground.profile("T").layers])
    before, after = (verdict(dolphin(tip_level_m=-40), one) for one in (ground, renamed))
    assert (unities(after.checks), after.reservations) == (unities(before.checks), before.reservations)


@needs_shared
def test_case_26_the_lightest_pile_at_site_b_passes_on_all_eight_cpts():
    ground = ground_of(real_files("site_b_*"), water_level_m=0)
    bounds = Bounds(least_diameter_mm=1900, most_diameter_mm=2000)
    inputs = on_own_cpts(ground).replace(ship=Ship(mass_t=40_000), mooring=Mooring(), bounds=bounds)
    found, sentence = lightest_pile(inputs, ground)
    worst = {name: calculate(with_value(found, ("seabed", "profile"), name), ground).checks[0] for name in ground.names}
    governing = max(worst, key=lambda name: worst[name].unity)
    assert len(worst) == 8 and all(check.passes for check in worst.values())
    shown = verdict(found, ground)
    assert shown.status == "pass" and governing in shown.verdict and governing in sentence


def test_case_26_the_search_goes_no_deeper_than_a_chosen_cpt_and_says_so():
    with pytest.raises(InputError, match=r"because B ends at NAP −24\.00 m"):
        lightest_pile(dolphin(bounds=ONE_DIAMETER), site(at_sea(), at_sea("10: 15/0.6", "B")))


def test_case_26_the_search_names_what_no_pile_can_mend_and_leaves_room_for_the_bollard():
    bounds = Bounds(least_diameter_mm=2100, most_diameter_mm=2300)
    inputs = DolphinInputs(check_bollard=True, bollard=Bollard(eccentricity_mm=800), bounds=bounds)
    found, sentence = lightest_pile(inputs.replace(mooring=Mooring(wind_speed_m_s=26)), Ground())
    assert found.cans[0].diameter_mm >= 2 * 800 + 630 and sentence.endswith("still fails: Wind on the fenders.")


@pytest.mark.parametrize("method", ["pianc2002", "sheet"])
def test_case_27_a_ship_that_cannot_exist_is_a_reservation(method):
    shown = verdict(DolphinInputs(ship=Ship(mass_t=20_000, method=method)))
    assert (shown.tone, kinds(shown)) == ("reserved", ["impossible_ship"])
    assert "block coefficient is 0.26" in shown.warnings[0]
    assert method == "sheet" or "about 181 kNm, not 140" in shown.warnings[0]
    fitting = Ship(mass_t=20_000, length_overall_m=160, length_bp_m=None, beam_m=22, draught_m=8, method=method)
    assert verdict(DolphinInputs(ship=fitting)).status == "pass"


def test_case_29_the_picture_stands_beside_the_checks_and_hatches_unmeasured_ground():
    shown = verdict(dolphin(), site(at_sea(gap=(3, 7))))
    view = shown.views[0]
    assert view.side_by_side and isinstance(view.blocks[0], Plot) and view.blocks[1].title == "All checks"
    hatched = [y for mark in view.blocks[0].panels[0].marks if isinstance(mark, Area) and mark.hatched for y in mark.y]
    assert (max(hatched), min(hatched)) == pytest.approx((-17, -21), abs=0.03)
    assert len(shown.views) <= 6


@pytest.mark.parametrize("inputs", [example(), DolphinInputs(), DolphinInputs(tip_level_m=-27)])
def test_case_30_the_sentence_names_the_check_whose_number_it_gives(inputs):
    shown = verdict(inputs)
    worst = max((check for check in shown.checks if check.has_value), key=lambda check: check.unity)
    assert f"Governing: {worst.label.lower()}, {worst.unity:.2f}." in shown.verdict


@pytest.mark.parametrize("ground", [Ground(), site(at_sea()), site(at_sea("5: 15/0.6"))])
def test_the_app_starts_a_dolphin_without_a_ship(ground):
    project = with_new(Project("Berth", ground), "dolphin")
    shown = project.document(project.calculations[-1])
    assert (shown.tone, list(shown.checks)) == ("neutral", []) and "Displacement" in shown.verdict
    assert ("No CPT is used" in shown.basis) == (ground.names != [] and ground.profile("T").bottom_level_m > -20)


def test_a_new_dolphin_has_no_verdict_until_its_ship_is_whole():
    inputs = without_ship()
    typed = {"mass_t": 60_000, "velocity_m_s": 0.12, "length_overall_m": 225, "beam_m": 32, "draught_m": 11}
    for name, value in typed.items():
        inputs = with_value(inputs, ("ship", name), value)
        shown = verdict(inputs)
        assert (shown.tone, list(shown.checks)) == ("neutral", [])
    assert shown.verdict.endswith("type: Exposed height.") and isinstance(shown.views[0].blocks[0], Plot)
    with pytest.raises(InputError, match="Give the ship first: Exposed height"):
        lightest_pile(inputs, Ground())
    result = calculate(with_value(inputs, ("mooring", "exposed_height_m"), 12), Ground())
    assert float(result.actions.energy["L"]) == pytest.approx(0.95 * 225) and verdict(result.inputs).status == "pass"


@pytest.mark.parametrize("fenders", [Fenders(), Fenders(count=0)])
@pytest.mark.parametrize(("share", "status"), [(0.995, "pass"), (1.03, "fail")])
def test_what_a_dolphin_can_take_is_what_its_checks_allow(fenders, share, status):
    ground, given = site(at_sea(), at_sea(CLAY_ON_SAND, "B")), dolphin(fenders=fenders, tip_level_m=-35)
    taken = values(verdict(given.replace(ship=without_ship().ship), ground))
    energy_knm = calculate(given, ground).actions.energy_knm
    ship = Ship(velocity_m_s=0.12 * (share * taken["energy_resistance_knm"] / energy_knm) ** 0.5)
    berthing = given.replace(ship=ship, mooring=Mooring(line_force_kn=0, wind_speed_m_s=0))
    line = Mooring(line_force_kn=share * taken["line_resistance_kn"], wind_speed_m_s=0)
    moored = given.replace(ship=Ship(velocity_m_s=0.01), mooring=line)
    assert (verdict(berthing, ground).status, verdict(moored, ground).status) == (status, status)


def test_the_lowest_contact_is_checked_in_weak_soil_too():
    both, low = (Fenders(count=0, lowest_level_m=-10), Fenders(count=0, level_m=-10))
    found = [unities(verdict(DolphinInputs(fenders=one, tip_level_m=-28)).checks) for one in (both, low)]
    assert found[0]["Tip displacement"] == pytest.approx(found[1]["Tip displacement"], rel=1e-3)


def test_dredging_counts_where_the_unloaded_sand_turns_a_check():
    ground, inputs = site(at_sea("45: 10/0.6", level=0)), dolphin(seabed={"bed_level_m": -14})
    moved_mm = next(check.demand for check in verdict(inputs, ground).checks if check.label == "Tip displacement")
    tight = inputs.replace(tip_limit_mm=1.02 * moved_mm)
    assert (verdict(inputs, ground).status, kinds(verdict(tight, ground))) == ("pass", ["dredging"])
    assert verdict(with_value(tight, ("seabed", "modulus_ratio"), 0.85), ground).status == "pass"


@pytest.mark.parametrize(
    ("changes", "kind"),
    [
        ({"mooring": Mooring(wind_acts="none", wind_speed_m_s=30)}, "wind_left_out"),
        ({"mooring": Mooring(wind_angle_deg=10, wind_speed_m_s=30)}, "wind_angle"),
        ({"ship": Ship(softness=0.9, velocity_m_s=0.135)}, "soft_fender"),
        ({"ship": Ship(berth_factor=0.9, velocity_m_s=0.135)}, "open_berth"),
        ({"fenders": Fenders(energy_knm=900)}, "impossible_fender"),
        ({"seabed": Seabed(layers=[Seabed().layers[0].replace(model="linear")])}, "linear_springs"),
        ({"check_bollard": True, "bollard": Bollard(tube_diameter_mm=1200, tube_wall_mm=12)}, "class_4_detail"),
        (
            {
                "ship": Ship(velocity_m_s=0.135),
                "cans": [Can(top_level_m=5, diameter_mm=2000, wall_mm=42, bending_stiffness_knm2=1.2e7)],
            },
            "typed_stiffness",
        ),
        (
            {
                "ship": Ship(velocity_m_s=0.135),
                "mooring": Mooring(exposed_height_m=3),
                "fenders": Fenders(level_m=12),
                "cans": [Can(top_level_m=13, diameter_mm=2000, wall_mm=42)],
            },
            "contact_above_ship",
        ),
    ],
)
def test_an_input_that_hides_a_failure_is_a_reservation(changes, kind):
    result = calculate(DolphinInputs(**changes), Ground())
    assert (verdict(result.inputs).tone, set(kinds(result))) == ("reserved", {kind})
    assert result.reservations[0].text in result.warnings


def test_wind_that_is_left_out_but_would_pass_is_only_a_warning():
    shown = verdict(DolphinInputs(mooring=Mooring(wind_acts="none")))
    assert shown.status == "pass" and "not put on the pile" in shown.warnings[0]
