import pytest

from geocore.tension import document
from tests.builders import layer
from tests.tension.cases import (
    lone_pile,
    on_layers,
)


def test_a_cpt_made_after_digging_is_questioned_or_leaves_the_swell_unknown():
    assert "T started above the floor" in " ".join(
        on_layers([(0, "sand", 20)], excavation_m=-8, order="cpt_after").warnings
    )
    late = document(on_layers([(-6, "clay", 17), (-10, "sand", 20)], excavation_m=-6, order="cpt_after"))
    assert "unloading is unknown" in " ".join(late.warnings) and "Nothing swells" not in late.basis


def test_a_pile_outside_the_rule_is_no_plain_pass():
    found = document(on_layers([(0, "sand", 20)], excavation_m=-3, tip_level_m=-8))
    assert (found.status, "not demonstrated" in found.reservations[0].text) == ("neutral", True)


@pytest.mark.parametrize(
    ("length", "diameter", "words"),
    [
        (6.9, 0.3, "lies outside"),
        (7.1, 0.3, None),
        (49, 0.5, None),
        (51, 0.5, "lies outside"),
        (13.4, 1, "slenderness"),
        (13.6, 1, None),
    ],
)
def test_the_range_of_the_rule(length, diameter, words):
    warnings = " ".join(lone_pile(tip_level_m=-length, diameter_m=diameter).warnings)
    assert words in warnings if words else "not demonstrated" not in warnings


@pytest.mark.parametrize(("sand_m", "warned"), [(1.2, True), (1.3, False)])
def test_the_rule_needs_half_the_friction_from_sand(sand_m, warned):
    """Sand gives 70 kPa and clay 10, so over 10 m they are equal with 1.25 m of sand."""
    layers = (layer(0, "clay", qc_mpa=1), layer(sand_m - 11, qc_mpa=10))
    assert ("comes from clay" in " ".join(lone_pile(layers).warnings)) == warned
