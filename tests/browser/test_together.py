"""Two people in one project, the history, and a database that is out."""

import sqlite3
from contextlib import closing

from geocore.project.database import FILE_NAME


def test_two_browsers_in_one_project(new_user):
    first = new_user().open("bearing_capacity").type("Design load", "900")
    second = new_user().open(first.page.url)

    second.go("Springs").type("Shaft diameter", "0,4")
    first.page.get_by_text("Shaft diameter [m]: 0.559 → 0.4. This page does not show that yet").wait_for()
    assert "Shaft diameter [m]: 0.559 → 0.4" in first.type("Design load", "950").text
    assert "Design load Fc;d [kN]: 900 → 950" in second.go("Bearing capacity").text

    second.type("Service load", "700")
    assert "60 → 700. Yours, not saved: 650" in first.type("Service load", "650").text and "NOT saved" in first.state
    assert first.field("Service load").input_value() == "700"
    assert first.click("Use mine").field("Service load").input_value() == "650"
    assert "Yours, not saved" in second.type("Service load", "710").text
    assert second.click("Keep theirs").field("Service load").input_value() == "650"
    assert first.go("Springs").field("Shaft diameter").input_value() == "0.4"


def test_undo_a_named_version_and_a_deleted_calculation(new_user):
    user = new_user().open("bearing_capacity").type("Design load", "900").click("History")
    user.page.get_by_placeholder("Issued for permit").fill("Permit")
    user.click("Name this version").page.keyboard.press("Escape")
    user.type("Design load", "950").go("Springs").click("Rename, copy, delete").click("Delete “")
    user.page.keyboard.press("Escape")
    assert "Eemshaven: deleted" in user.click("History").page.get_by_role("dialog").inner_text()
    user.page.get_by_role("button", name="Undo", exact=True).first.click()
    assert "Eemshaven: added" in user.settle().click("History").page.get_by_role("dialog").inner_text()
    user.page.get_by_text("Named versions only").click()
    assert user.settle().click("Restore").go("Bearing capacity").field("Design load").input_value() == "900"


def test_what_is_typed_while_the_database_is_locked_is_saved_afterwards(new_user, server):
    user = new_user().open("bearing_capacity").type("Design load", "900")
    with closing(sqlite3.connect(server.log.with_name(FILE_NAME), isolation_level=None)) as other:
        other.execute("BEGIN IMMEDIATE")
        user.field("Service load").fill("700")
        user.page.keyboard.press("Enter")
        user.page.get_by_text("· NOT saved").wait_for()
        assert "another program has locked the database" in user.text
        assert user.field("Service load").input_value() == "700"
    user.page.get_by_text("· saved").wait_for()
    assert new_user().open(user.page.url).field("Service load").input_value() == "700"
