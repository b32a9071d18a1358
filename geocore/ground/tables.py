"""Tables that describe the ground."""

from geocore.core.document import Cell, Column, Status, Table, columns_of
from geocore.core.errors import InputError
from geocore.ground.profile import Profile
from geocore.ground.readers import table_sheets
from geocore.ground.readers.layout import TableLayout

_PREVIEW_ROWS, _PREVIEW_COLUMNS = 5, 16


def overview(profiles: dict[str, Profile | InputError]) -> Table:
    rows: list[list[Cell]] = []
    statuses: list[Status] = []
    for name, found in profiles.items():
        statuses.append("fail" if isinstance(found, InputError) else "neutral")
        if isinstance(found, InputError):
            rows.append([name, None, None, None, None, str(found)])
            continue
        readings = "typed" if found.trace is None else found.trace.depth_m.size
        remarks = ["The water level is assumed."] * found.water_assumed + list(found.notes)
        rows.append(
            [name, found.ground_level_m, found.bottom_level_m, found.water_level_m, readings, " ".join(remarks)]
        )
    headings = [
        Column("Name", statuses=statuses),
        *(Column(n, unit="m NAP", decimals=2) for n in ("Ground", "End", "Water")),
    ]
    return Table("All CPTs and layer tables", columns_of([*headings, Column("Readings"), Column("Remarks")], rows))


def layer_means(profile: Profile) -> Table:
    stresses = profile.stresses(profile.bottoms_m)
    columns = [
        Column("Layer", [layer.name or layer.soil for layer in profile.layers]),
        Column("Top", profile.tops_m, "m NAP", 2),
        Column("Bottom", profile.bottoms_m, "m NAP", 2),
        Column("Mean qc", profile.mean_qc_mpa, "MPa", 2),
        Column("σv", stresses.total_kpa, "kPa"),
        Column("u", stresses.pore_kpa, "kPa"),
        Column("σ′v", stresses.effective_kpa, "kPa"),
    ]
    return Table("Mean qc, and the stresses at the bottom of each layer", columns)


def preview(content: bytes, layout: TableLayout) -> Table:
    """The start of a CSV or XLSX table, with what each column is read as."""
    sheets = table_sheets(content) or {}
    rows = sheets.get(layout.sheet) or next(iter(sheets.values()), [])
    start = max(layout.first_row - 3, 0)
    shown = rows[start : layout.first_row - 1 + _PREVIEW_ROWS]
    read_as = {
        index: f"{name.replace('length', 'depth')} [{unit or '?'}]" for name, (index, unit) in layout.columns().items()
    }
    columns = [Column("Row", [start + number + 1 for number in range(len(shown))])]
    for index in range(min(max(map(len, shown), default=0), _PREVIEW_COLUMNS)):
        used: list[Status] = [
            "pass" if index in read_as and start + n + 1 >= layout.first_row else "neutral" for n in range(len(shown))
        ]
        label = f"{index + 1}: {read_as[index]}" if index in read_as else str(index + 1)
        columns.append(Column(label, [row[index][:30] if index < len(row) else "" for row in shown], statuses=used))
    return Table("How the table is read", columns, "If this is wrong, correct the columns and units on the left.")
