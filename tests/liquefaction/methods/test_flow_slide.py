"""The simple check for a flow slide, and the retrogression length."""

import pytest

from geocore.core.sheets import original_sheet
from geocore.liquefaction import LiquefactionInputs, OtherSlope, Slope, calculate, document
from geocore.liquefaction.methods.flow_slide import loosest_mean, retrogression
from tests.builders import layer, typed_ground
from tests.liquefaction.cases import PA, result


def deep_slide(layers=None, **slope):
    ground = typed_ground(layers or [layer(0, qc_mpa=3, fs_mpa=0.012)], -70, 0)
    return calculate(LiquefactionInputs(profile="table", flow_slide=True, slope=Slope(**slope)), ground).slide


def slide(layers=None, **slope):
    ground = typed_ground(layers or [layer(0, qc_mpa=3, fs_mpa=0.012)], -14, water=0)
    return calculate(LiquefactionInputs(profile="table", flow_slide=True, slope=Slope(**slope)), ground)


def outcomes(layers=None, **slope):
    return [step.outcome for step in slide(layers, **slope).slide.steps]


@pytest.mark.parametrize(("height", "cot"), [(39, 15), (40, 20)])
def test_the_geometry_of_a_flow_slide(height, cot):
    s = deep_slide(height_m=height, cot_slope=5, foreshore_m=30).geometry
    expected = [7 * (height / 24) ** (1 / 3), 2 * height + cot * height * 2 / 3, 30 + 5 * height * 2 / 3]
    assert [float(s[symbol]) for symbol in ("cotα_max", "x_line", "x_slope")] == pytest.approx(expected)


@pytest.mark.parametrize(
    ("height", "least"), [(5, 2), (10, 2.5), (15, 3), (20, 3.5), (25, 4), (30, 4.7), (35, 5.4), (40, 6)]
)
def test_the_slopes_that_breach(height, least):
    for height_m in (height - 4.9, height):
        coarse = {"height_m": max(height_m, 0.5), "d50_um": 201, "d15_um": 101}
        assert [deep_slide(cot_slope=cot, **coarse).steps[4].outcome for cot in (least - 0.01, least)] == ["yes", "no"]


def test_sand_is_fine_up_to_a_d15_of_100_um():
    assert deep_slide(cot_slope=8, d50_um=300, d15_um=100).steps[4].outcome == "yes"


def test_a_steep_slope_fails_from_5_m():
    assert [deep_slide(height_m=height, cot_slope=3).steps[1].outcome for height in (4.9, 5)] == ["no", "yes"]


def test_loose_sand_counts_down_to_half_a_height_under_the_toe():
    def outcome(top_m):
        layers = [layer(0, "clay"), layer(top_m, qc_mpa=5, fs_mpa=0.02), layer(-20, "clay")]
        return deep_slide(layers, height_m=10).steps[3].outcome

    assert [outcome(-14.9), outcome(-15.1)] == ["yes", "no"]


@pytest.mark.parametrize(("psi", "outcome"), [(-0.049, "yes"), (-0.051, "no")])
def test_sand_can_flow_above_a_state_parameter_of_minus_005(psi, outcome):
    """At σ′v = pa the exponent drops out. Q is found from ψ, with a friction ratio of 0.1 % for which Kc is 1."""
    net_mpa = 10 ** ((0.56 - psi) / 0.33) * PA / 1000
    found = result(PA / 10, net_mpa + 2 * PA / 1000, net_mpa / 1000, flow_slide=True, slope=Slope(height_m=5))
    assert found.slide.steps[3].outcome == outcome


def test_the_retrogression_length_with_the_recalled_means():
    assert deep_slide(height_m=18, cot_slope=4).retreat_m == pytest.approx(37.12, abs=0.005)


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
    points = slide([layer(0, qc_mpa=9), layer(-4, qc_mpa=9), layer(-6, qc_mpa=9)]).main.points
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
