"""No text in a report bypasses the catalogue, and a workbook's numbers are the same in every language."""

import io
import re
import unicodedata
import zipfile

import docx
import openpyxl
from pypdf import PdfReader

from geocore.export.formats import FORMATS
from tests.pseudo_language import awkward_project, bypasses, stored_names


def written(suffix, full=True, topic="bearing"):
    project = awkward_project()
    return io.BytesIO(FORMATS[suffix].write(project, project.of_topic(topic)[-1:], full))


def symbols():
    """A symbol such as A_shaft is the same in every language."""
    project = awkward_project()
    blocks = [block for view in project.document(project.of_topic("bearing")[-1]).views for block in view.blocks]
    return {step.symbol.replace("_", "") for block in blocks for step in getattr(block, "steps", ())}


def english_in(texts, names):
    return bypasses((re.sub(r"\b[0-9a-f]{16,}\b", "", text) for text in texts), names | symbols())


def test_pdf(pseudo_language):
    pages = PdfReader(written("pdf")).pages
    words = unicodedata.normalize("NFKC", " ".join(page.extract_text() for page in pages)).split()
    # A name can wrap over two lines of a table, so its words are allowed one by one.
    names = {word for name in stored_names(awkward_project()) for word in re.findall(r"\w+", name)}
    assert len(words) > 1000 and english_in(words, names) == []


def test_word(pseudo_language):
    file = docx.Document(written("docx"))
    edges = [edge.paragraphs[0].text for edge in (file.sections[0].header, file.sections[0].footer)]
    assert english_in([*file.element.xpath("//w:t/text()"), *edges], stored_names(awkward_project())) == []


def cells_of(content):
    book = openpyxl.load_workbook(content, data_only=True)
    return [cell for sheet in book for row in ([sheet.title], *sheet.values) for cell in row if cell is not None]


def test_excel(request):
    in_english = cells_of(written("xlsx"))
    request.getfixturevalue("pseudo_language")
    cells = cells_of(content := written("xlsx"))
    with zipfile.ZipFile(content) as archive:
        charts = "".join(archive.read(name).decode() for name in archive.namelist() if "charts/chart" in name)
    texts = [*(cell for cell in cells if isinstance(cell, str)), *re.findall("<a:t>(.*?)</a:t>", charts)]
    assert english_in(texts, stored_names(awkward_project())) == []
    assert [cell for cell in cells if not isinstance(cell, str)] == [c for c in in_english if not isinstance(c, str)]
