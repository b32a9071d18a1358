"""Reading a CPT in each format, and one with ten times the rows. The second may cost at most 12 times the first."""

import gc
import time
from collections.abc import Callable

import numpy as np

from geocore.core.arrays import Floats
from geocore.core.caching import forget
from geocore.ground import read_cpts
from tests.ground import saved, written

_ROWS, _REPEATS = 3000, 5
_HEADINGS = ["Depth [m]", "qc [MPa]", "fs [MPa]"]


def _aligned(rows: Floats) -> bytes:
    body = "".join(f"{depth:10.3f}{qc:10.3f}{fs:10.4f}\n" for depth, qc, fs in rows)
    return f" Depth [m]  qc [MPa]  fs [MPa]\n{body}".encode()


def _stacked(rows: Floats) -> bytes:
    named = ([f"S{number // 300}", rows[number % 300, 0], *row[1:]] for number, row in enumerate(rows))
    return written.lines([["CPT", *_HEADINGS], *named]).encode()


_WRITERS: dict[str, Callable[[Floats], bytes]] = {
    "gef": written.gef,
    "bro": written.bro,
    "dov": written.dov,
    "ags": lambda rows: written.ags([("A", "1", rows)]),
    "csv": lambda rows: written.table(";".join(_HEADINGS), *rows.T),
    "aligned": _aligned,
    "stacked": _stacked,
    "xlsx": lambda rows: saved.workbook(S1=[_HEADINGS, *rows.tolist()]),
    "xls": lambda rows: saved.old_workbook(S1=[_HEADINGS, *rows.tolist()]),
}


def _readings(count: int) -> Floats:
    depth = np.arange(1, count + 1) * 0.005
    qc = 8 + 5 * np.sin(depth)
    return np.column_stack([depth, qc, 0.01 * qc]).round(4)


def _seconds(content: bytes, count: int) -> float:
    """The time is the processor's, so other work on the machine counts little."""
    forget()
    gc.collect()
    start = time.process_time()
    cpts = read_cpts(content)
    seconds = time.process_time() - start
    assert sum(cpt.qc_mpa.size for cpt in cpts) == count
    return seconds


def measure() -> dict[str, float]:
    figures = {}
    for name, write in _WRITERS.items():
        files = [(write(_readings(count)), count) for count in (_ROWS, 10 * _ROWS)]
        few, many = np.min([[_seconds(*file) for file in files] for _ in range(_REPEATS)], axis=0).tolist()
        figures |= {f"{name}_s": few, f"{name}_tenfold_ratio": many / few}
    return figures | {"worst_tenfold_ratio": max(value for key, value in figures.items() if key.endswith("ratio"))}
