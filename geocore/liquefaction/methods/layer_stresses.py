"""A typed layer table as formulas, so that a workbook can follow its stresses."""

from geocore.core.formula import Sheet, clip, either, maximum, minimum
from geocore.core.live import column, live, running_total
from geocore.core.messages import msg, msg_in
from geocore.ground.profile import Profile

MOST_LAYERS = 60
"""The formula for the governing band grows with the square of this, and Excel limits its length."""


def layer_stresses(profile: Profile) -> Sheet:
    """These formulas give what `Profile.stresses` gives at the bottom of each layer."""
    s, site, layers = Sheet(), live(profile), [live(layer) for layer in profile.layers]
    tops = [layer.top_level_m for layer in layers]
    top = s.given("z_top", column(tops), "m NAP", msg("top"))
    bottom = s.given("z_bot", column([*tops[1:], site.bottom_level_m]), "m NAP", msg("bottom"))
    ground, water = (
        s.given("z_g", tops[0], "m NAP", msg("ground")),
        s.given("z_w", site.water_level_m, "m NAP", msg("water")),
    )
    head = s.given("h", column([layer.head_m or water for layer in layers]), "m NAP", msg_in("of groundwater", "head"))
    dry = s.given("γ", column([layer.unit_weight_kn_m3 for layer in layers]), "kN/m³", msg("unit weight"))
    wet = s.given("γ_sat", column([layer.saturated_unit_weight_kn_m3 for layer in layers]), "kN/m³", msg("saturated"))
    water_weight = s.given("γ_w", site.water_unit_weight_kn_m3, "kN/m³", msg("unit weight of water"))
    wet_from = s.step("z_wet", clip(maximum(head, water), bottom, top), "m NAP", msg("saturated from"))
    weight = s.step("G", dry * (top - wet_from) + wet * (wet_from - bottom), "kPa", msg("weight of the layer"))
    soil = s.given("σ_v", running_total(weight), "kPa", msg("weight of the soil down to the bottom"))
    pore = s.step("u", water_weight * maximum(head - bottom, 0), "kPa", msg("pore pressure"))
    s.step("σ'_v", soil + water_weight * maximum(water - ground, 0) - pore, "kPa", msg("effective vertical stress"))
    s.step("z", ground - bottom, "m", msg("depth of the bottom"))
    s.step(
        "z_1", ground - either(bottom + 1e-9 < head, minimum(top, head), top), "m", msg("depth from which it counts")
    )
    return s
