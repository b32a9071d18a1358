"""The project's decimal mark, put into text that was written with points."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, fields, is_dataclass, replace
from functools import cached_property
from typing import Any, TypeVar

from geocore.core.document import Column
from geocore.core.fields import Field, Number, Reference, Text
from geocore.core.inputs import Inputs, declared
from geocore.ground.plots import short_names
from geocore.project import Project

_Plain = TypeVar("_Plain")
_DECIMAL = re.compile(r"\d\.\d")
# Clause numbers and versions are no decimals.
_NO_DECIMAL = r"\d+(?:\.\d+){2,}|(?:[Tt]ables?|[Ff]igure|[Cc]lause|§) ?\d+\.\d+(?:\.\d+)*"


@dataclass(frozen=True)
class Numerals:
    mark: str = "."
    names: frozenset[str] = frozenset()
    """What users typed, which stays as typed."""

    def __call__(self, text: str) -> str:
        if self.mark == "." or "." not in text:
            return text
        return self._pattern.sub(lambda found: found["kept"] or self.mark, text)

    def number(self, text: str) -> str:
        """For a text that is known to hold no name."""
        return text.replace(".", self.mark)

    def typed(self, field: Field, value: object) -> str:
        """An input as it stands in its box."""
        return self.number(field.show(value)) if isinstance(field, Number) else field.show(value)

    def cells(self, column: Column) -> list[str]:
        pairs = zip(column.cells, column.texts(), strict=True)
        return [self(text) if isinstance(cell, str) else self.number(text) for cell, text in pairs]

    def within(self, data: _Plain) -> _Plain:
        """A copy of plain data, such as a plot, with all its texts converted."""
        found: Any = data
        if self.mark == ".":
            return data
        if isinstance(data, str):
            found = self(data)
        elif isinstance(data, list | tuple):
            found = [self.within(item) for item in data]
        elif is_dataclass(data) and not isinstance(data, type):
            found = replace(data, **{field.name: self.within(getattr(data, field.name)) for field in fields(data)})
        converted: _Plain = found
        return converted

    @cached_property
    def _pattern(self) -> re.Pattern[str]:
        names = [rf"(?<!\d){re.escape(name)}(?!\d)" for name in sorted(self.names, key=len, reverse=True)]
        return re.compile(rf"(?P<kept>{'|'.join([*names, _NO_DECIMAL])})|(?<=\d)\.(?=\d)")


def numerals_of(project: Project) -> Numerals:
    if project.title_block.decimal_mark == ".":
        return Numerals()
    names = {project.name, *project.ground.files, *short_names(project.ground.cpt_names)}
    for calculation in project.calculations:
        names |= {calculation.name, *_typed_texts(calculation.inputs)}
    names |= {text for profile in project.ground.inputs.profiles for text in _typed_texts(profile)}
    return Numerals(",", frozenset(filter(_DECIMAL.search, names)))


def _typed_texts(value: object, field: Field | None = None) -> Iterator[str]:
    if isinstance(value, str) and isinstance(field, Text | Reference):
        yield value
    elif isinstance(value, tuple):
        yield from (text for item in value for text in _typed_texts(item, field))
    elif isinstance(value, Inputs):
        yield from (
            text for name, one in declared(type(value)).items() for text in _typed_texts(getattr(value, name), one)
        )
