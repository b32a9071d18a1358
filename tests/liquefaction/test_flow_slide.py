import pytest

from geocore.core.sheets import original_sheet
from geocore.liquefaction import LiquefactionInputs, OtherSlope, Slope, calculate, document
from geocore.liquefaction.flow_slide import loosest_mean, retrogression
from tests.builders import layer, typed_ground


def slide(layers=None, **slope):
    ground = typed_ground(layers or [layer(0, qc_mpa=3, fs_mpa=0.012)], -14, water=0)
    return calculate(LiquefactionInputs(profile="table", flow_slide=True, slope=Slope(**slope)), ground)


def outcomes(layers=None, **slope):
    return [step.outcome for step in slide(layers, **slope).slide.steps]


@pytest.mark.parametrize(
    "case", original_sheet("liquefaction", "flow_slide_retrogression")["inputs"]["derived_example"]
)
def test_retrogression(case):
    s = retrogression(Slope(height_m=case["H_m"], cot_slope=case["cot_alpha"], area_ratio=case["c"]))
    assert (float(s["x"]), float(s["L"])) == pytest.approx((case["x_m"], case["L_m"]), abs=5e-5)


def test_a_slope_too_flat_to_slide_has_no_length():
    assert slide(cot_slope=12).slide.retreat_m in (0, None)
    found = slide(cot_slope=20).slide
    assert found.retreat_m is None
    assert "must be the flattest" in found.warnings[0]


@pytest.mark.parametrize(("foreshore_m", "said"), [(0, True), (500, False)])
def test_the_conclusion_says_when_a_slide_is_not_ruled_out(foreshore_m, said):
    reservations = document(slide(height_m=8, cot_slope=2, foreshore_m=foreshore_m)).reservations
    assert ("flow_slide" in [reservation.kind for reservation in reservations]) == said


def test_each_step_switches_at_its_limit():
    # At H = 24: the line lies 48 + 15 × 16 = 288 m out, and the flattest slope that flows is 1 : 7.
    assert [outcomes(height_m=24, cot_slope=5, foreshore_m=b)[0] for b in (207, 209)] == ["yes", "no"]
    assert [outcomes(height_m=24, cot_slope=6, steepest_cot=cot)[1] for cot in (3.9, 4)] == ["yes", "no"]
    assert [outcomes(height_m=24, cot_slope=cot)[2] for cot in (6.9, 7.1)] == ["yes", "no"]
    assert [outcomes([layer(0, qc_mpa=qc, fs_mpa=fs)])[3] for qc, fs in ((5, 0.02), (40, 0.2), (5, None))] == [
        "yes",
        "no",
        "unknown",
    ]
    coarse = {"height_m": 28, "d50_um": 300, "d15_um": 150}
    assert [outcomes(cot_slope=cot, **coarse)[4] for cot in (4.6, 4.7)] == ["yes", "no"]
    assert [outcomes(cot_slope=8, **sand)[4] for sand in ({"d50_um": 200}, {"d50_um": 201})] == ["yes", "unknown"]


def test_design_height_with_a_foreshore_and_a_dike():
    found = slide(top_level_m=1, height_m=10, cot_slope=4, foreshore_m=20, dike_height_m=5, dike_cot=3).slide
    assert float(found.geometry["H_R"]) == pytest.approx(10 + 1 + 10 * 4 / 5)


def test_the_loosest_five_metres():
    points = slide([layer(0, qc_mpa=9), layer(-4, qc_mpa=9), layer(-6, qc_mpa=9)]).main.capacity.points
    psi = points.qc_kpa * 0 + [-0.1, 0.0, -0.2]
    assert loosest_mean(points, psi, 0, -12) == pytest.approx(-0.3 / 5)


def test_ratios_follow_the_originals_rule_of_thumb():
    others = (
        OtherSlope(cot_slope=3),
        OtherSlope(cot_slope=4.5, height_m=24),
        OtherSlope(cot_slope=4.5, psi_change=0.1),
    )
    flow, breach = zip(*slide(others=others).slide.ratios, strict=True)
    assert flow == pytest.approx((7.6, 15.6, 10), abs=0.05)
    assert breach == pytest.approx((1.5**5, 3**5, 1))
