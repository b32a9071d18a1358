"""The guess of release 0.2.0. A stored layout that equals it was never the user's own choice, so it may be mended."""

import re

from geocore.core.numbers import is_number
from geocore.core.text import Cells, name_and_unit
from geocore.core.units import TO_M, TO_MPA, standard_unit
from geocore.ground.readers.layout import TableLayout

_SEARCHED_ROWS = 200
# A quantity has the patterns of its headings, the likeliest first.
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


def is_released_guess(layout: TableLayout, rows: Cells) -> bool:
    """That release split the headings of an aligned table at every blank, so both forms are tried."""
    top = rows[:_SEARCHED_ROWS]
    words = [re.findall(r"\S+(?: [\[(][^\])]{0,40}[\])])?", " ".join(row)) for row in top]
    stored = layout.columns()
    return any(
        first_row == layout.first_row
        and guess.keys() == stored.keys()
        and all(index == guess[name][0] and unit in (None, guess[name][1]) for name, (index, unit) in stored.items())
        for guess, first_row in (_guess(form, rows) for form in (top, words))
    )


def _guess(top: Cells, rows: Cells) -> tuple[dict[str, tuple[int, str | None]], int]:
    matches = [_matches(row) for row in top]
    header = max(range(len(matches)), key=lambda index: len(matches[index]), default=0)
    found = matches[header] if matches else {}
    start = header + 1 if found else 0
    first = next((index for index in range(start, len(top)) if any(map(is_number, top[index]))), start)
    columns = {}
    for quantity, index in found.items():
        heading = top[header][index]
        below = [row[index].strip("[]()") for row in top[start:first] if index < len(row) and row[index]]
        name, stated = _name_and_unit(heading)
        stated = stated or "".join(below[:1])
        unit = standard_unit(stated)
        unit = unit if unit in (TO_M if quantity == "length" else TO_MPA) else None
        is_level = "nap" in (heading + stated).casefold() or re.fullmatch(_HEADINGS["length"][3], name)
        if quantity == "length" and is_level:
            unit = "m NAP"
        elif not stated:
            unit = "m" if quantity == "length" else _likely_unit(quantity, rows[first:], index)
        columns[quantity] = index, unit
    return columns, first + 1


def _name_and_unit(heading: str) -> tuple[str, str]:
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


def _likely_unit(quantity: str, rows: Cells, index: int) -> str:
    wholes = [match[0] for row in rows if index < len(row) and (match := re.match(r"\d{1,9}", row[index]))]
    return "kPa" if max(map(int, wholes), default=0) > {"qc": 200, "fs": 2, "u2": 10}[quantity] else "MPa"
