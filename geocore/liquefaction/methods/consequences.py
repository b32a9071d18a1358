"""What a factor of safety leads to. FS is NaN where the soil cannot liquefy."""

from dataclasses import dataclass

import numpy as np

from geocore.core.arrays import Floats

# These are the curves of Zhang et al. 2002. Each row holds an FS, the qc1Ncs up to which the curve of FS 0.5 holds,
# and a and b of a q^b beyond it.
_ZHANG = np.array(
    [
        (0.5, 200, 102, -0.82),
        (0.6, 147, 2411, -1.45),
        (0.7, 110, 1701, -1.42),
        (0.8, 80, 1690, -1.46),
        (0.9, 60, 1430, -1.48),
        (1.0, 0, 64, -0.93),
        (1.1, 0, 11, -0.65),
        (1.2, 0, 9.7, -0.69),
        (1.3, 0, 7.6, -0.71),
        (2.0, 0, 0, 0),
    ]
)
_SLICE_M = 0.25


@dataclass(frozen=True)
class Severity:
    lpi: float
    lsn: float
    settlement_mm: float


def volumetric_strain_percent(fs: Floats, clean_sand_qc: Floats) -> Floats:
    levels = _ZHANG[:, 0]
    safety = np.clip(np.nan_to_num(fs, nan=2.0), 0.5, 2.0)
    q = np.clip(np.nan_to_num(clean_sand_qc), 33, 200)
    upper = np.searchsorted(levels, safety).clip(1, levels.size - 1)
    below, above = (
        np.where(q <= _ZHANG[row, 1], 102 * q**-0.82, _ZHANG[row, 2] * q ** _ZHANG[row, 3])
        for row in (upper - 1, upper)
    )
    strain: Floats = below + (above - below) * (safety - levels[upper - 1]) / (levels[upper] - levels[upper - 1])
    return strain


def severity(top_m: Floats, bottom_m: Floats, fs: Floats, clean_sand_qc: Floats) -> Severity:
    """Each value holds from its top depth to its bottom. A thick layer is sliced, as the weights vary with depth."""
    parts = np.ceil((bottom_m - top_m) / _SLICE_M).clip(1).astype(int)
    owner = np.repeat(np.arange(parts.size), parts)
    thickness = ((bottom_m - top_m) / parts)[owner]
    middle = top_m[owner] + (np.arange(owner.size) - (np.cumsum(parts) - parts)[owner] + 0.5) * thickness
    shortfall = np.maximum(1 - np.nan_to_num(fs, nan=1.0), 0)[owner]
    settlement = 10 * volumetric_strain_percent(fs, clean_sand_qc)[owner] * thickness
    return Severity(
        float(np.sum(shortfall * np.maximum(10 - 0.5 * middle, 0) * thickness)),
        float(np.sum(settlement / np.maximum(middle, 1e-9))),
        float(settlement.sum()),
    )


def probability(fs: Floats) -> Floats:
    """Boulanger & Idriss' probability of liquefaction covers the model's uncertainty only."""
    from scipy.special import ndtr  # It is slow to import.

    return np.asarray(ndtr(-(np.log(fs) + 0.2) / 0.2))


def pore_pressure_ratio(fs: Floats, theta: float, slope_b: float) -> Floats:
    """This is Booker's build-up curve with CRR ~ N^−b. It ignores drainage."""
    ratio: Floats = 2 / np.pi * np.arcsin(np.maximum(fs, 1) ** (-1 / (2 * theta * slope_b)))
    return ratio
