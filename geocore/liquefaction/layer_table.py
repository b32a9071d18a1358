"""A typed layer table as formulas, so that a workbook can follow it from the layers to the governing FSliq."""

from geocore.core.arrays import Mask, runs
from geocore.core.formula import Expr, Sheet, clip, either, maximum, minimum
from geocore.core.live import column, elements, highest, live, running_total
from geocore.ground.profile import Profile

MOST_LAYERS = 60
"""The formula for the governing band grows with the square of this, and Excel limits its length."""
NEVER = Expr(1e6)
"""The acceleration that stands for soil that cannot liquefy."""


def layer_stresses(profile: Profile) -> Sheet:
    """What `Profile.stresses` gives at the bottom of each layer."""
    s, site, layers = Sheet(), live(profile), [live(layer) for layer in profile.layers]
    tops = [layer.top_level_m for layer in layers]
    top = s.given("z_top", column(tops), "m NAP", "top")
    bottom = s.given("z_bot", column([*tops[1:], site.bottom_level_m]), "m NAP", "bottom")
    ground, water = s.given("z_g", tops[0], "m NAP", "ground"), s.given("z_w", site.water_level_m, "m NAP", "water")
    head = s.given("h", column([layer.head_m or water for layer in layers]), "m NAP", "head")
    dry = s.given("γ", column([layer.unit_weight_kn_m3 for layer in layers]), "kN/m³", "unit weight")
    wet = s.given("γ_sat", column([layer.saturated_unit_weight_kn_m3 for layer in layers]), "kN/m³", "saturated")
    water_weight = s.given("γ_w", site.water_unit_weight_kn_m3, "kN/m³", "unit weight of water")
    wet_from = s.step("z_wet", clip(maximum(head, water), bottom, top), "m NAP", "saturated from")
    weight = s.step("G", dry * (top - wet_from) + wet * (wet_from - bottom), "kPa", "weight of the layer")
    soil = s.given("σ_v", running_total(weight), "kPa", "weight of the soil down to the bottom")
    pore = s.step("u", water_weight * maximum(head - bottom, 0), "kPa", "pore pressure")
    s.step("σ'_v", soil + water_weight * maximum(water - ground, 0) - pore, "kPa", "effective vertical stress")
    s.step("z", ground - bottom, "m", "depth of the bottom")
    s.step("z_1", ground - either(bottom + 1e-9 < head, minimum(top, head), top), "m", "depth from which it counts")
    return s


def band_accelerations(stresses: Sheet, critical: Expr, sand: Mask, thickness: Expr) -> Expr:
    """Per layer, what liquefies the thinnest band that counts from its top down. See `governing_band`."""
    strength, tops, bottoms = elements(critical), elements(stresses["z_1"]), elements(stresses["z"])
    nothing, bands = Expr(0.0), [NEVER] * sand.size
    for first, last in runs(sand):
        for start in range(first, last + 1):
            reach = tops[start] + thickness - 1e-6
            terms = [strength[start], either(bottoms[last] < reach, NEVER, nothing)]
            for below in range(start + 1, last + 1):
                joined = either(bottoms[below - 1] + 1e-6 < tops[below], NEVER, strength[below])
                terms.append(either(bottoms[below - 1] < reach, joined, nothing))
            bands[start] = highest(terms)
    return column(bands)
