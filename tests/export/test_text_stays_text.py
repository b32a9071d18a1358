"""No stored text stops a report, or becomes a formula."""

import io
import re
import zipfile
from dataclasses import replace
from functools import cache

import docx
import openpyxl
import pytest
from pypdf import PdfReader

from geocore.bearing import BearingInputs
from geocore.core import fields
from geocore.core.document import Column, Table
from geocore.core.inputs import Inputs, declared
from geocore.export.delimited import csv_bytes
from geocore.export.formats import FORMATS
from geocore.export.wording import Wording
from geocore.project import Project
from geocore.project.file_format import from_bytes, to_zip
from geocore.project.starting import examples
from tests.builders import ground_of, uniform_sand

CONTROLS = "".join(map(chr, [*range(32), 127, 0x85, 0x9F, 0x2028, 0x202E, 0xFFFE, 0xFFFF]))
CPT = f"kade!B2{CONTROLS}z"


def spoiled(inputs):
    """Every free text in these inputs gets all the control characters that fit."""
    if isinstance(inputs, tuple):
        return tuple(map(spoiled, inputs))
    if not isinstance(inputs, Inputs):
        return inputs
    texts = {name: field for name, field in declared(type(inputs)).items() if isinstance(field, fields.Text)}
    changes = {
        name: f"={getattr(inputs, name)[:12]}!A1{CONTROLS}"[: one.longest - 1] + "z" for name, one in texts.items()
    }
    return inputs.replace(**{name: spoiled(value) for name, value in vars(inputs).items()} | changes)


@cache
def awkward():
    project = Project(f"&[Picture]{CONTROLS}z", ground_of([uniform_sand(15)], -1)).with_added("Hall", BearingInputs())
    project = project.with_profile(project.ground.profile_inputs("T").replace(name=CPT), "T")
    for topic in ("springs", "vibrations"):
        project = project.with_added(f"=1+1{CONTROLS}z", spoiled(examples().of_topic(topic)[0].inputs))
    return replace(project, title_block=spoiled(project.title_block))


def test_a_stored_name_stays_as_it_was_stored():
    assert from_bytes(to_zip(awkward())) == awkward() and awkward().ground.names == [CPT]
    assert Wording().typed(fields.Text("Name"), CPT) == CPT


def test_pdf_and_word():
    project = awkward()
    pdf, word = (io.BytesIO(FORMATS[kind].write(project, project.calculations, False)) for kind in ("pdf", "docx"))
    assert "kade!B2" in "".join(page.extract_text() for page in PdfReader(pdf).pages)
    assert "kade!B2" in docx.Document(word).element.xml


@pytest.mark.filterwarnings("error::UserWarning:xlsxwriter")
def test_excel_has_no_name_as_a_formula():
    content = io.BytesIO(FORMATS["xlsx"].write(awkward(), awkward().calculations))
    cells = [cell for sheet in openpyxl.load_workbook(content) for row in sheet.iter_rows() for cell in row]
    assert {cell.data_type for cell in cells if re.search(r"kade!|=1\+1|!A1 ", str(cell.value))} == {"s"}
    with zipfile.ZipFile(content) as book:
        charts = "".join(book.read(name).decode() for name in book.namelist() if "charts/chart" in name)
    assert "kade! B2" in charts
    assert all(re.fullmatch(r"'\d Charts'![$A-Z\d:]+", formula) for formula in re.findall("<c:f>(.*?)</c:f>", charts))


def test_csv():
    table = Table("", [Column("Name", ["\x01=1+1", "a\x00\x1ab", "a;=1+1"])])
    assert csv_bytes(table, Wording()).decode("utf-8-sig").splitlines() == ["Name", "'=1+1", "a b", "a;'=1+1"]
