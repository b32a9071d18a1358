"""Finds the tables of readings on a worksheet, below and beside each other, and guesses the layout of each."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import pairwise
from typing import Any

import numpy as np

from geocore.core.arrays import Floats
from geocore.core.errors import FileError
from geocore.core.messages import msg
from geocore.core.text import MAX_TABLE_LINES, Cells, is_figure
from geocore.core.units import TO_MPA
from geocore.ground.readers.headings import AXES, CONE_WORD, Heading, heading, is_unit, is_vocabulary
from geocore.ground.readers.layout import MAX_COLUMNS, TableLayout
from geocore.ground.readers.preamble import is_title, only_datum
from geocore.ground.readers.values import check_cpt_count, optional_number

_SEARCHED_ROWS, _HEADING_ROWS, _ROWS_TO_READINGS = 200, 3, 12
_MOST_HEADINGS = 5000
_US_UNITS = {"ft", "in", "tsf", "psi", "ksf", "psf"}
_NO_HEADING = Heading("", "")


@dataclass
class Block:
    """A block is one set of columns under one heading. Its rows can still hold several CPTs."""

    layout: TableLayout
    texts: list[str] = field(default_factory=list)
    headings: list[Heading] = field(default_factory=list)
    above: range = range(0)
    """These rows stand between the heading and the readings of the block before."""
    span: range = range(MAX_COLUMNS)
    name: str | None = None
    has_neighbours: bool = False
    warnings: list[str] = field(default_factory=list)
    questions: list[str] = field(default_factory=list)

    def heading_of(self, index: int) -> Heading:
        return self.headings[index] if index < len(self.headings) else _NO_HEADING

    @property
    def is_complete(self) -> bool:
        return {"length", "qc"} <= self.layout.columns().keys()


@dataclass
class _Header:
    top: int
    first: int
    """This is the index of the first row of readings."""
    texts: list[str]
    headings: list[Heading]

    @property
    def is_complete(self) -> bool:
        kinds = {one.kind for one in self.headings}
        return bool(kinds & {"qc", "qt"} and kinds & set(AXES))


def guess_blocks(sheets: dict[str, Cells]) -> list[Block]:
    """Gives every block that holds a CPT, or the best attempt if none does."""
    blocks: list[Block] = []
    for sheet, rows in sheets.items():
        blocks += _blocks(sheet, rows, list(_headers(rows)))
        check_cpt_count(len(blocks))
    if blocks:
        return blocks
    attempts = [_attempt(sheet, rows) for sheet, rows in sheets.items()] or [Block(TableLayout(is_current=True))]
    return [max(attempts, key=lambda block: (len(block.layout.columns()), len(sheets.get(block.layout.sheet, ()))))]


def has_heading(rows: Cells) -> bool:
    return any(_headers(rows))


def block_number(blocks: list[Block], layout: TableLayout) -> int | None:
    """A layout that the user has changed still belongs to the block in which it reads its qc."""
    column = (layout.qc_column or 1) - 1
    fits = {
        number: (
            (block.layout.last_row or MAX_TABLE_LINES) < layout.first_row,
            block.layout.first_row > layout.first_row and block.above.start >= layout.first_row,
            block.layout.qc_column != layout.qc_column,
            column not in block.span,
        )
        for number, block in enumerate(blocks)
        if layout.sheet in ("", block.layout.sheet)
    }
    return min(fits, key=lambda number: fits[number], default=None)


def cell_at(row: list[str], index: int) -> str:
    return row[index] if index < len(row) else ""


def _headers(rows: Cells) -> Iterator[_Header]:
    after, count = 0, 0
    for at, row in enumerate(rows):
        if at < after or len(row) < 2 or not CONE_WORD.search("\t".join(row)):
            continue
        cones = [index for index, cell in enumerate(row) if CONE_WORD.search(cell)]
        below = rows[at + 1 : at + _ROWS_TO_READINGS]
        # A remark among the readings can name the cone too, but it has no numbers below it.
        if at >= _SEARCHED_ROWS and not any(is_figure(cell_at(one, index)) for one in below for index in cones):
            continue
        if (count := count + 1) > _MOST_HEADINGS:
            raise FileError("too_large", msg("The table has more than {most} rows of headings.", most=_MOST_HEADINGS))
        if cones[-1] >= MAX_COLUMNS:
            raise FileError("too_large", msg("The table has more than {most} columns.", most=MAX_COLUMNS))
        header = _header(rows, at, after)
        if header.is_complete and header.first < len(rows) and not _is_label(rows, at, header):
            yield header
            after = header.first


def _is_label(rows: Cells, at: int, header: _Header) -> bool:
    """A row such as `Cone;S15;Depth;20` stands above the true heading, or has values between its words."""
    read = [index for index, one in enumerate(header.headings) if one.kind in ("qc", "qt", *AXES)]
    first = rows[header.first]
    if any(is_figure(cell_at(rows[at], index + 1)) for index in read[:-1]):
        return True
    return not any(is_figure(cell_at(first, index)) for index in read)


def _is_reading(row: list[str], columns: list[int]) -> bool:
    cells = [cell_at(row, index) for index in columns]
    figures = sum(map(is_figure, cells))
    if figures > 2 and cells == [str(index + 1) for index in columns] and len(columns) > 3:
        return False
    words = [cell for cell in cells if cell and not is_figure(cell)]
    return figures > 0 and sum(map(is_unit, words)) < min(figures, 2) and not _is_heading_row(words, figures)


def _is_heading_row(words: list[str], figures: int) -> bool:
    return len(words) > figures and sum(is_vocabulary(word[:100]) for word in words) > 1


def _header(rows: Cells, at: int, earliest: int) -> _Header:
    """The row `at` names the cone. The heading can start above it, and goes on to the first reading."""
    columns = [index for index, cell in enumerate(rows[at][:MAX_COLUMNS]) if cell]
    if len(columns) < 2:
        columns = list(range(min(len(rows[at]), MAX_COLUMNS)))
    stop = min(at + _SEARCHED_ROWS, len(rows))
    first = next((index for index in range(at + 1, stop) if _is_reading(rows[index], columns)), len(rows))
    own = [row for row in rows[at : min(first, stop)] if any(row) and row[0].upper() != "TYPE"]
    own = own[:1] + [row for row in own[1:] if not is_title(row)]
    if any(sum(heading([cell]).kind in ("qc", *AXES) for cell in row) > 1 for row in own[_HEADING_ROWS:]):
        return _Header(at, first, [], [])
    own = [row for number, row in enumerate(own) if number < _HEADING_ROWS or _is_unit_row(row)]
    if len(own) > 1 and not _continues(own[0]) and any(map(_stands_alone, own[1:])):
        return _Header(at, first, [], [])
    top = at
    while top > earliest and len(own) < _HEADING_ROWS and _continues(rows[top - 1]):
        top -= 1
        own.insert(0, rows[top])
    units = next((row for row in own[1:] if _is_unit_row(row)), [])
    stacks = [
        [cell_at(row, index) for row in own if row is not units and not is_figure(cell_at(row, index))]
        for index in range(min(max(map(len, own), default=0), MAX_COLUMNS))
    ]
    texts = [" ".join(filter(None, stack)) for stack in stacks]
    return _Header(top, first, texts, [heading(stack, cell_at(units, n)) for n, stack in enumerate(stacks)])


def _stands_alone(row: list[str]) -> bool:
    kinds = {heading([cell]).kind for cell in row[:MAX_COLUMNS]}
    return "qc" in kinds and bool(kinds & set(AXES))


def _is_unit_row(row: list[str]) -> bool:
    cells = [cell for cell in row if cell]
    count = sum(map(is_unit, cells))
    return (count > 1 or count * 2 >= len(cells) > 0) and not any(heading([cell]).kind == "qc" for cell in cells)


def _continues(row: list[str]) -> bool:
    """A row belongs to a heading if most of its cells are words that headings use."""
    cells = [cell[:100] for cell in row[:MAX_COLUMNS] if cell]
    known = sum(is_vocabulary(cell) or heading([cell]).kind in ("qc", "fs", *AXES) for cell in cells)
    return known * 2 > len(cells) and not any(map(is_figure, cells)) and (len(cells) > 1 or not row[0])


def _attempt(sheet: str, rows: Cells) -> Block:
    def known(at: int) -> int:
        return len({heading([cell]).kind for cell in rows[at][:100] if cell and not is_figure(cell)} - {"", "name"})

    at = max(range(min(len(rows), _SEARCHED_ROWS)), key=known, default=None)
    if at is None or not known(at):
        first = next((index for index, row in enumerate(rows) if any(map(is_figure, row))), 0)
        return Block(TableLayout(sheet=sheet[:120], first_row=first + 1, is_current=True), above=range(first))
    header = _header(rows, at, 0)
    if header.first >= len(rows):
        header = _Header(at, at + 1, rows[at], [heading([cell]) for cell in rows[at][:MAX_COLUMNS]])
    return _block(sheet, rows, header, range(header.top), None, list(range(len(header.headings))))


def _blocks(sheet: str, rows: Cells, headers: list[_Header]) -> list[Block]:
    """A heading that only repeats the one before starts no block: it may be the top of a new page."""
    headers = headers[:1] + [
        one for before, one in pairwise(headers) if one.headings != before.headings or len(_groups(rows, one)) > 1
    ]
    starts = [0] + [_end_of_readings(rows, before, one.top) for before, one in pairwise(headers)]
    blocks = []
    for header, start, end in zip(headers, starts, [*starts[1:], None], strict=False):
        groups = _groups(rows, header)
        check_cpt_count(len(groups))
        for columns, span, name in groups:
            block = _block(sheet, rows, header, range(start, header.top), end, columns)
            blocks.append(replace(block, span=span, name=name, has_neighbours=len(groups) > 1))
    return [block for block in blocks if block.is_complete]


def _end_of_readings(rows: Cells, header: _Header, stop: int) -> int:
    cones = [index for index, one in enumerate(header.headings) if one.kind in ("qc", "qt")]
    axes = [index for index, one in enumerate(header.headings) if one.kind in AXES]
    for at in range(stop - 1, header.first, -1):
        if all(any(is_figure(cell_at(rows[at], index)) for index in some) for some in (cones, axes)):
            return at + 1
    return header.first + 1


def _groups(rows: Cells, header: _Header) -> list[tuple[list[int], range, str | None]]:
    """Gives the columns, the span and the name of each of the CPTs that stand side by side."""
    headings = header.headings
    every = list(range(len(headings)))
    read = [index for index in every if headings[index].kind]
    cone = "qc" if any(one.kind == "qc" for one in headings) else "qt"
    cones = [index for index in read if headings[index].kind == cone]
    whole: list[tuple[list[int], range, str | None]] = [(every, range(MAX_COLUMNS), None)]
    if len(cones) < 2:
        return whole
    cuts, seen = [0], set[str]()
    for index in read:
        kind = headings[index].kind
        starts_anew = kind in seen and (kind == headings[read[0]].kind or (kind in AXES and read[0] not in cones))
        if starts_anew and seen & {"qc", "qt"} and seen & set(AXES):
            # The columns before the first one that is read come back in each group too.
            lead = (
                n
                for n in range(read[0], 0, -1)
                if header.texts[index - n : index] == header.texts[read[0] - n : read[0]]
            )
            cuts.append(max(index - next(lead, 0), cuts[-1] + 1))
            seen = set()
        seen.add(kind)
    parts = [range(start, stop) for start, stop in pairwise([*cuts, len(headings)])]
    if len(parts) > 1 and all(replace(header, headings=headings[one.start : one.stop]).is_complete for one in parts):
        own = [next((headings[index] for index in cones if index in part), _NO_HEADING) for part in parts]
        if not any(one.extra for one in own) and _is_one_in_two_units(header, cones, rows):
            return whole
        return [(list(part), part, one.extra or None) for part, one in zip(parts, own, strict=True)]
    names = _names(rows, header, cones)
    cones = [index for index in cones if names[index]]
    if len({names[index] for index in cones}) < 2:
        return whole
    groups: list[tuple[list[int], range, str | None]] = []
    for name in dict.fromkeys(names[index] for index in cones):
        start = next(index for index in cones if names[index] == name)
        stop = next((index for index in cones if index > start), len(headings))
        columns = [index for index in read if names[index] == name or (not names[index] and start < index < stop)]
        if not any(headings[index].kind in AXES for index in columns):
            columns += [index for index in read if headings[index].kind in AXES]
        groups.append((columns, range(start, stop), name))
    return groups


def _is_one_in_two_units(header: _Header, cones: list[int], rows: Cells) -> bool:
    factors = [TO_MPA.get(header.headings[index].unit or "", 0.0) for index in cones]
    if len(set(factors)) < len(cones):
        return False
    values = np.array([_numbers(rows[header.first :][:_SEARCHED_ROWS], index) for index in cones]).T * factors
    return bool(np.allclose(values, values[:, :1], rtol=0.02, atol=0.02, equal_nan=True))


def _numbers(rows: Cells, index: int) -> Floats:
    return np.array([optional_number(cell_at(row, index)) for row in rows], dtype=float)


def _grows_with(rows: Cells, one: int, other: int) -> bool:
    return bool(np.nansum(np.sign(np.diff(_numbers(rows, one))) * np.sign(np.diff(_numbers(rows, other)))) > 0)


def _names(rows: Cells, header: _Header, cones: list[int]) -> list[str]:
    """A name stands in the heading, or above it, where a merged cell holds for the columns to its right."""
    names = [one.extra for one in header.headings]
    if len({names[index] for index in cones} - {""}) > 1 or not header.top:
        return names
    above, last, names = rows[header.top - 1], "", []
    for index in range(len(header.headings)):
        names.append(last := cell_at(above, index) or last)
    return names if all(names[index] for index in cones) else [""] * len(names)


def _block(sheet: str, rows: Cells, header: _Header, above: range, end: int | None, columns: list[int]) -> Block:
    body, headings = rows[header.first : end], header.headings
    block = Block(TableLayout(), header.texts, headings, above)
    filled = {n for n in columns if headings[n].kind and any(is_figure(cell_at(row, n)) for row in body)}

    def best(*kinds: str) -> int | None:
        ranks = {
            index: (index not in filled, one.unit is None, kinds.index(one.kind), bool(one.extra), not one.unit)
            for index in columns
            if (one := headings[index]).kind in kinds
        }
        chosen = min(ranks, key=lambda index: (ranks[index], headings[index].datum != "NAP"), default=None)
        for other in (index for index in ranks if chosen is not None and index != chosen and index in filled):
            assert chosen is not None
            is_twin = ranks[other] == ranks[chosen] and headings[other][:4] == headings[chosen][:4]
            if is_twin and any(cell_at(row, other) != cell_at(row, chosen) for row in body):
                sentence = msg("Columns {one} and {other} are both headed “{heading}”. The first is read.")
                block.questions.append(sentence.format(one=chosen + 1, other=other + 1, heading=header.texts[chosen]))
        return chosen

    found = {"qc": best("qc", "qt"), "fs": best("fs"), "u2": best("u2", "u")}
    axes = {kind: index for kind in AXES if (index := best(kind)) is not None}
    axes = {kind: index for kind, index in axes.items() if index in filled} or axes
    sample = body[:_SEARCHED_ROWS]
    variety = {kind: len({cell_at(row, index) for row in sample}) for kind, index in axes.items()}
    if "length" in axes and 2 * variety["length"] < variety.get("corrected", variety.get("depth", 0)):
        # This is the length of something else, such as the rods.
        del axes["length"]
    if "length" in axes and "z" in axes and "depth" not in axes and _grows_with(sample, axes["z"], axes["length"]):
        axes["depth"] = axes.pop("z")
    main = next((kind for kind in AXES if kind in axes and headings[axes[kind]].unit is not None), next(iter(axes), ""))
    found["length"] = axes.get(main)
    if main in ("length", "depth", "corrected"):
        found["depth"] = next((axes[kind] for kind in ("corrected", "depth") if kind in axes and kind != main), None)
        found["level"] = axes.get("level", axes.get("z"))
    elif main == "z":
        found["level"] = axes.get("level")
    chosen = {quantity: index for quantity, index in found.items() if index is not None}

    values: dict[str, Any] = {"sheet": sheet[:120], "first_row": min(header.first + 1, MAX_TABLE_LINES)}
    is_american = any(headings[index].unit in _US_UNITS for index in chosen.values())
    for quantity, index in chosen.items():
        one = headings[index]
        unit = one.unit
        if unit == "" and quantity in ("depth", "level"):
            unit = "m" if one.datum else headings[chosen["length"]].unit or "m"
        elif unit == "" and is_american:
            unit = None
        elif unit == "":
            unit = "m" if quantity == "length" else _likely_unit(quantity, body, index)
            if not one.datum:
                sentence = msg("The table states no unit for “{heading}”. It is taken as {unit}.")
                block.warnings.append(sentence.format(heading=header.texts[index], unit=unit))
        if unit and (one.kind == "level" or quantity == "level"):
            is_nap = (one.datum or only_datum(rows[above.start : above.stop])) == "NAP"
            unit = f"{unit}:below" if one.is_downward else "m NAP" if is_nap and unit == "m" else f"{unit}:level"
        if unit or quantity not in ("depth", "level"):
            values |= {f"{quantity}_column": index + 1, f"{quantity}_unit": unit}
    block.layout = TableLayout(**values, last_row=end and min(end, MAX_TABLE_LINES), is_current=True)
    if "qc" in chosen and headings[chosen["qc"]].kind == "qt":
        block.warnings.append(msg("The table has no qc. Its qt is used instead."))
    unread = [index for index in columns if header.texts[index] and index not in chosen.values()]
    unread = [index for index in unread if headings[index].kind not in ("name", "ground")]
    if chosen and unread and ({"fs", "u2"} - chosen.keys() or any(headings[index].kind == "qc" for index in unread)):
        names = ", ".join(header.texts[index] for index in unread)[:200]
        block.warnings.append(msg("Columns that are not read: {names}.", names=names))
    return block


def _likely_unit(quantity: str, rows: Cells, index: int) -> str:
    """It is kPa if the whole parts are larger than any reading in MPa could be. A row of nines may be a void."""
    cells = [cell for row in rows if not re.fullmatch(r"9[9.,]{2,}0*", cell := cell_at(row, index))]
    wholes = [match[0] for cell in cells if (match := re.match(r"\d{1,9}", cell))]
    return "kPa" if max(map(int, wholes), default=0) > {"qc": 200, "fs": 2, "u2": 10}[quantity] else "MPa"
