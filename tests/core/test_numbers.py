import pytest
from hypothesis import given
from hypothesis import strategies as st

from geocore import InputError
from geocore.core.document import Check, Value
from geocore.core.numbers import as_typed, decimal_mark, fixed, parse_number, significant


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("1,5", 1.5),
        ("1.5", 1.5),
        ("1.234,5", 1234.5),
        ("1,234.5", 1234.5),
        ("1.234.567", 1234567),
        ("−12,25", -12.25),
        ("– 3", -3),
        ("+0,9", 0.9),
        ("2,5E-03", 0.0025),
        ("1.500e3", 1500),
        ("0.500", 0.5),
        ("1234.567", 1234.567),
        (",5", 0.5),
        ("5.", 5),
        ("\u00a01\u202f500,25 ", 1500.25),
        ("1'500", 1500),
    ],
)
def test_numbers_as_people_type_them(text, value):
    assert parse_number(text) == value


@pytest.mark.parametrize(
    "text", ["", "abc", "nan", "inf", "1e999", "1,2,3", "1.23,4", "1 5", "1_000", "--1", "9" * 400, "١"]
)
def test_what_is_no_number_is_refused(text):
    with pytest.raises(InputError, match="not a number"):
        parse_number(text)


@pytest.mark.parametrize("text", ["1.500", "1,500"])
def test_limits_settle_a_thousands_separator_or_it_asks(text):
    assert parse_number(text, 0, 10) == 1.5
    assert parse_number(text, 100, 5000) == 1500
    with pytest.raises(InputError, match=r"can mean 1\.5 or 1500"):
        parse_number(text, 0, 5000)


def test_a_table_shows_its_decimal_mark():
    assert decimal_mark(["1.500", "0,25", "7"]) == ","
    assert decimal_mark(["1.500", "7"]) == decimal_mark(["0.5", "0,5"]) == ""
    assert parse_number("1.500", mark=",") == 1500


@given(st.floats(allow_nan=False, allow_infinity=False) | st.integers(1001, 999_999).map(lambda n: n / 1000))
def test_a_shown_number_reads_back_exactly(value):
    assert parse_number(as_typed(value)) == value


@given(st.text(alphabet="0123456789.,+-eE '−", max_size=12))
def test_any_text_gives_a_finite_number_or_a_refusal(text):
    try:
        assert abs(parse_number(text)) < float("inf")
    except InputError as error:
        assert "“" in str(error)


def test_rounding():
    assert [fixed(2.675, 2), fixed(-0.004, 2), fixed(-12.25, 1)] == ["2.68", "0.00", "−12.3"]
    assert [significant(1308.6), significant(0.0123456), significant(2048000)] == ["1309", "0.01235", "2048000"]


def test_a_value_just_past_its_limit_never_prints_as_the_limit():
    assert (Check("", 1004, 1000, "kN").unity_text, Check("", 1004, 1000, "kN").passes) == ("1.01", False)
    assert (Check("", 1000, 1000, "kN").unity_text, Check("", 1000, 1000, "kN").passes) == ("1.00", True)
    assert not Check("", 1, -5, "kN").passes
    assert Value("", "", 799.9, "kN", safe_side="down").text == "799 kN"
