"""Typed and pasted tables, read into rows of inputs."""

from collections.abc import Mapping, Sequence
from typing import TypeVar

from geocore.core.errors import InputError
from geocore.core.fields import Field, Number
from geocore.core.inputs import Inputs, declared
from geocore.core.numbers import decimal_mark, is_number
from geocore.core.text import delimited, name_and_unit, split_table
from geocore.core.units import TO_M, TO_MPA, standard_unit

Row = TypeVar("Row", bound=Inputs)


def parse_rows(
    model: type[Row], rows: Sequence[Mapping[str, str]], units: Mapping[str, str] | None = None
) -> tuple[Row, ...]:
    """One model a row of cell texts, blank rows left out. `units` gives the columns that state their own."""
    fields = declared(model)
    factors = {name: _unit_factor(fields[name], unit) for name, unit in (units or {}).items()}
    # Only a pasted table has one author; in an edited one, the other cells were written by geocore.
    mark = decimal_mark(cell for row in rows for cell in row.values()) if units is not None else ""
    parsed = []
    for number, row in enumerate(rows, 1):
        if not any(cell.strip() for cell in row.values()):
            continue
        try:
            values = {name: _cell(fields[name], cell, factors.get(name, 1.0), mark) for name, cell in row.items()}
            parsed.append(model(**values))
        except InputError as error:
            raise InputError(f"Row {number}: {error}") from None
    return tuple(parsed)


def parse_pasted(model: type[Row], text: str) -> tuple[tuple[Row, ...], list[str]]:
    """Rows from a table with headings, in any column order, and the headings that were not understood."""
    cells = delimited(text, "\t") if "\t" in text else split_table(text)
    rows = [row for row in cells if any(row)]
    fields = declared(model)
    known = {
        name_and_unit(heading)[0]: name
        for name, field in fields.items()
        for heading in (name, field.label, field.caption, *field.aliases)
    }
    start = max(range(len(rows)), key=lambda i: sum(name_and_unit(c)[0] in known for c in rows[i]), default=0)
    headings, body = (rows[start] if rows else []), rows[start + 1 :]
    if body and not any(map(is_number, body[0])):
        stated = body.pop(0) + [""] * len(headings)
        headings = [f"{h} [{u.strip('[]()')}]" if u else h for h, u in zip(headings, stated, strict=False)]
    columns: dict[str, int] = {}
    for index, heading in enumerate(headings):
        if (name := known.get(name_and_unit(heading)[0])) in columns:
            raise InputError(f"Two columns give {fields[name].label}. Leave one out.")
        if name:
            columns[name] = index
    for name, field in fields.items():
        if name not in columns and not field.empty:
            raise InputError(f"No column is headed “{field.label}”. Paste the table with its row of headings.")
    if not body:
        raise InputError("The table has headings but no rows.")
    if any(any(row[len(headings) :]) for row in body):
        raise InputError("A row has more cells than there are headings. Separate the cells by tabs or semicolons.")
    texts = [{name: row[i] if i < len(row) else "" for name, i in columns.items()} for row in body]
    units = {name: name_and_unit(headings[i])[1] for name, i in columns.items()}
    unused = [heading for i, heading in enumerate(headings) if heading and i not in columns.values()]
    return parse_rows(model, texts, units), unused


def _unit_factor(field: Field, stated: str) -> float:
    if not isinstance(field, Number) or stated in ("", "-"):
        return 1.0
    own, given = standard_unit(field.unit), standard_unit(stated)
    if field.unit == "m NAP" and any(word in stated.casefold() for word in ("mv", "bgl")):
        raise InputError(f"{field.label} is given in {stated}, but must be a level in m NAP.")
    for table in (TO_MPA, TO_M):
        if own in table:
            if given not in table and stated.casefold() != "nap":
                raise InputError(f"{field.label} is given in “{stated}”, which cannot be converted to {field.unit}.")
            return table[given or own] / table[own]
    return 1.0


def _cell(field: Field, text: str, factor: float, mark: str) -> object:
    if field.empty and text.strip() in ("-", "–"):
        text = ""
    if factor == 1 or not isinstance(field, Number):
        return field.parse(text, mark)
    in_stated_unit = Number(field.label, "", field.low / factor, field.high / factor, empty=field.empty)
    value = in_stated_unit.parse(text, mark)
    return None if value is None else float(f"{value * factor:.12g}")
