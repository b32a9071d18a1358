"""Texts as messages with their arguments. Only the face that shows one puts it into a language.

A message is also its English text, so a script can print, compare and store it as the string that it always was.
Gluing, slicing or changing its case gives a bare string, which no face can translate: use `joined` and arguments.
"""

from collections.abc import Iterable, Mapping
from functools import lru_cache
from typing import Any, NamedTuple, Self


class Numeral(str):
    """This is a number as text, with a decimal point. A face writes it with the reader's decimal mark."""

    __slots__ = ()

    def __str__(self) -> Self:
        return self


class Source(NamedTuple):
    """A catalogue knows a message by this."""

    template: str
    context: str = ""
    plural: str = ""


class Message(str):
    source: Source
    values: Mapping[str, Any]

    def __new__(cls, source: Source, values: Mapping[str, Any]) -> Self:
        values = {name: _argument(value) for name, value in values.items()}
        template = source.plural if source.plural and values["count"] != 1 else source.template
        message = super().__new__(cls, template.format_map(values) if values else template)
        message.source, message.values = source, values
        return message

    def __str__(self) -> Self:
        # So `str(error)` and `str(pile)` hand on their message.
        return self

    def __reduce__(self) -> tuple[Any, ...]:
        return Message, (self.source, self.values)

    def format(self, /, **values: object) -> "Message":  # type: ignore[override]
        """Returns a message that was declared without arguments, with them filled in."""
        return Message(self.source, values)


def _argument(value: Any) -> Any:
    if isinstance(value, str | int | float):
        return value
    return value.item() if hasattr(value, "item") else str(value)


def msg(template: str, /, **values: object) -> str:
    """Marks a whole sentence or a label, with named arguments as in `str.format`. The template must be a literal."""
    return Message(Source(template), values) if values else _without_arguments(template)


@lru_cache(maxsize=8192)
def _without_arguments(template: str) -> Message:
    """Every step of a formula has a label, so each is made once."""
    return Message(Source(template), {})


def msg_in(context: str, template: str, /, **values: object) -> str:
    """Marks a short text that means different things in different places, such as “Head”."""
    return Message(Source(template, context), values)


def plural(one: str, several: str, count: int, /, **values: object) -> str:
    """Marks a message whose form depends on `{count}`."""
    return Message(Source(one, plural=several), {"count": count, **values})


def arranged(pattern: str, /, **values: object) -> str:
    """Messages, names and numbers in a pattern that has no words of its own, such as `{label} [{unit}]`."""
    return Message(Source(pattern), values)


def joined(parts: Iterable[object], separator: str = " ") -> str:
    """Joins whole sentences, or with ", " the items of a list. Empty parts are left out."""
    values = {f"_{index}": part for index, part in enumerate(part for part in parts if part not in ("", None))}
    return Message(Source(separator.join(f"{{{name}}}" for name in values)), values)


def captioned(label: str, unit: str) -> str:
    return arranged("{label} [{unit}]", label=label, unit=unit) if unit else label


def to_stored(text: Any) -> Any:
    """Returns a text as JSON data that knows no language."""
    if isinstance(text, Message):
        return {"source": list(text.source), "values": {name: to_stored(one) for name, one in text.values.items()}}
    return {"numeral": text} if isinstance(text, Numeral) else text


def from_stored(data: Any) -> Any:
    if not isinstance(data, dict):
        return data
    if "numeral" in data:
        return Numeral(data["numeral"])
    return Message(Source(*data["source"]), {name: from_stored(one) for name, one in data["values"].items()})
