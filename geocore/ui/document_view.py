"""A Document on screen: the answer first, then its views as tabs."""

from collections.abc import Callable
from typing import Any

import streamlit as st

from geocore.core.document import Check, Document, Pick, Table
from geocore.core.numbers import shortened
from geocore.export.numerals import Numerals
from geocore.ui import workspace
from geocore.ui.blocks import show_blocks
from geocore.ui.markup import errors_shown, literal, show_remarks, tag

Values = dict[str, Any]
_NOTES = "Notes"
_MOST_FIGURES_ON_TOP = 6
_MOST_LINES_ON_TOP = 2
_SIGNS = {"pass": "✓ ", "fail": "✗ ", "neutral": ""}


def show_document(
    document: Document, key: str, trial: Callable[[Values], Document], keep: Callable[[Values], None]
) -> None:
    """Only the open tab is drawn. `trial` computes the inputs that a table cell stands for; `keep` saves them."""
    numerals = workspace.numerals()
    st.html(_answer(document, numerals))

    def on_pick(table: Table, row: int, column: int) -> None:
        st.session_state["picked"] = table, row, column
        st.rerun()

    titles = [view.title for view in document.views]
    *tabs, notes = st.tabs([*titles, _NOTES], key=f"tabs-{key}", on_change="rerun")
    for number, (tab, view) in enumerate(zip(tabs, document.views, strict=True)):
        if tab.open:
            with tab:
                show_blocks(view.blocks, f"{key}-{number}", on_pick)
    if notes.open:
        with notes:
            show_remarks(map(numerals, document.warnings), "gc-note gc-warning")
            show_remarks(map(numerals, [f"Method: {document.method}.", *document.notes]), "gc-note")
    if picked := st.session_state.pop("picked", None):
        table, row, column = picked
        values, first = table.pick.inputs(row, column), table.columns[0]
        place = [f"{first.caption}: {numerals.cells(first)[row]}"]
        place += [table.columns[column].label] * bool(column and table.pick.column_field)
        with errors_shown():
            st.dialog(literal(", ".join(place)), width="large")(_close_up)(
                trial(values), table.pick, key, lambda: keep(values)
            )


def _close_up(document: Document, pick: Pick, key: str, keep: Callable[[], None]) -> None:
    """Looking changes nothing in the project."""
    views = [view for view in document.views if view.title in pick.opens]
    if not views:
        show_remarks(["This cell has no value.", *map(workspace.numerals(), document.warnings)], "gc-note")
        return
    if st.button(pick.keep, disabled=workspace.read_only()):
        with errors_shown():
            keep()
            st.rerun()
    for number, (tab, view) in enumerate(zip(st.tabs([view.title for view in views]), views, strict=True)):
        with tab:
            show_blocks(view.blocks, f"{key}-close-{number}")


def _figure(label: str, text: str, css: str = "") -> str:
    return f'<div class="{css}">{tag("span", label)}{tag("b", text)}</div>'


def _check(check: Check, say: Numerals) -> str:
    return _figure(
        f"Unity check: {shortened(check.label, 24)}", say.number(check.unity_text), "" if check.passes else "gc-fail"
    )


def _answer(document: Document, say: Numerals) -> str:
    worst_first = sorted(document.checks, key=lambda check: -check.severity)
    figures = [_figure(say(value.label), say.number(value.text)) for value in document.headline]
    figures += [_check(check, say) for check in worst_first[: max(_MOST_FIGURES_ON_TOP - len(figures), 0)]]
    box = (
        f'<div class="gc-box gc-{document.status}" role="status">'
        f"{tag('div', _SIGNS[document.status] + say(document.verdict), 'gc-verdict')}"
        f'<div class="gc-values">{"".join(figures)}</div>'
        f"{tag('div', say(f'{document.method}. {document.basis}'), 'gc-remark')}</div>"
    )
    slips = "".join(tag("div", say(line), "gc-slip") for slip in document.slips for line in (slip.results, slip.reason))
    warnings = [tag("div", say(warning), "gc-warning") for warning in document.warnings]
    room = max(_MOST_LINES_ON_TOP - 2 * len(document.slips), 0)
    if len(warnings) > room + 1:
        summary = tag("summary", f"{'More warnings' if room else 'Warnings'}: {len(warnings) - room}", "gc-warning")
        warnings[room:] = [f"<details>{summary}{''.join(warnings[room:])}</details>"]
    return f'{box}<div class="gc-aside">{slips}{"".join(warnings)}</div>'
