"""What is worth knowing about a tension pile design, but cannot turn its verdict."""

from collections.abc import Sequence

from geocore.core.checks import Reservation
from geocore.core.messages import joined, msg
from geocore.core.numbers import nap
from geocore.ground.profile import water_warnings
from geocore.piles.site_works import SiteWorks, reduction_warnings
from geocore.tension.inputs import Factors
from geocore.tension.methods.design import Design
from geocore.tension.methods.heave import PitHeave
from geocore.tension.methods.reservations.own_choices import PROOF_OF_F1, SERVICE_OVER_DESIGN


def design_warnings(
    design: Design, works: SiteWorks, factors: Factors, heave: PitHeave | None, reservations: Sequence[Reservation]
) -> list[str]:
    """What already is a reservation is not said again."""
    reserved = {one.kind for one in reservations}
    warnings = [] if "assumed_water" in reserved else water_warnings(design.profiles)
    warnings += reduction_warnings(works, design.profiles)
    if factors.densification and "densification" not in reserved:
        warnings.append(
            PROOF_OF_F1 if design.section.displaces else msg("This pile type does not densify the sand, so f1 is 1.")
        )
    if design.load.service_exceeds_design and "service_load" not in reserved:
        warnings.append(SERVICE_OVER_DESIGN)
    return (
        warnings
        + _clay_warnings(design, works, reserved)
        + _heave_warnings(design, works, heave)
        + _pooling_warnings(design, factors)
    )


def _clay_warnings(design: Design, works: SiteWorks, reserved: set[str]) -> list[str]:
    load, swelling, warnings = design.load, design.swelling, []
    if works.excavation_level_m is None or not load.is_given:
        return []
    if design.has_clay and swelling is None and "unknown_unloading" not in reserved:
        warnings.append(
            msg("Swell is not computed: the ground data start at or under the floor, so the unloading is unknown.")
        )
    if swelling is not None and swelling.load_kpa >= 0.05 and load.swell_kpa is None and "swell" not in reserved:
        warnings.append(
            msg(
                "Swelling clay can put {pressure:.1f} kPa on the floor, which is not in the design load.",
                pressure=swelling.load_kpa,
            )
        )
    return warnings


def _heave_warnings(design: Design, works: SiteWorks, heave: PitHeave | None) -> list[str]:
    if heave is None or works.order != "placed_before" or not design.needs_piles:
        return []
    force_kn = max(heave.pile.on_linear_springs.highest_kn, heave.pile.on_curved_springs.highest_kn)
    if force_kn < 1:
        return []
    return [msg("In a pile placed before digging, heave can pull {force:.0f} kN. Check its strength.", force=force_kn)]


def _pooling_warnings(design: Design, factors: Factors) -> list[str]:
    found, warnings = design.capacity, []
    if not factors.pooled or factors.xi is not None:
        return []
    if len(set(found.plan.originals)) < len(design.names):
        warnings.append(msg("A CPT that the project holds twice counts once in the pooling."))
    if len(found.xis) > 1 and (obstacle := found.pooling_obstacle(design.governing_cell, design.tip)):
        warnings.append(
            joined(
                [msg("At {level} the CPTs are not pooled, so the weakest counts.", level=nap(design.tip_m)), obstacle]
            )
        )
    return warnings
