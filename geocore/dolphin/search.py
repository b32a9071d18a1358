"""The lightest pile within bounds that passes the energy check and every check on the pile.

For each diameter and tip level, the walls start thin and grow to what the moments ask, until they stop changing.
It is a search on a grid, not a proof that nothing lighter exists.
"""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import cached_property, partial

import numpy as np

from geocore.core.arrays import Floats
from geocore.core.errors import InputError
from geocore.core.numbers import fixed, nap
from geocore.dolphin import fittings
from geocore.dolphin.calculate import Actions, actions_of
from geocore.dolphin.cases import Analysis
from geocore.dolphin.checks import BUCKLING, COLLAPSE, ENERGY, EQUILIBRIUM, STEEL_SYMBOLS, STRENGTH, TOP, pile_findings
from geocore.dolphin.inputs import Can, DolphinInputs
from geocore.dolphin.site import tube_of
from geocore.dolphin.steel import corrosion_mm
from geocore.ground import Ground

_MOST_DIAMETERS, _MOST_ROUNDS = 19, 8
_DIAMETER_STEP_MM, _TIP_STEP_M, _LONGER_TRIES = 100, 0.5, (0, 2, 4, 8, 16, 32)


@dataclass(frozen=True, eq=False)
class _Trial:
    analysis: Analysis
    unity: dict[str, float]

    @property
    def failing(self) -> set[str]:
        return {label for label, unity in self.unity.items() if unity > 1}

    @property
    def mass_t(self) -> float:
        return self.analysis.tube.mass_t


@dataclass
class _Search:
    inputs: DolphinInputs
    actions: Actions
    walls_mm: Floats
    trials: list[_Trial] = field(default_factory=list)

    @property
    def best(self) -> _Trial | None:
        return min((trial for trial in self.trials if not trial.failing), key=lambda trial: trial.mass_t, default=None)

    def design(self, diameter_mm: float, tip_m: float, walls: Callable[[int], float]) -> DolphinInputs:
        cans, count = self.inputs.cans, self.inputs.bounds.cans
        if count is None:
            tops = [can.top_level_m for can in cans if can.top_level_m > tip_m + _TIP_STEP_M]
        else:
            tops = [cans[0].top_level_m, *np.linspace(cans[0].top_level_m, tip_m, count + 1)[1:-1].round(1).tolist()]
        grades = [next(can.yield_mpa for can in reversed(cans) if can.top_level_m >= top) for top in tops]
        new = [
            Can(top_level_m=top, diameter_mm=diameter_mm, wall_mm=walls(index), yield_mpa=grade)
            for index, (top, grade) in enumerate(zip(tops, grades, strict=True))
        ]
        return self.inputs.replace(cans=new, tip_level_m=tip_m, chosen_check=None)

    def tried(self, design: DolphinInputs) -> _Trial:
        analysis = self.actions.on(design)
        unity = {found.check.label: found.check.severity for found in pile_findings(analysis, self.actions.energy_knm)}
        self.trials.append(_Trial(analysis, unity))
        return self.trials[-1]

    def too_heavy(self, design: DolphinInputs) -> bool:
        return self.best is not None and tube_of(design, self.actions.soil).mass_t >= self.best.mass_t

    def walls_needed(self, analysis: Analysis) -> Floats:
        """Per section, the thinnest wall that carries these forces, by halving the list of walls."""
        tube, count = analysis.tube, len(analysis.inputs.cans)
        low, high = np.zeros(count, int), np.full(count, self.walls_mm.size - 1)
        while (low < high).any():
            middle, worst = (low + high) // 2, np.zeros(count)
            for case in analysis.cases:
                if case.design is not None and (along := analysis.steel_along(case, self.walls_mm[middle][tube.can])):
                    unity = np.maximum(*(along[symbol].array for symbol in STEEL_SYMBOLS.values()))
                    np.maximum.at(worst, np.repeat(tube.can[case.design.mesh.section], 2), unity)
            low, high = np.where(worst <= 1, low, np.minimum(middle + 1, high)), np.where(worst <= 1, middle, high)
        walls: Floats = self.walls_mm[high]
        at_fender = tube.piece_at(self.inputs.fenders.level_m)
        needed_mm = np.ceil(self.mount_wall_mm + tube.loss_mm[at_fender])
        walls[tube.can[at_fender]] = np.clip(needed_mm, walls[tube.can[at_fender]], self.walls_mm[-1])
        return walls

    @cached_property
    def mount_wall_mm(self) -> float:
        """The wall that the fender's tube needs, if that detail is checked. Its unity check falls as 1 / t."""
        mount, fenders = self.inputs.mount, self.inputs.fenders
        if not (self.inputs.check_mount and fenders.count):
            return 0.0
        axial_kn = float(fittings.fender_tube(mount, fenders, 0, 0)["N"])
        strength = [can for can in self.inputs.cans if can.top_level_m >= fenders.level_m][-1].yield_mpa
        return float(fittings.pile_wall(mount, axial_kn, 1, strength)["UC"])

    def sized(self, diameter_mm: float, tip_m: float, start: _Trial) -> _Trial | None:
        """Walls for the forces of `start`, thickened until steel and top displacement pass. None if too heavy."""
        walls, trial = self.walls_needed(start.analysis), None
        for _ in range(_MOST_ROUNDS):
            design = self.design(diameter_mm, tip_m, partial(np.take, walls, mode="clip"))
            if self.too_heavy(design):
                return trial
            trial = self.tried(design)
            if not trial.failing & {STRENGTH, BUCKLING, TOP} or trial.failing & {COLLAPSE, EQUILIBRIUM}:
                break
            walls = np.array([can.wall_mm for can in design.cans])
            thicker = np.maximum(walls, self.walls_needed(trial.analysis))
            if (thicker == walls).all():
                thicker = np.minimum(np.ceil(walls * max(trial.unity.get(TOP, 1), 1.02)), self.walls_mm[-1])
            if (thicker == walls).all():
                break
            walls = thicker
        return trial

    def explore(self, diameter_mm: float, tips_m: Floats) -> None:
        """From the shortest pile that the soil holds, ever longer ones, and then back to the shortest that passes."""
        middle_wall = float(self.walls_mm[self.walls_mm.size // 2])

        def plain(index: int) -> _Trial:
            return self.tried(self.design(diameter_mm, float(tips_m[index]), lambda _: middle_wall))

        low, high = 0, tips_m.size - 1
        start = plain(high)
        if start.failing & {COLLAPSE, EQUILIBRIUM}:
            self.sized(diameter_mm, float(tips_m[high]), start)
            return
        while low < high:
            trial = plain(middle := (low + high) // 2)
            low, high, start = (
                (middle + 1, high, start) if trial.failing & {COLLAPSE, EQUILIBRIUM} else (low, middle, trial)
            )
        failed = high - 1
        for index in dict.fromkeys(min(high + more, tips_m.size - 1) for more in _LONGER_TRIES):
            sized = self.sized(diameter_mm, float(tips_m[index]), start)
            # A longer pile is stiffer, so it takes still less energy.
            if sized is None or (ENERGY in sized.failing and COLLAPSE not in sized.failing):
                return
            if not sized.failing:
                for shorter in range(index - 1, failed, -1):
                    if (trial := self.sized(diameter_mm, float(tips_m[shorter]), sized)) is None or trial.failing:  # type: ignore[assignment]
                        break
                return
            failed, start = index, sized


def lightest_pile(
    inputs: DolphinInputs, ground: Ground, progress: Callable[[float], object] = lambda share: None
) -> tuple[DolphinInputs, str]:
    """The inputs with the lightest pile that was found, and a sentence on it. Raises InputError if none passes."""
    bounds, actions = inputs.bounds, actions_of(inputs, ground)
    tube_of(inputs, actions.soil)
    bed_m = actions.soil.bed_level_m - inputs.seabed.allowance_m
    highest = min(math.floor(bed_m - 5) if bounds.highest_tip_m is None else bounds.highest_tip_m, bed_m - _TIP_STEP_M)
    lowest = max(bed_m - 30 if bounds.lowest_tip_m is None else bounds.lowest_tip_m, actions.soil.bottom_level_m)
    thinnest = max(bounds.least_wall_mm, math.floor(max(corrosion_mm(inputs.steel))) + 1)
    if lowest > highest or bounds.least_diameter_mm > bounds.most_diameter_mm or thinnest > bounds.most_wall_mm:
        raise InputError("The bounds leave no pile: check each pair, the corrosion, and where the soil ends.")
    if bounds.most_wall_mm >= bounds.least_diameter_mm / 2:
        raise InputError("The thickest wall in the bounds exceeds the radius of the smallest pile.")
    search = _Search(inputs, actions, np.append(np.arange(thinnest, bounds.most_wall_mm), bounds.most_wall_mm))
    tips = np.append(np.arange(highest, lowest, -_TIP_STEP_M), lowest)
    diameters = list(_diameters(bounds.least_diameter_mm, bounds.most_diameter_mm))
    for done, diameter_mm in enumerate(diameters, 1):
        search.explore(diameter_mm, tips)
        progress(done / len(diameters))
    if search.best is None:
        # The strongest and the most flexible pile, so that each check gets its best chance.
        search.tried(search.design(bounds.most_diameter_mm, lowest, lambda _: bounds.most_wall_mm))
        for diameter_mm in diameters:
            search.tried(search.design(diameter_mm, lowest, lambda _: thinnest))
    if (best := search.best) is None:
        raise InputError(_why_none(search.trials))
    found = best.analysis.inputs
    walls = ", ".join(f"{can.wall_mm:g}" for can in found.cans)
    return found, (
        f"The lightest pile found weighs {fixed(best.mass_t, 1)} t: Ø{found.cans[0].diameter_mm:g} mm, walls of "
        f"{walls} mm from the top down, and its tip at {nap(found.tip_level_m)}."
    )


def _diameters(least_mm: float, most_mm: float) -> Iterator[float]:
    step = _DIAMETER_STEP_MM * max(math.ceil((most_mm - least_mm) / _DIAMETER_STEP_MM / (_MOST_DIAMETERS - 1)), 1)
    yield from np.arange(least_mm, most_mm, step).tolist()
    yield most_mm


def _why_none(trials: list[_Trial]) -> str:
    """A check that a trial lacks passes only if that trial had equilibrium, as with buckling in a stocky tube."""
    labels = dict.fromkeys(label for trial in trials for label in trial.unity)
    best = {
        label: min(t.unity.get(label, math.inf if t.failing & {COLLAPSE, EQUILIBRIUM} else 0) for t in trials)
        for label in labels
    }
    if hopeless := [
        f"{label} ({fixed(unity, 2, upward=True)} at best)" for label, unity in best.items() if 1 < unity < math.inf
    ]:
        return f"No pile that was tried within the bounds passes: {', '.join(hopeless)}."
    closest = min(trials, key=lambda trial: max(trial.unity.values()))
    diameter_mm = closest.analysis.inputs.cans[0].diameter_mm
    return (
        "No pile that was tried within the bounds passes all checks at once. "
        f"The closest, of Ø{diameter_mm:g} mm, fails: {', '.join(sorted(closest.failing))}."
    )
