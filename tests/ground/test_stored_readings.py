"""A CPT that release 0.2.0 stored keeps a right reading and loses a wrong one. The layouts are those that it wrote."""

import numpy as np
import pytest

from geocore.ground import Ground, GroundInputs, ProfileInputs, with_files
from geocore.ground.editing import absent_cpts
from tests.ground.written import FS, LENGTH, QC, ROWS, ags, assert_is, lines, table

STRESSES = "qc [MPa];fs [MPa]"


def stored(content, index_in_file=0, **layout):
    layout = layout and {"length_column": 1, "qc_column": 2, "fs_column": 3, "first_row": 2} | layout
    profile = ProfileInputs(name="C", file="f", index_in_file=index_in_file, layout=layout or None)
    return Ground(GroundInputs(profiles=[profile]), {"f": content})


def test_a_wrong_guess_is_mended():
    body = "".join(f"{z:9.2f}{2 * qc:19.2f}{qc:11.2f}{fs:11.4f}{0:11.1f}\n" for z, qc, fs in ROWS)
    aligned = f"Depth (m)   Total force (kN)   qc (MPa)   fs (MPa)   Tilt (°)\n{body}".encode()
    assert_is(stored(aligned, qc_column=4, fs_column=5).cpt("C"))
    beside = table(f"z [m];depth [m];{STRESSES}", 12 - LENGTH, LENGTH, QC, FS)
    assert_is(stored(beside, qc_column=3, fs_column=4).cpt("C"))
    below = stored(table(f"Diepte [m -NAP];{STRESSES}", 1 + LENGTH, QC, FS), length_unit="m NAP").cpt("C")
    assert_is(below, ROWS - [0.25, 0, 0])
    assert below.ground_level_m == -1.25


def test_a_guessed_unit_is_still_said():
    cpt = stored(table("depth;qc;fs"), first_row=2).cpt("C")
    assert_is(cpt)
    assert "states no unit for “qc”" in " ".join(cpt.warnings)


def test_another_datum_is_no_longer_called_nap():
    cpt = stored(table(f"Peil [m TAW];{STRESSES}", 7 - LENGTH, QC, FS), length_unit="m NAP").cpt("C")
    assert (cpt.ground_level_m, cpt.vertical_datum) == (None, "TAW")


def test_a_level_that_was_stored_as_nap_stays_so_and_says_so():
    cpt = stored(table(f"Niveau [m];{STRESSES}", 1 - LENGTH, QC, FS), length_unit="m NAP").cpt("C")
    assert cpt.ground_level_m == 0.75 and "names no datum" in " ".join(cpt.warnings)


@pytest.mark.parametrize("choice", [{"qc_unit": "bar"}, {"qc_column": 4}])
def test_the_users_own_choice_stays(choice):
    assert_is(stored(table(f"Depth [m];{STRESSES};other", LENGTH, 10 * QC, FS, QC), **choice).cpt("C"))


def test_cpts_that_were_merged_come_apart_and_the_rest_can_be_added():
    rows = [[*row, name] for name, readings in (("S1", ROWS), ("S2", ROWS[:5] * [1, 2, 2])) for row in readings]
    content = (f"Depth [m];{STRESSES};CPT\n" + lines(rows)).encode()
    ground = stored(content, first_row=2)
    assert_is(ground.cpt("C"))
    assert "hold 2 CPTs" in " ".join(ground.cpt("C").warnings)
    ground, report = with_files(ground, [("again", content)])
    assert (report.added, list(ground.files), absent_cpts(ground, "f")) == (["S2"], ["f"], [])
    np.testing.assert_allclose(ground.cpt("S2").qc_mpa, 2 * QC[:5])


def test_a_retest_does_not_take_the_place_of_the_next_location():
    content = ags([("A", "1", ROWS[:9]), ("A", "2", ROWS[:20]), ("B", "1", ROWS)])
    assert_is(stored(content, index_in_file=1).cpt("C"))
