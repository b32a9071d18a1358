"""The original sheet takes typed averages of qc instead of a CPT."""

from typing import Annotated

from geocore.core.fields import Number, Rows, level
from geocore.core.inputs import Inputs
from geocore.core.messages import msg


class ShaftLayer(Inputs):
    top_level_m: Annotated[float, level(msg("Top"))]
    bottom_level_m: Annotated[float, level(msg("Bottom"))]
    qc_mpa: Annotated[float, Number("qc", "MPa", 0, 15, help=msg("The mean after the 12/15 MPa cut-off."))]
    diameter_m: Annotated[
        float | None, Number("D", "m", 0.05, 6, empty=msg("the shaft's"), help=msg("Empty: the shaft's."))
    ] = None


class TypedAverages(Inputs):
    qc_i_mpa: Annotated[float, Number(msg("Mean"), "MPa", 0, 100, symbol="q_c;I", help=msg("Below the tip."))] = 10.0
    qc_ii_mpa: Annotated[
        float, Number(msg("Mean"), "MPa", 0, 100, symbol="q_c;II", help=msg("Lowest path, back up."))
    ] = 8.0
    qc_iii_mpa: Annotated[float, Number(msg("Mean"), "MPa", 0, 100, symbol="q_c;III", help=msg("Above the tip."))] = 4.0
    xi: Annotated[float, Number(msg("Correlation factor"), "", 0.8, 2, symbol="ξ", help=msg("1.39 for one CPT."))] = (
        1.39
    )
    shaft_layers: Annotated[tuple[ShaftLayer, ...], Rows(msg("Positive friction zone"), most=100)] = ()
