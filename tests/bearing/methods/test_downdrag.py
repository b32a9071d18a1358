import math

import pytest

from geocore.bearing import CptSettings, Friction, Pile, SiteWorks
from geocore.ground.editing import with_profile
from tests.bearing.builders import clay_on_sand, coarse_clay_on_sand, sheet_of, values
from tests.builders import layer


@pytest.mark.parametrize(
    ("more", "force"),
    [
        ({}, 1.2 * 0.25 * 6 * 8**2 / 2),
        ({"works": SiteWorks(surcharge_kpa=10)}, 1.2 * 0.25 * (6 * 8**2 / 2 + 80)),
        ({"works": SiteWorks(excavation_level_m=-3)}, 1.2 * 0.25 * 6 * 5**2 / 2),
        ({"head_level_m": -2}, 1.2 * 0.25 * 6 * (8**2 - 2**2) / 2),
        ({"friction": Friction(negative="slip_layer")}, 1.2 * 8 * 20),
        ({"friction": Friction(negative="none")}, 0),
        ({"friction": Friction(negative="group", spacing_m=6)}, 1.2 * 0.25 * 6 * 8**2 / 2),
        # With k = O K / A, Δσ = γ′ (h − (1 − exp(−k h)) / k).
        ({"friction": Friction(negative="group", spacing_m=1)}, 1.2 * 6 * (8 - (1 - math.exp(-0.3 * 8)) / 0.3)),
        ({"per_cpt": (CptSettings(cpt="T", negative_bottom_m=-4),)}, 1.2 * 0.25 * 6 * 4**2 / 2),
        ({"zone_boundary_m": -4}, 1.2 * 0.25 * 6 * 4**2 / 2),
    ],
)
def test_negative_friction(more, force):
    assert float(sheet_of(clay_on_sand(), -14, **more)["F_nk;d"]) == pytest.approx(force, rel=1e-4)


def test_proposed_layers_drag_with_their_high_weights():
    ground = clay_on_sand()
    inputs = ground.profile_inputs("T")
    soft = layer(0, "clay", 14, 14, phi_deg=17.5, name="clay, clean, soft")
    ground = with_profile(ground, inputs.replace(layers=(soft, inputs.layers[1])), "T")
    assert float(sheet_of(ground, -14)["F_nk"]) == pytest.approx(1.2 * 0.25 * (17 - 10) * 32)


@pytest.mark.parametrize(("share", "factor"), [(0.99, 1.2), (1.01, 1.0)])
def test_piles_are_a_group_under_the_root_of_ten_d_h(share, factor):
    friction = Friction(negative="group", spacing_m=share * math.sqrt(10 * 1.13 * 0.3 * 8))
    force, design = values("F_nk F_nk;d", coarse_clay_on_sand(), friction=friction)
    assert design / force == pytest.approx(factor)


@pytest.mark.parametrize(("pile_type", "delta_deg"), [("B1", 22.5), ("B2", 30)])
def test_negative_friction_grows_with_the_root_of_ocr_where_that_holds(pile_type, delta_deg):
    works = SiteWorks(ocr=4, overconsolidated_below_m=-4)
    normal = 0.5 * math.tan(math.radians(delta_deg))
    expected = 1.2 * 6 * (max(normal, 0.25) * 4**2 + 2 * normal * (8**2 - 4**2)) / 2
    found = values("F_nk", coarse_clay_on_sand(30), piles=(Pile(type=pile_type, width_m=0.3),), works=works)
    assert found == pytest.approx([expected])
