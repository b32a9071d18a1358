"""The original sheets' cases as inputs and as ground."""

from functools import cache
from typing import Any

from geocore.core.sheets import original_sheet
from geocore.ground.inputs import Layer, ProfileInputs, Soil
from geocore.piles.site_works import SiteWorks
from geocore.tension.inputs import Floor, SheetLayer, Swell, TensionInputs, TensionPile
from geocore.tension.inputs.starting import PIT, SHAFT
from geocore.tension.inputs.wall import CombiWall

# The soil table gives layer codes only; these soils follow from their weight and stiffness.
_COHESIVE: dict[str, Soil] = {
    "OB": "clay",
    "4/15": "peat",
    "16/17": "clay",
    "38D": "clay",
    "38B": "clay",
    "38B-deep": "clay",
}
_SHAFT_BOTTOM_M = -55.0


def _given() -> dict[str, Any]:
    given: dict[str, Any] = original_sheet("tension", "K_swell_force_in_pile")["inputs"]
    return given


@cache
def sheet_layers() -> tuple[SheetLayer, ...]:
    return tuple(
        SheetLayer(
            top_level_m=row["top_m"],
            bottom_level_m=row["bottom_m"],
            soil=row["soil"],
            unit_weight_kn_m3=row["gamma_sat_kN_m3"],
            qc_top_mpa=row["qc_top_MPa"],
            qc_bottom_mpa=round(row["qc_top_MPa"] + row["qc_gradient_MPa_per_m"] * (row["top_m"] - row["bottom_m"]), 9),
            alpha_t=row["alpha_t"],
            k0=row["K0"],
            installation=row["installation_factor"],
            adhesion_kpa=row["adhesion_kPa"],
            delta_deg=row["delta_deg"],
        )
        for row in _given()["layers"]
    )


def sheet_example() -> TensionInputs:
    given = _given()
    clay, sand = given["layers"]
    swell = Swell(
        modulus_kpa=clay["E_oed_ur_ref_kPa"],
        reference_kpa=clay["p_ref_kPa"],
        exponent=clay["m"],
        sand_modulus_kpa=sand["E_oed_ur_ref_kPa"],
        sand_exponent=sand["m"],
    )
    return TensionInputs(
        method="sheet",
        sheet_layers=sheet_layers(),
        sheet_floor_level_m=given["excavation_level_m"],
        sheet_diameter_m=given["pile_diameter_m"],
        spacing_m=given["spacing_m"],
        tip_level_m=given["tip_level_m"],
        swell=swell,
        sheet_pile_heave_mm=round(1000 * given["fitted_pile_heave_m"], 9),
    )


def standard_example() -> TensionInputs:
    """It designs the sheet's pit to the standard."""
    sheet = sheet_example()
    return TensionInputs(
        profiles=(PIT,),
        works=SiteWorks(excavation_level_m=sheet.sheet_floor_level_m, order="placed_before", reduced_qc_limit_mpa=None),
        floor=Floor(unit_weight_kn_m3=24),
        pile=TensionPile(type="B2", shape="round", width_m=sheet.sheet_diameter_m),
        swell=sheet.swell,
    )


def wall_example(name: str = "C1_combiwall_open") -> TensionInputs:
    given = original_sheet("tension", name)["inputs"]
    wall = CombiWall(
        tube_diameter_m=given["pipe_diameter_m"],
        tube_wall_mm=1000 * given["pipe_wall_m"],
        sheet_width_m=given["sheet_width_m"],
        sheet_area_cm2_m=round(1e4 * given["sheet_area_m2_per_m"], 6),
        sheet_inertia_cm4_m=round(1e8 * given["sheet_I_m4_per_m"], 6),
        target_stiffness_knm2_m=given["EI_2D_kNm2_per_m"],
        filled="E_concrete_kPa" in given,
    )
    return TensionInputs(method="wall", wall=wall)


def example_profiles() -> list[ProfileInputs]:
    """They are the sheet's pit, whose qc rises in steps of a metre, and the soil of the tunnel's start shaft."""
    pit = [
        Layer(
            top_level_m=layer.top_level_m - step,
            soil=layer.soil,
            unit_weight_kn_m3=layer.unit_weight_kn_m3,
            saturated_unit_weight_kn_m3=layer.unit_weight_kn_m3,
            qc_mpa=round(layer.qc_top_mpa + (layer.qc_bottom_mpa - layer.qc_top_mpa) * (step + 0.5) / metres, 6),
            phi_deg=layer.delta_deg,
        )
        for layer in sheet_layers()
        for metres in [round(layer.top_level_m - layer.bottom_level_m)]
        for step in range(metres)
    ]
    shaft = [
        Layer(
            name=row["layer"],
            top_level_m=row["top_m"],
            soil=_COHESIVE.get(row["layer"], "sand"),
            unit_weight_kn_m3=row["gamma_unsat_kN_m3"],
            saturated_unit_weight_kn_m3=row["gamma_sat_kN_m3"],
            phi_deg=row["phi_deg"],
            cohesion_kpa=row["c_kPa"],
            e100_mpa=row["E50_ref_kPa"] / 1000,
        )
        for row in original_sheet("tension", "AB_soil_parameters")["inputs"]["layers"]
    ]
    return [
        ProfileInputs(name=PIT, layers=tuple(pit), bottom_level_m=sheet_layers()[-1].bottom_level_m, water_level_m=0),
        ProfileInputs(name=SHAFT, layers=tuple(shaft), bottom_level_m=_SHAFT_BOTTOM_M),
    ]
