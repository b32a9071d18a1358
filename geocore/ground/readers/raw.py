"""From what a reader found to a Cpt: the rules that hold for every file format."""

from dataclasses import dataclass, field

import numpy as np

from geocore.core.arrays import Floats
from geocore.core.errors import FileError
from geocore.core.messages import joined, msg
from geocore.ground.cpt import GAP_M, Cpt, gaps
from geocore.ground.readers.bed import BED_UNKNOWN, bed_depth_m

# The ranges that the BRO accepts; far beyond them a unit or a void marker is wrong.
LENGTH_RANGE_M = (0.0, 200.0)
RANGES_MPA = {"qc": (-1.0, 200.0), "fs": (-0.1, 2.0), "u2": (-1.0, 10.0)}


@dataclass
class RawCpt:
    """What a reader found. Columns are in m, MPa and degrees, with voids as NaN.

    Their names: length, depth, qc, fs, u2, angle, and the angle's components angle_a and angle_b.
    """

    columns: dict[str, Floats]
    name: str | None = None
    level_m: float | None = None
    datum: str | None = None
    x: float | None = None
    y: float | None = None
    predrilled_m: float | None = None
    area_ratio: float | None = None
    warnings: list[str] = field(default_factory=list)
    is_mechanical: bool = False
    zero_on: str = ""
    """The file's words for what the readings count from."""
    water_depth_m: float | None = None


def finish(raw: RawCpt) -> Cpt:
    """Keep the rows with a length and a qc, sort them, derive the depth, and say what is odd."""
    warnings = list(raw.warnings)
    length = _downward(raw.columns["length"])
    valid = np.flatnonzero(np.isfinite(length) & np.isfinite(raw.columns["qc"]))
    if not valid.size:
        raise FileError("no_data", msg("The file has no row with both a length and a cone resistance."))
    if valid.size < length.size:
        warnings.append(msg("Rows without a length or a qc are left out: {size}.", size=length.size - valid.size))
    order = valid[np.argsort(length[valid], kind="stable")]
    columns = {name: values[order] for name, values in raw.columns.items()}
    length = length[order]
    if length[0] < -1 or length[-1] > LENGTH_RANGE_M[1]:
        raise FileError(
            "out_of_range",
            msg(
                "The lengths run from {length:g} to {length2:g} m. They must count from the ground, up to 200 m.",
                length=length[0],
                length2=length[-1],
            ),
        )
    stresses = {name: columns.get(name, np.full(length.size, np.nan)) for name in RANGES_MPA}
    _check_ranges(stresses, warnings)
    area_ratio = raw.area_ratio
    if area_ratio is not None and not 0.05 <= area_ratio <= 1:
        warnings.append(
            msg("The cone's area ratio of {area_ratio:g} is impossible and is ignored.", area_ratio=area_ratio)
        )
        area_ratio = None
    placed = raw.x is not None and raw.y is not None and (raw.x, raw.y) != (0, 0)
    level = raw.level_m if raw.level_m is not None and -300 <= raw.level_m <= 400 else None
    predrilled = None if raw.predrilled_m is None else abs(raw.predrilled_m)
    warnings += _coverage_warnings(length, stresses["fs"], predrilled)
    water_m = raw.water_depth_m if raw.water_depth_m is not None and 0 < raw.water_depth_m <= 400 else None
    bed_m = bed_depth_m(raw.zero_on, water_m, length, stresses["qc"])
    if bed_m is None:
        warnings.append(BED_UNKNOWN)
    elif bed_m:
        warnings.append(
            msg("The readings count from the water's surface, so the soil starts at {bed:.2f} m.", bed=bed_m)
        )
    if raw.is_mechanical:
        warnings.append(msg("The cone is a mechanical one."))
    return Cpt(
        name=raw.name or None,
        length_m=length,
        depth_m=_depth(length, columns, warnings),
        qc_mpa=stresses["qc"],
        fs_mpa=stresses["fs"],
        u2_mpa=stresses["u2"],
        level_as_stated_m=level,
        vertical_datum=None if level is None else raw.datum or "unstated",
        x=raw.x if placed else None,
        y=raw.y if placed else None,
        predrilled_m=predrilled,
        area_ratio=area_ratio,
        warnings=tuple(warnings),
        is_mechanical=raw.is_mechanical,
        water_depth_m=water_m,
        bed_depth_m=bed_m,
    )


def _downward(values: Floats) -> Floats:
    return values if (values > 0).any() else np.abs(values)


def _check_ranges(stresses: dict[str, Floats], warnings: list[str]) -> None:
    for name, (low, high) in RANGES_MPA.items():
        values = stresses[name]
        if (wild := values[np.abs(values) > 4 * high]).size:
            raise FileError(
                "out_of_range",
                msg(
                    "{name} reaches {wild:g} MPa, which no cone measures. Its unit or its void marker is wrong.",
                    name=name,
                    wild=wild[0],
                ),
            )
        if count := np.count_nonzero((values < low) | (values > high)):
            warnings.append(
                msg(
                    "Readings of {name} outside {low:g} to {high:g} MPa: {count}. Check the unit.",
                    name=name,
                    low=low,
                    high=high,
                    count=count,
                )
            )


def _depth(length: Floats, columns: dict[str, Floats], warnings: list[str]) -> Floats:
    """The file's corrected depth; else from the inclination; else the length."""
    if "depth" in columns and (known := np.isfinite(stated := _downward(columns["depth"]))).any():
        correction = np.interp(length, length[known], (length - stated)[known])
        if (np.abs(correction) <= 0.5 + 0.25 * length).all():
            if not known.all():
                warnings.append(
                    msg("Rows whose depth is derived from their length: {known}.", known=np.count_nonzero(~known))
                )
            return np.where(known, stated, length - correction)
        warnings.append(msg("The depth column does not fit the lengths (it may hold levels) and is ignored."))
    angle = columns.get("angle", np.array([]))
    if not np.isfinite(angle).any():
        parts = [np.tan(np.radians(_carried_on(columns[name]))) for name in ("angle_a", "angle_b") if name in columns]
        if not parts:
            return length
        angle = np.degrees(np.arctan(np.sqrt(np.sum(np.square(parts), axis=0))))
    angle = _carried_on(angle)
    if np.abs(angle).max() > 60:
        warnings.append(msg("The inclination exceeds 60° and is ignored: the depth is taken as the length."))
        return length
    depth: Floats = length[0] + np.append(0.0, np.cumsum(np.diff(length) * np.cos(np.radians(angle[1:]))))
    return depth


def _carried_on(angle: Floats) -> Floats:
    """A void angle is the last valid one, or vertical before the first."""
    last_valid = np.maximum.accumulate(np.where(np.isfinite(angle), np.arange(angle.size), 0))
    return np.nan_to_num(angle[last_valid])


def _coverage_warnings(length: Floats, fs: Floats, predrilled_m: float | None) -> list[str]:
    warnings = []
    if found := gaps(length):
        listed = joined(
            (msg("{top:.2f} and {bottom:.2f} m", top=top, bottom=bottom) for top, bottom in found[:5]), "; "
        )
        warnings.append(
            msg("There is no qc between {listed}.", listed=listed)
            if len(found) <= 5
            else msg(
                "There are {count} gaps without qc. The first lie between {listed}.", count=len(found), listed=listed
            )
        )
    if length.size > 1 and (step := float(np.median(np.diff(length)))) > GAP_M:
        warnings.append(msg("The readings lie {step:.2f} m apart, so thin layers are missed.", step=step))
    if predrilled_m and length[0] < predrilled_m - 1e-9:
        warnings.append(
            msg(
                "Readings inside the pre-drilled hole (to {predrilled:.2f} m) are not used as soil.",
                predrilled=predrilled_m,
            )
        )
    if length[0] > (predrilled_m or 0) + GAP_M:
        warnings.append(msg("There is no data above {length:.2f} m depth.", length=length[0]))
    if not np.isfinite(fs).any():
        warnings.append(msg("The file has no sleeve friction."))
    return warnings
