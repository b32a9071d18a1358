"""The chosen prediction beside other laws, and beside what was measured."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import get_args

import numpy as np

from geocore.core.arrays import Floats
from geocore.core.errors import InputError
from geocore.vibrations.inputs import Law, Measurement
from geocore.vibrations.methods.prediction import Prediction


@dataclass(frozen=True, eq=False)
class MeasuredPeaks:
    distance_m: Floats
    measured_mm_s: Floats
    median_mm_s: Floats
    upper_mm_s: Floats
    """This is the 95 % prediction."""


def measured_peaks(prediction: Prediction, measurements: Sequence[Measurement]) -> MeasuredPeaks:
    distance_m, measured = np.array([(one.distance_m, one.velocity_mm_s) for one in measurements]).T
    median, upper = (prediction.at_confidence(level).velocity_mm_s(distance_m) for level in ("50", "95"))
    return MeasuredPeaks(distance_m, measured, median, upper)


def under_each_law(chosen: Prediction) -> Iterator[Prediction]:
    """A law that lacks the hammer's force or power is left out."""
    for law in get_args(Law):
        other = chosen if law == chosen.law else replace(chosen, law=law)
        with suppress(InputError):
            other.at_5_m  # noqa: B018 (This computes the law, which refuses if it lacks a figure.)
            yield other
