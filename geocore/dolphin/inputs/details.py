"""The inputs of the steel details: the fender's mount and the bollard."""

from typing import Annotated, Any, Literal

from geocore.core.fields import Choice, Number
from geocore.core.inputs import Inputs
from geocore.core.messages import msg

_WELD_SIZES = {"throat": msg("The throat"), "leg": msg("The leg, as the sheet")}


def _mm(label: str, low: float, high: float, **more: Any) -> Number:
    return Number(label, "mm", low, high, **more)


class FenderMount(Inputs):
    """A tube runs through both walls of the pile, with a plate for the fender's flange."""

    load_factor: Annotated[float, Number(msg("Load factor"), "", 1, 3)] = 1.5
    yield_mpa: Annotated[float, Number(msg("Steel"), "MPa", 100, 999, symbol="f_y")] = 355.0
    tube_diameter_mm: Annotated[float, _mm(msg("Tube diameter"), 50, 5000)] = 630.0
    tube_wall_mm: Annotated[float, _mm(msg("Tube wall"), 2, 200)] = 16.0
    plate_mm: Annotated[float, _mm(msg("Plate"), 5, 300)] = 50.0
    flange_mm: Annotated[float, _mm(msg("Fender's flange"), 100, 5000)] = 930.0
    bolt_circle_mm: Annotated[float, _mm(msg("Bolt circle"), 50, 5000)] = 815.0
    bolt_head_mm: Annotated[float, _mm(msg("Bolt head width"), 5, 200)] = 53.13
    stiffener_mm: Annotated[float, _mm(msg("Stiffener length"), 0, 999)] = 370.0
    vertical_angle_deg: Annotated[float, Number(msg("Vertical angle"), "°", 0, 30)] = 2.0
    weld_size_is: Annotated[Literal["throat", "leg"], Choice(msg("A ring weld's size is"), _WELD_SIZES)] = "throat"
    plate_weld_mm: Annotated[float | None, _mm(msg("Plate weld"), 3, 60, empty=msg("full penetration"))] = None
    back_weld_mm: Annotated[float, _mm(msg("Back wall weld"), 3, 60)] = 10.0
    stiffener_weld_mm: Annotated[float, _mm(msg("Stiffener weld"), 3, 60)] = 6.0
    ultimate_mpa: Annotated[float, Number(msg("Weld"), "MPa", 200, 999, symbol="f_u")] = 510.0
    beta_w: Annotated[float, Number(msg("Weld"), "", 0.7, 1.1, symbol="β_w")] = 0.9
    gamma_m2: Annotated[float, Number(msg("Weld"), "", 1, 2, symbol="γ_M2")] = 1.25


class Bollard(Inputs):
    """A tube runs through the top plate, and rests on a cross tube that spans the pile."""

    above_plate_m: Annotated[float, Number(msg("Line above plate"), "m", 0.05, 3, symbol="x_1")] = 0.5
    below_plate_m: Annotated[float, Number(msg("Cross tube below it"), "m", 0.1, 5, symbol="x_2")] = 1.0
    eccentricity_mm: Annotated[float, _mm(msg("Off the pile's axis"), 0, 999)] = 0.0
    line_angle_deg: Annotated[float, Number(msg("Steepest line"), "°", 0, 90, symbol="θ")] = 45.0
    tube_diameter_mm: Annotated[float, _mm(msg("Tube diameter"), 50, 3000)] = 630.0
    tube_wall_mm: Annotated[float, _mm(msg("Tube wall"), 2, 200)] = 14.0
    top_plate_mm: Annotated[float, _mm(msg("Top plate"), 3, 200)] = 20.0
    top_plate_weld_mm: Annotated[float, _mm(msg("Top plate weld"), 3, 60, help=msg("Its throat."))] = 10.0
    weld_mm: Annotated[float, _mm(msg("Cross tube weld"), 3, 60)] = 7.0
    yield_mpa: Annotated[float, Number(msg("Steel"), "MPa", 100, 999, symbol="f_y")] = 355.0
    weld_strength_mpa: Annotated[float, Number(msg("Weld"), "MPa", 100, 600, symbol="f_vw")] = 261.0
