"""Which of the chosen CPTs can carry this dolphin's calculation, and why the others cannot."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

from geocore.core.errors import InputError
from geocore.core.messages import joined, msg
from geocore.core.numbers import nap
from geocore.dolphin.inputs import Seabed
from geocore.dolphin.methods.soil import Soil, covered_soils, require_under_water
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
        try:
            require_under_water(seabed, soil)
            if soil.profile and soil.bottom_level_m > tip_level_m:
                short.append(soil)
                continue
            set_up(soil)
        except InputError as error:
            unusable[soil.name or ""] = error
        else:
            soils.append(soil)
    if not soils:
        raise refusal(seabed, unusable or {soil.name or "": _ends_early(soil, tip_level_m) for soil in short})
    return Coverage(soils, short, unusable, bool(ground.cpt_names))


def refusal(seabed: Seabed, causes: Mapping[str, InputError]) -> InputError:
    """No soil gives a result. The refusal names a CPT, unless the fault is the same in any ground."""
    if not causes:
        return InputError(msg("None of the chosen CPTs gives a result."), "cpts")
    name = min(causes)
    cause = causes[name]
    is_of_the_ground = cause.field[:1] in ((), ("seabed",), ("tip_level_m",)) or cause.field == ("ship", "draught_m")
    if seabed.profile is None or not is_of_the_ground:
        return cause
    sentences = [msg("There is no result for {names}. {cause}", names=name, cause=cause)]
    if len(causes) > 1:
        sentences.append(msg("No other chosen CPT gives a result."))
    return InputError(
        joined(sentences), *(cause.field or (("seabed", "profile") if name == seabed.profile else ("cpts",)))
    )


def _ends_early(soil: Soil, tip_level_m: float) -> InputError:
    return InputError(
        msg("The soil ends at {bottom}, above the tip at {tip}.", bottom=nap(soil.bottom_level_m), tip=nap(tip_level_m))
    )
