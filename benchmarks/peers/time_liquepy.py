import json
import sys
import timeit

import liquepy
import numpy as np

work = json.load(sys.stdin)
depth, qc, fs = (np.array(work[name]) for name in ("depth_m", "qc_kpa", "fs_kpa"))
cpt = liquepy.field.CPT(depth, qc, fs, np.zeros(depth.size), work["water_depth_m"], a_ratio=0.8)


def run():
    return liquepy.trigger.run_bi2014(cpt, pga=work["pga_g"], m_w=work["magnitude"], gwl=work["water_depth_m"])


liquefies = float(np.mean(run().factor_of_safety < 1))
print(json.dumps({"seconds": min(timeit.repeat(run, number=1, repeat=9)), "share_liquefying": liquefies}))
