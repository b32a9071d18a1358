"""A BearingResult as a Document."""

import math

from geocore.bearing import pile_views, site_views
from geocore.bearing.calculate import BearingResult, ChosenPile
from geocore.bearing.remarks import notes
from geocore.bearing.site import Site, worked_group
from geocore.core.document import Block, Check, Document, Status, Value, View, computed_value
from geocore.core.numbers import fixed, nap
from geocore.piles.classes import EDITIONS
from geocore.piles.site_works import reduction_table

_SETTLEMENT, _WORKED = "Load–settlement", "Worked calculation"


def document(result: BearingResult) -> Document:
    inputs, site, pile = result.inputs, result.site, result.chosen
    checks = _checks(result)
    status: Status = "fail" if not all(check.passes for check in checks) else "pass" if checks else "neutral"
    if site is None:
        assert pile is not None
        method = f"Koppejan on typed averages, as the original sheet; factors of {EDITIONS[inputs.edition]}"
        verdict, headline = _typed_answer(result, pile)
    else:
        method = f"Koppejan on CPTs; {EDITIONS[inputs.edition]}"
        verdict, headline = _site_answer(result, site)
        if inputs.design_load_kn is not None and result.required_tip_level_m is None:
            status = "fail"
        if status == "pass" and (result.unusable or site.without_value(result.tip)):
            status = "neutral"
    return Document(method, verdict, status, headline, _views(result), checks, result.warnings, notes(inputs, site))


def _checks(result: BearingResult) -> list[Check]:
    inputs, site, pile = result.inputs, result.site, result.chosen
    if site is not None and not math.isnan(site.net_kn[result.tip]):
        net_kn, settlement_mm = float(site.net_kn[result.tip]), max(result.settlements_mm.values())
    elif site is None and pile is not None:
        net_kn = pile.net_design_resistance_kn
        settlement_mm = math.inf if pile.settlement is None else float(pile.settlement["s"])
    else:
        return []
    checks = []
    if inputs.design_load_kn is not None:
        checks.append(Check("Bearing", inputs.design_load_kn, net_kn, "kN"))
    if settlement_mm == math.inf:
        states = [pile.states] if site is None and pile else []
        states += [
            found.states(result.tip) for found in (site.cpts.values() if site else ()) if found.valid[result.tip]
        ]
        spare = [s.tip_kn + s.shaft_kn - s.negative_friction_kn for s in (state.serviceability for state in states)]
        checks.append(Check("Service load", inputs.service_load_kn, min(float(kn[0]) for kn in spare), "kN"))
    elif inputs.settlement_limit_mm is not None:
        checks.append(Check("Settlement", settlement_mm, inputs.settlement_limit_mm, "mm"))
    return checks


def _typed_answer(result: BearingResult, pile: ChosenPile) -> tuple[str, list[Value]]:
    verdict = (
        f"With its tip at {nap(pile.tip_level_m)}, the pile has a design resistance of "
        f"{fixed(pile.design_resistance_kn, 0)} kN."
    )
    return verdict, [
        computed_value("tip_resistance_cal_kn", "Tip Rb;cal", pile.sheet["R_b;cal"], "kN"),
        computed_value("shaft_resistance_cal_kn", "Shaft Rs;cal", pile.sheet["R_s;cal"], "kN"),
        computed_value("design_resistance_kn", "Design Rc;d", pile.sheet["R_c;d"], "kN"),
        Value("head_settlement_mm", "Head settlement s1", pile.head_settlement_mm, "mm", 1, absent="fails"),
    ]


def _site_answer(result: BearingResult, site: Site) -> tuple[str, list[Value]]:
    load_kn, required_m = result.inputs.design_load_kn, result.required_tip_level_m
    level_m, net_kn = float(site.tip_levels_m[result.tip]), float(site.net_kn[result.tip])
    if load_kn is None:
        verdict = "Give a design load to get the required tip level."
    elif required_m is None:
        verdict = f"No tip level in the range carries {fixed(load_kn, 0)} kN."
    else:
        verdict = f"A design load of {fixed(load_kn, 0)} kN needs a tip at {nap(required_m)}."
    required = None if load_kn is None else site.required(load_kn)
    if group := site.pooled_group(result.tip if required is None else required):
        verdict += f" The pooled value of “{group.name}” governs."
    elif len(site.cpts) > 1 and result.governing_cpt:
        verdict += f" {result.governing_cpt} governs."
    if math.isnan(net_kn):
        verdict += f" At {nap(level_m)}, the site has no value."
    elif load_kn is not None and required_m is not None and net_kn < load_kn:
        verdict += f" The chosen level, {nap(level_m)}, does not carry it."
    if len(result.inputs.piles) > 1:
        verdict += f" Pile: {result.inputs.pile}."
    settlement_mm = max(result.settlements_mm.values(), default=math.nan)
    return verdict, [
        Value("required_tip_level_m", "Required tip level", required_m, "m NAP", 2),
        Value("tip_level_m", "Tip level shown", level_m, "m NAP", 2),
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
        ),
    ]


def _views(result: BearingResult) -> list[View]:
    site, pile = result.site, result.chosen
    close_up: list[View] = []
    if pile is not None:
        plot = pile_views.load_settlement_plot(result.inputs, pile)
        close_up.append(View(_SETTLEMENT, [plot, *pile_views.load_settlement_tables(pile)]))
        worked: list[Block] = [pile.sheet]
        if site is not None and pile.cpt is not None:
            close_up.append(View("Zones", pile_views.zone_plots(site.cpts[pile.cpt], pile)))
            worked.append(pile_views.shaft_table(site.cpts[pile.cpt], pile))
            worked += reduction_table(site.cpts[pile.cpt].profile, result.inputs.works)
            if group := site.pooled_group(result.tip):
                title = f"The group “{group.name}”, pooled, with the tip at {nap(pile.tip_level_m)}"
                worked.append(worked_group(group, result.tip, result.inputs.gamma_r, title))
        close_up.append(View(_WORKED, worked if pile.settlement is None else [*worked, pile.settlement]))
    if site is None:
        return close_up
    tables = [site_views.site_table(result, site, (_SETTLEMENT, _WORKED)), site_views.per_cpt_table(result, site)]
    tables += [site_views.group_table(result, site, group) for group in site.groups]
    overview = [View("Table", tables), View("Curves", site_views.level_plots(result, site))]
    if len(site.cpts) > 1 and (plan := site_views.plan_plot(result, site)):
        overview.append(View("Plan", [plan]))
    overview.append(View("Compare", site_views.comparison(result, site)))
    return overview + close_up if len(site.cpts) > 1 else close_up[:1] + overview + close_up[1:]
