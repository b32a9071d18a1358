import numpy as np
import pytest

from geocore import InputError
from geocore.core.formula import Expr
from geocore.ground import ProfileInputs, classification
from geocore.ground.editing import with_last_in_place, with_pasted_layers, with_profile
from geocore.ground.samples import synthetic_gef
from geocore.ground.soil_table import CLEAN_SAND, row_for
from tests.builders import gef, ground_of, layer, typed_ground, uniform_sand
from tests.shared_data import ROOT, needs_shared, real_files


def stresses(ground, *levels):
    found = ground.profile("table").stresses(np.array(levels))
    return found.total_kpa.tolist(), found.pore_kpa.tolist()


def test_stresses_with_the_water_inside_a_layer():
    ground = typed_ground([layer(1, dry=17, wet=19), layer(-2, "clay", 15, 15)], -6, water=0)
    assert stresses(ground, 0, -2, -6) == ([17, 17 + 38, 17 + 38 + 60], [0, 20, 60])


def test_open_water_adds_to_total_and_pore_pressure_alike():
    assert stresses(typed_ground([layer(-3)], -10, water=0), -3, -5) == ([30, 70], [30, 50])


def test_a_layer_with_its_own_head():
    ground = typed_ground([layer(0, "clay", 16, 16), layer(-5, head_m=1.5)], -10, water=-1)
    assert stresses(ground, -5, -7) == ([80, 120], [40, 85])


def test_the_water_level_is_assumed_until_it_is_set():
    files = [uniform_sand(10, level=2)]
    assumed, given = ground_of(files).profile("T"), ground_of(files, water_level_m=0.3).profile("T")
    assert (assumed.water_level_m, assumed.water_assumed, given.water_level_m, given.water_assumed) == (
        1,
        True,
        0.3,
        False,
    )


@pytest.mark.parametrize(
    ("qt", "fs", "index", "family"),
    [
        (15, 0.090, 1.634, classification.CLEAN_SAND),
        (2.5, 0.040, 2.514, classification.SILTY_SAND),
        (0.6, 0.018, 3.182, classification.ORGANIC_CLAY),
        (0.3, 0.027, 3.699, classification.PEAT),
    ],
)
def test_worked_examples_of_the_classification(qt, fs, index, family):
    assert float(classification.behaviour_index(Expr(qt / 0.1), Expr(100 * fs / qt))) == pytest.approx(index, abs=5e-4)
    assert classification.soil_families(np.array([qt]), np.array([fs])) == [family]


def test_the_row_of_table_2b_follows_from_qc_at_100_kpa():
    assert [row_for(CLEAN_SAND, 16, stress).phi_deg for stress in (50, 100, 200)] == [35, 32.5, 30]


def test_proposed_layers_find_the_strata_that_made_the_cpt():
    strata = [(-2, 6, 0.7), (-5, 0.4, 9), (-9, 0.8, 2.6), (-9.4, 1.2, 8), (-15, 18, 0.7)]
    profile = ground_of([("s.gef", synthetic_gef("S", strata, 0))]).profile("S")
    soils = [profile.layers[i].soil for i in profile.layer_index(np.array([-1, -3.5, -7, -9.2, -12]))]
    assert soils == ["sand", "peat", "clay", "peat", "sand"]
    assert profile.layers[-1].top_level_m == pytest.approx(-9.4, abs=0.15)


@needs_shared
def test_the_holland_peat_is_found_in_every_cpt_of_site_a():
    ground = ground_of(real_files("site_a_*"))
    assert all(ground.profile(name).is_soil(np.arange(-5.5, -2.5, 0.1), ("peat",)).sum() >= 10 for name in ground.names)


def test_cleaning_is_reported_and_the_predrilled_hole_is_no_soil():
    profile = ground_of([gef([0.1, 0.2, 0.2, 0.3], [-0.02, 1, 3, 4], 0.01)]).profile("T")
    assert profile.trace.qc_mpa.tolist() == [0, 2, 4]
    assert len(profile.notes) == 2
    predrilled = ground_of([("q.gef", (ROOT / "tests/data/quirks/q10_readings_above_predrill.gef").read_bytes())])
    assert predrilled.profile("Q10").trace.depth_m.size == 13
    assert "not measured" in predrilled.profile("Q10").layers[0].name


def test_a_cpt_without_a_level_asks_for_one_and_edited_layers_move_with_it():
    ground = ground_of([uniform_sand(10, level=None)])
    with pytest.raises(InputError, match="needs a ground level"):
        ground.profile("T")
    inputs = ground.profile_inputs("T").replace(ground_level_m=0, layers=[layer(0), layer(-4, "clay")])
    ground = with_profile(with_profile(ground, inputs, "T"), inputs.replace(ground_level_m=1.5), "T")
    assert ground.profile("T").tops_m.tolist() == [1.5, -2.5]


@pytest.mark.parametrize(
    ("tops", "bottom", "cause"), [([0, 2], -5, "layer 2 starts"), ([0, -6], -5, "bottom must lie below")]
)
def test_layers_out_of_order(tops, bottom, cause):
    with pytest.raises(InputError, match=cause):
        typed_ground([layer(top) for top in tops], bottom, 0).profile("table")


def test_a_pasted_table_with_bottoms():
    text = "van\ttot\tgrond\tγ\tγsat\tkleur\n1,5\t-2\tzand\t18\t20\tgeel\n-2\t-7,25\tveen\t11\t11\tbruin"
    profile, unused = with_pasted_layers(ProfileInputs(name="x"), text)
    assert (profile.layers, profile.bottom_level_m, unused) == (
        (layer(1.5), layer(-2, "peat", 11, 11)),
        -7.25,
        ["kleur"],
    )
    with pytest.raises(InputError, match=r"Row 1 ends at NAP −2\.00 m, but the next starts at NAP −3\.00 m"):
        with_pasted_layers(profile, text.replace("\n-2", "\n-3"))


def test_an_added_row_moves_to_its_level():
    assert with_last_in_place((layer(0), layer(-5), layer(-2)), 2) == (layer(0), layer(-2), layer(-5))


def test_the_note_on_unmeasured_ground_follows_its_edited_soil():
    ground = ground_of([gef(np.arange(2, 10, 0.02), 10, 0.05, "T")], water_level_m=0)
    top, *others = ground.profile("T").layers
    edited = with_profile(ground, ground.profile_inputs("T").replace(layers=[top.replace(soil="clay"), *others]), "T")
    assert "It is taken as loose sand, without a qc." in " ".join(ground.profile("T").notes)
    assert "It is taken as clay, without a qc." in " ".join(edited.profile("T").notes)
