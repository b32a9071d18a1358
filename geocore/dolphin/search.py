"""The lightest pile within bounds that passes, on every chosen CPT, each check that the pile has a part in.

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
from geocore.core.numbers import fixed, nap, rounded_down
from geocore.dolphin import fittings
from geocore.dolphin.assessment import actions_of
from geocore.dolphin.calculate import DolphinResult, calculate
from geocore.dolphin.cases import Analysis, piles_of
from geocore.dolphin.checks import BUCKLING, COLLAPSE, ENERGY, EQUILIBRIUM, STEEL_SYMBOLS, STRENGTH, TOP
from geocore.dolphin.inputs import Can, DolphinInputs
from geocore.dolphin.site import tube_of
from geocore.dolphin.soil import Soil, covered_soils, shown_soil
from geocore.dolphin.soil_variants import unloaded
from geocore.dolphin.steel import corrosion_mm
from geocore.dolphin.trials import Bench, Trial
from geocore.ground import Ground
from geocore.ground.reservations import listed

_MOST_DIAMETERS, _MOST_ROUNDS = 19, 8
_DIAMETER_STEP_MM, _TIP_STEP_M, _LONGER_TRIES = 100, 0.5, (0, 2, 4, 8, 16, 32)


@dataclass
class _Search:
    inputs: DolphinInputs
    bench: Bench
    walls_mm: Floats
    trials: list[Trial] = field(default_factory=list)
    best: Trial | None = None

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

    def tried(self, design: DolphinInputs) -> Trial:
        """Only a pile that could be the lightest is tried in every soil."""
        is_candidate = not self.too_heavy(design)
        self.trials.append(trial := self.bench.tried(design, everywhere=is_candidate))
        if is_candidate and not trial.failing:
            self.best = trial
        return trial

    def too_heavy(self, design: DolphinInputs) -> bool:
        return self.best is not None and tube_of(design, self.bench.actions[0].soil).mass_t >= self.best.mass_t

    def walls_needed(self, trial: Trial) -> Floats:
        return np.asarray(np.max([self.walls_for(analysis) for analysis in trial.analyses], axis=0))

    def walls_for(self, analysis: Analysis) -> Floats:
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

    def sized(self, diameter_mm: float, tip_m: float, start: Trial) -> Trial | None:
        """Walls for the forces of `start`, thickened until steel and top displacement pass. None if too heavy."""
        walls, trial = self.walls_needed(start), None
        for _ in range(_MOST_ROUNDS):
            design = self.design(diameter_mm, tip_m, partial(np.take, walls, mode="clip"))
            if self.too_heavy(design):
                return trial
            trial = self.tried(design)
            if not trial.failing & {STRENGTH, BUCKLING, TOP} or trial.failing & {COLLAPSE, EQUILIBRIUM}:
                break
            walls = np.array([can.wall_mm for can in design.cans])
            thicker = np.maximum(walls, self.walls_needed(trial))
            if (thicker == walls).all():
                thicker = np.minimum(np.ceil(walls * max(trial.unity.get(TOP, 1), 1.02)), self.walls_mm[-1])
            if (thicker == walls).all():
                break
            walls = thicker
        return trial

    def explore(self, diameter_mm: float, tips_m: Floats) -> None:
        """From the shortest pile that the soil holds, ever longer ones, and then back to the shortest that passes."""
        middle_wall = float(self.walls_mm[self.walls_mm.size // 2])

        def plain(index: int) -> Trial:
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

    @cached_property
    def diameters_mm(self) -> list[float]:
        return list(_diameters(self.inputs.bounds.least_diameter_mm, self.inputs.bounds.most_diameter_mm))

    def run(self, tips_m: Floats) -> Iterator[float]:
        """Yields the share that is done."""
        for done, diameter_mm in enumerate(self.diameters_mm, 1):
            self.explore(diameter_mm, tips_m)
            yield done / len(self.diameters_mm)

    def last_chances(self, tip_m: float) -> Trial | None:
        """The strongest and the most flexible pile, so that each check gets its best chance."""
        self.tried(self.design(self.diameters_mm[-1], tip_m, lambda _: float(self.walls_mm[-1])))
        for diameter_mm in self.diameters_mm:
            self.tried(self.design(diameter_mm, tip_m, lambda _: float(self.walls_mm[0])))
        return self.best


def lightest_pile(
    inputs: DolphinInputs, ground: Ground, progress: Callable[[float], object] = lambda share: None
) -> tuple[DolphinInputs, str]:
    """The inputs with the lightest pile that was found, and a sentence on it. Raises InputError if none passes."""
    bounds, shown = inputs.bounds, shown_soil(inputs.seabed, ground)
    actions_of(inputs, shown)
    tube_of(inputs, shown)
    soils = _soils_to_search(inputs, ground)
    shortest = max([shown, *soils], key=lambda soil: soil.bottom_level_m)
    bed_m = min(soil.bed_level_m for soil in soils) - inputs.seabed.allowance_m
    highest = _highest_tip_m(inputs, bed_m)
    asked = bed_m - 30 if bounds.lowest_tip_m is None else bounds.lowest_tip_m
    # In whole centimetres, as it is printed.
    lowest = -rounded_down(-max(asked, shortest.bottom_level_m), 2)
    thinnest = max(bounds.least_wall_mm, math.floor(max(corrosion_mm(inputs.steel))) + 1)
    if lowest > highest or bounds.least_diameter_mm > bounds.most_diameter_mm or thinnest > bounds.most_wall_mm:
        raise InputError("The bounds leave no pile: check each pair, the corrosion, and where the soil ends.")
    if bounds.most_wall_mm >= bounds.least_diameter_mm / 2:
        raise InputError("The thickest wall in the bounds exceeds the radius of the smallest pile.")
    walls = np.append(np.arange(thinnest, bounds.most_wall_mm), bounds.most_wall_mm)
    tips = np.append(np.arange(highest, lowest, -_TIP_STEP_M).round(2), lowest)
    # A pile that also passes in the soil after dredging needs no reservation for that, so it goes first.
    dredged = [soil for soil in (unloaded(inputs.seabed, soil) for soil in soils) if soil]
    rounds = [[*soils, *dredged], soils] if dredged else [soils]
    for number, tried_in in enumerate(rounds):
        search = _Search(inputs, Bench.of(inputs, tried_in), walls)
        for share in search.run(tips):
            progress((number + share) / len(rounds))
        if search.best is not None:
            break
    progress(1.0)
    if (best := search.best or search.last_chances(lowest)) is None:
        cause = _why_none(search.trials)
        if shortest.name is not None and shortest.bottom_level_m > asked:
            cause += f" No longer pile was tried, because {shortest.name} ends at {nap(shortest.bottom_level_m)}."
        raise InputError(cause)
    found = best.analyses[0].inputs
    return found, _sentence(calculate(found, ground))


def _highest_tip_m(inputs: DolphinInputs, weak_bed_m: float) -> float:
    typed_m = inputs.bounds.highest_tip_m
    return rounded_down(min(math.floor(weak_bed_m - 5) if typed_m is None else typed_m, weak_bed_m - _TIP_STEP_M), 2)


def _soils_to_search(inputs: DolphinInputs, ground: Ground) -> list[Soil]:
    """The covered soils in which at least the shortest pile can be computed."""
    soils, causes = [], []
    for soil in covered_soils(inputs, ground)[0]:
        tip_m = _highest_tip_m(inputs, soil.bed_level_m - inputs.seabed.allowance_m)
        try:
            actions_of(inputs, soil)
            piles_of(inputs.replace(cans=inputs.cans[:1], tip_level_m=tip_m), soil)
        except InputError as error:
            causes.append(str(error))
        else:
            soils.append(soil)
    if not soils:
        raise InputError(" ".join(["The bounds leave no pile.", *causes[:1]]))
    return soils


def _sentence(result: DolphinResult) -> str:
    found, coverage = result.inputs, result.coverage
    walls = ", ".join(f"{can.wall_mm:g}" for can in found.cans)
    sentences = [
        f"The lightest pile found weighs {fixed(result.mass_t, 1)} t: Ø{found.cans[0].diameter_mm:g} mm, walls of "
        f"{walls} mm from the top down, and its tip at {nap(found.tip_level_m)}."
    ]
    if len(result.site) > 1:
        sentences.append(f"It covers {len(result.site)} CPTs, of which {result.governing_cpt} governs.")
    if left_out := [*coverage.unusable, *(soil.name or "" for soil in coverage.short)]:
        sentences.append(f"It does not cover {listed(left_out)}.")
    if failing := [check.label for check in result.site_checks if not check.passes]:
        sentences.append(f"No other pile can mend what still fails: {', '.join(failing)}.")
    return " ".join(sentences)


def _diameters(least_mm: float, most_mm: float) -> Iterator[float]:
    step = _DIAMETER_STEP_MM * max(math.ceil((most_mm - least_mm) / _DIAMETER_STEP_MM / (_MOST_DIAMETERS - 1)), 1)
    yield from np.arange(least_mm, most_mm, step).tolist()
    yield most_mm


def _why_none(trials: list[Trial]) -> str:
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
    diameter_mm = closest.analyses[0].inputs.cans[0].diameter_mm
    return (
        "No pile that was tried within the bounds passes all checks at once. "
        f"The closest, of Ø{diameter_mm:g} mm, fails: {', '.join(sorted(closest.failing))}."
    )
