"""Where the soil starts in a CPT that was made over water."""

import re

import numpy as np

from geocore.core.arrays import Floats
from geocore.core.messages import msg

BED_UNKNOWN = msg("The readings seem to start above the bed, and the file does not say how far.")
_DECK = re.compile(r"ponto|\bde[c]?k\b|werkdek|platform|barge|vessel|schip|\bship|steiger|jack.?up|hefeiland|vlot")
_BED = re.compile(r"bodem|\bbed\b|seabed|riverbed|mud.?line|sea.?floor")
_WATER = re.compile(r"water|sea.?level|zeespiegel")
_NO_SOIL_MPA = 0.05


def bed_depth_m(zero_on: str, water_depth_m: float | None, length_m: Floats, qc_mpa: Floats) -> float | None:
    """How far the bed lies below the zero of the readings, or None if the file leaves that open."""
    words = zero_on.casefold()
    if _BED.search(words):
        return 0.0
    if _DECK.search(words):
        # A deck stands at an unknown height above the water.
        return None
    if _WATER.search(words):
        return water_depth_m
    if water_depth_m is None:
        return 0.0
    # Files made from a pontoon often still name the ground as their zero. Then the cone meets nothing in the water.
    in_water = qc_mpa[length_m < water_depth_m]
    return 0.0 if in_water.size and np.median(in_water) > _NO_SOIL_MPA else None
