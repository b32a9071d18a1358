"""Each limit in docs/ground.md is refused with its value, and what lies just within it is read."""

import struct

import numpy as np
import pytest

from geocore import FileError, InputError
from geocore.core.rows import parse_pasted
from geocore.ground import Ground, GroundInputs, ProfileInputs, read_cpts
from geocore.ground.editing import with_files, with_pasted_layers, with_profile
from geocore.vibrations import Measurement
from tests.ground.saved import members, old_workbook, with_sheet_edited, workbook, zipped

MB = 2**20
CSV = b"depth [m],qc [MPa]\n1,5\n"
GEF = b"#GEFID= 1\n#COLUMNINFO= 1, m, l, 1\n#COLUMNINFO= 2, MPa, q, 2\n#EOH=\n"
AGS = b"GROUP,SCPT\nHEADING,LOCA_ID,SCPT_DPTH,SCPT_RES\nUNIT,,m,MPa\n"
BRO = b"<a><conePenetrometerSurvey/><cptResult><values>%s</values></cptResult></a>"
BRO_ROW = b"1,1,0,5" + b",0" * 21 + b";"
BOOK = workbook(S1=[["depth [m]", "qc [MPa]"], [1, 5]])


def claiming(content, size):
    """The zip with its last file stated to unpack to `size`. Only a refusal before unpacking names that size."""
    at = content.rindex(b"PK\x01\x02") + 24
    return content[:at] + struct.pack("<I", size) + content[at + 4 :]


def book_with(rows):
    return with_sheet_edited(BOOK, lambda xml: xml.replace(b"</sheetData>", rows + b"</sheetData>"))


def refusal(content):
    ground, report = with_files(Ground(), [("given", content)])
    (error,) = report.refused
    assert not ground.names
    return error


TOO_LARGE = {
    "file": (lambda: CSV.ljust(50 * MB + 1), "larger than 50 MB"),
    "zip": (lambda: claiming(zipped({"a.csv": CSV}), 500 * MB + 1), "zip unpacks to more than 500 MB"),
    "files in a zip": (lambda: zipped({f"{n}.csv": "" for n in range(2001)}), "more than 2000 files"),
    "workbook": (lambda: claiming(BOOK, 100 * MB), "workbook unpacks to more than 100 MB"),
    "workbook in a zip": (lambda: zipped({"a.xlsx": claiming(BOOK, 100 * MB)}), "more than 100 MB"),
    "workbooks together": (lambda: zipped({f"{n}.xlsx": claiming(BOOK, 90 * MB) for n in range(6)}), "than 500 MB"),
    "zip in a zip": (lambda: zipped({"a.zip": claiming(zipped({"a.csv": CSV}), 500 * MB)}), "more than 500 MB"),
    "sheets": (lambda: zipped(members(BOOK) | {f"xl/worksheets/{n}.xml": "" for n in range(499)}), "500 worksheets"),
    "CSV readings": (lambda: CSV + b"1,5\n" * 100_000, "at most 100000 readings"),
    "GEF readings": (lambda: GEF + b"1 5\n" * 100_001, "at most 100000 readings"),
    "AGS readings": (lambda: AGS + b"DATA,a,1,5\n" * 100_001, "at most 100000 readings"),
    "BRO readings": (lambda: BRO % (BRO_ROW * 100_001), "at most 100000 readings"),
    "CSV lines": (lambda: CSV + b"1,5\n" * 250_000, "more than 250000 lines"),
    "CSV lines ending in CR": (lambda: CSV + b"\r" * 250_000 + b"2,5", "more than 250000 lines"),
    "CSV cells": (lambda: CSV + b"," * 10_000_000 + b"1", "more than 10000000 cells"),
    "sheet rows": (lambda: book_with(b"<row><c><v>1</v></c></row>" * 250_000), "more than 250000 lines"),
    "a far sheet row": (lambda: book_with(b'<row r="250001"><c><v>1</v></c></row>'), "more than 250000 lines"),
    "long worksheet": (lambda: book_with(b"<row><c><v>1</v></c></row>" * 101_000), "at most 100000 readings"),
    "rows that end in a format": (lambda: book_with(b'<row><c><v>1</v></c><c s="0"/></row>' * 250_000), "250000 lines"),
    "file in a zip": (lambda: zipped({"a.csv": CSV.ljust(51 * MB)}), "larger than 50 MB"),
    "nested worksheet": (lambda: book_with(b"<a>" * 10**6 + b"</a>" * 10**6), "more than 100 levels"),
    "stuffed worksheet": (lambda: book_with(b"<a/>" * 10**6), "more than 250000 elements"),
    "columns": (lambda: b"depth,qc," * 1001 + b"\n1,5", "more than 2000 columns"),
    "table CPTs": (lambda: b"cpt,depth,qc\n" + b"".join(b"S%d,1,5\n" % (n // 2) for n in range(1002)), "500 CPTs"),
    "AGS lines": (lambda: AGS + b"x\n" * 1_000_000, "more than 1000000 lines"),
    "GEF header": (lambda: b"#COLUMNINFO=\n" * 10_000 + GEF, "more than 10000 lines"),
    "GEF CPTs": (lambda: (GEF + b"1 5\n") * 501, "at most 500 CPTs"),
    "AGS CPTs": (lambda: AGS + b"".join(b"DATA,%d,1,5\n" % n for n in range(501)), "at most 500 CPTs"),
    "BRO CPTs": (lambda: b"<all>%s</all>" % (BRO % BRO_ROW * 501), "at most 500 CPTs"),
    "XML nesting": (lambda: b"<a>" * 101, "more than 100 levels"),
    "XML elements": (lambda: b"<a>" + b"<b/>" * 250_000, "more than 250000 elements"),
}


@pytest.mark.parametrize("limit", TOO_LARGE)
def test_a_file_past_a_limit_is_refused(limit):
    make, cause = TOO_LARGE[limit]
    error = refusal(make())
    assert error.code == "too_large"
    assert cause in error.cause


@pytest.mark.parametrize("limit", ["sheet rows", "rows that end in a format", "nested worksheet", "stuffed worksheet"])
def test_a_workbook_past_a_limit_is_never_parsed(limit, monkeypatch):
    content = zipped({"inner.xlsx": TOO_LARGE[limit][0]()})
    monkeypatch.delattr("openpyxl.load_workbook")
    assert refusal(content).code == "too_large"


def test_files_at_a_limit_are_read():
    assert read_cpts(GEF + b"1 5\n" * 100_000)[0].qc_mpa.size == 100_000
    assert len(read_cpts((GEF + b"1 5\n") * 500)) == 500
    assert read_cpts(b"<b>" * 97 + BRO % BRO_ROW + b"</b>" * 97)[0].qc_mpa.tolist() == [5]


@pytest.mark.parametrize(
    "content", [CSV + b",\n" * 2**20, book_with(b'<row r="300000"><c s="0"/></row>')], ids=["CSV", "XLSX"]
)
def test_empty_formatted_rows_do_not_count(content):
    np.testing.assert_array_equal(read_cpts(content)[0].qc_mpa, [5])


def test_an_old_workbook_whose_sectors_run_in_a_circle_is_refused():
    content = bytearray(old_workbook(S1=[[1]]) + bytes(1024))
    added = len(content) // 512 - 3
    directory, table = (512 * (1 + struct.unpack_from("<i", content, at)[0]) for at in (0x30, 0x4C))
    struct.pack_into("<3i", content, 0x38, 2**20, added, 1)
    struct.pack_into("<2i", content, table + 4 * added, -2, -2)
    struct.pack_into("<2i", content, directory + 116, added + 1, 512)
    error = refusal(bytes(content))
    assert (error.code, error.__cause__) == ("broken_workbook", None)


def test_a_zip_in_a_zip_is_not_opened():
    assert "zip inside a zip" in refusal(zipped({"a.zip": zipped({"a.csv": CSV})})).cause


def test_a_zip_that_understates_its_size_is_refused():
    assert "damaged" in refusal(claiming(zipped({"a.csv": CSV.ljust(MB)}), 100)).cause


def test_a_project_holds_500_profiles():
    almost = Ground(GroundInputs(profiles=[ProfileInputs(name=str(n)) for n in range(499)]))
    files = [("two.gef", (GEF + b"1 5\n") * 2), ("last.csv", CSV), ("more.gef", GEF + b"1 5\n")]
    full, report = with_files(almost, files)
    assert (report.added, [error.file_name for error in report.refused]) == (["last"], ["two.gef", "more.gef"])
    assert all("at most 500 CPTs and layer tables" in error.cause for error in report.refused)
    with pytest.raises(FileError, match="at most 500 CPTs and layer tables"):
        with_profile(full, ProfileInputs(name="typed"))


def test_the_size_of_a_pasted_table():
    assert len(parse_pasted(Measurement, "x;v\n" + "5;1\n" * 4999 + ";\n" * 2**20)[0]) == 4999
    with pytest.raises(InputError, match="more than 5000 rows"):
        parse_pasted(Measurement, "x;v\n" + "5;1\n" * 5000)
    with pytest.raises(InputError, match="more than 1000000 characters"):
        parse_pasted(Measurement, "x" * 1_000_001)
    with pytest.raises(InputError, match="501 rows, but takes at most 500"):
        with_pasted_layers(ProfileInputs(name="x"), "top;soil;γ;γsat\n" + "0;sand;18;20\n" * 501)
