"""Numbers that stay formulas in a workbook, though they print as bare numbers: inputs, and work on whole columns."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from geocore.core.formula import Expr, Operand, Typed, as_expr, clip, unprinted


class _Live:
    def __init__(self, owner: object) -> None:
        self._owner = owner

    def __getattr__(self, name: str) -> Any:
        value = getattr(self._owner, name)
        return None if value is None else typed(self._owner, name, value)


def live(inputs: object) -> Any:
    """`live(ship).mass_t` is `ship.mass_t`, with that field as its origin. An empty field is None."""
    return _Live(inputs)


def typed(owner: object, name: str, value: float) -> Expr:
    """The owner may be the class of a calculation's inputs, where a cache passes on the number alone."""
    return Expr(as_expr(value).value, origin=Typed(owner, name))


def column(cells: Sequence[Operand | None]) -> Expr:
    """None becomes NaN."""
    parts = [as_expr(np.nan if cell is None else cell) for cell in cells]
    return unprinted(np.array([part.value for part in parts], dtype=float), "column", *parts)


def elements(values: Expr) -> list[Expr]:
    return [values.pick(index) for index in range(np.size(values.value))]


def running_total(values: Expr) -> Expr:
    return unprinted(np.cumsum(values.value), "running", values)


def total(terms: Sequence[Expr]) -> Expr:
    return unprinted(sum(term.value for term in terms), "sum", *terms)


def lowest(values: Sequence[Expr]) -> Expr:
    return unprinted(min(map(float, values)), "min", *values)


def highest(values: Sequence[Expr]) -> Expr:
    return unprinted(max(map(float, values)), "max", *values)


def interpolated(x: Expr, at: Sequence[float], values: Sequence[float]) -> Expr:
    """Interpolates straight between the points, and level beyond them."""
    pieces = zip(at, at[1:], values, values[1:], strict=False)
    return total([Expr(values[0]), *((clip(x, a, b) - a) * (high - low) / (b - a) for a, b, low, high in pieces)])


def root(found: float, falling: Expr, target: Expr, x: Expr, low: float, high: float) -> Expr:
    """`found` is the step `x` at which `falling` meets the target. A workbook finds it again by halving."""
    return unprinted(found, "root", falling, target, x, Expr(low), Expr(high))
