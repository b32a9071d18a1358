"""What holds for the verdicts of all six topics alike: in a project, after an upgrade, and in every face."""

import io
import json
import re

import docx
import openpyxl
import pytest
from pypdf import PdfReader

from geocore import __version__
from geocore.bearing import BearingInputs, Pile
from geocore.export.formats import FORMATS
from geocore.export.plain import document_json
from geocore.project import Project
from geocore.project.file_format import from_json, to_json
from geocore.project.starting import examples, with_new
from geocore.project.topics import TOPICS
from geocore.springs import SpringsInputs
from tests.builders import ground_of, layered
from tests.shared_data import ROOT, needs_shared, real_files


def test_no_topic_sets_a_state():
    sources = [path.read_text("utf-8") for topic in TOPICS for path in (ROOT / "geocore" / topic).rglob("*.py")]
    assert not [source for source in sources if re.search(r"\bDocument\(|\bstatus=", source)]


@pytest.mark.parametrize("topic", TOPICS)
def test_a_new_calculation_invents_no_load(topic):
    project = with_new(Project("Site", ground_of([layered("10: 0.5/4, 40: 12/0.6")], -1)), topic)
    found = project.document(project.calculations[-1])
    assert (found.status, list(found.checks)) == ("neutral", [])
    assert len(found.views) <= 6


def test_the_ground_of_an_example_joins_no_site():
    files, alone = [layered("10: 0.5/4, 40: 12/0.6")], Project("Site", ground_of([layered("10: 0.5/4, 40: 12/0.6")]))
    mixed = Project("Mixed", ground_of(files), examples().calculations)
    for profile in examples().ground.inputs.profiles:
        mixed = mixed.with_profile(profile)
    for calculation in examples().calculations:
        assert mixed.document(calculation).verdict == examples().document(calculation).verdict
    for topic in TOPICS:
        one, other = (
            project.document(project.calculations[-1]) for project in (with_new(alone, topic), with_new(mixed, topic))
        )
        assert [value.value for value in one.headline] == [value.value for value in other.headline]


def as_released(project, results):
    """The project as geocore 0.2.0 stored it."""
    stored = json.loads(to_json(project)) | {"format": 2, "saved_with": "0.2.0"}
    for calculation in stored["calculations"]:
        calculation["inputs"].pop("zone_rule", None)
        calculation |= {"results": results.get(calculation["topic"], {}), "computed_with": "0.2.0"}
    return from_json(json.dumps(stored), project.ground.files.get)


@needs_shared
def test_a_stored_bearing_calculation_keeps_the_first_rule_for_its_zones():
    project = Project("Hall", ground_of(real_files("site_a_*"), -0.4)).with_added("Piles", BearingInputs())
    stored = as_released(project, {"bearing": {"required_tip_level_m": -24.5}})
    assert stored.calculations[0].inputs.zone_rule == "deepest_soft_layer"
    assert stored.calculations[0].changed_results(stored.document(stored.calculations[0])) == []
    assert from_json(to_json(project), project.ground.files.get).calculations[0].inputs.zone_rule == "settling"


@needs_shared
def test_a_corrected_result_stands_beside_the_stored_one():
    project = Project("Hall", ground_of(real_files("site_a_*"), -0.4))
    project = project.with_added("Piles", BearingInputs(piles=(Pile(width_m=0.35),)))
    stored = as_released(
        project.with_added("Kv", SpringsInputs(bearing="Piles")), {"springs": {"kv_dynamic_high_mn_m": 308}}
    )
    (changed,) = stored.calculations[1].changed_results(stored.document(stored.calculations[1]))
    assert re.fullmatch(
        rf"Kv dynamic, high was 308 MN/m with geocore 0.2.0, and is \d+ MN/m with {__version__}.", changed
    )


def text_of(suffix, content):
    if suffix == "pdf":
        return "".join(page.extract_text() for page in PdfReader(io.BytesIO(content)).pages)
    if suffix == "docx":
        return "".join(docx.Document(io.BytesIO(content)).element.xpath("//w:t/text()"))
    return "".join(
        str(cell) for sheet in openpyxl.load_workbook(io.BytesIO(content)) for row in sheet.values for cell in row
    )


@pytest.mark.parametrize("suffix", FORMATS)
def test_a_reservation_reads_alike_in_json_and_in_every_report(suffix):
    ground = ground_of([layered("7: 12/0.6, 17: 0.3/8, 30: 15/0.6")], -1)
    project = Project("Hall", ground).with_added("Piles", BearingInputs(tip_level_m=-5))
    found = document_json(project.document(project.calculations[0]))
    (reservation,) = found["reservations"]
    assert found["status"] == "neutral" and reservation["text"] in found["warnings"]
    printed = "".join(text_of(suffix, FORMATS[suffix].write(project, project.calculations, False)).split())
    assert all("".join(text.split()) in printed for text in (reservation["text"], found["verdict"]))
