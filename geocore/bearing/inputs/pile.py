"""A compression pile is a section that may have a wider tip and factors of its own."""

from typing import Annotated

from geocore.core.fields import Choice, Number, Section
from geocore.core.messages import arranged, msg, msg_in
from geocore.piles.pile import PileSection

_BETA_HELP = msg(
    "Paalvoetvormfactor, from figure 7.i. It is 1 once the base is 2 Deq high. For orientation, as "
    "(base area / shaft area, height / Deq) → β in D-Foundations: (1.64, 0) → 0.77; (1.64, 1.09) → "
    "0.90; (2.09, 1.23) → 0.88; (1.89, 2.18) → 1.00. An older chart goes down to 0.7 for a flat plate "
    "over 1.7 times the shaft's area."
)
_OWN = Section(msg("Wider tip, own factors"), folded=True)


def _has_base(pile: "Pile") -> bool:
    return pile.tip_width_m is not None


class Pile(PileSection):
    tip_width_m: Annotated[
        float | None,
        Number(
            msg("Tip diameter or side"),
            "m",
            0.05,
            6,
            empty=msg("as the shaft"),
            section=_OWN,
            help=msg("Verzwaarde voet."),
        ),
    ] = None
    tip_length_m: Annotated[
        float | None,
        Number(
            msg("Tip's other side"),
            "m",
            0.05,
            8,
            empty=msg_in("pile section", "square"),
            section=_OWN,
            when=lambda p: _has_base(p) and p.shape != "round",
        ),
    ] = None
    tip_height_m: Annotated[
        float,
        Number(
            msg("Height of the tip"),
            "m",
            0,
            20,
            section=_OWN,
            when=_has_base,
            help=msg("Over it, the tip's perimeter counts."),
        ),
    ] = 0.0
    beta: Annotated[
        float, Number(msg("Base shape"), "", 0.5, 1, symbol="β", section=_OWN, when=_has_base, help=_BETA_HELP)
    ] = 1.0
    alpha_p: Annotated[
        float | None,
        Number(
            msg_in("before a symbol", "Own"),
            "",
            0,
            1.5,
            symbol="α_p",
            empty=msg("table 7.c"),
            section=_OWN,
            help=msg("Paalklassefactor, punt."),
        ),
    ] = None
    alpha_s: Annotated[
        float | None,
        Number(
            msg_in("before a symbol", "Own"),
            "",
            0,
            0.05,
            symbol="α_s",
            empty=msg("table 7.c"),
            section=_OWN,
            help=msg("Paalklassefactor, schacht."),
        ),
    ] = None
    curve: Annotated[
        int | None,
        Choice(
            msg("Settlement curve"),
            {1: "1", 2: "2", 3: "3"},
            empty=msg("table 7.c"),
            section=_OWN,
            help=msg("Last-zakkingslijn."),
        ),
    ] = None
    axial_stiffness_kn: Annotated[
        float | None,
        Number(
            msg_in("before a symbol", "Own"), "kN", 1e3, 1e10, symbol="EA", empty=msg("from the section"), section=_OWN
        ),
    ] = None

    @property
    def size(self) -> str:
        if self.tip_width_m is None:
            return super().size
        return arranged("{shaft}/{tip:g}", shaft=super().size, tip=1000 * self.tip_width_m)
