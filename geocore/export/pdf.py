"""A report as PDF. All text travels as JSON, so none of it is ever read as Typst markup."""

import json
from collections.abc import Sequence
from importlib.resources import files
from typing import Any

import typst

from geocore.core.formula import Sheet
from geocore.core.plot import Plot
from geocore.export.drawing import svg
from geocore.export.notation import Notation
from geocore.export.report import CONCLUSIONS, CONTENTS, PAGE, Grid, Part, Progress, report
from geocore.export.wording import Wording
from geocore.project import Calculation, Project

_UNBROKEN_CHARACTERS = 32


def _symbol(name: str) -> str:
    base, _, subscript = name.partition("_")
    letters = base.rstrip("'")
    style = "upright" if sum(letter.isascii() for letter in letters) > 1 else "italic"
    return f'{style}("{letters}"){base[len(letters) :]}' + (f'_("{subscript}")' if subscript else "")


# Not a message: this is how Typst spells a formula.
_TYPST = Notation(
    _symbol,
    lambda unit: f' thin upright("{unit}")',
    digits='"%s"',
    times_ten="%s times 10^(%d)",
    brackets=" lr((%s))",
    fraction="frac(%s, %s)",
    power="%s^(%s)",
    root="sqrt(%s)",
    product="dot",
    function='op("%s")',
    separator=' ";" thin ',
)


def pdf_report(
    project: Project, calculations: Sequence[Calculation], full: bool = True, progress: Progress = lambda share: None
) -> bytes:
    made = report(project, calculations, full, lambda share: progress(0.2 * share))
    parts = []
    for done, part in enumerate(made.parts):
        progress(0.2 + 0.7 * done / len(made.parts))
        parts.append({"kind": type(part).__name__, **_json(part, made.say)})
    head = {name: getattr(made, name) for name in ("title", "kind", "details", "verdicts")}
    head["words"] = {"conclusions": made.say(CONCLUSIONS), "contents": made.say(CONTENTS), "page": made.say(PAGE)}
    content = json.dumps(head | {"logo": made.logo and list(made.logo), "parts": parts})
    template = (files("geocore.export") / "report.typ").read_bytes()
    return typst.compile(template, sys_inputs={"report": content}, ignore_system_fonts=True)


def _json(part: Part, say: Wording) -> dict[str, Any]:
    if isinstance(part, Plot):
        return {"title": part.title, "svg": svg(part, say.mark)}
    if isinstance(part, Sheet):
        steps = [
            {"label": say(step.label), "ref": say(step.ref), "math": _TYPST.sides(step, say)} for step in part.steps
        ]
        return {"title": say(part.title), "steps": steps}
    if isinstance(part, Grid):
        rows = [[(_breakable(text), fails) for text, fails in row] for row in part.rows]
        return vars(part) | {"rows": rows, "shares": part.shares, "is_short": part.is_short}
    return vars(part)


def _breakable(text: str) -> str:
    """A checksum or a long file name has no spaces to wrap at."""
    size = _UNBROKEN_CHARACTERS
    return " ".join("\n".join(word[i : i + size] for i in range(0, len(word), size)) for word in text.split(" "))
