"""The six topics have one shape, so that whoever knows one knows all."""

import ast
import re

import pytest

from geocore.project.topics import TOPICS
from tests.shared_data import ROOT

ROOMS = {"inputs", "methods", "calculate", "original", "views"}
VIEWS = {"verdict", "plots", "tables", "worked"}


def names_in(folder):
    return {path.stem for path in folder.iterdir()} - {"__init__", "__pycache__"}


@pytest.mark.parametrize("topic", TOPICS)
def test_a_topic_has_the_same_rooms_as_the_others(topic):
    folder = ROOT / "geocore" / topic
    assert names_in(folder) - {"result"} == ROOMS
    assert names_in(folder / "views") == VIEWS
    assert {"methods", "views", "test_calculate"} <= names_in(ROOT / "tests" / topic)


@pytest.mark.parametrize("topic", TOPICS)
def test_no_method_takes_the_whole_of_its_inputs_or_its_result(topic):
    paths = (ROOT / "geocore" / topic / "methods").rglob("*.py")
    whole = re.compile(rf"\b{topic.title()}(Inputs|Result)\b")
    assert [path.name for path in paths if whole.search(path.read_text("utf-8"))] == []


def test_the_ui_has_four_rooms():
    assert names_in(ROOT / "geocore" / "ui") == {"server", "screens", "forms", "drawing"}


def docstrings(source):
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant) and isinstance(node.value.value, str):
            yield node.value.value.strip()


@pytest.mark.parametrize("package", sorted(path.parent.name for path in (ROOT / "geocore").glob("*/__init__.py")))
def test_no_docstring_is_a_riddle(package):
    """It catches the commonest kind: one that starts as the tail of a sentence."""
    tail = re.compile(r"(Of|With|By|For|From|To|In|At|On|As|Per|Also|Else|Then|Only|Not|Each with)\b[^,:;]*?\.(\s|$)")
    found = [
        f"{path.name}: {text[:50]}"
        for path in (ROOT / "geocore" / package).rglob("*.py")
        for text in docstrings(path.read_text("utf-8"))
        if tail.match(text) and not re.search(r"\b(is|are|has|have|counts?|holds?)\b", tail.match(text)[0])
    ]
    assert found == []


@pytest.mark.parametrize("package", [*TOPICS, "ground", "piles"])
def test_every_cache_of_results_is_the_one_that_is_bounded_by_bytes(package):
    paths = (ROOT / "geocore" / package).rglob("*.py")
    assert [path.name for path in paths if "lru_cache" in path.read_text("utf-8")] == []
