"""What a user can say about how a file is read: the columns of a table, or the true units of another format."""

from typing import Annotated

from geocore.core.fields import Choice, Flag, Number, Text
from geocore.core.inputs import Inputs
from geocore.core.messages import msg
from geocore.core.text import MAX_TABLE_LINES
from geocore.core.units import TO_M, TO_MPA

MAX_COLUMNS = 2000
AXIS_UNITS = {
    **{unit: msg("{unit} below ground", unit=unit) for unit in TO_M},
    "m NAP": msg("m NAP (a level)"),
    **{f"{unit}:level": msg("{unit} above a datum", unit=unit) for unit in TO_M},
    **{f"{unit}:below": msg("{unit} below a datum", unit=unit) for unit in TO_M},
}
"""A key holds the unit, and after a colon the way in which a level counts."""
_STRESS_UNITS = {unit: unit for unit in TO_MPA}
_QUANTITIES = ("length", "qc", "fs", "u2", "depth", "level")
_UNKNOWN, _NONE, _AS_STATED = msg("unknown"), msg("none"), msg("as in the file")


def _column(label: str, empty: str, beside: str = "") -> Number:
    """A column that stands `beside` the depth shows only in a table that has one."""
    return Number(
        label,
        "",
        1,
        MAX_COLUMNS,
        whole=True,
        empty=empty,
        help=msg("Counted from the left; column A is 1."),
        when=(lambda layout: getattr(layout, f"{beside}_unit") is not None) if beside else None,
    )


class TableLayout(Inputs):
    """It says where a table keeps its readings. An empty unit is one that is not known yet."""

    sheet: Annotated[str, Text(msg("Worksheet"), empty=msg("the first"), when=lambda layout: bool(layout.sheet))] = ""
    length_column: Annotated[int | None, _column(msg("Depth column"), msg("not found"))] = None
    length_unit: Annotated[str | None, Choice(msg("Unit of depth"), AXIS_UNITS, empty=_UNKNOWN)] = "m"
    qc_column: Annotated[int | None, _column(msg("qc column"), msg("not found"))] = None
    qc_unit: Annotated[str | None, Choice(msg("Unit of qc"), _STRESS_UNITS, empty=_UNKNOWN)] = "MPa"
    fs_column: Annotated[int | None, _column(msg("fs column"), _NONE)] = None
    fs_unit: Annotated[str | None, Choice(msg("Unit of fs"), _STRESS_UNITS, empty=_UNKNOWN)] = "MPa"
    u2_column: Annotated[int | None, _column(msg("u2 column"), _NONE)] = None
    u2_unit: Annotated[str | None, Choice(msg("Unit of u2"), _STRESS_UNITS, empty=_UNKNOWN)] = "MPa"
    depth_unit: str | None = None
    depth_column: Annotated[int | None, _column(msg("Corrected depth column"), _NONE, "depth")] = None
    level_unit: str | None = None
    level_column: Annotated[int | None, _column(msg("Level column"), _NONE, "level")] = None
    first_row: Annotated[int, Number(msg("First row of readings"), "", 1, MAX_TABLE_LINES, whole=True)] = 1
    last_row: Annotated[
        int | None,
        Number(
            msg("Last row of readings"),
            "",
            1,
            MAX_TABLE_LINES,
            whole=True,
            empty=msg("the last"),
            when=lambda layout: layout.last_row is not None,
        ),
    ] = None
    is_current: bool = False
    """A layout without this mark may be a guess of release 0.2.0, which `released` holds against today's."""

    def columns(self) -> dict[str, tuple[int, str | None]]:
        """Gives the index, from 0, and the unit of each quantity that has a column."""
        chosen = {name: (getattr(self, f"{name}_column"), getattr(self, f"{name}_unit")) for name in _QUANTITIES}
        return {name: (column - 1, unit) for name, (column, unit) in chosen.items() if column is not None}


class Corrections(Inputs):
    """These answer a question about the readings. A table has its units in its layout, and uses only `confirmed`."""

    length_unit: Annotated[str | None, Choice(msg("Unit of depth"), AXIS_UNITS, empty=_AS_STATED)] = None
    qc_unit: Annotated[str | None, Choice(msg("Unit of qc"), _STRESS_UNITS, empty=_AS_STATED)] = None
    fs_unit: Annotated[str | None, Choice(msg("Unit of fs"), _STRESS_UNITS, empty=_AS_STATED)] = None
    u2_unit: Annotated[str | None, Choice(msg("Unit of u2"), _STRESS_UNITS, empty=_AS_STATED)] = None
    swapped: Annotated[bool, Flag(msg("qc and fs have changed places"))] = False
    without_fs: Annotated[bool, Flag(msg("Leave fs out"))] = False
    confirmed: Annotated[bool, Flag(msg("The readings are right as they are"))] = False


NO_CORRECTIONS = Corrections()
