"""Plots, tables and worked calculations on screen."""

from collections.abc import Callable, Sequence
from typing import Any

import streamlit as st

from geocore.core.document import Block, Table
from geocore.core.formula import Sheet, Step
from geocore.core.plot import Plot
from geocore.core.text import safe_file_name, unique_name
from geocore.export.latex import LATEX
from geocore.export.numerals import Numerals
from geocore.ui import workspace
from geocore.ui.figure import figure
from geocore.ui.markup import literal, show_heading, show_remarks, tag
from geocore.ui.table_saving import table_saver

OnPick = Callable[[Table, int, int], None]
_MOST_PLAIN_ROWS = 70
_ROW_PIXELS, _LETTER_PIXELS = 25, 5.6
_TINTS = {"pass": "background-color: #0072B230", "fail": "background-color: #D55E0038", "neutral": ""}


def show_blocks(blocks: Sequence[Block], key: str, on_pick: OnPick | None = None) -> None:
    for number, block in enumerate(blocks):
        if isinstance(block, Plot):
            show_plot(block, f"{key}-{number}")
        elif isinstance(block, Table):
            show_table(block, f"{key}-{number}", on_pick)
        else:
            _show_sheet(block, f"{key}-{number}")


def show_plot(plot: Plot, key: str) -> None:
    numerals = workspace.numerals()
    plot = numerals.within(plot)
    show_heading(plot.title)
    config = {
        "displaylogo": False,
        "modeBarButtonsToRemove": ["select2d", "lasso2d", "sendChartToCloud"],
        "toImageButtonOptions": {"filename": safe_file_name(plot.title), "scale": 2},
    }
    drawn = figure(plot, st.context.theme.type == "dark", numerals.mark)
    st.plotly_chart(drawn, key=f"plot-{key}", config=config, alt=plot.title)


def show_table(table: Table, key: str, on_pick: OnPick | None = None) -> None:
    rows, numerals = len(table.columns[0].cells), workspace.numerals()
    title = numerals(table.title)
    if table.pick is not None and on_pick is not None:
        st.html(tag("span", title, "gc-heading") + tag("span", " Click a cell for its calculation.", "gc-remark"))
        _show_grid(table, key, numerals, on_pick)
    elif rows > _MOST_PLAIN_ROWS:
        show_heading(title)
        _show_grid(table, key, numerals, None)
    else:
        st.html(tag("div", title, "gc-heading") + _html(table, numerals))
    show_remarks([numerals(table.remark)])
    table_saver(table, key)


def _html(table: Table, numerals: Numerals) -> str:
    aligned = ["gc-number" if column.is_numeric else "" for column in table.columns]
    head = "".join(tag("th", numerals(column.caption), css) for column, css in zip(table.columns, aligned, strict=True))
    cells = [
        [
            tag("td", text, f"{css} gc-{column.statuses[row]}" if column.statuses else css)
            for row, text in enumerate(numerals.cells(column))
        ]
        for column, css in zip(table.columns, aligned, strict=True)
    ]
    body = "".join(
        f"""<tr{' class="gc-focus"' * (row == table.focus_row)}>{"".join(line)}</tr>"""
        for row, line in enumerate(zip(*cells, strict=True))
    )
    inner = f"<thead><tr>{head}</tr></thead><tbody>{body}</tbody>"
    return f'<div class="gc-scroll"><table class="gc-table">{inner}</table></div>'


def _show_grid(table: Table, key: str, numerals: Numerals, on_pick: OnPick | None) -> None:
    import pandas as pd  # Slow to import, and the first page needs none.

    names: list[str] = []
    data, config = {}, {}
    for index, column in enumerate(table.columns):
        names.append(name := unique_name(numerals(column.caption), names))
        if on_pick is None and numerals.mark == "." and not any(isinstance(cell, str) for cell in column.cells):
            data[name] = pd.Series(column.cells, dtype=float)
            config[name] = st.column_config.NumberColumn(format=f"%.{column.decimals}f", pinned=index == 0)
        else:
            data[name] = (
                [text.replace("−", "-") for text in numerals.cells(column)]
                if column.is_numeric
                else numerals.cells(column)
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
        on_pick(table, row, names.index(name))


def _show_sheet(sheet: Sheet, key: str) -> None:
    numerals = workspace.numerals()
    show_heading(numerals(sheet.title))
    with st.container(key=f"worked-{key}"):
        st.markdown("\n".join(["| | |", "|---|---|", *(_step_row(step, numerals) for step in sheet.steps)]))


def _step_row(step: Step, numerals: Numerals) -> str:
    first, *others = LATEX.sides(step, numerals.mark)
    formula = " ".join(rf"$\displaystyle {term}$" for term in [first, *(f"{{}}= {term}" for term in others)])
    source = f" :gray[({literal(step.ref)})]" if step.ref else ""
    return f"| {literal(numerals(step.label))}{source} | {formula} |"
