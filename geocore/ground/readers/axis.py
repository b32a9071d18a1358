"""The vertical axis of every format: length, depth or level, up or down, and from which datum."""

from dataclasses import dataclass, field
from itertools import pairwise

import numpy as np

from geocore.core.arrays import Floats
from geocore.core.messages import msg
from geocore.ground.cpt import GAP_M, Doubt

_SAME_M = 0.05
_USUAL_HOLE_M = 2.5


def axis_unit(key: str) -> tuple[str, int]:
    """Parts a key of AXIS_UNITS into its unit and a sign: 0 for a depth, 1 for a level, −1 for one counted down."""
    unit, _, way = key.replace(" NAP", ":level").partition(":")
    return unit, {"level": 1, "below": -1}.get(way, 0)


@dataclass
class Axis:
    """It starts with what the file states, in metres and in the file's order. `settle` makes it lengths and a level."""

    length: Floats
    depth: Floats | None
    level: Floats | None
    unit: str
    """This key of AXIS_UNITS says what `length` holds."""
    word: str
    """A table's heading says “level”, only “z”, or neither."""
    level_datum: str | None
    ground_m: float | None
    ground_datum: str | None
    predrilled_m: float
    is_table: bool
    warnings: list[str] = field(default_factory=list)
    doubts: list[Doubt] = field(default_factory=list)

    def settle(self) -> None:
        unit, sign = axis_unit(self.unit)
        if sign or self._must_be_levels():
            self._from_levels(self.length * (sign or 1), unit, sign or 1)
        else:
            self._question_depths(unit)
            self.length = _downward(self.length)
        self._check_depth()
        if self.level is not None:
            self._ground_from(self.level)

    def _must_be_levels(self) -> bool:
        """No depth falls from above zero to well below it."""
        high, low = self.length.max(), self.length.min()
        return bool(_direction(self.length) < 0 < high and low < max(-1, -high / 4) and high > _SAME_M)

    def _from_levels(self, levels: Floats, unit: str, sign: int) -> None:
        datums = {self.ground_datum, self.level_datum} - {None}
        ground_m = self.ground_m if len(datums) < 2 else None
        top_m = float(levels.max())
        is_rising = _direction(levels) > 0
        flipped = {"length_unit": f"{unit}:{'below' if sign > 0 else 'level'}"}
        if ground_m is not None and top_m > ground_m + GAP_M:
            text = msg("The levels reach {top:g} m, above the ground at {ground:g} m.", top=top_m, ground=ground_m)
            self.doubts.append(Doubt(text, flipped if -levels.min() <= ground_m + GAP_M else {}))
        elif is_rising and (ground_m is None or abs(ground_m + levels.min()) < ground_m - top_m):
            is_plain_level = self.word == "level" and bool(datums)
            if sign < 0 or (not is_plain_level and np.median(levels) > 0):
                self.doubts.append(Doubt(msg("Read as levels, the rows run from the bottom up."), flipped))
            else:
                self.warnings.append(msg("The rows run from the bottom up."))
        if ground_m is None:
            ground_m, datums = top_m, {self.level_datum} - {None}
            self.warnings.append(msg("The file gives levels. The highest is taken as the ground level."))
        self.ground_m, self.ground_datum = ground_m, next(iter(datums), None)
        self.length, self.level = np.round(ground_m - levels, 9), None

    def _question_depths(self, unit: str) -> None:
        """Numbers that fall are levels, negative depths or depths from the bottom up."""
        if _direction(self.length) >= 0 or self.level is not None or self.depth is not None:
            return
        high, low = float(self.length.max()), float(self.length.min())
        unmeasured_m = (low if high > _SAME_M else -high) - self.predrilled_m
        below_ground_m = None if self.ground_m is None else self.ground_m - high
        fits_ground = below_ground_m is not None and -_SAME_M <= below_ground_m <= self.predrilled_m + GAP_M
        if self.word == "z":
            is_unsure = high > _SAME_M or unmeasured_m > GAP_M
        else:
            is_unsure = (fits_ground and unmeasured_m > GAP_M) or (high > _SAME_M and unmeasured_m > _USUAL_HOLE_M)
        if is_unsure:
            text = msg("The depths fall from {first:g} to {last:g} m, as levels do.", first=high, last=low)
            self.doubts.append(Doubt(text, {"length_unit": f"{unit}:level"}))
        elif high > _SAME_M:
            self.warnings.append(msg("The rows run from the bottom up."))

    def _check_depth(self) -> None:
        """A depth is never more than its length, and little less."""
        if self.depth is None or not (known := np.isfinite(self.depth)).any():
            self.depth = None
            return
        stated, length = self.depth[known], self.length[known]
        short_m = length - _downward(stated)
        top = int(length.argmin())
        is_shifted = stated[length.argmax()] < stated[top] and abs(stated[top] + length[top]) > _allowed(length[top])
        is_longer = np.median(short_m) < -_SAME_M
        fits = (np.abs(short_m) <= 0.5 + 0.25 * length).all() and short_m[top] <= 0.1 + 0.25 * length[top]
        if fits and not is_shifted and not is_longer:
            self.depth = _downward(self.depth)
            return
        if is_shifted and _zero_of(stated, length) is not None:
            self.warnings.append(msg("The depth column holds levels, not depths."))
            self.level, self.depth = self.depth if self.level is None else self.level, None
            return
        text = msg("The depth column does not fit the lengths (it may hold levels) and is ignored.")
        self.depth = None
        if self.is_table:
            self.doubts.append(Doubt(text))
        else:
            self.warnings.append(text)

    def _ground_from(self, levels: Floats) -> None:
        """A level and its depth add up to the ground level."""
        depth = self.length if self.depth is None else np.where(np.isnan(self.depth), self.length, self.depth)
        if not (known := np.isfinite(levels)).any():
            return
        zero_m = _zero_of(levels[known], depth[known])
        if zero_m is None and np.ptp(levels[known]) == 0:
            zero_m, levels = float(levels[known][0]), levels - depth
        elif zero_m is None and self.level_datum and (zero_m := _zero_of(-levels[known], depth[known])) is not None:
            levels = -levels
            self.warnings.append(msg("The levels grow with the depth, so they are taken to count downward."))
        if zero_m is None:
            self.warnings.append(msg("The column of levels does not fit the depths and is ignored."))
            return
        if self.depth is None and (depth - zero_m + levels)[known].max() > _SAME_M:
            self.depth = zero_m - levels
        is_comparable = self.level_datum in (None, self.ground_datum) or self.ground_datum is None
        if self.ground_m is None or (self.level_datum == "NAP" != self.ground_datum):
            if zero_m or self.level_datum:
                self.ground_m, self.ground_datum = zero_m, self.level_datum
        elif is_comparable and abs(zero_m - self.ground_m) > 2 * _SAME_M and (zero_m or self.level_datum):
            sentence = msg("The ground level is stated as {stated:g} m, but the readings' levels give {found:g} m.")
            self.doubts.append(Doubt(sentence.format(stated=self.ground_m, found=zero_m)))


def _allowed(length_m: float) -> float:
    return 0.02 + 0.03 * length_m


def _zero_of(levels: Floats, depth: Floats) -> float | None:
    """The levels fit if they fall as the depth grows, but for what the cone's inclination takes off."""
    top = int(depth.argmin())
    drift = levels + depth - levels[top] - depth[top]
    fits = (drift >= -_SAME_M) & (drift <= _SAME_M + 0.25 * (depth - depth[top]))
    return round(float(levels[top] + depth[top]), 6) + 0.0 if fits.all() else None


def _downward(values: Floats) -> Floats:
    """Depths that are written as negative numbers can start a little above zero."""
    known = values[np.isfinite(values)]
    is_negative = known.max() <= 0 or (known.max() <= _SAME_M and known.min() < -GAP_M)
    return 0.0 - values if is_negative else values


def _direction(values: Floats) -> int:
    """It is 0 for rows that are in no order."""
    steps = np.sign(np.diff(values))
    moving = np.count_nonzero(steps)
    return int(np.sign(steps.sum())) if moving and abs(steps.sum()) > 0.4 * moving else 0


def cover_the_same_depths(one: Floats, other: Floats) -> bool:
    """Pushes that follow each other can overlap a little."""
    one, other = one[np.isfinite(one)], other[np.isfinite(other)]
    if min(one.size, other.size) < 2:
        return False
    shared_m = min(one.max(), other.max()) - max(one.min(), other.min())
    return bool(shared_m > min(1.0, 0.5 * np.ptp(one), 0.5 * np.ptp(other)))


def restarts(values: Floats) -> list[int]:
    """Gives the rows at which a second CPT starts. Rows out of order fill each other's gaps, and are no such start."""
    rows = np.flatnonzero(np.isfinite(values))
    depths = values[rows] * _direction(values[rows])
    cuts = np.flatnonzero(np.diff(depths) < 0) + 1
    found = []
    for cut, (before, after) in zip(cuts, pairwise(np.split(depths, cuts)), strict=True):
        if min(before.size, after.size) < 2 or before[-1] - after[0] < min(2.0, 0.5 * (before[-1] - before[0])):
            continue
        if cover_the_same_depths(before, after) and _are_measured_twice(before, after):
            found.append(int(rows[cut]))
    return found


def _are_measured_twice(one: Floats, other: Floats) -> bool:
    """Two runs repeat each other's depths, or have more rows together than the finer one has room for."""
    low, high = max(one[0], other[0]), min(one[-1], other[-1])
    shared = [np.unique(run[(run >= low) & (run <= high)]) for run in (one, other)]
    step_m = min(float(np.median(np.diff(np.unique(run)))) for run in (one, other))
    repeated = np.intersect1d(shared[0], shared[1]).size
    is_crowded = shared[0].size + shared[1].size > 1.3 * ((high - low) / step_m + 1) + 1
    return bool(repeated >= max(2, 0.5 * min(run.size for run in shared)) or is_crowded)
