"""What is worth knowing about a tension pile design, but cannot turn its verdict."""

from collections.abc import Sequence

from geocore.core.document import Reservation
from geocore.core.numbers import nap
from geocore.ground.profile import water_warnings
from geocore.piles.site_works import reduction_warnings
from geocore.tension.capacity import Shaft, displaces
from geocore.tension.design import Design
from geocore.tension.inputs import Swell

_NOTES = (
    "The water keeps its level under the floor: do not lower it for a drained pit.",
    "The area and the clump of an edge or corner pile follow geocore's own rule, not the standard's.",
    "The spring is indicative. It leaves out swell and the heave of the whole field's ground. Its range is recalled.",
    "The pile's own strength and its joint with the floor are not checked. geocore does not claim to follow CUR 236.",
)


def design_notes(design: Design) -> list[str]:
    inputs, notes = design.inputs, [f"Pile: {design.inputs.pile}.", *_NOTES]
    if design.swelling is not None:
        if inputs.add_swell:
            notes.append("The swell pressure is in the design load, without a factor.")
        if inputs.swell.modulus_kpa == Swell().modulus_kpa:
            notes.append("The clay has the unloading modulus of the original sheet.")
        if inputs.swell.permeability_m_day == Swell().permeability_m_day:
            notes.append("The clay has the permeability of the original sheet.")
    return notes


def recalled_figures(design: Design) -> list[str]:
    recalled = ["the partial factors on uplift"] * design.inputs.has_uplift
    if any(layer.soil == "gravel" for profile in design.profiles for layer in profile.layers):
        recalled.append("the factor on αt in gravel")
    return recalled


def design_warnings(design: Design, reservations: Sequence[Reservation]) -> list[str]:
    """What already is a reservation is not said again."""
    inputs, reserved = design.inputs, {one.kind for one in reservations}
    warnings = [] if "assumed_water" in reserved else water_warnings(design.profiles)
    warnings += reduction_warnings(inputs.works, design.profiles)
    if inputs.factors.densification and "densification" not in reserved:
        proof = "f1 must be proved by CPTs after driving, at 1 % of the piles and at least three."
        warnings.append(proof if displaces(inputs.pile) else "This pile type does not densify the sand, so f1 is 1.")
    if service_exceeds_design(design) and "service_load" not in reserved:
        warnings.append("The highest characteristic load exceeds the design load.")
    return warnings + _clay_warnings(design, reserved) + _pooling_warnings(design)


def service_exceeds_design(design: Design) -> bool:
    inputs = design.inputs
    return inputs.load == "typed" and (design.service_kn or 0) > (inputs.design_load_kn or 0)


def has_clay(shaft: Shaft) -> bool:
    return not shaft.slices.granular.all()


def _clay_warnings(design: Design, reserved: set[str]) -> list[str]:
    inputs, swelling, warnings = design.inputs, design.swelling, []
    if inputs.works.excavation_level_m is None or not inputs.has_load:
        return []
    if any(map(has_clay, design.capacity.shafts)):
        if not inputs.has_uplift:
            warnings.append("With a typed load, the uplift of the clay under the floor is not checked.")
        if swelling is None and "unknown_unloading" not in reserved:
            warnings.append(
                "Swell is not computed: the ground data start at or under the floor, so the unloading is unknown."
            )
    if swelling is None:
        return warnings
    if swelling.load_kpa >= 0.05 and not inputs.add_swell and "swell" not in reserved:
        warnings.append(
            f"Swelling clay can put {swelling.load_kpa:.1f} kPa on the floor, which is not in the design load."
        )
    if inputs.works.order == "placed_before" and design.needs_piles and (pile := design.heaving) is not None:
        force_kn = max(pile.force_kn(pile.balanced_heave_m(linear), linear).max() for linear in (True, False))
        if force_kn >= 1:
            warnings.append(f"In a pile placed before digging, heave can pull {force_kn:.0f} kN. Check its strength.")
    return warnings


def _pooling_warnings(design: Design) -> list[str]:
    found, factors, warnings = design.capacity, design.inputs.factors, []
    if not factors.pooled or factors.xi is not None:
        return []
    if len(set(found.plan.originals)) < len(design.names):
        warnings.append("A CPT that the project holds twice counts once in the pooling.")
    if len(found.xis) > 1 and (obstacle := found.pooling_obstacle(design.governing_cell, design.tip)):
        warnings.append(f"At {nap(design.tip_m)} the CPTs are not pooled, so the weakest counts. {obstacle}")
    return warnings
