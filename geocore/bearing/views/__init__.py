"""A BearingResult becomes a Document, whose tabs are built when they are looked at."""

from geocore.bearing.methods.assessment import Assessment
from geocore.bearing.methods.site import Site
from geocore.bearing.result import BearingResult, ChosenPile
from geocore.bearing.views import verdict
from geocore.bearing.views.plots.pile import load_settlement_plot
from geocore.bearing.views.plots.site import comparison_plot, level_plots, plan_plot
from geocore.bearing.views.tables.pile import load_settlement_tables
from geocore.bearing.views.tables.site import (
    compared_levels_table,
    comparison_table,
    group_table,
    per_cpt_table,
    site_table,
)
from geocore.bearing.views.worked import worked_blocks
from geocore.core.document import Block, Document, View, deferred
from geocore.core.messages import msg
from geocore.core.verdict import concluded


def document(result: BearingResult) -> Document:
    return concluded(
        verdict.method(result.inputs),
        verdict.answer(result),
        verdict.headline(result),
        _views(result),
        checks=result.checks,
        reservations=result.reservations,
        warnings=result.warnings,
        notes=verdict.notes(result.inputs, result.site),
        recalled=verdict.recalled(result.inputs),
    )


def _views(result: BearingResult) -> list[View]:
    settlement, worked = [], []
    if (pile := result.chosen) is not None:
        settlement = [View(msg("Load–settlement"), deferred(_settlement_blocks, result, pile), key="settlement")]
        worked = [View(msg("Worked calculation"), deferred(worked_blocks, result, pile), key="worked")]
    if (assessment := result.assessment) is None:
        return settlement + worked
    site, table = assessment.site, View(msg("Table"), deferred(_table_blocks, result, assessment), key="table")
    return [
        *([table, *settlement] if len(site.cpts) > 1 else [*settlement, table]),
        View(msg("Curves and plan"), deferred(_site_blocks, result, site), key="site"),
        View(msg("Compare"), deferred(_compare_blocks, result, site), key="compare"),
        *worked,
    ]


def _settlement_blocks(result: BearingResult, pile: ChosenPile) -> list[Block]:
    return [load_settlement_plot(result, pile), *load_settlement_tables(pile.states)]


def _table_blocks(result: BearingResult, assessment: Assessment) -> list[Block]:
    site = assessment.site
    groups = [group_table(result, site, group) for group in site.groups]
    return [site_table(result, site, opens=("settlement", "worked")), per_cpt_table(result, assessment), *groups]


def _site_blocks(result: BearingResult, site: Site) -> list[Block]:
    blocks: list[Block] = [*level_plots(result, site)]
    if len(site.cpts) > 1 and (on_plan := plan_plot(result, site)):
        blocks.append(on_plan)
    return blocks


def _compare_blocks(result: BearingResult, site: Site) -> list[Block]:
    return [comparison_table(result, site), comparison_plot(result, site), compared_levels_table(result, site)]
