"""Excavation, surcharge and overconsolidation: what they do to the stresses and to qc (NEN 9997-1, 7.6.2.3)."""

from collections.abc import Sequence
from typing import Annotated, Literal

import numpy as np

from geocore.core.arrays import Floats
from geocore.core.document import Column, Reservation, Table
from geocore.core.fields import Choice, Flag, Number, level
from geocore.core.inputs import Inputs
from geocore.ground.profile import Profile
from geocore.ground.reservations import listed

_ORDERS = {
    "driven_after": "Piles driven after digging",
    "placed_before": "Piles before digging, or without vibration",
    "cpt_after": "CPT made after digging",
}
_LEVEL_TOLERANCE_M = 0.5
_EXPONENTS = {"driven_after": 1.0, "placed_before": 0.5, "cpt_after": 0.0}


def _dug(works: "SiteWorks") -> bool:
    return works.excavation_level_m is not None


class SiteWorks(Inputs):
    surcharge_kpa: Annotated[
        float, Number("Surcharge", "kPa", 0, 500, help="Bovenbelasting: permanent, on the (excavated) surface.")
    ] = 0.0
    excavation_level_m: Annotated[
        float | None, level("Excavation level", empty="no excavation", help="Ontgravingsniveau.")
    ] = None
    excavation_width_m: Annotated[
        float | None,
        Number("Width of the pit", "m", 0.5, 999, empty="wide", when=_dug, help="A narrow pit unloads less at depth."),
    ] = None
    order: Annotated[
        Literal["driven_after", "placed_before", "cpt_after"], Choice("Order of work", _ORDERS, when=_dug)
    ] = "driven_after"
    reduced_qc_limit_mpa: Annotated[
        float | None,
        Number(
            "Limit on reduced qc",
            "MPa",
            1,
            100,
            empty="none",
            when=lambda works: _dug(works) and works.order == "driven_after",
            help="The 12 MPa is recalled and has not been checked against the standard.",
        ),
    ] = 12.0
    ocr: Annotated[
        float, Number("Overconsolidation", "", 1, 20, symbol="OCR", help="Overconsolidatiegraad. It raises K0 too.")
    ] = 1.0
    overconsolidated_below_m: Annotated[
        float | None, level("OCR holds below", empty="all the way", when=lambda works: works.ocr > 1)
    ] = None
    ocr_reduces_qc: Annotated[
        bool,
        Flag(
            "Divide qc in sand by √OCR",
            when=lambda works: works.ocr > 1,
            help="As recalled, the standard asks this only for piles that are driven or vibrated.",
        ),
    ] = True

    def surface_m(self, profile: Profile) -> float:
        dug_m = self.excavation_level_m
        return profile.ground_level_m if dug_m is None else min(dug_m, profile.ground_level_m)

    def ocr_at(self, level_m: Floats) -> Floats:
        top_m = np.inf if self.overconsolidated_below_m is None else self.overconsolidated_below_m
        return np.where(level_m <= top_m, self.ocr, 1.0)


def effective_stress_after_kpa(profile: Profile, works: SiteWorks, level_m: Floats) -> Floats:
    """With the soil dug away and the surcharge on. The water keeps its level."""
    surface_m = works.surface_m(profile)
    relief = profile.stresses(np.array([surface_m])).effective_kpa * (surface_m < profile.ground_level_m)
    if works.excavation_width_m is not None:
        # Under the middle of a strip (Begemann).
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
        reduced = reduced * ratio ** _EXPONENTS[works.order]
        if works.order == "driven_after" and works.reduced_qc_limit_mpa is not None:
            reduced = np.minimum(reduced, works.reduced_qc_limit_mpa)
    return np.where(level_m > surface_m + 1e-9, 0, np.where(profile.is_soil(level_m), reduced, qc_mpa))


def reduction_table(profile: Profile, works: SiteWorks) -> list[Table]:
    """`reduced_qc_mpa` at the middle of each sand or gravel layer, if the works change it."""
    surface_m = works.surface_m(profile)
    levels = (np.minimum(profile.tops_m, surface_m) + profile.bottoms_m) / 2
    levels = levels[(profile.bottoms_m < surface_m) & profile.is_soil(levels)]
    factors = reduced_qc_mpa(profile, works, levels, np.ones(levels.size))
    if (factors == 1).all():
        return []
    columns = [
        Column("Level", levels, "m NAP", 2),
        Column("σ′v before", profile.stresses(levels).effective_kpa, "kPa", 1),
        Column("σ′v after", effective_stress_after_kpa(profile, works, levels), "kPa", 1),
        Column("OCR", works.ocr_at(levels), decimals=2),
        Column("Factor on qc", factors, decimals=3),
    ]
    remark = (
        f"In the middle of each sand layer; every reading has its own. After digging, qc is multiplied by (σ′v after / "
        f"σ′v before)^{_EXPONENTS[works.order]:g}, at most 1. A narrow pit unloads by Begemann's strip formula."
    ) + " qc is divided by √OCR." * (works.ocr > 1 and works.ocr_reduces_qc)
    return [Table(f"Reduction of qc at {profile.name}", columns, remark)]


def site_works_warnings(works: SiteWorks, profiles: Sequence[Profile]) -> list[str]:
    if not _dug(works):
        return []
    is_wet = any(profile.water_level_m > works.surface_m(profile) for profile in profiles)
    water = "Water stands above the floor. A pit that is pumped dry has the same effective stress, but for seepage."
    return [water] * is_wet + reduction_warnings(works, profiles)


def site_works_reservations(works: SiteWorks, profiles: Sequence[Profile]) -> list[Reservation]:
    higher = [p.name for p in profiles if p.ground_level_m > works.surface_m(p) + _LEVEL_TOLERANCE_M]
    if works.order != "cpt_after" or not higher:
        return []
    return [
        Reservation(
            "cpt_before_digging",
            f"qc is not reduced, as for a CPT made after digging, but {listed(higher)} started above the floor.",
            "Just under the floor, digging can take most of the sand's qc away.",
            "Choose another “Order of work”, or leave those CPTs out.",
        )
    ]


def reduction_warnings(works: SiteWorks, profiles: Sequence[Profile]) -> list[str]:
    if not _dug(works):
        return []
    warnings = []
    if works.order == "driven_after" and works.reduced_qc_limit_mpa is not None:
        warnings.append(
            f"However shallow the excavation, qc in sand is limited to {works.reduced_qc_limit_mpa:g} MPa. "
            "That limit is recalled, not checked against the standard."
        )
    if works.surcharge_kpa and works.order != "cpt_after":
        warnings.append("The surcharge lessens the reduction of qc, so it must be there when the piles are placed.")
    return warnings
