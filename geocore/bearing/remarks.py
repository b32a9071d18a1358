"""What a reader of a bearing result must know (warnings), and may want to know (notes)."""

import numpy as np

from geocore.bearing.inputs import SERVICE_SHARE, BearingInputs
from geocore.bearing.requirement import Assessment
from geocore.bearing.resistance import Resistance
from geocore.bearing.site import Site
from geocore.bearing.zones import proposed_boundary_m, soft_layers
from geocore.core.numbers import fixed, nap
from geocore.ground.reservations import listed
from geocore.piles.classes import AUGER
from geocore.piles.site_works import site_works_warnings

_MUCH_SHORTER_M = 3.0
_FIRM_SAND_MPA = 8.0
_NOTABLE_LENGTH_M = 0.5
_ZONE_NOTES = {
    "settling": "Unless a level is fixed, the positive zone starts below the ground that settles: going up from the "
    "tip, at the first stretch of peat or of clay under 2 MPa with which the settlement passes 10 mm, under 10 kPa "
    "plus the surcharge. This rule is geocore's own.",
    "deepest_soft_layer": "Unless a level is fixed, the positive zone starts at the bottom of the deepest soft layer "
    "above the tip: peat, or clay under 2 MPa, at least 0.2 m thick.",
}


def pile_warnings(inputs: BearingInputs) -> list[str]:
    warnings = ["The tapered pile is taken with one diameter over its whole length."] * (inputs.pile.type == "H2")
    if inputs.method == "cpts" and inputs.friction.negative == "none":
        warnings.append("Negative skin friction is left out: the ground is taken not to settle.")
    if (inputs.service_load_kn or 0) > (inputs.design_load_kn or np.inf):
        warnings.append("The service load is larger than the design load.")
    return warnings


def cautious_rule_warning(settling: Assessment, cautious: Assessment) -> list[str]:
    """Both are of one pile on one site, under the two rules for the friction zones."""
    if cautious.required is None:
        return ["If every soft layer drags the pile (the cautious rule), no tip level in the range will do."]
    if settling.required is None or cautious.required <= settling.required:
        return []
    level = nap(cautious.site.tip_levels_m[cautious.required])
    return [f"If every soft layer drags the pile (the cautious rule), the tip must reach {level}."]


def site_warnings(inputs: BearingInputs, assessment: Assessment, tip: int) -> list[str]:
    site = assessment.site
    level_m = float(site.tip_levels_m[tip])
    profiles = [found.profile for found in site.cpts.values()]
    warnings = []
    if inputs.design_load_kn is not None and assessment.required is None:
        ends = sorted((-f.profile.bottom_level_m, name) for name, f in site.cpts.items() if f.valid.any())
        if -ends[0][0] > min(profile.bottom_level_m for profile in profiles) + _MUCH_SHORTER_M:
            warnings.append(
                f"{ends[0][1]} ends at {nap(-ends[0][0])}, and the site has a value only where every CPT has one. "
                "Leave it out to look deeper."
            )
    warnings += _zone_warnings(inputs, site, tip)
    if falls := site.falls(inputs.design_load_kn):
        ranges = "; ".join(fixed(a, 2) if a == b else f"{fixed(a, 2)} to {fixed(b, 2)}" for a, b in falls)
        warnings.append(
            f"Deeper is not always better: near weaker layers, the resistance falls again at {ranges} m NAP."
            if inputs.design_load_kn is None
            else f"Near weaker layers, the resistance falls below the design load again at {ranges} m NAP."
        )
    below = {name: found.settlement_below_mm[tip] for name, found in site.cpts.items() if found.valid[tip]}
    is_reserved = not inputs.group_settlement_mm and any(assessment.above_settling_ground(n)[tip] for n in below)
    if not is_reserved and max(below.values(), default=0) > inputs.group_settlement_mm:
        warnings.append(
            f"Peat or soft clay lies below the tip at {listed(name for name in below if below[name])}. "
            f"Under {10 + inputs.works.surcharge_kpa:g} kPa it settles about "
            f"{fixed(max(below.values()), 0, upward=True)} mm. Check the group settlement s2."
        )
    for group in site.groups:
        if group.statistics.count[tip] < sum(site.cpts[name].valid[tip] for name in group.members):
            warnings.append(f"The group “{group.name}” holds one CPT twice. It counts once.")
        if obstacle := group.statistics.obstacle(tip):
            warnings.append(f"At {nap(level_m)}, each CPT of “{group.name}” counts on its own. {obstacle}")
    if inputs.chosen_cpt is not None and inputs.chosen_cpt not in site.cpts:
        warnings.append(f"{inputs.chosen_cpt} is not among this calculation's CPTs, so the governing one is shown.")
    return [*warnings, *site_works_warnings(inputs.works, profiles)]


def _zone_warnings(inputs: BearingInputs, site: Site, tip: int) -> list[str]:
    if inputs.friction.negative == "none":
        return []
    dragged, overruled = [], []
    for name, found in site.cpts.items():
        if not found.valid[tip]:
            continue
        if (found.settings.positive_top_m, found.settings.negative_bottom_m) == (None, None):
            dragged += [name] * (inputs.zone_rule == "deepest_soft_layer" and _drags_firm_sand(found, tip))
            continue
        surface_m, level = inputs.works.surface_m(found.profile), site.tip_levels_m[tip : tip + 1]
        proposed_m = proposed_boundary_m(found.profile, "settling", surface_m, inputs.works.surcharge_kpa, level)[0]
        overruled += [name] * bool(found["z_nk"][tip] > max(proposed_m, level[0]) + _NOTABLE_LENGTH_M)
    warnings = []
    if dragged:
        warnings.append(
            f"At {listed(dragged)}, a deep soft layer puts firm sand in the negative zone. "
            "If that layer will not settle, choose the other rule under “Negative and positive friction”."
        )
    if overruled:
        warnings.append(f"At {listed(overruled)}, ground that settles lies below the friction level that you fixed.")
    return warnings


def _drags_firm_sand(found: Resistance, tip: int) -> bool:
    profile, soft = found.profile, soft_layers(found.profile)
    if not soft or not found.valid[tip]:
        return False
    between = (profile.tops_m <= soft[0][1]) & (profile.bottoms_m >= found["z_nk"][tip])
    return bool((profile.tops_m - profile.bottoms_m)[between & (profile.mean_qc_mpa >= _FIRM_SAND_MPA)].sum() >= 1)


def notes(inputs: BearingInputs, site: Site | None) -> list[str]:
    found = [
        "The text of NEN 9997-1 was not available. The method follows D-Foundations and PileCore, and is tested "
        "against their results. The pile's own strength and buckling are not checked."
    ]
    if site is None:
        return [
            *found,
            "Negative skin friction is left out, as in the original sheet.",
            "The sheet does not print EA. In the example, it is chosen to fit the sheet's head settlements.",
        ]
    if inputs.zone_boundary_m is None:
        found.append(_ZONE_NOTES[inputs.zone_rule])
    else:
        level = nap(inputs.zone_boundary_m)
        found.append(f"Unless it is fixed per CPT, the positive zone starts at {level}, as typed for the site.")
    if inputs.friction.negative != "none":
        found.append("Negative friction acts above that level.")
    if inputs.service_load_kn is None and inputs.design_load_kn is not None:
        found.append(f"The service load is taken as {SERVICE_SHARE:g} times the design load.")
    if (inputs.pile.type, inputs.edition) == (AUGER, "2017"):
        found.append("For an auger pile, the 2017 edition limits qc in zone III to 2 MPa. No oracle tests that limit.")
    if inputs.pile.type.startswith("M") and inputs.edition == "2025" and inputs.pile.curve is None:
        found.append("The 2025 settlement curve of micro piles was not found. The 2017 one is used.")
    found.append("In coarse sand and gravel the standard may ask for a lower αs. None is applied: give your own αs.")
    return found + [f"{name}: {note}" for name, cpt in site.cpts.items() for note in cpt.profile.notes]


def recalled(inputs: BearingInputs) -> list[str]:
    if inputs.method == "cpts" and inputs.friction.high_weights and inputs.friction.negative in ("single", "group"):
        return ["that negative friction takes the high unit weights of table 2.b"]
    return []
