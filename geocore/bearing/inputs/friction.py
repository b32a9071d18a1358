"""These inputs say how the soil rubs on the shaft, over the site and at each CPT."""

from typing import Annotated, Literal

from geocore.core.fields import Choice, Flag, Number, Reference, Text, level
from geocore.core.inputs import Inputs
from geocore.core.messages import msg

_NEGATIVE = {
    "single": msg("Single pile"),
    "group": msg("Pile in a group"),
    "slip_layer": msg("Slip layer"),
    "none": msg("None: ground will not settle"),
}


class Friction(Inputs):
    negative: Annotated[
        Literal["single", "group", "slip_layer", "none"],
        Choice(msg("Negative skin friction"), _NEGATIVE, help=msg("Negatieve kleef.")),
    ] = "single"
    spacing_m: Annotated[
        float,
        Number(
            msg("Pile spacing"),
            "m",
            0.2,
            50,
            when=lambda f: f.negative == "group",
            help=msg("Hart-op-hart, in a square grid."),
        ),
    ] = 2.0
    adhesion_kpa: Annotated[
        float,
        Number(
            msg("Adhesion"), "kPa", 0, 200, when=lambda f: f.negative == "slip_layer", help=msg("Bentonite: 20 kPa.")
        ),
    ] = 20.0
    high_weights: Annotated[
        bool,
        Flag(
            msg("High unit weights of table 2.b"),
            when=lambda friction: friction.negative in ("single", "group"),
            help=msg(
                "Weight is unfavourable here. A layer keeps your weights if you changed them, or both its "
                "stiffness and its strength."
            ),
        ),
    ] = True
    in_clay_and_loam: Annotated[
        bool,
        Flag(
            msg("Positive friction in clay and loam too"),
            help=msg("Positieve kleef by table 7.d, within the positive zone."),
        ),
    ] = False


class CptSettings(Inputs):
    cpt: Annotated[str, Reference("CPT", "cpt")]
    positive_top_m: Annotated[
        float | None,
        level(msg("Positive from"), empty=msg("as the site"), help=msg("The top of the positive friction zone.")),
    ] = None
    negative_bottom_m: Annotated[
        float | None,
        level(msg("Negative to"), empty=msg("as the site"), help=msg("The bottom of the negative friction zone.")),
    ] = None
    group: Annotated[
        str, Text(msg("Group"), empty=msg("on its own"), longest=20, help=msg("CPTs with one name here are pooled."))
    ] = ""
