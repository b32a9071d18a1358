"""Which columns of a table hold a CPT, and a guess at that."""

import re
from typing import Annotated

from geocore.core.fields import Choice, Number, Text
from geocore.core.inputs import Inputs
from geocore.core.messages import msg
from geocore.core.numbers import is_number
from geocore.core.text import Cells, name_and_unit
from geocore.core.units import TO_M, TO_MPA, standard_unit

_HEADER_SEARCH_ROWS = 200
_LENGTH_UNITS = {**{unit: msg("{unit} below ground", unit=unit) for unit in TO_M}, "m NAP": msg("m NAP (a level)")}
_STRESS_UNITS = {unit: unit for unit in TO_MPA}
# Per quantity, the patterns of its headings, the likeliest first.
_HEADINGS = {
    "length": (
        "(gecorrigeerde|corrected|corr)(diepte|depth)",
        "(sondeer|penetration|test|meet)?(diepte|depth)(mv|bgl|belowground(level)?)?|z|d|scptdpth",
        "(sondeer(traject)?|penetration|pen)?(lengte|length)|l",
        "(level|niveau|peil|elevation|hoogte|diepte|depth|z)?(tov)?m?nap|level|niveau|peil|elevation",
    ),
    "qc": ("qc|(conus|punt)(weerstand|druk|waarde)?(qc)?|(cone|tip)(tip)?(resistance)?(qc)?|scptres", "qt"),
    "fs": (
        "fs|(plaatselijke|lokale|mantel)?(wrijving|kleef)(sweerstand)?(fs)?|(sleeve|local)(friction)?(fs)?"
        "|friction|sleeveresistance|scptfres",
    ),
    "u2": ("u2|(waterspanning|pore(water)?pressure)u2|scptpwp2", "u|waterspanning|waterdruk|pore(water)?pressure"),
}


def _column(label: str, empty: str) -> Number:
    return Number(label, "", 1, 100, whole=True, empty=empty, help=msg("Counted from the left; column A is 1."))


class TableLayout(Inputs):
    """Where a CSV or XLSX table keeps its readings. An empty unit is one that is not known yet."""

    sheet: Annotated[str, Text(msg("Worksheet"), empty=msg("the first"), when=lambda layout: bool(layout.sheet))] = ""
    length_column: Annotated[int | None, _column(msg("Depth column"), msg("not found"))] = None
    length_unit: Annotated[str | None, Choice(msg("Unit of depth"), _LENGTH_UNITS, empty=msg("unknown"))] = "m"
    qc_column: Annotated[int | None, _column(msg("qc column"), msg("not found"))] = None
    qc_unit: Annotated[str | None, Choice(msg("Unit of qc"), _STRESS_UNITS, empty=msg("unknown"))] = "MPa"
    fs_column: Annotated[int | None, _column(msg("fs column"), msg("none"))] = None
    fs_unit: Annotated[str | None, Choice(msg("Unit of fs"), _STRESS_UNITS, empty=msg("unknown"))] = "MPa"
    u2_column: Annotated[int | None, _column(msg("u2 column"), msg("none"))] = None
    u2_unit: Annotated[str | None, Choice(msg("Unit of u2"), _STRESS_UNITS, empty=msg("unknown"))] = "MPa"
    first_row: Annotated[int, Number(msg("First row of readings"), "", 1, 100_000, whole=True)] = 1

    def columns(self) -> dict[str, tuple[int, str | None]]:
        """The index, from 0, and the unit of each quantity that has a column."""
        chosen = {name: (getattr(self, f"{name}_column"), getattr(self, f"{name}_unit")) for name in _HEADINGS}
        return {name: (column - 1, unit) for name, (column, unit) in chosen.items() if column is not None}


def guess_layouts(sheets: dict[str, Cells]) -> list[tuple[TableLayout, list[str]]]:
    """A layout and its warnings for each sheet that holds a CPT, or the best attempt if none does."""
    guesses = [_guess(name, rows) for name, rows in sheets.items()]
    complete = [guess for guess in guesses if {"length", "qc"} <= guess[0].columns().keys()]
    return complete or sorted(guesses, key=lambda guess: -len(guess[0].columns()))[:1] or [(TableLayout(), [])]


def _name_and_unit(heading: str) -> tuple[str, str]:
    """As `name_and_unit`, and also for `qc_MPa`, `qc MPa` and `Cone resistance (qc) [MPa]`."""
    if (match := re.fullmatch(r"(.+?)[\s_,/]+(\S+)", heading)) and standard_unit(match[2]) and _is_closed(match[2]):
        return name_and_unit(match[1])[0], match[2].strip("[]()")
    return name_and_unit(heading)


def _is_closed(word: str) -> bool:
    return word.endswith(("]", ")")) == word.startswith(("[", "("))


def _matches(row: list[str]) -> dict[str, int]:
    names = [_name_and_unit(cell)[0] if len(cell) < 100 else "" for cell in row[:100]]
    found: dict[str, int] = {}
    for quantity, patterns in _HEADINGS.items():
        for pattern in patterns:
            hits = [index for index, name in enumerate(names) if re.fullmatch(pattern, name)]
            if hits:
                found.setdefault(quantity, min(hits, key=lambda index: "nap" in row[index].casefold()))
    return found


def _guess(sheet: str, rows: Cells) -> tuple[TableLayout, list[str]]:
    matches = [_matches(row) for row in rows[:_HEADER_SEARCH_ROWS]]
    header = max(range(len(matches)), key=lambda index: len(matches[index]), default=0)
    found = matches[header] if matches else {}
    start = header + 1 if found else 0
    first = next((i for i in range(start, len(rows)) if any(map(is_number, rows[i]))), start)
    values: dict[str, object] = {"sheet": sheet, "first_row": min(first + 1, 100_000)}
    warnings = []
    for quantity, index in found.items():
        heading = rows[header][index]
        below = [row[index].strip("[]()") for row in rows[start:first] if index < len(row) and row[index]]
        name, stated = _name_and_unit(heading)
        stated = stated or "".join(below[:1])
        unit = standard_unit(stated)
        if quantity == "length" and (
            "nap" in (heading + stated).casefold() or re.fullmatch(_HEADINGS[quantity][3], name)
        ):
            unit = "m NAP"
        elif not stated:
            unit = "m" if quantity == "length" else _likely_unit(quantity, rows[first:], index)
            warnings.append(
                msg("The table states no unit for “{heading}”. It is taken as {unit}.", heading=heading, unit=unit)
            )
        if name == "qt":
            warnings.append(msg("The table has no qc. Its qt is used instead."))
        known = _LENGTH_UNITS if quantity == "length" else _STRESS_UNITS
        values |= {f"{quantity}_column": index + 1, f"{quantity}_unit": unit if unit in known else None}
    if found and {"fs", "u2"} - found.keys():
        unread = [cell for index, cell in enumerate(rows[header]) if cell and index not in found.values()]
        warnings += [msg("Columns that are not read: {names}.", names=", ".join(unread)[:200])] * bool(unread)
    return TableLayout(**values), warnings  # type: ignore[arg-type]


def _likely_unit(quantity: str, rows: Cells, index: int) -> str:
    """kPa if the whole parts are larger than any reading in MPa could be."""
    wholes = [match[0] for row in rows if index < len(row) and (match := re.match(r"\d{1,9}", row[index]))]
    return "kPa" if max(map(int, wholes), default=0) > {"qc": 200, "fs": 2, "u2": 10}[quantity] else "MPa"
