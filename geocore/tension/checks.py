"""The checks of a design, and the same checks under other assumptions."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from geocore.core.document import Check
from geocore.ground import Ground
from geocore.ground.profile import Profile
from geocore.tension.design import Design, design_on
from geocore.tension.loads import pile_load


def checks_of(design: Design, with_piles: bool) -> tuple[Check, ...]:
    """First the pile, or without piles the floor alone, and then the clay under it. Without a load there are none."""
    inputs, load = design.inputs, design.load
    if not inputs.has_load:
        return ()
    if with_piles:
        first = Check("Tension", design.load_kn, design.resistance_kn, "kN")
    else:
        lifting, weight = load["u_d"] + load["σ_pot"] if inputs.add_swell else load["u_d"], load["γ_stb"] * load["G"]
        first = Check("Uplift of the floor", float(lifting), float(weight), "kPa")
    if (layer := design.layer_uplift) is None:
        return (first,)
    return first, Check("Uplift of the clay", float(layer["u_d"]), float(layer["r_d"]), "kPa")


def worst_of(checks: Sequence[Check]) -> Check:
    """A check that fails comes before one that holds without load or resistance."""
    return max(checks, key=lambda check: (not check.passes, check.severity if check.demand else 0))


@dataclass(frozen=True, eq=False)
class Trials:
    """Checks the same piles at the same level again. A floor that needs no piles stays without them."""

    design: Design

    @cached_property
    def holds(self) -> bool:
        checks = self._checks(self.design)
        return bool(checks) and all(check.passes for check in checks)

    def worst(self, profiles: Sequence[Profile] | None = None, **changes: Any) -> Check:
        """On other profiles, or with other inputs."""
        return worst_of(self._checks(self._again(profiles or self.design.profiles, **changes)))

    def turned(self, **changes: Any) -> Check | None:
        """The worst check with these inputs, if the design holds and that check does not."""
        return worst if self.holds and not (worst := self.worst(**changes)).passes else None

    def turned_by_swell(self, swell_kpa: float) -> Check | None:
        if not self.holds:
            return None
        inputs = self.design.inputs.replace(add_swell=True, tip_level_m=self.design.tip_m)
        loaded = replace(self.design, inputs=inputs, load=pile_load(inputs, self.design.profiles, swell_kpa))
        return None if (worst := worst_of(self._checks(loaded))).passes else worst

    def on_ground(self, ground: Ground) -> Sequence[Check]:
        return self._checks(self._again([ground.profile(name) for name in self.design.names]))

    def _again(self, profiles: Sequence[Profile], **changes: Any) -> Design:
        tip_m = self.design.tip_m
        return design_on(self.design.inputs.replace(tip_level_m=tip_m, **changes), profiles, {}, at_m=tip_m)

    def _checks(self, design: Design) -> tuple[Check, ...]:
        return checks_of(design, self.design.needs_piles)
