"""Changes to a project's ground. Each returns a new Ground."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import chain, pairwise, repeat
from pathlib import PurePosixPath
from typing import Annotated

from geocore.core.errors import FileError, InputError
from geocore.core.fields import level
from geocore.core.messages import msg
from geocore.core.numbers import nap
from geocore.core.rows import parse_pasted
from geocore.core.text import safe_file_name, unique_name
from geocore.ground.cpt import Cpt
from geocore.ground.inputs import MAX_PROFILES, Layer, ProfileInputs
from geocore.ground.model import Ground, ground_level_of
from geocore.ground.readers import Place, address, places, read_cpts, table_sheets, unpacked

_CORRECTABLE = ("missing_column", "unknown_unit")


@dataclass
class ImportReport:
    added: list[str] = field(default_factory=list)
    """These are the names of the new profiles."""
    already_present: list[str] = field(default_factory=list)
    refused: list[FileError] = field(default_factory=list)
    correctable: dict[str, bytes] = field(default_factory=dict)
    """These refused files can be read once the user has chosen their columns and units."""


def with_files(ground: Ground, files: Iterable[tuple[str, bytes]]) -> tuple[Ground, ImportReport]:
    """Add every CPT in these files and zips. A bad file is refused and the others load."""
    report, known = ImportReport(), _cpts_by_name(ground)
    for outer_name, outer in files:
        try:
            members = list(unpacked(outer_name, outer))
        except FileError as error:
            report.refused.append(error)
            continue
        for name, content in members:
            count = len(ground.names)
            try:
                ground = _with_member(ground, name, content, known, report)
            except FileError as error:
                report.refused.append(error)
                if error.code == "out_of_range" or (error.code in _CORRECTABLE and table_sheets(content) is not None):
                    report.correctable[name] = content
            report.added += ground.names[count:]
    return ground, report


def _with_member(
    ground: Ground, name: str, content: bytes, known: dict[str | None, list[Cpt]], report: ImportReport
) -> Ground:
    if stored := next((stored for stored, other in ground.files.items() if other == content), None):
        if not absent_cpts(ground, stored):
            report.already_present.append(name)
        return with_absent_cpts(ground, stored)
    _check_room(ground, 1, name)
    cpts = read_cpts(content, name)
    twins = {index for index, cpt in enumerate(cpts) if any(map(cpt.is_same_as, known[cpt.name]))}
    if len(twins) == len(cpts):
        report.already_present.append(name)
        return ground
    ground = with_file(ground, name, content, [cpt.name for cpt in cpts], twins)
    report.already_present += [msg("{cpt} in {file}", cpt=cpts[index].name, file=name) for index in sorted(twins)]
    for cpt in (cpt for cpt in cpts if cpt.name):
        known[cpt.name].append(cpt)
    return ground


def _cpts_by_name(ground: Ground) -> dict[str | None, list[Cpt]]:
    """The CPTs go by the name in their file, which renaming does not change."""
    known: dict[str | None, list[Cpt]] = defaultdict(list)
    for name in ground.cpt_names:
        with suppress(InputError):
            if (cpt := ground.cpt(name)) is not None and cpt.name:
                known[cpt.name].append(cpt)
    return known


def with_file(
    ground: Ground, file_name: str, content: bytes, cpt_names: Sequence[str | None] = (), skipped: Collection[int] = ()
) -> Ground:
    """Add a file as it is, with a profile for each of its CPTs. A table keeps its guessed layout, to be corrected."""
    # It is short enough to stay a safe name when it is numbered.
    path = PurePosixPath(safe_file_name(file_name[-140:]))
    taken = [PurePosixPath(name).stem for name in ground.files if name.casefold().endswith(path.suffix.casefold())]
    stored_name = unique_name(path.stem, taken) + path.suffix
    names = chain(cpt_names, repeat(None))
    named = [
        (place, name)
        for index, (place, name) in enumerate(zip(places(content), names, strict=False))
        if index not in skipped
    ]
    _check_room(ground, len(named), file_name)
    return _with_places(Ground(ground.inputs, {**ground.files, stored_name: content}), stored_name, named, path.stem)


def _with_places(ground: Ground, file: str, named: Sequence[tuple[Place, str | None]], stem: str) -> Ground:
    profiles = list(ground.inputs.profiles)
    for (layout, index, cpt), given in named:
        name = (given or (cpt and cpt.name) or stem).strip()[:70] or "CPT"
        name = unique_name(name, [profile.name for profile in profiles])
        profiles.append(ProfileInputs(name=name, file=file, index_in_file=index, layout=layout))
    return Ground(ground.inputs.replace(profiles=profiles), ground.files)


def absent_cpts(ground: Ground, file: str) -> list[Place]:
    """A file can hold CPTs that the project lacks: deleted ones, or ones that an earlier reading did not tell apart."""
    content = ground.files[file]
    own = [(ground.layout(one.name), one.index_in_file) for one in ground.inputs.profiles if one.file == file]
    try:
        found = places(content, [layout for layout, _ in own if layout])
    except FileError:
        return []
    taken = {address(content, *one) for one in own}
    absent = [
        place
        for index, place in enumerate(found)
        if not {address(content, place.layout, place.index_in_file), (None, index)} & taken
    ]
    known = _cpts_by_name(ground) if absent else {}
    return [one for one in absent if not (one.cpt and any(map(one.cpt.is_same_as, known.get(one.cpt.name, ()))))]


def with_absent_cpts(ground: Ground, file: str) -> Ground:
    absent = absent_cpts(ground, file)
    _check_room(ground, len(absent), file)
    return _with_places(ground, file, [(place, None) for place in absent], PurePosixPath(file).stem)


def with_guess(ground: Ground, name: str) -> ProfileInputs:
    """The profile gets the corrections that its doubts suggest."""
    profile, cpt, layout = ground.profile_inputs(name), ground.cpt(name), ground.layout(name)
    guess = {key: value for doubt in (cpt.doubts if cpt else ()) for key, value in doubt.guess.items()}
    if layout is None:
        if guess.pop("swapped", False):
            guess["swapped"] = not profile.corrections.swapped
        return profile.replace(corrections=profile.corrections.replace(**guess))
    if guess.pop("swapped", False):
        layout = layout.replace(qc_column=layout.fs_column, fs_column=layout.qc_column)
    if "length_unit" in guess and layout.depth_unit == layout.length_unit:
        guess["depth_unit"] = str(guess["length_unit"]).partition(":")[0]
    return profile.replace(layout=layout.replace(**guess, is_current=True))


def _check_room(ground: Ground, count: int, file_name: str = "") -> None:
    if len(ground.inputs.profiles) + count > MAX_PROFILES:
        raise FileError(
            "too_large",
            msg("A project holds at most {most} CPTs and layer tables.", most=MAX_PROFILES),
            file_name,
        )


def with_profile(ground: Ground, profile: ProfileInputs, replacing: str | None = None) -> Ground:
    """Add a profile, or put it in the place of the one called `replacing`."""
    if profile.name != replacing and profile.name in ground.names:
        raise InputError(
            msg("The project already has a CPT or layer table called “{name}”.", name=profile.name), "name"
        )
    if replacing is None:
        _check_room(ground, 1)
        return Ground(ground.inputs.replace(profiles=(*ground.inputs.profiles, profile)), ground.files)
    old = ground.profile_inputs(replacing)
    is_read_anew = (profile.layout, profile.corrections) != (old.layout, old.corrections)
    if is_read_anew and old.corrections.confirmed:
        # A confirmation holds for the readings that were shown, and not for others.
        profile = profile.replace(corrections=profile.corrections.replace(confirmed=False))
    if profile.layers and profile.ground_level_m != old.ground_level_m:
        # Edited layers belong to the readings, so they move with them.
        with suppress(InputError):
            if cpt := ground.cpt(replacing):
                shift_m = ground_level_of(profile, cpt) - profile.layers[0].top_level_m
                moved = [layer.replace(top_level_m=round(layer.top_level_m + shift_m, 6)) for layer in profile.layers]
                profile = profile.replace(layers=moved)
    profiles = [profile if other is old else other for other in ground.inputs.profiles]
    return Ground(ground.inputs.replace(profiles=profiles), ground.files)


def without_profile(ground: Ground, name: str) -> Ground:
    profiles = [profile for profile in ground.inputs.profiles if profile.name != name]
    used = {profile.file for profile in profiles}
    return Ground(ground.inputs.replace(profiles=profiles), {n: c for n, c in ground.files.items() if n in used})


class _PastedLayer(Layer):
    bottom_level_m: Annotated[
        float | None,
        level(
            msg("Bottom"),
            empty=msg("the next top"),
            aliases=("onderkant", "onderkant laag", "ok", "tot", "to", "bottom level"),
        ),
    ] = None


def with_pasted_layers(profile: ProfileInputs, text: str) -> tuple[ProfileInputs, list[str]]:
    """Returns the profile with the pasted layers, and the headings that were not used."""
    rows, unused = parse_pasted(_PastedLayer, text)
    for number, (upper, lower) in enumerate(pairwise(rows), 1):
        if upper.bottom_level_m is not None and abs(upper.bottom_level_m - lower.top_level_m) > 1e-6:
            raise InputError(
                msg(
                    "Row {number} ends at {bottom}, but the next starts at {top}.",
                    number=number,
                    bottom=nap(upper.bottom_level_m),
                    top=nap(lower.top_level_m),
                )
            )
    layers = [Layer(**row.model_dump(exclude={"bottom_level_m"})) for row in rows]
    bottom_m = profile.bottom_level_m if rows[-1].bottom_level_m is None else rows[-1].bottom_level_m
    return profile.replace(layers=layers, bottom_level_m=bottom_m), unused


def with_last_in_place(layers: tuple[Layer, ...], earlier_count: int) -> tuple[Layer, ...]:
    """A grid adds rows at its end only. One such row is moved up to its level, if that lies below the first top."""
    if len(layers) != earlier_count + 1 or len(layers) < 3 or layers[-1].top_level_m >= layers[0].top_level_m:
        return layers
    *others, added = layers
    place = sum(layer.top_level_m >= added.top_level_m for layer in others)
    return (*others[:place], added, *others[place:])
