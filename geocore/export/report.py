"""A report as a list of plain parts, ready to print. PDF and Word differ only in how they set them."""

import datetime
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from geocore import __version__
from geocore.core.document import Block, Column, Document, Table, Tone, View, columns_of
from geocore.core.errors import InputError
from geocore.core.formula import Sheet
from geocore.core.messages import joined, msg
from geocore.core.plot import Plot
from geocore.export.input_tables import ground_tables, listed_inputs
from geocore.export.wording import Wording, wording_of
from geocore.project import Calculation, Project

Progress = Callable[[float], object]
CONCLUSIONS, CONTENTS, PAGE = msg("Conclusions"), msg("Contents"), msg("Page")
_MOST_COLUMNS, _MOST_READINGS, _MOST_UNBROKEN_ROWS, _LINE_CHARACTERS = 13, 100, 14, 110


@dataclass(frozen=True)
class Heading:
    level: int
    text: str


@dataclass(frozen=True)
class Conclusion:
    text: str
    values: Sequence[tuple[str, str]] = ()
    basis: str = ""
    tone: Tone = "fail"


@dataclass(frozen=True)
class Remarks:
    title: str
    lines: Sequence[str]


@dataclass(frozen=True)
class Grid:
    title: str
    heads: Sequence[str]
    numeric: Sequence[bool]
    rows: Sequence[Sequence[tuple[str, bool]]]
    """Each cell comes with whether it falls short."""
    remark: str = ""

    @property
    def is_short(self) -> bool:
        """A short table stays on one page."""
        return len(self.rows) <= _MOST_UNBROKEN_ROWS

    @property
    def shares(self) -> list[float]:
        """Each column gets a share of the page that fits its longest word, and the rest goes to those that wrap."""
        least, wanted = [], []
        for index, head in enumerate(self.heads):
            texts = [head, *(row[index][0] for row in self.rows)]
            word = max((len(word) for text in texts for word in text.split()), default=1)
            least.append(min(word, 20) + 2.2)
            wanted.append(max(least[-1], max(map(len, texts)) + 2.2))
        spare = min(max(_LINE_CHARACTERS - sum(least), 0) / max(sum(wanted) - sum(least), 1), 1)
        widths = [low + spare * (high - low) for low, high in zip(least, wanted, strict=True)]
        return [width / max(sum(widths), _LINE_CHARACTERS) for width in widths]


Part = Heading | Conclusion | Remarks | Grid | Plot | Sheet


class Detail(NamedTuple):
    """This is one box of the title block, `span` columns wide."""

    label: str
    text: str
    span: int = 1


@dataclass(frozen=True)
class Report:
    title: str
    kind: str
    details: dict[str, Detail]
    logo: bytes | None
    verdicts: Sequence[tuple[str, str]]
    parts: Sequence[Part]
    say: Wording


def title_block(project: Project, say: Wording) -> dict[str, Detail]:
    block = project.title_block
    details = {
        "date": Detail(msg("Date"), block.date or say.date(datetime.date.today())),
        "number": Detail(msg("Project number"), block.number),
        "revision": Detail(msg("Revision"), block.revision),
        "program": Detail(msg("Program"), joined(["geocore", __version__])),
        "client": Detail(msg("Client"), block.client, 2),
        "author": Detail(msg("Author"), block.author),
        "checker": Detail(msg("Checked by"), block.checker),
    }
    return {key: Detail(say(label), say(text), span) for key, (label, text, span) in details.items()}


def no_result(error: InputError) -> str:
    return msg("No result. {cause}", cause=error)


def remarks(calculation: Calculation, document: Document) -> list[Remarks]:
    lists = {
        msg("Reservations"): [reservation.text for reservation in document.reservations],
        msg("Changed since it was last computed"): calculation.changed_results(document),
        msg("Warnings"): document.other_warnings,
        msg("Slips in the original sheet"): [slip.text for slip in document.slips],
        msg("Notes"): document.notes,
    }
    return [Remarks(title, lines) for title, lines in lists.items() if lines]


def report(project: Project, calculations: Sequence[Calculation], full: bool, progress: Progress) -> Report:
    """A summary has the first view of each calculation only."""
    say = wording_of(project)
    parts: list[Part] = []
    verdicts = []
    for done, calculation in enumerate(calculations):
        progress(done / len(calculations))
        opening, views = _chapter(project, calculation, full, say)
        verdicts.append((say(calculation.title), opening[0].text))
        parts += [Heading(1, say(calculation.title)), *opening]
        for view in views:
            parts += [Heading(2, say(view.title)), *(part for block in view.blocks for part in _parts(block, say))]
    if ground := ground_tables(project, calculations, full):
        parts += [Heading(1, say(msg("Ground"))), *(part for table in ground for part in _parts(table, say))]
    kind = msg("Calculation report") if full else msg("Calculation report: summary")
    return Report(say(project.name), say(kind), title_block(project, say), project.logo, verdicts, parts, say)


def _chapter(
    project: Project, calculation: Calculation, full: bool, say: Wording
) -> tuple[tuple[Conclusion, *tuple[Part, ...]], list[View]]:
    inputs = View(msg("Inputs"), listed_inputs(calculation.inputs).printed())
    try:
        document = project.document(calculation)
    except InputError as error:
        return (Conclusion(say(no_result(error))),), [inputs]
    conclusion = Conclusion(
        say(document.verdict),
        [(say(value.label), say(value.text)) for value in document.headline],
        say(msg("Method: {method}. {basis}", method=document.method, basis=document.basis)),
        document.tone,
    )
    rows = [[check.label, check.unity_text, check.outcome] for check in document.checks]
    checks = Table(
        msg("Unity checks"), columns_of([Column(msg("Check")), Column(msg("Unity")), Column(msg("Outcome"))], rows)
    )
    listed = say.within(remarks(calculation, document))
    # The reservations belong to the conclusion, so they come before the checks.
    first = bool(document.reservations)
    opening = (*listed[:first], *(_parts(checks, say) if rows else ()), *listed[first:])
    return (conclusion, *opening), [inputs, *((*document.views, *document.appendix) if full else document.views[:1])]


def _parts(block: Block, say: Wording) -> Iterator[Part]:
    if isinstance(block, Plot):
        yield say.within(block)
    elif isinstance(block, Sheet):
        yield block
    else:
        yield from _grids(block, say)


def _grids(table: Table, say: Wording) -> Iterator[Grid]:
    """A wide table goes on in further ones, each with the first column again."""
    first, *rest = table.columns
    every = -(-len(first.cells) // _MOST_READINGS) if table.per_reading else 1
    pieces = -(-max(len(rest), 1) // (_MOST_COLUMNS - 1))
    width = -(-max(len(rest), 1) // pieces)
    for piece in range(pieces):
        columns = [first, *rest[piece * width : (piece + 1) * width]]
        rows = list(zip(*(_cells(column, every, say) for column in columns), strict=True))
        notes = [table.remark if piece == pieces - 1 else ""]
        if any(fails for row in rows for _, fails in row):
            notes.append(msg("Shaded values in italics fall short."))
        if every > 1:
            notes.append(
                msg("One in every {every} readings is printed. The workbook and the CSV have them all.", every=every)
            )
        yield Grid(
            say(msg("{title} (continued)", title=table.title) if piece else table.title),
            [say(column.caption) for column in columns],
            [column.is_numeric for column in columns],
            rows,
            say(joined(notes)),
        )


def _cells(column: Column, every: int, say: Wording) -> list[tuple[str, bool]]:
    shown = Column("", column.cells[::every], decimals=column.decimals)
    statuses = column.statuses[::every]
    return [(text, bool(statuses) and statuses[row] == "fail") for row, text in enumerate(say.cells(shown))]
