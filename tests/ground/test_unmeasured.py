"""What a profile knows about its own limits: holes, zeros, the bed under water, and one CPT in two files."""

import numpy as np
import pytest

from geocore import InputError
from geocore.ground import read_cpts, with_files
from geocore.ground.editing import with_profile
from geocore.ground.plots import soil_bands
from tests.builders import gef, ground_of, layered
from tests.shared_data import needs_shared, real_files, shared_files

UNDER_WATER = "7.8: 0.01/0.1, 25: 12/0.6"
WATER_DEPTH = "#MEASUREMENTVAR= 15, 7.0, m, waterdiepte"


def profile_of(file, water=-1):
    return ground_of([file], water).profile("T")


@pytest.mark.parametrize("path", shared_files("cpt/real/[!re]*.*ml"))
def test_case_01_no_layer_of_a_real_cpt_has_a_qc_without_readings(path):
    ground = ground_of([(path.name, path.read_bytes())], 0)
    profile = ground.profile(ground.names[0])
    above_first_reading = profile.bottoms_m > profile.ground_level_m - profile.trace.depth_m[0] - 0.03
    assert np.isnan(profile.mean_qc_mpa[above_first_reading]).all()
    assert np.isfinite(profile.mean_qc_mpa[profile.measured_layers]).all() or profile.trace.step_m > 0.1


def test_a_gap_is_a_layer_of_its_own_without_qc_and_is_hatched():
    profile = profile_of(layered("20: 15/0.6", gap=(4, 5)))
    assert profile.unmeasured == [(-4, -5)]
    (hatched,) = [band for band in soil_bands(profile) if band.hatched]
    assert (hatched.top, hatched.bottom) == (-4, -5)
    assert np.isnan(profile.mean_qc_mpa).tolist() == [top == -4 for top in profile.tops_m]


def test_case_09_a_long_run_of_zeros_is_no_measurement():
    depth = np.arange(1, 1001) * 0.02
    qc = np.where((depth > 15.01) & (depth < 16.01), 0, 1.0)
    profile = profile_of(gef(depth, qc, np.where((depth > 5.01) & (depth < 9.01), 0, 0.035)))
    assert np.array(profile.without_friction) == pytest.approx(np.array([[-5.02, -9]]))
    assert np.array(profile.unmeasured) == pytest.approx(np.array([[-15, -16.02]]))
    assert {layer.soil for layer in profile.layers if not -15.1 < layer.top_level_m < -14.9} <= {"clay", "peat"}


def test_a_few_zeros_are_readings():
    depth = np.arange(1, 501) * 0.02
    profile = profile_of(gef(depth, 5, np.where(depth > 9.9, 0, 0.03)))
    assert np.isfinite(profile.trace.fs_mpa).all() and not profile.without_friction


def test_case_13_thick_sand_is_classed_by_its_stress():
    names = [layer.name for layer in profile_of(layered("40: 22/0.6")).layers]
    assert names == ["sand, clean, dense", "sand, clean, medium", "sand, clean, loose"]


def test_thick_clay_that_stiffens_with_depth_is_not_one_layer():
    depth = np.arange(1, 1001) * 0.02
    qc = 0.6 + 0.1 * depth
    layers = profile_of(gef(depth, qc, 0.025 * qc)).layers
    assert layers[0].undrained_strength_kpa < layers[-1].undrained_strength_kpa


@needs_shared
def test_case_19_one_cpt_in_two_formats_is_already_in_the_project():
    ground, report = with_files(ground_of([]), real_files("bro_063044.*"))
    assert (len(ground.names), report.already_present) == (1, ["bro_063044.xml"])


def test_another_cpt_with_the_same_name_or_readings_is_added():
    files = [layered("9: 5/1", place=(0, 0)), layered("9: 6/1", place=(0, 0)), layered("9: 5/1", place=(9, 0))]
    assert len(ground_of([*files, layered("9: 5/1", "U", place=(0, 0))]).names) == 4


@needs_shared
def test_case_20_the_stated_water_depth_is_assumed():
    ground = ground_of(real_files("bro_157983.gef"))
    profile = ground.profile(ground.names[0])
    assert profile.water_assumed and profile.water_level_m == pytest.approx(profile.ground_level_m + 5)


@needs_shared
def test_case_21_a_mechanical_cone_is_known_as_such():
    assert [read_cpts(content)[0].is_mechanical for _, content in real_files("bro_00[35]*.xml")] == [False, True]


@pytest.mark.parametrize("zero", ["ponton", "bovenkant dek", "Pontoon deck", "maaiveld", ""])
def test_case_22_an_open_bed_level_is_asked_for(zero):
    file = layered(UNDER_WATER, level=1.3, header=[f"#MEASUREMENTTEXT= 9, {zero}, referentie", WATER_DEPTH])
    ground = ground_of([file])
    with pytest.raises(InputError, match=r"depth at which the soil starts.* 7 m of water") as asked:
        ground.profile("T")
    assert asked.value.field == ("bed_depth_m",) and ground.cpt("T").ground_level_m is None
    profile = with_profile(ground, ground.profile_inputs("T").replace(bed_depth_m=7.8), "T").profile("T")
    assert (profile.ground_level_m, profile.water_level_m) == (-6.5, 0.5)
    assert {layer.soil for layer in profile.layers} == {"sand"} and profile.bottom_level_m == pytest.approx(-23.7)


def test_case_22_soil_starts_at_the_bed_where_the_file_says_where_that_is():
    header = ["#MEASUREMENTTEXT= 9, waterspiegel, referentie", WATER_DEPTH]
    profile = profile_of(layered("7: 0.01/0.1, 25: 12/0.6", level=0.5, header=header), None)
    assert (profile.ground_level_m, profile.water_level_m) == (-6.5, 0.5)
    assert {layer.soil for layer in profile.layers} == {"sand"}
