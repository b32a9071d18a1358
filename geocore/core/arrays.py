"""Small array helpers that several methods need."""

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Indices = NDArray[np.intp]
Mask = NDArray[np.bool_]


def running_integral(values: Floats, positions: Floats) -> Floats:
    """Returns the trapezoid integral from the first position to each one, along the last axis."""
    total = np.zeros(values.shape)
    np.cumsum(0.5 * (values[..., 1:] + values[..., :-1]) * np.diff(positions), axis=-1, out=total[..., 1:])
    return total


def rising_cubic(x: Floats, y: Floats, at: Floats) -> Floats:
    """Returns Fritsch and Butland's monotone cubic through rising points. Scipy has it too, but takes a second to
    load.
    """
    width, rise = np.diff(x), np.maximum(np.diff(y) / np.diff(x), 1e-300)
    slope = np.full(x.size, rise[0])
    if x.size > 2:
        left, right = 2 * width[1:] + width[:-1], width[1:] + 2 * width[:-1]
        slope[1:-1] = (left + right) / (left / rise[:-1] + right / rise[1:])
        for end, next_to_it in ((0, 1), (-1, -2)):
            share = width[end] / (width[end] + width[next_to_it])
            slope[end] = max(rise[end] + share * (rise[end] - rise[next_to_it]), 0)
    piece = np.clip(np.searchsorted(x, at) - 1, 0, width.size - 1)
    t = (at - x[piece]) / width[piece]
    bend = (1 - t) * (slope[piece] - rise[piece]) - t * (slope[piece + 1] - rise[piece])
    values: Floats = y[piece] + width[piece] * t * (rise[piece] + (1 - t) * bend)
    return values


def runs(mask: Mask) -> list[tuple[int, int]]:
    """Returns the first and last index of each unbroken stretch of True."""
    edges = np.flatnonzero(np.diff(mask, prepend=False, append=False))
    return [(int(start), int(stop) - 1) for start, stop in zip(edges[::2], edges[1::2], strict=True)]


def run_around(mask: Mask, index: int) -> tuple[int, int]:
    """Returns the first and the last index of the unbroken run that holds `index`."""
    outside = np.flatnonzero(~mask)
    return int(outside[outside < index].max(initial=-1)) + 1, int(outside[outside > index].min(initial=mask.size)) - 1


def over_ranges(reduce: np.ufunc, values: Floats, starts: Indices, stops: Indices) -> Floats:
    """`reduce` applied to each values[start:stop]. No range may be empty."""
    bounds = np.column_stack([starts, stops]).ravel()
    result: Floats = reduce.reduceat(np.append(values, 0.0), bounds)[::2]
    return result
