"""What differs between two states of a project, field by field, and taking such a difference back."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from difflib import SequenceMatcher
from typing import Any, NamedTuple

from geocore.core.errors import FieldPath, InputError
from geocore.core.fields import Alternatives, Field, Group
from geocore.core.inputs import Inputs, declared
from geocore.core.messages import arranged, joined, msg
from geocore.ground import Ground, ProfileInputs
from geocore.ground.model import checksum
from geocore.project.model import MAX_CALCULATIONS, Calculation, Project

Rows = tuple[Any, ...]
_ADDED, _DELETED, _EMPTY = msg("added"), msg("deleted"), msg("empty")


class Change(NamedTuple):
    path: FieldPath
    what: str
    old: str
    new: str
    """For something added or deleted, it says so, and `old` is empty."""

    def __str__(self) -> str:
        pattern = "{what}: {old} → {new}" if self.old else "{what}: {new}"
        return arranged(pattern, what=self.what, old=self.old, new=self.new)

    def touches(self, other: "Change") -> bool:
        return all(mine == theirs for mine, theirs in zip(self.path, other.path, strict=False))


def changes(old: Project, new: Project) -> list[Change]:
    """Stored results are left out: they follow from the rest."""
    found = list(_differences(old.name, new.name, ("name",), msg("Project name")))
    if old.logo != new.logo:
        found.append(Change(("logo",), msg("Logo"), "", _DELETED if new.logo is None else _ADDED))
    found += _differences(old.title_block, new.title_block, ("title_block",), msg("Title block"))
    site = (project.ground.inputs.model_copy(update={"profiles": ()}) for project in (old, new))
    found += _differences(next(site), next(site), ("site",), msg("Ground"))

    before, after = _profiles(old), _profiles(new)
    pairs = list(zip(before.values(), after.values(), strict=False))
    if len(before) == len(after) and all(
        one.name == other.name or other.replace(name=one.name) == one for one, other in pairs
    ):
        after = {one.name: other for one, other in pairs}  # At most renamed.
    for name in before | after:
        found += _differences(before.get(name), after.get(name), ("profile", name), msg("Ground: {name}", name=name))
    for name in old.ground.files.keys() & new.ground.files.keys():
        was_sum, now_sum = (checksum(project.ground.files[name])[:12] for project in (old, new))
        found += _differences(was_sum, now_sum, ("file", name), msg("Ground: the file {name} · SHA-256", name=name))

    was, now = _calculations(old), _calculations(new)
    for key, one in (was | now).items():
        title = one.title
        if key in was and key in now:
            found += _differences(was[key].name, one.name, (key, "name"), msg("{title} · Name", title=title))
            found += _differences(was[key].inputs, one.inputs, (key, "inputs"), title)
        else:
            found.append(Change((key,), title, "", _ADDED if key in now else _DELETED))
    return found


def _profiles(project: Project) -> dict[str, ProfileInputs]:
    return {profile.name: profile for profile in project.ground.inputs.profiles}


def _calculations(project: Project) -> dict[str, Calculation]:
    return {calculation.id: calculation for calculation in project.calculations}


def _differences(old: Any, new: Any, path: FieldPath, what: str, field: Field | None = None) -> Iterator[Change]:
    if old is new or old == new:
        return
    if isinstance(old, Inputs) and isinstance(new, Inputs):
        choosers = {one.chosen: one.label for one in declared(type(old)).values() if isinstance(one, Alternatives)}
        for name in type(old).model_fields:
            inner, was, now = declared(type(old)).get(name), getattr(old, name), getattr(new, name)
            label = inner.caption if inner else name.replace("_", " ").capitalize()
            if name in choosers:
                label, was, now = choosers[name], was + 1, now + 1
            inside = what if isinstance(inner, Group | Alternatives) else joined([what, label], " · ")
            yield from _differences(was, now, (*path, name), inside, inner)
    elif isinstance(old, Inputs) or isinstance(new, Inputs):
        yield Change(path, what, "", _ADDED if old is None else _DELETED)
    elif not isinstance(old, tuple) or not isinstance((old or new)[0], Inputs):
        old_text, new_text = (field.show(value) if field else str(value or "") for value in (old, new))
        yield Change(path, what, old_text or _EMPTY, new_text or _EMPTY)
    elif len(old) != len(new):
        # They all have the table's path: with rows coming and going, a row's number does not name it.
        for kind, first, last, new_first, new_last in SequenceMatcher(None, old, new, autojunk=False).get_opcodes():
            for rows, numbers, done in (
                (old, range(first, last), _DELETED),
                (new, range(new_first, new_last), _ADDED),
            ):
                if kind != "equal":
                    yield from (
                        Change(path, _row(what, n), "", arranged("{done} ({cells})", done=done, cells=_cells(rows[n])))
                        for n in numbers
                    )
    else:
        for index, (one, other) in enumerate(zip(old, new, strict=True)):
            yield from _differences(one, other, (*path, index), _row(what, index) if old[1:] else what)


def _row(table: str, index: int) -> str:
    return msg("{table}, row {number}", table=table, number=index + 1)


def _cells(row: Inputs) -> str:
    return joined((field.show(getattr(row, name)) for name, field in declared(type(row)).items()), "; ")


def merged_rows(base: Rows, mine: Rows, theirs: Rows) -> Rows:
    """Returns my edits of a table, cell by cell, on the table as it is now. Where rows came or went, it is mine."""
    if base == theirs or not len(base) == len(mine) == len(theirs):
        return mine
    return tuple(
        now.replace(**{name: value for name, value in vars(own).items() if value != getattr(was, name)})
        for was, own, now in zip(base, mine, theirs, strict=True)
    )


def undone(before: Project, after: Project, now: Project) -> Project:
    """Returns `now` without the step from `before` to `after`. What was changed since stays."""

    def parts(project: Project) -> dict[str, Any]:
        return {
            "name": project.name,
            "title_block": project.title_block,
            "logo": project.logo,
            "site": project.ground.inputs.replace(profiles=()),
            "profiles": _profiles(project),
            "files": dict(project.ground.files),
            "calculations": {key: one.without_results() for key, one in _calculations(project).items()},
        }

    merged = _without(parts(before), parts(after), parts(now))
    ground = Ground(merged["site"].replace(profiles=tuple(merged["profiles"].values())), merged["files"])
    kept = _calculations(now)
    calculations = tuple(
        kept[key] if key in kept and kept[key].without_results() == one else one
        for key, one in merged["calculations"].items()
    )
    names = {(one.topic, one.name) for one in calculations}
    files = {profile.file for profile in ground.inputs.profiles} - {None}
    if len(names) < len(calculations) or not files <= ground.files.keys():
        raise _changed_since()
    if len(calculations) > MAX_CALCULATIONS:
        raise InputError(
            msg("A project holds at most {max_calculations} calculations.", max_calculations=MAX_CALCULATIONS)
        )
    used_ids = now.used_ids | kept.keys() - merged["calculations"].keys()
    project = Project(
        merged["name"],
        ground,
        calculations,
        title_block=merged["title_block"],
        logo=merged.get("logo"),
        used_ids=used_ids,
    )
    for key, name in project.missing() - now.missing() - before.missing():
        raise InputError(
            msg(
                "That would leave {title} without “{name}”. Change that one first.",
                title=project.calculation(key).title,
                name=name,
            )
        )
    return project


def _without(before: Any, after: Any, now: Any) -> Any:
    if before == after or now == before:
        return now
    if now == after:
        return before
    if type(before) is type(after) is type(now):
        if isinstance(now, Mapping):
            merged = {key: _without(before.get(key), after.get(key), now.get(key)) for key in {**before, **now}}
            return {key: value for key, value in merged.items() if value is not None}
        if isinstance(now, Calculation):
            return replace(now, **_without(vars(before), vars(after), vars(now)))
        if isinstance(now, Inputs):
            return now.replace(
                **{name: _without(*(vars(one)[name] for one in (before, after, now))) for name in vars(now)}
            )
        if isinstance(now, tuple) and len(before) == len(after) == len(now):
            return tuple(map(_without, before, after, now))
    raise _changed_since()


def _changed_since() -> InputError:
    return InputError(
        msg("This has been changed again since. Undo the later change first, or restore an earlier state.")
    )
