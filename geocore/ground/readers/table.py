"""CPTs in text tables and worksheets."""

import re
from collections import defaultdict
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from geocore.core.arrays import Floats
from geocore.core.errors import FileError, InputError
from geocore.core.messages import msg
from geocore.core.numbers import decimal_mark, is_number, parse_number
from geocore.core.text import Cells, is_figure
from geocore.core.units import TO_M, TO_MPA
from geocore.ground.cpt import Doubt
from geocore.ground.readers.axis import axis_unit, cover_the_same_depths, restarts
from geocore.ground.readers.guess import Block, cell_at
from geocore.ground.readers.headings import GROUND_LEVEL, folded
from geocore.ground.readers.layout import AXIS_UNITS, TableLayout
from geocore.ground.readers.preamble import AREA_RATIO, PREDRILLED, is_title, name_in, only_datum, stated
from geocore.ground.readers.raw import RawCpt
from geocore.ground.readers.sense import DEEPEST_M, RANGES_MPA
from geocore.ground.readers.values import LARGEST, check_cpt_count, check_row_count, optional_number, warn_of_unreadable
from geocore.ground.readers.voids import CUSTOMARY

_NAMES = {"length": msg("depth"), "depth": msg("corrected depth"), "level": msg("level")}
_MARK_SAMPLE, _SEARCHED_COLUMNS = 500, 50
_DEFAULT_SHEET = re.compile(r"(sheet|blad|werkblad|tabelle|feuil|foglio) ?1?|\s*", re.IGNORECASE)
_PLAIN = {mark: re.compile(rf"-?[0-9]{{1,15}}(?:[{mark}][0-9]{{1,20}})?") for mark in ".,"}
_SUMMARY = re.compile(
    r"((sub)?totaa?le?|sum|som|summe|average|mean|gemiddelde?|mittel(wert)?|moyenne|media|(max|min)(imum)?)[:.]?",
    re.IGNORECASE,
)
_MAY_NAME = re.compile(r"(test ?)?(name|naam|nom|nome|id|bezeichnung)|test")


@dataclass
class _Part:
    """A part is the rows of one CPT, by their index in the body, with the rows above it."""

    rows: list[int]
    above: Cells
    name: str | None = None


def read_table(sheets: dict[str, Cells], layout: TableLayout, block: Block) -> list[RawCpt]:
    """`block` is the guess at the same place, which knows the headings."""
    rows = sheets.get(layout.sheet) if layout.sheet else next(iter(sheets.values()), [])
    if rows is None:
        sentence = msg("There is no worksheet “{sheet}”. There are: {names}.")
        raise FileError("missing_column", sentence.format(sheet=layout.sheet, names=", ".join(sheets)))
    chosen = _checked(layout.columns())
    body = rows[layout.first_row - 1 : layout.last_row]
    body, notes = _without_summaries(body)
    _check_widths(rows[: layout.first_row - 1], body)
    cells = {name: [cell_at(row, index) for row in body] for name, (index, _) in chosen.items()}
    samples = {name: list(filter(None, column))[:_MARK_SAMPLE] for name, column in cells.items()}
    table_mark = decimal_mark(cell for column in samples.values() for cell in column)
    columns = {
        name: _values(cells[name], name, unit, decimal_mark(samples[name]) or table_mark)
        for name, (_, unit) in chosen.items()
    }
    span = block.span
    whole_rows = rows[block.above.start : layout.first_row - 1]
    if block.has_neighbours:
        # A title over the whole table names none of the CPTs beside each other.
        whole_rows = [[] if is_title(row) else row for row in whole_rows]
    above = [row[span.start : span.stop] for row in whole_rows]
    if block.headings:
        above = [row for number, row in enumerate(above) if number < len(block.above) or is_title(row)]
    axis = columns["length"] if "depth" not in columns else np.fmax(abs(columns["length"]), abs(columns["depth"]))
    axis = np.where(np.isin(axis, CUSTOMARY), np.nan, axis) * TO_M[axis_unit(chosen["length"][1])[0]]
    parts = _parts(body, above, np.where(np.isnan(columns["qc"]), np.nan, axis), block, layout)
    guessed = block.layout.columns()
    is_guess = all(guessed.get(name) == column for name, column in chosen.items())
    is_named = len(sheets) > 1 and not _DEFAULT_SHEET.fullmatch(layout.sheet)
    is_one_of_several = len(parts) > 1 or block.has_neighbours or block.above.start > 0 or layout.last_row is not None
    found: list[RawCpt] = []
    for part in parts:
        own = [index for index in part.rows if any(column[index] for column in cells.values())]
        check_row_count(len(own))
        name = part.name or block.name or (name_in(part.above) if is_one_of_several else None)
        raw = RawCpt(
            {quantity: values[own] for quantity, values in columns.items()},
            {quantity: unit for quantity, (_, unit) in chosen.items()},
            name or (layout.sheet if is_named else None),
            warnings=[*block.warnings, *notes] if is_guess else list(notes),
            doubts=[Doubt(text) for text in block.questions if is_guess],
            is_table=True,
            first_row=layout.first_row + next(iter(own), 0),
        )
        for quantity, values in raw.columns.items():
            warn_of_unreadable([cells[quantity][n] for n in own], values, _NAMES.get(quantity, quantity), raw.warnings)
        if len(parts) > 1:
            sentence = msg("These columns hold {count} CPTs below each other. This is number {number}.")
            raw.warnings.append(sentence.format(count=len(parts), number=len(found) + 1))
        _take_axis(raw, block, layout, above)
        _take_header(raw, block, part.above, [body[index] for index in own])
        found.append(raw)
    return found


def _checked(chosen: dict[str, tuple[int, str | None]]) -> dict[str, tuple[int, str]]:
    for name in ("length", "qc"):
        if name not in chosen:
            sentence = msg("No column is recognised as {quantity}.", quantity=_NAMES.get(name, name))
            raise FileError("missing_column", sentence)
    checked: dict[str, tuple[int, str]] = {}
    for name, (index, unit) in chosen.items():
        if unit is None or unit not in (AXIS_UNITS if name in _NAMES else TO_MPA):
            sentence = msg("The unit of {quantity} in column {column} is not stated, or is none of: {known}.")
            known = ", ".join(TO_M if name in _NAMES else TO_MPA)
            cause = sentence.format(quantity=_NAMES.get(name, name), column=index + 1, known=known)
            raise FileError("unknown_unit", cause)
        # The user can choose the column that the guess had put beside the depth.
        if name not in ("depth", "level") or index not in [taken for taken, _ in checked.values()]:
            checked[name] = index, unit
    if len({index for index, _ in checked.values()}) < len(checked):
        raise FileError("missing_column", msg("One column is chosen for two quantities."))
    return checked


def _without_summaries(body: Cells) -> tuple[Cells, list[str]]:
    """A row of totals or means is no reading. It stays as an empty row, so that the others keep their number."""
    labels = {number: row[0] for number, row in enumerate(body) if row and _SUMMARY.fullmatch(row[0])}
    notes = [msg("The row “{label}” sums up others and is left out.", label=label) for label in set(labels.values())]
    return [[] if number in labels else row for number, row in enumerate(body)], sorted(notes)


def _check_widths(preamble: Cells, body: Cells) -> None:
    """If rows have more numbers than there are headings, a decimal comma was split as a delimiter."""
    headings = max((len(row) for row in preamble), default=0)
    for number, row in enumerate(body, 1):
        is_too_wide = 0 < headings < len(row) and any(map(is_figure, row[headings:]))
        if is_too_wide and all(re.fullmatch(r"-?\d*", cell) for cell in row if is_figure(cell)):
            sentence = msg(
                "Data row {number} has more values than there are headings. If the comma is the decimal mark, "
                "save the table with semicolons.",
                number=number,
            )
            raise FileError("broken_table", sentence)


def _values(cells: list[str], name: str, unit: str, mark: str) -> Floats:
    quantity = _NAMES.get(name, name)
    if name in _NAMES:
        reach = DEEPEST_M / TO_M[axis_unit(unit)[0]]
    else:
        # A stress is never settled by its limits alone where the table shows its decimal mark.
        reach = np.inf if mark else RANGES_MPA[name][1] / TO_MPA[unit]
    values = np.full(len(cells), np.nan)
    for index, cell in enumerate(cells):
        if _PLAIN[mark].fullmatch(cell) if mark else cell.isascii() and cell.isdigit() and len(cell) < 16:
            values[index] = float(cell.replace(",", "."))
        elif cell:
            try:
                values[index] = parse_number(cell, -reach, reach, mark)
            except InputError as error:
                if is_number(cell):
                    sentence = msg("Data row {row}, {quantity}: {error}", row=index + 1, quantity=quantity, error=error)
                    raise FileError("ambiguous_number", sentence) from None
    values[np.abs(values) > LARGEST] = np.nan
    if name in ("length", "qc") and np.isnan(values).all() and (first := next(filter(None, cells), "")):
        sentence = msg("The column of {quantity} holds no plain numbers: it starts with “{first}”.")
        raise FileError("missing_column", sentence.format(quantity=quantity, first=first[:20]))
    return values


def _parts(body: Cells, above: Cells, axis_m: Floats, block: Block, layout: TableLayout) -> list[_Part]:
    """Titles, a column of names, or any column that changes with the CPT can part the rows."""
    taken = {index for index, _ in layout.columns().values()}
    width = min(max(map(len, body), default=0), block.span.stop, block.span.start + _SEARCHED_COLUMNS)
    others = [index for index in range(block.span.start, width) if index not in taken]
    naming = [index for index in others if block.heading_of(index).kind == "name"]
    may_name = [index for index in others if _MAY_NAME.fullmatch(folded(cell_at(block.texts, index)))]
    parts = _by_titles(body, above, axis_m, block.span)
    for index in naming:
        parts = [one for part in parts for one in _by_column(body, part, axis_m, index) or [part]]
    found: list[_Part] = []
    for part in parts:
        split: list[_Part] = []
        is_restarted = bool(restarts(axis_m[part.rows]))
        for index in may_name + others * (is_restarted or _is_repeated(axis_m[part.rows])):
            split = _by_column(body, part, axis_m, index)
            if len(split) == 1 and not is_restarted and index in may_name and not is_figure(split[0].name or "0"):
                part.name = part.name or split[0].name
            depths = [axis_m[one.rows] for one in split]
            overlap = any(cover_the_same_depths(*pair) for pair in pairwise(depths))
            are_single = overlap and not any(restarts(one) or _is_repeated(one) for one in depths)
            if are_single and (is_restarted or index in may_name or _is_text(split)):
                break
            split = []
        found += split or [part]
        check_cpt_count(len(found))
    return found


def _is_text(parts: list[_Part]) -> bool:
    return not any(is_figure(part.name or "") for part in parts)


def _is_repeated(axis_m: Floats) -> bool:
    known = axis_m[np.isfinite(axis_m)]
    return bool(np.unique(known).size < 0.9 * known.size)


def _by_titles(body: Cells, above: Cells, axis_m: Floats, span: range) -> list[_Part]:
    """Rows without readings start a CPT if the depths start again, or if they give another name or ground level."""
    readings = np.flatnonzero(np.isfinite(axis_m))
    again = set(restarts(axis_m))
    starts = [(0, 0, above)]
    for at in np.flatnonzero(np.diff(readings) > 1):
        start, stop = int(readings[at]) + 1, int(readings[at + 1])
        between = [row[span.start : span.stop] for row in body[start:stop]]
        if not any(cell and not is_figure(cell) for row in between for cell in row):
            if stop in again and not all(map(any, between)):
                starts.append((start, stop, []))
        elif stop in again or _tells_apart(starts[-1][2], between):
            starts.append((start, stop, between))
        check_cpt_count(len(starts))
    ends = [start for start, _, _ in starts[1:]] + [len(body)]
    return [_Part(list(range(first, end)), rows) for (_, first, rows), end in zip(starts, ends, strict=True)]


def _tells_apart(earlier: Cells, later: Cells) -> bool:
    if len(later) == 1 and sum(map(is_figure, later[0])) and not name_in(later, by_title=False):
        return False
    names = [name_in(rows) for rows in (earlier, later)]
    levels = [stated(rows, GROUND_LEVEL) for rows in (earlier, later)]
    if None not in levels and levels[0] != levels[1]:
        return True
    shapes = {re.sub(r"\d+", "0", name or "") for name in names}
    return None not in names and names[0] != names[1] and len(shapes) == 1


def _by_column(body: Cells, part: _Part, axis_m: Floats, column: int) -> list[_Part]:
    """A name holds until the next. A column that differs in most rows names nothing."""
    groups: dict[str, list[int]] = defaultdict(list)
    is_reading = np.isfinite(axis_m)
    names = [cell_at(body[index], column) if is_reading[index] else "" for index in part.rows]
    name = next((name for name, index in zip(names, part.rows, strict=True) if is_reading[index]), "")
    for index, own in zip(part.rows, names, strict=True):
        groups[name := own or name].append(index)
    if not any(groups) or len(groups) > max(len(part.rows) / 2, 1):
        return []
    # What stands above several CPTs cannot be told to be of one of them.
    above = part.above if len(groups) == 1 else []
    return [_Part(rows, above, part.name or name or None) for name, rows in groups.items()]


def _take_axis(raw: RawCpt, block: Block, layout: TableLayout, above: Cells) -> None:
    index, unit = layout.columns()["length"]
    own = block.heading_of(index)
    raw.axis_word = "level" if own.says_level else "z" if own.kind == "z" else ""
    for quantity in ("length", "level"):
        if quantity in raw.units and axis_unit(raw.units[quantity])[1]:
            one = block.heading_of(layout.columns()[quantity][0])
            raw.axis_datum = one.datum or only_datum(above)
            if raw.axis_datum is None and raw.units[quantity] == "m NAP":
                raw.axis_datum = "NAP"
                raw.warnings.append(msg("The table names no datum. Its levels count as NAP, as chosen on Ground."))
    if unit == "m NAP" and not layout.is_current and (own.is_downward or own.unit not in ("m", "", None)):
        raw.units["length"] = f"{own.unit or 'm'}:{'below' if own.is_downward else 'level'}"


def _take_header(raw: RawCpt, block: Block, above: Cells, rows: Cells) -> None:
    own_unit = "ft" if axis_unit(raw.units["length"])[0] == "ft" else "m"
    if level := stated(above, GROUND_LEVEL):
        unit = level.unit if level.unit in TO_M else "m" if level.datum == "NAP" else own_unit
        raw.level_m, raw.datum = round(level.value * TO_M[unit], 9), level.datum or only_datum(above)
    for index in (index for index in block.span[:_SEARCHED_COLUMNS] if block.heading_of(index).kind == "ground"):
        one, values = block.heading_of(index), {optional_number(cell_at(row, index)) for row in rows} - {None}
        if len(values) == 1 and (value := values.pop()) is not None and one.unit is not None and not level:
            raw.level_m = round(value * TO_M[one.unit or own_unit] * (-1 if one.is_downward else 1), 9)
            raw.datum = one.datum
    if hole := stated(above, PREDRILLED):
        unit = hole.unit if hole.unit in TO_M else own_unit
        raw.take_predrilled(hole.value, f"{unit} {hole.datum}" if hole.datum else unit)
        if hole.value and not hole.unit and axis_unit(raw.units["length"])[0] != "m":
            raw.warnings.append(msg("The pre-drilled depth has no unit. It is taken as {unit}.", unit=unit))
    if ratio := stated(above, AREA_RATIO):
        raw.take_area_ratio(ratio.value, ratio.unit)
