"""A code page that lacks a sign loses none."""

import io
import os
import subprocess

import pytest

from geocore.export.console import spell_out_on
from geocore.project import Project, write_project
from geocore.project.starting import with_examples
from tests.browser.driver import GEOCORE
from tests.shared_data import ROOT


def printed(text, encoding):
    spell_out_on(stream := io.TextIOWrapper(io.BytesIO(), encoding))
    print(text, end="", file=stream, flush=True)
    return stream.buffer.getvalue().decode(encoding)


@pytest.mark.parametrize(
    ("text", "encoding", "spelled"),
    [
        ("NAP −12.25 m, γ ≥ 18 kN/m³, Zuidoëver", "cp1252", "NAP -12.25 m, gamma >= 18 kN/m³, Zuidoëver"),
        ("10⁻⁴ m³, 1½, ϕ′ = 30°, Δ ≠ 0, é", "ascii", "10^-4 m^3, 1 1/2, phi' = 30deg, Delta != 0, e"),
        ("≮ 港", "cp850", "\\u226e \\u6e2f"),
        ("−γ\udc80", "utf-8", "−γ\\udc80"),
    ],
)
def test_signs_are_spelled_out(text, encoding, spelled):
    assert printed(text, encoding) == spelled


def test_every_sign_that_geocore_writes_has_a_spelling():
    paths = [path for path in (ROOT / "geocore").rglob("*.py") if not {"ui", "readers"} & set(path.parts)]
    signs = {sign for path in paths for sign in path.read_text("utf-8") if not sign.isascii()}
    assert [sign for sign in signs if "\\" in printed(sign, "ascii") or not printed(sign, "ascii")] == []


def test_the_command_line_keeps_the_minus_in_windows_code_page(tmp_path):
    project = with_examples(Project("Quay"), "bearing")
    write_project(project.with_renamed("bearing-1", "Hall\x1b[2J"), tmp_path / "project.json")
    environment = os.environ | {"PYTHONIOENCODING": "cp1252"}
    out = subprocess.run([*GEOCORE, "run", tmp_path], env=environment, capture_output=True, check=True).stdout
    assert b"NAP -12.25 m" in out and b"?" not in out and b"\x1b" not in out
