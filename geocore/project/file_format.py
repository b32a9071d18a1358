"""A project as `project.json` with its CPT files beside it, or both zipped as `.geocore`. See docs/projects.md."""

import base64
import io
import json
import unicodedata
import zipfile
from collections.abc import Callable
from pathlib import Path
from typing import Any

from pydantic import Field

from geocore import __version__
from geocore.core.archive import is_zip, unzip
from geocore.core.errors import FileError, InputError
from geocore.core.inputs import Inputs
from geocore.core.messages import msg
from geocore.core.text import decode, safe_file_name
from geocore.ground import Ground, GroundInputs
from geocore.project.database import SQLITE_START
from geocore.project.migrations import upgraded
from geocore.project.model import MAX_CALCULATIONS, NAME, Calculation, Project
from geocore.project.title_block import TitleBlock, as_logo
from geocore.project.topics import topic_named

FORMAT = 3
"""Earlier formats are read too: what they lack takes its default, or comes from `migrations`."""
MAIN_FILE = "project.json"
MAX_JSON_MB, MAX_JSON_DEPTH = 20, 30


class _StoredCalculation(Inputs):
    id: str = Field(pattern=r"^[\w-]{1,40}$")
    topic: str
    name: str = Field(min_length=1, max_length=NAME.longest)
    from_example: bool = False
    inputs: dict[str, Any]
    results: dict[str, float | None] = Field(default_factory=dict)
    computed_with: str | None = None


class _StoredProject(Inputs):
    format: int
    saved_with: str = ""
    name: str = Field(min_length=1, max_length=NAME.longest)
    title_block: TitleBlock = TitleBlock()
    logo: str | None = None
    used_ids: tuple[str, ...] = ()
    ground: GroundInputs = GroundInputs()
    calculations: tuple[_StoredCalculation, ...] = Field(default=(), max_length=MAX_CALCULATIONS)


def to_json(project: Project, indent: int | None = 2) -> str:
    """Every input is written, defaults too, so that a later default cannot change a stored calculation."""
    calculations = [
        {**vars(calculation), "inputs": calculation.inputs.model_dump(), "results": dict(calculation.results)}
        for calculation in project.calculations
    ]
    head = {"format": FORMAT, "saved_with": __version__, "name": project.name}
    head["title_block"] = project.title_block.model_dump()
    logo = {"logo": project.logo and base64.b64encode(project.logo).decode()}
    body = {
        "ground": project.ground.inputs.model_dump(),
        "calculations": calculations,
        "used_ids": sorted(project.used_ids),
    }
    return json.dumps(head | body | logo, indent=indent, ensure_ascii=False, allow_nan=False)


def from_json(text: str, file_named: Callable[[str], bytes | None]) -> Project:
    stored = _stored(text)
    files = {}
    for name in dict.fromkeys(profile.file for profile in stored.ground.profiles if profile.file is not None):
        if name != safe_file_name(name):
            raise FileError(
                "bad_path", msg("“{name}” is not a plain file name. CPT files lie beside project.json.", name=name[:80])
            )
        if (content := file_named(name)) is None:
            raise FileError("missing_file", msg("The CPT file {name} does not come with the project.", name=name))
        files[name] = content
    calculations = tuple(_calculation(one, stored.format) for one in stored.calculations)
    for what, keys in (
        (msg("Two CPTs or layer tables have the same name."), [profile.name for profile in stored.ground.profiles]),
        (msg("Two calculations have the same id."), [c.id for c in calculations]),
        (msg("Two calculations of one topic have the same name."), [f"{c.topic} {c.name}" for c in calculations]),
    ):
        if len(set(keys)) < len(keys):
            raise FileError("bad_project", what)
    return Project(
        stored.name,
        Ground(stored.ground, files),
        calculations,
        title_block=stored.title_block,
        logo=_logo(stored.logo),
        used_ids=frozenset(stored.used_ids),
    )


def _logo(text: str | None) -> bytes | None:
    try:
        content = base64.b64decode(text or "", validate=True)
    except ValueError:
        raise FileError("bad_logo", msg("The logo is damaged.")) from None
    return as_logo(content) if content else None


def _stored(text: str) -> _StoredProject:
    if len(text) > MAX_JSON_MB * 2**20:
        raise FileError("too_large", msg("project.json is larger than {max_json} MB.", max_json=MAX_JSON_MB))
    try:
        data = json.loads(text)
        json.dumps(data, ensure_ascii=False).encode()  # Refuses half a surrogate pair, which nothing could store.
    except json.JSONDecodeError as error:
        raise FileError(
            "not_a_project",
            msg("This is not valid JSON: see line {lineno}, column {colno}.", lineno=error.lineno, colno=error.colno),
        ) from None
    except (RecursionError, ValueError):
        raise FileError("not_a_project", msg("The JSON is nested too deeply, or holds an impossible value.")) from None
    if _depth(data) > MAX_JSON_DEPTH:
        raise FileError(
            "too_large", msg("project.json is nested more than {max_json_depth} deep.", max_json_depth=MAX_JSON_DEPTH)
        )
    if not isinstance(data, dict) or type(data.get("format")) is not int or data["format"] < 1:
        raise FileError("not_a_project", msg("This is not a geocore project: it states no format as a whole number."))
    if data["format"] > FORMAT:
        raise FileError(
            "newer_format", msg("This project has format {number}. It needs a newer geocore.", number=data["format"])
        )
    try:
        return _StoredProject(**data)
    except InputError as error:
        raise FileError(
            "bad_project", msg("At {place}: {error}", place=".".join(map(str, error.field)), error=error)
        ) from None


def _depth(data: Any) -> int:
    depth, level = 0, [data]
    while level := [item for item in level if isinstance(item, dict | list)]:
        depth += 1
        level = [inner for item in level for inner in (item.values() if isinstance(item, dict) else item)]
    return depth


def _calculation(stored: _StoredCalculation, stored_format: int) -> Calculation:
    try:
        inputs = upgraded(stored.topic, stored.inputs, stored_format)
        return Calculation(**{**vars(stored), "inputs": topic_named(stored.topic).inputs(**inputs)})
    except InputError as error:
        raise FileError("bad_project", msg("In “{name}”: {error}", name=stored.name, error=error)) from None


def to_zip(project: Project) -> bytes:
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr(MAIN_FILE, to_json(project))
        for name, content in project.ground.files.items():
            archive.writestr(name, content)
    return buffer.getvalue()


def from_bytes(content: bytes, file_named: Callable[[str], bytes | None] = lambda name: None) -> Project:
    """Reads a zip, or a bare project.json whose CPT files `file_named` finds."""
    if content.startswith(SQLITE_START):
        raise FileError("not_a_project", msg("This is a database or its backup, not a project. See `geocore restore`."))
    if not is_zip(content):
        return from_json(decode(content), file_named)
    members = unzip(content)
    folded = {_folded(path): member for path, member in members.items()}
    mains = [path for path in members if path.rpartition("/")[2].casefold() == MAIN_FILE]
    if len(mains) != 1:
        raise FileError(
            "not_a_project", msg("A project zip holds exactly one project.json. CPT files go on the Ground page.")
        )
    folder = mains[0][: -len(MAIN_FILE)]
    return from_json(
        decode(members[mains[0]]), lambda name: members.get(folder + name, folded.get(_folded(folder + name)))
    )


def _folded(name: str) -> str:
    """Windows changes the letter case of a name, and macOS takes its accents apart."""
    return unicodedata.normalize("NFC", name).casefold()


def read_project(path: str | Path) -> Project:
    """Reads a `.geocore` file, a `project.json`, or the folder that holds one."""
    path = Path(path) / MAIN_FILE if Path(path).is_dir() else Path(path)

    def beside(name: str) -> bytes | None:
        files = [file for file in path.parent.iterdir() if _folded(file.name) == _folded(name) and file.is_file()]
        if (file := min(files, key=lambda file: file.name != name, default=None)) is None:
            return None
        if file.resolve().parent != path.parent.resolve():
            raise FileError("bad_path", msg("{name} is a link to a file outside the project's folder.", name=name))
        return file.read_bytes()

    try:
        return from_bytes(path.read_bytes(), beside)
    except FileError as error:
        raise error.in_file(str(path)) from None


def write_project(project: Project, path: str | Path) -> None:
    """Writes a `.geocore` file if the path ends so. Else it writes JSON, with the CPT files beside it."""
    path = Path(path)
    path.parent.mkdir(parents=True, exist_ok=True)
    if path.suffix == ".geocore":
        path.write_bytes(to_zip(project))
        return
    for name, content in project.ground.files.items():
        (path.parent / name).write_bytes(content)
    path.write_text(to_json(project) + "\n", encoding="utf-8")
