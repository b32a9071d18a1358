"""The inputs of a bearing capacity calculation stand here in the order of the form."""

from typing import Annotated, Literal

from pydantic import Field

from geocore.bearing.inputs.friction import CptSettings, Friction
from geocore.bearing.inputs.pile import Pile
from geocore.bearing.inputs.typed_averages import TypedAverages
from geocore.core.fields import (
    Alternatives,
    Choice,
    Flag,
    Group,
    Number,
    PerReference,
    Reference,
    References,
    Section,
    level,
)
from geocore.core.formula import Expr
from geocore.core.inputs import Inputs
from geocore.core.live import live, typed
from geocore.core.messages import msg
from geocore.piles.classes import EDITIONS, Edition
from geocore.piles.pooling import pooling_distance
from geocore.piles.site_works import SiteWorks

Search = Literal["lowest_total", "as_dfoundations"]
PoolingRule = Literal["none", "all", "groups"]
ZoneRule = Literal["settling", "deepest_soft_layer"]
_ZONE_RULES = {
    "settling": msg("Below the ground that settles"),
    "deepest_soft_layer": msg("At the deepest soft layer (cautious)"),
}
SERVICE_SHARE = 0.75
"""Until a service load is typed, it follows the design load by this share."""

_METHODS = {"cpts": "NEN 9997-1 on CPTs", "sheet": msg("Original sheet: typed averages")}
_SEARCHES = {"lowest_total": msg("Lowest total (the standard)"), "as_dfoundations": msg("As D-Foundations")}
_POOLING = {
    "none": msg("Each CPT on its own"),
    "all": msg("All CPTs as one group"),
    "groups": msg("Groups from the table per CPT"),
}

_LOADS = Section(msg("Loads"))
_PILE = Section(msg("Pile"))
_CLOSE_UP = Section(msg("Tip level, and the CPT shown"))
_TYPED = Section(msg("From the CPT"))
_LEVELS = Section(msg("Range of levels"), folded=True)
_FRICTION = Section(msg("Negative and positive friction"), folded=True)
_WORKS = Section(msg("Excavation, surcharge, OCR"), folded=True)
_SAFETY = Section(msg("Structure, groups of CPTs, method"), folded=True)
_PER_CPT = Section(msg("Zones and groups per CPT"), folded=True)
_SETTLEMENT = Section(msg("Settlement check"), folded=True)


def _on_cpts(inputs: "BearingInputs") -> bool:
    return inputs.method == "cpts"


class BearingInputs(Inputs):
    method: Annotated[Literal["cpts", "sheet"], Choice(msg("Method"), _METHODS)] = "cpts"
    cpts: Annotated[tuple[str, ...], References("CPTs", "cpt", empty=msg("all in the project"), when=_on_cpts)] = ()
    design_load_kn: Annotated[
        float | None,
        Number(
            msg("Design load"),
            "kN",
            1,
            1e5,
            symbol="F_c;d",
            empty=msg("not given"),
            section=_LOADS,
            help=msg("Rekenwaarde (UGT)."),
        ),
    ] = 600.0
    service_load_kn: Annotated[
        float | None,
        Number(
            msg("Service load"),
            "kN",
            1,
            1e5,
            symbol="F",
            empty=msg("{share:g} × design", share=SERVICE_SHARE),
            section=_LOADS,
            help=msg("Gebruiksbelasting (BGT)."),
        ),
    ] = 450.0
    edition: Annotated[Edition, Choice(msg("Pile class factors"), EDITIONS, section=_PILE)] = "2025"
    head_level_m: Annotated[
        float | None, level(msg("Pile head"), empty=msg("at the surface"), section=_PILE, help=msg("Paalkopniveau."))
    ] = None
    piles: Annotated[tuple[Pile, ...], Alternatives(msg("Pile used"), chosen="chosen_pile", most=6, section=_PILE)] = (
        Pile(),
    )
    chosen_pile: int = Field(default=0, ge=0)
    tip_level_m: Annotated[
        float | None,
        level(msg("Tip level"), empty=msg("the required one"), section=_CLOSE_UP, help=msg("Paalpuntniveau.")),
    ] = None
    chosen_cpt: Annotated[
        str | None, Reference("CPT", "cpt", empty=msg("The governing one"), when=_on_cpts, section=_CLOSE_UP)
    ] = None
    typed: Annotated[TypedAverages, Group(msg("Typed averages"), section=_TYPED, when=lambda i: not _on_cpts(i))] = (
        TypedAverages()
    )
    highest_tip_m: Annotated[
        float | None, level(msg("Highest tip"), empty=msg("automatic"), when=_on_cpts, section=_LEVELS)
    ] = None
    lowest_tip_m: Annotated[
        float | None, level(msg("Lowest tip"), empty=msg("as the CPTs allow"), when=_on_cpts, section=_LEVELS)
    ] = None
    tip_step_m: Annotated[float, Number(msg("Step"), "m", 0.05, 5, when=_on_cpts, section=_LEVELS)] = 0.5
    zone_rule: Annotated[
        ZoneRule,
        Choice(
            msg("Negative friction ends"),
            _ZONE_RULES,
            when=_on_cpts,
            section=_FRICTION,
            help=msg(
                "Soft ground drags the pile only if it settles over 10 mm under 10 kPa plus the surcharge. The "
                "cautious rule lets any soft layer of 0.2 m drag all the ground above it."
            ),
        ),
    ] = "settling"
    zone_boundary_m: Annotated[
        float | None,
        level(
            msg("Positive friction from"),
            empty=msg("proposed for each CPT and tip"),
            when=_on_cpts,
            section=_FRICTION,
            help=msg("One level for all CPTs; negative friction ends there. The table per CPT overrules it."),
        ),
    ] = None
    friction: Annotated[Friction, Group(msg("Friction"), when=_on_cpts, section=_FRICTION)] = Friction()
    works: Annotated[SiteWorks, Group(msg("Site works"), when=_on_cpts, section=_WORKS)] = SiteWorks()
    stiff_structure: Annotated[
        bool,
        Flag(
            msg("Stiff structure"),
            when=_on_cpts,
            section=_SAFETY,
            help=msg("Stijf bouwwerk: it can move load between piles."),
        ),
    ] = False
    pooling: Annotated[
        PoolingRule,
        Choice(
            msg("Pooling of CPTs for ξ3 and ξ4"),
            _POOLING,
            when=_on_cpts,
            section=_SAFETY,
            help=msg("A group is pooled only where its variation is at most 12 % and its CPTs lie close together."),
        ),
    ] = "none"
    pooling_distance_m: Annotated[
        float | None, pooling_distance(when=lambda i: _on_cpts(i) and i.pooling != "none", section=_SAFETY)
    ] = None
    search: Annotated[
        Search,
        Choice(
            msg("Depth of zone I"),
            _SEARCHES,
            when=_on_cpts,
            section=_SAFETY,
            help=msg("D-Foundations leaves qc;III out of the search, and is up to 10 % higher at a few levels."),
        ),
    ] = "lowest_total"
    gamma_r: Annotated[float, Number(msg("Resistance factor"), "", 1, 3, symbol="γ_R", section=_SAFETY)] = 1.2
    per_cpt: Annotated[
        tuple[CptSettings, ...],
        PerReference(
            msg("Per CPT"), when=_on_cpts, section=_PER_CPT, help=msg("An empty level is the site's, or else proposed.")
        ),
    ] = ()
    settlement_limit_mm: Annotated[
        float | None,
        Number(
            msg("Limit"), "mm", 0.1, 999, empty=msg("no check"), section=_SETTLEMENT, help=msg("Toelaatbare zakking.")
        ),
    ] = None
    group_settlement_mm: Annotated[
        float,
        Number(
            msg("Group"),
            "mm",
            0,
            999,
            symbol="s_2",
            section=_SETTLEMENT,
            help=msg("Compression of the layers below the tips."),
        ),
    ] = 0.0

    @property
    def service_load(self) -> Expr | None:
        """This is the typed service load in kN, or else the one that follows from the design load."""
        own, design = live(self).service_load_kn, live(self).design_load_kn
        load: Expr | None = own or (design and SERVICE_SHARE * design)
        return load

    @property
    def pile_index(self) -> int:
        return min(self.chosen_pile, len(self.piles) - 1)

    @property
    def pile(self) -> Pile:
        return self.piles[self.pile_index]


def live_gamma_r(value: float) -> Expr:
    """A cached sheet gets γR as a bare number. This ties it to its input again, so that it is live in a workbook."""
    return typed(BearingInputs, "gamma_r", value)
