"""BRO XML: dispatch and registration documents. Elements are matched by local name, since prefixes vary."""

import re
from xml.etree.ElementTree import Element, ParseError, TreeBuilder

import numpy as np
from defusedxml import DefusedXmlException
from defusedxml.ElementTree import XMLParser

from geocore.core.arrays import Floats
from geocore.core.errors import FileError
from geocore.core.messages import msg
from geocore.ground.readers.raw import RawCpt
from geocore.ground.readers.values import cell_values, check_cpt_count, check_row_count, complete_rows, optional_number

MAX_XML_DEPTH = 100
MAX_XML_ELEMENTS = 250_000
_WIDTH = 25
_VOID = -999999
_COLUMNS = {"length": 0, "depth": 1, "qc": 3, "angle": 15, "fs": 18, "u2": 22}
_ANGLE_PAIRS = ((11, 12), (13, 14))


def read_bro(text: str) -> list[RawCpt]:
    found = [element for element in _root(text).iter() if element.find("{*}conePenetrometerSurvey") is not None]
    if not found:
        raise FileError("not_a_cpt", msg("The XML holds no cone penetration survey."))
    check_cpt_count(len(found))
    return [_read_one(element) for element in found]


class _LimitedTree(TreeBuilder):
    depth = count = 0

    def start(self, tag: str, attributes: dict[str, str], /) -> Element:
        self.depth += 1
        self.count += 1
        if self.depth > MAX_XML_DEPTH:
            raise FileError(
                "too_large",
                msg("The XML is nested more than {max_xml_depth} levels deep.", max_xml_depth=MAX_XML_DEPTH),
            )
        if self.count > MAX_XML_ELEMENTS:
            raise FileError(
                "too_large",
                msg("The XML has more than {max_xml_elements} elements.", max_xml_elements=MAX_XML_ELEMENTS),
            )
        return super().start(tag, attributes)

    def end(self, tag: str, /) -> Element:
        self.depth -= 1
        return super().end(tag)


def _root(text: str) -> Element:
    parser = XMLParser(target=_LimitedTree())
    try:
        # The text is decoded already, so the encoding that it declares no longer applies.
        parser.feed(re.sub(r"^<\?xml[^>]*\?>", "", text.lstrip()))
        root: Element = parser.close()
    except ParseError as error:
        raise FileError(
            "broken_xml", msg("The XML is damaged at line {position}.", position=error.position[0])
        ) from error
    except DefusedXmlException as error:
        raise FileError("broken_xml", msg("The XML declares entities, which a BRO file never does.")) from error
    return root


def _find(element: Element, *names: str) -> Element | None:
    return element.find("./" + "".join(f"/{{*}}{name}/" for name in names).rstrip("/"))


def _text(element: Element, *names: str) -> str:
    found = _find(element, *names)
    return "" if found is None else (found.text or "").strip()


def _read_one(cpt: Element) -> RawCpt:
    warnings: list[str] = []
    encoding = _find(cpt, "cptResult", "TextEncoding")
    separators = {} if encoding is None else encoding.attrib
    records = _text(cpt, "cptResult", "values").split(separators.get("blockSeparator") or ";")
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

    x, y, *_ = [*map(optional_number, _text(cpt, "deliveredLocation", "pos").split()), None, None]
    location = _find(cpt, "deliveredLocation")
    systems = [] if location is None else [name for part in location.iter() if (name := part.get("srsName"))]
    if systems and "28992" not in systems[0]:
        warnings.append(msg("The position is not in RD coordinates and is left off the plan."))
        x = y = None
    return RawCpt(
        columns,
        name=_text(cpt, "broId") or _text(cpt, "objectIdAccountableParty"),
        level_m=optional_number(_text(cpt, "deliveredVerticalPosition", "offset")),
        datum=_text(cpt, "deliveredVerticalPosition", "verticalDatum").upper(),
        x=x,
        y=y,
        predrilled_m=optional_number(_text(cpt, "trajectory", "predrilledDepth")),
        area_ratio=optional_number(_text(cpt, "coneSurfaceQuotient")),
        warnings=warnings,
        is_mechanical=_text(cpt, "cptMethod").casefold().startswith("mechanisch"),
        zero_on=_text(cpt, "deliveredVerticalPosition", "localVerticalReferencePoint"),
        water_depth_m=optional_number(_text(cpt, "waterDepth")),
    )
