"""A formula step as equations that Word can edit (Office Math)."""

import re
from html import escape

from geocore.core.formula import Step
from geocore.export.notation import Notation
from geocore.export.wording import Wording


def _upright(text: str) -> str:
    return f'<m:r><m:rPr><m:nor/></m:rPr><m:t xml:space="preserve">{escape(text)}</m:t></m:r>'


def _symbol(name: str) -> str:
    base, _, subscript = name.replace("'", "′").partition("_")
    text = _upright(base) if sum(letter.isascii() for letter in base) > 1 else escape(base)
    return f"<m:sSub><m:e>{text}</m:e><m:sub>{_upright(subscript)}</m:sub></m:sSub>" if subscript else text


_POWER = "<m:sSup><m:e>%s</m:e><m:sup>%s</m:sup></m:sSup>"
_OFFICE = Notation(
    _symbol,
    lambda unit: _upright(f" {unit}"),
    digits=_upright("%s"),
    times_ten="%s×" + _POWER % ("10", "%d"),
    brackets="<m:d><m:e>%s</m:e></m:d>",
    fraction="<m:f><m:num>%s</m:num><m:den>%s</m:den></m:f>",
    power=_POWER,
    root='<m:rad><m:radPr><m:degHide m:val="1"/></m:radPr><m:deg/><m:e>%s</m:e></m:rad>',
    product="⋅",
    function=_upright("%s"),
    separator=_upright("; "),
)
_SHORT_CHARACTERS, _WIDE_CHARACTERS = 44, 66


def equations(step: Step, say: Wording) -> list[str]:
    """Returns one equation for each line. Word wraps an equation badly, so a long one gets a line for each side."""
    symbol, *sides = _OFFICE.sides(step, say)
    lines = [f"{symbol}={sides[0]}"]
    for side in sides[1:]:
        if _length(lines[-1] + side) < _SHORT_CHARACTERS:
            lines[-1] += f"={side}"
        else:
            lines.append(f"{_upright(' ')}={side}")
    return [f"<m:oMath>{_in_runs(line)}</m:oMath>" for line in lines]


def is_wide(equation: str) -> bool:
    return _length(equation) > _WIDE_CHARACTERS


def _length(markup: str) -> int:
    return len(re.sub("<[^>]*>| ", "", markup))


def _in_runs(markup: str) -> str:
    """The signs and letters between the tags become runs of their own."""

    def run(found: re.Match[str]) -> str:
        text = (found[1] or "").replace(" ", "").replace("-", "−")
        return found[0] if found[1] is None else f"<m:r><m:t>{text}</m:t></m:r>" if text else ""

    return re.sub("<m:r>.*?</m:r>|<[^>]*>|([^<]+)", run, markup)
