import hashlib
import io
from dataclasses import replace

import pytest
from pypdf import PdfReader

from geocore.export.pdf import pdf_report
from geocore.ground import Ground
from geocore.ground.editing import with_files
from geocore.ground.samples import synthetic_gef
from geocore.project import Project
from geocore.project.starting import with_examples
from geocore.project.topics import TOPICS
from geocore.tension import TensionInputs

NAMES = ["=1+1", "#panic()", "<b>", "$x$", "Zuidoëver €"]


def text_of(project, full=True):
    pages = PdfReader(io.BytesIO(pdf_report(project, project.calculations, full))).pages
    return " ".join(" ".join(page.extract_text() for page in pages).split())


@pytest.mark.parametrize("topic", TOPICS)
def test_the_report_holds_the_screens_answer(topic):
    project = with_examples(Project("Quay"), topic)
    project = replace(project, calculations=project.calculations[:3])
    text = text_of(project).replace(" ", "")
    for calculation in project.calculations:
        document = project.document(calculation)
        for expected in (document.verdict, *(value.text for value in document.headline), *document.warnings):
            assert expected.replace(" ", "") in text


def test_names_come_out_as_typed_and_files_with_their_checksum():
    name = " ".join(NAMES)
    content = synthetic_gef("#panic() $x$")
    project = Project(name, with_files(Ground(), [("a.gef", content)])[0]).with_added(name, TensionInputs(load="typed"))
    text = text_of(project, full=False)
    assert f"Tension piles: {name}" in text and "Field pile at #panic() $x$" in text
    assert hashlib.sha256(content).hexdigest() in text.replace(" ", "")


def test_a_calculation_without_a_result_is_listed_with_its_reason():
    assert "No result. The piles overlap" in text_of(Project("Quay").with_added("Pit", TensionInputs(spacing_m=0.3)))
