"""The verdict says the answer in a sentence and a few values, with the notes that go with it."""

import math

from geocore.bearing.inputs import SERVICE_SHARE, BearingInputs
from geocore.bearing.methods.assessment import Assessment
from geocore.bearing.methods.site import Site
from geocore.bearing.result import BearingResult, ChosenPile
from geocore.core.document import Value, computed_value
from geocore.core.messages import arranged, joined, msg
from geocore.core.numbers import fixed, nap
from geocore.piles.classes import AUGER, EDITIONS

_FAILURES = {
    "bearing": msg("A tip at {level} does not carry the design load: the unity check is {unity}."),
    "service_load": msg("A tip at {level} does not carry the service load: the unity check is {unity}."),
    "settlement": msg("A tip at {level} settles too much: the unity check is {unity}."),
}
_ZONE_NOTES = {
    "settling": msg(
        "Unless a level is fixed, the positive zone starts below the ground that settles: going up from "
        "the tip, at the first stretch of peat or of clay under 2 MPa with which the settlement passes 10 "
        "mm, under 10 kPa plus the surcharge. This rule is geocore's own."
    ),
    "deepest_soft_layer": msg(
        "Unless a level is fixed, the positive zone starts at the bottom of the deepest soft layer above "
        "the tip: peat, or clay under 2 MPa, at least 0.2 m thick."
    ),
}


def method(inputs: BearingInputs) -> str:
    edition = EDITIONS[inputs.edition]
    if inputs.method == "sheet":
        return msg("Koppejan on typed averages, as the original sheet; factors of {edition}", edition=edition)
    return msg("Koppejan on CPTs; {edition}", edition=edition)


def answer(result: BearingResult) -> str:
    if result.assessment is not None:
        return _site_answer(result, result.assessment)
    assert result.chosen is not None
    return _typed_answer(result, result.chosen)


def headline(result: BearingResult) -> list[Value]:
    if result.assessment is not None:
        return _site_values(result, result.assessment)
    assert result.chosen is not None
    return _typed_values(result, result.chosen)


def _failure(result: BearingResult, level_m: float) -> list[str]:
    """The worst check gets a sentence if it fails."""
    worst = max(result.checks, key=lambda check: check.severity, default=None)
    if worst is None or worst.passes:
        return []
    if worst.unity is None:
        return [msg("With a tip at {level}, the negative friction takes all of the resistance.", level=nap(level_m))]
    return [_FAILURES[worst.kind].format(level=nap(level_m), unity=worst.unity_text)]


def _typed_answer(result: BearingResult, pile: ChosenPile) -> str:
    level, resistance = nap(pile.tip_level_m), fixed(pile.design_resistance_kn, 0)
    sentence = msg(
        "With its tip at {level}, the pile has a design resistance of {resistance} kN.",
        level=level,
        resistance=resistance,
    )
    return joined([*_failure(result, pile.tip_level_m), sentence])


def _typed_values(result: BearingResult, pile: ChosenPile) -> list[Value]:
    absent = msg("no load") if result.inputs.service_load is None else msg("fails")
    return [
        computed_value("tip_resistance_cal_kn", msg("Tip Rb;cal"), pile.sheet["R_b;cal"], "kN"),
        computed_value("shaft_resistance_cal_kn", msg("Shaft Rs;cal"), pile.sheet["R_s;cal"], "kN"),
        computed_value("design_resistance_kn", msg("Design Rc;d"), pile.sheet["R_c;d"], "kN"),
        Value("head_settlement_mm", msg("Head settlement s1"), pile.head_settlement_mm, "mm", 1, absent),
    ]


def _site_answer(result: BearingResult, assessment: Assessment) -> str:
    inputs, site, required = result.inputs, assessment.site, assessment.required
    level_m = float(site.tip_levels_m[result.tip])
    is_typed = inputs.tip_level_m is not None and result.tip != required
    failure = _failure(result, level_m) if is_typed or inputs.design_load_kn is None else []
    if failure:
        sentences = [*failure, *_governing(assessment, result.tip), _requirement_sentence(assessment)]
    else:
        sentences = [
            _requirement_sentence(assessment),
            *_governing(assessment, result.tip if required is None else required),
        ]
        if is_typed and math.isnan(site.net_kn[result.tip]):
            sentences.insert(0, msg("At {level}, the site has no value.", level=nap(level_m)))
        elif is_typed and assessment.passing[result.tip]:
            sentences.insert(0, msg("A tip at {level} carries the load.", level=nap(level_m)))
    if len(inputs.piles) > 1:
        sentences.append(msg("Pile: {pile}.", pile=inputs.pile))
    return joined(sentences)


def _governing(assessment: Assessment, tip: int) -> list[str]:
    if (group := assessment.site.pooled_group(tip)) and not assessment.settles_most(tip):
        return [msg("The pooled value of “{group}” governs.", group=group.name)]
    name = assessment.governing(tip)
    return [msg("{cpt} governs.", cpt=name)] if name and len(assessment.site.cpts) > 1 else []


def _requirement_sentence(assessment: Assessment) -> str:
    site, required, asked = assessment.site, assessment.required, assessment.requirement
    if asked.design_load_kn is None:
        return msg("Give a design load to get the required tip level.")
    load, carried = fixed(asked.design_load_kn, 0), site.highest_carrying(asked.design_load_kn)
    if required is not None:
        level = nap(site.tip_levels_m[required])
        if carried == required:
            return msg("A design load of {load} kN needs a tip at {level}.", load=load, level=level)
        if assessment.passing[:required].any():
            return msg(
                "A design load of {load} kN needs a tip at {level}, below the ground that will settle.",
                load=load,
                level=level,
            )
        if asked.settlement_limit_mm is None:
            return msg(
                "A design load of {load} kN needs a tip at {level}, to carry the service load too.",
                load=load,
                level=level,
            )
        return msg(
            "A design load of {load} kN needs a tip at {level}, to limit the settlement.", load=load, level=level
        )
    if assessment.passing.any():
        level = nap(site.tip_levels_m[assessment.nearest_tip])
        return msg(
            "A tip at {level} carries {load} kN, but stands above ground that will settle, so no level is proposed.",
            level=level,
            load=load,
        )
    if carried is not None:
        return msg("No tip level in the range both carries {load} kN and settles little enough.", load=load)
    return msg("No tip level in the range carries {load} kN.", load=load)


def _site_values(result: BearingResult, assessment: Assessment) -> list[Value]:
    site, is_loaded = assessment.site, result.inputs.design_load_kn is not None
    net_kn, settlement_mm = float(site.net_kn[result.tip]), float(assessment.largest_settlement_mm[result.tip])
    return [
        Value(
            "required_tip_level_m",
            msg("Required tip level"),
            result.required_tip_level_m,
            "m NAP",
            2,
            leading=is_loaded,
        ),
        Value("tip_level_m", msg("Tip level shown"), float(site.tip_levels_m[result.tip]), "m NAP", 2),
        Value(
            "net_design_resistance_kn",
            msg("Site's Rc;net;d there"),
            None if math.isnan(net_kn) else net_kn,
            "kN",
            safe_side="down",
        ),
        Value(
            "settlement_mm",
            msg("Largest s1 + s2 there"),
            settlement_mm if math.isfinite(settlement_mm) else None,
            "mm",
            1,
            absent=msg("fails") if settlement_mm == math.inf else msg("none"),
            leading=not math.isnan(settlement_mm),
        ),
    ]


def notes(inputs: BearingInputs, site: Site | None) -> list[str]:
    found = [
        msg(
            "The text of NEN 9997-1 was not available. The method follows D-Foundations and PileCore, and is "
            "tested against their results. The pile's own strength and buckling are not checked."
        )
    ]
    if site is None:
        return [
            *found,
            msg("Negative skin friction is left out, as in the original sheet."),
            msg("The sheet does not print EA. In the example, it is chosen to fit the sheet's head settlements."),
        ]
    if inputs.zone_boundary_m is None:
        found.append(_ZONE_NOTES[inputs.zone_rule])
    else:
        level = nap(inputs.zone_boundary_m)
        found.append(
            msg("Unless it is fixed per CPT, the positive zone starts at {level}, as typed for the site.", level=level)
        )
    if inputs.friction.negative != "none":
        found.append(msg("Negative friction acts above that level."))
    if inputs.service_load_kn is None and inputs.design_load_kn is not None:
        found.append(msg("The service load is taken as {share:g} times the design load.", share=SERVICE_SHARE))
    if (inputs.pile.type, inputs.edition) == (AUGER, "2017"):
        found.append(
            msg("For an auger pile, the 2017 edition limits qc in zone III to 2 MPa. No oracle tests that limit.")
        )
    if inputs.pile.type.startswith("M") and inputs.edition == "2025" and inputs.pile.curve is None:
        found.append(msg("The 2025 settlement curve of micro piles was not found. The 2017 one is used."))
    found.append(
        msg("In coarse sand and gravel the standard may ask for a lower αs. None is applied: give your own αs.")
    )
    return found + [
        arranged("{cpt}: {note}", cpt=name, note=note) for name, cpt in site.cpts.items() for note in cpt.profile.notes
    ]


def recalled(inputs: BearingInputs) -> list[str]:
    if inputs.method == "cpts" and inputs.friction.high_weights and inputs.friction.negative in ("single", "group"):
        return [msg("that negative friction takes the high unit weights of table 2.b")]
    return []
