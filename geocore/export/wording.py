"""Messages, numbers and dates put into a reader's language. Every face goes through here."""

import datetime
import gettext
import os
import re
from dataclasses import dataclass, fields, is_dataclass, replace
from functools import cached_property, lru_cache
from pathlib import Path
from typing import Any, TypeVar

from babel import Locale
from babel.dates import format_date, format_datetime
from babel.numbers import get_decimal_symbol

from geocore.core.document import Column
from geocore.core.fields import Field
from geocore.core.messages import Message, Numeral, Source
from geocore.core.text import printable
from geocore.project import Project

DOMAIN = "geocore"
ENGLISH = "en"
_CATALOGUES = Path(__file__).parent.parent / "locale"
_Plain = TypeVar("_Plain")
# Placeholders, clause numbers and versions hold no decimals.
_POINT = re.compile(
    r"(?P<kept>\{[^}]*\}|\d+(?:\.\d+){2,}|(?:[Tt]ables?|[Ff]igure|[Cc]lause|§) ?\d+\.\d+(?:\.\d+)*)|(?<=\d)\.(?=\d)"
)


@dataclass(frozen=True)
class Wording:
    """Call it on any text. A message is translated; a bare string is a user's own, and is only made printable."""

    language: str = ENGLISH
    own_mark: str = ""
    """This is the decimal mark, where the project overrules that of the language."""

    @cached_property
    def mark(self) -> str:
        return self.own_mark or get_decimal_symbol(self._locale)

    def __call__(self, text: str) -> str:
        if isinstance(text, Numeral):
            return self.number(text)
        if not isinstance(text, Message) or (self.language, self.mark) == (ENGLISH, "."):
            return printable(str.__str__(text))
        template = self._template(text.source, text.values.get("count", 1))
        if self.mark != ".":
            template = _POINT.sub(lambda found: found["kept"] or self.mark, template)
        values = {name: self(one) if isinstance(one, str) else _Figure(one, self) for name, one in text.values.items()}
        return template.format_map(values) if values else template

    def number(self, text: str) -> str:
        """Puts the decimal mark into a text that is known to be a number."""
        return str.__str__(text).replace(".", self.mark)

    def date(self, day: datetime.date) -> str:
        """Writes the year first, which no reader can mistake."""
        return format_date(day, "yyyy-MM-dd", self._locale)

    def moment(self, time: datetime.datetime) -> str:
        local = time.astimezone()
        return format_datetime(local, "yyyy-MM-dd HH:mm", local.tzinfo, self._locale)

    def typed(self, field: Field, value: object) -> str:
        """Returns an input as it stands in its box. A user's own text stands there as stored, since it is read back."""
        text = field.show(value)
        return self(text) if isinstance(text, Message | Numeral) else text

    def cells(self, column: Column) -> list[str]:
        return [self(text) for text in column.texts()]

    def within(self, data: _Plain) -> _Plain:
        """Returns a copy of plain data, such as a plot, with all its texts in words."""
        found: Any = data
        if isinstance(data, str):
            found = self(data)
        elif isinstance(data, list | tuple):
            found = [self.within(item) for item in data]
        elif is_dataclass(data) and not isinstance(data, type):
            found = replace(data, **{field.name: self.within(getattr(data, field.name)) for field in fields(data)})
        converted: _Plain = found
        return converted

    @property
    def _locale(self) -> Locale:
        return _locale(self.language)

    def _template(self, source: Source, count: int) -> str:
        catalogue = _catalogue(self.language, os.environ.get("GEOCORE_CATALOGUES") or str(_CATALOGUES))
        if source.plural:
            return catalogue.ngettext(source.template, source.plural, count)
        if source.context:
            return catalogue.pgettext(source.context, source.template)
        # The empty message is the catalogue's own header.
        return source.template and catalogue.gettext(source.template)


@dataclass(frozen=True)
class _Figure:
    """This is a bare number among a message's arguments."""

    value: float
    wording: Wording

    def __format__(self, specification: str) -> str:
        return self.wording.number(format(self.value, specification))


_locale = lru_cache(maxsize=8)(Locale.parse)


@lru_cache(maxsize=8)
def _catalogue(language: str, folder: str) -> gettext.NullTranslations:
    return gettext.translation(DOMAIN, folder, [language], fallback=True)


def usual_wording() -> Wording:
    """Returns the wording for what belongs to no project."""
    return Wording(os.environ.get("GEOCORE_LANGUAGE") or ENGLISH)


def wording_of(project: Project) -> Wording:
    return replace(usual_wording(), own_mark=project.title_block.decimal_mark)
