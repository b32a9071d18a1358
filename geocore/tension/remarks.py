"""What the reader must know before relying on a tension pile design."""

import numpy as np

from geocore.core.document import recalled_warning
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
    if design.swelling is not None and design.swelling.load_kpa >= 0.05:
        load = f"Swelling clay can put {design.swelling.load_kpa:.1f} kPa on the floor"
        warnings.append(f"{load}, which is {'' if inputs.add_swell else 'not '}in the design load.")
    if design.swelling is not None and (inputs.swell.modulus_kpa, inputs.swell.permeability_m_day) == (
        Swell().modulus_kpa,
        Swell().permeability_m_day,
    ):
        warnings.append(
            "The clay's modulus and permeability are those of the original sheet. Give your own under Swell."
        )
    recalled = ["the partial factors on uplift"] * (inputs.load == "uplift")
    if any(layer.soil == "gravel" for profile in profiles for layer in profile.layers):
        recalled.append("the factor on αt in gravel")
    return warnings + recalled_warning(recalled)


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
