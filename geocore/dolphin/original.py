"""The original design, and the formulas of its sheets that geocore does not use."""

from typing import Any

from geocore.core.formula import Expr, Sheet
from geocore.core.sheets import original_sheet
from geocore.dolphin.cases import Analysis
from geocore.dolphin.fittings import combined, shear_stress
from geocore.dolphin.inputs import Bounds, Can, DolphinInputs, Factors, Seabed, Steel
from geocore.dolphin.inputs_fittings import Bollard, FenderMount
from geocore.dolphin.inputs_ship import Fenders, Mooring, Ship
from geocore.piles.lateral import LateralLayer

WALL_SHEAR_FACTOR = 0.866
"""On v / t in the pile wall. No formula is printed; this fits both printed values."""
_LOW_WATER_M, _X70_MPA = -0.72, 485


def _given(name: str) -> dict[str, Any]:
    inputs: dict[str, Any] = original_sheet("dolphin", name)["inputs"]
    return inputs


def example(tube_mm: int = 530) -> DolphinInputs:
    ship, fender, wind, run = (_given(name) for name in ("berthing", "fender", "wind", "dsheet_berthing_2476"))
    tube, bollard = _given(f"fender_tube_{tube_mm}"), _given("bollard")
    layers = tuple(
        LateralLayer(
            name=row["name"],
            top_level_m=row["top_level_m"],
            unit_weight_kn_m3=row["gamma_dry_kN_m3"],
            saturated_unit_weight_kn_m3=row["gamma_sat_kN_m3"],
            phi_deg=row["phi_deg"],
            cohesion_kpa=row["cohesion_kPa"],
            modulus_kn_m3=row["k_kN_m3"],
        )
        for row in run["layers"]
    )
    can = Can(
        top_level_m=run["top_level_m"],
        diameter_mm=tube["pile_diameter_mm"],
        wall_mm=tube["pile_wall_mm"],
        yield_mpa=_X70_MPA,
    )
    return DolphinInputs(
        ship=Ship(
            method="sheet",
            angle_deg=ship["berthing_angle_deg"],
            contact_fraction=ship["impact_fraction"],
            **{name: value for name, value in ship.items() if name in Ship.model_fields},
        ),
        fenders=Fenders(
            count=fender["fenders"],
            level_m=run["forces"][0]["level_m"],
            energy_knm=fender["rated_energy_kNm"],
            reaction_kn=fender["rated_reaction_kN"],
            cold_factor=fender["temperature_factor"],
            design_force="rated",
        ),
        cans=(can,),
        tip_level_m=run["sections"][0]["bottom_level_m"],
        seabed=Seabed(
            layers=layers,
            water_level_m=run["water_level_m"],
            low_water_m=_LOW_WATER_M,
            water_unit_weight_kn_m3=run["gamma_water_kN_m3"],
            per_layer=True,
            allowance_m=0,
            strong_factor=1,
        ),
        mooring=Mooring(wind_acts="none", exposed_height_m=wind["freeboard_m"], exposed_length_m=wind["length_bp_m"]),
        factors=Factors(line_load=1, wind_load=wind["load_factor"], other_soil=1, other_steel=1),
        steel=Steel(corrosion="none", length_factor=1),
        check_mount=True,
        mount=FenderMount(
            tube_diameter_mm=tube_mm,
            tube_wall_mm=tube["tube_wall_mm"],
            plate_mm=tube["plate_thickness_mm"],
            bolt_head_mm=_given(f"plate_{tube_mm}")["bolt_width_mm"],
            stiffener_mm=_given(f"stiffener_{tube_mm}")["stiffener_length_mm"],
            weld_size_is="leg",
        ),
        check_bollard=True,
        bollard=Bollard(eccentricity_mm=bollard["eccentricity_mm"]),
        bounds=Bounds(least_diameter_mm=1600),
    )


def sheet_energy_check(analysis: Analysis, energy_knm: float, displacement_m: float | None = None) -> Sheet | None:
    """A soft fender's energy with the pile's under a stiff one, which cannot both happen. None without equilibrium."""
    fenders, berthing = analysis.inputs.fenders, analysis.berthings[0]
    s = Sheet("The original sheet's energy check")
    rated = s.step(
        "R", fenders.count * s.given("R_R", fenders.reaction_kn, "kN", "rated reaction"), "kN", "of all fenders"
    )
    reaction = s.step("R_F", (1 + fenders.tolerance) * rated, "kN", "reaction of stiff fenders")
    energy = s.step(
        "E_F",
        (1 - fenders.tolerance) * fenders.count * s.given("E_R", fenders.energy_knm, "kNm", "rated energy"),
        "kNm",
        "energy of soft fenders",
    )
    if displacement_m is None:
        reached = berthing.beam.push(berthing.level_m, reaction.array.reshape(1))[1]
        if reached.size < 2:
            return None
        displacement_m = float(reached[-1])
    pile = s.step(
        "E_pile",
        0.5 * reaction * s.solved("δ", displacement_m, "m", "the pile's displacement under RF"),
        "kNm",
        "energy of the pile",
    )
    total = s.step("E", energy + pile, "kNm", "together")
    s.step("UC", s.given("E_d", energy_knm, "kNm", "design berthing energy") / total, "", "unity check", limit=1)
    return s


def sheet_tube_stresses(tube: Sheet) -> tuple[Expr, Expr]:
    """The shear and the combined stress, with the moment's number where the shear force belongs."""
    shear = shear_stress(tube["M"], tube["A"])
    return shear, combined(tube["σ"], shear)
