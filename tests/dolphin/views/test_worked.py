import pytest

from geocore.dolphin import document
from tests.dolphin.variants import result_of


@pytest.mark.parametrize("chosen", ["soil_collapse", "Soil collapse"])
def test_a_check_is_chosen_by_its_kind_or_by_the_label_that_the_release_stored(chosen):
    shown = document(result_of(chosen_check=chosen))
    assert next(view for view in shown.views if view.key == "worked").blocks[0].title.startswith("Soil collapse: ")


def test_each_row_of_the_checks_opens_its_own_sheet_and_the_appendix_has_the_others():
    table = document(result_of()).views[0].blocks[1]
    for row, label in enumerate(table.columns[0].cells):
        shown = document(result_of(**table.pick.inputs(row, 0)))
        (opened,) = [view for view in shown.views if view.key in table.pick.opens]
        titles = [sheet.title.partition(":")[0] for sheet in (opened.blocks[0], *shown.appendix[0].blocks)]
        assert titles[0] == label and sorted(titles) == sorted(table.columns[0].cells)


def test_the_first_view_works_out_no_check_and_asks_no_second_opinion(monkeypatch):
    monkeypatch.delattr("geocore.dolphin.views.worked.worked_sheet")
    result = result_of()
    assert document(result).views[0].blocks[1].title == "All checks"
    assert not {"blum", "gresnigt"} & set(vars(result))
