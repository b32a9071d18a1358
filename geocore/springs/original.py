"""The original sheets take a typed load and settlement, with the tip's settlement where the head's is due."""

from geocore.core.errors import InputError
from geocore.core.formula import Sheet
from geocore.core.live import column, live
from geocore.core.messages import msg
from geocore.core.sheets import original_sheet
from geocore.springs.inputs import SettlementRow, SpringLayer, SpringsInputs
from geocore.springs.methods.dynamic import SIDES, DynamicFactors
from geocore.springs.methods.vertical import spring_mn_m

_SETTLEMENT_LABELS = {"head": msg("settlement of the head"), "tip": msg("settlement of the tip")}
_DYNAMIC_LABELS = {"low": msg("low dynamic vertical spring"), "high": msg("high dynamic vertical spring")}


def example() -> SpringsInputs:
    """The sheet gives each layer's top as a range over the site. The example takes its middle."""
    layers, loads = (original_sheet("springs", name)["inputs"] for name in ("horizontal", "vertical"))
    pile = original_sheet("bearing", "dkm010")["inputs"]
    return SpringsInputs(
        diameter_m=layers["shaft_diameter_m"],
        head_level_m=pile["pile_head_level_m"],
        tip_level_m=loads["rows"][-1]["tip_level_m"],
        load_kn=loads["service_load_kn"],
        settlements=tuple(SettlementRow(**row) for row in loads["rows"]),
        settlement_at="tip",
        axial_stiffness_kn=pile["axial_stiffness_kn"],
        layers_from="typed",
        layers=tuple(
            SpringLayer(
                name=row["name"],
                top_level_m=round(sum(row["top_level_range_m"]) / 2, 2),
                soil=row["soil"],
                qc_low_mpa=row["qc_range_mpa"][0],
                qc_high_mpa=row["qc_range_mpa"][1],
            )
            for row in layers["layers"]
        ),
        ratios="sheet",
    )


def typed_springs(inputs: SpringsInputs, factors: DynamicFactors) -> Sheet:
    """Each row gets K_v. One for the tip also gets K_v;head, with the whole pile shortening under the load."""
    if inputs.load_kn is None:
        raise InputError(msg("Give the service load under which the settlements hold."), "load_kn")
    tips = column([live(row).tip_level_m for row in inputs.settlements])
    settlements = column([live(row).settlement_mm for row in inputs.settlements])
    if tips.array.max() >= inputs.head_level_m:
        raise InputError(msg("Every tip level must lie below the pile head."), "settlements")
    s = Sheet()
    load = s.given("F", live(inputs).load_kn, "kN", msg("service load"))
    settlement = s.given("z", settlements, "mm", _SETTLEMENT_LABELS[inputs.settlement_at])
    static = s.step("K_v", spring_mn_m(load, settlement), "MN/m", msg("static vertical spring"))
    for side in SIDES:
        s.step(f"K_v;dyn;{side}", factors.given(s, side) * static, "MN/m", _DYNAMIC_LABELS[side])
    if inputs.settlement_at == "tip":
        length = s.given("L", live(inputs).head_level_m - tips, "m", msg("length of the pile"))
        stiffness = s.given("EA", live(inputs).axial_stiffness_kn, "kN", msg("axial stiffness"))
        elastic = s.step("s_el", 1000 * load * length / stiffness, "mm", msg("elastic shortening, at most"))
        s.step("K_v;head", spring_mn_m(load, settlement + elastic), "MN/m", msg("static vertical spring at the head"))
    return s
