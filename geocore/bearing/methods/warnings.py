"""A warning tells what a reader of a bearing result must know, though it cannot turn the verdict."""

from dataclasses import replace

import numpy as np

from geocore.bearing.inputs import Pile
from geocore.bearing.methods.assessment import Assessment, Requirement
from geocore.bearing.methods.friction_zones import LEAST_LOAD_KPA, proposed_boundary_m, soft_layers
from geocore.bearing.methods.resistance import Resistance
from geocore.bearing.methods.site import Site
from geocore.core.errors import InputError
from geocore.core.messages import joined, msg
from geocore.core.numbers import fixed, nap
from geocore.ground.reservations import listed
from geocore.piles.site_works import site_works_warnings

_MUCH_SHORTER_M = 3.0
_FIRM_SAND_MPA = 8.0
_NOTABLE_LENGTH_M = 0.5


def pile_warnings(pile: Pile, requirement: Requirement, ground_settles: bool = True) -> list[str]:
    warnings = []
    if pile.type == "H2":
        warnings.append(msg("The tapered pile is taken with one diameter over its whole length."))
    if not ground_settles:
        warnings.append(msg("Negative skin friction is left out: the ground is taken not to settle."))
    if (requirement.service_load_kn or 0) > (requirement.design_load_kn or np.inf):
        warnings.append(msg("The service load is larger than the design load."))
    return warnings


def cautious_rule_warning(assessment: Assessment) -> list[str]:
    """It computes the site anew with every soft layer dragging the pile, and speaks if that needs a deeper tip."""
    design = assessment.site.design
    if assessment.required is None or design.zone_rule != "settling":
        return []
    try:
        required = assessment.with_design(replace(design, zone_rule="deepest_soft_layer")).required
    except InputError as error:
        return [
            joined([msg("The cautious rule, by which every soft layer drags the pile, could not be tried."), error])
        ]
    if required is None:
        return [msg("If every soft layer drags the pile (the cautious rule), no tip level in the range will do.")]
    if required <= assessment.required:
        return []
    level = nap(assessment.site.tip_levels_m[required])
    return [msg("If every soft layer drags the pile (the cautious rule), the tip must reach {level}.", level=level)]


def site_warnings(assessment: Assessment, tip: int, chosen_cpt: str | None) -> list[str]:
    site = assessment.site
    return [
        *_short_cpt(assessment),
        *_zones(site, tip),
        *_falls(site, assessment.requirement.design_load_kn),
        *_soft_ground_below(assessment, tip),
        *_groups(site, tip),
        *_absent_cpt(site, chosen_cpt),
        *site_works_warnings(site.design.works, site.profiles),
    ]


def _short_cpt(assessment: Assessment) -> list[str]:
    site = assessment.site
    if assessment.requirement.design_load_kn is None or assessment.required is not None:
        return []
    with_value = [found.profile for found in site.cpts.values() if found.valid.any()]
    shortest = min(with_value, key=lambda profile: (-profile.bottom_level_m, profile.name))
    if shortest.bottom_level_m <= min(profile.bottom_level_m for profile in site.profiles) + _MUCH_SHORTER_M:
        return []
    return [
        msg(
            "{cpt} ends at {level}, and the site has a value only where every CPT has one. "
            "Leave it out to look deeper.",
            cpt=shortest.name,
            level=nap(shortest.bottom_level_m),
        )
    ]


def _falls(site: Site, load_kn: float | None) -> list[str]:
    spans = [
        fixed(top, 2) if top == bottom else msg("{first} to {last}", first=fixed(top, 2), last=fixed(bottom, 2))
        for top, bottom in site.falls(load_kn)
    ]
    if not spans:
        return []
    levels = joined(spans, "; ")
    if load_kn is None:
        return [
            msg(
                "Deeper is not always better: near weaker layers, the resistance falls again at {levels} m NAP.",
                levels=levels,
            )
        ]
    return [
        msg("Near weaker layers, the resistance falls below the design load again at {levels} m NAP.", levels=levels)
    ]


def _soft_ground_below(assessment: Assessment, tip: int) -> list[str]:
    site, group_mm = assessment.site, assessment.requirement.group_settlement_mm
    below = {name: found.settlement_below_mm[tip] for name, found in site.cpts.items() if found.valid[tip]}
    is_reserved = not group_mm and any(assessment.above_settling_ground[name][tip] for name in below)
    if is_reserved or max(below.values(), default=0) <= group_mm:
        return []
    return [
        msg(
            "Peat or soft clay lies below the tip at {names}. Under {load:g} kPa it settles about {settlement} mm. "
            "Check the group settlement s2.",
            names=listed(name for name in below if below[name]),
            load=LEAST_LOAD_KPA + site.design.works.surcharge_kpa,
            settlement=fixed(max(below.values()), 0, upward=True),
        )
    ]


def _groups(site: Site, tip: int) -> list[str]:
    warnings, level = [], nap(site.tip_levels_m[tip])
    for group in site.groups:
        if group.statistics.count[tip] < sum(site.cpts[name].valid[tip] for name in group.members):
            warnings.append(msg("The group “{group}” holds one CPT twice. It counts once.", group=group.name))
        if obstacle := group.statistics.obstacle(tip):
            alone = msg("At {level}, each CPT of “{group}” counts on its own.", level=level, group=group.name)
            warnings.append(joined([alone, obstacle]))
    return warnings


def _absent_cpt(site: Site, name: str | None) -> list[str]:
    if name is None or name in site.cpts:
        return []
    return [msg("{cpt} is not among this calculation's CPTs, so the governing one is shown.", cpt=name)]


def _zones(site: Site, tip: int) -> list[str]:
    design = site.design
    if design.friction.negative == "none":
        return []
    dragged, overruled = [], []
    for name, found in site.cpts.items():
        if not found.valid[tip]:
            continue
        if (found.settings.positive_top_m, found.settings.negative_bottom_m) == (None, None):
            dragged += [name] * (design.zone_rule == "deepest_soft_layer" and _drags_firm_sand(found, tip))
            continue
        surface_m, level = design.works.surface_m(found.profile), site.tip_levels_m[tip : tip + 1]
        proposed_m = proposed_boundary_m(found.profile, "settling", surface_m, design.works.surcharge_kpa, level)[0]
        overruled += [name] * bool(found["z_nk"][tip] > max(proposed_m, level[0]) + _NOTABLE_LENGTH_M)
    warnings = []
    if dragged:
        warnings.append(
            msg(
                "At {names}, a deep soft layer puts firm sand in the negative zone. If that layer will not "
                "settle, choose the other rule under “Negative and positive friction”.",
                names=listed(dragged),
            )
        )
    if overruled:
        warnings.append(
            msg(
                "At {names}, ground that settles lies below the friction level that you fixed.", names=listed(overruled)
            )
        )
    return warnings


def _drags_firm_sand(found: Resistance, tip: int) -> bool:
    profile, soft = found.profile, soft_layers(found.profile)
    if not soft or not found.valid[tip]:
        return False
    between = (profile.tops_m <= soft[0][1]) & (profile.bottoms_m >= found["z_nk"][tip])
    return bool((profile.tops_m - profile.bottoms_m)[between & (profile.mean_qc_mpa >= _FIRM_SAND_MPA)].sum() >= 1)
