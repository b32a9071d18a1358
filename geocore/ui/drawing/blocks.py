"""Plots, tables and worked calculations on screen."""

from collections.abc import Callable, Sequence
from contextlib import nullcontext
from dataclasses import replace
from typing import Any

import streamlit as st

from geocore.core.document import Block, Table, View
from geocore.core.formula import Sheet, Step
from geocore.core.messages import msg
from geocore.core.plot import Plot
from geocore.core.text import safe_file_name, unique_name
from geocore.export.latex import LATEX
from geocore.export.wording import Wording
from geocore.ui.drawing.figure import figure
from geocore.ui.drawing.markup import literal, show_heading, show_remarks, tag
from geocore.ui.drawing.table_saving import table_saver
from geocore.ui.server.language import wording
from geocore.ui.server.streamlit_internals.page_markup import fitted_to_window

OnPick = Callable[[Table, int, int], None]
_MOST_PLAIN_ROWS, _ROWS_ABOVE_FOCUS = 70, 5
_ROW_PIXELS, _LETTER_PIXELS = 25, 5.6
_TINTS = {"pass": "background-color: #0072B230", "fail": "background-color: #D55E0038", "neutral": ""}


def show_view(view: View, key: str, on_pick: OnPick | None = None) -> None:
    """The first plot takes the height that is left in the window."""
    leading = view.blocks[: 2 if view.side_by_side else 1]
    places = st.columns(len(leading), gap="small") if view.side_by_side else [st.container()]
    for number, (place, block) in enumerate(zip(places, leading, strict=False)):
        with place:
            _show_block(block, f"{key}-{number}", on_pick, fitted=True)
    for number, block in enumerate(view.blocks[len(leading) :], len(leading)):
        _show_block(block, f"{key}-{number}", on_pick)


def show_blocks(blocks: Sequence[Block], key: str) -> None:
    for number, block in enumerate(blocks):
        _show_block(block, f"{key}-{number}")


def _show_block(block: Block, key: str, on_pick: OnPick | None = None, fitted: bool = False) -> None:
    if isinstance(block, Plot):
        show_plot(block, key, fitted)
    elif isinstance(block, Table):
        show_table(block, key, on_pick)
    else:
        _show_sheet(block, key)


def show_plot(plot: Plot, key: str, fitted: bool = False) -> None:
    say = wording()
    plot = say.within(plot)
    show_heading(plot.title)
    config = {
        "displaylogo": False,
        "modeBarButtonsToRemove": ["select2d", "lasso2d", "sendChartToCloud"],
        "toImageButtonOptions": {"filename": safe_file_name(plot.title), "scale": 2},
    }
    drawn = figure(plot, st.context.theme.type == "dark", say.mark)
    with fitted_to_window(key) if fitted else nullcontext():
        height: Any = "stretch" if fitted else "content"
        st.plotly_chart(drawn, key=f"plot-{key}", config=config, alt=plot.title, height=height)


def show_table(table: Table, key: str, on_pick: OnPick | None = None) -> None:
    rows, say = len(table.columns[0].cells), wording()
    title = say(table.title)
    if table.pick is not None and on_pick is not None:
        with st.container(horizontal=True, vertical_alignment="bottom", gap="xsmall", key=f"grid-head-{key}"):
            st.html(
                tag("span", title, "gc-heading")
                + " "
                + tag("span", msg("Click a cell for its calculation."), "gc-remark")
            )
            first_row = _first_row(table, key)
        _show_grid(table, key, say, on_pick, first_row)
    elif rows > _MOST_PLAIN_ROWS:
        show_heading(title)
        _show_grid(table, key, say, None)
    else:
        st.html(tag("div", title, "gc-heading") + _html(table, say))
    show_remarks([say(table.remark)])
    table_saver(table, key)


def _first_row(table: Table, key: str) -> int:
    """A grid cannot be scrolled from here, so it starts just above the row that matters, unless all are asked for."""
    hidden = (table.focus_row or 0) - _ROWS_ABOVE_FOCUS
    return 0 if hidden <= 1 or st.toggle(wording()(msg("Rows above")), key=f"all-rows-{key}") else hidden


def _html(table: Table, say: Wording) -> str:
    aligned = ["gc-number" if column.is_numeric else "" for column in table.columns]
    head = "".join(tag("th", say(column.caption), css) for column, css in zip(table.columns, aligned, strict=True))
    cells = [
        [
            tag("td", text, f"{css} gc-{column.statuses[row]}" if column.statuses else css)
            for row, text in enumerate(say.cells(column))
        ]
        for column, css in zip(table.columns, aligned, strict=True)
    ]
    body = "".join(
        f"""<tr{' class="gc-focus"' * (row == table.focus_row)}>{"".join(line)}</tr>"""
        for row, line in enumerate(zip(*cells, strict=True))
    )
    inner = f"<thead><tr>{head}</tr></thead><tbody>{body}</tbody>"
    return f'<div class="gc-scroll"><table class="gc-table">{inner}</table></div>'


def _show_grid(table: Table, key: str, say: Wording, on_pick: OnPick | None, first_row: int = 0) -> None:
    import pandas as pd  # Slow to import, and the first page needs none.

    whole, table = table, _from_row(table, first_row)
    names: list[str] = []
    data, config = {}, {}
    for index, column in enumerate(table.columns):
        names.append(name := unique_name(say(column.caption), names))
        if on_pick is None and say.mark == "." and not any(isinstance(cell, str) for cell in column.cells):
            data[name] = pd.Series(column.cells, dtype=float)
            config[name] = st.column_config.NumberColumn(format=f"%.{column.decimals}f", pinned=index == 0)
        else:
            data[name] = (
                [text.replace("−", "-") for text in say.cells(column)] if column.is_numeric else say.cells(column)
            )
            # The grid sizes a column by a sample of its cells, which can cut the longest text off.
            width = None if column.is_numeric else 20 + round(_LETTER_PIXELS * max(map(len, [name, *data[name]])))
            config[name] = st.column_config.TextColumn(
                alignment="right" if column.is_numeric else None, pinned=index == 0 and column.is_numeric, width=width
            )
    frame: Any = pd.DataFrame(data)
    rows = len(frame)
    if any(column.statuses for column in table.columns):
        tints = pd.DataFrame(
            {n: [_TINTS[s] for s in c.statuses] or [""] * rows for n, c in zip(names, table.columns, strict=True)}
        )
        if table.focus_row is not None:
            tints.iloc[table.focus_row] = [
                f"{css}; font-weight: 700".lstrip("; ") for css in tints.iloc[table.focus_row]
            ]
        frame = frame.style.apply(lambda _: tints, axis=None)
    height = _ROW_PIXELS * (rows if rows <= _MOST_PLAIN_ROWS else 22) + 38
    shared: dict[str, Any] = {
        "hide_index": True,
        "column_config": config,
        "row_height": _ROW_PIXELS,
        "height": height,
        "placeholder": "",
    }
    if on_pick is None:
        st.dataframe(frame, **shared)
        return
    # A new key after each choice clears the selection, so that the same cell can be chosen again.
    picks = st.session_state.get("picks", 0)
    event = st.dataframe(frame, key=f"grid-{key}-{picks}", on_select="rerun", selection_mode="single-cell", **shared)
    for row, name in event["selection"]["cells"]:
        st.session_state["picks"] = picks + 1
        on_pick(whole, first_row + row, names.index(name))


def _from_row(table: Table, first: int) -> Table:
    columns = [
        replace(column, cells=column.cells[first:], statuses=column.statuses[first:]) for column in table.columns
    ]
    return replace(table, columns=columns, focus_row=None if table.focus_row is None else table.focus_row - first)


def _show_sheet(sheet: Sheet, key: str) -> None:
    say = wording()
    show_heading(say(sheet.title))
    with st.container(key=f"worked-{key}"):
        st.markdown("\n".join(["| | |", "|---|---|", *(_step_row(step, say) for step in sheet.steps)]))


def _step_row(step: Step, say: Wording) -> str:
    first, *others = LATEX.sides(step, say)
    formula = " ".join(rf"$\displaystyle {term}$" for term in [first, *(f"{{}}= {term}" for term in others)])
    source = f" :gray[({literal(step.ref)})]" if step.ref else ""
    return f"| {literal(say(step.label))}{source} | {formula} |"
