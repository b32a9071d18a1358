"""What a user says about the ground: water, and per profile its CPT or its typed layers."""

from typing import Annotated, Literal

from pydantic import Field

from geocore.core.fields import Choice, Flag, Number, Rows, Section, Text, level
from geocore.core.inputs import Inputs
from geocore.ground.readers.layout import TableLayout

Soil = Literal["gravel", "sand", "loam", "clay", "peat"]
SOILS: tuple[Soil, ...] = ("gravel", "sand", "loam", "clay", "peat")
GRANULAR: tuple[Soil, ...] = ("gravel", "sand")
ASSUMED_WATER_DEPTH_M = 1.0
MAX_PROFILES = 500
_DUTCH = {"grind": "gravel", "zand": "sand", "leem": "loam", "silt": "loam", "klei": "clay", "veen": "peat"}
_WET = ("γsat", "gamma sat", "γnat", "gamma nat", "γwet", "gamma wet", "ysat", "g sat", "nat", "saturated")
_DRY = ("γ", "gamma", "γdry", "gamma dry", "γdroog", "gamma droog", "γunsat", "y", "droog", "dry", "volumegewicht")


class Layer(Inputs):
    """A layer runs from its top to the top of the next one."""

    name: Annotated[
        str, Text("Name", empty="unnamed", aliases=("naam", "laag", "layer", "id", "omschrijving", "description"))
    ] = ""
    top_level_m: Annotated[
        float,
        level("Top", help="Bovenkant laag.", aliases=("bovenkant", "bovenkant laag", "bk", "van", "from", "top level")),
    ]
    soil: Annotated[
        Soil,
        Choice(
            "Soil",
            {soil: soil for soil in SOILS},
            synonyms=_DUTCH,
            help="gravel, sand, loam, clay or peat (grind, zand, leem, klei, veen).",
            aliases=("grondsoort", "grond", "soil type", "type"),
        ),
    ]
    unit_weight_kn_m3: Annotated[
        float, Number("γ", "kN/m³", 1, 30, help="Unit weight above the water (volumiek gewicht).", aliases=_DRY)
    ]
    saturated_unit_weight_kn_m3: Annotated[
        float, Number("γsat", "kN/m³", 9, 30, help="Unit weight under water (verzadigd gewicht).", aliases=_WET)
    ]
    qc_mpa: Annotated[
        float | None,
        Number("qc", "MPa", 0, 200, empty="unknown", help="Mean cone resistance.", aliases=("conusweerstand",)),
    ] = None
    fs_mpa: Annotated[
        float | None,
        Number("fs", "MPa", 0, 2, empty="unknown", help="Mean sleeve friction.", aliases=("wrijving", "kleef")),
    ] = None
    phi_deg: Annotated[
        float | None,
        Number("φ′", "°", 0, 50, empty="unknown", help="Friction angle (wrijvingshoek).", aliases=("phi", "ϕ")),
    ] = None
    cohesion_kpa: Annotated[
        float | None,
        Number("c′", "kPa", 0, 1000, empty="unknown", help="Effective cohesion.", aliases=("cohesie", "cohesion")),
    ] = None
    undrained_strength_kpa: Annotated[
        float | None, Number("cu", "kPa", 0, 2000, empty="unknown", help="Undrained shear strength.", aliases=("su",))
    ] = None
    e100_mpa: Annotated[
        float | None, Number("E100", "MPa", 0, 1000, empty="unknown", help="Young's modulus at 100 kPa.")
    ] = None
    head_m: Annotated[
        float | None,
        level("Head", empty="the water level", help="The layer's own head (stijghoogte).", aliases=("stijghoogte",)),
    ] = None


_CORRECTIONS = Section("Bed, position, cone, borings", folded=True)


def _has_file(profile: "ProfileInputs") -> bool:
    return profile.file is not None


class ProfileInputs(Inputs):
    """One vertical through the ground: a CPT with its layers, or a typed layer table alone."""

    name: Annotated[str, Text("Name", longest=80)]
    file: str | None = None
    index_in_file: int = Field(default=0, ge=0)
    layout: TableLayout | None = None
    ground_level_m: Annotated[
        float | None,
        level(
            "Ground level",
            empty="from the file",
            when=_has_file,
            help="Maaiveld, or the bed under open water: the level at which the soil starts.",
        ),
    ] = None
    water_level_m: Annotated[
        float | None,
        level("Own water", empty="as the site", help="The water level here, if it differs from the site's."),
    ] = None
    bottom_level_m: Annotated[
        float | None,
        level("Bottom", help="Of the last layer.", empty="not given", when=lambda profile: profile.file is None),
    ] = None
    layers: Annotated[tuple[Layer, ...], Rows("Layers")] = ()
    """Empty for a CPT means: as proposed from its readings."""
    bed_depth_m: Annotated[
        float | None,
        Number(
            "Soil starts at depth",
            "m",
            0,
            200,
            empty="from the file",
            when=_has_file,
            section=_CORRECTIONS,
            help="For a CPT from a pontoon: how far the bed lies below the zero of the readings.",
        ),
    ] = None
    qc_factor: Annotated[
        float | None,
        Number(
            "Factor on qc",
            "",
            0.3,
            2,
            empty="as measured",
            when=_has_file,
            section=_CORRECTIONS,
            help="For a mechanical cone: what an electric one would measure, over its qc. With 1 it counts as it is.",
        ),
    ] = None
    x_m: Annotated[float | None, Number("x", "m", -1e8, 1e8, empty="from the file", section=_CORRECTIONS)] = None
    y_m: Annotated[float | None, Number("y", "m", -1e8, 1e8, empty="from the file", section=_CORRECTIONS)] = None
    layers_confirmed: Annotated[
        bool,
        Flag(
            "Layers confirmed",
            when=_has_file,
            section=_CORRECTIONS,
            help="A boring or the driller's log confirms the soil where the CPT has no readings or no friction. "
            "Ground without readings still has no qc.",
        ),
    ] = False


class GroundInputs(Inputs):
    water_level_m: Annotated[
        float | None,
        level(
            "Water level of the site",
            empty=f"assumed {ASSUMED_WATER_DEPTH_M:g} m below ground",
            help="Grondwaterstand. It may stand above the ground (open water).",
        ),
    ] = None
    water_unit_weight_kn_m3: Annotated[
        float, Number("Water", "kN/m³", 9.5, 10.5, symbol="γ_w", help="Unit weight.")
    ] = 10.0
    profiles: tuple[ProfileInputs, ...] = Field(default=(), max_length=MAX_PROFILES)
