"""The Verification page: each original sheet, printed value beside computed value."""

from functools import cache

import streamlit as st

from geocore import verification
from geocore.core.document import Cell, Column, Status, Table, columns_of
from geocore.core.messages import msg
from geocore.project.topics import TOPICS
from geocore.ui.drawing.blocks import show_table
from geocore.ui.drawing.markup import show_remarks
from geocore.ui.screens.header import page_header
from geocore.ui.server import workspace
from geocore.ui.server.language import say
from geocore.verification.comparison import OUTCOMES, Row, VerifiedSheet

_OUTCOMES = {
    "reproduced": msg("reproduced"),
    "slips": msg("slip"),
    "left_out": msg("left out"),
    "not_reproduced": msg("not reproduced"),
    "failed": msg("FAILED"),
}
_HEADINGS = {
    "reproduced": msg("Reproduced"),
    "slips": msg("Slips"),
    "left_out": msg("Left out"),
    "not_reproduced": msg("Not reproduced"),
    "failed": msg("Failed"),
}
_verified = cache(verification.verify)


def verification_page() -> None:
    with page_header(msg("Verification"), workspace.project()):
        pass
    with st.spinner(say(msg("Recomputing the sheets…"))):
        topics = _verified()
    totals = {TOPICS[topic].title: verification.counts(sheets) for topic, sheets in topics.items()}
    failed = sum(count["failed"] for count in totals.values())
    redone = failed + sum(count["reproduced"] + count["slips"] for count in totals.values())
    verdict = msg(
        "Of {redone} values from the original sheets that geocore recomputes, {failed} fail.",
        redone=redone,
        failed=failed,
    )
    show_remarks([verdict], f"gc-box gc-verdict gc-{'fail' if failed else 'pass'}")
    scope = msg(
        "This covers the original sheets only. A wrong constant in a design method that the sheets do not use "
        "would pass it: those methods are tested against other programs instead."
    )
    show_remarks([scope])
    left, right = st.columns([1, 1.9], gap="medium")
    with left:
        rows: list[list[Cell]] = [[title, *count.values()] for title, count in totals.items()]
        headings = [Column(msg("Topic")), *(Column(_HEADINGS[outcome]) for outcome in OUTCOMES)]
        remark = msg("A slip is a fault in the sheet. There, geocore gives the right value and says why.")
        show_table(Table(msg("Printed values"), columns_of(headings, rows), remark), "totals")
        topic = st.radio(
            say(msg("Topic")), list(topics), format_func=lambda name: say(TOPICS[name].title), horizontal=True
        )
        sheets = {sheet.name: sheet for sheet in topics[topic]}
        name = st.radio(say(msg("Sheet")), list(sheets), format_func=lambda key: _label(sheets[key]))
    with right:
        _show_sheet(sheets[name])


def _label(sheet: VerifiedSheet) -> str:
    name = sheet.name.removeprefix("liq_").removeprefix("vib_").replace("_", " ")
    slips = len(sheet.other_slips) + sum(row.outcome == "slips" for row in sheet.rows)
    counts = say(msg("values: {count}, slips: {slips}", count=len(sheet.rows), slips=slips))
    return f"{name} :gray[({counts})]"


def _values(title: str, rows: list[Row]) -> Table:
    statuses: list[Status] = ["fail" if row.outcome == "failed" else "neutral" for row in rows]
    columns = [
        Column(msg("Value"), [row.path.replace("/", " / ") for row in rows]),
        Column(msg("Printed"), [row.printed for row in rows]),
        Column(msg("Computed"), [row.computed for row in rows]),
        Column(
            msg("Outcome"), [_OUTCOMES[row.outcome] for row in rows], statuses=statuses if "fail" in statuses else ()
        ),
    ]
    return Table(
        title,
        [*columns, Column(msg("Remark"), [row.remark for row in rows])] if any(row.remark for row in rows) else columns,
    )


def _show_sheet(sheet: VerifiedSheet) -> None:
    show_remarks(
        [
            sheet.description,
            msg("Tolerance: {tolerance}", tolerance=sheet.tolerance)
            if sheet.rows
            else msg("This sheet prints no values."),
        ],
        "gc-note",
    )
    if sheet.other_slips:
        rows = [(slip["where"], slip["printed"], slip["right"], slip["why"]) for slip in sheet.other_slips]
        headings = [Column(label) for label in (msg("Where"), msg("The sheet"), msg("Right"), msg("Why"))]
        show_table(Table(msg("Slips of method or wording"), columns_of(headings, rows)), "other-slips")
    if odd := [row for row in sheet.rows if row.outcome != "reproduced"]:
        show_table(_values(msg("Slips and exceptions"), odd), "slips")
    if good := [row for row in sheet.rows if row.outcome == "reproduced"]:
        show_table(_values(msg("Reproduced"), good), "values")
