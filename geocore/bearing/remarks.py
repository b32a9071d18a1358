"""What a reader of a bearing result must know (warnings), and may want to know (notes)."""

from geocore.bearing.inputs import BearingInputs
from geocore.bearing.resistance import REASONS, Resistance
from geocore.bearing.site import Site
from geocore.bearing.zones import soft_layers
from geocore.core.errors import InputError
from geocore.core.formula import Sheet
from geocore.core.numbers import fixed, nap
from geocore.ground.profile import water_warnings
from geocore.piles.classes import AUGER
from geocore.piles.pile import outline
from geocore.piles.site_works import site_works_warnings

_MUCH_SHORTER_M = 3.0
_FIRM_SAND_MPA = 8.0
_PILE_WARNINGS = {
    "S2": "A steel section is taken with its whole outline as tip area and perimeter. Check that the soil plugs it.",
    "S3": "The open tube is taken as plugged, with its whole area bearing. The plug itself is not checked.",
    "H2": "The tapered pile is taken with one diameter over its whole length.",
}


def pile_warnings(inputs: BearingInputs) -> list[str]:
    pile = inputs.pile
    warnings = [_PILE_WARNINGS[pile.type]] if pile.type in _PILE_WARNINGS else []
    if inputs.method == "sheet":
        return [*warnings, "Negative skin friction is left out, as in the original sheet."]
    if pile.tip_width_m is not None and pile.beta == 1:
        tip = outline(Sheet(), "tip", pile.shape, pile.tip_width_m, pile.tip_length_m)
        if pile.tip_height_m < 2 * float(tip.equivalent_diameter):
            warnings.append("The tip is wider than the shaft and lower than 2 Deq, yet β is 1. Check β by figure 7.i.")
    if inputs.friction.negative == "none":
        warnings.append("Negative skin friction is left out: the ground is taken not to settle.")
    if inputs.design_load_kn is not None and inputs.service_load_kn > inputs.design_load_kn:
        warnings.append("The service load is larger than the design load.")
    return warnings


def site_warnings(inputs: BearingInputs, site: Site, tip: int, unusable: dict[str, InputError]) -> list[str]:
    level_m = float(site.tip_levels_m[tip])
    profiles = [found.profile for found in site.cpts.values()]
    warnings = [f"{name} is left out. {error}" for name, error in unusable.items()]
    for reason, explanation in REASONS.items():
        if names := [name for name, found in site.cpts.items() if found.reasons[tip] == reason]:
            warnings.append(f"At {nap(level_m)} there is no value for {_listed(names)}. {explanation}")
    if inputs.design_load_kn is not None and site.required(inputs.design_load_kn) is None:
        shortest = max((f for f in site.cpts.values() if f.valid.any()), key=lambda found: found.profile.bottom_level_m)
        if shortest.profile.bottom_level_m > min(profile.bottom_level_m for profile in profiles) + _MUCH_SHORTER_M:
            warnings.append(
                f"{shortest.profile.name} ends at {nap(shortest.profile.bottom_level_m)}, and the site has a value "
                "only where every CPT has one. Leave it out to look deeper."
            )
    if inputs.zone_boundary_m is None and inputs.friction.negative != "none":
        fixed_by_user = {
            own.cpt for own in inputs.per_cpt if (own.positive_top_m, own.negative_bottom_m) != (None, None)
        }
        if names := [n for n, found in site.cpts.items() if n not in fixed_by_user and _drags_firm_sand(found, tip)]:
            warnings.append(
                f"At {_listed(names)}, a deep soft layer puts firm sand in the negative zone. "
                "If that layer will not settle, fix the level under “Negative and positive friction”."
            )
    if falls := site.falls(inputs.design_load_kn):
        ranges = "; ".join(fixed(a, 2) if a == b else f"{fixed(a, 2)} to {fixed(b, 2)}" for a, b in falls)
        warnings.append(
            f"Deeper is not always better: near weaker layers, the resistance falls again at {ranges} m NAP."
            if inputs.design_load_kn is None
            else f"Near weaker layers, the resistance falls below the design load again at {ranges} m NAP."
        )
    if names := [p.name for p in profiles if any(top <= level_m for top, _ in soft_layers(p))]:
        warnings.append(f"Peat or soft clay lies below the tip at {_listed(names)}. Check the group settlement s2.")
    for group in site.groups:
        places = [place for name in group.members if (place := site.cpts[name].profile.position)]
        if len({(round(x, 1), round(y, 1)) for x, y in places}) < len(places):
            warnings.append(f"Two CPTs in “{group.name}” have one position. If they are the same CPT, leave one out.")
        if group.statistics.count[tip] > 1 and not group.statistics.pooled[tip]:
            variation = fixed(100 * group.statistics.variation[tip], 1, upward=True)
            warnings.append(
                f"At {nap(level_m)}, the variation within “{group.name}” is {variation} %, over the 12 % that "
                "allows pooling. Each of its CPTs counts on its own."
            )
    for found in site.cpts.values():
        top_m, profile = found["z_pos"][tip], found.profile
        gaps = [(profile.ground_level_m - a, profile.ground_level_m - b) for a, b in profile.readings().gaps_m if a > 0]
        if any(upper > level_m and lower < top_m for upper, lower in gaps):
            warnings.append(f"{profile.name} has a gap along the shaft. There, qc is taken as a straight line.")
    if inputs.chosen_cpt is not None and inputs.chosen_cpt not in site.cpts:
        warnings.append(f"{inputs.chosen_cpt} is not among this calculation's CPTs, so the governing one is shown.")
    return [*warnings, *water_warnings(profiles), *site_works_warnings(inputs.works, profiles)]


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
            "The sheet does not print EA. In the example, it is chosen to fit the sheet's head settlements.",
        ]
    start = (
        "the bottom of the deepest soft layer above the tip: peat, or clay under 2 MPa, at least 0.2 m thick"
        if inputs.zone_boundary_m is None
        else f"{nap(inputs.zone_boundary_m)}, as typed for the site"
    )
    found.append(
        f"Unless it is fixed per CPT, the positive zone starts at {start}."
        + " Negative friction acts above that level." * (inputs.friction.negative != "none")
    )
    if inputs.friction.high_weights and inputs.friction.negative in ("single", "group"):
        found.append(
            "Negative friction uses the high unit weights of table 2.b for proposed layers. "
            "That rule is recalled, not checked against the standard."
        )
    if (inputs.pile.type, inputs.edition) == (AUGER, "2017"):
        found.append("For an auger pile, the 2017 edition limits qc in zone III to 2 MPa. No oracle tests that limit.")
    if inputs.pile.type.startswith("M") and inputs.edition == "2025" and inputs.pile.curve is None:
        found.append("The 2025 settlement curve of micro piles was not found. The 2017 one is used.")
    found.append("In coarse sand and gravel the standard may ask for a lower αs. None is applied: give your own αs.")
    return found + [f"{name}: {note}" for name, cpt in site.cpts.items() for note in cpt.profile.notes]


def _listed(names: list[str]) -> str:
    return ", ".join(names) if len(names) <= 3 else f"{len(names)} CPTs ({names[0]}, {names[1]}, …)"
