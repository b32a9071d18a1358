"""A LiquefactionResult as a Document."""

import numpy as np

from geocore.core.document import Block, Document, Slip, View
from geocore.core.formula import Sheet
from geocore.core.numbers import fixed, nap
from geocore.core.verdict import concluded
from geocore.liquefaction import plots, tables, verdict
from geocore.liquefaction.assessment import Assessment
from geocore.liquefaction.calculate import LiquefactionResult
from geocore.liquefaction.chain import Chain, chain
from geocore.liquefaction.inputs import IC_RULES, METHODS
from geocore.vibrations.wording import distance_text

_LABELS = METHODS | {"sheet_repaired": "Sheet with the right stresses", "nceer": "NCEER"}
_DRIVING_NOTE = (
    "This is an earthquake method, and for pile driving it is outside its calibration. "
    "It assumes a soil column shaken as a whole for some 15 cycles; pile driving gives thousands, with waves "
    "a few metres long. In the IJmuiden trial it predicted liquefaction to about 14 m, and no slide occurred. "
    "The acceleration is taken as horizontal and the same at every depth."
)


def document(result: LiquefactionResult) -> Document:
    inputs, formulas = result.inputs, chain(result)
    method = METHODS[inputs.method]
    if not result.site.governing.capacity.points.are_layers:
        method += f" per reading, Ic by {IC_RULES[inputs.triggering.ic_rule]}"
    if result.prediction is not None:
        method += f"; vibration by {result.prediction}"
    return concluded(
        method,
        verdict.answer(result),
        verdict.headline(result, formulas),
        _views(result, formulas),
        checks=verdict.checks(result, formulas),
        reservations=result.reservations,
        warnings=result.warnings,
        notes=_notes(result),
        recalled=_recalled(result),
        slips=_slips(result),
        basis=verdict.basis(result),
        working=formulas.working,
    )


def _classes(result: LiquefactionResult) -> str:
    found, limits = result.main.severity(result.acceleration_m_s2), result.inputs.estimates
    lpi = "very high" if found.lpi > limits.lpi_very_high else "high" if found.lpi >= limits.lpi_high else "low"
    lsn = "severe" if found.lsn > limits.lsn_severe else "moderate" if found.lsn >= limits.lsn_moderate else "minor"
    return f"At {result.profile.name}, the class by LPI is {lpi}, and by LSN {lsn}. Both count thin bands too."


def _recalled(result: LiquefactionResult) -> list[str]:
    recalled = ["the two curves behind the excess pore pressure"]
    if result.prediction is None:
        recalled.append("the classes of LPI and LSN")
    else:
        recalled += result.prediction.standard.recalled
    if result.slide is not None:
        recalled.append("the profile after a slide, the limits for fine sand and the exponents of the probabilities")
    return recalled


def _slips(result: LiquefactionResult) -> list[Slip]:
    if result.inputs.method != "sheet" or result.main.band is None:
        return []

    def answer(found: Assessment) -> str:
        if found.band is None:
            return "no governing layer"
        fs = f"FS {fixed(found.band.critical_m_s2 / result.acceleration_m_s2, 2)}"
        if result.prediction is None:
            return fs
        return f"{distance_text(result.distance_for(found, result.prediction))} ({fs})"

    return [
        Slip(
            f"The sheet gives {answer(result.main)}; "
            f"with the right stresses, {answer(result.opinions['sheet_repaired'])}; "
            f"by Boulanger & Idriss 2014, {answer(result.opinions['bi2014'])}.",
            "Under water, the sheet's total and effective stress are both too high by the water pressure.",
        )
    ]


def _notes(result: LiquefactionResult) -> list[str]:
    where = result.main.capacity.points
    if result.prediction is None:
        notes = [_classes(result)] if result.inputs.has_load else []
    else:
        notes = [_DRIVING_NOTE, *result.prediction.notes]
    notes.append("The probability covers the model's uncertainty only. The excess pore pressure ignores drainage.")
    if not where.are_layers:
        notes.append("A reading without fs takes it from its neighbours, if one lies within 0.125 m.")
    if result.profile.open_water_kpa:
        notes.append("The open water above the bed is left out of both the total stress and the pore pressure.")
    if result.inputs.method == "bi2014" and where.are_layers and np.isnan(where.fs_kpa[where.granular]).any():
        notes.append("A sand layer without fs is taken as clean sand.")
    if skipped := np.count_nonzero(~result.main.capacity.valid & where.wet & (where.granular | (not where.are_layers))):
        notes.append(
            f"Points under water without an FS, for lack of qc, fs or effective stress, or too dense: {skipped}."
        )
    return [*notes, *result.profile.notes]


def _views(result: LiquefactionResult, formulas: Chain) -> list[View]:
    safety: list[Block] = [plots.main_plot(result, formulas), tables.fs_table(result, formulas)]
    if result.opinions:
        by_method = {
            _LABELS[variant]: found for variant, found in {result.inputs.method: result.main, **result.opinions}.items()
        }
        safety.append(tables.summary_table(result, "Methods compared", "Method", by_method))
        safety += [plots.opinions_plot(result, _LABELS), tables.opinions_table(result, _LABELS)]
    views = [View("FSliq", safety)]
    if len(result.compared.assessed) + len(result.compared.unusable) > 1:
        views.append(View("Site", [tables.site_table(result), *plots.site_plots(result)]))
    if result.prediction is not None and result.distance_m is not None:
        along: list[Block] = [plots.field_plot(result, result.prediction)]
        along += [] if result.main.capacity.points.are_layers else [plots.distances_plot(result, formulas)]
        along += [tables.hammer_table(result, result.distance_m), plots.hammer_plot(result, result.distance_m)]
        views.append(View("Distance", along))
    views.append(
        View(
            "Effects and density",
            [plots.consequence_plot(result), plots.state_plot(result), tables.sheet_state_table(result)],
        )
    )
    if result.slide is not None:
        screening, ratios = tables.slide_tables(result, result.slide)
        views.append(View("Flow slide", [screening, plots.slope_plot(result, result.slide), ratios]))
    return [*views, View("Worked calculation", _worked(result, formulas))]


def _severity_sheet(result: LiquefactionResult) -> Sheet:
    s, found = Sheet("Sums over the depth z"), result.main.severity(result.acceleration_m_s2)
    s.solved("LPI", found.lpi, "", "Σ (1 − FSliq) (10 − z / 2) Δz, where FSliq < 1 and z < 20 m")
    s.solved("LSN", found.lsn, "", "1000 Σ εv Δz / z, with the strain εv from FSliq and qc1Ncs", "Zhang et al. 2002")
    s.solved("s", found.settlement_mm, "mm", "Σ εv Δz")
    return s


def _worked(result: LiquefactionResult, formulas: Chain) -> list[Block]:
    inputs, band = result.inputs, result.main.band
    blocks: list[Block] = [] if formulas.vibration is None else [formulas.vibration]
    if band is not None:
        place = f"{band.name}, at {nap(result.level_m[band.index])}"
        load = (formulas.acceleration, inputs.required_fs)
        blocks.append(result.main.capacity.worked(band.index, *load, f"FSliq in {place}"))
        if (second := result.opinions.get("nceer")) and second.capacity.liquefiable[band.index]:
            blocks.append(second.capacity.worked(band.index, *load, f"By NCEER, in {place}"))
        for title, found in (("Relative density", result.density), ("State parameter", result.state)):
            if found.valid[band.index]:
                blocks.append(found.sheet_at(band.index, f"{title} in {place}"))
    if result.prediction is None:
        blocks.append(_severity_sheet(result))
    if slide := result.slide:
        blocks += [sheet for sheet in (slide.geometry, slide.retrogression) if sheet is not None]
    return [*blocks, tables.steps_table(result, formulas)]
