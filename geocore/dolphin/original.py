"""The original design, and the formulas of its sheets that geocore does not use."""

from typing import Any

from geocore.core.formula import Expr, Sheet
from geocore.core.messages import msg
from geocore.core.sheets import original_sheet
from geocore.dolphin.inputs import (
    Bollard,
    Bounds,
    Can,
    DolphinInputs,
    Factors,
    FenderMount,
    Fenders,
    Mooring,
    Seabed,
    Ship,
    Steel,
)
from geocore.dolphin.methods.detail_stresses import combined, shear_stress
from geocore.dolphin.methods.load_cases import Berthing
from geocore.piles.lateral import LateralLayer

WALL_SHEAR_FACTOR = 0.866
"""The sheet puts it on v / t in the pile wall. No formula is printed; this fits both printed values."""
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


def follows_sheet(fenders: Fenders) -> bool:
    return fenders.count > 0 and fenders.design_force == "rated"


def sheet_energy_check(
    fenders: Fenders, berthing: Berthing, energy_knm: float, displacement_m: float | None = None
) -> Sheet | None:
    """It adds a soft fender's energy to the pile's under a stiff one. There is no sheet without equilibrium."""
    s = Sheet(msg("The original sheet's energy check"))
    rated = s.step(
        "R",
        fenders.count * s.given("R_R", fenders.reaction_kn, "kN", msg("rated reaction")),
        "kN",
        msg("of all fenders"),
    )
    reaction = s.step("R_F", (1 + fenders.tolerance) * rated, "kN", msg("reaction of stiff fenders"))
    energy = s.step(
        "E_F",
        (1 - fenders.tolerance) * fenders.count * s.given("E_R", fenders.energy_knm, "kNm", msg("rated energy")),
        "kNm",
        msg("energy of soft fenders"),
    )
    if displacement_m is None:
        reached = berthing.beam.push(berthing.level_m, reaction.array.reshape(1))[1]
        if reached.size < 2:
            return None
        displacement_m = float(reached[-1])
    pile = s.step(
        "E_pile",
        0.5 * reaction * s.solved("δ", displacement_m, "m", msg("the pile's displacement under RF")),
        "kNm",
        msg("energy of the pile"),
    )
    total = s.step("E", energy + pile, "kNm", msg("together"))
    s.step(
        "UC", s.given("E_d", energy_knm, "kNm", msg("design berthing energy")) / total, "", msg("unity check"), limit=1
    )
    return s


def sheet_tube_stresses(tube: Sheet) -> tuple[Expr, Expr]:
    """The sheet's shear and combined stress have the moment's number where the shear force belongs."""
    shear = shear_stress(tube["M"], tube["A"])
    return shear, combined(tube["σ"], shear)
