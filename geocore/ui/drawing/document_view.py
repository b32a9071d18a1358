"""A Document on screen: the answer first, then its views as tabs."""

from collections.abc import Callable
from typing import Any

import streamlit as st

from geocore.core.document import Check, Document, Pick, Table
from geocore.core.messages import arranged, joined, msg
from geocore.core.numbers import shortened
from geocore.export.wording import Wording
from geocore.ui.drawing.blocks import show_blocks, show_view
from geocore.ui.drawing.markup import errors_shown, literal, show_remarks, tag
from geocore.ui.server import workspace
from geocore.ui.server.language import wording

Values = dict[str, Any]
_NOTES = msg("Notes")
_MOST_FIGURES_ON_TOP = 6
_MOST_RESERVATIONS_ON_TOP = 2
_SIGNS = {"pass": "✓ ", "reserved": "⚠ ", "fail": "✗ ", "neutral": ""}


def show_document(
    document: Document, key: str, trial: Callable[[Values], Document], keep: Callable[[Values], None]
) -> None:
    """Only the open tab is drawn. `trial` computes the inputs that a table cell stands for; `keep` saves them."""
    say = wording()
    st.html(_answer(document, say))

    def on_pick(table: Table, row: int, column: int) -> None:
        st.session_state["picked"] = table, row, column
        st.rerun()

    titles = [view.title for view in document.views]
    *tabs, notes = st.tabs([*map(say, titles), say(_NOTES)], key=f"tabs-{key}", on_change="rerun")
    for number, (tab, view) in enumerate(zip(tabs, document.views, strict=True)):
        if tab.open:
            with tab, errors_shown():
                show_view(view, f"{key}-{number}", on_pick)
    if notes.open:
        with notes:
            _show_notes(document, say)
    if picked := st.session_state.pop("picked", None):
        table, row, column = picked
        values, first = table.pick.inputs(row, column), table.columns[0]
        place = [f"{say(first.caption)}: {say.cells(first)[row]}"]
        place += [say(table.columns[column].label)] * bool(column and table.pick.column_field)
        with errors_shown():
            st.dialog(literal(", ".join(place)), width="large")(_close_up)(
                trial(values), table.pick, key, lambda: keep(values)
            )


def _show_notes(document: Document, say: Wording) -> None:
    for heading, lines in (
        (msg("Reservations"), [reservation.text for reservation in document.reservations]),
        (msg("Warnings"), document.other_warnings),
        (msg("Method"), [arranged("{method}.", method=document.method), *document.notes]),
    ):
        if lines:
            st.html(tag("div", heading, "gc-heading") + "".join(tag("div", say(line), "gc-note") for line in lines))


def _close_up(document: Document, pick: Pick, key: str, keep: Callable[[], None]) -> None:
    """Looking changes nothing in the project."""
    views = [view for view in document.views if (view.key or view.title) in pick.opens]
    if not views:
        show_remarks([msg("This cell has no value."), *document.warnings], "gc-note")
        return
    if st.button(literal(pick.keep), disabled=workspace.read_only()):
        with errors_shown():
            keep()
            st.rerun()
    for number, (tab, view) in enumerate(zip(st.tabs([literal(view.title) for view in views]), views, strict=True)):
        with tab:
            show_blocks(view.blocks, f"{key}-close-{number}")


def _figure(label: str, text: str, css: str = "") -> str:
    return f'<div class="{css}">{tag("span", label)}{tag("b", text)}</div>'


def _check(check: Check, say: Wording) -> str:
    label = msg("Unity check: {label}", label=shortened(say(check.label), 24))
    return _figure(label, check.unity_text, "" if check.passes else "gc-fail")


def _answer(document: Document, say: Wording) -> str:
    worst_first = sorted((check for check in document.checks if check.has_value), key=lambda check: -check.severity)
    figures = [_figure(value.label, value.text) for value in document.headline if value.leading]
    figures += [_check(check, say) for check in worst_first[: max(_MOST_FIGURES_ON_TOP - len(figures), 0)]]
    box = (
        f'<div class="gc-box gc-{document.tone}" role="status">'
        f"{tag('div', _SIGNS[document.tone] + say(document.verdict), 'gc-verdict')}"
        f'<div class="gc-values">{"".join(figures)}</div>'
        f"{tag('div', say(document.basis), 'gc-remark') if document.basis else ''}</div>"
    )
    return f'{box}<div class="gc-aside">{_aside(document, say)}</div>'


def _aside(document: Document, say: Wording) -> str:
    """Reservations come first. What does not fit above the plot is folded, and stands in full under Notes."""
    reservations = [tag("div", say(one.text), "gc-reservation") for one in document.reservations]
    slips = [tag("div", slip.text, "gc-slip") for slip in document.slips]
    warnings = [tag("div", say(warning), "gc-aside-note") for warning in document.other_warnings]
    room = max(_MOST_RESERVATIONS_ON_TOP - len(slips), 1)
    shown, folded = [*reservations[:room], *slips], reservations[room:]
    if len(shown) < _MOST_RESERVATIONS_ON_TOP and len(warnings) == 1:
        shown, warnings = [*shown, *warnings], []
    counts = [msg("More reservations: {count}", count=len(folded))] * bool(folded) + [
        msg("Warnings: {count}", count=len(warnings))
    ] * bool(warnings)
    if counts:
        summary = tag("summary", joined(counts, " · "), "gc-reservation" if folded else "gc-aside-note")
        shown.append(f"<details>{summary}{''.join([*folded, *warnings])}</details>")
    return "".join(shown)
