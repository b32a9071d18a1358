import math

import pytest

from geocore.core.document import Check, Reservation
from geocore.core.verdict import concluded

HOLDS, FAILS, NO_VALUE = (Check("Bearing", demand, 100, "kN") for demand in (100, 100.1, math.nan))
OPEN = Reservation("gap", "A metre was not measured.", "It can take 50 kN.", "Use another CPT.")


@pytest.mark.parametrize(
    ("checks", "reservations", "status", "tone", "verdict"),
    [
        ([HOLDS], [], "pass", "pass", "Yes."),
        ([HOLDS], [OPEN, OPEN], "neutral", "reserved", "Yes. It holds if one reservation is settled."),
        ([HOLDS, FAILS], [OPEN], "fail", "fail", "Yes."),
        ([HOLDS, NO_VALUE], [], "fail", "fail", "Yes."),
        ([], [], "neutral", "neutral", "Yes."),
        ([], [OPEN], "neutral", "reserved", "Yes. One reservation applies."),
    ],
)
def test_the_state_follows_from_checks_and_reservations(checks, reservations, status, tone, verdict):
    found = concluded("Method", "Yes.", [], [], checks=checks, reservations=reservations)
    assert (found.status, found.tone, found.verdict) == (status, tone, verdict)


def test_warnings_hold_the_reservations_and_recalled_figures_are_a_note():
    found = concluded("Method", "Yes.", [], [], reservations=[OPEN], warnings=["Mind."], recalled=["γ"])
    assert found.warnings == ["A metre was not measured. It can take 50 kN. Use another CPT.", "Mind."]
    assert found.other_warnings == ["Mind."]
    assert (found.method, found.notes) == (
        "Method (partly recalled)",
        ["Recalled and not checked against the source: γ."],
    )
