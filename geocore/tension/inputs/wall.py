"""The inputs of a combi-wall."""

from typing import Annotated

from geocore.core.fields import Flag, Number
from geocore.core.inputs import Inputs
from geocore.core.messages import msg


def _filled(wall: "CombiWall") -> bool:
    return wall.filled


class CombiWall(Inputs):
    tube_diameter_m: Annotated[float, Number(msg("Tube diameter"), "m", 0.2, 5)] = 1.42
    tube_wall_mm: Annotated[float, Number(msg("Tube wall"), "mm", 1, 100)] = 20.0
    sheet_width_m: Annotated[float, Number(msg("Sheet piles' width"), "m", 0, 5, help=msg("Between two tubes."))] = 1.2
    sheet_area_cm2_m: Annotated[float, Number(msg("Their area"), "cm²/m", 0, 999)] = 243.0
    sheet_inertia_cm4_m: Annotated[float, Number(msg("Their inertia"), "cm⁴/m", 0, 1e6)] = 69_600.0
    target_stiffness_knm2_m: Annotated[
        float | None,
        Number(
            msg("Target"),
            "kNm²/m",
            1e3,
            1e9,
            symbol="EI",
            empty=msg("the wall's own"),
            help=msg("As in an earlier 2D model."),
        ),
    ] = None
    filled: Annotated[bool, Flag(msg("Tubes filled with concrete"))] = False
    concrete_modulus_mpa: Annotated[float, Number(msg("Concrete"), "MPa", 1e3, 6e4, symbol="E_c", when=_filled)] = (
        28_500.0
    )
    poisson_ratio: Annotated[float, Number(msg("Poisson's ratio"), "", 0, 0.49, symbol="ν", when=_filled)] = 0.2
    soil_weight_kn_m3: Annotated[float, Number(msg("Soil replaced"), "kN/m³", 0, 24, symbol="γ", when=_filled)] = 19.0
