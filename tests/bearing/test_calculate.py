"""Whole calculations run on uniform soils, where every answer has a closed form."""

import pytest

from geocore import InputError
from geocore.bearing import BearingInputs, Friction, Pile, calculate, document
from geocore.bearing.methods import koppejan, site
from geocore.bearing.methods.resistance import resistance
from geocore.ground.samples import sample_files
from tests.bearing.builders import SQUARE, clay_on_sand, sheet_of
from tests.builders import ground_of, uniform_sand


def test_uniform_sand():
    s = sheet_of(ground_of([uniform_sand(10)]))
    assert (float(s["R_b;cal"]), float(s["R_s;cal"]), float(s["F_nk"])) == pytest.approx(
        (0.7 * 10e3 * 0.09, 1.2 * 10 * 100, 0)
    )
    assert float(s["R_c;net;d"]) == pytest.approx(1830 / 1.39 / 1.2)


def test_the_disputed_factor_is_asked_for():
    ground = ground_of([uniform_sand(10)])
    with pytest.raises(InputError, match="no settled αp") as refusal:
        sheet_of(ground, pile=Pile(type="S6"))
    assert refusal.value.field == ("piles", 0, "alpha_p")
    assert float(sheet_of(ground, pile=Pile(type="S6", alpha_p=0.35))["q_b;max"]) == pytest.approx(3.5)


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


def test_changing_the_load_recomputes_no_resistance(monkeypatch):
    ground = ground_of(sample_files())
    before = calculate(BearingInputs(design_load_kn=300), ground)
    monkeypatch.setattr(koppejan, "averages", None)
    after = calculate(BearingInputs(design_load_kn=900, service_load_kn=700), ground)
    assert all(after.site.cpts[name] is found for name, found in before.site.cpts.items())
    assert after.required_tip_level_m < before.required_tip_level_m


def test_the_cautious_rule_and_the_other_piles_are_computed_only_when_they_are_read(monkeypatch):
    designs = []
    monkeypatch.setattr(site, "resistance", lambda *given: designs.append(given[1]) or resistance(*given))
    result = calculate(BearingInputs(piles=(SQUARE, Pile(type="B4"))), clay_on_sand())
    assert [(design.pile, design.zone_rule) for design in designs] == [(SQUARE, "settling")]
    found = document(result)
    assert [(design.pile, design.zone_rule) for design in designs[1:]] == [(SQUARE, "deepest_soft_layer")]
    (compare,) = (view for view in found.views if view.key == "compare")
    assert len(compare.blocks[0].columns[0].cells) == 4
    assert [(design.pile.type, design.edition) for design in designs[2:]] == [("B4", "2025"), ("B4", "2017")]


def test_piles_that_overlap_are_refused_also_if_they_are_only_compared():
    inputs = BearingInputs(piles=(SQUARE, Pile(width_m=1)), friction=Friction(negative="group", spacing_m=1))
    with pytest.raises(InputError, match="overlap"):
        calculate(inputs, clay_on_sand())
