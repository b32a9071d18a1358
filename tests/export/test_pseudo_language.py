"""No text in a report bypasses the catalogue, and a workbook's numbers are the same in every language."""

import io
import re
import zipfile

import docx
import openpyxl
from pypdf import PdfReader

from geocore.export.formats import FORMATS
from tests.pseudo_language import awkward_project, bypasses, stored_names


def written(suffix, full=True, topic="bearing"):
    project = awkward_project()
    return io.BytesIO(FORMATS[suffix].write(project, project.of_topic(topic)[-1:], full))


def english_in(texts):
    return bypasses((re.sub(r"\b[0-9a-f]{16,}\b", "", text) for text in texts), stored_names(awkward_project()))


def test_pdf(pseudo_language):
    text = " ".join(" ".join(page.extract_text() for page in PdfReader(written("pdf")).pages).split())
    # A name can wrap over two lines of a table, so its words are allowed one by one.
    words = {word for name in stored_names(awkward_project()) for word in re.findall(r"\w+", name)}
    assert len(text) > 5000 and bypasses(re.sub(r"\b[0-9a-f]{16,}\b", "", text).split(), words) == []


def test_word(pseudo_language):
    file = docx.Document(written("docx"))
    edges = [edge.paragraphs[0].text for edge in (file.sections[0].header, file.sections[0].footer)]
    assert english_in([*file.element.xpath("//w:t/text() | //m:t/text()"), *edges]) == []


def cells_of(content):
    book = openpyxl.load_workbook(content, data_only=True)
    return [cell for sheet in book for row in ([sheet.title], *sheet.values) for cell in row if cell is not None]


def test_excel(request):
    in_english = cells_of(written("xlsx"))
    request.getfixturevalue("pseudo_language")
    cells = cells_of(content := written("xlsx"))
    with zipfile.ZipFile(content) as archive:
        charts = "".join(archive.read(name).decode() for name in archive.namelist() if "charts/chart" in name)
    assert (
        english_in([*(cell for cell in cells if isinstance(cell, str)), *re.findall("<a:t>(.*?)</a:t>", charts)]) == []
    )
    assert [cell for cell in cells if not isinstance(cell, str)] == [c for c in in_english if not isinstance(c, str)]
