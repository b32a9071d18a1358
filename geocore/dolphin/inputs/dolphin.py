"""The inputs of the pile, its soil and its factors, and the model that holds all inputs."""

from typing import Annotated, Any, Literal

from geocore.core.fields import Choice, Flag, Group, Number, Reference, References, Rows, Section, Text, level
from geocore.core.inputs import Inputs, declared
from geocore.core.messages import msg
from geocore.dolphin.inputs.details import Bollard, FenderMount
from geocore.dolphin.inputs.ship import SHIP, Fenders, Mooring, Ship
from geocore.piles.lateral import LateralLayer

_FENDERS, _PILE, _SOIL = Section(msg("Fenders")), Section(msg("Pile")), Section(msg("Soil and water"))
_SOIL_MORE = Section(msg("Soil: model, dredging, weak and strong"), folded=True)
_CPTS = Section(msg("CPTs in the verdict"), folded=True)
_MOORING = Section(msg("Lines and wind"), folded=True)
_FACTORS = Section(msg("Partial factors, other loads, limits"), folded=True)
_STEEL = Section(msg("Steel: corrosion and buckling"), folded=True)
_MOUNT = Section(msg("Fender tube, plate and welds"), folded=True)
_BOLLARD = Section(msg("Bollard"), folded=True)
_BOUNDS = Section(msg("Bounds for the lightest pile"), folded=True)
_WATERS = {"none": msg("None: coated or protected"), "fresh": msg("Fresh water"), "sea": msg("Sea water")}
_SHOWN_HELP = msg("A CPT here is the one that is shown; the verdict covers all chosen CPTs. Typed layers stand alone.")
_RECALLED = msg("EAU 2012, as recalled: not checked against the source.")


class Can(Inputs):
    """A length of tube runs from its top to the top of the next."""

    top_level_m: Annotated[float, level(msg("Top"), aliases=("van", "bovenkant"))]
    diameter_mm: Annotated[float, Number(msg("Diameter"), "mm", 100, 12_000, aliases=("d",))]
    wall_mm: Annotated[float, Number(msg("Wall"), "mm", 3, 999, aliases=("t", "wanddikte"))]
    yield_mpa: Annotated[
        float, Number("fy", "MPa", 100, 999, help=msg("S355 355, X52 360, X60 415, X65 450, X70 485 (recalled)."))
    ] = 485.0
    bending_stiffness_knm2: Annotated[float | None, Number("EI", "kNm²", 1e3, 1e11, empty=msg("from the tube"))] = None


def _is_typed(seabed: "Seabed") -> bool:
    return seabed.profile is None


class Seabed(Inputs):
    profile: Annotated[
        str | None, Reference(msg("Soil from"), "profile", empty=msg("Typed here"), help=_SHOWN_HELP)
    ] = None
    layers: Annotated[tuple[LateralLayer, ...], Rows(msg("Layers"), most=100, when=_is_typed, importable=True)] = (
        LateralLayer(
            name="sand",
            top_level_m=-14,
            unit_weight_kn_m3=18,
            saturated_unit_weight_kn_m3=20,
            phi_deg=32.5,
            modulus_kn_m3=20_000,
        ),
    )
    bottom_level_m: Annotated[float, level(msg("The layers end at"), when=_is_typed)] = -60.0
    bed_level_m: Annotated[
        float | None, level(msg("Bed"), empty=msg("top of the soil"), help=msg("Bodemniveau, as dredged."))
    ] = None
    water_level_m: Annotated[float, level(msg("High water"))] = 1.0
    low_water_m: Annotated[
        float, level(msg("Low water"), help=msg("For the keel clearance and the corrosion zones."))
    ] = -0.7
    springs: Annotated[
        Literal["brinch_hansen", "api"],
        Choice(
            msg("Springs"),
            {"brinch_hansen": msg("Brinch Hansen, Ménard"), "api": msg("API sand and clay")},
            when=lambda seabed: not _is_typed(seabed),
            section=_SOIL_MORE,
        ),
    ] = "brinch_hansen"
    modulus_ratio: Annotated[
        float | None,
        Number(
            "Em / qc",
            "",
            0.1,
            10,
            empty=msg("by soil, as recalled"),
            when=lambda seabed: not _is_typed(seabed) and seabed.springs != "api",
            section=_SOIL_MORE,
        ),
    ] = None
    per_layer: Annotated[
        bool,
        Flag(
            msg("Brinch Hansen per layer, as D-Sheet Piling"),
            section=_SOIL_MORE,
            help=msg("Off, the coefficients vary with depth: Brinch Hansen's own method, and mostly the safer one."),
        ),
    ] = False
    cyclic: Annotated[bool, Flag(msg("Cyclic API curves"), section=_SOIL_MORE)] = False
    allowance_m: Annotated[
        float,
        Number(msg("Dredging, scour"), "m", 0, 20, section=_SOIL_MORE, help=msg("It lowers the bed in the weak case.")),
    ] = 1.0
    water_unit_weight_kn_m3: Annotated[
        float, Number(msg("Water"), "kN/m³", 9.5, 10.5, symbol="γ_w", section=_SOIL_MORE)
    ] = 10.0
    weak_factor: Annotated[
        float, Number(msg("Weak soil"), "×", 0.2, 1, section=_SOIL_MORE, help=msg("On all soil reactions."))
    ] = 1.0
    strong_factor: Annotated[
        float,
        Number(
            msg("Strong soil"), "×", 1, 5, section=_SOIL_MORE, help=msg("Stronger soil draws a larger berthing force.")
        ),
    ] = 1.5


def _partial_factor(label: str) -> Number:
    return Number(label, "", 1, 3, help=_RECALLED)


class Factors(Inputs):
    berthing_load: Annotated[float, _partial_factor(msg("Berthing: load"))] = 1.0
    berthing_soil: Annotated[float, _partial_factor(msg("Berthing: soil"))] = 1.0
    berthing_steel: Annotated[float, _partial_factor(msg("Berthing: steel"))] = 1.0
    line_load: Annotated[float, _partial_factor(msg("Line: load"))] = 1.2
    wind_load: Annotated[float, _partial_factor(msg("Wind: load"))] = 1.2
    other_soil: Annotated[float, _partial_factor(msg("Line, wind: soil"))] = 1.15
    other_steel: Annotated[float, _partial_factor(msg("Line, wind: steel"))] = 1.1


class OwnLoad(Inputs):
    name: Annotated[str, Text(msg("Name"), longest=40)]
    force_kn: Annotated[float, Number(msg("Design force"), "kN", 1, 1e5)]
    level_m: Annotated[float, level(msg("Level"))]


def _loss(label: str, **more: Any) -> Number:
    return Number(label, "mm", 0, 30, empty=msg("from the table"), help=msg("Own loss, on the outside."), **more)


class Steel(Inputs):
    corrosion: Annotated[
        Literal["none", "fresh", "sea"], Choice(msg("Corrosion"), _WATERS, help=msg("The inside is sealed."))
    ] = "sea"
    years: Annotated[
        float, Number(msg("Design life"), msg("years"), 0, 100, when=lambda steel: steel.corrosion != "none")
    ] = 50.0
    splash_loss_mm: Annotated[float | None, _loss(msg("Above low water"))] = None
    immersed_loss_mm: Annotated[float | None, _loss(msg("Under water"))] = None
    soil_loss_mm: Annotated[float | None, _loss(msg("In the soil"))] = None
    edition: Annotated[
        Literal["2007", "2025"], Choice("EN 1993-1-6", {"2007": "2007", "2025": msg("Second generation")})
    ] = "2007"
    fabrication: Annotated[Literal["A", "B", "C"], Choice(msg("Fabrication class"), {name: name for name in "ABC"})] = (
        "B"
    )
    length_factor: Annotated[
        float | None,
        Number(
            msg("Own"),
            "",
            0.6,
            1,
            symbol="C_x",
            empty=msg("by the rule"),
            help=msg("1 if E / fy is 500 to 1000, else as a long tube."),
        ),
    ] = None
    gamma_m1: Annotated[float, Number(msg("Buckling"), "", 1, 2, symbol="γ_M1")] = 1.1


class Bounds(Inputs):
    least_diameter_mm: Annotated[float, Number(msg("Diameter from"), "mm", 100, 12_000)] = 1200.0
    most_diameter_mm: Annotated[float, Number(msg("Diameter to"), "mm", 100, 12_000)] = 3000.0
    least_wall_mm: Annotated[float, Number(msg("Wall from"), "mm", 3, 200)] = 16.0
    most_wall_mm: Annotated[float, Number(msg("Wall to"), "mm", 3, 200)] = 60.0
    highest_tip_m: Annotated[float | None, level(msg("Highest tip"), empty=msg("5 m below the bed"))] = None
    lowest_tip_m: Annotated[float | None, level(msg("Lowest tip"), empty=msg("30 m below the bed"))] = None
    cans: Annotated[
        int | None,
        Number(msg("Sections"), "", 1, 12, whole=True, empty=msg("as in the table"), help=msg("Of equal length.")),
    ] = 4


class DolphinInputs(Inputs):
    ship: Annotated[Ship, Group(msg("Ship"), section=SHIP)] = Ship()
    fenders: Annotated[Fenders, Group(msg("Fenders"), section=_FENDERS)] = Fenders()
    cans: Annotated[tuple[Can, ...], Rows(msg("Sections of the tube"), most=20, section=_PILE)] = (
        Can(top_level_m=5, diameter_mm=2000, wall_mm=22),
        Can(top_level_m=-6, diameter_mm=2000, wall_mm=42),
    )
    tip_level_m: Annotated[float, level(msg("Tip level"), section=_PILE)] = -33.0
    axial_force_kn: Annotated[
        float, Number(msg("Axial force"), "kN", 0, 1e5, section=_FACTORS, help=msg("Compression, design value."))
    ] = 0.0
    seabed: Annotated[Seabed, Group(msg("Soil"), section=_SOIL)] = Seabed()
    cpts: Annotated[
        tuple[str, ...],
        References(
            "CPTs", "cpt", empty=msg("all in the project"), when=lambda i: not _is_typed(i.seabed), section=_CPTS
        ),
    ] = ()
    mooring: Annotated[Mooring, Group(msg("Mooring"), section=_MOORING)] = Mooring()
    factors: Annotated[Factors, Group(msg("Partial factors"), section=_FACTORS)] = Factors()
    own_loads: Annotated[
        tuple[OwnLoad, ...],
        Rows(msg("Other loads"), most=10, section=_FACTORS, help=msg("With the line's soil and steel factors.")),
    ] = ()
    top_limit_mm: Annotated[float, Number(msg("Top may move"), "mm", 1, 9000, section=_FACTORS)] = 1500.0
    tip_limit_mm: Annotated[float, Number(msg("Tip may move"), "mm", 1, 999, section=_FACTORS)] = 50.0
    steel: Annotated[Steel, Group(msg("Steel"), section=_STEEL)] = Steel()
    check_mount: Annotated[
        bool, Flag(msg("Check the fender's mount"), section=_MOUNT, when=lambda i: i.fenders.count > 0)
    ] = False
    mount: Annotated[
        FenderMount,
        Group(msg("Mount"), section=_MOUNT, when=lambda inputs: inputs.check_mount and inputs.fenders.count > 0),
    ] = FenderMount()
    check_bollard: Annotated[bool, Flag(msg("Check the bollard"), section=_BOLLARD)] = False
    bollard: Annotated[Bollard, Group(msg("Bollard"), section=_BOLLARD, when=lambda inputs: inputs.check_bollard)] = (
        Bollard()
    )
    bounds: Annotated[Bounds, Group(msg("Bounds"), section=_BOUNDS)] = Bounds()
    chosen_check: str | None = None
    """The worked calculation and the load case of this check are shown, or else those of the governing one.

    It is the check's kind. Release 0.2.0 stored the English label, which is still understood.
    """

    @property
    def missing_of_ship(self) -> list[str]:
        """It lists the labels of the inputs that must still be given before anything can be checked."""
        needed = ("mass_t", "velocity_m_s", "length_overall_m", "beam_m", "draught_m")
        labels = [declared(Ship)[name].label for name in needed if getattr(self.ship, name) is None]
        if self.mooring.exposed_height_m is None:
            labels.append(declared(Mooring)["exposed_height_m"].label)
        return labels
