"""A formula step in LaTeX, for the screen."""

import re
import unicodedata

from geocore.export.notation import Notation

_UNIT_SIGNS = {"%": r"\%", "²": "^2", "³": "^3", "⁴": "^4", "√": r"\surd ", " ": r"\ "}


def _symbol(name: str) -> str:
    base, _, subscript = name.partition("_")
    letters = base.rstrip("'")
    upright = len(re.sub("[^A-Za-z]", "", letters)) > 1
    text = (rf"\mathrm{{{_greek(letters)}}}" if upright else _greek(letters)) + base[len(letters) :]
    return rf"{text}_{{\mathrm{{{_greek(subscript).replace(';', '{;}')}}}}}" if subscript else text


def _greek(text: str) -> str:
    def command(letter: re.Match[str]) -> str:
        name = unicodedata.name(letter[0]).split()[-1]
        return "\\" + (name.capitalize() if letter[0].isupper() else name.lower()) + " "

    return re.sub("[Α-ω]", command, text)


def _unit(unit: str) -> str:
    return rf"\ \mathrm{{{''.join(_UNIT_SIGNS.get(sign, sign) for sign in unit)}}}"


LATEX = Notation(
    _symbol,
    _unit,
    digits="%s",
    times_ten=r"%s\times 10^{%d}",
    brackets=r"\left(%s\right)",
    fraction=r"\frac{%s}{%s}",
    power="{%s}^{%s}",
    root=r"\sqrt{%s}",
    product=r"\cdot",
    function=r"\%s",
    separator=r";\ ",
    comma="{,}",
)
