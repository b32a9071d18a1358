"""It times Koppejan's resistance per tip level against groundhog, and measures growth and memory over a site."""

import tracemalloc

import numpy as np

from benchmarks.harness import best_seconds, run_peer, site
from geocore.bearing import BearingInputs, Pile, calculate, document

LEVELS = 200
INPUTS = BearingInputs(piles=(Pile(shape="round", width_m=0.4),), highest_tip_m=-8, lowest_tip_m=-27.9, tip_step_m=0.1)
FIVE_LEVELS = INPUTS.replace(highest_tip_m=-10, lowest_tip_m=-26, tip_step_m=4)


def measure() -> dict[str, float]:
    one = site(1)
    profile, found = one.profile("S0"), calculate(INPUTS, one).site
    assert found is not None and found.cpts["S0"].valid.sum() == LEVELS
    sampled = np.arange(20, LEVELS, 40)
    work = {
        "depth_m": profile.readings().depth_m.tolist(),
        "qc_mpa": profile.readings().qc_mpa.tolist(),
        "diameter_m": 0.4,
    }
    work["tip_depths_m"] = (profile.ground_level_m - found.tip_levels_m[sampled]).tolist()
    needs = [
        "groundhog==0.15.0",
        "numpy<2",
        "pandas<2.2",
        "plotly",
        "scipy",
        "matplotlib",
        "jinja2",
        "requests",
        "pyproj",
    ]
    peer = run_peer("time_groundhog.py", needs, work)
    # geocore's time is that of the whole calculation, with negative friction and settlement.
    own = best_seconds(lambda: calculate(INPUTS, one)) / LEVELS
    same = calculate(FIVE_LEVELS, one).site
    assert same is not None and np.allclose(same.tip_levels_m, found.tip_levels_m[sampled])
    own_on_five = best_seconds(lambda: calculate(FIVE_LEVELS, one)) / sampled.size

    ten, hundred = site(10), site(100)
    ten_s, hundred_s = (
        best_seconds(lambda ground=ground: document(calculate(INPUTS, ground)), 5) for ground in (ten, hundred)
    )
    tracemalloc.start()
    document(calculate(INPUTS.replace(gamma_r=1.25, search="as_dfoundations"), site(101)))
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return {
        # groundhog computes five levels. `times_faster` is the key that every benchmark has, here for the table.
        "times_faster": peer["seconds_per_tip"] / own,
        "times_faster_scaled_to_200_levels": peer["seconds_per_tip"] / own,
        "times_faster_on_the_same_5_levels": peer["seconds_per_tip"] / own_on_five,
        "growth_at_10x": hundred_s / ten_s,
        "geocore_us_per_tip": 1e6 * own,
        "geocore_us_per_tip_on_5_levels": 1e6 * own_on_five,
        "groundhog_us_per_tip": 1e6 * peer["seconds_per_tip"],
        "median_tip_resistance_ratio": float(np.median(found.cpts["S0"]["R_b;cal"][sampled] / peer["tip_kn"])),
        "site_of_100_cpts_ms": 1000 * hundred_s,
        "site_of_100_cpts_peak_mb": peak / 2**20,
    }
