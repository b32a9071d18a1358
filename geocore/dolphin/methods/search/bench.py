"""One pile of a search, tried in the soils that the verdict covers."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

from geocore.core.errors import InputError
from geocore.dolphin.inputs import Seabed
from geocore.dolphin.methods.actions import Actions
from geocore.dolphin.methods.details import Details, findings_above_the_soil
from geocore.dolphin.methods.load_cases import Analysis, analyse
from geocore.dolphin.methods.pile_checks import STEEL_SYMBOLS, DisplacementLimits, pile_findings
from geocore.dolphin.methods.pile_in_soil import pile_in_soil
from geocore.dolphin.methods.soil import Soil
from geocore.dolphin.methods.tube import Pile, Tube, tube_of

_DETAILS_OF_THE_PILE = ("pile_wall", "bollard_cross_tube", "weld_cross_tube")


@dataclass(frozen=True, eq=False)
class Trial:
    analyses: tuple[Analysis, ...]
    """These decide the walls."""
    unity: dict[str, float]
    """It holds the largest unity check of each kind in the soils that were tried."""

    @property
    def failing(self) -> set[str]:
        return {kind for kind, unity in self.unity.items() if unity > 1}

    @property
    def falls_over(self) -> bool:
        return bool(self.failing & {"soil_collapse", "equilibrium"})

    @property
    def tube(self) -> Tube:
        return self.analyses[0].pile.tube


class Bench:
    """A soil in which a pile fails moves to the front, as the next pile is likely to fail there too."""

    def __init__(
        self, actions: Iterable[Actions], seabed: Seabed, limits: DisplacementLimits, details: Details
    ) -> None:
        # The soils are ordered by content, so that no name decides which pile is found.
        self._actions = sorted(actions, key=lambda one: _content(one.soil))
        self._seabed, self._limits = seabed, limits
        self.fenders, self.details = self._actions[0].fenders, details

    def mass_t(self, pile: Pile) -> float:
        return tube_of(pile, self._seabed, self._actions[0].soil.bed_level_m).mass_t

    def tried(self, pile: Pile, everywhere: bool) -> Trial:
        """It stops at the first soil in which the pile fails, and at the first soil of all unless `everywhere`."""
        unity: dict[str, float] = {}
        steel: dict[Analysis, float] = {}
        for index, actions in enumerate(self._actions if everywhere else self._actions[:1]):
            analysis = analyse(pile_in_soil(pile, self._seabed, actions.soil, actions.levels), actions)
            here = self._pile_unity(analysis, actions)
            if everywhere and not index:
                here |= self._detail_unity(analysis.pile.tube, actions)
            unity |= {kind: max(value, unity.get(kind, 0)) for kind, value in here.items()}
            steel[analysis] = max(here.get(kind, 0) for kind in STEEL_SYMBOLS)
            if max(here.values()) > 1:
                self._actions.insert(0, self._actions.pop(index))
                break
        return Trial(tuple(dict.fromkeys([analysis, max(steel, key=steel.__getitem__)])), unity)

    def _pile_unity(self, analysis: Analysis, actions: Actions) -> dict[str, float]:
        """The values at a cut-off force count here: they show the search which way to go."""
        findings = pile_findings(analysis, actions.energy["E_d"], self._limits)
        checks = [found.check for found in findings if found.check.has_value]
        return {check.kind: check.severity for check in sorted(checks, key=lambda check: check.severity)}

    def _detail_unity(self, tube: Tube, actions: Actions) -> dict[str, float]:
        try:
            checks = [found.check for found in findings_above_the_soil(self.details, tube, actions)]
        except InputError as error:
            if error.field != ("bollard", "eccentricity_mm"):
                raise
            return {"room_for_bollard": math.inf}
        return {check.kind: check.severity for check in checks if check.kind in _DETAILS_OF_THE_PILE}


def _content(soil: Soil) -> tuple[bool, list[tuple[float, float, float]]]:
    layers = [(one.phi_deg or 0, one.menard_modulus_kpa or 0, one.top_level_m) for one in reversed(soil.layers)]
    return soil.is_low_estimate, layers
