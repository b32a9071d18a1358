"""The original sheets, recomputed with the functions that the pages use."""

from geocore.verification import bearing, dolphin, liquefaction, springs, tension, vibrations
from geocore.verification.comparison import OUTCOMES, VerifiedSheet, verified

_TOPICS = {
    "bearing": bearing.SHEETS,
    "springs": springs.SHEETS,
    "vibrations": vibrations.SHEETS,
    "liquefaction": liquefaction.SHEETS,
    "dolphin": dolphin.SHEETS,
    "tension": tension.SHEETS,
}


def verify() -> dict[str, list[VerifiedSheet]]:
    return {topic: [verified(topic, name, redo) for name, redo in sheets.items()] for topic, sheets in _TOPICS.items()}


def counts(sheets: list[VerifiedSheet]) -> dict[str, int]:
    """Every printed value has exactly one outcome."""
    return {outcome: sum(row.outcome == outcome for sheet in sheets for row in sheet.rows) for outcome in OUTCOMES}
