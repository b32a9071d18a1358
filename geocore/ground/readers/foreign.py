"""Formats that geocore knows but does not read. Each is refused by name, with what to ask for instead."""

import re

from geocore.core.errors import FileError
from geocore.core.messages import msg

_HEAD = 20_000
_FORMATS = (
    (
        re.compile(r'^[ \t]*"*\*\*\??[A-Z]{4}"*[ \t,;]*\n\s{0,9}"*\*', re.MULTILINE | re.IGNORECASE),
        "ags3",
        msg("This is an AGS3 file. Ask for AGS4, or export the readings as CSV."),
    ),
    (
        re.compile(r'^[ \t"]*\$[ \t",;]*\n\s{0,9}"?[A-Z]{1,4}=|^"?D=-?[\d.]+[,;\t][A-Z]{1,4}=', re.MULTILINE),
        "not_a_cpt",
        msg("This is an SGF file, which geocore does not read. Export the CPT as GEF, AGS4 or CSV."),
    ),
    (
        re.compile(r"<(\w{1,20}:)?Diggs[\s>]", re.IGNORECASE),
        "not_a_cpt",
        msg("This is a DIGGS file, which geocore does not read. Export the CPT as AGS4, GEF or CSV."),
    ),
    (
        re.compile(r"<html[\s>]|office:spreadsheet|\A\s*<table[\s>]", re.IGNORECASE),
        "not_a_cpt",
        msg("This is a web page or an XML spreadsheet. Open it in Excel and save it as XLSX."),
    ),
)


def refuse_foreign(text: str) -> None:
    for pattern, code, advice in _FORMATS:
        if pattern.search(text[:_HEAD]):
            raise FileError(code, advice)
