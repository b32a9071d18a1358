"""The base of all input models."""

from collections.abc import Iterator
from functools import cache
from typing import Any, Self, get_args

from pydantic import BaseModel, ConfigDict, ValidationError, model_validator

from geocore.core.errors import FieldPath, InputError
from geocore.core.fields import Field, Reference, References
from geocore.core.messages import msg
from geocore.core.numbers import shortened

EVERY = ""
"""This is the name in a reference to all CPTs of the project."""


class Inputs(BaseModel):
    """These are frozen inputs, each field within its own limits.

    Rules between fields belong to the calculation, so that an edit on the way to a valid whole is still saved.
    """

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)

    def __init__(self, /, **values: Any) -> None:
        try:
            super().__init__(**values)
        except ValidationError as error:
            raise _first_fault(error) from None

    @model_validator(mode="after")
    def _within_limits(self) -> Self:
        for name, field in declared(type(self)).items():
            if (value := getattr(self, name)) is not None:
                try:
                    field.check(value)
                except InputError as error:
                    raise error.within(name) from None
        return self

    def replace(self, **changes: Any) -> Self:
        """Returns a checked copy with some fields changed."""
        return type(self)(**{**self.__dict__, **changes})


@cache
def declared(model: type[Inputs]) -> dict[str, Field]:
    """Returns the model's fields that a user fills in, in order."""
    return {
        name: note for name, info in model.model_fields.items() for note in info.metadata if isinstance(note, Field)
    }


def applicable(inputs: Inputs) -> Iterator[tuple[str, Field, Any]]:
    for name, field in declared(type(inputs)).items():
        if field.when is None or field.when(inputs):
            yield name, field, getattr(inputs, name)


def row_model(model: type[Inputs], name: str) -> type[Inputs]:
    """Returns the model of the rows in a field of type tuple[Row, ...]."""
    row: type[Inputs] = get_args(model.model_fields[name].annotation)[0]
    return row


def value_at(inputs: Any, path: FieldPath) -> Any:
    for step in path:
        if isinstance(step, int) and step >= len(inputs):
            raise InputError(msg("This entry has been removed meanwhile."))
        inputs = inputs[step] if isinstance(step, int) else getattr(inputs, step)
    return inputs


def with_value(inputs: Any, path: FieldPath, value: Any) -> Any:
    """Returns a checked copy in which one field, however deep, has a new value."""
    if not path:
        return value
    step, rest = path[0], path[1:]
    if isinstance(step, str):
        return inputs.replace(**{step: with_value(getattr(inputs, step), rest, value)})
    return (*inputs[:step], with_value(value_at(inputs, (step,)), rest, value), *inputs[step + 1 :])


def references(inputs: Inputs) -> Iterator[tuple[str, str, str]]:
    """Returns the field, kind and name of everything in the project that these inputs use."""
    for name, field, value in applicable(inputs):
        if isinstance(value, Inputs):
            yield from references(value)
        elif isinstance(field, References):
            yield from ((name, field.kind, target) for target in value or [EVERY])
        elif isinstance(field, Reference) and value:
            yield name, field.kind, value


def with_reference_renamed(inputs: Any, kinds: tuple[str, ...], old: str, new: str) -> Any:
    """Returns the same inputs, pointing at `new` wherever they pointed at `old`, nested inputs included."""
    if isinstance(inputs, tuple):
        return tuple(with_reference_renamed(item, kinds, old, new) for item in inputs)
    if not isinstance(inputs, Inputs):
        return inputs
    changes = {}
    for name, field in declared(type(inputs)).items():
        value = getattr(inputs, name)
        if not isinstance(field, Reference):
            changes[name] = with_reference_renamed(value, kinds, old, new)
        elif field.kind in kinds and isinstance(value, tuple):
            changes[name] = tuple(new if item == old else item for item in value)
        elif field.kind in kinds and value == old:
            changes[name] = new
    return inputs.replace(**changes)


def _first_fault(error: ValidationError) -> InputError:
    fault = error.errors()[0]
    cause = fault.get("ctx", {}).get("error")
    if isinstance(cause, InputError):
        return cause.within(*fault["loc"])
    name = ".".join(map(str, fault["loc"]))
    if fault["type"] == "missing":
        return InputError(msg("{name} needs a value.", name=name), *fault["loc"])
    if fault["type"] == "extra_forbidden":
        return InputError(msg("There is no input called {name}.", name=name), *fault["loc"])
    # The library's own explanation has no catalogue, and only a script or an edited project file can cause it.
    sentence = msg("{name} is {value}. {cause}.", name=name, value=shortened(repr(fault["input"])), cause=fault["msg"])
    return InputError(sentence, *fault["loc"])
