"""The inputs of a tension pile calculation."""

from typing import Annotated, Literal

from geocore.core.fields import Choice, Flag, Group, Number, Reference, References, Rows, Section, level
from geocore.core.inputs import Inputs
from geocore.core.messages import msg, msg_in
from geocore.piles.classes import EDITIONS, Edition
from geocore.piles.pile import PileSection
from geocore.piles.pooling import pooling_distance
from geocore.piles.site_works import SiteWorks
from geocore.tension.inputs.wall import CombiWall

Position = Literal["field", "edge", "corner", "single"]
POSITIONS: dict[Position, str] = {
    "field": msg("Field pile"),
    "edge": msg("Edge pile"),
    "corner": msg("Corner pile"),
    "single": msg("Single pile"),
}
_METHODS = {
    "standard": "NEN 9997-1",
    "sheet": msg("Original sheet: no factors"),
    "wall": msg("Pit wall: combi-wall as a plate"),
}
_LOADS = {"uplift": msg("Uplift of the floor"), "typed": msg("Typed")}
_CLAY = {"halved": msg("Halved: sand carries most"), "full": msg("In full"), "none": msg("Ignored")}
_STRESSES = {"after": msg("After digging"), "before": msg("Before digging")}
_PIT, _LOAD, _PILE = Section(msg("Pit")), Section(msg("Load")), Section(msg("Piles"))
_OWN = Section(msg("Own pile factors"), folded=True)
_DETAIL = Section(msg("Shown in detail, range of levels"), folded=True)
_FACTORS = Section(msg("Friction and safety factors"), folded=True)
_UPLIFT = Section(msg("Uplift: ballast, rise of head, factors"), folded=True)
_SWELL = Section(msg("Swell"), folded=True)
_SHEET = Section(msg("Layers of the sheet"), folded=True)


def _standard(inputs: "TensionInputs") -> bool:
    return inputs.method == "standard"


def _sheet(inputs: "TensionInputs") -> bool:
    return inputs.method == "sheet"


def _piles(inputs: "TensionInputs") -> bool:
    return inputs.method != "wall"


def _typed(inputs: "TensionInputs") -> bool:
    return _standard(inputs) and inputs.load == "typed"


def _uplift(inputs: "TensionInputs") -> bool:
    return _standard(inputs) and inputs.has_uplift


def _in_pit(inputs: "TensionInputs") -> bool:
    return _standard(inputs) and inputs.works.excavation_level_m is not None


class TensionPile(PileSection):
    alpha_t: Annotated[
        float | None,
        Number(
            msg_in("a value of the user's own", "Own"),
            "",
            0,
            0.05,
            symbol="α_t",
            empty=msg("table 7.c"),
            section=_OWN,
            help=msg("In sand."),
        ),
    ] = None
    unit_weight_kn_m3: Annotated[
        float | None,
        Number(
            msg("Pile's weight"),
            "kN/m³",
            0,
            80,
            empty=msg("concrete 24, closed tube empty, else none"),
            section=_OWN,
            help=msg("Over the gross section. It counts for displacement piles only."),
        ),
    ] = None
    axial_stiffness_kn: Annotated[
        float | None,
        Number(
            msg_in("a value of the user's own", "Own"),
            "kN",
            1e3,
            1e10,
            symbol="EA",
            empty=msg("uncracked"),
            section=_OWN,
            help=msg("If cracked, the steel alone."),
        ),
    ] = None


class Floor(Inputs):
    """Its underside lies at the excavation level."""

    thickness_m: Annotated[float, Number(msg("Floor thickness"), "m", 0, 10, help=msg("Onderwaterbeton."))] = 1.0
    unit_weight_kn_m3: Annotated[float, Number(msg("Floor's weight"), "kN/m³", 10, 40)] = 23.0
    head_m: Annotated[
        float | None,
        level(
            msg("Head under floor"), empty=msg("the ground's highest"), help=msg("The highest credible stijghoogte.")
        ),
    ] = None
    ballast_kpa: Annotated[float, Number(msg("Permanent ballast"), "kPa", 0, 999, section=_UPLIFT)] = 0.0
    rise_m: Annotated[
        float,
        Number(
            msg("Variable rise"), "m", 0, 20, section=_UPLIFT, help=msg("Of the head, on top of the permanent one.")
        ),
    ] = 0.0
    gamma_water: Annotated[float, Number(msg("On the water"), "", 1, 2, symbol="γ_dst", section=_UPLIFT)] = 1.0
    gamma_weight: Annotated[float, Number(msg("On the weight"), "", 0.5, 1, symbol="γ_stb", section=_UPLIFT)] = 0.9
    gamma_rise: Annotated[float, Number(msg("On the rise"), "", 1, 2, symbol="γ_Q", section=_UPLIFT)] = 1.5


class Factors(Inputs):
    friction_top_m: Annotated[
        float | None,
        level(msg("Friction from"), empty=msg("1 m under the floor"), help=msg("The top metre never counts.")),
    ] = None
    clay: Annotated[Literal["halved", "full", "none"], Choice(msg("Friction in clay and loam"), _CLAY)] = "halved"
    sand_factor: Annotated[float, Number(msg("On αt in sand"), "", 0, 1, help=msg("0.75 for grains over 0.6 mm."))] = (
        1.0
    )
    gravel_factor: Annotated[float, Number(msg("On αt in gravel"), "", 0, 1)] = 0.5
    qc_limit_mpa: Annotated[float | None, Number(msg("Own cut-off"), "MPa", 1, 50, empty=msg("12 or 15"))] = None
    gamma_s: Annotated[float, Number(msg("Resistance"), "", 1, 3, symbol="γ_s;t")] = 1.35
    xi: Annotated[
        float | None,
        Number(msg_in("a value of the user's own", "Own"), "", 0.8, 2, symbol="ξ", empty=msg("table A.10")),
    ] = None
    stiff_structure: Annotated[bool, Flag(msg("Stiff structure"), when=lambda f: f.xi is None)] = False
    pooled: Annotated[
        bool,
        Flag(
            msg("Pool the CPTs for ξ3 and ξ4"), when=lambda f: f.xi is None, help=msg("Where they vary 12 % at most.")
        ),
    ] = False
    pooling_distance_m: Annotated[float | None, pooling_distance(when=lambda f: f.pooled and f.xi is None)] = None
    densification: Annotated[
        bool, Flag(msg("Densification f1"), help=msg("Displacement piles only. CPTs after driving must prove it."))
    ] = False
    e_min: Annotated[float, Number(msg("Void ratio"), "", 0.1, 1, symbol="e_min", when=lambda f: f.densification)] = 0.4
    e_max: Annotated[float, Number(msg("Void ratio"), "", 0.3, 2, symbol="e_max", when=lambda f: f.densification)] = 0.8


class Swell(Inputs):
    clay_top_m: Annotated[float | None, level(msg("Clay from"), empty=msg("the worst layer"))] = None
    clay_bottom_m: Annotated[float | None, level(msg("Clay to"), empty=msg("the worst layer"))] = None
    modulus_kpa: Annotated[
        float,
        Number(
            msg("Clay"),
            "kPa",
            100,
            1e6,
            symbol="E_ur",
            help=msg("Unloading: 4.5 (stiff) to 7 (soft clay) times Eoed,ref."),
        ),
    ] = 24_750.0
    reference_kpa: Annotated[float, Number(msg("At the stress"), "kPa", 1, 999, symbol="p_ref")] = 100.0
    exponent: Annotated[float, Number(msg("Exponent"), "", 0, 1, symbol="m")] = 0.9
    permeability_m_day: Annotated[float, Number(msg("Permeability"), msg("m/day"), 1e-8, 1, symbol="k")] = 1e-4
    sand_modulus_kpa: Annotated[float, Number(msg("Sand"), "kPa", 1e3, 1e7, symbol="E_ur", help=msg("At 100 kPa."))] = (
        299_250.0
    )
    sand_exponent: Annotated[float, Number(msg("Sand's exponent"), "", 0, 1)] = 0.65
    digging_m_day: Annotated[float, Number(msg("Digging rate"), msg("m/day"), 0.01, 50)] = 0.25
    rest_days: Annotated[float, Number(msg("Rest before pouring"), msg("days"), 0, 3650)] = 14.0
    stress: Annotated[Literal["after", "before"], Choice(msg("Modulus at the stress"), _STRESSES)] = "after"
    both_faces: Annotated[bool, Flag(msg("The clay drains on both faces"))] = True


class SheetLayer(Inputs):
    top_level_m: Annotated[float, level(msg("Top"))]
    bottom_level_m: Annotated[float, level(msg("Bottom"))]
    soil: Annotated[Literal["clay", "sand"], Choice(msg("Soil"), {"clay": msg("clay"), "sand": msg("sand")})]
    unit_weight_kn_m3: Annotated[float, Number("γsat", "kN/m³", 10.5, 30)]
    qc_top_mpa: Annotated[float, Number(msg("qc top"), "MPa", 0.01, 100)]
    qc_bottom_mpa: Annotated[float, Number(msg("qc bottom"), "MPa", 0.01, 100)]
    alpha_t: Annotated[float, Number("αt", "", 0, 0.1)]
    k0: Annotated[float, Number("K0", "", 0, 3)]
    installation: Annotated[float, Number("n", "", 0, 10, help=msg("Raises the horizontal stress."))]
    adhesion_kpa: Annotated[float, Number("a", "kPa", 0, 200)]
    delta_deg: Annotated[float, Number("δ", "°", 0, 45)]


class TensionInputs(Inputs):
    method: Annotated[Literal["standard", "sheet", "wall"], Choice(msg("Method"), _METHODS)] = "standard"
    profiles: Annotated[
        tuple[str, ...], References(msg("CPTs or layer tables"), "profile", empty=msg("all CPTs"), when=_standard)
    ] = ()
    works: Annotated[SiteWorks, Group(msg("Site works"), section=_PIT, when=_standard)] = SiteWorks(
        reduced_qc_limit_mpa=None
    )
    sheet_floor_level_m: Annotated[float, level(msg("Excavation level"), section=_PIT, when=_sheet)] = -10.0
    sheet_floor_thickness_m: Annotated[float, Number(msg("Floor thickness"), "m", 0, 10, section=_PIT, when=_sheet)] = (
        1.0
    )
    load: Annotated[Literal["uplift", "typed"], Choice(msg("Load from"), _LOADS, section=_LOAD, when=_standard)] = (
        "uplift"
    )
    floor: Annotated[Floor, Group(msg("Floor"), section=_LOAD, when=_in_pit)] = Floor()
    design_load_kn: Annotated[
        float | None,
        Number(msg("Design load"), "kN", 1, 1e5, symbol="F_t;d", empty=msg("none yet"), section=_LOAD, when=_typed),
    ] = 300.0
    service_load_kn: Annotated[
        float | None,
        Number(
            msg("Highest"),
            "kN",
            1,
            1e5,
            symbol="F_max",
            empty=msg("a steady load"),
            section=_LOAD,
            when=_typed,
            help=msg("Characteristic. The spring and a varying load need it."),
        ),
    ] = 250.0
    lowest_load_kn: Annotated[
        float | None,
        Number(
            msg("Lowest"),
            "kN",
            -1e5,
            1e5,
            symbol="F_min",
            empty=msg("Fmax, less any rise"),
            section=_LOAD,
            when=lambda i: _typed(i) or _uplift(i),
            help=msg("Characteristic, with compression negative. A varying load lowers the friction."),
        ),
    ] = None
    position: Annotated[
        Position,
        Choice(
            msg("Position"),
            POSITIONS,
            section=_PILE,
            when=_standard,
            help=msg(
                "The pile that carries a typed load. Under a floor it is only shown: the grid's weakest pile counts."
            ),
        ),
    ] = "field"
    edition: Annotated[Edition, Choice(msg("Pile class factors"), EDITIONS, section=_PILE, when=_standard)] = "2025"
    pile: Annotated[TensionPile, Group(msg("Pile"), section=_PILE, when=_standard)] = TensionPile(width_m=0.4)
    sheet_diameter_m: Annotated[float, Number(msg("Diameter"), "m", 0.05, 4, section=_PILE, when=_sheet)] = 0.5
    spacing_m: Annotated[
        float, Number(msg("Spacing"), "m", 0.2, 20, section=_PILE, when=_piles, help=msg("Hart-op-hart."))
    ] = 2.5
    other_spacing_m: Annotated[
        float | None,
        Number(msg("Other spacing"), "m", 0.2, 20, empty=msg("square grid"), section=_PILE, when=_standard),
    ] = None
    tip_level_m: Annotated[
        float | None,
        level(msg("Tip level"), empty=msg("the required one"), section=_PILE, when=_piles, help=msg("Paalpuntniveau.")),
    ] = None
    chosen_profile: Annotated[
        str | None,
        Reference(msg("CPT or table"), "profile", empty=msg("The governing one"), section=_DETAIL, when=_standard),
    ] = None
    tip_step_m: Annotated[float, Number(msg("Step"), "m", 0.05, 5, section=_DETAIL, when=_standard)] = 0.25
    factors: Annotated[Factors, Group(msg("Factors"), section=_FACTORS, when=_standard)] = Factors()
    swell: Annotated[Swell, Group(msg("Swell"), section=_SWELL, when=_piles)] = Swell()
    add_swell: Annotated[
        bool,
        Flag(
            msg("Add the swell load to the design load"), section=_SWELL, when=_standard, help=msg("Without a factor.")
        ),
    ] = False
    sheet_pile_heave_mm: Annotated[
        float | None,
        Number(
            msg("Pile heave as printed"),
            "mm",
            0,
            999,
            empty=msg("not shown"),
            section=_SWELL,
            when=_sheet,
            help=msg("The sheet fixes the pile's heave. Its result is shown beside the balanced one."),
        ),
    ] = None
    sheet_layers: Annotated[
        tuple[SheetLayer, ...],
        Rows(
            msg("Layers"),
            most=20,
            section=_SHEET,
            when=_sheet,
            help=msg("Empty: the sheet's own. Water stands at the top."),
        ),
    ] = ()
    wall: Annotated[CombiWall, Group(msg("Combi-wall"), when=lambda i: not _piles(i))] = CombiWall()

    @property
    def has_uplift(self) -> bool:
        """The load comes from the floor of a pit that has been described."""
        return self.load == "uplift" and self.works.excavation_level_m is not None

    @property
    def spacings_m(self) -> tuple[float, float]:
        """The shorter one comes first."""
        other_m = self.other_spacing_m or self.spacing_m
        return min(self.spacing_m, other_m), max(self.spacing_m, other_m)
