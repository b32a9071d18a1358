"""A formula step in LaTeX: in symbols, and with its numbers filled in."""

import re
import unicodedata

from geocore.core.formula import Expr, Step
from geocore.core.numbers import significant

_SUM, _PRODUCT, _POWER, _ATOM = range(4)
_SIGNS = {"+": ("+", _SUM), "-": ("-", _SUM), "*": (r"\cdot", _PRODUCT)}
_FUNCTIONS = {"asin": "arcsin"}
_UNIT_SIGNS = {"%": r"\%", "²": "^2", "³": "^3", "⁴": "^4", "√": r"\surd ", " ": r"\ "}


def symbol(name: str) -> str:
    base, _, subscript = name.partition("_")
    letters = base.rstrip("'")
    upright = len(re.sub("[^A-Za-z]", "", letters)) > 1
    text = (rf"\mathrm{{{_greek(letters)}}}" if upright else _greek(letters)) + base[len(letters) :]
    return rf"{text}_{{\mathrm{{{_greek(subscript).replace(';', '{;}')}}}}}" if subscript else text


def in_symbols(step: Step) -> str | None:
    """None for a value that no formula leads to."""
    expr = _applying(step.expr)
    return _latex(expr, False)[0] if expr.operation or expr.symbol else None


def in_numbers(step: Step) -> str | None:
    expr = _applying(step.expr)
    return _latex(expr, True)[0] if expr.operation else None


def outcome(step: Step) -> str:
    value, digits = float(step.expr), 4
    if step.limit is not None and value != step.limit:
        while digits < 15 and significant(value, digits) == significant(step.limit, digits):
            digits += 1
    unit = "".join(_UNIT_SIGNS.get(sign, sign) for sign in step.unit)
    return _number(value, digits) + (rf"\ \mathrm{{{unit}}}" if unit else "")


def _greek(text: str) -> str:
    def command(letter: re.Match[str]) -> str:
        name = unicodedata.name(letter[0]).split()[-1]
        return "\\" + (name.capitalize() if letter[0].isupper() else name.lower()) + " "

    return re.sub("[Α-ω]", command, text)


def _number(value: float, digits: int) -> str:
    mantissa, _, exponent = significant(value, digits).replace("−", "-").partition("e")
    return rf"{mantissa}\times 10^{{{int(exponent)}}}" if exponent else mantissa


def _applying(expr: Expr) -> Expr:
    while expr.operation == "if":
        expr = expr.operands[1 if expr.operands[0].value else 2]
    return expr


def _latex(expr: Expr, numbers: bool) -> tuple[str, int]:
    """The text, and how tightly it binds."""
    expr = _applying(expr)
    if not expr.operation:
        if expr.symbol and (not numbers or expr.symbol == "π"):
            return symbol(expr.symbol), _ATOM
        text = _number(float(expr), 4 if expr.symbol else 10)
        return text, _SUM if text.startswith("-") else _PRODUCT if "times" in text else _ATOM
    parts = [_latex(operand, numbers) for operand in expr.operands]

    def part(index: int, at_least: int = _SUM) -> str:
        text, binding = parts[index]
        return (
            text
            if binding >= at_least and not (index and at_least and text.startswith("-"))
            else rf"\left({text}\right)"
        )

    match expr.operation:
        case "/":
            return rf"\frac{{{part(0)}}}{{{part(1)}}}", _POWER
        case "^":
            return f"{{{part(0, _ATOM)}}}^{{{part(1)}}}", _POWER
        case "neg":
            return f"-{part(0, _PRODUCT)}", _PRODUCT
        case "sqrt":
            return rf"\sqrt{{{part(0)}}}", _POWER
        case "+" | "-" | "*":
            sign, binding = _SIGNS[expr.operation]
            right = _SUM if expr.operation == "+" and not parts[1][0].startswith("-") else _PRODUCT
            return f"{part(0, binding)} {sign} {part(1, right)}", binding
    arguments = r";\ ".join(text for text, _ in parts)
    return rf"\{_FUNCTIONS.get(expr.operation, expr.operation)}\left({arguments}\right)", _POWER
