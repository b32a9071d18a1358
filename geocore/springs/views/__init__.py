"""A SpringsResult becomes a Document, whose tabs are built when they are looked at."""

from geocore.core.document import Block, Document, View, deferred
from geocore.core.messages import msg
from geocore.core.verdict import concluded
from geocore.springs.result import SpringsResult
from geocore.springs.views import plots, tables, verdict, worked


def document(result: SpringsResult) -> Document:
    views = [
        View(msg("Horizontal"), deferred(_horizontal_blocks, result), key="horizontal"),
        View(msg("Pile head"), deferred(_head_blocks, result), key="head"),
        View(msg("For a frame program"), deferred(_frame_blocks, result), key="frame"),
    ]
    if result.vertical is not None or result.typed is not None:
        views.append(View(msg("Vertical"), deferred(_vertical_blocks, result), key="vertical"))
    views.append(View(msg("Worked calculation"), deferred(worked.worked_blocks, result), key="worked"))
    return concluded(
        verdict.method(result),
        verdict.answer(result),
        verdict.headline(result),
        views,
        checks=result.checks,
        reservations=result.reservations,
        warnings=result.warnings,
        notes=verdict.NOTES,
        recalled=verdict.recalled(result),
        slips=verdict.slips(result),
        basis=verdict.basis(result),
        working=deferred(worked.working, result),
    )


def _horizontal_blocks(result: SpringsResult) -> list[Block]:
    return [plots.modulus_plot(result), tables.layer_table(result.horizontal)]


def _head_blocks(result: SpringsResult) -> list[Block]:
    return [tables.head_table(result)]


def _frame_blocks(result: SpringsResult) -> list[Block]:
    return [tables.line_table(result.horizontal), tables.node_table(result)]


def _vertical_blocks(result: SpringsResult) -> list[Block]:
    if (found := result.vertical) is None:
        return [] if result.typed is None else [tables.typed_table(result.inputs, result.typed)]
    if found.load_kn is None:
        return [plots.load_plot(found)]
    blocks: list[Block] = [tables.per_cpt_table(result, found, found.load_kn), plots.load_plot(found)]
    if found.tip_levels_m.size == 1:
        return blocks
    return [*blocks, plots.level_plot(found, result.tip_level_m), tables.range_table(result, found)]
