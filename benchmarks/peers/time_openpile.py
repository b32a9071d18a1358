import json
import sys
import timeit

from openpile.construct import Layer, Model, Pile, SoilProfile
from openpile.soilmodels import API_sand
from openpile.winkler import winkler

work = json.load(sys.stdin)


def solve():
    pile = Pile.create_tubular(
        name="p", top_elevation=work["top_m"], bottom_elevation=work["tip_m"], diameter=1.0, wt=0.02
    )
    sand = API_sand(phi=35, kind="static", initial_subgrade_modulus=work["modulus_kn_m3"])
    layers = [Layer(name="sand", top=0, bottom=work["tip_m"], weight=20, lateral_model=sand)]
    soil = SoilProfile(name="s", top_elevation=0, water_line=0, layers=layers)
    model = Model(
        name="m",
        pile=pile,
        soil=soil,
        element_type="EulerBernoulli",
        coarseness=work["element_m"],
        distributed_axial=False,
        base_axial=False,
    )
    model.set_support(elevation=work["tip_m"], Tz=True)
    model.set_pointload(elevation=work["top_m"], Py=work["force_kn"])
    return winkler(model)


head_mm = 1000 * float(solve().deflection["Deflection [m]"].iloc[0])  # The first solve also compiles.
print(json.dumps({"seconds": min(timeit.repeat(solve, number=1, repeat=5)), "head_mm": head_mm}))
