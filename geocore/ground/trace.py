"""A CPT's readings made fit for calculation. Every change is reported."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geocore.core.arrays import Floats, Mask, runs
from geocore.core.caching import Shared
from geocore.core.errors import InputError
from geocore.core.messages import msg
from geocore.ground.cpt import COARSEST_M, GAP_M, Cpt, gaps

USUAL_AREA_RATIO = 0.8
_LONG_RUN_M = 0.5


@dataclass(frozen=True, eq=False)
class Trace(Shared):
    """The readings in soil go by strictly rising depth below the ground. A missing fs or u2 is NaN."""

    depth_m: Floats
    qc_mpa: Floats
    fs_mpa: Floats
    u2_mpa: Floats
    qt_mpa: Floats
    notes: tuple[str, ...] = ()
    ends_in_zeros: bool = False
    """The file goes on below the last reading with zeros, which can also be very soft ground."""

    @cached_property
    def gaps_m(self) -> list[tuple[float, float]]:
        """The stretch above the first reading counts as a gap too."""
        return gaps(np.append(0.0, self.depth_m))

    @cached_property
    def step_m(self) -> float:
        return float(np.median(np.diff(self.depth_m)))

    @property
    def is_sketch(self) -> bool:
        """A sketch is a few points drawn by hand, between which a straight line is meant."""
        return self.step_m > COARSEST_M

    @cached_property
    def without_friction_m(self) -> list[tuple[float, float]]:
        """The sleeve trails the tip, so a short stretch without fs does not count."""
        stretches = [(float(self.depth_m[a]), float(self.depth_m[b])) for a, b in runs(np.isnan(self.fs_mpa))]
        return [(top, bottom) for top, bottom in stretches if bottom - top > 2 * GAP_M]

    @property
    def friction_ratio_percent(self) -> Floats:
        return 100 * self.fs_mpa / np.where(self.qc_mpa > 0, self.qc_mpa, np.nan)


def cleaned(cpt: Cpt, bed_depth_m: float = 0.0, qc_factor: float = 1.0) -> Trace:
    """Depths count from the bed, which lies `bed_depth_m` below the zero of the readings."""
    notes = []
    in_soil = (cpt.length_m >= (cpt.predrilled_m or 0) - 1e-9) & (cpt.depth_m >= bed_depth_m)
    no_qc, no_fs = (in_soil & _in_run_of_zeros(cpt.depth_m, values) for values in (cpt.qc_mpa, cpt.fs_mpa))
    for name, empty in (("qc", no_qc), ("fs", no_fs & ~no_qc)):
        if empty.any():
            notes.append(
                msg(
                    "A long run of zeros is no measurement. Readings of {name} left out: {count}.",
                    name=name,
                    count=empty.sum(),
                )
            )
    in_soil &= ~no_qc
    depth, group = np.unique((cpt.depth_m[in_soil] - bed_depth_m).round(6), return_inverse=True)
    if depth.size < 2:
        raise InputError(msg("The CPT has fewer than two readings in soil."))
    if repeated := group.size - depth.size:
        notes.append(msg("Readings that repeat a depth are averaged: {count}.", count=repeated))

    def averaged(values: Floats) -> Floats:
        known = np.isfinite(values[in_soil])
        counts = np.bincount(group, known)
        return np.bincount(group, np.where(known, values[in_soil], 0)) / np.where(counts > 0, counts, np.nan)

    qc, fs, u2 = qc_factor * averaged(cpt.qc_mpa), averaged(np.where(no_fs, np.nan, cpt.fs_mpa)), averaged(cpt.u2_mpa)
    for name, values in (("qc", qc), ("fs", fs)):
        if negative := np.count_nonzero(values < 0):
            notes.append(
                msg("Readings with a negative {name} (zero drift) count as 0: {count}.", name=name, count=negative)
            )
            values[values < 0] = 0
    if cpt.area_ratio is None and np.isfinite(u2).any():
        notes.append(
            msg(
                "The file gives no area ratio of the cone. For qt it is taken as {ratio}.",
                ratio=USUAL_AREA_RATIO,
            )
        )
    qt = np.maximum(qc + np.nan_to_num(u2) * (1 - (cpt.area_ratio or USUAL_AREA_RATIO)), 0)
    return Trace(depth, qc, fs, u2, qt, tuple(notes), bool(no_qc[-1]))


def _in_run_of_zeros(depth_m: Floats, values: Floats) -> Mask:
    """Programs write zeros for a channel that was off. Voids among the zeros do not break a run."""
    found = np.zeros(values.size, dtype=bool)
    for first, last in runs(~(values > 0)):
        if depth_m[last] - depth_m[first] >= _LONG_RUN_M - 1e-9 or last - first + 1 == values.size:
            found[first : last + 1] = True
    return found & np.isfinite(values)
