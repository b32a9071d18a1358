"""The Verification page: each original sheet, printed value beside computed value."""

from functools import cache

import streamlit as st

from geocore import verification
from geocore.core.document import Cell, Column, Status, Table, columns_of
from geocore.project.topics import TOPICS
from geocore.ui import workspace
from geocore.ui.blocks import show_table
from geocore.ui.header import page_header
from geocore.ui.markup import show_remarks
from geocore.verification.comparison import OUTCOMES, Row, VerifiedSheet

_OUTCOMES = {
    "reproduced": "reproduced",
    "slips": "slip",
    "left_out": "left out",
    "not_reproduced": "not reproduced",
    "failed": "FAILED",
}
_verified = cache(verification.verify)


def verification_page() -> None:
    with page_header("Verification", workspace.project()):
        pass
    with st.spinner("Recomputing the sheets…"):
        topics = _verified()
    totals = {TOPICS[topic].title: verification.counts(sheets) for topic, sheets in topics.items()}
    failed = sum(count["failed"] for count in totals.values())
    redone = failed + sum(count["reproduced"] + count["slips"] for count in totals.values())
    verdict = f"Of {redone} values from the original sheets that geocore recomputes, {failed} fail."
    show_remarks([verdict], f"gc-box gc-verdict gc-{'fail' if failed else 'pass'}")
    left, right = st.columns([1, 1.9], gap="medium")
    with left:
        rows: list[list[Cell]] = [[title, *count.values()] for title, count in totals.items()]
        headings = [Column("Topic"), *(Column(outcome.replace("_", " ").capitalize()) for outcome in OUTCOMES)]
        remark = "A slip is a fault in the sheet. There, geocore gives the right value and says why."
        show_table(Table("Printed values", columns_of(headings, rows), remark), "totals")
        topic = st.radio("Topic", list(topics), format_func=lambda name: TOPICS[name].title, horizontal=True)
        sheets = {sheet.name: sheet for sheet in topics[topic]}
        name = st.radio("Sheet", list(sheets), format_func=lambda key: _label(sheets[key]))
    with right:
        _show_sheet(sheets[name])


def _label(sheet: VerifiedSheet) -> str:
    name = sheet.name.removeprefix("liq_").removeprefix("vib_").replace("_", " ")
    slips = len(sheet.other_slips) + sum(row.outcome == "slips" for row in sheet.rows)
    return f"{name} :gray[(values: {len(sheet.rows)}, slips: {slips})]"


def _values(title: str, rows: list[Row]) -> Table:
    statuses: list[Status] = ["fail" if row.outcome == "failed" else "neutral" for row in rows]
    columns = [
        Column("Value", [row.path.replace("/", " / ") for row in rows]),
        Column("Printed", [row.printed for row in rows]),
        Column("Computed", [row.computed for row in rows]),
        Column("Outcome", [_OUTCOMES[row.outcome] for row in rows], statuses=statuses if "fail" in statuses else ()),
    ]
    return Table(
        title,
        [*columns, Column("Remark", [row.remark for row in rows])] if any(row.remark for row in rows) else columns,
    )


def _show_sheet(sheet: VerifiedSheet) -> None:
    show_remarks(
        [sheet.description, f"Tolerance: {sheet.tolerance}" if sheet.rows else "This sheet prints no values."],
        "gc-note",
    )
    if sheet.other_slips:
        rows = [(slip["where"], slip["printed"], slip["right"], slip["why"]) for slip in sheet.other_slips]
        headings = [Column(label) for label in ("Where", "The sheet", "Right", "Why")]
        show_table(Table("Slips of method or wording", columns_of(headings, rows)), "other-slips")
    if odd := [row for row in sheet.rows if row.outcome != "reproduced"]:
        show_table(_values("Slips and exceptions", odd), "slips")
    if good := [row for row in sheet.rows if row.outcome == "reproduced"]:
        show_table(_values("Reproduced", good), "values")
