"""What programs may rely on. A line in public_api.txt is a promise: add to it, but never change or remove one."""

import dataclasses
import importlib
import inspect
import re
import subprocess
import sys

import typer

from geocore import cli
from geocore.core.inputs import Inputs
from geocore.project.starting import examples
from geocore.project.topics import TOPICS
from geocore.ui.screens.shell import PAGES
from tests.shared_data import ROOT

PACKAGES = ["geocore", "geocore.ground", "geocore.project", *(f"geocore.{topic}" for topic in TOPICS)]
BY_THE_USER = ("Ground", "Project")
"""The dataclasses that programs make themselves."""


def parameters(function):
    """Those that can be given by position."""
    listed = [one for one in inspect.signature(function).parameters.values() if one.kind != one.KEYWORD_ONLY]
    return [f"{number} {one.name}" + " optional" * (one.default is not one.empty) for number, one in enumerate(listed)]


def offered():
    for package in map(importlib.import_module, PACKAGES):
        for name in package.__all__:
            thing, full = getattr(package, name), f"{package.__name__}.{name}"
            yield full
            if inspect.isfunction(thing) or name in BY_THE_USER:
                yield from (f"{full}({parameter})" for parameter in parameters(thing))
            elif issubclass(thing, Inputs):
                for key, field in thing.model_fields.items():
                    plain = isinstance(field.default, str | float | int | None)
                    yield f"{full}.{key}" + (f" = {field.default!r}" if plain else "")
    for name, command in typer.main.get_command(cli.app).commands.items():
        yield from (f"geocore {name} {option}" for parameter in command.params for option in parameter.opts)
    yield from (f"page /{page}" for page in PAGES)
    for one in examples().calculations:
        yield from (f"result {one.topic} {value.key} [{value.unit}]" for value in examples().document(one).headline)


def test_the_public_api_is_what_was_promised():
    promised, now = set((ROOT / "tests/public_api.txt").read_text(encoding="utf-8").splitlines()), set(offered())
    assert sorted(promised - now) == [], "this breaks programs"
    assert sorted(now - promised) == [], "this is new: make it private, or promise it"


def test_the_attributes_in_the_docs_exist():
    """The table in docs/python.md, up to the attributes of attributes, which its examples use."""
    packages = [importlib.import_module(name) for name in (*PACKAGES, "geocore.core.document")]
    rows = re.findall(
        r"^\| `(\w+)` \| (.*?)(?:[;.] .*)? \|$", (ROOT / "docs/python.md").read_text("utf-8"), re.MULTILINE
    )
    assert len(rows) >= 10
    for name, attributes in rows:
        kind = next(getattr(package, name) for package in packages if hasattr(package, name))
        present = {*dir(kind), *(field.name for field in dataclasses.fields(kind))}
        assert set(re.findall(r"`(\w+)", attributes)) <= present, name


def test_the_six_topics_offer_the_same_names():
    for topic in TOPICS:
        names = set(importlib.import_module(f"geocore.{topic}").__all__)
        assert {"calculate", "document", f"{topic.title()}Inputs", f"{topic.title()}Result"} <= names


def test_a_script_loads_no_library_for_screens_or_reports():
    code = f"import sys, {', '.join(PACKAGES)}; print(*sys.modules)"
    loaded = set(subprocess.check_output([sys.executable, "-c", code], text=True).split())
    assert "numpy" in loaded and not loaded & {"streamlit", "plotly", "matplotlib", "pandas", "typst", "docx"}


def test_every_cache_with_arguments_is_bounded():
    names = [".".join(path.relative_to(ROOT).with_suffix("").parts) for path in (ROOT / "geocore").rglob("*.py")]
    modules = [importlib.import_module(name) for name in names if ".entry." not in name]
    caches = {name: thing for module in modules for name, thing in vars(module).items() if hasattr(thing, "cache_info")}
    unbounded = {name for name, one in caches.items() if one.cache_info().maxsize is None and parameters(one)}
    # These take a class or the number of a standard curve.
    assert unbounded <= {"declared", "curves"} < set(caches)
