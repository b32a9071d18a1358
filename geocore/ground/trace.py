"""A CPT's readings made fit for calculation. Every change is reported."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geocore.core.arrays import Floats
from geocore.core.errors import InputError
from geocore.ground.cpt import Cpt, gaps

USUAL_AREA_RATIO = 0.8


@dataclass(frozen=True, eq=False)
class Trace:
    """Readings in soil, by strictly rising depth below the ground. A missing fs or u2 is NaN."""

    depth_m: Floats
    qc_mpa: Floats
    fs_mpa: Floats
    u2_mpa: Floats
    qt_mpa: Floats
    notes: tuple[str, ...] = ()

    @cached_property
    def gaps_m(self) -> list[tuple[float, float]]:
        """The depths without readings, the stretch above the first reading included."""
        return gaps(np.append(0.0, self.depth_m))

    @property
    def friction_ratio_percent(self) -> Floats:
        return 100 * self.fs_mpa / np.where(self.qc_mpa > 0, self.qc_mpa, np.nan)


def cleaned(cpt: Cpt) -> Trace:
    in_soil = (cpt.length_m >= (cpt.predrilled_m or 0) - 1e-9) & (cpt.depth_m >= 0)
    depth, group = np.unique(cpt.depth_m[in_soil].round(6), return_inverse=True)
    if depth.size < 2:
        raise InputError("The CPT has fewer than two readings in soil.")
    notes = []
    if repeated := group.size - depth.size:
        notes.append(f"Readings that repeat a depth are averaged: {repeated}.")

    def averaged(values: Floats) -> Floats:
        known = np.isfinite(values[in_soil])
        counts = np.bincount(group, known)
        return np.bincount(group, np.where(known, values[in_soil], 0)) / np.where(counts > 0, counts, np.nan)

    qc, fs, u2 = averaged(cpt.qc_mpa), averaged(cpt.fs_mpa), averaged(cpt.u2_mpa)
    for name, values in (("qc", qc), ("fs", fs)):
        if negative := np.count_nonzero(values < 0):
            notes.append(f"Readings with a negative {name} (zero drift) count as 0: {negative}.")
            values[values < 0] = 0
    if cpt.area_ratio is None and np.isfinite(u2).any():
        notes.append(f"The file gives no area ratio of the cone. For qt it is taken as {USUAL_AREA_RATIO}.")
    qt = np.maximum(qc + np.nan_to_num(u2) * (1 - (cpt.area_ratio or USUAL_AREA_RATIO)), 0)
    return Trace(depth, qc, fs, u2, qt, tuple(notes))
