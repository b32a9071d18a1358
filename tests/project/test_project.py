import json
import sqlite3
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from dataclasses import replace

import pytest

from geocore import FileError, InputError
from geocore.bearing import BearingInputs, CptSettings
from geocore.ground.editing import with_files, without_profile
from geocore.ground.samples import sample_files
from geocore.project import Project, read_project, write_project
from geocore.project.file_format import from_bytes, to_json, to_zip
from geocore.project.starting import examples, with_first
from geocore.project.store import Store, StoreError


@pytest.fixture
def project():
    start = replace(examples(), name="Zuidoëver €", ground=with_files(examples().ground, sample_files())[0])
    return with_first(with_first(start, "springs"), "liquefaction")


def own(project, topic):
    return project.of_topic(topic)[-1]


@pytest.mark.parametrize("name", ["folder/project.json", "one.geocore"])
def test_a_project_survives_its_file(project, tmp_path, name):
    write_project(project, tmp_path / name)
    assert read_project(tmp_path / name) == project


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_project_json_as_an_editor_saves_it(encoding):
    small = Project("Zuidoëver €")
    assert from_bytes(to_json(small).replace("\n", "\r\n").encode(encoding)) == small


@pytest.mark.parametrize(
    ("edit", "cause"),
    [
        (lambda data: data.update(format=99), "needs a newer geocore"),
        (lambda data: data.pop("format"), "not a geocore project"),
        (lambda data: data["ground"]["profiles"][-1].update(file="../secret.gef"), "not a plain file name"),
        (lambda data: data["ground"]["profiles"][-1].update(file="other.gef"), "other.gef does not come with"),
        (lambda data: data["ground"]["profiles"][0].update(name="VH3"), "same name"),
        (lambda data: data["calculations"][0].update(topic="walls"), "no topic “walls”"),
        (lambda data: data["calculations"][0]["inputs"].update(gamma_r=0), "DKM010.*Resistance factor is 0"),
    ],
)
def test_a_bad_project_file_is_refused_with_its_cause(project, edit, cause):
    data = json.loads(to_json(project))
    edit(data)
    with pytest.raises(FileError, match=cause):
        from_bytes(json.dumps(data).encode(), project.ground.files.get)


@pytest.mark.parametrize("content", [b"{", b"[" * 100_000, b"[]", b"PK\x03\x04"], ids=range(4))
def test_what_is_no_project_is_refused(content):
    with pytest.raises(FileError):
        from_bytes(content)


def test_a_page_starts_on_the_users_own_cpts(project):
    assert own(project, "springs").inputs.bearing == own(project, "bearing").name == "Bearing capacity 1"
    assert own(project, "liquefaction").inputs.profile == "Synthetic 1"
    assert with_first(project, "bearing") is project
    assert with_first(Project("empty"), "liquefaction").ground.names == ["DKMP09", "DKMP17", "DKMP21", "VH3"]


def test_renaming_carries_into_what_refers_to_it(project):
    bearing = own(project, "bearing")
    project = project.with_inputs(
        bearing.id, BearingInputs(cpts=("Synthetic 1",), per_cpt=(CptSettings(cpt="Synthetic 1", group="a"),))
    )
    before = [project.document(own(project, topic)).headline for topic in ("bearing", "springs", "liquefaction")]
    project = project.with_profile(project.ground.profile_inputs("Synthetic 1").replace(name="S1"), "Synthetic 1")
    project = project.with_renamed(bearing.id, "Hall")
    assert [
        project.document(own(project, topic)).headline for topic in ("bearing", "springs", "liquefaction")
    ] == before
    assert own(project, "bearing").inputs.per_cpt[0].cpt == "S1"
    with pytest.raises(InputError, match="already"):
        project.with_profile(project.ground.profile_inputs("S1").replace(name="VH3"), "S1")


def test_deleting_what_is_used_is_never_silent(project):
    assert project.users_of("profile", "Synthetic 1") == [own(project, "liquefaction")]
    smaller = replace(project, ground=without_profile(project.ground, "Synthetic 1")).without(
        own(project, "bearing").id
    )
    assert "synthetic_1.gef" not in smaller.ground.files
    for topic, name in (("liquefaction", "Synthetic 1"), ("springs", "Bearing capacity 1")):
        with pytest.raises(InputError, match=f"called “{name}”"):
            smaller.document(own(smaller, topic))


def test_the_store_keeps_a_project_across_a_restart(project, tmp_path):
    project_id = Store(tmp_path).create(project)
    changed = Store(tmp_path).update(
        project_id,
        lambda p: replace(p, name="'; DROP TABLE projects; --", ground=without_profile(p.ground, "Synthetic 2")),
    )
    restarted = Store(tmp_path)
    assert restarted.load(project_id) == changed != project
    assert [listed.name for listed in restarted.projects()] == [changed.name]
    assert restarted.load("unknown") is None
    assert from_bytes(to_zip(changed)) == changed


def test_edits_at_the_same_time_all_stand(tmp_path):
    stores = [Store(tmp_path), Store(tmp_path)]
    project_id = stores[0].create(Project("shared"))
    with ThreadPoolExecutor(4) as threads:
        list(
            threads.map(
                lambda n: stores[n % 2].update(project_id, lambda p: p.with_added(f"c{n}", BearingInputs())), range(20)
            )
        )
    assert sorted(c.name for c in stores[1].load(project_id).calculations) == sorted(f"c{n}" for n in range(20))


def test_a_newer_or_damaged_database_is_refused_untouched(tmp_path):
    path = Store(tmp_path).path
    with closing(sqlite3.connect(path)) as db:
        db.execute("PRAGMA user_version = 99")
    for content, cause in ((path.read_bytes(), "needs a newer geocore"), (b"rubbish" * 999, "cannot be used")):
        path.write_bytes(content)
        with pytest.raises(StoreError, match=cause):
            Store(tmp_path)
        assert path.read_bytes() == content
