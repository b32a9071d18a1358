"""GEF-CPT files."""

import re
from collections import defaultdict

import numpy as np

from geocore.core.errors import FileError
from geocore.core.messages import msg
from geocore.core.text import check_table_size
from geocore.ground.cpt import Doubt
from geocore.ground.readers.headings import datum_in
from geocore.ground.readers.raw import NOT_IN_RD, RawCpt
from geocore.ground.readers.values import (
    cell_values,
    check_cpt_count,
    check_row_count,
    complete_rows,
    known_unit,
    optional_number,
)

Header = dict[str, list[str]]

MAX_HEADER_LINES = 10_000
# These go by quantity number. Of two pairs of inclinations, the first pair wins.
_QUANTITIES = {
    1: "length",
    2: "qc",
    3: "fs",
    6: "u2",
    11: "depth",
    8: "angle",
    9: "angle_a",
    10: "angle_b",
    21: "angle_a",
    22: "angle_b",
}
# Not a message: programs read these names.
_DATUMS = {31000: "NAP", 5709: "NAP", 32000: "Ostend", 32001: "TAW", 49000: "NN", 0: "local", 1: "LLWS"}
_AREA_RATIO, _METHOD, _PREDRILLED, _WATER_DEPTH = 3, 12, 13, 15
_MECHANICAL_METHODS = (1, 2, 5)
_ZERO_TEXT = 9
_KEYWORD = re.compile(r'^[ \t"]*#[ \t]*([A-Za-z_]+)[ \t]*(?:=(.*))?$', re.MULTILINE)
_START = re.compile(r'^(?=[ \t"]*#[ \t]*GEFID)', re.MULTILINE | re.IGNORECASE)


def is_gef(text: str) -> bool:
    return bool(re.search(r'^[ \t"]*#[ \t]*(GEFID|COLUMNINFO)', text[:20_000], re.MULTILINE | re.IGNORECASE))


def read_gef(text: str) -> list[RawCpt]:
    parts = _START.split(text)
    check_cpt_count(len(parts) - 1)
    return [_read_one(part) for part in (parts[1:] if len(parts) > 2 else [text])]


def _read_one(text: str) -> RawCpt:
    header, body = _split(text)
    _refuse_other_reports(header)
    warnings: list[str] = []
    doubts: list[Doubt] = []
    described = _described_columns(header, doubts)
    width = max(column for column, _, _ in described.values()) + 1
    rows = complete_rows(_records(header, body, width, warnings), width, warnings)
    stated_rows = optional_number(_last(header, "LASTSCAN"))
    if rows and stated_rows not in (None, len(rows)):
        warnings.append(
            msg(
                "The header announces {stated:g} rows, but the file has {count}.",
                stated=stated_rows,
                count=len(rows),
            )
        )

    voids = _numbered(header, "COLUMNVOID")
    columns, units = {}, {}
    for number, quantity in _QUANTITIES.items():
        if number in described and quantity not in columns:
            column, unit, _ = described[number]
            columns[quantity] = values = cell_values([row[column] for row in rows], quantity, warnings)
            values[values == voids.get(column + 1)] = np.nan
            units[quantity] = known_unit(quantity, unit)
    _, unit, label = described.get(1) or described[11]
    if "length" not in columns:
        columns["length"], units["length"] = columns.pop("depth"), units.pop("depth")
    axis_datum, is_downward = datum_in(f"{unit} {label}")
    # Some programs name the datum in the label of a plain length, which then starts near zero and grows.
    known = columns["length"][np.isfinite(columns["length"])]
    if axis_datum and known.size and (is_downward or known[-1] < known[0]):
        units["length"] += ":below" if is_downward else ":level"

    variables = _numbered(header, "MEASUREMENTVAR")
    grid, x, y = _numbers(_last(header, "XYID"), 3)
    is_small = x is not None and y is not None and 0 < max(abs(x), abs(y)) <= 180
    if is_small and grid not in (None, 0):
        warnings.append(NOT_IN_RD)
        x = y = None
    system, level = _numbers(_last(header, "ZID"), 2)
    if len({tuple(_numbers(line, 2)) for line in header["ZID"]}) > 1:
        warnings.append(msg("The header gives several ground levels. The last one is used."))
    datum = None if system is None else _DATUMS.get(int(system), msg("in height system {code:g}", code=system))
    texts = {
        optional_number(fields[0]): fields[1]
        for line in header["MEASUREMENTTEXT"]
        for fields in [f"{line},".split(",")]
    }
    raw = RawCpt(
        columns,
        units,
        _last(header, "TESTID"),
        level,
        datum,
        x,
        y,
        warnings=warnings,
        doubts=doubts,
        is_mechanical=variables.get(_METHOD) in _MECHANICAL_METHODS,
        zero_on=texts.get(_ZERO_TEXT, ""),
        axis_datum=axis_datum,
    )
    stated = {_numbers(line, 2)[0]: _unit_of_variable(line) for line in header["MEASUREMENTVAR"]}
    raw.take_predrilled(variables.get(_PREDRILLED), stated.get(_PREDRILLED, ""))
    raw.take_area_ratio(variables.get(_AREA_RATIO), stated.get(_AREA_RATIO, ""))
    raw.water_depth_m = raw.in_metres(variables.get(_WATER_DEPTH), stated.get(_WATER_DEPTH, ""))
    return raw


def _unit_of_variable(line: str) -> str:
    """The value before it can hold a decimal comma."""
    return next((field.strip() for field in line.split(",")[2:4] if optional_number(field) is None), "")


def _split(text: str) -> tuple[Header, str]:
    header: Header = defaultdict(list)
    for count, line in enumerate(_KEYWORD.finditer(text)):
        if count > MAX_HEADER_LINES:
            raise FileError(
                "too_large",
                msg("The GEF header has more than {most} lines.", most=MAX_HEADER_LINES),
            )
        keyword, value = line[1].upper(), (line[2] or "").strip()
        if keyword == "EOH":
            return header, text[line.end() :]
        header[keyword].append(value.removesuffix('"').strip() if line[0].lstrip().startswith('"') else value)
    raise FileError("no_data", msg("The GEF header never ends: the line #EOH= is missing."))


def _last(header: Header, keyword: str) -> str:
    return header[keyword][-1] if header[keyword] else ""


def _numbers(line: str, count: int) -> list[float | None]:
    """In `31000, -1,35` the comma without a blank is a decimal one."""
    spaced = re.split(r",\s+", line)
    with_decimal_commas = len(spaced) >= count and all(re.fullmatch(r"[-+]?\d+(,\d+)?\s*", f) for f in spaced[1:count])
    fields = spaced if with_decimal_commas and "," not in spaced[0] else line.split(",")
    return [optional_number(field) for field in (fields + [""] * count)[:count]]


def _numbered(header: Header, keyword: str) -> dict[float | None, float | None]:
    return {fields[0]: fields[1] for fields in (_numbers(line, 2) for line in header[keyword])}


def _refuse_other_reports(header: Header) -> None:
    report = " ".join(header["REPORTCODE"] + header["PROCEDURECODE"]).upper()
    if "BORE" in report:
        raise FileError("borehole", msg("This GEF file describes a borehole, not a CPT."))
    if "DISS" in report:
        raise FileError("dissipation_test", msg("This GEF file holds a dissipation test, not a CPT."))


def _described_columns(header: Header, doubts: list[Doubt]) -> dict[int, tuple[int, str, str]]:
    """Gives the index, unit and label of each quantity number. #COLUMN can be wrong, so it is not used."""
    described: dict[int, tuple[int, str, str]] = {}
    for line in header["COLUMNINFO"]:
        fields = [field.strip() for field in line.split(",")]
        column = optional_number(fields[0])
        quantity = next((number for field in fields[3:] if (number := optional_number(field)) is not None), None)
        if column is not None and quantity is not None and column >= 1:
            first = described.setdefault(int(quantity), (int(column) - 1, fields[1], fields[2]))[0] + 1
            if first != int(column) and quantity in (1, 2, 3):
                sentence = msg("Columns {one} and {other} both have quantity number {number:g}. The first is read.")
                doubts.append(Doubt(sentence.format(one=first, other=int(column), number=quantity)))
    if 2 not in described:
        raise FileError("missing_column", msg("No column has quantity number 2, the cone resistance."))
    if 1 not in described and 11 not in described:
        raise FileError("missing_column", msg("No column has quantity number 1, the penetration length."))
    return described


def _records(header: Header, body: str, width: int, warnings: list[str]) -> list[list[str]]:
    separator = _last(header, "COLUMNSEPARATOR") or None
    end = _last(header, "RECORDSEPARATOR")
    end = end if end and end in body else "\n"
    records = [stripped for record in body.split(end) if (stripped := record.strip())]
    check_row_count(len(records))
    if end != "\n" and any(len(r.split(separator)) >= 2 * width - 1 and "\n" in r for r in records):
        # Some rows lack their separator, and would swallow the next one.
        records = [stripped for record in records for line in record.split("\n") if (stripped := line.strip())]
    if separator and records and separator not in records[0]:
        warnings.append(
            msg("The header names “{separator}” as separator, but the rows use blanks.", separator=separator)
        )
        separator = None
    check_table_size(0, body.count(separator) if separator else 0)
    rows = [record.split(separator) for record in records]
    if separator == "," and any(sum(bool(cell.strip()) for cell in row) >= 2 * width for row in rows[:50]):
        raise FileError("broken_table", msg("The rows use a comma both between columns and as the decimal mark."))
    return rows
