"""The worked calculation at the governing point, and the sheets that only a workbook shows."""

from geocore.core.document import Block, Working
from geocore.core.formula import Sheet
from geocore.core.messages import msg
from geocore.core.numbers import nap
from geocore.liquefaction.result import LiquefactionResult
from geocore.liquefaction.views.tables import steps_table


def blocks(result: LiquefactionResult) -> list[Block]:
    found: list[Sheet | None] = [result.formulas.vibration, *_at_the_governing_point(result)]
    found += [_severity_sheet(result)] if result.prediction is None else []
    found += [result.slide.geometry, result.slide.retrogression] if result.slide else []
    return [*(sheet for sheet in found if sheet is not None), steps_table(result)]


def workbook_sheets(result: LiquefactionResult) -> list[Working]:
    if (layers := result.formulas.layers) is None:
        return []
    names = [layer.label for layer in result.profile.layers]
    with_resistance = [name for name, valid in zip(names, result.main.capacity.valid, strict=True) if valid]
    return [
        Working(msg("Stresses at the bottom of each layer"), layers.stresses, names),
        Working(msg("Resistance of each layer"), layers.resistance, with_resistance),
        Working(msg("The governing band"), layers.bands, names),
    ]


def _at_the_governing_point(result: LiquefactionResult) -> list[Sheet]:
    if (band := result.main.band) is None:
        return []
    index, place = band.index, {"layer": band.name, "level": nap(result.level_m[band.index])}
    load = (result.formulas.acceleration, result.inputs.required_fs)
    title = msg("FSliq in {layer}, at {level}", **place)
    found = [result.worked_capacity(result.inputs.method).worked(index, *load, title)]
    if (second := result.opinions.get("nceer")) and second.capacity.liquefiable[index]:
        title = msg("By NCEER, in {layer}, at {level}", **place)
        found.append(result.worked_capacity("nceer").worked(index, *load, title))
    titles = (
        msg("Relative density in {layer}, at {level}", **place),
        msg("State parameter in {layer}, at {level}", **place),
    )
    pairs = zip(result.worked_density_and_state, titles, strict=True)
    return [*found, *(sheet.sheet_at(index, title) for sheet, title in pairs if sheet.valid[index])]


def _severity_sheet(result: LiquefactionResult) -> Sheet:
    s, found = Sheet(msg("Sums over the depth z")), result.severity_of(result.main)
    s.solved("LPI", found.lpi, "", msg("Σ (1 − FSliq) (10 − z / 2) Δz, where FSliq < 1 and z < 20 m"))
    s.solved(
        "LSN",
        found.lsn,
        "",
        msg("1000 Σ εv Δz / z, with the strain εv from FSliq and qc1Ncs"),
        msg("Zhang et al. 2002"),
    )
    s.solved("s", found.settlement_mm, "mm", "Σ εv Δz")
    return s
