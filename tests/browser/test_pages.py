"""Typing, pasting, uploading and downloading, in a real browser."""

import re
from dataclasses import replace
from urllib.parse import urlparse

import pytest
from pypdf import PdfReader

from geocore.ground.samples import sample_files
from geocore.project import Project, read_project
from geocore.project.file_format import to_zip
from geocore.project.starting import examples
from geocore.ui.screens.shell import PAGES
from tests.ground import written


@pytest.mark.parametrize("locale", ["en-US", "nl-NL"])
def test_a_pasted_decimal_comma_survives_a_refresh(new_user, locale):
    user = new_user(locale=locale).open("ground")
    user.click_cell(x=170, row=1)
    user.paste("1,5")
    user.click_cell(x=170, row=2)
    user.paste("-0,3\tklei\t14,5")
    user.page.reload()
    means = user.open(user.page.url).page.locator(".gc-table").inner_text()
    # 3.5 m of 16, 1.8 m of 17 and 0.42 m of 14.5 kN/m³.
    assert re.search(r"Dz_top\s+1\.50\s+−0\.30", means)
    assert re.search(r"Stz_dry\s+−0\.30\s+−0\.72\s+22\.01\s+93\b", means)


def test_the_first_edit_makes_a_copy_even_when_the_page_is_left_at_once(new_user):
    user = new_user().open("bearing_capacity")
    assert "1028 kN" in user.answer
    assert "project=" not in user.page.url
    assert "Design load" not in user.type_unheard("Design load", "1100").go("Springs").text
    user.go("Bearing capacity")
    assert "project=" in user.page.url
    assert "1.07" in user.answer
    assert "1.07" not in new_user().open("bearing_capacity").answer


def test_a_faulty_field_shows_no_stale_result_and_loses_no_other_edit(new_user):
    user = new_user().open("bearing_capacity").type("Service load", "1.500")
    assert "“1.500” can mean 1.5 or 1500" in user.page.locator(".st-key-inputs").inner_text()
    assert user.page.locator(".js-plotly-plot, .gc-values").count() == 0
    user.type("Design load", "514").open(user.page.url)
    assert (user.field("Design load").input_value(), user.field("Service load").input_value()) == ("514", "60")


def test_create_rename_download_upload_and_copy(new_user, tmp_path):
    name = "<b>$x$ :red[*Zuidoëver*] =1+1 €"
    user = new_user().open()
    user.page.get_by_label("Name of the new project").fill("Quay")
    user.click("Create").upload(sample_files()[:2], until="CPTs added: 2").go("Project")
    user.field("Project name").fill(name)
    user.click("Download").download("Save the file").save_as(saved := tmp_path / "saved.geocore")
    assert (read_project(saved).name, read_project(saved).ground.files) == (name, dict(sample_files()[:2]))

    other = new_user().open().upload([("saved.geocore", saved.read_bytes())], until="Ground: 2 CPTs")
    other.go("Ground").click("Delete").click("Delete “")
    assert not other.page.get_by_role("button", name="Delete “").is_visible()  # A second click takes no second CPT.
    other.page.go_back()
    assert "Ground: 1 CPTs" in other.settle().text
    assert f"Copy of {name}" in other.click("Make a copy").state
    assert "Examples" in other.click("Open the examples").state
    assert f"Copy of {name}" in other.type("Search", "copy zuidoëver").click("Copy of").state
    assert "None found" in other.click("Delete").type("Search", "copy zuidoëver").text
    assert f"Copy of {name}" in other.unfold("Deleted (1)").click("Copy of").state


def test_a_table_gets_its_columns_and_its_ground_level_from_the_user(new_user):
    rows = "".join(f"{1000 + 10 * n};{n // 10},{n % 10}\n" for n in range(1, 200))
    user = new_user().open("ground").upload([("odd.csv", f"A;B\n{rows}".encode())], until="odd.csv is refused")
    user.click("Choose the columns").type("Depth column", "2").type("qc column", "1").choose("Unit of qc", "kPa")
    assert "needs a ground level" in user.text
    assert "qc" in user.type("Ground level", "+0,9").curves()
    assert "1: qc [kPa]" in user.text


def test_a_reading_that_no_soil_has_is_asked_about_and_several_cpts_come_apart(new_user):
    user = new_user().open("ground").upload([("bar.gef", written.gef(written.ROWS * [1, 10, 1]))], "qc is in bar")
    assert "qc" in user.click("Use the guess").curves()
    assert "qc is read in bar" in user.text
    rows = [[name, *row] for name in ("North", "South") for row in written.ROWS]
    user.upload(
        [("site.csv", written.lines([["CPT", "Depth [m]", "qc [MPa]", "fs [MPa]"], *rows]).encode())], "added: 2"
    )
    assert "1 more CPT" in user.click("Delete").click("Delete “").choose("CPT or layer table", "South").text
    assert "more CPT" not in user.click("Add the rest").text


def test_a_layer_table_pasted_from_excel_gives_fsliq(new_user):
    user = new_user().open("ground").click("New layer table").click("Paste or upload a table")
    table = "Laag\tVan\tTot\tGrond\tγ\tγsat\tqc [kPa]\nlos\t0,5\t-8\tzand\t17\t19\t3500\n"
    user.page.get_by_label("Paste from Excel").fill(table)
    user.click("Replace the table").page.keyboard.press("Escape")
    assert "Governing: los" in user.go("Liquefaction").answer


def test_rows_are_added_to_a_table_one_after_another(new_user):
    user = new_user().open("vibrations").click("Buildings")
    for row, (name, distance) in enumerate([("Church", "7,5"), ("Farm", "900")]):
        user.click_cell(x=60, row=row)
        user.type_in_cell(name).type_in_cell(distance)
        assert "Class needs a value" in user.text
        user.paste("DIN dwelling")
    assert "Objects over their limit: 1 of 2" in user.answer
    assert "Objects over their limit: 1 of 2" in user.open(user.page.url).answer


def test_every_page_and_tab_draws_and_nothing_leaves_the_machine(new_user):
    user = new_user().open()
    for title in PAGES.values():
        user.page.get_by_test_id("stMain").evaluate("main => main.scrollTo(0, 400)")
        assert user.go(title).page.locator(".gc-title").bounding_box()["y"] > 50 or title == "Project"
        if user.page.locator(".gc-values").count():
            assert user.page.locator(".js-plotly-plot, [data-testid=stTabs] canvas").first.bounding_box()["y"] < 500, (
                title
            )
        for tab in user.page.get_by_role("tab").all_inner_texts():
            user.tab(tab)
            assert user.page.locator(".katex-error, [role=alert]").count() == 0, (title, tab)
    assert "0 fail" in user.text
    assert {urlparse(url).hostname for url in user.requests if url.startswith("http")} == {"127.0.0.1"}


def test_a_value_typed_just_before_export_stands_in_the_pdf(new_user):
    user = new_user().open("tension_piles")
    user.field("Spacing").fill("3")
    report = user.export("PDF", "Summary")
    assert report.suggested_filename.endswith(" - Sheet's pit to the standard.pdf")
    assert "706 kN" in PdfReader(report.path()).pages[1].extract_text()  # (100 − 0.9 × 24) × 3²


def test_the_decimal_comma_and_odd_names_on_screen_in_csv_and_in_file_names(new_user):
    name = "=1+1 <b>$x$ 1.5 €"
    user = new_user().open().tab("Title block").choose("Decimals", "Comma").go("Ground").type("Name", name)
    user.go("Liquefaction").choose("Calculation", "Original sheet: DKMP09")
    assert "beyond 10,0 m" in user.answer and user.field("Magnitude").input_value() == "7,5"
    assert f"FSliq at {name}, PVE" in user.text
    user.tab("Compare").page.get_by_role("button", name="Save as CSV").last.click()
    table = user.settle().download("Save the file")
    assert f"'{name};Scz1;-7,00;-12,30;1,00;10,0" in table.path().read_text("utf-8-sig")
    assert name in user.page.locator(".js-plotly-plot .annotation-text").all_text_contents()
    with user.page.expect_download() as picture:
        user.page.keyboard.press("Escape")
        user.page.locator(".js-plotly-plot").first.hover()
        user.page.locator('.modebar-btn[data-title^="Download"]').first.click()
    assert picture.value.path().read_bytes().startswith(b"\x89PNG")
    user.go("Project").type("Project name", name)
    assert user.click("Download").download("Save the file").suggested_filename == "=1+1 _b_$x$ 1.5 €.geocore"


def test_a_result_that_an_older_geocore_gave_stands_beside_the_new_one(new_user):
    old = replace(examples().calculations[0], results={"design_resistance_kn": 990.0}, computed_with="0.0.1")
    user = new_user().open().upload([("old.geocore", to_zip(Project("Old", calculations=(old,))))], until="Old · saved")
    assert "was 990 kN with geocore 0.0.1, and is 1028 kN" in user.go("Bearing capacity").open(user.page.url).text
    assert "990 kN" not in user.click("Accept the new results").open(user.page.url).text


def test_a_dolphin_check_opens_its_calculation_and_the_search_fills_in_a_pile(new_user):
    user = new_user().open("dolphin")
    assert "local buckling, 1.29" in user.answer
    user.click_cell(x=60, row=1, row_pixels=25)
    assert "Berthing energy: Berthing, soft fender" in user.settle().page.get_by_role("dialog").inner_text()
    user.page.keyboard.press("Escape")
    user.click("Find the lightest pile").page.get_by_text("The lightest pile found weighs").wait_for()
    assert "fails 1 of" in user.settle().answer
