"""AGS4 files: the SCPT group, or AGS 4.2's CPTT. The pushes at one location are joined."""

import re
from collections import defaultdict
from dataclasses import dataclass, field

from geocore.core.errors import FileError
from geocore.core.messages import msg
from geocore.core.text import delimited, without_empty_end
from geocore.ground.readers.raw import RawCpt
from geocore.ground.readers.values import cell_values, check_cpt_count, check_row_count, optional_number, unit_factor

MAX_AGS_LINES = 1_000_000
_READINGS = {
    "SCPT": {"length": "SCPT_DPTH", "qc": "SCPT_RES", "fs": "SCPT_FRES", "u2": "SCPT_PWP2"},
    "CPTT": {"length": "CPTT_PLEN", "depth": "CPTT_DPTH", "qc": "CPTT_QC", "fs": "CPTT_FS", "u2": "CPTT_U2"},
}
_GROUP_LINE = re.compile(r'^[ \t]*"*GROUP"* *([,;\t])', re.MULTILINE | re.IGNORECASE)
_AGS3_LINE = re.compile(r'^"\*\*', re.MULTILINE)


@dataclass
class _Group:
    headings: list[str] = field(default_factory=list)
    units: dict[str, str] = field(default_factory=dict)
    by_location: dict[str, list[dict[str, str]]] = field(default_factory=lambda: defaultdict(list))


def is_ags(text: str) -> bool:
    head = text[:5000]
    return bool(_AGS3_LINE.search(head) or (_GROUP_LINE.search(head) and "HEADING" in head.upper()))


def read_ags(text: str) -> list[RawCpt]:
    group_line = _GROUP_LINE.search(text)
    if group_line is None:
        raise FileError("ags3", msg("This is an AGS3 file. Ask for AGS4, or convert it."))
    text = without_empty_end(text[group_line.start() :])
    if text.count("\n") > MAX_AGS_LINES:
        raise FileError(
            "too_large", msg("The AGS4 file has more than {max_ags_lines} lines.", max_ags_lines=MAX_AGS_LINES)
        )
    warnings: list[str] = []
    groups = _groups([row for row in delimited(text, group_line[1]) if any(row)], warnings)
    found = [
        _read_one(groups, name, location, list(warnings)) for name in _READINGS for location in groups[name].by_location
    ]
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
            case "UNIT":
                group.units = dict(zip(group.headings, cells, strict=False))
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
                "Lines that are no AGS4 rows are left out: {count}, the first “{strays}”.",
                count=len(strays),
                strays=strays[0][:20],
            )
        )
    return groups


def _read_one(groups: dict[str, _Group], name: str, location: str, warnings: list[str]) -> RawCpt:
    readings = groups[name]
    rows = readings.by_location[location]
    columns = {
        quantity: cell_values([row.get(heading, "") for row in rows], quantity, warnings)
        * unit_factor(quantity, readings.units.get(heading, ""))
        for quantity, heading in _READINGS[name].items()
        if any(row.get(heading) for row in rows)
    }
    if "qc" not in columns or not columns.keys() & {"length", "depth"}:
        raise FileError(
            "missing_column",
            msg("Group {name} gives no depth or no cone resistance for {location}.", name=name, location=location),
        )
    if "length" not in columns:
        columns["length"] = columns["depth"]
    pushes = groups["SCPG" if name == "SCPT" else "CPTG"].by_location[location]
    if len(pushes) > 1:
        warnings.append(msg("The {count} pushes at this location are joined into one CPT.", count=len(pushes)))
    first_push = pushes[0] if pushes else {}
    place = next(iter(groups["LOCA"].by_location[location]), {})
    return RawCpt(
        columns,
        name=location,
        level_m=optional_number(place.get("LOCA_GL")),
        x=optional_number(place.get("LOCA_NATE")),
        y=optional_number(place.get("LOCA_NATN")),
        predrilled_m=optional_number(first_push.get("SCPG_PDRL") or first_push.get("CPTG_PED")),
        area_ratio=optional_number(first_push.get("SCPG_CAR") or first_push.get("CPTG_CAR")),
        warnings=warnings,
    )
