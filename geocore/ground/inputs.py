"""What a user says about the ground: water, and per profile its CPT or its typed layers."""

from typing import Annotated, Literal

from pydantic import Field

from geocore.core.fields import Choice, Flag, Number, Rows, Section, Text, level
from geocore.core.inputs import Inputs
from geocore.core.messages import msg, msg_in
from geocore.ground.readers.layout import NO_CORRECTIONS, Corrections, TableLayout

Soil = Literal["gravel", "sand", "loam", "clay", "peat"]
SOILS: tuple[Soil, ...] = ("gravel", "sand", "loam", "clay", "peat")
SOIL_NAMES: dict[str, str] = {
    "gravel": msg("gravel"),
    "sand": msg("sand"),
    "loam": msg("loam"),
    "clay": msg("clay"),
    "peat": msg("peat"),
}
GRANULAR: tuple[Soil, ...] = ("gravel", "sand")
ASSUMED_WATER_DEPTH_M = 1.0
MAX_PROFILES = 500
_DUTCH = {"grind": "gravel", "zand": "sand", "leem": "loam", "silt": "loam", "klei": "clay", "veen": "peat"}
# Not a message: these are headings in a pasted table.
_WET = ("γsat", "gamma sat", "γnat", "gamma nat", "γwet", "gamma wet", "ysat", "g sat", "nat", "saturated")
# Not a message: so are these.
_DRY = ("γ", "gamma", "γdry", "gamma dry", "γdroog", "gamma droog", "γunsat", "y", "droog", "dry", "volumegewicht")


class Layer(Inputs):
    """A layer runs from its top to the top of the next one."""

    name: Annotated[
        str,
        Text(msg("Name"), empty=msg("unnamed"), aliases=("naam", "laag", "layer", "id", "omschrijving", "description")),
    ] = ""
    top_level_m: Annotated[
        float,
        level(
            msg("Top"),
            help=msg("Bovenkant laag."),
            aliases=("bovenkant", "bovenkant laag", "bk", "van", "from", "top level"),
        ),
    ]
    soil: Annotated[
        Soil,
        Choice(
            msg("Soil"),
            SOIL_NAMES,
            synonyms=_DUTCH,
            help=msg("gravel, sand, loam, clay or peat (grind, zand, leem, klei, veen)."),
            aliases=("grondsoort", "grond", "soil type", "type"),
        ),
    ]
    unit_weight_kn_m3: Annotated[
        float, Number("γ", "kN/m³", 1, 30, help=msg("Unit weight above the water (volumiek gewicht)."), aliases=_DRY)
    ]
    saturated_unit_weight_kn_m3: Annotated[
        float, Number("γsat", "kN/m³", 9, 30, help=msg("Unit weight under water (verzadigd gewicht)."), aliases=_WET)
    ]
    qc_mpa: Annotated[
        float | None,
        Number(
            "qc", "MPa", 0, 200, empty=msg("unknown"), help=msg("Mean cone resistance."), aliases=("conusweerstand",)
        ),
    ] = None
    fs_mpa: Annotated[
        float | None,
        Number(
            "fs", "MPa", 0, 2, empty=msg("unknown"), help=msg("Mean sleeve friction."), aliases=("wrijving", "kleef")
        ),
    ] = None
    phi_deg: Annotated[
        float | None,
        Number(
            "φ′", "°", 0, 50, empty=msg("unknown"), help=msg("Friction angle (wrijvingshoek)."), aliases=("phi", "ϕ")
        ),
    ] = None
    cohesion_kpa: Annotated[
        float | None,
        Number(
            "c′", "kPa", 0, 1000, empty=msg("unknown"), help=msg("Effective cohesion."), aliases=("cohesie", "cohesion")
        ),
    ] = None
    undrained_strength_kpa: Annotated[
        float | None,
        Number("cu", "kPa", 0, 2000, empty=msg("unknown"), help=msg("Undrained shear strength."), aliases=("su",)),
    ] = None
    e100_mpa: Annotated[
        float | None, Number("E100", "MPa", 0, 1000, empty=msg("unknown"), help=msg("Young's modulus at 100 kPa."))
    ] = None
    head_m: Annotated[
        float | None,
        level(
            msg_in("of water", "Head"),
            empty=msg("the water level"),
            help=msg("The layer's own head (stijghoogte)."),
            aliases=("stijghoogte",),
        ),
    ] = None

    @property
    def label(self) -> str:
        return self.name or SOIL_NAMES[self.soil]


_CORRECTIONS = Section(msg("Bed, position, cone, borings"), folded=True)


def _has_file(profile: "ProfileInputs") -> bool:
    return profile.file is not None


class ProfileInputs(Inputs):
    """One vertical through the ground: a CPT with its layers, or a typed layer table alone."""

    name: Annotated[str, Text(msg("Name"), longest=80)]
    file: str | None = None
    index_in_file: int = Field(default=0, ge=0)
    layout: TableLayout | None = None
    corrections: Corrections = NO_CORRECTIONS
    ground_level_m: Annotated[
        float | None,
        level(
            msg("Ground level"),
            empty=msg("from the file"),
            when=_has_file,
            help=msg("Maaiveld, or the bed under open water: the level at which the soil starts."),
        ),
    ] = None
    water_level_m: Annotated[
        float | None,
        level(
            msg("Own water"), empty=msg("as the site"), help=msg("The water level here, if it differs from the site's.")
        ),
    ] = None
    bottom_level_m: Annotated[
        float | None,
        level(
            msg("Bottom"),
            help=msg("The last layer ends here."),
            empty=msg("not given"),
            when=lambda profile: profile.file is None,
        ),
    ] = None
    layers: Annotated[tuple[Layer, ...], Rows(msg("Layers"))] = ()
    """A CPT without layers takes those that are proposed from its readings."""
    bed_depth_m: Annotated[
        float | None,
        Number(
            msg("Soil starts at depth"),
            "m",
            0,
            200,
            empty=msg("from the file"),
            when=_has_file,
            section=_CORRECTIONS,
            help=msg("For a CPT from a pontoon: how far the bed lies below the zero of the readings."),
        ),
    ] = None
    qc_factor: Annotated[
        float | None,
        Number(
            msg("Factor on qc"),
            "",
            0.3,
            2,
            empty=msg("as measured"),
            when=_has_file,
            section=_CORRECTIONS,
            help=msg(
                "For a mechanical cone: what an electric one would measure, over its qc. With 1 it counts as it is."
            ),
        ),
    ] = None
    x_m: Annotated[float | None, Number("x", "m", -1e8, 1e8, empty=msg("from the file"), section=_CORRECTIONS)] = None
    y_m: Annotated[float | None, Number("y", "m", -1e8, 1e8, empty=msg("from the file"), section=_CORRECTIONS)] = None
    layers_confirmed: Annotated[
        bool,
        Flag(
            msg("Layers confirmed"),
            when=_has_file,
            section=_CORRECTIONS,
            help=msg(
                "A boring or the driller's log confirms the soil where the CPT has no readings or no friction. "
                "Ground without readings still has no qc."
            ),
        ),
    ] = False


class GroundInputs(Inputs):
    water_level_m: Annotated[
        float | None,
        level(
            msg("Water level of the site"),
            empty=msg("assumed {depth:g} m below ground", depth=ASSUMED_WATER_DEPTH_M),
            help=msg("Grondwaterstand. It may stand above the ground (open water)."),
        ),
    ] = None
    water_unit_weight_kn_m3: Annotated[
        float, Number(msg("Water"), "kN/m³", 9.5, 10.5, symbol="γ_w", help=msg("Unit weight."))
    ] = 10.0
    profiles: tuple[ProfileInputs, ...] = Field(default=(), max_length=MAX_PROFILES)
