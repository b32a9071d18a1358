"""Excavation, surcharge and overconsolidation change the stresses and reduce qc (NEN 9997-1, 7.6.2.3)."""

from collections.abc import Sequence
from typing import Annotated, Literal

import numpy as np

from geocore.core.arrays import Floats
from geocore.core.checks import Reservation
from geocore.core.fields import Choice, Flag, Number, level
from geocore.core.inputs import Inputs
from geocore.core.messages import msg, msg_in
from geocore.ground.profile import Profile
from geocore.ground.reservations import listed

_ORDERS = {
    "driven_after": msg("Piles driven after digging"),
    "placed_before": msg("Piles before digging, or without vibration"),
    "cpt_after": msg("CPT made after digging"),
}
_LEVEL_TOLERANCE_M = 0.5
_EXPONENTS = {"driven_after": 1.0, "placed_before": 0.5, "cpt_after": 0.0}


def _is_dug(works: "SiteWorks") -> bool:
    return works.excavation_level_m is not None


class SiteWorks(Inputs):
    surcharge_kpa: Annotated[
        float,
        Number(msg("Surcharge"), "kPa", 0, 500, help=msg("Bovenbelasting: permanent, on the (excavated) surface.")),
    ] = 0.0
    excavation_level_m: Annotated[
        float | None, level(msg("Excavation level"), empty=msg("no excavation"), help=msg("Ontgravingsniveau."))
    ] = None
    excavation_width_m: Annotated[
        float | None,
        Number(
            msg("Width of the pit"),
            "m",
            0.5,
            999,
            empty=msg_in("pit", "wide"),
            when=_is_dug,
            help=msg("A narrow pit unloads less at depth."),
        ),
    ] = None
    order: Annotated[
        Literal["driven_after", "placed_before", "cpt_after"], Choice(msg("Order of work"), _ORDERS, when=_is_dug)
    ] = "driven_after"
    reduced_qc_limit_mpa: Annotated[
        float | None,
        Number(
            msg("Limit on reduced qc"),
            "MPa",
            1,
            100,
            empty=msg_in("limit", "none"),
            when=lambda works: _is_dug(works) and works.order == "driven_after",
            help=msg("The 12 MPa is recalled and has not been checked against the standard."),
        ),
    ] = 12.0
    ocr: Annotated[
        float,
        Number(msg("Overconsolidation"), "", 1, 20, symbol="OCR", help=msg("Overconsolidatiegraad. It raises K0 too.")),
    ] = 1.0
    overconsolidated_below_m: Annotated[
        float | None, level(msg("OCR holds below"), empty=msg("all the way"), when=lambda works: works.ocr > 1)
    ] = None
    ocr_reduces_qc: Annotated[
        bool,
        Flag(
            msg("Divide qc in sand by √OCR"),
            when=lambda works: works.ocr > 1,
            help=msg("As recalled, the standard asks this only for piles that are driven or vibrated."),
        ),
    ] = True

    @property
    def stress_exponent(self) -> float:
        """After digging, qc is multiplied by the ratio of the effective stresses to this power."""
        return _EXPONENTS[self.order]

    def surface_m(self, profile: Profile) -> float:
        dug_m = self.excavation_level_m
        return profile.ground_level_m if dug_m is None else min(dug_m, profile.ground_level_m)

    def ocr_at(self, level_m: Floats) -> Floats:
        top_m = np.inf if self.overconsolidated_below_m is None else self.overconsolidated_below_m
        return np.where(level_m <= top_m, self.ocr, 1.0)


def effective_stress_after_kpa(profile: Profile, works: SiteWorks, level_m: Floats) -> Floats:
    """The soil is dug away and the surcharge is on. The water keeps its level."""
    surface_m = works.surface_m(profile)
    relief = profile.stresses(np.array([surface_m])).effective_kpa * (surface_m < profile.ground_level_m)
    if works.excavation_width_m is not None:
        # Begemann's formula gives the relief under the middle of a strip.
        angle = 2 * np.arctan2(works.excavation_width_m / 2, np.maximum(surface_m - level_m, 0))
        relief = relief * (angle + np.sin(angle)) / np.pi
    after: Floats = np.maximum(profile.stresses(level_m).effective_kpa - relief + works.surcharge_kpa, 0)
    return after


def reduced_qc_mpa(profile: Profile, works: SiteWorks, level_m: Floats, qc_mpa: Floats) -> Floats:
    """Only sand and gravel are reduced. Above the excavation there is no soil."""
    surface_m = works.surface_m(profile)
    reduced = qc_mpa / np.sqrt(works.ocr_at(level_m)) if works.ocr_reduces_qc else qc_mpa
    if surface_m < profile.ground_level_m:
        before = np.maximum(profile.stresses(level_m).effective_kpa, 1e-9)
        ratio = np.minimum(effective_stress_after_kpa(profile, works, level_m) / before, 1)
        reduced = reduced * ratio**works.stress_exponent
        if works.order == "driven_after" and works.reduced_qc_limit_mpa is not None:
            reduced = np.minimum(reduced, works.reduced_qc_limit_mpa)
    return np.where(level_m > surface_m + 1e-9, 0, np.where(profile.is_soil(level_m), reduced, qc_mpa))


def site_works_warnings(works: SiteWorks, profiles: Sequence[Profile]) -> list[str]:
    if not _is_dug(works):
        return []
    is_wet = any(profile.water_level_m > works.surface_m(profile) for profile in profiles)
    water = msg(
        "Water stands above the floor. A pit that is pumped dry has the same effective stress, but for seepage."
    )
    return [water] * is_wet + reduction_warnings(works, profiles)


def site_works_reservations(works: SiteWorks, profiles: Sequence[Profile]) -> list[Reservation]:
    higher = [p.name for p in profiles if p.ground_level_m > works.surface_m(p) + _LEVEL_TOLERANCE_M]
    if works.order != "cpt_after" or not higher:
        return []
    return [
        Reservation(
            "cpt_before_digging",
            msg(
                "qc is not reduced, as for a CPT made after digging, but {names} started above the floor.",
                names=listed(higher),
            ),
            msg("Just under the floor, digging can take most of the sand's qc away."),
            msg("Choose another “Order of work”, or leave those CPTs out."),
        )
    ]


def reduction_warnings(works: SiteWorks, profiles: Sequence[Profile]) -> list[str]:
    if not _is_dug(works):
        return []
    warnings = []
    if works.order == "driven_after" and works.reduced_qc_limit_mpa is not None:
        warnings.append(
            msg(
                "However shallow the excavation, qc in sand is limited to {limit:g} MPa. That limit is "
                "recalled, not checked against the standard.",
                limit=works.reduced_qc_limit_mpa,
            )
        )
    if works.surcharge_kpa and works.order != "cpt_after":
        warnings.append(
            msg("The surcharge lessens the reduction of qc, so it must be there when the piles are placed.")
        )
    return warnings
