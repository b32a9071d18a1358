"""A column of net resistances shows which of them carry the design load."""

from collections.abc import Sequence

import numpy as np

from geocore.core.arrays import Floats
from geocore.core.document import Cell, Column, Status


def statuses_of(net_kn: Floats, load_kn: float | None) -> Sequence[Status]:
    if load_kn is None:
        return ()
    statuses: list[Status] = np.select([net_kn >= load_kn, net_kn < load_kn], ["pass", "fail"], "neutral").tolist()
    return statuses


def net_column(label: str, net_kn: Floats, load_kn: float | None, reasons: Sequence[str] = ()) -> Column:
    """It rounds down, so that a resistance just under the load never prints as equal to it."""
    cells: list[Cell] = np.floor(net_kn).tolist()
    if reasons:
        cells = [reason or cell for reason, cell in zip(reasons, cells, strict=True)]
    return Column(label, cells, statuses=statuses_of(net_kn, load_kn))
