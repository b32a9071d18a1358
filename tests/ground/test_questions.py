"""A reading that no soil has is asked about in every format, and nothing is computed with it until it is answered."""

import numpy as np
import pytest

from geocore import InputError
from geocore.ground import Ground, with_files
from geocore.ground.editing import with_file, with_guess, with_profile
from geocore.project import Project
from geocore.project.file_format import from_json, to_json
from tests.ground.written import FS, LENGTH, QC, ROWS, ags, assert_is, bro, dov, gef, table

WRITERS = {
    "GEF": gef,
    "BRO": bro,
    "AGS": lambda rows: ags([("A", "1", rows)]),
    "table": lambda rows: table("Depth [m];qc [MPa];fs [MPa]", *rows.T),
}
MISTAKES = {
    "fs in kPa": ROWS * [1, 1, 1000],
    "qc in kPa": ROWS * [1, 1000, 1],
    "both in kPa": ROWS * [1, 1000, 1000],
    "qc in bar": ROWS * [1, 10, 1],
    "fs in bar": ROWS * [1, 1, 10],
    "depth in cm": ROWS * [100, 1, 1],
    "swapped": ROWS[:, [0, 2, 1]],
}


def added(content):
    ground, report = with_files(Ground(), [("given", content)])
    if report.refused:
        assert list(report.correctable) == ["given"]
        ground = with_file(ground, "given", content)
    (name,) = ground.names
    return with_profile(ground, ground.profile_inputs(name).replace(name="C", ground_level_m=0), name)


def confirmed(ground):
    inputs = ground.profile_inputs("C")
    return with_profile(ground, inputs.replace(corrections=inputs.corrections.replace(confirmed=True)), "C")


def assert_the_guess_mends(content, rows=ROWS):
    ground = added(content)
    with pytest.raises(InputError, match=r"needs your answer.*Probably"):
        ground.profile("C")
    answered = Project("P", with_profile(ground, with_guess(ground, "C"), "C"))
    stored = from_json(to_json(answered), answered.ground.files.get).ground
    assert_is(stored.cpt("C"), rows)
    return stored.profile("C")


@pytest.mark.parametrize("mistake", MISTAKES)
@pytest.mark.parametrize("form", WRITERS)
def test_a_wrong_unit_or_column_is_asked_about(form, mistake):
    profile = assert_the_guess_mends(WRITERS[form](MISTAKES[mistake]))
    assert form == "table" or "As corrected on Ground" in " ".join(profile.notes)


def test_a_friction_that_is_too_small():
    assert_the_guess_mends(dov(ROWS / [1, 1, 1000]))


@pytest.mark.parametrize(
    ("heading", "axis"),
    [
        ("z [m]", 30 - LENGTH),
        ("z [m]", -4 - LENGTH),
        ("Depth [m]", 30 - LENGTH),
        ("Diepte [m NAP]", 1 + LENGTH),
        ("Level [m]", LENGTH),
    ],
)
def test_a_direction_that_is_not_sure_is_asked_about(heading, axis):
    assert_the_guess_mends(table(f"{heading};qc [MPa];fs [MPa]", axis, QC, FS), ROWS - [0.25, 0, 0])


@pytest.mark.parametrize(
    "content",
    [
        table("Depth [m];qc [MPa];fs [MPa];qc [MPa]", *ROWS.T, 2 * QC),
        gef(np.column_stack([ROWS, 2 * QC]), ("m", "MPa", "MPa", "MPa"), numbers=(1, 2, 3, 2)),
    ],
    ids=["table", "GEF"],
)
def test_two_columns_of_qc_are_asked_about(content):
    with pytest.raises(InputError, match="Columns 2 and 4"):
        added(content).profile("C")


def test_a_confirmation_holds_for_the_readings_that_were_shown():
    ground = confirmed(added(gef(MISTAKES["qc in bar"])))
    assert "confirmed" in " ".join(ground.profile("C").notes)
    inputs = ground.profile_inputs("C")
    ground = with_profile(ground, inputs.replace(corrections=inputs.corrections.replace(fs_unit="kPa")), "C")
    with pytest.raises(InputError, match="needs your answer"):
        ground.profile("C")


def test_what_no_cone_measures_cannot_be_confirmed():
    with pytest.raises(InputError, match="no cone measures"):
        confirmed(added(gef(MISTAKES["qc in kPa"]))).profile("C")
