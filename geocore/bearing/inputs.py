"""The inputs of a bearing capacity calculation."""

from typing import Annotated, Literal

from pydantic import Field

from geocore.core.fields import (
    Alternatives,
    Choice,
    Flag,
    Group,
    Number,
    PerReference,
    Reference,
    References,
    Rows,
    Section,
    Text,
    level,
)
from geocore.core.formula import Expr
from geocore.core.inputs import Inputs
from geocore.core.live import live
from geocore.piles.classes import EDITIONS, Edition
from geocore.piles.pile import PileSection
from geocore.piles.pooling import pooling_distance
from geocore.piles.site_works import SiteWorks

Search = Literal["lowest_total", "as_dfoundations"]
ZoneRule = Literal["settling", "deepest_soft_layer"]
ZONE_RULES = {"settling": "Below the ground that settles", "deepest_soft_layer": "At the deepest soft layer (cautious)"}
SERVICE_SHARE = 0.75
"""Until a service load is typed, it follows the design load by this share."""

_METHODS = {"cpts": "NEN 9997-1 on CPTs", "sheet": "Original sheet: typed averages"}
_SEARCHES = {"lowest_total": "Lowest total (the standard)", "as_dfoundations": "As D-Foundations"}
_NEGATIVE = {
    "single": "Single pile",
    "group": "Pile in a group",
    "slip_layer": "Slip layer",
    "none": "None: ground will not settle",
}
_POOLING = {"none": "Each CPT on its own", "all": "All CPTs as one group", "groups": "Groups from the table per CPT"}
_BETA_HELP = (
    "Paalvoetvormfactor, from figure 7.i. It is 1 once the base is 2 Deq high. For orientation, as (base area / "
    "shaft area, height / Deq) → β in D-Foundations: (1.64, 0) → 0.77; (1.64, 1.09) → 0.90; (2.09, 1.23) → 0.88; "
    "(1.89, 2.18) → 1.00. An older chart goes down to 0.7 for a flat plate over 1.7 times the shaft's area."
)

_LOADS = Section("Loads")
_PILE = Section("Pile")
_OWN = Section("Wider tip, own factors", folded=True)
_CLOSE_UP = Section("Tip level, and the CPT shown")
_TYPED = Section("From the CPT")
_LEVELS = Section("Range of levels", folded=True)
_FRICTION = Section("Negative and positive friction", folded=True)
_WORKS = Section("Excavation, surcharge, OCR", folded=True)
_SAFETY = Section("Structure, groups of CPTs, method", folded=True)
_PER_CPT = Section("Zones and groups per CPT", folded=True)
_SETTLEMENT = Section("Settlement check", folded=True)


def _has_base(pile: "Pile") -> bool:
    return pile.tip_width_m is not None


def _on_cpts(inputs: "BearingInputs") -> bool:
    return inputs.method == "cpts"


class Pile(PileSection):
    tip_width_m: Annotated[
        float | None,
        Number("Tip diameter or side", "m", 0.05, 6, empty="as the shaft", section=_OWN, help="Verzwaarde voet."),
    ] = None
    tip_length_m: Annotated[
        float | None,
        Number(
            "Tip's other side",
            "m",
            0.05,
            8,
            empty="square",
            section=_OWN,
            when=lambda p: _has_base(p) and p.shape != "round",
        ),
    ] = None
    tip_height_m: Annotated[
        float,
        Number(
            "Height of the tip", "m", 0, 20, section=_OWN, when=_has_base, help="Over it, the tip's perimeter counts."
        ),
    ] = 0.0
    beta: Annotated[
        float, Number("Base shape", "", 0.5, 1, symbol="β", section=_OWN, when=_has_base, help=_BETA_HELP)
    ] = 1.0
    alpha_p: Annotated[
        float | None,
        Number("Own", "", 0, 1.5, symbol="α_p", empty="table 7.c", section=_OWN, help="Paalklassefactor, punt."),
    ] = None
    alpha_s: Annotated[
        float | None,
        Number("Own", "", 0, 0.05, symbol="α_s", empty="table 7.c", section=_OWN, help="Paalklassefactor, schacht."),
    ] = None
    curve: Annotated[
        int | None,
        Choice(
            "Settlement curve", {1: "1", 2: "2", 3: "3"}, empty="table 7.c", section=_OWN, help="Last-zakkingslijn."
        ),
    ] = None
    axial_stiffness_kn: Annotated[
        float | None, Number("Own", "kN", 1e3, 1e10, symbol="EA", empty="from the section", section=_OWN)
    ] = None

    @property
    def size(self) -> str:
        return super().size + ("" if self.tip_width_m is None else f"/{1000 * self.tip_width_m:g}")


class Friction(Inputs):
    negative: Annotated[
        Literal["single", "group", "slip_layer", "none"],
        Choice("Negative skin friction", _NEGATIVE, help="Negatieve kleef."),
    ] = "single"
    spacing_m: Annotated[
        float,
        Number(
            "Pile spacing", "m", 0.2, 50, when=lambda f: f.negative == "group", help="Hart-op-hart, in a square grid."
        ),
    ] = 2.0
    adhesion_kpa: Annotated[
        float, Number("Adhesion", "kPa", 0, 200, when=lambda f: f.negative == "slip_layer", help="Bentonite: 20 kPa.")
    ] = 20.0
    high_weights: Annotated[
        bool,
        Flag(
            "High unit weights of table 2.b",
            when=lambda friction: friction.negative in ("single", "group"),
            help="Weight is unfavourable here. A layer keeps your weights if you changed them, "
            "or both its stiffness and its strength.",
        ),
    ] = True
    in_clay_and_loam: Annotated[
        bool,
        Flag("Positive friction in clay and loam too", help="Positieve kleef by table 7.d, within the positive zone."),
    ] = False


class CptSettings(Inputs):
    cpt: Annotated[str, Reference("CPT", "cpt")]
    positive_top_m: Annotated[
        float | None, level("Positive from", empty="as the site", help="The top of the positive friction zone.")
    ] = None
    negative_bottom_m: Annotated[
        float | None, level("Negative to", empty="as the site", help="The bottom of the negative friction zone.")
    ] = None
    group: Annotated[str, Text("Group", empty="on its own", longest=20, help="CPTs with one name here are pooled.")] = (
        ""
    )


class ShaftLayer(Inputs):
    top_level_m: Annotated[float, level("Top")]
    bottom_level_m: Annotated[float, level("Bottom")]
    qc_mpa: Annotated[float, Number("qc", "MPa", 0, 15, help="The mean after the 12/15 MPa cut-off.")]
    diameter_m: Annotated[float | None, Number("D", "m", 0.05, 6, empty="the shaft's", help="Empty: the shaft's.")] = (
        None
    )


class TypedAverages(Inputs):
    qc_i_mpa: Annotated[float, Number("Mean", "MPa", 0, 100, symbol="q_c;I", help="Below the tip.")] = 10.0
    qc_ii_mpa: Annotated[float, Number("Mean", "MPa", 0, 100, symbol="q_c;II", help="Lowest path, back up.")] = 8.0
    qc_iii_mpa: Annotated[float, Number("Mean", "MPa", 0, 100, symbol="q_c;III", help="Above the tip.")] = 4.0
    xi: Annotated[float, Number("Correlation factor", "", 0.8, 2, symbol="ξ", help="1.39 for one CPT.")] = 1.39
    shaft_layers: Annotated[tuple[ShaftLayer, ...], Rows("Positive friction zone", most=100)] = ()


class BearingInputs(Inputs):
    method: Annotated[Literal["cpts", "sheet"], Choice("Method", _METHODS)] = "cpts"
    cpts: Annotated[tuple[str, ...], References("CPTs", "cpt", empty="all in the project", when=_on_cpts)] = ()
    design_load_kn: Annotated[
        float | None,
        Number(
            "Design load", "kN", 1, 1e5, symbol="F_c;d", empty="not given", section=_LOADS, help="Rekenwaarde (UGT)."
        ),
    ] = 600.0
    service_load_kn: Annotated[
        float | None,
        Number(
            "Service load",
            "kN",
            1,
            1e5,
            symbol="F",
            empty=f"{SERVICE_SHARE:g} × design",
            section=_LOADS,
            help="Gebruiksbelasting (BGT).",
        ),
    ] = 450.0
    edition: Annotated[Edition, Choice("Pile class factors", EDITIONS, section=_PILE)] = "2025"
    head_level_m: Annotated[
        float | None, level("Pile head", empty="at the surface", section=_PILE, help="Paalkopniveau.")
    ] = None
    piles: Annotated[tuple[Pile, ...], Alternatives("Pile used", chosen="chosen_pile", most=6, section=_PILE)] = (
        Pile(),
    )
    chosen_pile: int = Field(default=0, ge=0)
    tip_level_m: Annotated[
        float | None, level("Tip level", empty="the required one", section=_CLOSE_UP, help="Paalpuntniveau.")
    ] = None
    chosen_cpt: Annotated[
        str | None, Reference("CPT", "cpt", empty="The governing one", when=_on_cpts, section=_CLOSE_UP)
    ] = None
    typed: Annotated[TypedAverages, Group("Typed averages", section=_TYPED, when=lambda i: not _on_cpts(i))] = (
        TypedAverages()
    )
    highest_tip_m: Annotated[float | None, level("Highest tip", empty="automatic", when=_on_cpts, section=_LEVELS)] = (
        None
    )
    lowest_tip_m: Annotated[
        float | None, level("Lowest tip", empty="as the CPTs allow", when=_on_cpts, section=_LEVELS)
    ] = None
    tip_step_m: Annotated[float, Number("Step", "m", 0.05, 5, when=_on_cpts, section=_LEVELS)] = 0.5
    zone_rule: Annotated[
        ZoneRule,
        Choice(
            "Negative friction ends",
            ZONE_RULES,
            when=_on_cpts,
            section=_FRICTION,
            help="Soft ground drags the pile only if it settles over 10 mm under 10 kPa plus the surcharge. "
            "The cautious rule lets any soft layer of 0.2 m drag all the ground above it.",
        ),
    ] = "settling"
    zone_boundary_m: Annotated[
        float | None,
        level(
            "Positive friction from",
            empty="proposed for each CPT and tip",
            when=_on_cpts,
            section=_FRICTION,
            help="One level for all CPTs; negative friction ends there. The table per CPT overrules it.",
        ),
    ] = None
    friction: Annotated[Friction, Group("Friction", when=_on_cpts, section=_FRICTION)] = Friction()
    works: Annotated[SiteWorks, Group("Site works", when=_on_cpts, section=_WORKS)] = SiteWorks()
    stiff_structure: Annotated[
        bool,
        Flag("Stiff structure", when=_on_cpts, section=_SAFETY, help="Stijf bouwwerk: it can move load between piles."),
    ] = False
    pooling: Annotated[
        Literal["none", "all", "groups"],
        Choice(
            "Pooling of CPTs for ξ3 and ξ4",
            _POOLING,
            when=_on_cpts,
            section=_SAFETY,
            help="A group is pooled only where its variation is at most 12 % and its CPTs lie close together.",
        ),
    ] = "none"
    pooling_distance_m: Annotated[
        float | None, pooling_distance(when=lambda i: _on_cpts(i) and i.pooling != "none", section=_SAFETY)
    ] = None
    search: Annotated[
        Search,
        Choice(
            "Depth of zone I",
            _SEARCHES,
            when=_on_cpts,
            section=_SAFETY,
            help="D-Foundations leaves qc;III out of the search, and is up to 10 % higher at a few levels.",
        ),
    ] = "lowest_total"
    gamma_r: Annotated[float, Number("Resistance factor", "", 1, 3, symbol="γ_R", section=_SAFETY)] = 1.2
    per_cpt: Annotated[
        tuple[CptSettings, ...],
        PerReference(
            "Per CPT", when=_on_cpts, section=_PER_CPT, help="An empty level is the site's, or else proposed."
        ),
    ] = ()
    settlement_limit_mm: Annotated[
        float | None,
        Number("Limit", "mm", 0.1, 999, empty="no check", section=_SETTLEMENT, help="Toelaatbare zakking."),
    ] = None
    group_settlement_mm: Annotated[
        float,
        Number(
            "Group", "mm", 0, 999, symbol="s_2", section=_SETTLEMENT, help="Compression of the layers below the tips."
        ),
    ] = 0.0

    @property
    def service_load(self) -> Expr | None:
        """The typed service load in kN, or else the one that follows from the design load."""
        own, design = live(self).service_load_kn, live(self).design_load_kn
        load: Expr | None = own or (design and SERVICE_SHARE * design)
        return load

    @property
    def pile_index(self) -> int:
        return min(self.chosen_pile, len(self.piles) - 1)

    @property
    def pile(self) -> Pile:
        return self.piles[self.pile_index]
