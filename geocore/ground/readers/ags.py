"""AGS4 files: the SCPT group, or AGS 4.2's CPTT. Pushes that follow each other are joined."""

import re
from collections import Counter, defaultdict
from dataclasses import dataclass, field

import numpy as np

from geocore.core.arrays import Floats
from geocore.core.errors import FileError
from geocore.core.messages import msg
from geocore.core.text import delimited, without_empty_end
from geocore.core.units import TO_M
from geocore.ground.readers.axis import cover_the_same_depths
from geocore.ground.readers.headings import datum_in, unit_in
from geocore.ground.readers.raw import NOT_IN_RD, RawCpt
from geocore.ground.readers.values import cell_values, check_cpt_count, check_row_count, known_unit, optional_number
from geocore.ground.readers.voids import CUSTOMARY

MAX_AGS_LINES = 1_000_000
MAX_PUSHES = 500
_READINGS = {
    "SCPT": {"length": "SCPT_DPTH", "qc": "SCPT_RES", "fs": "SCPT_FRES", "u2": "SCPT_PWP2"},
    "CPTT": {"length": "CPTT_PLEN", "depth": "CPTT_DPTH", "qc": "CPTT_QC", "fs": "CPTT_FS", "u2": "CPTT_U2"},
}
_GROUP_LINE = re.compile(r'^[ \t]*"*GROUP"* *([,;\t])', re.MULTILINE | re.IGNORECASE)
_PUSHES = {"SCPT": "SCPG", "CPTT": "CPTG"}
_READ = {heading for headings in _READINGS.values() for heading in headings.values()}
_READ |= {"LOCA_ID", "LOCA_GL", "LOCA_NATE", "LOCA_NATN", "SCPG_PDRL", "CPTG_PED", "SCPG_CAR", "CPTG_CAR"}
_READ |= {"SCPG_TESN", "CPTG_TESN"}
_USED_GROUPS = ("LOCA", *_PUSHES, *_PUSHES.values())
_Rows = list[dict[str, str]]


@dataclass
class _Group:
    headings: list[str] = field(default_factory=list)
    units: dict[str, str] = field(default_factory=dict)
    by_location: dict[str, list[dict[str, str]]] = field(default_factory=lambda: defaultdict(list))


def is_ags(text: str) -> bool:
    head = text[:5000]
    return bool(_GROUP_LINE.search(head) and "HEADING" in head.upper())


def read_ags(text: str) -> list[RawCpt]:
    group_line = _GROUP_LINE.search(text)
    assert group_line is not None
    text = without_empty_end(text[group_line.start() :])
    if text.count("\n") > MAX_AGS_LINES:
        raise FileError("too_large", msg("The AGS4 file has more than {most} lines.", most=MAX_AGS_LINES))
    warnings: list[str] = []
    groups = _groups([row for row in delimited(text, group_line[1]) if any(row)], warnings)
    first_tests: list[RawCpt] = []
    retests: list[RawCpt] = []
    for name in _READINGS:
        for location in groups[name].by_location:
            tests = _tests(groups[name], name, location)
            check_cpt_count(len(first_tests) + len(retests) + len(tests))
            sentence = msg("This location has {count} tests over the same depths, and each is a CPT of its own.")
            notes = [*warnings, sentence.format(count=len(tests))] if tests[1:] else warnings
            first, *others = (_read_one(groups, name, location, pushes, list(notes)) for pushes in tests)
            first_tests.append(first)
            retests += others
    # A project knows a CPT by its place in this list, so a retest must not move the locations after it.
    found = first_tests + retests
    if not found:
        raise FileError("not_a_cpt", msg("The AGS4 file holds no CPT readings (group SCPT or CPTT)."))
    return found


def _groups(rows: list[list[str]], warnings: list[str]) -> dict[str, _Group]:
    groups: dict[str, _Group] = defaultdict(_Group)
    name = ""
    strays = []
    for number, (kind, *cells) in enumerate(rows, 1):
        group = groups[name]
        match kind.upper():
            case "GROUP":
                name = "".join(cells[:1]).upper()
            case "HEADING":
                group.headings = [cell.upper() for cell in cells]
                while group.headings and not group.headings[-1]:
                    group.headings.pop()
                _check_headings(name, group.headings)
            case "UNIT":
                _take_units(name, group, cells)
            case "DATA" if len(cells) < len(group.headings) and number == len(rows):
                warnings.append(msg("The file ends in the middle of a row. That row is left out."))
            case "DATA" if name in _READINGS and (
                len(cells) < len(group.headings) or any(cells[len(group.headings) :])
            ):
                count = sum(map(len, group.by_location.values())) + 1
                raise FileError(
                    "short_row",
                    msg("Data row {count} of {name} does not have one value for each heading.", count=count, name=name),
                )
            case "DATA":
                row = dict(zip(group.headings, cells, strict=False))
                at_location = group.by_location[row.get("LOCA_ID", "")]
                at_location.append(row)
                if name in _READINGS:
                    check_row_count(len(at_location))
                    check_cpt_count(len(group.by_location))
            case other if other != "TYPE":
                strays.append(kind)
    if strays:
        warnings.append(
            msg(
                "Lines that are no AGS4 rows are left out: {count}, the first “{line}”.",
                count=len(strays),
                line=strays[0][:20],
            )
        )
    return groups


def _check_headings(name: str, headings: list[str]) -> None:
    counts = Counter(heading for heading in headings if heading in _READ)
    if name in _USED_GROUPS and (twice := [heading for heading, count in counts.items() if count > 1]):
        sentence = msg("Group {name} has the heading {heading} twice. Remove the column that does not count.")
        raise FileError("broken_table", sentence.format(name=name, heading=twice[0]))


def _take_units(name: str, group: _Group, cells: list[str]) -> None:
    for heading, unit in zip(group.headings, cells, strict=False):
        earlier = group.units.setdefault(heading, unit)
        if name in _USED_GROUPS and heading in _READ and unit_in(earlier) != unit_in(unit) and earlier and unit:
            sentence = msg("Group {name} gives {heading} both in {one} and in {other}. Give each part its own file.")
            raise FileError("broken_table", sentence.format(name=name, heading=heading, one=earlier, other=unit))
        group.units[heading] = earlier or unit


def _tests(readings: _Group, name: str, location: str) -> list[dict[str, _Rows]]:
    """A push joins the latest test that has not been at its depths."""
    pushes: dict[str, _Rows] = defaultdict(list)
    for row in readings.by_location[location]:
        pushes[row.get(f"{_PUSHES[name]}_TESN", "")].append(row)
    if len(pushes) > MAX_PUSHES:
        raise FileError("too_large", msg("A location has more than {most} pushes.", most=MAX_PUSHES))
    headings = [_READINGS[name][axis] for axis in ("length", "depth") if axis in _READINGS[name]]
    metres = TO_M.get(unit_in(readings.units.get(headings[0], "")) or "m", 1.0)
    tests: list[dict[str, _Rows]] = []
    spans: dict[str, Floats] = {}
    for number, rows in pushes.items():
        depths = cell_values([row.get(headings[0]) or row.get(headings[-1], "") for row in rows], "length", [])
        depths = depths[np.isfinite(depths) & ~np.isin(depths, CUSTOMARY)] * metres
        spans[number] = span = np.sort(depths)[[0, -1]] if depths.size else depths
        free = (test for test in tests[::-1] if not any(cover_the_same_depths(span, spans[one]) for one in test))
        if (test := next(free, None)) is None:
            tests.append(test := {})
        test[number] = rows
    return tests


def _read_one(
    groups: dict[str, _Group], name: str, location: str, pushes: dict[str, _Rows], warnings: list[str]
) -> RawCpt:
    rows = [row for push in pushes.values() for row in push]
    given = {quantity: heading for quantity, heading in _READINGS[name].items() if any(r.get(heading) for r in rows)}
    if "qc" not in given or not given.keys() & {"length", "depth"}:
        raise FileError(
            "missing_column",
            msg("Group {name} gives no depth or no cone resistance for {location}.", name=name, location=location),
        )
    if "length" not in given:
        given["length"] = given.pop("depth")
    raw = RawCpt(
        {key: cell_values([row.get(heading, "") for row in rows], key, warnings) for key, heading in given.items()},
        {key: known_unit(key, groups[name].units.get(heading, "")) for key, heading in given.items()},
        location,
        warnings=warnings,
    )
    raw.axis_datum, is_downward = datum_in(groups[name].units.get(given["length"], ""))
    if raw.axis_datum:
        raw.units["length"] += ":below" if is_downward else ":level"
    if len(pushes) > 1:
        warnings.append(msg("The {count} pushes at this location are joined into one CPT.", count=len(pushes)))
    place, units = next(iter(groups["LOCA"].by_location[location]), {}), groups["LOCA"].units
    raw.level_m = raw.in_metres(optional_number(place.get("LOCA_GL")), units.get("LOCA_GL", ""))
    raw.datum = datum_in(units.get("LOCA_GL", ""))[0]
    if re.match(r"deg|°|dms", units.get("LOCA_NATE", ""), re.IGNORECASE):
        warnings.append(NOT_IN_RD)
    else:
        raw.x, raw.y = (
            raw.in_metres(optional_number(place.get(key)), units.get(key, "")) for key in ("LOCA_NATE", "LOCA_NATN")
        )
    group = _PUSHES[name]
    described, units = groups[group].by_location[location], groups[group].units
    push = next((row for row in described if row.get(f"{group}_TESN", "") in pushes), next(iter(described), {}))
    hole = "SCPG_PDRL" if name == "SCPT" else "CPTG_PED"
    raw.take_predrilled(optional_number(push.get(hole)), units.get(hole, ""))
    raw.take_area_ratio(optional_number(push.get(f"{group}_CAR")), units.get(f"{group}_CAR", ""))
    return raw
