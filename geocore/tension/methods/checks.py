"""The checks of a design, and the same checks under other assumptions."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial

from geocore.core.checks import Check
from geocore.core.messages import msg
from geocore.ground import Ground
from geocore.ground.profile import Profile
from geocore.tension.methods.design import Design


def checks_of(design: Design, with_piles: bool) -> tuple[Check, ...]:
    """The pile comes first, or without piles the floor alone, and then the clay. Without a load there are none."""
    if not design.load.is_given:
        return ()
    if with_piles:
        first = Check(msg("Tension"), design.load_kn, design.resistance_kn, "kN", kind="tension")
    else:
        s = design.load.sheet
        lifting_kpa, weight_kpa = float(s["u_d"]) + (design.load.swell_kpa or 0), float(s["γ_stb"] * s["G"])
        first = Check(msg("Uplift of the floor"), lifting_kpa, weight_kpa, "kPa", kind="floor_uplift")
    if design.worst_tight_layer is None:
        return (first,)
    layer, held_kpa = design.worst_tight_layer
    return first, Check(
        msg("Uplift of the clay"), layer.lifting_kpa, layer.weight_kpa + held_kpa, "kPa", kind="clay_uplift"
    )


def worst_of(checks: Sequence[Check]) -> Check:
    """A check that fails comes before one that holds without load or resistance."""
    return max(checks, key=lambda check: (not check.passes, check.severity if check.demand else 0))


@dataclass(frozen=True, eq=False)
class Trials:
    """It checks the same piles at the same level again. A floor that needs no piles stays without them."""

    design: Design
    checks: Sequence[Check]
    redesign: Callable[..., Design]
    """It takes the profiles, and as keywords the inputs that differ."""
    with_piles: bool = False
    """The piles are there even if this design's load needs none."""

    @cached_property
    def holds(self) -> bool:
        return bool(self.checks) and all(check.passes for check in self.checks)

    def worst(self, profiles: Sequence[Profile] | None = None, **changes: object) -> Check:
        return worst_of(self._checks(self.redesign(profiles or self.design.profiles, **changes)))

    def turned(self, **changes: object) -> Check | None:
        """It gives the worst check with these inputs, if the design holds and that check does not."""
        return worst if self.holds and not (worst := self.worst(None, **changes)).passes else None

    def worst_with_swell(self, swell_kpa: float) -> Check:
        """Swell changes the load alone, so the resistance is not computed again."""
        load = replace(self.design.load, swell_kpa=swell_kpa)
        return worst_of(self._checks(replace(self.design, load=load, typed_tip_m=self.design.tip_m)))

    def turned_by_swell(self, swell_kpa: float) -> Check | None:
        return worst if self.holds and not (worst := self.worst_with_swell(swell_kpa)).passes else None

    def under_uplift(self) -> "Trials":
        """The same piles carry the floor instead of a typed load."""
        redesign = partial(self.redesign, load="uplift", lowest_load_kn=None)
        design = redesign(self.design.profiles)
        return Trials(design, self._checks(design), redesign, with_piles=True)

    def on_ground(self, ground: Ground) -> Sequence[Check]:
        return self._checks(self.redesign([ground.profile(name) for name in self.design.names]))

    def _checks(self, design: Design) -> tuple[Check, ...]:
        return checks_of(design, self.with_piles or self.design.needs_piles)


def unity_then(check: Check) -> str:
    """This sentence ends a reservation whose trial has turned the check."""
    if check.unity is None:
        return msg("Nothing is then left to hold the floor down.")
    return msg("The unity check is then {unity}.", unity=check.unity_text)
