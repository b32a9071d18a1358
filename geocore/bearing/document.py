"""A BearingResult as a Document."""

import math

from geocore.bearing import pile_views, site_views
from geocore.bearing.calculate import BearingResult, ChosenPile
from geocore.bearing.remarks import notes, recalled
from geocore.bearing.requirement import BEARING, SERVICE_LOAD, SETTLEMENT, Assessment
from geocore.bearing.site import worked_group
from geocore.core.document import Block, Document, Value, View, computed_value
from geocore.core.numbers import fixed, nap
from geocore.core.verdict import concluded
from geocore.piles.classes import EDITIONS
from geocore.piles.tables import reduction_table

_SETTLEMENT, _WORKED = "Load–settlement", "Worked calculation"
_FAILURES = {
    BEARING: "A tip at {level} does not carry the design load: the unity check is {unity}.",
    SERVICE_LOAD: "A tip at {level} does not carry the service load: the unity check is {unity}.",
    SETTLEMENT: "A tip at {level} settles too much: the unity check is {unity}.",
}


def document(result: BearingResult) -> Document:
    inputs = result.inputs
    if result.assessment is None:
        assert result.chosen is not None
        method = f"Koppejan on typed averages, as the original sheet; factors of {EDITIONS[inputs.edition]}"
        answer, headline = _typed_answer(result, result.chosen)
    else:
        method = f"Koppejan on CPTs; {EDITIONS[inputs.edition]}"
        answer, headline = _site_answer(result, result.assessment), _site_values(result, result.assessment)
    return concluded(
        method,
        answer,
        headline,
        _views(result),
        checks=result.checks,
        reservations=result.reservations,
        warnings=result.warnings,
        notes=notes(inputs, result.site),
        recalled=recalled(inputs),
    )


def _failure(result: BearingResult, level_m: float) -> list[str]:
    """The sentence on the worst check, if that fails."""
    worst = max(result.checks, key=lambda check: check.severity, default=None)
    if worst is None or worst.passes:
        return []
    if worst.unity is None:
        return [f"With a tip at {nap(level_m)}, the negative friction takes all of the resistance."]
    return [_FAILURES[worst.label].format(level=nap(level_m), unity=worst.unity_text)]


def _typed_answer(result: BearingResult, pile: ChosenPile) -> tuple[str, list[Value]]:
    verdict = (
        f"With its tip at {nap(pile.tip_level_m)}, the pile has a design resistance of "
        f"{fixed(pile.design_resistance_kn, 0)} kN."
    )
    absent = "no load" if result.inputs.service_load is None else "fails"
    return " ".join([*_failure(result, pile.tip_level_m), verdict]), [
        computed_value("tip_resistance_cal_kn", "Tip Rb;cal", pile.sheet["R_b;cal"], "kN"),
        computed_value("shaft_resistance_cal_kn", "Shaft Rs;cal", pile.sheet["R_s;cal"], "kN"),
        computed_value("design_resistance_kn", "Design Rc;d", pile.sheet["R_c;d"], "kN"),
        Value("head_settlement_mm", "Head settlement s1", pile.head_settlement_mm, "mm", 1, absent),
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
            sentences.insert(0, f"At {nap(level_m)}, the site has no value.")
        elif is_typed and assessment.passing[result.tip]:
            sentences.insert(0, f"A tip at {nap(level_m)} carries the load.")
    if len(inputs.piles) > 1:
        sentences.append(f"Pile: {inputs.pile}.")
    return " ".join(sentences)


def _governing(assessment: Assessment, tip: int) -> list[str]:
    if (group := assessment.site.pooled_group(tip)) and not assessment.settles_most(tip):
        return [f"The pooled value of “{group.name}” governs."]
    name = assessment.governing(tip)
    return [f"{name} governs."] if name and len(assessment.site.cpts) > 1 else []


def _requirement_sentence(assessment: Assessment) -> str:
    site, required, asked = assessment.site, assessment.required, assessment.requirement
    if asked.design_load_kn is None:
        return "Give a design load to get the required tip level."
    load, carried = fixed(asked.design_load_kn, 0), site.required(asked.design_load_kn)
    if required is not None:
        level = nap(site.tip_levels_m[required])
        if carried == required:
            return f"A design load of {load} kN needs a tip at {level}."
        if assessment.passing[:required].any():
            return f"A design load of {load} kN needs a tip at {level}, below the ground that will settle."
        if asked.settlement_limit_mm is None:
            return f"A design load of {load} kN needs a tip at {level}, to carry the service load too."
        return f"A design load of {load} kN needs a tip at {level}, to limit the settlement."
    if assessment.passing.any():
        level = nap(site.tip_levels_m[assessment.nearest_tip])
        return f"A tip at {level} carries {load} kN, but stands above ground that will settle, so no level is proposed."
    if carried is not None:
        return f"No tip level in the range both carries {load} kN and settles little enough."
    return f"No tip level in the range carries {load} kN."


def _site_values(result: BearingResult, assessment: Assessment) -> list[Value]:
    site, is_loaded = assessment.site, result.inputs.design_load_kn is not None
    net_kn, settlement_mm = float(site.net_kn[result.tip]), float(assessment.largest_settlement_mm[result.tip])
    return [
        Value("required_tip_level_m", "Required tip level", result.required_tip_level_m, "m NAP", 2, leading=is_loaded),
        Value("tip_level_m", "Tip level shown", float(site.tip_levels_m[result.tip]), "m NAP", 2),
        Value(
            "net_design_resistance_kn",
            "Site's Rc;net;d there",
            None if math.isnan(net_kn) else net_kn,
            "kN",
            safe_side="down",
        ),
        Value(
            "settlement_mm",
            "Largest s1 + s2 there",
            settlement_mm if math.isfinite(settlement_mm) else None,
            "mm",
            1,
            absent="fails" if settlement_mm == math.inf else "none",
            leading=not math.isnan(settlement_mm),
        ),
    ]


def _views(result: BearingResult) -> list[View]:
    site, pile = result.site, result.chosen
    settlement, worked = [], []
    if pile is not None:
        plot = pile_views.load_settlement_plot(result.inputs, pile)
        settlement = [View(_SETTLEMENT, [plot, *pile_views.load_settlement_tables(pile)])]
        worked = [View(_WORKED, _worked(result, pile))]
    if site is None or result.assessment is None:
        return settlement + worked
    tables = [
        site_views.site_table(result, site, (_SETTLEMENT, _WORKED)),
        site_views.per_cpt_table(result, result.assessment),
        *(site_views.group_table(result, site, group) for group in site.groups),
    ]
    curves: list[Block] = [*site_views.level_plots(result, site)]
    if len(site.cpts) > 1 and (plan := site_views.plan_plot(result, site)):
        curves.append(plan)
    first = [View("Table", tables), *settlement] if len(site.cpts) > 1 else [*settlement, View("Table", tables)]
    compared = site_views.comparison(result, result.assessment)
    return [*first, View("Curves and plan", curves), View("Compare", compared), *worked]


def _worked(result: BearingResult, pile: ChosenPile) -> list[Block]:
    site, blocks = result.site, list[Block]([pile.sheet])
    if site is not None and pile.cpt is not None:
        found = site.cpts[pile.cpt]
        koppejan_zones, friction_zones = pile_views.zone_plots(found, pile)
        blocks = [koppejan_zones, pile.sheet, friction_zones, pile_views.shaft_table(found, pile)]
        blocks += pile_views.soft_ground_table(found) + reduction_table(found.profile, result.inputs.works)
        if group := site.pooled_group(result.tip):
            title = f"The group “{group.name}”, pooled, with the tip at {nap(pile.tip_level_m)}"
            blocks.append(worked_group(group, result.tip, result.inputs.gamma_r, title))
    return blocks if pile.settlement is None else [*blocks, pile.settlement]
