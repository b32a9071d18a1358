"""A LiquefactionResult as a Document."""

from geocore.core.document import Block, Document, View, deferred
from geocore.core.messages import msg
from geocore.core.verdict import concluded
from geocore.liquefaction.inputs import METHODS
from geocore.liquefaction.methods.flow_slide import FlowSlide
from geocore.liquefaction.result import LiquefactionResult
from geocore.liquefaction.views import plots, tables, verdict, worked
from geocore.vibrations.methods.prediction import Prediction

_LABELS = METHODS | {"sheet_repaired": msg("Sheet with the right stresses"), "nceer": "NCEER"}


def document(result: LiquefactionResult) -> Document:
    return concluded(
        verdict.method(result),
        verdict.answer(result),
        verdict.headline(result),
        _views(result),
        checks=verdict.checks(result),
        reservations=result.reservations,
        warnings=result.warnings,
        notes=verdict.notes(result),
        recalled=verdict.recalled(result),
        slips=verdict.slips(result),
        basis=verdict.basis(result),
        working=deferred(worked.workbook_sheets, result),
    )


def _views(result: LiquefactionResult) -> list[View]:
    views = [View("FSliq", deferred(_safety, result), key="safety"), *_comparisons(result)]
    if result.prediction is not None and result.distance_m is not None:
        blocks = deferred(_distance, result, result.prediction, result.distance_m)
        views.append(View(msg("Distance"), blocks, key="distance"))
    views.append(View(msg("Effects and density"), deferred(_effects, result), key="effects"))
    if result.slide is not None:
        views.append(View(msg("Flow slide"), deferred(_flow_slide, result, result.slide), key="slide"))
    return [*views, View(msg("Worked calculation"), deferred(worked.blocks, result), key="worked")]


def _comparisons(result: LiquefactionResult) -> list[View]:
    """Pile driving has a tab of its own, so there the other methods and the other profiles must share one."""
    has_methods, has_profiles = bool(result.other_variants), result.has_profiles_to_compare
    if has_methods and has_profiles and result.prediction is not None:
        return [View(msg("Compare"), deferred(lambda: [*_methods(result), *_site(result)]), key="compare")]
    views = [View(msg("Compare"), deferred(_methods, result), key="compare")] if has_methods else []
    return [*views, View(msg("Site"), deferred(_site, result), key="site")] if has_profiles else views


def _safety(result: LiquefactionResult) -> list[Block]:
    return [plots.main_plot(result), tables.fs_table(result)]


def _methods(result: LiquefactionResult) -> list[Block]:
    found = {_LABELS[variant]: one for variant, one in {result.inputs.method: result.main, **result.opinions}.items()}
    summary = tables.summary_table(result, msg("Methods compared"), msg("Method"), found)
    return [summary, plots.opinions_plot(result, found), tables.opinions_table(result, found)]


def _site(result: LiquefactionResult) -> list[Block]:
    return [tables.site_table(result), *plots.site_plots(result)]


def _distance(result: LiquefactionResult, prediction: Prediction, distance_m: float) -> list[Block]:
    blocks: list[Block] = [plots.field_plot(result, prediction)]
    blocks += [] if result.main.points.are_layers else [plots.distances_plot(result)]
    return [*blocks, tables.hammer_table(result, distance_m), plots.hammer_plot(result, distance_m)]


def _effects(result: LiquefactionResult) -> list[Block]:
    return [plots.consequence_plot(result), plots.state_plot(result), tables.sheet_state_table(result)]


def _flow_slide(result: LiquefactionResult, slide: FlowSlide) -> list[Block]:
    return [tables.screening_table(slide), plots.slope_plot(slide), tables.slope_table(slide)]
