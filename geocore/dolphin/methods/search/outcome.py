"""What a search has to say: which pile it found, or why it found none."""

import math
from collections.abc import Sequence

from geocore.core.checks import Check, Reservation
from geocore.core.messages import Numeral, joined, msg, plural
from geocore.core.numbers import fixed, nap
from geocore.dolphin.methods.coverage import Coverage
from geocore.dolphin.methods.findings import LABELS
from geocore.dolphin.methods.search.bench import Trial
from geocore.dolphin.methods.soil import Soil
from geocore.dolphin.methods.tube import Tube
from geocore.ground.reservations import listed


def what_was_found(
    tube: Tube,
    coverage: Coverage,
    governing_cpt: str | None,
    checks: Sequence[Check],
    reservations: Sequence[Reservation],
) -> str:
    cans = tube.pile.cans
    sentences = [
        msg(
            "The lightest pile found weighs {mass} t: Ø{diameter:g} mm, walls of {walls} mm from the top down, "
            "and its tip at {tip}.",
            mass=fixed(tube.mass_t, 1),
            diameter=cans[0].diameter_mm,
            walls=joined((Numeral(f"{can.wall_mm:g}") for can in cans), ", "),
            tip=nap(tube.pile.tip_level_m),
        )
    ]
    if len(coverage.soils) > 1:
        sentences.append(
            msg("It covers {count} CPTs, of which {cpt} governs.", count=len(coverage.soils), cpt=governing_cpt)
        )
    if left_out := [*coverage.unusable, *(soil.name or "" for soil in coverage.short)]:
        sentences.append(msg("It does not cover {cpts}.", cpts=listed(left_out)))
    if failing := [check.label for check in checks if not check.passes]:
        sentences.append(msg("No other pile can mend what still fails: {checks}.", checks=joined(failing, ", ")))
    elif reservations:
        sentences.append(
            plural("It holds with one reservation.", "It holds with {count} reservations.", len(reservations))
        )
        sentences += [one.unchecked for one in reservations]
    return joined(sentences)


def why_none(trials: Sequence[Trial], cut_short_by: Soil | None) -> str:
    if cut_short_by is None or cut_short_by.name is None:
        return _what_fails(trials)
    end = nap(cut_short_by.bottom_level_m)
    too_short = msg("No longer pile was tried, because {cpt} ends at {level}.", cpt=cut_short_by.name, level=end)
    return joined([_what_fails(trials), too_short])


def _what_fails(trials: Sequence[Trial]) -> str:
    """A check that a trial lacks passes only if that trial had equilibrium, as with buckling in a stocky tube."""
    kinds = dict.fromkeys(kind for trial in trials for kind in trial.unity)
    best = {kind: min(one.unity.get(kind, math.inf if one.falls_over else 0) for one in trials) for kind in kinds}
    if hopeless := [
        msg("{check} ({unity} at best)", check=LABELS[kind], unity=fixed(unity, 2, upward=True))
        for kind, unity in best.items()
        if 1 < unity < math.inf
    ]:
        return msg("No pile that was tried within the bounds passes: {checks}.", checks=joined(hopeless, ", "))
    closest = min(trials, key=lambda trial: max(trial.unity.values()))
    return msg(
        "No pile that was tried within the bounds passes all checks at once. "
        "The closest, of Ø{diameter:g} mm, fails: {checks}.",
        diameter=closest.tube.pile.cans[0].diameter_mm,
        checks=joined((LABELS[kind] for kind in sorted(closest.failing)), ", "),
    )
