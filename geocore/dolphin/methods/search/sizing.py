"""The search itself: the walls for each diameter and tip level, and the lightest of the piles that pass."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, partial

import numpy as np

from geocore.core.arrays import Floats
from geocore.core.errors import InputError
from geocore.dolphin.inputs import Can
from geocore.dolphin.methods.fender_mount import fender_tube, pile_wall
from geocore.dolphin.methods.load_cases import Analysis
from geocore.dolphin.methods.pile_checks import STEEL_SYMBOLS
from geocore.dolphin.methods.search.bench import Bench, Trial
from geocore.dolphin.methods.search.grid import TIP_STEP_M, Grid
from geocore.dolphin.methods.search.outcome import why_none
from geocore.dolphin.methods.tube import Pile

_MOST_ROUNDS, _LONGER_TRIES = 8, (0, 2, 4, 8, 16, 32)


def lightest(given: Pile, grid: Grid, benches: Sequence[Bench], progress: Callable[[float], object]) -> Pile:
    """A later bench is used only if no pile passes on the one before. It raises InputError if none passes at all."""
    for number, bench in enumerate(benches):
        search = _Search(given, grid, bench)
        for done, diameter_mm in enumerate(grid.diameters_mm, 1):
            search.explore(diameter_mm, grid.tips_m)
            progress((number + done / len(grid.diameters_mm)) / len(benches))
        if search.best is not None:
            break
    progress(1.0)
    if (best := search.best or search.last_chances()) is None:
        raise InputError(why_none(search.trials, grid.cut_short_by))
    return best.tube.pile


@dataclass
class _Search:
    given: Pile
    grid: Grid
    bench: Bench
    trials: list[Trial] = field(default_factory=list)
    best: Trial | None = None

    def design(self, diameter_mm: float, tip_m: float, walls: Callable[[int], float]) -> Pile:
        cans, count = self.given.cans, self.grid.sections
        if count is None:
            tops = [can.top_level_m for can in cans if can.top_level_m > tip_m + TIP_STEP_M]
        else:
            tops = [cans[0].top_level_m, *np.linspace(cans[0].top_level_m, tip_m, count + 1)[1:-1].round(1).tolist()]
        grades = [next(can.yield_mpa for can in reversed(cans) if can.top_level_m >= top) for top in tops]
        new = [
            Can(top_level_m=top, diameter_mm=diameter_mm, wall_mm=walls(index), yield_mpa=grade)
            for index, (top, grade) in enumerate(zip(tops, grades, strict=True))
        ]
        return replace(self.given, cans=tuple(new), tip_level_m=tip_m)

    def tried(self, design: Pile) -> Trial:
        """Only a pile that could be the lightest is tried in every soil."""
        is_candidate = not self.too_heavy(design)
        self.trials.append(trial := self.bench.tried(design, everywhere=is_candidate))
        if is_candidate and not trial.failing:
            self.best = trial
        return trial

    def too_heavy(self, design: Pile) -> bool:
        return self.best is not None and self.bench.mass_t(design) >= self.best.tube.mass_t

    def walls_needed(self, trial: Trial) -> Floats:
        return np.asarray(np.max([self.walls_for(analysis) for analysis in trial.analyses], axis=0))

    def walls_for(self, analysis: Analysis) -> Floats:
        """Finds for each section the thinnest wall that carries these forces, by halving the list of walls."""
        tube, count = analysis.pile.tube, len(analysis.pile.tube.pile.cans)
        low, high = np.zeros(count, int), np.full(count, self.grid.walls_mm.size - 1)
        while (low < high).any():
            middle, worst = (low + high) // 2, np.zeros(count)
            sections = analysis.pile.sections_with(self.grid.walls_mm[middle][tube.can])
            for case in analysis.cases:
                if case.design is not None:
                    along = case.steel_in(sections[case.beam], case.design)
                    unity = np.maximum(*(along[symbol].array for symbol in STEEL_SYMBOLS.values()))
                    np.maximum.at(worst, np.repeat(tube.can[case.design.mesh.section], 2), unity)
            low, high = np.where(worst <= 1, low, np.minimum(middle + 1, high)), np.where(worst <= 1, middle, high)
        walls: Floats = self.grid.walls_mm[high]
        at_fender = tube.piece_at(self.bench.fenders.level_m)
        needed_mm = np.ceil(self.mount_wall_mm + tube.loss_mm[at_fender])
        walls[tube.can[at_fender]] = np.clip(needed_mm, walls[tube.can[at_fender]], self.grid.walls_mm[-1])
        return walls

    @cached_property
    def mount_wall_mm(self) -> float:
        """The fender's tube needs this wall, if that detail is checked. Its unity check falls as 1 / t."""
        mount, fenders = self.bench.details.mount, self.bench.fenders
        if mount is None:
            return 0.0
        axial_kn = float(fender_tube(mount, fenders, 0, 0)["N"])
        strength = [can for can in self.given.cans if can.top_level_m >= fenders.level_m][-1].yield_mpa
        return float(pile_wall(mount, axial_kn, 1, strength)["UC"])

    def sized(self, diameter_mm: float, tip_m: float, start: Trial) -> Trial | None:
        """The walls for the forces of `start` grow until the steel and the top pass, or the pile is too heavy."""
        walls, trial = self.walls_needed(start), None
        for _ in range(_MOST_ROUNDS):
            design = self.design(diameter_mm, tip_m, partial(np.take, walls, mode="clip"))
            if self.too_heavy(design):
                return trial
            trial = self.tried(design)
            if not trial.failing & {*STEEL_SYMBOLS, "top_displacement"} or trial.falls_over:
                break
            walls = np.array([can.wall_mm for can in design.cans])
            thicker = np.maximum(walls, self.walls_needed(trial))
            if (thicker == walls).all():
                thicker = np.minimum(
                    np.ceil(walls * max(trial.unity.get("top_displacement", 1), 1.02)), self.grid.walls_mm[-1]
                )
            if (thicker == walls).all():
                break
            walls = thicker
        return trial

    def explore(self, diameter_mm: float, tips_m: Floats) -> None:
        """It lengthens the shortest pile that the soil holds, and then goes back to the shortest that passes."""
        middle_wall = float(self.grid.walls_mm[self.grid.walls_mm.size // 2])

        def plain(index: int) -> Trial:
            return self.tried(self.design(diameter_mm, float(tips_m[index]), lambda _: middle_wall))

        low, high = 0, tips_m.size - 1
        start = plain(high)
        if start.falls_over:
            self.sized(diameter_mm, float(tips_m[high]), start)
            return
        while low < high:
            trial = plain(middle := (low + high) // 2)
            low, high, start = (middle + 1, high, start) if trial.falls_over else (low, middle, trial)
        failed = high - 1
        for index in dict.fromkeys(min(high + more, tips_m.size - 1) for more in _LONGER_TRIES):
            sized = self.sized(diameter_mm, float(tips_m[index]), start)
            # A longer pile is stiffer, so it takes still less energy.
            if sized is None or ("berthing_energy" in sized.failing and "soil_collapse" not in sized.failing):
                return
            if not sized.failing:
                for shorter in range(index - 1, failed, -1):
                    shortened = self.sized(diameter_mm, float(tips_m[shorter]), sized)
                    if shortened is None or shortened.failing:
                        break
                return
            failed, start = index, sized

    def last_chances(self) -> Trial | None:
        """The strongest and the most flexible pile are tried, so that each check gets its best chance."""
        diameters_mm, walls_mm, tip_m = self.grid.diameters_mm, self.grid.walls_mm, float(self.grid.tips_m[-1])
        self.tried(self.design(diameters_mm[-1], tip_m, lambda _: float(walls_mm[-1])))
        for diameter_mm in diameters_mm:
            self.tried(self.design(diameter_mm, tip_m, lambda _: float(walls_mm[0])))
        return self.best
