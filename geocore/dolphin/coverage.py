"""Which of the chosen CPTs can carry this dolphin's calculation, and why the others cannot."""

from dataclasses import dataclass

from geocore.core.errors import InputError
from geocore.dolphin.assessment import actions_of
from geocore.dolphin.cases import piles_of
from geocore.dolphin.inputs import DolphinInputs
from geocore.dolphin.soil import Soil, covered_soils
from geocore.ground import Ground


@dataclass(frozen=True)
class Coverage:
    soils: list[Soil]
    """By name, so that the order of the CPTs changes nothing."""
    short: list[Soil]
    """These end above the tip."""
    unusable: dict[str, InputError]
    project_has_cpts: bool


def coverage_of(inputs: DolphinInputs, ground: Ground) -> Coverage:
    """Raises InputError if no soil is left."""
    candidates, unusable = covered_soils(inputs, ground)
    soils, short = [], []
    for soil in candidates:
        if soil.bottom_level_m > inputs.tip_level_m:
            short.append(soil)
            continue
        try:
            piles_of(inputs, soil)
            if inputs.seabed.bed_level_m is None and not inputs.missing_of_ship:
                actions_of(inputs, soil)
        except InputError as error:
            unusable[soil.name or ""] = error
        else:
            soils.append(soil)
    if not soils:
        cause = unusable[min(unusable)] if unusable else "They end above the tip."
        raise InputError(f"None of the chosen CPTs gives a result. {cause}", "cpts")
    return Coverage(soils, short, unusable, bool(ground.cpt_names))
