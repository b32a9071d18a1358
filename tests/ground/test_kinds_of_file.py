"""Each kind of misreading, in every format where it can occur."""

import numpy as np
import pytest

from geocore import FileError
from geocore.ground import read_cpts
from tests.ground.saved import old_workbook, workbook
from tests.ground.written import FS, LENGTH, QC, ROWS, ags, assert_is, bro, dov, gef, lines, table

HEAD = "Depth [m];qc [MPa];fs [MPa]"
OTHER = ROWS[:12] * [1, 2, 2]
STRESSES = "qc [MPa];fs [MPa]"


def one(content):
    (cpt,) = read_cpts(content)
    return cpt


def said(cpt):
    return " ".join(cpt.warnings)


def cases(*rows):
    return [pytest.param(*row, id=str(number)) for number, row in enumerate(rows)]


@pytest.mark.parametrize(
    ("content", "level", "datum"),
    cases(
        (table(f"z;depth;{STRESSES}", 12 - LENGTH, LENGTH, QC, FS), 12, "unstated"),
        (table(f"z [m NAP];depth [m];{STRESSES}", 0.4, LENGTH, QC, FS), 0.4, "NAP"),
        (table(f"Maaiveld [m NAP];Diepte [m -mv];{STRESSES}", -2, LENGTH, QC, FS), -2, "NAP"),
        (table(f"Lengte [m];Diepte [m];{STRESSES}", LENGTH, -0.3 - LENGTH, QC, FS), -0.3, "unstated"),
        (table(f"Lengte [m];Diepte t.o.v. N.A.P. [m];{STRESSES}", LENGTH, 2 + LENGTH, QC, FS), -2, "NAP"),
        (table(f"Maaiveld: NAP -1,25 m\nDiepte (m onder NAP);{STRESSES}", 1.25 + LENGTH, QC, FS), -1.25, "NAP"),
        (table(f"Maaiveld;125;cm -NAP\n{HEAD}"), -1.25, "NAP"),
        (table(f"Grondwater t.o.v. maaiveld [m NAP];1.2\n{HEAD}"), None, None),
        (table(f"Maaiveld [m NAP];;X;123\n{HEAD}"), None, None),
        (table(f"Ground level;20\nElevation [m];{STRESSES}", 20 - LENGTH, QC, FS), 20, "unstated"),
        (table(f"Ground level (ft);100\nElev. (ft);{STRESSES}", 100 - LENGTH / 0.3048, QC, FS), 30.48, "unstated"),
        (table(f"Ground level;4 mAOD\nDepth (mbgl);{STRESSES}"), 4, "AOD"),
        (table(f"Tiefe [m u. GOK];{STRESSES}"), None, None),
        (gef(np.column_stack([1.5 - LENGTH, QC, FS])), 1.5, "NAP"),
        (gef(np.column_stack([ROWS, 0.2 - LENGTH]), ("m", "MPa", "MPa", "m"), "#ZID= 31000, 0.2"), 0.2, "NAP"),
        (gef(np.column_stack([ROWS, LENGTH + 0.3]), ("m", "MPa", "MPa", "m"), "#ZID= 31000, -0.3"), -0.3, "NAP"),
        (gef(np.column_stack([ROWS, LENGTH - 0.4]), ("m", "MPa", "MPa", "m"), "#ZID= 31000, 0.4"), 0.4, "NAP"),
        (ags(head="GROUP,LOCA\nHEADING,LOCA_ID,LOCA_GL\nUNIT,,ft\nDATA,A,10\n"), 3.048, "unstated"),
        (
            bro(more='<deliveredVerticalPosition><offset uom="cm">40</offset></deliveredVerticalPosition>'),
            0.4,
            "unstated",
        ),
    ),
)
def test_the_vertical_axis(content, level, datum):
    cpt = one(content)
    assert_is(cpt)
    assert (cpt.level_as_stated_m, cpt.vertical_datum, cpt.doubts) == (pytest.approx(level), datum, ())


def test_a_length_and_a_corrected_depth_are_both_kept():
    cpt = one(table(f"Gecorr. diepte [m];Sondeerlengte [m];{STRESSES}", 0.98 * LENGTH, LENGTH, QC, FS))
    np.testing.assert_allclose([cpt.length_m, cpt.depth_m], [LENGTH, 0.98 * LENGTH])


def named(name, rows):
    return lines([name, *row] for row in rows)


def beside(*parts):
    return lines(
        [cell for part in parts for cell in (part[n] if n < len(part) else [""] * len(part[0]))] for n in range(40)
    )


SEVERAL = {
    "a name column": f"Sondering;{HEAD}\n" + named("S1", ROWS) + named("S2", OTHER),
    "a row of totals": f"CPT;{HEAD}\n" + named("S1", ROWS) + named("S2", OTHER) + "Total;150;180;1.5",
    "an unknown column": f"Ref;{HEAD}\n" + named("S1", ROWS) + named("S2", OTHER),
    "names given once": f"Name;{HEAD}\n"
    + "".join(named(name, rows[:1]) + named("", rows[1:]) for name, rows in (("S1", ROWS), ("S2", OTHER))),
    "sorted by depth": f"Test;{HEAD}\n"
    + lines(sorted([["S1", *row] for row in ROWS] + [["S2", *row] for row in OTHER], key=lambda row: row[1])),
    "titles": f"{HEAD}\nS1\n{lines(ROWS)}S2\n{lines(OTHER)}",
    "headings again": f"CPT;S1\n{HEAD}\n{lines(ROWS)}\nCPT;S2\n{HEAD}\n{lines(OTHER)}",
    "other headings": f"S1\n{HEAD}\n{lines(ROWS)}S2\nfs [kPa];qc [MPa];z [m]\n" + lines(OTHER[:, ::-1] * [1e3, 1, 1]),
    "side by side": f"S1;;;;S2\nKade 4\n{HEAD};;{HEAD}\n" + beside(ROWS, [[""]], OTHER),
    "one depth": "z [m];qc S1 [MPa];qc S2 [MPa];fs S1 [MPa];fs S2 [MPa]\n"
    + beside(ROWS[:, :2], OTHER[:, 1:2], ROWS[:, 2:], OTHER[:, 2:]),
    "one depth and merged cells": f";S1;;S2;\n{HEAD};{STRESSES}\n" + beside(ROWS, OTHER[:, 1:]),
}


@pytest.mark.parametrize("layout", SEVERAL)
@pytest.mark.parametrize("save", [None, workbook, old_workbook])
def test_several_cpts_in_one_table(layout, save):
    text = SEVERAL[layout]
    first, second = read_cpts(save(Blad1=[line.split(";") for line in text.split("\n")]) if save else text.encode())
    assert_is(first)
    assert_is(second, OTHER)
    assert (first.name, second.name) == ("S1", "S2")


def test_forty_cpts_side_by_side():
    rows = [HEAD.split(";") * 40, *(row * 40 for row in ROWS.tolist())]
    assert len(read_cpts(workbook(Blad1=rows))) == 40


def test_a_heading_on_every_page_and_a_column_of_soils_part_nothing():
    pages = [
        f"Page {n + 1}\nSoil;{HEAD}\n" + named(soil, ROWS[n * 20 :][:20]) for n, soil in enumerate(["clay", "sand"])
    ]
    assert_is(one("".join(pages).encode()))


def test_one_cpt_in_two_units_is_one_cpt():
    assert_is(one(table(f"{HEAD};Depth [ft];qc [tsf]", *ROWS.T, LENGTH / 0.3048, QC / 0.0957605)))
    assert len(read_cpts(table(f"{HEAD};Depth [ft];qc [tsf]", *ROWS.T, LENGTH / 0.3048, 20 * QC))) == 2


def test_the_length_of_the_rods_is_not_that_of_the_cpt():
    assert_is(one(table(f"Rod length [m];{HEAD}", np.ceil(LENGTH) + 1, *ROWS.T)))


@pytest.mark.parametrize(
    "write", [gef, bro, dov, lambda rows: ags([("A", "1", rows)]), lambda rows: table(HEAD, *rows.T)]
)
def test_two_cpts_without_a_name_never_become_one(write):
    with pytest.raises(FileError, match="start again"):
        read_cpts(write(np.vstack([ROWS, OTHER])))
    assert_is(one(write(np.roll(ROWS, 7, axis=0))))
    assert_is(one(write(np.vstack([np.delete(ROWS, [4, 15, 30], axis=0), ROWS[[4, 15, 30]]]))))
    for second in (OTHER[:2], OTHER + np.array([0.1, 0, 0])):
        with pytest.raises(FileError, match="start again"):
            read_cpts(write(np.vstack([ROWS, second])))


def test_a_retest_comes_after_the_locations_and_pushes_that_follow_are_joined():
    found = read_cpts(ags([("A", "1", ROWS[:20]), ("A", "2", ROWS[20:]), ("A", "3", OTHER), ("B", "1", ROWS)]))
    assert [cpt.name for cpt in found] == ["A", "B", "A"]
    for cpt, rows in zip(found, (ROWS, ROWS, OTHER), strict=True):
        assert_is(cpt, rows)


@pytest.mark.parametrize("save", [workbook, old_workbook])
def test_a_worksheet_without_a_cpt_is_named(save):
    content = save(S1=[HEAD.split(";"), *ROWS.tolist()], S2=[["A", "B"], [1, 2]])
    assert "S2" in said(one(content))


@pytest.mark.parametrize(
    "heading",
    [
        "Depth   Total force   Cone resistance   Sleeve friction\n(m)  (kN)  (MPa)  (MPa)",
        "# Depth (m) Total force (kN) Cone resistance (MPa) Sleeve friction (MPa)",
        "                 Total        Cone      Sleeve\n     Depth       force  resistance    friction\n"
        "         m          kN         MPa         MPa",
        "     Depth Total force    Cone res Sleeve fric\n       (m)        (kN)       (MPa)       (MPa)",
    ],
)
def test_headings_over_columns_aligned_with_blanks(heading):
    body = "".join(f"{z:10.2f}{2 * qc + 1:12.2f}{qc:12.2f}{fs:12.4f}\n" for z, qc, fs in ROWS)
    assert_is(one(f"{heading}\n{body}".encode()))


def test_headings_that_cannot_be_placed_are_not_guessed():
    with pytest.raises(FileError, match="No column is recognised"):
        read_cpts(("Depth Total force qc fs\n" + lines(([z, 2 * qc, qc, fs] for z, qc, fs in ROWS), " ")).encode())


@pytest.mark.parametrize("heading", ["qc [kN]", "qc kN", "qc [0.1 MPa]", "qc x10 [MPa]", "qc_GPa", "qc [m]"])
def test_a_unit_that_is_not_known_is_never_taken_for_none(heading):
    with pytest.raises(FileError, match="unit of qc"):
        read_cpts(table(f"Depth [m];{heading};fs [MPa]"))


def test_a_unit_is_not_guessed_beside_us_units():
    with pytest.raises(FileError, match="unit of depth"):
        read_cpts(table("Depth;qc [tsf];fs [tsf]"))


@pytest.mark.parametrize(
    "content",
    cases(
        (gef(header="#MEASUREMENTVAR= 13, 600, mm, x\n#MEASUREMENTVAR= 3, 75, %, a"),),
        (gef(header="#ZID= 31000, 1\n#MEASUREMENTVAR= 13, 0,4, m NAP, x\n#MEASUREMENTVAR= 3, 0.75, -, a"),),
        (ags(head="GROUP,SCPG\nHEADING,LOCA_ID,SCPG_TESN,SCPG_PDRL,SCPG_CAR\nUNIT,,,cm,%\nDATA,A,1,60,75\n"),),
        (table(f"Voorgeboord [cm];60\nArea ratio;75 %\n{HEAD}"),),
        (table(f"Pre-drill depth: 60 cm\naratio;0.75\n{HEAD}"),),
        (dov(survey="<traject><diepte_put>0.60</diepte_put></traject><net_area_ratio>0.75</net_area_ratio>"),),
    ),
)
def test_a_value_in_the_header_has_its_own_unit(content):
    assert (one(content).predrilled_m, one(content).area_ratio) == pytest.approx((0.6, 0.75))


@pytest.mark.parametrize("void", [-9999, -999.25, -99999, 9999, 999.999, 1e30])
@pytest.mark.parametrize("write", [gef, bro, lambda rows: ags([("A", "1", rows)]), lambda rows: table(HEAD, *rows.T)])
def test_a_customary_void_counts_as_missing(write, void):
    rows, expected = ROWS.copy(), ROWS.copy()
    rows[3, 1] = rows[5, 0] = void
    rows[-3:, 2], expected[-3:, 2] = void, np.nan
    cpt = one(write(rows))
    assert_is(cpt, np.delete(expected, [3, 5], axis=0))
    assert "taken as missing" in said(cpt)


def test_nines_that_fit_their_neighbours_are_a_reading():
    rows = ROWS * [1, 1000, 1000]
    rows[30, 1] = 9999
    assert one(gef(rows, ("m", "kPa", "kPa"))).qc_mpa[30] == pytest.approx(9.999)


@pytest.mark.parametrize(
    "content",
    cases(
        (gef(header="#XYID= 00001, 4.88, 52.31"),),
        (gef(header="#XYID= 0, 4.88123, 52.31471"),),
        (ags(head="GROUP,LOCA\nHEADING,LOCA_ID,LOCA_NATE,LOCA_NATN\nUNIT,,m,m\nDATA,A,4.88123,52.31471\n"),),
        (bro(more="<deliveredLocation><pos>52.31471 4.88123</pos></deliveredLocation>"),),
        (dov(place='<ligging><gml:Point srsName="EPSG:4326"><gml:pos>51.1 4.4</gml:pos></gml:Point></ligging>'),),
    ),
)
def test_degrees_are_not_metres(content):
    assert one(content).position is None and "left off the plan" in said(one(content))


@pytest.mark.parametrize("axis", ["lengte", "diepte", "sondeerdiepte"])
@pytest.mark.parametrize(
    "place",
    [
        "<sondeerpositie><xy><x>150000.5</x><y>210000</y></xy><aanvangspeil><waarde>8.5</waarde></aanvangspeil>"
        "</sondeerpositie>",
        '<ligging><gml:Point srsName="urn:ogc:def:crs:EPSG::6190"><gml:pos>150000.5 210000 8.5</gml:pos></gml:Point>'
        "</ligging>",
    ],
    ids=["earlier", "later"],
)
def test_dov_in_each_version(axis, place):
    cpt = one(dov(axis=axis, place=place, survey="<sondeerconus><conustype>M1</conustype></sondeerconus>"))
    assert_is(cpt)
    assert (cpt.name, cpt.position, cpt.is_mechanical) == ("GEO-1", (150000.5, 210000), True)
    assert (cpt.level_as_stated_m, cpt.vertical_datum, cpt.ground_level_m) == (8.5, "TAW", None)


@pytest.mark.parametrize(
    ("content", "cause"),
    cases(
        (b"$\r\nHM=7,HK=1\r\n#\r\nD=0.5,QC=1.2\r\n", "SGF.*Export"),
        (b'<d:Diggs xmlns:d="http://diggsml.org/schemas/2.6"/>', "DIGGS.*Export"),
        (b"**PROJ,,\n*PROJ_ID,,\nGROUP,HEADING,\n", "AGS3.*AGS4"),
        (b"\xd0\xcf\x11\xe0" + bytes(600), "password"),
        (dov([]), "no CPT with a cone resistance"),
        (ags() + ags(units=("m", "kPa", "kPa")), "both in MPa and in kPa"),
    ),
)
def test_what_is_not_read_is_refused_by_name(content, cause):
    with pytest.raises(FileError, match=cause):
        read_cpts(content)
