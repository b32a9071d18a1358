"""CPTs in CSV files and worksheets."""

import re

import numpy as np

from geocore.core.arrays import Floats
from geocore.core.errors import FileError, InputError
from geocore.core.messages import msg
from geocore.core.numbers import decimal_mark, is_number, parse_number
from geocore.core.text import Cells
from geocore.ground.readers.layout import TableLayout
from geocore.ground.readers.raw import LENGTH_RANGE_M, RANGES_MPA, RawCpt
from geocore.ground.readers.values import LARGEST, UNITS, check_row_count, optional_number, warn_of_unreadable

_VOIDS = (-999, -999.9, -999.99, -999.25, -9999, -9999.9, -9999.99, -99999, -999999, -32768)
_NAMES = {"length": msg("depth"), "qc": "qc", "fs": "fs", "u2": "u2"}
_MARK_SAMPLE = 500
_DEFAULT_SHEET = re.compile(r"(sheet|blad|werkblad|tabelle|feuil) ?1?|\s*", re.IGNORECASE)


def read_table(sheets: dict[str, Cells], layout: TableLayout, warnings: list[str]) -> RawCpt:
    rows = sheets.get(layout.sheet) if layout.sheet else next(iter(sheets.values()), [])
    if rows is None:
        raise FileError(
            "missing_column",
            msg("There is no worksheet “{sheet}”. There are: {names}.", sheet=layout.sheet, names=", ".join(sheets)),
        )
    chosen = layout.columns()
    _check_choice(chosen)
    preamble, body = rows[: layout.first_row - 1], [row for row in rows[layout.first_row - 1 :] if any(row)]
    check_row_count(len(body))
    _check_widths(preamble, body)
    cells = {name: [row[index] if index < len(row) else "" for row in body] for name, (index, _) in chosen.items()}
    marks = {name: decimal_mark(column[:_MARK_SAMPLE]) for name, column in cells.items()}
    table_mark = decimal_mark(cell for column in cells.values() for cell in column[:_MARK_SAMPLE])
    columns = {
        name: _values(cells[name], name, str(unit), marks[name] or table_mark, warnings)
        for name, (_, unit) in chosen.items()
    }
    named = len(sheets) > 1 and not _DEFAULT_SHEET.fullmatch(layout.sheet)
    raw = RawCpt(columns, layout.sheet if named else None, warnings=warnings)
    raw.predrilled_m = _stated(preamble, r"pre.?drill|voorge(boord|graven)|voorboring")
    raw.area_ratio = _stated(preamble, r"a(rea)?.?ratio|oppervlaktequoti")
    raw.level_m, raw.datum = _stated(preamble, r"(maaiveld|ground.?level).*nap"), "NAP"
    if layout.length_unit == "m NAP" and np.isfinite(columns["length"]).any():
        if raw.level_m is None:
            raw.level_m = float(np.nanmax(columns["length"]))
            warnings.append(msg("The table gives levels. The highest is taken as the ground level."))
        columns["length"] = np.round(raw.level_m - columns["length"], 9)
    _check_one_cpt(columns["length"])
    return raw


def _check_choice(chosen: dict[str, tuple[int, str | None]]) -> None:
    for name in ("length", "qc"):
        if name not in chosen:
            raise FileError("missing_column", msg("No column is recognised as {names}.", names=_NAMES[name]))
    for name, (index, unit) in chosen.items():
        if unit is None:
            known = ", ".join(UNITS[name])
            raise FileError(
                "unknown_unit",
                msg(
                    "The unit of {names} in column {index} is none of: {known}.",
                    names=_NAMES[name],
                    index=index + 1,
                    known=known,
                ),
            )
    if len({index for index, _ in chosen.values()}) < len(chosen):
        raise FileError("missing_column", msg("One column is chosen for two quantities."))


def _check_widths(preamble: Cells, body: Cells) -> None:
    """Rows with more numbers than there are headings: a decimal comma was split as a delimiter."""
    headings = max((len(row) for row in preamble), default=0)
    for number, row in enumerate(body, 1):
        if headings and any(map(is_number, row[headings:])) and all(re.fullmatch(r"-?\d*", cell) for cell in row):
            raise FileError(
                "broken_table",
                msg(
                    "Data row {number} has more values than there are headings. If the comma is the decimal mark, "
                    "save the table with semicolons.",
                    number=number,
                ),
            )


def _check_one_cpt(length: Floats) -> None:
    known = np.abs(length[np.isfinite(length)])
    if known.size > 3 and np.unique(known).size < 0.7 * known.size and (np.diff(known) < -np.ptp(known) / 2).any():
        raise FileError(
            "broken_table", msg("The depths start again half-way. Give each CPT its own file or worksheet.")
        )


def _values(cells: list[str], name: str, unit: str, mark: str, warnings: list[str]) -> Floats:
    factor = UNITS[name].get(unit, 1.0)
    # A stress is never settled by its limits alone where the table shows its decimal mark.
    reach = LENGTH_RANGE_M[1] if name == "length" else np.inf if mark else RANGES_MPA[name][1]
    values = np.full(len(cells), np.nan)
    for index, cell in enumerate(cells):
        try:
            values[index] = parse_number(cell, -reach / factor, reach / factor, mark)
        except InputError as error:
            if is_number(cell):
                raise FileError(
                    "ambiguous_number",
                    msg("Data row {index}, {names}: {error}", index=index + 1, names=_NAMES[name], error=error),
                ) from None
    values[np.abs(values) > LARGEST] = np.nan
    if name in ("length", "qc") and np.isnan(values).all() and (first := next(filter(None, cells), "")):
        raise FileError(
            "missing_column",
            msg(
                "The column of {names} holds no plain numbers: it starts with “{first}”.",
                names=_NAMES[name],
                first=first[:20],
            ),
        )
    warn_of_unreadable(cells, values, _NAMES[name], warnings)
    if (void := np.isin(values, _VOIDS) & (name != "length" or unit == "m")).any():
        warnings.append(
            msg("The value {values:g} in {names} is taken as missing.", values=values[void][0], names=_NAMES[name])
        )
        values[void] = np.nan
    values *= factor
    return values


def _stated(preamble: Cells, pattern: str) -> float | None:
    """The number beside a label above the table, such as `Pre-drill: 0.4`."""
    for label, *rest in (row for row in preamble if len(row) > 1):
        if re.search(pattern, " ".join([label, *rest[1:2]]), re.IGNORECASE):
            return optional_number(rest[0])
    return None
