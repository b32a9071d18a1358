"""Kills, a full disk, damage, backups, and the formats of earlier versions."""

import multiprocessing
import random
import shutil
import sqlite3
import time
from contextlib import closing, contextmanager
from dataclasses import replace
from itertools import chain, count

import pytest

from geocore import InputError
from geocore.ground.editing import with_files
from geocore.ground.samples import sample_files, synthetic_gef
from geocore.project import Project, database, file_format, read_project
from geocore.project.access import Role, Sharing
from geocore.project.backup import back_up, restore
from geocore.project.database import FILE_NAME, StoreError
from geocore.project.starting import examples
from tests.builders import store_in
from tests.shared_data import ROOT

SAMPLES = ROOT / "tests" / "data" / "formats"
needs_fork = pytest.mark.skipif("fork" not in multiprocessing.get_all_start_methods(), reason="needs fork")


def renamed(name):
    return lambda project: replace(project, name=name)


def keep_writing(folder, key, prefix, pipe):
    store = store_in(folder, "Owner")
    for number in count():
        logo = random.randbytes(200_000 * (number % 3))  # So that a write takes many pages.
        store.update(key, lambda p, name=f"{prefix}-{number}", logo=logo: replace(p, name=name, logo=logo or None))
        pipe.send(f"{prefix}-{number}")


@contextmanager
def writer(folder, key, prefix, acknowledged):
    """Writes from the first acknowledgement on, until it gets SIGKILL."""
    ours, theirs = multiprocessing.Pipe(duplex=False)
    process = multiprocessing.get_context("fork").Process(target=keep_writing, args=(folder, key, prefix, theirs))
    process.start()
    try:
        assert ours.poll(30)
        yield ours
    finally:
        process.kill()
        process.join()
    while ours.poll():
        acknowledged.append(ours.recv())


def names_in_history(folder, key):
    return {revision.changes[0].new for revision in store_in(folder, "Owner").history(key) if revision.changes}


@needs_fork
def test_no_acknowledged_edit_is_lost_in_fifty_kills(tmp_path):
    key, acknowledged, delays = store_in(tmp_path, "Owner").create(examples()), [], random.Random(1)
    for kill in range(50):
        with writer(tmp_path, key, kill, acknowledged):
            time.sleep(delays.uniform(0, 0.04))
        assert set(acknowledged) <= names_in_history(tmp_path, key)
        opened = store_in(tmp_path).open(key)
        assert opened.project.calculations == examples().calculations
    assert len(acknowledged) >= 50 and back_up(tmp_path, tmp_path / "checked") == 1


@needs_fork
def test_backup_and_restore_under_writes(tmp_path):
    live, fresh, file = tmp_path / "live", tmp_path / "fresh", tmp_path / "backup.sqlite"
    owner = store_in(live, "Owner")
    quiet = owner.create(whole := replace(examples(), ground=with_files(examples().ground, sample_files())[0]))
    owner.share(quiet, lambda now: Sharing(True, {**now.members, "other": Role.VIEWER}))
    owner.name_version(quiet, "Permit")
    busy = owner.create(Project("Busy"))
    with writer(live, busy, "w", []) as acknowledged:
        before = [acknowledged.recv() for _ in range(5)]
        assert back_up(live, file) == 2
        owner.update(quiet, renamed("After the backup"))
        assert restore(fresh, file) == (2, None)
        _, aside = restore(live, file)
        while acknowledged.poll():
            acknowledged.recv()
        assert acknowledged.poll(30), "the writer goes on"
    for folder in (live, fresh):
        other = store_in(folder, "Other")
        assert other.state(quiet, 3) == other.open(quiet).project == whole
        assert (other.open(quiet).role, other.history(quiet, named=True)[0].version) == (Role.VIEWER, "Permit")
        assert set(before) <= names_in_history(folder, busy)
    restore(fresh, aside)
    assert store_in(fresh, "Owner").open(quiet).project.name == "After the backup"


def test_a_backup_replaces_a_damaged_database_and_no_bad_file_replaces_a_good_one(tmp_path):
    key = store_in(tmp_path).create(examples())
    back_up(tmp_path, good := tmp_path / "good")
    (text := tmp_path / "notes.txt").write_text("notes")
    (cut := tmp_path / "cut").write_bytes(good.read_bytes()[:9000])
    for file, cause in ((text, "not a geocore backup"), (cut, "damaged")):
        with pytest.raises(InputError, match=cause):
            restore(tmp_path, file)
    for file in (text, tmp_path / FILE_NAME):
        with pytest.raises(InputError, match="is no backup"):
            back_up(tmp_path, file)
    assert store_in(tmp_path).state(key, 1) == examples()

    (tmp_path / FILE_NAME).write_bytes(b"rubbish" * 999)
    for use in (lambda: store_in(tmp_path), lambda: back_up(tmp_path, good)):
        with pytest.raises(StoreError, match="the database is damaged"):
            use()
    assert restore(tmp_path, good)[1].read_bytes() == b"rubbish" * 999
    assert store_in(tmp_path).state(key, 1) == examples()


def test_a_backup_with_any_damaged_byte_or_a_lost_end_is_refused(tmp_path):
    store_in(tmp_path, "Owner").create(Project("Quay wall", logo=b"logo"), private=True)
    back_up(tmp_path, file := tmp_path / "backup")
    good, fresh = file.read_bytes(), tmp_path / "fresh"
    places = {*range(100), *range(0, len(good), 97), *range(len(good) - 60, len(good)), good.index(b"Quay wall")}
    flipped = (good[:at] + bytes([good[at] ^ 1 << at % 8]) + good[at + 1 :] for at in places)
    for content in chain(flipped, (good[:-cut] for cut in (1, 32, 47, 48, 4096))):
        file.write_bytes(content)
        with pytest.raises(InputError, match=r"checksum does not match|not a geocore backup"):
            restore(fresh, file)
    assert not fresh.exists()
    file.write_bytes(good)
    assert restore(fresh, file) == (1, None) and file.read_bytes() == good
    assert store_in(fresh, "Owner").projects()[0].name == "Quay wall"


def test_a_backup_of_format_2_with_a_damaged_table_is_refused(tmp_path):
    content = (SAMPLES / "database-2.sqlite").read_bytes()
    (file := tmp_path / "backup").write_bytes(content.replace(b"CREATE TABLE members", b"CREATE T\xc5BLE members"))
    with pytest.raises(StoreError, match="damaged"):
        restore(tmp_path / "fresh", file)


def test_a_damaged_file_in_the_database_never_replaces_a_good_backup(tmp_path):
    store_in(tmp_path).create(Project("Quay", logo=b"whole"))
    back_up(tmp_path, file := tmp_path / "backup")
    good = file.read_bytes()
    with closing(sqlite3.connect(tmp_path / FILE_NAME)) as db, db:
        db.execute("UPDATE contents SET content = ?", (b"hole",))
    with pytest.raises(StoreError, match="is damaged"):
        back_up(tmp_path, file)
    assert file.read_bytes() == good


def test_a_full_disk_or_a_lock_is_named_and_spoils_nothing(tmp_path, monkeypatch):
    store = store_in(tmp_path)
    key, connect = store.create(Project("Quay")), sqlite3.connect

    def without_room(*arguments, **options):
        db = connect(*arguments, **options)
        db.execute("PRAGMA max_page_count = 1")
        return db

    def add_files(project):
        return replace(project, ground=with_files(project.ground, sample_files())[0])

    with monkeypatch.context() as patched, pytest.raises(StoreError, match="disk is full"):
        patched.setattr(sqlite3, "connect", without_room)
        store.update(key, add_files)
    monkeypatch.setattr(database, "_WAIT_S", 0.05)
    with closing(connect(tmp_path / FILE_NAME, isolation_level=None)) as other:
        other.execute("BEGIN IMMEDIATE")
        with pytest.raises(StoreError, match="has locked the database"):
            store.update(key, add_files)
        assert store.open(key).project == Project("Quay")
    assert len(store.update(key, add_files).ground.files) == 4


def test_a_newer_database_or_backup_is_refused_untouched(tmp_path):
    shutil.copy(SAMPLES / "database-1.sqlite", path := tmp_path / FILE_NAME)
    with closing(sqlite3.connect(path)) as db:
        db.execute("PRAGMA user_version = 99")
    content = path.read_bytes()
    for use in (lambda: store_in(tmp_path), lambda: restore(tmp_path / "other", path)):
        with pytest.raises(StoreError, match="needs a newer geocore"):
            use()
    assert path.read_bytes() == content and not (tmp_path / "other" / FILE_NAME).exists()


def assert_is_the_sample(project):
    assert (project.name, len(project.calculations)) == ("Zuidoëver €", 7)
    assert project.ground.files == {"synthetic.gef": synthetic_gef("Synthetic", step_m=0.1)}
    assert round(project.calculations[0].results["design_resistance_kn"]) == 1028
    for calculation in project.calculations:
        assert {value.key for value in project.document(calculation).headline} >= calculation.results.keys()


@pytest.mark.parametrize("number", range(1, file_format.FORMAT + 1))
def test_a_project_file_of_each_format_opens_whole(number):
    project = read_project(SAMPLES / f"project-{number}.geocore")
    assert_is_the_sample(project)
    assert (project.title_block.client, bool(project.logo)) == (("Port", True) if number > 1 else ("", False))


@pytest.mark.parametrize("number", range(1, database.FORMAT + 1))
@pytest.mark.parametrize("way", ["in place", "restored"])
def test_a_database_of_each_format_opens_whole(tmp_path, number, way):
    sample = shutil.copy(
        SAMPLES / f"database-{number}.sqlite", tmp_path / ("backup" if way == "restored" else FILE_NAME)
    )
    if way == "restored":
        restore(tmp_path, sample)
    store = store_in(tmp_path, "Editor")
    (listed,) = store.projects()
    assert_is_the_sample(store.open(listed.id).project)
    assert [one.version for one in store.history(listed.id, named=True)] == ["Permit"] * (number > 1)
    assert (store.open(listed.id).role, listed.private) == ((Role.EDITOR, True) if number > 1 else (Role.OWNER, False))
    assert store.update(listed.id, renamed("Goes on")).name == store.projects()[0].name
