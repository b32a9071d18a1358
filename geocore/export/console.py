"""Text for a console or a file whose code page lacks a sign. The sign is spelled out, and never dropped."""

import codecs
import io
import re
import unicodedata

_HANDLER = "geocore.spell_out"
_SIGNS = {
    **dict.fromkeys("−–—‒‐‑", "-"),
    **dict.fromkeys("’‘′", "'"),
    **dict.fromkeys("“”″", '"'),
    **dict.fromkeys("·⋅", "*"),
    **dict.fromkeys("µμ", "mu"),
    **{"×": "x", "÷": "/", "\u2044": "/", "±": "+/-", "≤": "<=", "≥": ">=", "≠": "!=", "≈": "~", "→": "->", "←": "<-"},
    **{"°": "deg", "√": "sqrt", "∫": "integral", "∞": "infinity", "§": "par.", "‰": "o/oo", "€": "EUR", "λ": "lambda"},
    **{"Ø": "O", "ø": "o", "ß": "ss", "✓": "[ok]", "✗": "[fails]", "⚠": "[!]"},
}
# Not a message: this is how Unicode names a letter.
_GREEK = re.compile(r"GREEK (SMALL|CAPITAL) LETTER (?:FINAL )?(\w+)")


def spell_out_on(stream: io.TextIOWrapper) -> None:
    codecs.register_error(_HANDLER, _replacement)
    stream.reconfigure(errors=_HANDLER)


def _replacement(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeEncodeError):
        raise error
    letter, before = error.object[error.start], error.object[max(error.start - 1, 0) : error.start]
    # Without the caret, 10⁴ would read as 104.
    return "^" * (_is_raised(letter) and not _is_raised(before)) + _in_ascii(letter), error.start + 1


def _is_raised(letter: str) -> bool:
    return bool(letter) and unicodedata.decomposition(letter).startswith("<super>")


def _in_ascii(letter: str) -> str:
    if letter.isascii() or letter in _SIGNS:
        return _SIGNS.get(letter, letter)
    if greek := _GREEK.fullmatch(unicodedata.name(letter, "")):
        return greek[2].lower() if greek[1] == "SMALL" else greek[2].title()
    if (parts := unicodedata.normalize("NFKD", letter)) != letter and "\u0338" not in parts:
        # A fraction stays apart from a whole number before it, and a letter sheds its accent.
        return " " * ("\u2044" in parts) + "".join(_in_ascii(one) for one in parts if not unicodedata.combining(one))
    return letter.encode("ascii", "backslashreplace").decode()
