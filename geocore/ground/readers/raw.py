"""From what a reader found to a Cpt: the rules that hold for every file format."""

from dataclasses import dataclass, field, replace

import numpy as np

from geocore.core.arrays import Floats
from geocore.core.errors import FileError
from geocore.core.messages import joined, msg
from geocore.core.units import TO_M, TO_MPA
from geocore.ground.cpt import GAP_M, Cpt, Doubt, gaps
from geocore.ground.readers.axis import Axis, axis_unit, restarts
from geocore.ground.readers.bed import BED_UNKNOWN, bed_depth_m
from geocore.ground.readers.headings import datum_in, unit_in
from geocore.ground.readers.layout import AXIS_UNITS, Corrections
from geocore.ground.readers.sense import DEEPEST_M, RANGES_MPA, doubts_about
from geocore.ground.readers.voids import CUSTOMARY, angle_voids, length_voids, stress_voids

NOT_IN_RD = msg("The position is not in RD coordinates and is left off the plan.")
_AXES = ("length", "depth", "level")
_VOID_LEVELS = (-99, -99.9, -99.99, -99.999)


@dataclass
class RawCpt:
    """A reader gives its columns as the file states them, with declared voids as NaN.

    Their names are length, depth, level, qc, fs, u2, angle, and the angle's components angle_a and angle_b.
    """

    columns: dict[str, Floats]
    units: dict[str, str]
    """Each is a key of AXIS_UNITS or TO_MPA. Angles are in degrees."""
    name: str | None = None
    level_m: float | None = None
    datum: str | None = None
    x: float | None = None
    y: float | None = None
    predrilled_m: float | None = None
    area_ratio: float | None = None
    warnings: list[str] = field(default_factory=list)
    doubts: list[Doubt] = field(default_factory=list)
    is_mechanical: bool = False
    zero_on: str = ""
    """These are the file's words for what the readings count from."""
    water_depth_m: float | None = None
    is_table: bool = False
    first_row: int | None = None
    axis_word: str = ""
    axis_datum: str | None = None

    def in_metres(self, value: float | None, unit: str) -> float | None:
        """A value in the header has a unit of its own. Without one it is in metres."""
        if not value or value in CUSTOMARY:
            return None if value else value
        if (known := unit_in(unit)) in TO_M and known is not None:
            return round(value * TO_M[known], 9)
        if known != "" and unit.strip("-[]() "):
            sentence = msg("The header gives {value:g} in “{unit}”, which is no known length. It is taken as m.")
            self.warnings.append(sentence.format(value=value, unit=unit[:20]))
        return value

    def take_predrilled(self, value: float | None, unit: str) -> None:
        """The bottom of the hole can be given as a level."""
        self.predrilled_m = self.in_metres(value, unit)
        datum, is_downward = datum_in(unit)
        if datum and self.predrilled_m:
            if self.level_m is not None and datum == self.datum:
                self.predrilled_m = max(round(self.level_m - self.predrilled_m * (-1 if is_downward else 1), 9), 0)
            else:
                self.predrilled_m = None
                self.warnings.append(msg("The pre-drilled depth is a level in {datum} and is ignored.", datum=datum))

    def take_area_ratio(self, value: float | None, unit: str) -> None:
        self.area_ratio = value / 100 if value and value > 1 and "%" in unit else value


def corrected(raw: RawCpt, corrections: Corrections) -> RawCpt:
    """Every correction is said, so that a report shows it."""
    columns, units, warnings = dict(raw.columns), dict(raw.units), list(raw.warnings)
    if corrections.swapped and "fs" in columns:
        columns["qc"], columns["fs"] = columns["fs"], columns["qc"]
        warnings.append(msg("As corrected on Ground, the file's fs is read as qc, and its qc as fs."))
    if corrections.without_fs and columns.pop("fs", None) is not None:
        warnings.append(msg("As corrected on Ground, the file's fs is left out."))
    for name in ("length", *RANGES_MPA):
        if (unit := getattr(corrections, f"{name}_unit")) and name in columns and unit != units[name]:
            if name == "length" and units.get("depth") == units[name]:
                units["depth"] = axis_unit(unit)[0]
            sentence = msg("As corrected on Ground, {quantity} is read in {unit}. The file states {stated}.")
            quantity = msg("depth") if name == "length" else name
            warnings.append(sentence.format(quantity=quantity, unit=AXIS_UNITS.get(unit, unit), stated=units[name]))
            units[name] = unit
    datum = "NAP" if corrections.length_unit == "m NAP" else raw.axis_datum
    return replace(raw, columns=columns, units=units, warnings=warnings, axis_datum=datum)


def finish(raw: RawCpt) -> Cpt:
    """Keep the rows with a length and a qc, sort them, derive the depth, and say what is odd."""
    warnings = list(raw.warnings)
    columns = {
        name: _converted(name, values, raw.units.get(name, ""), warnings) for name, values in raw.columns.items()
    }
    if "depth" in columns and (raw.is_table or np.isnan(columns["length"]).all()):
        columns["length"] = _filled(columns["length"], columns["depth"])
    valid = np.isfinite(columns["length"]) & np.isfinite(columns["qc"])
    if not valid.any():
        raise FileError("no_data", msg("The file has no row with both a length and a cone resistance."))
    if not valid.all():
        warnings.append(msg("Rows without a length or a qc are left out: {count}.", count=np.count_nonzero(~valid)))
    columns = {name: values[valid] for name, values in columns.items()}
    predrilled = abs(raw.predrilled_m) if raw.predrilled_m is not None and abs(raw.predrilled_m) <= DEEPEST_M else None
    axis = Axis(
        columns["length"],
        columns.get("depth"),
        columns["level"] * axis_unit(raw.units["level"])[1] if "level" in columns else None,
        raw.units["length"],
        raw.axis_word,
        raw.axis_datum,
        _possible_level(raw.level_m),
        raw.datum,
        predrilled or 0.0,
        raw.is_table,
        warnings,
    )
    axis.settle()
    _refuse_two_in_one(axis.length, columns["qc"])
    order = np.argsort(axis.length, kind="stable")
    columns = {name: values[order] for name, values in columns.items()}
    length = axis.length[order]
    stresses = {name: columns.get(name, np.full(length.size, np.nan)) for name in RANGES_MPA}
    doubts = (*raw.doubts, *axis.doubts, *doubts_about(length, stresses, raw.units))
    warnings += [doubt.text for doubt in doubts] + _range_warnings(stresses)
    area_ratio = raw.area_ratio
    if area_ratio is not None and not 0.05 <= area_ratio <= 1:
        warnings.append(msg("The cone's area ratio of {ratio:g} is impossible and is ignored.", ratio=area_ratio))
        area_ratio = None
    x, y = _position(raw, warnings)
    level = _possible_level(axis.ground_m)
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
        depth_m=_depth(length, None if axis.depth is None else axis.depth[order], columns, warnings),
        qc_mpa=stresses["qc"],
        fs_mpa=stresses["fs"],
        u2_mpa=stresses["u2"],
        level_as_stated_m=level,
        vertical_datum=None if level is None else axis.ground_datum or "unstated",
        x=x,
        y=y,
        predrilled_m=predrilled,
        area_ratio=area_ratio,
        warnings=tuple(warnings),
        is_mechanical=raw.is_mechanical,
        water_depth_m=water_m,
        bed_depth_m=bed_m,
        doubts=doubts,
        first_row=raw.first_row,
    )


def _converted(name: str, values: Floats, unit: str, warnings: list[str]) -> Floats:
    """Voids go before any change of unit or sign."""
    if name in RANGES_MPA:
        factor = TO_MPA[unit]
        voids = stress_voids(values, *(limit / factor for limit in RANGES_MPA[name]))
    elif name in _AXES:
        factor = TO_M[axis_unit(unit)[0]]
        voids = length_voids(values, factor)
    else:
        factor, voids = 1.0, angle_voids(values)
    if voids.any():
        quantity = name if name in RANGES_MPA else msg("depth") if name in _AXES else msg("inclination")
        sentence = msg("The value {value:g} in {quantity} is taken as missing.")
        warnings.append(sentence.format(value=values[voids][0], quantity=quantity))
    return np.where(voids, np.nan, values) * factor


def _filled(length: Floats, depth: Floats) -> Floats:
    """The depth stands in for a missing length, unless the two columns hold different things."""
    both = np.isfinite(length) & np.isfinite(depth)
    is_alike = (np.abs(length - depth)[both] <= 0.05 + 0.1 * np.abs(length[both])).all()
    return np.where(np.isnan(length), depth, length) if is_alike else length


def _refuse_two_in_one(length: Floats, qc: Floats) -> None:
    """Rows that are merely written twice are one CPT."""
    if (restarts(length) and np.unique(length + 1j * qc).size > np.unique(length).size) or _are_offset(length):
        raise FileError(
            "broken_table", msg("The depths start again half-way. Give each CPT its own name, file or worksheet.")
        )


def _are_offset(length: Floats) -> bool:
    return np.unique(length).size > 0.7 * length.size and bool(restarts(length))


def _possible_level(level_m: float | None) -> float | None:
    return level_m if level_m is not None and -300 <= level_m <= 400 and level_m not in _VOID_LEVELS else None


def _position(raw: RawCpt, warnings: list[str]) -> tuple[float | None, float | None]:
    """Nobody gives metres to a tenth of a millimetre within 180 m of their origin, so such numbers are degrees."""
    if raw.x is None or raw.y is None or (raw.x, raw.y) == (0, 0) or (raw.x == raw.y and raw.x in CUSTOMARY):
        return None, None
    if max(abs(raw.x), abs(raw.y)) <= 180 and (round(raw.x, 3), round(raw.y, 3)) != (raw.x, raw.y):
        warnings.append(NOT_IN_RD)
        return None, None
    return raw.x, raw.y


def _range_warnings(stresses: dict[str, Floats]) -> list[str]:
    sentence = msg("Readings of {quantity} outside {low:g} to {high:g} MPa: {count}. Check the unit.")
    return [
        sentence.format(quantity=name, low=low, high=high, count=count)
        for name, (low, high) in RANGES_MPA.items()
        if (count := np.count_nonzero((stresses[name] < low) | (stresses[name] > high)))
    ]


def _depth(length: Floats, stated: Floats | None, columns: dict[str, Floats], warnings: list[str]) -> Floats:
    """The depth is the file's corrected one, else it follows from the inclination, else it is the length."""
    if stated is not None:
        known = np.isfinite(stated)
        if not known.all():
            count = np.count_nonzero(~known)
            warnings.append(msg("Rows whose depth is derived from their length: {count}.", count=count))
        return np.where(known, stated, length - np.interp(length, length[known], (length - stated)[known]))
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
