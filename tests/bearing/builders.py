"""The bearing tests share these grounds and shorthands."""

import numpy as np
from hypothesis import strategies as st

from geocore.bearing import BearingInputs, Pile, calculate, document
from geocore.ground.editing import with_profile
from tests.builders import gef, ground_of, layer, uniform_sand

SQUARE = Pile(width_m=0.3)


SAND = ground_of([uniform_sand(10)], water_level_m=0)


GOOD = "10: 0.5/4, 28: 12/0.6"


OVER_PEAT = "7: 12/0.6, 17: 0.3/8, 30: 15/0.6"


def sheet_of(ground, tip=-10, pile=SQUARE, **more):
    return calculate(BearingInputs(piles=(pile,), tip_level_m=tip, **more), ground).chosen.sheet


def values(symbols, ground=SAND, **inputs):
    inputs = {"piles": (Pile(width_m=0.3),), "tip_level_m": -14, **inputs}
    sheet = calculate(BearingInputs(**inputs), ground).chosen.sheet
    return [float(sheet[symbol]) for symbol in symbols.split()]


def clay_on_sand(name="T"):
    """8 m of clay of 16 kN/m³ under water, on sand of 10 MPa."""
    depth = np.arange(0, 25, 0.02)
    ground = ground_of([gef(depth, np.where(depth <= 8, 0.5, 10), 0.03, name)], water_level_m=0)
    layers = [layer(0, "clay", 16, 16, phi_deg=17.5), layer(-8, phi_deg=30)]
    return with_profile(ground, ground.profile_inputs(name).replace(layers=layers), name)


def coarse_clay_on_sand(phi_deg=17.5):
    depth = np.arange(0, 20, 0.05)
    ground = ground_of([gef(depth, np.where(depth <= 8, 0.5, 10), 0.03)], water_level_m=0)
    layers = [layer(0, "clay", 16, 16, phi_deg=phi_deg), layer(-8, phi_deg=30)]
    return with_profile(ground, ground.profile_inputs("T").replace(layers=layers), "T")


def pooled_site(cones, **more):
    ground = ground_of([uniform_sand(qc, f"T{n}") for n, qc in enumerate(cones)])
    result = calculate(BearingInputs(piles=(SQUARE,), tip_level_m=-10, **more), ground)
    return result.site.net_kn[result.tip] / 183 * 1.2, result  # Rc;cal is 183 kN per MPa.


def run(*files, water=-1, ground=None, **inputs):
    result = calculate(BearingInputs(**inputs), ground or ground_of(files, water))
    return result, document(result)


def kinds(found):
    return [reservation.kind for reservation in found.reservations]


def net(result):
    return result.site.net_kn[result.tip]


def edited(ground, name="T", **changes):
    return with_profile(ground, ground.profile_inputs(name).replace(**changes), name)


def with_layers(ground, change):
    return edited(ground, layers=[change(n, one) for n, one in enumerate(ground.profile("T").layers)])


strata = st.lists(
    st.tuples(st.integers(1, 7), st.sampled_from(["0.3/8", "0.7/3.5", "2.5/3", "5/0.8", "12/0.6", "22/0.6"])),
    min_size=1,
    max_size=3,
).map(
    lambda parts: (
        ", ".join(f"{d}: {soil}" for d, (_, soil) in zip(np.cumsum([p[0] for p in parts]), parts, strict=True))
        + ", 30: 14/0.6"
    )
)


loads = st.integers(200, 1500)
