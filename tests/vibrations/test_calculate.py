import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from geocore import InputError
from geocore.core.sheets import original_sheet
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
from geocore.vibrations.inputs import LAWS
from geocore.vibrations.original import SHEET_SOIL, caland, ijmuiden

VIBRATOR, IMPACT = Hammer(), Hammer(model="IHC S120")


def predicted(hammer=VIBRATOR, **more):
    return calculate(VibrationsInputs(hammers=(hammer,), **more)).predictions[0]


def ratios(inputs, **changes):
    x, v = np.array([(m.distance_m, m.velocity_mm_s) for m in inputs.measurements]).T
    return v / calculate(inputs.replace(hammers=inputs.hammers[:1], **changes)).predictions[0].velocity_mm_s(x)


@pytest.mark.parametrize(
    ("changes", "lowest", "highest"),
    [
        ({"confidence": "50"}, 0.76, 2.46),
        ({"cur166": Cur166(), "confidence": "95"}, 0.19, 0.65),
        ({"law": "attewell_farmer", "confidence": "50"}, 0.20, 1.27),
        ({"law": "attewell_1992", "confidence": "50"}, 0.43, 1.88),
        ({"law": "hiller_crabb", "confidence": "50"}, 0.59, 8.06),
        ({"law": "hiller_crabb", "confidence": "95"}, 0.13, 1.82),
    ],
)
def test_each_law_against_the_ijmuiden_measurements(changes, lowest, highest):
    found = ratios(ijmuiden(), **changes)
    assert (found.min(), found.max()) == pytest.approx((lowest, highest), abs=0.005)


def test_the_claim_on_the_page_that_50_percent_was_too_low_on_15_of_16():
    found = np.concatenate([ratios(site, confidence="50") for site in (ijmuiden(), caland())])
    assert (np.sum(found > 1), found.size) == (15, 16)
    assert "15 of the 16" in document(calculate(VibrationsInputs())).notes[1]
    assert VibrationsInputs().confidence == "95"


@pytest.mark.parametrize("case", original_sheet("vibrations", "vib_attewell_1992")["inputs"]["derived_example"])
def test_attewell_1992(case):
    hammer = Hammer(model="vibrator", power_kw=case["power_kW"], speed_rpm=60 * case["frequency_Hz"])
    found = predicted(hammer, law="attewell_1992", confidence="50").velocity_mm_s(np.array(case["distances_m"]))
    assert found == pytest.approx(case["v_mm_s"], abs=5e-4)


def test_closed_forms():
    assert predicted(IMPACT).velocity_mm_s(15) == pytest.approx(
        0.0599 * math.sqrt(96000 / 3) * math.exp(-0.3), rel=1e-3
    )
    by_toe = predicted(IMPACT, law="hiller_crabb", other_laws=OtherLaws(soil_factor=1.5, toe_depth_m=12))
    assert by_toe.velocity_mm_s(5) == pytest.approx(1.5 * math.sqrt(120_000) / 13**1.3)
    by_moment = predicted(Hammer(model="vibrator", eccentric_moment_kgm=50)).sheet(5)
    assert float(by_moment["F"]) == pytest.approx(2900, abs=1)
    groningen = predicted(cur166=Cur166(soil="groningen"), confidence="99")
    assert groningen.velocity_mm_s(5) == pytest.approx((1.7 + 5.1) * math.exp(0.7 * 2.33 * 1.8))


@pytest.mark.parametrize(
    ("hammer", "limit_class", "floor", "allowed"),
    [
        (VIBRATOR, "sbr_2", None, 4.83),
        (VIBRATOR, "sbr_2_sensitive", None, 2.84),
        (VIBRATOR, "sbr_2", "timber", 15 / 2.5 / 2.5),
        (IMPACT, "sbr_1", None, 20 / 1.5),
        (IMPACT, "sbr_1_sand", None, 10 / 1.6),
        (IMPACT, "sbr_2_sand", None, 5 / 1.5),
        (VIBRATOR, "sbr_2_sand", None, 1000 / (2 * math.pi * 2300 / 60)),
        (IMPACT, "din_dwelling", None, 5),
        (VIBRATOR, "din_commercial", "concrete", 10 / 1.7),
        (VIBRATOR, "din_sensitive", None, 2.5),
        (VIBRATOR, "din_masonry_pipe", None, 25),
        (VIBRATOR, "sbr_b", "concrete", 0.48 / 0.64 / 1.7),
    ],
)
def test_limits(hammer, limit_class, floor, allowed):
    building = Building(name="b", distance_m=20, limit_class=limit_class, floor=floor)
    (check,) = calculate(VibrationsInputs(hammers=(hammer,), buildings=(building,))).checks
    assert check.resistance == pytest.approx(allowed, abs=0.005)


def test_nuisance_uses_the_median_and_gains_from_short_days():
    building = Building(name="b", distance_m=5, limit_class="sbr_b")
    (check,) = calculate(VibrationsInputs(buildings=(building,), assessment=Assessment(days=30, hours=3))).checks
    assert (check.demand, check.resistance) == pytest.approx((6.7, 0.2 / 0.5 / 0.64 / 2.5))


def test_safe_distance_and_a_verdict_per_building():
    buildings = tuple(
        Building(name=str(x), distance_m=x, limit_class="sbr_2", own_limit_mm_s=3.35) for x in (19.9, 20.1)
    )
    result = calculate(VibrationsInputs(cur166=SHEET_SOIL, confidence="50", own_limit_mm_s=3.35, buildings=buildings))
    assert result.safe_distance_m == pytest.approx(5 * (6.7 / 3.35) ** 2)
    assert ([check.passes for check in result.checks], document(result).status) == ([False, True], "fail")
    assert document(result).verdict.endswith("1 of 2. The worst, 19.9, needs 20.0 m.")


def test_each_hammer_is_held_against_the_objects():
    # At 50 % and 5 m the sheet's soil gives 1.6 + 0.002 (F − 350) mm/s: 1.9 and 5.9.
    hammers = [Hammer(model="vibrator", force_kn=force) for force in (500, 2500)]
    buildings = [
        Building(name=str(limit), distance_m=5, limit_class="sbr_2", own_limit_mm_s=limit) for limit in (1, 4, 9)
    ]
    result = calculate(VibrationsInputs(hammers=hammers, cur166=SHEET_SOIL, confidence="50", buildings=buildings))
    assert list(document(result).views[2].blocks[1].columns[-1].cells) == [1, 2]


@given(st.sampled_from(list(LAWS)), st.sampled_from([VIBRATOR, IMPACT]), st.floats(2, 300))
def test_the_distance_for_a_velocity_inverts_the_law(law, hammer, distance):
    prediction = predicted(hammer, law=law)
    assert prediction.distance_m("v", prediction.velocity_mm_s(distance)) == pytest.approx(distance, rel=1e-4)


def measured(distances, v5, alpha):
    return tuple(
        Measurement(distance_m=x, velocity_mm_s=v5 * math.sqrt(5 / x) * math.exp(-alpha * (x - 5))) for x in distances
    )


def test_calibration_recovers_the_law_and_scales_to_another_hammer():
    hammers = (VIBRATOR, Hammer(model="PVE 105M"), IMPACT)
    found = calculate(
        VibrationsInputs(hammers=hammers, measurements=measured([3, 10, 30], 12, 0.04), calibrate=True, confidence="50")
    ).predictions
    assert [p.velocity_mm_s(20) for p in found[:2]] == pytest.approx(6 * math.exp(-0.6) * np.array([1, 5.2 / 6.7]))
    assert not found[2].is_calibrated
    assert predicted(measurements=measured([3, 10, 30], 12, -0.02), calibrate=True).calibration.alpha_per_m == 0


def test_the_calibrated_95_percent_follows_the_scatter():
    pairs = tuple(
        m.replace(velocity_mm_s=m.velocity_mm_s * math.exp(e))
        for m in measured([3, 10, 30], 12, 0.04)
        for e in (-0.3, 0.3)
    )
    # Six readings: σ = 0.3 √(6/4), and Student's t for 4 degrees of freedom is 2.132.
    expected = 12 * math.exp(2.132 * 0.3 * math.sqrt(6 / 4) * math.sqrt(7 / 6))
    assert predicted(measurements=pairs, calibrate=True).velocity_mm_s(5) == pytest.approx(expected, rel=1e-4)


@pytest.mark.parametrize(
    ("more", "cause", "field"),
    [
        (
            {"measurements": measured([5, 5, 10], 9, 0), "calibrate": True},
            "three distances or more; there are 2",
            ("measurements",),
        ),
        ({"cur166": Cur166(soil="maasvlakte")}, "no values for PVE 2350VM", ("cur166", "soil")),
        ({"hammer": Hammer(model="2335VM")}, "needs the force", ("hammers", 0, "force_kn")),
        ({"hammer": Hammer(model="ICE 36RF"), "law": "attewell_1992"}, "rated power", ("hammers", 0, "power_kw")),
    ],
)
def test_what_is_missing_is_named_at_its_field(more, cause, field):
    with pytest.raises(InputError, match=cause) as refusal:
        predicted(**more)
    assert refusal.value.field == field


def test_a_calibration_keeps_a_margin_bounds_its_damping_and_knows_its_range():
    lined_up = predicted(measurements=measured([5, 10, 20], 10, 0.02), calibrate=True)
    assert lined_up.velocity_mm_s(5) == pytest.approx(10 * math.exp(0.7 * 1.645 * 0.5))
    far = Building(name="b", distance_m=60, limit_class="sbr_b")
    result = calculate(VibrationsInputs(measurements=measured([3, 5, 20], 8, 0.3), calibrate=True, buildings=(far,)))
    assert result.predictions[0].calibration.alpha_per_m == 0.1
    assert "outside the 3 to 20 m" in " ".join(result.warnings)


def test_a_distance_must_be_positive():
    with pytest.raises(InputError, match="larger than zero"):
        predicted().velocity_mm_s(0)
    with pytest.raises(InputError, match="Distance is -3"):
        Building(name="b", distance_m=-3, limit_class="sbr_2")


def test_recalled_figures_are_named_once():
    assert sum("Recalled" in note for note in document(calculate(ijmuiden())).notes) == 1
    unrecalled = VibrationsInputs(law="hiller_crabb", limit_class="din_dwelling")
    assert not any("Recalled" in note for note in document(calculate(unrecalled)).notes)
