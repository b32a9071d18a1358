"""The original sheets: a typed load and settlement, with the tip's settlement where the head's is due."""

from geocore.core.errors import InputError
from geocore.core.formula import Sheet
from geocore.core.live import column, live
from geocore.core.sheets import original_sheet
from geocore.springs.inputs import SettlementRow, SpringLayer, SpringsInputs
from geocore.springs.vertical import spring_mn_m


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


def typed_springs(inputs: SpringsInputs) -> Sheet:
    """K_v per typed row; for settlements at the tip also K_v;head, with the whole pile shortening under the load."""
    if inputs.load_kn is None:
        raise InputError("Give the service load under which the settlements hold.", "load_kn")
    tips = column([live(row).tip_level_m for row in inputs.settlements])
    settlements = column([live(row).settlement_mm for row in inputs.settlements])
    if tips.array.max() >= inputs.head_level_m:
        raise InputError("Every tip level must lie below the pile head.", "settlements")
    s = Sheet()
    load = s.given("F", live(inputs).load_kn, "kN", "service load")
    settlement = s.given("z", settlements, "mm", f"settlement of the {inputs.settlement_at}")
    static = s.step("K_v", spring_mn_m(load, settlement), "MN/m", "static vertical spring")
    for side, factor in (("low", live(inputs).dynamic_low), ("high", live(inputs).dynamic_high)):
        dynamic = s.given(f"c_{side}", factor, "", f"{side} dynamic factor") * static
        s.step(f"K_v;dyn;{side}", dynamic, "MN/m", f"{side} dynamic vertical spring")
    if inputs.settlement_at == "tip":
        length = s.given("L", live(inputs).head_level_m - tips, "m", "length of the pile")
        stiffness = s.given("EA", live(inputs).axial_stiffness_kn, "kN", "axial stiffness")
        elastic = s.step("s_el", 1000 * load * length / stiffness, "mm", "elastic shortening, at most")
        s.step("K_v;head", spring_mn_m(load, settlement + elastic), "MN/m", "static vertical spring at the head")
    return s
