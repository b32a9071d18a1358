"""Small array helpers that several methods need."""

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Indices = NDArray[np.intp]
Mask = NDArray[np.bool_]


def running_integral(values: Floats, positions: Floats) -> Floats:
    """The trapezoid integral from the first position to each one, along the last axis."""
    total = np.zeros(values.shape)
    np.cumsum(0.5 * (values[..., 1:] + values[..., :-1]) * np.diff(positions), axis=-1, out=total[..., 1:])
    return total


def runs(mask: Mask) -> list[tuple[int, int]]:
    """The first and last index of each unbroken stretch of True."""
    edges = np.flatnonzero(np.diff(mask, prepend=False, append=False))
    return [(int(start), int(stop) - 1) for start, stop in zip(edges[::2], edges[1::2], strict=True)]


def over_ranges(reduce: np.ufunc, values: Floats, starts: Indices, stops: Indices) -> Floats:
    """`reduce` applied to each values[start:stop]. No range may be empty."""
    bounds = np.column_stack([starts, stops]).ravel()
    result: Floats = reduce.reduceat(np.append(values, 0.0), bounds)[::2]
    return result
