"""Which of the chosen CPTs can carry this dolphin's calculation, and why the others cannot."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from geocore.core.errors import InputError
from geocore.core.messages import joined, msg
from geocore.dolphin.inputs import Seabed
from geocore.dolphin.methods.soil import Soil, covered_soils
from geocore.ground import Ground


@dataclass(frozen=True)
class Coverage:
    soils: list[Soil]
    """They are sorted by name, so that the order of the CPTs changes nothing."""
    short: list[Soil]
    """These end above the tip."""
    unusable: dict[str, InputError]
    project_has_cpts: bool


def coverage_of(
    seabed: Seabed, cpts: Sequence[str], ground: Ground, tip_level_m: float, set_up: Callable[[Soil], object]
) -> Coverage:
    """`set_up` raises InputError for a soil in which the dolphin cannot stand. So does this, if no soil is left."""
    candidates, unusable = covered_soils(seabed, cpts, ground)
    soils, short = [], []
    for soil in candidates:
        if soil.bottom_level_m > tip_level_m:
            short.append(soil)
            continue
        try:
            set_up(soil)
        except InputError as error:
            unusable[soil.name or ""] = error
        else:
            soils.append(soil)
    if not soils:
        cause = unusable[min(unusable)] if unusable else msg("They end above the tip.")
        raise InputError(joined([msg("None of the chosen CPTs gives a result."), cause]), "cpts")
    return Coverage(soils, short, unusable, bool(ground.cpt_names))
