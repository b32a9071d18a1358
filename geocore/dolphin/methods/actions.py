"""What acts on a dolphin whatever its pile, and at which levels."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from geocore.core.formula import Expr, Operand, Sheet
from geocore.core.live import live
from geocore.core.messages import msg
from geocore.dolphin.inputs import Factors, Fenders, Mooring, OwnLoad
from geocore.dolphin.methods.soil import Soil

LoadKind = Literal["berthing", "line", "wind_onto", "wind_off", "own"]
WIND_ONTO_THE_BERTH = msg("Wind onto the berth")


@dataclass(frozen=True)
class ForceLevels:
    high_contact_m: float
    low_contact_m: float
    line_m: float
    own_m: tuple[float, ...]


def force_levels(top_m: float, fenders: Fenders, mooring: Mooring, own_loads: Sequence[OwnLoad]) -> ForceLevels:
    return ForceLevels(
        fenders.level_m,
        fenders.level_m if fenders.lowest_level_m is None else fenders.lowest_level_m,
        top_m if mooring.line_level_m is None else mooring.line_level_m,
        tuple(own.level_m for own in own_loads),
    )


@dataclass(frozen=True, eq=False)
class SteadyLoad:
    """Unlike a berthing force, it does not depend on the pile's stiffness."""

    kind: LoadKind
    name: str
    level_m: float
    characteristic_kn: Expr
    load_factor: Operand
    pulls_bollard: bool

    @property
    def design_kn(self) -> Expr:
        return self.load_factor * self.characteristic_kn


def steady_loads(
    line_kn: Expr, wind_kn: Expr, wind_acts: str, own_loads: Sequence[OwnLoad], factors: Factors, levels: ForceLevels
) -> tuple[SteadyLoad, ...]:
    """A force of zero is no load."""
    line_m, wind_factor = levels.line_m, live(factors).wind_load
    loads = [SteadyLoad("line", msg("Line"), line_m, line_kn, live(factors).line_load, True)]
    if wind_acts in ("both", "fenders"):
        loads.append(SteadyLoad("wind_onto", WIND_ONTO_THE_BERTH, levels.high_contact_m, wind_kn, wind_factor, False))
    if wind_acts in ("both", "bollard"):
        loads.append(SteadyLoad("wind_off", msg("Wind off the berth"), line_m, wind_kn, wind_factor, True))
    loads += [
        SteadyLoad("own", own.name, own.level_m, live(own).force_kn, 1.0, own.level_m == line_m) for own in own_loads
    ]
    return tuple(load for load in loads if float(load.characteristic_kn) > 0)


@dataclass(frozen=True, eq=False)
class Actions:
    """They belong to one soil, because the energy depends on the depth of the water."""

    soil: Soil
    energy: Sheet
    line: Sheet
    wind: Sheet
    steady: tuple[SteadyLoad, ...]
    levels: ForceLevels
    fenders: Fenders
    factors: Factors

    @property
    def energy_knm(self) -> float:
        return float(self.energy["E_d"])

    @property
    def design_wind_kn(self) -> float:
        """It has a value whether or not the wind is put on the pile."""
        return float(self.wind["F_w"]) * self.factors.wind_load
