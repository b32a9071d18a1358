"""The inputs of a springs calculation."""

from typing import Annotated, Literal

from geocore.core.fields import Choice, Number, Reference, Rows, Section, level
from geocore.core.inputs import Inputs, declared
from geocore.ground.inputs import Layer, Soil
from geocore.piles.menard import MODULUS_OVER_QC

_SOURCES = {"profile": "A CPT or layer table of the ground", "typed": "Typed here, with a range of qc"}
_RATIOS = {"usual": "Usual range", "sheet": "Original sheet: its middle", "own": "Own values"}
_MEASURED_AT = {"head": "At the head", "tip": "At the tip, as the sheet"}
_LAYER = declared(Layer)

_PILE = Section("Pile")
_VERTICAL = Section("Vertical")
_HORIZONTAL = Section("Horizontal")
_FACTORS = Section("Ranges and dynamic factors", folded=True)


def _alone(inputs: "SpringsInputs") -> bool:
    return inputs.bearing is None


def _typed(inputs: "SpringsInputs") -> bool:
    return inputs.layers_from == "typed"


def _from_ground(inputs: "SpringsInputs") -> bool:
    return not _typed(inputs)


class SpringLayer(Inputs):
    name: Annotated[str, _LAYER["name"]] = ""
    top_level_m: Annotated[float, _LAYER["top_level_m"]]
    soil: Annotated[Soil, _LAYER["soil"]]
    qc_low_mpa: Annotated[float, Number("qc low", "MPa", 0, 200, aliases=("qc min", "qc laag", "qc"))]
    qc_high_mpa: Annotated[
        float | None, Number("qc high", "MPa", 0, 200, empty="as the low one", aliases=("qc max", "qc hoog"))
    ] = None


class ModulusRatio(Inputs):
    soil: Annotated[Soil, _LAYER["soil"]]
    low: Annotated[float, Number("Low", "", 0.1, 20)]
    high: Annotated[float, Number("High", "", 0.1, 20)]


class SettlementRow(Inputs):
    tip_level_m: Annotated[float, level("Tip level")]
    settlement_mm: Annotated[float, Number("Settlement", "mm", 0.001, 500)]


class SpringsInputs(Inputs):
    bearing: Annotated[
        str | None,
        Reference(
            "Pile from",
            "bearing",
            empty="Typed here",
            help="A bearing calculation gives the pile, its levels, the load and the load–settlement curves.",
        ),
    ] = None
    diameter_m: Annotated[
        float, Number("Shaft diameter", "m", 0.05, 4, when=_alone, section=_PILE, help="Or the side of a square pile.")
    ] = 0.32
    head_level_m: Annotated[float, level("Pile head", when=_alone, section=_PILE)] = 0.0
    tip_level_m: Annotated[float, level("Tip level", when=_alone, section=_PILE)] = -15.0
    load_kn: Annotated[
        float | None,
        Number("Service load", "kN", 1, 1e5, symbol="F", empty="as for bearing", section=_VERTICAL, help="BGT."),
    ] = None
    settlements: Annotated[
        tuple[SettlementRow, ...], Rows("Settlement under that load", most=50, when=_alone, section=_VERTICAL)
    ] = ()
    settlement_at: Annotated[
        Literal["head", "tip"], Choice("Those settlements hold", _MEASURED_AT, when=_alone, section=_VERTICAL)
    ] = "head"
    axial_stiffness_kn: Annotated[
        float,
        Number(
            "Stiffness",
            "kN",
            1e3,
            1e10,
            symbol="EA",
            when=lambda i: _alone(i) and i.settlement_at == "tip",
            section=_VERTICAL,
        ),
    ] = 2e6
    layers_from: Annotated[Literal["profile", "typed"], Choice("Layers from", _SOURCES, section=_HORIZONTAL)] = (
        "profile"
    )
    profile: Annotated[
        str | None,
        Reference(
            "CPT or layer table",
            "profile",
            empty="As in the bearing calculation",
            when=_from_ground,
            section=_HORIZONTAL,
        ),
    ] = None
    layers: Annotated[
        tuple[SpringLayer, ...], Rows("Typed layers", when=_typed, section=_HORIZONTAL, importable=True)
    ] = ()
    ratios: Annotated[
        Literal["usual", "sheet", "own"],
        Choice("Em / qc", _RATIOS, section=_HORIZONTAL, help="The Ménard modulus over the cone resistance."),
    ] = "usual"
    own_ratios: Annotated[
        tuple[ModulusRatio, ...], Rows("Own Em / qc", most=5, when=lambda i: i.ratios == "own", section=_HORIZONTAL)
    ] = tuple(ModulusRatio(soil=soil, low=low, high=high) for soil, (low, high) in MODULUS_OVER_QC.items())
    bending_stiffness_knm2: Annotated[
        float | None,
        Number(
            "Bending",
            "kNm²",
            10,
            1e11,
            symbol="EI",
            empty="from the section",
            section=_HORIZONTAL,
            help="For the head's stiffness. A typed pile is taken as round, solid concrete.",
        ),
    ] = None
    node_spacing_m: Annotated[
        float, Number("Node spacing", "m", 0.05, 10, section=_HORIZONTAL, help="Of the frame program's springs.")
    ] = 0.5
    low_percentile: Annotated[
        float, Number("Low qc", "percentile", 0, 50, when=_from_ground, section=_FACTORS, help="Of a layer's readings.")
    ] = 25.0
    high_percentile: Annotated[float, Number("High qc", "percentile", 50, 100, when=_from_ground, section=_FACTORS)] = (
        75.0
    )
    dynamic_low: Annotated[
        float, Number("Dynamic, low", "×", 1, 20, section=_FACTORS, help="On the low static value (NPR 9998).")
    ] = 2.0
    dynamic_high: Annotated[float, Number("Dynamic, high", "×", 1, 20, section=_FACTORS, help="On the high one.")] = 5.0
