"""The sentences that answer a tension pile calculation."""

from collections.abc import Sequence

from geocore.core.document import Check
from geocore.core.numbers import fixed, nap, rounded_down
from geocore.tension.calculate import TensionResult
from geocore.tension.checks import worst_of
from geocore.tension.design import Design, shortest_of

_SHEET_CHECKS = (
    "The qc method governs, with a unity check of {unity}.",
    "The effective stress method governs, with a unity check of {unity}.",
    "The clump governs, with a unity check of {unity}.",
)


def design_answer(design: Design, checks: Sequence[Check]) -> str:
    if not checks:
        return _without_load(design)
    if not design.needs_piles:
        return "The floor's weight holds the water down: no tension piles are needed."
    worst, typed_m = worst_of(checks), design.inputs.tip_level_m
    if design.required_tip_m is None and typed_m is None:
        shortest = shortest_of(design.profiles)
        level = f"No tip level holds down to {nap(design.tip_m)}, where {shortest.name} ends."
    elif typed_m is None and design.length_sets_the_level:
        level = f"The tip must reach {nap(rounded_down(design.tip_m, 2))}, as the rule covers no shorter pile."
    else:
        level = _on_the_level(typed_m, design.required_tip_m, design.lowest_tip_m, worst.passes)
    return f"{level} {_what_governs(design, worst, is_pile=worst is checks[0])}"


def sheet_answer(result: TensionResult, lowest_m: float) -> str:
    worst = worst_of(result.checks)
    level = _on_the_level(result.inputs.tip_level_m, result.required_tip_level_m, lowest_m, worst.passes)
    if worst.unity is None:
        return f"{level} There, the pile has no resistance."
    return f"{level} {_SHEET_CHECKS[result.checks.index(worst)].format(unity=worst.unity_text)}"


def _without_load(design: Design) -> str:
    resists = f"With its tip at {nap(design.tip_m)}, a pile resists {fixed(design.resistance_kn, 0)} kN."
    if design.inputs.load == "typed":
        return f"{resists} For a verdict, type the “Design load”."
    return f"{resists} For a verdict, type the “Excavation level”, or set “Load from” to Typed."


def _on_the_level(typed_m: float | None, required_m: float | None, lowest_m: float, holds: bool) -> str:
    """The required level is rounded down, so that it holds when it is typed as printed."""
    if required_m is None:
        if typed_m is None:
            return f"No tip level holds down to {nap(lowest_m)}."
        return f"A tip at {nap(typed_m)} fails, as does every level down to {nap(lowest_m)}."
    required = nap(rounded_down(required_m, 2))
    if typed_m is None:
        return f"The tip must reach {required}."
    if not holds:
        if required_m > typed_m:
            return f"A tip at {nap(typed_m)} fails, but one at {required} holds."
        return f"A tip at {nap(typed_m)} fails: it must reach {required}."
    if required_m > typed_m + 0.005:
        return f"A tip at {nap(typed_m)} holds, and {required} is enough."
    return f"A tip at {nap(typed_m)} holds."


def _what_governs(design: Design, worst: Check, is_pile: bool) -> str:
    unity, name = worst.unity_text, design.names[design.governing]
    if not is_pile and (layer := design.worst_tight_layer) is not None:
        return f"The uplift of the clay governs at {design.names[layer.profile]}, with a unity check of {unity}."
    if worst.unity is None:
        return f"The pile has no resistance at {name}."
    if design.is_pooled(design.governing_cell):
        return f"The pooled resistance governs, with a unity check of {unity}. The weakest CPT is {name}."
    if design.clump_governs:
        return f"The clump governs at {name}, with a unity check of {unity}."
    return f"The shaft governs at {name}, with a unity check of {unity}."
