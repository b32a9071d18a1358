import pytest

from geocore import InputError
from geocore.bearing import BearingInputs, Pile
from geocore.core.fields import Number, Numbers, level
from geocore.core.inputs import with_value
from geocore.core.rows import parse_pasted, parse_rows
from geocore.ground import Layer
from geocore.vibrations import Measurement


def test_an_error_names_the_field_the_value_and_what_is_allowed():
    with pytest.raises(InputError, match=r"Diameter or side is 320, but must lie between 0\.05 and 4 m") as refusal:
        BearingInputs(piles=[{}, {"width_m": 320}])
    assert refusal.value.field == ("piles", 1, "width_m")


@pytest.mark.parametrize("values", [{"widht_m": 0.3}, {"width_m": float("nan")}, {"width_m": "wide"}, {"type": "Z9"}])
def test_every_fault_is_an_input_error(values):
    with pytest.raises(InputError) as refusal:
        Pile(**values)
    assert refusal.value.field == tuple(values)


def test_a_nested_value_is_replaced_and_checked():
    assert with_value(BearingInputs(), ("piles", 0, "width_m"), 0.4).piles == (Pile(width_m=0.4),)
    with pytest.raises(InputError):
        with_value(BearingInputs(), ("piles", 0, "width_m"), 40)


def test_typed_fields():
    assert level("Tip").parse("-12.250 m NAP") == -12.25
    assert Number("F", "kN", 1, 1e5).parse("800kN") == 800
    assert Number("F", "kN", 1, 1e5, empty="none").parse(" ") is None
    assert Numbers("x", "m", 0.1, 999).parse("2; 7,5 10, 25") == (2, 7.5, 10, 25)
    for field, text, cause in [
        (Number("F", "kN", 1, 1e5), "", "needs a value"),
        (Number("D", "m", 0, 1000), "320 mm", "not a number"),
        (Number("n", "", 1, 9, whole=True), "1,5", "whole number"),
        (Numbers("x", "m", 0.1, 999), "2,5,10", "semicolon"),
        (Numbers("x", "m", 0.1, 999), "5; 0", "must lie between"),
    ]:
        with pytest.raises(InputError, match=cause):
            field.parse(text)


def test_blank_rows_are_dropped_and_a_fault_names_its_row():
    rows = [{"distance_m": "1,5", "velocity_mm_s": "2"}, {"distance_m": "", "velocity_mm_s": " "}]
    assert parse_rows(Measurement, rows) == (Measurement(distance_m=1.5, velocity_mm_s=2),)
    with pytest.raises(InputError, match="Row 3: Peak velocity needs a value"):
        parse_rows(Measurement, [*rows, {"distance_m": "3", "velocity_mm_s": ""}])


@pytest.mark.parametrize(
    "text",
    [
        "Top\tSoil\tγ\tγsat\tqc\n1.5\tsand\t18\t20\t7.9\n",
        "Grondopbouw\n\nGRONDSOORT;qc [kPa];Bovenkant [m NAP];gamma droog;gamma nat\nZand;7.900;1,5;18;20\n;;;;\n",
        "top,soil,gamma,gamma sat,qc\nm NAP,,kN/m3,kN/m3,kPa\n1.5,sand,18,20,7900",
    ],
)
def test_a_pasted_table_in_any_order_language_and_unit(text):
    expected = Layer(top_level_m=1.5, soil="sand", unit_weight_kn_m3=18, saturated_unit_weight_kn_m3=20, qc_mpa=7.9)
    assert parse_pasted(Layer, text) == ((expected,), [])


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("1.5\tsand\t18\t20", "No column is headed"),
        ("Top [m -mv]\tSoil\tγ\tγsat\n0\tsand\t18\t20", "must be a level"),
        ("Top\tSoil\tγ\tγsat\tqc [kN]\n0\tsand\t18\t20\t5", "cannot be converted"),
        ("Top\tSoil\tγ\tγsat\n0\tmud\t18\t20", "must be one of: gravel, sand"),
        ("Top\tSoil\tγ\tγsat\n0\tsand\t18\t20\nx\tsand\t18\t20", "Row 2: Top"),
    ],
)
def test_a_pasted_table_that_cannot_be_read_says_why(text, cause):
    with pytest.raises(InputError, match=cause):
        parse_pasted(Layer, text)
