import pytest

from geocore import verification
from geocore.verification.comparison import Excused, compare
from tests.shared_data import ROOT, SHARED, load, needs_shared

SHIPPED = ROOT / "geocore/sheets"


def leaves(value):
    return (
        sum(map(leaves, value.values() if isinstance(value, dict) else value)) if isinstance(value, dict | list) else 1
    )


@pytest.mark.parametrize("topic", sorted(path.name for path in SHIPPED.iterdir()))
def test_every_printed_value_is_accounted_for_and_none_fails(topic):
    sheets = verification.verify()[topic]
    assert [(sheet.name, row) for sheet in sheets for row in sheet.rows if row.outcome == "failed"] == []
    assert sum(verification.counts(sheets).values()) == sum(
        leaves(load(path)["printed"]) for path in (SHIPPED / topic).iterdir()
    )
    assert all(row.remark for sheet in sheets for row in sheet.rows if row.outcome != "reproduced")


@needs_shared
@pytest.mark.parametrize("topic", sorted(path.name for path in SHIPPED.iterdir()))
def test_the_shipped_sheets_are_the_originals(topic):
    shipped, originals = (
        {path.name: load(path) for path in (folder / topic).iterdir()} for folder in (SHIPPED, SHARED / "sheets")
    )
    assert shipped == originals


def test_the_comparison_can_fail():
    sheet = {
        "what": "",
        "printed": {"a": ["1.20", "1.20", "1.20"], "b": "5", "c": "5", "d": "7", "e": {"f": "1"}},
        "slips": [{"where": f"printed/{name}", "right": "6", "why": "typo"} for name in "bc"],
    }
    computed = {"a": [1.2049, 1.2051, float("nan")], "b": 6.0, "c": 5.0, "e": Excused("left_out", "why")}
    outcomes = [row.outcome for row in compare("x", sheet, computed).rows]
    assert outcomes == ["reproduced", "failed", "failed", "slips", "failed", "failed", "left_out"]
