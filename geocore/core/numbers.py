"""Numbers as people type them, and as geocore prints them."""

import math
import re
from collections.abc import Iterable
from decimal import ROUND_CEILING, ROUND_HALF_UP, Context, Decimal

from geocore.core.errors import InputError
from geocore.core.messages import Numeral, arranged, msg

_LONGEST = 60
_DASHES = str.maketrans(dict.fromkeys("−–—‒‐‑", "-"))
_SHAPE = re.compile(r"([+-]?) ?([0-9.,' ]*[0-9][.,]?)([eE][+-]?[0-9]{1,3})?")
_PLAIN = re.compile(r"[0-9]*([.,]?)[0-9]*")
_GROUPED = re.compile(r"[1-9][0-9]{0,2}([.,' ])[0-9]{3}(?:\1[0-9]{3})*(?:(?!\1)([.,])[0-9]*)?")
_OTHER_MARK = {".": ",", ",": "."}
_WIDE = Context(prec=400)


def _readings(text: str) -> dict[str, float]:
    """Returns what the text can mean, by the decimal mark that each meaning implies ("" for none)."""
    cleaned = " ".join(text.translate(_DASHES).replace("’", "'").split())
    shape = _SHAPE.fullmatch(cleaned) if len(cleaned) <= _LONGEST else None
    if shape is None:
        return {}
    sign, digits, exponent = shape[1], shape[2], shape[3] or ""
    found = {}
    if plain := _PLAIN.fullmatch(digits):
        found[plain[1]] = float(sign + digits.replace(",", ".") + exponent)
    if not exponent and (grouped := _GROUPED.fullmatch(digits)):
        mark = grouped[2] or _OTHER_MARK.get(grouped[1], "")
        found[mark] = float(sign + digits.replace(grouped[1], "").replace(",", "."))
    return {mark: value for mark, value in found.items() if math.isfinite(value)}


def is_number(text: str) -> bool:
    return bool(_readings(text))


def decimal_mark(cells: Iterable[str]) -> str:
    """Returns the decimal mark that the unambiguous cells agree on, or "" if they show none or both."""
    marks = {mark for cell in cells if len(found := _readings(cell)) == 1 for mark in found} - {""}
    return marks.pop() if len(marks) == 1 else ""


def parse_number(text: str, low: float = -math.inf, high: float = math.inf, mark: str = "") -> float:
    """Read a typed number. For `1.500` the limits decide, then the known decimal `mark`; else it asks.

    The limits only choose between readings: checking them is the caller's job.
    """
    found = _readings(text)
    if not found:
        raise InputError(msg("“{text}” is not a number.", text=shortened(text.strip())))
    allowed = {key: value for key, value in found.items() if low <= value <= high} or found
    if mark in allowed:
        return allowed[mark]
    if len(allowed) == 1 or not any(low <= value <= high for value in allowed.values()):
        return next(iter(allowed.values()))
    small, large = allowed.values()
    raise InputError(
        msg(
            "“{text}” can mean {small:g} or {large:g}. Type {typed} or {large:g}.",
            text=text.strip(),
            small=small,
            large=large,
            typed=as_typed(small),
        )
    )


def as_typed(value: float, low: float = -math.inf, high: float = math.inf) -> Numeral:
    """Returns the shortest text that `parse_number` reads back as this value, within these limits."""
    text = repr(float(value) + 0.0).removesuffix(".0")
    return Numeral(text + "0" if sum(low <= reading <= high for reading in _readings(text).values()) > 1 else text)


def fixed(value: float, decimals: int, *, upward: bool = False) -> Numeral:
    """Round as a spreadsheet does, or `upward` so that a unity check of 1.004 never prints as 1.00."""
    exact = Decimal(f"{value:.13g}")
    rounded = exact.quantize(Decimal(1).scaleb(-decimals), ROUND_CEILING if upward else ROUND_HALF_UP, _WIDE)
    return Numeral(f"{rounded if rounded else abs(rounded):f}".replace("-", "−"))


def rounded_down(value: float, decimals: int) -> float:
    """Rounds a factor of safety, where 0.996 must not print as 1.00."""
    return float(math.floor(round(value * 10**decimals, 9)) / 10**decimals)


def significant(value: float, digits: int = 4) -> Numeral:
    """Prints at least `digits` significant digits, whole numbers in full, and no trailing zeros."""
    if value == 0:
        return Numeral("0")
    if not 1e-6 <= abs(value) < 1e12:
        return Numeral(f"{value:.{digits - 1}e}".replace("-", "−"))
    text = fixed(value, max(digits - 1 - math.floor(math.log10(abs(value))), 0))
    return Numeral(text.rstrip("0").rstrip(".") if "." in text else text)


def nap(level_m: float) -> str:
    """Writes a level as Dutch drawings give it."""
    text = fixed(level_m, 2)
    return arranged("NAP {level} m", level=text if text.startswith("−") else Numeral(f"+{text}"))


def shortened(text: str, length: int = 40) -> str:
    return text if len(text) <= length else text[: length - 1] + "…"
