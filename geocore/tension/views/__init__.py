"""A TensionResult as a Document."""

from geocore.core.document import Block, Document, View, deferred
from geocore.core.formula import Sheet
from geocore.core.messages import msg
from geocore.core.verdict import concluded
from geocore.ground.plots import soil_column
from geocore.piles.classes import EDITIONS
from geocore.tension.methods.design import Design
from geocore.tension.original.pile import METHODS, OriginalPile
from geocore.tension.result import TensionResult
from geocore.tension.views import plots, tables, verdict, worked

_TABLE, _WORKED = msg("Table"), msg("Worked calculation")


def document(result: TensionResult) -> Document:
    if isinstance(result.found, Design):
        return _standard(result, result.found)
    if isinstance(result.found, OriginalPile):
        return _original(result, result.found)
    return _wall(result, result.found)


def _standard(result: TensionResult, design: Design) -> Document:
    views = [
        View(msg("Resistance"), deferred(_resistance, result), key="resistance"),
        View(_TABLE, deferred(lambda: [tables.resistance_table(result)]), key="table"),
        View(msg("Grid"), deferred(_grid, result), key="grid"),
    ]
    if result.heave is not None:
        views.append(View(msg("Swell and spring"), deferred(_swell_and_spring, result), key="swell"))
    elif result.spring is not None:
        views.append(View(msg("Spring"), deferred(_spring, result), key="swell"))
    return concluded(
        msg("{edition}, 7.6.3.3, with CUR 2001-4", edition=EDITIONS[result.inputs.edition]),
        verdict.design_answer(result),
        verdict.design_headline(design),
        [*views, View(_WORKED, deferred(worked.design_sheets, result), key="worked")],
        checks=result.checks,
        reservations=result.reservations,
        warnings=result.warnings,
        notes=verdict.design_notes(result),
        recalled=verdict.recalled_figures(design),
        basis=verdict.design_basis(design, is_dug=result.inputs.works.excavation_level_m is not None),
    )


def _resistance(result: TensionResult) -> list[Block]:
    required = [tables.required_table(result.design)] if result.design.needs_piles else []
    soil = soil_column(result.shown_shaft.slices.profile)
    return [plots.resistance_plot(result, soil), *required, plots.friction_plot(result, soil)]


def _grid(result: TensionResult) -> list[Block]:
    if not result.design.needs_piles:
        return [plots.section_plot(result)]
    study, area_m2 = result.spacing_study, result.design.load.floor_area_m2
    return [*plots.spacing_plots(study, area_m2), tables.spacing_table(study), plots.section_plot(result)]


def _swell_and_spring(result: TensionResult) -> list[Block]:
    assert result.heave is not None
    piles = {"qc": result.heave.pile}
    return [*_swell_on_floor(result), plots.heave_plot(piles), tables.heave_table(piles), *_spring(result)]


def _swell_on_floor(result: TensionResult) -> list[Block]:
    if result.swelling is None or result.swell_curves is None:
        return []
    return [*plots.swell_plots(result.swelling, result.swell_curves)]


def _spring(result: TensionResult) -> list[Block]:
    if (spring := result.spring) is None:
        return []
    service_kn = result.design.load.service_kn or 0.0
    if not 0 < service_kn <= spring.ultimate_kn:
        return [plots.spring_plot(spring, None)]
    in_service = spring.under(service_kn)
    return [plots.spring_plot(spring, in_service), in_service]


def _original(result: TensionResult, pile: OriginalPile) -> Document:
    views = [
        View(msg("Capacity"), deferred(_original_capacity, pile), key="resistance"),
        View(_TABLE, deferred(lambda: [tables.original_capacity_table(pile)]), key="table"),
        View(msg("Swell"), deferred(_original_swell, result, pile), key="swell"),
        View(_WORKED, deferred(worked.original_sheets, result, pile), key="worked"),
    ]
    return concluded(
        msg("Original sheet"),
        verdict.original_answer(result, float(pile.tips_m[-1])),
        verdict.original_headline(pile),
        views,
        checks=result.checks,
        warnings=result.warnings,
        slips=verdict.original_slips(pile),
        basis=verdict.NO_CLAY if result.swelling is None else "",
    )


def _original_capacity(pile: OriginalPile) -> list[Block]:
    return [plots.original_capacity_plot(pile), tables.original_clump_table(pile)]


def _original_swell(result: TensionResult, pile: OriginalPile) -> list[Block]:
    printed = [pile.printed_force_kn(method, linear) for method in METHODS for linear in (True, False)]
    table = tables.heave_table(pile.heaving, [force for force in printed if force is not None])
    return [plots.heave_plot(pile.heaving), table, *_swell_on_floor(result)]


def _wall(result: TensionResult, plate: Sheet) -> Document:
    views = [
        View(msg("Plate"), deferred(lambda: [tables.plate_table(plate)]), key="table"),
        View(_WORKED, deferred(lambda: [plate]), key="worked"),
    ]
    return concluded(
        msg("Combi-wall as a plate"),
        verdict.plate_answer(plate, result.inputs.wall.filled),
        verdict.plate_headline(plate),
        views,
        warnings=result.warnings,
        slips=verdict.plate_slips(result, plate),
    )
