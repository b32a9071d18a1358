"""A report as PDF. All text travels as JSON, so none of it is ever read as Typst markup."""

import datetime
import json
from collections.abc import Callable, Iterator, Sequence
from importlib.resources import files
from typing import Any

import typst

from geocore import __version__
from geocore.core.document import Block, Column, Document, Table, columns_of
from geocore.core.formula import Sheet, Step
from geocore.core.plot import Plot
from geocore.export.drawing import svg
from geocore.export.notation import Notation
from geocore.export.report import Chapter, chapter, ground_tables
from geocore.project import Calculation, Project

_MOST_COLUMNS = 12
_UNBROKEN_CHARACTERS = 32
Part = dict[str, Any]


def _symbol(name: str) -> str:
    base, _, subscript = name.partition("_")
    letters = base.rstrip("'")
    style = "upright" if sum(letter.isascii() for letter in letters) > 1 else "italic"
    return f'{style}("{letters}"){base[len(letters) :]}' + (f'_("{subscript}")' if subscript else "")


_TYPST = Notation(
    _symbol,
    lambda unit: f' thin upright("{unit}")',
    digits='"%s"',
    times_ten="%s times 10^(%d)",
    brackets=" lr((%s))",
    fraction="frac(%s, %s)",
    power="%s^(%s)",
    root="sqrt(%s)",
    product="dot",
    function='op("%s")',
    separator=' ";" thin ',
)


def pdf_report(
    project: Project,
    calculations: Sequence[Calculation],
    full: bool = True,
    progress: Callable[[float], object] = lambda share: None,
) -> bytes:
    parts: list[Part] = []
    verdicts = []
    for done, calculation in enumerate(calculations):
        one = chapter(project, calculation, full)
        verdicts.append([one.title, one.outcome.verdict if isinstance(one.outcome, Document) else "No result."])
        parts += [_heading(1, one.title), *_conclusion(one)]
        for number, view in enumerate(one.views):
            progress((done + number / len(one.views)) / (len(calculations) + 0.5))
            parts += [_heading(2, view.title), *(part for block in view.blocks for part in _block(block))]
    if ground := ground_tables(project, calculations, full):
        parts += [_heading(1, "Ground"), *(part for table in ground for part in _block(table))]
    report = {
        "project": project.name,
        "kind": "Calculation report" if full else "Calculation report: summary",
        "date": datetime.date.today().isoformat(),
        "version": __version__,
        "verdicts": verdicts,
        "parts": parts,
    }
    template = (files("geocore.export") / "report.typ").read_bytes()
    return typst.compile(template, sys_inputs={"report": json.dumps(report)}, ignore_system_fonts=True)


def _heading(level: int, text: str) -> Part:
    return {"kind": "heading", "level": level, "text": text}


def _conclusion(one: Chapter) -> Iterator[Part]:
    document = one.outcome
    if not isinstance(document, Document):
        yield {"kind": "verdict", "text": f"No result. {document}", "basis": "", "values": [], "fails": True}
        return
    yield {
        "kind": "verdict",
        "text": document.verdict,
        "basis": f"Method: {document.method}. {document.basis}",
        "values": [[value.label, value.text] for value in document.headline],
        "fails": document.status == "fail",
    }
    if document.checks:
        rows = [[check.label, check.unity_text, "passes" if check.passes else "FAILS"] for check in document.checks]
        yield from _block(
            Table("Unity checks", columns_of([Column("Check"), Column("Unity"), Column("Outcome")], rows))
        )
    slips = [f"{slip.results} {slip.reason}" for slip in document.slips]
    for title, lines in (
        ("Warnings", document.warnings),
        ("Slips in the original sheet", slips),
        ("Notes", document.notes),
    ):
        if lines:
            yield {"kind": "list", "title": title, "lines": list(lines)}


def _block(block: Block) -> Iterator[Part]:
    if isinstance(block, Plot):
        yield {"kind": "plot", "title": block.title, "svg": svg(block)}
    elif isinstance(block, Sheet):
        yield {"kind": "sheet", "title": block.title, "steps": [_step(step) for step in block.steps]}
    else:
        # A wide table goes on in further ones, each with the first column again.
        first, *rest = block.columns
        starts = range(0, max(len(rest), 1), _MOST_COLUMNS - 1)
        for start in starts:
            title = block.title + " (continued)" * (start > 0)
            remark = block.remark if start == starts[-1] else ""
            yield _table(title, [first, *rest[start : start + _MOST_COLUMNS - 1]], remark)


def _table(title: str, columns: Sequence[Column], remark: str) -> Part:
    cells = [
        [
            [_breakable(text), bool(column.statuses) and column.statuses[row] == "fail"]
            for row, text in enumerate(column.texts())
        ]
        for column in columns
    ]
    shaded = any(fails for column in cells for _, fails in column)
    return {
        "kind": "table",
        "title": title,
        "remark": f"{remark} Shaded values in italics fall short." if shaded else remark,
        "heads": [column.caption for column in columns],
        "numeric": [any(not isinstance(cell, str | None) for cell in column.cells) for column in columns],
        "cells": [cell for row in zip(*cells, strict=True) for cell in row],
    }


def _breakable(text: str) -> str:
    """A checksum or a long file name has no spaces to wrap at."""
    size = _UNBROKEN_CHARACTERS
    return " ".join("\n".join(word[i : i + size] for i in range(0, len(word), size)) for word in text.split(" "))


def _step(step: Step) -> Part:
    sides = dict.fromkeys(filter(None, (_TYPST.in_symbols(step), _TYPST.in_numbers(step), _TYPST.outcome(step))))
    return {"label": step.label, "ref": step.ref, "math": [_symbol(step.symbol), *(f"= {side}" for side in sides)]}
