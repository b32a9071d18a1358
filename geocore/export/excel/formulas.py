"""A formula's tree as an Excel formula, followed back to the cells of its inputs and of earlier steps."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from geocore.core.formula import Expr, Step, Typed
from geocore.export.excel.cells import Address, Formula, Page
from geocore.export.input_tables import Entry

_COMPARISON, _SUM, _PRODUCT, _POWER, _ATOM = range(5)
_BINDING = {"<": _COMPARISON, "<=": _COMPARISON, "+": _SUM, "-": _SUM, "*": _PRODUCT, "/": _PRODUCT, "^": _POWER}
_FUNCTIONS = {"log": "LOG10"}
_LONGEST, _MOST_ARGUMENTS = 8000, 250
"""Excel takes 8192 characters and 255 arguments."""
_HALVINGS = 30
_Text = tuple[str, int]


def element(value: Any, index: int) -> float:
    return float(value[index] if np.ndim(value) else value)


def _number(value: float) -> _Text:
    if not math.isfinite(value):
        return "NA()", _ATOM
    text = f"{value:.15g}".upper()
    return (f"({text})" if value < 0 else text), _ATOM


class Formulas:
    def __init__(self, inputs: dict[Entry, Address], searches: Page) -> None:
        self.inputs, self._searches = inputs, searches
        self.used: set[Entry] = set()
        self.placed: dict[Step, Address] = {}
        self._by_owner = {(id(entry.owner), entry.name): entry for entry in inputs}
        # A cache may hold an equal copy of the inputs.
        self._by_value: dict[object, Entry | None] = {}
        for entry in inputs:
            key = (type(entry.owner), entry.name, entry.value)
            self._by_value[key] = None if key in self._by_value else entry
        self._same: dict[tuple[str, ...], Address] = {}
        self._done: dict[tuple[Step, int], _Text] = {}
        self._varied: dict[Step, Address] = {}
        self._search_count = 0

    def entry(self, leaf: Expr) -> Entry | None:
        if not isinstance(origin := leaf.origin, Typed):
            return None
        kind = origin.owner if isinstance(origin.owner, type) else type(origin.owner)
        return self._by_owner.get((id(origin.owner), origin.name)) or self._by_value.get(
            (kind, origin.name, leaf.value)
        )

    def share(self, step: Step, address: Address) -> Address:
        """Returns the one cell for this number, wherever a step of that name has it."""
        return self._same.setdefault((step.symbol, step.label, _number(float(step.expr))[0]), address)

    def of_step(self, step: Step, address: Address) -> list[Formula | float | None]:
        """Its cells. A step that is not shown itself, but is the same as one that is, then refers to these."""
        cells: list[Formula | float | None] = []
        for index in range(np.size(step.expr.value)):
            value, own = element(step.expr.value, index), address.right(index)
            if self.placed[step] != address:
                cells.append(Formula(str(self.placed[step].right(index)), value))
                continue
            text = self._text(step.expr, index)[0]
            key = (step.symbol, step.label, text)
            if "!" in text:
                self._same.setdefault(key, own)
            elif key in self._same:
                text = str(self._same[key])
            cells.append(_cell(text, value))
        return cells

    def cell(self, expr: Expr, index: int = 0) -> Formula | float | None:
        value = element(expr.value, index)
        return _cell(self._text(expr, index)[0], value) if math.isfinite(value) else None

    def _text(self, expr: Expr, index: int) -> _Text:
        """Returns the text, and how tightly it binds."""
        if not expr.operation:
            return self._leaf(expr, index)
        operands = expr.operands
        match expr.operation:
            case "pick":
                position = int(element(operands[1].value, index))
                return _number(math.nan) if position < 0 else self._text(operands[0], position)
            case "column":
                return self._text(operands[index], 0)
            case "running":
                return self._running(operands[0], index)
            case "root":
                return str(self._search(expr)), _ATOM
            case "if" if "!" not in self._text(operands[0], index)[0]:
                return self._text(operands[1 if element(operands[0].value, index) else 2], index)
        parts = [self._text(operand, index) for operand in operands]
        if expr.operation == "neg":
            # Excel reads -a^2 as (-a)^2.
            return f"(-{_bracketed(parts[0], _ATOM)})", _ATOM
        if (binding := _BINDING.get(expr.operation)) is not None:
            left = _bracketed(parts[0], _ATOM if binding == _POWER else binding)
            return f"{left}{expr.operation}{_bracketed(parts[1], binding + 1)}", binding
        if len(parts) > _MOST_ARGUMENTS:
            return _number(element(expr.value, index))
        return _call(_FUNCTIONS.get(expr.operation, expr.operation.upper()), parts)

    def _leaf(self, leaf: Expr, index: int) -> _Text:
        origin, value = leaf.origin, element(leaf.value, index)
        if entry := self.entry(leaf):
            self.used.add(entry)
            return str(self.inputs[entry]), _ATOM
        if isinstance(origin, Step):
            return self._step(origin, index if np.ndim(leaf.value) else 0)
        if isinstance(origin, Expr) and "!" in (text := self._text(origin, index))[0]:
            return text
        return ("PI()", _ATOM) if leaf.symbol == "π" else _number(value)

    def _step(self, step: Step, index: int) -> _Text:
        if step in self._varied or step in self.placed:
            return str(self._varied.get(step) or self.placed[step].right(index)), _ATOM
        if self._varied or (step, index) not in self._done:
            text = self._text(step.expr, index)
            text = text if "!" in text[0] else _number(element(step.expr.value, index))
            same = self._same.get((step.symbol, step.label, text[0]))
            text = text if same is None else (str(same), _ATOM)
            if self._varied:
                return text
            self._done[step, index] = text
        return self._done[step, index]

    def _running(self, values: Expr, index: int) -> _Text:
        if isinstance(values.origin, Step) and (first := self.placed.get(values.origin)):
            return f"SUM({first}:{str(first.right(index)).partition('!')[2]})", _ATOM
        return _call("SUM", [self._text(values, earlier) for earlier in range(index + 1)])

    def _search(self, expr: Expr) -> Address:
        """Returns a column that halves the range on a log scale, since a workbook cannot iterate."""
        falling, target, x, low, high = expr.operands
        assert isinstance(x.origin, Step)
        step, wanted = x.origin, _bracketed(self._text(target, 0), _SUM)

        def at(address: Address) -> str:
            self._varied = {step: address}
            text = self._text(falling, 0)[0]
            self._varied = {}
            return text

        start = Address(self._searches.name, self._searches.row, self._search_count)
        if (known := self._same.setdefault((at(Address("", 0, 0)), wanted), start)) == start:
            self._search_count += 1
            ratio, value = math.sqrt(float(high) / float(low)), math.sqrt(float(high) * float(low))
            cells: list[Formula | float] = [value]
            for row in range(_HALVINGS):
                ratio, before = math.sqrt(ratio), start.down(row)
                value *= ratio if value < float(expr) else 1 / ratio
                cells.append(Formula(f"{before}*{ratio:.15g}^IF({at(before)}>{wanted},1,-1)", value))
            self._searches.put(start, cells, "live", decimals=4, downward=True, name="a search")
        return known.down(_HALVINGS)


def _cell(text: str, value: float) -> Formula | float:
    return Formula(text, value) if "!" in text and len(text) <= _LONGEST else value


def _bracketed(part: _Text, at_least: int) -> str:
    return part[0] if part[1] >= at_least else f"({part[0]})"


def _call(function: str, parts: Sequence[_Text]) -> _Text:
    return f"{function}({','.join(text for text, _ in parts)})", _ATOM
