"""One known CPT, and writers for it in each format."""

import numpy as np

LENGTH = np.arange(1, 41) * 0.25
QC = np.round(np.where(LENGTH < 4, 0.6, 9) + 0.11 * LENGTH + 0.3 * np.sin(3 * LENGTH), 2)
FS = np.round(QC * np.where(LENGTH < 4, 0.035, 0.007), 4)
ROWS = np.column_stack([LENGTH, QC, FS])


def lines(rows, separator=";"):
    return "".join(
        separator.join(cell if isinstance(cell, str) else f"{cell:.8g}" for cell in row) + "\n" for row in rows
    )


def table(heading, *columns):
    return (f"{heading}\n" + lines(zip(*np.broadcast_arrays(*(columns or ROWS.T)), strict=True))).encode()


def gef(rows=ROWS, units=("m", "MPa", "MPa"), header="#ZID= 31000, 1.5", numbers=(1, 2, 3, 11)):
    described = [f"#COLUMNINFO= {n + 1}, {unit}, x, {numbers[n]}" for n, unit in enumerate(units)]
    return ("\n".join(["#GEFID= 1, 1, 0", *described, header, "#EOH=\n"]) + lines(rows, " ")).encode()


def ags(pushes=(("A", "1", ROWS),), units=("m", "MPa", "MPa"), head=""):
    rows = [["GROUP", "SCPT"], ["HEADING", "LOCA_ID", "SCPG_TESN", "SCPT_DPTH", "SCPT_RES", "SCPT_FRES"]]
    rows += [["UNIT", "", "", *units]]
    rows += [["DATA", location, test, *row] for location, test, readings in pushes for row in readings]
    return (head + lines(rows, ",")).encode()


def bro(rows=ROWS, more=""):
    void = "-999999"
    records = lines(([length, void, void, qc, *[void] * 14, fs, *[void] * 6] for length, qc, fs in rows), ",")
    values = records.replace("\n", ";")
    return f"<a><conePenetrometerSurvey/>{more}<cptResult><values>{values}</values></cptResult></a>".encode()


def dov(rows=ROWS, axis="lengte", place="", survey=""):
    records = "".join(
        f"<meetdata><{axis}>{length:g}</{axis}><qc>{qc:g}</qc><Qt>31</Qt><fs>{fs * 1000:g}</fs></meetdata>\n"
        for length, qc, fs in rows
    )
    return (
        '<k:dov-schema xmlns:k="http://kern.schemas.dov.vlaanderen.be" xmlns:gml="http://www.opengis.net/gml/3.2">'
        f"<sondering><sondeernummer>GEO-1</sondeernummer>{place}<sondeonderzoek>{survey}"
        f"<penetratietest>{records}</penetratietest></sondeonderzoek></sondering></k:dov-schema>"
    ).encode()


def assert_is(cpt, rows=ROWS):
    found = np.column_stack([cpt.depth_m, cpt.qc_mpa, cpt.fs_mpa])
    np.testing.assert_allclose(found, rows, rtol=1e-5, atol=1e-5)
