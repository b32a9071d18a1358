"""The piles and the ground that several tests of tension piles share."""

import math

from geocore.ground import Ground, GroundInputs, Layer, ProfileInputs
from geocore.tension import SiteWorks, TensionInputs, TensionPile, calculate
from geocore.tension.original.examples import example_profiles, standard_example
from geocore.tension.views import worked
from tests.builders import layer, typed_ground

GROUND = Ground(GroundInputs(profiles=tuple(example_profiles())))
EXAMPLE = standard_example()
SAND = (layer(0, qc_mpa=10, phi_deg=30),)
PERIMETER, SECTION = math.pi * 0.5, math.pi * 0.25**2
DIVISOR = 1.39 * 1.35


def sheets_pit(**changes):
    return calculate(EXAMPLE.replace(**changes), GROUND)


def lone_pile(layers=SAND, pile_type="B1", diameter_m=0.5, **inputs):
    pile = TensionPile(type=pile_type, shape="round", width_m=diameter_m)
    inputs = {"position": "single", "load": "typed", "tip_level_m": -11, "tip_step_m": 1, **inputs}
    return calculate(TensionInputs(profiles=("table",), pile=pile, **inputs), typed_ground(layers, -55, 0))


def resistance(symbol, *layers, **inputs):
    return float(worked.resistance(lone_pile(layers or SAND, **inputs))[symbol])


def on_layers(rows, water_m=0, head_m=None, excavation_m=None, order="driven_after", **inputs):
    """Each row has a top, a soil and a saturated weight. `head_m` holds in the last layer."""
    layers = [
        Layer(
            top_level_m=top,
            soil=soil,
            unit_weight_kn_m3=weight - 2,
            saturated_unit_weight_kn_m3=weight,
            qc_mpa=15 if soil == "sand" else 1,
        )
        for top, soil, weight in rows
    ]
    layers[-1] = layers[-1].replace(head_m=head_m)
    profile = ProfileInputs(name="T", layers=tuple(layers), bottom_level_m=-40, water_level_m=water_m)
    works = SiteWorks(excavation_level_m=excavation_m, order=order, reduced_qc_limit_mpa=None)
    return calculate(TensionInputs(profiles=("T",), works=works, **inputs), Ground(GroundInputs(profiles=(profile,))))


def in_pit(layers, water_m, **changes):
    works = SiteWorks(excavation_level_m=-6, reduced_qc_limit_mpa=None)
    inputs = TensionInputs(profiles=("table",), works=works, tip_level_m=-20, **changes)
    return calculate(inputs, typed_ground(layers, -30, water_m))
