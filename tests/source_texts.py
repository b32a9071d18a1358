"""Finds the words in a source file that stand outside a message, and messages that are glued to something."""

import ast
import re

MARKERS = {"msg": 1, "msg_in": 2, "plural": 2}
"""The functions that mark a message, with the number of literals that each takes."""
# What these are given is never shown to a user, or is matched against a user's file.
_NO_TEXT_CALLS = re.compile(
    r"(compile|match|fullmatch|search|sub|findall|finditer|split|execute|executemany|startswith|endswith|removeprefix"
    r"|removesuffix|partition|rpartition|get|getattr|setdefault|pop|TypeVar|ParamSpec|AssertionError|decode|encode"
    r"|Option|Argument|Formula|original_sheet|find|iter|qn|OxmlElement|parse_xml|add_style)$"
)
_NO_TEXT_KEYWORDS = {"aliases", "synonyms", "key", "pattern", "css", "kind", "symbol", "textcoords", "xycoords", "loc"}
_WORDS = re.compile(r"(?<![\w;.\\<=/-])(?:[A-Z][a-z]{2,}(?![\w;=(])|[A-Za-z][a-z]+,? (?:\(|[a-z]{2,}(?![\w=(;-])))")
_MARKUP = re.compile(r"</?\w+[ />:]|\b(SELECT|INSERT|UPDATE|CREATE|PRAGMA|NOT NULL)\b|=>|^gc-|^#")
EXEMPT = "# Not a message"
"""On a statement's first line, or the line above it, followed by the reason."""


def _called(node):
    return getattr(node.func, "id", None) or getattr(node.func, "attr", "")


def _is_message(node):
    return isinstance(node, ast.Call) and _called(node) in MARKERS


def _literal(node):
    if isinstance(node, ast.JoinedStr):
        return "".join(part.value if isinstance(part, ast.Constant) else "xx" for part in node.values), "".join(
            part.value for part in node.values if isinstance(part, ast.Constant)
        )
    return node.value, node.value


def is_prose(node):
    whole, own = _literal(node)
    return bool(_WORDS.search(whole) and re.search("[A-Za-z]{2}", own) and not _MARKUP.search(whole))


def _children(node, lines):
    """The parts of a node in which a text for a user could stand."""
    if isinstance(node, ast.stmt) and EXEMPT in "".join(lines[max(node.lineno - 2, 0) : node.lineno]):
        return []
    if isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant):
        return []
    if isinstance(node, ast.Assign) and getattr(node.targets[0], "id", "") == "__all__":
        return []
    if isinstance(node, ast.keyword) and node.arg in _NO_TEXT_KEYWORDS:
        return []
    if isinstance(node, ast.Subscript) and getattr(node.value, "id", "") == "Literal":
        return []
    if isinstance(node, ast.arg):
        return []
    if _is_message(node):
        return [*node.args[MARKERS[_called(node)] :], *node.keywords]
    if isinstance(node, ast.Call) and _NO_TEXT_CALLS.fullmatch(_called(node)):
        return [node.func, *(one for one in node.args if not isinstance(one, ast.Constant | ast.JoinedStr))]
    returns = getattr(node, "returns", None)
    return [child for child in ast.iter_child_nodes(node) if child is not returns]


def nodes_with_text(source):
    lines, waiting = source.splitlines(), [ast.parse(source)]
    while waiting:
        yield (node := waiting.pop())
        if not isinstance(node, ast.JoinedStr):
            waiting += _children(node, lines)


def is_text(node):
    return isinstance(node, ast.JoinedStr) or (isinstance(node, ast.Constant) and isinstance(node.value, str))


def faults(source):
    """Each fault with its line."""
    for node in nodes_with_text(source):
        if is_text(node) and is_prose(node):
            yield node.lineno, f"words outside a message: {_literal(node)[0][:60]!r}"
        elif isinstance(node, ast.BinOp | ast.AugAssign) and any(map(_is_message, ast.iter_child_nodes(node))):
            yield node.lineno, "a message is glued with + or *"
        elif isinstance(node, ast.JoinedStr) and any(map(_is_message, ast.walk(node))):
            yield node.lineno, "a message stands in an f-string"
        elif _is_message(node):
            yield from ((node.lineno, fault) for fault in _message_faults(node))


def _message_faults(node):
    literals = node.args[: MARKERS[_called(node)]]
    if not all(isinstance(one, ast.Constant) for one in literals):
        yield "a message's template is not a literal"
        return
    template = literals[-1].value
    if template != template.strip() or template[:1] in ",;.:":
        yield f"a fragment: {template[:60]!r}"
    given = {keyword.arg for keyword in node.keywords}
    if given and None not in given and given != set(re.findall(r"\{(\w+)", template)) - ({"count"} - given):
        yield f"its arguments differ from its placeholders: {template[:60]!r}"


FOR_OPERATORS = (
    "cli.py",
    "project/backup.py",
    "ui/server/launch.py",
    "ui/server/settings.py",
    "ui/server/application.py",
)
"""What these print is for whoever runs the commands and the server, and stays English."""
