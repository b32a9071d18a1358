"""The one rule for what a verdict may say. No topic sets a state itself: it hands in checks and reservations."""

from collections.abc import Sequence

from geocore.core.document import Check, Document, Reservation, Slip, Status, Value, View, Working
from geocore.core.messages import joined, msg, plural


def status_of(checks: Sequence[Check], reservations: Sequence[Reservation]) -> Status:
    """A tick needs a check, every check holding, and nothing known that could turn one."""
    if not all(check.passes for check in checks):
        return "fail"
    return "pass" if checks and not reservations else "neutral"


def concluded(
    method: str,
    answer: str,
    headline: Sequence[Value],
    views: Sequence[View],
    *,
    checks: Sequence[Check] = (),
    reservations: Sequence[Reservation] = (),
    warnings: Sequence[str] = (),
    notes: Sequence[str] = (),
    recalled: Sequence[str] = (),
    slips: Sequence[Slip] = (),
    basis: str = "",
    appendix: Sequence[View] = (),
    working: Sequence[Working] = (),
) -> Document:
    """Returns the Document of a calculation. `recalled` names the figures that were never checked against their
    source.
    """
    reservations = list(dict.fromkeys(reservations))
    status = status_of(checks, reservations)
    if reservations and status != "fail":
        answer = joined([answer, _proviso(len(reservations), bool(checks))])
    if recalled:
        method = msg("{method} (partly recalled)", method=method)
        notes = [msg("Recalled and not checked against the source: {names}.", names=joined(recalled, "; ")), *notes]
    return Document(
        method,
        answer,
        status,
        headline,
        views,
        checks,
        list(dict.fromkeys([*(reservation.text for reservation in reservations), *warnings])),
        notes,
        slips,
        basis,
        appendix,
        working,
        reservations=reservations,
    )


def _proviso(count: int, is_checked: bool) -> str:
    if not is_checked:
        return plural("One reservation applies.", "{count} reservations apply.", count)
    return plural("It holds if one reservation is settled.", "It holds if {count} reservations are settled.", count)
