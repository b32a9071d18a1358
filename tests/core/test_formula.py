import numpy as np
import pytest

from geocore import InputError
from geocore.core.formula import Expr, Sheet, either, sqrt
from geocore.export.latex import LATEX


def printed(sheet):
    step = sheet.steps[-1]
    return LATEX.in_symbols(step), LATEX.in_numbers(step), LATEX.outcome(step)


def test_one_formula_gives_the_value_the_symbols_and_the_numbers():
    s = Sheet()
    a, b = s.given("σ'_v", 3, "kPa", ""), s.given("q_c;I", -4, "kPa", "")
    assert float(s.step("r", sqrt(a**2 + b**2) / 2, "kN/m²", "")) == 2.5
    assert printed(s) == (
        r"\frac{\sqrt{{\sigma '_{\mathrm{v}}}^{2} + {q_{\mathrm{c{;}I}}}^{2}}}{2}",
        r"\frac{\sqrt{{3}^{2} + {\left(-4\right)}^{2}}}{2}",
        r"2.5\ \mathrm{kN/m^2}",
    )


@pytest.mark.parametrize(
    ("formula", "text"),
    [
        (lambda a, b, c: a - (b - c), r"a - \left(b - c\right)"),
        (lambda a, b, c: a - b - c, "a - b - c"),
        (lambda a, b, c: (a + b) * c, r"\left(a + b\right) \cdot c"),
        (lambda a, b, c: (a * b) ** c, r"{\left(a \cdot b\right)}^{c}"),
        (lambda a, b, c: (-a) ** b, r"{\left(-a\right)}^{b}"),
        (lambda a, b, c: a * -(b + c), r"a \cdot \left(-\left(b + c\right)\right)"),
    ],
)
def test_brackets_keep_the_meaning(formula, text):
    s = Sheet()
    s.step("r", formula(*(Expr(2.0, name) for name in "abc")), "", "")
    assert printed(s)[0] == text


def test_on_arrays_each_element_prints_the_branch_that_applies():
    s = Sheet()
    x = s.given("x", [1, 5], "", "")
    assert s.step("y", either(x.array < 2, 10 * x, x + 1), "", "").array.tolist() == [10, 6]
    assert printed(s.at(0, "")) == (r"10 \cdot x", r"10 \cdot 1", "10")
    assert printed(s.at(1, "")) == ("x + 1", "5 + 1", "6")


def test_rounding_never_lands_on_the_limit():
    s = Sheet()
    s.step("UC", Expr(1.00004), "", "", limit=1)
    assert printed(s)[2] == "1.00004"


def test_no_nan_passes_as_a_step():
    with pytest.raises(InputError, match="no finite value"):
        Sheet().given("x", [1, np.nan], "", "length")
