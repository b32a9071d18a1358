"""The last check of every reading: what no soil has means a wrong unit or column."""

from collections.abc import Mapping

import numpy as np

from geocore.core.arrays import Floats
from geocore.core.messages import msg
from geocore.core.numbers import significant
from geocore.core.units import TO_M, TO_MPA
from geocore.ground.cpt import Doubt
from geocore.ground.readers.axis import axis_unit

# The BRO accepts these ranges. Four times as much is impossible.
DEEPEST_M = 200.0
RANGES_MPA = {"qc": (-1.0, 200.0), "fs": (-0.1, 2.0), "u2": (-1.0, 10.0)}
# These bound the median friction ratio in per cent. A short stretch can be more extreme than a whole CPT.
_LEAST_RATIO, _LEAST_RATIO_IF_SHORT, _MOST_RATIO, _MOST_RATIO_IF_FIRM = 0.2, 0.05, 15.0, 5.0
_SHORT_M, _FIRM_MPA, _SOFTEST_MPA, _HARDEST_MPA = 3.0, 8.0, 0.1, 100.0
_ENOUGH_READINGS = 5
# Each pair is a unit of qc and one of fs, the likeliest mistake first. None leaves the unit as it is.
_OTHER_UNITS = (
    *((None, unit) for unit in ("kPa", "MPa")),
    *((unit, None) for unit in ("kPa", "MPa")),
    *((unit, unit) for unit in ("kPa", "MPa")),
    ("MPa", "kPa"),
    ("bar", None),
    (None, "bar"),
    ("bar", "bar"),
    ("bar", "kPa"),
    ("Pa", "Pa"),
)


def doubts_about(length_m: Floats, stresses: Mapping[str, Floats], units: Mapping[str, str]) -> list[Doubt]:
    """A doubt carries a guess if other units, or qc and fs the other way round, would remove it."""
    doubts = []
    unit, way = axis_unit(units["length"])[0], units["length"].replace(" NAP", ":level").partition(":")[2]
    if doubt := _about_lengths(length_m):
        others = (other for other in ("m", "cm", "mm") if not _about_lengths(length_m * TO_M[other] / TO_M[unit]))
        other = next(others, None)
        doubts.append(doubt._replace(guess={"length_unit": f"{other}:{way}".rstrip(":")} if other else {}))
    is_short = bool(np.ptp(length_m) < _SHORT_M)
    if doubt := _about_cone(stresses["qc"], stresses["fs"], is_short):
        doubts.append(doubt._replace(guess=_cone_guess(stresses["qc"], stresses["fs"], units)))
    if doubt := _about_water(stresses["u2"]):
        is_mended = not _about_water(stresses["u2"] * TO_MPA["kPa"] / TO_MPA[units["u2"]])
        doubts.append(doubt._replace(guess={"u2_unit": "kPa"} if is_mended else {}))
    return doubts


def _cone_guess(qc: Floats, fs: Floats, units: Mapping[str, str]) -> dict[str, str | bool]:
    qc_unit, fs_unit = units["qc"], units.get("fs", "MPa")
    stated_qc, stated_fs = qc / TO_MPA[qc_unit], fs / TO_MPA[fs_unit]
    known = np.isfinite(fs)
    # A swap is likelier than a unit where the column of qc has the small numbers of a friction.
    is_small = known.any() and np.median(stated_qc) * TO_MPA[fs_unit] < 0.5
    if is_small and not _about_cone(stated_fs[known] * TO_MPA[qc_unit], stated_qc[known] * TO_MPA[fs_unit], False):
        return {"swapped": True}
    if np.median(qc) > 0 and np.unique(qc).size > 1 and _is_spike(qc, "qc") | _is_spike(fs, "fs"):
        return {}
    for for_qc, for_fs in _OTHER_UNITS:
        if not _about_cone(stated_qc * TO_MPA[for_qc or qc_unit], stated_fs * TO_MPA[for_fs or fs_unit], False):
            changes = {"qc_unit": (for_qc, qc_unit), "fs_unit": (for_fs if known.any() else None, fs_unit)}
            return {name: new for name, (new, old) in changes.items() if new and new != old}
    return {}


def _is_spike(values: Floats, name: str) -> bool:
    """A few impossible values among sound ones are an unknown void, which no other unit mends."""
    wild = np.abs(values) > 4 * RANGES_MPA[name][1]
    return bool(
        wild.any() and (~wild).any() and np.abs(values[wild]).min() > 20 * np.nanmax([0, *abs(values[~wild])]) > 0
    )


def _impossible(name: str, values: Floats) -> Doubt | None:
    if not (wild := values[np.abs(values) > 4 * RANGES_MPA[name][1]]).size:
        return None
    sentence = msg("{quantity} reaches {value:g} MPa, which no cone measures. Its unit or its void marker is wrong.")
    return Doubt(sentence.format(quantity=name, value=wild[0]), is_impossible=True)


def _about_lengths(length_m: Floats) -> Doubt | None:
    first, last = float(length_m[0]), float(length_m[-1])
    if first < -1 or last > DEEPEST_M:
        sentence = msg("The lengths run from {first:g} to {last:g} m. They must count from the ground, up to 200 m.")
        return Doubt(sentence.format(first=first, last=last), is_impossible=True)
    steps = np.diff(np.unique(length_m))
    if steps.size < 2 * _ENOUGH_READINGS:
        return None
    step = float(np.median(steps))
    is_too_fine = step < 0.0009 or (step < 0.0021 and last - first < 1)
    if is_too_fine or (step >= 1 and last > 100 and np.ptp(steps) < 0.1 * step):
        sentence = msg("The readings lie {step} m apart, down to {last} m, which is unlike any CPT.")
        return Doubt(sentence.format(step=significant(step, 2), last=significant(last, 3)))
    return None


def _about_cone(qc: Floats, fs: Floats, is_short: bool) -> Doubt | None:
    if doubt := _impossible("qc", qc) or _impossible("fs", fs):
        return doubt
    if qc.size < _ENOUGH_READINGS:
        return None
    if (high := float(np.percentile(qc, 90))) > _HARDEST_MPA:
        return Doubt(msg("A tenth of the qc is {qc} MPa or more, which no soil has.", qc=significant(high, 3)))
    if qc.any() and qc.max() < _SOFTEST_MPA:
        return Doubt(msg("The highest qc is {qc} MPa, which is too low for soil.", qc=significant(float(qc.max()), 2)))
    measured = (qc > 1e-9) & (fs > 0)
    ratios, is_firm = 100 * fs[measured] / qc[measured], qc[measured] > _FIRM_MPA
    if ratios.size < _ENOUGH_READINGS:
        return None
    ratio = float(np.median(ratios))
    if not (_LEAST_RATIO_IF_SHORT if is_short else _LEAST_RATIO) <= ratio <= _MOST_RATIO:
        return Doubt(msg("The friction ratio is about {ratio} %, which no soil has.", ratio=significant(ratio, 2)))
    if is_firm.sum() >= 4 * _ENOUGH_READINGS and (ratio := float(np.median(ratios[is_firm]))) > _MOST_RATIO_IF_FIRM:
        sentence = msg("Where qc is over {qc:g} MPa, the friction ratio is about {ratio} %, which no sand has.")
        return Doubt(sentence.format(qc=_FIRM_MPA, ratio=significant(ratio, 2)))
    return None


def _about_water(u2: Floats) -> Doubt | None:
    known = np.abs(u2[np.isfinite(u2)])
    if doubt := _impossible("u2", u2):
        return doubt
    if known.size >= _ENOUGH_READINGS and (high := float(np.percentile(known, 90))) > RANGES_MPA["u2"][1]:
        return Doubt(msg("A tenth of the u2 is {u2} MPa or more, which no soil has.", u2=significant(high, 3)))
    return None
