"""The units that files state, as factors to the unit that geocore computes in."""

import re

TO_MPA = {"MPa": 1.0, "kPa": 1e-3, "Pa": 1e-6, "bar": 0.1, "kgf/cm²": 0.0980665}
TO_MPA |= {"tsf": 0.0957605, "ksf": 0.0957605 / 2, "psf": 0.0957605 / 2000, "psi": 0.00689476}
TO_MPA |= {"tf/m²": 0.00980665, "N/cm²": 0.01, "kN/cm²": 10.0}
TO_M = {"m": 1.0, "cm": 0.01, "mm": 0.001, "ft": 0.3048, "in": 0.0254}

_SPELLINGS = {
    **{unit.casefold().replace("²", "2"): unit for unit in (*TO_MPA, *TO_M)},
    **dict.fromkeys(("mn/m2", "n/mm2", "megapascal"), "MPa"),
    **dict.fromkeys(("kn/m2", "kilopascal"), "kPa"),
    **dict.fromkeys(("meter", "meters", "metre", "metres", "m-mv", "mmv", "mbgl", "mnap", "m+nap"), "m"),
    "mtovnap": "m",
    **dict.fromkeys(("metri", "metro", "mètre", "mètres"), "m"),
    **dict.fromkeys(("feet", "foot"), "ft"),
    **dict.fromkeys(("inch", "inches"), "in"),
    **dict.fromkeys(("ton/ft2", "tons/ft2", "t/ft2", "tonf/ft2"), "tsf"),
    **dict.fromkeys(("kip/ft2", "kips/ft2"), "ksf"),
    **dict.fromkeys(("lb/ft2", "lbf/ft2"), "psf"),
    **dict.fromkeys(("lb/in2", "lbf/in2"), "psi"),
    **dict.fromkeys(("bars", "dan/cm2"), "bar"),
    **dict.fromkeys(("kg/cmq", "kp/cm2"), "kgf/cm²"),
    "t/m2": "tf/m²",
    "n/m2": "Pa",
    "kg/cm2": "kgf/cm²",
}


def standard_unit(stated: str) -> str | None:
    """Gives the key in TO_MPA or TO_M for a unit as written, whatever its case and bracketed remarks."""
    bare = re.sub(r"(?<=\S)\s*\(.*", "", stated).replace("²", "2")
    return _SPELLINGS.get(re.sub(r"[\s^.\[\]()]", "", bare).casefold())
