import csv
import hashlib
import io
import zipfile
from dataclasses import replace

import docx
import openpyxl
import pytest
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls
from PIL import Image
from pypdf import PdfReader

from geocore import FileError
from geocore.core.document import Column, Table
from geocore.core.formula import Sheet, sqrt
from geocore.core.messages import msg
from geocore.export.delimited import csv_bytes
from geocore.export.equations import equations
from geocore.export.formats import FORMATS
from geocore.export.wording import Wording, wording_of
from geocore.export.worker import write_apart
from geocore.ground import Ground
from geocore.ground.editing import with_files
from geocore.ground.samples import synthetic_gef
from geocore.project import Project
from geocore.project.file_format import from_bytes, to_zip
from geocore.project.starting import examples, with_examples
from geocore.project.title_block import TitleBlock, as_logo
from geocore.project.topics import TOPICS
from geocore.tension import TensionInputs
from geocore.vibrations import Building, VibrationsInputs

NAMES = ["=1+1", "#panic()", "<b>", "$x$", "Zuidoëver €", "<r>x</r>", "{=A1}"]


def written(project, suffix, full=True):
    return io.BytesIO(FORMATS[suffix].write(project, project.calculations, full))


def text_of(project, suffix, full=True):
    """Without spaces, since a line may break anywhere."""
    file = written(project, suffix, full)
    if suffix == "pdf":
        texts = [page.extract_text() for page in PdfReader(file).pages]
    elif suffix == "docx":
        texts = docx.Document(file).element.xpath("//w:t/text()")
    else:
        cells = (cell for sheet in openpyxl.load_workbook(file) for row in sheet for cell in row)
        texts = [cell.value for cell in cells if cell.data_type == "s"]
    return squeezed("".join(texts))


def squeezed(text):
    return "".join(text.split())


def picture(kind="PNG", size=(1200, 300)):
    content = io.BytesIO()
    Image.new("RGB", size, "navy").save(content, kind)
    return content.getvalue()


@pytest.mark.parametrize("suffix", ["pdf", "docx"])
@pytest.mark.parametrize("topic", TOPICS)
def test_the_report_holds_the_screens_answer(topic, suffix):
    project = with_examples(Project("Quay"), topic)
    project = replace(project, calculations=project.calculations[: 3 if topic == "tension" else 1])
    text = text_of(project, suffix, full=suffix == "pdf")
    for calculation in project.calculations:
        document = project.document(calculation)
        for expected in (document.verdict, *(value.text for value in document.headline), *document.warnings):
            assert squeezed(expected) in text


@pytest.mark.parametrize("suffix", FORMATS)
def test_names_come_out_as_typed_and_files_with_their_checksum(suffix):
    name, content = " ".join(NAMES), synthetic_gef("#panic() $x$")
    block = TitleBlock(number=NAMES[0], revision=NAMES[1], client=NAMES[2], author=NAMES[3], checker="bell\x07")
    project = Project(name, with_files(Ground(), [("a.gef", content)])[0], title_block=block)
    buildings = [Building(name=f"{one}", distance_m=20, limit_class="sbr_2") for one in NAMES]
    project = project.with_added(name, TensionInputs(load="typed")).with_added(
        "V", VibrationsInputs(buildings=buildings)
    )
    text = text_of(project, suffix, full=False)
    for expected in (f"Tension piles: {name}", "Project number =1+1", "Revision #panic()", "Client <b>", "Author $x$"):
        assert squeezed(expected) in text
    assert all(squeezed(f"{one} SBR-A masonry") in text for one in NAMES) or suffix == "xlsx"
    assert all(text.count(squeezed(one)) >= 3 for one in NAMES)
    assert hashlib.sha256(content).hexdigest() in text


@pytest.mark.parametrize("suffix", FORMATS)
def test_the_logo_and_the_decimal_comma(suffix):
    block = TitleBlock(number="2026.14", decimal_mark=",")
    buildings = [Building(name="Block 1.2", distance_m=20.5, limit_class="sbr_2", floor="timber")]
    project = Project("Quay 3.1", title_block=block, logo=as_logo(picture("JPEG")))
    project = project.with_added("Phase 2.5", VibrationsInputs(buildings=buildings))
    distance = project.document(project.calculations[0]).headline[0].text
    text = text_of(project, suffix)
    # In a workbook, the distance is a number, which takes the reader's own decimal mark.
    in_words = [distance.replace(".", ",")] * (suffix != "xlsx")
    for expected in ("2026.14", "Quay 3.1", "Phase 2.5", "Block 1.2", "table 5.20", *in_words):
        assert squeezed(expected) in text
    assert squeezed(distance) not in text
    if suffix == "pdf":
        assert PdfReader(written(project, suffix)).pages[0].images[0].image.size == (900, 225)
    else:
        archive = zipfile.ZipFile(written(project, suffix))
        assert project.logo in map(archive.read, archive.namelist())
    assert from_bytes(to_zip(project)) == project


@pytest.mark.parametrize("content", [b"", b"<svg/>", picture()[:200], picture(size=(6000, 5000))], ids=range(4))
def test_what_is_no_logo_is_refused(content):
    with pytest.raises(FileError, match="logo"):
        as_logo(content)


@pytest.mark.parametrize("suffix", ["pdf", "docx"])
def test_a_calculation_without_a_result_is_listed_with_its_reason(suffix):
    project = Project("Quay").with_added("Pit", TensionInputs(spacing_m=0.3))
    assert squeezed("No result. The piles overlap") in text_of(project, suffix)


@pytest.mark.parametrize("suffix", FORMATS)
def test_an_empty_project_has_a_report(suffix):
    assert "Quay" in text_of(Project("Quay"), suffix)


def test_word_has_a4_pages_heading_styles_repeated_heads_and_equations():
    file = docx.Document(written(with_examples(Project("Quay"), "springs"), "docx"))
    assert round(file.sections[0].page_width.mm) == 210
    assert [p.text for p in file.paragraphs if p.style.name == "Heading 1"] == ["Springs: Original sheet: Eemshaven"]
    assert file.element.xpath("//w:tblHeader") and file.element.xpath("//m:oMath//m:f")


def test_every_formula_of_the_examples_is_an_equation_for_word():
    documents = map(examples().document, examples().calculations)
    blocks = [block for one in documents for view in (*one.views, *one.appendix) for block in view.blocks]
    lines = [
        line
        for block in blocks
        if isinstance(block, Sheet)
        for step in block.steps
        for line in equations(step, Wording())
    ]
    parsed = parse_xml(f"<w:p {nsdecls('w', 'm')}>{''.join(lines)}</w:p>")
    assert len(parsed) > 500
    assert not [node for node in parsed.iter() if node.tail or (node.text and not node.tag.endswith("}t"))]


def test_an_equation_in_word():
    s = Sheet()
    s.step("q_b", sqrt(s.given("x", 2.25, "m", "")) - 1, "kPa", "")
    (markup,) = equations(s.steps[-1], Wording(own_mark=","))
    assert markup.count("<m:rad>") == 2 and "<m:sSub>" in markup
    assert "".join(part.rpartition(">")[2] for part in markup.split("</m:t>")) == "qb=x−1=2,25−1=0,5 kPa"


@pytest.mark.parametrize(("mark", "delimiter"), [(".", ","), (",", ";")])
def test_csv_holds_numbers_as_numbers_and_never_a_formula(mark, delimiter):
    names = ["=1+1", "@x", "-2.5", 'a;b,"c"', "Zuidoëver €"]
    table = Table("", [Column("=Name", names), Column("Level", [-1.25, None, 3, 4, 5], "m", 2)])
    rows = list(
        csv.reader(io.StringIO(csv_bytes(table, Wording(own_mark=mark)).decode("utf-8-sig")), delimiter=delimiter)
    )
    assert rows[:3] == [["'=Name", "Level [m]"], ["'=1+1", f"-1{mark}25"], ["'@x", ""]]
    assert [row[0] for row in rows[3:]] == names[2:]


def test_a_comma_leaves_names_clauses_and_versions_alone():
    say = wording_of(Project("Dike 1.5", title_block=TitleBlock(decimal_mark=",")))
    assert (
        say(msg("{name} at 1.5 m (7.6.2.3, table 5.20), by 0.1.0.", name="Dike 1.5"))
        == "Dike 1.5 at 1,5 m (7.6.2.3, table 5.20), by 0.1.0."
    )


def test_a_report_from_another_process_shows_progress_and_can_be_stopped():
    project, shares = with_examples(Project("Quay"), "springs"), []
    file = docx.Document(io.BytesIO(write_apart("docx", project, project.calculations, False, shares.append)))
    assert file.core_properties.title == "Quay" and len(shares) > 5 and shares == sorted(shares)
    for _ in range(3):
        with pytest.raises(ZeroDivisionError):
            write_apart("docx", project, project.calculations, True, lambda share: 1 / 0)
