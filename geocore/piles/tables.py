"""These tables are shown by more than one pile topic."""

import numpy as np

from geocore.core.document import Column, Table
from geocore.core.messages import joined, msg
from geocore.ground.profile import Profile
from geocore.piles.site_works import SiteWorks, effective_stress_after_kpa, reduced_qc_mpa


def reduction_table(profile: Profile, works: SiteWorks) -> list[Table]:
    """It shows the factor on qc at the middle of each sand or gravel layer, if the works change qc."""
    surface_m = works.surface_m(profile)
    levels = (np.minimum(profile.tops_m, surface_m) + profile.bottoms_m) / 2
    levels = levels[(profile.bottoms_m < surface_m) & profile.is_soil(levels)]
    factors = reduced_qc_mpa(profile, works, levels, np.ones(levels.size))
    if (factors == 1).all():
        return []
    columns = [
        Column(msg("Level"), levels, "m NAP", 2),
        Column(msg("σ′v before"), profile.stresses(levels).effective_kpa, "kPa", 1),
        Column(msg("σ′v after"), effective_stress_after_kpa(profile, works, levels), "kPa", 1),
        Column("OCR", works.ocr_at(levels), decimals=2),
        Column(msg("Factor on qc"), factors, decimals=3),
    ]
    remarks = [
        msg(
            "In the middle of each sand layer; every reading has its own. After digging, qc is multiplied by "
            "(σ′v after / σ′v before)^{exponent:g}, at most 1. A narrow pit unloads by Begemann's strip formula.",
            exponent=works.stress_exponent,
        )
    ]
    if works.ocr > 1 and works.ocr_reduces_qc:
        remarks.append(msg("qc is divided by √OCR."))
    return [Table(msg("Reduction of qc at {cpt}", cpt=profile.name), columns, joined(remarks))]
