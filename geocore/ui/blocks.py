"""Plots, tables and worked calculations on screen."""

from collections.abc import Callable, Sequence
from typing import Any

import pandas as pd
import streamlit as st

from geocore.core.document import Block, Column, Table
from geocore.core.formula import Sheet, Step
from geocore.core.plot import Plot
from geocore.core.text import safe_file_name, unique_name
from geocore.export import latex
from geocore.export.plain import tab_separated
from geocore.ui.figure import figure
from geocore.ui.markup import literal, show_heading, show_remarks, tag

OnPick = Callable[[Table, int, int], None]
_MOST_PLAIN_ROWS = 70
_ROW_PIXELS = 25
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
    show_heading(plot.title)
    config = {
        "displaylogo": False,
        "modeBarButtonsToRemove": ["select2d", "lasso2d", "sendChartToCloud"],
        "toImageButtonOptions": {"filename": safe_file_name(plot.title), "scale": 2},
    }
    st.plotly_chart(figure(plot, st.context.theme.type == "dark"), key=f"plot-{key}", config=config, alt=plot.title)


def show_table(table: Table, key: str, on_pick: OnPick | None = None) -> None:
    rows = len(table.columns[0].cells)
    if table.pick is not None and on_pick is not None:
        st.html(tag("span", table.title, "gc-heading") + tag("span", " Click a cell for its calculation.", "gc-remark"))
        _show_grid(table, key, on_pick)
    elif rows > _MOST_PLAIN_ROWS:
        show_heading(table.title)
        _show_grid(table, key, None)
    else:
        st.html(tag("div", table.title, "gc-heading") + _html(table))
    show_remarks([table.remark])
    if table.copyable:
        with st.popover("Copy as text", key=f"copy-{key}"):
            for tab, mark in zip(st.tabs(["Decimal point", "Decimal comma"]), ".,", strict=True):
                tab.code(tab_separated(table, mark), language=None, height=260)


def _is_numeric(column: Column) -> bool:
    return any(cell is not None and not isinstance(cell, str) for cell in column.cells)


def _html(table: Table) -> str:
    aligned = ["gc-number" if _is_numeric(column) else "" for column in table.columns]
    head = "".join(tag("th", column.caption, css) for column, css in zip(table.columns, aligned, strict=True))
    cells = [
        [
            tag("td", text, f"{css} gc-{column.statuses[row]}" if column.statuses else css)
            for row, text in enumerate(column.texts())
        ]
        for column, css in zip(table.columns, aligned, strict=True)
    ]
    body = "".join(
        f"""<tr{' class="gc-focus"' * (row == table.focus_row)}>{"".join(line)}</tr>"""
        for row, line in enumerate(zip(*cells, strict=True))
    )
    inner = f"<thead><tr>{head}</tr></thead><tbody>{body}</tbody>"
    return f'<div class="gc-scroll"><table class="gc-table">{inner}</table></div>'


def _show_grid(table: Table, key: str, on_pick: OnPick | None) -> None:
    names: list[str] = []
    data, config = {}, {}
    for index, column in enumerate(table.columns):
        names.append(name := unique_name(column.caption, names))
        if on_pick is None and not any(isinstance(cell, str) for cell in column.cells):
            data[name] = pd.Series(column.cells, dtype=float)
            config[name] = st.column_config.NumberColumn(format=f"%.{column.decimals}f", pinned=index == 0)
        else:
            data[name] = [text.replace("−", "-") for text in column.texts()] if _is_numeric(column) else column.texts()
            config[name] = st.column_config.TextColumn(
                alignment="right" if _is_numeric(column) else None, pinned=index == 0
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
    show_heading(sheet.title)
    with st.container(key=f"worked-{key}"):
        st.markdown("\n".join(["| | |", "|---|---|", *map(_step_row, sheet.steps)]))


def _step_row(step: Step) -> str:
    terms = [latex.symbol(step.symbol), latex.in_symbols(step), latex.in_numbers(step), latex.outcome(step)]
    first, *others = filter(None, terms)
    formula = " ".join(rf"$\displaystyle {term}$" for term in [first, *(f"{{}}= {term}" for term in others)])
    source = f" :gray[({literal(step.ref)})]" if step.ref else ""
    return f"| {literal(step.label)}{source} | {formula} |"
