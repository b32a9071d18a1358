"""Files as people really save them give the clean file's readings, or a message with the cause."""

import io
import zipfile

import numpy as np
import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from geocore import FileError
from geocore.ground import Ground, read_cpts
from geocore.ground.editing import with_file, with_files, with_profile
from tests.builders import gef
from tests.shared_data import ROOT

QUIRKS = ROOT / "tests/data/quirks"
READINGS = [[0.5, 1.25, 0.015], [0.6, 12.125, 0.1], [0.7, 3.0, 0.025]]
CSV = "depth [m],qc [MPa],fs [MPa]\n0.5,1.25,0.015\n0.6,12.125,0.1\n0.7,3,0.025\n"


def readings(content, **options):
    (cpt,) = read_cpts(content, **options)
    return np.column_stack([cpt.depth_m, cpt.qc_mpa, cpt.fs_mpa]).round(9).tolist()


def zipped(files):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return buffer.getvalue()


def workbook(**sheets):
    book, buffer = openpyxl.Workbook(), io.BytesIO()
    book.active.append(["Cover page"])
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(buffer)
    return buffer.getvalue()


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


def test_a_blank_cell_in_aligned_columns_shifts_nothing():
    text = "depth    fs     qc\n 0.50         1.25\n 0.60  0.10  12.12\n 0.70  0.02   3.00\n"
    np.testing.assert_array_equal(readings(text.encode())[0], [0.5, 1.25, np.nan])


def test_a_guessed_unit_and_an_unreadable_cell_are_reported():
    (cpt,) = read_cpts(b"depth,qc\n0.5,1.5\n0.6,#N/A\n0.7,-9999\n0.8,2.5\n")
    assert cpt.qc_mpa.tolist() == [1.5, 2.5]
    for phrase in ("no unit for “qc”", "“#N/A” in data row 2", "-9999 in qc is taken as missing", "left out: 2"):
        assert phrase in " ".join(cpt.warnings)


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
        (b"depth,qc\n" + b"1,1\n" * 100_001, "at most 100000 readings"),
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


@settings(max_examples=400)
@given(
    st.sampled_from(sorted(path for path in QUIRKS.iterdir() if path.suffix != ".json")),
    st.lists(
        st.tuples(
            st.floats(0, 1),
            st.integers(0, 40),
            st.sampled_from(["", ";", ",", "\n", '"', "-", "e99", "#", " ", "9" * 9]),
        ),
        max_size=4,
    ),
)
def test_a_damaged_file_gives_readings_or_a_refusal(path, cuts):
    content = path.read_bytes()
    for place, length, insert in cuts:
        start = int(place * len(content))
        content = content[:start] + insert.encode() + content[start + length :]
    try:
        cpts = read_cpts(content)
    except FileError as error:
        assert error.cause
    else:
        assert all(np.isfinite([cpt.depth_m, cpt.qc_mpa]).all() and (np.diff(cpt.length_m) >= 0).all() for cpt in cpts)
