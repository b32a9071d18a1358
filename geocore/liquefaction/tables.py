"""The tables of a liquefaction result."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from geocore.core.document import Cell, Column, Status, Table, columns_of
from geocore.core.errors import InputError
from geocore.core.formula import Expr
from geocore.core.numbers import fixed, rounded_down, significant
from geocore.ground.plots import short_names
from geocore.liquefaction.assessment import Assessment
from geocore.liquefaction.calculate import LiquefactionResult
from geocore.liquefaction.chain import Chain
from geocore.liquefaction.flow_slide import FlowSlide
from geocore.liquefaction.original import liquefiable_by_state
from geocore.liquefaction.plots import load_text
from geocore.liquefaction.verdict import MOST_FS
from geocore.vibrations.wording import MIXED_REMARK, RESONANCE_REMARK, distance_cell, hammer_labels


def fs_cell(fs: float, required: float, capped: bool = True) -> Cell:
    """Rounded to the nearest, unless that would lift a failing value onto the required one."""
    if capped and fs > MOST_FS:
        return f"> {MOST_FS:g}"
    return rounded_down(fs, 2) if fs < required <= round(fs, 2) else fs


def _fs_column(result: LiquefactionResult, label: str, found: Assessment, acceleration: float) -> Column:
    """Per layer: its FS, or the lowest of its readings."""
    where, required = found.capacity.points, result.inputs.required_fs
    owner = np.arange(where.depth_m.size) if where.are_layers else where.profile.layer_of_readings
    lowest = np.full(len(where.profile.layers), np.nan)
    np.fmin.at(lowest, owner, found.fs(max(acceleration, 1e-12)))
    uncapped = result.inputs.method == "sheet" and found is not result.opinions.get("bi2014")
    cells: list[Cell] = []
    for index, fs in enumerate(lowest):
        if np.isfinite(fs):
            cells.append(fs_cell(fs, required, capped=not uncapped))
        elif not where.are_layers:
            cells.append("none" if where.profile.measured_layers[index] else "no data")
        else:
            cells.append("too deep" if found.capacity.liquefiable[index] else found.capacity.status(index))
    statuses: list[Status] = ["fail" if fs < required else "neutral" for fs in lowest]
    return Column(label, cells, decimals=2, statuses=statuses)


def _layer_columns(result: LiquefactionResult) -> list[Column]:
    profile, typed = result.profile, result.main.capacity.points.layer_sheet
    return [
        Column("Layer", [layer.name or layer.soil for layer in profile.layers]),
        Column("Bottom", profile.bottoms_m, "m NAP", 2, formula=typed["z_bot"] if typed else None),
    ]


def fs_table(result: LiquefactionResult, formulas: Chain) -> Table:
    if result.prediction is None:
        columns = [
            replace(
                _fs_column(result, f"FSliq at {load_text(result)}", result.main, result.acceleration_m_s2),
                formula=formulas.fs_at(None),
            )
        ]
    else:
        columns = [
            replace(
                _fs_column(result, f"FSliq at {x:g} m", result.main, float(result.prediction.acceleration_m_s2(x))),
                formula=formulas.fs_at(None if x == result.distance_m else x),
            )
            for x in sorted({*result.inputs.distances_m, *filter(None, [result.distance_m])})
        ]
    title = (
        "FSliq at the bottom of each layer"
        if result.main.capacity.points.are_layers
        else "Lowest FSliq of one reading in each layer"
    )
    return Table(title, [*_layer_columns(result), *columns])


def steps_table(result: LiquefactionResult, formulas: Chain) -> Table:
    capacity = result.main.capacity
    columns = [Column("Level", capacity.points.level_m, "m NAP", 2)]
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
    columns.append(Column("CSR", capacity.csr_per_acceleration * result.acceleration_m_s2, decimals=4))
    return Table(
        f"Each step, at {load_text(result)}",
        [*columns, Column("FSliq", result.fs, decimals=3, formula=formulas.fs_at(None))],
        per_reading=not capacity.points.are_layers,
    )


def summary_table(
    result: LiquefactionResult, title: str, heading: str, found: Mapping[str, Assessment | InputError]
) -> Table:
    """The governing band and the answer for each profile or method."""
    headings = [Column(heading), Column("Governing layer"), Column("Top", unit="m NAP", decimals=2)]
    headings += [Column("Bottom", unit="m NAP", decimals=2), Column(f"FSliq at {load_text(result)}", decimals=2)]
    if result.prediction is None:
        headings += [Column("LPI", decimals=1), Column("LSN", decimals=1), Column("Settlement", unit="mm")]
    else:
        headings.append(Column("Safe distance", unit="m", decimals=1))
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
                ["none", None, None, None] if band is None else [band.name, band.top_level_m, band.bottom_level_m, fs]
            )
            if result.prediction is not None:
                row.append(distance_cell(result.distance_for(assessment, result.prediction)))
            elif assessment is not result.opinions.get("nceer"):
                row += vars(assessment.severity(result.acceleration_m_s2)).values()
        rows.append(row + [None] * (len(headings) - len(row)))
    return Table(title, columns_of(headings, rows))


def site_table(result: LiquefactionResult) -> Table:
    """The weakest comes first."""
    assessed = sorted(result.compared.assessed.items(), key=lambda pair: (pair[1].governing_m_s2, pair[0]))
    found: dict[str, Assessment | InputError] = {**dict(assessed), **dict(sorted(result.compared.unusable.items()))}
    by_name = dict(zip(short_names(list(found)), found.values(), strict=True))
    if result.compared is result.site:
        return summary_table(result, "The whole site", "Profile", by_name)
    table = summary_table(result, "Layer tables compared", "Profile", by_name)
    return replace(table, remark=f"The verdict covers {result.governing_cpt} alone.")


def opinions_table(result: LiquefactionResult, labels: dict[str, str]) -> Table:
    found = {result.inputs.method: result.main, **result.opinions}
    columns = [_fs_column(result, labels[variant], one, result.acceleration_m_s2) for variant, one in found.items()]
    return Table("FSliq per layer", [*_layer_columns(result), *columns])


def hammer_table(result: LiquefactionResult, distance_m: float) -> Table:
    band, resonating = result.site.governing.band, result.resonating
    rows = []
    for label, prediction in zip(hammer_labels(result.predictions, resonating), result.predictions, strict=True):
        acceleration = max(float(prediction.acceleration_m_s2(distance_m)), 1e-12)
        fs = "none" if band is None else fs_cell(band.critical_m_s2 / acceleration, result.inputs.required_fs)
        rows.append(
            (
                label,
                f"{prediction.confidence} %",
                acceleration,
                fs,
                distance_cell(result.distance_for(result.site.governing, prediction)),
            )
        )
    headings = [
        Column("Hammer"),
        Column("Confidence"),
        Column(f"a at {distance_m:g} m", unit="m/s²", decimals=2),
        Column("Governing FSliq there", decimals=2),
        Column("Safe distance", unit="m", decimals=1),
    ]
    mixed = len({prediction.confidence for prediction in result.predictions}) > 1
    remark = " ".join([RESONANCE_REMARK] * any(resonating) + [MIXED_REMARK] * mixed)
    return Table(f"Hammers compared, at {result.governing_cpt}", columns_of(headings, rows), remark)


def sheet_state_table(result: LiquefactionResult) -> Table:
    density, state = result.as_sheet
    columns = [
        Column("Re, Lunne", ["< 0" if one < 0 else one for one in 100 * density["R_e"]], "%"),
        Column("Ic", state["I_c"], decimals=2),
        Column("Qtn,cs", state["Q_cs"], decimals=1),
        Column("ψ", state["ψ"], decimals=3),
        Column("Loose and wet", liquefiable_by_state(result.profile, state)),
    ]
    remark = "With the sheets' stresses, which are too high under water. Each formula for ψ has its own limit."
    return Table("Per layer, as the original sheets", [*_layer_columns(result), *columns], remark)


def slide_tables(result: LiquefactionResult, slide: FlowSlide) -> list[Table]:
    slope, steps = result.inputs.slope, slide.steps
    screening = [
        Column("Step", [step.question for step in steps]),
        Column("Finding", [step.finding for step in steps]),
        Column("Outcome", [step.outcome for step in steps], statuses=[step.status for step in steps]),
    ]
    rows = [
        (
            f"1 : {other.cot_slope:g}",
            other.height_m or slope.height_m,
            other.psi_change or 0,
            *(f"{significant(r, 2)} ×" for r in ratios),
        )
        for other, ratios in zip(slope.others, slide.ratios, strict=True)
    ]
    headings = [
        Column("Slope"),
        Column("Height", unit="m", decimals=1),
        Column("Δψ", decimals=2),
        Column("Liquefaction flow"),
        Column("Breaching"),
    ]
    return [
        Table(
            f"Simple check of WBI 2017, at {result.profile.name}",
            screening,
            "How the official scheme combines steps 3 to 5 was not confirmed, so each stands alone.",
        ),
        Table(
            "Probability of a slide, as a multiple of this slope's "
            f"(1 : {slope.cot_slope:g}, {fixed(slope.height_m, 1)} m)",
            columns_of(headings, rows),
            "No absolute probability is given: the formula's constant could not be confirmed.",
        ),
    ]
