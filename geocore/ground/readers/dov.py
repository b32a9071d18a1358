"""XML of the Flemish DOV. Its schema fixes the units; levels are in TAW and positions in Lambert 72."""

import re
from xml.etree.ElementTree import Element

import numpy as np

from geocore.core.errors import FileError
from geocore.core.messages import msg
from geocore.ground.readers.raw import NOT_IN_RD, RawCpt
from geocore.ground.readers.values import cell_values, check_cpt_count, check_row_count, optional_number
from geocore.ground.readers.xml_tree import find, reference_system, text_of

# Older files have `sondeerdiepte` for the length. `Qt` is the total force on the rods, and no cone resistance.
_ELEMENTS = {"lengte": "length", "sondeerdiepte": "length", "diepte": "depth", "qc": "qc", "fs": "fs"}
_ELEMENTS |= {"u": "u2", "i": "angle"}
_UNITS = {"length": "m", "depth": "m", "qc": "MPa", "fs": "kPa", "u2": "kPa"}
_LAMBERT_72 = re.compile(r"^$|\b(6190|31370)$")


def is_dov(root: Element) -> bool:
    return root.tag.endswith(("dov-schema", "sondering"))


def read_dov(root: Element) -> list[RawCpt]:
    tests = [element for element in root.iter() if element.tag.rpartition("}")[2] == "sondering"]
    check_cpt_count(len(tests))
    measured = [test for test in tests if find(test, "meetdata", "qc") is not None]
    if not measured:
        raise FileError("not_a_cpt", msg("The DOV file holds no CPT with a cone resistance."))
    found = [_read_one(test) for test in measured]
    if empty := [text_of(test, "sondeernummer") or "?" for test in tests if test not in measured]:
        for raw in found:
            raw.warnings.append(msg("Tests without a cone resistance are left out: {names}.", names=", ".join(empty)))
    return found


def _read_one(test: Element) -> RawCpt:
    records = test.findall(".//{*}meetdata")
    check_row_count(len(records))
    cells = {quantity: [""] * len(records) for quantity in _ELEMENTS.values()}
    for row, record in enumerate(records):
        for element in record:
            if quantity := _ELEMENTS.get(name := element.tag.rpartition("}")[2]):
                if cells[quantity][row]:
                    raise FileError("broken_table", msg("Data row {row} gives {name} twice.", row=row + 1, name=name))
                cells[quantity][row] = (element.text or "").strip()
    raw = RawCpt({}, dict(_UNITS), text_of(test, "sondeernummer"), datum="TAW")
    raw.columns = {name: cell_values(column, name, raw.warnings) for name, column in cells.items()}
    raw.columns["length"] = np.where(np.isnan(raw.columns["length"]), raw.columns["depth"], raw.columns["length"])
    point = [*text_of(test, "ligging", "pos").split(), "", "", ""]
    raw.x = optional_number(point[0] or text_of(test, "sondeerpositie", "xy", "x"))
    raw.y = optional_number(point[1] or text_of(test, "sondeerpositie", "xy", "y"))
    raw.level_m = optional_number(text_of(test, "aanvangspeil", "waarde") or point[2])
    if not _LAMBERT_72.search(reference_system(find(test, "ligging"))):
        raw.warnings.append(NOT_IN_RD)
        raw.x = raw.y = raw.datum = None
    raw.take_predrilled(optional_number(text_of(test, "traject", "diepte_put")), "m")
    raw.take_area_ratio(optional_number(text_of(test, "net_area_ratio")), "")
    raw.is_mechanical = text_of(test, "conustype").upper().startswith("M")
    return raw
