"""What the heading of a column says, in Dutch, Flemish, English, German, French or Italian."""

import re
import unicodedata
from collections.abc import Sequence
from typing import NamedTuple

from geocore.core.units import TO_M, TO_MPA, standard_unit

AXES = ("length", "depth", "corrected", "z", "level")
CONE_WORD = re.compile(r"q[ _.]?[ct]|con[eou]|cône|tip|punt|spitz|point|scpt_res|\brp\b", re.IGNORECASE)
GROUND_LEVEL = re.compile(
    r"(hoogte )?maaiveld(hoogte|niveau|peil)?|ground.?(surface.?)?(level|elev\w*)|surface.?(level|elev\w*)"
    r"|aanvangs?peil|start.sondering|gelande(hohe|oberkante)|ansatz(hohe|punkt)"
    r"|(cote|niveau|altitude) (du )?(tn|terrain|sol)\b"
    r"|quota (del )?(piano campagna|p\.?c\b|terreno)|^(mv|gok|loca.gl)\b"
)
_LONGEST = 200
_BRACKETS = re.compile(r"\[([^\]]*)\]|\(([^)]*)\)|\{([^}]*)\}")
_DATUM = re.compile(
    r"(?<![a-z])[mc]{0,2}(nap|taw|dng|ngf|ign ?69|nhn|nn|aod|odn|od|a?msl|lat|navd ?(?:88)?|ngvd ?(?:29)?|slm|asl|ahd"
    r"|mllw|llws|cd)(?![a-z])"
)
_DOWNWARD = re.compile(
    r"(?:(?<![a-z])(?:[cm]?m|ft) ?-|[\[(] ?-|\d ?[cm]?m? -|\b(?:below|onder|beneden|min|minus|unter|u|sous|sotto)) ?@"
    r"|@ ?- ?(?:[\])]|[cm]?m\b|$)"
)
_FROM_GROUND = re.compile(
    r"(?<![a-z])(mv|maaiveld|bgl|bgs|bsf|bml|ground( level| surface)?|surface|seabed|gok|gelande|tn|sol|pc"
    r"|piano campagna)(?![a-z])"
)
_LINKS = re.compile(r"\b(tov|in|en|below|above|onder|boven|beneden|min|minus|unter|uber|u|sous|sotto|dal?|re|to)\b")
_FOREIGN_UNIT = re.compile(r"[kmd]a?n|n|kgf?|lbf?s?|kips?|tons?|%|°|deg|m?v|s|sec|\w+/\w+|\w{1,2}pa")
_SCALED = re.compile(r"(?<![a-z])[x×*/] ?10+\b|\b10+ ?[x×*]|\b10 ?\^|\b(0[.,]0*1|10+) [km]?pa\b")
# These words make a column another quantity than its main word suggests.
_OTHER = re.compile(
    r"(?<!penet)ratio|getal|rapport|verh[ao]|quotient|inde?[xi]|tota|gesamt|force|kracht|kraft|forza|effort"
    r"|norm|gemidd|averag"
    r"|mittel|moyen|smooth|filter|angle|angolo|hoek|winkel|incl|helling|neigung|speed|snelh|veloc|vitesse|geschw"
    r"|temp|hydrosta|idrosta|excess|overspan|final|eind|pre ?drill|voor(ge)?bo|diam|lettur|dynam|dinam|oppervl|tijd"
    r"|\b(rf|fr|bq|net|nett[aeo]\w*|qn\w*|qtn|qc1n\w*|avg|mean|media|max\w*|area|time|zeit|type|u[013]|effe[ck]t\w*"
    r"|design|reken\w*|pile|paal\w*)\b|\b(van|tot|from)$"
)
_CORRECTED = re.compile(r"\bcorr|gecorr|korr|\btrue\b|verti[ck]al")
_WATER = re.compile(r"water|wasser|\beau\b|nappe|falda|\bgw")
_KINDS = {
    "qt": re.compile(r"\b(q ?t|scpt qt)\b"),
    "fs": re.compile(
        r"\b(f ?s|scpt fres)\b|wrijving|kleef|sleeve|friction|reibung|frottement|attrito|lateral|manchon|mantel|^local$"
    ),
    "u2": re.compile(r"\b(u ?2|scpt pwp2)\b"),
    "qc": re.compile(
        r"\b(q ?c|rp|scpt res)\b|conus|\bcone|\btip|punt(a\b|weer|druk|waard|\b)|spitzen|pointe|point res"
    ),
    "u": re.compile(r"^u$|\bpwp\b|waterspann|waterdruk|pore|porien|interstiti|interstizi|neutra|\bpori\b"),
    "depth": re.compile(r"diepte|depth|tiefe|teufe|\bprof\b|profond|\bdpth\b|^d$"),
    "length": re.compile(r"lengte|length|lange\b|longueur|lunghezza|^l$|^penetrati(on|e)$"),
    "level": re.compile(r"level|niveau|peil|\belev|hoogte|hohe|\b[ck]ote\b|quota|altitud|^rl$"),
    "z": re.compile(r"\bz\b"),
}
_PLAIN_WORD = re.compile(
    r"resist\w*|(sondeer|sondier|meet|test|pene?)\w{0,7}|weerstand|widerstand|druck|druk|pressure|press?ione?|water"
    r"|lo[ck]a+le?r?|plaatselijke?|unit\w*|side|gemeten|measured|mesuree?|misurat[ao]|gemessene?r?|waarden?|value"
    r"|de|du|des|di|a|la|alla|della|dei|of|the|cono|scpt|res|fres|pwp2|[qcfsutzdl2]|reduced|uncorrected|stress"
)
_NAME_COLUMN = re.compile(
    r"((cptu?|sondering|sondeer|sounding|sondierung|sondage|sondaggio|essai|prova|loca(tion|tie)?|(bore)?hole|bro)"
    r" ?(id|n[or]?|naam|name|nummer|number|numero|nom|nome|code)?|pkey sondering)"
)


class Heading(NamedTuple):
    kind: str
    """It is one of AXES, qc, qt, fs, u2, u, ground or name, or empty for a column that is not read."""
    unit: str | None
    """It is empty if none is stated, and None if the stated one is unknown."""
    extra: str = ""
    """These words are not understood. They can be the name of a CPT."""
    datum: str | None = None
    is_downward: bool = False
    says_level: bool = False


def folded(text: str) -> str:
    """Case, accents and the kind of dash do not count."""
    plain = unicodedata.normalize("NFKD", text.replace("−", "-").replace("–", "-"))
    return " ".join("".join(letter for letter in plain if not unicodedata.combining(letter)).casefold().split())


def datum_in(text: str) -> tuple[str | None, bool]:
    """Gives the height datum that a text names, and whether it counts downward from it."""
    plain = folded(text).replace(".", "").replace("_", " ")
    if not (found := _DATUM.search(plain)):
        return None, False
    return found[1].upper(), bool(_DOWNWARD.search(f"{plain[: found.start(1)]}@{plain[found.end(1) :]}"))


def unit_in(text: str) -> str | None:
    """A length keeps its unit beside what it counts from, as in `m -mv` or `cm t.o.v. NAP`."""
    if unit := standard_unit(text):
        return unit
    plain = folded(text).replace(".", "")
    bare = _FROM_GROUND.sub(" ", _DATUM.sub(lambda found: found[0].removesuffix(found[1]), plain))
    if bare == plain:
        return None
    rest = re.sub(r"[-+/\[\]()]", " ", _LINKS.sub(" ", bare)).strip()
    return standard_unit(rest) if rest else ""


def is_unit(text: str) -> bool:
    return len(text) < 30 and bool(unit_in(text) or re.fullmatch(r"\[\D*\]|%|°|kN", text))


def is_vocabulary(text: str) -> bool:
    words = _words(text)
    patterns = (_OTHER, _CORRECTED, *_KINDS.values())
    return bool(words) and all(
        _PLAIN_WORD.fullmatch(word) or any(one.search(word) for one in patterns) for word in words
    )


def _words(text: str) -> list[str]:
    return re.findall(r"[^\W_]+", re.sub(r"\b(qc|fs|z|depth|diepte)(\d+)\b", r"\1 \2", folded(text)))


def _parted(cell: str) -> tuple[str, list[str | None]]:
    """Parts the words of a cell from the units in it. None stands for a unit that is not known."""
    if unit := unit_in(cell):
        return "", [unit]
    units: list[str | None] = []
    words = []
    for inside in map("".join, _BRACKETS.findall(cell)):
        if (unit := unit_in(inside)) is not None:
            units.append(unit)
        elif is_vocabulary(inside):
            words.append(inside)
        elif inside.strip():
            units.append(None)
    rest = _BRACKETS.sub(" ", cell).strip()
    for gap in re.finditer(r"[\s_,/]+|^", rest):
        tail = rest[gap.end() :].replace("_", " ")
        unit = unit_in(tail)
        if (unit and unit != "in") or (not any(units) and _is_foreign_unit(tail, gap.start())):
            units.append(unit)
            rest = re.sub(r"\s(in|en)$", "", rest[: gap.start()])
            break
    return " ".join([rest, *words]), units


def _is_foreign_unit(text: str, place: int) -> bool:
    plain = folded(text)
    if ("/" in plain and not place and is_vocabulary(plain.partition("/")[0])) or plain in ("mv", "s"):
        return False
    return bool(_FOREIGN_UNIT.fullmatch(plain))


def heading(cells: Sequence[str], unit_cell: str = "") -> Heading:
    """`cells` stand above each other. `unit_cell` stands in a row of units, so it is a unit whatever it says."""
    if sum(map(len, cells)) > _LONGEST:
        return Heading("", "")
    parts = [_parted(" ".join(cell.split())) for cell in cells if cell]
    stated = [unit for _, units in parts for unit in units]
    if unit_cell.strip("-[]() "):
        stated.append(unit_in(unit_cell[:_LONGEST]))
    whole = " ".join([*cells, unit_cell[:_LONGEST]])
    datum, is_downward = datum_in(whole)
    said = " ".join(words for words, _ in parts)
    plain = _DATUM.sub(" ", folded(said).replace(".", "").replace("_", " "))
    known = set(filter(None, stated))
    unit = known.pop() if len(known) == 1 else None if known or None in stated else ""
    kind = _kind(plain, unit, datum)
    says_level = kind == "level"
    if kind in AXES and datum:
        kind = "level"
    elif kind in AXES and _FROM_GROUND.search(folded(whole).replace(".", "").replace("_", " ")):
        kind = "depth" if kind in ("z", "level") else kind
    if says_level and unit is None and (first := re.search(r"[\[(](\w+) ", whole)):
        # A datum that is not known leaves the unit as it is.
        unit = standard_unit(first[1])
    if (unit and unit not in (TO_M if kind in (*AXES, "ground") else TO_MPA)) or _SCALED.search(folded(whole)):
        unit = None
    if kind in ("fs", "u", "u2") and "%" in whole:
        kind = ""
    return Heading(kind, unit, _extra(said), datum, is_downward, says_level)


def _kind(plain: str, unit: str | None, datum: str | None) -> str:
    text = " ".join(_words(plain))
    if _NAME_COLUMN.fullmatch(text):
        return "name"
    if GROUND_LEVEL.match(text):
        return "ground"
    if text == "rl" and unit in TO_MPA:
        return "fs"
    kind = next((kind for kind, pattern in _KINDS.items() if pattern.search(text)), "")
    if kind != "qt" and (_OTHER.search(text) or re.search(r"\bfs\b.*\bq[ct]\b", text)):
        return ""
    if kind == "qt" and re.search(r"norm|\bnet|\bfs\b|ratio", text):
        return ""
    if kind == "level" and _FROM_GROUND.search(text) and not datum:
        kind = "depth"
    if kind in AXES and _WATER.search(text):
        return ""
    if _CORRECTED.search(text):
        return {"qc": "qt", "depth": "corrected"}.get(kind, kind)
    return kind or ("level" if datum and not _LINKS.sub("", text).strip() else "")


def _extra(said: str) -> str:
    kept = []
    for word in re.split(r"[\s_]+", re.sub(r"(?i)\b(qc|fs|u2|z|depth|diepte)[.-]?(\d+)\b", r"\1 \2", said)):
        plain = folded(word).replace(".", "")
        is_known = (plain != "2" and is_vocabulary(plain)) or _LINKS.fullmatch(plain) or unit_in(plain) is not None
        if (not is_known or (re.fullmatch(r"[A-Z]", word) and word not in "UZDL")) and re.search(r"\w", word):
            kept.append(word.strip(",:;-"))
    return " ".join(kept)
