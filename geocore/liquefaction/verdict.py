"""The answer of a liquefaction calculation: its sentence, its figures and its check."""

import math
from dataclasses import replace

import numpy as np

from geocore.core.document import Check, Value, computed_value
from geocore.core.formula import Expr
from geocore.core.numbers import fixed
from geocore.liquefaction.assessment import Assessment
from geocore.liquefaction.boulanger_idriss import GRAVITY_M_S2
from geocore.liquefaction.calculate import LiquefactionResult
from geocore.liquefaction.chain import Chain
from geocore.vibrations.prediction import FARTHEST_M, Prediction
from geocore.vibrations.wording import distance_text, distance_value

MOST_FS = 2.0


def answer(result: LiquefactionResult) -> str:
    if result.site.governing.band is None:
        found = _without_band(result)
    else:
        found = _on_an_earthquake(result) if result.prediction is None else _on_driving(result, result.prediction)
    if result.inputs.has_load:
        return found
    if result.prediction is None:
        return f"{found} For a verdict, give the acceleration."
    return f"{found} For a verdict, give the planned distance."


def _without_band(result: LiquefactionResult) -> str:
    inputs, found = result.inputs, list(result.site.assessed.values())
    if not any(one.capacity.liquefiable.any() for one in found):
        return "The data show no sand under water, so nothing in them can liquefy."
    if all(np.isnan(one.critical_m_s2).all() for one in found):
        return f"The sand under water lies below the depth limit of {inputs.depth_limit_m:g} m."
    return f"No band of sand under water is {inputs.least_thickness_m:g} m thick."


def _on_driving(result: LiquefactionResult, prediction: Prediction) -> str:
    found, name, planned_m = result.site.governing, result.governing_cpt, result.inputs.distance_m
    safe_m, standard_m = (result.distance_for(found, one) for one in (prediction, prediction.standard))
    if safe_m == math.inf:
        safe = f"No distance up to {FARTHEST_M:g} m is safe."
    elif _needs_both_distances(result) and standard_m > safe_m:
        near, far = distance_text(safe_m), distance_text(standard_m)
        safe = f"Safe beyond {near} at {prediction.confidence} %, and {far} at 95 %."
    else:
        safe = f"Safe beyond {distance_text(safe_m)} at {prediction.confidence} %."
    if planned_m is None:
        return f"{safe} {name} governs."
    fs = _fs_text(result)
    if not result.checks[0].passes:
        return f"Not at {planned_m:g} m: FSliq is {fs} at {name}. {safe}"
    if len(result.site.assessed) == 1:
        return f"At {planned_m:g} m, FSliq is {fs} at {name}. {safe}"
    return f"At {planned_m:g} m, FSliq is {fs} at {name}, which governs. {safe}"


def _needs_both_distances(result: LiquefactionResult) -> bool:
    """Not where the user judges at 50 %, or a reservation already gives both."""
    is_said = any(reservation.kind == "low_confidence" for reservation in result.reservations)
    return result.driving is not None and not result.driving.is_confidence_chosen and not is_said


def _on_an_earthquake(result: LiquefactionResult) -> str:
    inputs, name = result.inputs, result.governing_cpt
    allowed = _allowed_pga(result, None).text
    if inputs.pga_g is None:
        return f"At M {inputs.magnitude:g}, the sand takes {allowed}. {name} governs."
    fs, load = _fs_text(result), f"{inputs.pga_g:g} g"
    if not result.checks[0].passes:
        return f"Not under {load} and M {inputs.magnitude:g}: FSliq is {fs} at {name}. Safe up to {allowed}."
    return f"Under {load} and M {inputs.magnitude:g}, FSliq is {fs} at {name}, which governs. Safe up to {allowed}."


def _fs_text(result: LiquefactionResult) -> str:
    value = _fs_value(result, result.site.governing, "", "", None)
    return f"over {MOST_FS:g}" if value.value is None else value.text


def basis(result: LiquefactionResult) -> str:
    if (band := result.site.governing.band) is None:
        return ""
    governing = f"Governing: {band.name}, {fixed(band.top_level_m, 2)} to {fixed(band.bottom_level_m, 2)} m NAP."
    if result.site.governing.profile.trace is None:
        return f"{governing} The verdict covers this layer table alone."
    count = len(result.site.assessed)
    return governing if count == 1 else f"{governing} The verdict covers {count} CPTs."


def checks(result: LiquefactionResult, formulas: Chain) -> list[Check]:
    allowed = formulas.allowed(result.site.governing)
    return [replace(check, formula=allowed and formulas.acceleration / allowed) for check in result.checks]


def headline(result: LiquefactionResult, formulas: Chain) -> list[Value]:
    """First the shown profile's values, under their released keys. The site's values lead on screen."""
    of_shown, of_site = (_values(result, one, formulas) for one in (result.main, result.site.governing))
    shown = [replace(value, label=f"{value.label} ({result.profile.name})", leading=False) for value in of_shown]
    site = [replace(value, key=f"site_{value.key}", formerly=value.key) for value in of_site]
    if result.prediction is None:
        return [*shown, site[0], _allowed_pga(result, formulas), *_worst_severity(result)]
    load = formulas.acceleration if result.inputs.has_load else None
    label = f"Acceleration at {result.distance_m:g} m" if load else "Acceleration"
    acceleration = replace(computed_value("acceleration_m_s2", label, load, "m/s²", 2), leading=False)
    return [*shown, acceleration, *site]


def _values(result: LiquefactionResult, found: Assessment, formulas: Chain) -> list[Value]:
    if (prediction := result.prediction) is None:
        fs = _fs_value(result, found, "governing_fs", "Governing FSliq", formulas.governing_fs(found))
        return [fs, *_severity(result, found)]
    label = f"FSliq at {result.distance_m:g} m" if result.inputs.has_load else "FSliq"
    return [
        *(
            distance_value(key, name, result.distance_for(found, one), formulas.safe_distance(found, one))
            for key, name, one in (
                ("safe_distance_m", "Safe distance", prediction),
                ("safe_distance_95_m", prediction.standard_label, prediction.standard),
            )
        ),
        _fs_value(result, found, "governing_fs", label, formulas.governing_fs(found)),
    ]


def _fs_value(result: LiquefactionResult, found: Assessment, key: str, label: str, formula: Expr | None) -> Value:
    fs = result.fs_of(found)
    if fs is None:
        return Value(key, label, None, decimals=2, leading=result.inputs.has_load)
    fails = fs < result.inputs.required_fs <= round(fs, 2)
    known = None if fs > MOST_FS else fs
    return Value(key, label, known, "", 2, f"> {MOST_FS:g}", "down" if fails else "nearest", formula)


def _allowed_pga(result: LiquefactionResult, formulas: Chain | None) -> Value:
    found = result.site.governing
    allowed = formulas.allowed(found) if formulas else None
    pga_g = None if found.band is None else found.governing_m_s2 / result.inputs.required_fs / GRAVITY_M_S2
    return Value(
        "site_allowed_pga_g", "Safe up to", pga_g, "g", 3, "no limit", "down", allowed and allowed / GRAVITY_M_S2
    )


def _severity(result: LiquefactionResult, found: Assessment) -> list[Value]:
    severity, is_known = found.severity(result.acceleration_m_s2), result.inputs.has_load
    values = [
        Value("lpi", "LPI", severity.lpi, decimals=1),
        Value("lsn", "LSN", severity.lsn, decimals=1),
        Value("settlement_mm", "Settlement", severity.settlement_mm, "mm"),
    ]
    return values if is_known else [replace(value, value=None, leading=False) for value in values]


def _worst_severity(result: LiquefactionResult) -> list[Value]:
    """The CPT with the lowest FSliq need not settle most."""
    lpi, _, settlement = (
        max(values, key=lambda value: value.value or 0)
        for values in zip(*(_severity(result, one) for one in result.site.assessed.values()), strict=True)
    )
    return [
        replace(lpi, key="site_lpi", label="Highest LPI", formerly="lpi"),
        replace(settlement, key="site_settlement_mm", label="Most settlement", formerly="settlement_mm"),
    ]
