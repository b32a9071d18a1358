"""Rights stay with a person, whatever becomes of their address."""

import shutil
import sqlite3
from contextlib import closing
from dataclasses import replace
from itertools import count

import pytest

from geocore.project import Project
from geocore.project.access import Role
from geocore.project.database import FILE_NAME, Database
from geocore.project.people import SignIn, recognised, unlink
from geocore.project.store import Store
from tests.builders import store_in
from tests.shared_data import ROOT

ADMINS = {"admin@x.nl"}
_clock = count(1)


@pytest.fixture
def visit(tmp_path):
    def store_of(subject, address, verified=True, issuer="https://one", time_s=None, admins=ADMINS):
        database = Database(tmp_path / FILE_NAME)
        sign_in = SignIn(issuer, subject, address, verified, "", time_s or next(_clock))
        return Store(database, recognised(database, sign_in, admins))

    return store_of


def roles(store):
    return [store.open(listed.id).role for listed in store.projects()]


def invite(store, key, address, role=Role.VIEWER):
    store.share(key, lambda now: replace(now, members={**now.members, address: role}))


def test_a_changed_address_keeps_its_projects_and_a_reused_one_gets_none(visit):
    key = visit("1", "ann@x.nl").create(Project("Quay"), private=True)
    assert roles(visit("2", "ann@x.nl")) == roles(visit("1", "ann@x.nl", issuer="https://other")) == []
    assert list(visit("9", "admin@x.nl").sharing(key).labels.values()) == ["ann@x.nl (an earlier holder)"]
    renamed = visit("1", "ann.smit@x.nl")
    assert (roles(renamed), list(renamed.sharing(key).labels.values())) == ([Role.OWNER], ["ann.smit@x.nl"])


def test_subjects_that_differ_in_case_are_two_people(visit):
    visit("aB", "ann@x.nl").create(Project("Quay"), private=True)
    assert roles(visit("Ab", "bob@x.nl")) == []


@pytest.mark.parametrize("is_known", [False, True])
def test_an_invitation_goes_to_one_verified_person(visit, is_known):
    owner = visit("1", "ann@x.nl")
    key = owner.create(Project("Quay"), private=True)
    visit("6", "bob@x.nl", verified=False)
    if is_known:
        visit("2", "bob@x.nl")
    invite(owner, key, " Bob@X.nl")
    assert owner.history(key)[0].note == "Member bob@x.nl: viewer"
    assert roles(visit("6", "bob@x.nl", verified=False)) == roles(visit("bob@x.nl", "bob@x.nl", verified=False)) == []
    if not is_known:
        visit("2", "bob@x.nl")
    assert (roles(visit("3", "bob@x.nl")), roles(visit("2", "rob@x.nl"))) == ([], [Role.VIEWER])


def test_a_tab_with_an_earlier_sign_in_does_not_take_an_address_back(visit):
    owner = visit("1", "ann@x.nl")
    key = owner.create(Project("Quay"), private=True)
    for subject, time_s in (("old", 10), ("new", 20), ("old", 10), ("older", 5)):
        visit(subject, "bob@x.nl", time_s=time_s)
    invite(owner, key, "bob@x.nl")
    assert (roles(visit("old", "bob@x.nl", time_s=10)), roles(visit("new", "bob@x.nl", time_s=20))) == (
        [],
        [Role.VIEWER],
    )


def test_an_admin_is_one_verified_person_for_as_long_as_the_list_says(visit):
    assert not visit("6", "admin@x.nl", verified=False).user.is_admin
    assert visit("1", "admin@x.nl").user.is_admin
    assert not visit("2", "admin@x.nl").user.is_admin
    assert visit("1", "chief@x.nl").user.is_admin
    assert not visit("1", "chief@x.nl", admins=()).user.is_admin


@pytest.mark.parametrize("whom", ["admin@x.nl", None])
def test_unlinking_hands_rights_to_a_new_account(visit, whom):
    old = visit("1", "admin@x.nl")
    old.create(Project("Quay"), private=True)
    assert unlink(old.database, whom) == 1
    new = visit("A", "admin@x.nl", issuer="https://other")
    assert (new.user.is_admin, roles(replace(new, user=replace(new.user, is_admin=False)))) == (True, [Role.OWNER])


def test_the_members_of_format_2_keep_their_rights(tmp_path, visit):
    shutil.copy(ROOT / "tests/data/formats/database-2.sqlite", tmp_path / FILE_NAME)
    with closing(sqlite3.connect(tmp_path / FILE_NAME)) as db, db:
        db.execute("UPDATE members SET user = user || '@x.nl'")
        # 0.2.0 knew someone with an unverified address by the subject, in lower case, and a proxy's user by name.
        db.executemany("INSERT INTO members SELECT id, ?, 1 FROM projects", [("subject-7",), ("proxied",)])
    assert roles(visit("6", "owner@x.nl", verified=False)) == []
    assert roles(visit("1", "owner@x.nl")) == roles(visit("9", "admin@x.nl")) == [Role.OWNER]
    assert roles(visit("2", "editor@x.nl")) == roles(visit("2", "moved@x.nl")) == [Role.EDITOR]
    assert (
        roles(visit("Subject-7", "any@x.nl", verified=False)) == roles(store_in(tmp_path, "Proxied")) == [Role.VIEWER]
    )
    assert roles(visit("3", "owner@x.nl")) == roles(visit("4", "editor@x.nl")) == []


def test_a_project_of_format_1_stays_open_to_the_office(tmp_path, visit):
    shutil.copy(ROOT / "tests/data/formats/database-1.sqlite", tmp_path / FILE_NAME)
    assert roles(visit("1", "ann@x.nl")) == [Role.OWNER]
    assert visit("9", "admin@x.nl").user.is_admin
