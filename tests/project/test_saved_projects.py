"""Project files as editors and zip programs save them again."""

import json

import pytest
from hypothesis import given, settings

from geocore import FileError
from geocore.bearing import BearingInputs
from geocore.project import Project
from geocore.project.file_format import from_bytes, to_json, to_zip
from tests.builders import gef, ground_of
from tests.ground.saved import cuts, damaged, zipped

PROJECT = Project("Zuidoëver €", ground_of([gef([1, 2], 5, name="Café")])).with_added("Hal", BearingInputs())
FILES = {"project.json": to_json(PROJECT).encode(), **PROJECT.ground.files}


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
@pytest.mark.parametrize("line_end", ["\r", "\r\n"])
def test_a_zip_with_an_edited_project_json(encoding, line_end):
    text = json.dumps(json.loads(to_json(PROJECT)), indent="\t", sort_keys=True, ensure_ascii=False)
    assert from_bytes(zipped(FILES | {"project.json": text.replace("\n", line_end).encode(encoding)})) == PROJECT


@pytest.mark.parametrize("folder", ["Werk 12/", "Werk 12\\"])
def test_a_zipped_folder(folder):
    files = {folder: b"", f"__MACOSX{folder[-1]}project.json": b"\0"} | {folder + n: c for n, c in FILES.items()}
    assert from_bytes(zipped(files)) == PROJECT


@pytest.mark.parametrize("encoding", ["utf-8", "cp437"])
def test_file_names_whose_encoding_the_zip_does_not_state(encoding):
    name = "Café.gef".encode(encoding)
    stand_in = "x" * len(name)
    content = zipped({"project.json": FILES["project.json"], stand_in: FILES["Café.gef"]})
    assert from_bytes(content.replace(stand_in.encode(), name)) == PROJECT


@pytest.mark.parametrize("content", [FILES["project.json"], to_zip(PROJECT)], ids=["json", "geocore"])
@settings(max_examples=60)
@given(cuts=cuts)
def test_a_damaged_project_opens_whole_or_is_refused(content, cuts):
    try:
        project = from_bytes(damaged(content, cuts), FILES.get)
    except FileError as error:
        assert error.cause
    else:
        assert from_bytes(to_zip(project)) == project
