"""Tables that describe the ground."""

import numpy as np

from geocore.core.document import Cell, Column, Status, Table, columns_of
from geocore.core.errors import InputError
from geocore.core.messages import arranged, captioned, joined, msg
from geocore.core.numbers import significant
from geocore.ground.cpt import Cpt
from geocore.ground.profile import Profile
from geocore.ground.readers import table_sheets
from geocore.ground.readers.layout import AXIS_UNITS, TableLayout

_HEADING_ROWS, _PREVIEW_ROWS, _PREVIEW_COLUMNS = 3, 5, 16
_QUANTITY_NAMES = {"length": msg("depth"), "depth": msg("corrected depth"), "level": msg("level")}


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


def preview(content: bytes, layout: TableLayout, cpt: Cpt | None = None) -> Table:
    """It shows the headings of a table and the first rows of a CPT in it, with what each column is read as."""
    sheets = table_sheets(content) or {}
    rows = sheets.get(layout.sheet) or next(iter(sheets.values()), [])
    end, start = layout.first_row - 1, ((cpt and cpt.first_row) or layout.first_row) - 1
    numbers = [*range(len(rows))[max(end - _HEADING_ROWS, 0) : end], *range(len(rows))[start : start + _PREVIEW_ROWS]]
    shown = [rows[number] for number in numbers]
    read_as = {
        index: captioned(_QUANTITY_NAMES.get(name, name), _unit_name(unit))
        for name, (index, unit) in layout.columns().items()
    }
    width = max(map(len, shown), default=0)
    first = max(min(min(read_as, default=0), width - _PREVIEW_COLUMNS), 0)
    columns = [Column(msg("Row"), [number + 1 for number in numbers])]
    for index in sorted({*range(first, min(width, first + _PREVIEW_COLUMNS)), *(n for n in read_as if n < width)}):
        used: list[Status] = ["pass" if index in read_as and number >= start else "neutral" for number in numbers]
        label = str(index + 1)
        if index in read_as:
            label = arranged("{column}: {quantity}", column=index + 1, quantity=read_as[index])
        columns.append(Column(label, [row[index][:30] if index < len(row) else "" for row in shown], statuses=used))
    return Table(
        msg("How the table is read"), columns, msg("If this is wrong, correct the columns and units on the left.")
    )


def _unit_name(unit: str | None) -> str:
    return AXIS_UNITS.get(unit, unit) if unit and ":" in unit else unit or "?"


def readings_compared(now: Cpt, guessed: Cpt | None) -> Table:
    """It sets a doubtful reading beside the one that the guess would give."""
    labels = [
        captioned(msg("Last depth"), "m"),
        captioned(msg("qc of the top reading"), "MPa"),
        captioned(msg("Highest qc"), "MPa"),
        captioned(msg("Highest fs"), "MPa"),
        captioned(msg("Usual friction ratio"), "%"),
        captioned(msg("Highest u2"), "MPa"),
    ]
    figures = {msg("As read now"): _figures(now)} | ({msg("With the guess"): _figures(guessed)} if guessed else {})
    known = [row for row in range(len(labels)) if any(one[row] for one in figures.values())]
    columns = [Column(title, [one[row] for row in known]) for title, one in figures.items()]
    return Table(msg("The readings"), [Column("", [labels[row] for row in known]), *columns])


def _figures(cpt: Cpt) -> list[str]:
    measured = (cpt.qc_mpa > 1e-9) & (cpt.fs_mpa > 0)
    ratios = 100 * cpt.fs_mpa[measured] / cpt.qc_mpa[measured]
    usual = np.median(ratios, keepdims=True) if ratios.size else ratios
    columns = (cpt.depth_m, cpt.qc_mpa[:1], cpt.qc_mpa, cpt.fs_mpa, usual, cpt.u2_mpa)
    return [significant(float(np.nanmax(one)), 3) if np.isfinite(one).any() else "" for one in columns]
