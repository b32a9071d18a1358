"""The units that files state, as factors to the unit that geocore computes in."""

import re

TO_MPA = {"MPa": 1.0, "kPa": 1e-3, "Pa": 1e-6, "bar": 0.1, "kgf/cm²": 0.0980665}
TO_M = {"m": 1.0, "cm": 0.01, "mm": 0.001, "ft": 0.3048}

_SPELLINGS = {
    **{unit.casefold().replace("²", "2"): unit for unit in (*TO_MPA, *TO_M)},
    **dict.fromkeys(("mn/m2", "n/mm2", "megapascal"), "MPa"),
    **dict.fromkeys(("kn/m2", "kilopascal"), "kPa"),
    **dict.fromkeys(("meter", "meters", "metre", "metres", "m-mv", "mmv", "mbgl", "mnap", "m+nap"), "m"),
    "mtovnap": "m",
    "n/m2": "Pa",
    "kg/cm2": "kgf/cm²",
}


def standard_unit(stated: str) -> str | None:
    """The key in TO_MPA or TO_M for a unit as written, whatever its case and bracketed remarks."""
    bare = re.sub(r"(?<=\S)\s*\(.*", "", stated).replace("²", "2")
    return _SPELLINGS.get(re.sub(r"[\s^.\[\]()]", "", bare).casefold())
