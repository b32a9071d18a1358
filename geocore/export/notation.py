"""A formula step as text, in symbols and with its numbers filled in. The formats differ only in spelling."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from geocore.core.formula import Expr, Step
from geocore.core.numbers import significant
from geocore.export.wording import Wording

_SUM, _PRODUCT, _POWER, _ATOM = range(4)
_FUNCTIONS = {"asin": "arcsin"}


@dataclass(frozen=True)
class Notation:
    """The texts are templates for the % operator. Without one, a fraction or a power stays on the line."""

    symbol: Callable[[str], str]
    unit: Callable[[str], str]
    digits: str
    times_ten: str
    brackets: str
    fraction: str
    power: str
    root: str
    product: str
    function: str
    separator: str
    point: str = "."
    comma: str = ","
    """The decimal comma is spelled like this."""

    def sides(self, step: Step, say: Wording | None = None) -> list[str]:
        """Returns the step's symbol, and what it equals: in symbols, in numbers, and worked out."""
        say = say or Wording()
        own = self if say.mark == "." else replace(self, point=self.comma)
        step = replace(step, unit=say(step.unit))
        sides = dict.fromkeys(filter(None, (own.in_symbols(step), own.in_numbers(step), own.outcome(step))))
        return [self.symbol(step.symbol), *sides]

    def in_symbols(self, step: Step) -> str | None:
        """Returns None for a value that no formula leads to."""
        expr = _applying(step.expr)
        return self._text(expr, False)[0] if expr.operation or expr.symbol else None

    def in_numbers(self, step: Step) -> str | None:
        expr = _applying(step.expr)
        return self._text(expr, True)[0] if expr.operation else None

    def outcome(self, step: Step) -> str:
        value, digits = float(step.expr), 4
        if step.limit is not None and value != step.limit:
            while digits < 15 and significant(value, digits) == significant(step.limit, digits):
                digits += 1
        return self._number(value, digits) + (self.unit(step.unit) if step.unit else "")

    def _number(self, value: float, digits: int) -> str:
        mantissa, _, exponent = significant(value, digits).replace("−", "-").partition("e")
        text = "-" * mantissa.startswith("-") + self.digits % mantissa.lstrip("-").replace(".", self.point)
        return self.times_ten % (text, int(exponent)) if exponent else text

    def _text(self, expr: Expr, numbers: bool) -> tuple[str, int]:
        """Returns the text, and how tightly it binds."""
        expr = _applying(expr)
        if not expr.operation:
            if expr.symbol and (not numbers or expr.symbol == "π"):
                return self.symbol(expr.symbol), _ATOM
            text = self._number(float(expr), 4 if expr.symbol else 10)
            return text, _SUM if text.startswith("-") else _PRODUCT if "e" in significant(float(expr)) else _ATOM
        parts = [self._text(operand, numbers) for operand in expr.operands]

        def part(index: int, at_least: int = _SUM) -> str:
            text, binding = parts[index]
            bare = binding >= at_least and not (index and at_least and text.startswith("-"))
            return text if bare else self.brackets % text

        match expr.operation:
            case "/" if not self.fraction:
                return f"{part(0, _PRODUCT)} / {part(1, _POWER)}", _PRODUCT
            case "^" if not self.power:
                return f"{part(0, _ATOM)}^{part(1, _ATOM)}", _POWER
            case "/":
                return self.fraction % (part(0), part(1)), _POWER
            case "^":
                return self.power % (part(0, _ATOM), part(1)), _POWER
            case "neg":
                return f"-{part(0, _PRODUCT)}", _PRODUCT
            case "sqrt":
                return self.root % part(0), _POWER
            case "+" | "-" | "*":
                sign, binding = (self.product, _PRODUCT) if expr.operation == "*" else (expr.operation, _SUM)
                right = _SUM if expr.operation == "+" and not parts[1][0].startswith("-") else _PRODUCT
                return f"{part(0, binding)} {sign} {part(1, right)}", binding
        arguments = self.brackets % self.separator.join(text for text, _ in parts)
        return self.function % _FUNCTIONS.get(expr.operation, expr.operation) + arguments, _POWER


def _applying(expr: Expr) -> Expr:
    while expr.operation == "if":
        expr = expr.operands[1 if expr.operands[0].value else 2]
    return expr
