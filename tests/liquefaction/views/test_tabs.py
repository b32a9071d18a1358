"""Which tabs there are, and what is solved only for them."""

import pytest

from geocore.core.formula import Sheet
from geocore.liquefaction import LiquefactionInputs, calculate, document
from geocore.liquefaction.methods import flow_slide
from geocore.liquefaction.original import example
from geocore.project.starting import examples
from tests.builders import ground_of, layered

QUAKE = LiquefactionInputs(loading="earthquake", flow_slide=True)


def two_cpts():
    return ground_of([layered("20: 6/0.6", "A"), layered("20: 9/0.6", "B")], -1)


def test_an_edit_solves_no_second_opinion_density_or_state(monkeypatch):
    monkeypatch.setattr(flow_slide, "published_state", lambda points: pytest.fail("The slope's shape decides."))
    result = calculate(QUAKE, two_cpts())
    found = document(result)
    list(found.views[0].blocks)
    assert "flow_slide" in [one.kind for one in found.reservations]
    assert not {"opinions", "density", "sheet_state", "sheet_density_percent", "compared"} & set(vars(result))


def test_the_comparisons_share_a_tab_only_where_there_would_be_too_many():
    def keys(inputs, ground):
        return [view.key for view in document(calculate(inputs, ground)).views]

    assert keys(QUAKE, two_cpts()) == ["safety", "compare", "site", "effects", "slide", "worked"]
    assert keys(example("DKMP09"), examples().ground) == ["safety", "compare", "distance", "effects", "slide", "worked"]


def test_the_worked_calculation_of_a_reading_has_its_formulas_and_ends_on_the_governing_fs():
    result = calculate(QUAKE, two_cpts())
    sheets = [block for block in document(result).views[-1].blocks if isinstance(block, Sheet)]
    assert float(sheets[0]["FS"]) == pytest.approx(result.governing_fs, rel=1e-12)
    for sheet, symbol in zip(sheets, ("CRR", "CRR", "R_e", "ψ"), strict=False):
        assert next(step for step in sheet.steps if step.symbol == symbol).expr.operation
