"""What a report holds, whatever its file format: each calculation's Document, its inputs, and the ground."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from geocore.core import fields
from geocore.core.document import Cell, Column, Document, Table, View, columns_of
from geocore.core.errors import InputError
from geocore.core.inputs import Inputs, applicable, declared, references
from geocore.ground.model import checksum
from geocore.project import Calculation, Project
from geocore.project.topics import TOPICS


@dataclass(frozen=True)
class Chapter:
    title: str
    outcome: Document | InputError
    views: Sequence[View]


def chapter(project: Project, calculation: Calculation, full: bool) -> Chapter:
    """A summary has the first view only."""
    title = f"{TOPICS[calculation.topic].title}: {calculation.name}"
    inputs = View("Inputs", input_tables(calculation.inputs))
    try:
        document = project.document(calculation)
    except InputError as error:
        return Chapter(title, error, [inputs])
    return Chapter(title, document, [inputs, *(document.views if full else document.views[:1])])


def input_tables(inputs: Inputs) -> list[Table]:
    rows: list[list[Cell]] = []
    tables = []
    for group, field, value in _entries(inputs, ""):
        if isinstance(field, fields.Rows):
            tables += [_rows_table(field.label, value)] if value else []
        else:
            rows.append([group, field.caption, field.show(value) or field.empty])
    groups = [row[0] for row in rows]
    rows.sort(key=lambda row: groups.index(row[0]))
    return [Table("", columns_of([Column("Group"), Column("Input"), Column("Value")], rows)), *tables]


def _entries(inputs: Inputs, outer: str) -> Iterator[tuple[str, fields.Field, Any]]:
    for _, field, value in applicable(inputs):
        group = outer or (field.section.title if field.section else "")
        if isinstance(field, fields.Group):
            yield from _entries(value, group)
        elif isinstance(field, fields.Alternatives):
            for number, one in enumerate(value, 1):
                yield from _entries(one, f"{group} {number}")
        else:
            yield group, field, value


def _rows_table(title: str, rows: Sequence[Inputs]) -> Table:
    columns = [
        Column(field.caption, [field.show(getattr(row, name)) for row in rows])
        for name, field in declared(type(rows[0])).items()
    ]
    return Table(title, [column for column in columns if any(column.cells)])


def ground_tables(project: Project, calculations: Sequence[Calculation], full: bool) -> list[Table]:
    """Every CPT in the project, and the layer tables that these calculations name."""
    ground = project.ground
    named = {name for one in calculations for _, kind, name in references(one.inputs) if kind == "profile"}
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
        remarks = ["water assumed"] * profile.water_assumed + ["layers proposed"] * profile.layers_proposed
        rows.append(
            [profile.name, profile.ground_level_m, profile.bottom_level_m, profile.water_level_m, ", ".join(remarks)]
        )
        if full or given.file is None:
            layers.append(_rows_table(f"Layers of {profile.name}", profile.layers))
    levels = [Column(label, unit="m NAP", decimals=2) for label in ("Ground", "Bottom", "Water")]
    tables = [
        Table("Profiles", columns_of([Column("Name"), *levels, Column("Remark")], rows)),
        Table("CPT files in the project", columns_of([Column("Name"), Column("File"), Column("SHA-256")], files)),
    ]
    return [table for table in tables if table.columns[0].cells] + layers
