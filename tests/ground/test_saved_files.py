"""Files as people really save them give the clean file's readings, or a message with the cause."""

import csv
import io
import zipfile

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from geocore import FileError
from geocore.core.text import safe_file_name
from geocore.ground import Ground, read_cpts
from geocore.ground.editing import with_file, with_files, with_profile
from tests.builders import gef
from tests.ground.saved import cuts, damaged, with_sheet_edited, workbook, zipped
from tests.shared_data import ROOT

QUIRKS = ROOT / "tests/data/quirks"
READINGS = [[0.5, 1.25, 0.015], [0.6, 12.125, 0.1], [0.7, 3.0, 0.025]]
CSV = "depth [m],qc [MPa],fs [MPa]\n0.5,1.25,0.015\n0.6,12.125,0.1\n0.7,3,0.025\n"
SHEET = [["Depth [m]", "qc [MPa]", "fs [MPa]"], *READINGS]
AGS = [
    ["GROUP", "LOCA"],
    ["HEADING", "LOCA_ID", "LOCA_GL"],
    ["DATA", "S1", "-1.35"],
    [],
    ["GROUP", "SCPT"],
    ["HEADING", "LOCA_ID", "SCPT_DPTH", "SCPT_RES", "SCPT_FRES"],
    ["UNIT", "", "m", "MN/m2", "MPa"],
    ["TYPE", "ID", "2DP", "3DP", "3DP"],
    *(["DATA", "S1", *map(str, row)] for row in READINGS),
]


def readings(content, **options):
    (cpt,) = read_cpts(content, **options)
    return np.column_stack([cpt.depth_m, cpt.qc_mpa, cpt.fs_mpa]).round(9).tolist()


def resaved(rows, **dialect):
    buffer = io.StringIO()
    csv.writer(buffer, **dialect).writerows(rows)
    return buffer.getvalue().encode()


@pytest.mark.parametrize(
    "name", ["q02_windows_1252.gef", "q15_other_prefixes.xml", "q19_latin1.ags", "x09_dutch_excel.csv"]
)
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
@pytest.mark.parametrize("line_end", ["\r", "\r\n"])
def test_any_encoding_and_line_end(name, encoding, line_end):
    content = (QUIRKS / name).read_bytes()
    text = content.decode("cp1252" if name[:3] in ("q02", "q19") else "utf-8-sig")
    assert readings(line_end.join(text.splitlines()).encode(encoding)) == readings(content)


@pytest.mark.parametrize(
    "text",
    [
        CSV,
        "Diepte [m];Qc [M Pa];Fs [K Pa]\n0,5;1,25;15\n0,6;12,125;100\n0,7;3;25",
        "sep=;\nDIEPTE (m);Conusweerstand (MPa);Wrijving (MPa)\n0,5;1,25;0,015\n0,6;12,125;0,1\n0,7;3;0,025",
        "Sondering 1\n\nfs\tqc\tdepth\nkPa\tkPa\tcm\n15\t1.250\t50,0\n\n100\t12.125\t60,0\n25\t3.000\t70,0\n",
        '"depth_m","qc_MPa","fs_kPa"\n"0,5","1,25","15"\n"0,6","12,125","100"\n"0,7","3","25"\n',
        "Depth [m]   qc [MPa]   fs [MPa]\n  -0,50   1,250   0,015\n  -0,60  12,125   0,100\n  -0,70   3,000   0,025\n",
        "Maaiveld [m NAP];2,0\nDiepte [m NAP];qc [MPa];fs [MPa]\n1,5;1,25;0,015\n1,4;12,125;0,1\n1,3;3;0,025\n",
        "depth,qc,fs\n0.5,1250,15\n0.6,12125,100\n0.7,3000,25\n",
    ],
)
def test_tables_in_any_dialect(text):
    assert readings(text.encode()) == READINGS


@pytest.mark.parametrize("remarks", [('"hard', "", ""), ("sand", '"', '"'), ('"', '"', "x"), ('"two;\nlines"', "", "")])
def test_a_quotation_mark_in_a_remark_swallows_no_row(remarks):
    lines = [";".join([*map(str, row), remark]) for row, remark in zip(READINGS, remarks, strict=True)]
    assert readings("\n".join(["depth;qc;fs;remark", *lines]).encode()) == READINGS


def test_a_table_that_excel_saved_in_one_column():
    assert readings(resaved([[line] for line in CSV.splitlines()])) == READINGS


def test_one_stray_byte_leaves_utf8_accents_alone():
    content = gef(*np.array(READINGS).T, name="Zuidoëver één")[1].replace(b"#EOH", b"#COMMENT= 18\xb0\n#EOH")
    assert read_cpts(content)[0].name == "Zuidoëver één"


@pytest.mark.parametrize(
    "content",
    [
        resaved(AGS, quoting=csv.QUOTE_ALL),
        resaved([["Site investigation"], [], *AGS], delimiter="\t"),
        resaved([[cell.replace(".", ",") for cell in row] + [""] * (7 - len(row)) for row in AGS], delimiter=";"),
        resaved([[cell if cell == "S1" else cell.lower() for cell in row] for row in AGS]),
        resaved([[line] for line in resaved(AGS, quoting=csv.QUOTE_ALL).decode().splitlines()]),
        resaved([*AGS[:5], *([*row[:3], "", *row[3:]] for row in AGS[5:])]),
    ],
    ids=["clean", "title and tabs", "Dutch Excel", "lower case", "one column", "empty column"],
)
def test_ags_as_a_spreadsheet_saves_it(content):
    (cpt,) = read_cpts(content)
    assert (readings(content), cpt.name, cpt.level_as_stated_m) == (READINGS, "S1", -1.35)


def test_a_garbled_ags_line_is_reported():
    (cpt,) = read_cpts(resaved([*AGS, ["DTA", "S1", "0.8", "1", "0.01"]]))
    assert "no AGS4 rows are left out: 1, the first “DTA”" in cpt.warnings[0]


def test_ags_cut_inside_its_last_number_does_not_shorten_that_number():
    content = resaved(AGS, quoting=csv.QUOTE_ALL).removesuffix(b'5"\r\n')
    np.testing.assert_array_equal(readings(content)[-1], [0.7, 3, np.nan])


@pytest.mark.parametrize(
    "rows",
    [
        [["Sondering 1"], [], [None, "DIEPTE", "Conusweerstand", "Wrijving"], [None, "[m]", "[MPa]", "[MPa]"]]
        + [[None, *row] for row in READINGS],
        [SHEET[0], *([str(value).replace(".", ",") for value in row] for row in READINGS)],
        [["Depth\n[m]", "qc\n[MPa]", "fs\n[MPa]"], READINGS[0], [], *READINGS[1:], ["Mean", 5.458, 0.047]],
        [["HEADING", *AGS[5][1:]], *AGS[6:]],
    ],
    ids=["title and units", "numbers as text", "wrapped headings", "AGS group"],
)
def test_worksheets_as_people_lay_them_out(rows):
    assert readings(workbook(S1=rows)) == READINGS


def test_a_sheet_with_its_default_name_leaves_the_cpt_the_name_of_the_file():
    assert with_files(Ground(), [("DKM12.xlsx", workbook(Blad1=SHEET, Blad2=[]))])[1].added == ["DKM12"]


def test_any_file_or_sheet_name_gives_names_that_a_project_can_hold():
    long = "x" * 200 + ".csv"
    files = [(long, CSV.encode()), (long, CSV.encode() + b"\n"), ("a.xlsx", workbook(**{" ": SHEET}))]
    ground, report = with_files(Ground(), files)
    assert len(report.added) == 3
    assert [safe_file_name(name) for name in ground.files] == list(ground.files)


def test_a_zip_by_another_method_says_so():
    (error,) = with_files(Ground(), [("a.zip", zipped({"a.csv": CSV}, zipfile.ZIP_LZMA))])[1].refused
    assert "another method" in error.cause


def test_a_blank_cell_in_aligned_columns_shifts_nothing():
    text = "depth    fs     qc\n 0.50         1.25\n 0.60  0.10  12.12\n 0.70  0.02   3.00\n"
    np.testing.assert_array_equal(readings(text.encode())[0], [0.5, 1.25, np.nan])


def test_a_guessed_unit_and_an_unreadable_cell_are_reported():
    (cpt,) = read_cpts(b"depth,qc\n0.5,1.5\n0.6,#N/A\n0.7,-9999\n0.8,2.5\n")
    assert cpt.qc_mpa.tolist() == [1.5, 2.5]
    for phrase in ("no unit for “qc”", "“#N/A” in data row 2", "-9999 in qc is taken as missing", "left out: 2"):
        assert phrase in " ".join(cpt.warnings)


def test_a_number_that_would_overflow_counts_as_missing():
    (cpt,) = read_cpts(b"Maaiveld NAP;1e308\nniveau [m NAP];qc [MPa]\n1;5\n-1e308;6\n0;7\n")
    assert (cpt.depth_m.tolist(), cpt.qc_mpa.tolist()) == ([0, 1], [5, 7])


def test_a_workbook_gives_one_cpt_per_sheet_that_holds_one():
    rows = [["Project X"], ["Depth", "qc", "fs"], ["m", "MPa", "MPa"], *READINGS]
    assert readings(workbook(S1=rows)) == READINGS
    ground, report = with_files(Ground(), [("two.xlsx", workbook(S1=rows, S2=rows[:-1]))])
    assert [ground.cpt(name).qc_mpa.size for name in report.added] == [3, 2]


def test_a_gef_with_decimal_commas_keeps_its_ground_level():
    _, content = gef(*np.array(READINGS).T, level=-1.35)
    (cpt,) = read_cpts(content.replace(b".", b","))
    assert (cpt.ground_level_m, cpt.qc_mpa.tolist()) == (-1.35, [1.25, 12.125, 3])


def test_a_file_cut_in_mid_row_loses_that_row_and_says_so():
    (cpt,) = read_cpts(gef(*np.array(READINGS).T)[1][:-12])
    assert cpt.qc_mpa.size == 2
    assert "middle of a row" in cpt.warnings[0]


def test_depth_follows_the_inclination():
    columns = ("1, m, l, 1", "2, MPa, q, 2", "3, deg, x, 9", "4, deg, y, 10")
    header = "".join(f"#COLUMNINFO= {column}\n" for column in columns) + "#EOH=\n"
    (cpt,) = read_cpts(f"{header}1 5 0 0\n2 5 30 30\n".encode())
    assert cpt.depth_m[-1] == pytest.approx(1 + (1 + 2 / 3) ** -0.5)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "empty"),
        (b"%PDF-1.7", "PDF"),
        (b"\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR" + b"x" * 99, "not text"),
        (b"PK\x03\x04 broken", "damaged"),
        (b"depth,qc\n0,5,1,25\n0,6,2,5\n", "save the table with semicolons"),
        (b"depth [m];qc [kN]\n0,5;1,25\n", "unit of qc in column 2"),
        (b"depth [m];qc [MPa]\n0,5;12500\n", "no cone measures"),
        (b"depth [cm];qc [kPa]\n50;1.250\n", "can mean 1.25 or 1250"),
        (b"depth;qc\n1;5\n2;5\n3;5\n1;6\n2;6\n3;6\n", "start again"),
        (gef(*np.array(READINGS).T)[1].replace(b"12.125000 ", b""), "row 2 has 2 values"),
        (b'<!DOCTYPE x [<!ENTITY a "aaaa">]><x>&a;</x>', "entities"),
        (workbook(S1=[SHEET[0], ["0.5 m", "1 MPa"]]), "depth holds no plain numbers: it starts with “0.5 m”"),
        (zipped({"xl/workbook.xml": "<"}), "workbook is damaged"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_refusal_names_the_file_and_the_cause(content, cause):
    with pytest.raises(FileError, match=f"^given.dat: .*{cause}"):
        read_cpts(content, "given.dat")


def test_one_bad_file_in_a_zip_does_not_stop_the_others():
    members = {"a/one.csv": CSV, "b/one.csv": CSV + "0.8,1,0.01", "bad.gef": "#GEFID= 1", "__MACOSX/._one.csv": "x"}
    ground, report = with_files(Ground(), [("all.zip", zipped(members)), ("again.csv", CSV.encode())])
    assert (report.added, report.already_present) == (["one", "one (2)"], ["again.csv"])
    assert [error.file_name for error in report.refused] == ["bad.gef"]
    assert ground.files["one.csv"] == CSV.encode()


def test_columns_that_cannot_be_guessed_can_be_chosen():
    content = b"A;B\n1250;0,5\n2500;0,6\n"
    assert list(with_files(Ground(), [("odd.csv", content)])[1].correctable) == ["odd.csv"]
    ground = with_file(Ground(), "odd.csv", content, [None])
    inputs = ground.profile_inputs("odd")
    layout = inputs.layout.replace(length_column=2, qc_column=1, qc_unit="kPa")
    ground = with_profile(ground, inputs.replace(layout=layout, ground_level_m=1), "odd")
    assert ground.profile("odd").trace.qc_mpa.tolist() == [1.25, 2.5]


def assert_readings_or_a_refusal(content):
    ground, report = with_files(Ground(), [("given", content)])
    assert report.added or report.refused
    assert all(error.cause and error.file_name for error in report.refused)
    for cpt in map(ground.cpt, report.added):
        assert np.isfinite([cpt.depth_m, cpt.qc_mpa]).all()
        assert (np.diff(cpt.length_m) >= 0).all()


@pytest.mark.parametrize("suffix", ["gef", "xml", "ags", "csv"])
@settings(max_examples=100)
@given(data=st.data(), cuts=cuts)
def test_a_damaged_file_gives_readings_or_a_refusal(suffix, data, cuts):
    path = data.draw(st.sampled_from(sorted(QUIRKS.glob(f"*.{suffix}"))))
    assert_readings_or_a_refusal(damaged(path.read_bytes(), cuts))


@settings(max_examples=40)
@given(cuts)
def test_a_damaged_worksheet_gives_readings_or_a_refusal(cuts):
    assert_readings_or_a_refusal(with_sheet_edited(workbook(S1=SHEET), lambda xml: damaged(xml, cuts)))


@settings(max_examples=60)
@given(cuts)
def test_a_damaged_zip_gives_readings_or_a_refusal(cuts):
    assert_readings_or_a_refusal(damaged(zipped({"é/a.csv": CSV, "b.zip": zipped({"c.csv": CSV})}), cuts))
