"""Typed and pasted tables, read into rows of inputs."""

import math
import re
import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import TypeVar

from geocore.core.errors import InputError
from geocore.core.fields import Field, Number
from geocore.core.inputs import Inputs, declared
from geocore.core.messages import msg
from geocore.core.numbers import decimal_mark, is_number, shortened
from geocore.core.text import Cells, aligned, delimited, name_and_unit, with_plain_line_ends, without_empty_end
from geocore.core.units import TO_M, TO_MPA, standard_unit

Row = TypeVar("Row", bound=Inputs)

MAX_PASTED_CHARACTERS = 1_000_000
MAX_PASTED_ROWS = 5000
_HEADER_SEARCH_ROWS, _HEADER_SEARCH_COLUMNS = 100, 200
_SUMMARY = re.compile(r"(sub)?totaa?l|sum|som|average|mean|gemiddelde?|max(imum)?|min(imum)?")
_BETWEEN_BRACKETS = re.compile(r"[\])] ?[\[(]")
_BELOW_GROUND = "mv|bgl|maaiveld|ground|diepte|depth"
# Units that convert into each other. Beyond stress and length, they are spelled as `_unit` gives them.
_FAMILIES: tuple[Mapping[str, float], ...] = (
    TO_MPA,
    TO_M,
    {"mm/s": 1, "cm/s": 10, "m/s": 1000, "μm/s": 0.001, "um/s": 0.001, "in/s": 25.4},
    {"kn/m3": 1, "mn/m3": 1000, "n/m3": 0.001, "kpa/m": 1, "mpa/m": 1000},
    dict.fromkeys(("°", "o", "deg", "degree", "degrees", "gr", "graad", "graden"), 1),
    {"": 1, "%": 0.01},
)


def parse_rows(
    model: type[Row], rows: Sequence[Mapping[str, str]], units: Mapping[str, str] | None = None
) -> tuple[Row, ...]:
    """Makes one model of each row of cell texts, and leaves blank rows out. `units` gives the columns that state
    their own.
    """
    fields = declared(model)
    factors = {name: unit_factor(fields[name], unit) for name, unit in (units or {}).items()}
    # Only a pasted table has one author; in an edited one, the other cells were written by geocore.
    numeric = (cell for row in rows for name, cell in row.items() if isinstance(fields[name], Number))
    mark = decimal_mark(numeric) if units is not None else ""
    parsed = []
    for number, row in enumerate(rows, 1):
        if not any(cell.strip() for cell in row.values()):
            continue
        try:
            values = {name: read_cell(fields[name], cell, factors.get(name, 1.0), mark) for name, cell in row.items()}
            parsed.append(model(**values))
        except InputError as error:
            raise InputError(msg("Row {number}: {error}", number=number, error=error)) from None
    return tuple(parsed)


def parse_pasted(model: type[Row], text: str) -> tuple[tuple[Row, ...], list[str]]:
    """Rows from a table with headings, in any column order, and the headings that were not understood."""
    fields = declared(model)
    known = known_headings(fields)
    headings, body, by_blanks = _headings_and_body(text, known)
    columns, units = _columns(fields, headings, known)
    if body and is_unit_row(body[0], [i for name, i in columns.items() if isinstance(fields[name], Number)]):
        below = body.pop(0) + [""] * len(headings)
        units = {name: f"{units[name]}][{below[i].strip('[]()')}" for name, i in columns.items()}
    _check_body(body, len(headings), by_blanks)
    texts = [{name: row[i] if i < len(row) else "" for name, i in columns.items()} for row in body]
    unused = [heading for i, heading in enumerate(headings) if heading and i not in columns.values()]
    if not (rows := parse_rows(model, texts, units)):
        raise InputError(msg("The table has headings but no rows."))
    return rows, unused


def known_headings(fields: Mapping[str, Field]) -> dict[str, str]:
    return {
        name_and_unit(heading)[0]: name
        for name, field in fields.items()
        for heading in (name, field.label, field.caption, *field.aliases)
    }


def check_pasted_size(text: str) -> None:
    if len(text) > MAX_PASTED_CHARACTERS:
        raise InputError(msg("The table has more than {most} characters.", most=MAX_PASTED_CHARACTERS))
    if len(re.findall(r"\w.*", text)) > MAX_PASTED_ROWS:
        raise InputError(msg("The table has more than {most} rows.", most=MAX_PASTED_ROWS))


def _headings_and_body(text: str, known: Mapping[str, str]) -> tuple[list[str], Cells, bool]:
    """Split in the way that shows the most known headings. Also says whether that is by blanks."""
    text = without_empty_end(with_plain_line_ends(text))
    check_pasted_size(text)

    def split(text: str, delimiter: str) -> Cells:
        rows = aligned(text) if delimiter == " " else delimited(text, delimiter)
        return [[" ".join(cell.split()) for cell in row] for row in rows if re.search(r"[^\W_]", "".join(row))]

    sample = "\n".join(line[:2000] for line in text.lstrip().split("\n")[:_HEADER_SEARCH_ROWS])
    hits = {
        (delimiter, index): len(
            {field_and_unit(cell, known)[0] for cell in row[:_HEADER_SEARCH_COLUMNS] if cell} - {None}
        )
        for delimiter in "\t;|, "
        for index, row in enumerate(split(sample, delimiter))
    }
    # One hit between blanks is as likely a word in a title.
    hits = {key: count for key, count in hits.items() if key[0] != " " or count > 1}
    delimiter, start = max(hits, key=lambda key: hits[key], default=("\t", 0))
    if not (rows := split(text, delimiter)[start:]):
        raise InputError(msg("The table is empty."))
    return rows[0], rows[1:], delimiter == " "


def field_and_unit(heading: str, known: Mapping[str, str]) -> tuple[str | None, str]:
    """Returns the field and the unit in `qc [kPa]`, `qc_kPa` or `γ (nat) [kN/m³]`."""
    name, unit = name_and_unit(heading)
    remark, *rest = _BETWEEN_BRACKETS.split(unit)
    if not _is_unit(remark) and (longer := name + name_and_unit(remark)[0]) != name and longer in known:
        return known[longer], "][".join(rest)
    if name not in known and (last := re.fullmatch(r"(.{1,60}?)[ _,]+(\S+(?: NAP)?)", heading)) and _is_unit(last[2]):
        return known.get(name_and_unit(last[1])[0]), last[2]
    return known.get(name), unit


def _columns(
    fields: Mapping[str, Field], headings: list[str], known: Mapping[str, str]
) -> tuple[dict[str, int], dict[str, str]]:
    """Returns the index and the stated unit of each field that has a column."""
    columns: dict[str, int] = {}
    units = {}
    for index, heading in enumerate(headings):
        name, unit = field_and_unit(heading, known) if heading else (None, "")
        if name in columns:
            raise InputError(msg("Two columns give {label}. Leave one out.", label=fields[name].label))
        if name:
            columns[name], units[name] = index, unit
    for name, field in fields.items():
        if name not in columns and not field.empty:
            if not field.label.isascii() and any(heading.startswith("?") for heading in headings):
                advice = msg(
                    "Greek letters were saved as “?”. Save the table as CSV UTF-8 or XLSX, or write gamma and phi."
                )
            else:
                read = shortened(", ".join(filter(None, headings)), 120)
                advice = msg("Give the table with its row of headings. The row taken for it is: {read}", read=read)
            raise InputError(msg("No column is headed “{label}”. {advice}", label=field.label, advice=advice))
    return columns, units


def is_unit_row(row: list[str], numeric_columns: list[int]) -> bool:
    cells = [row[index] for index in numeric_columns if index < len(row)]
    return not any(map(is_number, cells)) and any(_is_unit(cell) or cell.startswith("[") for cell in cells)


def _check_body(body: Cells, width: int, by_blanks: bool) -> None:
    for number, row in enumerate(body, 1):
        # Between blanks an empty cell leaves no trace, and the next ones would shift.
        if any(row[width:]) or (by_blanks and len(row) < width):
            raise InputError(
                msg(
                    "Row {number} has {count} cells under {width} headings. Separate the cells by tabs or semicolons.",
                    number=number,
                    count=len(row),
                    width=width,
                )
            )
        label = next(filter(None, row))
        if number > 2 and _SUMMARY.fullmatch(label.casefold().rstrip(":.")):
            raise InputError(
                msg("Row {number}, “{label}”, sums up other rows. Leave it out.", number=number, label=label)
            )


def _unit(stated: str) -> str:
    plain = re.sub(r"[\s^.\[\]()]", "", unicodedata.normalize("NFKC", stated)).casefold().replace("/sec", "/s")
    return "m" if plain in ("nap", "napm", "tovnap") else standard_unit(stated) or plain.strip("-–")


def _is_unit(text: str) -> bool:
    return bool(unit := _unit(text)) and any(unit in family for family in _FAMILIES)


def unit_factor(field: Field, stated: str) -> float:
    """`stated` may join several brackets, as in `mean) [MPa`: from the heading, and from the row below it."""
    parts = [part for part in _BETWEEN_BRACKETS.split(stated) if _unit(part)]
    if not isinstance(field, Number) or not parts:
        return 1.0
    if field.unit == "m NAP" and (depth := [p for p in parts if re.search(_BELOW_GROUND, p.casefold())]):
        raise InputError(
            msg("{label} is given in {depth}, but must be a level in m NAP.", label=field.label, depth=depth[0])
        )
    own = _unit(field.unit)
    family = next((family for family in _FAMILIES if own in family), {own: 1.0})
    given = [part for part in parts if _is_unit(part) or "/" in part] or parts
    for part in given:
        if _unit(part) not in family:
            target = field.unit or msg("a plain number")
            raise InputError(
                msg(
                    "{label} is given in “{part}”, which cannot be converted to {target}.",
                    label=field.label,
                    part=shortened(part),
                    target=target,
                )
            )
        if family[_unit(part)] != family[_unit(given[0])]:
            raise InputError(
                msg(
                    "{label} is given both in {given} and in {part}. Leave one out.",
                    label=field.label,
                    given=given[0],
                    part=part,
                )
            )
    return family[_unit(given[0])] / family[own]


def read_cell(field: Field, text: str, factor: float, mark: str) -> object:
    if field.empty and text.strip() in ("-", "–"):
        text = ""
    if not isinstance(field, Number) or (factor == 1 and not mark):
        return field.parse(text, mark)
    # Where the table shows its decimal mark, 1.500 is never bent to fit the limits.
    low, high = (-math.inf, math.inf) if mark else (field.low / factor, field.high / factor)
    value = replace(field, unit=field.unit if factor == 1 else "", low=low, high=high).parse(text, mark)
    return value if value is None or factor == 1 else float(f"{value * factor:.12g}")
