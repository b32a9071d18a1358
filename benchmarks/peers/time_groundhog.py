import json
import sys
import timeit

import pandas as pd
from groundhog.deepfoundations.axialcapacity.koppejan import KoppejanCalculation

work = json.load(sys.stdin)


def tip_and_shaft(penetration):
    pile = KoppejanCalculation(work["depth_m"], work["qc_mpa"], work["diameter_m"], penetration)
    layers = {"Depth from [m]": [0.0], "Depth to [m]": [work["depth_m"][-1]], "Total unit weight [kN/m3]": [18.0]}
    pile.set_layer_properties(pd.DataFrame(layers))
    pile.calculate_side_friction(alpha_s=0.01)
    pile.calculate_base_resistance(alpha_p=0.7)
    return float(pile.Frb)


depths = work["tip_depths_m"]
tips = [tip_and_shaft(depth) for depth in depths]
seconds = min(timeit.repeat(lambda: [tip_and_shaft(depth) for depth in depths], number=1, repeat=3))
print(json.dumps({"seconds_per_tip": seconds / len(depths), "tip_kn": tips}))
