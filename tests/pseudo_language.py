"""A language in which every message has Cyrillic letters, so that Latin words have bypassed the catalogue."""

import re
import string
from dataclasses import fields, is_dataclass
from functools import cache

from babel.messages.catalog import Catalog
from babel.messages.extract import extract_from_dir
from babel.messages.mofile import write_mo

from geocore.core.document import Deferred
from geocore.core.formula import Expr, Sheet
from geocore.export.wording import DOMAIN
from geocore.project import Project
from geocore.project.starting import examples, with_new
from geocore.project.topics import TOPICS
from tests.builders import ground_of, layered
from tests.shared_data import ROOT

LANGUAGE = "ru"
KEYWORDS = {"msg": None, "msg_in": ((1, "c"), 2), "plural": (1, 2)}
_LOWER = "абвгдежзиклмнопрстуфхцчшщэ"
_LETTERS = str.maketrans(string.ascii_letters, _LOWER + _LOWER.upper())
# Symbols, units, functions, and the names of people, products and standards are the same in every language.
_NEUTRAL = re.compile(
    r"\S*[;_]\S+|\b(geocore|arcsin|FSliq|qc1Ncs|sqrt|Koppejan|Ménard|PileCore|Boulanger|Idriss|Excel|Word)\b"
    r"|\b(pref|[eF]min|[eF]max)\b"
)
_WORD = re.compile(
    r"(?<![A-Za-z])(?:[A-Z][a-z]{3,}|[a-z]{4,}|no|yes|and|the|of|at|to|for|tip|top|low|wet|dry)(?![A-Za-z0-9])"
)
_FOR_PROGRAMS = {"key", "kind", "status", "statuses", "safe_side", "formerly", "colour", "dash", "symbol", "pick"}


@cache
def extracted():
    return list(extract_from_dir(ROOT / "geocore", keywords=KEYWORDS))


def _pseudo(template):
    return "".join(
        part if part.startswith("{") else part.translate(_LETTERS) for part in re.split(r"(\{[^}]*\})", template)
    )


def write_catalogue(folder):
    """Returns the environment in which geocore speaks it."""
    catalogue = Catalog(locale="en")
    for _, _, message, _, context in extracted():
        forms = tuple(map(_pseudo, message)) if isinstance(message, tuple) else _pseudo(message)
        catalogue.add(message, forms, context=context)
    (place := folder / LANGUAGE / "LC_MESSAGES").mkdir(parents=True, exist_ok=True)
    with (place / f"{DOMAIN}.mo").open("wb") as file:
        write_mo(file, catalogue)
    return {"GEOCORE_LANGUAGE": LANGUAGE, "GEOCORE_CATALOGUES": str(folder)}


def stored_names(project):
    """Every text that the project itself holds, which is shown as it was typed or proposed."""
    names = {project.name, *project.ground.files, *(one.name for one in project.calculations)}
    for name in project.ground.names:
        names |= {name, *(layer.name for layer in project.ground.profile(name).layers)}
    waiting = [one.inputs.model_dump() for one in project.calculations]
    while waiting:
        one = waiting.pop()
        if isinstance(one, dict):
            names |= {one["name"]} if isinstance(one.get("name"), str) else set()
        waiting += one.values() if isinstance(one, dict) else one if isinstance(one, tuple) else ()
    return names - {""}


def bypasses(texts, names=()):
    """The texts that still hold English words."""
    known = "|".join(rf"(?<!\w){re.escape(name)}(?!\w)" for name in sorted(names, key=len, reverse=True)) or "$^"
    return sorted({text for text in set(texts) if _WORD.search(_NEUTRAL.sub("", re.sub(known, "", text)))})


def texts_in(data):
    """All that a Document, or any part of it, has to say."""
    if isinstance(data, str):
        yield data
    elif isinstance(data, Sheet):
        yield from (data.title, *(text for step in data.steps for text in (step.label, step.ref, step.unit)))
    elif isinstance(data, list | tuple | Deferred):
        yield from (text for item in data for text in texts_in(item))
    elif is_dataclass(data):
        yield from [pick.keep] if (pick := getattr(data, "pick", None)) else ()
        parts = (getattr(data, field.name) for field in fields(data) if field.name not in _FOR_PROGRAMS)
        yield from (text for part in parts if not isinstance(part, Expr) for text in texts_in(part))


@cache
def awkward_project():
    """The examples, and each topic on CPTs that have a hole, a gap, no friction and no water level."""
    files = [
        layered("4: 4/0.6, 10: 0.5/4, 40: 12/0.6", "A1", place=(0, 0), predrilled=2.5),
        layered("3: 0.3/8, 9: 3/0.6, 38: 16/0.6", "A2", place=(15, 0), gap=(5, 6)),
        layered("8: 1/3, 39: 14/0.6", "A3", friction=False),
    ]
    project = Project("P1", ground_of(files), examples().calculations)
    for profile in examples().ground.inputs.profiles:
        project = project.with_profile(profile)
    for name, topic in TOPICS.items():
        project = with_new(project, name).with_added("C1", topic.inputs())
    return project
