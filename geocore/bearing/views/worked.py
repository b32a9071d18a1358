"""The worked calculation follows the chosen pile from qc to its settlement."""

from geocore.bearing.result import BearingResult, ChosenPile
from geocore.bearing.views.plots.pile import friction_plot, koppejan_plot
from geocore.bearing.views.tables.pile import shaft_table, soft_ground_table
from geocore.core.document import Block
from geocore.core.messages import msg
from geocore.core.numbers import nap
from geocore.piles.tables import reduction_table


def worked_blocks(result: BearingResult, pile: ChosenPile) -> list[Block]:
    blocks: list[Block] = [pile.sheet]
    if (found := result.close_up) is not None:
        blocks = [
            koppejan_plot(found, pile),
            pile.sheet,
            friction_plot(found, pile),
            shaft_table(found.friction),
            *soft_ground_table(found),
            *reduction_table(found.resistance.profile, result.inputs.works),
        ]
    if result.site is not None and (group := result.site.pooled_group(result.tip)):
        title = msg(
            "The group “{group}”, pooled, with the tip at {level}", group=group.name, level=nap(pile.tip_level_m)
        )
        blocks.append(group.sheet_at(result.tip, title))
    return blocks if pile.settlement is None else [*blocks, pile.settlement]
