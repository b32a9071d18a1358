"""Which cells follow which inputs. It is found by trial, not declared, so that a workbook cannot claim too much.

Each input is changed a little and the workbook is laid out again. Any other cell that then reads differently holds a
number that depends on that input without a formula.
"""

import re
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from math import isclose
from typing import Any

import numpy as np

from geocore.core import fields
from geocore.core.errors import InputError
from geocore.core.messages import joined, msg
from geocore.export.excel.cells import Address, Formula, Run, quoted
from geocore.export.excel.layout import Input, Layout
from geocore.export.input_tables import Entry
from geocore.export.report import Progress
from geocore.project import Calculation, Project

_STEP, _TINY_STEP = 5e-3, 1e-6
_MOST_NAMES = 5
_ADDRESS = re.compile(r"'[^']+'![A-Z]+\d+")
_HIDDEN_COLUMN = 30
_ALERT = msg(
    "An input was changed. Blue values follow it; grey values and the sentences are still those of the export."
)


def mark_inputs(project: Project, calculation: Calculation, number: int, layout: Layout, progress: Progress) -> None:
    """Marks the inputs that formulas use, and notes beside each input and answer how far it is live."""
    runs, lagging = _named_runs(layout), set()
    marked = list(layout.figures)
    for done, one in enumerate(layout.inputs):
        progress(done / len(layout.inputs))
        used = [(e, run) for e, run in zip(one.entries, one.runs, strict=True) if e in layout.formulas.used]
        for entry, run in used:
            assert isinstance(entry.field, fields.Number)
            run.style, run.limits = "input", (entry.field.low, entry.field.high)
            marked.append(run)
        if used:
            stale = _not_following(runs, partial(_nudged, project, calculation, number, [entry for entry, _ in used]))
            lagging |= {str(run.address(index)) for run in stale for index in range(len(run.cells))}
            one.note.cells = _note(one, stale)
    lagging |= {str(run.start) for run in runs if run.solved and not isinstance(run.cells[0], Formula)}
    _describe_answers(layout, runs, lagging)
    _watch(layout, marked)


def _named_runs(layout: Layout) -> list[Run]:
    return [run for page in layout.pages for run in page.runs if run.name]


def _not_following(runs: list[Run], nudged: Callable[[float], list[Run]]) -> list[Run]:
    """The larger step also moves what a solver finds on a grid.

    It may change the governing case or a rounding too. So where it changes a formula, the tiny step decides.
    """
    stale = _differing(runs, nudged(_STEP))
    if not any(isinstance(cell, Formula) for run in stale for cell in run.cells):
        return stale
    return _differing(runs, nudged(_TINY_STEP))


def _nudged(project: Project, calculation: Calculation, number: int, entries: list[Entry], share: float) -> list[Run]:
    for sign in (-1, 1):
        with suppress(InputError):
            changed = project
            for entry in entries:
                size = 1 if getattr(entry.field, "unit", "") == "m NAP" else abs(entry.value) or 1
                changed = entry.changed(changed, calculation.id, entry.value + sign * share * size)
            return _named_runs(Layout(changed, changed.calculation(calculation.id), number))
    return []


def _differing(before: list[Run], after: list[Run]) -> list[Run]:
    """Where the trial failed or gave another layout, nothing is known to follow."""
    now = {run.start: run.cells for run in after}
    pairs = ((run, now.get(run.start, ())) for run in before)
    return [run for run, cells in pairs if len(cells) != len(run.cells) or not _same(run.cells, cells)]


def _same(before: Any, after: Any) -> bool:
    if isinstance(before, np.ndarray) and isinstance(after, np.ndarray):
        return bool(np.allclose(before, after, rtol=1e-10, atol=1e-12, equal_nan=True))
    if isinstance(before, Formula) or isinstance(after, Formula):
        return isinstance(before, Formula) and isinstance(after, Formula) and before.text == after.text
    if isinstance(before, str | None) or isinstance(after, str | None):
        return bool(isinstance(before, str) == isinstance(after, str) and before == after)
    if isinstance(before, float | int):
        return isclose(before, after, rel_tol=1e-10, abs_tol=1e-12) or (before != before and after != after)
    return all(map(_same, before, after))


def _note(one: Input, stale: list[Run]) -> list[str]:
    if not stale:
        return []
    names = list(dict.fromkeys(run.name for run in stale))
    listed = joined(names[:_MOST_NAMES], ", ")
    if len(names) > _MOST_NAMES:
        listed = msg("{names} and {count} more", names=listed, count=len(names) - _MOST_NAMES)
    if one.note.start.column == 0:
        return [msg("Not updated when {label} changes: {listed}.", label=one.entries[0].field.label, listed=listed)]
    return [msg("Not updated when this changes: {listed}.", listed=listed)]


def _describe_answers(layout: Layout, runs: list[Run], lagging: set[str]) -> None:
    formulas = {
        str(run.address(index)): cell.text
        for run in runs
        if not isinstance(run.cells, np.ndarray)
        for index, cell in enumerate(run.cells)
        if isinstance(cell, Formula)
    }

    def is_live(start: Address) -> bool:
        reached, waiting = set(), {str(start)}
        while waiting:
            reached.add(address := waiting.pop())
            waiting |= set(_ADDRESS.findall(formulas.get(address, ""))) - reached
        return not reached & lagging

    checks_live = True
    for run, note, role in layout.answers:
        live = isinstance(run.cells[0], Formula) and is_live(run.start) and (role != "all_checks" or checks_live)
        checks_live &= live or role != "check"
        partly = msg("partly fixed: it rests on grey values") if isinstance(run.cells[0], Formula) else msg("fixed")
        note.cells = [msg("live") if live else partly]


def _watch(layout: Layout, marked: list[Run]) -> None:
    """A hidden column holds how far each input lies from its exported value."""
    if marked:
        start = Address(layout.front.name, 0, _HIDDEN_COLUMN)
        gaps = [Formula(f"ABS({run.start}-({run.cells[0]!r}))", 0) for run in marked]
        layout.front.put(start, gaps, "hidden", downward=True)
        span = f"{start}:{str(start.down(len(gaps) - 1)).partition('!')[2]}"
        layout.alert.cells = [Formula(f'IF(SUM({span})>1E-9,{quoted(layout.say(_ALERT))},"")', "")]
