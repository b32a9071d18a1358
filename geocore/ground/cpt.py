"""A CPT as its file gives it."""

from dataclasses import dataclass

import numpy as np

from geocore.core.arrays import Floats

GAP_M = 0.25
_COARSEST_M = 1.0


@dataclass(frozen=True, eq=False)
class Cpt:
    """Readings sorted by length. Nothing is interpolated: a missing fs or u2 is NaN."""

    name: str | None
    length_m: Floats
    depth_m: Floats
    qc_mpa: Floats
    fs_mpa: Floats
    u2_mpa: Floats
    level_as_stated_m: float | None = None
    vertical_datum: str | None = None
    x: float | None = None
    y: float | None = None
    predrilled_m: float | None = None
    area_ratio: float | None = None
    warnings: tuple[str, ...] = ()

    @property
    def ground_level_m(self) -> float | None:
        """In m NAP, and only if the file says so."""
        return self.level_as_stated_m if self.vertical_datum == "NAP" else None

    @property
    def level_problem(self) -> str | None:
        if self.level_as_stated_m is None:
            return "The file gives no ground level."
        if self.vertical_datum == "unstated":
            return f"The file gives a ground level of {self.level_as_stated_m:g} m but names no height datum."
        if self.vertical_datum != "NAP":
            return f"The ground level is not in NAP: the file gives {self.level_as_stated_m:g} m {self.vertical_datum}."
        return None


def gaps(depth_m: Floats) -> list[tuple[float, float]]:
    """The neighbouring readings that lie much further apart than the rest."""
    steps = np.diff(depth_m)
    if not steps.size:
        return []
    usual = min(float(np.median(steps)), _COARSEST_M)
    return [(float(depth_m[i]), float(depth_m[i + 1])) for i in np.flatnonzero(steps > max(GAP_M, 1.5 * usual) + 1e-6)]
