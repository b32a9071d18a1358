"""BRO XML: dispatch and registration documents."""

from xml.etree.ElementTree import Element

import numpy as np

from geocore.core.arrays import Floats
from geocore.core.errors import FileError
from geocore.core.messages import msg
from geocore.ground.readers.raw import NOT_IN_RD, RawCpt
from geocore.ground.readers.values import cell_values, check_cpt_count, check_row_count, complete_rows, optional_number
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


def _read_one(cpt: Element) -> RawCpt:
    warnings: list[str] = []
    encoding = find(cpt, "cptResult", "TextEncoding")
    separators = {} if encoding is None else encoding.attrib
    records = text_of(cpt, "cptResult", "values").split(separators.get("blockSeparator") or ";")
    records = [record for record in records if record.strip()]
    check_row_count(len(records))
    rows = [record.split(separators.get("tokenSeparator") or ",") for record in records]
    rows = complete_rows(rows, _WIDTH, warnings)
    for number, row in enumerate(rows, 1):
        if any(cell.strip() for cell in row[_WIDTH:]):
            raise FileError(
                "broken_table",
                msg(
                    "Data row {number} has {count} values where {width} are expected.",
                    number=number,
                    count=len(row),
                    width=_WIDTH,
                ),
            )

    columns: dict[str, Floats] = {}
    for names in (_COLUMNS, *({"angle_a": a, "angle_b": b} for a, b in _ANGLE_PAIRS)):
        for quantity, index in names.items():
            values = cell_values([row[index] for row in rows], quantity, warnings)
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
