"""What the rows above a table say about its CPT."""

import re
from typing import NamedTuple

from geocore.core.text import Cells
from geocore.ground.readers.headings import GROUND_LEVEL, datum_in, folded, is_unit, is_vocabulary, unit_in
from geocore.ground.readers.values import optional_number

PREDRILLED = re.compile(
    r"pre.?(drill|bore|excavat)|voorge(boord|graven)|voorbo(ring|or)|voorgraaf|vor(ge)?(bohr|schacht)|avant.?trou"
    r"|pre.?for(o|age)"
)
AREA_RATIO = re.compile(r"\ba(rea)?.?ratio|oppervlaktequoti|flachenverh")
_MOST_ROWS, _LONGEST = 200, 200
_OF_SOMETHING_ELSE = re.compile(
    r"water|wasser|\bgw|nappe|falda|\b(below|onder|beneden|t\.?o\.?v|unter|sous|sotto)\b|- ?$"
)
_NUMBER = re.compile(r"(?<![\w.,])(?:[+-] ?)?\d*[.,]?\d+(?![\d.,]*[e/:-]?\d)")
_NAME_LABEL = re.compile(
    r"#? ?(?:cptu?|sondering|sondeernummer|sounding|sondierung|sondage|essai|prova|test|name|naam)"
    r"(?:[ _]?(?:id|n[or]\.?|name|naam|nummer|number))? ?(?:[:=] ?(.*))?",
    re.IGNORECASE,
)
_PAGE = re.compile(r"\b(page|pagina|blad|blz|seite|sheet)\b", re.IGNORECASE)


class Stated(NamedTuple):
    value: float
    unit: str
    """It is empty if none is stated."""
    datum: str | None


def stated(rows: Cells, label: re.Pattern[str]) -> Stated | None:
    """Finds the number after a label, as in `Pre-drill [cm];40` or `Maaiveld: NAP -1,25 m`."""
    for row in rows[:_MOST_ROWS]:
        cells = [folded(cell[:_LONGEST]).replace("nap-", "nap -").replace("nap+", "nap +") for cell in row if cell]
        for index, cell in enumerate(cells):
            found = label.search(cell)
            if found is None or _OF_SOMETHING_ELSE.search(cell[: found.start()]):
                continue
            text = cell[found.end() :]
            for following in cells[index + 1 : index + 5]:
                is_value = not _NUMBER.search(text) and _NUMBER.search(following) and _is_bare(following)
                if not is_value and not (_is_bare(following) and not _NUMBER.search(following)):
                    break
                text += f" {following}"
            if (number := _NUMBER.search(text)) and (value := optional_number(number[0].replace(" ", ""))) is not None:
                datum, is_downward = datum_in(f"{cell[: found.start()]} {text}")
                unit = _unit(f"{cell[: found.start()]} {_NUMBER.sub(' ', text)}")
                return Stated(-abs(value) if is_downward and value > 0 else value, unit, datum)
    return None


def _is_bare(cell: str) -> bool:
    """A bare cell has no words but a unit and a datum."""
    rest = _NUMBER.sub(" ", cell).strip(" :=")
    return not rest or rest in ("%", "-", "depth", "diepte") or unit_in(rest) is not None


def _unit(text: str) -> str:
    words = re.findall(r"[a-z]+|%", text)
    units = [unit for word in words if (unit := word if word == "%" else unit_in(word))]
    others = [unit for unit in units if unit != "in"]
    return others[0] if others else "in" if re.search(r"\binch|\bin\W*$", text) else ""


def name_in(rows: Cells, by_title: bool = True) -> str | None:
    """A name has a label, or else it is the last title."""
    title = None
    for row in rows[-_MOST_ROWS:]:
        cells = [cell for cell in row if cell]
        for index, cell in enumerate(cells):
            found = _NAME_LABEL.fullmatch(cell)
            name = (found[1] or "".join(cells[index + 1 : index + 2])) if found else ""
            if name and not is_vocabulary(name) and not is_unit(name) and not _is_heading(cells):
                return name
        if is_title(cells):
            title = cells[0].lstrip("# ")
    return title if by_title else None


def _is_heading(cells: list[str]) -> bool:
    return any(re.search(r"\bqc\b", cell, re.IGNORECASE) for cell in cells)


def is_title(row: list[str]) -> bool:
    if len(cells := set(row) - {""}) != 1:
        return False
    cell = cells.pop()[:_LONGEST]
    is_value = any(label.search(folded(cell)) for label in (GROUND_LEVEL, PREDRILLED, AREA_RATIO))
    is_short = len(cell) <= 40 and bool(re.search(r"[^\W\d_]", cell))
    return is_short and not (
        is_value or _PAGE.search(cell) or unit_in(cell) is not None or cell[0] in "[(" or is_vocabulary(cell)
    )


def only_datum(rows: Cells) -> str | None:
    """A datum holds for the table if the rows above it name no other."""
    cells = [cell[:_LONGEST] for row in rows[:_MOST_ROWS] for cell in row if cell]
    named = {datum_in(cell)[0] for cell in cells} - {None, "LAT", "CD", "OD", "NN"}
    return named.pop() if len(named) == 1 else None
