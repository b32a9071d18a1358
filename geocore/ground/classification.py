"""Soil behaviour from cone readings."""

import numpy as np

from geocore.core.arrays import Floats, Indices
from geocore.core.formula import Expr, log10, sqrt

_ATMOSPHERE_MPA = 0.1
_ZONE_LIMITS = (2.05, 2.60, 2.95, 3.60)
_SAND_WITHOUT_FRICTION_MPA = 4.0
# Indices into soil_table.FAMILIES.
PEAT, ORGANIC_CLAY, CLEAN_CLAY, SANDY_CLAY, SILTY_SAND, CLEAN_SAND = range(6)


def behaviour_index(resistance: Expr, friction_percent: Expr) -> Expr:
    """Robertson's index follows from a dimensionless cone resistance and a friction ratio."""
    return sqrt((3.47 - log10(resistance)) ** 2 + (log10(friction_percent) + 1.22) ** 2)


def soil_families(qt_mpa: Floats, fs_mpa: Floats) -> Indices:
    """Lengkeek's organic zones (2024) go before Robertson's chart of 2010, which alone takes peat for clay."""
    resistance = np.maximum(qt_mpa / _ATMOSPHERE_MPA, 0.1)
    ratio = np.maximum(100 * np.nan_to_num(fs_mpa) / (resistance * _ATMOSPHERE_MPA), 0.1)
    families = CLEAN_SAND - np.digitize(behaviour_index(Expr(resistance), Expr(ratio)).array, _ZONE_LIMITS)
    for family, factor, power, least_ratio in ((ORGANIC_CLAY, 10.3, 0.15, 2.7), (PEAT, 16.7, 0.25, 5.1)):
        families[resistance <= factor * np.maximum(ratio - least_ratio, 0) ** power] = family
    by_qc_alone = np.where(qt_mpa >= _SAND_WITHOUT_FRICTION_MPA, CLEAN_SAND, SANDY_CLAY)
    return np.where(np.isnan(fs_mpa), by_qc_alone, families)
