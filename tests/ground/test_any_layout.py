"""One known CPT, in any layout, language, unit and direction, comes back, or the cause of a refusal is named."""

import numpy as np
from hypothesis import event, given, settings
from hypothesis import strategies as st

from geocore import FileError
from geocore.ground import read_cpts
from tests.ground.saved import old_workbook, workbook
from tests.ground.written import FS, LENGTH, QC, ROWS, ags, assert_is, gef

GROUND_M = 1.5
# Each language has its words for depth, level, qc, fs, a column that is not read, and the ground level.
LANGUAGES = [
    ("Diepte", "Niveau", "Conusweerstand", "Plaatselijke wrijving", "Wrijvingsgetal", "Maaiveld"),
    ("Sondeerlengte", "Peil", "Puntweerstand", "Plaatselijke kleef", "Totale weerstand", "Aanvangspeil"),
    ("Penetration length", "Elevation", "Cone resistance", "Sleeve friction", "Friction ratio", "Ground level"),
    ("Depth", "Level", "Tip resistance", "Local friction", "Total cone force", "Ground elevation"),
    ("Tiefe", "Höhe", "Spitzendruck", "Lokale Mantelreibung", "Reibungsverhältnis", "Geländehöhe"),
    ("Profondeur", "Cote", "Résistance de pointe", "Frottement latéral", "Rapport de frottement", "Cote TN"),
    ("Profondità", "Quota", "Resistenza alla punta", "Attrito laterale", "Inclinazione", "Quota terreno"),
    ("DEPTH", "LEVEL", "qc", "fs", "Rf", "GROUND LEVEL"),
]
METRES = {"m": 1, "cm": 0.01, "mm": 0.001, "ft": 0.3048}
MEGAPASCALS = {"MPa": 1, "MN/m²": 1, "kPa": 1e-3, "kN/m2": 1e-3, "bar": 0.1, "kg/cm2": 0.0980665}
MEGAPASCALS |= {"tsf": 0.09576052, "psi": 0.006894757}
stress_units = st.sampled_from(list(MEGAPASCALS))


def heading_rows(columns, style):
    names, symbols, units = zip(*columns, strict=True)
    if style in ("{} [{}]", "{} ({})", "{} in {}", "{}_{}"):
        return [[style.format(name, unit) for name, unit in zip(names, units, strict=True)]]
    if style == "split":
        return [*map(list, zip(*(name.rpartition(" ")[::2] for name in names), strict=True)), [f"({u})" for u in units]]
    return [list(names), *[list(symbols)] * (style == "symbols"), list(units)]


def saved(rows, form, mark):
    if form in ("xlsx", "xls"):
        return (workbook if form == "xlsx" else old_workbook)(Sheet1=rows)
    cells = [[cell if isinstance(cell, str) else f"{cell:.6f}".replace(".", mark) for cell in row] for row in rows]
    if form in "<>":
        widths = [max(len(row[n]) for row in cells if n < len(row)) + 2 for n in range(max(map(len, cells)))]
        return "\n".join("".join(f"{cell:{form}{widths[n]}}" for n, cell in enumerate(row)) for row in cells).encode()
    return "\n".join(form.join(f'"{cell}"' if form in cell else cell for cell in row) for row in cells).encode()


@st.composite
def tables(draw):
    depth, level, qc, fs, other, ground = draw(st.sampled_from(LANGUAGES))
    unit, qc_unit, fs_unit = draw(st.sampled_from(list(METRES))), draw(stress_units), draw(stress_units)
    datum = draw(st.sampled_from(["NAP", "TAW", "NGF", "NHN"]))
    axes = {
        "down": ((depth, "z", unit), LENGTH),
        "negative": ((depth, "z", unit), -LENGTH),
        "level": ((level, "z", f"{unit} {datum}"), GROUND_M - LENGTH),
        "depth to a datum": ((depth, "z", f"{unit} {datum}"), GROUND_M - LENGTH),
        "below a datum": ((depth, "z", f"{unit} -{datum}"), LENGTH - GROUND_M),
    }
    ways = draw(st.sampled_from([*([way] for way in axes), ["down", "level"], ["down", "below a datum"]]))
    columns = [(axes[way][0], axes[way][1] / METRES[unit]) for way in ways]
    columns += [((qc, "qc", qc_unit), QC / MEGAPASCALS[qc_unit]), ((fs, "fs", fs_unit), FS / MEGAPASCALS[fs_unit])]
    columns = draw(st.permutations(columns + [((other, "", "%"), 100 * FS / QC)] * draw(st.booleans())))
    style = draw(st.sampled_from(["{} [{}]", "{} ({})", "{} in {}", "{}_{}", "units", "symbols", "split"]))
    head = heading_rows([words for words, _ in columns], style)
    body = np.column_stack([values for _, values in columns]).tolist()[:: draw(st.sampled_from([1, 1, -1]))]
    level_row = [f"{ground} [{unit} {datum}]", GROUND_M / METRES[unit]]
    several = draw(st.sampled_from(["", "", "below", "beside", "named"]))
    if several == "below":
        rows = [["S1"], level_row, *head, *body, [], ["S2"], level_row, *head, *body]
    elif several == "beside":
        gap = [""] * (len(columns) - 2)
        rows = [["S1", "", *gap, "S2"], level_row + gap + level_row, *(row * 2 for row in head + body)]
    elif several == "named" and ways in (["down"], ["negative"]):
        rows = [["CPT" * (not n), *row] for n, row in enumerate(head)]
        rows, datum = rows + [[name, *row] for name in ("S1", "S2") for row in body], None
    else:
        rows, several = [*[["Project Kade"], []] * draw(st.booleans()), level_row, *head, *body], ""
    form = draw(st.sampled_from([";", ",", "\t", "|", "<", ">", "xlsx", "xls"]))
    return saved(rows, form, draw(st.sampled_from(".,"))), 2 if several else 1, datum


@settings(max_examples=300)
@given(tables())
def test_a_table(written):
    content, count, datum = written
    try:
        cpts = read_cpts(content)
    except FileError as error:
        event(f"refused: {error.code}")
        assert error.code in ("missing_column", "unknown_unit") and "column" in error.cause
        # Only a table that is aligned with blanks can leave its columns open.
        assert content.count(b"  ") > len(ROWS) and b"\0" not in content
        return
    assert len(cpts) == count
    for cpt in cpts:
        assert_is(cpt)
        event(f"asked: {bool(cpt.doubts)}")
        assert cpt.vertical_datum == datum
        assert datum is None or abs(cpt.level_as_stated_m - GROUND_M) < 1e-5


@given(
    st.sampled_from(["gef", "ags"]),
    st.sampled_from(list(METRES)),
    stress_units,
    stress_units,
    st.sampled_from([1, -1]),
    st.sampled_from([1, -1]),
)
def test_a_format_that_states_its_units(form, unit, qc_unit, fs_unit, sign, order):
    rows = (ROWS / [sign * METRES[unit], MEGAPASCALS[qc_unit], MEGAPASCALS[fs_unit]])[::order]
    units = (unit, qc_unit, fs_unit)
    (cpt,) = read_cpts(gef(rows, units) if form == "gef" else ags([("A", "1", rows)], units))
    assert_is(cpt)
    assert not cpt.doubts
