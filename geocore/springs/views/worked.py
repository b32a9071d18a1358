"""The worked calculation shows a few springs step by step, and a workbook shows them all."""

from geocore.core.document import Block, Working
from geocore.core.messages import msg
from geocore.core.numbers import nap
from geocore.springs.result import SpringsResult


def worked_blocks(result: SpringsResult) -> list[Block]:
    """It shows the first layer of each soil, and one vertical spring."""
    found, blocks = result.horizontal, list[Block]()
    first_of_soil = {layer.soil: index for index, layer in reversed(list(enumerate(found.layers)))}
    for index in sorted(first_of_soil.values()):
        layer = found.layers[index]
        title = msg("Horizontal spring in layer {number}: {name}", number=index + 1, name=layer.label)
        blocks.append(found.sheet.at(index, title))
    if result.typed is not None:
        blocks.append(
            result.typed.at(
                0, msg("Vertical spring, tip at {level}", level=nap(result.inputs.settlements[0].tip_level_m))
            )
        )
    return blocks if result.softest_vertical is None else [*blocks, result.softest_vertical]


def working(result: SpringsResult) -> list[Working]:
    found = result.horizontal
    sheets = [Working(msg("Horizontal springs per layer"), found.sheet, [layer.label for layer in found.layers])]
    if result.typed is not None:
        rows = [msg("Row {number}", number=number) for number in range(1, len(result.inputs.settlements) + 1)]
        sheets.append(Working(msg("Vertical springs per tip level"), result.typed, rows))
    return sheets
