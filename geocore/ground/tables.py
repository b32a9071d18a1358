"""Tables that describe the ground."""

from geocore.core.document import Cell, Column, Status, Table, columns_of
from geocore.core.errors import InputError
from geocore.core.messages import arranged, captioned, joined, msg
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
        readings = msg("typed") if found.trace is None else found.trace.depth_m.size
        remarks = [msg("The water level is assumed.") if found.water_assumed else "", *found.notes]
        rows.append([name, found.ground_level_m, found.bottom_level_m, found.water_level_m, readings, joined(remarks)])
    headings = [
        Column(msg("Name"), statuses=statuses),
        *(Column(n, unit="m NAP", decimals=2) for n in (msg("Ground"), msg("End"), msg("Water"))),
    ]
    return Table(
        msg("All CPTs and layer tables"), columns_of([*headings, Column(msg("Readings")), Column(msg("Remarks"))], rows)
    )


def layer_means(profile: Profile) -> Table:
    stresses = profile.stresses(profile.bottoms_m)
    columns = [
        Column(msg("Layer"), [layer.label for layer in profile.layers]),
        Column(msg("Top"), profile.tops_m, "m NAP", 2),
        Column(msg("Bottom"), profile.bottoms_m, "m NAP", 2),
        Column(msg("Mean qc"), profile.mean_qc_mpa, "MPa", 2),
        Column("σv", stresses.total_kpa, "kPa"),
        Column("u", stresses.pore_kpa, "kPa"),
        Column("σ′v", stresses.effective_kpa, "kPa"),
    ]
    return Table(msg("Mean qc, and the stresses at the bottom of each layer"), columns)


def preview(content: bytes, layout: TableLayout) -> Table:
    """It shows the start of a table, with what each column is read as."""
    sheets = table_sheets(content) or {}
    rows = sheets.get(layout.sheet) or next(iter(sheets.values()), [])
    start = max(layout.first_row - 3, 0)
    shown = rows[start : layout.first_row - 1 + _PREVIEW_ROWS]
    read_as = {
        index: captioned(msg("depth") if name == "length" else name, unit or "?")
        for name, (index, unit) in layout.columns().items()
    }
    columns = [Column(msg("Row"), [start + number + 1 for number in range(len(shown))])]
    for index in range(min(max(map(len, shown), default=0), _PREVIEW_COLUMNS)):
        used: list[Status] = [
            "pass" if index in read_as and start + n + 1 >= layout.first_row else "neutral" for n in range(len(shown))
        ]
        label = (
            arranged("{column}: {quantity}", column=index + 1, quantity=read_as[index])
            if index in read_as
            else str(index + 1)
        )
        columns.append(Column(label, [row[index][:30] if index < len(row) else "" for row in shown], statuses=used))
    return Table(
        msg("How the table is read"), columns, msg("If this is wrong, correct the columns and units on the left.")
    )
