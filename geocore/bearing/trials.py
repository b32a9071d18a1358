"""What is unchecked in a bearing result and counts only if, tried the unfavourable way, it fails a check."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import lru_cache

from geocore.bearing.inputs import SERVICE_SHARE, BearingInputs
from geocore.bearing.requirement import Assessment
from geocore.bearing.resistance import Design, Resistance, resistance
from geocore.bearing.site import Site, cpt_group
from geocore.bearing.zones import HEAVY_FILL_KPA, SETTLES_MM, soft_stretches
from geocore.core.document import Check, Reservation
from geocore.core.numbers import fixed
from geocore.ground.profile import Profile, Stretch, within
from geocore.ground.reservations import CONFIRM_LAYERS, listed, unmeasured_ground
from geocore.ground.soil_table import with_high_weights

_HAND_DUG_M, _BOUNDARY_M = 2.0, 0.05
_GRAVEL_SHARE = 0.5
_OPEN_SECTIONS = ("S2", "S3")
# A fixed friction level is the designer's own judgement, unless the ground that it passes over settles this much.
_UNDENIABLE_MM = 50.0
_LEAST_SERVICE_SHARE = 0.5


@dataclass(frozen=True)
class Trials:
    """The same pile at the same tip level, with one thing taken otherwise."""

    assessment: Assessment
    tip: int
    stiff_structure: bool
    pooling_distance_m: float | None

    @property
    def level_m(self) -> float:
        return float(self.assessment.site.tip_levels_m[self.tip])

    @property
    def counted(self) -> dict[str, Resistance]:
        return {name: found for name, found in self.assessment.site.cpts.items() if found.valid[self.tip]}

    def at_cpt(self, found: Resistance, profile: Profile | None = None, design: Design | None = None) -> Resistance:
        return resistance(profile or found.profile, design or found.design, found.settings, (self.level_m,))

    def assessed(self, changed: Callable[[Resistance], Resistance]) -> Assessment:
        cpts, site = {name: changed(found) for name, found in self.counted.items()}, self.assessment.site
        gamma_r = next(iter(cpts.values())).design.gamma_r
        groups = [
            cpt_group(group.name, members, self.stiff_structure, gamma_r, self.pooling_distance_m)
            for group in site.groups
            if len(members := {name: cpts[name] for name in group.members if name in cpts}) > 1
        ]
        return Assessment(
            Site(site.tip_levels_m[self.tip : self.tip + 1], cpts, tuple(groups)), self.assessment.requirement
        )

    def failure(self, changed: Callable[[Resistance], Resistance]) -> Check | None:
        """The worst check, if the change makes one fail that holds now."""
        return self.turned(self.assessed(changed).checks(0))

    def turned(self, checks: list[Check]) -> Check | None:
        worst = max(checks, key=lambda check: check.severity, default=None)
        holds_now = all(check.passes for check in self.assessment.checks(self.tip))
        return worst if holds_now and worst is not None and not worst.passes else None

    def with_design(self, **changes: object) -> Check | None:
        return self.failure(lambda found: self.at_cpt(found, design=replace(found.design, **changes)))  # type: ignore[arg-type]


def tried_reservations(inputs: BearingInputs, trials: Trials) -> list[Reservation]:
    return [
        *_unmeasured(trials, bool(inputs.group_settlement_mm)),
        *_plug(inputs, trials),
        *_gravel(inputs, trials),
        *_fixed_level(trials),
        *_heavy_fill(inputs, trials),
        *_surcharge_in_pit(inputs, trials),
        *_service_load(inputs, trials),
    ]


def _reserved(failure: Check | None, kind: str, unchecked: str, effect: str, remedy: str) -> list[Reservation]:
    if failure is None:
        return []
    return [Reservation(kind, unchecked, effect.format(unity=failure.unity_text, check=failure.label), remedy)]


@lru_cache(maxsize=256)
def _with_unmeasured_as_peat(profile: Profile) -> Profile:
    """The worst that unmeasured ground can be: as heavy as it is taken, and settling like peat."""
    layers = [
        layer if is_measured else with_high_weights(layer).model_copy(update={"soil": "peat"})
        for layer, is_measured in zip(profile.layers, profile.measured_layers, strict=True)
    ]
    return replace(profile, layers=tuple(layers))


def _unmeasured(trials: Trials, has_group_settlement: bool) -> list[Reservation]:
    """A gap along the pile always counts. A hole that is hand-dug, or drags the pile anyway, only if it can fail it."""
    along: dict[str, list[Stretch]] = {}
    below: dict[str, list[Stretch]] = {}
    lowest_kn, most_mm = math.inf, 0.0
    for name, found in trials.counted.items():
        profile, surface_m = found.profile, found.design.works.surface_m(found.profile)
        if profile.layers_confirmed or not within(profile.unmeasured, surface_m, -math.inf):
            continue
        worst = trials.at_cpt(found, _with_unmeasured_as_peat(profile))
        alone = Site(trials.assessment.site.tip_levels_m[trials.tip : trials.tip + 1], {name: worst}, ())
        is_weaker = worst["R_c;net;d"][0] < found["R_c;net;d"][trials.tip] - 0.5
        turns = is_weaker and trials.turned(Assessment(alone, trials.assessment.requirement).checks(0)) is not None
        harmless_to_m = min(found["z_nk"][trials.tip], profile.ground_level_m - _HAND_DUG_M) - _BOUNDARY_M
        hole_m = profile.ground_level_m - float(profile.readings().depth_m[0])
        stretches = within(profile.unmeasured, min(surface_m, found.design.head_m(profile)), trials.level_m)
        if used := [one for one in stretches if turns or one.bottom_m < harmless_to_m or one.top_m < hole_m + 1e-6]:
            along[name], lowest_kn = used, min(lowest_kn, float(worst["R_c;net;d"][0]))
        if (
            not has_group_settlement
            and worst.settlement_below_mm[0] > SETTLES_MM >= found.settlement_below_mm[trials.tip]
        ):
            below[name] = within(profile.unmeasured, trials.level_m, -math.inf)
            most_mm = max(most_mm, worst.settlement_below_mm[0])
    net = fixed(math.floor(lowest_kn), 0) if along else ""
    return [
        *unmeasured_ground(
            along, f"It carries no friction. If it is peat, the net resistance there is {net} kN.", CONFIRM_LAYERS
        ),
        *unmeasured_ground(
            below, f"If it is peat, the ground below the tip settles about {fixed(most_mm, 0)} mm.", CONFIRM_LAYERS
        ),
    ]


def _plug(inputs: BearingInputs, trials: Trials) -> list[Reservation]:
    if inputs.pile.type not in _OPEN_SECTIONS or inputs.pile.alpha_p is not None:
        return []
    return _reserved(
        trials.with_design(pile=inputs.pile.replace(alpha_p=0)),
        "plug",
        "The open section is taken as plugged, with its whole outline bearing, and the plug is not checked.",
        "Without any tip resistance, the unity check is {unity} ({check}).",
        "Check the plug, and give the “Own αp” that it allows.",
    )


def _gravel(inputs: BearingInputs, trials: Trials) -> list[Reservation]:
    def has_friction_in_gravel(found: Resistance) -> bool:
        profile = found.profile
        in_zone = (profile.bottoms_m < found["z_pos"][trials.tip]) & (profile.tops_m > trials.level_m)
        return any(layer.soil == "gravel" for layer, counts in zip(profile.layers, in_zone, strict=True) if counts)

    if inputs.pile.alpha_s is not None or not any(map(has_friction_in_gravel, trials.counted.values())):
        return []
    alpha_s = float(next(iter(trials.counted.values())).sheet["α_s"])
    return _reserved(
        trials.with_design(pile=inputs.pile.replace(alpha_s=_GRAVEL_SHARE * alpha_s)),
        "gravel",
        "Gravel has the αs of sand here, while the standard asks for less.",
        "With half that αs, the unity check is {unity} ({check}).",
        "Give an “Own αs”.",
    )


def _fixed_level(trials: Trials) -> list[Reservation]:
    def passed_over_mm(found: Resistance) -> float:
        works, fixed_m = (
            found.design.works,
            found["z_nk"][trials.tip] if found.design.friction.negative != "none" else -math.inf,
        )
        stretches = soft_stretches(found.profile, works.surface_m(found.profile), works.surcharge_kpa)
        return sum(one.settlement_mm for one in stretches if trials.level_m < (one.top_m + one.bottom_m) / 2 < fixed_m)

    def proposed(found: Resistance) -> Resistance:
        settings = found.settings.replace(positive_top_m=None, negative_bottom_m=None)
        return resistance(found.profile, replace(found.design, zone_rule="settling"), settings, (trials.level_m,))

    names = [name for name, found in trials.counted.items() if passed_over_mm(found) > _UNDENIABLE_MM]
    if not names:
        return []
    return _reserved(
        trials.failure(proposed),
        "fixed_friction_level",
        f"At {listed(names)}, ground that settles over {_UNDENIABLE_MM:g} mm lies below your friction level.",
        "With the proposed level, the unity check is {unity} ({check}).",
        "Empty that level, or choose “None: ground will not settle”.",
    )


def _heavy_fill(inputs: BearingInputs, trials: Trials) -> list[Reservation]:
    if inputs.works.surcharge_kpa < HEAVY_FILL_KPA or inputs.friction.negative == "none":
        return []
    return _reserved(
        trials.with_design(zone_rule="under_fill"),
        "firm_ground_under_fill",
        f"Under {inputs.works.surcharge_kpa:g} kPa, firmer clay and loose silt can settle too; that is left out.",
        "If they drag the pile, the unity check is {unity} ({check}).",
        "Fix the level under “Positive friction from”.",
    )


def _surcharge_in_pit(inputs: BearingInputs, trials: Trials) -> list[Reservation]:
    works = inputs.works
    if not works.surcharge_kpa or works.excavation_level_m is None or works.order == "cpt_after":
        return []
    return _reserved(
        trials.with_design(works=works.replace(surcharge_kpa=0)),
        "surcharge_in_pit",
        "The surcharge makes up for the digging only if it is there before the piles are placed.",
        "Without it, the unity check is {unity} ({check}).",
        "Leave the “Surcharge” out, or give the level after filling as the excavation level.",
    )


def _service_load(inputs: BearingInputs, trials: Trials) -> list[Reservation]:
    own_kn, design_kn = inputs.service_load_kn, inputs.design_load_kn
    if design_kn is None or inputs.settlement_limit_mm is None:
        return []

    def failure(load_kn: float) -> Check | None:
        asked = replace(trials.assessment.requirement, service_load_kn=load_kn)
        return trials.turned(Assessment(trials.assessment.site, asked).checks(trials.tip))

    if own_kn is None:
        return _reserved(
            failure(design_kn),
            "assumed_service_load",
            f"The service load is assumed, at {SERVICE_SHARE:g} times the design load.",
            "Under the whole design load, the unity check is {unity} ({check}).",
            "Give the “Service load”.",
        )
    return _reserved(
        failure(_LEAST_SERVICE_SHARE * design_kn) if own_kn < _LEAST_SERVICE_SHARE * design_kn else None,
        "low_service_load",
        "The service load is less than half the design load, which no load factor explains.",
        "Under half the design load, the unity check is {unity} ({check}).",
        "Correct the “Service load”.",
    )
