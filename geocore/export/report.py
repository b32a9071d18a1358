"""A report as a list of plain parts, ready to print. PDF and Word differ only in how they set them."""

import datetime
import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from geocore import __version__
from geocore.core.document import Block, Column, Document, Table, Tone, View, columns_of
from geocore.core.errors import InputError
from geocore.core.formula import Sheet
from geocore.core.plot import Plot
from geocore.export.listing import ground_tables, listing
from geocore.export.numerals import Numerals, numerals_of
from geocore.project import Calculation, Project

Progress = Callable[[float], object]
_MOST_COLUMNS, _MOST_READINGS, _MOST_UNBROKEN_ROWS, _LINE_CHARACTERS = 13, 100, 14, 110
_UNPRINTABLE = re.compile("[\x00-\x08\x0b-\x1f\x7f\ufffe\uffff]")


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
    """Each cell with whether it falls short."""
    remark: str = ""

    @property
    def is_short(self) -> bool:
        """Then it stays on one page."""
        return len(self.rows) <= _MOST_UNBROKEN_ROWS

    @property
    def shares(self) -> list[float]:
        """Of the page's width. Each column gets room for its longest word, and the rest goes to those that wrap."""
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


@dataclass(frozen=True)
class Report:
    title: str
    kind: str
    details: Sequence[tuple[str, str]]
    """The title block. The date comes first."""
    logo: bytes | None
    verdicts: Sequence[tuple[str, str]]
    parts: Sequence[Part]
    numerals: Numerals


def printable(text: str) -> str:
    """Office files cannot hold control characters."""
    return _UNPRINTABLE.sub(" ", text)


def title_block(project: Project) -> list[tuple[str, str]]:
    block = project.title_block
    return [
        ("Date", block.date or datetime.date.today().isoformat()),
        ("Project number", block.number),
        ("Revision", block.revision),
        ("Program", f"geocore {__version__}"),
        ("Client", block.client),
        ("Author", block.author),
        ("Checked by", block.checker),
    ]


def remarks(calculation: Calculation, document: Document) -> list[Remarks]:
    lists = {
        "Reservations": [reservation.text for reservation in document.reservations],
        "Changed since it was last computed": calculation.changed_results(document),
        "Warnings": document.other_warnings,
        "Slips in the original sheet": [f"{slip.results} {slip.reason}" for slip in document.slips],
        "Notes": document.notes,
    }
    return [Remarks(title, lines) for title, lines in lists.items() if lines]


def report(project: Project, calculations: Sequence[Calculation], full: bool, progress: Progress) -> Report:
    """A summary has the first view of each calculation only."""
    numerals = numerals_of(project)
    parts: list[Part] = []
    verdicts = []
    for done, calculation in enumerate(calculations):
        progress(done / len(calculations))
        opening, views = _chapter(project, calculation, full, numerals)
        verdicts.append((calculation.title, opening[0].text))
        parts += [Heading(1, calculation.title), *opening]
        for view in views:
            parts += [Heading(2, view.title), *(part for block in view.blocks for part in _parts(block, numerals))]
    if ground := ground_tables(project, calculations, full):
        parts += [Heading(1, "Ground"), *(part for table in ground for part in _parts(table, numerals))]
    kind = "Calculation report" if full else "Calculation report: summary"
    return Report(project.name, kind, title_block(project), project.logo, verdicts, parts, numerals)


def _chapter(
    project: Project, calculation: Calculation, full: bool, numerals: Numerals
) -> tuple[tuple[Conclusion, *tuple[Part, ...]], list[View]]:
    inputs = View("Inputs", listing(calculation.inputs).printed())
    try:
        document = project.document(calculation)
    except InputError as error:
        return (Conclusion(numerals(f"No result. {error}")),), [inputs]
    conclusion = Conclusion(
        numerals(document.verdict),
        [(numerals(value.label), numerals.number(value.text)) for value in document.headline],
        numerals(f"Method: {document.method}. {document.basis}"),
        document.tone,
    )
    rows = [[check.label, check.unity_text, check.outcome] for check in document.checks]
    checks = Table("Unity checks", columns_of([Column("Check"), Column("Unity"), Column("Outcome")], rows))
    listed = numerals.within(remarks(calculation, document))
    # The reservations belong to the conclusion, so they come before the checks.
    first = bool(document.reservations)
    opening = (*listed[:first], *(_parts(checks, numerals) if rows else ()), *listed[first:])
    return (conclusion, *opening), [inputs, *((*document.views, *document.appendix) if full else document.views[:1])]


def _parts(block: Block, numerals: Numerals) -> Iterator[Part]:
    if isinstance(block, Plot):
        yield numerals.within(block)
    elif isinstance(block, Sheet):
        yield block
    else:
        yield from _grids(block, numerals)


def _grids(table: Table, numerals: Numerals) -> Iterator[Grid]:
    """A wide table goes on in further ones, each with the first column again."""
    first, *rest = table.columns
    every = -(-len(first.cells) // _MOST_READINGS) if table.per_reading else 1
    pieces = -(-max(len(rest), 1) // (_MOST_COLUMNS - 1))
    width = -(-max(len(rest), 1) // pieces)
    for piece in range(pieces):
        columns = [first, *rest[piece * width : (piece + 1) * width]]
        rows = list(zip(*(_cells(column, every, numerals) for column in columns), strict=True))
        notes = [numerals(table.remark) if piece == pieces - 1 else ""]
        if any(fails for row in rows for _, fails in row):
            notes.append("Shaded values in italics fall short.")
        if every > 1:
            notes.append(f"One in every {every} readings is printed. The workbook and the CSV have them all.")
        yield Grid(
            numerals(table.title) + " (continued)" * (piece > 0),
            [numerals(column.caption) for column in columns],
            [column.is_numeric for column in columns],
            rows,
            " ".join(filter(None, notes)),
        )


def _cells(column: Column, every: int, numerals: Numerals) -> list[tuple[str, bool]]:
    shown = Column("", column.cells[::every], decimals=column.decimals)
    statuses = column.statuses[::every]
    return [(text, bool(statuses) and statuses[row] == "fail") for row, text in enumerate(numerals.cells(shown))]
