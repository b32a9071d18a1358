"""Working together: roles, history, undo and conflicts."""

from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import pytest

from geocore import InputError
from geocore.bearing import BearingInputs
from geocore.core.inputs import with_value
from geocore.ground import Ground
from geocore.ground.editing import with_files, without_profile
from geocore.ground.samples import sample_files
from geocore.project import Project
from geocore.project.access import NoSuchProjectError, NotAllowedError, Role, Sharing
from geocore.project.changes import changes
from geocore.project.starting import examples
from geocore.project.store import ConflictError, Moment
from tests.builders import store_in

MEMBERS = {"owner": Role.OWNER, "editor": Role.EDITOR, "viewer": Role.VIEWER}


def setting(calculation_id, *path, to):
    return lambda p: p.with_inputs(calculation_id, with_value(p.calculation(calculation_id).inputs, path, to))


def load(to):
    return setting("bearing-1", "service_load_kn", to=to)


@pytest.fixture
def key(tmp_path):
    return store_in(tmp_path, "Owner").create(examples())


ACTIONS = {
    "open": (Role.VIEWER, lambda store, key: store.open(key)),
    "history": (Role.VIEWER, lambda store, key: store.history(key)),
    "earlier state": (Role.VIEWER, lambda store, key: store.state(key, 1)),
    "members": (Role.VIEWER, lambda store, key: store.sharing(key)),
    "edit": (Role.EDITOR, lambda store, key: store.update(key, load(99))),
    "undo": (Role.EDITOR, lambda store, key: store.undo(key, 2)),
    "restore": (Role.EDITOR, lambda store, key: store.restore(key, 1)),
    "name a version": (Role.EDITOR, lambda store, key: store.name_version(key, "Permit")),
    "share": (Role.OWNER, lambda store, key: store.share(key, lambda now: replace(now, private=not now.private))),
    "delete": (Role.OWNER, lambda store, key: store.set_deleted(key, True)),
    "bring back": (Role.OWNER, lambda store, key: store.set_deleted(key, False)),
}


@pytest.mark.parametrize("action", ACTIONS)
@pytest.mark.parametrize("private", [True, False], ids=["private", "office"])
def test_each_role_against_each_action(tmp_path, action, private):
    owner, (needed, act) = store_in(tmp_path, "Owner"), ACTIONS[action]
    outside = None if private else Role.EDITOR
    roles = MEMBERS | {"admin": Role.OWNER, "stranger": outside, "": outside} | ({} if private else {"viewer": outside})
    for name, role in roles.items():
        key = owner.create(Project("Quay", calculations=examples().calculations[:1]))
        owner.update(key, load(70))
        owner.share(key, lambda now: Sharing(private, MEMBERS))
        store, before = store_in(tmp_path, name, is_admin=name == "admin"), owner.history(key)
        assert (key in [listed.id for listed in store.projects()]) == (role is not None)
        if role is not None and role >= needed:
            act(store, key)
            assert needed == Role.VIEWER or store.projects()[0].author == name
        else:
            with pytest.raises(NoSuchProjectError if role is None else NotAllowedError):
                act(store, key)
            assert owner.history(key) == before


def test_a_private_project_looks_like_none_also_when_it_is_in_memory(tmp_path):
    key = store_in(tmp_path, "Owner").create(examples(), private=True)
    messages = set()
    for guess in (key, "0" * 16, "' OR 1=1 --"):
        with pytest.raises(NoSuchProjectError) as refusal:
            store_in(tmp_path, "Stranger").open(guess)
        messages.add(str(refusal.value))
    assert len(messages) == 1


def test_a_project_keeps_an_owner_and_one_without_gets_one(tmp_path, key):
    with pytest.raises(InputError, match="at least one owner"):
        store_in(tmp_path, "Owner").share(key, lambda now: Sharing(True, {"owner": Role.EDITOR}))
    old = store_in(tmp_path).create(Project("From before sign-in"))
    with pytest.raises(NotAllowedError, match="with sign-in"):
        store_in(tmp_path).share(old, lambda now: Sharing(True))
    store_in(tmp_path, "First").share(old, lambda now: Sharing(True, {" Second ": Role.VIEWER}))
    assert store_in(tmp_path, "Second").sharing(old) == Sharing(True, {"first": Role.OWNER, "second": Role.VIEWER})


def test_the_history_says_who_changed_which_field(tmp_path, key):
    one, other = store_in(tmp_path, "One"), store_in(tmp_path, "Other")
    one.update(key, load(75))
    one.update(key, lambda p: p.with_results("bearing-1", p.document(p.calculations[0])))
    other.update(key, setting("springs-1", "layers", 1, "qc_low_mpa", to=2.5))
    other.update(key, lambda p: p.with_profile(p.ground.profile_inputs("VH3").replace(name="VH4"), "VH3"))
    other.update(key, lambda p: p.without("dolphin-1"))
    assert [(r.author, str(r.changes[0])) for r in one.history(key, after=1)] == [
        ("Other", "Dolphin: Original sheet: tube 2600 × 24: deleted"),
        ("Other", "Ground: VH3 · Name: VH3 → VH4"),
        ("Other", "Springs: Original sheet: Eemshaven · Typed layers, row 2 · qc low [MPa]: 3 → 2.5"),
        ("One", "Bearing capacity: Original sheet: DKM010 · Service load F [kN]: 60 → 75"),
    ]


EDITS = {
    "field": load(75),
    "cell": setting("springs-1", "layers", 1, "qc_low_mpa", to=2.5),
    "rows": setting("springs-1", "settlements", to=()),
    "list": setting("liquefaction-1", "distances_m", to=(3.0,)),
    "project name": lambda p: replace(p, name="'; DROP TABLE projects; --"),
    "logo": lambda p: replace(p, logo=b"picture"),
    "calculation name": lambda p: p.with_renamed("bearing-1", "Hall"),
    "new calculation": lambda p: p.with_added("Hall", BearingInputs()),
    "deleted calculation": lambda p: p.without("springs-1"),
    "new CPT": lambda p: replace(p, ground=with_files(p.ground, sample_files()[1:2])[0]),
    "deleted CPT": lambda p: replace(p, ground=without_profile(p.ground, "Synthetic 1")),
    "profile name": lambda p: p.with_profile(p.ground.profile_inputs("DKMP17").replace(name="D"), "DKMP17"),
}


@pytest.mark.parametrize("edit", EDITS)
def test_undo_takes_back_one_change_and_keeps_later_ones(tmp_path, edit):
    store, start = store_in(tmp_path), replace(examples(), ground=with_files(examples().ground, sample_files()[:1])[0])
    later = setting("bearing-1", "design_load_kn", to=900)
    key = store.create(start)
    store.update(key, EDITS[edit])
    store.update(key, later)
    store.undo(key, 2)
    assert store.state(key, 4) == store.open(key).project == later(start)
    store.undo(key, 4)
    assert store.state(key, 5) == later(EDITS[edit](start))


@pytest.mark.parametrize(
    ("first", "then"),
    [
        (load(75), load(80)),
        (lambda p: p.without("bearing-1"), lambda p: p.with_added("Original sheet: DKM010", BearingInputs())),
    ],
)
def test_undo_refuses_what_was_changed_again(tmp_path, key, first, then):
    store = store_in(tmp_path)
    store.update(key, first)
    now = store.update(key, then)
    with pytest.raises(InputError, match="changed again since"):
        store.undo(key, 2)
    assert store.open(key).project == now


def test_a_named_version_is_restored_and_that_can_be_undone(tmp_path, key):
    store = store_in(tmp_path)
    store.name_version(key, "Issued for permit")
    later = store.update(key, lambda p: load(75)(p.without("dolphin-1")))
    (version,) = store.history(key, named=True)
    store.restore(key, version.number)
    assert (version.version, store.open(key).project) == ("Issued for permit", examples())
    assert store.history(key)[0].note == "Restored the version “Issued for permit”"
    store.undo(key, 4)
    assert store.open(key).project == later


def test_a_deleted_project_comes_back_whole(tmp_path, key):
    owner = store_in(tmp_path, "Owner")
    owner.set_deleted(key, True)
    assert store_in(tmp_path, "Other").projects() == [] and owner.projects()[0].deleted
    with pytest.raises(NotAllowedError, match="has been deleted"):
        owner.update(key, load(75))
    owner.set_deleted(key, False)
    assert owner.open(key).project == examples()


@pytest.mark.parametrize(
    ("mine", "clashes"),
    [
        (load(80), True),
        (lambda p: p.without("bearing-1"), True),
        (setting("springs-1", "layers", to=examples().calculations[1].inputs.layers), True),
        (load(75), False),
        (setting("bearing-1", "design_load_kn", to=900), False),
        (setting("dolphin-1", "tip_level_m", to=-35), False),
    ],
)
def test_no_edit_overwrites_one_that_its_maker_has_not_seen(tmp_path, key, mine, clashes):
    one, other = store_in(tmp_path, "One"), store_in(tmp_path, "Other")
    theirs = other.update(key, lambda p: EDITS["cell"](load(75)(p)), seen=Moment(1))
    if clashes:
        with pytest.raises(ConflictError, match="Other has just changed this"):
            one.update(key, mine, seen=Moment(1))
        assert one.open(key).project == theirs
    assert one.update(key, mine, seen=Moment(2 if clashes else 1)) == mine(theirs)


def test_edits_at_the_same_time_all_stand(tmp_path):
    key = store_in(tmp_path).create(Project("shared"))

    def add(number):
        store_in(tmp_path, f"user {number}").update(
            key, lambda p: p.with_added(f"c{number}", BearingInputs()), seen=Moment(1)
        )

    with ThreadPoolExecutor(4) as threads:
        list(threads.map(add, range(20)))
    assert {c.name for c in store_in(tmp_path).state(key, 21).calculations} == {f"c{n}" for n in range(20)}


def test_a_deleted_calculation_keeps_its_id_to_itself(tmp_path, key):
    store = store_in(tmp_path)
    store.update(key, lambda p: p.without("bearing-1"))
    store.update(key, lambda p: store.state(key, 2).with_added("New", BearingInputs()))
    store.undo(key, 2)
    assert [(one.id, one.from_example) for one in store.open(key).project.of_topic("bearing")] == [
        ("bearing-1", True),
        ("bearing-2", False),
    ]


def test_undo_leaves_no_calculation_without_its_ground(tmp_path, key):
    store = store_in(tmp_path)
    store.update(key, EDITS["profile name"])
    store.update(key, lambda p: p.with_added("Later", p.calculation("liquefaction-2").inputs))
    with pytest.raises(InputError, match="leave Liquefaction: Later without “D”"):
        store.undo(key, 2)


def test_the_history_names_rows_files_and_profiles_that_came_and_went():
    def on(*files):
        return Project("Quay", with_files(Ground(), files)[0])

    a, b, c = sample_files()[:3]
    assert [str(one) for one in changes(on(b, c), on(a, b))] == [
        "Ground: Synthetic 3: deleted",
        "Ground: Synthetic 1: added",
    ]
    assert [one.what for one in changes(on(a), on((a[0], a[1] + b"\n")))] == [f"Ground: the file {a[0]} · SHA-256"]
    (row,) = changes(
        examples(),
        setting("springs-1", "settlements", to=examples().calculations[1].inputs.settlements[1:])(examples()),
    )
    assert str(row).endswith("Settlement under that load, row 1: deleted (-11; 0.2)")
