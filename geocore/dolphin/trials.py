"""One pile of a search, tried in the soils that the verdict covers."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from geocore.core.errors import InputError
from geocore.dolphin import fittings
from geocore.dolphin.assessment import Actions, actions_of, findings_above_the_soil
from geocore.dolphin.cases import Analysis
from geocore.dolphin.checks import STEEL_SYMBOLS, pile_findings
from geocore.dolphin.inputs import DolphinInputs
from geocore.dolphin.soil import Soil

_DETAILS_OF_THE_PILE = (fittings.PILE_WALL, fittings.CROSS_TUBE, fittings.CROSS_WELD)
_NO_ROOM = "Room for the bollard"


@dataclass(frozen=True, eq=False)
class Trial:
    analyses: tuple[Analysis, ...]
    """Those that decide the walls."""
    unity: dict[str, float]
    """The largest in the soils that were tried."""

    @property
    def failing(self) -> set[str]:
        return {label for label, unity in self.unity.items() if unity > 1}

    @property
    def mass_t(self) -> float:
        return self.analyses[0].tube.mass_t


@dataclass
class Bench:
    actions: list[Actions]
    """One for each soil. A soil in which a pile fails moves to the front, as the next pile is likely to fail there."""

    @classmethod
    def of(cls, inputs: DolphinInputs, soils: Sequence[Soil]) -> "Bench":
        """Ordered by content, so that no name decides which pile is found."""
        return cls([actions_of(inputs, soil) for soil in sorted(soils, key=_content)])

    def tried(self, design: DolphinInputs, everywhere: bool) -> Trial:
        """It stops at the first soil in which the pile fails, and at the first soil of all unless `everywhere`."""
        unity: dict[str, float] = {}
        steel: dict[Analysis, float] = {}
        for index, actions in enumerate(self.actions if everywhere else self.actions[:1]):
            analysis = actions.on(design)
            here = _unity(analysis, actions) | (_details(analysis, actions) if everywhere and not index else {})
            unity |= {label: max(value, unity.get(label, 0)) for label, value in here.items()}
            steel[analysis] = max(here.get(label, 0) for label in STEEL_SYMBOLS)
            if max(here.values()) > 1:
                self.actions.insert(0, self.actions.pop(index))
                break
        return Trial(tuple(dict.fromkeys([analysis, max(steel, key=steel.__getitem__)])), unity)


def _content(soil: Soil) -> tuple[bool, list[tuple[float, float, float]]]:
    layers = [(one.phi_deg or 0, one.menard_modulus_kpa or 0, one.top_level_m) for one in reversed(soil.layers)]
    return soil.is_low_estimate, layers


def _unity(analysis: Analysis, actions: Actions) -> dict[str, float]:
    """The values at a cut-off force count here: they show the search which way to go."""
    checks = [found.check for found in pile_findings(analysis, actions.energy_knm) if found.check.has_value]
    return {check.label: check.severity for check in sorted(checks, key=lambda check: check.severity)}


def _details(analysis: Analysis, actions: Actions) -> dict[str, float]:
    try:
        checks = [found.check for found in findings_above_the_soil(analysis, actions)]
    except InputError as error:
        if error.field != ("bollard", "eccentricity_mm"):
            raise
        return {_NO_ROOM: math.inf}
    return {check.label: check.severity for check in checks if check.label in _DETAILS_OF_THE_PILE}
