"""The inputs of a springs calculation are frozen models."""

from typing import Annotated, Literal

from geocore.core.fields import Choice, Number, Reference, Rows, Section, level
from geocore.core.inputs import Inputs, declared
from geocore.core.messages import msg
from geocore.ground.inputs import SOIL_NAMES, Layer, Soil
from geocore.ground.model import Ground
from geocore.piles.menard import MODULUS_OVER_QC

RatioRule = Literal["usual", "sheet", "own"]

_SOURCES = {"profile": msg("A CPT or layer table of the ground"), "typed": msg("Typed here, with a range of qc")}
_RATIOS = {"usual": msg("Usual range"), "sheet": msg("Original sheet: its middle"), "own": msg("Own values")}
_MEASURED_AT = {"head": msg("At the head"), "tip": msg("At the tip, as the sheet")}
_LAYER = declared(Layer)

_PILE = Section(msg("Pile"))
_VERTICAL = Section(msg("Vertical"))
_HORIZONTAL = Section(msg("Horizontal"))
_FACTORS = Section(msg("Ranges and dynamic factors"), folded=True)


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
    qc_low_mpa: Annotated[float, Number(msg("qc low"), "MPa", 0, 200, aliases=("qc min", "qc laag", "qc"))]
    qc_high_mpa: Annotated[
        float | None, Number(msg("qc high"), "MPa", 0, 200, empty=msg("as the low one"), aliases=("qc max", "qc hoog"))
    ] = None

    @property
    def label(self) -> str:
        return self.name or SOIL_NAMES[self.soil]


class ModulusRatio(Inputs):
    soil: Annotated[Soil, _LAYER["soil"]]
    low: Annotated[float, Number(msg("Low"), "", 0.1, 20)]
    high: Annotated[float, Number(msg("High"), "", 0.1, 20)]


class SettlementRow(Inputs):
    tip_level_m: Annotated[float, level(msg("Tip level"))]
    settlement_mm: Annotated[float, Number(msg("Settlement"), "mm", 0.001, 500)]


class SpringsInputs(Inputs):
    bearing: Annotated[
        str | None,
        Reference(
            msg("Pile from"),
            "bearing",
            empty=msg("Typed here"),
            help=msg("A bearing calculation gives the pile, its levels, the load and the load–settlement curves."),
        ),
    ] = None
    diameter_m: Annotated[
        float,
        Number(
            msg("Shaft diameter"), "m", 0.05, 4, when=_alone, section=_PILE, help=msg("Or the side of a square pile.")
        ),
    ] = 0.32
    head_level_m: Annotated[float, level(msg("Pile head"), when=_alone, section=_PILE)] = 0.0
    tip_level_m: Annotated[float, level(msg("Tip level"), when=_alone, section=_PILE)] = -15.0
    load_kn: Annotated[
        float | None,
        Number(
            msg("Service load"),
            "kN",
            1,
            1e5,
            symbol="F",
            empty=msg("as for bearing"),
            section=_VERTICAL,
            help=msg("BGT."),
        ),
    ] = None
    settlements: Annotated[
        tuple[SettlementRow, ...], Rows(msg("Settlement under that load"), most=50, when=_alone, section=_VERTICAL)
    ] = ()
    settlement_at: Annotated[
        Literal["head", "tip"], Choice(msg("Those settlements hold"), _MEASURED_AT, when=_alone, section=_VERTICAL)
    ] = "head"
    axial_stiffness_kn: Annotated[
        float,
        Number(
            msg("Stiffness"),
            "kN",
            1e3,
            1e10,
            symbol="EA",
            when=lambda i: _alone(i) and i.settlement_at == "tip",
            section=_VERTICAL,
        ),
    ] = 2e6
    layers_from: Annotated[Literal["profile", "typed"], Choice(msg("Layers from"), _SOURCES, section=_HORIZONTAL)] = (
        "profile"
    )
    profile: Annotated[
        str | None,
        Reference(
            msg("CPT or layer table"),
            "profile",
            empty=msg("As in the bearing calculation"),
            when=_from_ground,
            section=_HORIZONTAL,
        ),
    ] = None
    layers: Annotated[
        tuple[SpringLayer, ...], Rows(msg("Typed layers"), when=_typed, section=_HORIZONTAL, importable=True)
    ] = ()
    ratios: Annotated[
        RatioRule,
        Choice("Em / qc", _RATIOS, section=_HORIZONTAL, help=msg("The Ménard modulus over the cone resistance.")),
    ] = "usual"
    own_ratios: Annotated[
        tuple[ModulusRatio, ...],
        Rows(msg("Own Em / qc"), most=5, when=lambda i: i.ratios == "own", section=_HORIZONTAL),
    ] = tuple(ModulusRatio(soil=soil, low=low, high=high) for soil, (low, high) in MODULUS_OVER_QC.items())
    bending_stiffness_knm2: Annotated[
        float | None,
        Number(
            msg("Bending"),
            "kNm²",
            10,
            1e11,
            symbol="EI",
            empty=msg("from the section"),
            section=_HORIZONTAL,
            help=msg("For the head's stiffness. A typed pile is taken as round, solid concrete."),
        ),
    ] = None
    node_spacing_m: Annotated[
        float,
        Number(msg("Node spacing"), "m", 0.05, 10, section=_HORIZONTAL, help=msg("Of the frame program's springs.")),
    ] = 0.5
    low_percentile: Annotated[
        float,
        Number(
            msg("Low qc"),
            msg("percentile"),
            0,
            50,
            when=_from_ground,
            section=_FACTORS,
            help=msg("Of a layer's readings."),
        ),
    ] = 25.0
    high_percentile: Annotated[
        float, Number(msg("High qc"), msg("percentile"), 50, 100, when=_from_ground, section=_FACTORS)
    ] = 75.0
    dynamic_low: Annotated[
        float,
        Number(msg("Dynamic, low"), "×", 1, 20, section=_FACTORS, help=msg("On the low static value (NPR 9998).")),
    ] = 2.0
    dynamic_high: Annotated[
        float, Number(msg("Dynamic, high"), "×", 1, 20, section=_FACTORS, help=msg("On the high one."))
    ] = 5.0


def on_own_cpts(ground: Ground) -> SpringsInputs | None:
    """The app starts a new calculation with these inputs, if the project has a CPT."""
    return SpringsInputs() if ground.cpt_names else None
