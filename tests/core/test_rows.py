"""A pasted or uploaded table gives the clean table's rows, or a message with the cause."""

import pytest
from hypothesis import given, settings

from geocore import InputError
from geocore.core.rows import parse_pasted
from geocore.core.text import decode
from geocore.dolphin import LateralLayer
from geocore.ground import Layer
from geocore.vibrations.inputs import Building, Measurement
from tests.builders import layer
from tests.ground.saved import cuts, damaged

PEAKS = (
    Measurement(name="Café 1", distance_m=5.5, velocity_mm_s=12.25),
    Measurement(name="M2", distance_m=10, velocity_mm_s=6.125),
)
CLEAN = "Sensor,Distance [m],Peak velocity [mm/s]\nCafé 1,5.5,12.25\nM2,10,6.125\n"
DUTCH = "Meetpunt;Afstand (m);Trilsnelheid (mm/s)\nCafé 1;5,5;12,25\nM2;10;6,125\n"
LAYERS = (layer(1.5, qc_mpa=7.125), layer(-2, "peat", 10.5, 11))


@pytest.mark.parametrize("text", [CLEAN, DUTCH], ids=["English", "Dutch"])
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
@pytest.mark.parametrize("line_end", ["\r", "\r\n"])
def test_any_encoding_and_line_end(text, encoding, line_end):
    text = text.replace("\n", line_end)
    assert parse_pasted(Measurement, decode(text.encode(encoding))) == parse_pasted(Measurement, text) == (PEAKS, [])


@pytest.mark.parametrize(
    "text",
    [
        "Trillingsmeting, 3 mei\n;;\n" + DUTCH.replace("\n", "\n;;\n"),
        "sep=;\n" + DUTCH,
        CLEAN.replace("é 1", "é\t1"),
        CLEAN.replace(" ", "\xa0"),
        "\n".join(f'"{line}"' for line in CLEAN.splitlines()),
        "SENSOR\tV\tAFSTAND\n\tmm/s\tm\nCafé 1\t12,25\t5,5\nM2\t6,125\t10",
        "Sensor;x [m];v [mm/s]\neenheid;[m];-\nCafé 1;5,5;12,25\nM2;10;6,125",
        'Sensor\t"x\n[m]"\t"v (top)\n[mm/sec]"\nCafé 1\t5,5\t12,25\nM2\t10\t6,125',
        "Sensor;Afstand;v\nCafé 1;5,5 m;12,25 mm/s\nM2;10 m;6,125 mm/s",
        "Sensor;afstand_cm;v m/s\nCafé 1;550;0,01225\nM2;1000;0,006125",
        "Sensor;Afstand in m;v [µm/s]\nCafé 1;5,5;12.250\nM2;10;6.125",
        "| Sensor | x | v |\n|---|---|---|\n| Café 1 | 5.5 | 12.25 |\n| M2 | 10 | 6.125 |",
    ],
)
def test_measurements_in_any_dialect(text):
    assert parse_pasted(Measurement, text) == (PEAKS, [])


@pytest.mark.parametrize(
    "text",
    [
        "Bovenkant [m t.o.v. NAP];Grond;γ (droog);γ (nat) [kN/m3];qc kPa\n+1,5;Zand;18;20;7.125\n−2;VEEN;10,5;11;-",
        "Top;Soil;gamma;gamma sat;qc (mean) [MPa]\nNAP;-;kN/m^3;kN/m³;\n1.5;sand;18;20;7.125\n-2;peat;10.5;11",
        "Top [m NAP]  Soil  γ  γsat  qc\n1.5  sand  18  20  7.125\n-2  peat  10.5  11  -",
    ],
)
def test_layers_in_any_dialect(text):
    assert parse_pasted(Layer, text) == (LAYERS, [])


def test_a_subgrade_modulus_and_a_strain_are_converted():
    (row,), _ = parse_pasted(LateralLayer, "Top;γ;γsat;k [MN/m³];eps50 [%];phi [graden]\n0;18;20;12;0,5;30")
    assert (row.modulus_kn_m3, row.eps50, row.phi_deg) == (12_000, 0.005, 30)


def test_a_table_with_one_column_of_numbers():
    rows, _ = parse_pasted(Building, "Adres;Afstand;Klasse\nDam 1, achter;12,5;DIN dwelling\n")
    assert rows == (Building(name="Dam 1, achter", distance_m=12.5, limit_class="din_dwelling"),)


def test_a_quotation_mark_swallows_no_row():
    rows, unused = parse_pasted(Measurement, 'x\tv\tremark\n5\t3\tpiling\n10\t2\t"\n20\t1\t"\n40\t0,5\t"loose')
    assert ([row.distance_m for row in rows], unused) == ([5, 10, 20, 40], ["remark"])


def test_numbered_names_do_not_set_the_decimal_mark():
    with pytest.raises(InputError, match=r"can mean 1\.5 or 1500"):
        parse_pasted(LateralLayer, "Name;Top;γ;γsat;Em\n1.1;0;18;20;1.500")


@pytest.mark.parametrize(
    ("model", "text", "cause"),
    [
        (Measurement, " \n;;\n", "table is empty"),
        (Measurement, "Distance,v\n", "headings but no rows"),
        (Measurement, "x;v;remark\n;;none yet", "headings but no rows"),
        (Measurement, "Exported today", "No column is headed “Distance”.* is: Exported today"),
        (Measurement, CLEAN + "Totaal,15.5,18.375", "Row 3, “Totaal”, sums up"),
        (Measurement, "x;v [dB]\n5;80", "“dB”, which cannot be converted to mm/s"),
        (Measurement, "x [m];v\nmm;\n5;1", "both in m and in mm"),
        (Measurement, "x;v\n1.500;0,25", "Distance is 1500, but must lie between"),
        (Measurement, "x,v\n5,5,1,25", "Row 1 has 4 cells under 2 headings"),
        (Building, "Name;x;Class\nSchool;;DIN dwelling\nShop;9;DIN dwelling", "Row 1: Distance needs a value"),
        (Building, "Name;x;Class\nSchool;n/a;DIN dwelling", "Row 1: Distance: “n/a” is not a number"),
        (Layer, "Top Soil γ γsat qc cu\n0 clay 15 15 25", "Row 1 has 5 cells under 6 headings"),
        (Layer, "Top;Soil;γ;γsat;phi [rad]\n0;sand;18;20;0,52", "“rad”, which cannot be converted"),
        (Layer, "Top (diepte) [m];Soil;γ;γsat\n0;sand;18;20", "must be a level"),
        (Layer, decode("Top;Soil;γ;γsat\n0;sand;18;20".encode("cp1252", "replace")), "Greek letters were saved as"),
    ],
    ids=lambda value: getattr(value, "__name__", value)[:20],
)
def test_a_refusal_names_the_cause(model, text, cause):
    with pytest.raises(InputError, match=cause):
        parse_pasted(model, text)


@settings(max_examples=150)
@given(cuts)
def test_a_damaged_table_gives_rows_or_a_refusal(cuts):
    try:
        rows, _ = parse_pasted(Measurement, decode(damaged(DUTCH.encode(), cuts)))
    except InputError as error:
        assert str(error)
    else:
        assert rows
        assert all(0.1 <= row.distance_m <= 999 for row in rows)
