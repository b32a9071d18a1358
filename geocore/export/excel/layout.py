"""One calculation laid out over its worksheets: answer and inputs, formulas, tables, and the data of its charts."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple

import numpy as np

from geocore.core import fields
from geocore.core.checks import FAILS, PASSES
from geocore.core.document import Column, Table, Value, Working
from geocore.core.formula import Expr, Sheet, Step, Typed
from geocore.core.messages import captioned, joined, msg
from geocore.core.numbers import fixed, rounded_down
from geocore.core.plot import Axis, Limit, Line, Markers, Panel, Plot
from geocore.export.excel.cells import Address, Formula, Page, Run, quoted
from geocore.export.excel.formulas import Formulas
from geocore.export.input_tables import Entry, inputs_and_layers
from geocore.export.notation import Notation
from geocore.export.report import remarks
from geocore.export.wording import wording_of
from geocore.project import Calculation, Project
from geocore.project.topics import TOPICS

CHART_ROWS = 26
_MOST_SHARED_ROWS = 45
"""A longer table gets a worksheet of its own, on which its heads stay in view."""
_VALUES = 4
"""This is the column of the Formulas sheet in which the values start."""
_PLAIN = Notation(
    lambda name: name.replace("_", ""),
    str,
    digits="%s",
    times_ten="%sE%d",
    brackets="(%s)",
    fraction="",
    power="",
    root="√(%s)",
    product="·",
    function="%s",
    separator="; ",
)


@dataclass(frozen=True)
class Chart:
    title: str
    x: Axis
    y: Axis
    series: list[tuple[Line | Markers, Run, Run]]


@dataclass(frozen=True)
class Input:
    """This is one field, or one column of a table, and the cell for what does not follow it."""

    entries: list[Entry]
    runs: list[Run]
    note: Run


class Answer(NamedTuple):
    run: Run
    note: Run
    """This cell says whether the answer is live."""
    role: Literal["value", "check", "all_checks"]


class Layout:
    def __init__(self, project: Project, calculation: Calculation, number: int) -> None:
        self.document = document = project.document(calculation)
        self.say = say = wording_of(project)
        self.front = Page(f"{number} {say(TOPICS[calculation.topic].title)}", (40, 13), 8)
        self.steps = Page(say(joined([number, msg("Formulas")])), (40, 11, 50, 10, 13), 6)
        self.tables = Page(say(joined([number, msg("Tables")])), (28, 16), 8)
        self.chart_data = Page(say(joined([number, msg("Charts")])), (13,), 10)
        self.searches = Page(say(joined([number, msg("Searches")])), (13,), 8)
        self.searches.line(
            [msg("Each column halves its range until the distance is found, in its last row.")], "paragraph"
        )
        self.answers: list[Answer] = []
        self.inputs: list[Input] = []
        self.charts: list[Chart] = []
        self.figures: list[Run] = []
        """Numbers from a catalogue or another calculation, which are inputs here."""

        self.front.line([calculation.title], "title")
        self.front.line([msg("At export: {verdict}", verdict=document.verdict)], "verdict")
        for reservation in document.reservations:
            self.front.line([msg("Reservation: {text}", text=reservation.text)], "reservation")
        self.front.line([msg("Method: {method}. {basis}", method=document.method, basis=document.basis)], "paragraph")
        self.alert = self.front.put(self.front.next_row(), [], "alert")
        checked = bool(document.checks)
        answer_row = self.front.next_row(1 + len(document.headline) + len(document.checks) + checked)
        self.formulas = Formulas(self._list_inputs(project, calculation), self.searches)

        # By name, so that the layout stays the same when two checks change places.
        appended = sorted((block for view in document.appendix for block in view.blocks), key=lambda block: block.title)
        blocks = [*(block for view in document.views for block in view.blocks), *appended]
        self._work_out([*document.working, *(Working(b.title, b) for b in blocks if isinstance(b, Sheet))])
        self._answer(answer_row)
        self.long_tables: list[Page] = []
        for table in (block for block in blocks if isinstance(block, Table)):
            if is_long := len(table.columns[0].cells) > _MOST_SHARED_ROWS:
                self.long_tables.append(
                    Page(
                        say(joined([number, msg("Long table {number}", number=len(self.long_tables) + 1)])),
                        (14,),
                        9,
                        repeated_rows=2,
                    )
                )
            put_table(self.long_tables[-1] if is_long else self.tables, table, self.formulas)
        charted = [(b, panel) for b in blocks if isinstance(b, Plot) for panel in b.panels if panel.charted]
        self.chart_data.row = self.chart_data.printed_rows = CHART_ROWS * len(charted)
        for plot, panel in charted:
            self._chart(plot, panel)
        # The reservations stand at the top already.
        for listed in remarks(calculation, document)[bool(document.reservations) :]:
            self.front.line([listed.title], "heading")
            for line in listed.lines:
                self.front.line([line], "paragraph")

    @property
    def pages(self) -> list[Page]:
        pages = (self.front, self.steps, self.tables, *self.long_tables, self.chart_data, self.searches)
        return [page for page in pages if any(run.name for run in page.runs)]

    def _list_inputs(self, project: Project, calculation: Calculation) -> dict[Entry, Address]:
        page, listed, group = self.front, inputs_and_layers(project, calculation), None
        for entry in listed.entries:
            if entry.group != group:
                page.line([msg("Inputs: {group}", group=group) if (group := entry.group) else msg("Inputs")], "heading")
            start = page.line([entry.field.caption])
            if isinstance(shown := _shown(entry), str):
                page.put(start.right(1), [shown], "paragraph")
            else:
                note = page.put(start.right(2), [], "note")
                self.inputs.append(Input([entry], [page.put(start.right(1), [shown], "fixed")], note))
        for table in listed.tables:
            page.line([table.title], "heading")
            page.heads([(cells[0].field.caption, isinstance(cells[0].field, fields.Number)) for cells in table.columns])
            first = page.next_row(len(table.columns[0]))
            for column, cells in enumerate(table.columns):
                runs = [page.put(first.right(column).down(row), [_shown(e)], "fixed") for row, e in enumerate(cells)]
                if isinstance(cells[0].field, fields.Number):
                    self.inputs.append(Input(cells, runs, page.put(page.next_row(), [], "note")))
        pairs = (pair for one in self.inputs for pair in zip(one.entries, one.runs, strict=True))
        return {entry: run.start for entry, run in pairs if isinstance(entry.value, float)}

    def _work_out(self, sheets: Sequence[Working]) -> None:
        page, rows = self.steps, []
        for working in sheets:
            page.line([working.title], "heading")
            heads = [(text, False) for text in ("", msg("Symbol"), msg("Formula"), msg("Unit"))]
            page.heads([*heads, *((text, True) for text in working.headings or [msg("Value")])])
            for step in working.sheet.steps:
                rows.append((step, start := page.next_row()))
                self.formulas.placed.setdefault(step, start.right(_VALUES))
                self._offer(step)
        for step, start in rows:
            cells, symbol = self.formulas.of_step(step, start.right(_VALUES)), _PLAIN.symbol(step.symbol)
            page.put(start, [step.caption, symbol, _how(step, cells), step.unit])
            page.put(start.right(_VALUES), cells, "live", name=symbol, solved=step.solved)

    def _offer(self, step: Step) -> None:
        if isinstance(step.expr.origin, Expr) and isinstance((leaf := step.expr.origin).origin, Typed):
            address = Address(self.front.name, self.front.row + 2 * (not self.figures), 1)
            if self.formulas.entry(leaf) is None and self.formulas.share(step, address) == address:
                if not self.figures:
                    self.front.line([msg("Inputs from a catalogue, a table or another calculation")], "heading")
                label = self.say(step.label)
                self.front.line([captioned(f"{label[:1].upper()}{label[1:]} {_PLAIN.symbol(step.symbol)}", step.unit)])
                self.figures.append(self.front.put(address, [float(leaf)], "input"))

    def _answer(self, start: Address) -> None:
        page, document = self.front, self.document
        page.put(start, [msg("Answer"), "", "", msg("It is")], "head")

        def put(label: str, cell: Any, decimals: int = 0, beside: Any = "", role: Any = "value") -> Address:
            row = start.down(1 + len(self.answers))
            page.put(row, [label])
            run = page.put(row.right(1), [cell], "live", decimals=decimals, name=label, right=True)
            page.put(row.right(2), [beside])
            self.answers.append(Answer(run, page.put(row.right(3), [], "note"), role))
            return run.start

        for value in document.headline:
            put(value.label, self._headline(value), value.decimals, value.unit)
        outcomes = []
        for check in sorted(document.checks, key=lambda check: check.label):
            unity = check.unity if check.formula is None or not check.has_value else self.formulas.cell(check.formula)
            cell = start.down(1 + len(self.answers)).right(1)
            outcomes.append(cell.right(1))
            outcome = check.outcome if unity is None else self._outcome(f"{cell}<=1", check.passes, PASSES)
            label = msg("Unity check: {label}", label=check.label)
            put(label, check.unity_text if unity is None else unity, 3, outcome, "check")
        if outcomes:
            span = f"{outcomes[0]}:{str(outcomes[-1]).partition('!')[2]}"
            all_pass = f"COUNTIF({span},{quoted(self.say(PASSES))})={len(outcomes)}"
            holds = msg("holds if") if document.reservations else PASSES
            outcome = self._outcome(all_pass, all(check.passes for check in document.checks), holds)
            remark = msg("See above.") if document.reservations else ""
            put(msg("All checks"), outcome, beside=remark, role="all_checks")

    def _outcome(self, test: str, passes: bool, word: str) -> Formula:
        good, bad = self.say(word), self.say(FAILS)
        return Formula(f"IF({test},{quoted(good)},{quoted(bad)})", good if passes else bad)

    def _headline(self, value: Value) -> Formula | float | str | None:
        cell = value.value if value.formula is None else self.formulas.cell(value.formula)
        if cell is None or (value.value is None and not isinstance(cell, Formula)):
            return value.absent
        if value.safe_side == "nearest":
            return cell
        number, up = float(cell.value if isinstance(cell, Formula) else cell), value.safe_side == "up"
        number = (
            float(fixed(round(number, 5), value.decimals, upward=True).replace("−", "-"))
            if up
            else rounded_down(number, value.decimals)
        )
        if not isinstance(cell, Formula):
            return number
        return Formula(f"ROUND{'UP' if up else 'DOWN'}(ROUND({cell.text},5),{value.decimals})", number)

    def _chart(self, plot: Plot, panel: Panel) -> None:
        assert panel.axis is not None
        page, title = self.chart_data, joined([plot.title, panel.title], ": ")
        marks = [mark for mark in panel.marks if isinstance(mark, Line | Markers) and len(mark.x)]
        reach = plot.axis.span or (min(np.nanmin(m.y) for m in marks), max(np.nanmax(m.y) for m in marks))
        limits = [mark for mark in panel.marks if isinstance(mark, Limit) and mark.axis == "x" and mark.label]
        marks += [Line(limit.label, [limit.value] * 2, reach, limit.colour, "dash", 1) for limit in limits]
        page.line([title], "heading")
        page.heads(
            [(text, True) for m in marks for text in (joined([m.name, panel.axis.caption], ": "), plot.axis.caption)]
        )
        first, series = page.next_row(max(len(mark.x) for mark in marks)), []
        for index, mark in enumerate(marks):
            behind = (mark.formulas if isinstance(mark, Line) else None) or (None, None)
            x, y = (
                page.put(
                    first.right(2 * index + side),
                    _cells(Column("", values, formula=behind[side]), self.formulas),
                    "live",
                    decimals=2,
                    downward=True,
                    name=msg("the charts"),
                )
                for side, values in enumerate((mark.x, mark.y))
            )
            series.append((mark, x, y))
        self.charts.append(Chart(title, panel.axis, plot.axis, series))


def put_table(page: Page, table: Table, formulas: Formulas | None = None) -> None:
    page.line([table.title], "heading")
    page.heads([(column.caption, column.is_numeric) for column in table.columns])
    first = page.next_row(len(table.columns[0].cells))
    for index, column in enumerate(table.columns):
        cells = _cells(column, formulas)
        # A text in the last column may use the room beside it.
        spans = column is table.columns[-1] and index < page.columns and not (column.is_numeric or column.formula)
        page.put(
            first.right(index),
            cells,
            "paragraph" if spans else "live",
            decimals=column.decimals,
            downward=True,
            name=msg("the table “{title}”", title=table.title),
            right=column.is_numeric,
        )
    if table.remark:
        page.line([table.remark], "paragraph")


def _cells(column: Column, formulas: Formulas | None) -> Any:
    if column.formula is None or formulas is None:
        return column.cells
    computed = (formulas.cell(column.formula, row) for row in range(len(column.cells)))
    return [found if isinstance(found, Formula) else cell for found, cell in zip(computed, column.cells, strict=True)]


def _shown(entry: Entry) -> float | str:
    is_number = isinstance(entry.field, fields.Number) and isinstance(entry.value, float | int)
    shown: float | str = entry.value if is_number else entry.field.show(entry.value) or entry.field.empty
    return shown


def _how(step: Step, cells: Sequence[object]) -> str:
    if not any(isinstance(cell, Formula) for cell in cells):
        return msg("Fixed: from a search, a sum or a solver") if step.solved else msg("Fixed")
    return _PLAIN.in_symbols(Step("", step.expr.at(0, {}), "", "")) or ""
