"""What the reader must know before relying on a tension pile design."""

import numpy as np

from geocore.core.document import recalled_warning
from geocore.core.numbers import fixed, nap
from geocore.ground.profile import water_warnings
from geocore.piles.site_works import reduction_warnings
from geocore.tension.capacity import Shaft, displaces
from geocore.tension.design import Design
from geocore.tension.inputs import Swell

_LENGTHS_M, _LEAST_SLENDERNESS = (7, 50), 13.5


def design_warnings(design: Design) -> list[str]:
    inputs, profiles = design.inputs, [shaft.slices.profile for shaft in design.capacity.shafts]
    warnings = [f"{name} is left out. {error}" for name, error in design.unusable.items()]
    warnings += (
        validity_warnings(design) * design.needs_piles
        + water_warnings(profiles)
        + reduction_warnings(inputs.works, profiles)
    )
    if inputs.position in ("edge", "corner"):
        warnings.append(
            "The area and the clump of an edge or corner pile follow geocore's own rule, not the standard's."
        )
    if inputs.factors.densification:
        proof = "f1 must be proved by CPTs after driving, at 1 % of the piles and at least three."
        warnings.append(proof if displaces(inputs.pile) else "This pile type does not densify the sand, so f1 is 1.")
    if inputs.pile.pile_class.material == "timber" and inputs.pile.unit_weight_kn_m3 is None:
        warnings.append("A timber pile may float, and that is not counted. Give the pile's weight.")
    if inputs.load == "typed" and inputs.service_load_kn > inputs.design_load_kn:
        warnings.append("The highest characteristic load exceeds the design load.")
    for profile in profiles:
        top_m, gaps = inputs.works.surface_m(profile), profile.trace.gaps_m if profile.trace else []
        if any(
            a > 0 and design.tip_m < profile.ground_level_m - a and profile.ground_level_m - b < top_m for a, b in gaps
        ):
            warnings.append(f"{profile.name} has a gap along the shaft. There, qc is taken as a straight line.")
    if (
        design.swelling is None
        and inputs.works.excavation_level_m is not None
        and any(map(has_clay, design.capacity.shafts))
    ):
        warnings.append(
            "Swell is not computed: the ground data start at or under the floor, so the unloading is unknown."
        )
    warnings += _swell_warnings(design) + _pooling_warnings(design)
    recalled = ["the partial factors on uplift"] * (inputs.load == "uplift")
    if any(layer.soil == "gravel" for profile in profiles for layer in profile.layers):
        recalled.append("the factor on αt in gravel")
    return warnings + recalled_warning(recalled)


def _swell_warnings(design: Design) -> list[str]:
    if design.swelling is None:
        return []
    inputs, warnings = design.inputs, []
    if design.swelling.load_kpa >= 0.05:
        load = f"Swelling clay can put {design.swelling.load_kpa:.1f} kPa on the floor"
        warnings.append(f"{load}, which is {'' if inputs.add_swell else 'not '}in the design load.")
    if inputs.works.order == "placed_before" and (pile := design.heaving) is not None:
        force_kn = max(pile.force_kn(pile.balanced_heave_m(linear), linear).max() for linear in (True, False))
        if force_kn >= 1:
            warnings.append(f"In a pile placed before digging, heave can pull {force_kn:.0f} kN. Check its strength.")
    names = {"modulus_kpa": "modulus", "permeability_m_day": "permeability"}
    if kept := [text for name, text in names.items() if getattr(inputs.swell, name) == getattr(Swell(), name)]:
        warnings.append(f"The clay has the {' and '.join(kept)} of the original sheet. Give your own under Swell.")
    return warnings


def _pooling_warnings(design: Design) -> list[str]:
    if len(design.capacity.xis) == 1 or design.is_pooled:
        return []
    variation = fixed(100 * design.capacity.variations[:, design.cell, design.tip].max(), 1, upward=True)
    return [
        f"At {nap(design.tip_m)} the CPTs vary {variation} %, over the 12 % that allows pooling. The weakest counts."
    ]


def has_clay(shaft: Shaft) -> bool:
    return not shaft.slices.granular.all()


def validity_warnings(design: Design) -> list[str]:
    shaft, (shortest, longest) = design.capacity.shafts[design.governing], _LENGTHS_M
    length_m = shaft.slices.edges_m[0] - design.tip_m
    slenderness = length_m / float(design.pile["D_eq"])
    friction = np.diff(shaft.running_kn[0, design.cell]) * (shaft.slices.middles_m > design.tip_m)
    outside = []
    if not shortest <= length_m <= longest:
        outside.append(f"the length of {length_m:.1f} m lies outside {shortest} to {longest} m")
    if slenderness < _LEAST_SLENDERNESS:
        outside.append(f"the slenderness L/Deq of {slenderness:.1f} is under {_LEAST_SLENDERNESS}")
    if friction[shaft.slices.granular].sum() < friction.sum() / 2:
        outside.append("most of the friction comes from clay")
    return [f"The rule is not demonstrated for this pile: {'; '.join(outside)}."] if outside else []
