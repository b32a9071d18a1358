import pytest

from tests.tension.cases import (
    EXAMPLE,
    sheets_pit,
)


@pytest.mark.parametrize("order", ["placed_before", "driven_after"])
def test_only_a_pile_placed_before_digging_is_warned_of_heave(order):
    warnings = sheets_pit(works=EXAMPLE.works.replace(order=order)).warnings
    assert ("heave can pull" in " ".join(warnings)) == (order == "placed_before")
