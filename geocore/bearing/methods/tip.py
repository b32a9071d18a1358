"""The tip resistance follows from Koppejan's three averages (NEN 9997-1, 7.6.2.3)."""

import numpy as np

from geocore.bearing.inputs import Pile
from geocore.core.formula import Sheet, minimum
from geocore.core.messages import msg
from geocore.piles.classes import AUGER, Edition

_CLAUSE = "7.6.2.3"
_MOST_TIP_STRESS_MPA = 15


def upper_cap_mpa(pile: Pile, edition: Edition) -> float:
    """In zone III, qc counts for this much at most."""
    return 2.0 if (pile.type, edition) == (AUGER, "2017") else np.inf


def tip_resistance(s: Sheet) -> None:
    """It adds q_b;max and R_b;cal to a sheet with the pile's properties and the three averages."""
    stress = 0.5 * s["α_p"] * s["β"] * s["s"] * ((s["q_c;I"] + s["q_c;II"]) / 2 + s["q_c;III"])
    stress = s.step("q_b;max", minimum(stress, _MOST_TIP_STRESS_MPA), "MPa", msg("tip stress"), _CLAUSE)
    s.step("R_b;cal", 1000 * s["A_tip"] * stress, "kN", msg("calculated tip resistance"), _CLAUSE)
