"""A block of cells from a spreadsheet, laid into the texts of a grid. What does not land is named."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from geocore.core.errors import InputError
from geocore.core.fields import Field, Number
from geocore.core.messages import joined, msg, plural
from geocore.core.numbers import decimal_mark, is_number, shortened
from geocore.core.rows import check_pasted_size, field_and_unit, is_unit_row, known_headings, read_cell, unit_factor
from geocore.core.text import Cells, tabbed, with_plain_line_ends, without_empty_end

Texts = list[dict[str, str]]
_MOST_QUOTED, _MOST_TITLE_ROWS, _MOST_TRIED_ROWS, _MOST_HEADINGS = 6, 3, 20, 200


@dataclass(frozen=True)
class Block:
    rows: Cells
    headings: Sequence[str] = ()
    units: Sequence[str] = ()
    """This is the row of units under the headings, if there is one."""
    titles: Sequence[str] = ()
    """These are the texts above the headings."""


def read_block(text: str, fields: Mapping[str, Field]) -> Block:
    text = without_empty_end(with_plain_line_ends(text))
    check_pasted_size(text)
    rows = [[" ".join(cell.split()) for cell in row] for row in tabbed(text)] or [[""]]
    width, known = max(map(len, rows)) or 1, known_headings(fields)
    rows = [row + [""] * (width - len(row)) for row in rows]
    first = next((index for index, row in enumerate(rows) if any(map(is_number, row))), len(rows))
    # Without any number below it, “Top” is the name of a layer.
    known = {word: name for word, name in known.items() if rows[first:] or not isinstance(fields[name], Number)}
    heads = rows[: min(first, _MOST_TITLE_ROWS + 1)]
    hits = [sum(bool(cell and field_and_unit(cell, known)[0]) for cell in row[:_MOST_HEADINGS]) for row in heads]
    start = max(range(len(heads)), key=hits.__getitem__, default=None)
    if start is None or len(rows) == 1 or not (hits[start] or _heads_numbers(rows[start], rows[first:])):
        return Block(rows)
    headings, *body = rows[start:]
    numeric = [index for index in range(width) if any(is_number(row[index]) for row in body)]
    units = body.pop(0) if body and is_unit_row(body[0], numeric) else []
    titles = [cell for row in rows[:start] for cell in row if cell]
    return Block([row for row in body if any(row)], headings, units, titles)


def _heads_numbers(row: list[str], below: Cells) -> bool:
    """Says whether words stand above every number in the first row that has any."""
    return bool(below) and all(any(map(str.isalpha, row[i])) for i, cell in enumerate(below[0]) if is_number(cell))


def laid_in(
    block: Block, fields: Mapping[str, Field], texts: Texts, row: int, order: Sequence[str], column: int
) -> tuple[Texts, list[str]]:
    """Returns the grid with the block from this row on, and remarks on it. `order` gives the columns as they are
    shown.
    """
    is_blank = not any(cell for cells in texts[row : row + len(block.rows)] for cell in cells.values())
    cells, remarks = _cells_by_field(block, fields, order, range(column + 1) if is_blank else [column])
    laid = [*texts, *[dict.fromkeys(fields, "")] * (row + len(cells) - len(texts))]
    laid[row : row + len(cells)] = [old | new for old, new in zip(laid[row:], cells, strict=False)]
    if block.headings and (left := sum(any(one.values()) for one in texts[row + len(cells) :])):
        remarks.append(
            plural("One earlier row is left below the block.", "{count} earlier rows are left below the block.", left)
        )
    return laid, remarks


def laid_by_name(
    block: Block, fields: Mapping[str, Field], texts: Texts, names: Sequence[str], order: Sequence[str], column: int
) -> tuple[Texts, list[str]]:
    """Returns the same for a grid whose rows are fixed by the names in its first field.

    A block that brings such names goes by them. Any other fills the rows of `names`, in that order.
    """
    key = next(iter(fields))
    by_name = {row[key]: row for row in texts}
    spelled = {" ".join(name.split()).casefold(): name for name in by_name}
    if key in order and any(row[0].casefold() in spelled and not is_number(row[0]) for row in block.rows):
        column = order.index(key)
    cells, remarks = _cells_by_field(block, fields, order, [column])
    left = []
    for index, new in enumerate(cells):
        name = spelled.get(new[key].casefold()) if key in new else names[index] if index < len(names) else None
        if name in by_name:
            by_name[name] = by_name[name] | new | {key: name}
        elif any(new.values()):
            left.append(next(filter(None, new.values())))
    if left:
        remarks.append(msg("Not pasted, since the table has no such rows: {cells}.", cells=_quoted(left)))
    return list(by_name.values()), remarks


def _cells_by_field(
    block: Block, fields: Mapping[str, Field], order: Sequence[str], starts: Sequence[int]
) -> tuple[Texts, list[str]]:
    if not block.rows:
        raise InputError(msg("The table has headings but no rows."))
    # A click in an empty row chooses no column with care, so whole rows move left if they fit better there.
    width, needed = len(block.rows[0]), {name for name, field in fields.items() if not field.empty}
    others = [start for start in starts[:-1] if needed <= set(order[start : start + width])]
    start = min([starts[-1], *others], key=lambda start: _misfits(block, fields, order[start:]))
    places, remarks = dict(enumerate(order[start : start + width])), list[str]()
    factors = dict.fromkeys(places, 1.0)
    if block.headings:
        places, factors, remarks = _by_headings(block, fields, places)
    elif beyond := [cell for row in block.rows for cell in row[len(places) :] if cell]:
        remarks.append(msg("Not pasted, since the block is wider than the table: {cells}.", cells=_quoted(beyond)))
    numeric = [index for index, name in places.items() if isinstance(fields[name], Number)]
    mark = decimal_mark(row[index] for row in block.rows for index in numeric)
    return [
        {name: _as_typed(fields[name], row[index], factors[index], mark) for index, name in places.items()}
        for row in block.rows
    ], remarks


def _misfits(block: Block, fields: Mapping[str, Field], order: Sequence[str]) -> int:
    count = 0
    for row in block.rows[:_MOST_TRIED_ROWS]:
        count += sum(map(bool, row[len(order) :]))
        for name, cell in zip(order, row, strict=False):
            try:
                read_cell(fields[name], cell, 1.0, "")
            except InputError:
                count += 1
    return count


def _by_headings(
    block: Block, fields: Mapping[str, Field], by_place: dict[int, str]
) -> tuple[dict[int, str], dict[int, float], list[str]]:
    known = known_headings(fields)
    read = [field_and_unit(heading, known) if heading else (None, "") for heading in block.headings]
    places = {index: name for index, (name, _) in enumerate(read) if name}
    for name in places.values():
        if [*places.values()].count(name) > 1:
            raise InputError(msg("Two columns give {label}. Leave one out.", label=fields[name].label))
    remarks = [msg("Left out above the headings: {cells}.", cells=_quoted(block.titles))] * bool(block.titles)
    # A heading that is not known goes by its place, if no known one speaks against that and the table needs it.
    if places.items() <= by_place.items():
        guessed = {i: name for i, name in by_place.items() if i not in places and not (places and fields[name].empty)}
        pairs = [
            msg("“{heading}” as {label}", heading=block.headings[i], label=fields[n].label) for i, n in guessed.items()
        ]
        remarks += [msg("Check these columns, taken by their place: {pairs}.", pairs=joined(pairs, ", "))] * bool(pairs)
        places |= guessed
    columns = enumerate(zip(block.headings, *block.rows, strict=True))
    if unused := [next(filter(None, cells)) for index, cells in columns if index not in places and any(cells)]:
        remarks.append(msg("Columns not used: {names}.", names=joined(map(shortened, unused), ", ")))
    below = [unit.strip("[]()") for unit in block.units] or [""] * len(read)
    factors = {index: unit_factor(fields[name], f"{read[index][1]}][{below[index]}") for index, name in places.items()}
    return places, factors, remarks


def _as_typed(field: Field, cell: str, factor: float, mark: str) -> str:
    """A cell that cannot be read stays as it came, so that the grid refuses it and the user can mend it there."""
    try:
        return field.show(read_cell(field, cell, factor, mark))
    except InputError:
        # Without the sign, the grid would read the number in the column's own unit.
        return f"{cell} ?" if factor != 1 and cell else cell


def _quoted(cells: Sequence[str]) -> str:
    listed = joined(map(shortened, cells[:_MOST_QUOTED]), "; ")
    more = len(cells) - _MOST_QUOTED
    return msg("{listed} and {count} more", listed=listed, count=more) if more > 0 else listed
