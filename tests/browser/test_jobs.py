"""Three jobs on real CPTs, each from a new project to its report, each on another kind of screen."""

import io
import re
from urllib.parse import urlparse

import docx
import openpyxl
from pypdf import PdfReader

from tests.shared_data import needs_shared, real_files

pytestmark = needs_shared
LARGE = {"width": 1920, "height": 1080}


def on_site(user, name, files, water_level):
    user.open().page.get_by_label("Name of the new project").fill(name)
    user.click("Create").upload(files, until=r"CPTs added: \d+")
    return user.type("Water level of the site", water_level)


def verdict(user):
    return user.answer.splitlines()[0].lstrip("✓✗⚠ ")


def test_piles_and_springs_for_site_a(new_user, server):
    user = on_site(new_user(locale="en-GB"), "Hall", real_files("site_a_*") + real_files("refuse_borehole.gef"), "-0.4")
    assert "CPTs added: 10" in user.text and "This GEF file describes a borehole" in user.text
    assert {"qc", "fs", "Rf"} <= set(user.curves())
    assert "Give a design load" in user.go("Bearing capacity").answer
    assert {"tip", "shaft", "total, at the head"} <= set(user.tab("Load–settlement").curves())
    assert re.search(r"needs a tip at NAP −\d\d\.\d\d m\. CPT\d+ governs", user.type("Design load", "600").answer)
    assert {"tip", "shaft", "total, at the head", "under the load"} <= set(user.tab("Load–settlement").curves())

    user.tab("Table").click_cell(x=200, row=3, row_pixels=25)
    dialog = user.settle().page.get_by_role("dialog")
    level = re.search(r"tip at NAP (−[\d.]+) m, CPT000000204199", dialog.inner_text())[1]
    user.tab("Worked calculation")
    assert dialog.locator(".katex").count() > 50
    assert user.field("Tip level").input_value() == ""  # Looking changes nothing.
    assert user.click("Use this tip level").field("Tip level").input_value() == f"{float(level.replace('−', '-')):g}"
    verdicts = [verdict(user.type("Tip level", "−23,5"))]
    assert "MN/m, with the tip at NAP −23.50 m" in user.go("Springs").answer

    link, answer = user.type("Service load", "400").page.url, user.answer
    server.restart()
    colleague = new_user().open(link)
    assert (colleague.answer, colleague.field("Service load").input_value()) == (answer, "400")
    # The tab that stayed open goes on, and its first edit counts.
    assert user.settle().type("Service load", "150").answer != answer
    verdicts.append(verdict(user))

    pages = PdfReader(user.export("PDF", "The whole project", "Summary").path()).pages
    text = "".join("".join(page.extract_text() for page in pages).split())
    assert all("".join(expected.split()) in text for expected in (*verdicts, "site_a_204199.xml"))
    assert {urlparse(url).hostname for url in user.requests if url.startswith("http")} == {"127.0.0.1"}


def test_a_hammer_a_safe_distance_and_a_dolphin_for_site_b(new_user):
    user = on_site(new_user(locale="nl-NL", color_scheme="dark", viewport=LARGE), "Kade", real_files("site_b_*"), "0,0")
    verdicts = [verdict(user.go("Vibrations").choose("Hammer", "IHC S120"))]
    assert verdicts[0].startswith("With IHC S120, the safe distance is")
    user.go("Liquefaction").choose("Hammer from", "Vibrations 1").type("Planned distance", "7,5")
    assert "FSliq at 7.5 m" in user.answer and ", IHC S120" in user.text
    assert {"7.5 m", "falls short", "CRR"} <= set(user.curves())
    verdicts.append(verdict(user))

    assert verdict(user.go("Dolphin")).startswith("This dolphin can take")
    ship = {"Displacement": "40 000", "Velocity": "0,12", "Length overall": "200", "Beam": "28", "Draught": "10"}
    for label, text in (ship | {"Exposed height": "10"}).items():
        user.type(label, text)
    user.click("Find the lightest pile")
    user.page.get_by_text("The lightest pile found weighs").wait_for(timeout=120_000)
    verdicts.append(verdict(user.settle()))
    assert "passes all" in verdicts[-1] and user.field("Displacement").input_value() == "40000"

    report = docx.Document(user.export("Word", "The whole project", "Summary").path())
    assert set(verdicts) <= set(report.element.xpath("//w:t/text()"))
    user.go("Vibrations").click("Rename, copy, delete")
    assert user.page.get_by_text("Used by: Liquefaction 1").is_visible()


def test_tension_piles_for_a_six_metre_pit_at_site_a(new_user):
    user = on_site(new_user(locale="nl-NL"), "Kuip", real_files("site_a_*"), "-0,4")
    assert "For a verdict, type" in user.go("Tension piles").answer and "✓" not in user.answer
    user.type("Excavation level", "-6")
    assert re.search(r"The tip must reach NAP −\d\d\.\d\d m\..* The (shaft|clump) governs", user.answer)
    assert "The swell of the clay is not in the load" in user.text
    assert "221 kN" in user.answer  # (10 × 5.6 − 0.9 × 23) × 2.5²
    assert {"clump", "single pile"} <= set(user.curves())
    assert {"potential load", "without rest"} <= set(user.tab("Swell and spring").curves())
    assert "The piles overlap" in user.type("Spacing", "0,4").text

    report = user.type("Spacing", "2").export("Excel")
    book = openpyxl.load_workbook(io.BytesIO(report.path().read_bytes()), data_only=True)
    answers = {row[0]: row[1] for row in book["1 Tension piles"].values}
    assert round(answers["Load on a pile"], 1) == 141.2  # The same on 2 × 2 m.
