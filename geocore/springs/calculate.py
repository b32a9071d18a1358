"""Inputs and ground in, a SpringsResult out."""

import math
from dataclasses import dataclass

from geocore.bearing.calculate import BearingResult
from geocore.bearing.calculate import calculate as calculate_bearing
from geocore.bearing.inputs import BearingInputs
from geocore.bearing.requirement import SERVICE_LOAD
from geocore.core.document import Check, Reservation
from geocore.core.errors import InputError
from geocore.core.formula import Sheet
from geocore.core.live import live
from geocore.core.numbers import nap
from geocore.ground import Ground
from geocore.ground.profile import Stretch, water_warnings
from geocore.piles.pile import PileSection, bending_stiffness_knm2
from geocore.springs.head import HeadStiffness, head_stiffness
from geocore.springs.horizontal import CASES, Horizontal, horizontal, layers_of
from geocore.springs.inputs import SpringsInputs
from geocore.springs.original import typed_springs
from geocore.springs.reservations import (
    bearing_reservations,
    ground_reservations,
    spread_reservations,
    typed_settlement_reservations,
)
from geocore.springs.vertical import Vertical, vertical

_LAST_LAYER_M = 2.0


@dataclass(frozen=True, eq=False)
class SpringsResult:
    inputs: SpringsInputs
    head_level_m: float
    tip_level_m: float
    soil_source: str
    horizontal: Horizontal
    bending_stiffness_knm2: float
    head: dict[str, HeadStiffness | None]
    """Per case, from static low to dynamic high."""
    vertical: Vertical | None
    """From a bearing calculation."""
    typed: Sheet | None
    """From typed settlements, with one value per row."""
    warnings: tuple[str, ...]
    checks: tuple[Check, ...] = ()
    """Nothing is asked of a spring, so there is a check only if the pile fails under the load."""
    reservations: tuple[Reservation, ...] = ()
    unmeasured: tuple[Stretch, ...] = ()

    @property
    def vertical_range_mn_m(self) -> tuple[float, float] | None:
        """The lowest and highest static spring over the CPTs or typed rows. None if a pile fails."""
        if self.vertical is not None:
            springs = list(self.vertical.per_cpt.values())
        else:
            springs = [] if self.typed is None else self.typed["K_v"].array.tolist()
        return (min(springs), max(springs)) if springs and not any(map(math.isnan, springs)) else None


def calculate(inputs: SpringsInputs, ground: Ground, bearing: BearingInputs | None = None) -> SpringsResult:
    """`bearing` holds the inputs of the calculation that `inputs.bearing` names, if it names one."""
    if inputs.dynamic_low > inputs.dynamic_high:
        raise InputError("The low dynamic factor is larger than the high one.", "dynamic_low")
    warnings: list[str] = []
    reservations: list[Reservation] = []
    unmeasured: list[Stretch] = []
    springs, profile_name, dug_m = None, inputs.profile, None
    if inputs.bearing is None:
        width_m, head_m, tip_m = inputs.diameter_m, inputs.head_level_m, inputs.tip_level_m
        own_knm2 = bending_stiffness_knm2(PileSection(shape="round", width_m=width_m))
        if tip_m >= head_m:
            raise InputError("The tip must lie below the pile head.", "tip_level_m")
    else:
        linked = _linked(inputs.bearing, bearing, ground)
        assert linked.chosen is not None
        pile, state = linked.inputs.pile, linked.chosen.states.serviceability
        width_m, tip_m = (
            min(pile.width_m, pile.width_m if pile.shape == "round" else pile.length_m or pile.width_m),
            linked.chosen.tip_level_m,
        )
        head_m = round(tip_m + float((state.free_length_m + state.friction_length_m)[0]), 6)
        own_knm2 = bending_stiffness_knm2(pile)
        load = inputs.load_kn or linked.inputs.service_load
        springs = vertical(linked, None if load is None else float(load))
        reservations += bearing_reservations(inputs.bearing, linked, load is not None)
        if linked.site and inputs.profile is None and inputs.layers_from == "profile":
            own_head_m = math.inf if linked.inputs.head_level_m is None else linked.inputs.head_level_m
            profiles = [found.profile for found in linked.site.cpts.values()]
            reservations += spread_reservations(profiles, linked.inputs.works, own_head_m, width_m)
        profile_name = profile_name or linked.chosen.cpt
        warnings += _linked_warnings(linked)
        dug_m = linked.inputs.works.excavation_level_m if linked.site else None

    if inputs.layers_from == "typed":
        layers, source = inputs.layers, "the typed layers"
        bottom_m = min([tip_m, *(layer.top_level_m - _LAST_LAYER_M for layer in layers)])
    else:
        profile = ground.profile(profile_name, "profile")
        surface_m = profile.ground_level_m if dug_m is None else min(dug_m, profile.ground_level_m)
        layers, source, bottom_m = layers_of(profile, inputs, surface_m), profile.name, profile.bottom_level_m
        if bottom_m > tip_m:
            raise InputError(f"{profile.name} ends at {nap(bottom_m)}, above the pile's tip.", "profile")
        unmeasured = profile.unmeasured
        if tip_m >= surface_m:
            raise InputError(f"The pile ends above the ground of {profile.name}, at {nap(surface_m)}.", "tip_level_m")
        own = ground_reservations(profile, min(surface_m, head_m), tip_m)
        reservations += [one for one in own if not any(one.unchecked in known.unchecked for known in reservations)]
        if dug_m is not None:
            warnings.append("The horizontal springs start at the excavation, but use qc as measured before digging.")
    width = live(inputs).diameter_m if inputs.bearing is None else width_m
    found = horizontal(inputs, layers, bottom_m, width, head_m, tip_m)
    typed = typed_springs(inputs) if inputs.bearing is None and inputs.settlements else None
    bending = inputs.bending_stiffness_knm2 or own_knm2
    head = {case: head_stiffness(found, case, bending) for case in CASES}
    reservations += [] if typed is None else typed_settlement_reservations(inputs, typed)
    return SpringsResult(
        inputs,
        head_m,
        tip_m,
        source,
        found,
        bending,
        head,
        springs,
        typed,
        (*map(str, reservations), *warnings),
        _failed_checks(springs),
        tuple(reservations),
        tuple(unmeasured),
    )


def _failed_checks(springs: Vertical | None) -> tuple[Check, ...]:
    if springs is None or springs.load_kn is None:
        return ()
    most_kn = min(float(pile.most_head_load_kn[0]) for pile in springs.piles.values())
    check = Check(SERVICE_LOAD, springs.load_kn, most_kn, "kN")
    return () if check.passes else (check,)


def _linked(name: str, inputs: BearingInputs | None, ground: Ground) -> BearingResult:
    if inputs is None:
        raise InputError(f"The project has no bearing calculation called “{name}”.", "bearing")
    try:
        result = calculate_bearing(inputs, ground)
    except InputError as error:
        raise InputError(f"In {name}: {error}", "bearing") from None
    if result.chosen is None:
        raise InputError(f"{name} has no value at its chosen CPT and tip level.", "bearing")
    return result


def _linked_warnings(linked: BearingResult) -> list[str]:
    warnings = []
    if (site := linked.site) and all(one.kind != "assumed_water" for one in linked.reservations):
        warnings += water_warnings([found.profile for found in site.cpts.values()])
    if s2_mm := linked.inputs.group_settlement_mm:
        warnings.append(f"The group settlement s2 of {s2_mm:g} mm is not in the vertical spring.")
    pile = linked.inputs.pile
    if pile.shape != "round" and pile.length_m not in (None, pile.width_m):
        warnings.append("The horizontal springs are for a load against the pile's short side.")
    return warnings
