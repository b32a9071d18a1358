"""The tables of a liquefaction result."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from geocore.core.document import NO_VALUE, Cell, Column, Status, Table, columns_of
from geocore.core.errors import InputError
from geocore.core.formula import Expr
from geocore.core.messages import arranged, joined, msg
from geocore.core.numbers import fixed, rounded_down, significant
from geocore.ground.plots import short_names
from geocore.liquefaction.methods.assessment import Assessment
from geocore.liquefaction.methods.boulanger_idriss import GRAVITY_M_S2
from geocore.liquefaction.methods.flow_slide import FlowSlide
from geocore.liquefaction.original import liquefiable_by_state
from geocore.liquefaction.result import LiquefactionResult
from geocore.liquefaction.views.verdict import ABOVE_MOST_FS, MOST_FS
from geocore.vibrations.views.tables import distance_cell, hammer_labels, hammer_remark

_OUTCOMES: dict[str, tuple[str, Status]] = {
    "yes": (msg("yes"), "fail"),
    "no": (msg("no"), "pass"),
    "unknown": (msg("unknown"), "neutral"),
}


def load_text(result: LiquefactionResult) -> str:
    """This names the distance or the earthquake for which FSliq is drawn."""
    if result.distance_m is not None:
        return arranged("{distance:.15g} m", distance=result.distance_m)
    return msg("PGA {pga} g", pga=significant(result.inputs.pga_g or result.acceleration_m_s2 / GRAVITY_M_S2, 3))


def fs_cell(fs: float, required: float, capped: bool = True) -> Cell:
    """It is rounded to the nearest, unless that would lift a failing value onto the required one."""
    if capped and fs > MOST_FS:
        return ABOVE_MOST_FS
    return rounded_down(fs, 2) if fs < required <= round(fs, 2) else fs


def _fs_column(result: LiquefactionResult, label: str, found: Assessment, acceleration: float) -> Column:
    """Each layer has its own FS, or the lowest of its readings."""
    where, required = found.points, result.inputs.required_fs
    owner = np.arange(where.depth_m.size) if where.are_layers else where.profile.layer_of_readings
    lowest = np.full(len(where.profile.layers), np.nan)
    np.fmin.at(lowest, owner, found.fs(max(acceleration, 1e-12)))
    uncapped = result.inputs.method == "sheet" and found is not result.opinions.get("bi2014")
    cells: list[Cell] = []
    for index, fs in enumerate(lowest):
        if np.isfinite(fs):
            cells.append(fs_cell(fs, required, capped=not uncapped))
        elif not where.are_layers:
            cells.append(NO_VALUE if where.profile.measured_layers[index] else msg("no data"))
        else:
            cells.append(msg("too deep") if found.capacity.liquefiable[index] else found.capacity.why_no_fs(index))
    statuses: list[Status] = ["fail" if fs < required else "neutral" for fs in lowest]
    return Column(label, cells, decimals=2, statuses=statuses)


def _layer_columns(result: LiquefactionResult) -> list[Column]:
    profile, typed = result.profile, result.main.points.layer_sheet
    return [
        Column(msg("Layer"), [layer.label for layer in profile.layers]),
        Column(msg("Bottom"), profile.bottoms_m, "m NAP", 2, formula=typed["z_bot"] if typed else None),
    ]


def fs_table(result: LiquefactionResult) -> Table:
    if result.prediction is None:
        columns = [
            replace(
                _fs_column(
                    result, msg("FSliq at {load}", load=load_text(result)), result.main, result.acceleration_m_s2
                ),
                formula=result.formulas.fs_at(None),
            )
        ]
    else:
        columns = [
            replace(
                _fs_column(
                    result, msg("FSliq at {distance:g} m", distance=x), result.main, result.prediction.value_at("a", x)
                ),
                formula=result.formulas.fs_at(None if x == result.distance_m else x),
            )
            for x in sorted({*result.inputs.distances_m, *filter(None, [result.distance_m])})
        ]
    title = (
        msg("FSliq at the bottom of each layer")
        if result.main.points.are_layers
        else msg("Lowest FSliq of one reading in each layer")
    )
    return Table(title, [*_layer_columns(result), *columns])


def steps_table(result: LiquefactionResult) -> Table:
    capacity = result.worked_capacity(result.inputs.method)
    columns = [Column(msg("Level"), capacity.points.level_m, "m NAP", 2)]
    if capacity.points.are_layers:
        columns = _layer_columns(result)

    def formula(symbol: str) -> Expr | None:
        step = capacity.sheet[symbol]
        return capacity.spread_formula(step) if capacity.points.layer_sheet and np.ndim(step.value) else None

    listed = {step.symbol: step.unit for step in capacity.sheet.steps}
    decimals = {"σ_v": 1, "σ'_v": 1, "q_c": 0, "I_c": 2, "FC": 0, "q_c1Ncs": 1, "r_d": 3, "MSF": 3, "K_σ": 3, "CRR": 4}
    columns += [
        Column(s.replace("_", ""), capacity[s], listed[s], places, formula=formula(s))
        for s, places in decimals.items()
        if s in listed
    ]
    columns.append(Column("CSR", capacity.csr(result.acceleration_m_s2), decimals=4))
    return Table(
        msg("Each step, at {load}", load=load_text(result)),
        [*columns, Column("FSliq", result.fs, decimals=3, formula=result.formulas.fs_at(None))],
        per_reading=not capacity.points.are_layers,
    )


def summary_table(
    result: LiquefactionResult, title: str, heading: str, found: Mapping[str, Assessment | InputError]
) -> Table:
    """Each profile or method has a row with its governing band and its answer."""
    headings = [Column(heading), Column(msg("Governing layer")), Column(msg("Top"), unit="m NAP", decimals=2)]
    headings += [
        Column(msg("Bottom"), unit="m NAP", decimals=2),
        Column(msg("FSliq at {load}", load=load_text(result)), decimals=2),
    ]
    if result.prediction is None:
        headings += [Column("LPI", decimals=1), Column("LSN", decimals=1), Column(msg("Settlement"), unit="mm")]
    else:
        headings.append(Column(msg("Safe distance"), unit="m", decimals=1))
    rows = []
    for name, assessment in found.items():
        row: list[Cell] = [name]
        if isinstance(assessment, InputError):
            row.append(str(assessment))
        else:
            band = assessment.band
            fs = (
                None
                if band is None
                else fs_cell(band.critical_m_s2 / result.acceleration_m_s2, result.inputs.required_fs)
            )
            row += (
                [NO_VALUE, None, None, None] if band is None else [band.name, band.top_level_m, band.bottom_level_m, fs]
            )
            if result.prediction is not None:
                row.append(distance_cell(result.distance_for(assessment, result.prediction)))
            elif assessment is not result.opinions.get("nceer"):
                row += vars(result.severity_of(assessment)).values()
        rows.append(row + [None] * (len(headings) - len(row)))
    return Table(title, columns_of(headings, rows))


def site_table(result: LiquefactionResult) -> Table:
    """The weakest comes first."""
    assessed = sorted(result.compared.assessed.items(), key=lambda pair: (pair[1].governing_m_s2, pair[0]))
    found: dict[str, Assessment | InputError] = {**dict(assessed), **dict(sorted(result.compared.unusable.items()))}
    by_name = dict(zip(short_names(list(found)), found.values(), strict=True))
    if result.compared is result.site:
        return summary_table(result, msg("The whole site"), msg("Profile"), by_name)
    table = summary_table(result, msg("Layer tables compared"), msg("Profile"), by_name)
    return replace(table, remark=msg("The verdict covers {governing_cpt} alone.", governing_cpt=result.governing_cpt))


def opinions_table(result: LiquefactionResult, found: Mapping[str, Assessment]) -> Table:
    columns = [_fs_column(result, label, one, result.acceleration_m_s2) for label, one in found.items()]
    return Table(msg("FSliq per layer"), [*_layer_columns(result), *columns])


def hammer_table(result: LiquefactionResult, distance_m: float) -> Table:
    band, resonating = result.site.governing.band, result.resonating
    rows = []
    for label, prediction in zip(hammer_labels(result.predictions, resonating), result.predictions, strict=True):
        acceleration = max(prediction.value_at("a", distance_m), 1e-12)
        fs = NO_VALUE if band is None else fs_cell(band.critical_m_s2 / acceleration, result.inputs.required_fs)
        rows.append(
            (
                label,
                joined([prediction.confidence, "%"]),
                acceleration,
                fs,
                distance_cell(result.distance_for(result.site.governing, prediction)),
            )
        )
    headings = [
        Column(msg("Hammer")),
        Column(msg("Confidence")),
        Column(msg("a at {distance:g} m", distance=distance_m), unit="m/s²", decimals=2),
        Column(msg("Governing FSliq there"), decimals=2),
        Column(msg("Safe distance"), unit="m", decimals=1),
    ]
    remark = hammer_remark(result.predictions, resonating)
    return Table(
        msg("Hammers compared, at {governing_cpt}", governing_cpt=result.governing_cpt),
        columns_of(headings, rows),
        remark,
    )


def sheet_state_table(result: LiquefactionResult) -> Table:
    state = result.sheet_state
    columns = [
        Column(msg("Re, Lunne"), ["< 0" if one < 0 else one for one in result.sheet_density_percent], "%"),
        Column("Ic", state["I_c"], decimals=2),
        Column(msg("Qtn,cs"), state["Q_cs"], decimals=1),
        Column("ψ", state["ψ"], decimals=3),
        Column(msg("Loose and wet"), liquefiable_by_state(result.layers, state)),
    ]
    remark = msg("With the sheets' stresses, which are too high under water. Each formula for ψ has its own limit.")
    return Table(msg("Per layer, as the original sheets"), [*_layer_columns(result), *columns], remark)


def screening_table(slide: FlowSlide) -> Table:
    steps = slide.steps
    outcomes = [_OUTCOMES[step.outcome] for step in steps]
    columns = [
        Column(msg("Step"), [step.question for step in steps]),
        Column(msg("Finding"), [step.finding for step in steps]),
        Column(msg("Outcome"), [text for text, _ in outcomes], statuses=[status for _, status in outcomes]),
    ]
    remark = msg("How the official scheme combines steps 3 to 5 was not confirmed, so each stands alone.")
    return Table(msg("Simple check of WBI 2017, at {name}", name=slide.points.profile.name), columns, remark)


def slope_table(slide: FlowSlide) -> Table:
    slope = slide.slope
    rows = [
        (
            arranged("1 : {cot:g}", cot=other.cot_slope),
            other.height_m or slope.height_m,
            other.psi_change or 0,
            *(joined([significant(ratio, 2), "×"]) for ratio in ratios),
        )
        for other, ratios in zip(slope.others, slide.ratios, strict=True)
    ]
    headings = [
        Column(msg("Slope")),
        Column(msg("Height"), unit="m", decimals=1),
        Column("Δψ", decimals=2),
        Column(msg("Liquefaction flow")),
        Column(msg("Breaching")),
    ]
    return Table(
        msg(
            "Probability of a slide, as a multiple of this slope's (1 : {cot_slope:g}, {height} m)",
            cot_slope=slope.cot_slope,
            height=fixed(slope.height_m, 1),
        ),
        columns_of(headings, rows),
        msg("No absolute probability is given: the formula's constant could not be confirmed."),
    )
