"""A closed-form formula, written once: it computes on numbers or arrays, and keeps its tree for printing.

Symbols are plain text with at most one underscore before the subscript: `q_c;I`, `σ'_v`.
A leaf knows its origin. Printing stops at the leaves; a workbook follows the origins back to the inputs.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from geocore.core.arrays import Floats, Mask
from geocore.core.errors import InputError
from geocore.core.messages import arranged, msg

_OPERATIONS: dict[str, Callable[..., Any]] = {
    "+": np.add,
    "-": np.subtract,
    "*": np.multiply,
    "/": np.divide,
    "^": np.power,
    "neg": np.negative,
    "sqrt": np.sqrt,
    "exp": np.exp,
    "ln": np.log,
    "log": np.log10,
    "sin": np.sin,
    "cos": np.cos,
    "tan": np.tan,
    "asin": np.arcsin,
    "min": np.minimum,
    "max": np.maximum,
    "<": np.less,
    "<=": np.less_equal,
}


@dataclass(frozen=True, eq=False)
class Typed:
    """This is the origin of a number that is a field of some inputs."""

    owner: Any
    name: str


class Expr:
    """This is a value and how it came about. A leaf has no operation: it is a symbol or a bare number."""

    __slots__ = ("operands", "operation", "origin", "symbol", "value")
    # Makes `array * expr` come here instead of looping over the array.
    __array_ufunc__ = None

    def __init__(
        self,
        value: Any,
        symbol: str = "",
        operation: str = "",
        operands: tuple["Expr", ...] = (),
        origin: "Step | Typed | Expr | None" = None,
    ) -> None:
        self.origin = origin
        self.value = value
        self.symbol = symbol
        self.operation = operation
        self.operands = operands

    def __float__(self) -> float:
        return float(self.value)

    @property
    def array(self) -> Floats:
        return np.asarray(self.value, dtype=float)

    def pick(self, index: Any) -> "Expr":
        """Elements of an array, by position or by mask. Position −1 gives NaN."""
        index = np.flatnonzero(index) if np.asarray(index).dtype == bool else index
        return unprinted(np.append(self.value, np.nan)[index], "pick", self, Expr(index))

    def at(self, index: int, moved: dict["Step", "Step"]) -> "Expr":
        """Returns the same tree for one element of its arrays. `moved` has the steps that were taken at that
        element.
        """
        value, origin = self.value[index] if np.ndim(self.value) else self.value, self.origin
        if isinstance(origin, Step) and origin in moved:
            origin = moved[origin]
        elif origin is not None and np.ndim(self.value):
            origin = self.pick(index)
        operands = tuple(operand.at(index, moved) for operand in self.operands)
        return Expr(float(value), self.symbol, self.operation, operands, origin)

    def __add__(self, other: "Operand") -> "Expr":
        return _between("+", self, other)

    def __radd__(self, other: float) -> "Expr":
        return _between("+", other, self)

    def __sub__(self, other: "Operand") -> "Expr":
        return _between("-", self, other)

    def __rsub__(self, other: float) -> "Expr":
        return _between("-", other, self)

    def __mul__(self, other: "Operand") -> "Expr":
        return _between("*", self, other)

    def __rmul__(self, other: float) -> "Expr":
        return _between("*", other, self)

    def __truediv__(self, other: "Operand") -> "Expr":
        return _between("/", self, other)

    def __rtruediv__(self, other: float) -> "Expr":
        return _between("/", other, self)

    def __pow__(self, other: "Operand") -> "Expr":
        if isinstance(other, int) and other in (3, 4) and isinstance(self.value, np.ndarray):
            # Multiplying is ten times as quick as numpy's general power.
            square = self.value * self.value
            return Expr(square * (self.value if other == 3 else square), "", "^", (self, Expr(float(other))))
        return _between("^", self, other)

    def __rpow__(self, other: float) -> "Expr":
        return _between("^", other, self)

    def __neg__(self) -> "Expr":
        return _apply("neg", self)

    def __lt__(self, other: "Operand") -> "Expr":
        return _between("<", self, other)

    def __le__(self, other: "Operand") -> "Expr":
        return _between("<=", self, other)

    def __gt__(self, other: "Operand") -> "Expr":
        return _between("<", other, self)

    def __ge__(self, other: "Operand") -> "Expr":
        return _between("<=", other, self)

    def __bool__(self) -> bool:
        """A comparison is its outcome. Any other formula is true, also at 0, so that `own or default` works."""
        return bool(self.value) if self.operation in ("<", "<=") else True


Operand = Expr | float
PI = Expr(np.pi, "π")


def as_expr(operand: Any) -> Expr:
    return operand if isinstance(operand, Expr) else Expr(_as_floats(operand))


def as_number(operand: Any) -> Expr:
    """It prints as a bare number, and stays a formula in a workbook."""
    return Expr(_as_floats(operand.value), origin=operand) if isinstance(operand, Expr) else as_expr(operand)


def unprinted(value: Any, operation: str, *operands: Expr) -> Expr:
    """Returns an operation that only a workbook spells out."""
    return Expr(value, origin=Expr(value, "", operation, operands))


def _apply(operation: str, operand: Operand) -> Expr:
    node = operand if isinstance(operand, Expr) else Expr(float(operand))
    return Expr(_OPERATIONS[operation](node.value), "", operation, (node,))


def _between(operation: str, left: Operand, right: Operand) -> Expr:
    left = left if isinstance(left, Expr) else Expr(float(left))
    right = right if isinstance(right, Expr) else Expr(float(right))
    return Expr(_OPERATIONS[operation](left.value, right.value), "", operation, (left, right))


def sqrt(x: Operand) -> Expr:
    return _apply("sqrt", x)


def exp(x: Operand) -> Expr:
    return _apply("exp", x)


def ln(x: Operand) -> Expr:
    return _apply("ln", x)


def log10(x: Operand) -> Expr:
    return _apply("log", x)


def sin(radians: Operand) -> Expr:
    return _apply("sin", radians)


def cos(radians: Operand) -> Expr:
    return _apply("cos", radians)


def tan(radians: Operand) -> Expr:
    return _apply("tan", radians)


def radians(degrees: Operand) -> Expr:
    return degrees * PI / 180


def asin(x: Operand) -> Expr:
    return _apply("asin", x)


def minimum(a: Operand, b: Operand) -> Expr:
    return _between("min", a, b)


def maximum(a: Operand, b: Operand) -> Expr:
    return _between("max", a, b)


def clip(x: Operand, low: Operand, high: Operand) -> Expr:
    return minimum(maximum(x, low), high)


def either(condition: Any, if_true: Expr, if_false: Expr) -> Expr:
    """Returns one of two formulas per element. Only the one that applies is printed."""
    test = condition if isinstance(condition, Expr) else Expr(condition)
    return Expr(np.where(test.value, if_true.value, if_false.value), "", "if", (test, if_true, if_false))


@dataclass(frozen=True, eq=False)
class Step:
    """This is one line of a worked calculation. A given or solved value has a bare number as its `expr`."""

    symbol: str
    expr: Expr
    unit: str
    label: str
    ref: str = ""
    solved: bool = False
    """The value comes from a search, a sum or a solver, so no formula leads to it."""
    limit: float | None = None
    """This is a value that this one is checked against. Rounding never carries it onto or across that limit."""

    @property
    def caption(self) -> str:
        return arranged("{label} ({source})", label=self.label, source=self.ref) if self.ref else self.label


class Sheet:
    """These are the steps of a worked calculation, in the order in which they were computed."""

    def __init__(self, title: str = "") -> None:
        self.title = title
        self.steps: list[Step] = []

    def given(self, symbol: str, value: Any, unit: str, label: str, ref: str = "") -> Expr:
        return self._add(Step(symbol, as_number(value), unit, label, ref))

    def solved(self, symbol: str, value: Any, unit: str, label: str, ref: str = "") -> Expr:
        return self._add(Step(symbol, as_number(value), unit, label, ref, solved=True))

    def step(self, symbol: str, expr: Expr, unit: str, label: str, ref: str = "", limit: float | None = None) -> Expr:
        return self._add(Step(symbol, expr, unit, label, ref, limit=limit))

    def __getitem__(self, symbol: str) -> Expr:
        """Returns the latest step with this symbol, for use in a further formula."""
        return next(
            Expr(step.expr.value, symbol, origin=step) for step in reversed(self.steps) if step.symbol == symbol
        )

    def at(self, index: int, title: str) -> "Sheet":
        """This calculation on arrays, for one of their elements."""
        moved: dict[Step, Step] = {}
        for step in self.steps:
            moved[step] = Step(**{**vars(step), "expr": step.expr.at(index, moved)})
        sheet = Sheet(title)
        sheet.steps = list(moved.values())
        return sheet

    def copy(self, title: str = "") -> "Sheet":
        """To add further steps to, leaving this sheet as it is."""
        sheet = Sheet(title or self.title)
        sheet.steps = list(self.steps)
        return sheet

    def _add(self, step: Step) -> Expr:
        value = step.expr.value
        if not (math.isfinite(value) if isinstance(value, float) else np.isfinite(value).all()):
            raise InputError(
                msg(
                    "With these inputs, {symbol} ({label}) has no finite value.",
                    symbol=step.symbol.replace("_", ""),
                    label=step.label,
                )
            )
        self.steps.append(step)
        return Expr(step.expr.value, step.symbol, origin=step)


@dataclass(frozen=True, eq=False)
class SparseSheet:
    """This is a sheet that was computed on the `valid` elements only, since a sheet holds no NaN."""

    valid: Mask
    sheet: Sheet

    def __getitem__(self, symbol: str) -> Floats:
        """Returns a value of the sheet for every element, NaN where there is none."""
        return self.spread(self.sheet[symbol].array)

    def spread(self, for_valid: Floats) -> Floats:
        values = np.full(self.valid.size, np.nan)
        values[self.valid] = for_valid
        return values

    def spread_formula(self, for_valid: Expr) -> Expr:
        return for_valid.pick(np.where(self.valid, np.cumsum(self.valid) - 1, -1))

    def sheet_at(self, index: int, title: str = "") -> Sheet:
        return self.sheet.at(int(np.count_nonzero(self.valid[:index])), title)


def _as_floats(value: Any) -> Any:
    return np.asarray(value, dtype=float) if np.ndim(value) else float(value)
