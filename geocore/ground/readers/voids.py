"""The numbers that programs write for a missing reading without saying so."""

import numpy as np

from geocore.core.arrays import Floats, Mask

_ALWAYS = (-999, -999.9, -999.99, -999.999, -999.25, -9999, -9999.9, -9999.99, -9999.999, -99999, -999999, -32768)
_LARGE = (9999, 9999.9, 9999.99, 9999.999, 99999, 999999, 9999999, 32767, 999.999, 99.999, -9999999)
_SMALL = (999, 999.9, 999.99, 99.99, 99, 9.999, 9.99, -99, -99.9, -99.99, -99.999, -9.999, -9.99)
CUSTOMARY = (*_ALWAYS, *_LARGE)
_HUGE = 9e8


def stress_voids(values: Floats, low: float, high: float) -> Mask:
    """9999 can be a true reading in kPa. It is a void where no cone measures it, or where it stands out."""
    is_beyond = (values < low) | (values > high)
    if is_beyond.sum() > 2 * (is_beyond & np.isin(values, (*CUSTOMARY, *_SMALL))).sum() + 2:
        # With many other values out of range, it is the unit that is wrong.
        is_beyond = np.abs(values) >= _HUGE
    voids = np.isin(values, _ALWAYS) | is_beyond & (np.isin(values, _LARGE + _SMALL) | (np.abs(values) >= _HUGE))
    is_suspect = np.isin(values, _LARGE)
    if is_suspect.any() and (around := _around(values, is_suspect | voids)) is not None:
        is_run = np.convolve(is_suspect, np.ones(3))[2:] == 3
        stand_out = values[is_suspect & (is_run | (values > 3 * np.abs(around)))]
        voids |= np.isin(values, stand_out)
    found: Mask = voids
    return found


def length_voids(values: Floats, metres: float) -> Mask:
    """In millimetres, −9999 can be a true depth. It is one if it fits between its neighbours."""
    is_suspect = np.isin(values, (*CUSTOMARY, 999, -99, -99.99)) | (np.abs(values) >= _HUGE)
    if not is_suspect.any() or (around := _around(values, is_suspect)) is None:
        return is_suspect
    found: Mask = is_suspect & (np.abs(values - around) > max(2 / metres, 2 * _step(around)))
    return found


def angle_voids(values: Floats) -> Mask:
    return np.isin(values, CUSTOMARY + _SMALL) & (np.abs(values) > 90)


def _step(values: Floats) -> float:
    return float(np.median(np.abs(np.diff(values))))


def _around(values: Floats, left_out: Mask) -> Floats | None:
    known = np.flatnonzero(np.isfinite(values) & ~left_out)
    return np.interp(np.arange(values.size), known, values[known]) if known.size else None
