"""A LiquefactionResult as a Document."""

import numpy as np

from geocore.core.document import Block, Document, Slip, Status, Value, View, computed_value, recalled_warning
from geocore.core.formula import Sheet
from geocore.core.live import live
from geocore.core.numbers import fixed, nap
from geocore.ground.plots import short_names
from geocore.liquefaction import plots, tables
from geocore.liquefaction.calculate import Assessment, LiquefactionResult
from geocore.liquefaction.chain import Chain, chain
from geocore.liquefaction.inputs import IC_RULES, METHODS
from geocore.vibrations.document import distance_value

_LABELS = METHODS | {"sheet_repaired": "Sheet with the right stresses", "nceer": "NCEER"}
_OUTSIDE_CALIBRATION = "This is an earthquake method. For pile driving it is outside its calibration."
_DRIVING_NOTE = (
    "The method assumes a soil column shaken as a whole for some 15 cycles; pile driving gives thousands, with waves "
    "a few metres long. In the IJmuiden trial it predicted liquefaction to about 14 m, and no slide occurred. "
    "The acceleration is taken as horizontal and the same at every depth."
)


def document(result: LiquefactionResult) -> Document:
    inputs, fs = result.inputs, result.governing_fs
    method = METHODS[inputs.method]
    if not result.main.capacity.points.are_layers:
        method += f" per reading, Ic by {IC_RULES[inputs.triggering.ic_rule]}"
    if result.prediction is not None:
        method += f"; vibration by {result.prediction}"
    known, formulas = len(result.unknowns), chain(result)
    status: Status = "fail" if fs is not None and fs < inputs.required_fs else "neutral" if result.unknowns else "pass"
    return Document(
        method,
        " ".join([_verdict(result), *_reservations(result)]),
        status,
        _headline(result, formulas),
        _views(result, formulas),
        warnings=[
            *result.warnings[:known],
            *_worse_elsewhere(result),
            *result.warnings[known:],
            *recalled_warning(_recalled(result)),
        ],
        notes=_notes(result),
        slips=_slips(result),
        basis=_classes(result) if result.prediction is None else _OUTSIDE_CALIBRATION,
        working=formulas.working,
        passes=None if formulas.governing_fs is None else formulas.governing_fs >= live(inputs).required_fs,
    )


def _fs_value(result: LiquefactionResult, formulas: Chain, label: str) -> Value:
    fs = result.governing_fs
    if fs is not None and fs > plots.MOST_FS:
        return Value("governing_fs", label, None, "", 2, f"> {plots.MOST_FS:g}", formula=formulas.governing_fs)
    fails = fs is not None and fs < result.inputs.required_fs <= round(fs, 2)
    return Value(
        "governing_fs", label, fs, decimals=2, safe_side="down" if fails else "nearest", formula=formulas.governing_fs
    )


def _verdict(result: LiquefactionResult) -> str:
    inputs, band, name = result.inputs, result.main.band, result.profile.name
    if band is None:
        if not result.main.capacity.liquefiable.any():
            return f"The data of {name} show no sand under water, so nothing there can liquefy."
        if np.isnan(result.main.critical_m_s2).all():
            return f"At {name}, the sand under water lies below the depth limit of {inputs.depth_limit_m:g} m."
        return f"At {name}, no band of sand under water is {inputs.least_thickness_m:g} m thick."
    layer = f"Governing: {band.name}, {fixed(band.top_level_m, 2)} to {fixed(band.bottom_level_m, 2)} m NAP at {name}."
    required = fixed(inputs.required_fs, 2)
    if result.safe_distance_m is not None:
        distance = distance_value("", "", result.safe_distance_m)
        if distance.value is None:
            return f"FSliq stays under {required} for {distance.text} from the pile. {layer}"
        return f"FSliq is at least {required} beyond {distance.text} from the pile. {layer}"
    outcome = "falls below" if band.critical_m_s2 / result.acceleration_m_s2 < inputs.required_fs else "meets"
    return f"Under {inputs.pga_g:g} g and M {inputs.magnitude:g}, FSliq {outcome} the required {required}. {layer}"


def _reservations(result: LiquefactionResult) -> list[str]:
    """They keep a result from passing, so they stand in the conclusion too."""
    may_slide = result.slide is not None and not result.slide.ruled_out
    unassessed = len(result.unknowns) > may_slide
    return ["Part of the ground is not assessed."] * unassessed + ["A flow slide is not ruled out."] * may_slide


def _headline(result: LiquefactionResult, formulas: Chain) -> list[Value]:
    if result.prediction is None or result.cautious is None:
        found = result.main.severity(result.acceleration_m_s2)
        return [
            _fs_value(result, formulas, "Governing FSliq"),
            Value("lpi", "LPI", found.lpi, decimals=1),
            Value("lsn", "LSN", found.lsn, decimals=1),
            Value("settlement_mm", "Settlement", found.settlement_mm, "mm"),
        ]
    distance_m, damped = result.inputs.distance_m, result.cautious.cur166 != result.prediction.cur166
    label = "At 95 %, with damping" if damped else "The same at 95 %"
    return [
        *(
            distance_value(key, name, result.distance_for(result.main, prediction), formulas.safe_distance(prediction))
            for key, name, prediction in (
                ("safe_distance_m", "Safe distance", result.prediction),
                ("safe_distance_95_m", label, result.cautious),
            )
        ),
        _fs_value(result, formulas, f"FSliq at {distance_m:g} m"),
        computed_value("acceleration_m_s2", f"Acceleration at {distance_m:g} m", formulas.acceleration, "m/s²", 2),
    ]


def _worse_elsewhere(result: LiquefactionResult) -> list[str]:
    """The verdict is for one CPT, so it must not be taken for the site's."""
    bands = {name: found.band for name, found in result.site.items() if isinstance(found, Assessment) and found.band}
    weakest = min(bands, key=lambda name: bands[name].critical_m_s2, default=result.profile.name)
    if result.profile.trace is None or weakest == result.profile.name:
        return []
    fs = fixed(bands[weakest].critical_m_s2 / result.acceleration_m_s2, 2)
    return [f"On this site {weakest} is the weakest CPT, with a governing FSliq of {fs}."]


def _classes(result: LiquefactionResult) -> str:
    found, limits = result.main.severity(result.acceleration_m_s2), result.inputs.estimates
    lpi = "very high" if found.lpi > limits.lpi_very_high else "high" if found.lpi >= limits.lpi_high else "low"
    lsn = "severe" if found.lsn > limits.lsn_severe else "moderate" if found.lsn >= limits.lsn_moderate else "minor"
    return f"Class by LPI: {lpi}. Class by LSN: {lsn}. Both count every reading, thin bands too."


def _recalled(result: LiquefactionResult) -> list[str]:
    recalled = ["the two curves behind the excess pore pressure"]
    if result.cautious is None:
        recalled.append("the classes of LPI and LSN")
    else:
        recalled += result.cautious.remarks([])[1]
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
        return f"{distance_value('', '', result.distance_for(found, result.prediction)).text} ({fs})"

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
    notes = [] if result.prediction is None else [_DRIVING_NOTE]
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
    views = [View("FSliq", [plots.main_plot(result, formulas), tables.fs_table(result, formulas)])]
    compared: list[Block] = []
    if result.prediction is not None:
        views.append(View("Distance", [plots.field_plot(result, result.prediction)]))
        compared += [tables.hammer_table(result), plots.hammer_plot(result)]
    if result.opinions:
        by_method = {
            _LABELS[variant]: found for variant, found in {result.inputs.method: result.main, **result.opinions}.items()
        }
        compared.append(tables.summary_table(result, "Methods compared", "Method", by_method))
        compared += [plots.opinions_plot(result, _LABELS), tables.opinions_table(result, _LABELS)]
    views.append(View("Compare", compared))
    if len(result.site) > 1:
        by_name = dict(zip(short_names(list(result.site)), result.site.values(), strict=True))
        views.append(
            View(
                "Site", [tables.summary_table(result, "The whole site", "Profile", by_name), *plots.site_plots(result)]
            )
        )
    views.append(View("Effects", [plots.consequence_plot(result)]))
    views.append(View("Density", [plots.state_plot(result), tables.sheet_state_table(result)]))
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
