"""Cells, rows and units as the readers meet them."""

from collections.abc import Sequence

import numpy as np

from geocore.core.arrays import Floats
from geocore.core.errors import FileError
from geocore.core.messages import msg
from geocore.core.units import TO_M, TO_MPA
from geocore.ground.readers.headings import unit_in

MAX_READINGS = 100_000
MAX_CPTS_PER_FILE = 500
# Anything larger counts as no number, so that arithmetic on readings cannot overflow.
LARGEST = 1e100
CUT_SHORT = msg("The file ends in the middle of a row. That row is left out.")
UNITS = {"length": TO_M, "depth": TO_M, "qc": TO_MPA, "fs": TO_MPA, "u2": TO_MPA}


def known_unit(quantity: str, unit: str) -> str:
    """Gives the key in TO_M or TO_MPA. Angles are always in degrees."""
    if quantity not in UNITS:
        return ""
    if (known := unit_in(unit)) is None or known not in UNITS[quantity]:
        raise FileError(
            "unknown_unit",
            msg("The unit of {quantity} is “{unit}”, which geocore cannot convert.", quantity=quantity, unit=unit[:20]),
        )
    return known


def optional_number(text: str | None) -> float | None:
    """A header field is unknown if it is empty or no number."""
    value = _number_or_nan(text or "")
    return value if abs(value) <= LARGEST else None


def check_row_count(count: int) -> None:
    if count > MAX_READINGS:
        raise FileError(
            "too_large",
            msg("A CPT may have at most {most} readings; this one has more.", most=MAX_READINGS),
        )


def check_cpt_count(count: int) -> None:
    if count > MAX_CPTS_PER_FILE:
        raise FileError(
            "too_large",
            msg(
                "A file may hold at most {most} CPTs; this one has more.",
                most=MAX_CPTS_PER_FILE,
            ),
        )


def cell_values(cells: Sequence[str], quantity: str, warnings: list[str]) -> Floats:
    """In a machine-written file, a cell that is no number is missing, with a warning."""
    try:
        values = np.array(cells, dtype=float)
    except ValueError:
        values = np.array([_number_or_nan(cell) for cell in cells])
    values[np.abs(values) > LARGEST] = np.nan
    warn_of_unreadable(cells, values, quantity, warnings)
    return values


def warn_of_unreadable(cells: Sequence[str], values: Floats, quantity: str, warnings: list[str]) -> None:
    if bad := [i for i in np.flatnonzero(np.isnan(values)).tolist() if cells[i].strip()]:
        warnings.append(
            msg(
                "Cells of {quantity} that are no number count as missing: {count}, the first “{cell}” in data "
                "row {row}.",
                quantity=quantity,
                count=len(bad),
                cell=cells[bad[0]].strip()[:20],
                row=bad[0] + 1,
            )
        )


def _number_or_nan(cell: str) -> float:
    try:
        return float(cell.replace(",", ".").replace("−", "-"))
    except ValueError:
        return np.nan


def complete_rows(rows: list[list[str]], width: int, warnings: list[str]) -> list[list[str]]:
    """A file that ends in mid-row loses that row; a short row elsewhere is refused."""
    check_row_count(len(rows))
    if rows and len(rows[-1]) < width:
        warnings.append(CUT_SHORT)
        rows = rows[:-1]
    for number, row in enumerate(rows, 1):
        if len(row) < width:
            raise FileError(
                "short_row",
                msg(
                    "Data row {number} has {count} values where {width} are expected.",
                    number=number,
                    count=len(row),
                    width=width,
                ),
            )
    return rows
