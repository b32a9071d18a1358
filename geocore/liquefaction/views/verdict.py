"""The answer of a liquefaction calculation: its sentence, its figures, its check and its notes."""

import math
from dataclasses import replace

import numpy as np

from geocore.core.document import Check, Slip, Value, computed_value
from geocore.core.formula import Expr
from geocore.core.messages import arranged, joined, msg, plural
from geocore.core.numbers import fixed
from geocore.liquefaction.inputs import IC_RULES, METHODS
from geocore.liquefaction.methods.assessment import Assessment, Demand
from geocore.liquefaction.methods.boulanger_idriss import GRAVITY_M_S2
from geocore.liquefaction.methods.reservations.thin_bands import thin_bands_together
from geocore.liquefaction.methods.reservations.unknown_ground import unknown_ground
from geocore.liquefaction.result import LiquefactionResult
from geocore.vibrations.methods.distances import FARTHEST_M, distance_text
from geocore.vibrations.methods.prediction import Prediction
from geocore.vibrations.views.verdict import distance_value

MOST_FS = 2.0
ABOVE_MOST_FS = arranged("> {most:g}", most=MOST_FS)
_DRIVING_NOTE = msg(
    "This is an earthquake method, and for pile driving it is outside its calibration. It assumes a "
    "soil column shaken as a whole for some 15 cycles; pile driving gives thousands, with waves a few "
    "metres long. In the IJmuiden trial it predicted liquefaction to about 14 m, and no slide "
    "occurred. The acceleration is taken as horizontal and the same at every depth."
)


def method(result: LiquefactionResult) -> str:
    inputs = result.inputs
    found = METHODS[inputs.method]
    if not result.site.governing.points.are_layers:
        found = msg("{method} per reading, Ic by {rule}", method=found, rule=IC_RULES[inputs.triggering.ic_rule])
    if result.prediction is None:
        return found
    return msg("{method}; vibration by {prediction}", method=found, prediction=result.prediction)


def answer(result: LiquefactionResult) -> str:
    if result.site.governing.band is None:
        found = _without_band(result)
    else:
        found = _on_an_earthquake(result) if result.prediction is None else _on_driving(result, result.prediction)
        found = joined([found, *_left_out_of_the_safe_figure(result)])
    if result.inputs.has_load:
        return found
    if result.prediction is None:
        return joined([found, msg("For a verdict, give the acceleration.")])
    return joined([found, msg("For a verdict, give the planned distance.")])


def _left_out_of_the_safe_figure(result: LiquefactionResult) -> list[str]:
    """Ground that is harmless under the given load need not be so at the safe distance or acceleration."""
    site, required_fs = result.site, result.inputs.required_fs
    at_limit = Demand(site.governing.governing_m_s2 / required_fs, required_fs, is_given=False)
    kinds = {reservation.kind for reservation in unknown_ground(site, at_limit)}
    found = []
    if kinds & {"unmeasured_ground", "no_sleeve_friction", "early_end"}:
        found.append(msg("That is for the measured ground only."))
    if "cut_band" in kinds or thin_bands_together(site, at_limit, is_driving=result.prediction is not None):
        found.append(msg("Thin bands fall short sooner."))
    return found


def _without_band(result: LiquefactionResult) -> str:
    inputs, found = result.inputs, list(result.site.assessed.values())
    if not any(one.capacity.liquefiable.any() for one in found):
        return msg("The data show no sand under water, so nothing in them can liquefy.")
    if all(np.isnan(one.critical_m_s2).all() for one in found):
        return msg(
            "The sand under water lies below the depth limit of {depth_limit:g} m.", depth_limit=inputs.depth_limit_m
        )
    if inputs.depth_limit_m is not None:
        return msg(
            "Down to {depth_limit:g} m, no band of sand under water is {least_thickness:g} m thick.",
            depth_limit=inputs.depth_limit_m,
            least_thickness=inputs.least_thickness_m,
        )
    return msg(
        "The data show no band of sand under water that is {least_thickness:g} m thick.",
        least_thickness=inputs.least_thickness_m,
    )


def _on_driving(result: LiquefactionResult, prediction: Prediction) -> str:
    found, name, planned_m = result.site.governing, result.governing_cpt, result.inputs.distance_m
    safe_m, standard_m = (result.distance_for(found, one) for one in (prediction, prediction.standard))
    if safe_m == math.inf:
        safe = msg("No distance up to {farthest:g} m is safe.", farthest=FARTHEST_M)
    elif _needs_both_distances(result) and standard_m > safe_m:
        near, far = distance_text(safe_m), distance_text(standard_m)
        safe = msg(
            "Safe beyond {near} at {confidence} %, and {far} at 95 %.",
            near=near,
            confidence=prediction.confidence,
            far=far,
        )
    else:
        safe = msg(
            "Safe beyond {safe} at {confidence} %.", safe=distance_text(safe_m), confidence=prediction.confidence
        )
    if planned_m is None:
        return joined([safe, msg("{name} governs.", name=name)])
    fs = _fs_text(result)
    if not result.checks[0].passes:
        return joined(
            [msg("Not at {planned:g} m: FSliq is {fs} at {name}.", planned=planned_m, fs=fs, name=name), safe]
        )
    if len(result.site.assessed) == 1:
        return joined([msg("At {planned:g} m, FSliq is {fs} at {name}.", planned=planned_m, fs=fs, name=name), safe])
    return joined(
        [msg("At {planned:g} m, FSliq is {fs} at {name}, which governs.", planned=planned_m, fs=fs, name=name), safe]
    )


def _needs_both_distances(result: LiquefactionResult) -> bool:
    """One is enough where the user judges at 50 %, or where a reservation already gives both."""
    is_said = any(reservation.kind == "low_confidence" for reservation in result.reservations)
    return result.driving is not None and not result.driving.is_confidence_chosen and not is_said


def _on_an_earthquake(result: LiquefactionResult) -> str:
    inputs, name = result.inputs, result.governing_cpt
    allowed = _allowed_pga(result).text
    if inputs.pga_g is None:
        return msg(
            "At M {magnitude:g}, the sand takes {allowed}. {name} governs.",
            magnitude=inputs.magnitude,
            allowed=allowed,
            name=name,
        )
    fs, pga = _fs_text(result), inputs.pga_g
    if not result.checks[0].passes:
        return msg(
            "Not under {pga:g} g and M {magnitude:g}: FSliq is {fs} at {name}. Safe up to {allowed}.",
            pga=pga,
            magnitude=inputs.magnitude,
            fs=fs,
            name=name,
            allowed=allowed,
        )
    return msg(
        "Under {pga:g} g and M {magnitude:g}, FSliq is {fs} at {name}, which governs. Safe up to {allowed}.",
        pga=pga,
        magnitude=inputs.magnitude,
        fs=fs,
        name=name,
        allowed=allowed,
    )


def _fs_text(result: LiquefactionResult) -> str:
    value = _fs_value(result, result.site.governing, "", "", None)
    return msg("over {most:g}", most=MOST_FS) if value.value is None else value.text


def basis(result: LiquefactionResult) -> str:
    if (band := result.site.governing.band) is None:
        return ""
    governing = msg(
        "Governing: {layer}, {top} to {bottom} m NAP.",
        layer=band.name,
        top=fixed(band.top_level_m, 2),
        bottom=fixed(band.bottom_level_m, 2),
    )
    if result.site.governing.profile.trace is None:
        return joined([governing, msg("The verdict covers this layer table alone.")])
    count = len(result.site.assessed)
    if count == 1:
        return governing
    return joined([governing, plural("The verdict covers {count} CPT.", "The verdict covers {count} CPTs.", count)])


def checks(result: LiquefactionResult) -> list[Check]:
    allowed = result.formulas.allowed(result.site.governing)
    return [replace(check, formula=allowed and result.formulas.acceleration / allowed) for check in result.checks]


def headline(result: LiquefactionResult) -> list[Value]:
    """The shown profile's values come first, under their released keys. The site's values lead on screen."""
    of_site = _values(result, result.site.governing)
    of_shown = of_site if result.main is result.site.governing else _values(result, result.main)
    shown = [
        replace(value, label=arranged("{label} ({name})", label=value.label, name=result.profile.name), leading=False)
        for value in of_shown
    ]
    site = [replace(value, key=f"site_{value.key}", formerly=value.key) for value in of_site]
    if result.prediction is None:
        return [*shown, site[0], _allowed_pga(result), *_worst_severity(result)]
    load = result.formulas.acceleration if result.inputs.has_load else None
    label = msg("Acceleration at {distance:g} m", distance=result.distance_m) if load else msg("Acceleration")
    acceleration = replace(computed_value("acceleration_m_s2", label, load, "m/s²", 2), leading=False)
    return [*shown, acceleration, *site]


def _values(result: LiquefactionResult, found: Assessment) -> list[Value]:
    if (prediction := result.prediction) is None:
        fs = _fs_value(result, found, "governing_fs", msg("Governing FSliq"), result.formulas.governing_fs(found))
        return [fs, *_severity(result, found)]
    label = msg("FSliq at {distance:g} m", distance=result.distance_m) if result.inputs.has_load else "FSliq"
    return [
        *(
            distance_value(key, name, result.distance_for(found, one), result.formulas.safe_distance(found, one))
            for key, name, one in (
                ("safe_distance_m", msg("Safe distance"), prediction),
                ("safe_distance_95_m", prediction.standard_label, prediction.standard),
            )
        ),
        _fs_value(result, found, "governing_fs", label, result.formulas.governing_fs(found)),
    ]


def _fs_value(result: LiquefactionResult, found: Assessment, key: str, label: str, formula: Expr | None) -> Value:
    fs = result.fs_of(found)
    if fs is None:
        return Value(key, label, None, decimals=2, leading=result.inputs.has_load)
    fails = fs < result.inputs.required_fs <= round(fs, 2)
    known = None if fs > MOST_FS else fs
    return Value(key, label, known, "", 2, ABOVE_MOST_FS, "down" if fails else "nearest", formula)


def _allowed_pga(result: LiquefactionResult) -> Value:
    found = result.site.governing
    allowed = result.formulas.allowed(found)
    pga_g = None if found.band is None else found.governing_m_s2 / result.inputs.required_fs / GRAVITY_M_S2
    return Value(
        "site_allowed_pga_g",
        msg("Safe up to"),
        pga_g,
        "g",
        3,
        msg("no limit"),
        "down",
        allowed and allowed / GRAVITY_M_S2,
    )


def _severity(result: LiquefactionResult, found: Assessment) -> list[Value]:
    severity, is_known = result.severity_of(found), result.inputs.has_load
    values = [
        Value("lpi", "LPI", severity.lpi, decimals=1),
        Value("lsn", "LSN", severity.lsn, decimals=1),
        Value("settlement_mm", msg("Settlement"), severity.settlement_mm, "mm"),
    ]
    return values if is_known else [replace(value, value=None, leading=False) for value in values]


def _worst_severity(result: LiquefactionResult) -> list[Value]:
    """The CPT with the lowest FSliq need not settle most."""
    lpi, _, settlement = (
        max(values, key=lambda value: value.value or 0)
        for values in zip(*(_severity(result, one) for one in result.site.assessed.values()), strict=True)
    )
    return [
        replace(lpi, key="site_lpi", label=msg("Highest LPI"), formerly="lpi"),
        replace(settlement, key="site_settlement_mm", label=msg("Most settlement"), formerly="settlement_mm"),
    ]


def recalled(result: LiquefactionResult) -> list[str]:
    names = [msg("the two curves behind the excess pore pressure")]
    if result.prediction is None:
        names.append(msg("the classes of LPI and LSN"))
    else:
        names += result.prediction.standard.recalled
    if result.slide is not None:
        names.append(msg("the profile after a slide, the limits for fine sand and the exponents of the probabilities"))
    return names


def slips(result: LiquefactionResult) -> list[Slip]:
    if result.inputs.method != "sheet" or result.main.band is None:
        return []

    def outcome(found: Assessment | None) -> str:
        if found is None or found.band is None:
            return msg("no governing layer") if found else msg("no result")
        fs = fixed(found.governing_m_s2 / result.acceleration_m_s2, 2)
        if result.prediction is None:
            return msg("FS {fs}", fs=fs)
        return msg("{distance} (FS {fs})", distance=distance_text(result.distance_for(found, result.prediction)), fs=fs)

    outcomes = msg(
        "The sheet gives {sheet}; with the right stresses, {repaired}; by Boulanger & Idriss 2014, {published}.",
        sheet=outcome(result.main),
        repaired=outcome(result.opinions.get("sheet_repaired")),
        published=outcome(result.opinions.get("bi2014")),
    )
    return [
        Slip(
            outcomes,
            msg("Under water, the sheet's total and effective stress are both too high by the water pressure."),
        )
    ]


def notes(result: LiquefactionResult) -> list[str]:
    where = result.main.points
    if result.prediction is None:
        found = [_classes(result)] if result.inputs.has_load else []
    else:
        found = [_DRIVING_NOTE, *result.prediction.notes]
    found.append(msg("The probability covers the model's uncertainty only. The excess pore pressure ignores drainage."))
    if not where.are_layers:
        found.append(msg("A reading without fs takes it from its neighbours, if one lies within 0.125 m."))
    if result.profile.open_water_kpa:
        found.append(msg("The open water above the bed is left out of both the total stress and the pore pressure."))
    if result.inputs.method == "bi2014" and where.are_layers and np.isnan(where.fs_kpa[where.granular]).any():
        found.append(msg("A sand layer without fs is taken as clean sand."))
    if skipped := np.count_nonzero(~result.main.capacity.valid & where.wet & (where.granular | (not where.are_layers))):
        found.append(
            msg(
                "Points under water without an FS, for lack of qc, fs or effective stress, or too dense: {skipped}.",
                skipped=skipped,
            )
        )
    return [*found, *result.profile.notes]


def _classes(result: LiquefactionResult) -> str:
    found, limits = result.severity_of(result.main), result.inputs.estimates
    lpi = (
        msg("very high")
        if found.lpi > limits.lpi_very_high
        else msg("high")
        if found.lpi >= limits.lpi_high
        else msg("low")
    )
    lsn = (
        msg("severe")
        if found.lsn > limits.lsn_severe
        else msg("moderate")
        if found.lsn >= limits.lsn_moderate
        else msg("minor")
    )
    return msg(
        "At {name}, the class by LPI is {lpi}, and by LSN {lsn}. Both count thin bands too.",
        name=result.profile.name,
        lpi=lpi,
        lsn=lsn,
    )
