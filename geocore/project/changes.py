"""What differs between two states of a project, field by field, and taking such a difference back."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any, NamedTuple

from geocore.core.errors import FieldPath, InputError
from geocore.core.fields import Alternatives, Field, Group
from geocore.core.inputs import Inputs, declared
from geocore.ground import Ground
from geocore.project.model import Calculation, Project
from geocore.project.topics import TOPICS


class Change(NamedTuple):
    path: FieldPath
    what: str
    old: str
    new: str
    """For something added or deleted, it says so, and `old` is empty."""

    def __str__(self) -> str:
        return f"{self.what}: {self.old} → {self.new}" if self.old else f"{self.what}: {self.new}"

    def touches(self, other: "Change") -> bool:
        return all(mine == theirs for mine, theirs in zip(self.path, other.path, strict=False))


def changes(old: Project, new: Project) -> list[Change]:
    """Stored results are left out: they follow from the rest."""
    found = list(_differences(old.name, new.name, ("name",), "Project name"))
    if old.logo != new.logo:
        found.append(Change(("logo",), "Logo", "", "deleted" if new.logo is None else "added"))
    found += _differences(old.title_block, new.title_block, ("title_block",), "Title block")
    site = (project.ground.inputs.model_copy(update={"profiles": ()}) for project in (old, new))
    found += _differences(next(site), next(site), ("site",), "Ground")

    before, after = _profiles(old), _profiles(new)
    if len(before) == len(after) and len(before.keys() - after.keys()) == 1:
        after = dict(zip(before, after.values(), strict=True))  # Renamed.
    for name in before | after:
        found += _differences(before.get(name), after.get(name), ("profile", name), f"Ground: {name}")

    was, now = _calculations(old), _calculations(new)
    for key, one in (was | now).items():
        title = f"{TOPICS[one.topic].title}: {one.name}"
        if key in was and key in now:
            found += _differences(was[key].name, one.name, (key, "name"), f"{title} · Name")
            found += _differences(was[key].inputs, one.inputs, (key, "inputs"), title)
        else:
            found.append(Change((key,), title, "", "added" if key in now else "deleted"))
    return found


def _profiles(project: Project) -> dict[str, Inputs]:
    return {profile.name: profile for profile in project.ground.inputs.profiles}


def _calculations(project: Project) -> dict[str, Calculation]:
    return {calculation.id: calculation for calculation in project.calculations}


def _differences(old: Any, new: Any, path: FieldPath, what: str, field: Field | None = None) -> Iterator[Change]:
    if old is new or old == new:
        return
    if isinstance(old, Inputs) and isinstance(new, Inputs):
        for name in type(old).model_fields:
            inner = declared(type(old)).get(name)
            label = inner.caption if inner else name.replace("_", " ").capitalize()
            inside = what if isinstance(inner, Group | Alternatives) else f"{what} · {label}"
            yield from _differences(getattr(old, name), getattr(new, name), (*path, name), inside, inner)
    elif isinstance(old, Inputs) or isinstance(new, Inputs):
        yield Change(path, what, "", "added" if old is None else "deleted")
    elif not isinstance(old, tuple) or not isinstance((old or new)[0], Inputs):
        old_text, new_text = (field.show(value) if field else str(value or "") for value in (old, new))
        yield Change(path, what, old_text or "empty", new_text or "empty")
    elif len(old) != len(new):
        yield Change(path, f"{what} · Rows", str(len(old)), str(len(new)))
    else:
        for index, (one, other) in enumerate(zip(old, new, strict=True)):
            yield from _differences(one, other, (*path, index), f"{what}, row {index + 1}" if old[1:] else what)


def undone(before: Project, after: Project, now: Project) -> Project:
    """`now` without the step from `before` to `after`. What was changed since stays."""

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
    return Project(merged["name"], ground, calculations, merged["title_block"], merged.get("logo"))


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
    return InputError("This has been changed again since. Undo the later change first, or restore an earlier state.")
