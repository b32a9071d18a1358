"""One pile in API sand, from its description to its displacements, against a warm openpile on the same mesh."""

import math

from benchmarks.harness import best_seconds, run_peer
from geocore.core.caching import forget
from geocore.dolphin import lightest_pile
from geocore.dolphin.original import example
from geocore.ground import Ground
from geocore.piles.lateral import Beam, BeamSection, LateralLayer, LateralPile, Load

WORK = {"top_m": 0.0, "tip_m": -20.0, "element_m": 0.125, "force_kn": 800.0, "modulus_kn_m3": 21_005.0}


def head_mm(element_m: float) -> float:
    weights = {"unit_weight_kn_m3": 20, "saturated_unit_weight_kn_m3": 20}
    sand = LateralLayer(top_level_m=0, model="api_sand", phi_deg=35, modulus_kn_m3=WORK["modulus_kn_m3"], **weights)
    tube = BeamSection(WORK["tip_m"], 1.0, 210e6 * math.pi * (1 - 0.96**4) / 64)
    beam = Beam(LateralPile(WORK["top_m"], (tube,), 0, 0, (sand,), element_m=element_m))
    return 1000 * float(beam.solve([Load(WORK["top_m"], WORK["force_kn"])]).displacement_m[0])


def search_afresh() -> None:
    forget()
    lightest_pile(example(), Ground())


def measure() -> dict[str, float]:
    peer = run_peer("time_openpile.py", ["openpile==1.0.3", "pandas<2.3"], WORK)
    own, finer = (
        best_seconds(lambda size=size: head_mm(size), 25) for size in (WORK["element_m"], WORK["element_m"] / 10)
    )
    search = best_seconds(search_afresh, 2)
    return {
        "times_faster": peer["seconds"] / own,
        "growth_at_10x": finer / own,
        "search_in_openpile_solves": search / peer["seconds"],
        "geocore_ms": 1000 * own,
        "openpile_ms": 1000 * peer["seconds"],
        "search_ms": 1000 * search,
        "head_mm_geocore": head_mm(WORK["element_m"]),
        "head_mm_openpile": peer["head_mm"],
    }
