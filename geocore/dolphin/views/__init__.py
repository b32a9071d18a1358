"""A DolphinResult as a Document."""

from geocore.core.document import Block, Document, View, deferred
from geocore.core.messages import msg
from geocore.core.verdict import concluded
from geocore.dolphin.result import DolphinResult
from geocore.dolphin.views import plots, tables, verdict, worked


def document(result: DolphinResult) -> Document:
    views, appendix = [View(msg("Checks"), deferred(_checks, result), key="checks", side_by_side=True)], []
    if result.assessment is not None:
        views += [
            View(msg("Pile"), deferred(_pile, result), key="pile"),
            View(msg("Steel"), deferred(_steel, result), key="steel"),
            View(msg("Energy and loads"), deferred(_energy, result), key="energy"),
            View(msg("Worked calculation"), deferred(worked.chosen_check, result), key="worked"),
        ]
        appendix.append(
            View(msg("The other checks, worked out"), deferred(worked.other_checks, result), key="other_checks")
        )
    return concluded(
        verdict.method(result),
        verdict.answer(result),
        verdict.headline(result),
        views,
        checks=[finding.live_check for finding in result.site_findings],
        reservations=result.reservations,
        warnings=result.warnings,
        notes=verdict.notes(result),
        recalled=verdict.recalled(result),
        slips=verdict.slips(result),
        basis=verdict.basis(result),
        appendix=appendix,
    )


def _checks(result: DolphinResult) -> list[Block]:
    if result.resistances is not None:
        return [plots.drawing(result), tables.resistance_table(result, result.resistances)]
    return [
        plots.drawing(result),
        tables.check_table(result),
        tables.governing_table(result),
        *tables.cpt_table(result),
    ]


def _pile(result: DolphinResult) -> list[Block]:
    solved = plots.pile_plots(result)
    return [*solved[:1], tables.case_table(result), *solved[1:], *tables.against_blum(result)]


def _steel(result: DolphinResult) -> list[Block]:
    return [plots.steel_plot(result)]


def _energy(result: DolphinResult) -> list[Block]:
    actions = result.actions
    return [*plots.energy_plots(result), tables.energy_table(result), actions.energy, actions.line, actions.wind]
