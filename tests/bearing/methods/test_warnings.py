from geocore.bearing import BearingInputs, calculate
from geocore.ground.samples import synthetic_gef
from tests.bearing.builders import edited, pooled_site, run
from tests.builders import ground_of, layer, layered
from tests.shared_data import needs_shared, real_files


def test_one_cpt_in_two_files_is_noticed_when_pooled():
    ground = ground_of([("a.gef", synthetic_gef("A")), ("b.gef", synthetic_gef("B"))])
    assert "holds one CPT twice" in " ".join(calculate(BearingInputs(pooling="all"), ground).warnings)


def test_too_much_variation_is_reported():
    assert "variation" not in " ".join(pooled_site([9, 10, 10, 11], pooling="all")[1].warnings)
    assert "They vary 18.3 %" in " ".join(pooled_site([7, 10, 10, 11], pooling="all")[1].warnings)


@needs_shared
def test_site_a_falls_again_above_its_weak_layer():
    result = calculate(BearingInputs(design_load_kn=None), ground_of(real_files("site_a_*"), water_level_m=-0.4))
    assert any(top >= -18.5 >= bottom for top, bottom in result.site.falls(None))
    assert "falls again" in " ".join(result.warnings)


def test_a_cautious_rule_that_lacks_a_friction_angle_says_so_and_leaves_the_result_standing():
    ground = ground_of([layered("16: 12/0.6, 16.3: 1/4, 28: 12/0.6")], -1)
    ground = edited(ground, layers=[layer(0, phi_deg=30), layer(-16, "clay", 16, 16), layer(-16.3, phi_deg=30)])
    result, found = run(ground=ground)
    assert result.required_tip_level_m is not None
    assert "could not be tried. Negative friction needs φ′" in " ".join(found.warnings)
