"""Boulanger & Idriss 2014 on one CPT, from its readings to FS at every reading, against liquepy."""

import numpy as np

from benchmarks.harness import best_seconds, run_peer, site
from geocore.liquefaction import LiquefactionInputs, calculate, document
from geocore.liquefaction.calculate import rules_of
from geocore.liquefaction.methods.assessment import assess

INPUTS = LiquefactionInputs(profile="S0", loading="earthquake", pga_g=0.2)


def measure() -> dict[str, float]:
    profile = site(1, step_m=0.01).profile("S0")
    trace = profile.readings()

    def triggering() -> np.ndarray:
        return assess(profile, rules_of(INPUTS)).fs(INPUTS.pga_g * 9.81)

    work = {
        "depth_m": trace.depth_m.tolist(),
        "qc_kpa": (1000 * trace.qc_mpa).tolist(),
        "fs_kpa": (1000 * trace.fs_mpa).tolist(),
    }
    work |= {"water_depth_m": 1.0, "pga_g": INPUTS.pga_g, "magnitude": INPUTS.magnitude}
    peer = run_peer("time_liquepy.py", ["liquepy==0.6.34", "numpy<2.4"], work)
    own = best_seconds(triggering)
    ten, hundred = (
        best_seconds(lambda ground=ground: document(calculate(INPUTS, ground)), 5) for ground in (site(10), site(100))
    )
    return {
        "times_faster": peer["seconds"] / own,
        "growth_at_10x": hundred / ten,
        "readings": trace.depth_m.size,
        "geocore_ms": 1000 * own,
        "liquepy_ms": 1000 * peer["seconds"],
        "share_liquefying_geocore": float(np.mean(triggering() < 1)),
        "share_liquefying_liquepy": peer["share_liquefying"],
        "site_of_100_cpts_ms": 1000 * hundred,
    }
