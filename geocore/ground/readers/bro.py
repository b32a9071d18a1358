"""BRO XML: dispatch and registration documents."""

from itertools import chain
from xml.etree.ElementTree import Element

import numpy as np

from geocore.core.arrays import Floats
from geocore.core.errors import FileError
from geocore.core.messages import msg
from geocore.ground.readers.raw import NOT_IN_RD, RawCpt
from geocore.ground.readers.values import CUT_SHORT, cell_values, check_cpt_count, check_row_count, optional_number
from geocore.ground.readers.xml_tree import find, reference_system, text_of, unit_of

_UNITS = {"length": "m", "depth": "m", "qc": "MPa", "fs": "MPa", "u2": "MPa"}
_WIDTH = 25
_VOID = -999999
_COLUMNS = {"length": 0, "depth": 1, "qc": 3, "angle": 15, "fs": 18, "u2": 22}
_ANGLE_PAIRS = ((11, 12), (13, 14))


def read_bro(root: Element) -> list[RawCpt]:
    found = [element for element in root.iter() if element.find("{*}conePenetrometerSurvey") is not None]
    if not found:
        raise FileError("not_a_cpt", msg("The XML holds no cone penetration survey."))
    check_cpt_count(len(found))
    return [_read_one(element) for element in found]


def _cells(records: list[str], separator: str, warnings: list[str]) -> dict[int, list[str]]:
    """Only the columns that are read are kept, and equal cells share their memory, since most are voids."""
    if records and records[-1].count(separator) < _WIDTH - 1:
        warnings.append(CUT_SHORT)
        records = records[:-1]
    cells: dict[int, list[str]] = {index: [] for index in chain(_COLUMNS.values(), *_ANGLE_PAIRS)}
    void = str(_VOID)
    for number, record in enumerate(records, 1):
        row = record.split(separator)
        if len(row) < _WIDTH or any(cell.strip() for cell in row[_WIDTH:]):
            sentence = msg("Data row {number} has {count} values where {width} are expected.")
            code = "short_row" if len(row) < _WIDTH else "broken_table"
            raise FileError(code, sentence.format(number=number, count=len(row), width=_WIDTH))
        for index, column in cells.items():
            column.append(void if row[index] == void else row[index])
    return cells


def _read_one(cpt: Element) -> RawCpt:
    warnings: list[str] = []
    encoding = find(cpt, "cptResult", "TextEncoding")
    separators = {} if encoding is None else encoding.attrib
    records = text_of(cpt, "cptResult", "values").split(separators.get("blockSeparator") or ";")
    records = [record for record in records if record.strip()]
    check_row_count(len(records))
    cells = _cells(records, separators.get("tokenSeparator") or ",", warnings)

    columns: dict[str, Floats] = {}
    for names in (_COLUMNS, *({"angle_a": a, "angle_b": b} for a, b in _ANGLE_PAIRS)):
        for quantity, index in names.items():
            values = cell_values(cells[index], quantity, warnings)
            values[values == _VOID] = np.nan
            if quantity in ("length", "qc") or np.isfinite(values).any():
                columns.setdefault(quantity, values)

    x, y, *_ = [*map(optional_number, text_of(cpt, "deliveredLocation", "pos").split()), None, None]
    if (system := reference_system(find(cpt, "deliveredLocation"))) and "28992" not in system:
        warnings.append(NOT_IN_RD)
        x = y = None
    raw = RawCpt(
        columns,
        dict(_UNITS),
        name=text_of(cpt, "broId") or text_of(cpt, "objectIdAccountableParty"),
        datum=text_of(cpt, "deliveredVerticalPosition", "verticalDatum").upper() or None,
        x=x,
        y=y,
        warnings=warnings,
        is_mechanical=text_of(cpt, "cptMethod").casefold().startswith("mechanisch"),
        zero_on=text_of(cpt, "deliveredVerticalPosition", "localVerticalReferencePoint"),
    )
    raw.level_m = raw.in_metres(*_measure(cpt, "deliveredVerticalPosition", "offset"))
    raw.water_depth_m = raw.in_metres(*_measure(cpt, "waterDepth"))
    raw.take_predrilled(*_measure(cpt, "trajectory", "predrilledDepth"))
    raw.take_area_ratio(*_measure(cpt, "coneSurfaceQuotient"))
    return raw


def _measure(cpt: Element, *names: str) -> tuple[float | None, str]:
    return optional_number(text_of(cpt, *names)), unit_of(cpt, *names)
