"""What a calculation was given: its inputs, each with its place in the project, and the ground."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Any

from geocore.core import fields
from geocore.core.document import Cell, Column, Table, columns_of
from geocore.core.errors import FieldPath, InputError
from geocore.core.inputs import Inputs, applicable, declared, references, with_value
from geocore.core.messages import joined, msg
from geocore.ground import GroundInputs, ProfileInputs
from geocore.ground.model import checksum
from geocore.project import Calculation, Project


@dataclass(frozen=True, eq=False)
class Entry:
    owner: object
    name: str
    field: fields.Field
    path: FieldPath
    group: str = ""
    in_ground: bool = False

    @property
    def value(self) -> Any:
        return getattr(self.owner, self.name)

    def changed(self, project: Project, calculation_id: str, value: float) -> Project:
        if self.in_ground:
            inputs = with_value(project.ground.inputs, self.path, value)
            return replace(project, ground=replace(project.ground, inputs=inputs))
        inputs = with_value(project.calculation(calculation_id).inputs, self.path, value)
        return project.with_inputs(calculation_id, inputs)


@dataclass(frozen=True)
class EntryTable:
    title: str
    columns: list[list[Entry]]

    def printed(self) -> Table:
        return Table(self.title, [_printed(cells) for cells in self.columns])


def _printed(cells: list[Entry]) -> Column:
    field, texts = cells[0].field, [entry.field.show(entry.value) for entry in cells]
    if not isinstance(field, fields.Number):
        return Column(field.caption, texts)
    decimals = max(len(f"{entry.value or 0:.6f}".rstrip("0").partition(".")[2]) for entry in cells)
    return Column(field.caption, [entry.value for entry in cells], decimals=decimals)


@dataclass(frozen=True)
class ListedInputs:
    entries: list[Entry]
    tables: list[EntryTable]

    def printed(self) -> list[Table]:
        rows = [
            [entry.group, entry.field.caption, entry.field.show(entry.value) or entry.field.empty]
            for entry in self.entries
        ]
        for upper, lower in reversed(list(pairwise(rows))):
            lower[0] = "" if lower[0] == upper[0] else lower[0]
        single = Table("", columns_of([Column(msg("Group")), Column(msg("Input")), Column(msg("Value"))], rows))
        return [single, *(table.printed() for table in self.tables)]


def listed_inputs(inputs: Inputs) -> ListedInputs:
    found = list(_entries(inputs, (), ""))
    entries = [entry for entry in found if not isinstance(entry.field, fields.Rows)]
    groups = [entry.group for entry in entries]
    tables = [_table(e.field.label, e.value, e.path) for e in found if isinstance(e.field, fields.Rows) and e.value]
    return ListedInputs(sorted(entries, key=lambda entry: groups.index(entry.group)), tables)


def inputs_and_layers(project: Project, calculation: Calculation) -> ListedInputs:
    """Lists the inputs, and the typed layer tables that the calculation names."""
    found, named = listed_inputs(calculation.inputs), _named_profiles([calculation])
    for index, given in enumerate(project.ground.inputs.profiles):
        if given.name in named and given.file is None:
            profile, place = project.ground.profile(given.name), ("profiles", index)
            for name, field, path in (
                ("water_level_m", fields.level(msg("Water level")), place),
                ("bottom_level_m", declared(ProfileInputs)["bottom_level_m"], place),
                ("water_unit_weight_kn_m3", declared(GroundInputs)["water_unit_weight_kn_m3"], ()),
            ):
                found.entries.append(
                    Entry(profile, name, field, (*path, name), msg("Ground: {name}", name=given.name), True)
                )
            found.tables.append(
                _table(msg("Layers of {name}", name=given.name), profile.layers, (*place, "layers"), True)
            )
    return found


def _entries(inputs: Inputs, path: FieldPath, outer: str) -> Iterator[Entry]:
    for name, field, value in applicable(inputs):
        group = outer or (field.section.title if field.section else "")
        if isinstance(field, fields.Group):
            yield from _entries(value, (*path, name), group)
        elif isinstance(field, fields.Alternatives):
            for index, one in enumerate(value):
                title: str = joined([group, index + 1])
                if index == min(getattr(inputs, field.chosen), len(value) - 1):
                    title = msg("{title} (shown)", title=title)
                yield from _entries(one, (*path, name, index), title if value[1:] else group)
        else:
            yield Entry(inputs, name, field, (*path, name), group)


def _table(title: str, rows: Sequence[Inputs], path: FieldPath = (), in_ground: bool = False) -> EntryTable:
    columns = [
        [Entry(row, name, field, (*path, index, name), title, in_ground) for index, row in enumerate(rows)]
        for name, field in declared(type(rows[0])).items()
    ]
    return EntryTable(title, [cells for cells in columns if any(entry.value not in (None, "") for entry in cells)])


def _named_profiles(calculations: Sequence[Calculation]) -> set[str]:
    return {name for one in calculations for _, kind, name in references(one.inputs) if kind == "profile"}


def ground_tables(project: Project, calculations: Sequence[Calculation], full: bool) -> list[Table]:
    """Returns every CPT in the project, and the layer tables that these calculations name."""
    ground, named = project.ground, _named_profiles(calculations)
    rows: list[list[Cell]] = []
    files: list[list[Cell]] = []
    layers = []
    for given in ground.inputs.profiles:
        if given.file is None and given.name not in named:
            continue
        if given.file is not None:
            files.append([given.name, given.file, checksum(ground.files[given.file])])
        try:
            profile = ground.profile(given.name)
        except InputError as error:
            rows.append([given.name, None, None, None, str(error)])
            continue
        remarks = [msg("water assumed")] * profile.water_assumed + [msg("layers proposed")] * profile.layers_proposed
        rows.append(
            [profile.name, profile.ground_level_m, profile.bottom_level_m, profile.water_level_m, joined(remarks, ", ")]
        )
        if full or given.file is None:
            layers.append(_table(msg("Layers of {name}", name=profile.name), profile.layers).printed())
    levels = [Column(label, unit="m NAP", decimals=2) for label in (msg("Ground"), msg("Bottom"), msg("Water"))]
    tables = [
        Table(msg("Profiles"), columns_of([Column(msg("Name")), *levels, Column(msg("Remark"))], rows)),
        Table(
            msg("CPT files in the project"),
            columns_of([Column(msg("Name")), Column(msg("File")), Column("SHA-256")], files),
        ),
    ]
    return [table for table in tables if table.columns[0].cells] + layers
