"""What an input field states about itself. The form, the project file and the report all follow from it."""

import re
from collections.abc import Callable, Collection, Mapping
from dataclasses import KW_ONLY, dataclass, field
from typing import Any

from geocore.core.errors import InputError
from geocore.core.messages import arranged, captioned, joined, msg
from geocore.core.numbers import as_typed, parse_number, shortened, significant


@dataclass(frozen=True)
class Section:
    """This is a heading in a form. Rare inputs go in a folded one."""

    title: str
    folded: bool = False


@dataclass(frozen=True, eq=False)
class Field:
    label: str
    _: KW_ONLY
    help: str = ""
    section: Section | None = None
    when: Callable[[Any], bool] | None = None
    """It says whether the field applies, given the inputs that hold it. It may look only at earlier fields."""
    empty: str = ""
    """It says what leaving the field empty means. Without it, a value is required."""
    aliases: tuple[str, ...] = ()
    """These are other headings that the field goes by in a pasted table."""

    @property
    def caption(self) -> str:
        return self.label

    def check(self, value: Any) -> None:
        """Raise InputError if the value is impossible."""

    def show(self, value: Any) -> str:
        return "" if value is None else str(value)

    def parse(self, text: str, decimal_mark: str = "") -> Any:
        """Returns the checked value of a typed text."""
        if not text.strip():
            if not self.empty:
                raise InputError(msg("{label} needs a value.", label=self.label))
            return self._blank()
        value = self._read(text.strip(), decimal_mark)
        self.check(value)
        return value

    def _blank(self) -> Any:
        return None

    def _read(self, text: str, decimal_mark: str) -> Any:
        return text


@dataclass(frozen=True, eq=False)
class Number(Field):
    unit: str
    low: float
    high: float
    _: KW_ONLY
    symbol: str = ""
    whole: bool = False

    @property
    def caption(self) -> str:
        return captioned(joined([self.label, self.symbol.replace("_", "")]), self.unit)

    def check(self, value: Any) -> None:
        if not self.low <= value <= self.high:
            low, high = significant(self.low), joined([significant(self.high), self.unit])
            sentence = msg("{label} is {value:g}, but must lie between {low} and {high}.")
            raise InputError(sentence.format(label=self.label, value=value, low=low, high=high))

    def show(self, value: Any) -> str:
        return "" if value is None else as_typed(value, self.low, self.high)

    def _read(self, text: str, decimal_mark: str) -> Any:
        units = "|".join(map(re.escape, (self.unit, self.unit.partition(" ")[0])))
        text = re.sub(rf"(?<=[\d.,])\s*({units})$", "", text, flags=re.IGNORECASE)
        try:
            value = parse_number(text, self.low, self.high, decimal_mark)
        except InputError as error:
            raise InputError(arranged("{label}: {error}", label=self.label, error=error)) from None
        if self.whole and not value.is_integer():
            raise InputError(msg("{label} is {value:g}, but must be a whole number.", label=self.label, value=value))
        return int(value) if self.whole else value


def level(label: str, **details: Any) -> Number:
    return Number(label, "m NAP", -300, 400, **details)


@dataclass(frozen=True, eq=False)
class Numbers(Number):
    """This is a short list in one field, such as `2; 5; 7,5`."""

    most: int = field(default=8, kw_only=True)

    def check(self, value: Any) -> None:
        if not 1 <= len(value) <= self.most:
            raise InputError(
                msg(
                    "{label} has {count} values, but takes 1 to {most}.",
                    label=self.label,
                    count=len(value),
                    most=self.most,
                )
            )
        for number in value:
            super().check(number)

    def show(self, value: Any) -> str:
        return joined((Number.show(self, number) for number in value), "; ")

    def _read(self, text: str, decimal_mark: str) -> Any:
        parts = [part for part in re.split(r",?[;\s]+", text.removesuffix(self.unit)) if part]
        if any(part.count(",") > 1 for part in parts):
            raise InputError(msg("{label}: put a semicolon between the values, as in 2; 5; 7,5.", label=self.label))
        return tuple(Number._read(self, part, decimal_mark) for part in parts)


@dataclass(frozen=True, eq=False)
class Text(Field):
    longest: int = field(default=120, kw_only=True)

    def check(self, value: Any) -> None:
        if not value.strip() and not self.empty:
            raise InputError(msg("{label} needs a value.", label=self.label))
        if len(value) > self.longest:
            raise InputError(
                msg(
                    "{label} has {count} characters, but takes at most {longest}.",
                    label=self.label,
                    count=len(value),
                    longest=self.longest,
                )
            )

    def _blank(self) -> Any:
        return ""


@dataclass(frozen=True, eq=False)
class Choice(Field):
    options: Mapping[Any, str]
    """These are the stored values and their labels."""
    synonyms: Mapping[str, Any] = field(default_factory=dict, kw_only=True)
    """These are other words, in lower case, that a typed table may use."""
    retired: Mapping[Any, str] = field(default_factory=dict, kw_only=True)
    """These are released values that keep working, but that a form offers only where they are in use."""

    def offered(self, in_use: Collection[Any]) -> dict[Any, str]:
        return {**self.options, **{value: label for value, label in self.retired.items() if value in in_use}}

    def check(self, value: Any) -> None:
        if value not in self.offered([value]):
            allowed = ", ".join(map(str, self.options))
            raise InputError(
                msg(
                    "{label} is “{value}”, but must be one of: {allowed}.",
                    label=self.label,
                    value=shortened(str(value)),
                    allowed=allowed,
                )
            )

    def show(self, value: Any) -> str:
        return "" if value is None else self.offered([value])[value]

    def _read(self, text: str, decimal_mark: str) -> Any:
        words = {label.casefold(): value for value, label in self.offered(self.retired).items()} | dict(self.synonyms)
        return words.get(text.casefold(), text)


@dataclass(frozen=True, eq=False)
class Flag(Field):
    def show(self, value: Any) -> str:
        return msg("yes") if value else msg("no")


@dataclass(frozen=True, eq=False)
class Reference(Field):
    """This is the name of something else in the project. `kind` is "profile", "cpt" or a topic."""

    kind: str


@dataclass(frozen=True, eq=False)
class References(Reference):
    def show(self, value: Any) -> str:
        return ", ".join(value)


@dataclass(frozen=True, eq=False)
class Group(Field):
    """These are nested inputs, drawn in place."""


@dataclass(frozen=True, eq=False)
class Rows(Field):
    """This is a tuple of nested inputs, edited as a table."""

    most: int = field(default=500, kw_only=True)
    importable: bool = field(default=False, kw_only=True)
    """It says whether the form offers to take the whole table from pasted text or a file."""

    def check(self, value: Any) -> None:
        if len(value) > self.most:
            raise InputError(
                msg(
                    "{label} has {count} rows, but takes at most {most}.",
                    label=self.label,
                    count=len(value),
                    most=self.most,
                )
            )


@dataclass(frozen=True, eq=False)
class Alternatives(Rows):
    """This is a tuple of nested inputs, edited one at a time. The field named `chosen` holds the index of that one."""

    chosen: str = field(kw_only=True)
    before_removal: Callable[[Any, int], Any] = field(default=lambda inputs, index: inputs, kw_only=True)
    """Mends or refuses whatever else in the calculation's inputs goes by an entry's number."""

    def check(self, value: Any) -> None:
        if not 1 <= len(value) <= self.most:
            raise InputError(
                msg(
                    "{label} has {count} entries, but takes 1 to {most}.",
                    label=self.label,
                    count=len(value),
                    most=self.most,
                )
            )


@dataclass(frozen=True, eq=False)
class PerReference(Rows):
    """This is a table with one row for each thing that the rows' first field can refer to. Blank rows are not
    stored.
    """
