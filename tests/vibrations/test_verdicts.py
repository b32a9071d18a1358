"""What a vibrations verdict may say."""

import pytest

from geocore.core.rows import parse_pasted
from geocore.project.migrations import upgraded
from geocore.vibrations import (
    Assessment,
    Building,
    Cur166,
    Hammer,
    Measurement,
    OtherLaws,
    VibrationsInputs,
    calculate,
    document,
)
from geocore.vibrations.original import ijmuiden
from tests.builders import ground_of, layered
from tests.vibrations.cases import house, impact, measured, shown, vibrator

SLOW = Hammer(model="PVE 105M")


def kinds(found):
    return [reservation.kind for reservation in found.reservations]


def test_a_house_far_enough_gets_a_plain_tick_and_no_house_gets_none():
    found = shown(house(80), ground=ground_of([layered("10: 0.5/4, 28: 12/0.6")], -1))
    assert (found.status, found.warnings) == ("pass", [])
    assert (shown().tone, shown().verdict.endswith("For a verdict, list the buildings.")) == ("neutral", True)


def test_case_04_the_sheets_50_percent_is_no_tick_until_it_is_chosen():
    inputs = ijmuiden().replace(buildings=[house(12)])
    found = document(calculate(inputs))
    assert (found.tone, kinds(found)) == ("reserved", ["low_confidence"])
    assert "9.7 m at 50 %, but 50.1 m at 95 %" in found.warnings[0]
    assert document(calculate(inputs.replace(confidence="50"))).status == "pass"
    assert document(calculate(inputs.replace(buildings=[house(50.1)]))).status == "pass"


def test_case_16_the_example_leads_with_the_sheets_distance():
    found = document(calculate(ijmuiden()))
    distances = [value.text for value in found.headline if value.unit == "m" and value.leading]
    assert (distances, "is 9.7 m" in found.verdict) == (["9.7 m", "50.1 m"], True)


@pytest.mark.parametrize(
    ("name", "category", "sensitive", "hammer", "gamma_v", "right"),
    [
        ("sbr_2_sand", "sbr_2", False, Hammer(), 1.6, 2.59),
        ("sbr_1_sand", "sbr_1", False, Hammer(), 1.6, 2.59),
        ("sbr_2_sensitive_sand", "sbr_2", True, vibrator(50), 1.0, 2.94),
        ("sbr_2_sensitive_sand", "sbr_2", True, impact(30), 1.0, 3.68),
        ("sbr_2_sensitive_sand", "sbr_2", True, impact(50), 1.6, 1.99),
        ("sbr_1_sand", "sbr_1", True, impact(10), 1.0, 3.68),
    ],
)
def test_case_23_sbr_a_on_loose_sand(name, category, sensitive, hammer, gamma_v, right):
    separate = {"limit_class": category, "sensitive": sensitive, "settlement_sensitive": True}
    for target in (separate, {"limit_class": name, "sensitive": sensitive and "sensitive" not in name}):
        found = shown(house(20, **target), hammers=[hammer], assessment=Assessment(gamma_v=gamma_v), **target)
        assert [found.headline[1].value, found.checks[0].resistance] == pytest.approx([right] * 2, abs=0.006)


def test_case_23_the_safe_distance_on_loose_sand():
    assert shown(settlement_sensitive=True, assessment=Assessment(gamma_v=1.6)).headline[0].text == "72.1 m"


def test_case_23_released_names_keep_working():
    text = "Naam;Afstand;Klasse;Monument\nA;9;SBR-A masonry, sensitive, on loose sand;\nB;9;sbr_2_sand;ja"
    rows, unused = parse_pasted(Building, text)
    assert ({row.target for row in rows}, unused) == ({("sbr_2", True, True)}, [])
    assert VibrationsInputs(limit_class="sbr_2_sand").replace(limit_class="sbr_1").target == ("sbr_1", False, False)
    stored = {
        "limit_class": "sbr_1_sensitive",
        "buildings": [{"name": "A", "distance_m": 9, "limit_class": "sbr_2_sand"}],
    }
    opened = VibrationsInputs(**upgraded("vibrations", stored, 2))
    assert (opened.limit_class, opened.sensitive, opened.settlement_sensitive) == ("sbr_1", True, False)
    assert (opened.buildings[0].limit_class, opened.buildings[0].settlement_sensitive) == ("sbr_2", True)


@pytest.mark.parametrize(
    ("hammer", "toe_m", "expected"),
    [
        (Hammer(), 10, ["energy_out_of_range"]),
        (Hammer(model="IHC S120"), 10, ["energy_out_of_range"]),
        (Hammer(model="ICE 36RF"), 10, ["unknown_power"]),
        (Hammer(model="ICE 36RF", power_kw=400), 10, []),
        (vibrator(40, power_kw=40), 10, ["energy_out_of_range"]),
        (impact(energy_kj=85), 27, []),
        (impact(energy_kj=85), 28, ["toe_out_of_range"]),
    ],
)
def test_case_23_outside_hiller_and_crabbs_ranges(hammer, toe_m, expected):
    found = shown(house(300), hammers=[hammer], law="hiller_crabb", other_laws=OtherLaws(toe_depth_m=toe_m))
    assert (kinds(found), found.status) == (expected, "neutral" if expected else "pass")


def test_case_24_a_slow_vibrator_in_loose_sand():
    loose, dense = (ground_of([layered(f"20: {qc}/0.5")], -1) for qc in (4, 25))
    assert kinds(shown(house(200), hammers=[SLOW], ground=loose)) == ["resonance"]
    assert kinds(shown(house(200, settlement_sensitive=True), hammers=[SLOW])) == ["resonance"]
    assert shown(house(200), hammers=[SLOW], ground=dense).status == "pass"
    compared = shown(house(200), hammers=[Hammer(), SLOW], ground=loose)
    assert compared.status == "pass"
    assert compared.views[2].blocks[1].columns[0].cells == ["1: PVE 2350VM", "2: PVE 105M *"]
    readings = [Measurement(distance_m=x, velocity_mm_s=30 / x) for x in (5, 15, 40)]
    assert shown(house(200), hammers=[SLOW], ground=loose, measurements=readings, calibrate=True).status == "pass"


def test_the_weaker_direction_is_no_tick_where_the_other_fails():
    vertical = Cur166(direction="vertical")
    assert kinds(shown(house(40), cur166=vertical)) == ["weaker_direction"]
    assert [shown(house(40)).status, shown(house(60), cur166=vertical).status] == ["fail", "pass"]


def test_a_calibration_holds_beyond_its_readings_only_if_the_limit_is_met_within_them():
    readings = [Measurement(distance_m=x, velocity_mm_s=30 / x) for x in (4, 7, 10)]
    calibrated = {"measurements": readings, "calibrate": True}
    assert kinds(shown(house(30), **calibrated)) == ["farther_than_measured"]
    assert shown(house(30, "sbr_1"), **calibrated).status == "pass"
    assert kinds(shown(house(3, "din_steel_pipe"), **calibrated)) == ["nearer_than_measured"]


def test_a_monument_in_a_din_class_that_ignores_it():
    assert kinds(shown(house(80, "din_dwelling", sensitive=True))) == ["class_ignores_sensitivity"]
    assert shown(house(80, "din_sensitive", sensitive=True)).status == "pass"


def test_a_floor_that_was_not_asked_for_is_pointed_out():
    # The foundation may have 12.08 / 2.5 mm/s, and a timber floor 15 / 2.5 / 2.5.
    assert "A timber floor would have a unity check of 2.02" in shown(house(50.1)).warnings[0]
    assert shown(house(50.1, floor="timber")).status == "fail"
    assert "This is for foundations" in shown(house(50.1)).verdict


def test_readings_over_the_prediction_are_a_reservation_until_it_is_calibrated():
    readings = [Measurement(distance_m=x, velocity_mm_s=v) for x, v in ((10, 40), (30, 20), (55, 12))]
    found = shown(house(55), measurements=readings)
    # The reading at the house governs, and its limit is 12.08 / 2.5 mm/s.
    assert (kinds(found), "the unity check is 2.49" in found.warnings[0]) == (["readings_over_prediction"], True)
    assert shown(house(55), measurements=readings, calibrate=True).status == "fail"
    assert shown(house(300), measurements=readings).status == "pass"


def test_a_calibration_does_not_hide_a_reading_over_the_limit():
    readings = [*measured(range(10, 70), 5, 0.01), Measurement(distance_m=55, velocity_mm_s=12)]
    assert kinds(shown(house(55), measurements=readings, calibrate=True)) == ["reading_over_limit"]


@pytest.mark.parametrize("own", [{"variation": 0}, {"spread_factor": 0.1}])
def test_a_narrowed_spread_is_no_95_percent(own):
    assert kinds(shown(house(25), cur166=Cur166(**own))) == ["narrowed_spread"]
    assert shown(house(80), cur166=Cur166(**own)).status == "pass"


def test_an_own_damping_that_turns_the_verdict_is_pointed_out():
    found = shown(house(30), cur166=Cur166(alpha_per_m=0.1))
    assert (found.status, "by your own v0 or damping" in found.warnings[-1]) == ("pass", True)


@pytest.mark.parametrize(
    ("page", "row"), [({"sensitive": True}, {"sensitive": False}), ({"own_limit_mm_s": 1}, {"own_limit_mm_s": 5})]
)
def test_a_building_inside_the_safe_distance_gets_no_tick_until_its_row_says_why(page, row):
    assert kinds(shown(house(52), **page)) == ["limit_left_off_row"]
    assert shown(house(52, **row), **page).status == "pass"


@pytest.mark.parametrize("files", [[layered("6: 3/0.5, 20: 25/0.6", predrilled=6)], [layered("2: 25/0.6")], []])
def test_a_slow_vibrator_gets_no_tick_on_ground_that_was_not_measured(files):
    assert kinds(shown(house(80), hammers=[SLOW], ground=ground_of(files, -1))) == ["resonance"]
