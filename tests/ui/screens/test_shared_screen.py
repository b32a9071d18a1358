"""One tab, run without a browser, while a colleague changes the project under it."""

import sqlite3
from contextlib import closing

import pytest
from streamlit.testing.v1 import AppTest

from geocore.bearing import BearingInputs, Pile
from geocore.core.inputs import with_value
from geocore.project import Project, database
from geocore.project.backup import back_up, restore
from geocore.project.database import FILE_NAME, data_folder
from geocore.ui.server.launch import SHELL_SCRIPT
from geocore.ui.server.workspace import page_file
from geocore.vibrations import Hammer, VibrationsInputs
from tests.builders import ground_of, layer, store_in, typed_ground, uniform_sand


class Scene:
    def __init__(self, project, page):
        self.colleague = store_in(data_folder(), "Colleague")
        self.key = self.colleague.create(project)
        self.tab = AppTest.from_file(str(SHELL_SCRIPT), default_timeout=60)
        self.tab.query_params["project"] = self.key
        self.tab.run().switch_page(str(page_file(page))).run()

    def colleague_sets(self, path, value):
        self.colleague.update(
            self.key, lambda p: p.with_inputs("bearing-1", with_value(p.calculations[0].inputs, path, value))
        )

    def field(self, label):
        return next(field for field in self.tab.text_input if field.label.startswith(label))

    def type(self, label, text):
        self.field(label).set_value(text).run()
        return self.text

    def click(self, label):
        next(button for button in self.tab.button if button.label.startswith(label)).click().run()
        return self.text

    @property
    def text(self):
        assert not self.tab.exception
        toasts = [toast.value.replace("\\", "") for toast in self.tab.toast]
        return " ".join([*(element.proto.body for element in self.tab.get("html")), *toasts])

    @property
    def stored(self):
        return self.colleague.open(self.key).project


@pytest.fixture
def scene():
    piles = [Pile(width_m=width) for width in (0.25, 0.32, 0.45)]
    project = Project("Quay", ground_of([uniform_sand(15)], -1)).with_added("Hall", BearingInputs(piles=piles))
    return Scene(project.with_added("Shed", BearingInputs()), "bearing_capacity")


@pytest.mark.parametrize(
    ("path", "value", "button"), [(("chosen_pile",), 2, "Remove"), (("design_load_kn",), 777, "Delete")]
)
def test_a_click_destroys_nothing_that_was_not_on_screen(scene, path, value, button):
    scene.colleague_sets(path, value)
    before = scene.stored
    assert "Colleague has just changed this" in scene.click(button)
    assert [one.inputs for one in scene.stored.calculations] == [one.inputs for one in before.calculations]


def test_use_mine_asks_again_after_a_further_change_and_keep_theirs_shows_theirs(scene):
    scene.colleague_sets(("design_load_kn",), 700)
    assert "600 → 700. Yours, not saved: 800" in scene.type("Design load", "800")
    scene.colleague_sets(("design_load_kn",), 600)
    assert "700 → 600. Yours, not saved: 800" in scene.click("Use mine")
    assert "Quay · saved" in scene.click("Keep theirs") and "No result" not in scene.text
    assert scene.field("Design load").value == "600"


def test_an_edit_of_a_calculation_that_is_gone_is_reported(scene):
    scene.colleague.update(scene.key, lambda p: p.without("bearing-1"))
    assert "Not saved. This calculation is no longer in the project" in scene.type("Design load", "800")


def test_a_refused_value_is_not_shown_as_saved(scene):
    assert "Quay · NOT saved" in scene.type("Design load", "much")
    assert "Quay · saved" in scene.type("Design load", "800")


@pytest.mark.parametrize(
    ("label", "name", "restored"), [("Design load", "design_load_kn", 600), ("Service load", "service_load_kn", 450)]
)
def test_a_restored_backup_is_not_overwritten_unseen(scene, tmp_path, label, name, restored):
    back_up(data_folder(), tmp_path / "backup")
    for load in ("610", "620"):
        scene.type("Design load", load)
    restore(data_folder(), tmp_path / "backup")
    assert "has just been restored from a backup" in scene.type(label, "800")
    assert getattr(scene.stored.calculations[0].inputs, name) == restored
    scene.click("Use mine")
    assert getattr(scene.stored.calculations[0].inputs, name) == 800


def test_what_a_page_opens_on_is_not_called_saved_until_it_is_added():
    scene = Scene(Project("Quay", ground_of([uniform_sand(15)], -1)), "springs")
    assert "Not yet in Quay" in scene.text and not scene.stored.calculations
    assert "Quay · saved" in scene.click("Add to project")
    assert [one.topic for one in scene.stored.calculations] == ["bearing", "springs"]


def test_measurements_stay_with_their_hammer_when_another_is_removed():
    hammers = [Hammer(model=model) for model in ("PVE 2350VM", "ICE 36RF", "PVE 105M")]
    inputs = VibrationsInputs(hammers=hammers, measured_hammer=2, measurements=[{"distance_m": 5, "velocity_mm_s": 9}])
    scene = Scene(Project("Quay").with_added("Wall", inputs), "vibrations")
    scene.click("Remove")
    assert "The measurements were made with this hammer" in scene.click("Remove")
    left = scene.stored.calculations[0].inputs
    assert (list(left.hammers), left.measured_hammer) == (hammers[1:], 1)


def test_a_deletion_is_announced(scene):
    assert "“Hall” is deleted" in scene.click("Delete")


def test_two_cells_of_one_table_both_stand():
    scene = Scene(Project("Quay", typed_ground([layer(0), layer(-3, "clay")], -10, -1)), "ground")
    lighter = with_value(scene.stored.ground.inputs.profiles[0], ("layers", 0, "unit_weight_kn_m3"), 17)
    scene.colleague.update(scene.key, lambda p: p.with_profile(lighter, lighter.name))
    key = scene.tab.session_state["bindings"]["layers-0"].key
    scene.tab.session_state[key] = {
        "edited_rows": {1: {"unit_weight_kn_m3": "15"}},
        "added_rows": [],
        "deleted_rows": [],
    }
    scene.tab.run()
    assert [one.unit_weight_kn_m3 for one in scene.stored.ground.inputs.profiles[0].layers] == [17, 15]


def test_a_tab_with_an_unsaved_edit_stays_with_its_project(monkeypatch):
    monkeypatch.setattr(database, "_WAIT_S", 0.05)
    scene = Scene(Project("Quay"), "project")
    with closing(sqlite3.connect(data_folder() / FILE_NAME, isolation_level=None)) as other:
        other.execute("BEGIN IMMEDIATE")
        assert "has locked the database" in scene.type("Project name", "Typed")
        assert "This project stays open" in scene.click("Open the examples")
    scene.tab.run()
    assert scene.stored.name == "Typed"


def test_a_database_that_cannot_be_read_leaves_the_page_and_what_was_typed(scene):
    (path := data_folder() / FILE_NAME).rename(aside := path.with_name("aside"))
    path.write_bytes(b"rubbish" * 999)
    assert "the database is damaged" in scene.type("Design load", "800")
    assert scene.field("Design load").value == "800"
    aside.replace(path)
    scene.tab.run()
    assert scene.stored.calculations[0].inputs.design_load_kn == 800
