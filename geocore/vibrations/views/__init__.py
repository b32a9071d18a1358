"""A VibrationsResult as a Document."""

from geocore.core.document import Block, Document, View, deferred
from geocore.core.messages import msg
from geocore.core.verdict import concluded
from geocore.vibrations.methods.prediction import Prediction
from geocore.vibrations.result import VibrationsResult
from geocore.vibrations.views import plots, tables, verdict, worked


def document(result: VibrationsResult) -> Document:
    # Measurements with a hammer that is gone are refused here, since a view may not raise.
    measured = result.predictions[result.inputs.measured_index] if result.inputs.measurements else None
    views = [
        View(msg("Velocity"), deferred(_velocity, result, measured), key="velocity"),
        View(msg("Acceleration"), deferred(_acceleration, result), key="acceleration"),
        View(msg("Compare"), deferred(_comparison, result), key="compare"),
        View(msg("Worked calculation"), deferred(worked.sheets, result), key="worked"),
    ]
    return concluded(
        str(result.chosen.prediction),
        verdict.answer(result),
        verdict.headline(result.chosen),
        views,
        checks=result.checks,
        reservations=result.reservations,
        warnings=result.warnings,
        notes=verdict.notes(result),
        recalled=verdict.recalled(result),
        slips=verdict.slips(result),
        basis=verdict.basis(result.chosen.prediction),
    )


def _velocity(result: VibrationsResult, measured: Prediction | None) -> list[Block]:
    blocks: list[Block] = [plots.main_plot(result, "v")]
    blocks += [tables.building_table(result.objects)] if result.objects else []
    return [*blocks, tables.measurement_table(result, measured)] if measured else blocks


def _acceleration(result: VibrationsResult) -> list[Block]:
    return [plots.main_plot(result, "a"), tables.distance_table(result.prediction)]


def _comparison(result: VibrationsResult) -> list[Block]:
    hammers: list[Block] = [plots.hammer_plot(result), tables.hammer_table(result)]
    return [*hammers, plots.method_plot(result), tables.method_table(result)]
